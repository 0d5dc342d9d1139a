"""Packed records and `Lanes` arithmetic mean the same compiled and uncompiled."""

from __future__ import annotations

import math
import pickle
import re

import numba
import numpy as np
import pytest

from kernels.analysis.distribution import distribute_moments
from kernels.records.checks import Check, record_ratio, source
from kernels.runtime.jit import COMPILED, OPTIONS
from kernels.runtime.lanes import (
    WIDTH,
    Cell,
    Lanes,
    broadcast,
    cell,
    lanes,
    many,
    new,
    parts,
    record,
    take,
)
from kernels.runtime.lanes.arena import offset_of, pack
from kernels.runtime.lanes.record_codegen import RecordType


@record
class SampleItem:
    weight: float
    value: Lanes = lanes()


@record
class Sample:
    table: list[float]
    borrowed: Cell
    grid: list[list[Lanes]] = lanes(2, 3)
    checks: list[Check] = new(Check, 2)
    items: list[SampleItem] = parts()
    others: list[SampleItem] = many()


def work(sample):
    total = broadcast(0.0)
    for item in sample.items:
        total += item.weight * item.value
    sample.grid[1][2] = total + sample.others[0].value + sample.borrowed.value
    sample.grid[0][1] = take(sample.table, sample.grid[0][0])
    record_ratio(sample.checks[1], sample.grid[1][0], sample.grid[1][1], source(case=7.0))


def compiled(function, kind):
    return numba.cfunc(numba.void(RecordType(kind)), **OPTIONS)(function)


@pytest.fixture(scope="module", params=["uncompiled", "compiled"])
def run(request):
    if request.param == "uncompiled":
        return np.errstate(all="ignore")(lambda arena, sample: work(arena.view(sample)))
    if not COMPILED:
        pytest.skip("the JIT is off")
    from kernels.runtime.runner import _call

    native, call = compiled(work, "Sample"), numba.njit(lambda f, at: _call(f, at))
    return lambda arena, s: call(native.address, arena.numbers.ctypes.data + 8 * offset_of(s))


def packed():
    items = [SampleItem(weight=2.0, value=10.0), SampleItem(weight=3.0, value=100.0)]
    sample = Sample(
        table=[5, 6, 7], borrowed=cell(items[0], "value"), items=items, others=items[1:]
    )
    return pack(sample), sample


def test_owned_shared_and_borrowed_values_are_reached(run):
    arena, sample = packed()
    run(arena, sample)
    assert arena.view(sample, lane=WIDTH - 1).grid[1][2] == 2 * 10 + 3 * 100 + 100 + 10


@pytest.mark.parametrize(("index", "value"), [(1, 6), (-4, 5), (99, 7), (math.nan, 5)])
def test_a_table_is_never_read_out_of_bounds(run, index, value):
    arena, sample = packed()
    arena.view(sample).grid[0][0] = index
    run(arena, sample)
    assert arena.view(sample, lane=0).grid[0][1] == value


@pytest.mark.parametrize(
    ("demand", "capacity"), [(math.nan, 1), (1, math.nan), (0, 0), (1, -1), (math.inf, math.inf)]
)
def test_a_nan_or_no_capacity_fails_in_its_own_lane_alone(run, demand, capacity):
    arena, sample = packed()
    forces = arena.view(sample).grid[1]
    forces[0], forces[1] = [demand] + [1] * (WIDTH - 1), [capacity] + [4] * (WIDTH - 1)
    run(arena, sample)
    assert list(arena.view(sample).checks[1].ratio) == [999] + [0.25] * (WIDTH - 1)


def test_a_copy_is_a_workspace_of_its_own(run):
    arena, sample = packed()
    copy = pickle.loads(pickle.dumps(arena))
    copy.view(sample).items[0].value = 0.0
    run(copy, sample)
    assert (copy.view(sample, 0).grid[1][2], arena.view(sample, 0).grid[1][2]) == (400, 0)


def test_a_record_cannot_lie_inside_two_others():
    item = SampleItem(weight=1.0)
    with pytest.raises(ValueError, match="two owners"):
        pack(Sample(table=[], borrowed=Cell(), items=[item, item]))


def test_an_inline_list_must_have_its_declared_length():
    with pytest.raises(ValueError, match="declared with 2 items has 1"):
        pack(Sample(table=[], borrowed=Cell(), checks=[Check()]))


@pytest.mark.skipif(not COMPILED, reason="the JIT is off")
def test_moment_distribution_compiles_to_vector_instructions():
    code = compiled(distribute_moments.function, "Analysis").inspect_llvm()
    kinds = re.findall(r"= f(?:add|sub|mul|div) (?:\w+ )*?(double|<\d+ x double>)", code)
    assert set(kinds) == {f"<{WIDTH} x double>"}
