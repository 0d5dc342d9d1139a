"""Member forces from displacements, with yielding; and the tangent stiffness that goes with them.

A step's forces are the elastic ones, brought back to the nearest that the strengths allow.
"""

from kernels.analysis.elements import assemble, end_rotations, gather, unload
from kernels.constants import END, ENDS, START, TINY, X, Y
from kernels.pushover.biaxial import biaxial_tangent, yield_biaxially
from kernels.pushover.cast_walls import least_wing_moment
from kernels.pushover.cracks import K11, K12, K22, MAX_PASSES, Pair, Stiffness, revise_cracks
from kernels.pushover.piers import limit_head
from kernels.pushover.records import (
    AxialSpring,
    BiaxialColumn,
    Member,
    Push,
    PushedColumn,
    Structure,
    SupportSpring,
)
from kernels.pushover.span_hinge import yield_in_span
from kernels.records.system import System
from kernels.rules.ultimate import column_moment
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, larger, smaller, where

LEAST_STRENGTH = 1e-5  #: the Mu that a column keeps at any N, over ag·σy·D


@clause
def shifted(k: Stiffness, start: Lanes, end: Lanes) -> Stiffness:
    """The stiffness between two other points of a member, at which each moment is greater by
    its lever times the sum of the two.
    """
    first = k[K11] + k[K12]
    second = k[K12] + k[K22]
    total = first + second
    return (
        k[K11] + start * (2 * first + start * total),
        k[K12] + start * second + end * (first + start * total),
        k[K22] + end * (2 * second + end * total),
    )


@clause
def _within(value: Lanes, low: Lanes, high: Lanes) -> Lanes:
    """A NaN stays one."""
    return smaller(high, larger(low, value))


@clause
def _yield_at_faces(member: Member, start: Lanes, end: Lanes) -> None:
    """The moments nearest to these elastic ones, by complementary energy."""
    low, high = member.low, member.high
    shed = end - _within(end, low[END], high[END])
    first = _within(start - member.carry[END] * shed, low[START], high[START])
    second = _within(end - member.carry[START] * (start - first), low[END], high[END])
    for side, trial, moment in ((START, start, first), (END, end, second)):
        member.moment[side], member.shed[side], member.tilt[side] = moment, trial - moment, 0.0
        member.excess[side] = where(
            (moment <= low[side]) | (moment >= high[side]), trial - moment, 0.0
        )


@clause
def _face_rotations(member: Member, system: System) -> Pair:
    start, end = end_rotations(member.element, system)
    chord = member.lever[START] * start + member.lever[END] * end
    return start + chord, end + chord


@clause
def _elastic_moments(member: Member, turns: Pair) -> Pair:
    return (
        member.offset[START] + member.near[START] * turns[START] + member.cross * turns[END],
        member.offset[END] + member.cross * turns[START] + member.near[END] * turns[END],
    )


@clause
def _unload(member: Member, system: System) -> None:
    """Takes what its moments have gained since the gravity state off the loads."""
    first = member.moment[START] - member.gravity[START]
    second = member.moment[END] - member.gravity[END]
    total = first + second
    first += member.lever[START] * total
    second += member.lever[END] * total
    unload(member.element, system, first, second)
    for link in member.lifts:
        shear = (first + second) * member.element.flexure.per_length
        system.loads[link.unknown] += link.factor * shear


@clause
def _bend(member: Member, system: System) -> None:
    turns = _face_rotations(member, system)
    for _ in range(MAX_PASSES):
        start, end = _elastic_moments(member, turns)
        _yield_at_faces(member, start, end)
        if len(member.span_sections):  # a section lowers the nearer end's limit by at most this
            first, second = member.moment[START], member.moment[END]
            at_start = member.high[START] - first < member.relief[START] - second
            at_end = second - member.low[END] < member.relief[END] + first
            if any_lane(at_start | at_end):
                yield_in_span(member, start, end, at_start | at_end)
        if not revise_cracks(member):
            break
    _unload(member, system)


@clause
def _bend_biaxially(column: BiaxialColumn, system: System) -> None:
    first, second = column.planes[X].member, column.planes[Y].member
    in_x, in_y = _face_rotations(first, system), _face_rotations(second, system)
    for _ in range(MAX_PASSES):
        yield_biaxially(column, _elastic_moments(first, in_x), _elastic_moments(second, in_y))
        if not (revise_cracks(first) | revise_cracks(second)):
            break
    _unload(first, system)
    _unload(second, system)


@clause
def _press(support: SupportSpring, system: System, lifts: bool) -> None:
    """A support that has lifted hangs with its whole weight, until it lands again."""
    trial = support.stiffness * end_rotations(support.element, system)[START]
    force = larger(-support.weight, trial) if lifts else trial
    support.excess = trial - force
    unload(support.element, system, force, broadcast(0.0))


@clause
def _stretch(spring: AxialSpring, system: System) -> None:
    trial = spring.base + spring.stiffness * end_rotations(spring.element, system)[START]
    force = _within(trial, spring.low, spring.high)
    spring.force, spring.excess = force, trial - force
    unload(spring.element, system, force - spring.gravity, broadcast(0.0))


