"""The members' stiffness, strength and gravity forces, with the bars as they stand."""

from kernels.analysis.geometry import joint_of, product
from kernels.analysis.spans import simple_moment
from kernels.analysis.stiffness import wall_shear_compliance
from kernels.checks import beam_strength, column_strength
from kernels.checks.column_strength import hoop_ratio
from kernels.checks.footings import area_of, holding_weight
from kernels.checks.walls import steel_ratio
from kernels.constants import (
    BOTTOM,
    END,
    ENDS,
    FACES,
    FRAME,
    GRAVITY,
    HAND,
    MIDDLE,
    SHORT,
    START,
    TOP,
    ZONES,
)
from kernels.pushover import cast_walls, piers, skeletons
from kernels.pushover.cracks import K11, K12, K22, Pair
from kernels.pushover.hinges import shifted
from kernels.pushover.loads import last_analysis
from kernels.pushover.records import (
    AxialSpring,
    Member,
    PushedColumn,
    PushedGirder,
    PushedWall,
    ShearTerms,
    SpanSection,
    Structure,
    SupportSpring,
)
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Concrete
from kernels.records.members import Column, Flexure, Girder
from kernels.rules import girders, ultimate, wall_type
from kernels.rules.materials import shear_reduction, yield_stress
from kernels.rules.shear import SHORT_TIE_CAP, shear_area
from kernels.rules.ultimate_codes import NEGATIVE, POSITIVE, UNLIMITED
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    larger,
    no_lanes,
    smaller,
    where,
)

SLIVER = 0.01  #: of its strength, what a girder keeps if gravity alone would collapse it
FIRM_GROUND = 100.0  #: the stiffness under a support that may lift, over that of its column


@clause
def _set_shear_terms(
    terms: ShearTerms, concrete: Concrete, b: Lanes, d: Lanes, at: Lanes, pw: Lanes
) -> None:
    """From the section, once the ties' `steel` is set."""
    pt = girders.tension_ratio(at, b, d)
    terms.concrete = shear_reduction(concrete.kind) * ultimate.concrete_term(pt, concrete.Fc)
    terms.ties = ultimate.tie_term(pw, terms.steel)
    terms.area = shear_area(b, d)
    terms.depth = d


@clause
def _place(member: Member, elastic: Flexure, faces: Pair, gravity: Pair) -> None:
    """From the nodes to the hinges. `faces` are distances, and `gravity` the nodal moments."""
    per_length = elastic.per_length
    start, end = faces[START] * per_length, faces[END] * per_length
    k = shifted((elastic.near[START], elastic.cross, elastic.near[END]), -start, -end)
    member.elastic[K11], member.elastic[K12], member.elastic[K22] = k
    member.element.flexure.per_length = per_length
    member.clear = (1 - start - end) / per_length
    total = gravity[START] + gravity[END]
    for side in range(ENDS):
        member.lever[side] = faces[side] / member.clear
        member.cracks.moment[side][POSITIVE] = UNLIMITED
        member.cracks.moment[side][NEGATIVE] = -UNLIMITED
        member.gravity[side] = gravity[side] - faces[side] * per_length * total
        member.low[side], member.high[side], member.relief[side] = -UNLIMITED, UNLIMITED, -UNLIMITED


@clause
def _slab_moment(girder: Girder, d: Lanes) -> Pair:
    """What the slab's top bars within 1 m add to Mu: a lower and an upper bound.

    The lower takes no more than half the slab, and its drop; and the lighter bars where either
    way may be the one along the girder.
    """
    lower = upper = broadcast(0.0)
    for flange in girder.beam.flanges:
        slab = flange.slab.section
        lever = larger(d - girder.detail.drop[flange.side], 0.0)
        for gap in flange.gaps:
            lighter = broadcast(UNLIMITED)
            heavier = broadcast(0.0)
            active = product(gap.factors)
            for slab_way in gap.ways:
                mesh = slab.meshes[slab_way][TOP]
                force = mesh.area * yield_stress(steel_of(slab.steel, mesh.db).short)
                lighter = smaller(force, lighter)
                heavier = larger(force, heavier)
            half = larger(0.5 * (gap.distance - larger(girder.section.b, gap.width.value)), 0.0)
            lower += active * lighter * smaller(half, girders.SLAB_BAR_REACH) * lever
            upper += active * heavier * girders.SLAB_BAR_REACH * d
    return girders.yield_moment(1.0, lower), girders.yield_moment(1.0, upper)


