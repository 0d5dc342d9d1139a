"""Combined footings and strips, as strip footings under their girders; rafts, as slabs."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from kernels.constants import END, START
from sweep.exchange.stbridge.write.nodes import Nodes
from sweep.exchange.stbridge.write.sections import concrete_name, element, id_list
from sweep.model import entries as e
from sweep.model.building import Building, Group, Placed, Run
from sweep.model.footing_notation import spaced
from sweep.model.reinforcement import covers, grade_of

_STRIPS = ("COLUMN", "MID_END", "MID_CENTER")


class Plates:
    """Their sizes and bars must be given. `strips`, `slabs` and `sections` are the elements."""

    def __init__(self, building: Building, nodes: Nodes, ids: Iterator[int]) -> None:
        self.building, self.nodes, self.ids = building, nodes, ids
        self.sections: dict[Group, Element] = {}
        self.strips = [self._strip(run, placed) for run, placed in building.strips.items()]
        self.slabs = []
        for bay, placed in building.rafts.items():
            corners = [nodes.joint(bay.level, side.corner) for side in bay.sides]
            offsets = (
                element(
                    "StbSlabOffset", id_node=n, offset_X=0, offset_Y=0, offset_Z=self._top(placed)
                )
                for n in corners
            )
            outline = id_list("StbNodeIdOrder", corners), element("StbSlabOffsetList", *offsets)
            kind = {"kind_slab": "NORMAL", "isFoundation": True}
            self.slabs.append(element("StbSlab", *outline, **self._identity(placed), **kind))

    def _top(self, placed: Placed[e.Footing]) -> float:
        """The level of a plate's top, from its floor."""
        building = self.building
        runs = (run for run, own in building.plate_girders().items() if own.group == placed.group)
        soffit = max(building.girders[run].entry.D or 0.0 for run in runs)
        underside = max(soffit, self.nodes.z[placed.level] + building.study.site.footing_depth)
        return (placed.entry.t or 0.0) - underside

    def _identity(self, placed: Placed[e.Footing]) -> dict[str, object]:
        if placed.group not in self.sections:
            self.sections[placed.group] = self._section(placed)
        return {
            "id": next(self.ids),
            "name": placed.group.name,
            "id_section": self.sections[placed.group].attrib["id"],
            "kind_structure": "RC",
        }

    def _section(self, placed: Placed[e.Footing]) -> Element:
        entry, study = placed.entry, self.building.study
        short, long = (
            {
                "strength": grade_of(study.materials, entry, "main_bar", mesh.sizes[0].db),
                "D": f"D{mesh.sizes[0].db}",
                "pitch": mesh.pitch,
            }
            for mesh in spaced(entry.bars)
        )
        if entry.kind == "raft":
            name, figure = "Slab", element("StbSecSlab_RC_Straight", depth=entry.t)
            bars = [
                element("StbSecBarSlab_RC_Standard", pos=f"{way}_{face}_{strip}", **mesh)
                for way, mesh in (("SHORT", short), ("LONG", long))
                for face in ("TOP", "BOTTOM")
                for strip in _STRIPS
            ]
        else:
            sizes = {"width": entry.b, "depth_base": entry.t, "depth_tip": entry.t}
            name = "Foundation"
            figure = element("StbSecFoundation_RC_Continuous", **sizes, type="REVERSE_T")
            tag, count = (
                "StbSecBarFoundation_RC_Continuous",
                int((entry.b or 0) // spaced(entry.bars)[1].pitch),
            )
            bars = [
                element(tag, pos="MAIN_BOTTOM", **short),
                element(tag, pos="TRANSVERSE_BOTTOM", N=count, **long),
            ]
        cover = covers(study.materials, entry, True)["face"]
        return element(
            f"StbSec{name}_RC",
            element(f"StbSecFigure{name}_RC", figure),
            element(f"StbSecBarArrangement{name}_RC", *bars, depth_cover_bottom=cover),
            id=next(self.ids),
            name=placed.group.name,
            isFoundation=entry.kind == "raft" or None,
            strength_concrete=concrete_name(study, placed),
        )

    def _overhangs(self, run: Run, entry: e.Footing) -> dict[str, float]:
        if not entry.length:
            return {}
        building, line = self.building, [run]
        while (beyond := building.continuing(line[0], START)) in building.strips and beyond:
            line.insert(0, beyond)
        while (beyond := building.continuing(line[-1], END)) in building.strips and beyond:
            line.append(beyond)
        first = entry.overhang or 0.0
        last = entry.length - first - sum(map(building.length, line))
        return {
            "length_ex_start": first * (run == line[0]),
            "length_ex_end": last * (run == line[-1]),
        }

    def _strip(self, run: Run, placed: Placed[e.Footing]) -> Element:
        start, end = (self.nodes.joint(run.level, at) for at in run.ends)
        return element(
            "StbStripFooting",
            **self._identity(placed),
            id_node_start=start,
            id_node_end=end,
            level=self._top(placed),
            **self._overhangs(run, placed.entry),
        )
