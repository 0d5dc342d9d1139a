"""Square isolated footings: the thinnest that works, at the smallest plan size, lightly barred."""

from typing import NamedTuple

from kernels.analysis.geometry import stub
from kernels.analysis.pedestals import axis_to_soffit, footing_gap
from kernels.checks import column_strength
from kernels.constants import GRAVITY, LONG, SHORT, START, TERM_CASES, X, Y
from kernels.records.checks import raise_peak, record_ratio, record_ratio_where
from kernels.records.forces import Analysis
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Bar
from kernels.records.members import Node
from kernels.records.sections import FootingSection
from kernels.rules import bond, footings, girders, materials
from kernels.rules.shear import GREAT_EARTHQUAKE
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    lane_not,
    larger,
    smaller,
    sqrt,
    where,
)
from kernels.sizing.choice import SHORTFALL, copy_bar, whole

SIDE_STEP, LARGEST_SIDE = 100.0, 20000.0
THINNEST, THICKNESS_STEP, THICKEST = 300.0, 50.0, 3000.0
MIN_PITCH, MAX_PITCH = 100.0, 300.0
FAR = 1e6  #: more than any length
#: d is taken to the upper layer of the largest bars in the catalogue, or of those given.
BAR_ALLOWANCE = 42.0


class Reaction(NamedTuple):
    """What a support passes down in one plane, at the soffit of its girders."""

    moment: Lanes
    shear: Lanes


@clause
def _reaction(analysis: Analysis, node: Node, axis: int, case: int, sign: Lanes) -> Reaction:
    """From all that meets a fixed support. A pinned one passes only the lateral shear, and its
    moment is zero at `footing_depth`.
    """
    frame, joint, forces = analysis.frame, node.joints[axis], node.above[0].forces[analysis.index]
    M, Q = forces.nodal.M[axis], forces.Q[axis]
    shear = joint.fixed * Q[GRAVITY] + sign * Q[case]
    for wall in joint.walls:
        panel = wall.forces[analysis.index].Q
        shear += 0.5 * (joint.fixed * panel[GRAVITY] + sign * panel[case])
    if not joint.fixed:
        return Reaction(shear * footing_gap(frame, node), shear)
    moment = M[GRAVITY][START] + sign * M[case][START] - joint.applied
    for arm in joint.girders:
        ends = arm.girder.forces[analysis.index].M
        girder = ends[GRAVITY][arm.end] + sign * ends[case][arm.end]
        moment += girder if arm.end == START else -girder
    return Reaction(moment - shear * axis_to_soffit(frame, node), shear)


@clause
def _gather(analysis: Analysis, section: FootingSection, node: Node, index: int) -> None:
    """Add one combination at one support to the peaks of the footing and its pedestal."""
    forces, gap = node.above[0].forces[analysis.index], footing_gap(analysis.frame, node)
    case, sign, term = column_strength.combination(forces, index)
    tag = node.tag + analysis.case + index
    N = node.carried[GRAVITY] - node.live_reduction * node.relief + sign * node.carried[case]
    raise_peak(section.N_max[term], N, tag)
    section.N_min[term] = smaller(section.N_min[term], N)
    base_moment, base_shear, in_pedestal = broadcast(0.0), broadcast(0.0), broadcast(0.0)
    for axis in (X, Y):
        if node.joints[axis].fixed or any_lane(gap > 0):
            moment, shear = _reaction(analysis, node, axis, case, sign)
            below = abs(moment - shear * gap)
            base_moment += node.joints[axis].fixed * below
            base_shear += node.joints[axis].fixed * abs(shear)
            in_pedestal += larger(abs(moment), below)
            amplified = _reaction(analysis, node, axis, case, GREAT_EARTHQUAKE * sign).shear
            raise_peak(section.pedestal.design_shear, where(gap > 0, abs(amplified), 0.0), tag)
    section.moment[term] = larger(section.moment[term], base_moment)
    section.base_shear[term] = larger(section.base_shear[term], base_shear)
    raise_peak(section.pedestal.moment[term], where(gap > 0, in_pedestal, 0.0), tag)