@routine
def girder_strengths(frame: Frame, pushed: PushedGirder) -> Mask:
    """Returns where any has changed."""
    section = pushed.girder.section
    terms = pushed.member.shear_terms
    changed = no_lanes()
    pushed.bare_strength[START] = pushed.bare_strength[END] = 0.0
    for face in range(FACES):
        stress = yield_stress(section.ft[face][SHORT])
        for zone in range(ZONES):
            force = section.bars.count[face][zone] * section.bar[face].area * stress
            d = beam_strength.depth_of(frame, section, section.bars, face, zone)
            strength = girders.yield_moment(force, d)
            slab = broadcast(0.0)
            if face == TOP:
                slab, _ = _slab_moment(pushed.girder, d)
                strength += slab
            for cast in pushed.girder.beam.cast:
                if zone != MIDDLE:
                    pushed.bare_strength[zone] = larger(pushed.bare_strength[zone], strength)
                force += slab / girders.yield_moment(1.0, d)
                strength = larger(strength, cast_walls.girder_moment(cast, face, zone, force, d))
            changed |= strength != pushed.strength[face][zone]
            pushed.strength[face][zone] = strength
    d = section.D
    counts = section.bars.count[TOP]
    for end in range(ENDS):
        d = smaller(beam_strength.depth_of(frame, section, section.bars, TOP, end), d)
    at = smaller(counts[START], counts[END]) * section.bar[TOP].area
    terms.steel = steel_of(section.tie_steel, section.bars.tie.db).shear_short
    pw = beam_strength.stirrup_ratio(section, section.bars)
    _set_shear_terms(terms, section.concrete, section.b, d, at, pw)
    lower, upper = _slab_moment(pushed.girder, d)
    pushed.reserve = upper - lower
    for cast in pushed.girder.beam.cast:
        pushed.wall_reserve = cast_walls.girder_reserve(cast, pushed)
    pushed.Q0 = larger(pushed.girder.beam.Q0[START], pushed.girder.beam.Q0[END])
    return changed


@clause
def _set_span_section(
    pushed: PushedGirder, section: SpanSection, faces: Pair, simple: Pair
) -> None:
    """Bars that are added in the middle count between the quarter points."""
    member = pushed.member
    bottom = pushed.strength[BOTTOM]
    share = broadcast(section.along)
    if not section.along:
        share = smaller(larger((section.at - faces[START]) / member.clear, 1e-3), 1 - 1e-3)
    moment = simple_moment(pushed.girder.beam, faces[START] + share * member.clear)
    moment -= (1 - share) * simple[START] + share * simple[END]
    strength = where(share >= 0.75, bottom[END], bottom[MIDDLE])
    section.share = share
    section.room = where(share <= 0.25, bottom[START], strength) - moment


@routine
def _limit_span(pushed: PushedGirder, faces: Pair, simple: Pair) -> None:
    """Under heavy gravity load the sagging hinge forms inside the span. Each end's sagging limit
    is lowered to the moment at which it does, with the far end at its hogging strength.

    A girder that gravity alone would collapse fails in bending; here it keeps a sliver of room.
    """
    member = pushed.member
    pinned = pushed.girder.pinned
    hogging = (
        (not pinned[START]) * pushed.strength[TOP][START],
        (not pinned[END]) * pushed.strength[TOP][END],
    )
    start, end = pushed.strength[BOTTOM][START], pushed.strength[BOTTOM][END]
    for section in member.span_sections:
        _set_span_section(pushed, section, faces, simple)
        s = section.share
        collapse = -(1 - s) * hogging[START] - s * hogging[END]
        section.room = larger((1 - SLIVER) * collapse, section.room)
        start = smaller((section.room + s * hogging[END]) / (1 - s), start)
        end = smaller((section.room + (1 - s) * hogging[START]) / s, end)
    if not pinned[START]:
        member.low[START] = -hogging[START]
        member.high[START] = start
    if not pinned[END]:
        member.low[END] = -end
        member.high[END] = hogging[END]
    if pinned[START] or pinned[END]:
        return
    for section in member.span_sections:
        s = section.share
        relief = member.relief
        for_start = ((1 - s) * start - section.room) / s
        for_end = (s * end - section.room) / (1 - s)
        relief[START] = where(s <= 0.5, larger(for_start, relief[START]), relief[START])
        relief[END] = where(s >= 0.5, larger(for_end, relief[END]), relief[END])


@clause
def _girder_face(girder: Girder, end: int) -> Lanes:
    """From the node to its hinge."""
    face = girder.beam.face[end]
    for cast in girder.beam.cast:
        face = face + cast.held[end]
    return (not girder.pinned[end]) * face


