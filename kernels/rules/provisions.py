"""Forces that 平19国交告594 第2 三 adds to the seismic case, against short-term stresses.

The notice was seen only as far as the opening of イ, so the figures are unconfirmed. Forces in N.
"""

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, where

WALL_SHARE = 0.5  #: イ applies where the walls carry more than this share of a storey's shear
COLUMN_SHARE = 0.25  #: イ: of the shear on the weight that a column carries
TALL_STOREYS, TALL_HEIGHT = 4, 20000.0  #: ロ and ハ apply from these storeys, or above this height
END_COLUMN_SHARE = 0.2  #: ロ applies where a column at a frame's end carries this much of a storey
DIAGONAL_FACTOR = 1.25  #: ロ: on the forces along the axes, in place of a diagonal case


@clause
def min_column_shear(Ci: float, NL: float) -> float:
    """イ: 0.25·Ci·NL, which a column beside shear walls must resist; NL is its long-term N."""
    return COLUMN_SHARE * Ci * NL


@clause
def frame_shear_coefficient(Q_walls: float, Q: float, sum_W: float) -> float:
    """イ: Ci = Q/ΣW where the walls carry over half of the storey's shear Q; otherwise 0."""
    return where(Q_walls > WALL_SHARE * Q, Q / sum_W, 0.0)


@clause
def diagonal_factor(N_end: float, sum_N: float) -> float:
    """ロ: 1.25 where a column at a frame's end carries a fifth of the storey's ΣN; otherwise 1."""
    return where(N_end >= END_COLUMN_SHARE * sum_N, DIAGONAL_FACTOR, 1.0)


@clause
def projection_factor(Q_projection: float, Q: float) -> float:
    """ハ: what raises a storey's shear Q to that of a projection it is or holds; at least 1."""
    return larger(Q_projection / Q, 1.0)
