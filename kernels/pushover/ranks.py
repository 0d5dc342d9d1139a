"""Each member at the mechanism: its margins in shear and bond, and its rank (部材種別).

A member takes part in a push if it lies along it. One that lies across takes part where twist or a
rocking wall loads it heavily, and otherwise has no rank.
"""

from kernels.checks.joints import joint_eccentricity, sides_held
from kernels.constants import END, ENDS, FAILED, START, TINY, TOP, X, Y
from kernels.pushover import usage
from kernels.pushover.bond import column_bond, girder_bond, has_cut_offs
from kernels.pushover.cast_walls import column_overstrength
from kernels.pushover.further_load import load_further
from kernels.pushover.hinges import column_strength
from kernels.pushover.loads import lies_along
from kernels.pushover.records import (
    Bending,
    Member,
    PanelZone,
    PushedColumn,
    PushedGirder,
    PushedWall,
    Pushover,
    Rating,
)
from kernels.records.frame import Frame
from kernels.rules import joints, ranks, ultimate, ultimate_codes
from kernels.rules.girders import yield_moment
from kernels.rules.materials import shear_reduction
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.rules.ultimate_codes import HINGE_CASES, ONE_HINGE, TWO_HINGES
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    lane_not,
    larger,
    no_lanes,
    smaller,
    where,
)

STRESSED = 0.25  #: of its strength, the gain in moment from which a cross member takes part


@clause
def _lower(rating: Rating, rank: Lanes, cause: int) -> None:
    worse = (rank >= rating.rank) & (rank > ultimate_codes.A)
    rating.rank = where(worse, rank, rating.rank)
    rating.cause = where(worse, cause, rating.cause)


@clause
def _must_hold(rating: Rating, ratio: Lanes, cause: int) -> None:
    _lower(rating, where(ratio <= 1, ultimate_codes.A, ultimate_codes.D), cause)


@clause
def _hinges(state: Bending) -> Lanes:
    return state.hinged[START] + state.hinged[END]


@clause
def _takes_part(member: Member, strength: Lanes, strained: Mask) -> Mask:
    """`strained` is where it does so whatever its moments."""
    loaded = lies_along(member) | strained
    for end in range(ENDS):
        moment = member.states[ultimate_codes.RANKED].moment[end]
        loaded |= smaller(abs(moment), abs(moment - member.gravity[end])) > STRESSED * strength
    return loaded & (member.removed == 0)


@clause
def _unrank_unless(member: Member, sense: int, takes_part: Mask) -> None:
    rating = member.ratings[sense]
    rating.rank = where(takes_part, rating.rank, ultimate_codes.NO_RANK)
    rating.cause = where(takes_part, rating.cause, ultimate_codes.NO_CAUSE)
    rating.shear_ratio = where(takes_part, rating.shear_ratio, 0.0)
    rating.bond_ratio = where(takes_part, rating.bond_ratio, 0.0)
    rating.ties = where(takes_part, rating.ties, 0.0)
    for case in range(HINGE_CASES):
        rating.splitting[case] = where(member.removed > 0, 0.0, rating.splitting[case])


@clause
def ties_wanted(ratio: Lanes, pw: Lanes) -> Lanes:
    """A pw that cures a shortfall; 0 if there is none, or if no ties can."""
    return where((ratio > 1) & (pw <= SHORT_TIE_CAP), pw * (1 + 1e-9), 0.0)


@clause
def shear_margin(member: Member, shear: usage.Shear, demand: Lanes) -> tuple[Lanes, Lanes]:
    """The ratio, and the ties that it wants."""
    ratio = smaller(demand / usage.shear_strength(member, shear), FAILED)
    pw = ultimate.ties_for(
        demand / member.shear_terms.area - shear.stress, member.shear_terms.steel
    )
    return ratio, ties_wanted(ratio, pw)


