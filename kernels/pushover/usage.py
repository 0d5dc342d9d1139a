"""How much of their strength the members use, in shear and in bending."""

from typing import NamedTuple

from kernels.constants import END, START, TINY
from kernels.pushover import piers
from kernels.pushover.cracks import Pair
from kernels.pushover.records import (
    AxialSpring,
    Member,
    PanelZone,
    Push,
    PushedColumn,
    PushedGirder,
    PushedWall,
)
from kernels.rules import joints, ranks, ultimate
from kernels.rules.girders import yield_moment
from kernels.rules.ultimate_codes import ONE_HINGE, TWO_HINGES, D
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, any_lane, broadcast, larger, smaller, where

NOW = -1  #: in place of a push: the state of the iteration in hand
PEAK = 0.99  #: of its greatest shear on the way to the mechanism, a wall is at its strength


class Shear(NamedTuple):
    """A member's shear in one state."""

    lateral: Lanes  #: QM, from the end moments
    stress: Lanes  #: its strength over b·j, but for the ties' term


@clause
def shear_strength(member: Member, shear: Shear) -> Lanes:
    return ultimate.shear_strength(shear.stress, member.shear_terms.ties, member.shear_terms.area)


@clause
def end_shear(member: Member, moments: list[Lanes]) -> tuple[Lanes, Lanes]:
    """The shear of these end moments, and the larger of them."""
    start, end = moments[START], moments[END]
    return abs(start + end) / member.clear, larger(abs(start), abs(end))


@clause
def girder_shear(pushed: PushedGirder, moments: list[Lanes]) -> Shear:
    terms = pushed.member.shear_terms
    Fc = pushed.girder.section.concrete.Fc
    shear, moment = end_shear(pushed.member, moments)
    span = ultimate.shear_span(moment, shear + pushed.Q0, terms.depth)
    return Shear(shear, ultimate.frame_shear_stress(terms.concrete, span, broadcast(0.0), Fc))


@clause
def column_shear(pushed: PushedColumn, moments: list[Lanes], N: Lanes) -> Shear:
    terms = pushed.member.shear_terms
    Fc = pushed.spring.column.section.concrete.Fc
    shear, moment = end_shear(pushed.member, moments)
    span = ultimate.shear_span(moment, shear, terms.depth)
    stress = ultimate.frame_shear_stress(terms.concrete, span, N / terms.gross, Fc)
    return Shear(shear, stress + pushed.wing_stress)


@clause
def wall_shear(pushed: PushedWall, moments: list[Lanes], start: Lanes, end: Lanes) -> Shear:
    """With these axial forces in its boundary columns, whose couple is its moment."""
    terms = pushed.member.shear_terms
    wall = pushed.wall
    springs = pushed.springs
    shear, _ = end_shear(pushed.member, moments)
    couple = ultimate.wall_moment(
        abs(start - springs[START].gravity - end + springs[END].gravity), wall.length
    )
    sigma = (pushed.shares[START] * start + pushed.shares[END] * end) / terms.gross
    span = ultimate.shear_span(couple, shear, terms.depth)
    if len(wall.pier):
        span, sigma = piers.shear_span(pushed, couple, shear), piers.axial_stress(sigma)
    Fc = wall.section.concrete.Fc
    return Shear(shear, ultimate.wall_shear_stress(terms.concrete, span, sigma, Fc))


@clause
def _usage(force: Lanes, gravity: Lanes, low: Lanes, high: Lanes) -> Lanes:
    """Of the strength that gravity leaves."""
    room = where(force > gravity, high - gravity, gravity - low)
    return abs(force - gravity) / larger(room, 1e-3 * (high - low) + TINY)


@clause
def _end_usage(member: Member, end: int) -> Lanes:
    moment, excess = member.moment[end], member.excess[end]
    low = where(excess < 0, moment, member.low[end])  # the span may yield first
    high = where(excess > 0, moment, member.high[end])
    return _usage(moment + excess, member.gravity[end], low, high)


