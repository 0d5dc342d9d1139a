"""Liquefaction (液状化) by FL and PL, AIJ 建築基礎構造設計指針 (2019) 3.2. N and mm.

The magnitude is 7.5. The acceleration of a great earthquake and the limit on PL are confirmed. The
rest was seen in other programs.
"""

import math

import numpy as np

MODERATE, GREAT = 2000.0, 3500.0  #: αmax at the ground, in mm/s²
GRAVITY = 9800.0
MAX_DEPTH = 20000.0
MAX_FINES = 35.0  #: per cent
LOW_PL = 5.0  #: up to this, the risk is low
#: The Na at which β is 0, 0.1, ... 1.0; above 10 m, and below.
_SHALLOW_NA = (0, 10, 15.7, 19, 21, 22.4, 23.4, 24, 24.5, 24.8, 25)
_DEEP_NA = (0, 6, 10, 12.5, 14.5, 16, 17.3, 18.3, 19, 19.6, 20)


def corrected_blows(N: float, effective_stress: float, fines: float) -> float:
    """Na = N·√(100/σ′) + ΔNf (補正N値), with σ′ in kN/m² and the fines in per cent."""
    added = min(max(1.2 * fines - 6, 0.0), 0.2 * fines + 4, 0.1 * fines + 6)
    return N * math.sqrt(0.1 / effective_stress) + added


def resistance(Na: float) -> float:
    """τl/σ′ (液状化抵抗比)."""
    return 0.2565 * (0.16 * math.sqrt(Na) + (0.2 * math.sqrt(Na)) ** 14)


def stress_ratio(acceleration: float, total: float, effective: float, depth: float) -> float:
    """τd/σ′ = 0.65·(αmax/g)·(σ/σ′)·(1 - 0.015z), with z in m (繰返しせん断応力比)."""
    return 0.65 * acceleration / GRAVITY * total / effective * (1 - 0.015e-3 * depth)


def potential(FL: float, depth: float, thickness: float) -> float:
    """What a slice adds to PL = ∫(1 - FL)(10 - 0.5z)dz, with z in m at its middle."""
    return max(1 - FL, 0.0) * (10 - 0.5e-3 * depth) * 1e-3 * thickness


def subgrade_reduction(Na: float, depth: float) -> float:
    """β, on the kh of a soil with FL ≤ 1."""
    table = _SHALLOW_NA if depth < 10000 else _DEEP_NA
    return float(np.interp(Na, table, np.linspace(0, 1, len(table))))
