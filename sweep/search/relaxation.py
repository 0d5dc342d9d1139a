"""Which bounds to relax when nothing passes.

The advice is a design, found beyond the bounds and checked, with as little outside them as would
still pass.
"""

import math
import time
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sweep.checks.design import check, result_of
from sweep.checks.remedies.eccentricity import eccentric_storeys
from sweep.common.errors import StudyError
from sweep.common.translation import Message
from sweep.lowering.model import Model
from sweep.model.building import Building
from sweep.model.edits import with_settings
from sweep.model.placement import place_members
from sweep.model.study import Limits
from sweep.model.variables import Value
from sweep.runs.confirmation import confirmed
from sweep.runs.results import Design, Relaxation
from sweep.search.feasibility import Choice, FeasibilitySearch
from sweep.search.practice_rules import required_rules, rules_among, turned_off, without_rules
from sweep.search.wider_space import Widened, widen
from sweep.space.variants import Space

FEW_CHANGES = 2
SHARE_WITH_RULES = 0.6  #: of the time, for a design that keeps every rule of `[practice]`
#: Limits that no variable can stand for: the check that each makes, and the value that lifts it.
_RULES = {
    "max_depth": ("buildability.max_depth", None),
    "max_sections": ("buildability.sections", None),
    "equal_depth": ("buildability.equal_depth", "none"),
}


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


def _start(widened: Sequence[Widened], nearest: Mapping[str, Value]) -> Choice:
    indices = (
        each.variable.values.index(nearest[each.variable.label] if each.varied else each.allowed[0])
        for each in widened
    )
    return np.fromiter(indices, np.int16)


class _Adviser:
    """Searches outwards from the nearest design of one run."""

    def __init__(self, space: Space, model: Model, nearest: Design) -> None:
        self.space = space
        self.model = model
        self.nearest = nearest
        self.required = required_rules(model)
        #: Rules that only the study's fixed sizes and bars break, which block no design.
        self.advised = rules_among(nearest.check.advice if nearest.check else ()) - self.required

    def _search(
        self, building: Building, widened: Sequence[Widened], off: Set[str], deadline: float
    ) -> FeasibilitySearch:
        unruled = without_rules(building, self.advised | off)
        return FeasibilitySearch(unruled, self.model, widened, deadline)

    def _blocking_rules(
        self, search: FeasibilitySearch, building: Building, choice: Choice
    ) -> set[str]:
        """The fewest to turn off, for a design that passes with none. Those that it breaks are
        tried first; but the bars that a rule adds may also be what fails.
        """

        def passes(off: Set[str]) -> bool:
            return self._search(building, search.widened, off, math.inf).passes(choice)

        study = Space(building, search.model.variables, False).study_at(choice.tolist())
        bare = result_of(Model(place_members(study), self.model.method, mode="noted"))
        off = rules_among(bare.advice) & self.required
        if not passes(off):
            off = set(self.required)
        for rule in sorted(off):
            if passes(off - {rule}):
                off.remove(rule)
        return off

    def _from(self, model: Model, with_rules: bool, deadline: float) -> Advice:
        nearest = self.nearest.values
        widened = widen(model, self.space.building)
        variables = tuple(each.variable for each in widened)
        for building in _lifted(model.building):
            search = self._search(
                building, widened, set() if with_rules else self.required, deadline
            )
            if (choice := search.passing_near(_start(widened, nearest))) is None:
                continue
            try:
                off = set() if with_rules else self._blocking_rules(search, building, choice)
                space = Space(without_rules(building, off), variables, False)
                design, text = confirmed(space, choice.tolist(), model.method)
            except StudyError:
                continue
            if design.passed:
                limits = _broken_rules(
                    Space(model.building, variables, False), choice.tolist(), model
                )
                changes = (*search.changes(choice), *limits, *turned_off(model.study, off))
                shown = {*nearest, *(change.variable for change in changes)}
                kept = {**nearest} | {k: value for k, value in design.values.items() if k in shown}
                return Advice(replace(design, values=kept), changes, text)
        return Advice()

    def is_enough(self, advice: Advice) -> bool:
        is_simple = advice.relaxed is not None and len(advice.changes) <= FEW_CHANGES
        return is_simple or advice.keeps_to(self.space)

    def with_rules(self, deadline: float) -> Advice:
        """Groups that share a variable may need to differ, as they do to mend eccentricity. So
        where wider ranges do not readily help, each group of the nearest design is also tried by
        itself. In a derived space, each already has its own sizes.
        """
        assert self.nearest.check
        found = self._from(self.model, True, deadline)
        shared = any(len(variable.targets) > 1 for variable in self.model.variables)
        if not shared or self.space.derived or self.is_enough(found):
            return found
        each_group = Model(place_members(self.nearest.check.study), self.model.method)
        apart = self._from(each_group, True, deadline)
        return min(
            found, apart, key=lambda a: a.relaxed.quantities.cost_jpy if a.relaxed else np.inf
        )

    def with_fewer_rules(self, deadline: float) -> Advice:
        return self._from(self.model, False, deadline)


def advise(space: Space, model: Model, nearest: Design, seconds: float) -> Advice:
    """A design that keeps the rules of `[practice]` comes first; some time is kept for one that
    turns some off.
    """
    began = time.monotonic()
    adviser = _Adviser(space, model, nearest)
    if not adviser.required:
        return adviser.with_rules(began + seconds)
    found = adviser.with_rules(began + SHARE_WITH_RULES * seconds)
    if adviser.is_enough(found):
        return found
    freer = adviser.with_fewer_rules(began + seconds)
    return min(found, freer, key=lambda a: len(a.changes) if a.relaxed else math.inf)


def eccentricity_as_written(baseline: Design, nearest: Design) -> Iterator[str]:
    """The nearest design has sizes that work against the twist, and these skew its own note."""
    assert baseline.check and nearest.check
    if any(row.check in ("storey.eccentricity", "storey.capacity") for row in nearest.failures):
        for note in eccentric_storeys(baseline.check._solution):
            if note not in nearest.check.notes:
                yield Message("With the sizes as written: {note}", note=note)
