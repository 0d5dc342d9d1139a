"""Pile caps, as footings under point loads (AIJ RC 2010 art. 20). A cap on one pile only bears."""

import math

from kernels.constants import BOTTOM, SHORT, TERMS, X, Y
from kernels.records.checks import record_ratio_where, source, source_of
from kernels.records.grades import steel_of
from kernels.records.materials import Bar
from kernels.records.piles import Piles, PileSection
from kernels.rules import bond, footings, girders, materials
from kernels.rules import pile_sections as rules
from kernels.rules.shear import concrete_shear
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, copy_where, floor, larger, where
from kernels.sizing.choice import SHORTFALL, whole

SIDE_STEP = 100.0
SIDE_COVER = 100.0  #: to the centre of the outermost bar
CORNER_TURN = 0.25 * math.pi  #: a corner pile's perimeter grows by this much of d


@clause
def pile_force(section: PileSection, chosen: Piles, term: int) -> Lanes:
    """R: one pile's push or pull on the cap."""
    return larger(section.N_max[term].value, section.pull[term].value) / chosen.layout.count


@clause
def face_shear(section: PileSection, chosen: Piles, axis: int, term: int) -> Lanes:
    return chosen.layout.beside[axis] * pile_force(section, chosen, term)


@clause
def face_arm(section: PileSection, chosen: Piles, axis: int) -> Lanes:
    """From the column's face to the outermost piles."""
    offset = chosen.layout.offset[axis] * rules.pile_spacing(chosen.body.D, section.precast)
    return larger(offset - 0.5 * section.column[axis], 0.0)


@clause
def face_moment(section: PileSection, axis: int, term: int) -> Lanes:
    """With the head moments of the piles beyond the face."""
    chosen = section.piles
    M0 = (term == SHORT) * section.sway.value * chosen.stiffness * chosen.lever
    force = chosen.layout.outermost[axis] * pile_force(section, chosen, term)
    return force * face_arm(section, chosen, axis) + chosen.layout.beside[axis] * M0


@clause
def corner_perimeter(section: PileSection, chosen: Piles) -> Lanes:
    """b0 of a pile in a corner, at d = 0: a quarter of a circle, and on to the two edges."""
    D = chosen.body.D
    return CORNER_TURN * D + 2 * rules.edge_distance(D, section.precast)


@clause
def least_thickness(section: PileSection, chosen: Piles) -> Lanes:
    """To anchor the piles' bars, and to reach every girder."""
    db = broadcast(rules.ANCHOR_BAR) if section.precast else chosen.body.bar.db
    anchorage = rules.EMBEDMENT + rules.ANCHORAGE * db + rules.COVER
    underside = larger(section.soffit + rules.CAP_DROP, section.ground)
    reaching = underside - section.highest_soffit + rules.CAP_OVERLAP
    return larger(larger(anchorage, reaching), rules.MIN_CAP)


@clause
def _needed_thickness(section: PileSection, chosen: Piles, limit: Lanes) -> Lanes:
    d = broadcast(0.0)
    round_column = 2 * (section.column[X] + section.column[Y])
    for term in range(TERMS):
        fs, R = limit * section.concrete.fs[term], pile_force(section, chosen, term)
        for axis in (X, Y):
            per_depth = concrete_shear(chosen.cap[1 - axis], 1.0, fs)
            d = larger(d, face_shear(section, chosen, axis, term) / per_depth)
        d = larger(d, rules.punching_depth(R * chosen.layout.count, fs, round_column, math.pi))
        d = larger(d, rules.punching_depth(R, fs, corner_perimeter(section, chosen), CORNER_TURN))
    t = where(chosen.layout.count > 1, d + rules.CAP_BAR_DEPTH, 0.0)
    return rules.CAP_STEP * whole(larger(t, least_thickness(section, chosen)) / rules.CAP_STEP)


