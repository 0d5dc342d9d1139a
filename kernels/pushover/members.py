"""The members of a plane: stiffness, strength and gravity forces, with the bars as they stand."""

from kernels.analysis.geometry import product
from kernels.analysis.spans import simple_moment
from kernels.analysis.stiffness import wall_shear_compliance
from kernels.checks import beam_strength, column_strength
from kernels.checks.column_strength import hoop_ratio
from kernels.constants import BOTTOM, END, FRAME, GRAVITY, MIDDLE, SHORT, START, TINY, TOP, X, Y
from kernels.pushover.bond import stirrup_ratio
from kernels.pushover.hinges import shifted
from kernels.pushover.records import (
    AxialSpring,
    Member,
    Plane,
    PushedColumn,
    PushedGirder,
    PushedWall,
    Station,
)
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Concrete
from kernels.records.members import Column, Flexure, Girder, Wall
from kernels.rules import girders, ultimate
from kernels.rules.columns import bar_total
from kernels.rules.materials import shear_reduction
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.rules.stiffness import cracked_stiffness_factor
from kernels.rules.ultimate_codes import UNLIMITED
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, larger, smaller, where

Pair = tuple[Lanes, Lanes]
SLIVER = 0.01


@clause
def wall_ratio(wall: Wall) -> Lanes:
    return wall.section.mesh_layers * wall.section.mesh.area / wall.section.t


@clause
def _concrete_term(pt: Lanes, concrete: Concrete) -> Lanes:
    return shear_reduction(concrete.kind) * ultimate.concrete_term(pt, concrete.Fc)


@clause
def _place(member: Member, elastic: Flexure, scale: Lanes, faces: Pair, gravity: Pair) -> None:
    """From the nodes to the hinges. `faces` are distances, and `gravity` the nodal moments."""
    per_length = elastic.per_length
    start, end = faces[START] * per_length, faces[END] * per_length
    k = scale * elastic.near[START], scale * elastic.cross, scale * elastic.near[END]
    member.near[START], member.cross, member.near[END] = shifted(k, -start, -end)
    member.element.flexure.per_length = per_length
    member.clear = (1 - start - end) / per_length
    for own in range(2):
        member.lever[own] = faces[own] / member.clear
        member.carry[own] = where(member.near[own] > 0, member.cross / member.near[own], 0.0)
        member.gravity[own] = gravity[own] - faces[own] * per_length * (gravity[0] + gravity[1])
        member.low[own], member.high[own], member.relief[own] = -UNLIMITED, UNLIMITED, -UNLIMITED


@clause
def _slab_moment(girder: Girder, d: Lanes) -> Pair:
    """What the slab's top bars within 1 m add to Mu: at least, and at most.

    The least takes no more than half the slab, and its drop; and the lighter bars where either
    way may be the one along the girder.
    """
    least, most = broadcast(0.0), broadcast(0.0)
    for flange in girder.beam.flanges:
        slab, lever = flange.slab.section, larger(d - girder.detail.drop[flange.side], 0.0)
        for gap in flange.gaps:
            lighter, heavier, active = broadcast(UNLIMITED), broadcast(0.0), product(gap.factors)
            for way in gap.ways:
                mesh = slab.meshes[way][TOP]
                force = mesh.area * ultimate.yield_stress(steel_of(slab.steel, mesh.db).short)
                lighter, heavier = smaller(force, lighter), larger(force, heavier)
            half = larger(0.5 * (gap.distance - larger(girder.section.b, gap.width.value)), 0.0)
            least += active * lighter * smaller(half, girders.SLAB_BAR_REACH) * lever
            most += active * heavier * girders.SLAB_BAR_REACH * d
    return girders.yield_moment(1.0, least), girders.yield_moment(1.0, most)


@routine
def girder_strengths(frame: Frame, pushed: PushedGirder) -> Mask:
    """Returns where any has changed."""
    section, web = pushed.girder.section, pushed.member.web
    changed = section.b < 0
    for face in range(2):
        stress = ultimate.yield_stress(section.ft[face][SHORT])
        for zone in range(3):
            force = section.bars.count[face][zone] * section.bar[face].area * stress
            d = beam_strength.depth_of(frame, section, section.bars, face, zone)
            strength = girders.yield_moment(force, d)
            if face == TOP:
                strength += _slab_moment(pushed.girder, d)[0]
            changed |= strength != pushed.strength[face][zone]
            pushed.strength[face][zone] = strength
    d, counts = section.D, section.bars.count[TOP]
    for end in range(2):
        d = smaller(beam_strength.depth_of(frame, section, section.bars, TOP, end), d)
    pt = smaller(counts[START], counts[END]) * section.bar[TOP].area / (section.b * d)
    web.concrete = _concrete_term(pt, section.concrete)
    web.steel = steel_of(section.tie_steel, section.bars.tie.db).shear_short
    web.ties = ultimate.tie_term(stirrup_ratio(section), web.steel)
    web.area, web.depth = section.b * girders.LEVER * d, d
    least, most = _slab_moment(pushed.girder, d)
    pushed.reserve = most - least
    pushed.simple = larger(pushed.girder.beam.Q0[START], pushed.girder.beam.Q0[END])
    return changed


