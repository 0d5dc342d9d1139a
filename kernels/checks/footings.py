"""What isolated footings must resist, and their rating.

A rectangle B × L is rated the long way, and its moment is taken to act the short way.
"""

from typing import NamedTuple

from kernels.analysis.forces import acts_on
from kernels.analysis.geometry import stub
from kernels.analysis.pedestals import axis_to_soffit, column_moment, footing_gap, support_shear
from kernels.checks import column_strength, subsoil
from kernels.constants import BOTTOM, GRAVITY, LONG, SHORT, SHORT_CASE, START, TERMS, X, Y
from kernels.records import branches
from kernels.records.checks import raise_peak, record_ratio, record_ratio_where, source, source_of
from kernels.records.forces import Analysis
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Bar
from kernels.records.members import Node
from kernels.records.sections import FootingSection
from kernels.rules import bond, footings, girders, materials
from kernels.rules.shear import GREAT_EARTHQUAKE, concrete_shear
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, any_lane, broadcast, larger, smaller, where

FAR = 1e6  #: more than any length
#: d is taken to the upper layer of the largest bars in the catalogue, or of those given.
BAR_ALLOWANCE = 42.0
OUTER_BAR = 30.0  #: from the cover to the centre of the outermost bar


class Reaction(NamedTuple):
    """What a support passes down in one plane, at the soffit of its girders."""

    moment: Lanes
    shear: Lanes


@clause
def reaction(analysis: Analysis, node: Node, axis: int, case: int, sign: Lanes) -> Reaction:
    """From all that meets a fixed support. A pinned one passes only the lateral shear, and its
    moment is zero at `footing_depth`.
    """
    frame = analysis.frame
    joint = node.joints[axis]
    column = node.above[0]
    sign = sign * acts_on(analysis, case, axis)
    shear = joint.fixed * support_shear(analysis, node, axis, GRAVITY)
    shear += sign * support_shear(analysis, node, axis, case)
    if not joint.fixed:
        return Reaction(shear * footing_gap(frame, node), shear)
    moment = column_moment(analysis, column, axis, GRAVITY) - joint.applied
    moment += sign * column_moment(analysis, column, axis, case)
    for meeting in node.joints:
        for arm in meeting.girders:
            ends = arm.girder.forces[analysis.index].M
            girder = arm.along[axis] * (ends[GRAVITY][arm.end] + sign * ends[case][arm.end])
            moment += girder if arm.end == START else -girder
    return Reaction(moment - shear * axis_to_soffit(node), shear)


@clause
def _gather(analysis: Analysis, section: FootingSection, node: Node, index: int) -> None:
    """Add one combination at one support to the peaks of the footing and its pedestal."""
    forces, gap = node.above[0].forces[analysis.index], footing_gap(analysis.frame, node)
    case, sign, term = column_strength.combination(forces, index)
    found = source(at=node.at, case=analysis.case + index)
    N = node.carried[GRAVITY] - node.live_reduction * node.relief + sign * node.carried[case]
    raise_peak(section.N_max[term], N, found)
    section.N_min[term] = smaller(section.N_min[term], N)
    base_moment, base_shear, in_pedestal = broadcast(0.0), broadcast(0.0), broadcast(0.0)
    for axis in (X, Y):
        fixed = node.joints[axis].fixed
        if fixed or any_lane(gap > 0):
            moment, shear = reaction(analysis, node, axis, case, sign)
            below = abs(moment - shear * gap)
            base_moment += fixed * below
            base_shear += fixed * abs(shear)
            in_pedestal += larger(abs(moment), below)
            amplified = reaction(analysis, node, axis, case, GREAT_EARTHQUAKE * sign).shear
            raise_peak(section.pedestal.design_shear, where(gap > 0, abs(amplified), 0.0), found)
    section.moment[term] = larger(section.moment[term], base_moment)
    section.base_shear[term] = larger(section.base_shear[term], base_shear)
    raise_peak(section.pedestal.moment[term], where(gap > 0, in_pedestal, 0.0), found)


@stage
def footing_demands(analysis: Analysis) -> None:
    frame = analysis.frame
    for section in frame.footing_sections:
        section.top = 0.0
        section.gap = section.column[X] = section.column[Y] = FAR
        for node in section.nodes:
            gap = footing_gap(frame, node)
            section.top = larger(section.top, stub(node) - node.ground)
            section.gap = smaller(section.gap, gap)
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
def plan_of(section: FootingSection, side: Lanes) -> tuple[Lanes, Lanes]:
    """B and L."""
    if not section.fixed_side:
        return side, side
    return smaller(section.fixed_side, side), larger(section.fixed_side, side)


@clause
def area_of(section: FootingSection) -> Lanes:
    B, L = plan_of(section, section.side)
    return B * L


@clause
def depth_of(frame: Frame, section: FootingSection, t: Lanes) -> Lanes:
    return larger(section.top + t, frame.settings.footing_depth)


