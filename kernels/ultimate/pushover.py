"""The pushover (増分解析): steps of displacement from the gravity state."""

from kernels.constants import END, NORMAL, START, TINY
from kernels.jit import clause, routine, stage
from kernels.lanes import Lanes, Mask, any_lane, larger, smaller, spread, unless, where
from kernels.ultimate import codes
from kernels.ultimate.hinges import resist
from kernels.ultimate.newton import balance, controlled
from kernels.ultimate.records import Bending, Member, Push
from kernels.ultimate.usage import brittle_usage, hinge_usage

FIRST_DRIFT = 1e-4  #: of the first step, which only finds the elastic slope
LAST_DRIFT = 1 / 20  #: a frame that is no mechanism by now is taken as it stands
#: The unbalanced force that may remain, over the base shear: in any step that can be the last,
#: and in those on the way, where the next step takes it up.
EXACT, ROUGH = 1e-4, 5e-3
MOST_RETREATS = 5
PLATEAU = 1e-3  #: a whole step that adds less than this share to the load is a mechanism's
LEVEL = 0.02  #: at the last drift, so is a tangent stiffness under this share of the secant
FAR_OVER = 4.0  #: a usage beyond this, as of a hinge with no strength, says nothing of its limit
NEAR = 1e-3  #: a push stops within this share of its limit, and never past it


@routine
def _restart(push: Push, running: Mask) -> None:
    plane = push.plane
    for unknown in range(len(plane.committed)):
        plane.committed[unknown] = plane.system.displacements[unknown] = 0.0
    for member in plane.members:
        for end in range(2):
            member.base[end] = member.gravity[end]
            _forget(member.states[push.index], end, member.gravity[end], running)
    for strut in plane.struts:
        strut.base = strut.gravity
        _forget(strut.states[push.index], START, strut.gravity, running)
    for trace in push.traces:
        trace.drift = where(running, 0.0, trace.drift)
    push.factor, push.points = where(running, 0.0, push.factor), where(running, 0.0, push.points)
    push.ending = where(running, codes.DIVERGED, push.ending)
    push.trial, push.iterations = 0.0, 0.0
    resist(push)


@clause
def _forget(state: Bending, end: int, force: Lanes, running: Mask) -> None:
    state.hinged[end] = where(running, 0.0, state.hinged[end])
    _keep(state, end, force, spread(0.0), running)


@clause
def _keep(state: Bending, end: int, force: Lanes, flow: Lanes, done: Mask) -> None:
    state.moment[end] = where(done, force, state.moment[end])
    state.flow[end] = where(done, flow, state.flow[end])
    state.hinged[end] = where(done & (flow > 0), 1.0, state.hinged[end])


@clause
def _commit_member(member: Member, state: Bending, done: Mask) -> None:
    coupled = 1 - member.carry[START] * member.carry[END]
    for end in range(2):
        moment, shed = member.moment[end], member.shed[end]
        held = (moment <= member.low[end]) | (moment >= member.high[end]) | (member.tilt[end] > 0)
        turn = abs(shed - member.carry[1 - end] * member.shed[1 - end])
        flow = where(held & (member.excess[end] != 0), turn / (member.near[end] * coupled), 0.0)
        member.base[end] -= where(done, shed, 0.0)
        _keep(state, end, moment, flow, done)


@routine
def _commit(push: Push, done: Mask) -> None:
    plane = push.plane
    displacements = plane.system.displacements
    travel = controlled(push, displacements) - controlled(push, plane.committed)
    push.work = where(done, push.trial * travel, push.work)
    for member in plane.members:
        _commit_member(member, member.states[push.index], done)
    for strut in plane.struts:
        strut.base -= where(done, strut.excess, 0.0)
        flow = abs(strut.excess) / strut.stiffness
        _keep(strut.states[push.index], START, strut.force, flow, done)
    for unknown in range(len(displacements)):
        plane.committed[unknown] = where(done, displacements[unknown], plane.committed[unknown])
    for index in range(len(push.traces)):
        tier, trace = plane.tiers[index], push.traces[index]
        drift = (1 - 2 * push.back) * displacements[tier.unknown] * tier.storey.per_height
        trace.gain = where(done, drift - trace.drift, trace.gain)
        trace.drift = where(done, drift, trace.drift)
    push.factor = where(done, push.trial, push.factor)
    for point in range(codes.MOST_STEPS):
        here = done & (push.points == point)
        if any_lane(here):
            push.factors[point] = where(here, push.factor, push.factors[point])
            for trace in push.traces:
                trace.curve[point] = where(here, trace.drift, trace.curve[point])
    push.points += where(done, 1.0, 0.0)


