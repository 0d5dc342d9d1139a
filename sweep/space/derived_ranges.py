"""A design space for a study that declares none, from its spans, heights and loads.

The ranges are wide on purpose: the checks decide what is enough, and a search pays little for
values that it never needs. Each also covers the size that the study itself gives.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from statistics import fmean
from typing import Any

from kernels.rules import wall_type
from kernels.rules import walls as rules
from sweep.model.basements import retaining_walls
from sweep.model.building import Building, Group, Run
from sweep.model.edits import design_bar
from sweep.model.marks import marks_by_load
from sweep.model.plane import area_of
from sweep.model.practice import RULES, Practice
from sweep.model.spans import TRANSFER_FACTOR, longest_spans, transfer_groups
from sweep.model.variables import Target, Value, Variable, label_of

Range = tuple[str, Iterable[Value]]  #: a key of a group, and its values

LARGEST_SIZE = 6000  #: this and the next are the most that a study file accepts
THICKEST = 2000
MIN_RETAINING_WALL = 250  #: the usual least thickness of one that holds soil back
FLOOR_WEIGHT = 14e-3  #: N/mm² of floor, members included: a usual figure for an RC frame
USUAL_SIZE = 600  #: of the columns and girders round a wall, for its clear size
HEADROOM = 1800  #: left under the deepest girder
TRANSFER_DEPTH = 1500  #: that the range of a girder under a column reaches, headroom permitting
ROOM = 400  #: that a range reaches beyond the least size of office practice
BAR_SIZES = {
    "column": (19, 22, 25, 29, 32, 35, 38),
    "girder": (19, 22, 25, 29, 32, 35, 38),
    "beam": (16, 19, 22, 25),
    "cantilever": (19, 22, 25, 29),
}
#: In a wall-type building: the usual thicknesses of walls and widths of girders, and their bars.
WALL_WIDTHS = (150, 180, 200, 220, 250, 270, 300, 350, 400, 450, 500, 550, 600)
WALL_GIRDER_BARS = (13, 16, 19, 22, 25)


def _multiples(low: float, high: float, step: float, most: float) -> list[Value]:
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    sizes = (count * step for count in range(first, last + 1))
    return [int(size) if size % 1 == 0 else size for size in sizes if 100 <= size <= most]


def _fixed_counts(building: Building) -> set[Group]:
    """The groups of small beams whose count cannot vary: some are not evenly spaced, or a void or
    another beam is placed among them.
    """
    fixed = {placed.group for placed in building.edge_beams.values()}
    for bay in building.bays:
        fixed |= {placed.group for placed in bay.added_beams}
        voids = bay.slab.entry.voids if bay.slab else ()
        if bay.beams and (bay.beams.entry.positions or bay.added_beams or voids):
            fixed.add(bay.beams.group)
    return fixed


class _RangeBuilder:
    def __init__(self, building: Building) -> None:
        self.building = building
        self.study = building.study
        module = self.study.limits.size_step or 50.0
        self.step = module * math.ceil(50 / module)
        self.caps = [cap.D for cap in self.study.limits.max_depth]
        self.spans = longest_spans(building)
        self.transfers = transfer_groups(building)
        self.fixed_counts = _fixed_counts(building)
        self.longest = max(self.spans.values(), default=0.0)
        self.practice = self.study.practice or Practice.model_validate(dict.fromkeys(RULES, False))
        self.largest_column = self._largest_column()
        walls = {
            run: (self._clear_size(run), placed.entry.t or 0.0)
            for run, placed in building.walls.items()
            if placed.entry.kind == "shear"
        }
        #: The clear size and the thickness of each shear wall along a group's girders.
        self.framed = defaultdict[Group, list[tuple[float, float]]](list)
        self.free = set[Group]()  #: the groups that have a girder with no shear wall along it
        self.in_soil = defaultdict[Group, set[bool]](set)  #: of each of a group's girders
        for run, placed in building.girders.items():
            self.in_soil[placed.group].add(building.is_foundation(run))
            along = walls.keys() & {run, run.below}
            self.framed[placed.group] += [walls[each] for each in along]
            if not along:
                self.free.add(placed.group)

    def _clear_size(self, wall: Run) -> float:
        """The lesser of its clear height and its clear length."""
        height = fmean(self.building.column_height(wall.level, at) for at in wall.ends)
        return max(min(height, self.building.length(wall)) - USUAL_SIZE, 0.0)

    def _largest_column(self) -> float:
        """The largest side to offer: a stress of Fc/10 under the column's share of the floors."""
        building = self.building
        grid = self.study.grid
        bays = [round(area_of(bay.corners)) for bay in building.bays]
        weight = FLOOR_WEIGHT * max(bays, default=max(grid.x) * max(grid.y))
        by_load = math.sqrt(weight * (len(self.study.level) - 1) / (0.1 * self.study.materials.fc))
        written = max((max(each.entry.sizes) for each in building.columns.values()), default=0)
        return max(
            900,
            self.longest / 9,
            min(by_load, 1500),
            written + 100,
            self.practice.column_size + ROOM,
        )

    def sizes(self, low: float, high: float, written: float) -> list[Value]:
        return _multiples(min(low, written), max(high, written), self.step, LARGEST_SIZE)

    def column(self, group: Group, entry: Any) -> Iterator[Range]:
        keys = ("size",) if entry.size else ("diameter",) if entry.diameter else ("Dx", "Dy")
        for key in keys:
            yield key, self.sizes(400, self.largest_column, getattr(entry, key))

    def _floor_depths(self, group: Group) -> tuple[float, float]:
        span = self.spans[group]
        storey = self.study.level[group.level - 1].height or 0.0
        usual = max(self.longest / 7, 1.1 * self.largest_column)
        needed = span / (self.practice.span_depth or math.inf)
        if group in self.transfers:
            usual, needed = max(usual, span / 3, TRANSFER_DEPTH), TRANSFER_FACTOR * needed
        return max(span / 16, 400), max(min(usual, storey - HEADROOM), span / 10, needed)

    def _foundation_depths(self, group: Group) -> tuple[float, float]:
        span, practice = self.spans[group], self.practice
        height = sum(level.height or 0.0 for level in self.study.level)
        high = max(self.longest / 4, min(height / 9, 3500))
        if least := max(practice.foundation_depth, practice.foundation_share * height):
            high = max(high, least + 2 * ROOM)
        return max(span / 10, 600), high

    def girder(self, group: Group, entry: Any) -> Iterator[Range]:
        """Beside a basement, one group may have both foundation girders and those of a floor."""
        practice = self.practice
        depths = [
            self._foundation_depths(group) if in_soil else self._floor_depths(group)
            for in_soil in self.in_soil[group]
        ]
        low, high = min(low for low, _ in depths), max(high for _, high in depths)
        narrowest = 300.0
        walls = self.framed[group]
        if walls:  # no smaller than is advised for a boundary member
            side = max(rules.boundary_side(s, t) for s, t in walls)
            narrowest = max(self.step * math.ceil(side / self.step), narrowest)
            area = max(rules.boundary_area(s, t) for s, t in walls)
            least = max(self.step * math.ceil(area / narrowest / self.step), narrowest)
            is_spanning = group in self.free or True in self.in_soil[group]
            low = max(low, least) if is_spanning else least
        usual = self.largest_column * (1 if group in self.transfers else 0.8)
        widest = max(usual, narrowest, practice.girder_width, practice.foundation_width)
        yield "b", self.sizes(narrowest, widest, entry.b)
        yield "D", self.sizes(min([low, *self.caps]), max(high, low + 400), entry.D)

    def beam(self, group: Group, entry: Any) -> Iterator[Range]:
        span = self.spans[group]
        yield "b", self.sizes(250, max(500, span / 18), entry.b)
        yield "D", self.sizes(min([max(span / 18, 300), *self.caps]), max(span / 8, 700), entry.D)
        placed = [bay.beams for bay in self.building.bays if bay.beams and bay.beams.group == group]
        counts = {beams.entry.count for beams in placed}
        if group not in self.fixed_counts and counts == {entry.count} and entry.count != 0:
            count = entry.count or 1
            yield "count", range(count - 1, min(count + 1, 12) + 1)

    def cantilever(self, group: Group, entry: Any) -> Iterator[Range]:
        yield "b", self.sizes(250, 600, entry.b)
        yield "D", self.sizes(350, max(self.spans[group] / 6, 800), entry.D)

    def slab(self, group: Group, entry: Any) -> Iterator[Range]:
        """A slab's range.

        It is never thinner than written: sound, fire and conduits are not checked.
        """
        yield "t", _thicknesses(entry.t, entry.t, max(entry.t + 50, 250, self.practice.slab_t))

    cantilever_slab = stair = slab

    def parapet(self, group: Group, entry: Any) -> Iterator[Range]:
        """It stays as written, as do a lift shaft's walls: the architect gives them."""
        yield from ()

    shaft = parapet

    def is_retaining(self, group: Group) -> bool:
        walls = self.building.walls
        return any(walls[run].group == group for run in retaining_walls(self.building))

    @staticmethod
    def retaining_wall(entry: Any) -> Range:
        usual = (t for t in WALL_WIDTHS if t >= MIN_RETAINING_WALL)
        return "t", sorted({*usual, int(entry.t) if entry.t % 1 == 0 else entry.t})

    def wall(self, group: Group, entry: Any) -> Iterator[Range]:
        if self.is_retaining(group):
            yield self.retaining_wall(entry)
        elif entry.kind == "shear":
            yield (
                "t",
                _thicknesses(
                    min(entry.t, 180), entry.t, max(entry.t + 50, 350, self.practice.wall_t)
                ),
            )


