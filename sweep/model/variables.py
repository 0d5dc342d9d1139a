"""Variables: what `[[vary]]` and `[[scenario]]` can change, and which groups they select."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from sweep.common.errors import BadValueError, Path, Problem, StudyError, suggestion
from sweep.common.translation import Message
from sweep.model import fields as f
from sweep.model.building import Building
from sweep.model.places import level_indices
from sweep.model.study import FAMILIES, NamedRoute, Selection, SlabEffect

Value = float | int | str | bool
MAX_VALUES = 1000  #: of one variable


class Delta(float):
    """A value that is added to each member's own length, in mm.

    `Delta(0)` leaves a target of any kind as it is written, even where its members differ.
    """


class Kind(NamedTuple):
    type: Any
    assumption: bool = False  #: it changes forces but not strength, so a scenario may set it


def _each(tables: str, keys: str, kind: Kind) -> dict[str, Kind]:
    return {f"{table}.{key}": kind for table in tables.split() for key in keys.split()}


_EXTRA = Kind(f.Extra, True)
_SWITCH = Kind(f.Switch, True)
KINDS: dict[str, Kind] = {
    **_each("column", "size Dx Dy diameter", Kind(f.Size)),
    **_each("column", "added added.left added.right added.front added.back", _EXTRA),
    **_each("girder", "added.top added.bottom added.left added.right", _EXTRA),
    **_each("girder", "slab_drop slab_drop.left slab_drop.right", _EXTRA),
    "girder.phi": Kind(f.Phi, True),
    **_each("girder beam cantilever", "b D", Kind(f.Size)),
    **_each("column girder beam cantilever", "bar", Kind(f.MainBar)),
    "beam.count": Kind(f.BeamCount),
    **_each("slab cantilever_slab wall stair", "t", Kind(f.Thickness)),
    **_each("slab cantilever_slab", "added", _EXTRA),
    **_each("slab cantilever_slab", "finish", Kind(f.AreaLoad, True)),
    "line_load.w": Kind(f.LineWeight, True),
    **_each("materials level", "fc", Kind(f.Strength)),
    **_each("materials", "main_bar shear_bar", Kind(f.Grade)),
    "analysis.slab_effect": Kind(SlabEffect, True),
    "analysis.route": Kind(NamedRoute),
    **_each("analysis", "added_stiffness rigid_zones shear_deformation", _SWITCH),
    "site.zone_factor": Kind(f.ZoneFactor, True),
    "site.base_shear": Kind(f.BaseShear, True),
    "site.bearing": Kind(f.Bearing),
    "limits.ratio": Kind(f.Ratio),
    "limits.drift": Kind(f.Drift),
    **_each("prices", "concrete rebar formwork", Kind(f.Price)),
}


class Target(NamedTuple):
    """One key of one group, of one level, or of the whole study."""

    what: str
    level: int | None = None
    name: str | None = None

    @property
    def family(self) -> str:
        return self.what.partition(".")[0]


@dataclass(frozen=True)
class Variable:
    """All its targets take the same one of its values."""

    label: str
    targets: tuple[Target, ...]
    values: tuple[Value, ...]
    path: Path = ()  #: the entry that declared it

    @property
    def what(self) -> str:
        return self.targets[0].what


@cache
def _adapter(what: str) -> TypeAdapter[Any]:
    return TypeAdapter(KINDS[what].type)


def checked_value(what: str, value: Any) -> Value:
    try:
        result: Value = _adapter(what).validate_python(value)
    except ValidationError as error:
        fault = error.errors()[0]
        bad_value = fault.get("ctx", {}).get("error")
        cause = Message("{value} does not suit {what}", value=repr(value), what=what)
        raise bad_value or BadValueError(cause, fault["msg"]) from None
    return int(result) if isinstance(result, float) and result.is_integer() else result


def listed_values(values: Any) -> Sequence[Any]:
    """A list, or `{ from, to, step }` with both ends included."""
    form = "Give a list, or { from = 500, to = 700, step = 50 }"
    if isinstance(values, dict):
        numbers = all(type(v) in (int, float) and abs(v) < 1e12 for v in values.values())
        if set(values) != {"from", "to", "step"} or not numbers:
            raise BadValueError("this is not a range of numbers", form)
        first, last, step = values["from"], values["to"], values["step"]
        if step <= 0 or last < first:
            cause = Message(
                "the range from {low} to {high} in steps of {step} is empty",
                low=f"{first:g}",
                high=f"{last:g}",
                step=f"{step:g}",
            )
            raise BadValueError(cause, "Make step positive, and to no less than from")
        count = math.floor(min((last - first) / step, MAX_VALUES) + 1e-9) + 1
        values = [round(first + index * step, 9) for index in range(count)]
    if not isinstance(values, list | tuple) or not values:
        raise BadValueError("it has no values", form)
    if len(values) > MAX_VALUES:
        raise BadValueError(
            "it has more than {count} values", "Use a larger step", count=MAX_VALUES
        )
    return values


def expand_values(what: str, values: Any) -> tuple[Value, ...]:
    return tuple(dict.fromkeys(checked_value(what, value) for value in listed_values(values)))


def check_variable(what: str) -> None:
    if what not in KINDS:
        raise BadValueError('"{what}" cannot be varied', suggestion(what, KINDS), what=what)


def select(building: Building, selection: Selection) -> list[Target]:
    """The targets that `what`, `names` and `levels` pick out."""
    study = building.study
    what = selection.what
    check_variable(what)
    family = Target(what).family
    levels = level_indices(selection.levels, study.level_names)
    if family == "level" or (what == "materials.fc" and selection.levels):
        return [Target("level.fc", level) for level in levels]
    if family == "line_load":
        groups = list(dict.fromkeys(placed.group for _, placed in building.line_loads))
    elif family in FAMILIES:
        groups = [group for group in building.groups if group.family == family]
    elif selection.names or selection.levels:
        raise BadValueError(
            "{what} belongs to the whole study", "Remove names and levels", what=what
        )
    else:
        return [Target(what)]
    known = dict.fromkeys(group.name for group in groups)
    for name in selection.names or ():
        if name not in known:
            raise BadValueError(
                'no {family} is named "{name}"', suggestion(name, known), family=family, name=name
            )
    chosen = [g for g in groups if g.level in levels and g.name in (selection.names or known)]
    if not chosen:
        raise BadValueError("it selects no {family}", "Check its names and levels", family=family)
    return [Target(what, group.level, group.name) for group in chosen]


def label_of(building: Building, targets: list[Target]) -> str:
    """Such as `girder.D G1,G3 2F:RF`; a part that selects everything is left out."""
    what = targets[0].what
    names = building.study.level_names
    everything = select(building, Selection(what=what))
    target_names = dict.fromkeys(target.name for target in targets)
    parts = [what]
    if set(target_names) != {target.name for target in everything}:
        parts.append(",".join(name or "(unnamed)" for name in target_names))
        everything = [target for target in everything if target.name in target_names]
    levels = sorted({target.level for target in targets if target.level is not None})
    if set(levels) != {target.level for target in everything if target.level is not None}:
        unbroken = len(levels) > 1 and levels[-1] - levels[0] == len(levels) - 1
        ends = [levels[0], levels[-1]] if unbroken else levels
        parts.append((":" if unbroken else ",").join(names[level] for level in ends))
    return " ".join(parts)


def split(targets: list[Target], each: tuple[str, ...]) -> list[list[Target]]:
    """The targets of each variable that one `[[vary]]` declares."""
    parts: dict[tuple[Any, ...], list[Target]] = {}
    for target in targets:
        parts.setdefault(tuple(getattr(target, key) for key in each), []).append(target)
    return list(parts.values())


def declared_variables(building: Building) -> list[Variable]:
    study = building.study
    variables = []
    problems = list[Problem]()
    for index, vary in enumerate(study.vary):
        path: Path = ("vary", index)
        try:
            targets = select(building, vary)
            path = ("vary", index, "values")
            values = expand_values(vary.what, vary.values)
        except BadValueError as error:
            problems.append(study.problem(path, error.cause, error.remedy))
            continue
        for part in split(targets, vary.each):
            variables.append(Variable(label_of(building, part), tuple(part), values, path[:2]))
    if problems:
        raise StudyError(problems, study.file)
    return variables


def scenario_settings(building: Building) -> dict[str, list[Variable]]:
    """What each scenario sets, as variables of one value."""
    study = building.study
    scenarios = dict[str, list[Variable]]()
    for index, scenario in enumerate(study.scenario):
        if scenario.name in scenarios:
            raise study.error(("scenario", index), "its name is in use", "Give it one of its own")
        scenarios[scenario.name] = []
        for item, setting in enumerate(scenario.set):
            path = ("scenario", index, "set", item)
            try:
                targets = select(building, setting)
                if not KINDS[setting.what].assumption:
                    allowed = (what for what, kind in KINDS.items() if kind.assumption)
                    remedy = Message("A scenario may set {keys}", keys=", ".join(allowed))
                    raise BadValueError(
                        "{what} is part of the design, not an assumption", remedy, what=setting.what
                    )
                value = checked_value(setting.what, setting.value)
            except BadValueError as error:
                raise study.error(path, error.cause, error.remedy) from None
            variable = Variable(label_of(building, targets), tuple(targets), (value,), path)
            scenarios[scenario.name].append(variable)
    return scenarios
