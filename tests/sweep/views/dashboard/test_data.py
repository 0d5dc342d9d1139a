"""The page's numbers, against `check` on each design as a study of its own."""

import tomllib
from dataclasses import replace

import numpy as np
import pytest

import sweep
from sweep.model.edits import with_settings
from sweep.model.reader import study_from
from sweep.readings.run import overview
from sweep.space.variants import space_of
from sweep.views.dashboard import search
from sweep.views.dashboard.answer import answer_of
from sweep.views.dashboard.data import dashboard_data
from sweep.views.dashboard.labels import SET_SIZE, variable_sets
from sweep.views.dashboard.pushovers import pushovers_of
from tests import dashboards
from tests.support import STUDIES


@pytest.fixture(scope="module")
def data():
    return dashboard_data(dashboards.swept())


def checked(data, design):
    run = dashboards.swept()
    choice = [column[design] for column in data.designs.choices]
    study = run.study if design == data.baseline else space_of(run.study).study_at(choice)
    return sweep.check(study, method="both")


def test_a_small_run_is_plotted_whole_with_its_best_and_its_front(data):
    result, figures = dashboards.swept().result, data.designs.figures
    assert data.designs.number[: data.designs.plotted] == list(range(192))
    assert data.designs.reproduced
    assert figures["cost_jpy"][data.best] == round(result.best.quantities.cost_jpy)
    assert figures["cost_jpy"][data.baseline] == round(result.baseline.quantities.cost_jpy)
    (front,) = (front for front in result.fronts if front.y == "max_ratio")
    costs = [round(row.cost_jpy) for row in front.designs]
    assert [figures["cost_jpy"][design] for design in data.overview.front] == costs
    assert {*data.overview.front, data.best, data.baseline} <= set(data.details)


def test_a_failing_designs_ratios_are_the_worst_of_each_check(data):
    design = data.designs.passed.index(False)
    rows = checked(data, design).checks
    shown = {c: of[design] for c, of in data.designs.ratios.items() if of[design] is not None}
    assert set(shown) == {row.check for row in rows}
    for check, ratio in shown.items():
        assert -1e-9 <= ratio - max(row.ratio for row in rows if row.check == check) < 0.01
    assert set(data.designs.failing[design]) == {row.check for row in rows if not row.passed}


def test_a_probe_is_the_stored_design_that_differs_from_the_best_in_one_variable(data):
    designs, choices = data.designs, np.array(data.designs.choices).T.tolist()
    assert [len(line) for line in designs.probes] == [3, 2, 4, 4, 2]
    for variable, line in enumerate(designs.probes):
        for value, probe in enumerate(line):
            wanted = list(choices[data.best])
            wanted[variable] = value
            stored = choices.index(wanted)
            assert stored < designs.plotted
            for column in (choices, designs.passed, designs.governing, designs.figures["cost_jpy"]):
                assert column[probe] == column[stored]


def test_the_drawings_of_a_design_are_its_own(data):
    design = data.overview.front[-1]
    detail, result = data.details[design], checked(data, design)
    assert [(s.name, s.sizes) for s in detail.sections] == [
        (r.name, r.sizes) for r in result.sections
    ]
    for section, row in zip(detail.sections, result.sections, strict=True):
        assert section.ratio == pytest.approx(row.governing.ratio, abs=0.01)
        if row.family == "girder":
            assert row.bars["stirrups"] in data.drawings[section.drawing]
    for storey, row in zip(detail.storeys, result.storeys, strict=True):
        assert storey.rigidity_centre == pytest.approx(row.rigidity_centre_mm, abs=0.5)
        assert storey.drift[0].value >= row.max_drift_x - 1e-7
    assert detail.storeys[-1].mass_centre == pytest.approx(row.load_centre_mm, abs=0.5)
    girders = [member for member in data.geometry.members if member.family == "girder"]
    moments = {(row.level, row.at): row.M_kNm for row in result.girders}
    for member, ends in zip(girders, detail.moments.girders, strict=True):
        cases = moments[data.geometry.levels[member.level], member.at]
        assert ends == pytest.approx([*cases.long, *cases.x, *cases.y], abs=0.051)


