"""Points in space, ranges, and plane shapes as shapely holds them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sweep.model.plane import direction_at

Flat = complex  #: a point in plan, or on a wall that is seen square on
Extent = tuple[float, float]  #: from where to where, along one axis
Rectangle = Sequence[Extent]  #: the range along each axis
Shape = BaseGeometry
SPACING = 300.0  #: of the points that stand for a weight
MAX_POINTS = 30  #: along one side


class Point(NamedTuple):
    x: float
    y: float
    z: float = 0.0

    @property
    def plan(self) -> Flat:
        return complex(self.x, self.y)


def raised(plan: Flat, z: float) -> Point:
    return Point(plan.real, plan.imag, z)


def turned(point: Point, degrees: float) -> Point:
    return raised(point.plan * direction_at(degrees), point.z)


def between(start: Point, end: Point, share: float) -> Point:
    return Point(*(a + share * (b - a) for a, b in zip(start, end, strict=True)))


def share_along(point: Flat, start: Flat, end: Flat) -> float:
    """Where a point lies beside a line: 0 at its start and 1 at its end."""
    return ((point - start) / (end - start)).real if start != end else 0.0


def nearest_on(point: Flat, start: Point, end: Point) -> Point:
    """The point of a segment that is nearest in plan."""
    return between(start, end, min(max(share_along(point, start.plan, end.plan), 0.0), 1.0))


def coordinate(point: Flat, axis: int) -> float:
    return point.imag if axis else point.real


def extent(points: Sequence[Flat]) -> list[Extent]:
    x, y = [point.real for point in points], [point.imag for point in points]
    return [(min(x), max(x)), (min(y), max(y))]


def extent_of(shape: Shape) -> list[Extent]:
    left, bottom, right, top = shape.bounds
    return [(left, right), (bottom, top)]


def size(rectangle: Rectangle) -> float:
    return math.prod(high - low for low, high in rectangle)


def overlap(first: Extent, second: Extent) -> float:
    """The length that two ranges share. It is negative where there is a gap."""
    return min(first[1], second[1]) - max(first[0], second[0])


def touch(first: Rectangle, second: Rectangle) -> bool:
    return overlap(first[0], second[0]) > 0 and overlap(first[1], second[1]) > 0


def joined(ranges: Iterable[Extent], gap: float) -> list[Extent]:
    """The ranges in order, with those that are no more than `gap` apart made one."""
    found: list[Extent] = []
    for low, high in sorted(ranges):
        if found and low <= found[-1][1] + gap:
            low, end = found.pop()
            high = max(high, end)
        found.append((low, high))
    return found


def spot(point: Flat) -> Shape:
    return shapely.Point(point.real, point.imag)


def line(start: Flat, end: Flat) -> Shape:
    if start == end:
        return spot(start)
    return shapely.LineString([(start.real, start.imag), (end.real, end.imag)])


def polygon(corners: Sequence[Flat]) -> Shape:
    """What they enclose, even if their outline crosses itself."""
    outline = shapely.Polygon([(point.real, point.imag) for point in corners])
    return shapely.make_valid(outline, method="structure", keep_collapsed=False)


def box(rectangle: Rectangle) -> Shape:
    (left, right), (bottom, top) = rectangle
    return shapely.box(left, bottom, right, top)


def union(shapes: Iterable[Shape]) -> Shape:
    whole = shapely.union_all(list(shapes))
    return shapely.Polygon() if whole.is_empty else whole  # an empty collection cannot be cut


def grown(shape: Shape, distance: float) -> Shape:
    return shape.buffer(distance, join_style="mitre")


def pieces(shape: Shape) -> list[Shape]:
    return [piece for piece in shapely.get_parts(shape) if not piece.is_empty]


def points_of(shape: Shape) -> list[Flat]:
    return [complex(x, y) for x, y in shapely.get_coordinates(shape).tolist()]


def inner_point(shape: Shape) -> Flat:
    return points_of(shape.representative_point())[0]


def neighbours(
    shapes: Sequence[Shape], others: Sequence[Shape], distance: float
) -> dict[int, list[int]]:
    """For the index of each shape, those of the others within a distance of it."""
    found: dict[int, list[int]] = defaultdict(list)
    if shapes and others:
        pairs = shapely.STRtree(others).query(np.array(shapes), "dwithin", distance)
        for index, other in sorted(pairs.T.tolist()):
            found[index].append(other)
    return found


def _steps(length: float) -> list[float]:
    count = min(int(length / SPACING) + 1, MAX_POINTS)
    return [(k + 0.5) / count for k in range(count)]


def along(start: Flat, end: Flat) -> list[Flat]:
    return [start + share * (end - start) for share in _steps(abs(end - start))]


def over(shape: Shape) -> list[Flat]:
    """Points spread over a shape; at least one."""
    x, y = ([low + s * (high - low) for s in _steps(high - low)] for low, high in extent_of(shape))
    points = np.add.outer(x, 1j * np.array(y)).ravel()
    inside: list[Flat] = points[shapely.contains_xy(shape, points.real, points.imag)].tolist()
    return inside or [inner_point(shape)]
