"""Finds the members that each entry's `levels` and `at` select, and gathers the faults."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise, starmap
from typing import Any, Generic, TypeVar

from sweep.common.errors import BadValueError, Path, Problem
from sweep.common.translation import Message
from sweep.model import bounds
from sweep.model.building import Building, Placed
from sweep.model.places import Box, Crossing, Lines, Plan, Where, level_indices
from sweep.model.study import FAMILIES, Study

K = TypeVar("K")
Candidates = Callable[[Any, int], Iterable[tuple[K, Box]]]  #: for an entry on a level
#: Nothing else would show that a part of one of these had been left out, and with it its weight.
WEIGHTS = (
    "line_load",
    "point_load",
    "wall",
    "cantilever",
    "cantilever_slab",
    "stair",
    "shaft",
    "parapet",
)


class _Sites(Generic[K]):
    """Where members could be on one level, by their lowest crossing."""

    def __init__(self, candidates: Iterable[tuple[K, Box]], plan: Plan) -> None:
        self.all = [(member, box.ordered()) for member, box in candidates]
        self.outline = [n for n, (_, box) in enumerate(self.all) if plan.outlines(box)]
        self.starting: dict[Crossing, list[int]] = {}
        for number, (_, box) in enumerate(self.all):
            self.starting.setdefault(box.low, []).append(number)
        self.joined = [box for _, box in self.all if _crossings(box) > 2 and not box.cells()]

    def inside(self, box: Box) -> list[int]:
        near = (number for at in box.crossings() for number in self.starting.get(at, ()))
        return [number for number in near if box.holds(self.all[number][1])]

    def within(self, where: Where) -> list[K]:
        found = set(self.outline if where.perimeter else ()).union(*map(self.inside, where.boxes))
        return [self.all[n][0] for n in sorted(found) if where.allows(self.all[n][1])]


def _cache_key(entry: Any) -> tuple[Any, ...]:
    """The keys of an entry that its candidates depend on, by which they are cached."""
    keys = (getattr(entry, key, None) for key in ("kind", "absent", "towards", "edge"))
    return bool(entry.levels), getattr(entry, "offset", None) is None, *keys


def _crossings(box: Box) -> int:
    return (box.high[0] - box.low[0] + 1) * (box.high[1] - box.low[1] + 1)


def _check_place(needs: str) -> str:
    return Message("Check its levels and its place: {needs}", needs=Message(needs))


class Matcher:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.building = Building(study, Lines(study.grid))
        self.problems: dict[tuple[Path, str], Problem] = {}
        self._selections: dict[tuple[str, int], tuple[list[int], Where]] = {}

    def refuse(self, path: Path, cause: str, remedy: str, /, **fields: object) -> None:
        """Record a problem, with `fields` in its cause. An entry reports each kind once."""
        if (path, remedy) not in self.problems:
            self.record(
                self.study.problem(path, Message(cause, **fields) if fields else cause, remedy)
            )

    def record(self, problem: Problem) -> None:
        if len(self.problems) < bounds.PROBLEMS:
            self.problems.setdefault((problem.path, problem.remedy), problem)

    def spot_name(self, level: int, at: Crossing) -> str:
        return self.building.place(level, Box(at, at))

    def is_selected(self, family: str, index: int) -> bool:
        """Whether an entry's levels and place have been resolved."""
        return (family, index) in self._selections

    def selection(self, family: str, index: int) -> tuple[list[int], Where]:
        return self._selections[family, index]

    def too_large(self, excess: str, count: int) -> None:
        cause = "the building has {excess}, which is the limit"
        remedy = "Study a part of it, or use fewer lines and entries"
        self.refuse(("grid",), cause, remedy, excess=Message(excess, count=count))

    def faulty(self, families: str) -> bool:
        full = len(self.problems) >= bounds.PROBLEMS
        return full or any(path[0] in families.split() for path, _ in self.problems)

    def resolved(self, path: Path, resolve: Callable[..., K], *arguments: Any) -> K | None:
        try:
            return resolve(*arguments)
        except BadValueError as error:
            self.refuse(path, error.cause, error.remedy)
            return None

    def references(self) -> None:
        """Resolve the levels and grid lines that the entries name."""
        study = self.study
        lines = self.building.lines
        placings = 0
        names = study.level_names
        if _crossings(lines.whole) * len(names) > bounds.CROSSINGS:
            self.too_large("more than {count} crossings on all its levels", bounds.CROSSINGS)
        for family in ("shift", *FAMILIES, "line_load", "point_load"):
            for index, entry in enumerate(getattr(study, family)):
                if self.faulty("grid"):
                    return
                path = (family, index)
                along = None if family == "beam" else getattr(entry, "along", None)
                levels = self.resolved((*path, "levels"), level_indices, entry.levels, names)
                where = self.resolved((*path, "at"), Where, lines, entry.at, along)
                if levels and where:
                    self._selections[path] = levels, where
                    boxes = [*where.boxes, *[lines.whole] * where.perimeter]
                    placings += len(levels) * sum(map(_crossings, boxes))
                if placings > bounds.PLACINGS:
                    self.too_large(
                        "entries that cover more than {count} crossings", bounds.PLACINGS
                    )

    def matches(
        self,
        family: str,
        candidates: Candidates[K],
        needs: str,
        counts: Callable[[Any], bool] = lambda _: True,
    ) -> Iterator[tuple[K, Any]]:
        """Each entry of a family, in order, with each candidate that lies wholly in its place."""
        sites: dict[tuple[Any, ...], _Sites[K]] = {}
        for index, entry in enumerate(getattr(self.study, family)):
            if (family, index) not in self._selections or not counts(entry):
                continue
            levels, where = self._selections[family, index]
            missed = []
            for level in levels:
                if (key := (level, *_cache_key(entry))) not in sites:
                    sites[key] = _Sites(candidates(entry, level), self.building.plans[level])
                placed = Placed(family, index, entry, level)
                found = sites[key].within(where)
                if found:
                    self.building.matched.add((family, index, level))
                else:
                    missed.append(self.study.level[level].name)
                yield from ((k, placed) for k in found)
            lost_load = family.endswith("load") and entry.levels and missed
            if len(missed) == len(levels) or lost_load:
                cause = Message("it matches nothing on {levels}", levels=", ".join(missed))
                self.refuse((family, index), cause, _check_place(needs))
            elif family in WEIGHTS and not getattr(entry, "absent", False):
                by_level = {level: sites[level, *_cache_key(entry)] for level in levels}
                self._refuse_lost_weight((family, index, "at"), where, by_level, needs)

    def _refuse_lost_weight(
        self, path: Path, where: Where, sites: dict[int, _Sites[K]], needs: str
    ) -> None:
        """Refuse a place that matches nothing, or that ends part of the way along a girder."""
        building = self.building
        for box in where.boxes:
            if not any(on_level.inside(box) for on_level in sites.values()):
                cause = "it matches nothing at {place}"
                self.refuse(path, cause, _check_place(needs), place=building.lines.label(box))
        for level, on_level in sites.items():
            plan = building.plans[level]
            for girder in on_level.joined:
                spans = starmap(Box, pairwise(girder.crossings()))
                if not where.holds(girder, plan) and any(where.holds(s, plan) for s in spans):
                    cause = "it covers only a part of the girder at {place}"
                    remedy = "Cover all of it, or write each part as a [[girder]] of its own"
                    self.refuse(path, cause, remedy, place=building.place(level, girder))

    def latest(self, family: str, candidates: Candidates[K], needs: str) -> dict[K, Any]:
        """As `matches`, where a later entry replaces or removes an earlier one."""
        found = dict(self.matches(family, candidates, needs))
        return {key: placed for key, placed in found.items() if not placed.entry.absent}
