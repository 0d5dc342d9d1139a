"""Route 3 with bars left to design, and inside the searches."""

import subprocess

import numpy as np
import pytest

import sweep
from kernels.constants import COST, MAX_RATIO, PASSED
from sweep.lowering.model import Model
from sweep.model.edits import with_settings
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.variables import declared_variables
from sweep.model.writer import as_toml
from tests import frames
from tests.buildings import irregular
from tests.searches import model_of, passing, quickly, searchable
from tests.support import RCSWEEP, STUDIES, child_environment, rcsweep, strict_json

ROUTE_3 = {"route": "3"}


def on_route(name, route="3", **tables):
    return with_settings(sweep.load(STUDIES / f"{name}.toml"), analysis={"route": route}, **tables)


def capacity_ratio(result):
    return max(row.ratio for row in result.checks if row.check == "storey.capacity")


@pytest.mark.parametrize("name", ["midrise", "l-office"])
def test_designed_ties_meet_the_margins_at_the_mechanism(name):
    result = sweep.check(on_route(name), method="frame")
    assert result.passed
    assert max(max(row.shear_ratio, row.bond_ratio) for row in result.ultimate.members) <= 1


@pytest.mark.thorough
def test_the_bars_of_allowable_stress_alone_would_not():
    bare = sweep.check(on_route("midrise", "none"), method="frame").with_bars()
    result = sweep.check(with_settings(bare, analysis=ROUTE_3), method="frame")
    assert max(max(row.shear_ratio, row.bond_ratio) for row in result.ultimate.members) > 1


def test_main_bars_are_added_until_Qu_is_enough():
    """At a tight drift limit, the bars of the first-level design fall short."""
    tight = {"drift": "1/300"}
    bare = sweep.check(on_route("l-office"), method="frame")
    held = sweep.check(with_settings(bare.with_bars(), ultimate=tight), method="frame")
    result = sweep.check(on_route("l-office", ultimate=tight), method="frame")
    assert capacity_ratio(held) > 1 and not held.passed
    assert 0.95 < capacity_ratio(result) <= 1
    assert result.quantities.rebar_t > bare.quantities.rebar_t


@pytest.mark.parametrize(
    "study",
    [
        lambda: on_route("school"),
        lambda: on_route("apartments", ultimate={"distribution": "Qun"}),
        lambda: on_route("l-office", ultimate={"drift": "1/300"}),
        lambda: irregular(3, analysis=ROUTE_3),
    ],
)
def test_bars_written_out_give_the_same_figures(study):
    designed = sweep.check(study(), method="both")
    given = sweep.check(designed.with_bars(), method="both")
    assert all(row.converged for row in designed.ultimate.pushovers)
    assert given.ultimate == designed.ultimate
    assert (given.max_ratio, given.quantities) == (designed.max_ratio, designed.quantities)


@pytest.mark.parametrize(("seed", "route"), [(1, "3"), (2, "auto")])
def test_a_variant_depends_on_neither_its_neighbours_nor_the_block_before(seed, route):
    tables = {
        "analysis": {"route": route},
        "ultimate": {"drift": "1/200"},
        "site": {"zone_factor": 1.5},
    }
    building = place_members(irregular(seed, vary=True, **tables))
    variables = declared_variables(building)
    model, draw = Model(building, "hand", variables), np.random.default_rng(seed)
    choices = draw.integers(0, [len(v.values) for v in variables], (40, len(variables)))
    together = model.evaluate(choices.astype(np.int16))
    alone = np.concatenate([model.evaluate(row[None].astype(np.int16)) for row in choices])
    assert np.array_equal(together, alone)
    assert 0 < together[:, PASSED].sum() < len(choices)


def test_a_girder_carried_by_girders_is_pushed_with_them():
    study = irregular(0, analysis=ROUTE_3, beams=False)
    absent = {"levels": study.level_names[-2], "at": "X1/Y1", "absent": True}
    columns = [{"name": "C1", "size": 700}, absent]
    result = sweep.check(irregular(0, analysis=ROUTE_3, beams=False, column=columns))
    assert all(row.converged for row in result.ultimate.pushovers)
    assert {row.direction for row in result.ultimate.members if row.at == "X0:X1/Y1"} >= {"+X"}


@pytest.mark.parametrize(("name", "route"), [("office", "2-1"), ("midrise", "3")])
@pytest.mark.thorough
def test_auto_takes_route_3_only_where_no_other_is_open(name, route):
    auto, named = (sweep.check(on_route(name, own)) for own in ("auto", route))
    assert auto.route == route
    assert (auto.ultimate is None) == (route != "3")
    assert (auto.max_ratio, auto.quantities) == (named.max_ratio, named.quantities)


