"""Section and member stiffness."""

from typing import NamedTuple

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller

STANDARD_STIFFNESS = 1e6  #: K0 (標準剛度), mm³
SHEAR_SHAPE_FACTOR = 1.2  #: κ of a rectangle


@clause
def flange_width(clear_distance: float, span: float) -> float:
    """ba (協力幅) on one side of a frame girder, AIJ RC art. 8.

    `clear_distance` runs to the side of the next parallel girder or small beam.
    """
    a = smaller(larger(clear_distance, 0.0), 0.5 * span)
    return (0.5 - (0.6 / span) * a) * a


@clause
def approximate_slab_factor(sides: int) -> float:
    """φ by the rule of thumb (略算値): 1.5 with a slab on one side, 2.0 on both."""
    return 1.0 + 0.5 * sides


class Shape(NamedTuple):
    """A section's area, and its first and second moments about its top."""

    area: float
    first: float
    second: float


@clause
def rectangle(width: float, depth: float, top: float) -> Shape:
    """A rectangle whose upper edge lies `top` below the top of the section."""
    area, centre = width * depth, top + 0.5 * depth
    return Shape(area, area * centre, area * (centre * centre + depth * depth * (1 / 12)))


@clause
def joined(a: Shape, b: Shape) -> Shape:
    return Shape(a.area + b.area, a.first + b.first, a.second + b.second)


@clause
def inertia(shape: Shape) -> float:
    """I about the centroid."""
    return shape.second - shape.first * shape.first / shape.area


@clause
def rigid_zone(to_face: float, depth: float) -> float:
    """The rigid zone (剛域) ends a quarter of the member's depth inside the face, AIJ RC art. 9."""
    return larger(to_face - 0.25 * depth, 0.0)


@clause
def cracked_stiffness_factor(n: float, pt: float, shear_span: float, d: float, D: float) -> float:
    """αy (降伏時の剛性低下率) with no axial force, AIJ RC 2018 commentary eq. 8.23.

    The tests behind it had a/D from 2 to 5; a longer shear span is taken as it is.
    """
    return smaller((0.043 + 1.64 * n * pt + 0.043 * shear_span / D) * (d / D) ** 2, 1.0)
