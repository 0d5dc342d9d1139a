"""The load of a girder that a shear wall carries. N and mm. These rules are ours."""

from kernels.runtime.jit import clause


@clause
def line_load(w: float, P: float, b: float, D: float) -> float:
    """w + P/(b + 2D) on unit length of the wall: a point load spreads through the girder at 45°."""
    return w + P / (b + 2 * D)


@clause
def opening_shear(w: float, P: float, l0: float) -> float:
    """w·l0/2 + P, in the girder over an opening; see `walls.opening_moment`."""
    return 0.5 * w * l0 + P
