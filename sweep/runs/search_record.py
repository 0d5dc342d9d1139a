"""What only `optimize` knows: the `search` of its result. Each field is also the key in the JSON.

Amounts are in the unit of the run's objective.
"""

from dataclasses import dataclass
from typing import Literal

from sweep.checks.results import Quantities, Table
from sweep.model.variables import Value

Stop = Literal["proved", "converged", "trials", "time", "interrupted"]


@dataclass(frozen=True)
class TrialRow:
    """One optuna trial, and the state of the run after it."""

    trial: int
    start: str  #: "written", "largest" or "fresh" for a restart; or how a good design was changed
    evaluated: int
    seconds: float
    reached: float | None  #: by this trial; None if nothing in it passed
    best: float | None


@dataclass(frozen=True)
class Alternative:
    """The best design that was found with one of the study's conditions changed."""

    what: str  #: the key that was changed, such as "limits.drift"
    written: Value | None  #: None where the study has no such limit
    changed: Value | None  #: None where it was taken away
    extra: float  #: over the run's best; below zero, it is a saving
    max_ratio: float
    max_drift: float
    girder_depth_mm: float
    sections: int
    quantities: Quantities
    values: dict[str, Value]


@dataclass(frozen=True)
class SearchRecord:
    stopped: Stop
    seconds: float
    #: No step of a single variable gives a better design that passes.
    locally_optimal: bool
    #: No passing variant of the space has less; the best itself, once it is proved.
    lower_bound: float
    restarts: tuple[float, ...]  #: what each independent start reached, least first
    trials: Table[TrialRow]
    limit_prices: Table[Alternative]  #: with each limit that binds relaxed in turn
    trade_offs: Table[Alternative]  #: with a tighter limit
    #: What the scenarios add to the best design without them; None if there are none.
    robust_premium: float | None
