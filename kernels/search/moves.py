"""The neighbourhood of a design, and the reading of what each neighbour does to the checks."""

import numpy as np

from kernels.runtime.jit import kernel, routine
from kernels.search.tables import (
    NONE,
    Flags,
    Options,
    Ranks,
    Units,
)

MAX_OPTIONS = 16  #: of one unit
BORROWED = 4  #: how many sections of other groups a unit tries, where their number is capped


@routine
def _rank_of(units: Units, variable: int, value: float) -> int:
    for rank in range(units.counts[variable]):
        if units.values[variable, rank] == value:
            return rank
    return NONE


@routine
def _offer(units: Units, options: Options, unit: int, count: int, first: int, second: int) -> int:
    """Add an option, if it is in range and new. Returns how many options there now are."""
    one, two = units.variables[unit]
    if not (0 <= first < units.counts[one] and 0 <= second < units.counts[two]):
        return count
    for option in range(options.starts[unit], count):
        if options.ranks[option, 0] == first and options.ranks[option, 1] == second:
            return count
    options.unit[count], options.ranks[count, 0], options.ranks[count, 1] = unit, first, second
    return count + 1


@routine
def _borrow(units: Units, options: Options, design: Ranks, unit: int, count: int) -> int:
    """The nearest sections that other groups already use."""
    one, two = units.variables[unit]
    most = count + BORROWED
    for distance in range(2, 12):
        for other in range(len(units.kind)):
            if units.kind[other] == units.kind[unit] and count < most:
                its_one, its_two = units.variables[other]
                first = _rank_of(units, one, units.values[its_one, design[its_one]])
                second = _rank_of(units, two, units.values[its_two, design[its_two]])
                if max(abs(first - design[one]), abs(second - design[two])) == distance:
                    count = _offer(units, options, unit, count, first, second)
    return count


@kernel
def list_options(units: Units, design: Ranks, free: Flags, borrowing: bool) -> Options:
    """For each free unit: a step each way in its two sizes, but not up in both; or from two steps
    down to one up in its only size.
    """
    size = MAX_OPTIONS * len(free)
    options = Options(
        np.zeros(len(free) + 1, np.int64), np.zeros(size, np.int64), np.zeros((size, 2), np.int16)
    )
    count = 0
    for unit in range(len(free)):
        one, two = units.variables[unit]
        first, second = int(design[one]), int(design[two])
        options.starts[unit] = count
        count = _offer(units, options, unit, count, first, second)
        if not free[unit]:
            continue
        for step in range(-2, 2) if one == two else range(0):
            count = _offer(units, options, unit, count, first + step, first + step)
        for steps in range(8 * (one != two)):
            count = _offer(
                units, options, unit, count, first + steps // 3 - 1, second + steps % 3 - 1
            )
        if borrowing:
            count = _borrow(units, options, design, unit, count)
    options.starts[len(free)] = count
    return Options(options.starts, options.unit[:count], options.ranks[:count])
