"""Points and directions in plan, in mm. A point is the complex number x + iy.

So a direction times `1j` points to its left, and a point divided by a direction is that point
measured along the direction and to its left.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import TypeVar

Point = complex
Direction = complex  #: of unit length
T = TypeVar("T")

NEAR = 1.0  #: points that are closer are one
STRAIGHT = 1e-3  #: the sine of an angle that is none, so that positions may be rounded to 1 mm
_QUARTERS = (1 + 0j, 1j, -1 + 0j, -1j)


def dot(a: Point, b: Point) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: Point, b: Point) -> float:
    """Positive where b points to the left of a."""
    return a.real * b.imag - a.imag * b.real


def unit(vector: Point) -> Direction:
    return vector / abs(vector)


def direction_at(degrees: float) -> Direction:
    """Anticlockwise from +X. A right angle is exact."""
    quarters, rest = divmod(degrees, 90)
    return _QUARTERS[int(quarters) % 4] * cmath.rect(1, math.radians(rest))


def degrees_of(direction: Point) -> float:
    return math.degrees(cmath.phase(direction))


@lru_cache(maxsize=256)
def quarter_turns(direction: Direction, reference: Direction) -> int:
    """The right angles, 0 to 3, by which a direction is nearest to turned from a reference."""
    return max(range(4), key=lambda k: round(dot(direction, reference * _QUARTERS[k]), 9))


def nearest_quarter(direction: Direction, reference: Direction) -> Direction:
    """A direction, turned back by those right angles."""
    return direction * _QUARTERS[-quarter_turns(direction, reference)]


def is_square(a: Direction, b: Direction) -> bool:
    """Whether two directions are parallel or at right angles, to the last digits."""
    return abs(dot(a, b) * cross(a, b)) < 1e-9


def half_turn(before: Direction, after: Direction) -> float:
    """The tangent of half the turn to the left from one direction to another: 1 for a right angle.

    Strips of widths a and b inside two sides overlap by this times a·b. It is 0 for a turn back.
    """
    cos = dot(before, after)
    return cross(before, after) / max(1 + cos, 0.2)


def components(vector: Point) -> list[float]:
    """x and y, with what rounding leaves of a zero made zero."""
    return [part if abs(part) > 1e-12 else 0.0 for part in (vector.real, vector.imag)]


def around(items: Sequence[T]) -> Iterator[tuple[T, T]]:
    """Each item of a ring, with the next."""
    return zip(items, [*items[1:], *items[:1]], strict=True)


def area_of(corners: Sequence[Point]) -> float:
    """Positive where they run anticlockwise."""
    return sum(cross(a - corners[0], b - corners[0]) for a, b in around(corners)) / 2


def centre_of(corners: Sequence[Point]) -> Point:
    """The centroid of a polygon."""
    first = corners[0]
    moment = sum(cross(a - first, b - first) * (a + b - 2 * first) for a, b in around(corners))
    return first + moment / (6 * area_of(corners))


def extent(points: Sequence[Point], direction: Direction) -> tuple[float, float]:
    """The least and the greatest distance of the points along a direction."""
    distances = [dot(point, direction) for point in points]
    return min(distances), max(distances)


def width(points: Sequence[Point], direction: Direction) -> float:
    low, high = extent(points, direction)
    return high - low


def distance_to(point: Point, start: Point, end: Point) -> float:
    """From a point to a segment."""
    share = min(max(((point - start) / (end - start)).real, 0.0), 1.0)
    return abs(point - start - share * (end - start))


def lies_inside(point: Point, corners: Sequence[Point]) -> bool:
    """Whether a polygon winds round a point that is not on its sides."""
    if any(distance_to(point, a, b) < NEAR for a, b in around(corners)):
        return False
    return abs(sum(cmath.phase((b - point) / (a - point)) for a, b in around(corners))) > math.pi


def hull(points: Sequence[Point]) -> list[Point]:
    """The corners of the least convex polygon that holds the points."""
    ordered = sorted(set(points), key=lambda point: (point.real, point.imag))
    corners: list[Point] = []
    for half in (ordered, ordered[::-1]):
        chain: list[Point] = []
        for point in half:
            while len(chain) > 1 and cross(chain[-1] - chain[-2], point - chain[-1]) <= 0:
                chain.pop()
            chain.append(point)
        corners += chain[:-1]
    return corners or ordered
