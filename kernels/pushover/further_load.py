"""The forces at which members are ranked.

In the storeys that move in the mechanism they are the mechanism's. The other storeys have not
shown how they would fail, so they are loaded further (余耐力法): each joint until its girders or
its columns have all yielded, and each wall until it yields in bending.
"""

from kernels.analysis.directions import cosine
from kernels.constants import END, NORMAL, START, TINY
from kernels.pushover.hinges import column_strength
from kernels.pushover.loads import lies_along
from kernels.pushover.piers import head_usage, with_both_hinges
from kernels.pushover.records import AxialSpring, Member, Push, PushedWall, RigidJoint
from kernels.rules.ultimate_codes import ALONG, RANKED, UNLIMITED
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import (
    Lanes,
    all_lanes,
    any_lane,
    broadcast,
    copy_where,
    larger,
    smaller,
    where,
)

MOVING = 0.1  #: a storey is part of a mechanism if it drifts by this share of the most


@clause
def moving_gain(push: Push) -> Lanes:
    """A storey is part of the mechanism if the last step added more than this to its drift."""
    largest = broadcast(0.0)
    for history in push.histories:
        largest = larger(history.gain, largest)
    return MOVING * largest


@clause
def tension_usage(spring: AxialSpring, push: int) -> Lanes:
    """How far the lateral load has taken a column towards yielding in tension."""
    return (spring.gravity - spring.states[push].moment[START]) / (spring.gravity - spring.low)


@clause
def _girder_room(joint: RigidJoint, index: int, sway: Lanes, sense: int) -> Lanes:
    """What its end may still gain as the frame sways further, with its sign. `sway` is the cosine
    between the push and the joint's plane.
    """
    member = joint.girders[index]
    end = joint.girder_ends[index]
    moment = member.states[RANKED].moment[end]
    own = (1 - 2 * sense) * member.cos
    room = where(
        own > 0, larger(member.high[end] - moment, 0.0), smaller(member.low[end] - moment, 0.0)
    )
    return where(lies_along(member) & (own * joint.cosines[index] * sway > 0), room, 0.0)


@clause
def _column_room(joint: RigidJoint, index: int, sway: Lanes, sense: int) -> Lanes:
    """Likewise. Where the push lies along both of a column's planes, they share its strength."""
    pushed = joint.columns[index]
    end = joint.column_ends[index]
    strength = column_strength(pushed, pushed.spring.states[sense].moment[START])
    for other in pushed.other:
        strength *= where(lies_along(other.member), abs(sway), 1.0)
    sign = where(sway > 0, -1.0, 1.0)
    room = larger(strength - sign * pushed.member.states[sense].moment[end], 0.0)
    return joint.storeys[index].outside * sign * room


@clause
def _at_node(member: Member, end: int, moment: Lanes) -> Lanes:
    """From the face, as if the member bent antisymmetrically."""
    return abs(moment) * (1 + 2 * member.lever[end])


@clause
def _add_moment(member: Member, end: int, room: Lanes, share: Lanes) -> None:
    state = member.states[RANKED]
    state.moment[end] += share * room
    state.hinged[end] = where((share >= 1) & (room != 0), 1.0, state.hinged[end])


@routine
def _load_rigid_joint(joint: RigidJoint, sway: Lanes, sense: int) -> None:
    """The weaker side yields, and the stronger shares that moment by what each has left."""
    girders = broadcast(joint.held * UNLIMITED)
    columns = broadcast(0.0)
    for index, member in enumerate(joint.girders):
        room = joint.cosines[index] * _girder_room(joint, index, sway, sense)
        girders += _at_node(member, joint.girder_ends[index], room)
    for index, column in enumerate(joint.columns):
        room = _column_room(joint, index, sway, sense)
        columns += _at_node(column.member, joint.column_ends[index], room)
    for storey in joint.walled:
        columns += storey.outside * UNLIMITED
    along = abs(sway) > ALONG
    share = where(along, where(columns < girders, columns / girders, 1.0), 0.0)
    for index, member in enumerate(joint.girders):
        room = _girder_room(joint, index, sway, sense)
        _add_moment(member, joint.girder_ends[index], room, share)
    share = where(along, where((girders < columns) & (not joint.held), girders / columns, 1.0), 0.0)
    for index, column in enumerate(joint.columns):
        room = _column_room(joint, index, sway, sense)
        _add_moment(column.member, joint.column_ends[index], room, share)


@routine
def _load_wall(pushed: PushedWall, outside: Lanes, sense: int) -> None:
    """Until a column of its own, or one beneath it, yields in tension; or else until it slides.
    A bearing wall whose head has yielded is loaded until its foot does too, in any storey.
    """
    member = pushed.member
    state = member.states[RANKED]
    bending = broadcast(TINY)
    for spring in pushed.stack:
        bending = larger(tension_usage(spring, sense), bending)
    if len(pushed.edges):
        bending = larger(head_usage(pushed, sense), bending)
        for spring in pushed.edges:
            bending = larger(tension_usage(spring, sense), bending)
    sliding = abs(state.moment[END]) / pushed.sliding
    loaded = (outside > 0) & lies_along(member) & (member.removed == 0)
    pushed.further = where(loaded, 1 / smaller(larger(bending, sliding), 1.0), 1.0)
    state.moment[END] *= pushed.further
    if len(pushed.edges):
        moment = state.moment[END]
        both = larger(with_both_hinges(pushed, sense), abs(moment)) * where(moment < 0, -1.0, 1.0)
        state.moment[END] = where(state.hinged[END] > 0, both, moment)


@routine
def load_further(push: Push) -> None:
    """Sets each member's `RANKED` state from a push to the mechanism."""
    structure = push.structure
    sense = push.sense
    for member in structure.members:
        copy_where(member.states[sense], member.states[RANKED], all_lanes())
    for wall in structure.walls:
        wall.further = 1.0
    moving, outside = moving_gain(push), broadcast(0.0)
    for index, storey in enumerate(structure.storeys):
        still = push.histories[index].gain <= moving
        storey.outside = where(still & (storey.storey.kind == NORMAL), 1.0, 0.0)
        outside += storey.outside
        for wall in storey.walls:
            _load_wall(wall, storey.outside, sense)
    if any_lane(outside > 0):
        for joint in structure.rigid_joints:
            sway = (1 - 2 * sense) * cosine(joint.plane, structure.heading)
            if any_lane(abs(sway) > ALONG):
                _load_rigid_joint(joint, sway, sense)
