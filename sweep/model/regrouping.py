"""Edited copies of a study, with a mark (符号) of columns or girders split, or two merged.

A mark is one name on all its levels. Each level keeps a section of its own.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase
from typing import Any, NamedTuple

from sweep.model.building import Building, Group, Placed, Spot
from sweep.model.edits import design_bar, with_bars
from sweep.model.indices import X, Y
from sweep.model.places import Box, merged
from sweep.model.plane import area_of
from sweep.model.reader import study_from
from sweep.model.spans import reach, transfer_girders
from sweep.model.study import Selection, Study
from sweep.model.syntax import Keys
from sweep.model.text import folded
from sweep.model.variables import Target, declared_variables
from sweep.model.writer import as_table

SHORT_SPAN = 0.75  #: of a mark's longest, under which a span is short
_SIZE_KEYS = ("size", "Dx", "Dy", "diameter", "b", "D")


class Mark(NamedTuple):
    family: str
    name: str


class Member(NamedTuple):
    placed: Placed[Any]
    box: Box  #: in plan, from its start to its end
    length: float
    reach: float  #: what its load goes with: a girder's span, or the floor area round a column
    parts: frozenset[str]  #: those of a mark that it would belong to, such as "corner"


class Split(NamedTuple):
    mark: Mark
    part: str
    places: frozenset[Box]  #: of the members that get a new mark


def _floor_areas(building: Building) -> dict[Spot, float]:
    """Round each crossing: each part of a plan is shared equally among its corners."""
    areas = defaultdict[Spot, float](float)
    for level in range(len(building.plans)):
        crossings = {building.point(*spot): spot for spot in building.floor_at if spot[0] == level}
        for _, corners in building.plan_parts(level):
            for corner in crossings.keys() & corners:
                areas[crossings[corner]] += area_of(corners) / len(corners)
    return areas


def _columns(building: Building) -> Iterator[Member]:
    areas = _floor_areas(building)
    for (level, at), placed in building.columns.items():
        parts = {{1: "corner", 2: "edge"}.get(building.plans[level + 1].around(at), "inner")}
        if not building.is_held_up(level, at):
            parts.add("on_girders")
        height = building.column_height(level, at)
        area = max(round(areas[level + 1, at]), 1)
        yield Member(placed, Box(at, at), height, area, frozenset(parts))


def _girders(building: Building) -> Iterator[Member]:
    transfers = transfer_girders(building)
    for run, placed in sorted(building.girders.items(), key=lambda item: item[0]):
        if not placed.entry.corridor:
            in_line = (building.runs_at(run.level, at, run.axis) for at in run.ends)
            belongs = {
                "y": run.axis == Y and not run.crosses,
                "diagonal": bool(run.crosses),
                "outer": building.plans[run.level].outlines(run.box.ordered()),
                "end": bool(run.crosses) or any(len(runs) == 1 for runs in in_line),
                "transfer": run in transfers,
            }
            parts = frozenset(part for part, holds in belongs.items() if holds)
            yield Member(placed, run.box, building.length(run), reach(building, run), parts)


def marks_of(building: Building) -> dict[Mark, list[Member]]:
    """The members of each mark, from the lowest level up. A corridor slab is no girder."""
    building = building.as_written
    marks = defaultdict[Mark, list[Member]](list)
    for member in (*_columns(building), *_girders(building)):
        marks[Mark(member.placed.family, member.placed.group.name)].append(member)
    return dict(sorted(marks.items(), key=lambda item: _natural_order(item[0])))


def _natural_order(mark: Mark) -> tuple[str, str]:
    """G2 comes before G10."""
    return mark.family, re.sub(r"\d+", lambda digits: digits[0].zfill(9), mark.name)


def _selections(table: Keys, mark: Mark) -> Iterator[tuple[list[Keys], Keys, list[str]]]:
    """Each `[[vary]]` and scenario's setting that names the mark: its list, itself, its names."""
    settings = (scenario.get("set", []) for scenario in table.get("scenario", ()))
    for entries in (table.get("vary", []), *settings):
        for keys in list(entries):
            names = keys.get("names", [])
            names = [names] if isinstance(names, str) else names
            if Target(keys["what"]).family == mark.family and mark.name in names:
                yield entries, keys, names


# Splitting


def splits_of(mark: Mark, members: list[Member]) -> list[Split]:
    """Each different way to part a mark in two.

    A place goes by its lowest member, so that it has one mark on all levels. A girder that
    carries a column on any level counts as a transfer girder.
    """
    lowest = {member.box: member for member in reversed(members)}
    parts = {
        part: frozenset(box for box, member in lowest.items() if part in member.parts)
        for part in ("corner", "inner", "on_girders", "y", "diagonal", "outer", "end")
    }
    if mark.family == "girder":
        short = SHORT_SPAN * max(member.reach for member in members)
        parts["transfer"] = frozenset(each.box for each in members if "transfer" in each.parts)
        parts["short"] = frozenset(box for box, member in lowest.items() if member.reach < short)
    found: dict[frozenset[frozenset[Box]], Split] = {}
    for part, places in parts.items():
        if places and (rest := frozenset(lowest) - places):
            found.setdefault(frozenset([places, rest]), Split(mark, part, places))
    return list(found.values())


def new_name(study: Study, mark: Mark) -> str:
    """C1A from C1, and then C1B from either."""
    taken = {folded(entry.name or "").upper() for entry in getattr(study, mark.family)}
    stem = re.sub(r"(?<=\d)[A-Z]$", "", mark.name)
    suffixes = (suffix for size in count(1) for suffix in product(ascii_uppercase, repeat=size))
    names = (stem + "".join(suffix) for suffix in suffixes)
    return next(name for name in names if folded(name).upper() not in taken)


