"""Axial force and bending in columns, AIJ RC 2010 art. 14. Confirmed. N and mm.

Plane sections, no tension in the concrete, and every bar at n times the concrete's stress. At a
given N, the allowable moment is reached when the compressed face, the compression bars or the
tension bars first reach their limit.
"""

import math
from typing import NamedTuple

from kernels.constants import TINY
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import any_lane, larger, smaller, sqrt, where

MIN_STEEL = 0.008  #: ag over the gross area, 令77条
SLENDERNESS = 15.0  #: height over least width, 令77条
ROUND_EXPONENT = 2.0  #: α of biaxial bending, for a circle


class Transformed(NamedTuple):
    """A section bent one way, with its steel turned into concrete."""

    b: float  #: width; unused for a circle
    D: float  #: depth or diameter
    dt: float
    steel_area: float  #: n·ag
    steel_inertia: float  #: n·Σa·y², about the centre
    fc: float
    steel_limit: float  #: ft/n


@clause
def bar_inertia(facing: float, side: float, span: float) -> float:
    """Σy² of bars round a rectangle: `facing` in each outer row, `side` down each side, corners
    in both counts, and `span` between the outer rows.
    """
    return span * span * (0.5 * (facing - 2) + side * (side + 1) / (6 * (side - 1)))


@clause
def ring_inertia(count: float, span: float) -> float:
    """Σy² of bars on a circle of diameter `span`."""
    return 0.125 * count * span * span


@clause
def max_compression(area: float, ag: float, n: float, fc: float, ft: float) -> float:
    """The allowable N with no moment: min(fc, ft/n)·(A + n·ag). Seen in other programs."""
    return smaller(fc, ft / n) * (area + n * ag)


@clause
def balanced_force(s: Transformed) -> float:
    """The N at which a rectangle's face and its tension bars reach their limits together."""
    x = (s.D - s.dt) * s.fc / (s.fc + s.steel_limit)
    return s.fc * (0.5 * s.b * x + s.steel_area * (1 - 0.5 * s.D / x))


class Relation(NamedTuple):
    """M = (plain + steel·n·Σa·y²)/divisor: the neutral axis does not depend on where the bars lie,
    as long as they lie symmetrically.
    """

    plain: float
    steel: float
    divisor: float


@clause
def _relation_at_limit(s: Transformed, N: float, stress: float, depth: float) -> Relation:
    """Of a rectangle, when the fibre at `depth` is at `stress`. Each case is M = κ·stiffness."""
    half, load = 0.5 * s.D, N / stress
    linear = s.steel_area - load
    constant = s.steel_area * half - load * depth
    x = (sqrt(larger(linear * linear + 2 * s.b * constant, 0.0)) - linear) * (1 / s.b)
    cracked = Relation(stress * 0.5 * s.b * x * x * (half - x * (1 / 3)), stress, x - depth)
    # With the neutral axis outside, the section is all concrete and steel, or steel alone.
    whole = x > s.D
    outside = whole | ((stress < 0) & (constant < 0))
    if not any_lane(outside):
        return cracked
    concrete = where(whole, s.b * s.D, 0.0)
    spare = stress * (s.steel_area + concrete) - N
    return Relation(
        where(outside, spare * concrete * s.D * s.D * (1 / 12), cracked.plain),
        where(outside, spare, cracked.steel),
        where(outside, (s.steel_area + concrete) * (half - depth), cracked.divisor),
    )


@clause
def rectangular_relation(s: Transformed, balanced: float, N: float) -> Relation:
    """When the compressed face or the tension bars reach their limit, whichever is first."""
    crushing = balanced < N
    stress = where(crushing, s.fc, -s.steel_limit)
    return _relation_at_limit(s, N, stress, where(crushing, 0.0, s.D - s.dt))


@clause
def rectangular_fraction(s: Transformed, balanced: float, N: float) -> tuple[float, float]:
    """MA of a rectangular column, as a numerator and a denominator."""
    first = rectangular_relation(s, balanced, N)
    above, below = first.plain + first.steel * s.steel_inertia, first.divisor
    if any_lane(s.steel_limit < s.fc):  # the compression bars may reach theirs sooner
        bars = _relation_at_limit(s, N, s.steel_limit, s.dt)
        by_bars = bars.plain + bars.steel * s.steel_inertia
        past_centre = N * (0.5 * s.D - s.dt) > 0.125 * s.steel_limit * s.b * s.D * s.D
        sooner = (s.steel_limit < s.fc) & past_centre & (by_bars / bars.divisor < above / below)
        above, below = where(sooner, by_bars, above), where(sooner, bars.divisor, below)
    return above, below


@clause
def rectangular_moment(s: Transformed, balanced: float, N: float) -> float:
    """MA of a rectangular column; zero or less where N alone is too much."""
    above, below = rectangular_fraction(s, balanced, N)
    return above / below


@clause
def _arccos(u: float) -> float:
    """Within 2e-8, in arithmetic that vectorises (Abramowitz and Stegun, 4.4.46)."""
    v = abs(u)
    series = -0.0170881256 + v * (0.0066700901 - v * 0.0012624911)
    series = 0.0889789874 + v * (-0.0501743046 + v * (0.0308918810 + v * series))
    angle = sqrt(1 - v) * (1.5707963050 + v * (-0.2145988016 + v * series))
    return where(u < 0, math.pi - angle, angle)


