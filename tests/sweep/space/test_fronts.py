"""The streaming tally against a plain reference, on figures that are full of ties."""

from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from kernels.constants import CO2, COST, FIGURES, GOVERNING, MAX_RATIO, PASSED, VIOLATION
from sweep.space.fronts import LEADERS, Tally, Variants

CHECKS = ["girder.shear", "column.shear", "girder.shear", "storey.drift"]
COUNT = 90


def variants(seed):
    random = np.random.default_rng(seed)
    figures = random.integers(0, 4 + seed % 12, (COUNT, len(FIGURES))).astype(float)
    figures[:, PASSED], figures[:, GOVERNING] = figures[:, PASSED] > 1, figures[:, GOVERNING] % 4
    return Variants(random.permutation(COUNT).astype(np.int16)[:, None], figures)


def tallied(all_of_them, chunk, repeats=1):
    tally = Tally(1, "co2_t", CHECKS)
    for first in list(range(0, COUNT, chunk)) * repeats:
        tally.add(all_of_them.take(slice(first, first + chunk)))
    return tally


def ranked(all_of_them, passed, *keys):
    rows = [(f, int(c[0])) for c, f in zip(*all_of_them, strict=True) if f[PASSED] == passed]
    return sorted(rows, key=lambda row: (*row[0][[*keys, COST, MAX_RATIO]], row[1]))


@given(st.integers(0, 999), st.integers(1, COUNT), st.integers(1, 2))
def test_best_and_nearest_are_the_first_of_a_full_sort(seed, chunk, repeats):
    every = variants(seed)
    tally = tallied(every, chunk, repeats)
    for found, passed, key in ((tally.best, 1, CO2), (tally.nearest, 0, VIOLATION)):
        expected = [choice for _, choice in ranked(every, passed, key)]
        assert found.choices[:, 0].tolist() == expected[:LEADERS]


@given(st.integers(0, 999), st.integers(1, COUNT))
def test_a_front_holds_exactly_the_passing_designs_that_none_beats(seed, chunk):
    every = variants(seed)
    for axes, front in tallied(every, chunk).fronts.items():
        x, y = map(FIGURES.index, axes)
        rows = ranked(every, 1, x, y)
        expected = [
            choice
            for place, (own, choice) in enumerate(rows)
            if not any(other[x] <= own[x] and other[y] <= own[y] for other, _ in rows[:place])
        ]
        assert front.choices[:, 0].tolist() == expected


def test_rejections_are_counted_by_check_and_only_among_failures():
    every = variants(1)
    tally = tallied(every, 7)
    expected = Counter(CHECKS[int(row[GOVERNING])] for row in every.figures if not row[PASSED])
    assert dict(tally.counts.rejections()) == expected
    assert (tally.count, tally.passing) == (COUNT, COUNT - expected.total())


def test_a_variant_with_no_verdict_is_not_a_pass():
    every = variants(2)
    every.figures[:, PASSED] = np.nan
    assert tallied(every, 10).passing == 0
