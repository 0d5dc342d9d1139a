"""The outlines of RC members: sizes with the added concrete, clear spans and self weights."""

import math

from kernels.constants import (
    ADDED_LEFT,
    ADDED_RIGHT,
    BOTTOM,
    END,
    ENDS,
    LEFT,
    RIGHT,
    START,
    TOP,
    X,
    Y,
)
from kernels.records.frame import Frame
from kernels.records.members import BeamDetail, ColumnDetail, GirderOffset, Seat, SimpleBeam
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller


@clause
def _outline_column(detail: ColumnDetail) -> None:
    section = detail.section
    for axis in (X, Y):
        detail.outer[axis] = (
            section.size[axis] + detail.added[ENDS * axis + START] + detail.added[ENDS * axis + END]
        )
    fullness = 0.25 * math.pi if section.round else 1.0
    detail.area = fullness * detail.outer[X] * detail.outer[Y]
    detail.girth = 2 * fullness * (detail.outer[X] + detail.outer[Y])
    detail.self_weight.dead = section.concrete.weight * detail.area + detail.finish * detail.girth
    section.area = fullness * section.size[X] * section.size[Y]
    for axis in (X, Y):
        section.side[axis] = section.size[axis] * math.sqrt(fullness)
        detail.structural_side[axis] = section.side[axis]
        detail.side[axis] = detail.outer[axis] * math.sqrt(fullness)


@clause
def _beam_weight(detail: BeamDetail, slab: Lanes) -> Lanes:
    """For unit length. The slab's share of the section is weighed with the floor."""
    concrete = detail.section.concrete.weight * detail.width * larger(detail.depth - slab, 0.0)
    return concrete + detail.finish * (detail.width + 2 * detail.depth)


@clause
def column_face(seat: Seat, side: list[Lanes]) -> Lanes:
    """From a node to where its girder leaves a column of these sides."""
    if seat.is_square:
        return 0.5 * side[seat.facing]
    through_x = (0.5 * side[X] + seat.offsets[X]) * seat.secants[X]
    return larger(smaller(through_x, (0.5 * side[Y] + seat.offsets[Y]) * seat.secants[Y]), 0.0)


@clause
def _measure_offset(offset: GirderOffset) -> None:
    detail = offset.detail
    shift = broadcast(0.0)
    for end in (START, END):
        offset.eccentricity[end] = offset.given[end]
        for column in offset.columns[end]:
            offset.eccentricity[end] += (
                offset.flush * 0.5 * (column.size[offset.across[end]] - detail.b)
            )
        shift += offset.centres[end] + offset.eccentricity[end]
    for side in (LEFT, RIGHT):
        moved = shift if side == LEFT else -shift
        offset.b[side] = detail.b + moved
        offset.width[side] = detail.width + moved


@clause
def _measure_girder(beam: SimpleBeam) -> None:
    for end in (START, END):
        face = broadcast(0.0)
        for column in beam.columns[end]:
            face = column_face(beam.seats[end], column.side)
        for other in beam.stops[end]:
            face = larger(face, 0.5 * other.b)
        beam.face[end] = face
        beam.half[end] = 0.5 * beam.length - face
    beam.clear = beam.half[START] + beam.half[END]
    slab = broadcast(0.0)
    for flange in beam.flanges:
        slab += flange.slab.section.t * (1 / len(beam.flanges))
    beam.slab = slab
    beam.self_weight.dead = _beam_weight(beam.detail, slab)


@stage
def measure_sections(frame: Frame) -> None:
    for column in frame.column_details:
        _outline_column(column)
    for beam in frame.beam_details:
        beam.b = beam.section.b
        beam.D = beam.section.D
        beam.depth = beam.D + beam.added[TOP] + beam.added[BOTTOM]
        beam.width = beam.b + beam.added[ADDED_LEFT] + beam.added[ADDED_RIGHT]
    for offset in frame.offsets:
        _measure_offset(offset)
    for slab in frame.slab_details:
        slab.thickness = slab.section.t + slab.added
        for load in slab.loads:
            load.dead = slab.section.concrete.weight * slab.thickness + slab.finish
    for simple in frame.simple_beams:
        _measure_girder(simple)
    for span in frame.spans:
        clear = broadcast(span.length)
        t = broadcast(0.0)
        for support in span.supports:
            clear -= 0.5 * support.value
        for slab in span.slab:
            t = slab.section.t
        span.clear = clear
        span.self_weight.dead = _beam_weight(span.detail, t)
    for wall in frame.walls:
        wall.t = wall.section.t
        wall.face_weight = wall.section.concrete.weight * wall.section.t + wall.finish
