"""A variant inside the kernels and the study written out for it must be the same design."""

import tomllib
from dataclasses import astuple

import numpy as np
import pytest

import sweep
from sweep.checks.solution import Solution
from sweep.lowering.model import Model
from sweep.model.edits import with_settings, with_values, without_bars, written_value
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.study import Selection
from sweep.model.variables import KINDS, Delta, Variable, declared_variables, select
from sweep.model.writer import as_toml
from tests.buildings import irregular, irregular_table
from tests.support import STUDIES


def every_family(**tables):
    """Every kind of member. Several groups are made of entries that differ in their details."""
    table = irregular_table(0, site={"bearing": 250}, grid={"x": [6000, 5000], "y": [6500, 4500]})
    table["level"] = [
        {"name": "1F", "height": 3800},
        {"name": "2F", "height": 3400},
        {"name": "RF"},
    ]
    table["slab"][0]["levels"] = "2F"
    table["column"] += [
        {"name": "C8", "at": "X1/Y1", "diameter": 750, "added": {"left": 20}},
        {"name": "C9", "at": "X0/Y1", "Dx": 700, "Dy": 650},
    ]
    across = table["girder"][1] | {"levels": "2F:RF"}
    table["girder"] += [
        across | {"at": "X1", "added": {"top": 30}, "slab_drop": {"left": 100, "end": 2000}},
        across | {"at": "X0", "phi": 1.3},
    ]
    table["level"][1]["fc"] = 27
    table["cantilever"] = [{"name": "CG", "at": "X0/Y0", "b": 350, "D": 600, "length": 1500}]
    table["cantilever_slab"] = [
        {"name": "CS", "at": "Y2", "t": 180, "length": 1400, "live": "residential"}
    ]
    table["wall"] = [
        {"name": "W1", "at": "X0:X1/Y1", "t": 180, "openings": [{"width": 900, "height": 900}]}
    ]
    table["stair"] = [
        {"name": "K", "at": "X2/Y0:Y1", "size": [4600, 2400], "t": 160, "live": "office"}
    ]
    table["line_load"].append({"levels": "2F:RF", "at": "X0", "w": 2})
    return study_from(table | tables)


#: A value for each kind, by its whole name or else its last part; and the names that it suits.
VALUES = {
    **dict.fromkeys(("size", "Dx", "Dy", "diameter", "D"), 850),
    **dict.fromkeys(("added", "left", "right", "front", "back", "top", "bottom"), 60),
    **dict.fromkeys(("added_stiffness", "rigid_zones", "shear_deformation"), False),
    **{"slab_drop": 150, "phi": 2.6, "b": 500, "bar": "D29", "count": 2, "t": 220, "finish": 2.5},
    **{"w": 11, "fc": 33, "main_bar": "SD390", "shear_bar": "SD390", "slab_effect": "none"},
    **{"zone_factor": 0.8, "base_shear": 0.3, "bearing": 120, "ratio": 0.7, "drift": "1/9000"},
    **{"concrete": 30000, "rebar": 150000, "formwork": 5000, "route": "2-1"},
}
NAMES = {"column.Dx": ["C1", "C9"], "column.Dy": ["C2", "C9"], "column.diameter": ["C8"]}


def figures_of(study):
    return [*Solution(Model(place_members(study), "frame")).figures.values()]


def assert_same_design(study, choice):
    building = place_members(study)
    variables = declared_variables(building)
    model = Model(building, "frame", variables)
    found = [*model.evaluate(np.array([choice], dtype=np.int16))[0]]
    values = {v: v.values[index] for v, index in zip(variables, choice, strict=True)}
    written = with_values(building, values)
    assert found == pytest.approx(figures_of(written), rel=1e-9)
    assert not written.vary
    return found, values, written


def reread(study):
    return study_from(tomllib.loads(as_toml(study)))


@pytest.fixture(scope="module")
def unchanged():
    return figures_of(every_family())


@pytest.mark.parametrize("what", KINDS)
def test_a_variant_is_the_study_with_its_value(what, unchanged):
    vary = {"what": what, "values": [VALUES[what.rpartition(".")[2]]]}
    vary |= {"names": NAMES[what]} if what in NAMES else {}
    found, values, written = assert_same_design(every_family(vary=[vary]), [0])
    assert found != pytest.approx(unchanged, rel=1e-9)
    ((variable, value),), building = values.items(), place_members(written)
    assert {written_value(building, target) for target in variable.targets} == {value}


