"""Puts piles under the columns that stand on the ground."""

from dataclasses import replace

from sweep.common.translation import Message
from sweep.model import entries as e
from sweep.model.building import Placed
from sweep.model.places import Box, Crossing
from sweep.model.selection import Matcher


class PilePlacer(Matcher):
    def piles(self) -> None:
        """An entry with no name gives P1 to column C1, and so on."""
        building = self.building
        if not self._can_have_piles():
            return

        def bases(_: e.Pile, level: int) -> list[tuple[Crossing, Box]]:
            return [(at, Box(at, at)) for at, own in building.supports.items() if own == level]

        found = self.latest("pile", bases, "a pile stands under a lowest column")
        taken = {entry.name for entry in self.study.pile}
        named: dict[tuple[int, int, str], Placed[e.Pile]] = {}
        for at, level in building.supports.items():
            if at not in found:
                cause = "the column at {place} has no pile"
                remedy = "Give every lowest column piles: a building has one kind of foundation"
                self.refuse(("pile", 0), cause, remedy, place=self.spot_name(level, at))
                continue
            placed, column = found[at], building.uprights[level, at].group.name
            key = placed.index, level, column
            if not placed.entry.name and key not in named:
                name = "P" + column.removeprefix("C")
                while name in taken:
                    name += "'"
                taken.add(name)
                named[key] = replace(placed, entry=placed.entry.model_copy(update={"name": name}))
            building.piles[at] = named.get(key, placed)

    def _can_have_piles(self) -> bool:
        study = self.study
        if not study.soil:
            remedy = Message("Add the boring log as [[soil]], from the top")
            self.refuse(("pile", 0), Message("the site has no soil layers"), remedy)
        if study.footing:
            remedy = Message("Keep [[footing]] or [[pile]]: a building has one kind of foundation")
            self.refuse(("footing", 0), Message("the building stands on piles"), remedy)
        if study.analysis.support == "fixed":
            remedy = Message('Write support = "pinned": the foundation girders take the moments')
            self.refuse(("analysis", "support"), Message("the building stands on piles"), remedy)
        return bool(study.soil)
