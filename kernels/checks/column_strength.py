"""What columns must resist and what their bars provide, for both the choice and the rating."""

import math
from typing import NamedTuple

from kernels.checks.routes import route_along
from kernels.checks.verdict import member_limit
from kernels.constants import (
    AXES,
    BOTTOM,
    EITHER_WAY,
    END,
    END_PARTS,
    ENDS,
    FAILED,
    GRAVITY,
    LATERAL,
    LONG,
    SHORT,
    START,
    TERMS,
    UNRATED,
    X,
    Y,
)
from kernels.records.checks import raise_peak, set_origin, source
from kernels.records.forces import ColumnForces
from kernels.records.frame import Frame
from kernels.records.grades import anchorage_of, splice_of, steel_of
from kernels.records.members import Column
from kernels.records.sections import ColumnBars, ColumnPoint, ColumnSection
from kernels.records.take_off import MAIN_LOT
from kernels.rules import bars as rules
from kernels.rules import bond, cast_walls, columns, materials, shear, storeys
from kernels.rules.columns import bar_total
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where

#: Roughly the N/(A·Fc) beyond which more compression stops helping. It only guides a first guess.
BALANCED_STRESS = 0.1

Depths = tuple[Lanes, Lanes]  #: dt, by axis


class Diagrams(NamedTuple):
    """A section's N–M relation about both axes, for one term."""

    x: columns.Transformed
    y: columns.Transformed
    balanced_x: Lanes
    balanced_y: Lanes


@clause
def bar_depth(section: ColumnSection, bars: ColumnBars, axis: int) -> Lanes:
    """dt, for bending along an axis."""
    by_cover = rules.first_layer_depth(section.covers[axis], bars.tie.outer, section.bar.outer)
    return where(section.dt > 0, section.dt, by_cover)


@clause
def bar_depths(section: ColumnSection, bars: ColumnBars) -> Depths:
    return bar_depth(section, bars, X), bar_depth(section, bars, Y)


@clause
def bar_cover(section: ColumnSection, bars: ColumnBars) -> Lanes:
    """The least cover of the main bars."""
    return min(section.covers[X], section.covers[Y]) + bars.tie.outer


@clause
def hoop_ratio(section: ColumnSection, axis: int) -> Lanes:
    """pw, for shear along an axis."""
    bars = section.bars
    return shear.tie_ratio(bars.legs[axis], bars.tie.area, section.side[1 - axis], bars.pitch)


@clause
def min_hoop_ratio(frame: Frame, section: ColumnSection, axis: int) -> Lanes:
    """pw, by the route along that axis of each of the group's columns, and by their wings."""
    pw = broadcast(0.0)
    for route_axis in section.route_axes[axis]:
        pw = larger(pw, storeys.min_hoop_ratio(route_along(frame, route_axis)))
    for cast in section.cast:
        if cast.axis == axis:
            pw = larger(pw, where(cast.wings > 0, cast_walls.WINGED_HOOPS, 0.0))
    return pw


@clause
def steel_area(section: ColumnSection) -> Lanes:
    """ag."""
    return bar_total(section.bars.count[X], section.bars.count[Y]) * section.bar.area


@clause
def hoop_stress(section: ColumnSection, bars: ColumnBars) -> Lanes:
    """wft, short-term."""
    return steel_of(section.tie_steel, bars.tie.db).shear_short


@clause
def combination(forces: ColumnForces, index: int) -> tuple[int, Lanes, int]:
    """The lateral case, its signed factor (0 for gravity alone) and the term of a combination."""
    if index == 0:
        return GRAVITY, broadcast(0.0), LONG if forces.long_term else SHORT
    return (index + 1) // 2, forces.factor.value * (1.0 if index % 2 else -1.0), SHORT


@clause
def design_moment(forces: ColumnForces, axis: int, case: int, sign: Lanes, end: int) -> Lanes:
    moments = forces.design.M[axis]
    return abs(moments[GRAVITY][end] + sign * moments[case][end])


class Point(NamedTuple):
    """One combination of forces at one end of a column."""

    score: Lanes
    N: Lanes
    Mx: Lanes
    My: Lanes
    term: Lanes


@clause
def _no_point(score: float) -> Point:
    none = broadcast(0.0)
    return Point(broadcast(score), none, none, none, none)


@clause
def _worse(kept: Point, score: Lanes, N: Lanes, Mx: Lanes, My: Lanes, term: int) -> Point:
    new = score > kept.score
    return Point(
        larger(score, kept.score),
        where(new, N, kept.N),
        where(new, Mx, kept.Mx),
        where(new, My, kept.My),
        where(new, term, kept.term),
    )


