"""Each member at the mechanism: its margins in shear and bond, and its rank (部材種別)."""

from kernels.constants import END, FAILED, START, X, Y
from kernels.pushover import usage
from kernels.pushover.bond import column_bond, girder_bond, has_cut_offs
from kernels.pushover.further_load import load_further
from kernels.pushover.records import (
    Bending,
    Member,
    PanelZone,
    PushedColumn,
    PushedGirder,
    PushedWall,
    Rating,
    Way,
)
from kernels.records.frame import Frame
from kernels.rules import joints, ranks, ultimate, ultimate_codes
from kernels.rules.girders import yield_moment
from kernels.rules.materials import shear_reduction
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, lane_not, larger, smaller, where


@clause
def _lower(rating: Rating, rank: Lanes, cause: int) -> None:
    worse = (rank >= rating.rank) & (rank > ultimate_codes.A)
    rating.rank, rating.cause = where(worse, rank, rating.rank), where(worse, cause, rating.cause)


@clause
def _must_hold(rating: Rating, ratio: Lanes, cause: int) -> None:
    _lower(rating, where(ratio <= 1, ultimate_codes.A, ultimate_codes.D), cause)


@clause
def _hinges(state: Bending) -> Lanes:
    return state.hinged[START] + state.hinged[END]


@clause
def ties_wanted(ratio: Lanes, pw: Lanes) -> Lanes:
    """A pw that cures a shortfall; 0 if there is none, or if no ties can."""
    return where((ratio > 1) & (pw <= SHORT_TIE_CAP), pw * (1 + 1e-9), 0.0)


@clause
def shear_margin(member: Member, shear: usage.Shear, demand: Lanes) -> tuple[Lanes, Lanes]:
    """The ratio, and the ties that it wants."""
    ratio = smaller(demand / usage.shear_strength(member, shear), FAILED)
    pw = ultimate.ties_for(demand / member.web.area - shear.stress, member.web.steel)
    return ratio, ties_wanted(ratio, pw)


@routine
def _rate_girder(frame: Frame, pushed: PushedGirder, back: int) -> None:
    member, group, fc = pushed.member, pushed.group, pushed.girder.section.concrete.Fc
    state, rating = member.states[ultimate_codes.RANKED], member.ratings[back]
    shear, hinges = usage.girder_shear(pushed, state.moment), _hinges(state)
    rating.hinges = hinges
    rating.shear = shear.lateral + where(hinges > 0, pushed.reserve / member.clear, 0.0)
    demand = pushed.simple + ultimate.girder_margin(hinges) * rating.shear
    rating.shear_ratio, ties = shear_margin(member, shear, demand)
    span = girder_bond(frame, group, member.clear)
    bond = where(hinges == 2, span.ratio[1], span.ratio[0])
    rating.bond_ratio = where((hinges > 0) | has_cut_offs(group), bond, 0.0)
    rating.splitting[0], rating.splitting[1] = span.ratio[0], span.ratio[1]
    bond_ties = where(hinges == 2, span.ties[1], span.ties[0])
    rating.ties = larger(ties, ties_wanted(rating.bond_ratio, bond_ties))
    rating.stress_ratio = (pushed.simple + rating.shear) / (member.web.area * fc)
    rating.rank, rating.cause = ultimate_codes.A, ultimate_codes.NO_CAUSE
    _lower(rating, ranks.rank_of(rating.stress_ratio, ranks.GIRDER_STRESS), ultimate_codes.STRESS)
    _must_hold(rating, rating.bond_ratio, ultimate_codes.BOND)
    _must_hold(rating, rating.shear_ratio, ultimate_codes.SHEAR)


@routine
def _rate_joint(joint: PanelZone, back: int) -> None:
    width = broadcast(0.0)
    for beam in joint.girders:
        width += beam.girder.section.b * (1 / len(joint.girders))
    section, axis = joint.below.strut.column.section, joint.below.axis
    area = (
        joints.joint_width(width, section.side[1 - axis], section.side[axis]) * section.side[axis]
    )
    joint.strength = shear_reduction(section.concrete.kind) * ultimate.joint_strength(
        len(joint.girders), len(joint.above) > 0, joint.confined, section.concrete.Fc, area
    )
    shear = usage.joint_shear(joint, ultimate_codes.RANKED)
    for index in range(len(joint.girders)):  # slab bars that the push left out, where they yield
        beam, end = joint.girders[index], joint.ends[index]
        state = beam.member.states[ultimate_codes.RANKED]
        hogs = (state.hinged[end] > 0) & ((2 * end - 1) * state.moment[end] > 0)
        shear += where(hogs, beam.reserve / yield_moment(1.0, beam.member.web.depth), 0.0)
    joint.shear_ratio[back] = ultimate.JOINT_MARGIN * shear / joint.strength


