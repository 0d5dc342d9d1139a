"""Places a wall-type building on a grid that also has a line at each end of a bearing wall.

Each bearing wall is then a row of panels between girders, as a frame's shear walls are, and each
wall girder is a girder that spans an opening.
"""

from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby, pairwise
from typing import Any

from sweep.model import entries as e
from sweep.model.building import Building, Infill, Pier, Placed, Run, Spot, Well
from sweep.model.indices import END, START, X, Y
from sweep.model.places import Box, Crossing, Lines
from sweep.model.plane import Point, centre_of, distance_to
from sweep.model.selection import Matcher
from sweep.model.wall_type.layout import Layout, Part
from sweep.model.wall_type.written import wall_end


def _divided_lines(layout: Layout) -> Lines:
    """A line that is added is named by its distance past the one before it: X1+900."""
    written = layout.building.lines
    points = [point for nodes in layout.nodes.values() for point in nodes]
    lines = []
    for axis, added in ((X, {p.real for p in points}), (Y, {p.imag for p in points})):
        given = [round(position, 6) for position in written.positions[axis]]
        names = dict(zip(given, written.names[axis], strict=True))
        for position in added - names.keys():
            before = given[bisect(given, position) - 1]
            names[position] = f"{names[before]}+{round(position - before, 1):g}"
        lines.append(dict(sorted(names.items())))
    return written.divided(lines)


def _solid(placed: Placed[e.Wall]) -> Placed[e.Wall]:
    return replace(placed, entry=placed.entry.model_copy(update={"openings": ()}))


