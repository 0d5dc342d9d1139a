"""The storeys that may take their Qu under the Qun distribution, 平19国交告594 第4 第二号.

The review notes (§3.2.1) give three cases, by the mechanism under the Ai distribution:

1. It is an overall one: every storey may.
2. It is not: a storey that has not collapsed may, if it is shown that it would join an overall one.
3. One that has not collapsed, and of which that is not shown, may if it takes the greatest Ds.

A storey that has collapsed keeps the Qu of the Ai distribution.
"""

from kernels.constants import END, NORMAL, START
from kernels.pushover.capacity import required_capacity, shear_at_end
from kernels.pushover.further_load import moving_gain
from kernels.pushover.loads import lies_along, set_shear
from kernels.pushover.records import Member, Pushover, PushoverStorey
from kernels.rules import ranks, ultimate_codes
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Mask, all_lanes, any_lane, lane_not, no_lanes, where


@clause
def _holds(member: Member, sense: int) -> Mask:
    return member.ratings[sense].cause < ultimate_codes.CRUSHING


@clause
def _is_sound(storey: PushoverStorey, sense: int) -> Mask:
    """Nothing in it fails in shear, bond or compression."""
    sound = all_lanes()
    for column in storey.columns:
        sound &= _holds(column.member, sense)
    for girder in storey.girders:
        sound &= _holds(girder.member, sense)
    for wall in storey.walls:
        sound &= _holds(wall.member, sense)
    return sound


@clause
def _would_sway_alone(storey: PushoverStorey, sense: int) -> Mask:
    """It has no wall, and under further load most of its shear is in columns with two hinges."""
    walled = no_lanes()
    for wall in storey.walls:
        walled |= lies_along(wall.member)
    balance = 0.0 * storey.Qud
    for column in storey.columns:
        rating = column.member.ratings[sense]
        pinned = column.spring.column.pinned[column.axis]
        hinged = rating.hinges + pinned[START] + pinned[END] >= 2
        balance += where(hinged, 1.0, -1.0) * rating.shear * abs(column.member.cos)
    return lane_not(walled) & (balance > 0)


@clause
def _all_move(pushover: Pushover) -> Mask:
    least_gain = moving_gain(pushover.collapse)
    moving = all_lanes()
    for index, history in enumerate(pushover.collapse.histories):
        if pushover.structure.storeys[index].storey.kind == NORMAL:
            moving &= history.gain > least_gain
    return moving


@clause
def _choose_distribution(pushover: Pushover, index: int, all_move: Mask) -> None:
    """The greatest Ds is taken only by a storey that falls short under the Ai distribution."""
    collapse = pushover.collapse
    storey = pushover.structure.storeys[index]
    capacity = pushover.capacities[index]
    formed = collapse.ending == ultimate_codes.AT_MECHANISM
    still = formed & (collapse.histories[index].gain <= moving_gain(collapse))
    joins = (formed & all_move) | (still & lane_not(_would_sway_alone(storey, collapse.sense)))
    joins &= _is_sound(storey, collapse.sense)
    at_greatest = still & lane_not(joins) & (capacity.Qun > capacity.Qu)
    capacity.by_Qun = where(joins | at_greatest, 1.0, 0.0)
    capacity.Ds = where(at_greatest, ranks.greatest_Ds(capacity.wall_group), capacity.Ds)
    capacity.Qun = required_capacity(pushover, index, capacity.Ds)


@stage
def load_by_Qun(pushover: Pushover) -> None:
    """A basement follows the storey above it."""
    push = pushover.Qun_push
    push.wanted = 0.0
    if not any_lane(pushover.ready > 0):
        return
    all_move = _all_move(pushover)
    pushover.by_Qun = 0.0
    for index in range(len(pushover.capacities) - 1, -1, -1):
        storey = pushover.structure.storeys[index]
        capacity = pushover.capacities[index]
        shear = capacity.Qun
        if storey.storey.kind == NORMAL:
            _choose_distribution(pushover, index, all_move)
            pushover.by_Qun = where(capacity.by_Qun > 0, 1.0, pushover.by_Qun)
            shear = capacity.Qun
        else:
            for upper in storey.storey.upper:
                above = abs(push.histories[upper.storey].pattern)
                shear = storey.Qud * above / pushover.structure.storeys[upper.storey].Qud
        set_shear(push, index, shear)
    push.wanted = pushover.ready * pushover.by_Qun


@stage
def take_Qun_capacities(pushover: Pushover) -> None:
    if any_lane(pushover.ready > 0):
        for index, capacity in enumerate(pushover.capacities):
            by_Qun = capacity.by_Qun > 0
            capacity.Qu = where(by_Qun, shear_at_end(pushover.Qun_push, index), capacity.Qu)
