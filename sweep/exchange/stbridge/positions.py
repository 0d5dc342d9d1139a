"""Where a building's members truly lie, for both reading and writing."""

from collections.abc import Iterator, Mapping, Sequence

from sweep.exchange.stbridge.shapes import Flat, Point, raised
from sweep.model.axes import (
    column_axes,
    column_offset,
    node_axes,
    offset_from_node,
    through_column,
)
from sweep.model.building import Building, CantileverRoot, Run
from sweep.model.places import Crossing, Plan
from sweep.model.plane import STRAIGHT, Direction, cross, dot

Reaches = Mapping[Run, Flat]  #: of cantilever slabs: from each one's girder to its edge


def node_point(building: Building, z: Sequence[float], level: int, at: Crossing) -> Point:
    """A node's structural centre. `z` are the levels' elevations."""
    return raised(building.point(level, at), z[level] + building.rise(level, at))


def girder_ends(building: Building, z: Sequence[float], run: Run) -> list[Point]:
    return [node_point(building, z, run.level, at) for at in run.ends]


def stack_offset(building: Building, level: int, at: Crossing) -> Flat:
    """From a crossing to its structural centre, which is that of the lowest column there."""
    for standing in (level - 1, level):
        if column := building.columns.get((standing, at)):
            return column_offset(column.entry) - offset_from_node(building, standing, at)
    return 0j


def eccentricities(building: Building, run: Run, offset: float, flush: str | None) -> list[float]:
    """How far a girder with these keys lies to the left of the structural centre at each end."""
    left = 1j * building.direction(run)
    b = building.girders[run].entry.b or 0.0
    found = []
    for at in run.ends:
        level = through_column(building, run.level, at)
        if level is None:
            found.append(offset)
        elif flush:
            across = 1 - (run.axis ^ column_axes(building, level, at).turned)
            inset = (building.columns[level, at].entry.sizes[across] - b) / 2
            centre = dot(offset_from_node(building, level, at), left)
            found.append(centre + (inset if flush == "left" else -inset))
        else:
            found.append(offset - dot(stack_offset(building, run.level, at), left))
    return found


def girder_eccentricities(building: Building, run: Run) -> list[float]:
    entry = building.girders[run].entry
    return eccentricities(building, run, entry.offset, entry.flush)


def cantilever_direction(building: Building, root: CantileverRoot) -> Direction:
    """It is square to its column."""
    return root.sign * node_axes(building, root.level, root.at).along * (1j if root.axis else 1)


def outward(building: Building, run: Run, sign: int) -> Direction:
    """Square to a girder, on its side towards +X or +Y (`sign` +1), or on the other."""
    return 1j * sign * run.left * building.direction(run)


def wall_corners(building: Building, z: Sequence[float], run: Run) -> list[Point]:
    """Along its foot, and back along its head. One with no node lies plumb with the other end."""

    def corner(level: int, other: int, at: Crossing) -> Point:
        if (level, at) in building.floor_at:
            return node_point(building, z, level, at)
        return raised(building.point(other, at), z[level] + building.rise(level, at))

    foot, head = run.level, run.level + 1
    return [corner(foot, head, at) for at in run.ends] + [
        corner(head, foot, at) for at in run.ends[::-1]
    ]


def outer_corners(
    building: Building, plans: Sequence[Plan], reaches: Reaches
) -> Iterator[tuple[list[Run], list[Flat]]]:
    """Each two cantilever slabs that turn an outer corner, and the outline between them."""
    for (level, at), ending in building.ending.items():
        runs = [run for run in ending if run in reaches]
        if len(runs) != 2:
            continue
        is_square = runs[0].axis != runs[1].axis and not any(run.crosses for run in runs)
        if is_square and plans[level].around(at) != 1:
            continue
        first, second = (reaches[run] for run in runs)
        away = building.direction(runs[1]) * (1 if runs[1].ends[0] == at else -1)
        sine = cross(first, second)
        if dot(first, away) > -STRAIGHT * abs(first) or abs(sine) < 1:
            continue
        mitre = 1j * (abs(second) ** 2 * first - abs(first) ** 2 * second) / sine
        is_mitred = cross(first, mitre) * sine > 0 and cross(mitre, second) * sine > 0
        centre = building.point(level, at)
        outline = [0j, first, *[mitre] * is_mitred, second]
        yield runs, [centre + corner for corner in outline[:: 1 if sine > 0 else -1]]
