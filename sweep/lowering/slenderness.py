"""Height over width (塔状比) of a building, and of each part that rises from a wider one."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from kernels.constants import TINY, X, Y
from sweep.model.axes import main_directions
from sweep.model.building import Building
from sweep.model.places import Box, Crossing
from sweep.model.plane import NEAR, Point, around, hull, unit, width
from sweep.model.rigid_floors import box_round, tied_crossings


class Part(NamedTuple):
    """Columns of one storey that girders tie together, with all that stands on them."""

    level: int  #: the one that it rises from
    box: Box  #: around its columns
    height: float  #: to its roof; from the ground, for the lowest storey above it
    widths: list[float]  #: between its outermost columns, by axis

    def aspect(self, axis: int) -> float:
        return self.height / (self.widths[axis] + TINY)


def _widths(building: Building, points: list[Point]) -> list[float]:
    """Along the seismic directions. Principal axes are not known yet: both take the least."""
    if directions := main_directions(building):
        return [round(width(points, direction), 6) for direction in directions]
    corners = hull(points)
    normals = [1j * unit(b - a) for a, b in around(corners) if a != b]
    return [round(min((width(corners, normal) for normal in normals), default=0.0), 6)] * 2


def _widths_on_grid(building: Building, level: int, columns: set[Crossing]) -> list[float]:
    points = [building.point(level, at) for at in columns]
    return [width(points, building.bearing * way) for way in (1, 1j)]


def _part(building: Building, level: int, columns: set[Crossing], height: float) -> Part:
    points = [building.point(level, at) for at in columns]
    return Part(level, box_round(columns), height, _widths(building, points))


def _parts(building: Building, height: float) -> Iterator[Part]:
    """From the roof down, and last the whole building. A lone row of columns is no part."""
    levels = building.study.level[:-1]
    normal = [index for index, level in enumerate(levels) if level.storey == "normal"]
    rises = (levels[index].height or 0.0 for index in reversed(normal))
    depths = dict(zip(reversed(normal), accumulate(rises), strict=True))  # of floors below the roof
    depths[normal[0]] = height
    roofs: dict[Crossing, float] = {}  # how far below the highest roof is that over each column
    for level in reversed(normal):
        standing = {at for floor, at in building.uprights if floor == level}
        above, roofs = roofs, {}
        for tied in tied_crossings(building, level + 1):
            bare = depths.get(level + 1, 0.0)
            roof = min(above.get(at, bare) for at in tied)
            if columns := tied & standing:
                roofs |= dict.fromkeys(columns, roof)
                part = _part(building, level, columns, depths[level] - roof)
                if min(_widths_on_grid(building, level, columns)) > NEAR:
                    yield part
    yield _part(building, normal[0], standing, height)


def slenderest_parts(building: Building, height: float) -> tuple[Part, Part]:
    """By axis, the part whose height over its width along that axis is the greatest.

    `height` is the building's, from the ground.
    """
    parts = list(_parts(building, height))
    return max(parts, key=lambda part: part.aspect(X)), max(parts, key=lambda part: part.aspect(Y))
