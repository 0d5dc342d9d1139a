"""Overturning and bearing of a slender building (塔状比 over 4), 平19国交告594 第4 第五号."""

from kernels.constants import FAILED, GRAVITY, LATERAL, TINY
from kernels.pushover.records import Base, Support
from kernels.records.checks import record_ratio_where, source
from kernels.records.frame import Frame
from kernels.rules.footings import FILL_WEIGHT
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, lane_not, larger, where
from kernels.sizing.footings import LARGEST_SIDE, SIDE_STEP, choose_footing

BASE_SHEAR = 0.3  #: the least C0 of this check
FOUNDATION_COEFFICIENT = 0.15  #: k of the foundations, to go with it
ULTIMATE_BEARING = 3.0  #: over the long-term allowable bearing, 平13国交告1113
SETTLINGS, BALANCED = 16, 1e-6
LIFTED = 1e-3  #: of its area, a lifted footing keeps in the iteration, so that it can land again


@stage
def keep_reactions(base: Base) -> None:
    """Straight after the seismic analysis, with its forces raised to C0 = 0.3."""
    frame, loading = base.route.frame, base.analysis.loading
    settings = frame.settings
    scale = larger(BASE_SHEAR / settings.base_shear, 1.0)
    for support in base.supports:
        support.gravity = support.node.carried[GRAVITY]
        support.lateral = scale * support.node.carried[LATERAL + base.axis]
    depth = larger(settings.ground + settings.footing_depth - frame.levels[0].axis_depth, 0.0)
    moment = scale * loading.storeys[0].shear[base.axis] * depth
    for index in range(len(frame.storeys)):
        moment += scale * loading.storeys[index].shear[base.axis] * frame.storeys[index].height
    base.moment = moment + FOUNDATION_COEFFICIENT * frame.levels[0].weight * depth


@clause
def _area(support: Support) -> Lanes:
    area = broadcast(0.0)
    for footing in support.footing:
        area = footing.side * footing.side
    return area


@clause
def _weight(frame: Frame, support: Support) -> Lanes:
    """With the footing and its backfill."""
    weight = support.gravity
    for footing in support.footing:
        depth = larger(footing.top + footing.t, frame.settings.footing_depth)
        weight += FILL_WEIGHT * depth * _area(support)
    return weight


@routine
def _settle(base: Base, sign: float) -> Mask:
    """A footing that would pull lifts off; the base then settles and tilts as a rigid body until
    the others carry the weight and the moment. Sets each pressure, and returns where they do.
    """
    frame = base.route.frame
    settled, tilt, error = broadcast(0.0), broadcast(0.0), broadcast(0.0)
    for _ in range(SETTLINGS):
        force, moment, total = broadcast(0.0), sign * base.moment, broadcast(0.0)
        area, first, second = broadcast(TINY), broadcast(0.0), broadcast(TINY)
        for support in base.supports:
            x, weight, own = (
                support.node.position[base.axis],
                _weight(frame, support),
                _area(support),
            )
            reaction = larger(weight + sign * support.lateral + own * (settled + tilt * x), 0.0)
            support.pressure, own = reaction / own, where(reaction > 0, own, LIFTED * own)
            force, moment, total = (
                force + weight - reaction,
                moment + (weight - reaction) * x,
                total + weight,
            )
            area, first, second = area + own, first + own * x, second + own * x * x
        error = abs(force) / total + abs(moment) / base.moment
        turn = (moment - force * first / area) / (second - first * first / area)
        settled, tilt = settled + (force - turn * first) / area, tilt + turn
    return error < BALANCED


@clause
def _resisting_moment(base: Base, sign: float) -> Lanes:
    """About the outermost line of columns."""
    toe, resisting = -1e300, broadcast(0.0)
    for support in base.supports:
        toe = larger(sign * support.node.position[base.axis], toe)
    for support in base.supports:
        arm = toe - sign * support.node.position[base.axis]
        resisting += _weight(base.route.frame, support) * arm
    return resisting


@routine
def _enlarge(base: Base, sign: float) -> Mask:
    """By one step, for one way of sway; returns where any footing grew."""
    frame, applies = base.route.frame, base.route.applies[base.axis] > 0
    limit, grew = frame.settings.ratio, broadcast(0.0) > 0
    stands = _settle(base, sign) & (base.moment <= limit * _resisting_moment(base, sign))
    for group in base.groups:
        section, holds, side = group.section, stands, group.section.side + SIDE_STEP
        for support in group.supports:
            holds &= support.pressure <= limit * ULTIMATE_BEARING * frame.settings.bearing
        growing = applies & lane_not(holds) & (side <= LARGEST_SIDE)
        for other in section.neighbours:
            beside = larger(other.section.side, side)  # it may grow as far
            growing &= 0.5 * (side + beside) <= limit * other.distance
        if not section.side_given and any_lane(growing):
            choose_footing(frame, section, side, growing)
            grew |= growing
    return grew


@stage
def enlarge_footings(base: Base) -> None:
    """Where their size is left to design: those that press too hard, or all if the building would
    tip, for as long as they clear one another.
    """
    while any_lane(_enlarge(base, 1.0) | _enlarge(base, -1.0)):
        pass


@stage
def check_base(base: Base) -> None:
    route = base.route
    applies = route.applies[base.axis] > 0
    most = ULTIMATE_BEARING * route.frame.settings.bearing
    for back in range(2):
        sign, case = 1.0 - 2 * back, base.case + back
        resisting = _resisting_moment(base, sign)
        record_ratio_where(applies, route.overturning, base.moment, resisting, source(case=case))
        if base.on_footings:
            balanced = _settle(base, sign)
            for support in base.supports:
                pressure = where(balanced, support.pressure, FAILED * most)
                record_ratio_where(
                    applies, route.bearing, pressure, most, source(at=support.node.at, case=case)
                )
