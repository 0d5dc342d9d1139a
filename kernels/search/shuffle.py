"""The rounds of a seeded shuffle. Compiled, so that workers do not wait for one another's GIL."""

import numpy as np
from numpy.typing import NDArray

from kernels.runtime.jit import clause, kernel
from kernels.runtime.runner import Choices

Words = NDArray[np.uint64]
BUNDLE = 64  #: variants that are shifted side by side, as each shift waits for the one before it


@clause
def mixed(words: Words) -> Words:
    """SplitMix64's output function. Unlike numpy's generators, it is the same in every release."""
    words = (words ^ words >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    words = (words ^ words >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return words ^ words >> np.uint64(31)


@kernel
def shift_digits(choices: Choices, starts: NDArray[np.intp], noise: Words, order: Choices) -> None:
    """One round, in place. `noise` and `order` hold each variable's table from its start on."""
    for first in range(0, len(choices), BUNDLE):
        bundle = choices[first : first + BUNDLE]
        totals = np.zeros(len(bundle), np.uint64)
        for row in range(len(bundle)):
            for variable in range(choices.shape[1]):
                totals[row] += noise[starts[variable] + bundle[row, variable]]
        for variable in range(choices.shape[1]):
            start = starts[variable]
            size = np.uint64(starts[variable + 1] - start)
            for row in range(len(bundle)):
                others = totals[row] - noise[start + bundle[row, variable]]
                shifted = (mixed(others) >> np.uint64(1)) + np.uint64(bundle[row, variable])
                bundle[row, variable] = order[start + np.intp(shifted % size)]
                totals[row] = others + noise[start + bundle[row, variable]]
