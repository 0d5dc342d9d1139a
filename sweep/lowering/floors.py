"""The bays of the floors: their loads, their divisions, their panels and their areas."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from kernels.constants import X, Y
from kernels.records.loads import Load, Option
from kernels.records.members import Bay, BayCorner, BaySide, CantileverSlab, Panel
from kernels.rules.loads import LIVE_LOADS, LiveLoad
from kernels.runtime.lanes import Cell, cell
from sweep.lowering.diagrams import Source
from sweep.lowering.ledger import target_of
from sweep.lowering.load_lines import LoadLine, share_out
from sweep.lowering.materials import KILOPASCAL
from sweep.lowering.paths import LoadPaths
from sweep.model import entries as e
from sweep.model.building import FloorBay, Group, Placed, Run, Side
from sweep.model.edits import written_value
from sweep.model.panels import (
    Carrier,
    Layout,
    Outline,
    beam_direction,
    corners_of,
    divide,
    edge_towards,
    grid_direction,
)
from sweep.model.plane import (
    Direction,
    Point,
    area_of,
    around,
    cross,
    dot,
    half_turn,
    lies_inside,
    nearest_quarter,
    width,
)
from sweep.model.variables import Variable

Record = TypeVar("Record")
OPEN_CORNER = 0.4  #: the half turn of a corner of 135°; no column reaches into a flatter one
ACROSS = 0.5  #: the sine of the least angle at which a side counts as across the small beams


class Division(NamedTuple):
    """One way in which small beams divide a bay."""

    option: Option | None  #: None if it is the only way
    layout: Layout


def live_loads(entry: e.Floor | e.Stair) -> LiveLoad:
    live = entry.live
    return (
        LIVE_LOADS[live] if isinstance(live, str) else LiveLoad(**dict(live or ()), reducible=False)
    )


class Floors:
    def __init__(self, paths: LoadPaths, variables: Sequence[Variable]) -> None:
        self.paths = paths
        self.skeleton = paths.skeleton
        self.building = paths.building
        self.frame = paths.frame
        self.groups = paths.skeleton.groups
        self.counts = {t: v.values for v in variables for t in v.targets if t.what == "beam.count"}
        #: The cantilever slabs that continue each bay, by axis; filled before its panels are made.
        self.cantilever_slabs: dict[tuple[FloorBay, int], list[CantileverSlab]] = defaultdict(list)
        self.lines: dict[FloorBay, list[LoadLine]] = defaultdict(list)  #: that stand on each
        self.tips: dict[Run, Source] = {}  #: of the cantilever slabs that carry a parapet
        self._options: dict[Group, Sequence[Option]] = {}
        self._divisions: dict[FloorBay, list[Division]] = {}
        self._made: dict[tuple[Any, ...], Any] = {}

    def once(self, record: Record, records: list[Record], *key: Any) -> Record:
        """The first record made with this key: what is alike is calculated once."""
        found: Record = self._made.setdefault((type(record), *key), record)
        if found is record:
            records.append(record)
        return found

    def carry(self, level: int, line: LoadLine) -> None:
        """Put a line of load on a level: on the bay that it lies in, or else on the girders."""
        building = self.building
        middle = (line.start + line.end) / 2
        bays = (bay for bay in building.bays if bay.level == level and bay.slab)
        if bay := next((bay for bay in bays if lies_inside(middle, bay.corners)), None):
            self.lines[bay].append(line)
        elif girders := {r: building.segment(r) for r in building.girders if r.level == level}:
            for run, piece in share_out(line, girders):
                self.paths.on_girder(run, line.source, [piece])
        else:
            spots = (spot for spot in self.skeleton.nodes if spot[0] == level)
            nearest = min(spots, key=lambda spot: round(abs(building.point(*spot) - middle)))
            self.paths.on_node(self.skeleton.nodes[nearest], line.source, line.amount)

    def floor_load(self, placed: Placed[e.Floor], exposed: bool) -> Load:
        snow = self.building.study.site.snow
        use = live_loads(placed.entry)
        load = Load(
            slab_live=KILOPASCAL * use.slab,
            frame_live=KILOPASCAL * use.frame,
            seismic_live=KILOPASCAL * use.seismic,
            reducible=use.reducible,
        )
        if snow and exposed:
            load.snow = 1e-7 * snow.depth * (snow.unit_weight or (30 if snow.heavy else 20))
        if (found := self.once(load, self.frame.loads, placed, load.snow)) is load:
            self.groups.slab_detail(placed).loads.append(load)
        return found

    def bay_load(self, bay: FloorBay) -> Load:
        """Snow lies on a bay unless slabs above cover all of it."""
        assert bay.slab
        higher = range(bay.level + 1, len(self.frame.levels))
        covers = ([self.building.bay_at.get((k, at)) for k in higher] for at in bay.cells)
        return self.floor_load(
            bay.slab,
            not all(any(b and b.slab and not b.slab.entry.voids for b in bays) for bays in covers),
        )

    def divisions(self, bay: FloorBay) -> list[Division]:
        if bay not in self._divisions:
            beams = bay.beams
            options: Sequence[Option | None] = [None]
            if beams and not beams.entry.positions:
                options = self._options_of(beams.group) or options
            if options[0] and bay.slab and bay.slab.entry.voids:
                cause = "its voids depend on a count of small beams that varies"
                raise self.building.study.error(bay.slab.path, cause, "Give those beams positions")
            self._divisions[bay] = [
                Division(option, divide(self.building, bay, int(option.count) if option else None))
                for option in options
            ]
        return self._divisions[bay]

    def _options_of(self, group: Group) -> Sequence[Option]:
        target = target_of(group, "count")
        if target in self.counts and group not in self._options:
            chosen = Cell(value=float(written_value(self.building, target) or 0))
            self.skeleton.ledger.expose(target, chosen, "value")
            self._options[group] = [
                Option(count=float(n), chosen=chosen) for n in self.counts[target]
            ]
            self.frame.options += self._options[group]
        return self._options.get(group, ())

    def sign_of(self, side: Side, run: Run) -> int:
        """Of the side of one of its girders on which a side's bay lies."""
        return run.left if dot(self.building.direction(run), side.direction) > 0 else -run.left

    def width_of(self, carrier: Carrier, key: str = "b", run: Run | None = None) -> Cell:
        """Of what bounds a panel, as `Skeleton.side_width` gives it."""
        if isinstance(carrier, Side):
            run = run or carrier.first
            return self.skeleton.side_width(run, self.sign_of(carrier, run), key)
        detail = self.groups.beam_detail(carrier.placed)
        return cell(detail.section if key == "b" else detail, key)

    def gradient(self, bay: FloorBay) -> Point:
        """Of the plane that best fits a bay's corners: the way up, times its slope."""
        rises = [self.building.rise(bay.level, side.corner) for side in bay.sides]
        if max(rises) == min(rises):
            return 0j
        rows = [
            [corner.real, corner.imag, 1] for corner in np.subtract(bay.corners, bay.corners[0])
        ]
        x, y, _ = np.linalg.lstsq(rows, rises)[0]
        return complex(x, y)

    def measure(self, bay: FloorBay, slab: Placed[e.Slab]) -> None:
        detail = self.groups.slab_detail(slab)
        voids = self.divisions(bay)[0].layout.voids
        area = area_of(bay.corners) - sum(area_of(corners_of(void)) for void in voids)
        area *= math.hypot(1, abs(self.gradient(bay)))
        detail.section.area += area
        lengths = [(side, abs(side.end - side.start)) for side in bay.sides]
        lengths += [
            (edge.carrier, -edge.length)
            for void in voids
            for edge in void
            if isinstance(edge.carrier, Side)
        ]
        record = Bay(
            detail=detail,
            area=area,
            sides=[
                BaySide(length=length, width=self.width_of(side, "width"))
                for side, length in lengths
            ],
            corners=[self._corner(bay, before, side) for before, side in around(bay.sides)],
            formed=not self.building.lies_on_ground(bay),
        )
        key = (
            *((round(side.length, 6), side.width) for side in record.sides),
            *((round(k.turn, 9), k.across, *k.column) for k in record.corners),
        )
        self.once(record, self.frame.bays, detail, round(area, 2), record.formed, *key).count += 1

    def _corner(self, bay: FloorBay, before: Side, side: Side) -> BayCorner:
        turn = half_turn(before.direction, side.direction)
        node = self.skeleton.nodes[bay.level, side.corner]
        return BayCorner(
            edges=[self.width_of(each, "width") for each in (before, side)],
            turn=turn,
            column=[column.detail for column in node.column if turn > OPEN_CORNER],
            across=(1 - before.first.axis) ^ node.turned,
        )

    def add_panel(
        self, bay: FloorBay, slab: Placed[e.Slab], source: Source, outline: Outline
    ) -> None:
        """It is designed as the least rectangle that holds it, with its edges fixed."""
        corners = corners_of(outline)
        grid = grid_direction(self.building, bay, X)
        ways = [nearest_quarter(edge.direction, grid) for edge in outline]
        along = min(
            ways,
            key=lambda way: (
                round(width(corners, way) * width(corners, 1j * way)),
                -round(dot(way, grid), 9),
            ),
        )
        if slab.entry.one_way:
            along = self.span_direction(bay, slab) * (1 if slab.entry.one_way == "x" else -1j)
        gradient = self.gradient(bay)
        axes = along, 1j * along
        panel = Panel(
            detail=self.groups.slab_detail(slab),
            load=source.load,
            spans=[width(corners, way) * math.hypot(1, dot(gradient, way)) for way in axes],
            edges=[
                [self.width_of(edge_towards(outline, sign * way).carrier) for sign in (-1, 1)]
                for way in axes
            ],
            one_way="xy".index(slab.entry.one_way) if slab.entry.one_way else -1,
            cantilever_slabs=[self.cantilever_slabs[bay, axis] for axis in (X, Y)],
            factors=source.factors,
            at=self.skeleton.place_index(bay.box),
        )
        panel.spans = [round(span, 6) for span in panel.spans]
        sizes = (round(span, 3) for span in panel.spans)
        parts = [*map(frozenset, panel.edges), *map(frozenset, panel.cantilever_slabs)]
        self.once(panel, self.frame.panels, source, panel.one_way, *sizes, *parts)

    def span_direction(self, bay: FloorBay, slab: Placed[e.Slab]) -> Direction:
        """Of a slab that spans one way."""
        return grid_direction(self.building, bay, X if slab.entry.one_way == "x" else Y)

    def carrying(self, bay: FloorBay) -> Iterator[tuple[Placed[e.Beam], Placed[e.Flexural], Run]]:
        """Each mark of small beam in a bay, with each member that may carry it whatever the count,
        and a girder that names the place.
        """
        girders = self.building.girders
        if bay.beams:
            direction = beam_direction(self.building, bay, bay.beams.entry)
            for side in sorted(bay.sides, key=lambda side: side.first):
                if abs(cross(side.direction, direction)) > ACROSS:
                    yield from ((bay.beams, girders[run], run) for run in sorted(side.runs))
        for division in self.divisions(bay) if bay.added_beams else ():
            for beam in (beam for beam in division.layout.beams if beam.placed is not bay.beams):
                for support in beam.supports:
                    if isinstance(support, Side):
                        yield from ((beam.placed, girders[run], run) for run in support.runs)
                    else:
                        yield beam.placed, support.placed, bay.sides[0].first