def _course(box: Box) -> str:
    """A girder's `along`."""
    if box.low[X] == box.high[X]:
        return "y"
    return "x" if box.low[Y] == box.high[Y] else "diagonal"


def with_split(building: Building, split: Split, name: str) -> Study:
    """Copies of the members' entries come last, and so replace them under the new name.

    A `[[vary]]` or a scenario that names the mark then names both.
    """
    study = building.study
    family = split.mark.family
    table = as_table(study)
    boxes = defaultdict[tuple[int, str, int], list[Box]](list)
    for placed, box, *_ in marks_of(building)[split.mark]:
        if box in split.places:
            boxes[placed.index, _course(box), placed.level].append(box)
    levels = defaultdict[tuple[int, str, tuple[Box, ...]], list[str]](list)
    for (index, along, level), found in boxes.items():
        places = tuple(found if along == "diagonal" else merged(found))
        levels[index, along, places].append(study.level_names[level])
    for (index, along, places), names in levels.items():
        keys = {"name": name, "levels": names, "at": building.as_written.lines.places(places)}
        if family == "girder":
            keys["along"] = along
        table[family].append(table[family][index] | keys)
    for _, keys, names in _selections(table, split.mark):
        keys["names"] = [*names, name]
    return study_from(table, study.file)


# Merging


class Likeness:
    """Decides which marks may merge: like with like, and never against what the study holds."""

    def __init__(self, building: Building) -> None:
        self._building = building
        self._marks = marks_of(building)
        variables = declared_variables(building)
        self._varied = {target for variable in variables for target in variable.targets}
        self._kinds = {mark: self._kind(mark) for mark in self._marks}

    def _kind(self, mark: Mark) -> object:
        """Its family; foundation girder or not; round or not; and what varies or sets it."""
        study = self._building.study

        def selects(selection: Selection) -> bool:
            is_named = mark.name in (selection.names or [mark.name])
            return is_named and Target(selection.what).family == mark.family

        placed = [member.placed for member in self._marks[mark]]
        return (
            mark.family,
            {self._building.in_soil(each.group) for each in placed if mark.family == "girder"},
            {getattr(each.entry, "diameter", None) is None for each in placed},
            {(v.what, v.levels, v.each, repr(v.values)) for v in study.vary if selects(v)},
            [{(s.what, s.levels, s.value) for s in c.set if selects(s)} for c in study.scenario],
        )

    def _held(self, group: Group) -> Keys:
        """The keys of its section that no search changes."""
        entry: Any = self._building.groups[group].entry
        held = {key: getattr(entry, key) for key in entry.group_keys}
        if not self._building.study.vary:
            free = {*_SIZE_KEYS, *entry.bar_keys, *([] if entry.dt else ["bar"])}
            return {key: value for key, value in held.items() if key not in free}
        free = {k for k in held if Target(f"{group.family}.{k}", *group[1:]) in self._varied}
        if free & {"size", "diameter"} or free >= {"Dx", "Dy"}:
            free |= set(_SIZE_KEYS)
        return {key: value for key, value in held.items() if key not in free}

    def alike(self, one: Mark, other: Mark) -> bool:
        pairs = shared_groups(self._building, one, other)
        return self._kinds[one] == self._kinds[other] and all(
            self._held(first) == self._held(second) for first, second in pairs
        )

    def sets(self) -> list[list[Mark]]:
        """Sets of marks that could each become one."""
        sets: list[list[Mark]] = []
        for mark in self._marks:
            fitting = (each for each in sets if all(self.alike(mark, other) for other in each))
            if found := next(fitting, None):
                found.append(mark)
            else:
                sets.append([mark])
        return sets


def shared_groups(building: Building, one: Mark, other: Mark) -> Iterator[tuple[Group, Group]]:
    """The two marks' groups, on each level that has both."""
    for level in range(len(building.plans)):
        first, second = (Group(mark.family, level, mark.name) for mark in (one, other))
        if first in building.groups and second in building.groups:
            yield first, second


def _common_section(first: Any, second: Any) -> Keys:
    """The keys that give two entries the larger of their sizes. Bars that differ are dropped."""
    keys: Keys = {}
    for key in _SIZE_KEYS:
        if key in first.group_keys:
            keys[key] = max(getattr(first, key) or 0, getattr(second, key) or 0) or None
    if keys.get("size") and keys.get("Dx"):
        size = keys["size"]
        keys |= {"size": None, "Dx": max(keys["Dx"], size), "Dy": max(keys["Dy"], size)}
    if any(getattr(first, key) != getattr(second, key) for key in ("bar", *first.bar_keys)):
        keys["bar"] = max(design_bar(first), design_bar(second), key=lambda bar: int(bar[1:]))
    if any(getattr(first, key) != getattr(second, key) for key in first.bar_keys):
        keys |= dict.fromkeys(first.bar_keys)
    return keys


def with_merge(building: Building, kept: Mark, dropped: Mark) -> Study:
    """The members of one mark take the name of another that is alike."""
    edits: dict[Group, Keys] = {
        Group(dropped.family, level, dropped.name): {"name": kept.name}
        for level in range(len(building.plans))
    }
    for first, second in shared_groups(building, kept, dropped):
        section = _common_section(building.groups[first].entry, building.groups[second].entry)
        edits[first] = section
        edits[second] |= section
    table = as_table(with_bars(building, edits))  # it sets any key, and drops one that is None
    for entries, keys, names in _selections(table, dropped):
        keys["names"] = [name for name in names if name != dropped.name]
        if not keys["names"]:
            entries.remove(keys)
    return study_from(table, building.study.file)
