"""The search beside plain optuna and pymoo on the midrise: equal time, one thread, same kernels.

python -m tests.benchmarks.peers [SECONDS [METHOD [SEED]]]

The peers get what a careful user would give them: the written design to start from, the violation
as a constraint, whole blocks of variants, and our own repair of the buildability rules. Each
clock starts before its model is built.
"""

import math
import sys
import time
from unittest import mock

import numpy as np
import optuna
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination

import sweep
from kernels.constants import COST, PASSED, VIOLATION
from kernels.runtime.lanes import WIDTH
from sweep.lowering.model import Model
from sweep.search.starts import Starts
from tests.benchmarks.timing import example
from tests.searches import encoded_space_of

POPULATION = 6 * WIDTH


class Peer:
    def __init__(self, study, method):
        self.encoded = encoded_space_of(study, method)
        self.workspace = self.encoded.model.workspace()
        self.written = Starts(self.encoded).written()

    def repaired(self, designs):
        """Upwards or downwards by a design's own parity, so that sizes do not drift."""
        designs = np.rint(designs).astype(int)
        return np.array(
            [self.encoded.buildable(design, bool(design.sum() % 2)) for design in designs]
        )

    def evaluate(self, designs):
        return self.encoded.model.evaluate(self.encoded.choices(designs), self.workspace)


def with_optuna(sampler, study, method, seconds):
    end, peer = time.perf_counter() + seconds, Peer(study, method)
    trials = optuna.create_study(sampler=sampler)
    trials.enqueue_trial({str(k): int(rank) for k, rank in enumerate(peer.written)})
    counts = list(enumerate(peer.encoded.counts.tolist()))
    while time.perf_counter() < end:
        asked = [trials.ask() for _ in range(WIDTH)]
        designs = [[trial.suggest_int(str(k), 0, n - 1) for k, n in counts] for trial in asked]
        for trial, figures in zip(asked, peer.evaluate(peer.repaired(designs)), strict=True):
            trial.set_constraint("violation", figures[VIOLATION])
            trials.tell(trial, figures[COST])


def tpe(study, method, seconds, seed):
    with_optuna(optuna.samplers.TPESampler(seed=seed), study, method, seconds)


def nsga(study, method, seconds, seed):
    sampler = optuna.samplers.NSGAIISampler(population_size=POPULATION, seed=seed)
    with_optuna(sampler, study, method, seconds)


def ga(study, method, seconds, seed):
    peer = Peer(study, method)
    counts = peer.encoded.counts

    class Sizing(Problem):
        def _evaluate(self, designs, out, *_, **__):
            figures = peer.evaluate(designs.astype(int))
            out["F"], out["G"] = figures[:, COST], figures[:, VIOLATION]

    class Buildable(Repair):
        def _do(self, _, designs, **__):
            return peer.repaired(designs)

    first = np.random.default_rng(seed).integers(counts, size=(POPULATION, len(counts)))
    first[0] = peer.written
    algorithm = GA(
        POPULATION,
        sampling=first,
        crossover=UniformCrossover(),
        mutation=PM(prob=1.0, prob_var=4 / len(counts), eta=5, vtype=float),
        repair=Buildable(),
    )
    problem = Sizing(n_var=len(counts), n_obj=1, n_ieq_constr=1, xl=-0.49, xu=counts - 0.51)
    minimize(problem, algorithm, TimeBasedTermination(seconds), seed=seed, copy_algorithm=False)


def ours(study, method, seconds, seed):
    sweep.optimize(study, method=method, time=seconds, seed=seed, jobs=1, fronts=False)


def watched(search, study, method, seconds, seed):
    """Each new least cost of a passing design within the time, with when it was evaluated."""
    course, counts, evaluate, start = [(0.0, math.inf)], [], Model.evaluate, time.perf_counter()

    def watching(model, *arguments):
        figures, elapsed = evaluate(model, *arguments), time.perf_counter() - start
        least = figures[figures[:, PASSED] == 1, COST].min(initial=math.inf)
        if elapsed <= seconds:
            counts.append(len(figures))
            course.extend([(elapsed, least)] * bool(least < course[-1][1]))
        return figures

    with mock.patch.object(Model, "evaluate", watching):
        search(study, method, seconds, seed)
    return course, sum(counts)


def main(seconds=60, method="both", seed=0):
    seconds, seed, study = float(seconds), int(seed), example("midrise")
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    sweep.optimize(example("office"), method=method, trials=1, proof=False, fronts=False)  # loads
    searches = {"rcsweep": ours, "optuna TPE": tpe, "optuna NSGA-II": nsga, "pymoo GA": ga}
    ends = {
        name: watched(search, study, method, seconds, seed) for name, search in searches.items()
    }
    course, _ = ends["rcsweep"]
    print(f"{'':16}{'evaluated':>10}{'cost, JPY':>15}{'over ours':>11}  we reach it after")
    met = True
    for name, (history, count) in ends.items():
        cost = history[-1][1]
        reached = next((when for when, least in course if least <= cost), math.inf)
        row = f"{name:16}{count:10,}{cost:15,.0f}{cost / course[-1][1] - 1:11.2%}"
        print(f"{row}  {reached:.1f} s ({reached / seconds:.0%} of the time)")
        met &= name == "rcsweep" or (course[-1][1] < cost and reached <= seconds / 10)
    print("Cheaper than each peer, and as cheap in a tenth of its time:", "yes" if met else "NO")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