@routine
def _rate_girder(frame: Frame, pushed: PushedGirder, sense: int) -> None:
    member = pushed.member
    group = pushed.group
    Fc = pushed.girder.section.concrete.Fc
    state = member.states[ultimate_codes.RANKED]
    rating = member.ratings[sense]
    shear = usage.girder_shear(pushed, state.moment)
    hinges = _hinges(state)
    rating.hinges = hinges
    reserve = pushed.reserve + pushed.wall_reserve
    rating.shear = shear.lateral + where(hinges > 0, reserve / member.clear, 0.0)
    demand = ultimate.girder_design_shear(pushed.Q0, rating.shear, hinges)
    rating.shear_ratio, ties = shear_margin(member, shear, demand)
    span = girder_bond(frame, group, member.clear)
    bond = where(hinges == 2, span.ratio[TWO_HINGES], span.ratio[ONE_HINGE])
    rating.bond_ratio = where((hinges > 0) | has_cut_offs(group), bond, 0.0)
    for case in range(HINGE_CASES):
        rating.splitting[case] = span.ratio[case]
    bond_ties = where(hinges == 2, span.ties[TWO_HINGES], span.ties[ONE_HINGE])
    rating.ties = larger(ties, ties_wanted(rating.bond_ratio, bond_ties))
    rating.stress_ratio = ranks.stress_ratio(pushed.Q0 + rating.shear, member.shear_terms.area, Fc)
    rating.rank = ultimate_codes.A
    rating.cause = ultimate_codes.NO_CAUSE
    _lower(rating, ranks.rank_of(rating.stress_ratio, ranks.GIRDER_STRESS), ultimate_codes.STRESS)
    _must_hold(rating, rating.bond_ratio, ultimate_codes.BOND)
    _must_hold(rating, rating.shear_ratio, ultimate_codes.SHEAR)
    strength = smaller(pushed.strength[TOP][START], pushed.strength[TOP][END])
    strained = (hinges > 0) | (rating.shear_ratio > 1)
    _unrank_unless(member, sense, _takes_part(member, strength, strained))


@routine
def _rate_joint(joint: PanelZone, sense: int) -> None:
    """In its own plane, if a girder of that plane takes part."""
    width = broadcast(0.0)
    for arm in joint.joint.girders:
        width += arm.section.b * (1 / len(joint.joint.girders))
    section = joint.below.spring.column.section
    b, D = section.side[1 - joint.below.axis], section.side[joint.below.axis]
    area = joints.joint_width(width, b, D, joint_eccentricity(joint.joint)) * D
    sides = max(sides_held(joint.joint), 1)
    joint.strength = shear_reduction(section.concrete.kind) * ultimate.joint_strength(
        sides, len(joint.above) > 0, joint.confined, section.concrete.Fc, area
    )
    shear = usage.joint_shear(joint, ultimate_codes.RANKED)
    takes_part = no_lanes()
    for index, beam in enumerate(joint.girders):
        end = joint.ends[index]
        state = beam.member.states[ultimate_codes.RANKED]
        hogs = (state.hinged[end] > 0) & ((2 * end - 1) * state.moment[end] > 0)
        slab_bars = beam.reserve / yield_moment(1.0, beam.member.shear_terms.depth)
        shear += where(hogs, abs(joint.cosines[index]) * slab_bars, 0.0)  # the push left them out
        if abs(joint.cosines[index]) > ultimate_codes.ALONG:
            takes_part |= beam.member.ratings[sense].rank != ultimate_codes.NO_RANK
    joint.usage = where(takes_part, ultimate.joint_design_shear(shear) / joint.strength, 0.0)


@clause
def _join_planes(joint: PanelZone, sense: int) -> None:
    ratio = joint.usage
    for other in joint.other:
        ratio = where(ratio > 0, ultimate.biaxial_usage(ratio, other.usage), ratio)
    joint.shear_ratio[sense] = ratio