@clause
def _set_station(pushed: PushedGirder, station: Station, faces: Pair, simple: Pair) -> None:
    """Bars that are added in the middle count between the quarter points."""
    member, bottom = pushed.member, pushed.strength[BOTTOM]
    share = broadcast(station.along)
    if not station.along:
        share = smaller(larger((station.at - faces[START]) / member.clear, 1e-3), 1 - 1e-3)
    moment = simple_moment(pushed.girder.beam, faces[START] + share * member.clear)
    moment -= (1 - share) * simple[START] + share * simple[END]
    strength = where(share >= 0.75, bottom[END], bottom[MIDDLE])
    station.share = share
    station.room = where(share <= 0.25, bottom[START], strength) - moment


@routine
def _limit_span(pushed: PushedGirder, faces: Pair, simple: Pair) -> None:
    """Under heavy gravity load the sagging hinge forms inside the span. Each end's sagging limit
    is lowered to the moment at which it does, with the far end at its hogging strength.

    A girder that gravity alone would collapse fails in bending; here it keeps a sliver of room.
    """
    member, pinned = pushed.member, pushed.girder.pinned
    hogging = (
        (not pinned[START]) * pushed.strength[TOP][START],
        (not pinned[END]) * pushed.strength[TOP][END],
    )
    start, end = pushed.strength[BOTTOM][START], pushed.strength[BOTTOM][END]
    for station in member.stations:
        _set_station(pushed, station, faces, simple)
        s = station.share
        collapse = -(1 - s) * hogging[START] - s * hogging[END]
        station.room = larger((1 - SLIVER) * collapse, station.room)
        start = smaller((station.room + s * hogging[END]) / (1 - s), start)
        end = smaller((station.room + (1 - s) * hogging[START]) / s, end)
    if not pinned[START]:
        member.low[START], member.high[START] = -hogging[START], start
    if not pinned[END]:
        member.low[END], member.high[END] = -end, hogging[END]
    if pinned[START] or pinned[END]:
        return
    for station in member.stations:
        s, relief = station.share, member.relief
        for_start = ((1 - s) * start - station.room) / s
        for_end = (s * end - station.room) / (1 - s)
        relief[START] = where(s <= 0.5, larger(for_start, relief[START]), relief[START])
        relief[END] = where(s >= 0.5, larger(for_end, relief[END]), relief[END])


@routine
def _set_girder(plane: Plane, pushed: PushedGirder) -> None:
    girder, member, scale = pushed.girder, pushed.member, broadcast(1.0)
    section, forces = girder.section, girder.forces[plane.analyses[len(plane.analyses) - 1].index]
    if plane.route.cracking and not (girder.in_wall or girder.beam.slab_width):
        steel = broadcast(0.0)
        for face in range(2):
            counts = section.bars.count[face]
            steel += 0.25 * (counts[START] + counts[END]) * section.bar[face].area
        pt, span = steel / (section.b * section.D), 0.5 * girder.beam.clear
        scale = cracked_stiffness_factor(section.concrete.n, pt, span, 0.9 * section.D, section.D)
    faces = (
        (not girder.pinned[START]) * girder.beam.face[START],
        (not girder.pinned[END]) * girder.beam.face[END],
    )
    gravity = forces.M[GRAVITY][START], -forces.M[GRAVITY][END]
    _place(member, girder.flexure[FRAME], scale, faces, gravity)
    simple = (
        simple_moment(girder.beam, faces[START]),
        simple_moment(girder.beam, girder.length - faces[END]),
    )
    member.gravity[START] += simple[START]
    member.gravity[END] -= simple[END]
    if not girder.in_wall:
        _limit_span(pushed, faces, simple)


@routine
def _set_strut(plane: Plane, strut: AxialSpring) -> Mask:
    column = strut.column
    section, counts = column.section, column.section.bars.count
    steel = bar_total(counts[X], counts[Y]) * section.bar.area
    steel *= ultimate.yield_stress(section.ft[SHORT])
    tension, stiffness = steel, column.spring.near[START]
    for wall in strut.walls:
        panel = wall.section.t * wall.strength_reduction * wall.clear_length
        mesh = steel_of(wall.section.steel, wall.section.mesh.db)
        tension += 0.5 * panel * wall_ratio(wall) * ultimate.yield_stress(mesh.short)
        if not plane.route.cracking:  # the area that gives the panel's second moment
            stiffness += (
                wall.section.concrete.E
                * wall.section.t
                * wall.length
                * column.storey.per_height
                / 6
            )
    changed = (strut.low != -tension) | (strut.steel != steel)
    strut.steel, strut.stiffness = steel, stiffness
    strut.low, strut.high = -tension, section.area * section.concrete.Fc + steel
    strut.gravity = column.forces[plane.analyses[len(plane.analyses) - 1].index].N[GRAVITY]
    return changed


