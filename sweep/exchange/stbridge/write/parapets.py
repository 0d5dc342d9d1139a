"""Parapets, as the elements of version 2.0."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from sweep.exchange.stbridge.positions import girder_ends, outward
from sweep.exchange.stbridge.shapes import raised
from sweep.exchange.stbridge.write.nodes import Nodes
from sweep.exchange.stbridge.write.sections import concrete_name, element, section_keys, text_of
from sweep.model import entries as e
from sweep.model import notation
from sweep.model.building import Building, Placed, Run
from sweep.model.syntax import Keys


def _bar_arrangement(keys: Keys) -> Element:
    meshes = notation.slab_meshes(keys["bars"])
    bars = (
        element(
            "StbSecBarParapet_RC_DoubleNet",
            pos=pos,
            strength=keys["grades"]["slab_bar", f"D{min(mesh.sizes).db}"],
            D="".join(f"D{size.db}" for size in mesh.sizes),
            pitch=mesh.pitch,
        )
        for pos, mesh in zip(("VERTICAL", "HORIZONTAL"), meshes, strict=True)
    )
    covers = dict.fromkeys(("depth_cover_outside", "depth_cover_inside"), keys["cover"]["top"])
    return element("StbSecBarArrangementParapet_RC", *bars, **covers)


def rewrite_parapet(section: Element, keys: Keys) -> None:
    """Its thickness and its bars. The file's height and lip stay."""
    for row in section.iter():
        if "t_T" in row.attrib:
            row.set("t_T", text_of(keys["t"]))
    kept = [row for row in section if "BarArrangement" not in str(row.tag)]
    section[:] = [*kept, _bar_arrangement(keys)]


def _section(building: Building, placed: Placed[e.Parapet], number: int) -> Element:
    keys = section_keys(placed, building)
    figure = element("StbSecParapet_RC_TypeI", t_T=keys["t"], depth_H=placed.entry.height)
    return element(
        "StbSecParapet_RC",
        element("StbSecFigureParapet_RC", figure),
        _bar_arrangement(keys),
        id=number,
        name=placed.group.name,
        strength_concrete=concrete_name(building.study, placed),
    )


def _ends(building: Building, nodes: Nodes, run: Run) -> list[str]:
    if run not in building.cantilever_slabs:
        return [nodes.joint(run.level, at) for at in run.ends]
    slab, sign = building.cantilever_slabs[run]
    reach = (slab.entry.length or 0.0) * outward(building, run, sign)
    tips = (raised(end.plan + reach, end.z) for end in girder_ends(building, nodes.z, run))
    return [nodes.corner(run.level, tip)[0] for tip in tips]


def parapet_elements(
    building: Building, nodes: Nodes, ids: Iterator[int]
) -> tuple[list[Element], list[Element]]:
    """The members, and their sections."""
    sections: dict[Placed[e.Parapet], Element] = {}
    members = []
    for run, placed in building.parapets.items():
        if placed not in sections:
            sections[placed] = _section(building, placed, next(ids))
        start, end = _ends(building, nodes, run)
        members.append(
            element(
                "StbParapet",
                id=next(ids),
                name=placed.group.name,
                id_node_start=start,
                id_node_end=end,
                id_section=sections[placed].attrib["id"],
                kind_structure="RC",
                kind_layout="ON_SLAB" if run in building.cantilever_slabs else "ON_GIRDER",
            )
        )
    return members, list(sections.values())
