"""Overturning and bearing of a slender building (塔状比 over 4), 平19国交告594 第4 第五号."""

from typing import NamedTuple

from kernels.checks.footings import area_of, bearing_of, holding_weight
from kernels.constants import FAILED, GRAVITY, LATERAL, SHORT, TINY, X, Y
from kernels.pushover.records import Foundation, Support
from kernels.records.checks import record_ratio_where, source
from kernels.records.frame import Frame
from kernels.records.geometry import Heading
from kernels.rules.footings import SHORT_TERM_BEARING
from kernels.rules.overturning import ULTIMATE_BEARING, foundation_force, overturning_factor
from kernels.rules.ultimate_codes import SIGNS, UNLIMITED
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    lane_not,
    larger,
    no_lanes,
    smaller,
    where,
)
from kernels.sizing.footings import LARGEST_SIDE, SIDE_STEP, choose_footing

MAX_ITERATIONS = 16
BALANCED = 1e-6  #: the share of the weight and the moment that may stay unbalanced
SQUARE = 1e-9  #: the cosine below which a force runs along an edge, and cannot tip over it
LIFTED = 1e-3  #: of its area, a lifted footing keeps in the iteration, so that it can land again


@stage
def keep_reactions(foundation: Foundation) -> None:
    """Straight after the seismic analysis, with its forces raised to C0 = 0.3."""
    frame = foundation.design.frame
    loading = foundation.analysis.loading
    settings = frame.settings
    scale = overturning_factor(settings.base_shear)
    for support in foundation.supports:
        support.gravity = support.node.carried[GRAVITY]
        support.lateral = scale * support.node.carried[LATERAL + foundation.axis]
    depth = larger(settings.ground + settings.footing_depth - frame.levels[0].axis_depth, 0.0)
    moment = foundation_force(foundation.share * frame.floors[0].weight) * depth
    for index in foundation.lowest:
        moment += scale * loading.storeys[index].shear[foundation.axis] * depth
    for index in foundation.storeys:
        storey = frame.storeys[index]
        height = storey.height + max(storey.rise, 0.0)
        moment += scale * loading.storeys[index].shear[foundation.axis] * height
    foundation.moment = moment


@clause
def _heading(foundation: Foundation) -> Heading:
    return foundation.analysis.loading.headings[foundation.axis]


@clause
def _place(foundation: Foundation, support: Support) -> tuple[Lanes, Lanes]:
    """Along the force and across it, from the first support."""
    heading = _heading(foundation)
    origin = foundation.supports[0].node.position
    x, y = support.node.position[X] - origin[X], support.node.position[Y] - origin[Y]
    return x * heading.cos + y * heading.sin, y * heading.cos - x * heading.sin


@clause
def _area(support: Support) -> Lanes:
    area = broadcast(0.0)
    for footing in support.footing:
        area = area_of(footing)
    return area


@clause
def _ultimate_bearing(frame: Frame, support: Support) -> Lanes:
    footing = support.footing[0]
    short_term = bearing_of(frame, footing, footing.side, footing.t, SHORT)
    return ULTIMATE_BEARING / SHORT_TERM_BEARING * short_term


@clause
def _weight(frame: Frame, support: Support) -> Lanes:
    """With the footing and its backfill."""
    weight = support.gravity
    for footing in support.footing:
        weight += holding_weight(frame, footing, footing.t) * _area(support)
    return weight


class Base(NamedTuple):
    """The footings' area, and its moments about the first support."""

    area: Lanes
    x: Lanes
    y: Lanes
    xx: Lanes
    xy: Lanes
    yy: Lanes


@clause
def _with_contact(base: Base, area: Lanes, x: Lanes, y: Lanes) -> Base:
    return Base(
        base.area + area,
        base.x + area * x,
        base.y + area * y,
        base.xx + area * x * x,
        base.xy + area * x * y,
        base.yy + area * y * y,
    )


