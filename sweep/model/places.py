"""Places on the grid, and ranges of levels."""

import copy
import math
import re
from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import accumulate, product
from typing import NamedTuple

from sweep.common.errors import BadValueError, suggestion
from sweep.common.translation import Message
from sweep.model.study import PERIMETER, Grid
from sweep.model.text import folded

Crossing = tuple[int, int]  #: the indices of an X line and a Y line; also the cell beyond them
_JOINERS = re.compile(r"[-−ー~〜,、・\s]+")  #: what drawings put between two names
_COURSES = {"x": (True, False), "y": (False, True), "diagonal": (True, True)}


def _joins_names(text: str, known: Container[str]) -> bool:
    return all(part in known for part in _JOINERS.split(text))


class Box(NamedTuple):
    """A crossing, a stretch of a line or a region: its lowest and its highest crossing."""

    low: Crossing
    high: Crossing

    def ordered(self) -> "Box":
        """Round a diagonal, which is written from its start to its end."""
        x, y = (sorted(pair) for pair in zip(self.low, self.high, strict=True))
        return Box((x[0], y[0]), (x[1], y[1]))

    def holds(self, other: "Box") -> bool:
        return all(self.low[a] <= other.low[a] and other.high[a] <= self.high[a] for a in (0, 1))

    def crossings(self) -> list[Crossing]:
        return Box(self.low, (self.high[0] + 1, self.high[1] + 1)).cells()

    def cells(self) -> list[Crossing]:
        columns, rows = map(range, self.low, self.high)
        return list(product(columns, rows))


def crossing(axis: int, along: int, across: int) -> Crossing:
    """The crossing at index `along` on an axis, on the line `across`."""
    return (along, across) if axis == 0 else (across, along)


def cell_box(cell: Crossing) -> Box:
    return Box(cell, (cell[0] + 1, cell[1] + 1))


def merged(boxes: Iterable[Box]) -> list[Box]:
    """Fewer boxes that hold the same members. All are crossings, or stretches, or regions."""
    boxes = list(boxes)
    # Lines follow one another a step apart; spans share their ends.
    steps = [int(low == high) for low, high in zip(*boxes[0], strict=True)] if boxes else []
    for axis, step in enumerate(steps):
        joined: list[Box] = []
        for box in sorted(boxes, key=lambda b: (b.low[1 - axis], b.high[1 - axis], b.low[axis])):
            start = crossing(axis, box.low[axis] - step, box.high[1 - axis])
            if (
                joined
                and joined[-1].high == start
                and joined[-1].low[1 - axis] == box.low[1 - axis]
            ):
                box = Box(joined.pop().low, box.high)
            joined.append(box)
        boxes = joined
    return sorted(boxes)


def name_range(first: str, last: str) -> str:
    """Lines or levels from one to another: `X1:X3`, or `X1` alone."""
    return first if first == last else f"{first}:{last}"


class Lines:
    """The grid's lines: their names and positions."""

    def __init__(self, grid: Grid) -> None:
        self.names = grid.names
        self.positions = tuple(tuple(accumulate(spans, initial=0.0)) for spans in (grid.x, grid.y))
        self.whole = Box((0, 0), (len(grid.x), len(grid.y)))
        self.written = self.names  #: those that the study has
        self._index = {folded(n): (a, i) for a in (0, 1) for i, n in enumerate(self.names[a])}

    def divided(self, names: Sequence[Mapping[float, str]]) -> "Lines":
        """With more lines among these. `names` are those of all, by axis and position."""
        lines = copy.copy(self)
        lines.names = tuple(names[0].values()), tuple(names[1].values())
        lines.positions = tuple(map(tuple, names))
        lines.whole = Box((0, 0), (len(names[0]) - 1, len(names[1]) - 1))
        lines._index = {folded(n): (a, i) for a in (0, 1) for i, n in enumerate(lines.names[a])}
        return lines

    def point(self, at: Crossing) -> list[float]:
        return [self.positions[0][at[0]], self.positions[1][at[1]]]

    def extent(self, box: Box) -> list[float]:
        return [self.positions[a][box.high[a]] - self.positions[a][box.low[a]] for a in (0, 1)]

    def area(self, plan: "Plan") -> float:
        return sum(math.prod(self.extent(cell_box(cell))) for cell in plan.cells)

    def label(self, box: Box) -> str:
        axes = zip(self.names, box.low, box.high, strict=True)
        return "/".join(name_range(names[low], names[high]) for names, low, high in axes)

    def places(self, boxes: Iterable[Box]) -> str | list[str]:
        """Boxes as the value of an entry's `at`."""
        labels = [self.label(box) for box in boxes]
        return labels[0] if len(labels) == 1 else labels

    def parse(self, place: str) -> Box:
        return self.parse_ends(place).ordered()

    def parse_ends(self, place: str) -> Box:
        """From the lines that are named first to those that are named last."""
        ranges: dict[int, list[int]] = {}
        for part in folded(place).split("/"):
            names = [name.strip() for name in part.split(":")]
            unknown = [name for name in names if name not in self._index]
            for name in unknown:
                if not _joins_names(name, self._index):
                    cause = '"{line}" is not a grid line'
                    if name != place:
                        cause = '"{line}" in "{place}" is not a grid line'
                    cause = Message(cause, line=name, place=place)
                    raise BadValueError(cause, suggestion(name, [*self._index, PERIMETER]))
            axes = {self._index[name][0] for name in names if name not in unknown}
            if unknown or len(names) > 2 or len(axes) > 1 or axes & set(ranges):
                remedy = 'Write a place as "X1/Y0", "Y0", "X0:X2/Y1" or "X0:X3/Y1:Y2"'
                raise BadValueError('"{place}" is not a place', remedy, place=place)
            ranges[axes.pop()] = [self._index[name][1] for name in names]
        x, y = (ranges.get(axis, [0, self.whole.high[axis]]) for axis in (0, 1))
        return Box((x[0], y[0]), (x[-1], y[-1]))


