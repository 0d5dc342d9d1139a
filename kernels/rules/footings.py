"""Square isolated footings (独立基礎), AIJ RC art. 20. Column a × a′, footing l × l."""

import math

from kernels.constants import TINY
from kernels.rules.girders import LEVER
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, where

FILL_WEIGHT = 20e-6  #: N/mm³, the mean of footing and backfill
THICKENED_GAP = 600.0  #: a footing is made up to this thick to reach the girders, with no pedestal
SHORT_TERM_BEARING = 2.0  #: short-term over long-term


@clause
def bearing_pressure(N: float, moment: float, side: float) -> float:
    """The largest pressure α·N/A. It grows without bound as the footing tips."""
    e = moment / (larger(N, TINY) * side)
    alpha = where(e <= 1 / 6, 1 + 6 * e, 2 / (3 * larger(0.5 - e, TINY)))
    return alpha * larger(N, TINY) / (side * side)


@clause
def face_shear(pressure: float, side: float, a: float) -> float:
    """QF at the column's face, under the net pressure."""
    return 0.5 * pressure * side * larger(side - a, 0.0)


@clause
def face_moment(pressure: float, side: float, a: float) -> float:
    """MF at the column's face."""
    return 0.125 * pressure * side * larger(side - a, 0.0) ** 2


@clause
def punching_load(N: float, side: float, a: float, a2: float, d: float) -> float:
    """N less the mean pressure inside the perimeter that lies d/2 from the column."""
    inside = a * a2 + (a + a2) * d + 0.25 * math.pi * d * d
    return N * larger(1 - inside / (side * side), 0.0)


@clause
def punching_capacity(a: float, a2: float, d: float, fs: float) -> float:
    return 1.5 * (2 * (a + a2) + math.pi * d) * LEVER * d * fs
