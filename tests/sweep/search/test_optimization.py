import itertools
import signal
from unittest import mock

import numpy as np
import optuna
import pytest

import sweep
from kernels.constants import COST, FIGURES, PASSED, REBAR
from sweep.search import optimization, trials
from sweep.search.iterated_search import iterated_local_search
from sweep.search.local_search import LocalSearch
from tests.runs import no_dashboards, small_office, written
from tests.searches import balanced, model_of, passing, quickly, searchable, steps
from tests.support import rcsweep, strict_json

pytestmark = pytest.mark.usefixtures("plain_folders")


@pytest.fixture
def plain_folders():
    with no_dashboards():
        yield


def wide(**tables):
    """Too many variants to prove."""
    girders = {"names": ["GX", "GY", "GE"], "each": ["name", "level"]}
    vary = [
        {"what": "column.size", "each": ["name", "level"], "values": steps(450, 7)},
        {"what": "girder.b", **girders, "values": steps(300, 5)},
        {"what": "girder.D", **girders, "values": steps(450, 9)},
        {"what": "level.fc", "each": "level", "values": [21, 24, 30]},
    ]
    return balanced(2, vary=vary, **tables)


def course(result):
    trials = [(row.start, row.evaluated, row.reached) for row in result.search.trials]
    return result.best.values, result.evaluated, trials


def least_cost(study):
    return passing(model_of(study))[1][:, COST].min()


@pytest.fixture(scope="module")
def undisturbed():
    return quickly(wide(), trials=6)


def test_by_default_the_answer_passes_each_method_by_itself(tmp_path):
    result = sweep.optimize(small_office(), fronts=False, jobs=1, out=tmp_path)
    best = sweep.load(tmp_path / "best.toml")
    assert (result.method, result.search.stopped) == ("both", "proved")
    for method in ("hand", "frame"):
        assert sweep.check(best, method=method).passed
    assert sweep.check(best).quantities == result.best.quantities


def test_a_seed_gives_one_answer_for_any_number_of_workers(undisturbed):
    assert course(quickly(wide(), trials=6, jobs=3)) == course(undisturbed)
    assert course(quickly(wide(), trials=2, seed=1))[2] != course(undisturbed)[2][:2]


def test_no_single_step_improves_the_answer(undisturbed):
    model = model_of(wide())
    best = np.array([v.values.index(undisturbed.best.values[v.label]) for v in model.variables])
    moves = np.eye(len(best), dtype=int)
    near = np.clip(
        [*(best + moves), *(best - moves)], 0, [len(v.values) - 1 for v in model.variables]
    )
    figures = model.evaluate(near)
    assert undisturbed.search.locally_optimal
    assert (
        figures[figures[:, PASSED] == 1, COST].min() >= undisturbed.best.quantities.cost_jpy - 1e-3
    )


def test_the_restarts_agree_and_lie_above_the_bound(undisturbed):
    record = undisturbed.search
    assert len(record.restarts) >= 4
    assert record.lower_bound < undisturbed.best.quantities.cost_jpy <= record.restarts[0] + 1e-3
    assert record.restarts[-1] < 1.02 * record.restarts[0]


def test_ctrl_c_keeps_the_best_and_the_same_call_resumes(tmp_path, undisturbed):
    def pressing(context, proposal):
        if proposal.number == 5:
            signal.raise_signal(signal.SIGINT)
        return trials.run_trial(context, proposal)

    with mock.patch.object(optimization, "run_trial", pressing):
        stopped = quickly(wide(), trials=6, out=tmp_path)
    assert (stopped.interrupted, stopped.search.stopped) == (True, "interrupted")
    assert sweep.check(sweep.load(tmp_path / "best.toml")).passed
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler

    with mock.patch.object(optimization, "run_trial", side_effect=trials.run_trial) as counted:
        resumed = quickly(wide(), trials=6, out=tmp_path)
    assert counted.call_count == 2
    assert course(resumed) == course(undisturbed)

    stored = optuna.load_study(study_name=None, storage=f"sqlite:///{tmp_path / 'optuna.db'}")
    assert [trial.value for trial in stored.trials] == [t.reached for t in resumed.search.trials]
    assert all(trial.constraints["ratio"] <= 0 for trial in stored.trials)
    assert sweep.open_run(tmp_path).result.search == resumed.search


def test_the_clock_stops_a_search():
    ticks = itertools.count()
    with mock.patch("time.time", lambda: 0.05 * next(ticks)):
        result = quickly(wide(), time=30)
    assert result.search.stopped == "time"
    assert result.best.passed
    assert 25 < result.search.seconds < 34


