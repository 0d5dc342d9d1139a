"""The steel that a design needs, before it is rounded up to whole bars.

Rounding makes the cost jump, but the need behind each count follows the sizes smoothly. So the
search adds up changes of need, and rounds last. These are estimates, and rate nothing.
"""

from kernels.checks import beam_strength, column_strength
from kernels.constants import LONG, MIDDLE, SHORT, X, Y
from kernels.records.frame import Frame
from kernels.records.needs import BeamNeeds, Need, Needs
from kernels.records.sections import BeamSection, ColumnSection
from kernels.rules import columns, girders, shear
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, floor, larger, smaller, sqrt

#: What one more bar adds, in bars as long as the span: with its cut-off, its anchorage and the
#: stirrups that its strength calls for. Fitted to the changes of cost on the midrise.
END_BAR, MIDDLE_BAR = 0.75, 0.5
STEEL_SHARE = 0.75  #: of a column's bending strength
REARRANGED = 0.5  #: how often a column can move a bar to its other faces rather than add one
HOOP_STEPS = 5.0  #: hoops come in steps of about 1 in this times the root of aw/pitch, in mm


@clause
def _beam_bars(frame: Frame, section: BeamSection, face: int, zone: int) -> Lanes:
    row = beam_strength.row_of(frame, section, section.bars, face, zone)
    peaks, ft = section.moments[face][zone], section.ft[face]
    moment = larger(peaks[LONG].value / ft[LONG], peaks[SHORT].value / ft[SHORT])
    bars = moment / (frame.settings.ratio * girders.steel_moment(row.area, 1.0, row.first))
    bars += larger(bars - row.per_layer, 0.0) * row.spacing / (row.first - row.spacing)
    least = beam_strength.least_steel(section, face, zone, row.first) / row.area
    return larger(bars, larger(least, 1.5))  # there are never fewer than two


@clause
def _beam_needs(frame: Frame, section: BeamSection, needs: BeamNeeds) -> None:
    for face in range(2):
        through = 1e-3 * section.length * section.bar[face].kg_per_m
        for zone in range(0 if section.given[face] else 3):
            need = needs.bars[face][zone]
            need.steps = _beam_bars(frame, section, face, zone)
            need.mass = through * (MIDDLE_BAR if zone == MIDDLE else END_BAR)


@clause
def _column_bars(frame: Frame, section: ColumnSection, need: Need) -> None:
    bars = section.bars
    ratio = larger(bars.bending[LONG].ratio, bars.bending[SHORT].ratio) / frame.settings.ratio
    total = bars.count[X] + bars.count[Y]
    bending = total * (1 + (smaller(ratio, 2.0) - 1) / STEEL_SHARE)
    need.steps = larger(bending, 0.5 * columns.MIN_STEEL * section.area / section.bar.area + 2)
    need.mass = (1 - REARRANGED) * bars.main_mass / (total - 2)


@clause
def _hoops(frame: Frame, section: ColumnSection, axis: int, need: Need) -> None:
    """Their steps are uneven, so the need is counted back from the hoops that were chosen."""
    bars, b, demand = section.bars, section.side[1 - axis], broadcast(0.0)
    for column in section.columns:
        demand = larger(demand, column.design_shear[axis])
    j = girders.LEVER * (section.side[axis] - column_strength.bar_depth(section, bars, axis))
    excess = demand / (b * j * frame.settings.ratio) - section.concrete.fs[SHORT]
    needed = HOOP_STEPS * sqrt(
        b * shear.tie_ratio_needed(excess, column_strength.hoop_stress(section, bars))
    )
    chosen = HOOP_STEPS * sqrt(bars.legs[axis] * bars.tie.area / bars.pitch)
    need.steps = floor(chosen + 0.5) - larger(chosen - needed, 0.0)
    need.mass = bars.tie_mass / chosen


@stage
def measure_needs(needs: Needs) -> None:
    """Of the block that was last evaluated. What the study gives has no need."""
    frame = needs.frame
    for index in range(len(needs.beams)):
        _beam_needs(frame, frame.beam_sections[index], needs.beams[index])
    for index in range(len(needs.columns)):
        section, own = frame.column_sections[index], needs.columns[index]
        if not section.given:
            _column_bars(frame, section, own.bars)
        for axis in range(0 if section.ties_given else 2):
            _hoops(frame, section, axis, own.hoops[axis])