@stage
def footing_demands(analysis: Analysis) -> None:
    frame = analysis.frame
    for section in frame.footing_sections:
        section.top, section.min_t = 0.0, THINNEST
        section.gap = section.column[X] = section.column[Y] = FAR
        for node in section.nodes:
            gap = footing_gap(frame, node)
            section.top = larger(section.top, stub(node) - frame.settings.ground)
            section.gap = smaller(section.gap, gap)
            reaching = THICKNESS_STEP * whole(gap / THICKNESS_STEP)
            section.min_t = larger(
                section.min_t, where(gap <= footings.THICKENED_GAP, reaching, 0.0)
            )
            for axis in (X, Y):
                side = node.above[0].section.side[axis]
                section.column[axis] = smaller(section.column[axis], side)
            for index in range(node.above[0].forces[analysis.index].combinations):
                _gather(analysis, section, node, index)


@clause
def underside_moment(section: FootingSection, t: Lanes, term: int) -> Lanes:
    """A footing that is thicker than the gap under the girders lies that much deeper."""
    return section.moment[term] + section.base_shear[term] * larger(t - section.gap, 0.0)


class Actions(NamedTuple):
    bearing: Lanes
    shear: Lanes
    moment: Lanes
    punching: Lanes


@clause
def _overburden(frame: Frame, section: FootingSection, t: Lanes) -> Lanes:
    return footings.FILL_WEIGHT * larger(section.top + t, frame.settings.footing_depth)


@clause
def _depth(section: FootingSection, t: Lanes) -> Lanes:
    own = 1.5 * section.bar.outer * section.bars_given
    return t - section.cover - larger(own, BAR_ALLOWANCE)


@clause
def _allowable_bearing(frame: Frame, term: int) -> Lanes:
    return frame.settings.bearing * (footings.SHORT_TERM_BEARING if term == SHORT else 1.0)


@routine
def _actions(frame: Frame, section: FootingSection, side: Lanes, t: Lanes, term: int) -> Actions:
    """The largest moment is taken with both the largest and the least axial force."""
    fill, N, moment = (
        _overburden(frame, section, t),
        section.N_max[term].value,
        underside_moment(section, t, term),
    )
    own, a, a2 = fill * side * side, section.column[X], section.column[Y]
    pressure = footings.bearing_pressure(N + own, moment, side)
    light = footings.bearing_pressure(smaller(section.N_min[term], N) + own, moment, side)
    pressure = larger(pressure, light)
    return Actions(
        pressure,
        footings.face_shear(pressure - fill, side, smaller(a, a2)),
        footings.face_moment(pressure - fill, side, smaller(a, a2)),
        footings.punching_load(N, side, a, a2, _depth(section, t)),
    )


@clause
def _uplift(section: FootingSection) -> Lanes:
    return larger(-smaller(section.N_min[LONG], section.N_min[SHORT]), 0.0)


@routine
def _smallest_side(frame: Frame, section: FootingSection, t: Lanes, least: Lanes) -> Lanes:
    fill, limit = _overburden(frame, section, t), frame.settings.ratio
    area = _uplift(section) / (limit * fill)
    for term in range(2):
        net = larger(limit * _allowable_bearing(frame, term) - fill, 1e-9)
        area = larger(area, section.N_max[term].value / net)
    least = larger(larger(section.column[X], section.column[Y]) + 2 * SIDE_STEP, least)
    side = smaller(whole(larger(sqrt(area), least) / SIDE_STEP) * SIDE_STEP, LARGEST_SIDE)
    growing = (section.moment[LONG] + section.moment[SHORT] > 0) & (side < LARGEST_SIDE)
    while any_lane(growing):
        over = side < 0
        for term in range(2):
            bearing = _actions(frame, section, side, t, term).bearing
            over |= bearing > limit * _allowable_bearing(frame, term)
        growing &= over & (side < LARGEST_SIDE)
        side += where(growing, SIDE_STEP, 0.0)
    return side


@clause
def _bar_capacities(
    frame: Frame, section: FootingSection, bar: Bar, d: Lanes, term: int
) -> tuple[Lanes, Lanes]:
    """The moment, and the shear by bond, that one bar allows."""
    steel = steel_of(section.steel, bar.db)
    ft = materials.long_term_tension(steel.long, steel.long_thick, bar.db)
    moment = girders.steel_moment(bar.area, steel.short if term == SHORT else ft, d)
    return moment, bond.flexural_bond_shear(section.concrete.fa[term][1], bar.perimeter, d)


