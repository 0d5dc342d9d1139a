"""Forces that 平19国交告594 第2 三 adds to the seismic case, against short-term stresses.

The notice was seen only as far as the opening of イ, so the figures are unconfirmed.
"""

from kernels.runtime.jit import clause

WALL_SHARE = 0.5  #: イ applies where the walls carry more than this share of a storey's shear
COLUMN_SHARE = 0.25  #: イ: of the shear on the weight that a column carries
TALL_STOREYS, TALL_HEIGHT = 4, 20000.0  #: ロ and ハ apply from these storeys, or above this height
END_COLUMN_SHARE = 0.2  #: ロ applies where a column at a frame's end carries this much of a storey
DIAGONAL_FACTOR = 1.25  #: ロ: on the forces along the axes, in place of a diagonal case


@clause
def min_column_shear(Ci: float, NL: float) -> float:
    """イ: what a column beside shear walls must resist; NL is its long-term axial force."""
    return COLUMN_SHARE * Ci * NL
