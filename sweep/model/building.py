"""The members that a study's entries leave on the grid, once later ones have replaced earlier."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, field
from itertools import chain
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from sweep.common.translation import Message
from sweep.model import entries as e
from sweep.model.indices import END, X
from sweep.model.places import Box, Crossing, Lines, Plan, crossing
from sweep.model.plane import Direction, Point, area_of, unit

if TYPE_CHECKING:
    from sweep.common.errors import Path
    from sweep.model.study import Study

E = TypeVar("E", bound=e.Entry, covariant=True)
Spot = tuple[int, Crossing]  #: a level, and a crossing or a cell on it
#: Bars run on through a bend of up to 1 in 6; past that they are anchored. JASS 5; not confirmed.
MAX_KINK = 1 / 6


class Group(NamedTuple):
    """One name on one level: one section and one set of bars."""

    family: str
    level: int
    name: str


@dataclass(frozen=True, eq=False)
class Placed(Generic[E]):
    """An entry, on one of its levels."""

    family: str
    index: int
    entry: E
    level: int

    @property
    def path(self) -> Path:
        return self.family, self.index

    @property
    def group(self) -> Group:
        return Group(self.family, self.level, self.entry.name or "")


class Run(NamedTuple):
    """A stretch of a grid line on a level, from one crossing to another; or a diagonal, which
    counts as along the axis that it is nearer to.
    """

    level: int
    axis: int
    line: int
    start: int
    end: int
    crosses: int = 0  #: of a diagonal: how many lines its end lies beyond `line`

    @property
    def ends(self) -> tuple[Crossing, Crossing]:
        last = self.line + self.crosses
        return crossing(self.axis, self.start, self.line), crossing(self.axis, self.end, last)

    @property
    def box(self) -> Box:
        """From its start to its end."""
        return Box(*self.ends)

    @property
    def left(self) -> int:
        """The sign of its left side: +1 where that is towards +X or +Y."""
        return 1 if self.axis == X else -1

    @property
    def above(self) -> Run:
        return self._replace(level=self.level + 1)

    @property
    def below(self) -> Run:
        return self._replace(level=self.level - 1)


@dataclass(eq=False)
class Side:
    """Girders in a straight line, with a bay on their left from `start` to `end`."""

    start: Point
    end: Point
    runs: list[Run]  #: in that order
    corner: Crossing  #: at its start

    @property
    def first(self) -> Run:
        """The girder whose width stands for the side's."""
        return min(self.runs)

    @property
    def direction(self) -> Direction:
        return unit(self.end - self.start)


@dataclass(eq=False)
class FloorBay:
    """A polygon enclosed by girders."""

    level: int
    box: Box  #: round it
    sides: list[Side]  #: anticlockwise
    cells: list[Crossing]  #: that it covers, wholly or in part
    slab: Placed[e.Slab] | None = None
    beams: Placed[e.Beam] | None = None
    added_beams: list[Placed[e.Beam]] = field(default_factory=list)  #: those with `through`

    @property
    def corners(self) -> list[Point]:
        return [side.start for side in self.sides]


@dataclass(eq=False)
class RigidFloor:
    """The nodes of a level that move as one in plan (剛床)."""

    level: int
    crossings: set[Crossing]
    #: The floors that its columns stand on, with the share of them on each. Empty on the ground.
    below: dict[RigidFloor, float] = field(default_factory=dict)
    name: str = ""  #: its place, where its level has more than one


@dataclass(frozen=True, eq=False)
class Pier:
    """A bearing wall of a wall-type building, from one opening or end to the next."""

    panels: list[Run]
    reach: float  #: its length, with that of walls of other marks that run on from it
    opening_height: float  #: of the taller opening beside it; the storey's, if it has none


class Infill(NamedTuple):
    """A stretch of wall that bears nothing, such as that over and under an opening."""

    placed: Placed[e.Wall]
    open_height: float
    head: float  #: of its highest opening; 0 if it has none
    window: float  #: the weight of what fills its openings: kN/m², times their height


