"""Pedestals (基礎柱): square columns between the footings and the foundation girders.

The largest |Mx| + |My| is taken with both the largest and the least axial force.
"""

from kernels.analysis.pedestals import footing_gap
from kernels.checks.column_strength import bar_total
from kernels.constants import LONG, SHORT, X, Y
from kernels.records.checks import record_ratio_where
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.sections import FootingSection, Pedestal
from kernels.rules import bars, columns, girders, materials, shear
from kernels.rules.ultimate import column_moment
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    floor,
    lane_not,
    larger,
    smaller,
    where,
)
from kernels.sizing.choice import copy_bar, legs_for, whole

SIDE_STEP, LARGEST_SIDE = 50.0, 3000.0
MAX_STEEL, MAX_HOOPS = 0.02, 0.006  #: pg and pw beyond which design takes a larger side


@clause
def bar_depth(pedestal: Pedestal) -> Lanes:
    """dt."""
    return bars.first_layer_depth(bars.SOIL_COVER, pedestal.tie.outer, pedestal.bar.outer)


@clause
def steel_area(pedestal: Pedestal) -> Lanes:
    """ag."""
    return bar_total(pedestal.count, pedestal.count) * pedestal.bar.area


@clause
def hoop_ratio(pedestal: Pedestal) -> Lanes:
    return pedestal.legs * pedestal.tie.area / (pedestal.side * pedestal.pitch)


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


@routine
def allowable_moment(section: FootingSection, term: int) -> Lanes:
    """MA, at whichever of the largest and the least N gives less."""
    pedestal, concrete = section.pedestal, section.concrete
    side, bar, dt, n = pedestal.side, pedestal.bar, bar_depth(pedestal), concrete.n
    steel = steel_of(section.steel, bar.db)
    long = materials.long_term_tension(steel.long, steel.long_thick, bar.db)
    ft = steel.short if term == SHORT else long
    inertia = n * bar.area * columns.bar_inertia(pedestal.count, pedestal.count, side - 2 * dt)
    shape = columns.Transformed(
        side, side, dt, n * steel_area(pedestal), inertia, concrete.fc[term], ft / n
    )
    balanced, most = columns.balanced_force(shape), section.N_max[term].value
    pressed = columns.rectangular_moment(shape, balanced, most)
    least = smaller(section.N_min[term], most)
    return smaller(pressed, columns.rectangular_moment(shape, balanced, least))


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
    most = _at_capacity(frame, section.N_max[LONG].value, section.N_max[SHORT].value)
    least = _at_capacity(frame, section.N_min[LONG], section.N_min[SHORT])
    pressed = column_moment(face, steel, pedestal.side, pedestal.side, Fc, most)
    return smaller(pressed, column_moment(face, steel, pedestal.side, pedestal.side, Fc, least))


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
def _try_side(frame: Frame, section: FootingSection, trying: Mask) -> Mask:
    """The fewest legs, and then the fewest bars, at the side in hand. Returns where they pass."""
    pedestal, limit = section.pedestal, frame.settings.ratio
    side = pedestal.side
    uncrowded = floor(0.25 * MAX_STEEL * side * side / pedestal.bar.area + 1)
    most = smaller(bars_that_fit(frame, pedestal), uncrowded)
    stress = design_shear(frame, pedestal) / (
        limit * side * girders.LEVER * (side - bar_depth(pedestal))
    )
    wft = steel_of(pedestal.tie_steel, pedestal.tie.db).shear_short
    pw = shear.tie_ratio_needed(stress - section.concrete.fs[SHORT], wft)
    pedestal.legs = where(trying, legs_for(pw, side, pedestal.pitch, pedestal.tie), pedestal.legs)
    fewest = whole(0.25 * columns.MIN_STEEL * side * side / pedestal.bar.area + 1)
    pedestal.count = where(trying, larger(fewest, pedestal.legs), pedestal.count)
    adding = trying & (pw <= MAX_HOOPS) & (pedestal.count <= most)
    found = side < 0
    while any_lane(adding):
        bends = adding
        for term in (LONG, SHORT):
            bends &= pedestal.moment[term].value < limit * allowable_moment(section, term)
        on_route_3 = frame.capacity_factor.value > 0
        if any_lane(on_route_3):
            holds = ultimate_demand(frame, section) < limit * ultimate_moment(frame, section)
            bends &= holds | lane_not(on_route_3)
        found |= bends
        adding &= lane_not(bends) & (pedestal.count < most)
        pedestal.count += where(adding, 1.0, 0.0)
    return found


