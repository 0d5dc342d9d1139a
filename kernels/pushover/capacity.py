"""Each storey's Ds, Fes, Qun and Qu, 令82条の3."""

from kernels.analysis.pedestals import pedestal_lever, support_shear
from kernels.constants import END, LATERAL, NORMAL, PENTHOUSE, TINY
from kernels.pushover.further_load import MOVING
from kernels.pushover.pilotis import check_piloti
from kernels.pushover.records import Capacity, Member, Plane, Push, PushoverStorey, Way
from kernels.records.checks import Source, record_ratio_where, source
from kernels.rules import ranks, ultimate_codes
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, lane_not, larger, where


@clause
def _set_pedestals(plane: Plane) -> None:
    """The supports share the base shear as they do in the elastic analysis."""
    analysis, axis = plane.analyses[len(plane.analyses) - 1], plane.axis
    for pedestal in plane.pedestals:
        shear = support_shear(analysis, pedestal.node, axis, LATERAL + axis)
        lever = pedestal_lever(plane.route.frame, pedestal.footing, pedestal.node)
        pedestal.lever = lever * shear / analysis.loading.storeys[0].shear[axis]


@stage
def set_storey_loads(plane: Plane) -> None:
    """Fs and Fe are those of the method that gives the larger Fes."""
    settings = plane.route.frame.settings
    for index in range(len(plane.tiers)):
        tier = plane.tiers[index]
        tier.Fs, tier.Fe, tier.Re = 0.0, 0.0, 0.0
        for analysis in plane.analyses:
            result = analysis.storeys[index]
            Fs = ranks.Fs(result.Rs[plane.axis])
            Fe = ranks.eccentricity_factor(result.Re[plane.axis])
            worse = lane_not(Fs * Fe <= tier.Fs * tier.Fe)
            tier.Fs, tier.Fe = where(worse, Fs, tier.Fs), where(worse, Fe, tier.Fe)
            Re = result.Re[plane.axis]
            tier.Re = where((Re <= tier.Re) | lane_not(tier.Re >= 0), tier.Re, Re)  # a NaN stays
            shear = analysis.loading.storeys[index].shear[plane.axis]
            tier.Qud = shear * ranks.GREAT_EARTHQUAKE / settings.base_shear
    _set_pedestals(plane)


@clause
def _set_pattern(push: Push, index: int, shear: Lanes) -> None:
    """A penthouse is only weight: its force acts on the roof."""
    carried = push.plane.tiers[index].storey.kind != PENTHOUSE
    push.traces[index].pattern = carried * (1 - 2 * push.back) * shear


@stage
def load_to_collapse(way: Way) -> None:
    way.collapse.wanted = way.plane.changed
    way.additions = where(way.plane.route.round == 1, 0.0, way.additions)
    for index in range(len(way.plane.tiers)):
        _set_pattern(way.collapse, index, way.plane.tiers[index].Qud)


@clause
def _mechanism(way: Way) -> Lanes:
    """A member that fails in shear or bond leaves it partial, whatever the hinges show."""
    most, moving, storeys = broadcast(0.0), broadcast(0.0), 0
    for trace in way.collapse.traces:
        most = larger(trace.gain, most)
    for index in range(len(way.storeys)):
        if way.plane.tiers[index].storey.kind == NORMAL:
            moving += where(way.collapse.traces[index].gain > MOVING * most, 1.0, 0.0)
            storeys += 1
    whole = where(way.unsound > 0, ultimate_codes.PARTIAL, ultimate_codes.OVERALL)
    return where(
        moving == storeys,
        whole,
        where(moving == 1, ultimate_codes.ONE_STOREY, ultimate_codes.PARTIAL),
    )


Tally = tuple[Lanes, Lanes, Lanes, Lanes]  #: the shear of all, of rank A and of rank C; the worst


@clause
def _count(tally: Tally, member: Member, back: int) -> Tally:
    shear, rank = member.ratings[back].shear, member.ratings[back].rank
    return (
        tally[0] + shear,
        tally[1] + where(rank == ultimate_codes.A, shear, 0.0),
        tally[2] + where(rank == ultimate_codes.C, shear, 0.0),
        larger(rank, tally[3]),
    )


@clause
def _group(tally: Tally) -> Lanes:
    return ranks.group_rank(tally[1] / tally[0], tally[2] / tally[0], tally[3])