@routine
def size_cap(section: PileSection, chosen: Piles, limit: Lanes, min_t: Lanes) -> None:
    """It covers the piles and the columns. It rises among the girders, at most to the floor."""
    D = chosen.body.D
    spacing, edge = rules.pile_spacing(D, section.precast), rules.edge_distance(D, section.precast)
    chosen.reach = 0.0
    for axis in (X, Y):
        outermost = chosen.layout.offset[axis] * spacing
        side = 2 * (outermost + edge)
        for node in section.nodes:
            column = node.above[0]
            side = larger(side, column.section.size[axis ^ column.turned] + 2 * SIDE_STEP)
        chosen.cap[axis] = SIDE_STEP * whole(side / SIDE_STEP)
        room = larger(0.5 * chosen.cap[axis], outermost + 0.5 * spacing)
        chosen.reach = larger(chosen.reach, room)
    if section.given_t:
        chosen.t = section.given_t
    else:
        chosen.t = larger(_needed_thickness(section, chosen, limit), min_t)
    chosen.underside = larger(larger(section.soffit + rules.CAP_DROP, section.ground), chosen.t)
    depth = chosen.underside - max(section.ground, 0.0)
    weight = larger(footings.overburden(depth), section.concrete.weight * chosen.t)
    chosen.cap_weight = weight * chosen.cap[X] * chosen.cap[Y]


@clause
def effective_depth(chosen: Piles) -> Lanes:
    return chosen.t - rules.CAP_BAR_DEPTH


@clause
def bar_count(chosen: Piles, axis: int, pitch: Lanes) -> Lanes:
    """Of those that run along an axis."""
    return floor((chosen.cap[1 - axis] - 2 * SIDE_COVER) / pitch + 1e-9) + 1


@clause
def bar_capacities(section: PileSection, bar: Bar, term: int) -> tuple[Lanes, Lanes]:
    """The moment, and the shear by bond, that one bar allows."""
    d = effective_depth(section.piles)
    ft = materials.allowable_tension(steel_of(section.steel, bar.db), bar.db, term == SHORT)
    by_bond = bond.flexural_bond_shear(section.concrete.fa[term][BOTTOM], bar.perimeter, d)
    return girders.steel_moment(bar.area, ft, d), by_bond


@routine
def choose_cap_bars(section: PileSection, limit: Lanes) -> None:
    """The lightest mat that holds, or else the heaviest."""
    chosen, lowest = section.piles, broadcast(math.inf)
    for bar in section.cap_bars:
        along_x, along_y = _bars_needed(section, bar, X), _bars_needed(section, bar, Y)
        for pitch in section.cap_pitches:
            holds = along_x <= limit * bar_count(chosen, X, broadcast(pitch))
            holds &= along_y <= limit * bar_count(chosen, Y, broadcast(pitch))
            mass = bar.kg_per_m / pitch
            score = where(holds, mass, SHORTFALL / mass)
            better = score < lowest
            copy_where(bar, section.cap_bar, better)
            section.cap_pitch = where(better, pitch, section.cap_pitch)
            lowest = where(better, score, lowest)


@routine
def _bars_needed(section: PileSection, bar: Bar, axis: int) -> Lanes:
    count = broadcast(0.0)
    for term in range(TERMS):
        MA, by_bond = bar_capacities(section, bar, term)
        count = larger(count, face_moment(section, axis, term) / MA)
        count = larger(count, face_shear(section, section.piles, axis, term) / by_bond)
    return count


@routine
def check_cap(section: PileSection, term: int) -> None:
    """`member` is the axis; in punching, 1 for a pile and 0 for the column."""
    chosen = section.piles
    spans = chosen.layout.count > 1
    d, fs = effective_depth(chosen), section.concrete.fs[term]
    MA, by_bond = bar_capacities(section, section.cap_bar, term)
    peak = source_of(section.N_max[term])
    for axis in (X, Y):
        found = source(at=peak.at, case=peak.case, member=axis)
        count = bar_count(chosen, axis, section.cap_pitch)
        Q, M = face_shear(section, chosen, axis, term), face_moment(section, axis, term)
        QA = concrete_shear(chosen.cap[1 - axis], d, fs)
        record_ratio_where(spans, section.cap_bending[term], M, count * MA, found)
        record_ratio_where(spans, section.cap_bond[term], Q, count * by_bond, found)
        record_ratio_where(spans, section.cap_shear[term], Q, QA, found)
    R, punching = pile_force(section, chosen, term), section.cap_punching[term]
    QPA = footings.punching_capacity(section.column[X], section.column[Y], d, fs)
    found = source(at=peak.at, case=peak.case)
    record_ratio_where(spans, punching, R * chosen.layout.count, QPA, found)
    QPA = 1.5 * concrete_shear(corner_perimeter(section, chosen) + CORNER_TURN * d, d, fs)
    record_ratio_where(spans, punching, R, QPA, source(at=peak.at, case=peak.case, member=1))