@clause
def _end_usages(member: Member) -> Pair:
    return _end_usage(member, START), _end_usage(member, END)


@clause
def _biaxial_usage(first: Member, second: Member, end: int) -> Lanes:
    usage = ultimate.biaxial_usage(
        first.moment[end] / first.high[end], second.moment[end] / second.high[end]
    )
    beyond = abs(first.excess[end]) / first.high[end] + abs(second.excess[end]) / second.high[end]
    return usage + beyond


@clause
def _column_usages(pushed: PushedColumn) -> Pair:
    """In bending, by end."""
    for other in pushed.other:
        return (
            _biaxial_usage(pushed.member, other.member, START),
            _biaxial_usage(pushed.member, other.member, END),
        )
    return _end_usages(pushed.member)


@clause
def _bending_usage(member: Member) -> Lanes:
    return larger(_end_usage(member, START), _end_usage(member, END))


@clause
def _axial_usage(spring: AxialSpring) -> Lanes:
    return _usage(spring.force + spring.excess, spring.gravity, spring.low, spring.high)


@routine
def hinge_usage(push: Push) -> Lanes:
    """1 when the first hinge forms."""
    largest = broadcast(0.0)
    for member in push.structure.members:
        largest = larger(_bending_usage(member), largest)
    for spring in push.structure.springs:
        largest = larger(_axial_usage(spring), largest)
    return largest


@clause
def _bond_usage(member: Member, sense: int) -> Lanes:
    """Bars that would split the concrete before they yield do so at that share of their force."""
    start, end = member.moment[START], member.moment[END]
    start = start / (where(start > 0, member.high[START], member.low[START]) + TINY)
    end = end / (where(end > 0, member.high[END], member.low[END]) + TINY)
    rating = member.ratings[sense]
    share = where(rating.hinges == 2, 0.5 * (start + end), larger(start, end))
    return where(rating.bond_ratio > 1, rating.bond_ratio * share, 0.0)


@clause
def _is_brittle(member: Member, sense: int) -> bool:
    return any_lane(member.ratings[sense].rank == D)


@clause
def _brittle_bending(member: Member, sense: int, ends: Pair, axial: Lanes) -> Lanes:
    usage = larger(larger(larger(ends[START], ends[END]), _bond_usage(member, sense)), axial)
    return where(member.ratings[sense].rank == D, usage, 0.0)


@clause
def _brittle_wall(pushed: PushedWall, sense: int, shear: Lanes) -> Lanes:
    """After a boundary column yields, the girders around a wall may still raise its shear. One of
    rank D is at its greatest strength once it has yielded and that shear has stopped rising.
    """
    yielding = larger(_axial_usage(pushed.springs[START]), _axial_usage(pushed.springs[END]))
    usage = smaller(yielding, shear / (PEAK * pushed.greatest[sense] + TINY))
    return where(pushed.member.ratings[sense].rank == D, usage, 0.0)


@clause
def _splitting_at(member: Member, sense: int, ends: Pair) -> Lanes:
    ratios = member.ratings[sense].splitting
    one = where(ratios[ONE_HINGE] > 1, larger(ends[START], ends[END]), 0.0)
    return larger(where(ratios[TWO_HINGES] > 1, smaller(ends[START], ends[END]), 0.0), one)


@routine
def _splitting_usage(push: Push) -> Lanes:
    """The ranks come from the push to the mechanism. In one that takes another path, 1 when a
    member yields in a way that its bond would not stand.
    """
    largest = broadcast(0.0)
    for girder in push.structure.girders:
        member = girder.member
        largest = larger(_splitting_at(member, push.sense, _end_usages(member)), largest)
    for column in push.structure.columns:
        largest = larger(_splitting_at(column.member, push.sense, _column_usages(column)), largest)
    return largest