def test_auto_turns_to_route_3_for_a_soft_storey():
    """Its columns meet route 2-2's area, but Rs bars that route."""
    girders = [frames.girder("G1", 400, 700, "4-D22", "3-D22", levels="2F:RF")]
    table = frames.frame_table(
        [6000],
        [6000],
        [8000, 3000, 3000],
        [frames.column("C1", 600, 4)],
        girders,
        line_load=[{"levels": "2F:RF", "w": 15}],
    )
    result = frames.checked(table | {"analysis": {"route": "auto"}})
    assert [row.route for row in result.routes if row.area_ratio <= 1][-1] == "2-2"
    assert result.routes[0].area_ratio > 1 and result.storeys[0].Rs_x < 0.6
    assert result.route == "3"


def test_a_study_without_route_3_compiles_none_of_it(office):
    steps = Model(place_members(office), "both").evaluation.steps
    assert not [step for step in steps if "ultimate" in step.stage.function.__module__]


@pytest.mark.parametrize("command", ["sweep", "optimize"])
@pytest.mark.thorough
def test_the_best_design_passes_check_with_the_same_figures(command, tmp_path):
    file = tmp_path / "study.toml"
    file.write_text(as_toml(irregular(1, vary=True, analysis=ROUTE_3)), encoding="utf-8")
    brief = ["--trials", 1, "--no-fronts"] if command == "optimize" else []
    run = rcsweep(command, file, "--json", "--jobs", 1, *brief, "--out", tmp_path / "run")
    best = strict_json(run.stdout)["best"]
    again = strict_json(rcsweep("check", tmp_path / "run" / "best.toml", "--json").stdout)
    assert (again["route"], again["passed"]) == ("3", True)
    assert again["quantities"] == pytest.approx(best["quantities"])
    assert again["max_ratio"] == pytest.approx(best["max_ratio"])


@pytest.mark.thorough
def test_uncompiled_where_indices_are_checked_it_gives_the_same(tmp_path):
    girders = [frames.girder("G1", 400, 700, "4-D25", "2-D22", levels="RF")]
    walls = [{"name": "W1", "at": "Y0", "t": 150}]
    table = frames.frame_table(
        [6000],
        [6000],
        [3500],
        [{"name": "C1", "size": 500}],
        girders,
        wall=walls,
        line_load=[{"levels": "RF", "w": 40}],
    )
    file = tmp_path / "study.toml"
    file.write_text(as_toml(study_from(table)), encoding="utf-8")
    command, plain = [*RCSWEEP, "check", file, "--json"], child_environment(NUMBA_DISABLE_JIT="1")
    storey = strict_json(subprocess.run(command, env=plain, capture_output=True).stdout)["storeys"][
        0
    ]
    ours = frames.checked(table).storeys[0]
    assert (storey["Qu_x_kN"], storey["Qu_y_kN"]) == pytest.approx(
        (ours.Qu_x_kN, ours.Qu_y_kN), rel=2e-3
    )


def test_a_route_that_varies_gives_what_each_gives_alone():
    routes = ["1", "2-1", "2-2", "3"]
    study = on_route("office", "auto", vary=[{"what": "analysis.route", "values": routes}])
    building = place_members(study)
    model = Model(building, "hand", declared_variables(building))
    figures = model.evaluate(np.arange(4, dtype=np.int16)[:, None])
    alone = [sweep.check(on_route("office", route)) for route in routes]
    assert list(figures[:, MAX_RATIO]) == [result.max_ratio for result in alone]
    assert list(figures[:, COST]) == [result.quantities.cost_jpy for result in alone]


@pytest.mark.thorough
def test_a_search_that_begins_with_no_route_finds_the_optimum_of_route_3(caplog):
    """The cheapest variant with no route is not the cheapest on route 3, and is never shown."""
    caplog.set_level("DEBUG", "sweep")
    study = searchable(1, analysis=ROUTE_3)
    choices, figures = passing(model_of(study))
    plain_choices, plain = passing(model_of(searchable(1)))
    least = figures[:, COST].min()
    assert list(choices[figures[:, COST].argmin()]) != list(plain_choices[plain[:, COST].argmin()])
    assert quickly(study, trials=2).best.quantities.cost_jpy == pytest.approx(least)
    shown = [record.args[1] for record in caplog.records if record.msg.startswith("best so far")]
    assert min(shown) > least * (1 - 1e-9)


@pytest.mark.thorough
def test_a_run_warns_of_its_best_design_and_not_of_its_baseline():
    run = sweep.explore(sweep.load(STUDIES / "routes.toml"), jobs=1)
    assert not any("Brittle" in note for note in run.baseline.check.notes)
    assert any("Brittle" in note for note in run.notes)
    assert set(run.notes) >= set(run.best.check.notes)
