import numpy as np
import pytest

from sweep.lowering.elimination import bundles_of, least_fill, members


@pytest.mark.parametrize("seed", range(5))
def test_the_pattern_is_that_of_a_dense_cholesky_factor(seed):
    random, size = np.random.default_rng(seed), 30
    links = np.triu(random.random((size, size)) < 0.12, 1)
    links |= links.T
    order = least_fill([sum(1 << int(j) for j in np.flatnonzero(row)) for row in links], size - 3)
    turns = [unknown for unknown, _ in order]
    matrix = np.diag(links.sum(axis=0) + 1.0) - links  # no entry of its factor cancels
    factor = np.linalg.cholesky(matrix[np.ix_(turns, turns)])
    assert turns[-3:] == [27, 28, 29]
    for column, (_, clique) in enumerate(order):
        below = {turns[row] for row in np.flatnonzero(factor[:, column]) if row > column}
        assert set(members(clique)) == below


def test_only_columns_with_the_same_rows_are_bundled():
    patterns = [[0, 2, 5], [1, 2, 3, 4, 5], [2, 3, 4, 5], [3, 4, 5], [4, 5], [5]]
    first, middle, last = bundles_of(patterns)
    assert [(b.first, b.width) for b in (first, middle, last)] == [(0, 1), (1, 4), (5, 1)]
    assert (middle.sources, middle.depths) == ([first], [1])
    assert (last.sources, last.depths) == ([first, middle], [2, 4])
