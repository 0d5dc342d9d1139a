"""A folder is never overwritten or mixed."""

import gc
from pathlib import Path
from unittest import mock

import pytest

import sweep
from sweep.api.dashboard import store_dashboard
from sweep.search import enumeration
from tests.runs import before_chunk, contents, hut, summary, written
from tests.support import rcsweep

pytestmark = pytest.mark.usefixtures("own_folder")

FILE, DEFAULT = Path("a.toml"), Path("runs/a-sweep")
DEARER = {"prices": {"concrete": 30000}}


@pytest.fixture(autouse=True)
def _study(own_folder):
    written(hut(), FILE)


def run(*options):
    return rcsweep("sweep", FILE, "--jobs", 1, *options)


@pytest.mark.parametrize(
    ("tables", "options", "cause"),
    [
        (DEARER, [], "a different study"),
        ({}, ["--objective", "co2"], "--objective"),
        ({}, ["--samples", 5], "--samples"),
    ],
)
def test_a_named_folder_with_another_run_is_refused(tables, options, cause):
    run("--out", "run")
    before = contents(Path("run"))
    written(hut(**tables), FILE)
    refused = run("--out", "run", *options)
    assert (refused.exit_code, contents(Path("run"))) == (2, before)
    assert cause in refused.stderr
    assert "--out run.1" in refused.stderr


@pytest.mark.parametrize("name", ["best.toml", "run.json"])
@pytest.mark.parametrize("options", [[], ["--out", DEFAULT], ["--out", DEFAULT / "best.toml"]])
def test_somebody_elses_files_are_left_alone(name, options):
    DEFAULT.mkdir(parents=True)
    for own in {name, "best.toml"}:
        (DEFAULT / own).write_text("{}")
    before = contents(DEFAULT)
    assert run(*options).exit_code == 2
    assert contents(DEFAULT) == before


@pytest.mark.parametrize("options", [[], ["--objective", "co2"]])
def test_a_folder_in_use_is_refused(monkeypatch, options):
    second = []
    meanwhile = before_chunk(1, lambda: second.append(run(*options)))
    monkeypatch.setattr(enumeration.Sweep, "evaluate", meanwhile)
    first = sweep.explore(sweep.load(FILE), jobs=1, out=DEFAULT)
    assert second[0].exit_code == 2
    assert "another run is using it" in second[0].stderr
    assert sweep.open_run(DEFAULT).result == first


def test_a_finished_run_is_shown_again_without_evaluating(monkeypatch):
    first, before = run(), contents(DEFAULT)
    FILE.write_text("# A comment changes nothing.\n" + FILE.read_text(encoding="utf-8"), "utf-8")
    (DEFAULT / "best.toml").unlink()
    monkeypatch.delattr(enumeration.Sweep, "evaluate")
    again = run()
    assert (again.exit_code, again.stdout, contents(DEFAULT)) == (0, first.stdout, before)


def test_an_edited_best_toml_is_kept_and_pointed_out():
    run()
    (DEFAULT / "best.toml").write_text("mine")
    assert "has been edited" in run().stderr
    assert (DEFAULT / "best.toml").read_text() == "mine"


def test_the_default_folder_holds_the_latest_run_and_none_is_lost():
    run()
    first = contents(DEFAULT)
    written(hut(limits={"max_depth": [{"D": 450}]}), FILE)
    edited = run()
    assert (edited.exit_code, summary(DEFAULT)["best"]) == (1, None)
    assert not (DEFAULT / "best.toml").exists()
    assert "a-sweep.1" in edited.stderr
    assert contents(Path("runs/a-sweep.1")) == first
    second = contents(DEFAULT)

    written(hut(), FILE)  # the edit is undone
    assert "already holds this run" in run().stderr
    assert (contents(DEFAULT), contents(Path("runs/a-sweep.2"))) == (first, second)


def test_a_run_that_never_began_leaves_its_folder_free():
    assert run("--out", "run", "--scheduler", " ").exit_code == 2
    assert run("--out", "run", "--objective", "co2").exit_code == 0


def test_a_study_saved_by_notepad_is_copied_as_it_is():
    FILE.write_text("# 事務所\n" + FILE.read_text(encoding="utf-8"), "utf-16")
    assert run().exit_code == 0
    assert (DEFAULT / "study.toml").read_bytes() == FILE.read_bytes()


def test_the_variants_of_a_run_with_no_folder_go_with_its_result():
    result = sweep.explore(sweep.load(FILE), jobs=1)
    file = result.designs.path
    assert len(result.designs.to_frame(["cost_jpy"])) == 8
    del result
    gc.collect()
    assert not file.parent.exists()


def test_a_run_is_reported_without_its_dashboard_and_gets_it_later():
    with mock.patch("sweep.api.dashboard.store_dashboard", store_dashboard):
        with mock.patch("sweep.views.dashboard.write_dashboard", side_effect=KeyboardInterrupt):
            first = run()
        assert (first.exit_code, "rcsweep dashboard" in first.stderr) == (0, True)
        assert "dashboard.html" not in first.stdout
        assert "dashboard.html" in run().stdout
    assert "Hut" in (DEFAULT / "dashboard.html").read_text(encoding="utf-8")
