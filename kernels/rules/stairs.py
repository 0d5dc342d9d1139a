"""Stair slabs and parapets, for unit width, in N and mm.

The stair is designed as an inclined slab (傾斜スラブ式) or as steps that stand out from a wall
(片持ち階段). The moments are those of statics; taking w·l²/12 at the supports as well is ours.
"""

import math
from typing import NamedTuple

from kernels.runtime.jit import clause

#: Cf of a free-standing wall. 平12建告1454 gives 0.8 + 0.4 for a closed building's two faces;
#: taking the same here is ours.
PARAPET_WIND = 1.2


class Flights(NamedTuple):
    """The steps of one storey."""

    riser: float
    going: float  #: of the longest flight, in plan
    secant: float  #: of the slope


def flights(height: float, count: int, max_riser: float, tread: float) -> Flights:
    """The fewest equal risers. A flight has one tread fewer than it has risers."""
    risers = math.ceil(height / max_riser - 1e-9)
    riser = height / risers
    return Flights(riser, (math.ceil(risers / count) - 1) * tread, math.hypot(1, riser / tread))


@clause
def flight_thickness(t: float, secant: float, riser: float) -> float:
    """t/cos θ + riser/2: the concrete of a flight over unit area in plan, by geometry."""
    return t * secant + 0.5 * riser


@clause
def span_moment(w: float, length: float) -> float:
    """M = w·l²/8, as a simple beam: the supports are not relied on to fix it."""
    return w * length * length / 8


@clause
def support_moment(w: float, length: float) -> float:
    """M = w·l²/12, in case they do."""
    return w * length * length / 12


@clause
def span_deflection(w: float, length: float, secant: float, E: float, t: float) -> float:
    """δ = 5·w·l⁴/(384·E·I·cos θ), with I = t³/12: vertical, with w and l in plan."""
    return 5 * w * (length * length) ** 2 * secant / (32 * E * t * t * t)
