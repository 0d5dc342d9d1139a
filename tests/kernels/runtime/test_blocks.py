"""A variant's figures depend on nothing but the variant."""

import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import sweep
from kernels.constants import FAILED, FIGURES
from sweep.lowering.model import Model
from sweep.model.edits import with_values, written_value
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.variables import declared_variables
from tests.support import child_environment
from tests.validation.cases import plain
from tests.validation.everything import everything

SPACE = {
    "column.Dx": (["C1"], [450, 650, 900]),
    "column.diameter": (["C2"], [500, 700]),
    "column.bar": (None, ["D19", "D25", "D32"]),
    "column.added.back": (None, [0, 50]),
    "girder.b": (["G1", "G2"], [250, 400, 550]),
    "girder.D": (["G1", "G2"], [450, 600, 750, 1000]),
    "girder.bar": (None, ["D19", "D25", "D29"]),
    "girder.added.left": (None, [0, 40]),
    "girder.slab_drop": (["G2"], [0, 200]),
    "beam.count": (None, [0, 1, 2]),
    "beam.D": (None, [400, 550]),
    "cantilever.D": (None, [350, 600]),
    "slab.t": (["S1"], [120, 150, 200]),
    "slab.finish": (None, [0.5, 2]),
    "cantilever_slab.t": (None, [120, 180]),
    "wall.t": (None, [120, 180, 250]),
    "line_load.w": (None, [2, 9]),
    "materials.fc": (None, [21, 24, 42]),
    "materials.main_bar": (None, ["SD295", "SD345", "SD490"]),
    "materials.shear_bar": (None, ["SD295", "SD390"]),
    "analysis.slab_effect": (None, ["exact", "approximate", "none"]),
    "analysis.rigid_zones": (None, [True, False]),
    "analysis.added_stiffness": (None, [True, False]),
    "site.base_shear": (None, [0.2, 0.35]),
    "site.bearing": (None, [100, 300]),
    "limits.ratio": (None, [0.9, 1]),
    "prices.rebar": (None, [150000, 205000]),
}
UNCOMPILED = """
import sys, numpy
from tests.kernels.runtime import test_blocks
model = getattr(test_blocks, sys.argv[2])()
numpy.save(sys.argv[1], model.evaluate(test_blocks.drawn(model, 3)))
"""


def model_of(table, space, method):
    vary = [
        {"what": what, "values": values} | ({"names": names} if names else {})
        for what, (names, values) in space.items()
    ]
    building = place_members(study_from(table | {"vary": vary}))
    return Model(building, method, declared_variables(building))


def varied():
    return model_of(everything(), SPACE, "both")


def small():
    return model_of(plain(), {"girder.D": (["G1"], [450, 600, 750, 1000])}, "both")


def drawn(model, count):
    draws = np.random.default_rng(0).random((count, len(model.variables)))
    return (draws * [len(variable.values) for variable in model.variables]).astype(np.int16)


@pytest.fixture(scope="module")
def model():
    return varied()


def test_neighbours_and_earlier_blocks_leave_no_trace(model):
    choices, workspace = drawn(model, 200), model.workspace()
    figures = model.evaluate(choices, workspace)
    assert np.isfinite(figures).all()
    order = np.random.default_rng(1).permutation(len(choices))
    np.testing.assert_array_equal(model.evaluate(choices[order], workspace), figures[order])
    for index in range(0, len(choices), 10):
        np.testing.assert_array_equal(model.evaluate(choices[[index]]), figures[[index]])


@pytest.mark.parametrize(("block", "make"), [(1, small), (5, varied)])
@pytest.mark.thorough
def test_any_block_size_uncompiled_gives_the_compiled_figures(tmp_path, block, make):
    """Uncompiled, every index is also checked against its bounds."""
    environment = child_environment(RCSWEEP_BLOCK=str(block), NUMBA_DISABLE_JIT="1")
    command = [sys.executable, "-c", UNCOMPILED, tmp_path / "figures.npy", make.__name__]
    subprocess.run(command, env=environment, check=True)
    model = make()
    compiled = model.evaluate(drawn(model, 3))
    np.testing.assert_allclose(np.load(tmp_path / "figures.npy"), compiled, rtol=1e-9)


def test_a_variant_equals_the_study_with_its_values_written_in(model):
    choices = drawn(model, 10)
    for choice, row in zip(choices, model.evaluate(choices), strict=True):
        values = {v: v.values[k] for v, k in zip(model.variables, choice, strict=True)}
        result = sweep.check(with_values(model.building, values), method="both")
        figures, written = dict(zip(FIGURES, row, strict=True)), result._solution.figures
        assert figures | {"governing": 0} == pytest.approx(written | {"governing": 0})


@pytest.mark.parametrize("method", ["hand", "frame"])
@pytest.mark.parametrize(
    ("what", "value"), [("girder.D", 4000), ("girder.D", 100), ("column.size", 6000)]
)
def test_a_variant_that_cannot_be_built_fails(method, what, value):
    limits = {"girders_wider": True}
    model = model_of(plain(limits=limits), {what: (None, [value])}, method)
    figures = dict(zip(FIGURES, model.evaluate(np.zeros((1, 1), np.int16))[0], strict=True))
    assert not figures["passed"]
    assert 1 < figures["max_ratio"] <= FAILED


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_a_nan_in_any_size_or_load_fails(model, method):
    """No study file can give one, so each is put straight into a variable's values."""
    variables = [
        replace(v, values=(written_value(model.building, v.targets[0]), math.nan))
        for v in model.variables
        if v.what.endswith((".Dx", ".b", ".D", ".diameter", ".t", ".w", ".finish", ".fc", ".ratio"))
        or v.what in ("column.added.back", "site.base_shear", "site.bearing", "prices.rebar")
    ]
    choices = np.eye(len(variables) + 1, len(variables), -1, dtype=np.int16)
    passed = Model(model.building, method, variables).evaluate(choices)[:, FIGURES.index("passed")]
    assert passed[0]
    assert [v.what for v, passes in zip(variables, passed[1:], strict=True) if passes] == []
