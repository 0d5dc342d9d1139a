"""Ultimate strengths and secant stiffness, after 建築物の構造関係技術基準解説書, 付録1-3."""

from kernels.constants import TINY
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.rules.stiffness import cracked_stiffness_factor
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, sqrt, where

WALL_MARGIN, JOINT_MARGIN = 1.25, 1.1  #: n on the shear at the mechanism
TIE_TERM = 0.85
#: The depth over D through which side bars are taken as spread. It is less than they cover, as
#: those near the neutral axis do not yield.
SIDE_DEPTH = 0.4


@clause
def yield_stress(F: float) -> float:
    """σy (材料強度) of main bars: 1.1·F up to SD390, 平12建告2464."""
    return where(F <= 390, 1.1 * F, F)


@clause
def column_moment(face: float, steel: float, b: float, D: float, fc: float, N: float) -> float:
    """Mu at this N; `face` is at·σy and `steel` is ag·σy. Nothing is left beyond its range.

    With bars in two faces it is the book's formula. The side bars are added to that as a plastic
    web with the same neutral axis (一般化累加), which is ours and is tested on plane sections.
    """
    N0, side = b * D * fc, larger(steel - 2 * face, 0.0)
    force = smaller(0.4 * N0, N)
    stress = larger((force - 0.5 * N0) / (side + 0.5 * SIDE_DEPTH * N0), -1.0)  # over σy
    rest = force - stress * side
    moment = 0.8 * face + where(rest < 0, 0.4 * rest, 0.5 * rest * (1 - rest / N0))
    moment += 0.25 * SIDE_DEPTH * side * (1 - stress * stress)
    crushing = smaller((N0 + steel - N) / (0.6 * N0 + steel), 1.0)
    return D * larger(moment * crushing, 0.0)


@clause
def concrete_term(pt: float, fc: float) -> float:
    """The numerator of 荒川 mean式. `pt` is a decimal."""
    term: float = 0.068 * (100 * pt) ** 0.23 * (fc + 18)
    return term


@clause
def tie_term(pw: float, strength: float) -> float:
    """0.85·√(pw·σwy), with pw counted up to 1.2 %."""
    return TIE_TERM * sqrt(smaller(pw, SHORT_TIE_CAP) * strength)


@clause
def ties_for(stress: float, strength: float) -> float:
    """The pw whose `tie_term` is this stress."""
    return (larger(stress, 0.0) / TIE_TERM) ** 2 / strength


@clause
def shear_span(moment: float, shear: float, depth: float) -> float:
    """M/(Q·d), kept within 1 to 3."""
    return smaller(larger(moment / (shear * depth + TINY), 1.0), 3.0)


@clause
def frame_shear_stress(concrete: float, span: float, sigma: float, fc: float) -> float:
    """The shear strength of a girder or a column over b·j, but for the ties' term."""
    return concrete / (span + 0.12) + 0.1 * smaller(sigma, 0.4 * fc)


@clause
def wall_shear_stress(concrete: float, span: float, sigma: float, fc: float) -> float:
    """Likewise for a wall, over r·te·j."""
    return concrete / sqrt(span + 0.12) + 0.1 * smaller(sigma, 0.4 * fc)


@clause
def girder_margin(hinges: float) -> float:
    """n in Qb ≥ Q0 + n·QM, 平19国交告594 第4."""
    return where(hinges == 2, 1.1, 1.2)


@clause
def column_margin(hinges: float) -> float:
    """n in Qc ≥ n·QM."""
    return where(hinges == 2, 1.1, 1.25)


@clause
def joint_strength(girders: int, above: bool, confined: bool, fc: float, area: float) -> float:
    """Vju = κ·φ·Fj·bj·Dj; `area` is bj·D. Bars that end in the joint reach 3/4 of the way."""
    kappa = (0.4, 0.7, 1.0)[girders - 1 + above]
    reach = 1.0 if girders == 2 else 0.75
    strength: float = kappa * (1.0 if confined else 0.85) * 0.8 * fc**0.7 * reach * area
    return strength


@clause
def column_secant(n: float, pt: float, span: float, D: float, axial_ratio: float) -> float:
    """αy (菅野式) with its axial term, for d = 0.9·D."""
    bare = cracked_stiffness_factor(n, pt, span, 0.9 * D, D)
    return smaller(bare + 0.33 * 0.81 * larger(axial_ratio, 0.0), 1.0)


@clause
def wall_secant(ps: float, strength: float, fc: float) -> float:
    """A wall's secant shear stiffness at its strength, over its elastic one."""
    return 0.46 * ps * strength / fc + 0.14
