"""Says why the hand method cannot represent a building: it is for square, level frames."""

from collections.abc import Iterator

from kernels import constants as c
from kernels.constants import END, START, X, Y
from sweep.common.translation import Message
from sweep.lowering.skeleton import Skeleton
from sweep.model.axes import main_directions
from sweep.model.building import Building
from sweep.model.places import Box
from sweep.model.plane import cross, dot

ROUNDED = 0.002  #: an angle that may come from rounding positions to 1 mm


def _shape(building: Building) -> Iterator[str]:
    place, levels = building.place, building.study.level_names
    if main_directions(building) != (1, 1j) or len(building.study.analysis.directions) > 2:
        yield Message("the seismic force does not act along X and Y alone")
    for run in building.girders:
        if run.crosses or abs(building.direction(run) - (1j if run.axis == Y else 1)) > 1e-9:
            yield Message("the girder at {place} is skew", place=place(run.level, run.box))
        elif building.joins_floors(run):
            yield Message("{level} has several rigid floors", level=levels[run.level])
        elif building.slope(run):
            yield Message("the girder at {place} slopes", place=place(run.level, run.box))
    for (level, at), placed in building.columns.items():
        where = place(level, Box(at, at))
        if building.lean(level, at):
            yield Message("the column at {place} leans", place=where)
        elif placed.entry.angle % 180:
            yield Message("the column at {place} is turned", place=where)
        elif building.rise(level, at) or building.rise(level + 1, at):
            yield Message("an end of the column at {place} is off its level", place=where)
        elif level and (level - 1, at) not in building.columns:
            yield Message("the column at {place} has no column under it", place=where)
    for level in dict.fromkeys(floor.level for floor in building.floors if floor.name):
        yield Message("{level} has several rigid floors", level=levels[level])


def _joints(skeleton: Skeleton) -> Iterator[str]:
    place = skeleton.building.place
    for (level, at), node in skeleton.nodes.items():
        if not node.column:
            where = place(level, Box(at, at))
            yield Message("girders meet with no column at {place}", place=where)
    for (level, at), column in skeleton.columns.items():
        for axis in (X, Y):
            if any(column in wall.columns for wall in column.nodes[END].joints[axis].walls):
                continue
            own = axis ^ column.turned
            for end in [END] + [START] * (column.base[own] == c.ON_COLUMN):
                arms = column.nodes[end].joints[axis].girders
                if column.pinned[own][end] or all(arm.pinned for arm in arms):
                    reason = "no girder restrains an end of the column at {place} in {axis}"
                    yield Message(reason, place=place(level, Box(at, at)), axis="XY"[axis])


def _walls(skeleton: Skeleton) -> Iterator[str]:
    for run, wall in skeleton.walls.items():
        where = skeleton.building.place(run.level, run.box)
        if skeleton.building.walls[run].entry.kind == "auto":
            yield Message("the wall at {place} is wings and spandrels", place=where)
        if not wall.columns:
            continue
        if run.level and not wall.below:
            yield Message("the wall at {place} does not reach the ground", place=where)
        for node in wall.nodes[END]:
            for arm in node.joints[run.axis].girders:
                far = arm.girder.nodes[1 - arm.end]
                if arm.girder is not wall.along and far.joints[run.axis].walls:
                    yield Message("the wall at {place} is coupled to the next one", place=where)


def beyond_hand(skeleton: Skeleton) -> list[str]:
    """Empty if it can."""
    if skeleton.building.study.is_wall_type:
        return [Message("it has bearing walls in place of columns")]
    return [*_shape(skeleton.building), *_joints(skeleton), *_walls(skeleton)]


def is_skew(skeleton: Skeleton) -> bool:
    """Whether a storey's stiffness is more than a sum over members that are square to the grid."""
    building = skeleton.building
    grid = building.bearing
    planes = (column.planes[X] for column in skeleton.frame.columns)
    ways = [*map(building.direction, building.girders), *(complex(p.cos, p.sin) for p in planes)]
    return (
        building.study.is_wall_type  # its walls work together at their corners
        or any(abs(dot(way, grid) * cross(way, grid)) > ROUNDED for way in ways)
        or any(abs(building.slope(run)) > ROUNDED for run in building.girders)
        or any(abs(building.lean(*spot)) > ROUNDED for spot in building.columns)
        or any(map(building.joins_floors, building.girders))
        or any(len(floor.below) > 1 for floor in building.floors)
    )
