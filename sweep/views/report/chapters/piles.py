"""The chapter on the soil and the piles."""

from collections.abc import Iterator, Sequence

from sweep.common.translation import say
from sweep.readings.report.checks import WorkedCheck
from sweep.readings.report.data import ReportData
from sweep.views.report.chapters.checks import members
from sweep.views.report.document import Block, Note, grid_of
from sweep.words import piles


def soil_and_piles(data: ReportData, checks: Sequence[WorkedCheck]) -> Iterator[Block]:
    result = data.result
    if not data.study.soil:
        return
    yield grid_of(piles.soil_layers(data.study))
    yield from map(grid_of, piles.liquefaction_tables(result.liquefaction))
    if result.liquefaction:
        yield Note(
            say(
                "F_L is the soil's resistance over the shear stress, at magnitude 7.5. Where it is "
                "1 or less at 2.0 m/s², k_h is multiplied by β, and neither that soil nor what "
                "lies on it gives friction. The ultimate state takes 3.5 m/s²."
            )
        )
    yield from map(grid_of, piles.pile_tables(result.piles))
    if result.piles:
        yield Note(
            say(
                "The piles share the lowest storey's shear and 0.1 Z times the foundation's weight "
                "by their stiffness, with its twist. Each cap returns Σ(M_0 + Q·e) to its girders, "
                "and their added shear is in these axial forces."
            )
        )
    yield from members(data, checks, "pile")
