"""Time for each stage of an evaluation, by the processor's cycle counter.

python -m tests.benchmarks.stages [STUDY [METHOD]]
"""

import sys
from collections import Counter

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from kernels.runtime import runner
from kernels.runtime.lanes import WIDTH
from tests.benchmarks.timing import example, model_of, random_variants, seconds

BLOCKS, ROUNDS = 32, 7


@intrinsic
def _ticks(context):
    def generate(context, builder, signature, values):
        kind = ir.FunctionType(ir.IntType(64), [])
        counter = cgutils.get_or_insert_function(builder.module, kind, "llvm.readcyclecounter")
        return builder.call(counter, [])

    return numba.int64(), generate


@numba.njit
def _time_steps(addresses, subjects, numbers, choices_at, choices, ticks):
    base = np.int64(numbers.ctypes.data)
    for block in range(len(ticks)):
        runner._load_block(numbers, choices_at, choices, block * WIDTH)
        for step in range(len(addresses)):
            start = _ticks()
            runner._call(addresses[step], base + 8 * subjects[step])
            ticks[block, step] = min(ticks[block, step], _ticks() - start)


def ticks_by_stage(model, choices):
    """For each variant; the best of several rounds for each block."""
    program, workspace = model.evaluation, model.workspace()
    ticks = np.full((len(choices) // WIDTH, len(program.steps)), 2**62)
    for _ in range(ROUNDS):
        arguments = program._addresses, program._subjects, workspace.numbers, program.choices_at
        _time_steps(*arguments, choices, ticks)
    totals = Counter()
    for step, mean in zip(program.steps, ticks.mean(axis=0), strict=True):
        totals[step.stage.name] += mean / WIDTH
    return totals


def main(names, methods):
    for name in names:
        for method in methods:
            model = model_of(example(name), method)
            choices, workspace = random_variants(model, BLOCKS * WIDTH), model.workspace()
            totals = ticks_by_stage(model, choices)
            whole = min(seconds(model.evaluate, choices, workspace) for _ in range(ROUNDS))
            each = 1e6 * whole / len(choices)
            print(f"{name}, {method}: {each:.1f} µs, {totals.total():.0f} ticks a variant")
            for stage, ticks in totals.items():
                if (share := ticks / totals.total()) > 0.01:
                    print(f"  {stage:22}{share * each:8.2f} µs{share:6.0%}{ticks:9.0f} ticks")


if __name__ == "__main__":
    main(sys.argv[1:2] or ["office", "midrise"], sys.argv[2:3] or ["hand", "frame"])
