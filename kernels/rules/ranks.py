"""Ranks (部材種別), Ds, Fes and Qun: 令82条の3, and 昭55建告1792 as amended in 2007. N and mm.

A rank counts from 0 for A. Qun, Qud, the group ranks and Ds with no walls are confirmed by the
textbook (eq. 10.30 to 10.35 and table 10.4). The limits of the ranks, Ds with walls, Fs and Fe
were seen in other programs; the notice itself was not read.
"""

from kernels.rules.ultimate_codes import NO_RANK, A, B, C, D
from kernels.rules.walls import boundary_area, boundary_side
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, where

GREAT_EARTHQUAKE = 1.0  #: C0 of Qud, 令88条
MAX_ECCENTRICITY = 0.30  #: the Re beyond which Fe rises no further
ANY = 1e30  #: a rank has no limit on this quantity

# fmt: off
# The upper limit of each rank. Beyond the last, the rank is FD or WD.
#                       FA        FB        FC
COLUMN_STOCKINESS    = (1 / 2.5,  1 / 2.0,  ANY)    # D/h0, for h0/D ≥ 2.5 and 2.0
COLUMN_AXIAL         = (0.35,     0.45,     0.55)   # σ0/Fc
COLUMN_STEEL         = (0.008,    0.010,    ANY)    # pt
COLUMN_STRESS        = (0.10,     0.125,    0.15)   # τu/Fc
GIRDER_STRESS        = (0.15,     0.20,     ANY)    # τu/Fc
#                       WA        WB        WC
WALL_STRESS          = (0.20,     0.25,     ANY)    # τu/Fc
UNFRAMED_WALL_STRESS = (0.10,     0.125,    0.15)   # τu/Fc, in 壁式構造

#: Ds (構造特性係数). Rows: the walls' group rank and βu. Columns: that of the columns and girders.
DS_TABLE = {
    #                          A     B     C     D
    ("no walls", ""):         (0.30, 0.35, 0.40, 0.45),

    ("A", "0 < βu ≤ 0.3"):    (0.30, 0.35, 0.40, 0.45),
    ("A", "0.3 < βu ≤ 0.7"):  (0.35, 0.40, 0.45, 0.50),
    ("A", "βu > 0.7"):        (0.40, 0.45, 0.45, 0.55),

    ("B", "0 < βu ≤ 0.3"):    (0.35, 0.35, 0.40, 0.45),
    ("B", "0.3 < βu ≤ 0.7"):  (0.40, 0.40, 0.45, 0.50),
    ("B", "βu > 0.7"):        (0.45, 0.45, 0.50, 0.55),

    ("C", "0 < βu ≤ 0.3"):    (0.35, 0.35, 0.40, 0.45),
    ("C", "0.3 < βu ≤ 0.7"):  (0.40, 0.45, 0.45, 0.50),
    ("C", "βu > 0.7"):        (0.50, 0.50, 0.50, 0.55),

    ("D", "0 < βu ≤ 0.3"):    (0.40, 0.40, 0.45, 0.45),
    ("D", "0.3 < βu ≤ 0.7"):  (0.45, 0.50, 0.50, 0.50),
    ("D", "βu > 0.7"):        (0.55, 0.55, 0.55, 0.55),
}
# fmt: on
_DS_CELLS = tuple(cell for row in DS_TABLE.values() for cell in row)


@clause
def stress_ratio(force: float, area: float, Fc: float) -> float:
    """σ0/Fc of an axial force, or τu/Fc of a shear. N and mm."""
    return force / (area * Fc)


@clause
def rank_of(value: float, limits: tuple[float, float, float]) -> float:
    """The best rank whose limit the value meets. A NaN has rank D."""
    return where(
        value <= limits[A], A, where(value <= limits[B], B, where(value <= limits[C], C, D))
    )


@clause
def confines_wall(area: float, side: float, t: float, s: float) -> bool:
    """Whether a column of this area and least side is a boundary column (付帯柱) for a panel whose
    lesser clear dimension is `s`. From other programs.
    """
    return (area >= boundary_area(s, t)) & (side >= boundary_side(s, t))


@clause
def group_rank(share_a: float, share_c: float, worst: float) -> float:
    """部材群としての種別, from the shares of strength in members of ranks A and C.

    It is A if γA ≥ 50 % and γC ≤ 20 %; otherwise B if γC < 50 %; otherwise C.

    One member of rank D makes the group D, unless the frame is pushed again without it.
    """
    sound = where((share_a >= 0.5) & (share_c <= 0.2), A, where(share_c < 0.5, B, C))
    return where((worst == D) | (worst == NO_RANK), worst, sound)


@clause
def Ds(frame_group: float, wall_group: float, beta_u: float) -> float:
    """Ds (構造特性係数), 昭55建告1792 第4. Compare the notice with `DS_TABLE`, which this reads.

    Each group is a `group_rank`, and `wall_group` is NO_RANK with no walls. βu is the walls' share
    of Qu. The table is scanned rather than indexed, as each lane may need a different cell.
    """
    band = where(beta_u <= 0.3, 0.0, where(beta_u <= 0.7, 1.0, 2.0))
    row = where(wall_group == NO_RANK, 0.0, 1 + 3 * wall_group + band)
    cell = 4 * row + larger(frame_group, A)
    factor = 0 * cell + _DS_CELLS[-1]
    for index in range(len(_DS_CELLS)):
        factor = where(cell == index, _DS_CELLS[index], factor)
    return factor


@clause
def greatest_Ds(wall_group: float) -> float:
    """The largest Ds of the table: that of a storey with no walls, or of one with walls."""
    return Ds(0 * wall_group + D, where(wall_group == NO_RANK, NO_RANK, D), 0 * wall_group + 1)


@clause
def Fs(Rs: float) -> float:
    """Fs = 1 for a stiffness ratio (剛性率) Rs ≥ 0.6, and 2 - Rs/0.6 below that."""
    return where(Rs >= 0.6, 1.0, 2 - Rs / 0.6)


@clause
def Fe(Re: float) -> float:
    """Fe = 1 for an eccentricity ratio (偏心率) Re ≤ 0.15, 1.5 for Re ≥ 0.3, and linear between."""
    return 1 + 0.5 * larger(smaller((Re - 0.15) / 0.15, 1.0), 0.0)


@clause
def Qud(Q: float, C0: float) -> float:
    """Qud = Z·Rt·Ai·1.0·W, 令88条, from the storey shear Q that was found with this C0. N."""
    return Q * GREAT_EARTHQUAKE / C0


@clause
def Qun(importance: float, Ds: float, Fs: float, Fe: float, Qud: float) -> float:
    """Qun = I·Ds·Fes·Qud (必要保有水平耐力), with Fes = Fs·Fe. 令82条の3 has no importance I."""
    return importance * Ds * Fs * Fe * Qud
