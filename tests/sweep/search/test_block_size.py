import subprocess
import sys

import pytest

from tests.support import child_environment

#: A search's designs, in the order tried. A formula stands in for the evaluation, as another block
#: size would take a minute to compile; test_blocks.py compares the evaluations.
SEARCH = """
from contextlib import suppress
import numpy as np
from kernels.constants import COST, FIGURES, PASSED
from sweep.search.final_descent import final_descent
from sweep.search.local_search import BudgetSpentError, LocalSearch
from sweep.space.fronts import Variants
from tests.searches import encoded_space_of, searchable

def evaluate(choices, workspace=None):
    figures = np.ones((len(choices), len(FIGURES)))
    figures[:, COST] = np.cos(choices @ np.arange(1.0, 1 + choices.shape[1])) + choices.sum(axis=1)
    return figures

def read(choices, workspace):
    return evaluate(choices), np.zeros((len(choices), 2), np.int32), np.ones((len(choices), 1))

encoded = encoded_space_of(searchable(0))
encoded.model.evaluate, encoded.constraints.evaluate = evaluate, read
search = LocalSearch(encoded, np.eye(len(FIGURES))[COST], np.random.default_rng(0), 150)
start = encoded.buildable(encoded.counts)
with suppress(BudgetSpentError):
    search.descend(start, encoded.all_units, rounds=1)
    search.hop_basins(1.0, 1.0)
choices = encoded.choices(start[None])
descent = final_descent(encoded.model, Variants(choices, evaluate(choices)), COST, lambda: False)
print(search.evaluated, list(search.seen), descent.rows.choices.tolist())
"""


@pytest.mark.thorough
def test_the_course_of_a_search_does_not_depend_on_the_block_size():
    def course(block):
        environment = child_environment(RCSWEEP_BLOCK=block, NUMBA_DISABLE_JIT="1")
        return subprocess.check_output([sys.executable, "-c", SEARCH], env=environment, text=True)

    assert course("3") == course("16")