@routine
def _set_girder(structure: Structure, pushed: PushedGirder) -> None:
    girder = pushed.girder
    member = pushed.member
    forces = girder.forces[last_analysis(structure).index]
    faces = _girder_face(girder, START), _girder_face(girder, END)
    gravity = forces.M[GRAVITY][START], -forces.M[GRAVITY][END]
    _place(member, girder.flexure[FRAME], faces, gravity)
    simple = (
        simple_moment(girder.beam, faces[START]),
        simple_moment(girder.beam, girder.length - faces[END]),
    )
    member.gravity[START] += simple[START]
    member.gravity[END] -= simple[END]
    if not girder.in_wall:
        _limit_span(pushed, faces, simple)
        if structure.design.cracking and not girder.beam.slab_width:
            skeletons.set_girder_cracks(structure.design.frame, pushed)


@clause
def _set_wall_end(structure: Structure, spring: AxialSpring) -> Mask:
    steel, area, stiffness = piers.edge_terms(structure, spring)
    changed = spring.steel != steel
    spring.steel, spring.area, spring.stiffness = steel, area, stiffness
    spring.gravity = spring.column.forces[last_analysis(structure).index].N[GRAVITY]
    spring.low = -wall_type.yield_tension(steel, spring.gravity)
    spring.high = ultimate.compression_strength(area, spring.column.section.concrete.Fc, steel)
    return changed


@routine
def _set_spring(structure: Structure, spring: AxialSpring) -> Mask:
    if len(spring.at_end):
        return _set_wall_end(structure, spring)
    column = spring.column
    section = column.section
    steel = column_strength.steel_area(section) * yield_stress(section.ft[SHORT])
    tension = steel
    stiffness = column.spring.near[START]
    for wall in spring.walls:
        panel = wall.section.t * wall.strength_reduction * wall.clear_length
        mesh = steel_of(wall.section.steel, wall.section.mesh.db)
        tension += ultimate.wall_bar_tension(
            panel, steel_ratio(wall.section), yield_stress(mesh.short)
        )
        if not structure.design.cracking:
            stiffness += ultimate.wall_axial_stiffness(
                wall.section.concrete.E, wall.section.t, wall.length, wall.height.per_length
            )
    changed = (spring.low != -tension) | (spring.steel != steel)
    spring.steel = steel
    spring.area = section.area
    spring.stiffness = stiffness
    spring.low = -tension
    spring.high = ultimate.compression_strength(section.area, section.concrete.Fc, steel)
    spring.gravity = column.forces[last_analysis(structure).index].N[GRAVITY]
    return changed


@clause
def _column_face(column: Column, axis: int, end: int) -> Lanes:
    """From the node. Girders hang from the slab's top, unless the structural height is given."""
    joint = joint_of(column, end, axis)
    storey = column.storey
    if column.pinned[axis][end] or len(joint.girders) == 0:
        return broadcast(0.0)
    if storey.given_height:
        return 0.5 * joint.depth * column.height.secant
    top = storey.levels[end].axis_depth
    return (top if end == START else larger(joint.depth - top, 0.0)) * column.height.secant


@routine
def _set_column(structure: Structure, pushed: PushedColumn) -> Mask:
    member = pushed.member
    column = pushed.spring.column
    axis = pushed.axis
    section = column.section
    terms = member.shear_terms
    b, D = section.side[1 - axis], section.side[axis]
    at = section.bars.count[axis] * section.bar.area
    d = D - column_strength.bar_depth(section, section.bars, axis)
    face = at * yield_stress(section.ft[SHORT])
    changed = face != pushed.face_steel
    pushed.face_steel = face
    pushed.height = 0.0
    for piece in pushed.pieces:
        pushed.height += piece.height.length
        pushed.height -= _column_face(piece, axis, START) + _column_face(piece, axis, END)
    faces = _column_face(column, axis, START), _column_face(column, axis, END)
    for cast in column.cast[axis]:
        # A given structural height stretches the whole column.
        scale = (column.height.length - faces[START] - faces[END]) / cast.bare
        pushed.height = where(column.clear[axis] < cast.bare, column.clear[axis], pushed.height)
        faces = faces[START] + scale * cast.held[START], faces[END] + scale * cast.held[END]
    moments = column.forces[last_analysis(structure).index].nodal.M[axis][GRAVITY]
    _place(member, column.flexure[FRAME][axis], faces, (moments[START], -moments[END]))
    if structure.design.cracking:
        skeletons.set_column_cracks(pushed)
    terms.steel = column_strength.hoop_stress(section, section.bars)
    _set_shear_terms(terms, section.concrete, b, d, at, hoop_ratio(section, axis))
    terms.gross = section.area
    for cast in column.cast[axis]:
        cast_walls.set_wings(cast, pushed)
    return changed


