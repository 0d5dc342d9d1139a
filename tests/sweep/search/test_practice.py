"""The search under `[practice]`."""

import numpy as np
import pytest

import sweep
from kernels.constants import COST, PASSED
from sweep.checks.design import result_of
from sweep.checks.solution import Solution
from sweep.lowering.model import Model
from sweep.model.edits import with_values
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from tests.searches import encoded_space_of, model_of, passing, quickly, steps, variants
from tests.validation.cases import FOUNDATION, GIRDER, SLAB, plain

UPPER = GIRDER | {"levels": "2F:RF"}
THICK = SLAB | {"levels": "2F:RF", "t": 200}


def four_storeys(**tables):
    girders = [UPPER, FOUNDATION, UPPER | {"name": "G2", "along": "x", "at": "X1:X2/Y0:Y1"}]
    keys = {"practice": {}, "girder": girders, "slab": [THICK]} | tables
    return study_from(plain(x=(7000, 5000), y=(6000,), storeys=4, **keys))


VARY = [
    {"what": "column.size", "each": "level", "values": steps(600, 4)},
    {"what": "column.bar", "values": ["D22", "D25"]},
    {"what": "girder.b", "levels": "2F:RF", "values": [300, 400, 500]},
    {"what": "girder.D", "levels": "2F:RF", "values": steps(550, 4, 100)},
]


def test_the_proof_and_the_local_search_agree_with_enumeration():
    study = four_storeys(vary=VARY)
    _, figures = passing(model_of(study))
    _, bare = passing(model_of(four_storeys(vary=VARY, practice={"column_storeys": False})))
    proved = quickly(study, proof=True)
    assert len(figures) < len(bare)
    assert proved.proved_optimal
    assert not proved.best.check.advice
    for result in (proved, quickly(study, trials=2)):
        assert result.best.quantities.cost_jpy == pytest.approx(figures[:, COST].min())


@pytest.mark.parametrize("route", ["none", "3"])
def test_a_variant_is_the_same_in_any_block_and_as_a_study(route):
    encoded = encoded_space_of(four_storeys(analysis={"route": route}))
    model = encoded.model
    designs = np.array([encoded.design_of(choice) for choice in variants(model, 16)])
    choices = encoded.choices(designs)
    figures = model.evaluate(choices)
    order = np.random.default_rng(0).permutation(len(choices))
    np.testing.assert_array_equal(model.evaluate(choices[order]), figures[order])
    for choice, row in zip(choices[:4], figures, strict=False):
        values = {v: v.values[k] for v, k in zip(model.variables, choice, strict=True)}
        alone = result_of(Model(place_members(with_values(model.building, values)), "hand"))
        assert row[COST] == pytest.approx(alone.quantities.cost_jpy)
        assert row[PASSED] == (alone.passed and not alone.advice)


def test_a_bar_size_that_is_left_open_suits_the_hooks_of_each_variant():
    """20·db + 100 is 540 for D22, and 600 for D25, which these columns of Fc36 could anchor."""
    vary = [{"what": "column.size", "values": [550, 800]}]
    table = plain(practice={}, materials={"fc": 36}, vary=vary)
    model = model_of(study_from(table))
    girder = next(group for group in model.building.groups if group.name == "G1")
    sizes = [Solution(model, [choice]).section(girder).bar[0].db for choice in (0, 1)]
    assert sizes == [22, 25]


def test_what_the_study_fixes_gets_advice_and_rejects_no_variant():
    """No value of the width is 100 less than the columns, and the foundation is too narrow."""
    vary = [VARY[3], {"what": "girder.b", "levels": "2F:RF", "values": [650, 700]}]
    columns = [{"name": "C1", "size": 700}]
    study = four_storeys(
        vary=vary, column=columns, girder=[UPPER, FOUNDATION | {"b": 300, "D": 1500}]
    )
    best = quickly(study).best
    assert {row.check for row in best.check.advice} >= {
        "practice.girder_inset",
        "practice.foundation_width",
    }
    assert best.values["girder.D G1"] >= best.values["girder.b G1"]


@pytest.mark.thorough
def test_the_nearest_design_shows_the_rule_that_it_fails():
    vary = [{"what": "column.size", "values": [650, 700]}]
    result = sweep.explore(four_storeys(vary=vary, practice={"ratio": 0.3}), method="hand", jobs=1)
    assert result.passing == 0
    assert not result.nearest.passed
    assert "practice.ratio" in {row.check for row in result.nearest.failures}
    assert {row.name for row in result.nearest.failures} == {"C1"}  # the study fixes the others
