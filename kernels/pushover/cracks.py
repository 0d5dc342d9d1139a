"""The second slope of a trilinear member: a spring at each face that opens beyond Mc.

While the same cracks stay open a member is linear, so its stiffness holds them, and the hinges
need not know of them.
"""

from kernels.constants import END, ENDS, START, TINY
from kernels.pushover.records import Member
from kernels.rules import ultimate
from kernels.rules.ultimate_codes import NEGATIVE, POSITIVE
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, Mask, any_lane, larger, no_lanes, smaller, where

Pair = tuple[Lanes, Lanes]
Stiffness = tuple[Lanes, Lanes, Lanes]  #: the terms of a member's symmetric 2 × 2 matrix
K11, K12, K22 = 0, 1, 2
MAX_PASSES = 6  #: in finding which cracks are open
SLACK = 1e-9  #: of Mc: a crack neither opens nor closes for less


@clause
def set_crack(
    member: Member, end: int, sign: int, moments: Pair, alpha_y: Lanes, K0: Lanes
) -> None:
    """From Mc and My. Where gravity has passed Mc, the second slope begins at once."""
    Mc = ultimate.first_break(moments[0], moments[1])
    gravity = member.gravity[end]
    cracks = member.cracks
    cracks.moment[end][sign] = larger(Mc, gravity) if sign == POSITIVE else smaller(-Mc, gravity)
    cracks.compliance[end][sign] = ultimate.crack_compliance(Mc, moments[1], alpha_y, K0)


@clause
def in_series(k: Stiffness, moments: Pair, start: Lanes, end: Lanes) -> tuple[Stiffness, Pair]:
    """A member's stiffness and moments, once springs of this compliance are put at its ends."""
    first = 1 + k[K11] * start
    second = 1 + k[K22] * end
    scale = 1 / (first * second - k[K12] * k[K12] * start * end)
    return (
        (
            (second * k[K11] - k[K12] * k[K12] * end) * scale,
            k[K12] * scale,
            (first * k[K22] - k[K12] * k[K12] * start) * scale,
        ),
        (
            (second * moments[START] - k[K12] * end * moments[END]) * scale,
            (first * moments[END] - k[K12] * start * moments[START]) * scale,
        ),
    )


@clause
def _open_crack(member: Member, end: int) -> Pair:
    """Its compliance, which is 0 if it is closed; and that times Mc."""
    cracks = member.cracks
    state = cracks.state[end]
    compliance = where(state > 0, cracks.compliance[end][POSITIVE], 0.0)
    compliance = where(state < 0, cracks.compliance[end][NEGATIVE], compliance)
    Mc = where(state > 0, cracks.moment[end][POSITIVE], cracks.moment[end][NEGATIVE])
    return compliance, compliance * Mc


@routine
def take_in_cracks(member: Member, changed: Mask) -> None:
    """Sets its stiffness and its `offset` from its `base`, and from the cracks that are open."""
    k = member.elastic[K11], member.elastic[K12], member.elastic[K22]
    start, start_turn = _open_crack(member, START)
    end, end_turn = _open_crack(member, END)
    moments = (
        member.base[START] + k[K11] * start_turn + k[K12] * end_turn,
        member.base[END] + k[K12] * start_turn + k[K22] * end_turn,
    )
    cracked, offset = in_series(k, moments, start, end)
    member.cross = where(changed, cracked[K12], member.cross)
    for side, near in ((START, cracked[K11]), (END, cracked[K22])):
        member.near[side] = where(changed, near, member.near[side])
        member.carry[side] = where(changed, cracked[K12] / (near + TINY), member.carry[side])
        member.offset[side] = where(changed, offset[side], member.offset[side])


@clause
def revise_cracks(member: Member) -> bool:
    """Opens and closes them to suit its moments, and returns whether any has changed. One that is
    open closes before it opens the other way, or the two could take turns for ever.
    """
    cracks = member.cracks
    changed = no_lanes()
    for end in range(ENDS):
        state = cracks.state[end]
        moment = member.moment[end]
        positive = moment > cracks.moment[end][POSITIVE] * (1 + SLACK - 2 * SLACK * state)
        negative = moment < cracks.moment[end][NEGATIVE] * (1 + SLACK + 2 * SLACK * state)
        revised = where(positive & (state >= 0), 1.0, where(negative & (state <= 0), -1.0, 0.0))
        changed |= revised != state
        cracks.state[end] = revised
    if not any_lane(changed):
        return False
    take_in_cracks(member, changed)
    return True
