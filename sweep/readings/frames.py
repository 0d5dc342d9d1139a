"""The plane frames that elevations and moment diagrams show: each grid line, and each diagonal."""

from collections.abc import Iterator
from statistics import mode
from typing import NamedTuple

from sweep.model.building import Building, Run, Spot
from sweep.model.indices import X, Y
from sweep.model.places import Box, Crossing, crossing
from sweep.model.plane import Direction, Point, dot, unit


class PlaneFrame(NamedTuple):
    """A frame that is not straight in plan is seen square to its mean direction."""

    name: str
    axis: int
    girders: list[Run]
    columns: list[Spot]
    walls: list[Run]  #: shear walls only
    direction: Direction
    stations: list[tuple[str, float]]  #: each crossing's name and its distance along the frame

    def distance(self, building: Building, spot: Spot) -> float:
        """Of a node, along the frame."""
        return dot(building.point(*spot), self.direction)


def usual_point(building: Building, at: Crossing) -> Point | None:
    """Where a crossing lies on most of its levels. None if it has no node and others have moved."""
    levels = [level for level in range(len(building.plans)) if (level, at) in building.floor_at]
    if not levels:
        return None if building.moves else building.point(0, at)
    return mode(building.point(level, at) for level in levels)


def line_crossings(building: Building, axis: int, line: int) -> list[Crossing]:
    """Of a grid line that runs along an axis."""
    return [crossing(axis, along, line) for along in range(len(building.lines.names[axis]))]


def _frame(
    building: Building, name: str, axis: int, names: dict[Crossing, str], diagonal: bool
) -> PlaneFrame:
    """Through the crossings in `names`."""

    def belongs(run: Run) -> bool:
        return bool(run.crosses) == diagonal and all(at in names for at in run.ends)

    girders = list(filter(belongs, building.girders))
    walls = [run for run, wall in building.walls.items() if wall.entry.kind == "shear"]
    chord = sum(end - start for start, end in map(building.segment, girders))
    direction = unit(chord) if chord else building.bearing * (1j if axis == Y else 1)
    points = {label: usual_point(building, at) for at, label in names.items()}
    return PlaneFrame(
        name,
        axis,
        girders,
        columns=[(level, at) for level, at in building.columns if at in names],
        walls=list(filter(belongs, walls)),
        direction=direction,
        stations=[
            (label, dot(at, direction))
            for label, at in points.items()
            if at is not None and (diagonal or label in building.lines.written[axis])
        ],
    )


def plane_frames(building: Building) -> Iterator[PlaneFrame]:
    """Those along X, those along Y, and then the diagonals."""
    lines = building.lines
    for axis, across in ((X, Y), (Y, X)):
        for line, name in enumerate(lines.names[across]):
            names = dict(zip(line_crossings(building, axis, line), lines.names[axis], strict=True))
            frame = _frame(building, name, axis, names, diagonal=False)
            if frame.girders or frame.columns:
                yield frame
    for box, axis in {run.box: run.axis for run in building.girders if run.crosses}.items():
        names = {at: lines.label(Box(at, at)) for at in box}
        yield _frame(building, lines.label(box), axis, names, diagonal=True)
