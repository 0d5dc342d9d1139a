"""The order of a sweep's variants. Any stretch of it can be made without those before it."""

from collections.abc import Sequence

import numpy as np

from kernels.runtime.runner import Choices
from kernels.search.shuffle import Words, mixed, shift_digits

ROUNDS = 3
GOLDEN = np.uint64(0x9E3779B97F4A7C15)


def in_order(sizes: Sequence[int], places: range) -> Choices:
    """The variants at these positions, in the order in which the last variable changes fastest."""
    choices = np.empty((len(places), len(sizes)), np.int16)
    rest = np.arange(places.start, places.stop, dtype=np.uint32)
    for variable, size in reversed(list(enumerate(sizes))):
        carried = rest // size
        choices[:, variable] = rest - carried * size
        rest = carried
    return choices


def _noise(sizes: Sequence[int], seed: int, turn: int) -> tuple[Words, Choices]:
    """For each value of each variable in turn: a hash, and the values in the order of those."""
    variables = np.repeat(np.arange(len(sizes)), sizes)
    values = np.arange(len(variables)) - np.searchsorted(variables, variables)
    words = values.astype(np.uint64)
    for key in (np.array([(seed + 1) % 2**64], np.uint64), np.array([turn + 1]), variables + 1):
        words = mixed(words + key.astype(np.uint64) * GOLDEN)
    return words, values[np.lexsort((words, variables))].astype(np.int16)


def shuffled(sizes: Sequence[int], places: range, seed: int) -> Choices:
    """The same variants in a seeded random order, so that the first N are a distinct sample.

    It is a Feistel network: each variable in turn is shifted by a hash of all the others. Every
    such step can be undone, so no two places give the same variant, however large the space.
    """
    choices = in_order(sizes, places)
    starts = np.cumsum([0, *sizes])
    with np.errstate(over="ignore"):  # the sums wrap round
        for turn in range(ROUNDS):
            shift_digits(choices, starts, *_noise(sizes, seed, turn))
    return choices
