"""The pushover (増分解析): steps of displacement from the gravity state."""

from typing import NamedTuple

from kernels.constants import END, ENDS, NORMAL, START, TINY, TWIST, X, Y
from kernels.pushover.cracks import K11, K12, K22, take_in_cracks
from kernels.pushover.hinges import resist
from kernels.pushover.loads import spread_loads
from kernels.pushover.newton import balance, controlled
from kernels.pushover.records import Bending, Member, Push, PushoverStorey
from kernels.pushover.usage import brittle_usage, hinge_usage
from kernels.rules import ultimate_codes
from kernels.rules.ultimate_codes import LAST_DRIFT
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    all_lanes,
    any_lane,
    broadcast,
    lane_not,
    larger,
    smaller,
    where,
)

FIRST_DRIFT = 1e-4  #: of the first step, which only finds the elastic slope
#: The unbalanced force that may remain, over the base shear: in any step that can be the last,
#: and in those on the way, where the next step takes it up.
EXACT, ROUGH = 1e-4, 1e-2
MAX_RETREATS = 10
MAX_TRIALS = 2 * ultimate_codes.MAX_STEPS  #: the steps that are kept, and those that are not
PLATEAU = 1e-3  #: a whole step that adds less than this share to the load is a mechanism's
LEVEL = 0.02  #: at the last drift, so is a tangent stiffness under this share of the secant
SOFT = 0.1  #: a frame under this share has nearly all its hinges
FAR_OVER = 4.0  #: a usage beyond this, as of a hinge with no strength, says nothing of its limit
NEAR = 1e-3  #: a push stops within this share of its limit, and never past it
PEAK_GROWTH = 1.2  #: of the displacement in a step, where P-Δ may make the load fall
AIM = 1 - 0.5 * NEAR


@routine
def _restart(push: Push, running: Mask) -> None:
    structure = push.structure
    spread_loads(push)
    for unknown in range(len(structure.committed)):
        structure.committed[unknown] = structure.system.displacements[unknown] = 0.0
    for member in structure.members:
        for end in range(ENDS):
            member.base[end] = member.gravity[end]
            member.cracks.state[end] = 0.0
            _forget(member.states[push.index], end, member.gravity[end], running)
        take_in_cracks(member, all_lanes())
    for column in structure.biaxial:
        column.multiplier[START] = column.multiplier[END] = 0.0
    for spring in structure.springs:
        spring.base = spring.gravity
        _forget(spring.states[push.index], START, spring.gravity, running)
    for wall in structure.walls:
        wall.greatest[push.index] = where(running, 0.0, wall.greatest[push.index])
    for history in push.histories:
        history.drift = where(running, 0.0, history.drift)
        history.twist = where(running, 0.0, history.twist)
    if not push.limited:
        push.at_limit = where(running, 0.0, push.at_limit)
    push.factor = where(running, 0.0, push.factor)
    push.points = where(running, 0.0, push.points)
    push.ending = where(running, ultimate_codes.DIVERGED, push.ending)
    push.trial = push.iterations = 0.0
    resist(push)


@clause
def _forget(state: Bending, end: int, force: Lanes, running: Mask) -> None:
    state.hinged[end] = where(running, 0.0, state.hinged[end])
    _keep(state, end, force, broadcast(0.0), running)


@clause
def _keep(state: Bending, end: int, force: Lanes, flow: Lanes, done: Mask) -> None:
    state.moment[end] = where(done, force, state.moment[end])
    state.flow[end] = where(done, flow, state.flow[end])
    state.hinged[end] = where(done & (flow > 0), 1.0, state.hinged[end])


@clause
def _plastic_turn(member: Member, end: int) -> Lanes:
    """Of a hinge in this step."""
    coupled = 1 - member.carry[START] * member.carry[END]
    shed = member.shed[end] - member.carry[1 - end] * member.shed[1 - end]
    return where(member.near[end] > 0, shed / (member.near[end] * coupled), 0.0)


@clause
def _commit_member(member: Member, state: Bending, done: Mask) -> None:
    yields = done & ((member.shed[START] != 0) | (member.shed[END] != 0))
    if not any_lane(yields):
        for end in range(ENDS):
            _keep(state, end, member.moment[end], broadcast(0.0), done)
        return
    turns = _plastic_turn(member, START), _plastic_turn(member, END)
    for end in range(ENDS):
        moment = member.moment[end]
        held = (moment <= member.low[end]) | (moment >= member.high[end]) | (member.tilt[end] > 0)
        held = (held | member.biaxial) & (member.excess[end] != 0)
        _keep(state, end, moment, where(held, abs(turns[end]), 0.0), done)
    k = member.elastic
    member.base[START] -= where(yields, k[K11] * turns[START] + k[K12] * turns[END], 0.0)
    member.base[END] -= where(yields, k[K12] * turns[START] + k[K22] * turns[END], 0.0)
    take_in_cracks(member, yields)