def test_a_search_with_no_limit_stops_by_itself():
    assert quickly(small_office()).search.stopped == "converged"


def test_where_nothing_passes_optuna_knows_that_no_trial_is_feasible(tmp_path):
    study = small_office(vary=[{"what": "column.size", "values": [300, 350]}])
    result = quickly(study, trials=2, proof=True, fronts=True, out=tmp_path)
    assert (result.best, result.proved_optimal, result.search.restarts) == (None, False, ())
    assert result.nearest.failures
    stored = optuna.load_study(study_name=None, storage=f"sqlite:///{tmp_path / 'optuna.db'}")
    assert [trial.constraints["ratio"] > 0 for trial in stored.trials] == [True, True]


def test_the_limits_of_practice_hold_together():
    limits = {"ratio": 0.9, "equal_depth": "level", "max_sections": 5, "max_depth": [{"D": 700}]}
    best = quickly(wide(limits=limits), trials=4).best
    sizes = [(row.family, row.level, row.sizes) for row in best.check.sections]
    depths = {
        (level, size["D"]) for family, level, size in sizes if family == "girder" and level != "1F"
    }
    assert best.max_ratio <= 0.9
    assert len(depths) == len({level for level, _ in depths})
    assert max(depth for _, depth in depths) <= 700
    assert len({(f, *size.values()) for f, _, size in sizes if f in ("girder", "column")}) <= 5


def test_prices_and_trade_offs_are_those_of_enumeration():
    limits = {"ratio": 0.95, "max_depth": [{"D": 650, "along": "x"}]}
    result = quickly(searchable(2, limits=limits), trials=4, fronts=True)
    best, record = result.best.quantities.cost_jpy, result.search
    prices = {row.what: row for row in record.limit_prices}
    fewer = next(row for row in record.trade_offs if row.what == "limits.max_sections")
    for row, changed in [
        (prices["limits.ratio"], {"ratio": 1}),
        (prices["limits.max_depth"], {"max_depth": []}),
        (fewer, {"max_sections": fewer.changed}),
    ]:
        assert best + row.extra == pytest.approx(least_cost(searchable(2, limits=limits | changed)))
    assert prices["limits.ratio"].extra < 0 < fewer.extra
    (front,) = (front for front in result.fronts if front.y == "rebar_t")
    least_rebar = passing(model_of(searchable(2, limits=limits)))[1][:, REBAR].min()
    assert front.designs[-1].rebar_t == pytest.approx(least_rebar)


def test_the_robust_premium_is_over_the_plain_optimum():
    scenario = [{"name": "heavy", "set": [{"what": "slab.finish", "value": 3}]}]
    result = quickly(searchable(0, scenario=scenario), trials=4)
    premium = least_cost(searchable(0, scenario=scenario)) - least_cost(searchable(0))
    assert result.search.robust_premium == pytest.approx(premium)
    assert premium > 0


def test_a_local_search_keeps_to_its_budget():
    starts = trials.SearchContext(model_of(wide()), COST, 1e7, 0).starts
    search = LocalSearch(
        starts.encoded, np.eye(len(FIGURES))[COST] / 1e7, np.random.default_rng(0), 100
    )
    iterated_local_search(search, starts, starts.largest())
    assert 100 <= search.evaluated < 108


@pytest.mark.parametrize("options", [{"time": 0}, {"time": np.nan}, {"trials": 0}, {"seed": -1}])
def test_a_limit_that_makes_no_sense_is_refused(options):
    with pytest.raises(sweep.StudyError, match="Give"):
        sweep.optimize(small_office(), **options)


@pytest.mark.thorough
def test_the_command_prints_json_and_then_the_same_run_in_japanese(tmp_path):
    file = written(small_office(limits={"ratio": 0.9}), tmp_path / "study.toml")
    command = (
        "optimize",
        file,
        "--trials",
        1,
        "--no-proof",
        "--jobs",
        1,
        "--out",
        tmp_path / "run",
    )
    first = rcsweep(*command, "--json")
    document = strict_json(first.stdout)
    assert (first.exit_code, document["best"]["passed"]) == (0, True)
    assert document["search"]["limit_prices"][0]["extra"] < 0
    shown = rcsweep(*command, "--lang", "ja").stdout
    assert "効いている制限を緩めた場合" in shown and "下界値" in shown
    shown.encode("cp932")
