"""Our whole evaluation beside OpenSeesPy's analysis alone, on one thread; then two workers
beside one. All in one run.

python -m tests.benchmarks.speed
"""

import statistics
import time

import sweep
from sweep.model.edits import with_settings
from sweep.search.enumeration import Sweep, chunk_size
from sweep.space.workers import start_workers
from tests.benchmarks.opensees import SOLVERS, Analysis
from tests.benchmarks.timing import example, model_of, random_variants, seconds

VARIANTS = {"office": 4096, "midrise": 512}
METHODS = ("hand", "frame", "both")
ROUNDS = 15
WORKER_ROUNDS, CHUNKS = 9, 8


def same_frame(study):
    """OpenSeesPy's model, once its column moments have been found to equal ours."""
    plain = with_settings(study, analysis={"rigid_zones": False, "shear_deformation": False})
    result = sweep.check(plain, method="frame")
    analysis = Analysis(result)
    for column, theirs in zip(result.columns, analysis.run(*SOLVERS[0])[1], strict=False):
        if abs(column.Mx_kNm.x[0] - theirs[4] / 1e6) > 1e-3:
            raise AssertionError(f"the two models differ at {column.at} on {column.level}")
    return analysis


def wall_seconds(model, size, jobs):
    """Of a sweep's chunks for each worker, from drawing the variants to receiving their figures."""
    chunks = [range(k * size, (k + 1) * size) for k in range(CHUNKS * jobs)]
    start = time.perf_counter()
    with start_workers(Sweep(model, 0), jobs) as workers:
        for _ in workers.map(Sweep.evaluate, chunks):
            pass
    return time.perf_counter() - start


def two_workers(model):
    """The median of rounds in turn, as the machine's own speed drifts."""
    size = chunk_size(model, 10**9, 2) // 2
    return statistics.median(
        2 * wall_seconds(model, size, 1) / wall_seconds(model, size, 2)
        for _ in range(WORKER_ROUNDS)
    )


def compare(name):
    study, count = example(name), VARIANTS[name]
    analysis = same_frame(study)
    solver = min(SOLVERS, key=lambda s: min(seconds(analysis.run, *s) for _ in range(5)))
    models = {method: model_of(study, method) for method in METHODS}
    choices = random_variants(models["hand"], count)
    workspaces = {method: model.workspace() for method, model in models.items()}
    theirs, ours = [], {method: [] for method in METHODS}
    for _ in range(ROUNDS):  # in turn, so that a busy moment falls on both
        theirs += [seconds(analysis.run, *solver) for _ in range(10)]
        for method, model in models.items():
            ours[method].append(seconds(model.evaluate, choices, workspaces[method]) / count)
    best, members = min(theirs), len(analysis.members)
    print(f"{name}, {members} members: OpenSeesPy ({', '.join(solver)}) {1e6 * best:,.0f} µs")
    for method, times in ours.items():
        line = f"  {method:6}{1e6 * min(times):8.1f} µs a variant{best / min(times):8.1f} times"
        print(f"{line}; two workers give {two_workers(models[method]):.2f} times one")


if __name__ == "__main__":
    for name in VARIANTS:
        compare(name)
