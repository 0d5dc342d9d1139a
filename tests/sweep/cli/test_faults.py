"""Status 1 is only ever a verdict."""

import errno
import os
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from tests.runs import contents, hut, no_dashboards, summary, written
from tests.support import RCSWEEP, child_environment, rcsweep, strict_json

#: Each command, and a function that it cannot do without.
COMMANDS = {
    "check a.toml": "sweep.checks.design.check",
    "sweep a.toml": "sweep.api.sweeps.explore",
    "optimize a.toml": "sweep.api.optimum.optimize",
    "sensitivity a.toml": "sweep.sensitivities.comparison.sensitivity",
    "section a.toml": "sweep.sections.design.section",
    "dashboard run": "sweep.runs.stored_run.open_run",
    "export a.toml --out a.csv": "sweep.cli.export_request.export",
    "import a.stb": "sweep.exchange.stbridge.read.importer.import_model",
    "init b.toml": "sweep.starter.first_study.first_study",
}
OPTIMIZE = ["optimize", "a.toml", "--trials", 1, "--jobs", 1, "--method", "hand", "--out", "run"]


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_study(tmp_path, monkeypatch):
    monkeypatch.setattr("sweep.search.trials.MIN_EVALUATIONS", 16)  # the hut has only 8 variants
    monkeypatch.setattr("sweep.search.side_searches.MIN_EVALUATIONS", 16)
    monkeypatch.chdir(tmp_path)
    written(hut(), Path("a.toml"))


@pytest.mark.parametrize(("command", "function"), COMMANDS.items())
def test_a_fault_of_the_program_exits_3_with_one_line(command, function):
    with mock.patch(function, side_effect=EOFError("Ran out of input\nand more")):
        done = rcsweep(*command.split(), "--json", faulty=True)
    (error,) = strict_json(done.stdout)["errors"]
    assert (done.exit_code, len(done.stderr.splitlines())) == (3, 1)
    assert error["cause"].startswith("rcsweep has a fault (EOFError: Ran out of input; sweep/cli/")


@pytest.mark.parametrize(
    ("error", "english", "japanese"),
    [
        (MemoryError(), "out of memory", "メモリが不足"),
        (OSError(errno.EMFILE, "Too many open files"), "Too many open files", "OS が処理を拒否"),
        (ImportError("No module named 'numba'"), "Install rcsweep again", "インストールし直して"),
    ],
)
def test_a_fault_of_the_machine_is_named(error, english, japanese):
    with mock.patch("sweep.checks.design.check", side_effect=error):
        for lang, expected in (("en", english), ("ja", japanese)):
            done = rcsweep("check", "a.toml", "--lang", lang, faulty=True)
            assert (done.exit_code, done.stdout, expected in done.stderr) == (3, "", True)


def test_a_broken_install_exits_3():
    script = "import sys; sys.modules['typer'] = None; from sweep.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", script], env=child_environment(), capture_output=True, text=True
    )
    assert (done.returncode, "Traceback" in done.stderr) == (3, False)


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe in another way")
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_output_that_nobody_reads_is_no_verdict(options):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*RCSWEEP, "init", "b.toml", "--template", "office", *options]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, env=child_environment())
    os.close(writer)
    assert (done.returncode, done.stderr) == (3, b"")


@pytest.mark.parametrize(
    "part",
    [
        "sweep.search.sampler.Sampler.store",
        "sweep.search.optimization.lower_bound",
        "sweep.search.optimization.final_descent",
        "sweep.search.optimization.variations",
        "sweep.search.side_searches.iterated_local_search",
        "sweep.search.proof.search_chunk",
    ],
)
def test_the_failure_of_an_optional_part_does_not_lose_the_result(part):
    with mock.patch(part, side_effect=RuntimeError("broken")), no_dashboards():
        done = rcsweep(*OPTIMIZE, faulty=True)
    assert (done.exit_code, "The run goes on without" in done.stderr) == (0, True)
    assert summary(Path("run"))["best"]["passed"]
    assert not (summary(Path("run"))["proved_optimal"] and part.endswith("search_chunk"))
    assert rcsweep("check", "run/best.toml").exit_code == 0


def test_the_result_is_on_disk_before_the_dashboard_and_the_trials():
    seen = []

    def fail(*_):
        seen.append({"best.toml", "summary.json", "designs.parquet"} <= set(contents(Path("run"))))
        raise MemoryError

    with (
        mock.patch("sweep.search.sampler.Sampler.store", fail),
        mock.patch("sweep.views.dashboard.write_dashboard", fail),
    ):
        assert rcsweep(*OPTIMIZE, "--no-fronts").exit_code == 0
    assert seen == [True, True]
