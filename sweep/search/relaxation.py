"""Which bounds to relax when nothing passes.

The advice is a design, found beyond the bounds and checked, with as little outside them as would
still pass.
"""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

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
from sweep.search.feasibility import FeasibilitySearch
from sweep.search.wider_space import widen
from sweep.space.variants import Space

FEW_CHANGES = 2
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


def _advice(model: Model, nearest: Mapping[str, Value], deadline: float) -> Advice:
    widened = widen(model)
    variables = tuple(each.variable for each in widened)
    values = (nearest[each.variable.label] if each.varied else each.allowed[0] for each in widened)
    start = np.array([v.values.index(x) for v, x in zip(variables, values, strict=True)], np.int16)
    for building in _lifted(model.building):
        search = FeasibilitySearch(building, model, widened, deadline)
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
    is_simple = found.relaxed and len(found.changes) <= FEW_CHANGES
    if not shared or found.keeps_to(space) or is_simple:
        return found
    apart = _advice(
        Model(place_members(nearest.check.study), model.method), nearest.values, deadline
    )
    if apart.keeps_to(space):
        return apart
    return min(found, apart, key=lambda a: a.relaxed.quantities.cost_jpy if a.relaxed else np.inf)
