"""A wall-type building's piers, the walls round its openings, and the notice's conditions."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate

from kernels import constants as c
from kernels.constants import END, FACES, NO_LATERAL, START, ZONES
from kernels.pipeline import Situation
from kernels.records import wall_type as r
from kernels.records.checks import Bound, Check
from kernels.records.frame import Storey
from kernels.records.members import Wall
from kernels.rules import take_off
from kernels.rules import wall_type as rules
from kernels.rules.bars import BARS
from kernels.runtime.lanes import Cell, cell
from sweep.lowering.diagrams import Source, uniform
from sweep.lowering.materials import KILOPASCAL, bar_record, elevations, roof_level
from sweep.lowering.paths import LoadPaths
from sweep.lowering.seats import plane_through
from sweep.model import notation
from sweep.model.building import Group, Infill, Pier, RigidFloor, Run
from sweep.model.openings import SNAP
from sweep.model.places import Box
from sweep.model.plane import area_of

#: The size of a girder's main bars, where the study names none.
WALL_GIRDER_BAR, FOUNDATION_BAR = "D16", "D22"


class WallTypeBuilder:
    """Before the load paths are finished, since it adds to them and to the simple beams."""

    def __init__(self, paths: LoadPaths) -> None:
        self.paths = paths
        self.skeleton = skeleton = paths.skeleton
        self.building = building = skeleton.building
        self.frame = skeleton.frame
        self.ledger = skeleton.ledger
        self.sections = skeleton.groups.sections
        self.storey_count = sum(level.storey == "normal" for level in building.study.level[:-1])
        self._bounds: set[object] = set()
        self._checks: dict[tuple[str, Group], Check] = {}
        self.piers = {pier: self._pier(pier) for pier in building.piers}
        for run, infill in building.infills.items():
            self._add_infill(run, infill)
        self._free_girders()
        self._bound_girders()
        groups = list(self._groups())
        bearing = {group.section for group in groups}
        roof = roof_level(building.study)
        self.record = r.WallType(
            groups=groups,
            others=[section for section in self.frame.wall_sections if section not in bearing],
            storeys=[self._storey(*pair) for pair in skeleton.storeys.under.items()],
            girders=list(self._girder_groups()),
            end_bars=[r.EndBars(count=n, bar=bar_record(BARS[size])) for n, size in rules.END_BARS],
            storey_count=self.storey_count,
            eaves=elevations(building.study)[roof] + max(building.rises_on(roof)),
        )
        for section in self.record.others:
            section.structural = False
        self.frame.wall_type = [self.record]
        self.ledger.name("wall_type.storeys", self.record.storeys_check, None)
        self.ledger.name("wall_type.eaves", self.record.eaves_check, None)

    def _pier(self, pier: Pier) -> r.Pier:
        panels = [self.skeleton.walls[run] for run in pier.panels]
        edges = list(accumulate((panel.length for panel in panels), initial=0.0))
        return r.Pier(
            section=panels[0].section,
            panels=panels,
            offsets=[x + (p.length - edges[-1]) / 2 for x, p in zip(edges, panels, strict=False)],
            plane=panels[0].plane,
            length=edges[-1],
            reach=pier.reach,
            opening_height=pier.opening_height,
            at=self.skeleton.place_index(
                Box(pier.panels[0].ends[START], pier.panels[-1].ends[END])
            ),
        )

    def _add_infill(self, run: Run, infill: Infill) -> None:
        """It is weight. What lies over an opening hangs from the girder there."""
        building, skeleton = self.building, self.skeleton
        over = skeleton.girders[run.above]
        storey = skeleton.storeys.at(run.level, run.ends[START])
        length = building.length(run.above)
        height = sum(building.column_height(run.level, at) for at in run.ends) / 2
        reaches_girder = infill.head >= height - SNAP
        wall = Wall(
            section=self.sections[infill.placed.group],
            storey=storey,
            height=skeleton.storeys.height(storey, height - storey.floor_height),
            plane=plane_through(building.segment(run)[START], building.direction(run)),
            axis=run.axis,
            nodes=[],
            columns=[],
            along=over,
            lintel=[] if reaches_girder else [over],
            length=length,
            floor_height=height,
            line=0.0,
            finish=KILOPASCAL * infill.placed.entry.finish,
            at=over.at,
            opening_area=length * infill.open_height,
            opening_weight=KILOPASCAL * length * infill.window,
        )
        skeleton.infills[run] = wall
        self.frame.walls.append(wall)
        self.frame.loads.append(wall.self_weight)
        wall.section.walls.append(wall)
        source = Source(wall.self_weight, c.WALLS)
        strip = max(height - infill.head - rules.MIN_GIRDER_DEPTH, 0.0) * bool(infill.head)
        hung = strip / (strip + infill.head - infill.open_height) if strip else 0.0
        hung = 1.0 if infill.placed.entry.kind == "slit" else hung
        for carrier, share in ((run.above, hung), (run, 1 - hung)):
            self.paths.on_girder(carrier, source, [uniform(0.0, length, share / length)])
        if not (hung or infill.head):
            self.paths.share_with_floor_above(run, source)
        if infill.head and not reaches_girder:
            room = Cell(value=height - infill.head)
            self._bound("opening_head", run.above, cell(over.section, "D"), room)

    def _free_girders(self) -> None:
        """No column bounds a girder's span or holds its hooks, and no rule for frames its steel."""
        for run, girder in self.skeleton.girders.items():
            beam, section = girder.beam, girder.section
            beam.columns, beam.stops = [[], []], [[], []]
            section.frames_wall = False
            beam.into_wall = [
                not girder.in_wall and bool(node.joints[run.axis].walls) for node in girder.nodes
            ]
            if section.bar_sizes:
                in_soil = self.building.is_foundation(run)
                section.bar_sizes = [
                    bar_record(BARS[FOUNDATION_BAR if in_soil else WALL_GIRDER_BAR])
                ]

    def _bound(self, rule: str, girder: Run, size: Cell, limit: Cell) -> None:
        group = self.building.girders[girder].group
        if (rule, group) not in self._checks:
            self._checks[rule, group] = Check()
            self.ledger.name(f"wall_type.{rule}", self._checks[rule, group], group)
        key = (
            rule,
            group,
            *(each.value if isinstance(each, Cell) else each for each in (size, limit)),
        )
        if key not in self._bounds:
            self._bounds.add(key)
            check, at = self._checks[rule, group], self.skeleton.girders[girder].at
            self.frame.bounds.append(Bound(check=check, size=size, limit=limit, margin=0.0, at=at))

    def _bound_girders(self) -> None:
        for run, wall in self.skeleton.walls.items():
            for along in (run, run.above):
                b = cell(self.skeleton.girders[along].section, "b")
                self._bound("girder_width", along, cell(wall.section, "t"), b)
        for run, girder in self.skeleton.girders.items():
            least = Cell(value=rules.MIN_GIRDER_DEPTH)
            self._bound("girder_depth", run, least, cell(girder.section, "D"))

    def _place(self, storey: Storey) -> int:
        """From the top. A penthouse is taken as a top storey."""
        if storey.kind == c.BASEMENT:
            return rules.BASEMENT
        levels = {self.frame.storeys[index].level for index in storey.stack}
        return max(sum(level >= storey.level for level in levels), 1)

    def _groups(self) -> Iterator[r.BearingWalls]:
        piers = defaultdict[Group, list[r.Pier]](list)
        entries = {placed.group: placed.entry for placed in self.building.walls.values()}
        for pier, own in self.piers.items():
            piers[self.building.walls[pier.panels[0]].group].append(own)
        for group in sorted(piers, key=lambda group: -group.level):
            places = {self._place(pier.panels[0].storey) for pier in piers[group]}
            given = entries[group].end_bars
            ends = r.EndBars()
            if given:
                count, size = notation.end_bars(given)
                ends = r.EndBars(count=count, bar=bar_record(size))
            record = r.BearingWalls(
                section=self.sections[group],
                piers=piers[group],
                t0=max(rules.standard_thickness(place, self.storey_count) for place in places),
                slenderness=min(rules.slenderness(place, self.storey_count) for place in places),
                min_ps=max(map(rules.min_steel_ratio, places)),
                min_end_steel=max(map(rules.min_end_steel, places)),
                end_bars=ends,
                ends_given=bool(given),
            )
            record.section.bearing = [record]
            for own in record.piers:
                for panel in own.panels:
                    panel.pier = [own]
            self.ledger.name_declared("bearing_wall", record, group)
            yield record

    def _floor_area(self, floor: RigidFloor) -> float:
        """In m², of what roofs a storey: all its bays, and half of its cantilever slabs."""
        building = self.building
        parts = building.plan_parts(floor.level)
        area = sum(
            area_of(corners) for at, corners in parts if not floor.name or at in floor.crossings
        )
        for run, (slab, _) in building.cantilever_slabs.items():
            if run.level == floor.level and run.ends[START] in floor.crossings:
                area += 0.5 * building.length(run) * (slab.entry.length or 0.0)
        return 1e-6 * max(area, 1.0)

    def _storey(self, floor: RigidFloor, storey: Storey) -> r.WallStorey:
        place = self._place(storey)
        record = r.WallStorey(
            storey=storey,
            piers=[pier for pier in self.piers.values() if pier.panels[0].storey is storey],
            floor_area=self._floor_area(floor),
            L0=rules.standard_length(place),
            t0=rules.standard_thickness(place, self.storey_count),
        )
        self.frame.advice += record.measured
        self.ledger.name("wall_type.length", record.length, storey.level)
        self.ledger.name("wall_type.storey_height", record.height, storey.level)
        return record

    def _free_length(self, run: Run) -> float:
        """Of a piece with no wall along it, and of the like pieces that run on from it."""
        building, girders = self.building, self.skeleton.girders
        length = building.length(run)
        for end in (START, END):
            piece = building.continuing(run, end)
            while piece and not girders[piece].in_wall:
                if building.is_held_up(piece.level, piece.ends[1 - end]):
                    break
                length += building.length(piece)
                piece = building.continuing(piece, end)
        return length

    def _girder_groups(self) -> Iterator[r.WallGirders]:
        written = self.building.as_written
        lengths = defaultdict[Group, list[float]](list)
        for run, placed in written.girders.items():
            lengths[placed.group].append(written.length(run))
        shortest = {group: max(own) for group, own in lengths.items()}
        for run, placed in self.building.girders.items():
            if not self.skeleton.girders[run].in_wall:
                shortest[placed.group] = min(shortest[placed.group], self._free_length(run))
        for group, own in lengths.items():
            section = self.sections[group]
            _keep_through_bars(section.bars.count, section.bars.per_layer)
            splices = sum(map(take_off.splices, own))
            yield r.WallGirders(
                section=section, spans=len(own), splices=splices, shortest=shortest[group]
            )

    def add_forces(self, situations: Sequence[Situation]) -> None:
        """Gives every pier a place for each analysis's forces."""
        for analysis in (analysis for each in situations for analysis in each.analyses):
            for pier in self.piers.values():
                forces = r.PierForces(
                    case=analysis.case,
                    long_term=analysis.loading.long_term,
                    lateral_cases=0 if analysis.loading.lateral == NO_LATERAL else 2,
                    factor=pier.panels[0].forces[analysis.index].factor,
                )
                pier.forces.append(forces)


def _keep_through_bars(count: list[list[float]], per_layer: list[list[float]]) -> None:
    """Of given bars that differ along a span, only those of its lightest zone count."""
    for face in range(FACES):
        zone = min(range(ZONES), key=count[face].__getitem__)
        count[face] = [count[face][zone]] * ZONES
        per_layer[face] = [per_layer[face][zone]] * ZONES