@clause
def _drift_angle(push: Push, storey: PushoverStorey) -> Lanes:
    """At its centre of mass, along the heading."""
    heading = push.structure.heading
    displacements = push.structure.system.displacements
    drift = displacements[storey.unknowns[X]] * heading.cos
    drift += displacements[storey.unknowns[Y]] * heading.sin
    drift += displacements[storey.unknowns[TWIST]] * storey.arm
    return drift * storey.storey.per_drift_height


@routine
def _commit(push: Push, done: Mask) -> None:
    structure = push.structure
    displacements = structure.system.displacements
    travel = controlled(push, displacements) - controlled(push, structure.committed)
    push.work = where(done, push.trial * travel, push.work)
    for member in structure.members:
        _commit_member(member, member.states[push.index], done)
    for spring in structure.springs:
        spring.base -= where(done, spring.excess, 0.0)
        flow = abs(spring.excess) / spring.stiffness
        _keep(spring.states[push.index], START, spring.force, flow, done)
    for wall in structure.walls:
        shear = where(done, abs(wall.member.moment[END]) / wall.member.clear, 0.0)
        wall.greatest[push.index] = larger(shear, wall.greatest[push.index])
    for unknown in range(len(displacements)):
        structure.committed[unknown] = where(
            done, displacements[unknown], structure.committed[unknown]
        )
    for index, history in enumerate(push.histories):
        storey = structure.storeys[index]
        drift = (1 - 2 * push.sense) * _drift_angle(push, storey)
        history.twist = where(done, displacements[storey.unknowns[TWIST]], history.twist)
        history.gain = where(done, drift - history.drift, history.gain)
        history.drift = where(done, drift, history.drift)
    push.factor = where(done, push.trial, push.factor)
    for point in range(ultimate_codes.MAX_STEPS):
        here = done & (push.points == point)
        if any_lane(here):
            push.factors[point] = where(here, push.factor, push.factors[point])
            for history in push.histories:
                history.curve[point] = where(here, history.drift, history.curve[point])
    push.points += where(done, 1.0, 0.0)


@routine
def _retreat(push: Push, lost: Mask) -> None:
    """Back to the last step."""
    displacements = push.structure.system.displacements
    for unknown in range(len(displacements)):
        displacements[unknown] = where(
            lost, push.structure.committed[unknown], displacements[unknown]
        )
    push.trial = where(lost, push.factor, push.trial)
    resist(push)


@clause
def _largest_drift(push: Push) -> Lanes:
    largest = broadcast(0.0)
    for storey in push.structure.storeys:
        largest = larger(abs(_drift_angle(push, storey)), largest)
    return largest


@clause
def _drift_usage(push: Push) -> Lanes:
    """1 when a storey reaches the drift at which Qu is taken; 0 if there is none."""
    largest = broadcast(0.0)
    for storey in push.structure.storeys:
        if push.structure.design.drift and storey.storey.kind == NORMAL:
            largest = larger(abs(_drift_angle(push, storey)) / storey.drift_limit, largest)
    return largest


@clause
def _first_step(push: Push) -> Lanes:
    total = broadcast(0.0)
    for index, history in enumerate(push.histories):
        total += abs(history.pattern) * push.structure.storeys[index].storey.height
    return FIRST_DRIFT * total


@clause
def _growth(push: Push, slope: Lanes, drift: Lanes, swayed: Lanes) -> Lanes:
    """From this step's displacement to the next: to where an elastic frame would first yield, then
    by a quarter while it stays elastic, twofold as it cracks or yields, and threefold once it is
    soft. `slope` is its tangent over its secant stiffness.
    """
    growth = 2.0 - 0.75 * smaller(larger(slope, 0.0), 1.0)
    growth += where(slope < SOFT, 1.0, 0.0)
    if push.structure.design.cracking:
        growth = larger(growth, 2.0)
    if push.limited and push.structure.design.p_delta:
        growth = broadcast(PEAK_GROWTH)
    elif push.limited and not push.own_curve:
        growth = where(swayed > 0, 3.0, growth)
    if any_lane(push.points == 0):
        growth = where(push.points == 0, larger(1 / (hinge_usage(push) + TINY), growth), growth)
    growth = smaller(growth, AIM / (swayed + TINY))
    return smaller(growth, larger(1.02 * LAST_DRIFT / drift, 1.01))


class Bracket(NamedTuple):
    """Two displacements with the limit between them, and the usage that each is taken to have."""

    reached: Lanes  #: that of the last step
    used: Lanes
    beyond: Lanes  #: UNLIMITED until a step has passed the limit
    overused: Lanes


