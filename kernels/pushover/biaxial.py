"""A column's hinges under bending about both axes: (Mx/Mux)² + (My/Muy)² ≤ 1 at each face.

A hinge turns along the normal to that ellipse, by λ·M/Mu² in each plane. For a given λ it is
therefore a spring, and Newton's method finds the λ of each face that brings its moments onto the
ellipse.
"""

from typing import NamedTuple

from kernels.constants import END, ENDS, START, TINY, X, Y
from kernels.pushover.cracks import K11, K12, K22, Pair, Stiffness, in_series
from kernels.pushover.records import BiaxialColumn, Member
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, Mask, any_lane, larger, sqrt, where

MAX_ITERATIONS = 30
TOLERANCE = 1e-7  #: on the distance from the ellipse, over its radius
HINGED = 0.5  #: a hinge counts in a plane where the moment is at least this share of Mu


class Softened(NamedTuple):
    """One plane of a column, with its hinges as springs."""

    k: Stiffness
    moments: Pair
    normals: Pair  #: M/Mu², by end


@clause
def _inverse_square(member: Member) -> Lanes:
    """1/Mu²."""
    return 1 / (member.high[START] * member.high[START])


@clause
def _softened(member: Member, elastic: Pair, multipliers: Pair, weight: Lanes) -> Softened:
    k = member.near[START], member.cross, member.near[END]
    soft, moments = in_series(k, elastic, multipliers[START] * weight, multipliers[END] * weight)
    return Softened(soft, moments, (moments[START] * weight, moments[END] * weight))


@clause
def _along_normals(k: Stiffness, normals: Pair) -> Stiffness:
    """A plane's share of the stiffness against turning the two hinges along their normals."""
    start, end = normals
    return k[K11] * start * start, k[K12] * start * end, k[K22] * end * end


@clause
def _hinge_stiffness(x: Softened, y: Softened) -> Stiffness:
    first, second = _along_normals(x.k, x.normals), _along_normals(y.k, y.normals)
    return first[K11] + second[K11], first[K12] + second[K12], first[K22] + second[K22]


@clause
def _usage(x: Softened, y: Softened, end: int) -> Lanes:
    return sqrt(x.moments[end] * x.normals[end] + y.moments[end] * y.normals[end])


@clause
def _is_off(usage: Lanes, multiplier: Lanes) -> Mask:
    return (usage > 1 + TOLERANCE) | ((multiplier > 0) & (usage < 1 - TOLERANCE))


@clause
def _next_multipliers(k: Stiffness, usage: Pair, multipliers: Pair) -> Pair:
    """One step on 1/usage = 1, which is nearly linear in λ. No λ falls below 0."""
    start, end = multipliers
    first = usage[START] * usage[START] * (usage[START] - 1)
    second = usage[END] * usage[END] * (usage[END] - 1)
    per_start, per_end = 1 / (k[K11] + TINY), 1 / (k[K22] + TINY)
    free = (second - k[K12] * per_start * first) / (k[K22] - k[K12] * k[K12] * per_start + TINY)
    at_start = larger((first - k[K12] * larger(free, -end)) * per_start, -start)
    at_end = larger((second - k[K12] * at_start) * per_end, -end)
    return start + at_start, end + at_end


@clause
def _set_moments(member: Member, elastic: Pair, moments: Pair, usage: Pair, turns: Pair) -> None:
    """Exactly on the ellipse where a hinge turns, and never beyond it."""
    for end in range(ENDS):
        yields = turns[end] > 0
        moment = where(yields | (usage[end] > 1), moments[end] / usage[end], moments[end])
        shed = elastic[end] - moment
        member.moment[end] = moment
        member.shed[end] = shed
        member.excess[end] = where(yields & (abs(moment) >= HINGED * member.high[end]), shed, 0.0)


@routine
def _return_to_ellipse(column: BiaxialColumn, in_x: Pair, in_y: Pair, outside: Mask) -> None:
    first, second = column.planes[X].member, column.planes[Y].member
    weights = _inverse_square(first), _inverse_square(second)
    start = where(outside, column.multiplier[START], 0.0)
    end = where(outside, column.multiplier[END], 0.0)
    iteration = 0
    while True:
        x = _softened(first, in_x, (start, end), weights[X])
        y = _softened(second, in_y, (start, end), weights[Y])
        usage = _usage(x, y, START), _usage(x, y, END)
        busy = _is_off(usage[START], start) | _is_off(usage[END], end)
        iteration += 1
        if iteration == MAX_ITERATIONS or not any_lane(busy):
            break
        onward = _next_multipliers(_hinge_stiffness(x, y), usage, (start, end))
        start = where(busy, onward[START], start)
        end = where(busy, onward[END], end)
    column.multiplier[START] = start
    column.multiplier[END] = end
    usage = where(outside, usage[START], 0.0), where(outside, usage[END], 0.0)
    _set_moments(first, in_x, x.moments, usage, (start, end))
    _set_moments(second, in_y, y.moments, usage, (start, end))


