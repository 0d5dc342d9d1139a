"""A space with room beyond its bounds, and with the sizes that it holds fixed set free."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from kernels.rules.bars import BARS
from sweep.common.errors import BadValueError
from sweep.lowering.ledger import target_of
from sweep.lowering.model import Model
from sweep.model.building import Building
from sweep.model.edits import written_value
from sweep.model.variables import Target, Value, Variable, checked_value, label_of
from sweep.search.encoded_space import magnitude
from sweep.space.derived_ranges import derived_variables

STEPS = 16  #: beyond each bound
_COLUMN_SIZES = ("size", "diameter", "Dx", "Dy")
SIZES = (*_COLUMN_SIZES, "b", "D", "t")
#: Families that add weight to a floor, and next to no stiffness to a storey.
FLOOR_FAMILIES = ("slab", "cantilever_slab", "beam", "cantilever", "stair")
_LIMITS = (Target("limits.ratio"), Target("limits.drift"))


class Widened(NamedTuple):
    variable: Variable  #: with its values in rising order
    allowed: tuple[Value, ...]  #: those that the study allows
    varied: bool  #: or else the study holds it at its one value
    usual: tuple[int, int]  #: the least and the greatest index of what an engineer would consider
    lightest: int  #: the greatest index that makes no floor heavier than the study has it

    @property
    def is_limit(self) -> bool:
        return self.variable.targets[0] in _LIMITS


def _beyond(what: str, values: Sequence[Any], module: float) -> list[Value]:
    """Only the design and its limits give way: never a load or an assumption."""
    key = what.partition(".")[2]
    if key == "bar":
        return list(BARS)
    if what == "limits.drift":
        return [f"1/{n}" for n in (1000, 750, 500, 400, 300, 250, 200, 150, 120)]
    step = {"t": 10, "fc": 3, "ratio": 0.05}.get(key, module if key in SIZES else 0)
    if not step:
        return []
    low, high = (round(end / step) for end in (min(values), max(values)))
    return [round(count * step, 9) for count in range(low - STEPS, high + STEPS + 1)]


def _usual(
    variable: Variable, allowed: Sequence[Value], derived: Mapping[Target, Sequence[Value]]
) -> tuple[int, int]:
    """A size within the study's own range, or the one that is derived from spans and loads."""
    values = variable.values
    family, _, key = variable.what.partition(".")
    if key not in SIZES or family == "footing":
        return 0, len(values) - 1
    sizes = list(allowed)
    for target in variable.targets:
        for alike in _COLUMN_SIZES if family == "column" else (key,):
            sizes += derived.get(target._replace(what=f"{family}.{alike}"), ())
    least, most = min(map(float, sizes)), max(map(float, sizes))
    within = [index for index, size in enumerate(values) if least <= float(size) <= most]
    return within[0], within[-1]


def _lightest(variable: Variable, written: Building) -> int:
    values = variable.values
    family, _, key = variable.what.partition(".")
    if family not in FLOOR_FAMILIES or key not in SIZES:
        return len(values) - 1
    most = max(float(written_value(written, target) or 0) for target in variable.targets)
    return max((index for index, size in enumerate(values) if float(size) <= most), default=0)


def _with_room(variable: Variable, module: float) -> Variable:
    what = variable.what
    added = []
    for value in _beyond(what, variable.values, module):
        present = [magnitude(what, each) for each in variable.values]
        if not min(present) <= magnitude(what, value) <= max(present):
            with suppress(BadValueError):  # outside what a study file accepts
                added.append(checked_value(what, value))
    if not added:
        return variable
    values = sorted((*added, *variable.values), key=partial(magnitude, what))
    return replace(variable, values=tuple(values))


def _sizes(building: Building) -> Iterator[Target]:
    """A frame member with no `bar` takes a size that suits its joints, so none is held for it."""
    for group, placed in building.groups.items():
        for key in (*SIZES, "bar"):
            if (group.family, key) == ("beam", "bar") or getattr(placed.entry, key, None):
                yield target_of(group, key)


def _held(model: Model) -> Iterator[Variable]:
    """Each size, strength and limit that no variable of the model sets."""
    building = model.building
    inputs = model.ledger.inputs
    targets = [target for variable in model.variables for target in variable.targets]
    taken = {field.key for target in targets for field in inputs.get(target, ())}
    for target in (*_sizes(building), Target("materials.fc"), *_LIMITS):
        fields = {field.key for field in inputs.get(target, ())}
        if fields and not fields & taken and (value := written_value(building, target)):
            values = (checked_value(target.what, value),)
            yield Variable(label_of(building, [target]), (target,), values)


def widen(model: Model, written: Building) -> list[Widened]:
    """The model's own variables come first. `written` has the sizes that the user gave."""
    module = max(model.study.limits.size_step, 1.0)
    module *= max(round(50 / module), 1)
    derived = {target: own.values for own in derived_variables(written) for target in own.targets}
    widened = []
    for variable in (*model.variables, *_held(model)):
        wider = _with_room(variable, module)
        usual = _usual(wider, variable.values, derived)
        varied = variable in model.variables
        widened.append(Widened(wider, variable.values, varied, usual, _lightest(wider, written)))
    return widened
