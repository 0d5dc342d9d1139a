import numba
import pytest

import sweep
from kernels.runtime.jit import COMPILED, OPTIONS

pytestmark = pytest.mark.skipif(not COMPILED, reason="nothing is compiled")


def compound(rate, years):
    total = 1.0
    for _ in range(years):
        total = total * rate + 1.0
    return total


def multiplications(**options):
    compiled = numba.cfunc("float64(float64, int64)", **options)(compound)
    assert compiled.ctypes(2.0, 3) == 15
    return compiled.inspect_llvm().count("fmul")


def test_our_loops_stay_rolled():
    assert multiplications(**OPTIONS) == 1


def test_no_llvm_option_is_set_for_the_process(office, monkeypatch):
    options = []
    monkeypatch.setattr("llvmlite.binding.set_option", lambda *given: options.append(given))
    stage = sweep.check(office)._solution.model.evaluation.steps[0].stage
    assert type(stage)(stage.function).compiled.address
    assert options == []