@clause
def column_strength(pushed: PushedColumn, N: Lanes) -> Lanes:
    """Mu in this plane alone."""
    spring = pushed.spring
    section = spring.column.section
    b, D = section.side[1 - pushed.axis], section.side[pushed.axis]
    Mu = column_moment(pushed.face_steel, spring.steel, b, D, section.concrete.Fc, N)
    for cast in spring.column.cast[pushed.axis]:
        Mu += least_wing_moment(cast, pushed, N)
    return larger(LEAST_STRENGTH * spring.steel * D, Mu * (1 - pushed.member.removed))


@routine
def resist(push: Push) -> None:
    """Every force at the system's displacements; its loads are left as what is unbalanced."""
    structure = push.structure
    system = structure.system
    for unknown in range(len(system.loads)):
        system.loads[unknown] = structure.unbalanced[unknown]
    for unknown in structure.loaded:
        system.loads[unknown] += push.trial * structure.pattern[unknown]
    if push.limited:
        for sway in structure.sways:
            spring = sway.spring
            force = spring.gravity * spring.column.height.per_length * gather(sway.drift, system)
            for link in sway.drift:
                system.loads[link.unknown] += link.factor * force
    for support in structure.supports:
        _press(support, system, push.limited)
    for spring in structure.springs:
        _stretch(spring, system)
        for pushed in spring.planes:
            strength = column_strength(pushed, spring.force)
            for end in range(ENDS):
                pushed.member.low[end], pushed.member.high[end] = -strength, strength
    if len(structure.design.frame.wall_type):
        for wall in structure.walls:
            limit_head(wall)
    for member in structure.uniaxial:
        _bend(member, system)
    for column in structure.biaxial:
        _bend_biaxially(column, system)


@clause
def _compliance(excess: Lanes, low: Lanes, high: Lanes, hardness: Lanes) -> Lanes:
    """Of a hinge, over that of its member."""
    size = abs(excess)
    return where(size > 0, (size / (high - low + 0.01 * size) + 0.1) / hardness, 0.0)


@clause
def _tilted(k: Stiffness, start: Lanes, end: Lanes) -> Stiffness:
    """For moments that each gain this share of the other; one of the shares is 0."""
    return (
        k[K11] + start * (2 * k[K12] + start * k[K22]),
        k[K12] + start * k[K22] + end * k[K11],
        k[K22] + end * (2 * k[K12] + end * k[K11]),
    )


@clause
def _softened(k: Stiffness, start: Lanes, end: Lanes) -> Stiffness:
    """In series with hinges of this compliance."""
    coupled = 1 - k[K12] * k[K12] / (k[K11] * k[K22] + TINY)
    scale = 1 / (1 + start + end + start * end * coupled)
    return (
        k[K11] * (1 + end * coupled) * scale,
        k[K12] * scale,
        k[K22] * (1 + start * coupled) * scale,
    )


@clause
def _stiffness(member: Member) -> Stiffness:
    return member.near[START], member.cross, member.near[END]


@clause
def _hinged_tangent(member: Member, hardness: Lanes) -> Stiffness:
    start = _compliance(member.excess[START], member.low[START], member.high[START], hardness)
    end = _compliance(member.excess[END], member.low[END], member.high[END], hardness)
    elastic = _tilted(_stiffness(member), -member.tilt[START], -member.tilt[END])
    return _tilted(_softened(elastic, start, end), member.tilt[START], member.tilt[END])


@clause
def _set_flexure(member: Member, tangent: Stiffness) -> None:
    flexure = member.element.flexure
    flexure.near[START], flexure.cross, flexure.near[END] = shifted(
        tangent, member.lever[START], member.lever[END]
    )


@clause
def _yields(column: BiaxialColumn) -> Mask:
    return column.multiplier[START] + column.multiplier[END] > 0


@routine
def assemble_tangent(structure: Structure, hardness: Lanes) -> None:
    """A hinge keeps a share `hardness` of its secant stiffness. That steadies the iteration
    where several mechanisms compete, and has no part in the forces. P-Δ is left out, so that the
    matrix stays positive definite.
    """
    for spring in structure.springs:
        softness = _compliance(spring.excess, spring.low, spring.high, hardness)
        spring.element.flexure.near[START] = spring.stiffness / (1 + softness)
    for support in structure.supports:
        softness = _compliance(support.excess, -abs(support.weight), abs(support.weight), hardness)
        support.element.flexure.near[START] = support.stiffness / (1 + softness)
    for member in structure.uniaxial:
        tangent = _stiffness(member)
        tilted = member.tilt[START] + member.tilt[END] > 0
        if any_lane((member.excess[START] != 0) | (member.excess[END] != 0) | tilted):
            tangent = _hinged_tangent(member, hardness)
        _set_flexure(member, tangent)
    for column in structure.biaxial:
        first, second = column.planes[X].member, column.planes[Y].member
        tangents = _stiffness(first), _stiffness(second)
        if any_lane(_yields(column)):
            tangents = biaxial_tangent(column, hardness)
        _set_flexure(first, tangents[X])
        _set_flexure(second, tangents[Y])
    assemble(structure.system)
    matrix = structure.system.matrix
    for column in structure.biaxial:
        if len(column.entries) and any_lane(_yields(column)):
            for term, entry in enumerate(column.entries):
                matrix[entry] += column.factors[term] * column.coupling[column.kinds[term]]