@routine
def _round_moment_at_limit(s: Transformed, N: float, stress: float, depth: float) -> float:
    """As `_relation_at_limit`, for a circle. The balance of forces is convex in the depth of
    the neutral axis, so Newton's method closes on it from one side.
    """
    radius, load, x, moment = 0.5 * s.D, N / stress, s.D, 0.0
    for _ in range(10):
        axis = radius - x
        cosine = smaller(larger(axis / radius, -1.0), 1.0)
        sine, angle = sqrt(1 - cosine * cosine), _arccos(cosine)
        area = radius * radius * (angle - sine * cosine) + s.steel_area
        first = (2 / 3) * radius * radius * radius * sine * sine * sine
        second = 0.25 * (radius * radius) ** 2 * (angle - sine * cosine * (2 * cosine**2 - 1))
        moment = stress * (second + s.steel_inertia - axis * first) / (x - depth)
        x -= (first - axis * area - load * (x - depth)) / (area - load)
    return moment


@routine
def round_moment(s: Transformed, N: float) -> float:
    """MA of a circular column with a bar at the extreme fibre of its ring; zero where N alone
    is too much.
    """
    area = 0.25 * math.pi * s.D * s.D + s.steel_area
    inside = (smaller(s.fc, s.steel_limit) * area > N) & (-s.steel_limit * s.steel_area < N)
    moment = smaller(
        _round_moment_at_limit(s, N, s.fc, 0 * s.dt),
        _round_moment_at_limit(s, N, -s.steel_limit, s.D - s.dt),
    )
    past_centre = N * (0.5 * s.D - s.dt) > s.steel_limit * s.D * s.D * s.D / 12
    weak_steel = (s.steel_limit < s.fc) & past_centre
    if any_lane(weak_steel):
        by_bars = _round_moment_at_limit(s, N, s.steel_limit, s.dt)
        moment = where(weak_steel, smaller(moment, by_bars), moment)
    return where(inside, moment, 0.0)


@clause
def biaxial_ratio(ratio_x: float, ratio_y: float, exponent: float) -> float:
    """{(Mx/MAx)^α + (My/MAy)^α}^(1/α), AIJ RC 2018 commentary eq. 14.13: 1 on the limit."""
    if exponent == 1:
        return ratio_x + ratio_y
    if exponent == 2:
        return sqrt(ratio_x * ratio_x + ratio_y * ratio_y)
    ratio: float = (ratio_x**exponent + ratio_y**exponent + TINY) ** (1 / exponent)
    return ratio


@clause
def ultimate_moment(at: float, σy: float, b: float, D: float, Fc: float, N: float) -> float:
    """Mu for the design shear, 技術基準解説書 付録1-3. Seen in other programs.

    N < 0:                Mu = 0.8·at·σy·D + 0.4·N·D
    0 ≤ N ≤ 0.4·b·D·Fc:   Mu = 0.8·at·σy·D + 0.5·N·D(1 - N/(b·D·Fc))

    Above that, where Mu begins to fall, it is held at its peak, which raises the design shear.
    """
    N = smaller(N, 0.4 * b * D * Fc)
    return D * (0.8 * (at * σy) + where(N < 0, 0.4 * N, 0.5 * N * (1 - N / (b * D * Fc))))


@clause
def bar_total(count_x: float, count_y: float) -> float:
    """The bars round a rectangle. Each count is of one face, with its corner bars."""
    return 2 * (count_x + count_y) - 4


class Limit(NamedTuple):
    """The fibre whose limit gives MA, and whether the neutral axis then lies outside."""

    stress: float  #: in terms of concrete: fc, or ±ft/n
    depth: float  #: from the compressed face
    all_in_compression: bool
    all_in_tension: bool


def governing_limit(s: Transformed, N: float, circular: bool) -> Limit:
    """The branch that `rectangular_moment` or `round_moment` takes, for the report."""
    concrete, tension_bars = (s.fc, 0.0), (-s.steel_limit, s.D - s.dt)
    if circular:
        by_bars = _round_moment_at_limit(s, N, *tension_bars)
        by_concrete = _round_moment_at_limit(s, N, *concrete)
        stress, depth = concrete if by_concrete < by_bars else tension_bars
        first, MA = smaller(by_concrete, by_bars), round_moment(s, N)
    else:
        balanced = balanced_force(s)
        stress, depth = concrete if balanced < N else tension_bars
        plain, steel, divisor = rectangular_relation(s, balanced, N)
        first, MA = (plain + steel * s.steel_inertia) / divisor, rectangular_moment(s, balanced, N)
    if first > MA:  # the compression bars reach their limit sooner
        stress, depth = s.steel_limit, s.dt
    # N is the section's area times the stress at its centre, with the neutral axis at a face.
    area = s.steel_area + (0.25 * math.pi * s.D if circular else s.b) * s.D
    return Limit(
        stress,
        depth,
        stress > 0 and stress * area * 0.5 * s.D / (s.D - depth) < N,
        stress < 0 and stress * s.steel_area * 0.5 * s.D / depth > N,
    )
