"""Where Re is over its limit: which side is too stiff, and what would balance it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kernels.constants import X, Y
from kernels.rules import ranks, storeys
from kernels.rules.walls import MAX_OPENING, opening_ratio
from sweep.checks.remedies.failures import (
    AXIS_NAMES,
    fails,
    heading_of,
    level_range,
    normal_storeys,
    storey_name,
    wall_names,
    wall_places,
)
from sweep.checks.remedies.storey_model import StoreyModel, Walls, can_estimate, can_frame, stacks
from sweep.checks.solution import Solution
from sweep.common.translation import Message, joined
from sweep.model.plane import cross, quarter_turns

MARGIN = 0.8  #: the share of the limit that is aimed at, as the result is an estimate
MAX_STACKS = 6  #: of walls that are added or slit
STIFFENING = tuple(tenths / 10 for tenths in range(11, 26))  #: what sizes can do for one frame


class Change(NamedTuple):
    Re: float  #: estimated
    walls: Walls  #: added, or slit


class _Balancer:
    """Tries changes to the walls and frames along one axis."""

    def __init__(self, solution: Solution, model: StoreyModel, axis: int, limit: float) -> None:
        self.solution = solution
        self.model = model
        self.building = model.building
        self.axis = axis
        self.aim = MARGIN * limit
        self.across = model.sway(1 - axis, model.walls)
        before = model.eccentricity_ratio(1 - axis, self.across, model.sway(axis, model.walls))
        self.limit_across = max(limit, 1.1 * before)

    def tried(self, changed: Walls) -> Change:
        """A slit lessens KR, so Re along the other axis counts too if it grows past the limit."""
        model = self.model
        along = model.sway(self.axis, model.walls ^ changed)
        Re = model.eccentricity_ratio(self.axis, along, self.across)
        other = model.eccentricity_ratio(1 - self.axis, self.across, along)
        return Change(max(Re, other) if other > self.limit_across else Re, changed)

    def _one_by_one(self, start: Walls, choices: Sequence[Walls]) -> Iterator[Change]:
        """The best choice each time, even if Re rises: the next may balance it."""
        change = self.tried(start)
        for _ in range(MAX_STACKS):
            yield change
            left = [choice for choice in choices if not choice & change.walls]
            if change.Re <= self.aim or not left:
                return
            unlike = {self._likeness(choice): choice for choice in reversed(left)}
            trials = (self.tried(change.walls | choice) for choice in unlike.values())
            change = min(trials, key=lambda trial: trial.Re)
        yield change

    def _likeness(self, walls: Walls) -> frozenset[tuple[object, ...]]:
        """Of choices that are alike, only the first is tried."""
        building = self.building
        return frozenset(
            (run.line, run.level, building.length(run), building.walls.get(run)) for run in walls
        )

    def _least(self, changes: Sequence[Change]) -> Change:
        """The fewest walls that reach the aim; failing that, that come near the least Re."""
        enough = max(self.aim, 1.1 * min(change.Re for change in changes))
        good = (change for change in changes if change.Re <= enough)
        return min(good, key=lambda change: (len(change.walls), change.Re))

    def _free_spans(self) -> list[Walls]:
        """For each span, the walls that would make it a shear wall from the foundation up.
        A span that has large openings in any storey is left alone.
        """
        model = self.model
        under = (run.below for run in self.building.girders if run.axis == self.axis)
        normal = (run for run in under if run.level <= model.normal[-1])
        framed = (run for run in normal if can_frame(self.building, run))
        windows = {
            run
            for run, wall in self.solution.model.skeleton.walls.items()
            if opening_ratio(wall.opening_area, wall.length, wall.storey.floor_height) > MAX_OPENING
        }
        grounded = (frozenset(stack) for stack in stacks(framed) if stack[0].level == 0)
        return [new for stack in grounded if (new := stack - model.walls) and not new & windows]

    def added(self) -> Change:
        """One wall overwhelms a bare frame, so a pair on the outer lines is also tried."""
        spans = self._free_spans()
        changes = list(self._one_by_one(frozenset(), spans))
        if spans and changes[-1].Re > self.aim:
            tallest = [span for span in spans if len(span) == max(map(len, spans))]
            first, last = (of(tallest, key=lambda span: min(span).line) for of in (min, max))
            changes += self._one_by_one(first | last, spans)
        return self._least(changes)

    def slit(self) -> Change:
        """Whole stacks, so that no wall is left standing on a slit one."""
        walls = [run for run in self.model.walls if run.axis == self.axis]
        every = [frozenset(stack) for stack in stacks(walls)]
        changes = [*self._one_by_one(frozenset(), every), self.tried(frozenset(walls))]
        return self._least(changes)

    def stiffening(self, line: int, levels: Sequence[int]) -> tuple[float, float] | None:
        """The least factor on one bare frame's stiffness that is enough, and Re with it."""
        model = self.model
        if any(run.axis == self.axis and run.level in levels for run in model.walls):
            return None
        for factor in STIFFENING:
            along = model.sway(self.axis, model.walls, {(line, level): factor for level in levels})
            if (Re := model.eccentricity_ratio(self.axis, along, self.across)) <= self.aim:
                return factor, Re
        return None