@clause
def _column_shear(pushed: PushedColumn, sense: int) -> tuple[usage.Shear, Lanes, Mask]:
    """In this plane alone: its shear, its ratio with the margin, and whether it takes part."""
    member = pushed.member
    state = member.states[ultimate_codes.RANKED]
    N = pushed.spring.states[sense].moment[START]
    shear = usage.column_shear(pushed, state.moment, N)
    for cast in pushed.spring.column.cast[pushed.axis]:
        factor = column_overstrength(cast, pushed, N, column_strength(pushed, N))
        shear = usage.Shear(where(_hinges(state) > 0, factor, 1.0) * shear.lateral, shear.stress)
    demand = ultimate.column_design_shear(shear.lateral, _hinges(state))
    ratio = demand / usage.shear_strength(member, shear)
    strength = column_strength(pushed, pushed.spring.gravity)  # one that is pulled may have none
    return shear, ratio, _takes_part(member, strength, ratio > 1)


@routine
def _rate_column(frame: Frame, pushed: PushedColumn, sense: int) -> None:
    """It takes the lowest of its own rank and those of its girders, wherever the hinges form."""
    member = pushed.member
    section = pushed.spring.column.section
    axis = pushed.axis
    state = member.states[ultimate_codes.RANKED]
    rating = member.ratings[sense]
    Fc = section.concrete.Fc
    N = pushed.spring.states[sense].moment[START]
    hinges = _hinges(state)
    shear, own, takes_part = _column_shear(pushed, sense)
    ratio = own
    for other in pushed.other:
        _, across, counts = _column_shear(other, sense)
        ratio = where(counts, ultimate.biaxial_usage(own, across), own)
    strength = usage.shear_strength(member, shear)
    rating.hinges = hinges
    rating.shear = shear.lateral
    rating.strength = strength * (own + TINY) / (ratio + TINY)
    rating.shear_ratio, ties = shear_margin(member, shear, ratio * strength)
    rating.bond_ratio, bond_ties = column_bond(frame, pushed, hinges)
    rating.ties = larger(ties, ties_wanted(rating.bond_ratio, bond_ties))
    area = member.shear_terms.area + pushed.wing_area
    rating.stress_ratio = ranks.stress_ratio(rating.shear, area, Fc)
    rating.rank = ultimate_codes.A
    rating.cause = ultimate_codes.NO_CAUSE
    for girder in pushed.girders:
        _lower(rating, girder.member.ratings[sense].rank, ultimate_codes.GIRDER)
    pt = section.bars.count[axis] * section.bar.area / section.area
    _lower(rating, ranks.rank_of(pt, ranks.COLUMN_STEEL), ultimate_codes.STEEL)
    stockiness = section.side[axis] / pushed.height
    _lower(rating, ranks.rank_of(stockiness, ranks.COLUMN_STOCKINESS), ultimate_codes.STOCKY)
    axial = ranks.stress_ratio(N, section.area, Fc)
    _lower(rating, ranks.rank_of(axial, ranks.COLUMN_AXIAL), ultimate_codes.AXIAL)
    _lower(rating, ranks.rank_of(rating.stress_ratio, ranks.COLUMN_STRESS), ultimate_codes.STRESS)
    for joint in pushed.joints:
        _must_hold(rating, joint.shear_ratio[sense], ultimate_codes.JOINT)
    _must_hold(rating, rating.bond_ratio, ultimate_codes.BOND)
    _must_hold(rating, rating.shear_ratio, ultimate_codes.SHEAR)
    _unrank_unless(member, sense, takes_part)


@clause
def _share_rank(pushed: PushedColumn, sense: int) -> None:
    """A column that the push bends in both planes has the lower rank of the two."""
    rating = pushed.member.ratings[sense]
    for other in pushed.other:
        own = other.member.ratings[sense]
        worse = lies_along(pushed.member) & lies_along(other.member) & (own.rank > rating.rank)
        rating.rank = where(worse, own.rank, rating.rank)
        rating.cause = where(worse, own.cause, rating.cause)


