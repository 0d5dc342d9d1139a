"""Reads route 3's results from a solution, in kN, kN·m and mm."""

from collections.abc import Iterable, Iterator
from typing import Any

from kernels.constants import NORMAL, ROUTE_3, START
from kernels.pushover.displacement_control import PLATEAU
from kernels.pushover.records import Push, Way
from kernels.rules import ultimate_codes
from sweep.checks.pushover.member_tables import MemberTables, letter, pilotis
from sweep.checks.pushover.results import (
    CapacityRow,
    CurveRow,
    Limit,
    Mechanism,
    PushoverRow,
    Ultimate,
)
from sweep.checks.results import StoreyRow, Table, UltimateStoreyRow
from sweep.checks.solution import Solution
from sweep.checks.tables import KN
from sweep.model.directions import DIRECTIONS, Direction

_MECHANISMS: tuple[Mechanism, ...] = ("overall", "partial", "storey")
_LIMITS: tuple[Limit, ...] = ("mechanism", "drift", "brittle", "mechanism")


def _deciding(way: Way) -> Push:
    """The push that gives Qu; or the one that was lost."""
    return (
        way.limit
        if way.by_limit and way.collapse.ending != ultimate_codes.DIVERGED
        else way.collapse
    )


def _pushover(direction: Direction, way: Way) -> PushoverRow:
    lowest = (strut for strut in way.plane.struts if strut.column.place == 1)
    formed = way.collapse.ending == ultimate_codes.AT_MECHANISM and not (way.by_Qun or way.brittle)
    formed &= _deciding(way).factor >= (1 - PLATEAU) * way.collapse.factor
    return PushoverRow(
        direction,
        _MECHANISMS[int(way.mechanism)],
        "Qun" if way.by_Qun else "Ai",
        "mechanism" if formed else _LIMITS[int(_deciding(way).ending)],
        _deciding(way).ending != ultimate_codes.DIVERGED,
        KN * max(0.0, *(-strut.states[_deciding(way).index].moment[START] for strut in lowest)),
    )


def _curve(push: Push, storey: int) -> list[tuple[float, float]]:
    trace = push.traces[storey]
    steps = range(int(push.points))
    return [
        (0.0, 0.0),
        *((trace.curve[k], push.factors[k] * abs(trace.pattern) * KN) for k in steps),
    ]


def _whole_curve(way: Way, storey: int) -> list[tuple[float, float]]:
    """Under the Ai distribution, the push to the mechanism with the state at Qu put in."""
    if way.by_Qun or not way.by_limit or _deciding(way).ending == ultimate_codes.DIVERGED:
        return _curve(_deciding(way), storey)
    points, last = _curve(way.collapse, storey), _curve(way.limit, storey)[-1]
    before = [point for point in points if point[0] < last[0] and point[1] < last[1]]
    return [*before, last, *(point for point in points if point[0] > last[0])]


def _drift_at_capacity(push: Push, storey: int) -> float:
    """A mechanism is known by the step after it has formed."""
    points = _curve(push, storey)
    return points[-2 if push.ending == ultimate_codes.AT_MECHANISM else -1][0]


def _storeys(
    direction: Direction, way: Way, levels: list[str]
) -> Iterator[tuple[CapacityRow, CurveRow]]:
    for index, tier in enumerate(way.plane.tiers):
        if tier.storey.kind != NORMAL:
            continue
        own, (drift, shear) = way.storeys[index], zip(*_whole_curve(way, index), strict=True)
        capacity = CapacityRow(
            direction,
            levels[index],
            letter(own.frame_group),
            letter(own.wall_group),
            min(own.beta_u, 1.0),  # columns may push back against a rocking wall
            own.Ds,
            tier.Fs,
            tier.Fe,
            tier.Fs * tier.Fe,
            tier.Qud * KN,
            own.Qun * KN,
            own.Qu * KN,
            _drift_at_capacity(_deciding(way), index),
            own.Qun / own.Qu if own.Qu > 0 else float("inf"),
        )
        yield capacity, CurveRow(direction, levels[index], drift, shear)


def ultimate_of(solution: Solution) -> Ultimate | None:
    """Of the directions that are on route 3; None if none is."""
    model = solution.model
    if not model.ultimate or ROUTE_3 not in solution.frame.routes:
        return None
    levels, ways, storeys = model.building.study.level_names, {}, []
    for index, direction in enumerate(DIRECTIONS):
        # The study as written comes first, so that it is shown where a scenario is no worse.
        scenarios = [shaking.ways[index] for shaking in reversed(model.ultimate.cases)]
        if solution.frame.routes[scenarios[0].plane.axis] == ROUTE_3:
            rows = [list(_storeys(direction, solution.view(way), levels)) for way in scenarios]
            storeys += [max(own, key=lambda pair: pair[0].ratio) for own in zip(*rows, strict=True)]
            ratios = [max(capacity.ratio for capacity, _ in own) for own in rows]
            ways[direction] = scenarios[ratios.index(max(ratios))]
    views = {direction: solution.view(way) for direction, way in ways.items()}
    members = [MemberTables(solution, direction, way) for direction, way in ways.items()]
    return Ultimate(
        pushovers=Table(_pushover(direction, way) for direction, way in views.items()),
        storeys=Table(capacity for capacity, _ in storeys),
        curves=Table(curve for _, curve in storeys),
        members=Table(row for own in members for row in own.members()),
        joints=Table(row for own in members for row in own.joints()),
        pilotis=Table(pilotis(solution)),
    )


def with_capacities(rows: Iterable[StoreyRow], ultimate: Ultimate | None) -> Iterator[StoreyRow]:
    """A penthouse or a basement has no Qun, nor has an axis on another route: their figures are
    not numbers.
    """
    for row in rows:
        if not ultimate:
            yield row
            continue
        keys: dict[str, Any] = dict.fromkeys(UltimateStoreyRow.__annotations__, float("nan"))
        for own in sorted(ultimate.storeys, key=lambda own: own.ratio):
            if own.level == row.level:
                axis = own.direction[1].lower()
                keys |= {"Qud_kN": own.Qud_kN, f"Ds_{axis}": own.Ds, f"Fes_{axis}": own.Fes}
                keys |= {f"Qun_{axis}_kN": own.Qun_kN, f"Qu_{axis}_kN": own.Qu_kN}
        yield UltimateStoreyRow(**vars(row), **keys)
