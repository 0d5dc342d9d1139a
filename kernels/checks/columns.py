"""Rates the bars of columns, bending apart."""

from kernels.checks import column_strength as strength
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
from kernels.records.checks import record_ratio
from kernels.records.frame import Frame
from kernels.records.sections import ColumnSection
from kernels.rules import columns, girders, shear, storeys
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, larger, smaller, where


@clause
def hoop_ratio(section: ColumnSection, axis: int) -> Lanes:
    bars = section.bars
    return bars.legs[axis] * bars.tie.area / (section.side[1 - axis] * bars.pitch)


@clause
def _check_axial(frame: Frame, section: ColumnSection, ag: Lanes) -> None:
    concrete = section.concrete
    for term in range(2):
        ft, pressing, pulling = section.ft[term], section.compression[term], section.tension[term]
        most = columns.max_compression(section.area, ag, concrete.n, concrete.fc[term], ft)
        record_ratio(section.axial[term], pressing.value, most, pressing.tag)
        record_ratio(section.axial[term], pulling.value, ft * ag, pulling.tag)
    pressing, most = section.compression[SHORT], frame.settings.axial_ratio * concrete.Fc
    record_ratio(section.axial_stress, pressing.value / section.area, most, pressing.tag)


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
    record_ratio(section.shear[SHORT], acting.value, capacity, acting.tag + spot)
    for column in section.columns:
        column.design_shear[axis] = strength.design_shear(column, axis, total)
        tag = column.tag + spot + TERM_CASES + SHORT
        record_ratio(section.shear[SHORT], column.design_shear[axis], capacity, tag)
        for forces in column.forces:
            if forces.long_term:
                Q, ends = abs(forces.Q[axis][GRAVITY]), forces.design.M[axis][GRAVITY]
                moment = larger(abs(ends[START]), abs(ends[END]))
                alpha = shear.shear_span_factor(moment, Q, d, shear.COLUMN_ALPHA)
                uncracked = b * girders.LEVER * d * alpha * fs[LONG]
                record_ratio(section.shear[LONG], Q, uncracked, column.tag + spot + forces.case)
    for term in range(2):
        flexural, average = strength.bond_ratios(section, section.bars, axis, term)
        fa = strength.allowable_bond(section, section.bars, term)
        stress = fa * smaller(flexural / section.bars.count[axis], average)
        record_ratio(section.bond[term], stress, fa, section.largest_shear[axis][term].tag + spot)


@stage
def check_columns(frame: Frame) -> None:
    for section in frame.column_sections:
        bars = section.bars
        total = strength.bar_total(bars.count[X], bars.count[Y])
        ag, storey = total * section.bar.area, section.columns[0].storey
        _check_axial(frame, section, ag)
        record_ratio(section.least_steel, columns.MIN_STEEL * section.area, ag, section.tag)
        stands = smaller(section.shortest[X], section.shortest[Y]) > 0  # between its girders
        thinnest = where(stands, smaller(section.size[X], section.size[Y]), 0.0)
        record_ratio(
            section.slenderness, storey.height / columns.SLENDERNESS, thinnest, section.tag
        )
        record_ratio(
            section.tie_pitch, bars.pitch, shear.max_hoop_pitch(section.bar.db), section.tag
        )
        for axis in range(2):
            count, tag = bars.count[axis], section.tag + (AXIS_SPOTS + axis) * SPOT
            _check_shear(frame, section, axis, total)
            record_ratio(
                section.fit, count, strength.bars_that_fit(frame, section, bars, axis), tag
            )
            least = storeys.min_hoop_ratio(frame.routes[axis])
            record_ratio(section.tie_ratio, least, hoop_ratio(section, axis), tag)
            record_ratio(
                section.tie_legs, bars.legs[axis], strength.leg_holders(section, count), tag
            )
