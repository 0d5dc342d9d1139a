"""The plotted designs and the baseline, column by column, as the page's scripts read them."""

import math
from dataclasses import dataclass

import numpy as np

from sweep.lowering.model import Model
from sweep.readings.run.probes import Probes
from sweep.readings.run.ratios import CHECK_IDS, rate, rows_of
from sweep.readings.run.sample import Sample
from sweep.readings.run.selection import AXES, Numbers, Rows, on_axes

#: Enough for what the page prints, and for no two designs of a front to seem the same.
_DECIMALS = {"cost_jpy": 0, "max_drift": 9, "girder_depth_mm": 0, "sections": 0}
_RATIO_DECIMALS = 5


@dataclass(frozen=True)
class Designs:
    """A list that has an item for each design holds the run's designs, then the probes, then the
    baseline. The baseline has no number and no choices.
    """

    plotted: int  #: how many are the run's
    number: list[int]  #: its row in the run's table, from 0
    passed: list[bool]
    governing: list[str]
    figures: dict[str, list[float]]
    choices: list[list[int]]  #: by variable
    ratios: dict[str, list[float | None]]  #: by check
    failing: list[list[str]]
    fronts: dict[str, list[int]]  #: by the two figures, with a space between
    along: list[list[int | None]]  #: by variable and value, the run's best
    probes: list[list[int]]  #: by variable, the answer with only that one changed
    reproduced: bool  #: this release gives the figures that the run stored


def _rounded_up(ratios: Numbers, decimals: int) -> list[float]:
    """So that a ratio just over its limit never reads as the limit."""
    rounded: list[float] = (np.ceil(ratios * 10**decimals * (1 - 5e-10)) / 10**decimals).tolist()
    return rounded


def _figure(key: str, values: Numbers) -> list[float]:
    if key == "max_ratio":
        return _rounded_up(values, _RATIO_DECIMALS)
    rounded: list[float] = values.round(_DECIMALS.get(key, 5)).tolist()
    return rounded


def designs_of(sample: Sample, probes: Probes, model: Model, baseline_model: Model) -> Designs:
    plotted = len(sample.rows)
    no_choice = np.empty((1, 0), np.int16)
    rated = rate(model, np.vstack([sample.rows.choices.T, probes.choices]))
    probed = rows_of(model, probes.choices, rated.figures[plotted:], probes.first_number)
    rows = Rows.joined([sample.rows, probed])
    baseline = rate(baseline_model, no_choice)
    last = rows_of(baseline_model, no_choice, baseline.figures, 0)
    figures = np.hstack([rows.figures, last.figures])
    ratios = np.vstack([rated.ratios, baseline.ratios]).T
    failing = np.vstack([rated.failing, baseline.failing])
    return Designs(
        plotted,
        rows.number.tolist(),
        [*rows.passed.tolist(), *last.passed.tolist()],
        [CHECK_IDS[index] for index in (*rows.governing, *last.governing)],
        {key: _figure(key, values) for key, values in zip(AXES, figures, strict=True)},
        rows.choices.tolist(),
        {
            check: [None if math.isnan(ratio) else ratio for ratio in _rounded_up(values, 2)]
            for check, values in zip(CHECK_IDS, ratios, strict=True)
            if not np.isnan(values).all()
        },
        [[CHECK_IDS[index] for index in np.flatnonzero(checks)] for checks in failing],
        {" ".join(pair): front for pair, front in sample.fronts.items()},
        sample.along,
        probes.designs,
        bool(np.allclose(on_axes(rated.figures), rows.figures, rtol=1e-6, equal_nan=True)),
    )
