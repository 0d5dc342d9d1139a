"""Piles in the ground: bearing, pull-out and lateral load. N and mm.

Bearing and pull-out follow 平13国交告1113 第5, and kh follows AIJ 建築基礎構造設計指針. They
were seen in other programs, but for α of precast piles, pull-out and the factor for clay, which are
unconfirmed.
"""

import math
from typing import NamedTuple

from kernels.constants import TINY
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
THICK_LAYER = 6.0  #: beyond this β·h, a layer's thickness changes nothing above it
SERIES_TERMS = 8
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


class Shape(NamedTuple):
    """A pile's deflection at one depth, and its first three derivatives upwards."""

    y: float
    slope: float
    curvature: float
    third: float


@clause
def _krylov(a: float, h: float, n: int) -> float:
    """The solution of y⁗ = -a·y whose nth derivative alone starts at 1: Σ(-a)^j·h^(4j+n)/(4j+n)!.

    It is Chang's e^(±βz)·(cos βz, sin βz), in arithmetic that vectorises.
    """
    fourth = -a * (h * h) * (h * h)
    total = 1 + 0 * fourth
    for step in range(SERIES_TERMS):
        m = n + 4 * (SERIES_TERMS - step)
        total = 1 + total * fourth * (1 / (m * (m - 1) * (m - 2) * (m - 3)))
    for m in range(1, n + 1):
        total *= h * (1 / m)
    return total


@clause
def _carried(s: Shape, a: float, f0: float, f1: float, f2: float, f3: float) -> Shape:
    return Shape(
        f0 * s.y + f1 * s.slope + f2 * s.curvature + f3 * s.third,
        f0 * s.slope + f1 * s.curvature + f2 * s.third - a * f3 * s.y,
        f0 * s.curvature + f1 * s.third - a * (f2 * s.y + f3 * s.slope),
        f0 * s.third - a * (f1 * s.y + f2 * s.slope + f3 * s.curvature),
    )


@clause
def pinned_tip(zero: float) -> tuple[Shape, Shape]:
    """The two shapes that have no deflection and no moment there."""
    return Shape(zero, zero + 1, zero, zero), Shape(zero, zero, zero, zero + 1)


@clause
def through_layer(shapes: tuple[Shape, Shape], beta: float, h: float) -> tuple[Shape, Shape]:
    """From the bottom of a layer to its top, by Chang's EI·y⁗ + kh·B·y = 0."""
    a, h = 4 * (beta * beta) * (beta * beta), smaller(h, THICK_LAYER / (beta + TINY))
    f0, f1, f2, f3 = _krylov(a, h, 0), _krylov(a, h, 1), _krylov(a, h, 2), _krylov(a, h, 3)
    return _carried(shapes[0], a, f0, f1, f2, f3), _carried(shapes[1], a, f0, f1, f2, f3)


class Head(NamedTuple):
    stiffness: float  #: Q/y0
    lever: float  #: M0/Q


@clause
def fixed_head(EI: float, shapes: tuple[Shape, Shape]) -> Head:
    """For a long pile in one layer, y0 = Q/(4EI·β³) and M0 = Q/(2β)."""
    one, other = shapes
    y = one.y * other.slope - other.y * one.slope
    curvature = one.curvature * other.slope - other.curvature * one.slope
    third = one.third * other.slope - other.third * one.slope
    return Head(abs(EI * third / y), abs(curvature / third))


@clause
def head_length(beta: float, D: float, liquefied: float) -> float:
    """How far down the head's section runs: 2/β, 5D, and 2D past the soil that liquefies. Ours."""
    return larger(larger(2 / beta, 5 * D), liquefied + 2 * D)
