"""The file's axes (通り芯), which name the study's grid lines."""

from collections.abc import Iterator
from dataclasses import dataclass

from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.read.members import Members
from sweep.exchange.stbridge.shapes import Flat, coordinate
from sweep.model.plane import Direction, cross, direction_at

SQUARE = 0.015  #: the sine of the largest angle between an axis and X or Y


@dataclass(eq=False)
class Axis:
    item: Item
    point: Flat  #: on it; or the centre of an arc
    direction: Direction
    radius: float = 0.0

    @property
    def constant(self) -> int | None:
        """The coordinate that is the same all along it, if one is."""
        along = (a for a in (0, 1) if abs(coordinate(self.direction, a)) < SQUARE)
        return None if self.radius else next(along, None)

    def distance(self, point: Flat) -> float:
        if self.radius:
            return abs(abs(point - self.point) - self.radius)
        return abs(cross(self.direction, point - self.point))


def read_axes(members: Members) -> Iterator[Axis]:
    turn = direction_at(members.angle)
    for group in members.root.inside("model", "axes"):
        if group.kind in ("xaxis", "yaxis"):  # version 1
            rows = [group]
            origin = 0j
            angle = 270.0 * (group.kind == "xaxis")
        else:
            rows = group.all("(parallel|arc|radial)axis")
            origin = complex(group.number("X"), group.number("Y"))
            angle = group.number("angle")
        for row in rows:
            direction = direction_at(row.number("angle") if row.kind == "radialaxis" else angle)
            point = origin + 1j * direction * row.number("distance")
            yield Axis(row, point * turn, direction * turn, row.number("radius"))