@routine
def _retreat(push: Push, lost: Mask) -> None:
    """Back to the last step."""
    displacements = push.plane.system.displacements
    for unknown in range(len(displacements)):
        displacements[unknown] = where(lost, push.plane.committed[unknown], displacements[unknown])
    push.trial = where(lost, push.factor, push.trial)
    resist(push)


@clause
def _largest_drift(push: Push) -> Lanes:
    most, displacements = spread(0.0), push.plane.system.displacements
    for tier in push.plane.tiers:
        most = larger(abs(displacements[tier.unknown]) * tier.storey.per_height, most)
    return most


@clause
def _drift_usage(push: Push) -> Lanes:
    """1 when a storey reaches the drift at which Qu is taken; 0 where this push has none."""
    route, most = push.plane.route, spread(0.0)
    for tier in push.plane.tiers:
        if push.limited and route.drift and tier.storey.kind == NORMAL:
            angle = abs(push.plane.system.displacements[tier.unknown]) * tier.storey.per_height
            most = larger(angle / (route.wall_drift if len(tier.walls) else route.drift), most)
    return most


@clause
def _first_step(push: Push) -> Lanes:
    total = spread(0.0)
    for index in range(len(push.traces)):
        total += abs(push.traces[index].pattern) * push.plane.tiers[index].storey.height
    return FIRST_DRIFT * total


@clause
def _growth(push: Push, slope: Lanes, drift: Lanes, swayed: Lanes) -> Lanes:
    """From this step's displacement to the next: to the first hinge, then by a quarter while the
    frame is stiff and twofold once it is soft. `slope` is its tangent over its secant stiffness.
    """
    growth = 2.0 - 0.75 * smaller(larger(slope, 0.0), 1.0)
    growth = where((push.by_Qun == 0) & (swayed > 0), 3.0, growth)  # no curve is read from it
    if any_lane(push.points == 0):
        growth = where(push.points == 0, larger(1 / (hinge_usage(push) + TINY), growth), growth)
    growth = smaller(growth, (1 - 0.5 * NEAR) / (swayed + TINY))
    return smaller(growth, larger(1.02 * LAST_DRIFT / drift, 1.01))


@stage
def push_over(push: Push) -> None:
    """A step that finds no equilibrium is halved. One that passes the limit is not kept, and the
    limit is closed in on from below.
    """
    running = push.wanted > 0
    if not any_lane(running):
        return
    _restart(push, running)
    first, reached, used, retreats = _first_step(push), spread(0.0), spread(0.0), spread(0.0)
    target, beyond, overused = first, spread(codes.UNLIMITED), spread(codes.UNLIMITED)
    tolerance = spread(EXACT)
    for _ in range(codes.MOST_STEPS):
        found = balance(push, target, tolerance, running)
        lost, drift = running & unless(found), _largest_drift(push)
        swayed, brittle = _drift_usage(push), brittle_usage(push) if push.limited else spread(0.0)
        usage, limit = (
            larger(swayed, brittle),
            where(swayed > brittle, codes.AT_DRIFT, codes.AT_BRITTLE),
        )
        done, past = found & (usage <= 1), found & unless(usage <= 1)
        beyond, overused = (
            where(past, target, beyond),
            where(past, smaller(usage, FAR_OVER), overused),
        )
        rise, stride = 1 - push.factor / push.trial, 1 - reached / target
        growth, exact = _growth(push, rise / stride, drift, swayed), tolerance == EXACT
        if any_lane(lost):
            _retreat(push, lost)
        _commit(push, done)
        reached, used = where(done, target, reached), where(done, usage, used)
        bracketed, far = beyond < codes.UNLIMITED, done & exact & (drift >= LAST_DRIFT * (1 - NEAR))
        flat = done & exact & (rise < PLATEAU) & (stride > 0.15) & unless(bracketed)
        flat |= far & (rise < LEVEL * stride)
        stopped = done & (usage >= 1 - NEAR)
        stopped |= found & (beyond - reached < NEAR * larger(reached, first))
        ending = where(stopped, limit, where(flat, codes.AT_MECHANISM, codes.AT_DRIFT))
        push.ending = where(flat | stopped | far, ending, push.ending)
        retreats += where(lost, 1.0, 0.0)
        running &= unless(flat | stopped | far) & (retreats <= MOST_RETREATS)
        if not any_lane(running):
            return
        closer = smaller(larger((1 - 0.5 * NEAR - used) / (overused - used), 0.02), 0.98)
        onward = where(bracketed, reached + closer * (beyond - reached), growth * target)
        rough = done & (rise > LEVEL * stride) & (growth * drift < 0.9 * LAST_DRIFT)
        tolerance = where(rough & (not push.limited), ROUGH, EXACT)
        target = where(lost, 0.5 * (reached + target), onward)
