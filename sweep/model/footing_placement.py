"""Puts footings under the columns, and combined footings, strips and rafts under the girders."""

from collections.abc import Callable

from sweep.common.translation import Message
from sweep.model import entries as e
from sweep.model.building import FloorBay, Placed, Run
from sweep.model.places import Box, Crossing
from sweep.model.selection import Matcher


def _of_kind(*kinds: str) -> Callable[[e.Footing], bool]:
    return lambda entry: entry.kind in kinds


class FootingPlacer(Matcher):
    def footings(self) -> None:
        """With a bearing capacity or soil layers, each support gets a footing."""
        study = self.study
        if study.site.bearing is None and not study.soil:
            if study.footing:
                remedy = "Add [site] bearing, or the boring log as [[soil]]"
                self.refuse(("footing", 0), "the site has no bearing capacity", remedy)
            return
        self._rafts()
        self._strips()
        self._isolated()
        if self.building.plate_girders() and study.analysis.support == "fixed":
            remedy = Message('Write support = "pinned": the foundation girders take the moments')
            cause = Message("only an isolated footing can be fixed")
            self.refuse(("analysis", "support"), cause, remedy)

    def _rafts(self) -> None:
        building = self.building

        def bays(_: e.Footing, level: int) -> list[tuple[FloorBay, Box]]:
            on_level = (bay for bay in building.bays if bay.level == level)
            return [(bay, bay.box) for bay in on_level if building.lies_on_ground(bay)]

        needs = "a raft fills bays that foundation girders enclose"
        found = dict(self.matches("footing", bays, needs, _of_kind("raft")))
        building.rafts = {bay: placed for bay, placed in found.items() if not placed.entry.absent}

    def _strips(self) -> None:
        """With no entry, a wall-type building has a strip under each foundation girder."""
        building = self.building
        rafted = building.plate_girders()
        free = [r for r in building.girders if building.is_foundation(r) and r not in rafted]

        def girders(_: e.Footing, level: int) -> list[tuple[Run, Box]]:
            return [(run, run.box) for run in free if run.level == level]

        needs = "it lies under foundation girders that have no raft"
        found = dict(self.matches("footing", girders, needs, _of_kind("strip", "combined")))
        if self.study.is_wall_type and not self.study.footing:
            entry = e.Footing(name="F1", kind="strip")
            usual = {run.level: Placed("footing", -1, entry, run.level) for run in free}
            found = {run: usual[run.level] for run in free}
        building.strips = {run: placed for run, placed in found.items() if not placed.entry.absent}

    def _isolated(self) -> None:
        """Under each other support: F1 under C1, and so on."""
        building = self.building
        covered = building.plate_supports()
        feet = {
            at: building.uprights[level, at]
            for at, level in building.supports.items()
            if at not in covered
        }

        def bases(_: e.Footing, level: int) -> list[tuple[Crossing, Box]]:
            return [(at, Box(at, at)) for at in feet if building.is_supported(level, at)]

        needs = "a footing lies under a lowest column"
        given = dict(self.matches("footing", bases, needs, _of_kind("isolated")))
        taken = {entry.name for entry in self.study.footing}
        taken |= {placed.entry.name for placed in building.strips.values()}
        defaults = {}
        for name in dict.fromkeys(placed.group.name for placed in feet.values()):
            footing_name = "F" + name.removeprefix("C")
            while footing_name in taken:
                footing_name += "'"
            taken.add(footing_name)
            for level in set(building.supports.values()):
                defaults[level, name] = Placed("footing", -1, e.Footing(name=footing_name), level)
        for at, column in feet.items():
            placed = given.get(at, defaults[column.level, column.group.name])
            if not placed.entry.absent:
                building.footings[at] = placed
