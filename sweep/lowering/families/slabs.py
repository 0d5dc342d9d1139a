"""Slabs, cantilever slabs and stairs: from a study's entry to a section record, and back."""

from kernels.constants import BOTTOM, TOP, WAYS
from kernels.records.sections import SlabSection
from sweep.lowering.families.shared import Shared, mesh_bars, one_or_all
from sweep.lowering.ledger import target_of
from sweep.lowering.materials import mesh_record
from sweep.model import entries as e
from sweep.model import notation
from sweep.model.building import Group
from sweep.model.syntax import Keys


def lower(shared: Shared, group: Group, entry: e.Floor | e.Stair) -> SlabSection:
    """A stair is cast with the floor above it."""
    faces = [notation.slab_meshes(face) if face else None for face in (entry.top, entry.bottom)]
    section = SlabSection(
        steel=shared.steels.of(entry, "slab_bar"),
        covers=shared.covers(group, entry),
        concrete=shared.frame.levels[group.level + isinstance(entry, e.Stair)].concrete,
        t=entry.t or 0.0,
        meshes=[
            [mesh_record(face[way] if face else None) for face in faces] for way in range(WAYS)
        ],
    )
    shared.ledger.expose(target_of(group, "t"), section, "t")
    shared.frame.slab_sections.append(section)
    return section


def bars(section: SlabSection) -> Keys:
    return {
        key: one_or_all(mesh_bars(way[face]) for way in section.meshes)
        for key, face in (("top", TOP), ("bottom", BOTTOM))
    }


def sizes(section: SlabSection) -> dict[str, float]:
    return {"t": section.t}
