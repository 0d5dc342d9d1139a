"""Cantilever slabs and cantilever girders.

A cantilever slab loads its girder. Where a cantilever girder at least as long stands at an end of
it, the two share the slab along a 45° line; with an edge beam, the slab is a panel on four members.
An outer corner's load goes straight to the column.
"""

from kernels import constants as c
from kernels.constants import END, START, X
from kernels.records.loads import Load, Share
from kernels.records.members import (
    CantileverSlab,
    Flange,
    Gap,
    Panel,
    SmallBeam,
    SmallBeamLoad,
)
from kernels.rules.girders import small_beam_coefficients
from kernels.rules.loads import LONG_CANTILEVER
from kernels.runtime.lanes import cell
from sweep.common.translation import Message
from sweep.lowering.diagrams import (
    Piece,
    Source,
    across_slope,
    integral,
    point,
    reactions,
    times,
    trapezoid,
    uniform,
)
from sweep.lowering.flanges import side_of
from sweep.lowering.floors import Floors
from sweep.lowering.seats import direction_of
from sweep.lowering.small_beams import beam_term
from sweep.model import entries as e
from sweep.model.building import CantileverRoot, Placed, Run
from sweep.model.places import Box
from sweep.model.plane import STRAIGHT, Direction, dot, half_turn, width


