import itertools
import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from sweep.space.order import in_order, shuffled

small_spaces = st.lists(st.integers(1, 6), min_size=1, max_size=4)


@given(small_spaces)
def test_the_order_is_that_of_nested_loops(sizes):
    expected = [list(choice) for choice in itertools.product(*map(range, sizes))]
    assert in_order(sizes, range(len(expected))).tolist() == expected


@given(small_spaces, st.integers(0, 2**32 - 1))
def test_a_shuffle_gives_every_variant_once(sizes, seed):
    choices = shuffled(sizes, range(math.prod(sizes)), seed).tolist()
    assert sorted(map(tuple, choices)) == list(itertools.product(*map(range, sizes)))


def plain_shuffle(sizes, choice, seed):
    """The definition, in Python's integers. A stored run resumes only if the order stays."""

    def mixed(word):
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        word = (word ^ word >> 27) * 0x94D049BB133111EB % 2**64
        return word ^ word >> 31

    def noise(turn, variable, word):
        for key in (seed, turn, variable):
            word = mixed((word + (key + 1) * 0x9E3779B97F4A7C15) % 2**64)
        return word

    for turn, (variable, size) in itertools.product(range(3), enumerate(sizes)):
        others = sum(noise(turn, k, digit) for k, digit in enumerate(choice) if k != variable)
        order = sorted((noise(turn, variable, digit), digit) for digit in range(size))
        choice[variable] = order[(choice[variable] + (mixed(others % 2**64) >> 1)) % size][1]
    return choice


@given(small_spaces, st.integers(0, 2**32 - 1))
def test_a_seed_keeps_its_order(sizes, seed):
    places = range(min(math.prod(sizes), 70))
    expected = [plain_shuffle(sizes, own, seed) for own in in_order(sizes, places).tolist()]
    assert shuffled(sizes, places, seed).tolist() == expected


def test_a_stretch_does_not_depend_on_what_is_made_with_it():
    whole = shuffled([7] * 12, range(100), seed=3)
    assert (shuffled([7] * 12, range(40, 70), seed=3) == whole[40:70]).all()
    assert (shuffled([7] * 12, range(100), seed=4) != whole).mean() > 0.8


def test_a_sample_of_a_vast_space_is_distinct_even_and_uncorrelated():
    count = 5000
    choices = shuffled([10] * 82, range(count), seed=0)
    assert len(np.unique(choices, axis=0)) == count
    counts = np.array([np.bincount(column, minlength=10) for column in choices.T])
    assert abs(counts - count / 10).max() < 5 * math.sqrt(count * 0.1 * 0.9)
    correlations = np.corrcoef(choices.T) - np.eye(82)
    assert abs(correlations).max() < 5 / math.sqrt(count)


def test_a_sample_of_one_variable_is_spread_over_its_range():
    sample = shuffled([1000], range(100), seed=0)[:, 0]
    assert set(sample // 200) == set(range(5))
