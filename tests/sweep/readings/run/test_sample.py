from functools import partial
from itertools import combinations

import numpy as np
import pytest

from sweep.readings.run.sample import sample_of
from sweep.readings.run.selection import AXES, BEST_KEPT, Rows, Selection, front_of

COUNTS, TOTAL, SAMPLE = (3, 5), 9000, 300


@pytest.fixture(scope="module")
def rows():
    """Coarse figures, so that there are many ties. The last value of a variable never passes."""
    draw = np.random.default_rng(0)
    choices = np.array([draw.integers(count, size=TOTAL) for count in COUNTS], dtype=np.int16)
    figures = draw.normal(size=(len(AXES), TOTAL)).round(1)
    figures[0] = draw.permutation(TOTAL)
    figures[2, 5] = np.nan
    passed = (draw.random(TOTAL) < 0.2) & (choices[1] < 4)
    return Rows(np.arange(TOTAL), passed, np.zeros(TOTAL, np.int16), figures, choices)


def thinned(rows, size, passing=True, threads=1):
    parts = (np.arange(k, min(k + size, TOTAL)) for k in range(0, TOTAL, size))
    readers = [partial(rows.__getitem__, part) for part in parts]
    return sample_of(readers, Selection("cost_jpy", passing, COUNTS, (2, 4), SAMPLE), threads)


def plain_front(x, y):
    points = set(zip(x, y, strict=True))
    xs, ys = np.array(list(points)).T
    return sorted(p for p in points if ((xs <= p[0]) & (ys <= p[1])).sum() == 1)


def test_every_front_is_that_of_all_the_passing_designs(rows):
    kept, passing = thinned(rows, 1000), rows.figures[:, rows.passed]
    for (i, first), (j, second) in combinations(enumerate(AXES), 2):
        front = kept.rows.figures[:, kept.fronts[first, second]]
        assert list(zip(front[i], front[j], strict=True)) == plain_front(passing[i], passing[j])


def test_of_twins_on_a_front_the_first_is_taken():
    x, y = np.full(2000, 2.0), np.full(2000, 2.0)
    x[[40, 62, 1500]], y[[0, 31, 7]] = 1.0, 1.0
    assert front_of(x, y).tolist() == [40, 0]


def test_the_best_designs_and_the_best_at_each_value_are_kept(rows):
    kept, cost = thinned(rows, 1000), rows.figures[0]
    assert set(np.sort(cost[rows.passed])[:BEST_KEPT]) <= set(kept.rows.figures[0])
    assert kept.along[1][4] is None
    for value, design in enumerate(kept.along[1][:4]):
        assert kept.rows.figures[0, design] == cost[rows.passed & (rows.choices[1] == value)].min()


def test_the_answer_is_kept_though_it_fails(rows):
    first = np.flatnonzero((rows.choices[0] == 2) & (rows.choices[1] == 4))[0]
    assert first in thinned(rows, 1000).rows.number


def test_the_sample_is_bounded_and_comes_from_the_whole_run(rows):
    kept = thinned(rows, 1000)
    failing = kept.rows.number[~kept.rows.passed]
    assert len(kept.rows) < 2 * SAMPLE
    assert SAMPLE // 2 <= len(failing) <= SAMPLE // 2 + 1
    assert np.histogram(failing, 3, (0, TOTAL))[0].min() > 30  # 50 ± 6 in each third


@pytest.mark.parametrize(("size", "threads"), [(130, 1), (700, 3), (TOTAL, 1)])
def test_screening_in_parts_keeps_what_selecting_from_the_whole_would(rows, size, threads):
    whole = Selection("cost_jpy", True, COUNTS, (2, 4), SAMPLE).kept(rows)
    assert thinned(rows, size, threads=threads).rows.number.tolist() == whole.number.tolist()


def test_where_none_passes_all_sound_designs_contend(rows):
    kept = thinned(rows, 3000, passing=False)
    front = kept.rows.figures[:, kept.fronts["cost_jpy", "max_ratio"]]
    sound = np.delete(rows.figures, 5, axis=1)
    assert list(zip(*front[:2], strict=True)) == plain_front(*sound[:2])