@clause
def _bar_spread(section: FootingSection) -> Lanes:
    return section.side - 2 * (section.cover + 30)


@routine
def _try_thickness(
    frame: Frame, section: FootingSection, t: Lanes, least: Lanes, trying: Mask
) -> Mask:
    """Design the variants that are `trying` at this thickness; returns which of them pass."""
    limit, d, a = frame.settings.ratio, _depth(section, t), section.column
    if not section.side_given:
        section.side = where(trying, _smallest_side(frame, section, t, least), section.side)
    section.t = where(trying, t, section.t)
    side, holds = section.side, trying
    both = _actions(frame, section, side, t, LONG), _actions(frame, section, side, t, SHORT)
    for term in range(2):
        fs = limit * section.concrete.fs[term]
        holds &= both[term].shear <= side * girders.LEVER * d * fs
        holds &= both[term].punching <= footings.punching_capacity(a[X], a[Y], d, fs)
    if section.bars_given or not (section.t_given or any_lane(holds | (t >= THICKEST))):
        return holds
    lightest = broadcast(2 * SHORTFALL)
    for bar in frame.catalogue.footing_bars:
        count = _bar_spread(section) / MAX_PITCH + 1
        for term in range(2):
            moment, shear = _bar_capacities(frame, section, bar, d, term)
            count = larger(
                count, larger(both[term].moment / moment, both[term].shear / shear) / limit
            )
        count = whole(count)
        crowded = (count - 1) * MIN_PITCH > _bar_spread(section)
        mass = count * bar.kg_per_m + where(crowded, SHORTFALL, 0.0)
        better = trying & (mass < lightest)
        copy_bar(bar, section.bar, better)
        section.count, lightest = where(better, count, section.count), where(better, mass, lightest)
    return holds & (lightest < SHORTFALL)


@routine
def choose_footing(frame: Frame, section: FootingSection, least: Lanes, trying: Mask) -> None:
    """For the variants that are `trying`, with a side of at least `least`."""
    t = section.t if section.t_given else section.min_t
    while any_lane(trying):
        trying &= lane_not(_try_thickness(frame, section, t, least, trying))
        trying &= (t < THICKEST) & (not section.t_given)
        t += THICKNESS_STEP


@stage
def choose_footings(frame: Frame) -> None:
    for section in frame.footing_sections:
        choose_footing(frame, section, broadcast(0.0), broadcast(1.0) > 0)


@stage
def check_footings(frame: Frame) -> None:
    for section in frame.footing_sections:
        side, t, a = section.side, section.t, section.column
        d, tag = _depth(section, t), broadcast(section.tag)
        for term in range(2):
            acting, at = _actions(frame, section, side, t, term), section.N_max[term].tag
            fs = section.concrete.fs[term]
            moment, shear = _bar_capacities(frame, section, section.bar, d, term)
            record_ratio(section.bearing[term], acting.bearing, _allowable_bearing(frame, term), at)
            record_ratio(section.bending[term], acting.moment, section.count * moment, at)
            record_ratio(section.bond[term], acting.shear, section.count * shear, at)
            record_ratio(section.shear[term], acting.shear, side * girders.LEVER * d * fs, at)
            punching = footings.punching_capacity(a[X], a[Y], d, fs)
            record_ratio(section.punching[term], acting.punching, punching, at)
        held, uplift = _overburden(frame, section, t) * side * side, _uplift(section)
        record_ratio(section.uplift, uplift, held, tag + TERM_CASES + SHORT)
        pitch = _bar_spread(section) / (section.count - 1)
        record_ratio(section.spacing, pitch, broadcast(MAX_PITCH), tag)
        record_ratio_where(pitch < MIN_PITCH, section.spacing, broadcast(MIN_PITCH), pitch, tag)
        for other in section.neighbours:
            record_ratio(
                section.overlap, 0.5 * (side + other.section.side), broadcast(other.distance), tag
            )