class _WallTypeRanges(_RangeBuilder):
    """A girder is about as wide as a wall is thick."""

    @staticmethod
    def _widths(low: float, written: float, high: float) -> list[Value]:
        usual = (t for t in WALL_WIDTHS if min(low, written) <= t <= max(high, written))
        return sorted({*usual, int(written) if written % 1 == 0 else written})

    def girder(self, group: Group, entry: Any) -> Iterator[Range]:
        if True in self.in_soil[group]:
            low, high = wall_type.MIN_GIRDER_DEPTH, self._foundation_depths(group)[1] + 2 * ROOM
            widest = 600
        else:
            storey = self.study.level[group.level - 1].height or 0.0
            low, high = wall_type.MIN_GIRDER_DEPTH, max(storey - HEADROOM, 800)
            widest = 400
        yield "b", self._widths(150, entry.b, widest)
        yield "D", self.sizes(low, high, entry.D)

    def wall(self, group: Group, entry: Any) -> Iterator[Range]:
        if self.is_retaining(group):
            yield self.retaining_wall(entry)
        elif entry.kind == "shear":
            yield "t", self._widths(150, entry.t, max(350, self.practice.wall_t))


def _thicknesses(low: float, written: float, high: float) -> list[Value]:
    others = [t for t in _multiples(low, high, 10, THICKEST) if float(t) >= low]
    return sorted({*others, int(written) if written % 1 == 0 else written})


