"""Each storey's Ds, Fes, Qun and Qu, 令82条の3."""

from kernels.constants import END, FAILED, NORMAL, PENTHOUSE, TINY
from kernels.jit import clause, routine, stage
from kernels.lanes import Lanes, any_lane, larger, spread, unless, where
from kernels.records.checks import rate_where
from kernels.ultimate import codes, factors
from kernels.ultimate.records import Capacity, Member, Plane, Push, Tier, Way

MOVING = 0.1  #: a storey is part of a mechanism if it drifts by this share of the most


@stage
def set_storey_loads(plane: Plane) -> None:
    """Fs and Fe are those of the method that gives the larger Fes."""
    settings = plane.route.frame.settings
    for index in range(len(plane.tiers)):
        tier = plane.tiers[index]
        tier.Fs, tier.Fe = 0.0, 0.0
        for analysis in plane.analyses:
            result = analysis.storeys[index]
            Fs = factors.stiffness_factor(result.Rs[plane.axis])
            Fe = factors.eccentricity_factor(result.Re[plane.axis])
            worse = unless(Fs * Fe <= tier.Fs * tier.Fe)
            tier.Fs, tier.Fe = where(worse, Fs, tier.Fs), where(worse, Fe, tier.Fe)
            shear = analysis.loading.storeys[index].shear[plane.axis]
            tier.Qud = shear * factors.GREAT_EARTHQUAKE / settings.base_shear


@clause
def _set_pattern(push: Push, index: int, shear: Lanes) -> None:
    """A penthouse is only weight: its force acts on the roof."""
    carried = push.plane.tiers[index].storey.kind != PENTHOUSE
    push.traces[index].pattern = carried * (1 - 2 * push.back) * shear


@stage
def load_to_collapse(way: Way) -> None:
    way.collapse.wanted = way.plane.changed
    for index in range(len(way.plane.tiers)):
        _set_pattern(way.collapse, index, way.plane.tiers[index].Qud)


@clause
def _mechanism(way: Way) -> Lanes:
    """A member that fails in shear or bond leaves it partial, whatever the hinges show."""
    most, moving, storeys = spread(0.0), spread(0.0), 0
    for trace in way.collapse.traces:
        most = larger(trace.gain, most)
    for index in range(len(way.storeys)):
        if way.plane.tiers[index].storey.kind == NORMAL:
            moving += where(way.collapse.traces[index].gain > MOVING * most, 1.0, 0.0)
            storeys += 1
    whole = where(way.unsound > 0, codes.PARTIAL, codes.OVERALL)
    return where(moving == storeys, whole, where(moving == 1, codes.ONE_STOREY, codes.PARTIAL))


Tally = tuple[Lanes, Lanes, Lanes, Lanes]  #: the shear of all, of rank A and of rank C; the worst


@clause
def _count(tally: Tally, member: Member, back: int) -> Tally:
    shear, rank = member.ratings[back].shear, member.ratings[back].rank
    return (
        tally[0] + shear,
        tally[1] + where(rank == codes.A, shear, 0.0),
        tally[2] + where(rank == codes.C, shear, 0.0),
        larger(rank, tally[3]),
    )


@clause
def _group(tally: Tally) -> Lanes:
    return factors.group_rank(tally[1] / tally[0], tally[2] / tally[0], tally[3])


@routine
def _rank_groups(tier: Tier, capacity: Capacity, back: int) -> None:
    columns = walls = (spread(TINY), spread(TINY), spread(0.0), spread(codes.NO_RANK))
    for column in tier.columns:
        columns = _count(columns, column.member, back)
    for wall in tier.walls:
        walls = _count(walls, wall.member, back)
    capacity.frame_group, capacity.wall_group = _group(columns), _group(walls)
    for girder in tier.girders:  # they have no column to pass their rank to
        capacity.frame_group = larger(girder.member.ratings[back].rank, capacity.frame_group)
    for member in tier.crossing:
        sound = member.ratings[back].cause < codes.CRUSHING
        capacity.frame_group = where(sound, capacity.frame_group, codes.D)


@routine
def _find_capacity(way: Way, index: int, by_limit: Lanes) -> None:
    """βu is the walls' share of Qu, always under the Ai distribution."""
    tier, capacity = way.plane.tiers[index], way.storeys[index]
    collapse = way.collapse.factor * abs(way.collapse.traces[index].pattern)
    capacity.Qu = where(
        by_limit > 0, way.limit.factor * abs(way.limit.traces[index].pattern), collapse
    )
    walls, early = spread(0.0), (by_limit > 0) & (way.by_Qun == 0)
    for wall in tier.walls:
        states = wall.member.states
        moment = where(
            early, states[way.limit.index].moment[END], states[way.collapse.index].moment[END]
        )
        walls += abs(moment) / wall.member.clear
    capacity.beta_u = walls / (where(early, capacity.Qu, collapse) + TINY)
    capacity.Ds = factors.structural_factor(
        capacity.frame_group, capacity.wall_group, capacity.beta_u
    )
    capacity.Qun = capacity.Ds * tier.Fs * tier.Fe * tier.Qud


@stage
def load_to_limit(way: Way) -> None:
    """Qu needs a push of its own under a drift limit, with a member of rank D, or under the Qun
    distribution. That is allowed only where the Ai distribution gives an overall mechanism.
    """
    route = way.plane.route
    way.ready = where(route.again > 0, 0.0, route.open)
    way.limit.wanted = 0.0
    if not any_lane(way.ready > 0):
        return
    way.mechanism = _mechanism(way)
    allowed = (way.mechanism == codes.OVERALL) & (way.collapse.ending == codes.AT_MECHANISM)
    way.by_Qun = where(allowed & route.Qun_distribution, 1.0, 0.0)
    way.by_limit = where((way.by_Qun + way.brittle > 0) | (route.drift > 0), 1.0, 0.0)
    way.limit.wanted, way.limit.by_Qun = way.ready * way.by_limit, way.by_Qun
    scale = spread(1.0)
    for index in range(len(way.storeys) - 1, -1, -1):
        tier, capacity = way.plane.tiers[index], way.storeys[index]
        _rank_groups(tier, capacity, way.collapse.back)
        _find_capacity(way, index, spread(0.0))
        if tier.storey.kind == NORMAL:  # a basement follows the storey above it
            scale = where(way.by_Qun > 0, capacity.Qun / tier.Qud, 1.0)
        _set_pattern(way.limit, index, scale * tier.Qud)


@stage
def find_capacities(way: Way) -> None:
    if any_lane(way.ready > 0):
        for index in range(len(way.storeys)):
            _find_capacity(way, index, way.by_limit)


@stage
def check_capacities(way: Way) -> None:
    """Qu ≥ Qun, from pushes that reached their end."""
    route, tag = way.plane.route, spread(way.case)
    for index in range(len(way.storeys)):
        if way.plane.tiers[index].storey.kind == NORMAL:
            check, capacity = route.capacity[index][way.plane.axis], way.storeys[index]
            rate_where(route.applies > 0, check, capacity.Qun, capacity.Qu, tag)
    lost = (way.by_limit > 0) & (way.limit.ending == codes.DIVERGED)
    lost |= way.collapse.ending == codes.DIVERGED
    rate_where(route.applies > 0, route.convergence, where(lost, FAILED, 0.0), spread(1.0), tag)