@clause
def yield_biaxially(column: BiaxialColumn, in_x: Pair, in_y: Pair) -> None:
    """The moments nearest to these elastic ones, by complementary energy."""
    first, second = column.planes[X].member, column.planes[Y].member
    Mux, Muy = first.high[START], second.high[START]
    at_start = (in_x[START] * Muy) ** 2 + (in_y[START] * Mux) ** 2
    at_end = (in_x[END] * Muy) ** 2 + (in_y[END] * Mux) ** 2
    outside = larger(at_start, at_end) > (Mux * Muy) ** 2
    if any_lane(outside):
        _return_to_ellipse(column, in_x, in_y, outside)
        return
    for end in range(ENDS):
        first.moment[end] = in_x[end]
        second.moment[end] = in_y[end]
        first.shed[end] = first.excess[end] = second.shed[end] = second.excess[end] = 0.0
        column.multiplier[end] = 0.0


@clause
def _at_present(column: BiaxialColumn, axis: int) -> Softened:
    """With no normal at a face that does not yield."""
    member = column.planes[axis].member
    weight = _inverse_square(member)
    multipliers = column.multiplier[START], column.multiplier[END]
    moments = member.moment[START], member.moment[END]
    normals = (
        where(multipliers[START] > 0, moments[START] * weight, 0.0),
        where(multipliers[END] > 0, moments[END] * weight, 0.0),
    )
    return Softened(_softened(member, moments, multipliers, weight).k, moments, normals)


@clause
def _steadying(column: BiaxialColumn, x: Softened, y: Softened, end: int, hardness: Lanes) -> Lanes:
    """The stiffness that a hinge keeps along its normal."""
    elastic = column.planes[X].member.near[end] * x.normals[end] ** 2
    elastic += column.planes[Y].member.near[end] * y.normals[end] ** 2
    multiplier = column.multiplier[end]
    return where(multiplier > 0, hardness * elastic / (0.5 * multiplier * elastic + 0.1), 1.0)


@clause
def _product(first: Pair, matrix: Stiffness, second: Pair) -> Lanes:
    start = matrix[K11] * second[START] + matrix[K12] * second[END]
    end = matrix[K12] * second[START] + matrix[K22] * second[END]
    return first[START] * start + first[END] * end


@clause
def _release(plane: Softened) -> tuple[Pair, Pair]:
    """By end: the moment that a unit λ at each of the two hinges takes off."""
    k, (start, end) = plane.k, plane.normals
    return (k[K11] * start, k[K12] * end), (k[K12] * start, k[K22] * end)


@clause
def _plane_tangent(plane: Softened, flexibility: Stiffness) -> Stiffness:
    start, end = _release(plane)
    return (
        plane.k[K11] - _product(start, flexibility, start),
        plane.k[K12] - _product(start, flexibility, end),
        plane.k[K22] - _product(end, flexibility, end),
    )


@clause
def _release_at_nodes(member: Member, plane: Softened) -> tuple[Pair, Pair, Pair]:
    """As `_release`, for the moments at its two nodes and for its shear."""
    start, end = _release(plane)
    total = start[START] + end[START], start[END] + end[END]
    first, second = member.lever[START], member.lever[END]
    shear = -(1 + first + second) * member.element.flexure.per_length
    return (
        (start[START] + first * total[START], start[END] + first * total[END]),
        (end[START] + second * total[START], end[END] + second * total[END]),
        (shear * total[START], shear * total[END]),
    )


@routine
def biaxial_tangent(column: BiaxialColumn, hardness: Lanes) -> tuple[Stiffness, Stiffness]:
    """Between the faces, in each plane. It also sets the `coupling` of the two."""
    x, y = _at_present(column, X), _at_present(column, Y)
    k = _hinge_stiffness(x, y)
    start = k[K11] + _steadying(column, x, y, START, hardness)
    end = k[K22] + _steadying(column, x, y, END, hardness)
    scale = 1 / (start * end - k[K12] * k[K12])
    flexibility = end * scale, -k[K12] * scale, start * scale
    if len(column.entries):
        rows = _release_at_nodes(column.planes[X].member, x)
        columns = _release_at_nodes(column.planes[Y].member, y)
        for i in range(3):
            for j in range(3):
                column.coupling[3 * i + j] = -_product(rows[i], flexibility, columns[j])
    return _plane_tangent(x, flexibility), _plane_tangent(y, flexibility)
