"""Each storey's Ds, Fes, Qun and Qu, 令82条の3."""

from typing import NamedTuple

from kernels.constants import END, NORMAL, TINY
from kernels.pushover.further_load import moving_gain
from kernels.pushover.loads import lies_along, set_shear
from kernels.pushover.pilotis import check_piloti
from kernels.pushover.records import Capacity, Member, Push, Pushover, PushoverStorey
from kernels.records.checks import Source, record_ratio_where, source
from kernels.rules import ranks, ultimate_codes, wall_type
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, larger, where


@stage
def load_to_collapse(pushover: Pushover) -> None:
    pushover.collapse.wanted = pushover.structure.changed
    pushover.additions = where(pushover.structure.design.round == 1, 0.0, pushover.additions)
    for index, storey in enumerate(pushover.structure.storeys):
        set_shear(pushover.collapse, index, storey.Qud)


@clause
def moving_storeys(pushover: Pushover) -> Lanes:
    """How many take part in the mechanism."""
    least_gain = moving_gain(pushover.collapse)
    moving = broadcast(0.0)
    for index, history in enumerate(pushover.collapse.histories):
        if pushover.structure.storeys[index].storey.kind == NORMAL:
            moving += where(history.gain > least_gain, 1.0, 0.0)
    return moving


@clause
def _mechanism(pushover: Pushover) -> Lanes:
    """A member that fails in shear or bond leaves it partial, whatever the hinges show."""
    moving = moving_storeys(pushover)
    storeys = 0
    for pushed in pushover.structure.storeys:
        storeys += pushed.storey.kind == NORMAL
    whole = where(pushover.unsound > 0, ultimate_codes.PARTIAL, ultimate_codes.OVERALL)
    return where(
        moving == storeys,
        whole,
        where(moving == 1, ultimate_codes.ONE_STOREY, ultimate_codes.PARTIAL),
    )


class Tally(NamedTuple):
    """Sums over those of a storey's columns, or of its walls, that lie along the push."""

    shear: Lanes
    shear_A: Lanes  #: in members of rank A
    shear_C: Lanes
    worst: Lanes  #: rank


@clause
def _count(tally: Tally, member: Member, sense: int) -> Tally:
    rating = member.ratings[sense]
    rank = where(lies_along(member), rating.rank, ultimate_codes.NO_RANK)
    shear = where(rank == ultimate_codes.NO_RANK, 0.0, rating.shear * abs(member.cos))
    return Tally(
        tally.shear + shear,
        tally.shear_A + where(rank == ultimate_codes.A, shear, 0.0),
        tally.shear_C + where(rank == ultimate_codes.C, shear, 0.0),
        larger(rank, tally.worst),
    )


@clause
def _group(tally: Tally) -> Lanes:
    return ranks.group_rank(tally.shear_A / tally.shear, tally.shear_C / tally.shear, tally.worst)


@routine
def _rank_groups(storey: PushoverStorey, capacity: Capacity, sense: int) -> None:
    columns = walls = Tally(
        broadcast(TINY),
        broadcast(TINY),
        broadcast(0.0),
        broadcast(ultimate_codes.NO_RANK),
    )
    worst = broadcast(ultimate_codes.NO_RANK)  # of those whose rank D counts wherever they lie
    for column in storey.columns:
        columns = _count(columns, column.member, sense)
        worst = larger(column.member.ratings[sense].rank, worst)
    for wall in storey.walls:
        walls = _count(walls, wall.member, sense)
        worst = where(
            lies_along(wall.member), worst, larger(wall.member.ratings[sense].rank, worst)
        )
    for girder in storey.girders:
        worst = larger(girder.member.ratings[sense].rank, worst)
    group = _group(columns)
    for girder in storey.lone_girders:  # they have no column to pass their rank to
        rank = girder.member.ratings[sense].rank
        group = where(lies_along(girder.member), larger(rank, group), group)
    capacity.frame_group = where(worst == ultimate_codes.D, worst, group)
    capacity.wall_group = _group(walls)


@clause
def shear_at_end(push: Push, index: int) -> Lanes:
    """A storey's, where the push has stopped."""
    return push.factor * abs(push.histories[index].pattern)


@clause
def required_capacity(pushover: Pushover, index: int, Ds: Lanes) -> Lanes:
    storey = pushover.structure.storeys[index]
    importance = pushover.structure.design.frame.settings.importance
    return ranks.Qun(importance, Ds, storey.Fs, storey.Fe, storey.Qud)