class DividedPlacer(Matcher):
    """What the written building has along a girder, each of its pieces has."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.written = layout.building
        super().__init__(self.written.study)
        self.building = Building(self.study, _divided_lines(layout), written=self.written)
        self.building.matched = set(self.written.matched)
        positions = self.building.lines.positions
        self._indices = [{position: k for k, position in enumerate(own)} for own in positions]
        self._pieces: dict[Run, list[Run]] = {}
        self._solid = cache(_solid)

    def _at(self, point: Point) -> Crossing:
        return self._indices[X][point.real], self._indices[Y][point.imag]

    def _crossing(self, at: Crossing) -> Crossing:
        """One of the written grid, on this one."""
        return self._at(complex(*(round(x, 6) for x in self.written.lines.point(at))))

    def _runs(self, run: Run, points: list[Point]) -> list[Run]:
        axis = run.axis
        return [
            Run(run.level, axis, a[1 - axis], a[axis], b[axis], b[1 - axis] - a[1 - axis])
            for a, b in pairwise(map(self._at, points))
        ]

    def crossings(self, level: int) -> list[Crossing]:
        """Those of the written grid."""
        cells = self.written.plans[level].cells
        corners = {(x + i, y + j) for x, y in cells for i in (0, 1) for j in (0, 1)}
        return sorted(map(self._crossing, corners))

    def _between(self, values: dict[Spot, Any], level: int, at: Crossing) -> Any:
        """A shift at a crossing, in proportion between those of the written grid round it."""
        weights = []
        for axis, position in enumerate(self.building.lines.point(at)):
            given = self.written.lines.positions[axis]
            k = min(max(bisect(given, position), 1), len(given) - 1)
            share = (position - given[k - 1]) / (given[k] - given[k - 1])
            weights.append(((k - 1, 1 - share), (k, share)))
        corners = ((level, (x, y), u * v) for x, u in weights[X] for y, v in weights[Y])
        return sum(values.get((on, corner), 0) * weight for on, corner, weight in corners)

    def shifts(self) -> None:
        building, written = self.building, self.written
        for level in range(len(building.plans)) if written.moves or written.rises else ():
            moves = {
                at: self._between(written.moves, level, at)
                for at in building.lines.whole.crossings()
            }
            rises = {at: self._between(written.rises, level, at) for at in moves}
            for point, (true, rise) in self.layout.nodes[level].items():
                moves[self._at(point)], rises[self._at(point)] = true - point, rise
            building.moves |= {(level, at): d for at, d in moves.items() if abs(d) > 1e-6}
            building.rises |= {(level, at): dz for at, dz in rises.items() if abs(dz) > 1e-6}

    def columns(self) -> None:
        for level in range(len(self.building.plans) - 1):
            crossings = sorted(map(self._at, self.layout.stands_at(level)))
            placed = wall_end(level)
            self.building.wall_ends |= {(level, at): placed for at in crossings}

    def girders(self) -> None:
        building = self.building
        for run, placed in self.written.girders.items():
            points = self.layout.points_along(run.level, self.layout.ends_of(run))
            pieces = self._pieces[run] = self._runs(run, points)
            for piece in pieces:
                building.girders[piece] = _pinned_as(
                    placed, piece is pieces[0], piece is pieces[-1]
                )
                for span in () if piece.crosses else range(piece.start, piece.end):
                    building.run_on[*piece[:3], span] = piece
                for at in piece.ends:
                    building.ending.setdefault((run.level, at), []).append(piece)

    def lengths(self) -> None:
        """A piece may be as short as its walls make it."""

    def crossed_girders(self) -> None:
        """The written girders cross nothing."""

    def frame(self) -> None:
        self.building.supports = {self._crossing(at): 0 for at in self.written.supports}

    def _panels(self, part: Part) -> list[Run]:
        return self._runs(part.run, self.layout.points_along(part.run.level + 1, part.ends))

    def _opening_height(self, row: list[Part]) -> float:
        """Of the taller opening at a row's ends. The storey's own, where no wall goes on."""
        run, ends = row[0].run, {row[0].ends[START], row[-1].ends[END]}
        beside = (
            part.stretch.open_height
            for part in self.layout.parts
            if part.run[:2] == run[:2] and part.stretch.holes and ends.intersection(part.ends)
        )
        return max(beside, default=self.study.level[run.level].height or 0.0)

    def walls(self) -> None:
        building = self.building
        for row in self.layout.rows:
            sizes = self.layout.length_of(row), self._opening_height(row)
            for _, parts in groupby(row, key=lambda part: part.placed.group):
                panels = {run: self._solid(p.placed) for p in parts for run in self._panels(p)}
                building.walls |= panels
                building.piers.append(Pier(list(panels), *sizes))
        building.walls = dict(sorted(building.walls.items()))
        for part in (part for part in self.layout.parts if not part.row):
            holes = part.stretch.holes
            infill = Infill(
                self._solid(part.placed),
                open_height=part.stretch.open_height,
                head=max((hole.head for hole in holes), default=0.0),
                window=sum((hole.head - hole.sill) * hole.weight for hole in holes),
            )
            building.infills |= dict.fromkeys(self._panels(part), infill)

    def _point_load(self, where: Run | Spot, placed: Placed[e.PointLoad]) -> tuple[Run | Spot, Any]:
        if not isinstance(where, Run):
            return (where[0], self._crossing(where[1])), placed
        offset = placed.entry.offset or 0.0
        for piece in self._pieces[where][:-1]:
            if offset <= self.building.length(piece):
                break
            offset -= self.building.length(piece)
        else:
            piece = self._pieces[where][-1]
        return piece, replace(placed, entry=placed.entry.model_copy(update={"offset": offset}))

    def loads(self) -> None:
        building, written = self.building, self.written
        building.line_loads = [
            (piece, placed) for run, placed in written.line_loads for piece in self._pieces[run]
        ]
        building.point_loads = [self._point_load(*load) for load in written.point_loads]

    def _moved_wells(self) -> Iterator[Well[e.Enclosure]]:
        for well in self.written.wells:
            middle = centre_of(well.corners)
            pieces = self._pieces[well.beside] if well.beside else []
            gaps = {run: distance_to(middle, *self.building.segment(run)) for run in pieces}
            beside = min(gaps, key=gaps.__getitem__, default=None)
            yield replace(well, box=Box(*map(self._crossing, well.box)), beside=beside)

    def attachments(self, _: Callable[[Run], int]) -> None:
        parapets = self.written.parapets.items()
        self.building.parapets = {piece: p for run, p in parapets for piece in self._pieces[run]}
        self.building.wells = list(self._moved_wells())


def _pinned_as(placed: Placed[e.Girder], is_first: bool, is_last: bool) -> Placed[e.Girder]:
    """A piece keeps only the pins at its girder's own ends."""
    pinned = placed.entry.pinned
    if not pinned or (is_first and is_last):
        return placed
    kept = (
        "start"
        if is_first and pinned != "end"
        else "end"
        if is_last and pinned != "start"
        else None
    )
    return replace(placed, entry=placed.entry.model_copy(update={"pinned": kept}))
