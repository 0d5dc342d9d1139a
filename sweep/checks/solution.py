"""One evaluated design: a window on the kernels' records, and its bars in drawing notation."""

from collections.abc import Sequence
from typing import Any, TypeVar

from kernels.constants import BOTTOM, END, FIGURES, MIDDLE, SEISMIC, START, TOP, X, Y
from kernels.records.forces import Analysis
from kernels.records.materials import Bar, Mesh
from kernels.records.sections import (
    BeamSection,
    ColumnSection,
    FootingSection,
    SlabSection,
    WallSection,
)
from kernels.rules.bars import BARS, BarSize
from sweep.lowering.materials import MESHES
from sweep.lowering.model import Model
from sweep.lowering.situations import METHODS
from sweep.model import notation
from sweep.model.building import Group
from sweep.model.edits import Keys, with_bars
from sweep.model.study import Study

T = TypeVar("T")


def _size(bar: Bar) -> BarSize:
    return BARS[f"D{bar.db:.0f}"]


def _mesh(mesh: Mesh) -> notation.MeshBars:
    return MESHES[int(mesh.entry)]


def _one_or_all(items: list[object]) -> str | list[str]:
    texts = [str(item) for item in items]
    return texts[0] if len(set(texts)) == 1 else texts


def _beam_bars(section: BeamSection) -> Keys:
    bars, keys = section.bars, Keys()
    for key, face in (("top", TOP), ("bottom", BOTTOM)):
        zones: list[object] = []
        for zone in (START, MIDDLE, END):
            count = int(bars.count[face][zone])
            first = min(count, int(bars.per_layer[face][zone]))
            zones.append(notation.Layers(first, count - first, _size(section.bar[face])))
        keys[key] = _one_or_all(zones)
    if not section.unreinforced_web:
        keys["stirrups"] = str(notation.Ties(int(bars.legs), _size(bars.tie), int(bars.pitch)))
    return keys


def _column_bars(section: ColumnSection) -> Keys:
    (x, y), size, bars = section.bars.count, _size(section.bar), section.bars
    cage: Any = str(notation.Bars(int(2 * (x + y) - 4), size))
    if x != y:
        cage = {"x": int(x), "y": int(y), "size": f"D{size.db}"}
    hoops = [notation.Ties(int(bars.legs[a]), _size(bars.tie), int(bars.pitch)) for a in (X, Y)]
    return {"bars": cage, "hoops": _one_or_all([*hoops])}


def _slab_bars(section: SlabSection) -> Keys:
    faces = {"top": TOP, "bottom": BOTTOM}
    return {
        key: _one_or_all([_mesh(way[face]) for way in section.meshes])
        for key, face in faces.items()
    }


def _wall_bars(section: WallSection) -> Keys:
    keys: Keys = {"bars": str(_mesh(section.mesh)._replace(layers=int(section.layers)))}
    if section.structural and any(wall.openings for wall in section.walls):
        sides = {key: int(getattr(section.trimming, key)) for key in notation.Trimmers._fields[:3]}
        keys["opening_bars"] = sides | {"size": f"D{section.trimming.bar.db:.0f}"}
    return keys


def _footing_bars(section: FootingSection) -> Keys:
    keys: Keys = {"bars": str(notation.Bars(int(section.count), _size(section.bar)))}
    pedestal = section.pedestal
    if pedestal.length > 0:
        keys["pedestal"] = {
            "size": pedestal.side,
            "bars": str(notation.Bars(4 * int(pedestal.count) - 4, _size(pedestal.bar))),
            "hoops": str(
                notation.Ties(int(pedestal.legs), _size(pedestal.tie), int(pedestal.pitch))
            ),
        }
    return keys


_BARS: dict[type, Any] = {
    BeamSection: _beam_bars,
    ColumnSection: _column_bars,
    SlabSection: _slab_bars,
    WallSection: _wall_bars,
    FootingSection: _footing_bars,
}


class Solution:
    """One variant of a model, evaluated. `view` shows any of its records as plain floats."""

    def __init__(self, model: Model, choice: Sequence[int] = ()) -> None:
        self.model, self._arena = model, model.solved(choice)
        self.frame = self.view(model.frame)
        self.figures = dict(zip(FIGURES, self.frame.figures, strict=True))

    def view(self, record: T) -> T:
        return self._arena.view(record, lane=0)

    def analyses(self, method: str | None = None) -> tuple[Analysis, Analysis]:
        """The long-term and the seismic analysis of the study as written; by default the
        stiffness method's, if it was run.
        """
        every = self.model.situations[-1].analyses
        code = METHODS.index(method) if method else every[-1].method
        own = [analysis for analysis in every if analysis.method == code]
        long = next(analysis for analysis in own if analysis.loading.long_term)
        seismic = next(analysis for analysis in own if analysis.loading.lateral == SEISMIC)
        return self.view(long), self.view(seismic)

    def section(self, group: Group) -> Any:
        return self.view(self.model.groups.sections[group])

    def bars(self, group: Group) -> Keys:
        """As the study file writes them; what was given stands as it was written."""
        entry = self.model.building.groups[group].entry
        keys: Keys = _BARS[type(self.model.groups.sections[group])](self.section(group))
        given = {key: getattr(entry, key) for key in keys if getattr(entry, key) is not None}
        given.pop("pedestal", None)  # its record already says the same
        return keys | {key: list(v) if isinstance(v, tuple) else v for key, v in given.items()}

    def sizes(self, group: Group) -> dict[str, float]:
        section = self.section(group)
        if group.family == "column":
            x, y = section.size
            return {"diameter": x} if section.round else {"Dx": x, "Dy": y}
        if group.family == "footing":
            return {"size": section.side, "t": section.t}
        keys = "t" if group.family in ("slab", "cantilever_slab", "wall") else "bD"
        return {key: getattr(section, key) for key in keys}

    def with_bars(self) -> Study:
        groups = self.model.building.groups
        keys = {g: self.bars(g) | (self.sizes(g) if g.family == "footing" else {}) for g in groups}
        return with_bars(self.model.building, keys)
