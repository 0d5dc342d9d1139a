"""The building that `init` is asked for: its grid, and where its walls and balconies are."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from kernels.constants import X
from sweep.model.places import Box, Lines, crossing, name_range
from sweep.model.study import Grid

Kind = Literal["frame", "apartments", "school", "wall-type"]
CLASSROOM = 7000.0  #: the least length of one, along X
WIDEST_CORRIDOR = 4500.0  #: a school's wider bays hold classrooms


class Projection(NamedTuple):
    """A balcony or an open corridor, along a whole front."""

    line: int
    length: float
    live: str


@dataclass
class Outline:
    kind: Kind
    x: tuple[float, ...]
    y: tuple[float, ...]
    storeys: int
    height: float
    use: str

    @property
    def spans(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        return self.x, self.y

    @cached_property
    def lines(self) -> Lines:
        return Lines(Grid(x=self.x, y=self.y))

    @cached_property
    def level_names(self) -> list[str]:
        return [f"{k + 1}F" for k in range(self.storeys)] + ["RF"]

    def levels(self, storeys: range, shift: int = 0) -> str:
        """The levels that these storeys stand on; with a shift of 1, those above them."""
        names = self.level_names
        return name_range(names[storeys[0] + shift], names[storeys[-1] + shift])

    @cached_property
    def corridor(self) -> int | None:
        """The span of `y` that is a school's corridor: the narrowest, and the last of equals."""
        if self.kind != "school" or len(self.y) < 2 or min(self.y) > WIDEST_CORRIDOR:
            return None
        return min(reversed(range(len(self.y))), key=lambda k: self.y[k])

    def _wall_lines(self) -> list[int]:
        """The gables, and the lines between flats or classrooms."""
        last = len(self.x)
        if self.kind != "school":
            return [*range(last + 1)] if self.kind == "apartments" else []
        positions = self.lines.positions[X]
        found = [0]
        for line in range(1, last):
            behind = positions[line] - positions[found[-1]]
            if behind >= CLASSROOM:
                found.append(line)
        return [*found, last]

    @cached_property
    def walls(self) -> list[Box]:
        """The spans that hold a shear wall. All run along Y."""
        spans = [k for k in range(len(self.y)) if k != self.corridor]
        return [Box((line, k), (line, k + 1)) for line in self._wall_lines() for k in spans]

    @cached_property
    def projections(self) -> list[Projection]:
        last = len(self.y)
        if self.kind == "apartments":
            return [Projection(0, 1800, "balcony"), Projection(last, 1600, "residential")]
        if self.kind == "school":
            return [Projection(last if self.corridor == 0 else 0, 1500, "school-roof")]
        return []

    def length(self, box: Box) -> float:
        return sum(self.lines.extent(box))

    def girders(self, axis: int) -> list[Box]:
        return [
            Box(crossing(axis, k, line), crossing(axis, k + 1, line))
            for line in range(len(self.spans[1 - axis]) + 1)
            for k in range(len(self.spans[axis]))
        ]
