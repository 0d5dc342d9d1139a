"""The sizes of wings and spandrels, and what they add to the sections of columns and girders."""

from kernels.constants import BOTTOM, END, ENDS, EXACT, FACES, START, TOP
from kernels.records.cast_walls import NO_HINGES, CastColumn, CastGirder, CastWall
from kernels.records.frame import Frame, Storey
from kernels.rules import cast_walls as rules
from kernels.rules import stiffness
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import broadcast, larger, smaller, where

MIN_CLEAR = 100.0  #: what is left of a member between walls that would meet from its two sides


@clause
def _measure_wall(cast: CastWall) -> None:
    """Where a column reaches into an opening, the opening is that much narrower."""
    wall = cast.wall
    cast.depth[TOP] = larger(wall.clear_height - cast.head, 0.0)
    cast.depth[BOTTOM] = smaller(wall.clear_height, cast.sill)
    slits = larger(cast.slit_edges * wall.clear_length - cast.doors, 0.0)
    area = wall.clear_length * wall.clear_height - wall.opening_area
    for end in range(ENDS):
        side = cast.ends[end]
        beyond = side.edge - wall.along.beam.face[end] * (1 / wall.along.secant)
        height = max(side.head - side.sill, 0.0)
        side.length = larger(beyond, 0.0)
        side.wing = side.joined * side.length
        area += larger(-beyond, 0.0) * height
        if cast.slit_ends[end]:
            slits += larger(wall.clear_height - where(beyond > 0, 0.0, height), 0.0)
    cast.slit_length = slits
    wall.area = larger(area, 0.0)
    wall.self_weight.dead = wall.face_weight * wall.area + wall.opening_weight


@clause
def _measure_column(cast: CastColumn) -> None:
    """A wall holds a column only in compression, so it takes one on each side to do so always."""
    column = cast.column
    bare = column.clear[cast.axis]
    foot = head = wings = broadcast(0.0)
    held_foot = held_head = (len(cast.sides) - 1) * bare
    for side in cast.sides:
        hanging = larger(bare - side.head, 0.0)
        foot = larger(foot, side.sill)
        head = larger(head, hanging)
        held_foot = smaller(held_foot, side.cast.joined[BOTTOM] * side.sill)
        held_head = smaller(held_head, side.cast.joined[TOP] * hanging)
        wings += side.wing
    room = larger(bare - MIN_CLEAR, 0.0)
    cast.bare = bare
    cast.wings = wings
    cast.reach[START] = smaller(foot, room)
    cast.reach[END] = smaller(head, room - cast.reach[START])
    cast.held[START] = smaller(held_foot, cast.reach[START])
    cast.held[END] = smaller(held_head, cast.reach[END])
    column.clear[cast.axis] = bare - cast.reach[START] - cast.reach[END]
    cast.hinge_height = where(wings > 0, NO_HINGES, column.clear[cast.axis])


@clause
def _measure_girder(cast: CastGirder) -> None:
    beam = cast.girder.beam
    room = larger(beam.clear - MIN_CLEAR, 0.0)
    span = beam.clear
    for end in range(ENDS):
        reach = depth = broadcast(0.0)
        held = len(cast.walls[TOP]) * len(cast.walls[BOTTOM]) * beam.clear
        for face in range(FACES):
            for wall in cast.walls[face]:
                side = wall.ends[end]
                reach = larger(reach, side.wing)
                held = smaller(held, side.wing)
                depth += side.joined * wall.depth[1 - face]
        cast.reach[end] = smaller(reach, room)
        cast.held[end] = smaller(held, cast.reach[end])
        cast.depth[end] = depth
        room -= cast.reach[end]
        span -= cast.reach[end]
    cast.hinge_span = where(cast.depth[START] + cast.depth[END] > 0, NO_HINGES, span)


@clause
def _measure_areas(storey: Storey) -> None:
    for wing in storey.wings:
        side = wing.side
        t = side.cast.wall.section.t
        wing.area = rules.wing_area(t, side.wing, broadcast(side.head - side.sill))
    for mullion in storey.mullions:
        wall = mullion.wall
        mullion.length = mullion.span
        for side in mullion.beside:
            mullion.length = side.length
        mullion.area = rules.mullion_area(wall.section.t, mullion.length)
        if mullion.off_frame:
            wall.clear_length = mullion.length
            wall.area = mullion.length * wall.clear_height
            wall.self_weight.dead = wall.face_weight * wall.area


@stage
def measure_cast_walls(frame: Frame) -> None:
    for wall in frame.cast_walls:
        _measure_wall(wall)
    for column in frame.cast_columns:
        _measure_column(column)
    for girder in frame.cast_girders:
        _measure_girder(girder)
    for storey in frame.storeys:
        _measure_areas(storey)


@clause
def _stiffen_girder(frame: Frame, cast: CastGirder) -> None:
    beam = cast.girder.beam
    detail = beam.detail
    none = broadcast(0.0)
    bare = stiffness.rectangle(detail.b, detail.D, none)
    for flange in beam.flanges:
        width = where(frame.settings.slab_effect == EXACT, flange.width, 0.0)
        bare = stiffness.joined(bare, stiffness.rectangle(width, flange.slab.section.t, none))
    shape = bare
    start = end = none
    for face in range(FACES):
        for wall in cast.walls[face]:
            depth = wall.depth[1 - face]
            top = -depth if face == TOP else detail.D
            shape = stiffness.joined(shape, stiffness.rectangle(wall.wall.section.t, depth, top))
            unheld = rules.SLIT_REACH * depth + 0.25 * detail.D
            share = where(depth > 0, unheld / larger(beam.clear + 0.5 * detail.D, MIN_CLEAR), 0.0)
            start = larger(start, (not wall.ends[START].joined) * share)
            end = larger(end, (not wall.ends[END].joined) * share)
    walled = beam.inertia + stiffness.inertia(shape) - stiffness.inertia(bare)
    added = rules.stepped(beam.inertia, walled, start, end) - beam.inertia
    beam.inertia += added
    if detail.drop_to:
        beam.dropped_inertia += added
    beam.GA += beam.section.concrete.G * (shape.area - bare.area) * larger(1 - start - end, 0.0)


@stage
def add_spandrels(frame: Frame) -> None:
    """To the girders' section properties."""
    for girder in frame.cast_girders:
        _stiffen_girder(frame, girder)
