"""Why `auto` passed over each route, and how much wall a route's area formula lacks."""

import math
from collections.abc import Iterator

from kernels.checks.routes import shape_ratio
from kernels.constants import ANY_ROUTE, END, ROUNDING, ROUTE_1, ROUTE_2_1, ROUTE_2_2, X, Y
from kernels.rules import storeys as rules
from sweep.checks.remedies.failures import AXIS_NAMES, normal_storeys, storey_name
from sweep.checks.remedies.storey_model import USUAL_THICKNESS
from sweep.checks.remedies.wall_length import route_1_passed_over
from sweep.checks.solution import Solution
from sweep.common.translation import Message, joined
from sweep.lowering.materials import ROUTES

WALL_WEIGHT = 24e-6  #: N/mm³


def _wall_lacking(solution: Solution, route: int, axis: int, index: int) -> int:
    """The clear length of wall of the usual thickness, in whole metres, that meets the formula.
    The wall is taken up to the roof, and its own weight adds to W.
    """
    frame = solution.frame
    storey = frame.storeys[index]
    area = storey.areas[route][axis]
    above = (frame.storeys[k] for k in storey.stack if k >= index)
    heights = {each.level: each.floor_height for each in above}
    weight = WALL_WEIGHT * (sum(heights.values()) - storey.floor_height / 2)
    per_weight = area.demand / solution.analyses()[1].loading.storeys[index].weight
    strength = rules.route_strength(route, 1.0, 0.0, storey.levels[END].concrete.Fc)
    net = max(strength - per_weight * weight, strength / 2)
    return math.ceil((area.demand - area.capacity) / net / USUAL_THICKNESS / 1000)


def _short_of_area(solution: Solution, route: int, axis: int) -> dict[int, float]:
    """The ratio of each storey that misses the route's formula."""
    storeys = solution.frame.storeys
    ratios = {k: storeys[k].areas[route][axis].ratio for k in normal_storeys(solution)}
    return {index: ratio for index, ratio in ratios.items() if ratio > 1 + ROUNDING}


def missing_walls(solution: Solution) -> Iterator[str]:
    """For a route that the study names."""
    for axis in (X, Y):
        route = int(solution.frame.routes[axis])
        if solution.frame.wall_type and ROUTE_1 < route <= ROUTE_2_2:
            route = ROUTE_1  # whose formula it must also meet
        if not ROUTE_1 <= route <= ROUTE_2_2:
            continue
        is_allowed = shape_ratio(solution.frame.settings, route, axis) <= 1 + ROUNDING
        if is_allowed and (short := _short_of_area(solution, route, axis)):
            lengths = (
                f"{storey_name(solution, k)} {_wall_lacking(solution, route, axis, k)} m"
                for k in short
            )
            yield Message(
                "Route {route} needs more shear wall along {axis}. At {t} thick, clear of columns "
                "and openings, add about: {lengths}.",
                route=ROUTES[route],
                axis=AXIS_NAMES[axis],
                t=f"{USUAL_THICKNESS:g}",
                lengths=", ".join(lengths),
            )


def _shape_missed(solution: Solution, route: int, axes: list[int]) -> Iterator[str]:
    settings = solution.frame.settings
    tallest = rules.ROUTE_1_HEIGHT if route == ROUTE_1 else rules.ROUTE_2_HEIGHT
    if settings.overall_height / tallest > 1 + ROUNDING:
        yield Message(
            "the height is {height} m, over {limit} m",
            height=f"{settings.overall_height / 1000:g}",
            limit=f"{tallest / 1000:g}",
        )
    for axis in axes if route != ROUTE_1 else ():
        if settings.aspects[axis] / rules.ROUTE_2_ASPECT > 1 + ROUNDING:
            yield Message(
                "height over width along {axis} is {aspect}, over {limit}",
                axis=AXIS_NAMES[axis],
                aspect=f"{settings.aspects[axis]:.2f}",
                limit=f"{rules.ROUTE_2_ASPECT:g}",
            )


def _area_missed(solution: Solution, route: int, axis: int) -> Iterator[str]:
    if short := _short_of_area(solution, route, axis):
        index = max(short, key=short.__getitem__)
        yield Message(
            "{level} has {share} % of the wall and column area along {axis} (it lacks about "
            "{length} m of wall {t} thick)",
            level=storey_name(solution, index),
            share=math.floor(100 / short[index]),
            axis=AXIS_NAMES[axis],
            length=_wall_lacking(solution, route, axis, index),
            t=f"{USUAL_THICKNESS:g}",
        )


def _balance_missed(solution: Solution, axis: int) -> Iterator[str]:
    """Rs and Re, each in its worst storey. Off route 2, their checks keep only their figures."""
    ratio = solution.frame.settings.ratio
    storeys = {
        storey_name(solution, k): solution.frame.storeys[k] for k in normal_storeys(solution)
    }
    Rs, level = min((s.stiffness_ratio[axis].capacity, name) for name, s in storeys.items())
    if not (ratio + ROUNDING) * Rs >= rules.MIN_STIFFNESS_RATIO:
        yield Message(
            "Rs along {axis} is {Rs} on {level}, under {limit}",
            axis=AXIS_NAMES[axis],
            Rs=f"{Rs:.3f}",
            level=level,
            limit=f"{rules.MIN_STIFFNESS_RATIO / ratio:.3g}",
        )
    found = {name: storey.eccentricity[axis].demand for name, storey in storeys.items()}
    undefined = [name for name, Re in found.items() if not math.isfinite(Re)]
    level = max(found, key=found.__getitem__)
    if undefined:
        yield Message(
            "Re along {axis} is undefined on {level}", axis=AXIS_NAMES[axis], level=undefined[0]
        )
    elif found[level] / rules.MAX_ECCENTRICITY > ratio + ROUNDING:
        yield Message(
            "Re along {axis} is {Re} on {level}, over {limit}",
            axis=AXIS_NAMES[axis],
            Re=f"{found[level]:.3f}",
            level=level,
            limit=f"{rules.MAX_ECCENTRICITY * ratio:.3g}",
        )


def _conditions_missed(solution: Solution, route: int, axes: list[int]) -> list[str]:
    """Where the shape rules a route out, nothing else matters."""
    if missed := list(_shape_missed(solution, route, axes)):
        return missed
    for axis in axes:
        missed += _area_missed(solution, route, axis)
        if route != ROUTE_1:
            missed += _balance_missed(solution, axis)
    return missed


def routes_passed_over(solution: Solution) -> Iterator[str]:
    frame = solution.frame
    if frame.wall_type:
        yield from route_1_passed_over(solution)
        return
    automatic = [axis for axis in (X, Y) if frame.settings.routes[axis] == ANY_ROUTE]
    reasons = {
        route: _conditions_missed(solution, route, axes)
        for route in range(ROUTE_1, ROUTE_2_2 + 1)
        if (axes := [axis for axis in automatic if frame.routes[axis] > route])
    }
    names = {route: ROUTES[route] for route in reasons}
    if ROUTE_2_2 in reasons and reasons[ROUTE_2_1] == reasons[ROUTE_2_2]:
        del names[ROUTE_2_2]
        names[ROUTE_2_1] = "2"
    for route, name in names.items():
        yield Message(
            '"auto" passed over route {route}: {reasons}.',
            route=name,
            reasons=joined("; ", reasons[route]),
        )
