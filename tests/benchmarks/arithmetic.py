"""Whether the generated code is vector code, and what share of the core's peak it reaches.

python -m tests.benchmarks.arithmetic
"""

import inspect
import os
import re
import subprocess
import sys
from collections import Counter

import numba
import numpy as np

from kernels.runtime import jit
from kernels.runtime.lanes import WIDTH, Lanes, broadcast
from kernels.runtime.lanes.record_codegen import RecordType
from kernels.runtime.lanes.vector import any_lane
from tests.benchmarks.timing import example, model_of, random_variants, seconds

CASES = [(name, method) for name in ("office", "midrise") for method in ("hand", "frame")]
HOT_STAGES = (
    *("distribute_moments", "girder_demands", "choose_beam_bars", "check_beams"),
    *("choose_column_bars", "factor_stiffness", "solve_lateral"),
)
# x86 and ARM: arithmetic on a whole register, and on one number.
VECTOR = r"\tv?(?:add|sub|mul|div|sqrt|fn?m(?:add|sub)\d+)pd\b|\tf(?:add|sub|mul|div|ml[as]).*\.2d"
SCALAR = r"\tv?(?:add|sub|mul|div|sqrt|fn?m(?:add|sub)\d+)sd\b|\tf(?:add|sub|mul|div|madd)\td"
ARITHMETIC = {np.add, np.subtract, np.multiply, np.divide, np.sqrt, np.square}


def instructions(stage):
    """Compiled afresh: cached code keeps no assembly."""
    (parameter,) = inspect.signature(stage.function).parameters.values()
    signature = numba.void(RecordType(parameter.annotation.__name__))
    assembly = numba.cfunc(signature, **jit.OPTIONS)(stage.function)._library.get_asm_str()
    return len(re.findall(VECTOR, assembly)), len(re.findall(SCALAR, assembly))


@numba.njit
def _multiply_and_add(rounds, x):
    """Independent chains of fused multiply-adds that fill the registers."""
    a, b, c, d, e, f = (
        broadcast(x),
        broadcast(2 * x),
        broadcast(3 * x),
        broadcast(-x),
        broadcast(1),
        broadcast(2),
    )
    for _ in range(rounds):
        a, b, c, d, e, f = a * x + x, b * x + x, c * x + x, d * x + x, e * x + x, f * x + x
    return any_lane(a + b + c + d + e + f > 0)


@numba.njit
def _multiply_and_add_wide(rounds, x):
    """Twice the chains, for a processor that holds a whole block in one register."""
    a, b, c, d, e, f = (
        broadcast(x),
        broadcast(2 * x),
        broadcast(3 * x),
        broadcast(-x),
        broadcast(1),
        broadcast(2),
    )
    g, h, i, j, k, m = a + 5, b + 5, c + 5, d + 5, e + 7, f + 7
    for _ in range(rounds):
        a, b, c, d, e, f = a * x + x, b * x + x, c * x + x, d * x + x, e * x + x, f * x + x
        g, h, i, j, k, m = g * x + x, h * x + x, i * x + x, j * x + x, k * x + x, m * x + x
    return any_lane(a + b + c + d + e + f + g + h + i + j + k + m > 0)


def peak_flops():
    rounds, loops = 20_000_000, {6: _multiply_and_add, 12: _multiply_and_add_wide}
    return max(
        2 * chains * WIDTH * rounds / seconds(loop, rounds, 0.5)
        for chains, loop in loops.items()
        for _ in range(8)
    )


def count_operations():
    """With the kernels uncompiled, each operation on `Lanes` passes through numpy."""
    counts = Counter()

    def counting(self, ufunc, method, *inputs, **options):
        counts[ufunc in ARITHMETIC] += 1
        plain = [np.asarray(x) if isinstance(x, Lanes) else x for x in inputs]
        result = getattr(ufunc, method)(*plain, **options)
        return result.view(Lanes) if isinstance(result, np.ndarray) else result

    Lanes.__array_ufunc__ = counting
    for name, method in CASES:
        model = model_of(example(name), method)
        counts.clear()
        model.evaluate(random_variants(model, WIDTH))
        print(counts[True])


def main():
    command = [sys.executable, "-m", __spec__.name]
    uncompiled = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    operations = subprocess.check_output(command, env=uncompiled, text=True).split()
    peak, stages = peak_flops(), {}
    print(f"Measured peak of one core: {peak / 1e9:.0f} GFLOP/s")
    for (name, method), count in zip(CASES, map(int, operations), strict=True):
        model = model_of(example(name), method)
        choices, workspace = random_variants(model, 256), model.workspace()
        time = min(seconds(model.evaluate, choices, workspace) for _ in range(9)) / len(choices)
        rate = f"{count / time / 1e9:.1f} GFLOP/s, {count / time / peak:.0%} of the peak"
        print(f"{name}, {method}: {count:,} operations a variant, {rate}")
        stages |= {step.stage.name: step.stage for step in model.evaluation.steps}
    for name in HOT_STAGES:
        vector, scalar = instructions(stages[name])
        print(f"{name:20}{vector:6} vector and{scalar:4} scalar arithmetic instructions")


if __name__ == "__main__":
    main() if jit.COMPILED else count_operations()