@clause
def _keep_critical(kept: ColumnPoint, point: Point) -> None:
    new = point.score > kept.score
    kept.score = larger(point.score, kept.score)
    kept.N = where(new, point.N, kept.N)
    kept.M[X] = where(new, point.Mx, kept.M[X])
    kept.M[Y] = where(new, point.My, kept.M[Y])
    kept.term = where(new, point.term, kept.term)


@clause
def seismic_shear(forces: ColumnForces, axis: int) -> Lanes:
    """QE, for design."""
    Q = forces.Q[axis]
    analysed = larger(abs(Q[LATERAL + X]), abs(Q[LATERAL + Y]))
    return forces.factor.value * larger(forces.min_shear[axis], analysed)


@clause
def shear_factor(frame: Frame, column: Column, axis: int) -> Lanes:
    """n."""
    route = route_along(frame, column.route_axes[axis])
    n = storeys.frame_shear_factor(route)
    for cast in column.cast[axis]:
        is_shortened = storeys.is_route_2(route) & (column.clear[axis] < cast.bare)
        raised = cast_walls.short_column_factor(column.storey.floor_height, column.clear[axis])
        n = where(is_shortened, raised, n)
    return n


@clause
def _gather_shears(frame: Frame, column: Column, axis: int) -> None:
    section = column.section
    peaks = section.largest_shear[axis]
    n = shear_factor(frame, column, axis)
    elastic = broadcast(0.0)
    for forces in column.forces:
        QL = abs(forces.Q[axis][GRAVITY])
        QE = seismic_shear(forces, axis)
        elastic = larger(elastic, shear.amplified_shear(QL, QE, n))
        raise_peak(peaks[LONG], forces.long_term * QL, source(at=column.at, case=forces.case))
        raise_peak(peaks[SHORT], QL + QE, source(at=column.at, case=forces.case + EITHER_WAY))
    column.elastic_shear[axis] = elastic
    section.shortest[axis] = smaller(section.shortest[axis], column.clear[axis])


@clause
def set_laps(frame: Frame, section: ColumnSection) -> None:
    prices, concrete, grades, db = frame.prices, section.concrete, section.steel, section.bar.db
    section.take_off.lap[MAIN_LOT] = splice_of(prices, concrete, grades, db, True)
    section.take_off.anchorage[MAIN_LOT] = anchorage_of(prices, concrete, grades, db)


@stage
def column_demands(frame: Frame) -> None:
    """Envelopes, and a first guess at the point that governs each group's bars."""
    for section in frame.column_sections:
        set_laps(frame, section)
        section.critical.score, section.length = -math.inf, 0.0
        for axis in range(AXES):
            section.shortest[axis], section.largest_moment[axis] = math.inf, 0.0
        per_x, per_y = 1 / section.size[X], 1 / section.size[Y]
        balanced = BALANCED_STRESS * section.concrete.Fc * section.area
        guess = _no_point(-math.inf)
        for column in section.columns:
            section.length += column.half[START] + column.half[END]
            column.N_max = -math.inf
            for axis in range(AXES):
                _gather_shears(frame, column, axis)
            for forces in column.forces:
                for index in range(forces.combinations):
                    case, sign, term = combination(forces, index)
                    N = forces.N[GRAVITY] + sign * forces.N[case]
                    column.N_max = larger(column.N_max, N)
                    found = source(at=column.at, case=forces.case + index)
                    raise_peak(section.compression[term], N, found)
                    raise_peak(section.tension[term], -N, found)
                    foot_x = design_moment(forces, X, case, sign, START)
                    foot_y = design_moment(forces, Y, case, sign, START)
                    head_x = design_moment(forces, X, case, sign, END)
                    head_y = design_moment(forces, Y, case, sign, END)
                    foot, head = foot_x * per_x + foot_y * per_y, head_x * per_x + head_y * per_y
                    Mx, My = where(head > foot, head_x, foot_x), where(head > foot, head_y, foot_y)
                    section.largest_moment[X] = larger(section.largest_moment[X], Mx)
                    section.largest_moment[Y] = larger(section.largest_moment[Y], My)
                    scale = 1.6 if term == LONG else 1.0
                    relief = smaller(0.3 * scale * N, 0.3 * balanced)
                    guess = _worse(guess, scale * larger(foot, head) - relief, N, Mx, My, term)
        _keep_critical(section.critical, guess)


