"""Looks for any design that passes, in ever wider bounds, and then draws it back towards them.

A fault of the layout, such as eccentricity, yields to sizes only when they are absurd. Where there
is one, the search keeps to usual sizes, uses no floor as a counterweight, and gives up early.
"""

import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.constants import COST, FIGURES, PASSED, ROUNDING, VIOLATION
from kernels.runtime.runner import Choices, Figures
from sweep.lowering.model import Model
from sweep.model.building import Building
from sweep.model.check_kinds import CHECKS
from sweep.runs.results import Relaxation
from sweep.search.wider_space import SIZES, Widened

ROUNDS = 25  #: of each descent
MAX_RESTORED = 12  #: sets of variables that are tried back within their bounds
CHUNK = 64  #: designs between two looks at the clock
STRIDES = (1, -1, 2, -2, 4, -4, 8)  #: the lengths of a move, in places along a list
MIN_GAIN = 0.1  #: the share of the violation that each round must remove, against the layout
#: The checks that walls, the plan or the foundations decide more than the members' sizes do.
LAYOUT_CHECKS = frozenset(
    {
        "storey.eccentricity",
        "storey.stiffness_ratio",
        "storey.piloti",
        "storey.overturning",
        "route.area",
        "pile.uplift",
        "pile.ultimate_uplift",
        "pile.spacing",
        "soil.liquefaction",
        "soil.buoyancy",
        "soil.foundation_type",
        "soil.lift_off",
        "soil.overall_bearing",
        "soil.settlement",
        "soil.sliding",
        "footing.overlap",
        "footing.uplift",
        "footing.ultimate_bearing",
    }
)
SHAPE_CHECKS = frozenset({"route.height", "route.aspect"})  #: no size has any part in these
Choice = NDArray[np.int16]


class Box(NamedTuple):
    """The least and the greatest index of each variable."""

    low: Choice
    high: Choice

    def within(self, other: "Box") -> "Box":
        return Box(np.clip(self.low, *other), np.clip(self.high, *other))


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
    distinct = dict.fromkeys(map(tuple, sets.values()))
    return np.array([np.isin(np.arange(len(widened)), members) for members in distinct], np.int16)


class _OutOfTimeError(Exception):
    pass