class Cantilevers:
    """Adds the cantilevers and cantilever slabs to the frame, with their loads."""

    def __init__(self, floors: Floors) -> None:
        self.floors = floors
        self.paths = floors.paths
        self.skeleton = floors.skeleton
        self.building = floors.building
        self.frame = floors.frame
        self.groups = floors.groups
        self.spans: dict[CantileverRoot, SmallBeam] = {}
        self.cantilever_slabs: dict[Run, CantileverSlab] = {}
        for root, cantilever in self.building.cantilevers.items():
            self._add_cantilever(root, cantilever)
        for run, (placed, sign) in self.building.cantilever_slabs.items():
            self._add_cantilever_slab(run, placed, sign)
        self._add_corners()

    def _outward(self, run: Run) -> Direction:
        """The way that a girder's cantilever slab reaches."""
        sign = self.building.cantilever_slabs[run].sign
        return 1j * sign * run.left * self.building.direction(run)

    def _load_cantilever(self, root: CantileverRoot, source: Source, pieces: list[Piece]) -> None:
        """`pieces` run from the root outwards."""
        span = self.spans[root]
        node = self.skeleton.nodes[root.level, root.at]
        weight = integral(pieces, lambda _: 1.0)
        moment = integral(pieces, float)
        sag = integral(pieces, lambda x: x * x * (3 * span.length - x) / 6)
        span.terms.append(
            SmallBeamLoad(
                load=source.load,
                factors=[],
                hogging=[moment, 0],
                sagging=0,
                shear=weight,
                deflection=sag,
            )
        )
        turning = Share(load=source.load, amount=root.sign * moment, factors=[])
        node.joints[root.axis].root_moments.append(turning)
        if source.load is span.self_weight:
            self.paths.on_node(node, source, 1.0, cell(span, "clear"))
        else:
            self.paths.on_node(node, source, weight)
        self.paths.shift(node, source, turning.amount * direction_of(node.planes[root.axis]))

    def _add_cantilever(self, root: CantileverRoot, placed: Placed[e.Cantilever]) -> None:
        node = self.skeleton.nodes[root.level, root.at]
        detail = self.groups.beam_detail(placed)
        joint = node.joints[root.axis]
        length = placed.entry.length or 0.0
        if not joint.arms:
            place = self.building.place(root.level, Box(root.at, root.at))
            cause = Message("nothing resists its moment at {place}", place=place)
            raise self.building.study.error(placed.path, cause, "Remove a pin there")
        span = self.spans[root] = SmallBeam(
            detail=detail,
            section=detail.section,
            axis=root.axis,
            length=length,
            supports=[cell(node.column[0].section, "side", root.axis ^ node.turned)],
            slab=[],
            spacing=0.0,
            anchored=2.0,
            count=1.0,
            factors=[],
            self_weight=self.paths.new_load(Load()),
            at=node.at,
            root=[joint],
            column=[node.column[0].section],
            turned=node.turned,
            outward=root.sign,
        )
        joint.cantilevers.append(span)
        span.section.cantilevers.append(span)
        span.self_weight.shaken = length > LONG_CANTILEVER
        self.frame.spans.append(span)
        self._load_cantilever(
            root, Source(span.self_weight, c.GIRDERS_X + root.axis), [uniform(0, length, 1)]
        )
        if placed.entry.tip_load:
            tip = self.paths.given_load(placed, 1e3 * placed.entry.tip_load)
            tip.load.shaken = length > LONG_CANTILEVER
            self._load_cantilever(root, tip, [point(length, 1.0)])

    def _share_without_edge_beam(self, run: Run, floor: Source, tip: Source, length: float) -> None:
        girder = self.skeleton.girders[run]
        span = self.building.length(run)
        roots = self.building.cantilevers_beside(run)
        shared = [root in self.spans and self.spans[root].length >= length for root in roots]
        reach = min(length, span / max(sum(shared), 1))
        edge = uniform(reach * shared[START], span - reach * shared[END], girder.secant)
        self._load_girder(run, floor, trapezoid(0.0, span, length, shared))
        self.paths.on_girder(run, tip, [edge] * (edge.x1 - edge.x0 > 1e-6))
        moment = (edge.x1 - edge.x0) * edge.w0 * length
        self.paths.shift(girder.nodes[START], tip, moment * self._outward(run))
        for root in (root for root, shares in zip(roots, shared, strict=True) if shares):
            self._load_from_slab(root, run, floor, trapezoid(0.0, length, reach, (True, False)))
            self._load_from_slab(root, run, tip, [point(length, reach)])

    def _load_girder(self, run: Run, floor: Source, diagram: list[Piece]) -> None:
        """With the part of its cantilever slab that the diagram outlines in plan."""
        girder = self.skeleton.girders[run]
        self.paths.on_girder(run, floor, times(diagram, girder.secant))
        lever = sum((p.x1 - p.x0) * (p.w0**2 + p.w0 * p.w1 + p.w1**2) / 6 for p in diagram)
        self.paths.shift(girder.nodes[START], floor, girder.secant * lever * self._outward(run))

    def _load_from_slab(
        self, root: CantileverRoot, run: Run, source: Source, pieces: list[Piece]
    ) -> None:
        """The slab slopes as its girder does."""
        self.spans[root].slab = [
            self.groups.slab_detail(self.building.cantilever_slabs[run].placed)
        ]
        self._load_cantilever(root, source, times(pieces, self.skeleton.girders[run].secant))

    def _edge_beams_beyond(self, run: Run, end: int) -> int:
        """Of the same mark, in line."""
        beams = self.building.edge_beams
        beyond = self.building.continuing(run, end)
        if beyond not in beams or beams[beyond].group != beams[run].group:
            return 0
        return 1 + self._edge_beams_beyond(beyond, end)

    def _share_with_edge_beam(self, run: Run, floor: Source, tip: Source, length: float) -> None:
        """The slab is a panel on four members (先端リブ小梁), and its edge load is the beam's."""
        building = self.building
        girder = self.skeleton.girders[run]
        span = building.length(run)
        roots = building.cantilevers_beside(run)
        detail = self.groups.beam_detail(building.edge_beams[run])
        weight = Source(self.floors.once(Load(), self.frame.loads, detail), c.BEAMS)
        long_side = trapezoid(0.0, span, length / 2, (True, True))
        loads = {
            floor: long_side,
            tip: [uniform(0.0, span, 1.0)],
            weight: [uniform(0.0, span, 1.0)],
        }
        weight.load.shaken |= length > LONG_CANTILEVER
        self._load_girder(run, floor, long_side)
        for root in roots:
            self._load_from_slab(root, run, floor, trapezoid(0.0, length, span / 2, (True, True)))
            for source, pieces in loads.items():
                self._load_from_slab(
                    root, run, source, [point(length, reactions(pieces, span)[START])]
                )
        before, after = (self._edge_beams_beyond(run, end) for end in (START, END))
        factors = small_beam_coefficients(before, before + 1 + after)
        carriers = [self.spans[root] for root in roots]
        beam = SmallBeam(
            detail=detail,
            section=detail.section,
            axis=run.axis,
            length=girder.length,
            supports=[cell(each.detail, "width") for each in carriers],
            slab=[],
            spacing=0.0,
            anchored=(not before) + (not after),
            count=1.0,
            factors=[],
            self_weight=weight.load,
            at=girder.at,
            terms=[
                beam_term(
                    source.load,
                    across_slope(times(pieces, girder.secant), girder.secant),
                    girder.length,
                    factors,
                )
                for source, pieces in loads.items()
            ],
        )
        order = 1 if run.axis == X else -1
        widths = (
            [cell(each.section, "b") for each in carriers],
            [cell(girder.section, "b"), cell(detail.section, "b")],
        )
        panel = Panel(
            detail=self.groups.slab_detail(building.cantilever_slabs[run].placed),
            load=floor.load,
            spans=[girder.length, length][::order],
            edges=list(widths)[::order],
            one_way=-1,
            cantilever_slabs=[[], []],
            factors=[],
            at=girder.at,
        )
        self.skeleton.ledger.coefficients[beam] = factors
        self.frame.spans.append(beam)
        self.frame.panels.append(panel)

    def _add_cantilever_slab(self, run: Run, placed: Placed[e.CantileverSlab], sign: int) -> None:
        building = self.building
        girder = self.skeleton.girders[run]
        detail = self.groups.slab_detail(placed)
        length = placed.entry.length or 0.0
        above = building.cantilever_slabs.get(run.above)
        exposed = not above or (above.placed.entry.length or 0.0) < length
        floor = Source(self.floors.floor_load(placed, exposed), c.FLOORS)
        tip = self.floors.tips.get(run) or self.paths.given_load(placed, placed.entry.tip_load)
        floor.load.shaken = tip.load.shaken = length > LONG_CANTILEVER
        propped = run in building.edge_beams
        share = self._share_with_edge_beam if propped else self._share_without_edge_beam
        share(run, floor, tip, length)
        support = self.skeleton.side_width(run, sign, "width")
        back = building.bay_beside(run, -sign)
        record = CantileverSlab(
            detail=detail,
            load=floor.load,
            tip=tip.load,
            length=length,
            support=support,
            run=0.0,
            corners=0.0,
            at=girder.at,
            index=len(self.frame.cantilever_slabs),
            propped=propped,
        )
        if back and back.slab:
            record.back = [self.groups.slab_detail(back.slab)]
            record.back_span = round(width(back.corners, self._outward(run)), 6)
        key = (floor, tip, support, propped, record.back_span, *record.back)
        cantilever_slab = self.cantilever_slabs[run] = self.floors.once(
            record, self.frame.cantilever_slabs, *key
        )
        cantilever_slab.run += girder.length
        detail.section.area += girder.length * length
        if (
            back
            and not propped
            and cantilever_slab not in self.floors.cantilever_slabs[back, 1 - run.axis]
        ):
            self.floors.cantilever_slabs[back, 1 - run.axis].append(cantilever_slab)
        mirror = Gap(
            distance=2 * length,
            width=cell(girder.section, "b"),
            factors=[],
            ways=[c.LONG_WAY],
        )
        flange = Flange(slab=detail, side=side_of(run, sign), joins_frames=False, gaps=[mirror])
        girder.beam.flanges.append(flange)

    def _add_corners(self) -> None:
        """Two slabs are mitred where their girders turn an outer corner."""
        building = self.building
        for (level, at), node in self.skeleton.nodes.items():
            runs = [
                run for run in building.ending.get((level, at), ()) if run in self.cantilever_slabs
            ]
            if len(runs) != 2 or not all(
                building.cantilever_slabs[r].placed.entry.corners for r in runs
            ):
                continue
            is_square = runs[0].axis != runs[1].axis and not any(run.crosses for run in runs)
            normals = [self._outward(run) for run in runs]
            aways = [building.direction(run) * (1 if run.ends[START] == at else -1) for run in runs]
            if dot(normals[0], aways[1]) > -STRAIGHT or (
                is_square and building.plans[level].around(at) != 1
            ):
                continue
            slabs = [self.cantilever_slabs[run] for run in runs]
            turn = abs(half_turn(*normals))
            for own, other in ((0, 1), (1, 0)):  # each gives half of the floor, and its own edge
                slab = slabs[own]
                floor = Source(slab.load, c.FLOORS)
                tip = Source(slab.tip, c.OTHER_LOADS)
                edge = turn * slabs[other].length
                area = slab.length * edge / 2
                outward, beyond = slab.length * normals[own], -edge * aways[own]
                self.paths.on_node(node, floor, area)
                self.paths.on_node(node, tip, edge)
                self.paths.shift(node, floor, area * (outward + beyond) / 2)
                self.paths.shift(node, tip, edge * (outward + beyond / 2))
                slab.corners += area
                slab.detail.section.area += area
