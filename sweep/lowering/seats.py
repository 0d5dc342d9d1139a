"""How a girder meets its columns: at what angle, and how far off their centres."""

import math

from kernels.constants import END, START, X, Y
from kernels.records.geometry import Plane
from kernels.records.members import Girder, GirderOffset, Seat
from sweep.model.axes import column_axes, column_offset, offset_from_node, through_column
from sweep.model.building import Building, Run
from sweep.model.plane import Direction, Point, components, cross, dot

ENDLESS = 1e9  #: the secant of a right angle


def plane_through(point: Point, direction: Direction) -> Plane:
    cos, sin = components(direction)
    return Plane(cos=cos, sin=sin, arm=cross(point, complex(cos, sin)))


def direction_of(plane: Plane) -> Direction:
    return complex(plane.cos, plane.sin)


def seat_of(building: Building, run: Run, end: int, secant: float) -> Seat:
    """Figures are rounded, so that girders that are alike share their simple beam."""
    at = run.ends[end]
    level = through_column(building, run.level, at)
    if level is None:
        return Seat(facing=run.axis)
    axes = column_axes(building, level, at)
    facing = run.axis ^ axes.turned
    into_span = building.direction(run) * (1 if end == START else -1)
    offset = offset_from_node(building, level, at)
    cosines = [round(dot(into_span, direction), 12) for direction in axes.directions]
    offsets = [
        math.copysign(1, cos) * dot(offset, way) * bool(cos)
        for cos, way in zip(cosines, axes.directions, strict=True)
    ]
    if building.uprights[level, at].entry.diameter:
        cosines = [float(axis == facing) for axis in (X, Y)]
        offsets = [dot(offset, into_span) * (axis == facing) for axis in (X, Y)]
    if abs(cosines[facing]) == secant == 1 and abs(offsets[facing]) < 1e-6:
        return Seat(facing=facing)
    return Seat(
        facing=facing,
        secants=[secant / abs(cos) if cos else ENDLESS for cos in cosines],
        offsets=[round(each, 6) for each in offsets],
        is_square=False,
    )


def offset_of(building: Building, run: Run, girder: Girder) -> GirderOffset | None:
    """None for a girder that is centred on its nodes and on its columns."""
    entry = building.girders[run].entry
    left = 1j * building.direction(run)
    given, centres = [entry.offset] * 2, [0.0, 0.0]
    for end in (START, END):
        at = run.ends[end]
        if (level := through_column(building, run.level, at)) is not None:
            own = dot(column_offset(building.uprights[level, at].entry), left)
            given[end] = 0.0 if entry.flush else round(entry.offset - own, 6)
            centres[end] = round(dot(offset_from_node(building, level, at), left), 6)
    if not (entry.flush or any(given) or any(centres)):
        return None
    return GirderOffset(
        detail=girder.detail,
        given=given,
        flush={"left": 1.0, "right": -1.0, None: 0.0}[entry.flush],
        centres=centres,
        columns=[[column.section for column in node.column] for node in girder.nodes],
        across=[1 - seat.facing for seat in girder.beam.seats],
    )