class FeasibilitySearch:
    def __init__(
        self, building: Building, model: Model, widened: Sequence[Widened], deadline: float
    ) -> None:
        self.deadline = deadline
        self.widened = widened
        self.moves = _moves(widened)
        self.model = Model(building, model.method, [each.variable for each in widened])
        self.model.compile()
        self.allowed = [[each.variable.values.index(v) for v in each.allowed] for each in widened]
        self.bounds = Box(
            np.array([min(indices) for indices in self.allowed], np.int16),
            np.array([max(indices) for indices in self.allowed], np.int16),
        )
        self.usual = Box(*np.array([each.usual for each in widened], np.int16).T)

    def boxes(self) -> Iterator[Box]:
        """From the mildest advice to the gravest: the bounds as they are, wider ranges, the
        sizes that are held, and last the limits.
        """
        low, high = self.bounds
        last = np.array([len(each.variable.values) - 1 for each in self.widened], np.int16)
        sized = np.array([not each.is_limit for each in self.widened])
        varied = np.array([each.varied for each in self.widened])
        for free in (np.zeros_like(sized), varied & sized, sized, np.ones_like(sized)):
            yield Box(np.where(free & sized, 0, low), np.where(free, last, high))

    def _evaluate(self, candidates: Choices) -> Figures:
        figures = [np.empty((0, len(FIGURES)))]
        workspace = self.model.workspace()
        for first in range(0, len(candidates), CHUNK):
            if time.monotonic() > self.deadline:
                raise _OutOfTimeError
            figures.append(self.model.evaluate(candidates[first : first + CHUNK], workspace))
        return np.concatenate(figures)

    def _ranked(self, candidates: Choices) -> tuple[Choices, NDArray[np.float64]]:
        candidates = np.unique(candidates, axis=0)
        figures = self._evaluate(candidates)
        order = np.lexsort((figures[:, COST], figures[:, VIOLATION]))
        return candidates[order], figures[order]

    def passes(self, choice: Choice) -> bool:
        """It answers even when time has run out."""
        return bool(self.model.evaluate(choice[None])[0, PASSED])

    def failures(self, choice: Choice) -> set[str]:
        """The ids of the checks that fail."""
        solved = self.model.solved(choice.tolist())
        limit = solved.view(self.model.frame, 0).settings.ratio
        ratios = ((label.check, solved.view(label.record, 0).ratio) for label in self.model.labels)
        return {
            check
            for check, ratio in ratios
            if ratio > (1.0 if CHECKS[check].rule else limit) + ROUNDING
        }

    def descend(self, choice: Choice, box: Box, min_gain: float = 0.0) -> tuple[Choice, bool]:
        """Towards less violation; also says whether the end passes."""
        _, (figures,) = self._ranked(choice[None])
        for _ in range(ROUNDS):
            if figures[PASSED]:
                break
            steps = np.concatenate([stride * self.moves for stride in STRIDES])
            candidates, found = self._ranked(np.clip(choice + steps, *box))
            helpful = candidates[found[:, VIOLATION] < figures[VIOLATION] - 1e-6]
            if not len(helpful):
                break
            candidates, found = self._ranked(_cumulative(choice, helpful))
            is_slow = found[0, VIOLATION] > (1 - min_gain) * figures[VIOLATION]
            choice, figures = candidates[0], found[0]
            if is_slow:
                break
        return choice, bool(figures[PASSED])

    def retreat(self, choice: Choice, goal: Choice) -> Choice:
        """Step towards `goal` for as long as the design still passes."""
        while True:
            candidates = np.unique(choice + self.moves * np.sign(goal - choice), axis=0)
            candidates = candidates[self._evaluate(candidates)[:, PASSED] == 1]
            distances = abs(candidates - goal).sum(axis=1)
            candidates = _cumulative(choice, candidates[np.argsort(distances, kind="stable")])
            candidates = candidates[self._evaluate(candidates)[:, PASSED] == 1]
            if (candidates[-1] == choice).all():
                return choice
            choice = candidates[-1]

    def _restore_bounds(self, choice: Choice, box: Box) -> Choice:
        """A descent moves too much. Put sets of variables back in bounds, if the rest suffice."""
        outside = choice != np.clip(choice, *self.bounds)
        sets = [members for members in self.moves[::-1] > 0 if outside[members].all()]
        for members in sets[:MAX_RESTORED]:
            free = (choice != np.clip(choice, *self.bounds)) & ~members
            narrower = Box(*np.where(free, box, self.bounds.within(box)))
            other, passed = self.descend(np.clip(choice, *narrower), narrower)
            choice = other if passed else choice
        return choice

    def _usual_sizes(self, choice: Choice) -> Box:
        """Slabs and small beams are no larger than written, unless they then fail themselves."""
        lightest = np.array([each.lightest for each in self.widened], np.int16)
        light = np.clip(lightest, self.bounds.low, self.usual.high)
        failing = {check.partition(".")[0] for check in self.failures(np.minimum(choice, light))}
        families = (each.variable.targets[0].family for each in self.widened)
        may_grow = [family.removeprefix("cantilever_") in failing for family in families]
        return Box(self.usual.low, np.where(may_grow, self.usual.high, light))

    def _sizes_mend_layout(self, choice: Choice, usual: Box) -> bool:
        *_, widest = self.boxes()
        end, _ = self.descend(np.clip(choice, *usual), widest.within(usual), MIN_GAIN)
        return not self.failures(end) & LAYOUT_CHECKS

    def _first_pass(self, choice: Choice) -> tuple[Choice, Box] | None:
        """A design that passes, and the box in which it was found."""
        varies_route = any(each.variable.what == "analysis.route" for each in self.widened)
        usual = None
        for box in self.boxes():
            failures = self.failures(choice)
            if failures & SHAPE_CHECKS and not varies_route:
                return None
            if failures & LAYOUT_CHECKS and not usual:
                usual = self._usual_sizes(choice)
                if not self._sizes_mend_layout(choice, usual):
                    return None
            room = box.within(usual) if usual else box
            choice, passed = self.descend(np.clip(choice, *room), room)
            if passed:
                return choice, room
        return None

    def _is_unusual_for_layout(self, choice: Choice) -> bool:
        """Whether the layout is all that fails once its sizes are brought back to usual ones."""
        failures = self.failures(np.clip(choice, *self.usual))
        return bool(failures) and failures <= LAYOUT_CHECKS

    def passing_near(self, start: Choice) -> Choice | None:
        """When time runs out, it is the last passing design, if there has been one."""
        found = None
        with suppress(_OutOfTimeError):
            if first := self._first_pass(start):
                found, box = first
                found = self.retreat(found, np.clip(found, *self.bounds))
                found = self._restore_bounds(found, box)
                found = self.retreat(found, np.clip(found, *self.bounds))
                found = self.retreat(found, np.clip(start, *box))
        return None if found is None or self._is_unusual_for_layout(found) else found

    def changes(self, choice: Choice) -> Iterator[Relaxation]:
        for each, allowed, index in zip(self.widened, self.allowed, choice.tolist(), strict=True):
            if index not in allowed:
                values = each.variable.values
                bound = min(allowed, key=lambda k: abs(k - index))
                yield Relaxation(each.variable.label, values[bound], values[index], each.varied)


def _cumulative(choice: Choice, candidates: Choices) -> Choices:
    """The first candidate; the first two at once; and so on, leaving out those that overlap."""
    combined = [choice]
    for each in candidates:
        changed = each != choice
        if changed.any() and (combined[-1] == choice)[changed].all():
            combined.append(np.where(changed, each, combined[-1]))
    return np.array(combined[1:] or combined)
