"""Reads route 3's results from a solution, in kN, kN·m and mm."""

from collections.abc import Iterable, Iterator
from typing import Any

from kernels.constants import END, NORMAL, ROUTE_3, START, X, Y
from kernels.pushover.displacement_control import PLATEAU
from kernels.pushover.records import Push, Pushover
from kernels.pushover.steps import PushoverCase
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
from sweep.lowering.model import Model
from sweep.model.directions import DIRECTIONS, Direction

_MECHANISMS: tuple[Mechanism, ...] = ("overall", "partial", "storey")
_LIMITS: tuple[Limit, ...] = ("mechanism", "drift", "brittle", "mechanism", "mechanism")


def _deciding(pushover: Pushover, storey: int) -> Push:
    """The push that gives a storey's Qu; or the one that was lost."""
    pushes = [pushover.collapse]
    pushes += [pushover.limit] if pushover.by_limit else []
    pushes += [pushover.Qun_push] if pushover.by_Qun else []
    for push in pushes:
        if push.ending == ultimate_codes.DIVERGED:
            return push
    if pushover.capacities[storey].by_Qun:
        return pushover.Qun_push
    return pushover.limit if pushover.by_limit else pushover.collapse


def _normal_storeys(pushover: Pushover) -> list[int]:
    return [k for k, own in enumerate(pushover.structure.storeys) if own.storey.kind == NORMAL]


def _ratio(pushover: Pushover, storey: int) -> float:
    found = pushover.capacities[storey]
    return found.Qun / found.Qu if found.Qu > 0 else float("inf")


def _pushover(direction: Direction, pushover: Pushover) -> PushoverRow:
    structure = pushover.structure
    lowest = (spring for spring in structure.springs if spring.column.nodes[START].supported)
    push = _deciding(pushover, max(_normal_storeys(pushover), key=lambda k: _ratio(pushover, k)))
    formed = pushover.collapse.ending == ultimate_codes.AT_MECHANISM
    formed &= not (push.own_curve or pushover.brittle)
    formed &= push.factor >= (1 - PLATEAU) * pushover.collapse.factor
    return PushoverRow(
        direction,
        _MECHANISMS[int(pushover.mechanism)],
        "Qun" if pushover.by_Qun else "Ai",
        "mechanism" if formed else _LIMITS[int(push.ending)],
        push.ending != ultimate_codes.DIVERGED,
        KN * max(0.0, *(-spring.states[push.index].moment[START] for spring in lowest)),
        brittle_removed=bool(structure.reduced),
    )


def _curve(push: Push, storey: int) -> list[tuple[float, float]]:
    history = push.histories[storey]
    steps = range(int(push.points))
    return [
        (0.0, 0.0),
        *((history.curve[k], push.factors[k] * abs(history.pattern) * KN) for k in steps),
    ]


def _whole_curve(pushover: Pushover, storey: int) -> list[tuple[float, float]]:
    """The push to the mechanism with the state at Qu put in, unless Qu lies on another curve."""
    push = _deciding(pushover, storey)
    if push.own_curve or not push.limited or push.ending == ultimate_codes.DIVERGED:
        return _curve(push, storey)
    points = _curve(pushover.collapse, storey)
    last = _curve(pushover.limit, storey)[-1]
    before = [point for point in points if point[0] < last[0] and point[1] < last[1]]
    return [*before, last, *(point for point in points if point[0] > last[0])]


def _drift_at_capacity(push: Push, storey: int) -> float:
    """A mechanism is known by the step after it has formed."""
    points = _curve(push, storey)
    return points[-2 if push.ending == ultimate_codes.AT_MECHANISM else -1][0]