@clause
def crushing(spring: AxialSpring, N: Lanes) -> Lanes:
    """1 when a wall's boundary column carries all that its concrete can."""
    return ranks.stress_ratio(N, spring.area, spring.column.section.concrete.Fc)


@clause
def _moments(member: Member, push: int) -> list[Lanes]:
    return member.moment if push == NOW else member.states[push].moment


@clause
def _column_force(pushed: PushedColumn, push: int) -> Lanes:
    shear, _ = end_shear(pushed.member, _moments(pushed.member, push))
    return shear


@clause
def joint_shear(joint: PanelZone, push: int) -> Lanes:
    """The girders' bar forces, less the columns' mean shear; at the end of a push, or NOW."""
    force = broadcast(0.0)
    shear = _column_force(joint.below, push)
    for index, end in enumerate(joint.ends):
        member = joint.girders[index].member
        moment = _moments(member, push)[end]
        if len(joint.girders[index].girder.beam.cast):  # a spandrel lengthens only the lever
            most = joint.girders[index].bare_strength[end]
            moment = smaller(larger(moment, -most), most)
        force += joint.cosines[index] * moment / yield_moment(1.0, member.shear_terms.depth)
    for upper in joint.above:
        shear = 0.5 * (shear + _column_force(upper, push))
    return joints.joint_shear(force, shear)


@clause
def _column_shear_usage(pushed: PushedColumn) -> Lanes:
    shear = column_shear(pushed, pushed.member.moment, pushed.spring.force)
    return (1 - pushed.member.removed) * shear.lateral / shear_strength(pushed.member, shear)


@clause
def _column_usage(spring: AxialSpring, sense: int) -> Lanes:
    largest = in_shear = broadcast(0.0)
    for pushed in spring.planes:
        in_shear = ultimate.biaxial_usage(in_shear, _column_shear_usage(pushed))
        if _is_brittle(pushed.member, sense):
            ends = _column_usages(pushed)
            usage = _brittle_bending(pushed.member, sense, ends, _axial_usage(spring))
            largest = larger(usage, largest)
    return larger(in_shear, largest)


@clause
def _wall_usage(wall: PushedWall, sense: int) -> Lanes:
    start, end = wall.springs[START], wall.springs[END]
    shear = wall_shear(wall, wall.member.moment, start.force, end.force)
    sliding = where(wall.member.removed > 0, 0.0, _bending_usage(wall.member))
    if len(wall.edges):  # its limit may be that of its head in bending
        sliding = abs(wall.member.moment[END]) / wall.sliding
    largest = larger(shear.lateral / shear_strength(wall.member, shear), sliding)
    largest = larger(larger(crushing(start, start.force), crushing(end, end.force)), largest)
    return larger(_brittle_wall(wall, sense, shear.lateral), largest)


@routine
def brittle_usage(push: Push) -> Lanes:
    """1 when any member or joint reaches its shear strength, or a member of rank D its greatest
    strength in bending, bond or compression.
    """
    structure = push.structure
    largest = _splitting_usage(push) if push.own_curve else broadcast(0.0)
    for girder in structure.girders:
        if not girder.girder.in_wall:
            member = girder.member
            shear = girder_shear(girder, member.moment)
            largest = larger((girder.Q0 + shear.lateral) / shear_strength(member, shear), largest)
            if _is_brittle(member, push.sense):
                usage = _brittle_bending(member, push.sense, _end_usages(member), broadcast(0.0))
                largest = larger(usage, largest)
    for spring in structure.springs:
        largest = larger(_column_usage(spring, push.sense), largest)
    for wall in structure.walls:
        largest = larger(_wall_usage(wall, push.sense), largest)
    for joint in structure.joints:
        joint.usage = joint_shear(joint, NOW) / joint.strength
    for joint in structure.joints:
        usage = joint.usage
        for other in joint.other:
            usage = ultimate.biaxial_usage(usage, other.usage)
        largest = larger(usage, largest)
    return largest