def test_a_large_run_is_sampled_and_its_drawings_are_bounded(data, monkeypatch):
    monkeypatch.setattr(overview, "MAX_SAMPLE", 10)
    monkeypatch.setattr(overview, "MAX_DRAWN", 2)
    small = dashboard_data(dashboards.swept())
    assert small.designs.plotted < small.overview.stored == 192
    assert [small.designs.number[design] for design in small.overview.front] == data.overview.front
    assert set(small.details) == {
        small.baseline,
        small.best,
        small.overview.front[0],
        small.overview.front[-1],
    }


def test_figures_that_this_release_does_not_give_are_noticed():
    run = dashboards.swept()
    dearer = run.study.model_copy(
        update={"prices": run.study.prices.model_copy(update={"rebar": 1e6})}
    )
    assert not dashboard_data(replace(run, study=dearer)).designs.reproduced


def test_ninety_variables_come_in_sets_of_one_kind():
    variables = space_of(sweep.load(STUDIES / "midrise.toml")).variables
    sets = list(variable_sets(variables))
    assert sorted(k for part in sets for k in part.variables) == list(range(90))
    for part in sets:
        assert len(part.variables) <= SET_SIZE
        assert len({variables[k].what for k in part.variables}) == 1


def test_the_answer_states_the_saving_or_the_premium(data):
    result = dashboards.swept().result

    def headline(best, baseline):
        designs = {
            role: replace(design, quantities=replace(design.quantities, cost_jpy=cost))
            for role, design, cost in (
                ("best", result.best, best),
                ("baseline", result.baseline, baseline),
            )
        }
        return answer_of(replace(result, **designs), data.overview.drawn[data.best].checks).headline

    assert headline(9e6, 10e6) == "Cost is 1,000,000 JPY (10.0 %) below the baseline."
    assert headline(10e6, 8e6) == "Cost is 2,000,000 JPY (25.0 %) above the baseline."
    assert "the same" in headline(8e6, 8e6)
    assert (
        answer_of(result, data.overview.drawn[data.best].checks).governing[0].ratio
        == result.best.max_ratio
    )


def test_frames_across_a_pushover_keep_their_own_axis_and_come_last():
    study = with_settings(sweep.load(STUDIES / "school.toml"), analysis={"route": "3"})
    pushed = {
        push.direction: push for push in pushovers_of(sweep.check(study).ultimate, study, 1.0)
    }
    frames = [(frame.name, frame.axis) for frame in pushed["+Y"].frames]
    assert frames == [(f"X{k}", 1) for k in range(9)] + [("Y0", 0), ("Y1", 0)]  # the walls' ends
    walls = [member for member in pushed["+Y"].frames[0].members if member.family == "wall"]
    assert [(wall.start[0], wall.end[0]) for wall in walls] == [(0, 7500)] * 3


def test_only_a_proof_is_called_one():
    result = dashboards.swept().result
    assert search.certainty(result).startswith("Proved")
    assert "not proved" in search.certainty(replace(result, proved_optimal=False))
    assert "interrupted" in search.certainty(replace(result, interrupted=True))
    hopeless = dashboards.hopeless().result
    assert search.certainty(hopeless).startswith("Every design")
    assert search.certainty(replace(hopeless, evaluated=100)).startswith("Not every")
    assert search.space_text("34" + "0" * 81) == "3.4 × 10⁸²"


@pytest.mark.thorough
def test_designs_under_a_lower_ratio_limit_are_plotted_and_their_files_reproduce_them():
    run = dashboards.optimized()
    data = dashboard_data(run)
    margins = [row for row in run.result.search.trade_offs if row.what == "limits.ratio"]
    assert margins
    assert data.designs.reproduced
    design, files = data.designs.number.index(run.result.stored), data.files
    text = "".join(
        files.literals[piece][data.designs.choices[piece][design]] if k % 2 else piece
        for k, piece in enumerate(files.template)
    )
    result = sweep.check(study_from(tomllib.loads(text)))
    assert result.passed
    assert result.max_ratio <= margins[0].changed
    assert result.quantities.cost_jpy == pytest.approx(margins[0].quantities.cost_jpy)
    assert data.designs.figures["cost_jpy"][design] == round(result.quantities.cost_jpy)
