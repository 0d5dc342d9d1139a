"""Rates the bars of columns, bending apart."""

from kernels.constants import (
    AXIS_SPOTS,
    END,
    GRAVITY,
    LONG,
    SHORT,
    SPOT,
    START,
    TERM_CASES,
    X,
    Y,
)
from kernels.jit import clause, stage
from kernels.lanes import Lanes, larger, smaller, where
from kernels.records.checks import rate
from kernels.records.frame import Frame
from kernels.records.sections import ColumnSection
from kernels.rules import columns, girders, shear, storeys
from kernels.sizing import column_strength as strength
from kernels.sizing.column_bars import leg_holders


@clause
def hoop_ratio(section: ColumnSection, axis: int) -> Lanes:
    bars = section.bars
    return bars.legs[axis] * bars.tie.area / (section.side[1 - axis] * bars.pitch)


@clause
def _check_axial(frame: Frame, section: ColumnSection, ag: Lanes) -> None:
    concrete = section.concrete
    for term in range(2):
        ft, pressing, pulling = section.ft[term], section.compression[term], section.tension[term]
        most = columns.most_compression(section.area, ag, concrete.n, concrete.fc[term], ft)
        rate(section.axial[term], pressing.value, most, pressing.tag)
        rate(section.axial[term], pulling.value, ft * ag, pulling.tag)
    pressing, most = section.compression[SHORT], frame.settings.axial_ratio * concrete.Fc
    rate(section.axial_stress, pressing.value / section.area, most, pressing.tag)


@clause
def _check_shear(frame: Frame, section: ColumnSection, axis: int, total: Lanes) -> None:
    fs, pw, spot = section.concrete.fs, hoop_ratio(section, axis), (AXIS_SPOTS + axis) * SPOT
    b, d = (
        section.side[1 - axis],
        section.side[axis] - strength.bar_depth(section, section.bars, axis),
    )
    wft = strength.hoop_stress(section, section.bars)
    capacity = shear.allowable_shear_force(b, d, fs[SHORT], wft, pw, shear.SHORT_TIE_CAP)
    acting = section.largest_shear[axis][SHORT]
    rate(section.shear[SHORT], acting.value, capacity, acting.tag + spot)
    for column in section.columns:
        column.design_shear[axis] = strength.design_shear(column, axis, total)
        tag = column.tag + spot + TERM_CASES + SHORT
        rate(section.shear[SHORT], column.design_shear[axis], capacity, tag)
        for forces in column.forces:
            if forces.long_term:
                Q, ends = abs(forces.Q[axis][GRAVITY]), forces.design.M[axis][GRAVITY]
                moment = larger(abs(ends[START]), abs(ends[END]))
                alpha = shear.shear_span_factor(moment, Q, d, shear.COLUMN_ALPHA)
                uncracked = b * girders.LEVER * d * alpha * fs[LONG]
                rate(section.shear[LONG], Q, uncracked, column.tag + spot + forces.case)
    for term in range(2):
        flexural, average = strength.bond_ratios(section, section.bars, axis, term)
        fa = strength.allowable_bond(section, section.bars, term)
        stress = fa * smaller(flexural / section.bars.count[axis], average)
        rate(section.bond[term], stress, fa, section.largest_shear[axis][term].tag + spot)


@stage
def check_columns(frame: Frame) -> None:
    for section in frame.column_sections:
        bars = section.bars
        total = strength.bar_total(bars.count[X], bars.count[Y])
        ag, storey = total * section.bar.area, section.columns[0].storey
        _check_axial(frame, section, ag)
        rate(section.least_steel, columns.LEAST_STEEL * section.area, ag, section.tag)
        stands = smaller(section.shortest[X], section.shortest[Y]) > 0  # between its girders
        thinnest = where(stands, smaller(section.size[X], section.size[Y]), 0.0)
        rate(section.slenderness, storey.height / columns.SLENDERNESS, thinnest, section.tag)
        rate(section.tie_pitch, bars.pitch, shear.most_hoop_pitch(section.bar.number), section.tag)
        for axis in range(2):
            count, tag = bars.count[axis], section.tag + (AXIS_SPOTS + axis) * SPOT
            _check_shear(frame, section, axis, total)
            rate(section.fit, count, strength.bars_that_fit(frame, section, bars, axis), tag)
            least = storeys.least_hoop_ratio(frame.routes[axis])
            rate(section.tie_ratio, least, hoop_ratio(section, axis), tag)
            rate(section.tie_legs, bars.legs[axis], leg_holders(section, count), tag)
