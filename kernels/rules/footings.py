"""Isolated footings (独立基礎), AIJ RC 2010 art. 20. N and mm.

The column is a × a′ (`a` and `a2`) and the footing l (`side`) × l′. Confirmed, but for the limit on
shear and for punching, which are unconfirmed.
"""

import math

from kernels.constants import TINY
from kernels.rules.girders import LEVER
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, where

FILL_WEIGHT = 20e-6  #: N/mm³, the mean of footing and backfill
THICKENED_GAP = 600.0  #: a footing is made up to this thick to reach the girders, with no pedestal
MIN_PITCH, MAX_PITCH = 100.0, 300.0  #: of its bars; ours
SHORT_TERM_BEARING = 2.0  #: short-term over long-term, 平13国交告1113


@clause
def bearing_pressure(N: float, moment: float, side: float) -> float:
    """σmax = α·N/A (接地圧), with α = 1 + 6e/l up to e = l/6, and 2/{3(1/2 - e/l)} beyond.

    N includes the footing and its backfill, and e = M/N.
    """
    e = moment / (larger(N, TINY) * side)
    alpha = where(e <= 1 / 6, 1 + 6 * e, 2 / (3 * larger(0.5 - e, TINY)))
    return alpha * larger(N, TINY) / (side * side)


@clause
def face_shear(pressure: float, side: float, a: float) -> float:
    """QF = σ·l(l - a)/2 at the column's face, under the net pressure σ."""
    return 0.5 * pressure * side * larger(side - a, 0.0)


@clause
def face_moment(pressure: float, side: float, a: float) -> float:
    """MF = σ·l(l - a)²/8 at the column's face."""
    return 0.125 * pressure * side * larger(side - a, 0.0) ** 2


@clause
def punching_load(N: float, side: float, a: float, a2: float, d: float, aspect: float = 1) -> float:
    """QPD = N - σ·A0, with σ = N/(l·l′) and A0 = a·a′ + (a + a′)d + π·d²/4. Unconfirmed.

    A0 is the area inside the perimeter that lies d/2 from the column.
    """
    inside = a * a2 + (a + a2) * d + 0.25 * math.pi * d * d
    return N * larger(1 - inside / (side * side * aspect), 0.0)


@clause
def punching_capacity(a: float, a2: float, d: float, fs: float) -> float:
    """QPA = 1.5·b0·j·fs, with b0 = 2(a + a′) + π·d. Unconfirmed."""
    return 1.5 * (2 * (a + a2) + math.pi * d) * LEVER * d * fs


@clause
def band_factor(aspect: float) -> float:
    """2λ/(λ + 1) on a rectangle's short bars, so that an even pitch gives the middle band its
    2/(λ + 1) of them.
    """
    return 2 * aspect / (aspect + 1)


@clause
def overburden(depth: float) -> float:
    """The weight of footing and backfill on unit area, down to this depth."""
    return FILL_WEIGHT * depth