@clause
def _measure(frame: Frame, section: FootingSection) -> None:
    pedestal = section.pedestal
    pedestal.length = pedestal.tallest = pedestal.standing = 0.0
    for node in section.nodes:
        length = larger(footing_gap(frame, node) - section.t, 0.0)
        pedestal.length += length
        pedestal.tallest = larger(pedestal.tallest, length)
        pedestal.standing += where(length > 0, 1.0, 0.0)


@stage
def choose_pedestals(frame: Frame) -> None:
    """The smallest that covers the columns and passes, with their largest bars and D13 hoops."""
    for section in frame.footing_sections:
        _measure(frame, section)
        pedestal = section.pedestal
        trying = pedestal.length > 0
        if pedestal.given or not any_lane(trying):
            continue
        pedestal.bar.db = 0.0
        for node in section.nodes:
            bar = node.above[0].section.bar
            copy_bar(bar, pedestal.bar, bar.db > pedestal.bar.db)
        least = larger(column_side(section), pedestal.tallest / columns.SLENDERNESS)
        pedestal.side = SIDE_STEP * whole(least / SIDE_STEP)
        while any_lane(trying):
            trying &= lane_not(_try_side(frame, section, trying)) & (pedestal.side < LARGEST_SIDE)
            pedestal.side += where(trying, SIDE_STEP, 0.0)


@clause
def _check_detailing(frame: Frame, section: FootingSection, stands: Mask) -> None:
    """The rules of a column, and a side between the column's and the footing's."""
    pedestal, tag = section.pedestal, broadcast(section.tag)
    side, check = pedestal.side, pedestal.detailing
    record_ratio_where(stands, check, columns.MIN_STEEL * side * side, steel_area(pedestal), tag)
    record_ratio_where(stands, check, broadcast(shear.MIN_TIE_RATIO), hoop_ratio(pedestal), tag)
    record_ratio_where(stands, check, pedestal.pitch, shear.max_hoop_pitch(pedestal.bar.db), tag)
    record_ratio_where(stands, check, pedestal.legs, pedestal.count, tag)
    record_ratio_where(stands, check, pedestal.count, bars_that_fit(frame, pedestal), tag)
    record_ratio_where(stands, check, pedestal.tallest / columns.SLENDERNESS, side, tag)
    record_ratio_where(stands, check, column_side(section), side, tag)
    record_ratio_where(stands, check, side, section.side, tag)


@stage
def check_pedestals(frame: Frame) -> None:
    for section in frame.footing_sections:
        pedestal = section.pedestal
        stands = pedestal.length > 0
        if not any_lane(stands):
            continue
        for term in (LONG, SHORT):
            peak, capacity = pedestal.moment[term], allowable_moment(section, term)
            record_ratio_where(stands, pedestal.bending[term], peak.value, capacity, peak.tag)
        demand, tag = design_shear(frame, pedestal), pedestal.design_shear.tag
        record_ratio_where(stands, pedestal.shear, demand, allowable_shear(section), tag)
        factor = frame.capacity_factor
        if any_lane(factor.value > 0):
            demand, capacity = ultimate_demand(frame, section), ultimate_moment(frame, section)
            record_ratio_where(
                stands & (factor.value > 0), pedestal.ultimate, demand, capacity, factor.tag
            )
        _check_detailing(frame, section, stands)