@clause
def _wall_rank(pushed: PushedWall, stress_ratio: Lanes) -> Lanes:
    """A wall whose columns are too small to confine it has the limits of 壁式構造."""
    wall = pushed.wall
    lesser = smaller(wall.clear_length, wall.clear_height)
    confined = lesser > 0
    for column in wall.columns:
        section = column.section
        side = smaller(section.side[X], section.side[Y])
        confined &= ranks.confines_wall(section.area, side, wall.section.t, lesser)
    return where(
        confined,
        ranks.rank_of(stress_ratio, ranks.WALL_STRESS),
        ranks.rank_of(stress_ratio, ranks.UNFRAMED_WALL_STRESS),
    )


@clause
def _ranked_force(pushed: PushedWall, end: int, sense: int) -> Lanes:
    """N of a boundary column, under the wall's further load."""
    spring = pushed.springs[end]
    return spring.gravity + pushed.further * (spring.states[sense].moment[START] - spring.gravity)


@routine
def _rate_wall(pushed: PushedWall, sense: int) -> None:
    member = pushed.member
    wall = pushed.wall
    rating = member.ratings[sense]
    forces = _ranked_force(pushed, START, sense), _ranked_force(pushed, END, sense)
    shear = usage.wall_shear(
        pushed, member.states[ultimate_codes.RANKED].moment, forces[START], forces[END]
    )
    demand = ultimate.wall_design_shear(shear.lateral)
    rating.shear = shear.lateral
    rating.shear_ratio, ties = shear_margin(member, shear, demand)
    rating.ties = ties_wanted(rating.shear_ratio, ties * pushed.thickness / wall.section.t)
    area = wall.strength_reduction * wall.section.t * wall.length
    rating.stress_ratio = ranks.stress_ratio(shear.lateral, area, wall.section.concrete.Fc)
    rating.rank = ultimate_codes.A
    rating.cause = ultimate_codes.NO_CAUSE
    _lower(rating, _wall_rank(pushed, rating.stress_ratio), ultimate_codes.STRESS)
    for end in range(ENDS):
        _must_hold(
            rating, usage.crushing(pushed.springs[end], forces[end]), ultimate_codes.CRUSHING
        )
    slid = member.states[sense].hinged[END]
    if len(pushed.edges):  # or else its head has yielded in bending
        slid = where(abs(member.states[sense].moment[END]) < usage.PEAK * pushed.sliding, 0.0, slid)
    _must_hold(rating, rating.shear_ratio + slid, ultimate_codes.SHEAR)
    _unrank_unless(member, sense, _takes_part(member, pushed.sliding, rating.shear_ratio > 1))


@stage
def rank_members(pushover: Pushover) -> None:
    """A girder that frames a wall is part of it, and keeps rank A."""
    structure = pushover.structure
    sense = pushover.collapse.sense
    frame = structure.design.frame
    if not any_lane(structure.active > 0):
        return
    load_further(pushover.collapse)
    for girder in structure.girders:
        if not girder.girder.in_wall:
            _rate_girder(frame, girder, sense)
    for joint in structure.joints:
        _rate_joint(joint, sense)
    for joint in structure.joints:
        _join_planes(joint, sense)
    for column in structure.columns:
        if pushover.limit.own_curve or structure.design.Qun_distribution:
            for case in range(HINGE_CASES):
                ratio, _ = column_bond(frame, column, broadcast(1.0 + case))
                column.member.ratings[sense].splitting[case] = ratio
        _rate_column(frame, column, sense)
    for column in structure.columns:
        _share_rank(column, sense)
    for wall in structure.walls:
        _rate_wall(wall, sense)
    brittle = unsound = no_lanes()
    for member in structure.members:
        brittle |= member.ratings[sense].rank == ultimate_codes.D
        unsound |= lane_not(member.ratings[sense].cause < ultimate_codes.CRUSHING)
    pushover.brittle = where(brittle, 1.0, 0.0)
    pushover.unsound = where(unsound, 1.0, 0.0)