class Plan:
    """The cells that a level covers."""

    def __init__(self, cells: Iterable[Crossing]) -> None:
        self.cells = frozenset(cells)
        self.cuts: set[Box] = set()  #: round each diagonal girder that cuts off a corner

    def around(self, at: Crossing) -> int:
        """How many of the four cells at a crossing are on plan."""
        return sum((at[0] - i, at[1] - j) in self.cells for i in (0, 1) for j in (0, 1))

    def beside(self, axis: int, along: int, line: int) -> int:
        """How many of the two cells beside one span of a line are on plan."""
        return sum(crossing(axis, along, line - side) in self.cells for side in (0, 1))

    def open_side(self, axis: int, along: int, line: int, bare: list[int]) -> int:
        """The outer side of a span: the slabless side that is off plan, or the only one; else 0."""
        off = [sign for sign in bare if crossing(axis, along, line - (sign < 0)) not in self.cells]
        return next((sides[0] for sides in (off, bare) if len(sides) == 1), 0)

    def outlines(self, box: Box) -> bool:
        if box.low == box.high:
            return 0 < self.around(box.low) < 4
        if box in self.cuts:
            return True
        axis = 0 if box.low[1] == box.high[1] else 1
        spans = range(box.low[axis], box.high[axis])
        line = box.low[1 - axis]
        return not box.cells() and all(self.beside(axis, along, line) == 1 for along in spans)


class Where:
    """An entry's `at` and `along`."""

    def __init__(self, lines: Lines, at: Sequence[str] | None, along: str | None = None) -> None:
        places = [place for place in at or () if folded(place) != PERIMETER]
        self.boxes = [lines.parse(place) for place in places] if at else [lines.whole]
        self.perimeter = len(places) < len(at or ())
        self.along = along

    def allows(self, member: Box) -> bool:
        spans = tuple(low != high for low, high in zip(*member, strict=True))
        return not self.along or spans == _COURSES[self.along]

    def holds(self, member: Box, plan: Plan) -> bool:
        inside = any(box.holds(member) for box in self.boxes)
        return self.allows(member) and (inside or (self.perimeter and plan.outlines(member)))


def level_indices(levels: Sequence[str] | None, names: Sequence[str]) -> list[int]:
    """The levels that names and ranges select; all of them for None."""
    chosen: set[int] = set() if levels else set(range(len(names)))
    known = [folded(name) for name in names]
    for text in levels or ():
        ends = [name.strip() for name in folded(text).split(":", 1)]
        for name in ends:
            if name not in known:
                form = 'Write a range as "2F:RF", and a list as ["2F", "RF"]'
                remedy = form if _joins_names(name, known) else suggestion(name, names)
                raise BadValueError('"{level}" is not a level', remedy, level=name)
        first, last = known.index(ends[0]), known.index(ends[-1])
        if first > last:
            remedy = Message(
                'Levels go bottom up: write "{low}:{high}"', low=ends[-1], high=ends[0]
            )
            raise BadValueError('the range "{levels}" is empty', remedy, levels=text)
        chosen.update(range(first, last + 1))
    return sorted(chosen)
