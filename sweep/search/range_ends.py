"""The variables of a design that lie at an end of their range, and the values beyond those ends."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sweep.common.errors import BadValueError
from sweep.lowering.model import Model
from sweep.model.variables import Value, checked_value
from sweep.search.encoded_space import EncodedSpace, magnitude
from sweep.space.derived_ranges import BAR_SIZES

STEPS = 4  #: by which a range is widened
SIZE_STEP = 50.0  #: the least, of a member's size
THINNEST_WALL = 180  #: as in a derived space
MOST_BEAMS = 12  #: in a bay, that a study file accepts
#: Sound, fire, conduits and durability are not checked, so nothing would stop these from falling.
_NEVER_LESS = ("slab.t", "cantilever_slab.t", "stair.t", "materials.fc", "level.fc")
_SIZES = ("size", "diameter", "Dx", "Dy", "b", "D", "t", "fc")


class WiderSpace(NamedTuple):
    encoded: EncodedSpace
    opened: list[int]  #: the variables that can take a value beyond their end


def end_of(what: str, values: Sequence[Value], value: Value) -> int:
    """-1 for the least of the values, +1 for the greatest; else 0, as where they have no order."""
    if len(values) > 1 and not what.startswith("analysis."):
        with suppress(ValueError):
            ordered = sorted(values, key=partial(magnitude, what))
            return (value == ordered[-1]) - (value == ordered[0])
    return 0


def may_widen(what: str, values: Sequence[Value], value: Value) -> bool:
    """Whether the value is at an end beyond which a design could go, but for the study's rules."""
    side = end_of(what, values, value)
    family, _, key = what.partition(".")
    if not side or (side < 0 and what in _NEVER_LESS):
        return False
    here = magnitude(what, value)
    if key == "bar":
        return any(side * (db - here) > 0 for db in BAR_SIZES[family])
    if key == "count":
        return 0 <= here + side <= MOST_BEAMS
    if what == "wall.t" and side < 0:
        return here > THINNEST_WALL
    return key in _SIZES


def _beyond(what: str, end: Value, side: int, module: float) -> Sequence[Value]:
    """The next few values past an end, nearest first. `module` is the step of a member's size."""
    family, _, key = what.partition(".")
    here = magnitude(what, end)
    if key == "count":
        return [int(here) + side]
    if key == "bar":
        sizes = sorted(BAR_SIZES[family], reverse=side < 0)
        return [f"D{db}" for db in sizes if side * (db - here) > 0][:STEPS]
    step = {"t": 10, "fc": 3}.get(key, module)
    last = math.floor(here / step + 1e-9) if side > 0 else math.ceil(here / step - 1e-9)
    found = []
    for count in range(1, STEPS + 1):
        value = (last + side * count) * step
        if what != "wall.t" or side > 0 or value >= THINNEST_WALL:
            with suppress(BadValueError):  # outside what a study file accepts
                found.append(checked_value(what, value))
    return found


def wider_space(model: Model, values: Mapping[str, Value]) -> WiderSpace | None:
    """The model's space, widened at the ends where this design lies. None if no end gives way.

    Added values come last, so a choice means the same design in both spaces.
    """
    variables = list(model.variables)
    if not any(may_widen(v.what, v.values, values[v.label]) for v in variables):
        return None
    module = model.study.limits.size_step or SIZE_STEP
    module *= math.ceil(SIZE_STEP / module)
    for index, variable in enumerate(model.variables):
        what = variable.what
        end = values[variable.label]
        if may_widen(what, variable.values, end):
            side = end_of(what, variable.values, end)
            added = _beyond(what, end, side, module)
            variables[index] = replace(variable, values=(*variable.values, *added))
    encoded = EncodedSpace(Model(model.building, model.asked, variables, model.mode))
    # The encoded space leaves out the values that a rule of size forbids.
    opened = [
        index
        for index, variable in enumerate(model.variables)
        if encoded.indices[index].max() >= len(variable.values)
    ]
    return WiderSpace(encoded, opened) if opened else None