def test_a_delta_is_added_to_what_each_entry_has():
    building = place_members(every_family())
    whats = ("column.size", "column.added", "girder.added.top", "girder.slab_drop", "slab.t")
    variables = [
        Variable(what, tuple(select(building, Selection(what=what))), (Delta(0), Delta(50)))
        for what in whats
    ]
    rows = Model(building, "frame", variables).evaluate(
        np.array([[0] * 5, [1] * 5], dtype=np.int16)
    )
    thicker = with_values(building, dict.fromkeys(variables, Delta(50)))
    for row, study in zip(rows, (building.study, thicker), strict=True):
        assert [*row] == pytest.approx(figures_of(study))
    assert [(c.Dx, c.Dy) for c in thicker.column if c.name == "C9"] == [(750, 700)]
    assert {g.entry.added.top for g in place_members(thicker).girders.values()} == {50, 80}


def test_entries_are_split_where_their_levels_come_to_differ():
    vary = [
        {"what": "column.size", "each": ["name", "level"], "values": [700, 800]},
        {"what": "girder.D", "each": ["name", "level"], "values": [800, 900]},
        {"what": "girder.added.top", "levels": "2F", "values": [0, 40]},
        {"what": "beam.count", "each": "level", "values": [0, 1, 2]},
        {"what": "cantilever.D", "each": "level", "values": [600, 700]},
        {"what": "cantilever_slab.t", "each": "level", "values": [180, 200]},
        {"what": "wall.t", "each": "level", "values": [200, 250]},
        {"what": "line_load.w", "each": ["name", "level"], "values": [1, 6]},
        {"what": "materials.fc", "levels": "2F:RF", "each": "level", "values": [24, 30]},
    ]
    study, draw = every_family(vary=vary), np.random.default_rng(0)
    for _ in range(2):
        variables = declared_variables(place_members(study))
        assert_same_design(study, [draw.integers(len(v.values)) for v in variables])


def test_a_count_leaves_small_beams_at_given_positions_alone():
    beam = {"name": "B1", "along": "x", "b": 350, "D": 600}
    beams = [beam | {"count": 1}, beam | {"at": "X0:X1/Y0:Y1", "positions": [1500]}]
    study = every_family(beam=beams, vary=[{"what": "beam.count", "values": [2]}])
    assert_same_design(study, [0])


def test_a_scenario_outlives_the_values():
    scenario = {"name": "topped", "set": [{"what": "girder.added.top", "value": 80}]}
    vary = [{"what": "girder.added.top", "names": "GX", "values": [20]}]
    assert_same_design(every_family(vary=vary, scenario=[scenario]), [0])


@pytest.mark.parametrize(
    "study",
    [every_family(), irregular(3, analysis={"route": "3"}), STUDIES / "office.toml"],
    ids=lambda study: getattr(study, "name", None),
)
def test_bars_written_out_give_the_same_ratios_and_quantities(study):
    study = study if isinstance(study, sweep.Study) else sweep.load(study)
    designed = sweep.check(study, method="frame")
    written = reread(designed.with_bars())
    given = sweep.check(written, method="frame")
    assert astuple(given.quantities) == pytest.approx(astuple(designed.quantities), rel=1e-9)
    assert [(c.check, c.level, c.name) for c in given.checks] == [
        (c.check, c.level, c.name) for c in designed.checks
    ]
    assert [c.ratio for c in given.checks] == pytest.approx([c.ratio for c in designed.checks])
    assert [row.bars for row in given.sections] == [row.bars for row in designed.sections]
    assert figures_of(without_bars(written)) == pytest.approx(figures_of(study), rel=1e-9)


def test_written_bars_do_not_follow_the_loads():
    held = sweep.check(every_family()).with_bars()
    shaken = sweep.check(with_settings(held, site={"base_shear": 0.5}))
    assert shaken.quantities == sweep.check(held).quantities
    assert shaken.study.site.bearing == 250


def test_a_group_with_no_small_beams_is_written_out():
    beam = {"name": "B1", "along": "x", "count": 0, "b": 350, "D": 600}
    study = every_family(beam=[beam])
    assert figures_of(reread(sweep.check(study, method="frame").with_bars())) == pytest.approx(
        figures_of(study)
    )