@clause
def _column_face(column: Column, axis: int, end: int) -> Lanes:
    """From the node. Girders hang from the slab's top, unless the structural height is given."""
    joint, storey = column.nodes[end].joints[axis], column.storey
    if column.pinned[axis][end] or len(joint.girders) == 0:
        return broadcast(0.0)
    if storey.given_height:
        return 0.5 * joint.depth
    top = storey.levels[end].axis_depth
    return top if end == START else larger(joint.depth - top, 0.0)


@routine
def _set_column(plane: Plane, pushed: PushedColumn) -> Mask:
    member, column, axis = pushed.member, pushed.strut.column, pushed.axis
    section, web, fc = column.section, member.web, column.section.concrete.Fc
    b, D = section.side[1 - axis], section.side[axis]
    at = section.bars.count[axis] * section.bar.area
    d = D - column_strength.bar_depth(section, section.bars, axis)
    face = at * ultimate.yield_stress(section.ft[SHORT])
    changed, scale = face != pushed.face_steel, broadcast(1.0)
    pushed.face_steel = face
    if plane.route.cracking:
        axial, span = pushed.strut.gravity / (section.area * fc), 0.5 * column.clear[axis]
        scale = ultimate.column_secant(section.concrete.n, at / section.area, span, D, axial)
    faces = _column_face(column, axis, START), _column_face(column, axis, END)
    moments = column.forces[plane.analyses[len(plane.analyses) - 1].index].nodal.M[axis][GRAVITY]
    _place(member, column.flexure[FRAME][axis], scale, faces, (moments[START], -moments[END]))
    web.concrete = _concrete_term(at / (b * d), section.concrete)
    web.steel = steel_of(section.tie_steel, section.bars.tie.db).shear_short
    web.ties = ultimate.tie_term(hoop_ratio(section, axis), web.steel)
    web.area, web.depth, web.gross = b * girders.LEVER * d, d, section.area
    return changed


@routine
def _set_wall(plane: Plane, pushed: PushedWall) -> None:
    wall, member, web = pushed.wall, pushed.member, pushed.member.web
    t, fc, height = wall.section.t, wall.section.concrete.Fc, wall.storey.height
    ps, scale = wall_ratio(wall), broadcast(1.0)
    mesh = steel_of(wall.section.steel, wall.section.mesh.db)
    web.steel = mesh.shear_short
    if plane.route.cracking:
        scale = ultimate.wall_secant(ps, mesh.short, fc)
    spring = member.element.flexure
    spring.near[START], spring.cross, spring.near[END] = (
        0.0,
        0.0,
        height / wall_shear_compliance(wall),
    )
    spring.per_length = wall.storey.per_height
    shear = wall.forces[plane.analyses[len(plane.analyses) - 1].index].Q[GRAVITY]
    _place(
        member, spring, scale, (broadcast(0.0), broadcast(0.0)), (broadcast(0.0), -shear * height)
    )
    length, area = wall.clear_length, t * wall.clear_length
    at, deepest = broadcast(UNLIMITED), broadcast(0.0)
    for end in range(2):
        section, share = pushed.struts[end].column.section, pushed.shares[end]
        length, area = length + share * section.side[wall.axis], area + share * section.area
        counts = section.bars.count
        at = smaller(bar_total(counts[X], counts[Y]) * section.bar.area, at)
        deepest = larger(section.side[wall.axis], deepest)
    te, d = smaller(area / length, 1.5 * t), length - 0.5 * deepest
    pushed.thickness = te
    web.concrete = _concrete_term(at / (te * d + TINY), wall.section.concrete)
    web.ties = ultimate.tie_term(smaller(ps, SHORT_TIE_CAP) * t / te, web.steel)
    web.area, web.depth, web.gross = wall.strength_reduction * te * girders.LEVER * d, length, area
    # It slides at the most that any mesh could give it, so the push need not know how it fails.
    sigma = (
        pushed.shares[START] * pushed.struts[START].gravity
        + pushed.shares[END] * pushed.struts[END].gravity
    ) / area
    most = ultimate.wall_shear_stress(web.concrete, 1.0, sigma, fc)
    most += ultimate.tie_term(SHORT_TIE_CAP * t / te, web.steel)
    member.low[END], member.high[END] = -most * web.area * height, most * web.area * height


@stage
def set_members(plane: Plane) -> None:
    """Only a change of flexural strength calls for another push: ties have no part in one."""
    route = plane.route
    plane.changed = 0.0
    plane.open = route.open * route.applies[plane.axis]
    if not any_lane(plane.open > 0):
        return
    changed = route.round == 1
    for girder in plane.girders:
        changed |= girder_strengths(route.frame, girder)
    for strut in plane.struts:
        changed |= _set_strut(plane, strut)
    for column in plane.columns:
        changed |= _set_column(plane, column)
    for wall in plane.walls:
        _set_wall(plane, wall)
    if any_lane(changed):
        for girder in plane.girders:
            _set_girder(plane, girder)
    for tier in plane.tiers:
        sway = broadcast(0.0)
        for column in tier.columns:
            sway -= (
                column.member.gravity[START] + column.member.gravity[END]
            ) / column.member.clear
        for wall in tier.walls:
            sway -= wall.member.gravity[END] / wall.member.clear
        tier.sway = sway
    plane.changed = where(changed, plane.open, 0.0)
