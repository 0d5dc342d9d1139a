"""Two workers against one, and peak memory against the number of variants.

Each figure is of the whole `rcsweep sweep` command in a process of its own, from its start to its
dashboard. It needs two idle cores, 2 GB of disk, and Linux or macOS.

    python -m tests.benchmarks.scaling [--variants 1000000 10000000]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from tests.support import RCSWEEP, STUDIES, child_environment

SPEED_UP, MAX_MEGABYTES, MAX_GROWTH = 1.8, 1000, 1.1
#: Makes the office's space 12,960,000 variants.
MORE = '\n[[vary]]\nwhat = "materials.fc"\nvalues = [21, 24, 27, 30]\n'


class Run(NamedTuple):
    seconds: float
    megabytes: float
    summary: bytes


def measure(variants, jobs):
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder, "office.toml")
        study.write_bytes((STUDIES / "office.toml").read_bytes() + MORE.encode())
        options = ["--samples", str(variants), "--jobs", str(jobs), "--out", Path(folder, "run")]
        started = time.perf_counter()
        with subprocess.Popen(
            [*RCSWEEP, "sweep", study, *options], env=child_environment(), stdout=subprocess.DEVNULL
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        if status:
            sys.exit(f"The sweep failed with status {os.waitstatus_to_exitcode(status)}.")
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        return Run(seconds, peak, Path(folder, "run", "summary.json").read_bytes())


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--variants", type=int, nargs="+", default=[1_000_000, 10_000_000])
    sizes = sorted(parser.parse_args().variants)
    measure(1000, 1)  # compiles
    runs = {size: (measure(size, 1), measure(size, 2)) for size in sizes}

    print("| Variants | One worker | Two workers | Speed-up | Peak memory, one | two |")
    print("| ---: | ---: | ---: | ---: | ---: | ---: |")
    for size, (one, two) in runs.items():
        times = f"{one.seconds:.1f} s | {two.seconds:.1f} s | {one.seconds / two.seconds:.2f}"
        print(f"| {size:,} | {times} | {one.megabytes:.0f} MB | {two.megabytes:.0f} MB |")

    one, two = runs[sizes[-1]]
    least, most = (max(run.megabytes for run in runs[size]) for size in (sizes[0], sizes[-1]))
    targets = {
        "the same result from both": all(a.summary == b.summary for a, b in runs.values()),
        f"a speed-up of {SPEED_UP} at {sizes[-1]:,}": one.seconds >= SPEED_UP * two.seconds,
        f"under {MAX_MEGABYTES} MB": most < MAX_MEGABYTES,
        f"flat memory (it grew {most / least:.2f} times)": most <= MAX_GROWTH * least,
    }
    for target, met in targets.items():
        print(f"{'Met' if met else 'MISSED'}: {target}")
    sys.exit(not all(targets.values()))


if __name__ == "__main__":
    main()
