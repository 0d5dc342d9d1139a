"""A second pushover without the members of rank D, where the frame would stand without them.

昭55建告1792 第4 第三号 makes a storey's group D only if their loss would bring a local collapse
(局部崩壊). The review notes (§3.2.2) ask for a new analysis from the start, and name what must
carry gravity. The figures by which that is judged here are ours.
"""

from kernels.constants import BOTTOM, END, ENDS, MIDDLE, START, TOP
from kernels.pushover.capacity import largest_ratio
from kernels.pushover.records import (
    Member,
    Push,
    PushedGirder,
    PushedWall,
    RemovableColumn,
    SecondPushover,
)
from kernels.rules import ultimate, ultimate_codes
from kernels.rules.ultimate_codes import UNLIMITED
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    lane_not,
    larger,
    no_lanes,
    where,
)


@stage
def mark_brittle(again: SecondPushover) -> None:
    """A column that only takes its girders' rank stays. One that goes does so in both planes."""
    first, structure = again.first, again.second.structure
    applies = structure.design.applies[structure.axis] > 0
    formed = first.collapse.ending != ultimate_codes.DIVERGED
    structure.active = where(applies & formed, first.brittle, 0.0)
    for index, member in enumerate(first.structure.members):
        rating = member.ratings[first.collapse.sense]
        brittle = (rating.rank == ultimate_codes.D) & (rating.cause != ultimate_codes.GIRDER)
        structure.members[index].removed = where(brittle, structure.active, 0.0)
    for column in structure.columns:
        for other in column.other:
            column.member.removed = larger(other.member.removed, column.member.removed)


@clause
def _spans_by_itself(pushed: PushedGirder) -> Mask:
    """As a simple beam between two columns, with its shear on the stirrups alone."""
    girder = pushed.girder
    terms = pushed.member.shear_terms
    on_columns = len(girder.nodes[START].column) > 0 and len(girder.nodes[END].column) > 0
    stirrups = (terms.ties / ultimate.TIE_TERM) ** 2 * terms.area  # pw·σwy·b·j
    holds = (stirrups >= pushed.Q0) & (pushed.strength[BOTTOM][MIDDLE] >= girder.beam.M0)
    return holds & on_columns


@clause
def _is_removed(column: RemovableColumn) -> Mask:
    removed = no_lanes()
    for pushed in column.spring.planes:
        removed |= pushed.member.removed > 0
    return removed


@clause
def _girders_carry(column: RemovableColumn) -> Lanes:
    """The most that the girders above a column can pass to its neighbours in bending. The push
    then shows whether they and those neighbours stand it.
    """
    total = broadcast(0.0)
    for index, pushed in enumerate(column.girders):
        end = column.ends[index]
        hogging = (not pushed.girder.pinned[1 - end]) * pushed.strength[TOP][1 - end]
        moments = pushed.strength[BOTTOM][end] + hogging
        total += (1 - pushed.member.removed) * moments / pushed.member.clear
    return total


@clause
def _remove_column(column: RemovableColumn) -> Mask:
    """Returns where that brings a local collapse. A wall that it bounds carries its load."""
    spring = column.spring
    removed = _is_removed(column)
    held = no_lanes()
    for wall in column.walls:
        held |= wall.member.removed == 0
        spring.low = where(wall.member.removed > 0, -spring.steel, spring.low)
    unloaded = removed & lane_not(held)
    spring.low = where(unloaded, 0.0, spring.low)
    spring.high = where(unloaded, 0.0, spring.high)
    return unloaded & ((spring.gravity > _girders_carry(column)) | (len(column.walls) > 0))


@clause
def _wall_is_needed(pushed: PushedWall, above: list[PushedWall], cause: Lanes) -> Mask:
    """Its boundary columns carry gravity, unless they are crushed or a wall stays above it."""
    needed = cause == ultimate_codes.CRUSHING
    for upper in above:
        needed |= upper.member.removed == 0
    return needed & (pushed.member.removed > 0)


@clause
def _release(member: Member) -> None:
    removed = member.removed > 0
    for end in range(ENDS):
        member.low[end] = where(removed, 0.0, member.low[end])
        member.high[end] = where(removed, 0.0, member.high[end])
        member.relief[end] = where(removed, -UNLIMITED, member.relief[end])


@stage
def remove_brittle(again: SecondPushover) -> None:
    """Once the members' strengths are set. If any one of them cannot go, there is no push."""
    structure = again.second.structure
    if not any_lane(structure.active > 0):
        return
    collapses = no_lanes()
    for girder in structure.girders:
        collapses |= (girder.member.removed > 0) & lane_not(_spans_by_itself(girder))
        _release(girder.member)
    for index, wall in enumerate(structure.walls):
        rating = again.first.structure.walls[index].member.ratings[again.first.collapse.sense]
        collapses |= _wall_is_needed(wall, again.walls_above[index], rating.cause)
        _release(wall.member)
    for column in again.columns:
        collapses |= _remove_column(column)
    structure.active = structure.changed = where(collapses, 0.0, structure.active)


@clause
def _is_lost(push: Push, was_run: Lanes) -> Mask:
    return (was_run > 0) & (push.ending == ultimate_codes.DIVERGED)


@stage
def take_the_better(again: SecondPushover) -> None:
    """The second counts if it ends, shows no further member of rank D, and has the lower Qun/Qu."""
    first, second = again.first, again.second
    lost = _is_lost(second.collapse, second.structure.active)
    lost |= _is_lost(second.limit, second.by_limit) | _is_lost(second.Qun_push, second.by_Qun)
    better = lane_not(lost) & (second.brittle == 0) & (largest_ratio(second) < largest_ratio(first))
    first.superseded = second.structure.active = where(better, second.structure.active, 0.0)
