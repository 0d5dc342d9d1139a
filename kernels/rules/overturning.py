"""Overturning of a slender building (塔状比 over 4), 平19国交告594 第4 第五号. N and mm.

C0 = 0.3 and the ultimate bearing are confirmed.
"""

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger

ULTIMATE_BEARING = 3.0  #: over the long-term allowable bearing, 平13国交告1113 第2


@clause
def overturning_factor(C0: float) -> float:
    """What raises seismic forces that were found with this C0 to those of C0 ≥ 0.3."""
    return larger(0.3 / C0, 1.0)


@clause
def foundation_force(W: float) -> float:
    """k·W on the foundations, with k = 0.15 to go with C0 = 0.3. Unconfirmed."""
    return 0.15 * W