@routine
def _set_wall(structure: Structure, pushed: PushedWall) -> None:
    wall = pushed.wall
    member = pushed.member
    terms = member.shear_terms
    t = wall.section.t
    Fc = wall.section.concrete.Fc
    height = wall.height.length
    ps = steel_ratio(wall.section)
    mesh = steel_of(wall.section.steel, wall.section.mesh.db)
    terms.steel = mesh.shear_short
    spring = member.element.flexure
    spring.near[START] = spring.cross = 0.0
    spring.near[END] = height / wall_shear_compliance(wall)
    spring.per_length = wall.height.per_length
    shear = wall.forces[last_analysis(structure).index].Q[GRAVITY]
    _place(member, spring, (broadcast(0.0), broadcast(0.0)), (broadcast(0.0), -shear * height))
    length = wall.clear_length
    area = t * length
    at = broadcast(UNLIMITED)
    deepest = broadcast(0.0)
    for end in range(ENDS):
        column = pushed.springs[end].column
        section = column.section
        depth = section.side[wall.axis ^ column.turned]
        share = pushed.shares[end]
        length += share * depth
        area += share * section.area
        at = smaller(column_strength.steel_area(section), at)
        deepest = larger(depth, deepest)
    te = ultimate.equivalent_thickness(area, length, t)
    d = ultimate.wall_effective_depth(length, deepest)
    for pier in wall.pier:  # a panel has its share of the whole wall's bars and depth
        length, area, te = broadcast(wall.length), t * wall.length, t
        d, at = wall_type.DEPTH * length, piers.end_steel(wall) * (wall.length / pier.length)
        pushed.cantilever_span = skeletons.cantilever_span(
            structure, pushed, broadcast(pier.length)
        )
    pushed.thickness = te
    _set_shear_terms(terms, wall.section.concrete, te, d, at, smaller(ps, SHORT_TIE_CAP) * t / te)
    terms.area *= wall.strength_reduction
    terms.depth = length
    terms.gross = area
    # It slides at the most that any mesh could give it, so the push need not know how it fails.
    sigma = (
        pushed.shares[START] * pushed.springs[START].gravity
        + pushed.shares[END] * pushed.springs[END].gravity
    ) / area
    if len(wall.pier):
        sigma = piers.axial_stress(sigma)
    max_stress = ultimate.wall_shear_stress(terms.concrete, 1.0, sigma, Fc)
    max_stress += ultimate.tie_term(SHORT_TIE_CAP * t / te, terms.steel)
    limit = max_stress * terms.area * height
    member.low[END], member.high[END], pushed.sliding = -limit, limit, limit
    if structure.design.cracking:
        skeletons.set_wall_cracks(
            structure, pushed, sigma, ultimate.wall_secant(ps, mesh.short, Fc)
        )


@clause
def _set_support(frame: Frame, support: SupportSpring) -> None:
    support.stiffness = FIRM_GROUND * support.node.above[0].spring.near[START]
    for joint in support.node.joints:
        for wall in joint.walls:
            support.stiffness += FIRM_GROUND * len(wall.pier) * wall.spring.near[START]
    support.weight = support.reaction
    for pull_out in support.piles:
        support.weight += pull_out.value
    for footing in support.footing:
        support.weight += holding_weight(frame, footing, footing.t) * area_of(footing)


@clause
def _unbalance(structure: Structure, member: Member) -> None:
    shear = (member.gravity[START] + member.gravity[END]) / member.clear
    for link in member.element.sway:
        structure.unbalanced[link.unknown] += link.factor * shear


@clause
def _set_unbalanced(structure: Structure) -> None:
    """Moment distribution holds the floors still, so its columns' shears need not balance."""
    for unknown in range(len(structure.unbalanced)):
        structure.unbalanced[unknown] = 0.0
    for column in structure.columns:
        _unbalance(structure, column.member)
    for wall in structure.walls:
        _unbalance(structure, wall.member)


@stage
def set_members(structure: Structure) -> None:
    """Only a change of flexural strength calls for another push: ties have no part in one."""
    design = structure.design
    structure.changed = 0.0
    if not structure.reduced:
        structure.active = design.active * design.applies[structure.axis]
    if not any_lane(structure.active > 0):
        return
    changed = (design.round == 1) | structure.reduced
    for girder in structure.girders:
        changed |= girder_strengths(design.frame, girder)
    for spring in structure.springs:
        changed |= _set_spring(structure, spring)
    for column in structure.columns:
        changed |= _set_column(structure, column)
    for wall in structure.walls:
        _set_wall(structure, wall)
    if any_lane(changed):
        for girder in structure.girders:
            _set_girder(structure, girder)
    for support in structure.supports:
        _set_support(design.frame, support)
    if last_analysis(structure).method == HAND:
        _set_unbalanced(structure)
    structure.changed = where(changed, structure.active, 0.0)
