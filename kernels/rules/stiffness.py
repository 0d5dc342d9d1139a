"""Section and member stiffness, AIJ RC 2010 art. 8 and 9. N and mm.

ba and φ are confirmed, and areas and second moments follow from mechanics. The rigid zone and αy
have not been compared with the standard itself.
"""

from typing import NamedTuple

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller

STANDARD_STIFFNESS = 1e6  #: K0 (標準剛度), mm³
SHEAR_SHAPE_FACTOR = 1.2  #: κ of a rectangle


@clause
def flange_width(clear_distance: float, span: float) -> float:
    """ba (協力幅) on one side of a frame girder, art. 8: (0.5 - 0.6a/l)a, or 0.1l from a = l/2.

    `clear_distance` is a, and runs to the side of the next parallel girder or small beam.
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
    """Two parts as one section."""
    return Shape(a.area + b.area, a.first + b.first, a.second + b.second)


@clause
def inertia(shape: Shape) -> float:
    """I about the centroid."""
    return shape.second - shape.first * shape.first / shape.area


@clause
def rigid_zone(to_face: float, depth: float) -> float:
    """The rigid zone (剛域) ends a quarter of the member's depth inside the face, art. 9."""
    return larger(to_face - 0.25 * depth, 0.0)


@clause
def cracked_stiffness_factor(n: float, pt: float, shear_span: float, d: float, D: float) -> float:
    """αy (降伏時の剛性低下率) with no axial force, AIJ RC 2018 commentary eq. 8.23:
    (0.043 + 1.64·n·pt + 0.043·a/D)(d/D)², at most 1.

    The tests behind it had a/D from 2 to 5; a longer shear span is taken as it is.
    """
    return smaller((0.043 + 1.64 * n * pt + 0.043 * shear_span / D) * (d / D) ** 2, 1.0)


@clause
def rectangle_inertia(b: float, D: float) -> float:
    """I0 = b·D³/12."""
    return b * D * D * D * (1 / 12)


@clause
def column_inertia(A: float, D: float, circular: bool) -> float:
    """I = A·D²/12 of a rectangle, or A·D²/16 of a circle."""
    return A * D * D / (16 if circular else 12)


@clause
def cracked_slab_inertia(alpha_y: float, width: float, t: float) -> float:
    """I = αy·B·t³/12 of a strip of slab that stands for a girder."""
    return alpha_y * width * t * t * t / 12


@clause
def equivalent_inertia(sway_moments: float, length: float, E: float) -> float:
    """I = ΣM·l/(12·E) of the prismatic member whose end moments under unit sway sum to ΣM."""
    return sway_moments * length / (12 * E)


@clause
def wall_shear_rigidity(G: float, t: float, length: float, r1: float) -> float:
    """r1·G·Aw, with Aw = t·l between the columns' centres and r1 the reduction for openings."""
    return G * (t * length * r1)


@clause
def wall_axial_rigidity(E: float, t: float, clear_length: float, r1: float) -> float:
    """r1·E·t·l′ of the panel between the columns' faces."""
    return E * (t * clear_length * r1)


@clause
def wall_bending_rigidity(E: float, t: float, length: float) -> float:
    """E·t·l³/12 of the panel between the columns' centres."""
    return E * t * (length * length * length / 12)


@clause
def boundary_inertia(A1: float, A2: float, length: float) -> float:
    """I = A1·A2·l²/(A1 + A2) of a wall's two boundary columns, about their centroid."""
    return A1 * A2 / (A1 + A2) * length * length
