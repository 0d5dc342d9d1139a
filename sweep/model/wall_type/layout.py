"""Where the bearing walls stand, and so where the girders must be cut.

A point is known by its place on the grid before any shift, which is the same on every level.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from kernels.rules.wall_type import MIN_LENGTH
from sweep.model import entries as e
from sweep.model.building import Building, Placed, Run
from sweep.model.openings import SNAP
from sweep.model.plane import STRAIGHT, Point, cross, distance_to, dot
from sweep.model.wall_type.stretches import Stretch


@dataclass(eq=False)
class Part:
    """A stretch of a wall, between two points."""

    run: Run
    placed: Placed[e.Wall]
    stretch: Stretch
    ends: tuple[Point, Point]
    row: list["Part"] | None = None  #: if it bears: the solid parts in line with it, and itself


def on_grid(building: Building, run: Run, share: float) -> Point:
    start, end = (complex(*building.lines.point(at)) for at in run.ends)
    point = start + share * (end - start)
    return complex(round(point.real, 6), round(point.imag, 6))


def _lies_between(point: Point, ends: tuple[Point, Point]) -> bool:
    return point not in ends and distance_to(point, *ends) < 1e-3


class Layout:
    """`nodes` are by level: each point that has a node, with where it truly lies and its rise."""

    def __init__(self, building: Building, stretches: dict[Run, list[Stretch]]) -> None:
        self.building = building
        self.nodes = defaultdict[int, dict[Point, tuple[Point, float]]](dict)
        for level, at in building.ending:
            point = complex(*(round(x, 6) for x in building.lines.point(at)))
            self.nodes[level][point] = building.point(level, at), building.rise(level, at)
        self.parts = [part for run, own in stretches.items() for part in self._parts(run, own)]
        self.rows = [row for row in self._rows() if self.length_of(row) >= MIN_LENGTH]
        for row in self.rows:
            for part in row:
                part.row = row
        while self._line_up():
            pass

    def _node(self, run: Run, x: float) -> Point:
        """At a distance along a wall: the node that is there on either level, or a new one."""
        building, over = self.building, run.above
        start, _ = building.segment(over)
        true = start + x * building.direction(over)
        for level in (over.level, run.level):
            for point, (other, _) in self.nodes[level].items():
                if abs(other - true) <= SNAP and self._is_on(point, over):
                    self._add(over, point, other)
                    return point
        point = on_grid(building, over, x / building.length(over))
        self._add(over, point, true if building.moves else point)
        return point

    def _is_on(self, point: Point, run: Run) -> bool:
        return distance_to(point, *self.ends_of(run)) < 1e-3

    def ends_of(self, run: Run) -> tuple[Point, Point]:
        return on_grid(self.building, run, 0.0), on_grid(self.building, run, 1.0)

    def _add(self, girder: Run, point: Point, true: Point) -> None:
        building = self.building
        along = dot(true - building.segment(girder)[0], building.direction(girder))
        rise = building.rise(girder.level, girder.ends[0]) + building.slope(girder) * along
        self.nodes[girder.level].setdefault(point, (true, rise))

    def _parts(self, run: Run, stretches: list[Stretch]) -> Iterator[Part]:
        first, last = self.ends_of(run)
        points = [first, *(self._node(run, each.start) for each in stretches[1:]), last]
        for stretch, ends in zip(stretches, pairwise(points), strict=True):
            if ends[0] != ends[1]:
                yield Part(run, self.building.walls[run], stretch, ends)

    def _rows(self) -> Iterator[list[Part]]:
        """Solid parts of shear walls that run straight on from one another."""
        open_rows: dict[tuple[int, int, Point], list[Part]] = {}
        rows: list[list[Part]] = []
        for part in self.parts:
            if part.stretch.holes or part.placed.entry.kind != "shear":
                continue
            run = part.run
            row = open_rows.pop((run.level, run.axis, part.ends[0]), [])
            ways = [self.building.direction(each.run.above) for each in (*row[-1:], part)]
            if not row or abs(cross(ways[0], ways[-1])) > STRAIGHT:
                rows.append(row := [])
            row.append(part)
            open_rows[run.level, run.axis, part.ends[1]] = row
        return iter(rows)

    @staticmethod
    def length_of(row: list[Part]) -> float:
        return sum(part.stretch.end - part.stretch.start for part in row)

    def girder_under(self, part: Part, point: Point) -> Run | None:
        building, run = self.building, part.run
        if run.crosses:
            return run if run in building.girders else None
        under = (building.run_on[*run[:3], span] for span in range(run.start, run.end))
        return next((girder for girder in under if self._is_on(point, girder)), None)

    def _line_up(self) -> bool:
        """Give each node along a wall's foot or head its mate. Returns whether any was new."""
        before = sum(map(len, self.nodes.values()))
        for part in self.parts:
            foot, head = self.nodes[part.run.level], self.nodes[part.run.level + 1]
            for point in [p for p in foot if p not in head and _lies_between(p, part.ends)]:
                self._add(part.run.above, point, foot[point][0])
            for point in self.points_along(part.run.level + 1, part.ends):
                if point not in foot and (girder := self.girder_under(part, point)):
                    self._add(girder, point, head[point][0])
        return sum(map(len, self.nodes.values())) > before

    def points_along(self, level: int, ends: tuple[Point, Point]) -> list[Point]:
        """A level's nodes from one point to another, with those two."""
        inner = (point for point in self.nodes[level] if _lies_between(point, ends))
        return [ends[0], *sorted(inner, key=lambda point: abs(point - ends[0])), ends[1]]

    def stands_at(self, level: int) -> set[Point]:
        """The points at which a bearing wall stands on a level."""
        parts = (part for part in self.parts if part.row and part.run.level == level)
        return {point for part in parts for point in self.points_along(level + 1, part.ends)}