@routine
def _find_capacity(pushover: Pushover, index: int) -> None:
    """Under the Ai distribution. βu is the walls' share of Qu."""
    storey = pushover.structure.storeys[index]
    capacity = pushover.capacities[index]
    limit, collapse = pushover.limit, pushover.collapse
    by_limit = pushover.by_limit > 0
    _rank_groups(storey, capacity, collapse.sense)
    capacity.Qu = where(by_limit, shear_at_end(limit, index), shear_at_end(collapse, index))
    capacity.by_Qun = 0.0
    walls = broadcast(0.0)
    for wall in storey.walls:
        member = wall.member
        at_limit = member.states[limit.index].moment[END]
        moment = where(by_limit, at_limit, member.states[collapse.index].moment[END])
        walls += abs(moment * member.cos) / member.clear
    capacity.beta_u = walls / (capacity.Qu + TINY)
    capacity.Ds = ranks.Ds(capacity.frame_group, capacity.wall_group, capacity.beta_u)
    if len(pushover.structure.design.frame.wall_type):  # a brittle girder makes the walls' group D
        brittle = capacity.frame_group == ultimate_codes.D
        capacity.Ds = wall_type.Ds(where(brittle, ultimate_codes.D, capacity.wall_group))
    capacity.Qun = required_capacity(pushover, index, capacity.Ds)


@stage
def load_to_limit(pushover: Pushover) -> None:
    """Qu needs a push of its own if a drift limit comes before the mechanism, with a member of
    rank D, with P-Δ, and with supports that lift. If nothing but the drift can stop it, it goes
    there in one step.
    """
    structure = pushover.structure
    limit = pushover.limit
    pushover.ready = where(structure.design.again > 0, 0.0, structure.active)
    limit.wanted = 0.0
    if not any_lane(pushover.ready > 0):
        return
    pushover.mechanism = _mechanism(pushover)
    gradual = (pushover.brittle > 0) | limit.own_curve
    pushover.by_limit = where(gradual | (pushover.collapse.at_limit > 0), 1.0, 0.0)
    limit.wanted = pushover.ready * pushover.by_limit
    limit.at_limit = where(gradual, 0.0, pushover.collapse.at_limit)
    for index, storey in enumerate(structure.storeys):
        set_shear(limit, index, storey.Qud)


@stage
def find_capacities(pushover: Pushover) -> None:
    if any_lane(pushover.ready > 0):
        for index in range(len(pushover.capacities)):
            _find_capacity(pushover, index)


@clause
def largest_ratio(pushover: Pushover) -> Lanes:
    """Qun/Qu, of any storey."""
    largest = broadcast(0.0)
    for index, capacity in enumerate(pushover.capacities):
        if pushover.structure.storeys[index].storey.kind == NORMAL:
            largest = larger(largest, capacity.Qun / larger(TINY, capacity.Qu))
    return largest


@clause
def _check_ending(push: Push, applies: Mask, found: Source) -> None:
    """A lost push shows the drift that it was bound for, over the one that it reached."""
    lost = push.ending == ultimate_codes.DIVERGED
    reached = broadcast(0.0)
    for history in push.histories:
        reached = larger(history.drift, reached)
    sought = where(lost, larger(1.1 * reached, ultimate_codes.LAST_DRIFT), 0.0)
    record_ratio_where(
        applies, push.structure.design.convergence, sought, where(lost, reached, 1.0), found
    )


@stage
def check_capacities(pushover: Pushover) -> None:
    """Qu ≥ Qun, from pushes that reached their end."""
    structure = pushover.structure
    design = structure.design
    applies = (structure.active if structure.reduced else design.applies[structure.axis]) > 0
    if not any_lane(applies):
        return
    counts = applies & (pushover.superseded == 0)
    for index, capacity in enumerate(pushover.capacities):
        storey = structure.storeys[index].storey
        if storey.kind == NORMAL:
            check = design.capacity[index][structure.axis]
            found = source(at=storey.at, case=pushover.case)
            record_ratio_where(counts, check, capacity.Qun, capacity.Qu, found)
    for piloti in structure.pilotis:
        check_piloti(pushover, piloti, applies)
    found = source(case=pushover.case)
    _check_ending(pushover.collapse, applies, found)
    _check_ending(pushover.limit, counts & (pushover.by_limit > 0), found)
    _check_ending(pushover.Qun_push, counts & (pushover.by_Qun > 0), found)
