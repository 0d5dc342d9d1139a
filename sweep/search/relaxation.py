"""Which bounds to relax when nothing passes. The advice is a design, found beyond the bounds and
checked, with as little outside them as would still pass.
"""

import time
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.constants import COST, FIGURES, PASSED, VIOLATION
from kernels.runtime.runner import Choices, Figures
from sweep.checks.design import check
from sweep.common.errors import StudyError
from sweep.lowering.model import Model
from sweep.model.building import Building
from sweep.model.edits import with_settings
from sweep.model.placement import place_members
from sweep.model.study import Limits
from sweep.model.variables import Value
from sweep.runs.confirmation import confirmed
from sweep.runs.results import Design, Relaxation
from sweep.search.wider_space import SIZES, Widened, widen
from sweep.space.variants import Space

ROUNDS = 25  #: of each descent
SECOND_THOUGHTS = 12
CHUNK = 64  #: designs between two looks at the clock
FEW_CHANGES = 2
STRIDES = (1, -1, 2, -2, 4, -4, 8)
#: Limits that no variable can stand for: the check that each makes, and the value that lifts it.
_RULES = {
    "max_depth": ("buildability.max_depth", None),
    "max_sections": ("buildability.sections", None),
    "equal_depth": ("buildability.equal_depth", "none"),
}
Choice = NDArray[np.int16]
Box = tuple[Choice, Choice]  #: the least and the greatest index of each variable


class Advice(NamedTuple):
    relaxed: Design | None = None
    changes: tuple[Relaxation, ...] = ()
    toml: str = ""  #: the relaxed design, as a study

    def keeps_to(self, space: Space) -> bool:
        """Whether its design goes beyond no bound but those that the program itself derived.

        A thickness is never reduced: sound, fire and conduits set it, and they are not checked.
        """
        derived = {variable.what for variable in space.variables if space.derived}
        for change in self.changes:
            what = change.variable.partition(" ")[0]
            thinner = what.endswith(".t") and float(change.value) < float(change.bound)
            if what not in derived or thinner:
                return False
        return self.relaxed is not None


def _moves(widened: Sequence[Widened]) -> Choices:
    """Each variable alone; then those of one key, family or level together, and all sizes."""
    sets = defaultdict[object, list[int]](list)
    for index, variable in enumerate(each.variable for each in widened):
        first = variable.targets[0]
        sets[index].append(index)
        if first.what.partition(".")[2] in SIZES:
            stack, floor = (first.what, first.name), (first.what, first.level)
            for key in (first.what, first.family, stack, floor, "all"):
                sets[key].append(index)
    members = dict.fromkeys(map(tuple, sets.values()))
    return np.array([np.isin(np.arange(len(widened)), own) for own in members], np.int16)


class _OutOfTimeError(Exception):
    pass


class _Search:
    def __init__(
        self, building: Building, model: Model, widened: Sequence[Widened], deadline: float
    ) -> None:
        self.deadline = deadline
        self.widened, self.moves = widened, _moves(widened)
        self.model = Model(building, model.method, [each.variable for each in widened])
        self.model.compile()
        self.own = [[each.variable.values.index(v) for v in each.own] for each in widened]
        self.bounds: Box = (
            np.array([min(own) for own in self.own], np.int16),
            np.array([max(own) for own in self.own], np.int16),
        )

    def boxes(self) -> Iterator[Box]:
        """From the mildest advice to the gravest: the bounds as they are, wider ranges, the
        sizes that are held, and last the limits.
        """
        low, high = self.bounds
        last = np.array([len(each.variable.values) - 1 for each in self.widened], np.int16)
        sized = np.array([not each.is_limit for each in self.widened])
        varied = np.array([each.varied for each in self.widened])
        for free in (np.zeros_like(sized), varied & sized, sized, np.ones_like(sized)):
            yield np.where(free & sized, 0, low), np.where(free, last, high)

    def _evaluate(self, tries: Choices) -> Figures:
        figures, workspace = [np.empty((0, len(FIGURES)))], self.model.workspace()
        for first in range(0, len(tries), CHUNK):
            if time.monotonic() > self.deadline:
                raise _OutOfTimeError
            figures.append(self.model.evaluate(tries[first : first + CHUNK], workspace))
        return np.concatenate(figures)

    def _ranked(self, tries: Choices) -> tuple[Choices, NDArray[np.float64]]:
        tries = np.unique(tries, axis=0)
        figures = self._evaluate(tries)
        order = np.lexsort((figures[:, COST], figures[:, VIOLATION]))
        return tries[order], figures[order]

    def descend(self, choice: Choice, box: Box) -> tuple[Choice, bool]:
        """Towards less violation; also says whether the end passes."""
        _, (figures,) = self._ranked(choice[None])
        for _ in range(ROUNDS):
            if figures[PASSED]:
                break
            steps = np.concatenate([stride * self.moves for stride in STRIDES])
            tries, found = self._ranked(np.clip(choice + steps, *box))
            helpful = tries[found[:, VIOLATION] < figures[VIOLATION] - 1e-6]
            if not len(helpful):
                break
            tries, found = self._ranked(_together(choice, helpful))
            choice, figures = tries[0], found[0]
        return choice, bool(figures[PASSED])

    def draw_back(self, choice: Choice, goal: Choice) -> Choice:
        """Step towards `goal` for as long as the design still passes."""
        while True:
            tries = np.unique(choice + self.moves * np.sign(goal - choice), axis=0)
            tries = tries[self._evaluate(tries)[:, PASSED] == 1]
            tries = _together(
                choice, tries[np.argsort(abs(tries - goal).sum(axis=1), kind="stable")]
            )
            tries = tries[self._evaluate(tries)[:, PASSED] == 1]
            if (tries[-1] == choice).all():
                return choice
            choice = tries[-1]

    def _do_without(self, choice: Choice, box: Box) -> Choice:
        """A descent strays. Put variables back in bounds, and see if the rest can make up."""
        strays = choice != np.clip(choice, *self.bounds)
        sets = [own for own in self.moves[::-1] > 0 if strays[own].all()]
        for own in sets[:SECOND_THOUGHTS]:
            free = (choice != np.clip(choice, *self.bounds)) & ~own
            narrower = (
                np.where(free, box[0], self.bounds[0]),
                np.where(free, box[1], self.bounds[1]),
            )
            other, passed = self.descend(np.clip(choice, *narrower), narrower)
            choice = other if passed else choice
        return choice

    def passing_near(self, start: Choice) -> Choice | None:
        """When time runs out, it is the last passing design, if there has been one."""
        choice, found = start, None
        with suppress(_OutOfTimeError):
            for box in self.boxes():
                choice, passed = self.descend(choice, box)
                if passed:
                    found = choice
                    found = self.draw_back(found, np.clip(found, *self.bounds))
                    found = self._do_without(found, box)
                    found = self.draw_back(found, np.clip(found, *self.bounds))
                    return self.draw_back(found, start)
        return found

    def changes(self, choice: Choice) -> Iterator[Relaxation]:
        for each, own, index in zip(self.widened, self.own, choice.tolist(), strict=True):
            if index not in own:
                values, bound = each.variable.values, min(own, key=lambda k: abs(k - index))
                yield Relaxation(each.variable.label, values[bound], values[index], each.varied)


