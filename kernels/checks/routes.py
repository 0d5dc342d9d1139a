"""The conditions of the design routes: wall and column areas, height and aspect."""

from kernels.analysis.directions import cosine
from kernels.constants import (
    ANY_ROUTE,
    AXES,
    AXIS_PARTS,
    BOTH_AXES,
    END,
    NO_ROUTE,
    NORMAL,
    ROUNDING,
    ROUTE_1,
    ROUTE_2_2,
    ROUTE_3,
    UNRATED,
    X,
    Y,
)
from kernels.records.checks import record_ratio, record_ratio_where, source
from kernels.records.forces import Loading
from kernels.records.frame import Frame, Settings, Storey
from kernels.records.geometry import Heading
from kernels.records.members import Wall
from kernels.rules import storeys
from kernels.rules.walls import MAX_OPENING
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, Mask, broadcast, larger, where

VARIED = -1  #: as the study's route: a variable sets the one in force


@clause
def route_along(frame: Frame, axis: int) -> Lanes:
    """The route whose rules a member follows; `axis` is its `route_axis`."""
    if axis == BOTH_AXES:
        return storeys.stricter_route(frame.routes[X], frame.routes[Y])
    return frame.routes[axis]


@clause
def wall_area(wall: Wall) -> Lanes:
    """What a shear wall adds to Aw: nothing if its openings are too wide, or split it."""
    counts = (wall.h0 < wall.clear_height) & (wall.l0 <= MAX_OPENING * wall.length)
    return where(counts, wall.section.t * larger(wall.clear_length - wall.l0, 0.0), 0.0)


@clause
def cast_areas(storey: Storey, heading: Heading) -> tuple[Lanes, Lanes]:
    """What wings add to Aw, and what mullions and walls off the frames add to Ac."""
    wings = mullions = broadcast(0.0)
    for wing in storey.wings:
        wings += storeys.skew_wall_share(cosine(wing.side.cast.wall.plane, heading)) * wing.area
    for mullion in storey.mullions:
        mullions += storeys.skew_wall_share(cosine(mullion.plane, heading)) * mullion.area
    return wings, mullions


@stage
def rate_route_areas(loading: Loading) -> None:
    """Every route's formula, whichever is in force."""
    frame = loading.frame
    for index, storey in enumerate(frame.storeys):
        load = loading.storeys[index]
        if storey.kind != NORMAL:
            continue
        demand = frame.settings.importance * frame.settings.zone_factor * load.weight * load.Ai
        columns = broadcast(0.0)
        for column in storey.columns:
            columns += column.section.area
        for axis in range(AXES):
            walls, Fc = broadcast(0.0), storey.levels[END].concrete.Fc
            for wall in storey.walls:
                share = storeys.skew_wall_share(cosine(wall.plane, loading.headings[axis]))
                walls += share * wall_area(wall)
            wings, mullions = cast_areas(storey, loading.headings[axis])
            for route in range(ROUTE_1, ROUTE_2_2 + 1):
                Ac = columns + (route != ROUTE_2_2) * mullions
                strength = storeys.route_strength(route, walls + wings, Ac, Fc)
                record_ratio(
                    storey.areas[route][axis],
                    demand,
                    strength,
                    source(at=storey.at, member=loading.first_analysis),
                )


@clause
def shape_ratio(settings: Settings, route: int, axis: int) -> float:
    """Height and aspect against a route's limits."""
    if route == ROUTE_1:
        return settings.overall_height / storeys.ROUTE_1_HEIGHT
    aspect = settings.aspects[axis] / storeys.ROUTE_2_ASPECT
    return max(settings.overall_height / storeys.ROUTE_2_HEIGHT, aspect)


@clause
def _meets(frame: Frame, route: int, axis: int) -> Mask:
    holds = broadcast(shape_ratio(frame.settings, route, axis)) <= 1 + ROUNDING
    for storey in frame.storeys:
        holds &= storey.areas[route][axis].ratio <= 1 + ROUNDING
        if route != ROUTE_1:
            worst = larger(storey.stiffness_ratio[axis].ratio, storey.eccentricity[axis].ratio)
            holds &= worst <= frame.settings.ratio + ROUNDING
    return holds


@clause
def _first_route(frame: Frame, axis: int) -> Lanes:
    """`auto`: the first route whose conditions the building meets, or else route 3."""
    found = broadcast(ROUTE_3)
    for route in range(ROUTE_2_2, NO_ROUTE, -1):
        meets = _meets(frame, route, axis)
        if frame.settings.one_route:
            meets &= _meets(frame, route, 1 - axis)
        found = where(meets, route, found)
    return found


@clause
def _rate_conditions(frame: Frame, axis: int) -> None:
    """Route 1 does not ask for the stiffness ratio or the eccentricity; in route 3 they raise
    Fes.
    """
    settings, in_force = frame.settings, frame.routes[axis]
    second, found = storeys.is_route_2(in_force), source(part=AXIS_PARTS + axis)
    tallest = where(in_force == ROUTE_1, storeys.ROUTE_1_HEIGHT, storeys.ROUTE_3_HEIGHT)
    tallest = where(second, storeys.ROUTE_2_HEIGHT, tallest)
    record_ratio(frame.route_height[axis], broadcast(settings.overall_height), tallest, found)
    aspect, most = broadcast(settings.aspects[axis]), broadcast(storeys.ROUTE_2_ASPECT)
    record_ratio_where(second, frame.route_aspect[axis], aspect, most, found)
    for storey in frame.storeys:
        if storey.kind == NORMAL:
            for route in range(ROUTE_1, ROUTE_2_2 + 1):
                area, check = storey.areas[route][axis], storey.areas[NO_ROUTE][axis]
                record_ratio_where(
                    in_force == route,
                    check,
                    area.demand,
                    area.capacity,
                    source(at=storey.at, part=AXIS_PARTS + axis, member=area.origin.member),
                )
            for check in (storey.stiffness_ratio[axis], storey.eccentricity[axis]):
                check.ratio = where(second, check.ratio, UNRATED)


@stage
def choose_route(frame: Frame) -> None:
    """The route in force along each axis, and its conditions."""
    asked = frame.settings.routes
    for axis in (X, Y):
        if asked[axis] == ANY_ROUTE:
            frame.routes[axis] = _first_route(frame, axis)
        elif asked[axis] != VARIED:
            frame.routes[axis] = asked[axis]
    for axis in (X, Y):
        if asked[axis] != NO_ROUTE:
            _rate_conditions(frame, axis)
