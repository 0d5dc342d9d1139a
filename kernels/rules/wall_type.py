"""Wall-type buildings (壁式鉄筋コンクリート造), 平13国交告1026 and 令78条の2. N and mm.

What cites the notice or the Order is confirmed by its text. "AIJ" is 壁式鉄筋コンクリート造設計・
計算規準, which was not read: each such clause says how far it is confirmed.

A storey's `place` counts from the top, where it is 1; a basement's is `BASEMENT`.
"""

from kernels.rules.bars import BARS
from kernels.rules.shear import (
    GIRDER_ALPHA,
    SHORT_TIE_CAP,
    allowable_shear_force,
    shear_span_factor,
)
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, sqrt

BASEMENT = 0
MAX_STOREYS = 5  #: above the ground, 第1 一
MAX_EAVES = 20000.0  #: 軒の高さ, 第1 一
MAX_STOREY_HEIGHT = 3500.0  #: 第1 二
WAIVER_DRIFT = 1 / 2000  #: within this, route 3 waives 第1 二 and 三, and 第6 二; 第10
MIN_LENGTH = 450.0  #: of a bearing wall, 令78条の2 2 一
MIN_ASPECT = 0.3  #: its length over the height of the opening beside it, to count; AIJ, confirmed
MIN_GIRDER_DEPTH = 450.0  #: 第7 一
SHEAR_FACTOR = 2.0  #: n on a wall's seismic shear: 平19国交告593, which 第1 三 calls up
DEPTH = 0.9  #: d/l of a wall with no columns
#: A hole is left out if its width and its height add up to no more than the first, and it lies the
#: second from the wall's ends. AIJ; unconfirmed.
SMALL_OPENING, SMALL_OPENING_EDGE = 800.0, 200.0
END_ROW = 50.0  #: from a wall's end to its first end bars, and half their pitch
#: The end bars (端部曲げ補強筋) that design chooses from, lightest first.
END_BARS = (
    *((1, "D13"), (2, "D13"), (2, "D16"), (4, "D13"), (2, "D19")),
    *((4, "D16"), (4, "D19"), (4, "D22"), (6, "D22"), (8, "D22")),
)


def standard_length(place: int) -> float:
    """L0 (標準壁量), in mm for each m² of floor, 第6 二 表一."""
    if place == BASEMENT:
        return 200.0
    return 150.0 if place >= 4 else 120.0


def standard_thickness(place: int, storeys: int) -> float:
    """t0, 第6 五 イ 表一. `storeys` are those above the ground."""
    if place == BASEMENT:
        return 180.0
    if storeys == 1:
        return 120.0
    return 150.0 if storeys == 2 or place == 1 else 180.0


def slenderness(place: int, storeys: int) -> float:
    """The largest h/t: 25 in a building of one storey, 18 in a basement, and otherwise 22. AIJ;
    a summary of it confirms 25 and 22.
    """
    if place == BASEMENT:
        return 18.0
    return 25.0 if storeys == 1 else 22.0


def min_steel_ratio(place: int) -> float:
    """ps, each way, 第6 五 ロ 表一."""
    return {1: 0.0015, 2: 0.002}.get(place, 0.0025)


def min_end_steel(place: int) -> float:
    """The area of the end bars: 1-D13 in the top storey, 2-D13 in the next two, and 2-D16 below
    those. AIJ, taking its larger figures; unconfirmed. 令78条の2 asks for one bar of 12 mm.
    """
    count, size = {1: (1, "D13"), 2: (2, "D13"), 3: (2, "D13")}.get(place, (2, "D16"))
    return count * BARS[size].area


def is_small_opening(width: float, height: float, to_end: float) -> bool:
    """Whether a wall stays one across it (小開口). `to_end` is from it to the nearer end."""
    return width + height <= SMALL_OPENING and to_end >= SMALL_OPENING_EDGE


@clause
def counts(length: float, h0: float) -> bool:
    """Whether a wall counts in the wall length and in Aw. h0 is the opening's height beside it."""
    return (length >= MIN_LENGTH) & (length >= MIN_ASPECT * h0)


@clause
def required_length(L0: float, t0: float, mean_t: float, Z: float, Fc: float) -> float:
    """max(L0 - 50, L0·(t0/t)·Z·√(18/Fc)) (必要壁量), in mm for each m², 第6 三.

    t is the walls' mean thickness. No factor is above 1, and the last is at least √(1/2).
    """
    concrete = sqrt(smaller(larger(18 / Fc, 0.5), 1.0))
    return larger(L0 * smaller(t0 / mean_t, 1.0) * smaller(Z, 1.0) * concrete, L0 - 50)


@clause
def end_bar_depth(count: float, length: float) -> float:
    """dt: from a wall's end to the centre of its end bars, which stand in pairs."""
    return smaller(END_ROW * larger(0.5 * count, 1.0), 0.4 * length)


@clause
def allowable_shear(
    t: float, length: float, M: float, Q: float, fs: float, wft: float, ps: float
) -> float:
    """QA = t·j{α·fs + 0.5·wft(ps - 0.002)}, with j = 7/8·d, d = 0.9·l and α from 1 to 2.

    It is the girder's formula, AIJ RC 2010 eq. 15.5, as AIJ uses it for walls; unconfirmed. With a
    `wft` of 0 it is the long-term shear, which opens no cracks.
    """
    d = DEPTH * length
    alpha = shear_span_factor(M, Q, d, GIRDER_ALPHA)
    return allowable_shear_force(t, d, alpha * fs, wft, ps, SHORT_TIE_CAP)


@clause
def deep_beam_moment(t: float, depth: float, ps: float, ft: float, fs: float, arm: float) -> float:
    """What a wall resists across an upright section, `arm` from its nearer end: its horizontal bars
    over half of 0.9 of its depth, and no more than its concrete passes on in shear. Ours.
    """
    return t * depth * smaller(ps * ft * 0.5 * DEPTH * depth, fs * arm)


@clause
def yield_tension(steel: float, N: float) -> float:
    """The pull at a wall's end that gives Mu = (at·σy + 0.5·aw·σwy + 0.5·N)·0.9·l, over a lever of
    l. `steel` is the first two terms, and N the gravity load on that end. From other programs.
    """
    return larger(DEPTH * steel - (1 - DEPTH) * N, 0.5 * DEPTH * steel)


@clause
def compressed_area(t: float, length: float) -> float:
    """The most at one end that leaves the lever of 0.9·l."""
    return 2 * (1 - DEPTH) * t * length


@clause
def Ds(wall_group: float) -> float:
    """0.45, 0.50, 0.55 and 0.55 for the walls' groups A to D, 昭55建告1792 第4. Confirmed by the
    textbook's table 10.4(b).
    """
    return 0.45 + 0.05 * smaller(larger(wall_group, 0.0), 2.0)


@clause
def mean_shear(Q: float, area: float, sum_area: float) -> float:
    """A wall's share of the storey's shear by area (平均せん断応力度法). AIJ; unconfirmed."""
    return Q * area / sum_area
