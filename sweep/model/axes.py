"""The directions of columns, of nodes and of the seismic force, and the offsets of columns."""

from typing import NamedTuple

from sweep.model import entries as e
from sweep.model.building import Building, Run
from sweep.model.indices import X
from sweep.model.places import Crossing
from sweep.model.plane import (
    Direction,
    Point,
    cross,
    direction_at,
    nearest_quarter,
    quarter_turns,
    unit,
)
from sweep.model.rigid_floors import lies_in_slab

MIN_SINE = 0.17  #: of the angle between two girders at a node: about 10°
_SIGNS = ((1, 1), (1, -1), (-1, -1), (-1, 1))  #: by quarter turns


class ColumnAxes(NamedTuple):
    """A column's section, as it lies on the grid."""

    along: Direction  #: of its faces, the direction that is nearest to the grid's X axis
    quarters: int  #: the right angles by which its Dx is turned from that

    @property
    def turned(self) -> int:
        return self.quarters % 2

    @property
    def directions(self) -> tuple[Direction, Direction]:
        """Of its Dx and its Dy, each pointing as the grid's axis does."""
        return (1j * self.along, self.along) if self.turned else (self.along, 1j * self.along)

    @property
    def signs(self) -> tuple[int, int]:
        """-1 where the section's own axis points the other way."""
        return _SIGNS[self.quarters]


def _as_x_axis(building: Building, run: Run) -> Direction:
    return building.direction(run) * (1 if run.axis == X else -1j)


def _grid_girders(building: Building, level: int, at: Crossing) -> list[Run]:
    return [run for run in building.ending.get((level, at), ()) if not run.crosses]


def column_axes(building: Building, level: int, at: Crossing) -> ColumnAxes:
    runs = _grid_girders(building, level + 1, at) if building.moves else ()
    grid = unit(sum(_as_x_axis(building, run) for run in runs)) if runs else building.bearing
    direction = direction_at(building.uprights[level, at].entry.angle)
    return ColumnAxes(nearest_quarter(direction, grid), quarter_turns(direction, grid))


def through_column(building: Building, level: int, at: Crossing) -> int | None:
    """The level on which the column that passes through a node's girders stands."""
    if (level - 1, at) in building.uprights:
        return level - 1
    return level if building.is_supported(level, at) else None


def node_axes(building: Building, level: int, at: Crossing) -> ColumnAxes:
    """Those of its column, or else of its first girder."""
    if (standing := through_column(building, level, at)) is not None:
        return column_axes(building, standing, at)
    runs = _grid_girders(building, level, at)
    return ColumnAxes(_as_x_axis(building, runs[0]) if runs else building.bearing, 0)


def column_offset(entry: e.Column) -> Point:
    return complex(entry.offset.x, entry.offset.y) * direction_at(entry.angle)


def offset_from_node(building: Building, level: int, at: Crossing) -> Point:
    """Of a column's centre. Its nodes lie on the centre of the lowest column of its stack."""
    lowest = level
    while (lowest - 1, at) in building.uprights:
        lowest -= 1
    own, first = (column_offset(building.uprights[k, at].entry) for k in (level, lowest))
    return own - first


def free_directions(building: Building, level: int, at: Crossing) -> list[Direction]:
    """Those in which the floor does not hold a column at a level, as in a void (吹抜け).

    A level with no girders is taken as a rigid floor, and so is a floor with no slabs where a
    girder meets the column.
    """
    runs = building.ending.get((level, at), [])
    if (level - 1, at) not in building.uprights:
        return []
    if any(building.slab_beside(run, sign) for run in runs for sign in (1, -1)):
        return []
    crossings = building.floor_at[level, at].crossings
    on_floor = [run for each in crossings for run in building.ending.get((level, each), ())]
    if not runs:
        along = node_axes(building, level, at).along
        return [along, 1j * along] if on_floor and not lies_in_slab(building, level, at) else []
    first, *others = map(building.direction, runs)
    if any(abs(cross(first, other)) > MIN_SINE for other in others):
        return []
    has_slab = any(building.slab_beside(run, sign) for run in on_floor for sign in (1, -1))
    return [1j * first] if has_slab else []


def main_directions(building: Building) -> tuple[Direction, Direction] | None:
    """Of the seismic cases x and y; None for the principal axes, which depend on the sizes."""
    angles = building.study.analysis.directions
    return None if angles == "principal" else (direction_at(angles[0]), direction_at(angles[1]))
