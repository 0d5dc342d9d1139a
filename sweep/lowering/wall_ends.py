"""The ends of a wall-type building's panels, which stand where a frame has columns."""

from kernels.records.materials import Concrete, Steel
from kernels.records.members import ColumnDetail
from kernels.records.sections import ColumnBars, ColumnSection
from kernels.rules.bars import BARS
from sweep.lowering.materials import bar_record

NEGLIGIBLE = 1e-3


def wall_end_detail(concrete: Concrete, steels: list[Steel]) -> ColumnDetail:
    """It has no size, weight or stiffness, and is in no group: it only passes on the nodes' forces.
    The panels carry them.
    """
    section = ColumnSection(
        concrete=concrete,
        steel=steels[:1],
        tie_steel=steels[:1],
        size=[0.0, 0.0],
        round=False,
        bar=bar_record(BARS["D13"]),
        covers=[0.0, 0.0],
        dt=0.0,
        given=True,
        ties_given=True,
        bars=ColumnBars(),
    )
    return ColumnDetail(
        section=section,
        added=[0.0] * 4,
        finish=0.0,
        E=NEGLIGIBLE,
        G=NEGLIGIBLE,
        stiff_area=NEGLIGIBLE,
        inertia=[NEGLIGIBLE, NEGLIGIBLE],
    )
