"""The file's walls, seen square on: by themselves, and within a frame."""

import math
from dataclasses import dataclass, field
from itertools import combinations

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import Member
from sweep.exchange.stbridge.read.openings import Opening
from sweep.exchange.stbridge.read.wall_frames import WallFrame
from sweep.exchange.stbridge.shapes import Flat, Point, Rectangle, Shape
from sweep.model.plane import area_of, dot, unit


@dataclass(eq=False)
class Wall:
    """A wall of the file. Its own view runs along the plan from one end, and up."""

    member: Member
    nodes: list[Point]
    corners: list[Point]  #: after its offsets
    t: float
    taken: list[Shape] = field(default_factory=list)  #: the frames that it fills, in its own view

    def __post_init__(self) -> None:
        plan = [point.plan for point in self.nodes]
        self.ends = max(combinations(plan, 2), key=lambda ends: abs(ends[1] - ends[0]))
        self.direction = unit(self.ends[1] - self.ends[0] or 1)
        self.clear = self.view_of(self.corners)
        self.added = self.member.added("left") + self.member.added("right")

    def seen(self, point: Point) -> Flat:
        return complex(dot(point.plan - self.ends[0], self.direction), point.z)

    def view_of(self, corners: list[Point]) -> Shape:
        return shapes.polygon(list(map(self.seen, corners)))

    def point(self, seen: Flat) -> Point:
        return shapes.raised(self.ends[0] + seen.real * self.direction, seen.imag)

    def openings(self) -> list[Opening]:
        """In its own view."""
        corners = list(map(self.seen, self.corners))
        along = unit(corners[1] - corners[0] or 1)
        inward = along * 1j * math.copysign(1, area_of(corners))
        (left, right), (bottom, top) = shapes.extent(list(map(self.seen, self.nodes)))
        found = []
        for opening in self.member.openings:
            x, y = opening.centre
            centre = corners[0] + x * along + y * inward
            # One that the file puts outside its wall still weakens it.
            s = min(max(centre.real, left + 1), right - 1)
            z = min(max(centre.imag, bottom + 1), top - 1)
            size = opening.size if abs(along.real) > abs(along.imag) else opening.size[::-1]
            found.append(Opening((s, z), size, opening.section))
        return found


@dataclass(eq=False)
class Sheet:
    """A wall, as it lies in a frame."""

    wall: Wall
    frame: WallFrame

    def __post_init__(self) -> None:
        self.member = self.wall.member
        self.t = self.wall.t
        self.outline = shapes.polygon(list(map(self.frame.seen, self.wall.nodes)))
        self.clear = shapes.polygon(list(map(self.frame.seen, self.wall.corners)))

    def openings(self) -> list[Opening]:
        """Those in the frame. One that continues into the next storey or span is cut."""
        found = []
        for opening in self.wall.openings():
            centre = self.frame.seen(self.wall.point(complex(*opening.centre)))
            own = opening._replace(centre=(centre.real, centre.imag))
            if shapes.touch(own.extent, self.frame.rectangle):
                found.append(_cut(own, self.frame.rectangle, shapes.extent_of(self.outline)))
        return found


def _cut(opening: Opening, rectangle: Rectangle, wall: Rectangle) -> Opening:
    """Cut an opening at those edges of a rectangle beyond which the wall continues."""
    extent = []
    for (low, high), (first, last), (start, end) in zip(
        opening.extent, rectangle, wall, strict=True
    ):
        low = max(low, first) if start < first - SNAP else low
        high = min(high, last) if end > last + SNAP else high
        extent.append((low, high))
    (left, right), (bottom, top) = extent
    centre = (left + right) / 2, (bottom + top) / 2
    return Opening(centre, (round(right - left), round(top - bottom)), opening.section)
