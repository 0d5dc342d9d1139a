"""The designs that a search found under lower ratio limits.

Bars are designed up to the limit, so these, and not the stored rows, are the cheap ways to a
margin. The limit joins the space as one more variable, so that they are designs like any other.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sweep.lowering.model import Model
from sweep.model.variables import Target, Value, Variable
from sweep.runs.results import RunResult
from sweep.space.variants import Space
from sweep.views.dashboard.ratios import rows_of
from sweep.views.dashboard.selection import Reader, Rows

LIMIT = "limits.ratio"
Values = dict[str, Value]


def margin_designs(result: RunResult) -> list[Values]:
    if result.search is None or any(variable.what == LIMIT for variable in result.variables):
        return []
    rows = (row for row in result.search.trade_offs if row.what == LIMIT)
    return [row.values | {LIMIT: row.changed} for row in rows if row.changed is not None]


def with_limit(space: Space, margins: Sequence[Values]) -> Space:
    """The study's own limit is the new variable's first value."""
    if not margins:
        return space
    lower = sorted({own[LIMIT] for own in margins}, reverse=True)
    limit = Variable(LIMIT, (Target(LIMIT),), (space.building.study.limits.ratio, *lower))
    return replace(space, variables=(*space.variables, limit))


def choice_of(model: Model, values: Values) -> list[int]:
    """The limit is the study's own unless `values` give another."""
    return [v.values.index(values[v.label]) if v.label in values else 0 for v in model.variables]


def _at_own_limit(read: Reader) -> Rows:
    rows = read()
    return replace(rows, choices=np.pad(rows.choices, ((0, 1), (0, 0))))


def with_margins(
    readers: list[Reader], stored: int, model: Model, margins: Sequence[Values]
) -> list[Reader]:
    """The stored designs, and then these, numbered on from them."""
    if not margins:
        return readers
    choices = np.array([choice_of(model, own) for own in margins], dtype=np.int16)
    own = partial(rows_of, model, choices, model.evaluate(choices), stored)
    return [*(partial(_at_own_limit, read) for read in readers), own]
