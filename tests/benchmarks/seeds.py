"""Whether the search gives one answer: five seeds on the midrise, and the office against a sweep.

python -m tests.benchmarks.seeds [SECONDS]
"""

import math
import sys
import time

import sweep
from tests.benchmarks.timing import example

SEEDS = range(5)
SPREAD = 0.005


def timed(run, *arguments, **options):
    start = time.perf_counter()
    return run(*arguments, **options), time.perf_counter() - start


def row(name, result, seconds):
    cost = result.best.quantities.cost_jpy
    print(f"{name:28}{cost:15,.0f} JPY{result.evaluated:12,} evaluated{seconds:7.1f} s")
    return cost


def midrise(seconds):
    costs, locally_optimal = [], True
    for seed in SEEDS:
        result, taken = timed(sweep.optimize, example("midrise"), time=seconds, seed=seed)
        costs.append(row(f"midrise, seed {seed}", result, taken))
        locally_optimal &= result.search.locally_optimal
    spread = max(costs) / min(costs) - 1
    print(f"Spread {spread:.2%}; no single step improves any: {locally_optimal}")
    print(f"The lower bound is {result.search.lower_bound / min(costs):.0%} of the best")
    return locally_optimal and spread <= SPREAD


def office():
    study, options = example("office"), {"method": "hand"}
    swept = row("office, full sweep", *timed(sweep.explore, study, **options))
    searched = row("office, search alone", *timed(sweep.optimize, study, proof=False, **options))
    result, taken = timed(sweep.optimize, study, **options)
    proved = row("office, with the proof", result, taken)
    return result.proved_optimal and all(math.isclose(swept, cost) for cost in (searched, proved))


def main(seconds=60):
    met = [office(), midrise(float(seconds))]
    print("The office's optimum is the sweep's, and the seeds agree:", "yes" if all(met) else "NO")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
