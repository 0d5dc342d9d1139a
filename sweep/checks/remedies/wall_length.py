"""How much bearing wall a wall-type building lacks, and why `auto` passed over its route 1."""

import math
from collections.abc import Iterator

from kernels.constants import ANY_ROUTE, ROUTE_1, X, Y
from sweep.checks.remedies.failures import AXIS_NAMES, fails, storey_name
from sweep.checks.solution import Solution
from sweep.common.translation import Message


def missing_length(solution: Solution) -> Iterator[str]:
    for axis in (X, Y):
        lengths = []
        for own in solution.frame.wall_type[0].storeys:
            if fails(solution, check := own.length[axis], rule=True):
                lacking = 1e-3 * (check.demand - check.capacity) * own.floor_area
                name = storey_name(solution, own.storey.index)
                lengths.append(f"{name} {math.ceil(10 * lacking) / 10:g} m")
        if lengths:
            yield Message(
                "The bearing walls along {axis} are too short in all. Narrow some openings, or add "
                "walls, by: {lengths}.",
                axis=AXIS_NAMES[axis],
                lengths=", ".join(lengths),
            )


def route_1_passed_over(solution: Solution) -> Iterator[str]:
    frame = solution.frame
    for axis in (X, Y):
        if frame.settings.routes[axis] == ANY_ROUTE and frame.routes[axis] != ROUTE_1:
            yield Message(
                '"auto" takes route 3 along {axis}, as the wall length, the wall area or a height '
                "misses route 1. Route 3 waives those only within a drift of 1/2000.",
                axis=AXIS_NAMES[axis],
            )
