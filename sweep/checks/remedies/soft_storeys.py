"""Where a storey is too soft, or sways under walls that stop: which walls, or how much stiffer."""

import math
from collections.abc import Iterator

from kernels.constants import X, Y
from kernels.rules.storeys import MIN_STIFFNESS_RATIO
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
from sweep.common.translation import Message
from sweep.model.building import Building
from sweep.model.plane import quarter_turns


def least_Rs(solution: Solution, axis: int, index: int) -> float:
    return float(min(each.storeys[index].Rs[axis] for each in solution.seismic_analyses()))


def stiffening_for(Rs: float, needed: float, storeys: int) -> float:
    """The factor f on one storey's stiffness that gives it the needed Rs. The mean rises too:
    needed = n·f·Rs/(n - Rs + f·Rs), from 令82条の6.
    """
    return needed * (storeys - Rs) / (Rs * (storeys - needed))


def _is_too_soft(solution: Solution, axis: int, level: int) -> bool:
    """Route 2 limits Rs. On route 3 it raises Qun, which matters if Qu then falls short."""
    if fails(solution, solution.frame.storeys[level].stiffness_ratio[axis]):
        return True
    ultimate = solution.model.ultimate
    if ultimate and fails(solution, solution.view(ultimate.design.capacity[level][axis])):
        return least_Rs(solution, axis, level) < MIN_STIFFNESS_RATIO
    return False


def _is_weak_piloti(solution: Solution, axis: int, level: int) -> bool:
    ultimate = solution.model.ultimate
    if not ultimate:
        return False
    checks = []
    for piloti in ultimate.cases[-1].structures[axis].pilotis:
        if piloti.storey == level:
            checks.append(ultimate.design.piloti[level][axis])
            for group in (column.spring.group for column in piloti.columns):
                checks += [group.piloti_axial, group.piloti_shear]
    return any(fails(solution, solution.view(check), rule=True) for check in checks)


def _walls_that_stop(solution: Solution, axis: int, index: int) -> tuple[Walls, Walls]:
    """The stacks that begin nearest above a storey, and the walls that would carry them down."""
    model = solution.model
    building = model.building
    storey = model.frame.storeys[index]
    heading = heading_of(solution, axis)
    walls = {
        run: wall
        for run, wall in model.skeleton.walls.items()
        if wall.columns and not quarter_turns(building.direction(run), heading) % 2
    }
    over = {k for k in storey.stack if k > index}
    above = [stack for stack in stacks(walls) if walls[stack[0]].storey.index in over]
    above = [stack for stack in above if not building.is_foundation(stack[0])]
    lowest = min((stack[0].level for stack in above), default=0)
    stopping = frozenset(run for stack in above if stack[0].level == lowest for run in stack)
    beneath = frozenset(
        run._replace(level=level)
        for run in stopping
        for level in range(max(building.supports.get(at, 0) for at in run.ends), lowest)
    )
    return stopping, beneath.difference(walls)


def _wall_remedy(building: Building, stopping: Walls, beneath: Walls) -> str:
    fields = {
        "names": wall_names(building, stopping),
        "levels": level_range(building, (run.level for run in stopping)),
    }
    if beneath and all(can_frame(building, run) for run in beneath):
        return Message(
            "Carry {names} down at {places}, or slit those walls on {levels}.",
            places=wall_places(building, beneath),
            **fields,
        )
    return Message(
        "Slit {names} at {places}, or give those walls columns and walls down to the foundation.",
        names=fields["names"],
        places=wall_places(building, stopping),
    )


def _is_softened_by(solution: Solution, walls: Walls, axis: int, index: int, Rs: float) -> bool:
    """Whether a storey would have this Rs without them. With no estimate, whether they stand
    directly on it.
    """
    if not can_estimate(solution):
        return min(walls).level == solution.model.frame.storeys[index].level + 1
    model = StoreyModel(solution)
    return model.stiffness_ratio(model.sway(axis, model.walls - walls), index) >= Rs


def _soft_storey(solution: Solution, axis: int, index: int) -> Iterator[str]:
    Rs = least_Rs(solution, axis, index)
    if not Rs > 0:
        return
    needed = MIN_STIFFNESS_RATIO / solution.frame.settings.ratio
    storeys = len(solution.model.frame.storeys[index].stack)
    stopping, beneath = _walls_that_stop(solution, axis, index)
    if stopping and _is_softened_by(solution, stopping, axis, index, min(needed, 1.5 * Rs)):
        remedy = _wall_remedy(solution.model.building, stopping, beneath)
    elif needed < storeys:
        factor = math.ceil(10 * stiffening_for(Rs, needed, storeys)) / 10
        remedy = Message(
            "Make that storey about {factor} times as stiff, with walls or larger columns, or "
            "the others less stiff.",
            factor=f"{factor:.1f}",
        )
    else:
        return
    yield Message(
        "Rs along {axis} is {Rs} on {level}, under {limit}. {remedy}",
        axis=AXIS_NAMES[axis],
        Rs=f"{Rs:.3f}",
        level=storey_name(solution, index),
        limit=f"{needed:.3g}",
        remedy=remedy,
    )


def soft_storeys(solution: Solution) -> Iterator[str]:
    """For each axis, each piloti that fails; or else the softest storey that does."""
    normal = normal_storeys(solution)
    for axis in (X, Y):
        pilotis = [index for index in normal if _is_weak_piloti(solution, axis, index)]
        soft = {k: least_Rs(solution, axis, k) for k in normal if _is_too_soft(solution, axis, k)}
        for index in pilotis:
            stopping, beneath = _walls_that_stop(solution, axis, index)
            if stopping:
                yield Message(
                    "{level} fails as a piloti along {axis}, under walls that stop. {remedy}",
                    level=storey_name(solution, index),
                    axis=AXIS_NAMES[axis],
                    remedy=_wall_remedy(solution.model.building, stopping, beneath),
                )
        if soft and not pilotis:
            yield from _soft_storey(solution, axis, min(soft, key=soft.__getitem__))