@clause
def diagrams(
    section: ColumnSection, count_x: Lanes, count_y: Lanes, dt: Depths, fc: Lanes, ft: Lanes
) -> Diagrams:
    Dx, Dy, n = section.size[X], section.size[Y], section.concrete.n
    bar, total = n * section.bar.area, bar_total(count_x, count_y)
    if section.round:
        inertia_x = inertia_y = columns.ring_inertia(total, Dx - 2 * dt[X])
    else:
        inertia_x = columns.bar_inertia(count_x, count_y, Dx - 2 * dt[X])
        inertia_y = columns.bar_inertia(count_y, count_x, Dy - 2 * dt[Y])
    x = columns.Transformed(Dy, Dx, dt[X], bar * total, bar * inertia_x, fc, ft / n)
    y = columns.Transformed(Dx, Dy, dt[Y], bar * total, bar * inertia_y, fc, ft / n)
    return Diagrams(x, y, columns.balanced_force(x), columns.balanced_force(y))


@clause
def allowable_moments(section: ColumnSection, both: Diagrams, N: Lanes) -> tuple[Lanes, Lanes]:
    if section.round:
        moment = columns.round_moment(both.x, N)
        return moment, moment
    return (
        columns.rectangular_moment(both.x, both.balanced_x, N),
        columns.rectangular_moment(both.y, both.balanced_y, N),
    )


@clause
def _reciprocal(above: Lanes, below: Lanes) -> Lanes:
    """Of a capacity that is given as a fraction. With no capacity, any moment fails."""
    inverse = below / above
    return where(inverse > 0, inverse, math.inf)


@clause
def _per_moments(section: ColumnSection, both: Diagrams, N: Lanes) -> tuple[Lanes, Lanes]:
    """One over `allowable_moments`."""
    if section.round:
        inverse = _reciprocal(columns.round_moment(both.x, N), broadcast(1.0))
        return inverse, inverse
    above_x, below_x = columns.rectangular_fraction(both.x, both.balanced_x, N)
    above_y, below_y = columns.rectangular_fraction(both.y, both.balanced_y, N)
    return _reciprocal(above_x, below_x), _reciprocal(above_y, below_y)


@clause
def bending_ratio(frame: Frame, section: ColumnSection, ratio_x: Lanes, ratio_y: Lanes) -> Lanes:
    exponent = columns.ROUND_EXPONENT if section.round else frame.settings.biaxial
    return smaller(columns.biaxial_ratio(ratio_x, ratio_y, exponent), FAILED)


Relations = tuple[columns.Relation, columns.Relation]


@clause
def critical_relation(section: ColumnSection, total: Lanes, dt: Depths) -> Relations:
    """About each axis at the group's critical point, for all layouts whose counts sum to `total`.
    It leaves out the limit on compression bars, so it may overrate a layout, never underrate it.
    """
    point = section.critical
    long = point.term == LONG
    fc = where(long, section.concrete.fc[LONG], section.concrete.fc[SHORT])
    ft = where(long, section.ft[LONG], section.ft[SHORT])
    both = diagrams(section, 0.5 * total, 0.5 * total, dt, fc, ft)
    if section.round:
        ring = columns.Relation(
            columns.round_moment(both.x, point.N), broadcast(0.0), broadcast(1.0)
        )
        return ring, ring
    x = columns.rectangular_relation(both.x, both.balanced_x, point.N)
    return x, columns.rectangular_relation(both.y, both.balanced_y, point.N)


@clause
def critical_ratio(
    frame: Frame, section: ColumnSection, relations: Relations, nx: Lanes, ny: Lanes, dt: Depths
) -> Lanes:
    """The bending ratio at the group's critical point alone."""
    x, y = relations
    bar = section.concrete.n * section.bar.area
    M = section.critical.M
    inertia_x = bar * columns.bar_inertia(nx, ny, section.size[X] - 2 * dt[X])
    inertia_y = bar * columns.bar_inertia(ny, nx, section.size[Y] - 2 * dt[Y])
    ratio_x = M[X] * _reciprocal(x.plain + x.steel * inertia_x, x.divisor)
    ratio_y = M[Y] * _reciprocal(y.plain + y.steel * inertia_y, y.divisor)
    return bending_ratio(frame, section, ratio_x, ratio_y)


@routine
def rate_bending(frame: Frame, section: ColumnSection) -> Lanes:
    """Every column, combination and end. The worst becomes the group's critical point."""
    bars = section.bars
    section.critical.score = UNRATED
    for term in range(TERMS):
        check = section.bending[term]
        fc = section.concrete.fc[term]
        dt = bar_depths(section, bars)
        worst = _no_point(UNRATED)
        both = diagrams(section, bars.count[X], bars.count[Y], dt, fc, section.ft[term])
        per_x = broadcast(1.0)
        for column in section.columns:
            for forces in column.forces:
                for index in range(forces.combinations):
                    case, sign, own_term = combination(forces, index)
                    if own_term != term:
                        continue
                    N = forces.N[GRAVITY] + sign * forces.N[case]
                    per_x, per_y = _per_moments(section, both, N)
                    for end in range(ENDS):
                        Mx = design_moment(forces, X, case, sign, end)
                        My = design_moment(forces, Y, case, sign, end)
                        ratio = bending_ratio(frame, section, Mx * per_x, My * per_y)
                        if check.traced:
                            found = source(column.at, END_PARTS + end, forces.case + index)
                            set_origin(check.origin, ratio > worst.score, found)
                        worst = _worse(worst, ratio, N, Mx, My, term)
        check.ratio = worst.score
        check.demand = larger(worst.Mx, worst.My)
        # The capacity is what the larger moment could be, with the other in proportion.
        check.capacity = where(check.ratio > 0, check.demand / check.ratio, 1 / per_x)
        _keep_critical(section.critical, worst)
    return section.critical.score


