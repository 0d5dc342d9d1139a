"""Design groups, and the details that each entry adds to its group."""

from collections.abc import Iterator, Sequence
from typing import Any

from kernels.records.checks import Peak
from kernels.records.frame import Frame
from kernels.records.members import BeamDetail, ColumnDetail, SlabDetail
from kernels.rules.bars import BARS, DEFAULT_SIZES
from sweep.lowering.families import FAMILIES
from sweep.lowering.families.shared import Shared
from sweep.lowering.grades import Steels
from sweep.lowering.ledger import Ledger, target_of
from sweep.lowering.materials import bar_record
from sweep.model import entries as e
from sweep.model.building import Building, Group, Placed
from sweep.model.edits import design_bar
from sweep.model.variables import Variable

MIN_COLUMN_BAR = 19  #: that is chosen for a column that names no size
KILOPASCAL = 1e-3  #: kN/m² in N/mm²


def _peaks(value: Any) -> Iterator[Peak]:
    if isinstance(value, Peak):
        yield value
    elif isinstance(value, list):
        for item in value:
            yield from _peaks(item)


def _in_newtons(kilopascals: float) -> float:
    return KILOPASCAL * kilopascals


class Groups:
    """The section record of every group, and detail records made as members ask for them."""

    def __init__(self, building: Building, frame: Frame, steels: Steels, ledger: Ledger) -> None:
        self.steels = steels
        self.building, self.frame, self.ledger = building, frame, ledger
        self.sections: dict[Group, Any] = {}
        self._details: dict[Placed[Any], Any] = {}
        shared = Shared(building, frame, steels, ledger)
        for group, placed in building.groups.items():
            family = FAMILIES[group.family]
            section = self.sections[group] = family.sections.lower(shared, group, placed.entry)
            frame.peaks += _peaks(list(vars(section).values()))
            for checks in family.checks:
                ledger.name_declared(checks, section, group)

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

    def column_detail(self, placed: Placed[e.Column]) -> ColumnDetail:
        if placed not in self._details:
            added = placed.entry.added
            detail = self._details[placed] = ColumnDetail(
                section=self.sections[placed.group],
                added=[added.left, added.right, added.front, added.back],
                finish=KILOPASCAL * placed.entry.finish,
            )
            self._expose_sides(placed, "added", detail, "added", "left right front back")
            self.frame.column_details.append(detail)
            self.frame.loads.append(detail.own)
        found: ColumnDetail = self._details[placed]
        return found

    def beam_detail(self, placed: Placed[e.Flexural]) -> BeamDetail:
        if placed not in self._details:
            entry, added = placed.entry, placed.entry.added
            drop = entry.slab_drop if isinstance(entry, e.Girder) else e.SlabDrop.model_construct()
            detail = self._details[placed] = BeamDetail(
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
        found: BeamDetail = self._details[placed]
        return found

    def slab_detail(self, placed: Placed[e.Floor]) -> SlabDetail:
        if placed not in self._details:
            entry, group = placed.entry, placed.group
            detail = self._details[placed] = SlabDetail(
                section=self.sections[group], added=entry.added, finish=KILOPASCAL * entry.finish
            )
            self.ledger.expose(target_of(group, "added"), detail, "added")
            self.ledger.expose(target_of(group, "finish"), detail, "finish", convert=_in_newtons)
            self.frame.slab_details.append(detail)
        found: SlabDetail = self._details[placed]
        return found