@clause
def _movement(base: Base, force: Lanes, along: Lanes, across: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The settlement and the two tilts that take up a force and its two moments."""
    x, y = base.x / base.area, base.y / base.area
    xx, xy, yy = base.xx - base.x * x, base.xy - base.x * y, base.yy - base.y * y
    along -= force * x
    across -= force * y
    scale = 1 / (xx * yy - xy * xy)
    tilt = (along * yy - across * xy) * scale
    roll = (across * xx - along * xy) * scale
    return force / base.area - tilt * x - roll * y, tilt, roll


@routine
def _settle(foundation: Foundation, sign: float) -> Mask:
    """A footing that would pull lifts off; the base then settles and tilts as a rigid body until
    the others carry the weight and the moment. Sets each pressure, and returns where they do.
    """
    frame = foundation.design.frame
    settlement = tilt = roll = error = zero = broadcast(0.0)
    for _ in range(MAX_ITERATIONS):
        force = total = across = zero
        moment = sign * foundation.moment
        base = Base(zero + TINY, zero, zero, zero + TINY, zero, zero + TINY)
        for support in foundation.supports:
            x, y = _place(foundation, support)
            weight = _weight(frame, support)
            contact = _area(support)
            movement = settlement + tilt * x + roll * y
            reaction = larger(weight + sign * support.lateral + contact * movement, 0.0)
            support.pressure = reaction / contact
            base = _with_contact(base, where(reaction > 0, contact, LIFTED * contact), x, y)
            force += weight - reaction
            moment += (weight - reaction) * x
            across += (weight - reaction) * y
            total += weight
        error = abs(force) / total + (abs(moment) + abs(across)) / foundation.moment
        sinks, tilts, rolls = _movement(base, force, moment, across)
        settlement += sinks
        tilt += tilts
        roll += rolls
    return error < BALANCED


@clause
def _resisting_moment(foundation: Foundation, sign: float) -> Lanes:
    """The least overturning moment that tips it about a line of outermost columns."""
    heading = _heading(foundation)
    least = broadcast(UNLIMITED)
    for edge in foundation.edges:
        resisting = broadcast(0.0)
        for support in foundation.supports:
            position = support.node.position
            arm = edge.arm - (position[X] * edge.sin - position[Y] * edge.cos)
            resisting += _weight(foundation.design.frame, support) * arm
        outward = sign * (heading.cos * edge.sin - heading.sin * edge.cos)
        least = where(outward > SQUARE, smaller(least, resisting / outward), least)
    return least


@routine
def _enlarge(foundation: Foundation, sign: float) -> Mask:
    """By one step, for one way of sway; returns where any footing grew."""
    frame = foundation.design.frame
    applies = foundation.design.applies[foundation.axis] > 0
    limit = frame.settings.ratio
    grew = no_lanes()
    stands = _settle(foundation, sign) & (
        foundation.moment <= limit * _resisting_moment(foundation, sign)
    )
    for group in foundation.groups:
        section = group.section
        holds = stands
        side = group.section.side + SIDE_STEP
        for support in group.supports:
            holds &= support.pressure <= limit * _ultimate_bearing(frame, support)
        growing = applies & lane_not(holds) & (side <= LARGEST_SIDE)
        for other in section.neighbours:
            beside = larger(other.section.side, side)  # it may grow as far
            growing &= 0.5 * (side + beside) <= limit * other.distance
        if not section.side_given and any_lane(growing):
            choose_footing(frame, section, side, growing)
            grew |= growing
    return grew


@stage
def enlarge_footings(foundation: Foundation) -> None:
    """Where their size is left to design: those that press too hard, or all if the building would
    tip, for as long as they clear one another.
    """
    while any_lane(_enlarge(foundation, 1.0) | _enlarge(foundation, -1.0)):
        pass


@stage
def check_foundation(foundation: Foundation) -> None:
    design = foundation.design
    applies = design.applies[foundation.axis] > 0
    for sense in range(SIGNS):
        sign = 1.0 - 2 * sense
        case = foundation.case + sense
        resisting = _resisting_moment(foundation, sign)
        record_ratio_where(
            applies, design.overturning, foundation.moment, resisting, source(case=case)
        )
        if foundation.on_footings:
            balanced = _settle(foundation, sign)
            for support in foundation.supports:
                qu = _ultimate_bearing(design.frame, support)
                pressure = where(balanced, support.pressure, FAILED * qu)
                record_ratio_where(
                    applies, design.bearing, pressure, qu, source(at=support.node.at, case=case)
                )
