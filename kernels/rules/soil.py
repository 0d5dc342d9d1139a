"""The ground under footings and round basements: bearing, settlement, sliding and pressure.

N and mm. The bearing formula is that of 平13国交告1113 第2 (1), seen in other programs. All else
follows AIJ 建築基礎構造設計指針 and custom, and is not confirmed.
"""

import math
from typing import NamedTuple

import numpy as np

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, sqrt

WATER = 9.8e-6  #: N/mm³
LEAST_FOR_RAFT, LEAST_FOR_FOOTINGS = 0.020, 0.030  #: qa in N/mm², 平12建告1347 第1; confirmed
#: Immediate settlement (即時沈下) of an RC building: the standard value, and the largest.
SETTLEMENTS = {
    "isolated": (20.0, 30.0),
    "combined": (20.0, 30.0),
    "strip": (25.0, 40.0),
    "raft": (40.0, 60.0),
}
MAX_DISTORTION = 1 / 1000  #: of the difference in settlement, over the distance (変形角)
SETTLEMENT_AT_BEARING = 25.0  #: taken under the allowable bearing, where the layers are not known
MAX_FRICTION, UNKNOWN_FRICTION = 0.6, 0.4  #: μ of concrete that is cast on the ground
SLIDING_SAFETY, BUOYANCY_SAFETY = 1.2, 1.1
FOUNDATION_COEFFICIENT = 0.1  #: times Z, on the weight of the foundation and its floor
MAX_LIFTED = 0.5  #: the share of a base that may lift; in a rectangle, that is e = l/3
AT_REST = 0.5  #: K0
SURCHARGE = 0.010  #: N/mm² on the ground beside a basement
UNKNOWN_WEIGHT = 18e-6  #: N/mm³ of soil, where the layers are not known

_ANGLES = (0, 5, 10, 15, 20, 25, 28, 32, 36, 40)
_NC = (5.1, 6.5, 8.3, 11.0, 14.8, 20.7, 25.8, 35.5, 50.6, 75.3)
_NG = (0.0, 0.1, 0.4, 1.1, 2.9, 6.8, 11.2, 22.0, 44.4, 93.7)
_NQ = (1.0, 1.6, 2.5, 3.9, 6.4, 10.7, 14.7, 23.2, 37.8, 64.2)


class BearingFactors(NamedTuple):
    Nc: float
    Ng: float  #: Nγ
    Nq: float


def friction_angle(N: float) -> float:
    """φ = √(20N) + 15 of a sand (大崎), in degrees; at most 40, where the notice's table ends."""
    return min(math.sqrt(20 * N) + 15, _ANGLES[-1])


def bearing_factors(phi: float) -> BearingFactors:
    """支持力係数, in proportion between the notice's angles."""
    return BearingFactors(*(float(np.interp(phi, _ANGLES, row)) for row in (_NC, _NG, _NQ)))


def deformation_modulus(is_clay: bool, N: float, qu: float) -> float:
    """E = 1.4N N/mm² of a sand that is normally consolidated, or 105·qu of a clay."""
    return max(105 * qu if is_clay else 1.4 * N, 0.5)


def base_friction(phi: float) -> float:
    """μ = tan φ, and at most 0.6."""
    return min(math.tan(math.radians(phi)), MAX_FRICTION)


@clause
def inclination_factor(theta: float, limit: float) -> float:
    """(1 - θ/limit)², in degrees: ic and iq with a limit of 90, and iγ with φ."""
    return larger(1 - theta / limit, 0.0) ** 2


@clause
def cohesion_term(c: float, Nc: float, B: float, L: float) -> float:
    """α·c·Nc, with α = 1 + 0.2B/L."""
    return (1 + 0.2 * B / L) * c * Nc


@clause
def width_term(unit_weight: float, Ng: float, B: float, L: float) -> float:
    """β·γ1·B·Nγ, with β = 0.5 - 0.2B/L."""
    return (0.5 - 0.2 * B / L) * unit_weight * B * Ng


@clause
def spread(B: float, L: float, z: float) -> float:
    """The area that a load covers at z below its base, over the base's: it spreads at 1 in 2."""
    return (B + z) * (L + z) / (B * L)


@clause
def influence_depth(B: float, L: float, top: float, bottom: float) -> float:
    """∫dz/spread through a layer. It is exact under a square, and a little more otherwise."""
    return (bottom - top) / sqrt(spread(B, L, top) * spread(B, L, bottom))


@clause
def water_pressure(depth: float, water_depth: float) -> float:
    return WATER * larger(depth - water_depth, 0.0)


@clause
def wall_pressure(effective_stress: float, water: float) -> float:
    """p = K0(q + Σγ′h) + γw·hw on a basement wall."""
    return AT_REST * (SURCHARGE + effective_stress) + water


@clause
def wall_moment(top: float, bottom: float, h: float) -> float:
    """M = p0·h²/8 + p·h²/15 at the fixed foot of a strip that is pinned at its head."""
    return (top / 8 + (bottom - top) / 15) * h * h


@clause
def wall_shear(top: float, bottom: float, h: float) -> float:
    """Q = 5p0·h/8 + 2p·h/5 there."""
    return (0.625 * top + 0.4 * (bottom - top)) * h
