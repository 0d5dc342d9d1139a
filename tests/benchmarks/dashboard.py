"""The dashboard's size, time and memory as a run grows: `python -m tests.benchmarks.dashboard`.

A sample of the office is repeated to the length wanted. Each page is built in a fresh process.
"""

import argparse
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyarrow.parquet as pq

import sweep
from sweep.runs import DESIGNS
from sweep.runs.designs import ROW_GROUP
from sweep.views.dashboard import write_dashboard
from tests.runs import no_dashboards
from tests.support import STUDIES


def measure(folder):
    """The first build loads the kernels, and the last is slowed by tracing its memory."""
    run = sweep.open_run(folder)
    write_dashboard(run, jobs=1)
    start = time.process_time()
    size = write_dashboard(run, jobs=1).stat().st_size
    seconds = time.process_time() - start
    tracemalloc.start()
    write_dashboard(run, jobs=1)
    return size, seconds, tracemalloc.get_traced_memory()[1] + pa.default_memory_pool().max_memory()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("millions", type=float, nargs="*", default=[1, 10], help="rows in the run")
    lengths = [
        max(round(1e6 * millions / ROW_GROUP), 1) for millions in parser.parse_args().millions
    ]
    with TemporaryDirectory() as name:
        folder = Path(name, "run")
        with no_dashboards():
            sweep.explore(sweep.load(STUDIES / "office.toml"), samples=ROW_GROUP, out=folder)
        sample = pq.read_table(folder / DESIGNS)
        print("| Rows | Page, MB | CPU time, s | Peak allocation, MB |\n| --- | --- | --- | --- |")
        for groups in lengths:
            pq.write_table(pa.concat_tables([sample] * groups), folder / DESIGNS, ROW_GROUP)
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                size, seconds, peak = pool.submit(measure, folder).result()
            print(
                f"| {groups * ROW_GROUP:,} | {size / 1e6:.1f} | {seconds:.1f} | {peak / 1e6:.0f} |"
            )


if __name__ == "__main__":
    main()
