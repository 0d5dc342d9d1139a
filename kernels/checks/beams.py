"""Rates the bars of girders, small beams and cantilevers."""

from kernels.checks import beam_strength as strength
from kernels.checks.cut_offs import set_bond_lengths
from kernels.constants import (
    BOTTOM,
    EITHER_WAY,
    FAILED,
    LONG,
    MIDDLE,
    SHORT,
    SPOT,
    TINY,
    TOP,
    UNRATED,
    ZONE_SPOTS,
)
from kernels.records.checks import keep_worse, record_ratio, record_ratio_where
from kernels.records.frame import Frame
from kernels.records.sections import BeamSection
from kernels.rules import bars as rules
from kernels.rules import girders, shear
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, larger, smaller, where


@clause
def _spot(face: int, zone: int) -> int:
    return (ZONE_SPOTS + 2 * zone + face) * SPOT


@clause
def _check_bending(section: BeamSection, face: int, zone: int) -> None:
    """With this face in tension."""
    bars, other, d = section.bars, 1 - face, section.depth[face][zone]
    at = bars.count[face][zone] * section.bar[face].area
    ac = bars.count[other][zone] * section.bar[other].area
    dc = section.D - section.depth[other][zone]
    modulus = girders.cracked_modulus(section.b, d, at, dc, ac, section.concrete.n)
    for term in range(2):
        peak, ft = section.moments[face][zone][term], section.ft[face][term]
        if any_lane(peak.value > 0):
            capacity = girders.allowable_moment(at, ft, d, modulus, section.concrete.fc[term])
            tag = peak.tag + _spot(face, zone)
            record_ratio_where(peak.value > 0, section.bending[term], peak.value, capacity, tag)


@clause
def _check_bond(section: BeamSection, face: int, term: int) -> None:
    fa = strength.allowable_bond(section, section.bars, face, term)
    for end in range(2):
        peak, count = section.moments[face][end][term], section.bars.count[face][end]
        if any_lane(peak.value > 0):
            force, moment = strength.bond_limits(section, face, fa, count, section.depth[face][end])
            ratio = smaller(section.end_shear[term] / force, peak.value / (moment + TINY))
            ratio = where(peak.value > 0, smaller(ratio, FAILED), UNRATED)
            keep_worse(section.bond[term], ratio, ratio * fa, fa, peak.tag + _spot(face, end))


@clause
def _check_splitting(frame: Frame, section: BeamSection, face: int) -> None:
    worst = set_bond_lengths(frame, section, section.bars, face)
    tag = section.tag + (ZONE_SPOTS + 2 * worst.zone + face) * SPOT
    ratio = where(worst.ratio > 0, worst.ratio, UNRATED)
    keep_worse(section.splitting, ratio, ratio * worst.strength, worst.strength, tag)


@clause
def _check_layout(frame: Frame, section: BeamSection, built: Mask) -> None:
    """Minimum steel; the width of the fullest layer; and a gap between the two faces' bars."""
    bars, edge = section.bars, strength.edge_distance(section, section.bars)
    depth, gap = broadcast(0.0), broadcast(0.0)
    for face in range(2):
        bar, most, spot = section.bar[face], broadcast(0.0), broadcast(0.0)
        for zone in range(3):
            count, d = bars.count[face][zone], section.depth[face][zone]
            least, tag = strength.min_tension_steel(section, face, zone, d), _spot(face, zone)
            record_ratio_where(
                built, section.least_steel, least, count * bar.area, section.tag + tag
            )
            first = smaller(count, bars.per_layer[face][zone])
            layer = larger(first, count - first)
            most, spot = larger(most, layer), where(layer > most, tag, spot)
        clear = rules.clear_gap(bar.db, frame.settings.aggregate)
        width = rules.width_for_bars(most, edge, bar.outer, clear)
        record_ratio_where(built, section.fit, width, section.b, section.tag + spot)
        gap = larger(gap, bar.outer + clear)
    for zone in range(3):
        if section.frames_wall:
            area = bars.count[TOP][zone] * section.bar[TOP].area
            area += bars.count[BOTTOM][zone] * section.bar[BOTTOM].area
            record_ratio(
                section.least_steel, strength.boundary_steel(section), area, broadcast(section.tag)
            )
        needed = gap
        for face in range(2):
            row = strength.row_of(frame, section, bars, face, zone)
            second = where(bars.count[face][zone] > row.per_layer, row.spacing, 0.0)
            needed += section.D - row.first + second
        depth = larger(depth, needed)
    record_ratio_where(built, section.fit, depth, section.D, section.tag)


@clause
def _check_shear(frame: Frame, section: BeamSection, pw: Lanes) -> None:
    d, yielding = strength.end_strength(frame, section, section.bars)
    for term in range(2):
        wft, cap = strength.tie_limits(frame, section, section.bars, term)
        for span in section.shears:
            swayed = span.lateral > 0
            if span.long_term if term == LONG else not span.long_term or any_lane(swayed):
                demand, concrete = strength.shear_demand(frame, section, span, term, d, yielding)
                capacity = shear.allowable_shear_force(section.b, d, concrete, wft, pw, cap)
                tag = span.tag + (EITHER_WAY if term == SHORT else 0)
                applies = (demand > 0) & (swayed | (term == LONG or not span.long_term))
                record_ratio_where(applies, section.shear[term], demand, capacity, tag)


@stage
def check_beams(frame: Frame) -> None:
    for section in frame.beam_sections:
        bars, built = section.bars, section.spans > 0
        for zone in range(3):
            for face in range(2):
                section.depth[face][zone] = strength.depth_of(frame, section, bars, face, zone)
        for zone in range(3):  # of equal ratios the first is reported: for sagging, the middle's
            _check_bending(section, TOP, zone)
            _check_bending(section, BOTTOM, (MIDDLE + zone) % 3)
        _check_layout(frame, section, built)
        for face in range(2):
            for term in range(2):
                _check_bond(section, face, term)
            if len(section.girders):
                _check_splitting(frame, section, face)
            for end in range(2):
                count, d = bars.count[face][end], section.depth[face][end]
                moment = strength.yield_moment(section, face, count, d)
                section.yielding[face][end] = moment
                section.bar_force[face][end] = moment / (girders.LEVER * d)
        pw, tag = broadcast(0.0), section.tag
        if not section.unreinforced_web:
            pw = bars.legs * bars.tie.area / (section.b * bars.pitch)
            record_ratio_where(built, section.tie_ratio, broadcast(shear.MIN_TIE_RATIO), pw, tag)
            record_ratio_where(
                built, section.tie_pitch, bars.pitch, shear.max_stirrup_pitch(section.D), tag
            )
            record_ratio_where(built, section.tie_legs, bars.legs, strength.leg_holders(bars), tag)
        _check_shear(frame, section, pw)
        if len(section.girders):  # its columns must leave it a span
            record_ratio(section.fit, section.b, section.shortest, broadcast(tag))
