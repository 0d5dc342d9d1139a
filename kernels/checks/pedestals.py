"""Rates pedestals (基礎柱): square columns between the footings and the foundation girders.

The largest |Mx| + |My| is taken with both the largest and the least axial force.
"""

from kernels.checks.footings import plan_of
from kernels.constants import LONG, SHORT, X, Y
from kernels.records.checks import record_ratio_where, source, source_of
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.sections import FootingSection, Pedestal
from kernels.rules import bars, columns, materials, shear
from kernels.rules.ultimate import column_moment
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, larger, smaller


@clause
def bar_depth(pedestal: Pedestal) -> Lanes:
    """dt."""
    return bars.first_layer_depth(bars.SOIL_COVER, pedestal.tie.outer, pedestal.bar.outer)


@clause
def steel_area(pedestal: Pedestal) -> Lanes:
    """ag."""
    return columns.bar_total(pedestal.count, pedestal.count) * pedestal.bar.area


@clause
def hoop_ratio(pedestal: Pedestal) -> Lanes:
    return shear.tie_ratio(pedestal.legs, pedestal.tie.area, pedestal.side, pedestal.pitch)


@clause
def column_side(section: FootingSection) -> Lanes:
    """The greatest of the group's columns, which a pedestal must cover."""
    side = broadcast(0.0)
    for node in section.nodes:
        size = node.above[0].section.size
        side = larger(side, larger(size[X], size[Y]))
    return side


@clause
def bars_that_fit(frame: Frame, pedestal: Pedestal) -> Lanes:
    gap = bars.clear_gap(pedestal.bar.db, frame.settings.aggregate)
    edge = bars.SOIL_COVER + pedestal.tie.outer
    return bars.bars_in_width(pedestal.side, edge, pedestal.bar.outer, gap)


@clause
def transformed(section: FootingSection, term: int) -> columns.Transformed:
    pedestal = section.pedestal
    side = pedestal.side
    bar = pedestal.bar
    dt = bar_depth(pedestal)
    n = section.concrete.n
    ft = materials.allowable_tension(steel_of(section.steel, bar.db), bar.db, term == SHORT)
    inertia = n * bar.area * columns.bar_inertia(pedestal.count, pedestal.count, side - 2 * dt)
    fc = section.concrete.fc[term]
    return columns.Transformed(side, side, dt, n * steel_area(pedestal), inertia, fc, ft / n)


@routine
def allowable_moment(section: FootingSection, term: int) -> Lanes:
    """MA, at whichever of the largest and the least N gives less."""
    shape = transformed(section, term)
    balanced = columns.balanced_force(shape)
    N_max = section.N_max[term].value
    N_min = smaller(section.N_min[term], N_max)
    pressed = columns.rectangular_moment(shape, balanced, N_max)
    return smaller(pressed, columns.rectangular_moment(shape, balanced, N_min))


@clause
def _at_capacity(frame: Frame, long: Lanes, short: Lanes) -> Lanes:
    """A force with its seismic part raised to Qun."""
    return long + frame.capacity_factor.value * (short - long)


@clause
def ultimate_demand(frame: Frame, section: FootingSection) -> Lanes:
    moments = section.pedestal.moment
    return _at_capacity(frame, moments[LONG].value, moments[SHORT].value)


@routine
def ultimate_moment(frame: Frame, section: FootingSection) -> Lanes:
    """Mu, at whichever of the largest and the least N at Qun gives less."""
    pedestal, Fc = section.pedestal, section.concrete.Fc
    stress = materials.yield_stress(steel_of(section.steel, pedestal.bar.db).short)
    face, steel = pedestal.count * pedestal.bar.area * stress, steel_area(pedestal) * stress
    N_max = _at_capacity(frame, section.N_max[LONG].value, section.N_max[SHORT].value)
    N_min = _at_capacity(frame, section.N_min[LONG], section.N_min[SHORT])
    pressed = column_moment(face, steel, pedestal.side, pedestal.side, Fc, N_max)
    return smaller(pressed, column_moment(face, steel, pedestal.side, pedestal.side, Fc, N_min))


@clause
def design_shear(frame: Frame, pedestal: Pedestal) -> Lanes:
    """QD = QL + 2·QE, or in proportion more where route 3 asks for more."""
    raised = larger(frame.capacity_factor.value / shear.GREAT_EARTHQUAKE, 1.0)
    return raised * pedestal.design_shear.value


@clause
def allowable_shear(section: FootingSection) -> Lanes:
    """Short-term, as a column's."""
    pedestal, fs = section.pedestal, section.concrete.fs[SHORT]
    wft = steel_of(pedestal.tie_steel, pedestal.tie.db).shear_short
    d, pw = pedestal.side - bar_depth(pedestal), hoop_ratio(pedestal)
    return shear.allowable_shear_force(pedestal.side, d, fs, wft, pw, shear.SHORT_TIE_CAP)


@clause
def _check_detailing(frame: Frame, section: FootingSection, stands: Mask) -> None:
    """The rules of a column, and a side between the column's and the footing's."""
    pedestal = section.pedestal
    side = pedestal.side
    for demand, capacity in (
        (columns.MIN_STEEL * side * side, steel_area(pedestal)),
        (broadcast(shear.MIN_TIE_RATIO), hoop_ratio(pedestal)),
        (pedestal.pitch, shear.max_hoop_pitch(pedestal.bar.db)),
        (pedestal.legs, pedestal.count),
        (pedestal.count, bars_that_fit(frame, pedestal)),
        (pedestal.tallest / columns.SLENDERNESS, side),
        (column_side(section), side),
        (side, plan_of(section, section.side)[0]),
    ):
        record_ratio_where(stands, pedestal.detailing, demand, capacity, source())


@stage
def check_pedestals(frame: Frame) -> None:
    for section in frame.footing_sections:
        pedestal = section.pedestal
        stands = pedestal.length > 0
        if not any_lane(stands):
            continue
        for term in (LONG, SHORT):
            peak, capacity = pedestal.moment[term], allowable_moment(section, term)
            record_ratio_where(
                stands, pedestal.bending[term], peak.value, capacity, source_of(peak)
            )
        demand = design_shear(frame, pedestal)
        found = source_of(pedestal.design_shear)
        record_ratio_where(stands, pedestal.shear, demand, allowable_shear(section), found)
        factor = frame.capacity_factor
        if any_lane(factor.value > 0):
            demand, capacity = ultimate_demand(frame, section), ultimate_moment(frame, section)
            record_ratio_where(
                stands & (factor.value > 0), pedestal.ultimate, demand, capacity, source_of(factor)
            )
        _check_detailing(frame, section, stands)
