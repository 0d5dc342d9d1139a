"""How long whole commands take, each in a process of its own: `check` of larger and larger plans
beside the midrise's, and a default `optimize` of the midrise beside OpenSeesPy's analysis of it.

    python -m tests.benchmarks.waiting
"""

import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import tomlkit

from sweep.model.writer import as_table
from tests.benchmarks.growth import midrise_on
from tests.benchmarks.opensees import SOLVERS
from tests.benchmarks.speed import same_frame
from tests.benchmarks.timing import example, seconds
from tests.support import RCSWEEP, STUDIES, child_environment

PLANS = {"the midrise": (5, 3), "ten times its members": (18, 11), "near the limit": (33, 21)}


class Wait(NamedTuple):
    seconds: float
    megabytes: float
    first_design: float | None  #: seconds until a design that passes was shown


def command(*arguments):
    started = time.perf_counter()
    first_design = None
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*RCSWEEP, *arguments], env=child_environment(), **streams) as process:
        for line in process.stderr:
            if first_design is None and "best so far" in line:
                first_design = time.perf_counter() - started
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise RuntimeError(f"{arguments} gave status {process.returncode}")
    return Wait(time.perf_counter() - started, usage.ru_maxrss / 1024, first_design)


def checks(folder):
    """The quickest of three for the midrise, as the first may compile."""
    base = None
    for name, plan in PLANS.items():
        path = folder / "plan.toml"
        path.write_text(tomlkit.dumps(as_table(midrise_on(*plan))), encoding="utf-8")
        wait = min(command("check", path) for _ in range(1 if base else 3))
        base = base or wait.seconds
        times = wait.seconds / base
        print(f"check, {name:24}{wait.seconds:6.1f} s{times:6.1f} times{wait.megabytes:6.0f} MB")


def search(folder):
    analysis = same_frame(example("midrise"))

    def theirs():
        return min(seconds(analysis.run, *solver) for solver in SOLVERS for _ in range(5))

    before = theirs()
    wait = command("optimize", STUDIES / "midrise.toml", "--out", folder / "run")
    each = min(before, theirs())
    print(
        f"optimize: {wait.seconds:.0f} s, or {wait.seconds / each:,.0f} analyses of "
        f"{1e3 * each:.1f} ms; a design shows after {wait.first_design:.1f} s"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        checks(Path(name))
        search(Path(name))