@routine
def _rank_groups(tier: PushoverStorey, capacity: Capacity, back: int) -> None:
    columns = walls = (
        broadcast(TINY),
        broadcast(TINY),
        broadcast(0.0),
        broadcast(ultimate_codes.NO_RANK),
    )
    for column in tier.columns:
        columns = _count(columns, column.member, back)
    for wall in tier.walls:
        walls = _count(walls, wall.member, back)
    capacity.frame_group, capacity.wall_group = _group(columns), _group(walls)
    for girder in tier.girders:  # they have no column to pass their rank to
        capacity.frame_group = larger(girder.member.ratings[back].rank, capacity.frame_group)
    for member in tier.crossing:
        sound = member.ratings[back].cause < ultimate_codes.CRUSHING
        capacity.frame_group = where(sound, capacity.frame_group, ultimate_codes.D)


@routine
def _find_capacity(way: Way, index: int, by_limit: Lanes) -> None:
    """βu is the walls' share of Qu, always under the Ai distribution."""
    tier, capacity = way.plane.tiers[index], way.storeys[index]
    collapse = way.collapse.factor * abs(way.collapse.traces[index].pattern)
    capacity.Qu = where(
        by_limit > 0, way.limit.factor * abs(way.limit.traces[index].pattern), collapse
    )
    walls, early = broadcast(0.0), (by_limit > 0) & (way.by_Qun == 0)
    for wall in tier.walls:
        states = wall.member.states
        moment = where(
            early, states[way.limit.index].moment[END], states[way.collapse.index].moment[END]
        )
        walls += abs(moment) / wall.member.clear
    capacity.beta_u = walls / (where(early, capacity.Qu, collapse) + TINY)
    capacity.Ds = ranks.Ds(capacity.frame_group, capacity.wall_group, capacity.beta_u)
    importance = way.plane.route.frame.settings.importance
    capacity.Qun = importance * capacity.Ds * tier.Fs * tier.Fe * tier.Qud


@stage
def load_to_limit(way: Way) -> None:
    """Qu needs a push of its own under a drift limit, with a member of rank D, or under the Qun
    distribution. That is allowed only where the Ai distribution gives an overall mechanism.
    """
    route = way.plane.route
    way.ready = where(route.again > 0, 0.0, way.plane.open)
    way.limit.wanted = 0.0
    if not any_lane(way.ready > 0):
        return
    way.mechanism = _mechanism(way)
    allowed = (way.mechanism == ultimate_codes.OVERALL) & (
        way.collapse.ending == ultimate_codes.AT_MECHANISM
    )
    way.by_Qun = where(allowed & route.Qun_distribution, 1.0, 0.0)
    way.by_limit = where((way.by_Qun + way.brittle > 0) | (route.drift > 0), 1.0, 0.0)
    way.limit.wanted, way.limit.by_Qun = way.ready * way.by_limit, way.by_Qun
    scale = broadcast(1.0)
    for index in range(len(way.storeys) - 1, -1, -1):
        tier, capacity = way.plane.tiers[index], way.storeys[index]
        _rank_groups(tier, capacity, way.collapse.back)
        _find_capacity(way, index, broadcast(0.0))
        if tier.storey.kind == NORMAL:  # a basement follows the storey above it
            scale = where(way.by_Qun > 0, capacity.Qun / tier.Qud, 1.0)
        _set_pattern(way.limit, index, scale * tier.Qud)


@stage
def find_capacities(way: Way) -> None:
    if any_lane(way.ready > 0):
        for index in range(len(way.storeys)):
            _find_capacity(way, index, way.by_limit)


@clause
def _check_ending(push: Push, applies: Mask, found: Source) -> None:
    """A lost push shows the drift that it was bound for, over the one that it reached."""
    lost, reached = push.ending == ultimate_codes.DIVERGED, broadcast(0.0)
    for trace in push.traces:
        reached = larger(trace.drift, reached)
    sought = where(lost, larger(1.1 * reached, ultimate_codes.LAST_DRIFT), 0.0)
    record_ratio_where(
        applies, push.plane.route.convergence, sought, where(lost, reached, 1.0), found
    )


@stage
def check_capacities(way: Way) -> None:
    """Qu ≥ Qun, from pushes that reached their end and that need not have twisted."""
    route, axis, found = way.plane.route, way.plane.axis, source(case=way.case)
    applies = route.applies[axis] > 0
    if not any_lane(applies):
        return
    for index in range(len(way.storeys)):
        tier, capacity = way.plane.tiers[index], way.storeys[index]
        if tier.storey.kind == NORMAL:
            record_ratio_where(
                applies, route.capacity[index][axis], capacity.Qun, capacity.Qu, found
            )
            most = broadcast(ranks.MAX_ECCENTRICITY)
            record_ratio_where(applies, route.twist[index][axis], tier.Re, most, found)
    for piloti in way.plane.pilotis:
        check_piloti(way, piloti)
    _check_ending(way.collapse, applies, found)
    _check_ending(way.limit, applies & (way.by_limit > 0), found)
