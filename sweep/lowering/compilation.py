"""The first compilation: shares the stages among the cores, and says what it is doing."""

from collections.abc import Iterator
from typing import Any

from kernels.runtime.cache import folder_of
from kernels.runtime.jit import COMPILED, Stage
from kernels.runtime.runner import Program
from sweep.common.progress import progress
from sweep.common.translation import say

MAX_PROCESSES = 4  #: each compiles the shared clauses for itself, so more gain little
FEW_STAGES = 4  #: not worth starting processes for


def _compile(stage: Stage[Any]) -> None:
    _ = stage.compiled


def _fill_cache(stages: list[Stage[Any]]) -> Iterator[None]:
    """Yields once for each stage."""
    import joblib

    processes = min(joblib.cpu_count(), MAX_PROCESSES) if len(stages) > FEW_STAGES else 1
    workers = joblib.Parallel(
        processes, "loky", return_as="generator_unordered", batch_size=1, idle_worker_timeout=2
    )
    # The design stages come last and take longest, so they start first.
    yield from workers(joblib.delayed(_compile)(stage) for stage in reversed(stages))


def prepare(program: Program) -> None:
    """Compile the stages that are not in the cache, and load the program."""
    stages = dict.fromkeys(step.stage for step in program.steps)
    if missing := [stage for stage in stages if COMPILED and not stage.is_cached]:
        from filelock import FileLock

        title = say("Compiling the kernels for this processor (once; under a minute)")
        # Another run may be compiling the same stages: wait for it rather than repeat its work.
        lock = FileLock(folder_of(missing[-1].function.__module__) / "compiling.lock")
        with progress(title, len(missing)) as advance, lock:
            left = [stage for stage in missing if not stage.is_cached]
            advance(len(missing) - len(left))
            for _ in _fill_cache(left):
                advance(1)
    program.compile()