def _over_limit(solution: Solution, axis: int) -> tuple[float, dict[int, float]]:
    """The limit on Re along an axis, and Re in each storey that fails it."""
    ultimate = solution.model.ultimate
    normal = normal_storeys(solution)
    is_route_2 = storeys.is_route_2(solution.frame.routes[axis])
    if is_route_2 or not ultimate:
        limit = storeys.MAX_ECCENTRICITY * solution.frame.settings.ratio
        checks = {k: solution.frame.storeys[k].eccentricity[axis] for k in normal}
    else:  # route 3 has no limit, but twist lowers Qu while Fe raises Qun
        limit = ranks.MAX_ECCENTRICITY
        checks = {k: solution.view(ultimate.design.capacity[k][axis]) for k in normal}
    failing = (k for k, check in checks.items() if fails(solution, check))
    found = {k: solution.frame.storeys[k].eccentricity[axis].demand for k in failing}
    return limit, {k: Re for k, Re in found.items() if math.isfinite(Re) and Re > limit}


def _sides(solution: Solution, axis: int, index: int) -> tuple[int, int, int]:
    """The grid's axis that a storey's frames along the force are numbered on, and their outermost
    lines: that on the side of the centre of rigidity, and the other.
    """
    building = solution.model.building
    worst = max(solution.seismic_analyses(), key=lambda each: each.storeys[index].Re[axis])
    heading = heading_of(solution, axis)
    across = 1 - quarter_turns(heading, building.bearing) % 2
    columns = solution.model.skeleton.columns.items()
    lines = [at[across] for (_, at), column in columns if column.storey.index == index]
    rigidity, load = worst.storeys[index].rigidity, worst.loading.storeys[index].resultant
    rising = building.bearing * (1j if across == Y else 1)
    if cross(heading, complex(*rigidity) - complex(*load)) * cross(heading, rising) < 0:
        return across, min(lines), max(lines)
    return across, max(lines), min(lines)


def _ways(
    balancer: _Balancer, limit: float, Re: float, line: int, levels: list[int]
) -> Iterator[str]:
    """Those that meet the limit; if none does, those that halve Re."""
    building = balancer.building
    added, slit = balancer.added(), balancer.slit()
    stiffening = balancer.stiffening(line, levels)
    is_met = stiffening or any(change.walls and change.Re <= limit for change in (added, slit))
    enough = limit if is_met else Re / 2
    if stiffening:
        yield Message(
            "make the frame on {line} about {factor} times as stiff on {levels} (Re about {Re})",
            line=building.lines.names[1 - balancer.axis][line],
            factor=f"{stiffening[0]:.1f}",
            levels=level_range(building, levels),
            Re=f"{stiffening[1]:.2f}",
        )
    if added.walls and added.Re <= enough:
        yield Message(
            "add shear walls {t} thick at {places} (Re about {Re})",
            t=f"{balancer.model.thickness:g}",
            places=wall_places(building, added.walls),
            Re=f"{added.Re:.2f}",
        )
    if slit.walls and slit.Re <= enough:
        yield Message(
            "slit {names} at {places} (Re about {Re})",
            names=wall_names(building, slit.walls),
            places=wall_places(building, slit.walls),
            Re=f"{slit.Re:.2f}",
        )


def eccentric_storeys(solution: Solution) -> Iterator[str]:
    """One note for each axis, on its worst storey."""
    model = None
    for axis in (X, Y):
        limit, failing = _over_limit(solution, axis)
        if not failing:
            continue
        index = max(failing, key=failing.__getitem__)
        across, stiff, flexible = _sides(solution, axis, index)
        names = solution.model.building.lines.names[across]
        ways: list[str] = [
            Message("stiffen the frames or add walls towards {line}", line=names[flexible])
        ]
        if can_estimate(solution):
            model = model or StoreyModel(solution)
            alike = [k for k in failing if _sides(solution, axis, k)[-1] == flexible]
            levels = list(range(min(alike), max(alike) + 1))
            balancer = _Balancer(solution, model, axis, limit)
            ways = list(_ways(balancer, limit, failing[index], flexible, levels)) or ways
        others = (Message("or {way}", way=way) for way in ways[1:])
        yield Message(
            "Re along {axis} is {Re} on {level}, over {limit}: the side towards {line} is too "
            "stiff. To balance it, {ways}.",
            axis=AXIS_NAMES[axis],
            Re=f"{failing[index]:.3f}",
            level=storey_name(solution, index),
            limit=f"{limit:.3g}",
            line=names[stiff],
            ways=joined(", ", [ways[0], *others]),
        )
