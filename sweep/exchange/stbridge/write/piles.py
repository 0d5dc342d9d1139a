"""Piles and their caps, as the elements of version 2.0."""

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from kernels.constants import X, Y
from kernels.piles.caps import SIDE_COVER
from kernels.rules import pile_sections as rules
from sweep.checks.results import PileRow
from sweep.exchange.stbridge.positions import stack_offset
from sweep.exchange.stbridge.write.nodes import Nodes, angle_of
from sweep.exchange.stbridge.write.sections import concrete_name, element
from sweep.lowering.materials import elevations
from sweep.model import entries as e
from sweep.model import pile_notation
from sweep.model.axes import node_axes
from sweep.model.building import Building, Group, Placed
from sweep.model.places import Crossing
from sweep.model.reinforcement import grade_of

SECTION_TAGS = ("StbSecFoundation_RC", "StbSecPile_RC", "StbSecPileProduct")


class PileWriter:
    """All that the entries leave to design must be given. `rows` are in the building's order."""

    def __init__(
        self, building: Building, rows: Sequence[PileRow], nodes: Nodes, ids: Iterator[int]
    ) -> None:
        self.building = building
        self.study = building.study
        self._nodes = nodes
        self._ids = ids
        self.caps: list[Element] = []
        self.piles: list[Element] = []
        self._sections: dict[Group, tuple[Element, Element]] = {}
        for (at, placed), row in zip(building.piles.items(), rows, strict=True):
            if placed.group not in self._sections:
                self._sections[placed.group] = self._cap(placed, row), self._pile(placed, row)
            self._add(at, placed, row)

    @property
    def sections(self) -> list[Element]:
        return [section for pair in self._sections.values() for section in pair]

    def _cap(self, placed: Placed[e.Pile], row: PileRow) -> Element:
        entry, sides = placed.entry, row.cap_mm
        bar, pitch = pile_notation.spaced_bars(entry.cap_bars)
        shape = {"width_X": sides[X], "width_Y": sides[Y], "depth": entry.cap_t}
        mats = (
            element(
                "StbSecBarFoundation_RC_Rect",
                pos=f"{name}_BOTTOM",
                strength=grade_of(self.study.materials, entry, "main_bar", bar.db),
                D=f"D{bar.db}",
                N=int((sides[1 - axis] - 2 * SIDE_COVER) // pitch) + 1,
            )
            for axis, name in enumerate("XY")
        )
        return element(
            "StbSecFoundation_RC",
            element("StbSecFigureFoundation_RC", element("StbSecFoundation_RC_Rect", **shape)),
            element("StbSecBarArrangementFoundation_RC", *mats),
            id=next(self._ids),
            name="F" + placed.group.name.removeprefix("P"),
            strength_concrete=self._concrete(),
        )

    def _concrete(self) -> str:
        return (
            f"{concrete_name(self.study)[:2]}{self.study.level[0].fc or self.study.materials.fc:g}"
        )

    def _cages(self, entry: e.Pile, row: PileRow) -> Iterator[Element]:
        hoop, pitch = pile_notation.spaced_bars(entry.hoops)
        pitches = pitch, max(pitch, rules.SHAFT_HOOP_PITCH)
        lengths = row.head_length_mm, row.length_mm - row.head_length_mm
        materials = self.study.materials
        for zone, bars in enumerate(pile_notation.bars(entry.bars)):
            yield element(
                "StbSecBarPile_RC_TopBottom",
                pos=("TOP", "BOTTOM")[zone],
                D_main_circumference_1st=f"D{bars.size.db}",
                D_band=f"D{hoop.db}",
                strength_main_circumference_1st=grade_of(
                    materials, entry, "main_bar", bars.size.db
                ),
                strength_band=grade_of(materials, None, "slab_bar", hoop.db),
                N_main_circumference_1st=bars.number,
                pitch_band=pitches[zone],
                length_bar=lengths[zone] or None,
            )

    @staticmethod
    def _segments(entry: e.Pile, row: PileRow) -> list[Element]:
        """The head is the first in order. The schema lists PHC piles before SC piles."""
        D, wall = row.diameter_mm, rules.WALLS[int(row.diameter_mm)]
        lengths = row.head_length_mm, row.length_mm - row.head_length_mm
        segments = []
        for zone, name in enumerate(pile_notation.grades(entry.grade)):
            kind, _, grade = name.partition("-")
            sizes: dict[str, object] = {"kind": grade, "t": wall}
            if kind == "SC":
                sizes = {"tc": wall - int(grade), "ts": int(grade), "strength_pipe": "SKK490"}
            if lengths[zone]:
                place = {"id_order": zone + 1, "length_pile": lengths[zone]}
                segments.append(element(f"StbSecPileProduct_{kind}", **place, D=D, **sizes))
        return sorted(segments, key=lambda segment: segment.tag)

    def _pile(self, placed: Placed[e.Pile], row: PileRow) -> Element:
        entry, identity = placed.entry, {"id": next(self._ids), "name": placed.group.name}
        if entry.kind == "precast":
            figure = element("StbSecFigurePileProduct", *self._segments(entry, row))
            return element("StbSecPileProduct", figure, **identity)
        return element(
            "StbSecPile_RC",
            element("StbSecFigurePile_RC", element("StbSecPile_RC_Straight", D=row.diameter_mm)),
            element(
                "StbSecBarArrangementPile_RC", *self._cages(entry, row), depth_cover=rules.COVER
            ),
            **identity,
            strength_concrete=self._concrete(),
        )

    def _add(self, at: Crossing, placed: Placed[e.Pile], row: PileRow) -> None:
        cap, pile = self._sections[placed.group]
        level, is_precast = placed.level, row.kind == "precast"
        node, centre = self._nodes.joint(level, at), stack_offset(self.building, level, at)
        along = node_axes(self.building, level, at).along
        heights = elevations(self.study)
        basements = sum(own.storey == "basement" for own in self.study.level)
        above_ground = min(heights[level], max(heights[basements], 0.0))
        underside = row.length_mm - row.tip_mm - above_ground
        self.caps.append(
            element(
                "StbFooting",
                id=next(self._ids),
                name=cap.attrib["name"],
                id_node=node,
                rotate=angle_of(along) or None,
                id_section=cap.attrib["id"],
                offset_X=centre.real or None,
                offset_Y=centre.imag or None,
                level_bottom=underside,
            )
        )
        spacing = rules.pile_spacing(row.diameter_mm, is_precast)
        for place in rules.LAYOUTS[row.count]:
            offset = centre + along * complex(*place) * spacing
            self.piles.append(
                element(
                    "StbPile",
                    id=next(self._ids),
                    name=placed.group.name,
                    id_node=node,
                    id_section=pile.attrib["id"],
                    kind_structure="PC" if is_precast else "RC",
                    offset_X=offset.real,
                    offset_Y=offset.imag,
                    level_top=underside,
                    length_all=row.length_mm,
                )
            )
