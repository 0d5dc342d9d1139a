"""Parapets and the walls of lift shafts: slabs on end, with the same bars in both faces."""

from kernels.constants import FACES, TOP, WAYS
from kernels.records.sections import SlabSection
from sweep.lowering.families import slabs
from sweep.lowering.families.shared import Shared, mesh_bars, one_or_all
from sweep.lowering.materials import mesh_record
from sweep.model import entries as e
from sweep.model import notation
from sweep.model.building import Group
from sweep.model.syntax import Keys

sizes = slabs.sizes


def lower(shared: Shared, group: Group, entry: e.Parapet | e.Shaft) -> SlabSection:
    """The short way is the vertical. A shaft is cast with the floor above it, as a wall is."""
    given = notation.slab_meshes(entry.bars) if entry.bars else [None] * WAYS
    section = SlabSection(
        steel=shared.steels.of(entry, "slab_bar"),
        covers=shared.covers(group, entry),
        concrete=shared.frame.levels[group.level + isinstance(entry, e.Shaft)].concrete,
        t=entry.t or 0.0,
        meshes=[[mesh_record(mesh) for _ in range(FACES)] for mesh in given],
        upright=True,
    )
    shared.frame.slab_sections.append(section)
    return section


def bars(section: SlabSection) -> Keys:
    return {"bars": one_or_all(mesh_bars(way[TOP]) for way in section.meshes)}