@routine
def _rate_column(frame: Frame, pushed: PushedColumn, back: int) -> None:
    """It takes the lowest of its own rank and those of its girders, wherever the hinges form."""
    member, section, axis = pushed.member, pushed.strut.column.section, pushed.axis
    state, rating, fc = (
        member.states[ultimate_codes.RANKED],
        member.ratings[back],
        section.concrete.Fc,
    )
    N, hinges = pushed.strut.states[back].moment[START], _hinges(state)
    shear = usage.column_shear(pushed, state.moment, N)
    rating.hinges = hinges
    rating.shear = shear.lateral
    rating.strength = usage.shear_strength(member, shear)
    demand = ultimate.column_margin(hinges) * rating.shear
    rating.shear_ratio, ties = shear_margin(member, shear, demand)
    rating.bond_ratio, bond_ties = column_bond(frame, pushed, hinges)
    rating.ties = larger(ties, ties_wanted(rating.bond_ratio, bond_ties))
    rating.stress_ratio = rating.shear / (member.web.area * fc)
    rating.rank, rating.cause = ultimate_codes.A, ultimate_codes.NO_CAUSE
    for girder in pushed.girders:
        _lower(rating, girder.member.ratings[back].rank, ultimate_codes.GIRDER)
    pt = section.bars.count[axis] * section.bar.area / section.area
    _lower(rating, ranks.rank_of(pt, ranks.COLUMN_STEEL), ultimate_codes.STEEL)
    stockiness = section.side[axis] / member.clear
    _lower(rating, ranks.rank_of(stockiness, ranks.COLUMN_STOCKINESS), ultimate_codes.STOCKY)
    _lower(rating, ranks.rank_of(N / (section.area * fc), ranks.COLUMN_AXIAL), ultimate_codes.AXIAL)
    _lower(rating, ranks.rank_of(rating.stress_ratio, ranks.COLUMN_STRESS), ultimate_codes.STRESS)
    for joint in pushed.joints:
        _must_hold(rating, joint.shear_ratio[back], ultimate_codes.JOINT)
    _must_hold(rating, rating.bond_ratio, ultimate_codes.BOND)
    _must_hold(rating, rating.shear_ratio, ultimate_codes.SHEAR)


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
def _ranked_force(pushed: PushedWall, end: int, back: int) -> Lanes:
    """N of a boundary column, under the wall's further load."""
    strut = pushed.struts[end]
    return strut.gravity + pushed.further * (strut.states[back].moment[START] - strut.gravity)


@routine
def _rate_wall(pushed: PushedWall, back: int) -> None:
    member, wall, rating = pushed.member, pushed.wall, pushed.member.ratings[back]
    forces = _ranked_force(pushed, START, back), _ranked_force(pushed, END, back)
    shear = usage.wall_shear(
        pushed, member.states[ultimate_codes.RANKED].moment, forces[START], forces[END]
    )
    demand = ultimate.WALL_MARGIN * shear.lateral
    rating.shear = shear.lateral
    rating.shear_ratio, ties = shear_margin(member, shear, demand)
    rating.ties = ties_wanted(rating.shear_ratio, ties * pushed.thickness / wall.section.t)
    area = wall.strength_reduction * wall.section.t * wall.length
    rating.stress_ratio = shear.lateral / (area * wall.section.concrete.Fc)
    rating.rank, rating.cause = ultimate_codes.A, ultimate_codes.NO_CAUSE
    _lower(rating, _wall_rank(pushed, rating.stress_ratio), ultimate_codes.STRESS)
    for end in range(2):
        _must_hold(rating, usage.crushing(pushed.struts[end], forces[end]), ultimate_codes.CRUSHING)
    _must_hold(rating, rating.shear_ratio + member.states[back].hinged[END], ultimate_codes.SHEAR)


@stage
def rank_members(way: Way) -> None:
    """A girder that frames a wall is part of it, and keeps rank A."""
    plane, back = way.plane, way.collapse.back
    frame = plane.route.frame
    if not any_lane(plane.open > 0):
        return
    load_further(way.collapse)
    for girder in plane.girders:
        if not girder.girder.in_wall:
            _rate_girder(frame, girder, back)
    for joint in plane.joints:
        _rate_joint(joint, back)
    for column in plane.columns:
        _rate_column(frame, column, back)
        for more in range(2 * plane.route.Qun_distribution):
            ratio = column_bond(frame, column, broadcast(1.0 + more))[0]
            column.member.ratings[back].splitting[more] = ratio
    for wall in plane.walls:
        _rate_wall(wall, back)
    brittle: Mask = way.brittle < 0
    unsound = brittle
    for member in plane.members:
        brittle |= member.ratings[back].rank == ultimate_codes.D
        unsound |= lane_not(member.ratings[back].cause < ultimate_codes.CRUSHING)
    way.brittle, way.unsound = where(brittle, 1.0, 0.0), where(unsound, 1.0, 0.0)
