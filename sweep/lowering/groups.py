"""Design groups, and the details that each entry adds to its group."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from kernels.records.checks import Peak
from kernels.records.members import BeamDetail, ColumnDetail, SlabDetail
from kernels.rules.bars import BARS, DEFAULT_SIZES
from sweep.lowering.families import FAMILIES
from sweep.lowering.families.shared import Shared
from sweep.lowering.ledger import target_of
from sweep.lowering.materials import KILOPASCAL, bar_record, from_kilopascals
from sweep.lowering.wall_ends import wall_end_detail
from sweep.model import entries as e
from sweep.model.building import Building, Group, Placed
from sweep.model.edits import design_bar
from sweep.model.variables import Variable

MIN_COLUMN_BAR = 19  #: that is chosen for a column that names no size


def _peaks(value: Any) -> Iterator[Peak]:
    if isinstance(value, Peak):
        yield value
    elif isinstance(value, list):
        for item in value:
            yield from _peaks(item)


class Groups(Shared):
    """The section record of every group, and detail records made as members ask for them."""

    def __init__(self, building: Building, variables: int) -> None:
        super().__init__(building, variables)
        self.sections: dict[Group, Any] = {}
        # The members of one entry on one level share a detail.
        self.column_detail = cache(self._column_detail)
        self.beam_detail = cache(self._beam_detail)
        self.slab_detail = cache(self._slab_detail)
        for group, placed in building.groups.items():
            family = FAMILIES[group.family]
            section = self.sections[group] = family.sections.lower(self, group, placed.entry)
            self.frame.peaks += _peaks(list(vars(section).values()))
            for checks in family.checks:
                self.ledger.name_declared(checks, section, group)

    def leave_bar_sizes_open(self, variables: Sequence[Variable]) -> None:
        """Where neither the study nor a variable names a size, the joints decide it."""
        varied = {target for variable in variables for target in variable.targets}
        catalogue = [bar_record(BARS[size]) for size in DEFAULT_SIZES]
        for group, placed in self.building.groups.items():
            entry = placed.entry
            if not isinstance(entry, e.Column | e.Girder | e.Cantilever):
                continue
            named = any(getattr(entry, key, None) for key in ("bar", "bars", "top", "bottom"))
            if not named and target_of(group, "bar") not in varied:
                usual = BARS[design_bar(entry)].db
                min_db = MIN_COLUMN_BAR if group.family == "column" else 0
                sizes = [bar for bar in catalogue if min_db <= bar.db <= usual]
                self.sections[group].bar_sizes = sizes

    def _expose_sides(
        self, placed: Placed[Any], key: str, detail: Any, field: str, sides: str
    ) -> None:
        for position, side in enumerate(sides.split()):
            for what in (key, f"{key}.{side}"):
                self.ledger.expose(target_of(placed.group, what), detail, field, position)

    def _column_detail(self, placed: Placed[e.Column]) -> ColumnDetail:
        if self.building.wall_ends:
            return wall_end_detail(self.frame.levels[placed.level + 1].concrete, self.frame.steels)
        added = placed.entry.added
        detail = ColumnDetail(
            section=self.sections[placed.group],
            added=[added.left, added.right, added.front, added.back],
            finish=KILOPASCAL * placed.entry.finish,
        )
        self._expose_sides(placed, "added", detail, "added", "left right front back")
        self.frame.column_details.append(detail)
        self.frame.loads.append(detail.self_weight)
        return detail

    def _beam_detail(self, placed: Placed[e.Flexural]) -> BeamDetail:
        entry = placed.entry
        added = entry.added
        drop = entry.slab_drop if isinstance(entry, e.Girder) else e.SlabDrop.model_construct()
        detail = BeamDetail(
            section=self.sections[placed.group],
            added=[added.top, added.bottom, added.left, added.right],
            drop=[drop.left, drop.right],
            phi=getattr(entry, "phi", None) or 0.0,
            finish=KILOPASCAL * entry.finish,
            drop_from=drop.start,
            drop_to=drop.end or (1e9 if drop.start else 0.0),
        )
        self._expose_sides(placed, "added", detail, "added", "top bottom left right")
        self._expose_sides(placed, "slab_drop", detail, "drop", "left right")
        self.ledger.expose(target_of(placed.group, "phi"), detail, "phi")
        self.frame.beam_details.append(detail)
        return detail

    def _slab_detail(self, placed: Placed[e.Floor]) -> SlabDetail:
        entry = placed.entry
        group = placed.group
        detail = SlabDetail(
            section=self.sections[group], added=entry.added, finish=KILOPASCAL * entry.finish
        )
        self.ledger.expose(target_of(group, "added"), detail, "added")
        self.ledger.expose(target_of(group, "finish"), detail, "finish", convert=from_kilopascals)
        self.frame.slab_details.append(detail)
        return detail
