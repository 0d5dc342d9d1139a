"""The designs that a search found under lower ratio limits.

Bars are designed up to the limit, so the cheapest designs with a margin are these, and not among
the stored rows. The limit is added to the space as a variable, so that they plot like any other.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sweep.lowering.model import Model
from sweep.model.variables import Target, Value, Variable
from sweep.readings.run.ratios import rows_of
from sweep.readings.run.selection import Reader, Rows
from sweep.runs.results import RunResult
from sweep.space.variants import Space

LIMIT = "limits.ratio"
Values = dict[str, Value]


def margin_designs(result: RunResult) -> list[Values]:
    if result.search is None or any(variable.what == LIMIT for variable in result.variables):
        return []
    rows = (row for row in result.search.trade_offs if row.what == LIMIT)
    return [row.values | {LIMIT: row.changed} for row in rows if row.changed is not None]


def with_limit(space: Space, margins: Sequence[Values]) -> Space:
    """The study's limit is the new variable's first value."""
    if not margins:
        return space
    lower = sorted({values[LIMIT] for values in margins}, reverse=True)
    limit = Variable(LIMIT, (Target(LIMIT),), (space.building.study.limits.ratio, *lower))
    return replace(space, variables=(*space.variables, limit))


def choice_of(model: Model, values: Values) -> list[int]:
    """The limit is the study's unless `values` give another."""
    return [v.values.index(values[v.label]) if v.label in values else 0 for v in model.variables]


def _at_study_limit(read: Reader) -> Rows:
    rows = read()
    return replace(rows, choices=np.pad(rows.choices, ((0, 1), (0, 0))))


def with_margins(
    readers: list[Reader], stored: int, model: Model, margins: Sequence[Values]
) -> list[Reader]:
    """The stored designs, then those with a margin, whose numbers follow on."""
    if not margins:
        return readers
    choices = np.array([choice_of(model, values) for values in margins], dtype=np.int16)
    read_margins = partial(rows_of, model, choices, model.evaluate(choices), stored)
    return [*(partial(_at_study_limit, read) for read in readers), read_margins]