class PlacedCantileverSlab(NamedTuple):
    """A cantilever slab on one girder; `sign` is +1 where it reaches towards +X or +Y."""

    placed: Placed[e.CantileverSlab]
    sign: int


class CantileverRoot(NamedTuple):
    """Where a cantilever girder springs, and which way it points."""

    level: int
    at: Crossing
    axis: int
    sign: int


@dataclass(frozen=True, eq=False)
class Well(Generic[E]):
    """One storey of a stair or a lift shaft."""

    placed: Placed[E]
    box: Box  #: of its bay, or of its girder
    corners: list[Point]  #: anticlockwise
    way: Direction  #: that a stair's first flight climbs
    height: float
    head: Crossing  #: of the floor that it reaches
    beside: Run | None = None  #: the girder at its top, if it lies outside


@dataclass(eq=False)
class Building:
    study: Study
    lines: Lines
    plans: list[Plan] = field(default_factory=list)
    columns: dict[Spot, Placed[e.Column]] = field(default_factory=dict)
    girders: dict[Run, Placed[e.Girder]] = field(default_factory=dict)
    bays: list[FloorBay] = field(default_factory=list)
    cantilever_slabs: dict[Run, PlacedCantileverSlab] = field(default_factory=dict)
    cantilevers: dict[CantileverRoot, Placed[e.Cantilever]] = field(default_factory=dict)
    #: By the girder that their cantilever slab springs from.
    edge_beams: dict[Run, Placed[e.Beam]] = field(default_factory=dict)
    walls: dict[Run, Placed[e.Wall]] = field(default_factory=dict)
    #: Each with the girder that it stands beside.
    off_frame_walls: list[tuple[Run, Placed[e.Wall]]] = field(default_factory=list)
    footings: dict[Crossing, Placed[e.Footing]] = field(default_factory=dict)  #: isolated
    #: Strips and combined footings, by the foundation girder that they lie under.
    strips: dict[Run, Placed[e.Footing]] = field(default_factory=dict)
    rafts: dict[FloorBay, Placed[e.Footing]] = field(default_factory=dict)
    wells: list[Well[e.Enclosure]] = field(default_factory=list)
    parapets: dict[Run, Placed[e.Parapet]] = field(default_factory=dict)
    piles: dict[Crossing, Placed[e.Pile]] = field(default_factory=dict)
    line_loads: list[tuple[Run, Placed[e.LineLoad]]] = field(default_factory=list)
    point_loads: list[tuple[Run | Spot, Placed[e.PointLoad]]] = field(default_factory=list)
    #: The girder on each span of a line, by level, axis, line and span.
    run_on: dict[tuple[int, int, int, int], Run] = field(default_factory=dict)
    #: The girders that end at each crossing, diagonals included.
    ending: dict[Spot, list[Run]] = field(default_factory=dict)
    bay_at: dict[Spot, FloorBay] = field(default_factory=dict)  #: by cell
    bays_beside: dict[tuple[Run, int], FloorBay] = field(default_factory=dict)  #: by sign
    moves: dict[Spot, Point] = field(default_factory=dict)  #: of nodes from their crossings
    rises: dict[Spot, float] = field(default_factory=dict)  #: of nodes above their levels
    bearing: Direction = 1  #: the way that most of the grid's X axis runs
    supports: dict[Crossing, int] = field(default_factory=dict)  #: the level of each
    floors: list[RigidFloor] = field(default_factory=list)  #: bottom up
    floor_at: dict[Spot, RigidFloor] = field(default_factory=dict)  #: of every node
    #: Each entry's family and index, with each level on which it found a place.
    matched: set[tuple[str, int, int]] = field(default_factory=set)
    groups: dict[Group, Placed[e.Member]] = field(default_factory=dict)
    # Of a wall-type building. Its grid also has a line at each end of a bearing wall, its girders
    # are cut there, and its `walls` are the panels of its piers.
    written: Building | None = None  #: on the study's own grid, with its girders and walls whole
    wall_ends: dict[Spot, Placed[e.Column]] = field(default_factory=dict)  #: each panel's edges
    piers: list[Pier] = field(default_factory=list)
    infills: dict[Run, Infill] = field(default_factory=dict)
    #: The segments that were asked for while no node was moved.
    _on_grid: dict[Run, tuple[Point, Point]] = field(default_factory=dict, init=False, repr=False)

    @property
    def as_written(self) -> Building:
        return self.written or self

    @property
    def uprights(self) -> dict[Spot, Placed[e.Column]]:
        """What joins a node to the one above it: the columns, or else the walls' ends."""
        return self.columns or self.wall_ends

    def point(self, level: int, at: Crossing) -> Point:
        """Where a crossing's node lies in plan (構造心)."""
        return complex(*self.lines.point(at)) + self.moves.get((level, at), 0)

    def rise(self, level: int, at: Crossing) -> float:
        return self.rises.get((level, at), 0.0)

    def highest_rise(self, floor: RigidFloor) -> float:
        return max(self.rise(floor.level, at) for at in floor.crossings)

    def rises_on(self, level: int) -> list[float]:
        """Of a level's nodes."""
        return [self.rise(*spot) for spot in self.floor_at if spot[0] == level] or [0.0]

    def column_height(self, level: int, at: Crossing) -> float:
        """From slab top to slab top."""
        height = self.study.level[level].height or 0.0
        return height + self.rise(level + 1, at) - self.rise(level, at)

    def lean(self, level: int, at: Crossing) -> Point:
        """How far a column goes in plan for unit height: the structural height, if it is given."""
        run = self.point(level + 1, at) - self.point(level, at)
        storey = self.study.level[level]
        added = storey.structural_height - (storey.height or 0) if storey.structural_height else 0
        return run / (self.column_height(level, at) + added) if abs(run) > 1e-6 else 0j

    def segment(self, run: Run) -> tuple[Point, Point]:
        if not self.moves and (known := self._on_grid.get(run)):
            return known
        start, end = run.ends
        found = self.point(run.level, start), self.point(run.level, end)
        if not self.moves:
            self._on_grid[run] = found
        return found

    def length(self, run: Run) -> float:
        """In plan. It is rounded, so that spans that are alike are equal."""
        start, end = self.segment(run)
        return round(abs(end - start), 7)

    def direction(self, run: Run) -> Direction:
        start, end = self.segment(run)
        return unit(end - start)

    def slope(self, run: Run) -> float:
        """Its rise over its length in plan."""
        start, end = run.ends
        return (self.rise(run.level, end) - self.rise(run.level, start)) / self.length(run)

    def station(self, run: Run, index: int) -> float:
        """From a girder's start to a line that it passes. It runs straight between its ends."""
        lines = self.lines.positions[run.axis]
        share = (lines[index] - lines[run.start]) / (lines[run.end] - lines[run.start])
        return share * self.length(run)

    def plan_parts(self, level: int) -> list[tuple[Crossing, list[Point]]]:
        """The polygons that make up a level's plan, each with a crossing of it: its bays, and the
        cells that lie in none and are not cut off.
        """
        plan = self.plans[level]
        parts = [(bay.sides[0].corner, bay.corners) for bay in self.bays if bay.level == level]
        for x, y in sorted(plan.cells - {cell for box in plan.cuts for cell in box.cells()}):
            if (level, (x, y)) not in self.bay_at:
                corners = (x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)
                parts.append(((x, y), [self.point(level, at) for at in corners]))
        return parts

    def plan_areas(self) -> list[float]:
        """The area of each level, between grid lines."""
        if not self.moves and not any(plan.cuts for plan in self.plans):
            return [self.lines.area(plan) for plan in self.plans]
        levels = map(self.plan_parts, range(len(self.plans)))
        return [sum(area_of(corners) for _, corners in parts) for parts in levels]

    def building_area(self) -> float:
        """建築面積: that of the largest level that lies on a storey above ground."""
        pairs = zip(self.study.level, self.plan_areas()[1:], strict=False)
        return max(area for below, area in pairs if below.storey != "basement")

    def parapet_height(self) -> float:
        """Above the roof: the greatest that `[site]` gives, or that of a parapet there."""
        roof = sum(level.storey != "penthouse" for level in self.study.level[:-1])
        placed = (each.entry.height or 0.0 for each in self.parapets.values() if each.level >= roof)
        return max([self.study.site.parapet_height, *placed])

    def has_column(self, level: int, at: Crossing) -> bool:
        """Whether a column meets this level here, from above or below."""
        return (level, at) in self.uprights or (level - 1, at) in self.uprights

    def cantilevers_beside(self, run: Run) -> list[CantileverRoot]:
        """Where they would spring from a girder's two ends, on the side of its cantilever slab."""
        sign = self.cantilever_slabs[run].sign
        return [CantileverRoot(run.level, at, 1 - run.axis, sign) for at in run.ends]

    def is_supported(self, level: int, at: Crossing) -> bool:
        return self.supports.get(at) == level

    def is_held_up(self, level: int, at: Crossing) -> bool:
        """Whether a column or the ground lies under a crossing."""
        return (level - 1, at) in self.uprights or self.is_supported(level, at)

    def joins_floors(self, run: Run) -> bool:
        start, end = (self.floor_at[run.level, at] for at in run.ends)
        return start is not end

    def is_foundation(self, run: Run) -> bool:
        return run.level == 0 or any(self.is_supported(run.level, at) for at in run.ends)

    def plate_girders(self) -> dict[Run, Placed[e.Footing]]:
        """The girders that carry a raft, a strip or a combined footing."""
        panels = self.rafts.items()
        return {
            run: raft for bay, raft in panels for s in bay.sides for run in s.runs
        } | self.strips

    def plate_supports(self) -> set[Crossing]:
        """The supports that stand on those."""
        girders = self.plate_girders()
        return {at for run in girders for at in run.ends if self.is_supported(run.level, at)}

    def lies_on_ground(self, bay: FloorBay) -> bool:
        return any(self.is_supported(bay.level, s.corner) for s in bay.sides) or bay.level == 0

    def in_soil(self, group: Group) -> bool:
        """Whether any member of a group of girders or small beams lies on the ground."""
        if group.level == 0 or group.level not in self.supports.values():
            return group.level == 0
        placed = [girder for run, girder in self.girders.items() if self.is_foundation(run)]
        beams = [[bay.beams, *bay.added_beams] for bay in self.bays if self.lies_on_ground(bay)]
        return any(each and each.group == group for each in chain(placed, *beams))

    def bay_beside(self, run: Run, sign: int) -> FloorBay | None:
        """The bay on the side of a girder towards +X or +Y (`sign` +1), or on the other side."""
        return self.bays_beside.get((run, sign))

    def slab_beside(self, run: Run, sign: int) -> Placed[e.Slab] | None:
        bay = self.bay_beside(run, sign)
        return bay.slab if bay else None

    def runs_at(self, level: int, at: Crossing, axis: int) -> list[Run]:
        """The girders along an axis that touch a crossing."""
        keys = [(level, axis, at[1 - axis], at[axis] - back) for back in (1, 0)]
        return [self.run_on[key] for key in keys if key in self.run_on]

    def continuing(self, run: Run, end: int) -> Run | None:
        """The girder that goes on along the same grid line from an end, if bars can follow it."""
        span = run.end if end == END else run.start - 1
        beyond = None if run.crosses else self.run_on.get((run.level, run.axis, run.line, span))
        if beyond and (self.moves or self.rises):
            turn = abs(cmath.phase(self.direction(beyond) / self.direction(run)))
            if math.hypot(turn, self.slope(beyond) - self.slope(run)) > MAX_KINK:
                return None
        return beyond

    def place(self, level: int, box: Box) -> str:
        return Message(
            "{at} on {level}", at=self.lines.label(box), level=self.study.level[level].name
        )
