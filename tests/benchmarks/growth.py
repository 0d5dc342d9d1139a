"""How the time for a variant grows with the members: the midrise, on ever larger plans.

python -m tests.benchmarks.growth
"""

import math
from itertools import cycle

import numpy as np

from kernels.runtime.lanes import WIDTH
from sweep.model.reader import study_from
from sweep.model.writer import as_table
from tests.benchmarks.timing import example, model_of, random_variants, seconds

PLANS = [(5, 3), (10, 6), (18, 11)]  # bays; the first is the midrise itself
VARIANTS = 64


def midrise_on(x, y, uneven=0):
    """With the same groups: corner, edge and inner columns, and edge and inner girders.
    Each bay is `uneven` longer than the last, so that no girders are alike.
    """
    table = as_table(example("midrise"))
    table["grid"] = {
        "x": [6500 + uneven * k for k in range(x)],
        "y": [(7000, 6000)[k % 2] + uneven * k for k in range(y)],
    }
    places = {
        "C2": f"X1:X{x - 1}/Y1:Y{y - 1}",
        "C3": [f"X{i}/Y{j}" for i in (0, x) for j in (0, y)],
        "GX1": ["Y0", f"Y{y}"],
        "GX2": [f"Y{j}" for j in range(1, y)],
        "GY1": ["X0", f"X{x}"],
        "GY2": [f"X{i}" for i in range(1, x)],
    }
    for entry in table["column"] + table["girder"]:
        if entry["name"] in places:
            entry["at"] = places[entry["name"]]
    return study_from(table)


def block_by_block(model, choices, workspaces):
    for block, workspace in zip(choices.reshape(-1, WIDTH, choices.shape[1]), cycle(workspaces)):
        model.evaluate(block, workspace)


def median_times(runs, rounds):
    """For a variant. In turn, so that a busy moment falls on all; each first fills the cache."""

    def timed(model, choices, workspaces):
        block_by_block(model, choices[: WIDTH * len(workspaces)], workspaces)
        return seconds(block_by_block, model, choices, workspaces) / len(choices)

    return np.median([[timed(*run) for run in runs] for _ in range(rounds)], axis=0)


def compare(method, uneven, rounds):
    """The last run is a control: the midrise in copies that fill as much memory as the largest."""
    print(f"{method}, {'every bay of another length' if uneven else 'equal bays'}")
    models = [model_of(midrise_on(*plan, uneven), method) for plan in PLANS]
    counts = [len(model.frame.columns) + len(model.frame.girders) for model in models]
    runs = [(model, random_variants(model, VARIANTS), [model.workspace()]) for model in models]
    sizes = [workspace.numbers.nbytes for _, _, (workspace,) in runs]
    copies = [models[0].workspace() for _ in range(round(sizes[-1] / sizes[0]))]
    runs.append((models[0], random_variants(models[0], WIDTH * len(copies)), copies))
    *times, uncached = median_times(runs, rounds)
    for members, size, time in zip(counts, sizes, times, strict=True):
        line = f"{members:6} members{size / 1e6:6.0f} MB{1e6 * time:10,.0f} µs a variant"
        if members > counts[0]:
            more, longer = members / counts[0], time / times[0]
            line += f": {more:.1f} times the members, {longer:.1f} times as long"
            line += f" (power {math.log(longer) / math.log(more):.2f})"
        print(line)
    print(f"  {times[-1] / uncached:.1f} times as long as the midrise in as much memory")


if __name__ == "__main__":
    for case in (("hand", 0, 41), ("hand", 10, 41), ("frame", 0, 5)):
        compare(*case)
