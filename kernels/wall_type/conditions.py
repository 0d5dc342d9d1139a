"""The notice's conditions on the building: its size, its wall length (壁量) and its wall area."""

from typing import NamedTuple

from kernels.analysis.directions import cosine
from kernels.constants import (
    ANY_ROUTE,
    AXES,
    AXIS_PARTS,
    END,
    NO_ROUTE,
    NORMAL,
    PENTHOUSE,
    ROUNDING,
    ROUTE_1,
    ROUTE_3,
    TINY,
    UNRATED,
    X,
    Y,
)
from kernels.records.checks import record_ratio, record_ratio_where, source
from kernels.records.forces import Loading
from kernels.records.frame import Frame
from kernels.records.geometry import Heading
from kernels.records.wall_type import WallStorey
from kernels.rules import storeys, wall_type
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, Mask, all_lanes, broadcast, lane_not, where


class Amount(NamedTuple):
    """Of the walls that count along a direction."""

    length: Lanes
    area: Lanes  #: Aw


@clause
def wall_amount(storey: WallStorey, heading: Heading) -> Amount:
    length = area = broadcast(0.0)
    for pier in storey.piers:
        share = storeys.skew_wall_share(cosine(pier.plane, heading))
        counted = where(wall_type.counts(pier.reach, pier.h0), share * pier.length, 0.0)
        length += counted
        area += counted * pier.section.t
    return Amount(length, area)


@stage
def measure_walls(loading: Loading) -> None:
    """The notice asks for route 1's area on route 2 as well."""
    settings = loading.frame.settings
    for own in loading.frame.wall_type[0].storeys:
        storey = own.storey
        if storey.kind == PENTHOUSE:
            continue
        load = loading.storeys[storey.index]
        Fc = storey.levels[END].concrete.Fc
        demand = settings.importance * settings.zone_factor * load.weight * load.Ai
        for axis in range(AXES):
            found = source(at=storey.at, part=AXIS_PARTS + axis, member=loading.first_analysis)
            length, area = wall_amount(own, loading.headings[axis])
            mean_t = (area + TINY) / (length + TINY)
            needed = wall_type.required_length(own.L0, own.t0, mean_t, settings.zone_factor, Fc)
            record_ratio(own.measured[axis], needed, length * (1 / own.floor_area), found)
            strength = storeys.route_strength(ROUTE_1, area, broadcast(0.0), Fc)
            for route in range(ROUTE_1, ROUTE_3 if storey.kind == NORMAL else ROUTE_1):
                record_ratio(storey.areas[route][axis], demand, strength, found)


@clause
def _suits_route_1(frame: Frame, axis: int) -> Mask:
    holds = all_lanes()
    for own in frame.wall_type[0].storeys:
        if own.storey.kind != PENTHOUSE:
            holds &= own.measured[axis].ratio <= 1 + ROUNDING
            holds &= own.storey.areas[ROUTE_1][axis].ratio <= 1 + ROUNDING
            holds &= own.storey.floor_height + own.storey.rise <= wall_type.MAX_STOREY_HEIGHT
    return holds & (frame.settings.overall_height <= storeys.ROUTE_1_HEIGHT)


@clause
def _is_waived(frame: Frame, axis: int) -> Mask:
    """If it is stiff, route 3 waives the storey height, the wall length and route 1's limits."""
    waived = frame.routes[axis] == ROUTE_3
    for storey in frame.storeys:
        if storey.kind == NORMAL:
            waived &= storey.drift[axis].demand <= wall_type.WAIVER_DRIFT
    return waived


@clause
def _rate_axis(frame: Frame, axis: int) -> None:
    applies = lane_not(_is_waived(frame, axis))
    height = frame.route_height[axis]
    height.ratio = UNRATED
    tallest = where(applies, storeys.ROUTE_1_HEIGHT, storeys.ROUTE_3_HEIGHT)
    overall = broadcast(frame.settings.overall_height)
    record_ratio(height, overall, tallest, source(part=AXIS_PARTS + axis))
    for own in frame.wall_type[0].storeys:
        storey = own.storey
        if storey.kind == PENTHOUSE:
            continue
        length = own.measured[axis]
        found = source(at=storey.at, part=AXIS_PARTS + axis, member=length.origin.member)
        record_ratio_where(applies, own.length[axis], length.demand, length.capacity, found)
        floor_height = broadcast(storey.floor_height + storey.rise)
        most = broadcast(wall_type.MAX_STOREY_HEIGHT)
        record_ratio_where(applies, own.height, floor_height, most, source(at=storey.at))
        if storey.kind == NORMAL:
            area, check = storey.areas[ROUTE_1][axis], storey.areas[NO_ROUTE][axis]
            check.ratio = UNRATED
            found = source(at=storey.at, part=AXIS_PARTS + axis, member=area.origin.member)
            record_ratio_where(applies, check, area.demand, area.capacity, found)


@stage
def check_conditions(frame: Frame) -> None:
    """After `choose_route`. Here `auto` is route 1 where all of this holds, and else route 3."""
    own = frame.wall_type[0]
    for axis in (X, Y):
        if frame.settings.routes[axis] == ANY_ROUTE:
            suits = _suits_route_1(frame, axis)
            if frame.settings.one_route:
                suits &= _suits_route_1(frame, 1 - axis)
            frame.routes[axis] = where(suits, ROUTE_1, ROUTE_3)
    for axis in (X, Y):
        _rate_axis(frame, axis)
    most = broadcast(float(wall_type.MAX_STOREYS))
    record_ratio(own.storeys_check, broadcast(own.storey_count), most, source())
    record_ratio(own.eaves_check, broadcast(own.eaves), broadcast(wall_type.MAX_EAVES), source())
