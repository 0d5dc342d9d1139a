"""The points of a sensitivity study as one CSV table, which Excel opens as it is."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from sweep.exchange.csv_file import csv_text
from sweep.exchange.tables import Listing
from sweep.sensitivities.results import ChangeRow, PointRow, SensitivityResult, Shifts
from sweep.sensitivities.shifts import BY_DIFFERENCE


def _cells(change: ChangeRow, point: PointRow) -> Iterator[tuple[str, Any]]:
    yield from (("change", point.change), ("value", point.value), ("unit", change.unit))
    for key, outcome in (("held", point.held), ("redesign", point.redesign)):
        yield f"{key}.passed", outcome.passed
        yield f"{key}.max_ratio", outcome.max_ratio
        for part in ("check", "level", "name"):
            yield f"{key}.governing.{part}", getattr(outcome.governing, part)
        yield f"{key}.extra_cost_jpy", round(outcome.extra_cost_jpy, 0)
    yield "resized.extra_cost_jpy", point.resized and round(point.resized.extra_cost_jpy, 0)
    for field in fields(Shifts):
        shift = getattr(point.shifts, field.name)
        measure = "difference" if field.name in BY_DIFFERENCE else "ratio"
        for end in ("low", "high"):
            yield f"{field.name}.{end}.{measure}", shift and getattr(getattr(shift, end), measure)
    takes = {limit.direction: limit.takes for limit in change.limits}
    yield from ((f"takes.{direction}", takes.get(direction)) for direction in ("down", "up"))


def csv_table(result: SensitivityResult) -> str:
    changes = {row.change: row for row in result.changes}
    rows = [dict(_cells(changes[point.change], point)) for point in result.points]
    return csv_text(Listing("", [*rows[0]], [[*row.values()] for row in rows]))
