"""Columns under a shear wall that stops (ピロティ階), after 技術基準解説書 付録1-6. Unconfirmed.

N and mm; compression is positive.
"""

from kernels.runtime.jit import clause
from kernels.runtime.lanes import where

MAX_TENSION = 0.75  #: of ag·σy
MAX_COMPRESSION = 0.55  #: of b·D·Fc


@clause
def axial_limit(N: float, steel: float, area: float, Fc: float) -> float:
    """The limit on the size of N in -0.75·ag·σy ≤ N ≤ 0.55·b·D·Fc; `steel` is ag·σy."""
    return where(N < 0, MAX_TENSION * steel, MAX_COMPRESSION * (area * Fc))


@clause
def piloti_design_shear(Qmu: float) -> float:
    """Qsu ≥ 1.4·Qmu, where Qmu is the shear at which the column is ranked."""
    return 1.4 * Qmu
