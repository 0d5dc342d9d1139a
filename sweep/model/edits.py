"""Edited copies of a study: with other values, with bars written out, or with bars removed."""

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product
from typing import Any

from sweep.common.errors import Path
from sweep.model import notation
from sweep.model.building import Building, Group, Placed
from sweep.model.entries import Column, Flexural, Member
from sweep.model.panels import holds_point
from sweep.model.places import Box, Where, level_indices
from sweep.model.reader import study_from
from sweep.model.selection import WEIGHTS
from sweep.model.study import FAMILIES, Study
from sweep.model.syntax import Keys
from sweep.model.variables import Delta, Target, Value, Variable
from sweep.model.writer import as_table

_BOTH_SIDES = {"slab_drop": ("left", "right"), "added": ("left", "right", "front", "back")}
_PLACED_BEAMS = ("positions", "through", "edge")  #: those stay where they were put


def with_settings(study: Study, **tables: Any) -> Study:
    """The study with tables changed. A dict is merged into its table; anything else replaces it."""
    table = as_table(study)
    for name, value in tables.items():
        table[name] = table.get(name, {}) | value if isinstance(value, dict) else value
    return study_from({key: value for key, value in table.items() if value != []}, study.file)


def _members_by_place(building: Building) -> Iterator[tuple[Placed[Any], Box]]:
    """Those whose entries are refused if any one of their places matches nothing."""
    for run, wall in (*building.walls.items(), *building.off_frame_walls):
        yield wall, run.box.ordered()
    for run, (slab, _) in building.cantilever_slabs.items():
        yield slab, run.box.ordered()
    for root, cantilever in building.cantilevers.items():
        yield cantilever, Box(root.at, root.at)
    for run, load in building.line_loads:
        yield load, run.box.ordered()
    for run, girder in building.girders.items():
        if run.crosses:
            yield girder, run.box.ordered()


def _keep_used_places(building: Building, path: Path, levels: list[int], keys: Keys) -> bool:
    """Take from a part of an entry the places and points that only its other levels have. Returns
    whether it still places anything.
    """

    def is_own(placed: Placed[Any] | None) -> bool:
        return placed is not None and placed.path == path and placed.level in levels

    if "through" in keys:
        return any(is_own(beam) for bay in building.bays for beam in bay.added_beams)
    if "voids" in keys:
        bays = [bay for bay in building.bays if is_own(bay.slab)]
        keys["voids"] = [v for v in keys["voids"] if any(holds_point(building, b, v) for b in bays)]
    is_by_place = path[0] in WEIGHTS or keys.get("along") == "diagonal"
    if is_by_place and isinstance(keys.get("at"), list):
        boxes = [box for placed, box in _members_by_place(building) if is_own(placed)]
        keys["at"] = [
            place
            for place in keys["at"]
            if any(
                Where(building.lines, [place]).holds(box, building.plans[level])
                for level, box in product(levels, boxes)
            )
        ]
    return keys.get("at") != []


def _edit_groups(
    building: Building, table: Keys, edit: Callable[[Group, Keys], None], families: Iterable[str]
) -> None:
    """Edit each entry level by level, and split it where its levels come to differ."""
    names = building.study.level_names
    groups = {*building.groups, *(placed.group for _, placed in building.line_loads)}
    for family in families:
        entries = []
        for index, entry in enumerate(getattr(building.study, family)):
            keys = table[family][index]
            versions: list[tuple[Keys, list[int]]] = []
            for level in level_indices(entry.levels, names):
                level_keys = copy.deepcopy(keys)
                group = Group(family, level, entry.name or "")
                if group in groups and not keys.get("absent"):
                    edit(group, level_keys)
                if versions and versions[-1][0] == level_keys:
                    versions[-1][1].append(level)
                else:
                    versions.append((level_keys, [level]))
            for level_keys, levels in versions:
                if len(versions) > 1:  # on some of its levels it may have matched nothing
                    levels = [k for k in levels if (family, index, k) in building.matched]
                    level_keys["levels"] = [names[level] for level in levels]
                    if not _keep_used_places(building, (family, index), levels, level_keys):
                        continue
                entries += [level_keys] * bool(levels)
        if entries:
            table[family] = entries


def _put(keys: Keys, names: Iterable[str], value: Value) -> None:
    for name in names:
        keys[name] = keys.get(name, 0) + value if isinstance(value, Delta) else value


def _set(keys: Keys, what: str, value: Value) -> None:
    family, key, *inner = what.split(".")
    names = [key]
    if family == "column" and key in ("size", "diameter"):
        if isinstance(value, Delta):
            names = [name for name in ("size", "Dx", "Dy", "diameter") if name in keys]
        else:
            names = ["diameter" if "diameter" in keys else "size"]
            keys.pop("Dx", None)
            keys.pop("Dy", None)
    elif family == "column" and key in ("Dx", "Dy") and "size" in keys:
        keys["Dx"] = keys["Dy"] = keys.pop("size")
    if inner or (key in _BOTH_SIDES and family in ("column", "girder")):
        _put(keys.setdefault(key, {}), inner or _BOTH_SIDES[key], value)
    elif not (key == "count" and any(map(keys.get, _PLACED_BEAMS))):
        _put(keys, names, value)


