"""The price of structural slits (構造スリット)."""

from kernels.constants import COST
from kernels.records.frame import Frame
from kernels.runtime.jit import stage


@stage
def price_slits(frame: Frame) -> None:
    prices = frame.prices
    for cast in frame.cast_walls:
        frame.figures[COST] += 1e-3 * cast.slit_length * prices.slit * (1 + prices.allowance)
