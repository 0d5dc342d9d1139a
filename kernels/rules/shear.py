"""Shear in girders and columns, AIJ RC art. 15. Forces are magnitudes."""

from kernels.constants import TINY
from kernels.rules.girders import LEVER
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller

MIN_TIE_RATIO = 0.002
LONG_TIE_CAP, SHORT_TIE_CAP = 0.006, 0.012  #: pw counts up to these
GREAT_EARTHQUAKE = 2.0  #: n on the seismic forces, for what need not yield: the most of any route
GIRDER_ALPHA, COLUMN_ALPHA = 2.0, 1.5  #: the upper limits of α


@clause
def shear_span_factor(moment: float, shear: float, d: float, limit: float) -> float:
    """α (せん断スパン比による割増し係数), eq. 15.1, from a member's largest M and Q."""
    return smaller(larger(4.0 * shear * d / (moment + shear * d + TINY), 1.0), limit)


@clause
def allowable_shear_force(
    b: float, d: float, concrete: float, wft: float, pw: float, cap: float
) -> float:
    """b·j{α·fs + 0.5·wft(pw - 0.002)}: eq. 15.2, 15.5 and 15.6. `concrete` is α·fs.

    With `cap` at 0.002 the ties add nothing, which is eq. 15.1.
    """
    ties = 0.5 * wft * larger(smaller(pw, cap) - MIN_TIE_RATIO, 0.0)
    return b * LEVER * d * (concrete + ties)


@clause
def tie_ratio_needed(excess_stress: float, wft: float) -> float:
    """The pw that `allowable_shear_force` needs where Q/(b·j) passes α·fs by this much."""
    return MIN_TIE_RATIO + larger(excess_stress, 0.0) / (0.5 * wft)


@clause
def design_shear(long: float, lateral: float, n: float, simple: float, yielding: float) -> float:
    """QD = min(QL + n·QE, Q0 + ΣMy/l′)."""
    return smaller(long + n * lateral, simple + yielding)


@clause
def max_stirrup_pitch(D: float) -> float:
    return smaller(0.5 * D, 250.0)


@clause
def max_hoop_pitch(db: float) -> float:
    """At a column's ends, 令77条; `db` is the main bar's."""
    return smaller(15 * db, 100.0)
