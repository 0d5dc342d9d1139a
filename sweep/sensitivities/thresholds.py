"""Thresholds: how far a change can go before the design fails.

Every step is evaluated. A design that fails at one value may pass again at a larger one, so
bisection would overstate the threshold.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from kernels.constants import MAX_RATIO, PASSED
from sweep.model.variables import Value
from sweep.sensitivities.changes import Change, is_number
from sweep.sensitivities.probe import Rated, Readings
from sweep.sensitivities.results import Direction, Governing, Threshold


def governing(checks: Sequence[Rated], readings: Readings, row: int) -> Governing:
    level, name, check, _ = checks[readings.governing[row]]
    return Governing(check, level, name, float(readings.figures[row, MAX_RATIO]))


def passing_runs(change: Change, scan: Readings) -> Iterator[tuple[Value, Value]]:
    """The first and last value of each range that passes. Words have no order, so stand alone."""
    ordered = all(map(is_number, change.steps))
    flags = zip(change.steps, scan.figures[:, PASSED] > 0, strict=True)
    for passed, run in groupby(flags, key=lambda pair: pair[1]):
        values = [value for value, _ in run] if passed else []
        yield from (
            [(values[0], values[-1])] if ordered and values else zip(values, values, strict=True)
        )


def _rows_each_way(change: Change) -> Iterator[tuple[Direction, list[int]]]:
    """The rows from what is written to each end of the scan."""
    if change.written is not None and all(map(is_number, change.steps)):
        start = change.steps.index(change.written)
        if start > 0:
            yield "down", list(range(start, -1, -1))
        if start < len(change.steps) - 1:
            yield "up", list(range(start, len(change.steps)))


def limits(change: Change, scan: Readings, checks: Sequence[Rated]) -> Iterator[Threshold]:
    """The whole design's threshold in each direction; none if it fails as written."""
    for direction, rows in _rows_each_way(change):
        values = [float(change.steps[row]) for row in rows]
        failed = np.flatnonzero(scan.figures[rows, PASSED] == 0)
        if not len(failed):
            yield Threshold(change.label, direction, values[-1], None, None)
        elif first := failed[0]:
            worst = governing(checks, scan, rows[first])
            yield Threshold(change.label, direction, values[first - 1], values[first], worst)


def group_thresholds(
    change: Change, scan: Readings, checks: Sequence[Rated]
) -> Iterator[Threshold]:
    """Each group's threshold, in the order in which they fail, with its worst check there."""
    for direction, rows in _rows_each_way(change):
        values = [float(change.steps[row]) for row in rows]
        failed = set[tuple[str, str, str]]()
        for step, row in enumerate(rows):
            failing = np.flatnonzero(scan.failing[row])
            for index in failing[np.argsort(-scan.ratios[row, failing], kind="stable")]:
                level, name, check, family = checks[index]
                if step and (family, level, name) not in failed:
                    worst = Governing(check, level, name, float(scan.ratios[row, index]))
                    yield Threshold(change.label, direction, values[step - 1], values[step], worst)
                failed.add((family, level, name))
