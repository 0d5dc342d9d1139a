import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import sweep
from kernels.constants import FIGURES
from sweep.runs import identity, journal
from sweep.runs.interrupts import uninterrupted
from sweep.search import enumeration
from sweep.space.fronts import Variants
from tests.runs import OFFICE, SAMPLES, before_chunk, contents, outcome, summary
from tests.support import child_environment, rcsweep, strict_json

pytestmark = pytest.mark.usefixtures("own_folder")

COMMAND = ["sweep", str(OFFICE), "--samples", str(SAMPLES), "--jobs", "1", "--out", "run"]
RUN = Path("run")
KILLED = """
import os, signal
enumeration.Sweep.evaluate = before_chunk(4, lambda: os.kill(os.getpid(), signal.SIGTERM))
"""
DISK_FULL = """
import resource
fill = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (25000, 25000))
enumeration.Sweep.evaluate = before_chunk(1, fill)
"""


def in_a_process(mishap):
    """The command, in chunks of 64."""
    script = f"""
from sweep.cli import main
from sweep.search import enumeration
from tests.runs import before_chunk

enumeration.chunk_size = lambda *_: 64
{mishap}
main()
"""
    command = [sys.executable, "-c", script, *COMMAND]
    return subprocess.run(command, env=child_environment(), capture_output=True, text=True)


@pytest.fixture
def interrupted(monkeypatch):
    with monkeypatch.context() as patch:
        ctrl_c = before_chunk(4, lambda: signal.raise_signal(signal.SIGINT))
        patch.setattr(enumeration.Sweep, "evaluate", ctrl_c)
        patch.setattr(enumeration, "chunk_size", lambda *_: 64)
        return rcsweep(*COMMAND, "--json")


def assert_resumes(undisturbed, done):
    again = rcsweep(*COMMAND)
    assert again.exit_code == 0
    assert f"{done} variants are already done" in again.stderr
    assert f"Evaluating {SAMPLES - done} variants" in again.stderr
    assert outcome(RUN) == undisturbed
    assert not [*RUN.glob("*.journal"), *RUN.glob(".*.partial"), *RUN.glob("best-*")]


def test_a_best_toml_that_was_edited_meanwhile_is_kept(interrupted, undisturbed):
    (RUN / "best.toml").write_text("mine")
    (RUN / "best-edited-1.toml").write_text("older")
    assert "is now kept as" in rcsweep(*COMMAND).stderr
    kept = contents(RUN, ("best-edited-1.toml", "best-edited-2.toml"))
    assert kept == {"best-edited-1.toml": b"older", "best-edited-2.toml": b"mine"}
    assert outcome(RUN) == undisturbed


def test_ctrl_c_reports_the_best_so_far_and_the_run_goes_on(interrupted, undisturbed):
    document = strict_json(interrupted.stdout)
    assert (interrupted.exit_code, document) == (130, summary(RUN))
    assert (document["evaluated"], document["interrupted"]) == (192, True)
    rows = sweep.open_run(RUN).result.designs.to_frame()
    best = sweep.check(sweep.load(RUN / "best.toml"))
    assert best.passed
    assert best.quantities.cost_jpy == pytest.approx(rows[rows.passed].cost_jpy.min())
    assert_resumes(undisturbed, 192)


def test_a_killed_run_resumes(undisturbed):
    assert in_a_process(KILLED).returncode != 0
    with pytest.raises(sweep.StudyError, match="has not finished"):
        sweep.open_run(RUN)
    assert_resumes(undisturbed, 192)


@pytest.mark.skipif(sys.platform == "win32", reason="a limit on file size stands for a full disk")
@pytest.mark.thorough
def test_a_run_that_fills_the_disk_says_so_and_resumes(undisturbed):
    full = in_a_process(DISK_FULL)
    assert full.returncode == 2
    assert "same command" in full.stderr
    assert "Traceback" not in full.stderr
    assert not (RUN / "summary.json").exists()
    assert_resumes(undisturbed, 192)  # three chunks of 7.4 kB fit, and the fourth is cut short


def test_a_run_that_cannot_write_its_result_loses_no_variants(undisturbed, monkeypatch):
    def no_room(*_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr("sweep.runs.designs.DesignsWriter.complete", no_room)
        assert rcsweep(*COMMAND).exit_code == 2
    assert not (RUN / "designs.parquet").exists()
    assert_resumes(undisturbed, SAMPLES)


def test_another_version_of_the_kernels_does_not_resume(interrupted, monkeypatch):
    before = contents(RUN)
    monkeypatch.setattr(identity, "code_digest", lambda: "another")
    refused = rcsweep(*COMMAND)
    assert (refused.exit_code, contents(RUN)) == (2, before)
    assert "different version" in refused.stderr


@pytest.mark.parametrize(
    "damage",
    [
        lambda tail: tail[:5],
        lambda tail: tail[:-1],
        lambda tail: bytes(len(tail)),
        lambda tail: b"\xff" * len(tail),
        lambda tail: tail[:50] + b"?" + tail[51:],
    ],
)
def test_a_damaged_last_chunk_is_dropped(damage):
    path = Path("journal")
    chunk = Variants(np.arange(6, dtype=np.int16).reshape(3, 2), np.ones((3, len(FIGURES))))
    journal.append(path, chunk, {"trial": 1})
    record = path.read_bytes()
    path.write_bytes(record + damage(record))
    ((found, mark),) = journal.replay(path, 2)
    assert (found.choices == chunk.choices).all()
    assert (mark, path.read_bytes()) == ({"trial": 1}, record)


def test_ctrl_c_waits_for_a_write_to_end():
    steps = []
    with pytest.raises(KeyboardInterrupt), uninterrupted():
        signal.raise_signal(signal.SIGINT)
        steps.append("written")
    assert steps == ["written"]
