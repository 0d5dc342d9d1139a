"""Walls: from a study's entry to a section record, and back."""

from kernels.records.sections import Trimming, WallSection
from sweep.lowering.families.shared import Shared, mesh_bars
from sweep.lowering.ledger import target_of
from sweep.lowering.materials import bar_record, mesh_record
from sweep.model import entries as e
from sweep.model import notation
from sweep.model.building import Group
from sweep.model.syntax import Keys


def lower(shared: Shared, group: Group, entry: e.Wall) -> WallSection:
    mesh = notation.wall_mesh(entry.bars) if entry.bars else None
    trimming = Trimming()
    if entry.opening_bars:
        counts = notation.trimmers(entry.opening_bars)._asdict()
        trimming = Trimming(bar=bar_record(counts.pop("size")), given=True, **counts)
    section = WallSection(
        steel=shared.steels.of(entry, "slab_bar"),
        cover=shared.covers(group, entry)[0],
        concrete=shared.frame.levels[group.level + 1].concrete,
        t=entry.t or 0.0,
        structural=entry.kind == "shear",
        cast=entry.kind == "auto",
        mesh=mesh_record(mesh),
        mesh_layers=mesh.layers if mesh else 0,
        trimming=trimming,
    )
    shared.ledger.expose(target_of(group, "t"), section, "t")
    shared.frame.wall_sections.append(section)
    return section


def bars(section: WallSection) -> Keys:
    keys: Keys = {"bars": str(mesh_bars(section.mesh)._replace(layers=int(section.mesh_layers)))}
    for group in section.bearing:
        keys["end_bars"] = f"{group.end_bars.count:.0f}-D{group.end_bars.bar.db:.0f}"
    if (section.structural or section.cast) and any(wall.openings for wall in section.walls):
        sides = (key for key in notation.Trimmers._fields if key != "size")
        counts = {key: int(getattr(section.trimming, key)) for key in sides}
        keys["opening_bars"] = counts | {"size": f"D{section.trimming.bar.db:.0f}"}
    return keys


def sizes(section: WallSection) -> dict[str, float]:
    return {"t": section.t}