def table_with_values(building: Building, values: Mapping[Variable, Value]) -> Keys:
    """As `with_values`, but the file's tables, with no value checked."""
    table = as_table(building.study)
    by_group = dict[Group, list[tuple[str, Value]]]()
    table.pop("vary", None)
    for variable, value in values.items():
        for what, level, name in variable.targets:
            family = what.partition(".")[0]
            if level is None:
                _set(table.setdefault(family, {}), what, value)
            elif name is None:
                _set(table["level"][level], what, value)
            else:
                by_group.setdefault(Group(family, level, name), []).append((what, value))

    def edit(group: Group, keys: Keys) -> None:
        for what, value in by_group.get(group, ()):
            _set(keys, what, value)

    _edit_groups(building, table, edit, (*FAMILIES, "line_load"))
    return table


def with_values(building: Building, values: Mapping[Variable, Value]) -> Study:
    """The study with these values in place of its own, and nothing left to vary."""
    return study_from(table_with_values(building, values), building.study.file)


def _unnamed_piles(building: Building, bars: Mapping[Group, Keys]) -> Iterator[Keys]:
    """An entry for each group that takes its name from its columns."""
    entries = as_table(building.study)["pile"]
    places: dict[Placed[Any], list[str]] = {}
    for at, placed in building.piles.items():
        if "name" not in entries[placed.index] and placed.group in bars:
            places.setdefault(placed, []).append(building.lines.label(Box(at, at)))
    for placed, labels in places.items():
        yield (
            {"name": placed.group.name}
            | entries[placed.index]
            | {"at": labels}
            | bars[placed.group]
        )


def with_bars(building: Building, bars: Mapping[Group, Keys]) -> Study:
    """The study with each group's bars given. Footings are written out whole."""
    table = as_table(building.study)
    _edit_groups(building, table, lambda group, keys: keys.update(bars.get(group, {})), FAMILIES)
    if building.piles:
        table["pile"] += _unnamed_piles(building, bars)
    unwritten: dict[Group, list[str]] = {}
    for at, placed in building.footings.items():
        if placed.index < 0 and placed.group in bars:
            unwritten.setdefault(placed.group, []).append(building.lines.label(Box(at, at)))
    for group, places in unwritten.items():
        table.setdefault("footing", []).append({"name": group.name, "at": places} | bars[group])
    for placed in dict.fromkeys(building.strips.values()):
        if placed.index < 0 and placed.group in bars:
            level = building.study.level[placed.level].name
            keys = {"name": placed.group.name, "kind": "strip", "levels": level}
            table.setdefault("footing", []).append(keys | bars[placed.group])
    return study_from(table, building.study.file)


def design_bar(entry: Column | Flexural) -> str:
    """The size that an entry's bars are designed with: its `bar`, or that of its given bars."""
    if entry.bar:
        return entry.bar
    if isinstance(entry, Column):
        given = entry.bars and notation.cage(entry.bars, entry.diameter is not None).size
        return f"D{given.db}" if given else "D25"
    face = entry.top or entry.bottom
    return f"D{notation.face_bars(face)[0].size.db}" if face else entry.default_bar


def without_bars(study: Study) -> Study:
    """The study with all its bars and footings left to design, in the bar sizes that it had."""
    table = as_table(study)
    for family in FAMILIES:
        entry: Member
        for keys, entry in zip(table.get(family, ()), getattr(study, family), strict=True):
            if keys.get("corridor") or not set(keys) & set(entry.bar_keys):
                continue
            if isinstance(entry, Column | Flexural):
                keys["bar"] = design_bar(entry)
            for key in entry.bar_keys:
                keys.pop(key, None)
    return study_from(table, study.file)


def written_value(building: Building, target: Target) -> Value | None:
    """The value that the study gives a target, or None."""
    study = building.study
    family, key, *inner = target.what.split(".")
    owner: Any
    if target.level is None:
        owner = getattr(study, family)
    elif target.name is None:
        return study.level[target.level].fc or study.materials.fc
    else:
        group = Group(family, target.level, target.name)
        loads = (placed for _, placed in building.line_loads if placed.group == group)
        owner = (building.groups.get(group) or next(loads)).entry
    if key == "bar":
        return design_bar(owner)
    if family == "column" and key in ("size", "Dx", "Dy", "diameter"):
        return float(owner.sizes["xy".index(key[1])] if key[0] == "D" else max(owner.sizes))
    value = owner.number if key == "count" else getattr(owner, key)
    if inner or (key in _BOTH_SIDES and family in ("column", "girder")):
        value = max(getattr(value, side) for side in inner or _BOTH_SIDES[key])
    return value if isinstance(value, float | int | str) else None