def _together(choice: Choice, tries: Choices) -> Choices:
    """The first try; the first two at once; and so on, leaving out those that overlap."""
    combined = [choice]
    for each in tries:
        changed = each != choice
        if changed.any() and (combined[-1] == choice)[changed].all():
            combined.append(np.where(changed, each, combined[-1]))
    return np.array(combined[1:] or combined)


def _lifted(building: Building) -> Iterator[Building]:
    """The building as it is; then without its caps and equal depths, if it has any."""
    yield building
    limits = building.study.limits
    if any(getattr(limits, key) != Limits.model_fields[key].default for key in _RULES):
        lifted = {key: () if key == "max_depth" else value for key, (_, value) in _RULES.items()}
        study = building.study.model_copy(update={"limits": limits.model_copy(update=lifted)})
        yield place_members(study)


def _broken_rules(space: Space, choice: Sequence[int], model: Model) -> Iterator[Relaxation]:
    study = with_settings(space.study_at(choice), analysis={"method": model.method})
    failures = sorted(
        (row for row in check(study).checks if not row.passed), key=lambda r: r.demand
    )
    for key, (name, lifting) in _RULES.items():
        needs = {round(row.capacity): round(row.demand) for row in failures if row.check == name}
        pairs = [(getattr(study.limits, key), lifting)] if needs and lifting else needs.items()
        yield from (Relaxation(f"limits.{key}", bound, value, False) for bound, value in pairs)


def _advice(model: Model, nearest: Mapping[str, Value], deadline: float) -> Advice:
    widened = widen(model)
    variables = tuple(each.variable for each in widened)
    values = (nearest[each.variable.label] if each.varied else each.own[0] for each in widened)
    start = np.array([v.values.index(x) for v, x in zip(variables, values, strict=True)], np.int16)
    for building in _lifted(model.building):
        search = _Search(building, model, widened, deadline)
        if (choice := search.passing_near(start)) is None:
            continue
        try:
            design, text = confirmed(
                Space(building, variables, False), choice.tolist(), model.method
            )
        except StudyError:
            continue
        if design.passed:
            rules = _broken_rules(Space(model.building, variables, False), choice.tolist(), model)
            changes = (*search.changes(choice), *rules)
            shown = {*nearest, *(change.variable for change in changes)}
            kept = {**nearest} | {k: value for k, value in design.values.items() if k in shown}
            return Advice(replace(design, values=kept), changes, text)
    return Advice()


def advise(space: Space, model: Model, nearest: Design, seconds: float) -> Advice:
    """Groups that share a variable may need to differ, as they do to mend eccentricity. So where
    wider ranges do not readily help, each group of the nearest design is also tried by itself.
    """
    assert nearest.check
    deadline = time.monotonic() + seconds
    found = _advice(model, nearest.values, deadline)
    shared = any(len(variable.targets) > 1 for variable in model.variables)
    if not shared or found.keeps_to(space) or (found.relaxed and len(found.changes) <= FEW_CHANGES):
        return found
    apart = _advice(
        Model(place_members(nearest.check.study), model.method), nearest.values, deadline
    )
    if apart.keeps_to(space):
        return apart
    return min(
        found, apart, key=lambda own: own.relaxed.quantities.cost_jpy if own.relaxed else np.inf
    )