@clause
def ultimate_moment(column: Column, axis: int, total: Lanes) -> Lanes:
    """Mu. Half of all the bars count as tension bars, so that side bars raise it too."""
    section = column.section
    at = 0.5 * total * section.bar.area
    b, D = section.side[1 - axis], section.side[axis]
    return columns.ultimate_moment(at, section.ft[SHORT], b, D, section.concrete.Fc, column.N_max)


@clause
def design_shear(column: Column, axis: int, total: Lanes) -> Lanes:
    """QD, with this total of bars."""
    Mu = ultimate_moment(column, axis, total)
    h0 = column.clear[axis]
    for cast in column.cast[axis]:
        h0 = cast.hinge_height
    return shear.column_design_shear(column.elastic_shear[axis], Mu, h0)


@clause
def allowable_bond(section: ColumnSection, bars: ColumnBars, term: int) -> Lanes:
    thin = materials.thin_cover_factor(bar_cover(section, bars), section.bar.db)
    return section.concrete.fa[term][BOTTOM] * thin


@clause
def bond_ratios(
    section: ColumnSection, bars: ColumnBars, axis: int, term: int
) -> tuple[Lanes, Lanes]:
    """Flexural bond with a single bar in the face, and average bond at the full bar stress."""
    bar, fa = section.bar, allowable_bond(section, bars, term)
    d = section.side[axis] - bar_depth(section, bars, axis)
    length = bond.through_bond_length(section.shortest[axis], d)
    flexural = section.largest_shear[axis][term].value / bond.flexural_bond_shear(
        fa, bar.perimeter, d
    )
    return flexural, section.ft[term] / bond.average_bond_stress(fa, bar.db, length, d)


@clause
def bars_that_fit(frame: Frame, section: ColumnSection, bars: ColumnBars, axis: int) -> Lanes:
    """The largest count. For a circle, bars a chord apart on the ring."""
    bar = section.bar
    edge = larger(section.covers[1 - axis] + bars.tie.outer, section.dt - 0.5 * bar.outer)
    gap = rules.clear_gap(bar.db, frame.settings.aggregate)
    if section.round:
        return 0.5 * rules.bars_in_ring(section.size[X], edge, bar.outer, gap) + 1
    return rules.bars_in_width(section.size[1 - axis], edge, bar.outer, gap)


@clause
def hoop_length(section: ColumnSection, legs_x: Lanes, legs_y: Lanes) -> Lanes:
    if section.round:
        return math.pi * section.size[X] * 0.5 * larger(legs_x, legs_y)
    return legs_x * section.size[X] + legs_y * section.size[Y]


@clause
def weigh(section: ColumnSection, bars: ColumnBars) -> None:
    """The group's steel. The hoops go on through the joints at the same pitch."""
    take_off = section.take_off
    length = section.length + take_off.column_splices * take_off.lap[MAIN_LOT]
    length += take_off.column_anchorages * take_off.anchorage[MAIN_LOT]
    bars.main_mass = 1e-3 * bar_total(bars.count[X], bars.count[Y]) * length * section.bar.kg_per_m
    hoop = hoop_length(section, bars.legs[X], bars.legs[Y]) * bars.tie.kg_per_m
    bars.tie_mass = 1e-3 * hoop * section.length / bars.pitch


@clause
def leg_holders(section: ColumnSection, count: Lanes) -> Lanes:
    """Each leg needs a bar at either end. A circular hoop has two legs."""
    return broadcast(2.0) if section.round else count


@clause
def hoop_ratio_for(
    frame: Frame, section: ColumnSection, bars: ColumnBars, axis: int, QD: Lanes
) -> Lanes:
    """The pw that a design shear along an axis needs."""
    d = section.side[axis] - bar_depth(section, bars, axis)
    fs = section.concrete.fs[SHORT]
    wft = hoop_stress(section, bars)
    return shear.tie_ratio_for(QD / member_limit(frame), section.side[1 - axis], d, fs, wft)