@clause
def _narrowed(bracket: Bracket, target: Lanes, usage: Lanes, done: Mask, past: Mask) -> Bracket:
    """The usage at the side that stays is drawn halfway to 1 (as in the Illinois method), or a
    usage that is nearly flat would be crept along.
    """
    closing = bracket.beyond < ultimate_codes.UNLIMITED
    used = where(past & closing, 0.5 * (AIM + bracket.used), bracket.used)
    overused = where(done & closing, 0.5 * (AIM + bracket.overused), bracket.overused)
    return Bracket(
        where(done, target, bracket.reached),
        where(done, usage, used),
        where(past, target, bracket.beyond),
        where(past, smaller(usage, FAR_OVER), overused),
    )


@clause
def _between(bracket: Bracket) -> Lanes:
    share = (AIM - bracket.used) / (bracket.overused - bracket.used)
    return bracket.reached + smaller(larger(share, 0.02), 0.98) * (bracket.beyond - bracket.reached)


@clause
def _note_limit(push: Push, reached: Lanes, target: Lanes, before: Lanes, after: Lanes) -> None:
    """In the step in which the usage of the drift limit passes 1."""
    passes = (push.at_limit == 0) & (after >= 1)
    between = reached + (target - reached) * (AIM - before) / (after - before)
    push.at_limit = where(passes, between, push.at_limit)


@stage
def push_over(push: Push) -> None:
    """A step that finds no equilibrium is halved. One that passes the limit is not kept, and the
    limit is closed in on from below. Nor is one kept in which P-Δ makes the load fall.
    """
    running = push.wanted > 0
    if not any_lane(running):
        return
    _restart(push, running)
    first = _first_step(push)
    tolerance = broadcast(EXACT if push.limited else ROUGH)
    retreats = broadcast(0.0)
    target = larger(push.at_limit, first)
    last_swayed = broadcast(0.0)
    unlimited = broadcast(ultimate_codes.UNLIMITED)
    bracket = Bracket(broadcast(0.0), broadcast(0.0), unlimited, unlimited)
    for _ in range(MAX_TRIALS):
        found = balance(push, target, tolerance, running)
        lost = running & lane_not(found)
        drift = _largest_drift(push)
        swayed = _drift_usage(push)
        brittle = broadcast(0.0)
        if push.limited:
            brittle = brittle_usage(push)
        else:
            swayed = where(found, swayed, last_swayed)
            _note_limit(push, bracket.reached, target, last_swayed, swayed)
            last_swayed = swayed
            swayed = broadcast(0.0)
        usage = larger(swayed, brittle)
        loaded = push.factor > 0
        fallen = found & loaded & (push.trial < push.factor) & (usage <= 1)
        fallen &= push.limited and push.structure.design.p_delta
        done = found & (usage <= 1) & lane_not(fallen)
        rise = 1 - push.factor / push.trial
        stride = 1 - bracket.reached / target
        growth = _growth(push, rise / stride, drift, swayed)
        if any_lane(lost):
            _retreat(push, lost)
        _commit(push, done)
        bracket = _narrowed(bracket, target, usage, done, found & lane_not(done))
        bracketed = bracket.beyond < ultimate_codes.UNLIMITED
        exact = done & (tolerance == EXACT)
        far = exact & (drift >= LAST_DRIFT * (1 - NEAR))
        flat = exact & loaded & (rise < PLATEAU) & (stride > 0.15) & lane_not(bracketed)
        flat |= far & (rise < LEVEL * stride)
        gap = bracket.beyond - bracket.reached
        stopped = done & (usage >= 1 - NEAR)
        stopped |= found & (gap < NEAR * larger(bracket.reached, first))
        limit = where(swayed > brittle, ultimate_codes.AT_DRIFT, ultimate_codes.AT_BRITTLE)
        ending = where(flat, ultimate_codes.AT_MECHANISM, ultimate_codes.AT_DRIFT)
        ended = flat | stopped | far
        push.ending = where(ended, where(stopped, limit, ending), push.ending)
        push.ending = where(fallen, ultimate_codes.AT_PEAK, push.ending)
        retreats += where(lost, 1.0, 0.0)
        running &= lane_not(ended | fallen)
        running &= (retreats <= MAX_RETREATS) & (push.points < ultimate_codes.MAX_STEPS)
        if not any_lane(running):
            return
        onward = where(bracketed, _between(bracket), growth * target)
        rough = done & (rise > LEVEL * stride) & (growth * drift < 0.9 * LAST_DRIFT)
        tolerance = where(rough & (not push.limited), ROUGH, EXACT)
        target = where(lost, 0.5 * (bracket.reached + target), onward)
