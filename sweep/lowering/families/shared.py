"""What the families have in common."""

from collections.abc import Iterable
from functools import partial

from kernels.records.materials import Bar, Mesh
from kernels.rules.bars import BARS, BarSize
from sweep.lowering.grades import Steels
from sweep.lowering.ledger import Ledger, target_of
from sweep.lowering.materials import MESHES, bar_field, bar_record, empty_frame
from sweep.model import entries as e
from sweep.model import notation
from sweep.model.building import Building, Group
from sweep.model.edits import design_bar
from sweep.model.reinforcement import covers


class Shared:
    """What every family is given, to lower its groups: a frame that has no members as yet."""

    def __init__(self, building: Building, variables: int) -> None:
        self.building = building
        self.ledger = Ledger()
        self.steels = Steels(building.study, self.ledger)
        self.frame = empty_frame(building, variables, self.steels, self.ledger)

    def main_bar(self, group: Group, entry: e.Column | e.Flexural, given: BarSize | None) -> Bar:
        bar = bar_record(given or BARS[design_bar(entry)])
        for field in () if given else BarSize._fields:
            self.ledger.expose(target_of(group, "bar"), bar, field, None, partial(bar_field, field))
        return bar

    def covers(self, group: Group, entry: e.Member) -> list[float]:
        return list(
            covers(self.building.study.materials, entry, self.building.in_soil(group)).values()
        )


def bar_size(bar: Bar) -> BarSize:
    return notation.TIE_SIZES[notation.size_name(bar.db)]


def ties_text(legs: float, tie: Bar, pitch: float) -> str:
    return str(notation.Ties(int(legs), bar_size(tie), int(pitch)))


def mesh_bars(mesh: Mesh) -> notation.MeshBars:
    return MESHES[int(mesh.entry)]


def one_or_all(items: Iterable[object]) -> str | list[str]:
    texts = [str(item) for item in items]
    return texts[0] if len(set(texts)) == 1 else texts
