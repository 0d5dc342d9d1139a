"""Lengths and counts of bars for quantities, after 公共建築数量積算基準. mm."""

from kernels.runtime.jit import clause
from kernels.runtime.lanes import floor, larger


@clause
def splices(span: float) -> float:
    """For each through bar in one span of a continuous beam."""
    return 0.5 if span < 5000 else 1.0 if span < 10000 else 2.0


@clause
def stirrup_length(b: float, D: float, legs: float) -> float:
    """The concrete's perimeter, and a depth for each inner leg."""
    return 2 * b + legs * D


@clause
def side_bars(D: float) -> float:
    """腹筋: a pair for each 300 mm of depth, from 600 mm. From practice; unconfirmed."""
    return 2 * larger(floor(D * (1 / 300) + 1e-9) - 1, 0.0)
