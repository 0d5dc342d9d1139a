"""Ranks (部材種別), Ds and Fes, 昭55建告1792. A rank counts from 0 for A."""

from kernels.rules.ultimate_codes import NO_RANK, A, B, C, D
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, where

GREAT_EARTHQUAKE = 1.0  #: C0 of Qud, 令88条
MAX_ECCENTRICITY = 0.30  #: Fe rises no further, and the pushover does not twist
_NEVER = 1e30

#: The upper limits of ranks A, B and C.
GIRDER_STRESS = (0.15, 0.20, _NEVER)  #: τu/Fc
COLUMN_STRESS = (0.10, 0.125, 0.15)
WALL_STRESS = (0.20, 0.25, _NEVER)
UNFRAMED_WALL_STRESS = (0.10, 0.125, 0.15)  #: those of 壁式構造
COLUMN_AXIAL = (0.35, 0.45, 0.55)  #: σ0/Fc
COLUMN_STEEL = (0.008, 0.010, _NEVER)  #: pt
COLUMN_STOCKINESS = (1 / 2.5, 1 / 2.0, _NEVER)  #: D/h0

#: By wall group; then βu up to 0.3, up to 0.7 and above; then frame group.
_DS_WITH_WALLS = (
    *(0.30, 0.35, 0.40, 0.45, 0.35, 0.40, 0.45, 0.50, 0.40, 0.45, 0.45, 0.55),
    *(0.35, 0.35, 0.40, 0.45, 0.40, 0.40, 0.45, 0.50, 0.45, 0.45, 0.50, 0.55),
    *(0.35, 0.35, 0.40, 0.45, 0.40, 0.45, 0.45, 0.50, 0.50, 0.50, 0.50, 0.55),
    *(0.40, 0.40, 0.45, 0.45, 0.45, 0.50, 0.50, 0.50, 0.55, 0.55, 0.55, 0.55),
)


@clause
def rank_of(value: float, limits: tuple[float, float, float]) -> float:
    """A NaN has rank D."""
    return where(
        value <= limits[A], A, where(value <= limits[B], B, where(value <= limits[C], C, D))
    )


@clause
def confines_wall(area: float, side: float, t: float, s: float) -> bool:
    """Whether a column of this area and least side is a boundary column (付帯柱) for a panel whose
    lesser clear dimension is `s`. From other programs.
    """
    return (area >= s * t / 2) & (side * side >= s * t / 3) & (side >= 2 * t)


@clause
def group_rank(share_a: float, share_c: float, worst: float) -> float:
    """部材群としての種別, from γA and γC.

    One member of rank D makes the group D: whether the storey would stand without it is not
    examined.
    """
    sound = where((share_a >= 0.5) & (share_c <= 0.2), A, where(share_c < 0.5, B, C))
    return where((worst == D) | (worst == NO_RANK), worst, sound)


@clause
def Ds(frame_group: float, wall_group: float, beta_u: float) -> float:
    """Ds (構造特性係数). A frame with no walls has the table's first row."""
    band = where(beta_u <= 0.3, 0.0, where(beta_u <= 0.7, 1.0, 2.0))
    row = where(wall_group == NO_RANK, 0.0, 3 * wall_group + band)
    cell = 4 * row + larger(frame_group, A)
    Ds = 0 * cell + _DS_WITH_WALLS[-1]
    for index in range(len(_DS_WITH_WALLS)):
        Ds = where(cell == index, _DS_WITH_WALLS[index], Ds)
    return Ds


@clause
def Fs(Rs: float) -> float:
    """Fs."""
    return where(Rs >= 0.6, 1.0, 2 - Rs / 0.6)


@clause
def eccentricity_factor(Re: float) -> float:
    """Fe."""
    return 1 + 0.5 * larger(smaller((Re - 0.15) / 0.15, 1.0), 0.0)