def _twist_at_edge(pushover: Pushover, push: Push, index: int) -> float:
    """What twist adds to a storey's drift angle at its furthest column, over that angle."""
    storey = pushover.structure.storeys[index]
    heading = pushover.structure.heading
    history = push.histories[index]
    places = (column.nodes[END].position for column in storey.storey.columns)
    arms = (at[X] * heading.sin - at[Y] * heading.cos - storey.arm for at in places)
    twist = (1 - 2 * push.sense) * history.twist * storey.storey.per_drift_height
    return max(twist * arm for arm in arms) / history.drift if history.drift else 0.0


def _storeys(
    direction: Direction, pushover: Pushover, model: Model
) -> Iterator[tuple[CapacityRow, CurveRow]]:
    for index in _normal_storeys(pushover):
        storey = pushover.structure.storeys[index]
        found = pushover.capacities[index]
        level = model.study.level_names[storey.storey.level]
        floor = model.ledger.places[int(storey.storey.at)]
        push = _deciding(pushover, index)
        at_capacity = _drift_at_capacity(push, index)
        drift, shear = zip(*_whole_curve(pushover, index), strict=True)
        capacity = CapacityRow(
            direction,
            level,
            letter(found.frame_group),
            letter(found.wall_group),
            min(found.beta_u, 1.0),  # columns may push back against a rocking wall
            found.Ds,
            storey.Fs,
            storey.Fe,
            storey.Fs * storey.Fe,
            storey.Qud * KN,
            found.Qun * KN,
            found.Qu * KN,
            at_capacity,
            _ratio(pushover, index),
            floor=floor,
            distribution="Qun" if found.by_Qun else "Ai",
            max_drift=at_capacity * (1 + _twist_at_edge(pushover, push, index)),
        )
        yield capacity, CurveRow(direction, level, drift, shear, floor=floor)


def _counting(solution: Solution, case: PushoverCase, index: int) -> Pushover:
    """A direction's pushover, or the second that stands for it."""
    first = case.pushovers[index]
    return case.seconds[index].second if solution.view(first).superseded else first


def ultimate_of(solution: Solution) -> Ultimate | None:
    """Of the directions that are on route 3; None if none is."""
    model = solution.model
    if not model.ultimate or ROUTE_3 not in solution.frame.routes:
        return None
    pushovers = []
    members = []
    storeys = []
    for index, direction in enumerate(DIRECTIONS):
        # The study as written comes first, so that it is shown where a scenario is no worse.
        cases = list(reversed(model.ultimate.cases))
        scenarios = [_counting(solution, case, index) for case in cases]
        if solution.frame.routes[scenarios[0].structure.axis] == ROUTE_3:
            rows = [list(_storeys(direction, solution.view(own), model)) for own in scenarios]
            storeys += [
                max(pairs, key=lambda pair: pair[0].ratio) for pairs in zip(*rows, strict=True)
            ]
            ratios = [max(capacity.ratio for capacity, _ in pairs) for pairs in rows]
            worst = ratios.index(max(ratios))
            pushovers.append(_pushover(direction, solution.view(scenarios[worst])))
            first = cases[worst].pushovers[index]
            members.append(MemberTables(solution, direction, scenarios[worst], first))
    return Ultimate(
        pushovers=Table(pushovers),
        storeys=Table(capacity for capacity, _ in storeys),
        curves=Table(curve for _, curve in storeys),
        members=Table(row for tables in members for row in tables.members()),
        joints=Table(row for tables in members for row in tables.joints()),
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
        for capacity in sorted(ultimate.storeys, key=lambda capacity: capacity.ratio):
            if (capacity.level, capacity.floor) == (row.level, row.floor):
                axis = capacity.direction[1].lower()
                keys |= {
                    "Qud_kN": capacity.Qud_kN,
                    f"Ds_{axis}": capacity.Ds,
                    f"Fes_{axis}": capacity.Fes,
                    f"Qun_{axis}_kN": capacity.Qun_kN,
                    f"Qu_{axis}_kN": capacity.Qu_kN,
                }
        yield UltimateStoreyRow(**vars(row), **keys)