def _shared_marks(building: Building) -> dict[Group, Group]:
    """Under office practice, the first group of the mark whose section each group shares."""
    practice = building.study.practice
    marks = marks_by_load(building) if practice and practice.one_section else []
    return {group: mark[0] for mark in marks for group in mark}


def _shared_directions(building: Building) -> dict[Group, Group]:
    """Under office practice, the first girder group of each group's level and direction. A level
    with a mark in both directions is left out.
    """
    axes = defaultdict[Group, set[int]](set)
    for run, placed in building.girders.items() if building.study.practice else ():
        axes[placed.group].add(run.axis)
    mixed = {group.level for group, along in axes.items() if len(along) > 1}
    first: dict[object, Group] = {}
    return {
        group: first.setdefault((group.level, *along), group)
        for group, along in axes.items()
        if group.level not in mixed
    }


def _bar_sets(building: Building) -> Iterator[tuple[list[Target], list[Value]]]:
    """One size for each family on each level, as on site. Under office practice, it is one for
    each direction of girders, and for each mark that has one section. A level's foundation girders
    and its transfer girders have their own. A given `dt` holds its size.
    """
    shared = _shared_marks(building) | _shared_directions(building)
    transfers = transfer_groups(building)
    sets: dict[tuple[str, object], dict[Group, int]] = defaultdict(dict)
    for group, placed in building.groups.items():
        entry: Any = placed.entry
        if group.family in BAR_SIZES and not entry.dt and not getattr(entry, "corridor", False):
            kind = group in transfers, group.family == "girder" and building.in_soil(group)
            place = shared.get(group, group.level), *kind
            sets[group.family, place][group] = int(design_bar(entry)[1:])
    for (family, _), written in sets.items():
        is_wall_girder = family == "girder" and building.study.is_wall_type
        usual = WALL_GIRDER_BARS if is_wall_girder else BAR_SIZES[family]
        numbers = sorted({*usual, *written.values()})
        targets = [Target(f"{family}.bar", group.level, group.name) for group in written]
        yield targets, [f"D{number}" for number in numbers]


def _size_sets(building: Building) -> Iterator[tuple[list[Target], list[Value]]]:
    """Groups that share a section share its variables, where their ranges are the same."""
    deriver = (_WallTypeRanges if building.study.is_wall_type else _RangeBuilder)(building)
    shared = _shared_marks(building)
    sets = defaultdict[object, list[Target]](list)
    ranges: dict[object, list[Value]] = {}
    for group, placed in building.groups.items():
        if group.family not in ("footing", "pile") and not getattr(placed.entry, "corridor", False):
            for key, values in getattr(deriver, group.family)(group, placed.entry):
                name = shared.get(group, group), key, *values
                sets[name].append(Target(f"{group.family}.{key}", group.level, group.name))
                ranges[name] = list(values)
    return ((targets, ranges[name]) for name, targets in sets.items())


def derived_variables(building: Building) -> list[Variable]:
    return [
        Variable(label_of(building, targets), tuple(targets), tuple(values))
        for targets, values in (*_size_sets(building), *_bar_sets(building))
    ]
