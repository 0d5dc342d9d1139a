"""Piles in the ground: bearing, pull-out and lateral load. N and mm.

Bearing and pull-out follow 平13国交告1113 第5, and kh follows AIJ 建築基礎構造設計指針. They
were seen in other programs, but for α of precast piles, pull-out and the factor for clay, which are
unconfirmed.
"""

import math
from typing import NamedTuple

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, sqrt

ULTIMATE = 2  #: with LONG and SHORT, the states in which a pile's axial force is checked
STATES = 3
TIP_FACTORS = {"bored": 150.0, "precast": 200.0}  #: α; a precast pile is set in cement milk
MAX_TIP_N, MAX_SINGLE_N = 60.0, 100.0  #: of the mean round the tip, and of each value in it
MAX_FRICTION_N, MAX_FRICTION_QU = 30.0, 0.2
SOFT_CLAY = 0.025  #: a clay with a lower qu gives no friction; ours
CONCRETE, DISPLACED_SOIL, WATER = 24e-6, 16e-6, 9.8e-6  #: N/mm³
FOUNDATION_COEFFICIENT = 0.1  #: k on the weight of the foundation, 令88条4項
LINEAR_SWAY = 10.0  #: up to this displacement, kh is kh0
LONG_PILE = 6.0  #: beyond this β·L, a pile's length changes nothing
SHAFT_MOMENT = 0.3  #: of the head's moment and shear, below `head_length`; ours


def skin_friction(is_clay: bool, N: float, qu: float) -> float:
    """On unit area of the shaft: 10/3·Ns kN/m² in sand, and qu/2 in clay."""
    if is_clay:
        return 0.5 * min(qu, MAX_FRICTION_QU) * (qu >= SOFT_CLAY)
    return 1e-3 * 10 / 3 * min(N, MAX_FRICTION_N)


@clause
def tip_resistance(alpha: float, N: float, D: float) -> float:
    """α·N·Ap, with α in kN/m² (先端支持力)."""
    return 1e-3 * alpha * smaller(N, MAX_TIP_N) * 0.25 * math.pi * D * D


@clause
def bearing(tip: float, RF: float, state: int) -> float:
    """Ra = (α·N·Ap + RF)/3 long-term; twice that short-term, and three times at the ultimate."""
    return (tip + RF) * (state + 1) / 3


@clause
def pull_out(RF: float, Wp: float, state: int) -> float:
    """tRa = 4/15·RF + Wp long-term, with 8/15 short-term and 4/5 at the ultimate."""
    return RF * (state + 1) * 4 / 15 + Wp


@clause
def buoyant_weight(area: float, length: float, submerged: float) -> float:
    """Wp, of a pile that has this much of its length under water."""
    return area * (CONCRETE * length - WATER * submerged)


def subgrade_modulus(is_clay: bool, N: float) -> float:
    """α·E0, with E0 = 700N kN/m², and α = 80 per metre in sand and 60 in clay. N/mm³."""
    return 1e-6 * (60.0 if is_clay else 80.0) * 700 * N


@clause
def group_factor(spacing: float, D: float) -> float:
    """ξ = 0.15·R/B + 0.1 (群杭効果), up to 1."""
    return smaller(0.15 * spacing / D + 0.1, 1.0)


@clause
def subgrade_reaction(modulus: float, xi: float, D: float) -> float:
    """kh0 = α·ξ·E0·B^(-3/4) (基準水平地盤反力係数), with B in cm."""
    root = sqrt(0.1 * D)
    return modulus * xi / (root * sqrt(root))


@clause
def softening(sway: float) -> float:
    """kh/kh0 = 1/√y, with y in cm, beyond 1 cm."""
    return sqrt(LINEAR_SWAY / larger(sway, LINEAR_SWAY))


@clause
def characteristic(kh: float, D: float, EI: float) -> float:
    """β = (kh·B/4EI)^¼ (杭の特性値)."""
    return sqrt(sqrt(kh * D / (4 * EI)))


@clause
def _series(u: float, first: int) -> float:
    """Σuⁿ/n! over n = first, first + 4, ...: half a sum or a difference of sinh and sin, or of cosh
    and cos, in arithmetic that vectorises.
    """
    fourth = (u * u) * (u * u)
    total = 1 + 0 * u
    for step in range(9):
        n = first + 4 * (9 - step)
        total = 1 + total * fourth * (1 / (n * (n - 1) * (n - 2) * (n - 3)))
    for n in range(1, first + 1):
        total *= u * (1 / n)
    return total


class Head(NamedTuple):
    stiffness: float  #: Q/y0
    lever: float  #: M0/Q


@clause
def fixed_head(EI: float, beta: float, length: float) -> Head:
    """Chang's y0 = Ry·Q/(4EI·β³) and M0 = RM·Q/(2β), for a pile with a pinned tip.

    With u = 2βL, Ry = (sinh u - sin u)/(cosh u + cos u) and RM = (sinh u + sin u)/(cosh u + cos u).
    Both are within 1 % of 1 from βL = 3.
    """
    u = 2 * smaller(beta * length, LONG_PILE)
    even = _series(u, 0)
    Ry, RM = _series(u, 3) / even, _series(u, 1) / even
    return Head(4 * EI * beta * beta * beta / Ry, RM / (2 * beta))


@clause
def head_length(beta: float, D: float, liquefied: float) -> float:
    """How far down the head's section runs: 2/β, 5D, and 2D past the soil that liquefies. Ours."""
    return larger(larger(2 / beta, 5 * D), liquefied + 2 * D)
