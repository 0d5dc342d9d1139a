"""How the time for a variant grows with the members: the midrise, on ever larger plans.

python -m tests.benchmarks.growth
"""

import math

from sweep.model.reading import study_from
from sweep.model.writing import as_table
from tests.benchmarks.timing import example, model_of, random_variants, seconds

PLANS = [(5, 3), (10, 6), (18, 11)]  # bays; the first is the midrise itself
VARIANTS, ROUNDS = 64, 7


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


def least_times(models):
    """For a variant. In turn, so that a busy moment falls on all."""
    runs = [(own.evaluate, random_variants(own, VARIANTS), own.workspace()) for own in models]
    rounds = [[seconds(*run) / VARIANTS for run in runs] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def main():
    for method, uneven in (("hand", 0), ("hand", 10), ("frame", 0)):
        print(f"{method}, {'every bay of another length' if uneven else 'equal bays'}")
        models = [model_of(midrise_on(*plan, uneven), method) for plan in PLANS]
        counts = [len(model.frame.columns) + len(model.frame.girders) for model in models]
        times = least_times(models)
        for members, time in zip(counts, times, strict=True):
            line = f"{members:6} members{1e6 * time:10,.0f} µs a variant"
            if members > counts[0]:
                more, longer = members / counts[0], time / times[0]
                line += f": {more:.1f} times the members, {longer:.1f} times as long"
                line += f" (power {math.log(longer) / math.log(more):.2f})"
            print(line)


if __name__ == "__main__":
    main()
