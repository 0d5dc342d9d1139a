"""A real scheduler and real worker processes, on loopback."""

import json
import socket
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest
from distributed import Client

import sweep
from sweep.search import enumeration
from sweep.search.run_writer import RunWriter
from sweep.space import cluster
from tests.runs import OFFICE, SAMPLES, hut, outcome, small_office
from tests.support import child_environment, rcsweep

pytestmark = pytest.mark.usefixtures("own_folder")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
RUN = Path("run")


@pytest.fixture
def dask(tmp_path):
    """A scheduler, to which a test adds workers."""
    processes, file = [], tmp_path / "scheduler.json"

    def start(role, *options):
        command = [sys.executable, "-m", "dask", role, *LOOPBACK, "--scheduler-file", file]
        environment = child_environment(DASK_TEMPORARY_DIRECTORY=str(tmp_path))
        processes.append(subprocess.Popen([*command, *options], env=environment))
        return processes[-1]

    def add_workers(count):
        workers = [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(count)]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=120)
        return workers

    try:
        scheduler = start("scheduler", "--port", "0")
        while not (file.exists() and file.read_text().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.05)
        address = json.loads(file.read_text())["address"]
        yield SimpleNamespace(address=address, scheduler=scheduler, add_workers=add_workers)
    finally:
        for process in processes:
            process.kill()
            process.wait()


def run(*options):
    return rcsweep("sweep", OFFICE, "--samples", SAMPLES, "--out", RUN, *options)


def kill_midway(monkeypatch, process):
    """Once a chunk has come back, while most of the 80 are still to do. None is done here."""
    append = RunWriter.append

    def killing(writer, *chunk):
        process.kill()
        append(writer, *chunk)

    monkeypatch.setattr(RunWriter, "append", killing)
    monkeypatch.setattr(enumeration, "chunk_size", lambda *_: 8)
    monkeypatch.setattr(enumeration, "shuffled", None)


@pytest.mark.thorough
def test_losing_one_of_two_workers_changes_nothing(dask, undisturbed, monkeypatch):
    doomed, survivor = dask.add_workers(2)
    kill_midway(monkeypatch, doomed)
    assert run("--scheduler", dask.address).exit_code == 0
    assert outcome(RUN) == undisturbed
    assert doomed.poll() is not None
    assert survivor.poll() is None

    monkeypatch.undo()
    here, there = (
        sweep.optimize(small_office(), trials=4, method="hand", fronts=False, scheduler=where)
        for where in (None, dask.address)
    )
    assert replace(there, search=None) == replace(here, search=None)  # but for the seconds
    assert there.designs.to_frame().equals(here.designs.to_frame())


@pytest.mark.thorough
def test_each_fault_of_a_cluster_is_named_and_the_run_survives(dask, undisturbed, monkeypatch):
    def refusal():
        done = run("--scheduler", dask.address)
        assert done.exit_code == 2
        return done.stderr

    with monkeypatch.context() as patch:
        patch.setattr(cluster, "WORKER_SECONDS", 0.1)
        assert "has no workers" in refusal()
    dask.add_workers(1)
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "code_digest", lambda: "another")
        assert "different version" in refusal()
    with monkeypatch.context() as patch:
        kill_midway(patch, dask.scheduler)
        assert "the cluster was lost" in refusal()
    assert "already done" in run().stderr
    assert outcome(RUN) == undisturbed


def test_an_address_with_no_scheduler_is_refused(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        for given in (address, f"{address}x", address.replace("tcp", "pigeon")):
            with pytest.raises(sweep.StudyError, match="no dask scheduler answers"):
                sweep.explore(hut(), scheduler=given)
