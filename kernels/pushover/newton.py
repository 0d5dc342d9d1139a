"""Equilibrium at a given displacement: Newton's method, with a search along each correction.

The displacement that is controlled is the one on which the loads do work, Σ pattern·drift, so it
rises through any mechanism.
"""

from kernels.analysis.sparse import back_substitute, factor, reduce_loads
from kernels.constants import TINY
from kernels.pushover.hinges import assemble_tangent, resist
from kernels.pushover.records import Push
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    lane_not,
    larger,
    smaller,
    sqrt,
    where,
)

MAX_ITERATIONS, MAX_CUTS = 40, 12
OVERSHOOT = 0.5  #: the slope that may remain after a correction, either way, over that before it
SOFTEST, HARDEST = 1e-6, 0.1


@clause
def controlled(push: Push, displacements: list[Lanes]) -> Lanes:
    total = broadcast(0.0)
    for unknown in push.structure.loaded:
        total += push.structure.pattern[unknown] * displacements[unknown]
    return total


@clause
def _copy_pattern(push: Push) -> int:
    """Into the structure's `response`, from the first unknown with a load, which is returned.

    The storeys' motions are the last unknowns, so often that corner is all that is needed.
    """
    structure = push.structure
    first = len(structure.pattern)
    for unknown in structure.loaded:
        if any_lane(structure.pattern[unknown] != 0):
            first = min(unknown, first)
    for unknown in range(first, len(structure.pattern)):
        structure.response[unknown] = structure.pattern[unknown]
    return first


@clause
def _add_load_change(push: Push, gap: Lanes) -> Lanes:
    """The change of load factor that closes the gap; its loads join the reduced ones."""
    system = push.structure.system
    response = push.structure.response
    first = _copy_pattern(push)
    flexibility = broadcast(0.0)
    for unknown in range(first, len(response)):
        load = response[unknown]
        start = system.starts[unknown]
        for entry in range(start + 1, system.starts[unknown + 1]):
            response[system.rows[entry]] -= system.matrix[entry] * load
        response[unknown] = load / system.matrix[start]
        flexibility += load * response[unknown]
        gap -= load * system.column[unknown]
    change = gap / flexibility
    for unknown in range(first, len(response)):
        system.column[unknown] += change * response[unknown]
    return change


@routine
def _correct(push: Push, target: Lanes, hardness: Lanes, busy: Mask) -> Lanes:
    """Sets the structure's `origin` and `change`, and returns the change of load factor."""
    structure = push.structure
    system = structure.system
    assemble_tangent(structure, hardness)
    factor(system)
    reduce_loads(system)
    change = _add_load_change(push, target - controlled(push, system.displacements))
    for unknown in range(len(system.loads)):
        structure.origin[unknown] = system.displacements[unknown]
    back_substitute(system, len(system.loads))
    for unknown in range(len(system.loads)):
        structure.change[unknown] = where(busy, system.displacements[unknown], 0.0)
    return where(busy, change, 0.0)


@clause
def _slope(push: Push) -> Lanes:
    """The work of the unbalanced loads on the correction: positive while it still helps."""
    structure = push.structure
    total = broadcast(0.0)
    for unknown in range(len(structure.change)):
        total += structure.change[unknown] * structure.system.loads[unknown]
    return total


@clause
def _move(push: Push, share: Lanes) -> None:
    structure = push.structure
    for unknown in range(len(structure.change)):
        structure.system.displacements[unknown] = (
            structure.origin[unknown] + share * structure.change[unknown]
        )
    resist(push)


@clause
def _imbalance(push: Push) -> Lanes:
    structure = push.structure
    total = broadcast(0.0)
    for unknown in range(len(structure.weights)):
        total += (structure.weights[unknown] * structure.system.loads[unknown]) ** 2
    return sqrt(total) / (abs(push.trial) * structure.shear + TINY)


@clause
def _search(push: Push, change: Lanes, searching: Mask) -> None:
    """Take the whole correction; or, where a hinge unloads on the way and it overshoots, the
    part of it that brings the slope nearer to zero.
    """
    before = push.trial
    first = _slope(push)
    share = broadcast(1.0)
    low = broadcast(0.0)
    high = broadcast(1.0)
    rising = falling = first
    searching &= first > 0
    for _ in range(MAX_CUTS):
        push.trial = before + share * change
        _move(push, share)
        slope = _slope(push)
        over = slope < -OVERSHOOT * first
        under = (slope > OVERSHOOT * first) & (share < 1)
        searching &= over | under
        if not any_lane(searching):
            return
        high = where(over, share, high)
        falling = where(over, slope, falling)
        low = where(under, share, low)
        rising = where(under, slope, rising)
        part = larger(rising / (rising - falling), 0.3)
        share = where(searching, low + (high - low) * part, share)


@routine
def balance(push: Push, target: Lanes, tolerance: Lanes, running: Mask) -> Mask:
    """Bring the running variants to equilibrium at this displacement; returns those that are."""
    busy = running
    error = where(push.trial > 0, _imbalance(push), 0.0)
    for iteration in range(MAX_ITERATIONS):
        push.iterations += where(busy, 1.0, 0.0)
        hardness = smaller(larger(0.5 * error, SOFTEST), HARDEST)
        _search(push, _correct(push, target, hardness, busy), busy & (iteration > 0))
        error = _imbalance(push)
        busy &= lane_not(error <= tolerance)
        if not any_lane(busy):
            break
    return running & lane_not(busy)