@clause
def overburden(frame: Frame, section: FootingSection, t: Lanes) -> Lanes:
    return footings.overburden(depth_of(frame, section, t))


@clause
def holding_weight(frame: Frame, section: FootingSection, t: Lanes) -> Lanes:
    """Against uplift, on unit area: less the water's pressure."""
    return overburden(frame, section, t) - subsoil.water_under(frame, depth_of(frame, section, t))


@clause
def effective_depth(section: FootingSection, t: Lanes) -> Lanes:
    given = 1.5 * section.bar.outer * section.bars_given
    return t - section.cover - larger(given, BAR_ALLOWANCE)


@clause
def bearing_of(frame: Frame, section: FootingSection, side: Lanes, t: Lanes, term: int) -> Lanes:
    """qa."""
    B, L = plan_of(section, side)
    floor = max(-section.nodes[0].ground, 0.0)
    return subsoil.allowable_bearing(frame, B, L, depth_of(frame, section, t), floor, term)


@routine
def actions(frame: Frame, section: FootingSection, side: Lanes, t: Lanes, term: int) -> Actions:
    """The largest moment is taken with both the largest and the least axial force."""
    fill = overburden(frame, section, t)
    B, L = plan_of(section, side)
    weight, aspect = fill * B * L, L / B
    N = section.N_max[term].value
    moment = underside_moment(section, t, term)
    a, a2 = section.column[X], section.column[Y]
    pressure = footings.bearing_pressure(N + weight, moment, B)
    light = footings.bearing_pressure(smaller(section.N_min[term], N) + weight, moment, B)
    pressure = larger(pressure, light) / aspect
    return Actions(
        pressure,
        footings.face_shear(pressure - fill, L, smaller(a, a2)) / aspect,
        footings.face_moment(pressure - fill, L, smaller(a, a2)) / aspect,
        footings.punching_load(N, B, a, a2, effective_depth(section, t), aspect),
    )


@clause
def uplift(section: FootingSection) -> Lanes:
    return larger(-smaller(section.N_min[LONG], section.N_min[SHORT]), 0.0)


@clause
def bar_capacities(section: FootingSection, bar: Bar, d: Lanes, term: int) -> tuple[Lanes, Lanes]:
    """The moment, and the shear by bond, that one bar allows."""
    ft = materials.allowable_tension(steel_of(section.steel, bar.db), bar.db, term == SHORT)
    moment = girders.steel_moment(bar.area, ft, d)
    return moment, bond.flexural_bond_shear(section.concrete.fa[term][BOTTOM], bar.perimeter, d)


@clause
def bar_spread(section: FootingSection, side: Lanes) -> Lanes:
    return side - 2 * (section.cover + OUTER_BAR)


@clause
def effective_count(section: FootingSection) -> Lanes:
    """Of bars the long way, or as many as those the short way are a match for."""
    B, L = plan_of(section, section.side)
    return smaller(section.count, section.cross_count / footings.band_factor(L / B))


@clause
def _check_pitch(section: FootingSection, side: Lanes, count: Lanes, way: int) -> None:
    pitch = bar_spread(section, side) / (count - 1)
    widest, closest = broadcast(footings.MAX_PITCH), broadcast(footings.MIN_PITCH)
    record_ratio(section.bar_pitch, pitch, widest, source(branch=branches.TOO_WIDE, member=way))
    found = source(branch=branches.TOO_CLOSE, member=way)
    record_ratio_where(pitch < closest, section.bar_pitch, closest, pitch, found)


@clause
def _check_term(frame: Frame, section: FootingSection, term: int) -> None:
    d = effective_depth(section, section.t)
    fs = section.concrete.fs[term]
    acting = actions(frame, section, section.side, section.t, term)
    MA, by_bond = bar_capacities(section, section.bar, d, term)
    QA = concrete_shear(plan_of(section, section.side)[0], d, fs)
    QPA = footings.punching_capacity(section.column[X], section.column[Y], d, fs)
    found = source_of(section.N_max[term])
    qa, count = bearing_of(frame, section, section.side, section.t, term), effective_count(section)
    record_ratio(section.bearing[term], acting.bearing, qa, found)
    record_ratio(section.bending[term], acting.moment, count * MA, found)
    record_ratio(section.bond[term], acting.shear, count * by_bond, found)
    record_ratio(section.shear[term], acting.shear, QA, found)
    record_ratio(section.punching[term], acting.punching, QPA, found)


@stage
def check_footings(frame: Frame) -> None:
    for section in frame.footing_sections:
        side = section.side
        for term in range(TERMS):
            _check_term(frame, section, term)
        B, L = plan_of(section, side)
        weight = holding_weight(frame, section, section.t) * B * L
        record_ratio(section.uplift, uplift(section), weight, source(case=SHORT_CASE))
        _check_pitch(section, B, section.count, 0)
        _check_pitch(section, L, section.cross_count, 1)
        for other in section.neighbours:
            mean_side = 0.5 * (side + other.section.side)
            record_ratio(section.overlap, mean_side, broadcast(other.distance), source())
