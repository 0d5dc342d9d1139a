"""Carries each panel's load to the small beams round it, and on to the girders."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from kernels import constants as c
from kernels.constants import END, START
from kernels.records.loads import Load
from kernels.records.members import SmallBeam, SmallBeamLoad
from kernels.rules.girders import small_beam_coefficients
from sweep.lowering import diagrams, tributaries
from sweep.lowering.diagrams import Piece, Source, integral, point, uniform
from sweep.lowering.floors import Division, Floors
from sweep.lowering.load_lines import share_out
from sweep.model.building import FloorBay, Side
from sweep.model.panels import BeamLine, Carrier, corners_of, depth_behind
from sweep.model.plane import NEAR, STRAIGHT, cross, dot

STATIONS = 24  #: at which the largest moment under a load that is not symmetric is sought
SpansBeyond = dict[tuple[BeamLine, int], int]  #: by beam and end


class _Effects(NamedTuple):
    hogging: tuple[float, float]
    sagging: float
    shear: float
    deflection: float


@lru_cache(maxsize=1024)  # most bays are like many others
def _effects(shape: tuple[Piece, ...], length: float, factors: tuple[float, ...]) -> _Effects:
    pieces = list(shape)
    start, end, relief = factors

    def sag(x: float) -> float:
        near = min(x, length - x)
        return near * (3 * length**2 - 4 * near**2) / 48

    def moment(at: float) -> float:
        return integral(pieces, lambda x: min(x * (length - at), at * (length - x)) / length, at)

    at_start = integral(pieces, lambda x: x * (length - x) ** 2 / length**2)
    at_end = integral(pieces, lambda x: x * x * (length - x) / length**2)
    stations = [length / 2]
    if not math.isclose(at_start, at_end, rel_tol=1e-7) or any(p.x0 == p.x1 for p in pieces):
        stations = [length * k / STATIONS for k in range(1, STATIONS)] + [p.x0 for p in pieces]
    fixed = min(at_start, at_end)
    return _Effects(
        hogging=(start * at_start, end * at_end),
        sagging=max(map(moment, stations)) - relief * fixed,
        shear=max(diagrams.reactions(pieces, length))
        + abs(start * at_start - end * at_end) / length,
        deflection=integral(pieces, sag, length / 2) - relief * fixed * length**2 / 8,
    )


def beam_term(
    load: Load, pieces: list[Piece], length: float, factors: Sequence[float]
) -> SmallBeamLoad:
    """Each load counts with its own largest moment, wherever in the span that is."""
    effects = _effects(tuple(pieces), length, tuple(factors))
    return SmallBeamLoad(
        load=load,
        factors=[],
        hogging=list(effects.hogging),
        sagging=effects.sagging,
        shear=effects.shear,
        deflection=effects.deflection,
    )


class BayLoads:
    """One division of one bay. A sloping slab's whole load is for unit area along its slope."""

    def __init__(
        self, floors: Floors, bay: FloorBay, division: Division, beyond: SpansBeyond
    ) -> None:
        assert bay.slab
        self._beyond = beyond
        self.floors = floors
        self.paths = floors.paths
        self.bay = bay
        self.option, self.layout = division
        self.slab = floors.groups.slab_detail(bay.slab)
        self.gradient = floors.gradient(bay)
        self.floor = Source(floors.bay_load(bay), c.FLOORS, self.option)
        self._loads: dict[BeamLine, dict[Source, list[Piece]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for outline in self.layout.panels:
            floors.add_panel(bay, bay.slab, self.floor, outline)
            if bay.slab.entry.one_way:
                shares = tributaries.one_way(
                    corners_of(outline), floors.span_direction(bay, bay.slab)
                )
            else:
                shares = tributaries.two_way(corners_of(outline))
            for edge, pieces in zip(outline, shares, strict=True):
                carrier = edge.carrier
                start = dot(edge.start - carrier.start, carrier.direction)
                along = diagrams.moved(
                    pieces, start, math.copysign(1, dot(edge.direction, carrier.direction))
                )
                self._load(
                    carrier, self.floor, diagrams.times(along, math.hypot(1, abs(self.gradient)))
                )
        for line in floors.lines[bay]:
            carriers: list[Carrier] = [*self.layout.beams, *bay.sides]
            for carrier, piece in share_out(line, {k: (k.start, k.end) for k in carriers}):
                self._load(carrier, line.source._replace(option=self.option), [piece])
        records = [self._beam(beam) for beam in reversed(self.layout.beams)]
        for record, key in reversed(records):
            floors.once(record, floors.frame.spans, *key).count += 1

    def _load(self, carrier: Carrier, source: Source, pieces: list[Piece]) -> None:
        if isinstance(carrier, Side):
            self.paths.on_side(carrier, source, pieces)
        else:
            self._loads[carrier][source] += pieces

    def _next(self, bay: FloorBay, beam: BeamLine, end: int) -> tuple[FloorBay, BeamLine] | None:
        """The beam of the same mark that goes straight on beyond the girder at one end."""
        side, at = beam.supports[end], (beam.start, beam.end)[end]
        if not isinstance(side, Side):
            return None
        run, _ = self.paths.locate(side, dot(at - side.start, side.direction))
        beyond = self.floors.building.bay_beside(run, -self.floors.sign_of(side, run))
        for option, layout in self.floors.divisions(beyond) if beyond and beyond.slab else ():
            for other in layout.beams if option is self.option else ():
                meets = abs((other.end, other.start)[end] - at) < NEAR
                in_line = abs(cross(other.direction, beam.direction)) < STRAIGHT
                if beyond and meets and in_line and other.placed.group == beam.placed.group:
                    return beyond, other
        return None

    def _spans_beyond(self, beam: BeamLine, end: int) -> int:
        """Each line of beams is followed once."""
        uncounted = []
        found: tuple[FloorBay, BeamLine] | None = self.bay, beam
        while found and (found[1], end) not in self._beyond:
            uncounted.append(found[1])
            found = self._next(*found, end)
        first = self._beyond[found[1], end] + 1 if found else 0
        for count, each in enumerate(reversed(uncounted), first):
            self._beyond[each, end] = count
        return self._beyond[beam, end]

    def _beam(self, beam: BeamLine) -> tuple[SmallBeam, tuple[object, ...]]:
        """Its record, and what it shares with the beams that are like it."""
        floors = self.floors
        detail = floors.groups.beam_detail(beam.placed)
        in_plan = round(abs(beam.end - beam.start), 7)
        secant = round(math.hypot(1, dot(self.gradient, beam.direction)), 12)
        length = secant * in_plan
        beside_void = any(edge.carrier is beam for void in self.layout.voids for edge in void)
        slab = [] if beside_void else [self.slab]
        weight = Source(
            floors.once(Load(), floors.frame.loads, detail, *slab), c.BEAMS, self.option
        )
        loads = self._loads[beam]
        loads[weight].append(uniform(0.0, in_plan, secant))
        supports = []
        for end, (carrier, at) in enumerate(
            zip(beam.supports, (beam.start, beam.end), strict=True)
        ):
            x = dot(at - carrier.start, carrier.direction)
            if isinstance(carrier, Side):
                run, on_girder = self.paths.locate(carrier, x)
                supports.append(floors.width_of(carrier, "width", run))
                self.paths.by_lever(run, on_girder, weight, -0.5, supports[-1])
            else:
                supports.append(floors.width_of(carrier, "width"))
            for source, pieces in loads.items():
                self._load(carrier, source, [point(x, diagrams.reactions(pieces, in_plan)[end])])
        before, after = (self._spans_beyond(beam, end) for end in (START, END))
        factors = small_beam_coefficients(before, before + 1 + after)
        depths = (
            depth_behind(p, edge) for p in self.layout.panels for edge in p if edge.carrier is beam
        )
        record = SmallBeam(
            detail=detail,
            section=detail.section,
            axis=beam.axis,
            length=length,
            supports=supports,
            slab=slab,
            spacing=round(min(depths, default=0.0), 6),
            anchored=(not before) + (not after),
            count=0.0,
            factors=self.floor.factors,
            self_weight=weight.load,
            at=floors.skeleton.place_index(self.bay.box),
            terms=[
                beam_term(source.load, diagrams.across_slope(pieces, secant), length, factors)
                for source, pieces in loads.items()
            ],
        )
        floors.skeleton.ledger.coefficients[record] = factors
        shape = [
            (source, *sorted(tuple(round(n, 3) for n in p) for p in pieces))
            for source, pieces in loads.items()
        ]
        return record, (weight, beam.axis, length, factors, record.anchored, *supports, *shape)


def add_bay_loads(floors: Floors) -> None:
    beyond: SpansBeyond = {}
    for bay in floors.building.bays:
        if bay.slab:
            floors.measure(bay, bay.slab)
            for division in floors.divisions(bay):
                BayLoads(floors, bay, division, beyond)
