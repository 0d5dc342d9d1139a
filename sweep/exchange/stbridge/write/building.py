"""Writes a building as ST-Bridge 2.0.2."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from importlib.metadata import PackageNotFoundError, version
from itertools import count
from typing import Any
from xml.etree.ElementTree import Element

from kernels.rules.bars import BARS
from sweep.checks.results import PileRow
from sweep.common.translation import Message
from sweep.exchange.stbridge.notes import listing
from sweep.exchange.stbridge.positions import (
    cantilever_direction,
    girder_eccentricities,
    girder_ends,
    outer_corners,
    outward,
    stack_offset,
    wall_corners,
)
from sweep.exchange.stbridge.read.members import APPLICATION
from sweep.exchange.stbridge.shapes import Flat, Point, nearest_on, raised
from sweep.exchange.stbridge.write.nodes import Nodes, angle_of
from sweep.exchange.stbridge.write.parapets import parapet_elements
from sweep.exchange.stbridge.write.piles import SECTION_TAGS, PileWriter
from sweep.exchange.stbridge.write.plates import Plates
from sweep.exchange.stbridge.write.section_names import RENAMED, distinguish_sections
from sweep.exchange.stbridge.write.sections import (
    SECTION_NAMES,
    concrete_name,
    element,
    id_list,
    list_of,
    section_keys,
    shape_of,
)
from sweep.model import entries as e
from sweep.model.axes import column_offset
from sweep.model.building import Building, CantileverRoot, FloorBay, Group, Placed, Run, Side
from sweep.model.panels import Carrier, divide, grid_direction
from sweep.model.places import Crossing
from sweep.model.plane import Direction, area_of, direction_at
from sweep.model.reinforcement import grade_of
from sweep.model.wall_kinds import off_frame_ends, placed_holes

SLIT = 25.0  #: a study gives no size, so a slit is this far from the frame
_SLITS = {
    "slit": ("bottom", "left", "right"),
    "non-structural": ("upper", "left", "right"),
}
_EDGES = {"start": "left", "end": "right", "top": "upper", "bottom": "bottom"}
_MEMBER_ORDER = (
    "Column",
    "Girder",
    "Beam",
    "Slab",
    "Wall",
    "Footing",
    "StripFooting",
    "Pile",
    "Parapet",
    "Open",
)
End = tuple[str, Flat]  #: a node's id, and the offset from it in plan


def _own_version() -> str:
    try:
        return version(APPLICATION)
    except PackageNotFoundError:  # run from a checkout
        return "0"


def _added(**sides: float) -> dict[str, float | None]:
    return {f"thickness_add_{side}": value or None for side, value in sides.items()}


def _offset(end: str, offset: Flat) -> dict[str, float]:
    """`end` is such as `start_`; or nothing, for a member with one node."""
    if abs(offset) < 1e-3:
        return {}
    return {f"offset_{end}X": offset.real, f"offset_{end}Y": offset.imag}


def _conditions(pinned: str | None, *ends: str) -> dict[str, str]:
    return {f"condition_{end}": "PIN" if pinned in (end, "both") else "FIX" for end in ends}


class Exporter:
    """`root` is the file. All the building's bars must be given."""

    def __init__(self, building: Building, piles: Sequence[PileRow] = ()) -> None:
        self.building = building
        self.study = building.study
        self._ids = count(1)  # one series, since some readers expect no id to repeat
        self.nodes = Nodes(building, self._ids)
        self.z = self.nodes.z
        self._members: dict[str, list[Element]] = defaultdict(list)
        self._sections: dict[Group, Element] = {}
        self.uneven_drops = False
        for (level, at), column in building.columns.items():
            self._add_column(level, at, column)
        self._add_girders()
        for bay in building.bays:
            if bay.slab:
                self._add_bay(bay, bay.slab)
        self._add_overhangs()
        for run, wall in building.walls.items():
            self._add_wall(run, wall)
        for run, wall in building.off_frame_walls:
            self._add_off_frame_wall(run, wall)
        for at, footing in building.footings.items():
            self._add_footing(at, footing)
        self._members["Parapet"], self._parapets = parapet_elements(building, self.nodes, self._ids)
        self._piles = PileWriter(building, piles, self.nodes, self._ids)
        self._members["Footing"] += self._piles.caps
        self._plates = Plates(building, self.nodes, self._ids)
        self._members["StripFooting"] += self._plates.strips
        self._members["Slab"] += self._plates.slabs
        self._members["Pile"] += self._piles.piles
        in_order = sorted(self._sections, key=lambda group: group.level)
        levels = {self._sections[group]: self.study.level[group.level].name for group in in_order}
        self._new_names = distinguish_sections([], levels)
        self.root = self._document()

    def _section(self, placed: Placed[Any]) -> str:
        if placed.group not in self._sections:
            family = placed.family
            name = SECTION_NAMES[placed.family]
            shape = shape_of(placed, section_keys(placed, self.building))
            bars = element(f"StbSecBarArrangement{name}_RC", *shape.bars, **shape.covers)
            self._sections[placed.group] = element(
                f"StbSec{name}_RC",
                element(f"StbSecFigure{name}_RC", shape.figure),
                *[bars] * bool(shape.bars),
                id=next(self._ids),
                name=placed.group.name,
                floor=self.study.level[placed.level].name if name in ("Column", "Beam") else None,
                kind_beam=("BEAM" if family == "beam" else "GIRDER") if name == "Beam" else None,
                isFoundation=self.building.in_soil(placed.group) if name == "Beam" else None,
                isCanti=family.startswith("cantilever") or None,
                strength_concrete=concrete_name(self.study, placed),
            )
        return self._sections[placed.group].attrib["id"]

    def _add(self, tag: str, placed: Placed[Any], /, *children: Element, **values: object) -> None:
        identity = {
            "id": next(self._ids),
            "name": placed.group.name,
            "id_section": self._section(placed),
        }
        structure = None if tag == "Footing" else "RC"
        made = element(f"Stb{tag}", *children, **identity, kind_structure=structure, **values)
        self._members[tag].append(made)

    def _add_column(self, level: int, at: Crossing, placed: Placed[e.Column]) -> None:
        column = placed.entry
        added = column.added
        self._add(
            "Column",
            placed,
            id_node_bottom=self.nodes.joint(level, at),
            id_node_top=self.nodes.joint(level + 1, at),
            rotate=angle_of(direction_at(column.angle)) or None,
            **_offset("bottom_", column_offset(column)),
            **_offset("top_", column_offset(column)),
            **_added(start_X=added.left, end_X=added.right, start_Y=added.front, end_Y=added.back),
            **_conditions(column.pinned, "bottom", "top"),
        )

    def _add_footing(self, at: Crossing, placed: Placed[e.Footing]) -> None:
        depth = -self.nodes.centre(placed.level, at).z - self.study.site.footing_depth
        self._add(
            "Footing",
            placed,
            id_node=self.nodes.joint(placed.level, at),
            level_bottom=min(depth, 0.0),
            **_offset("", stack_offset(self.building, placed.level, at)),
        )

    def _add_flexural(self, placed: Placed[e.Flexural], ends: Sequence[End], in_soil: bool) -> None:
        tag = "Beam" if placed.family == "beam" else "Girder"
        pinned = getattr(placed.entry, "pinned", None)
        (start, start_offset), (end, end_offset) = ends
        self._add(
            tag,
            placed,
            id_node_start=start,
            id_node_end=end,
            isFoundation=in_soil,
            **_offset("start_", start_offset),
            **_offset("end_", end_offset),
            **_added(**dict(placed.entry.added)),
            **(_conditions(pinned, "start", "end") if pinned else {}),
        )

    def _joint(self, level: int, at: Crossing, eccentricity: Flat = 0j) -> End:
        return self.nodes.joint(level, at), stack_offset(self.building, level, at) + eccentricity

    def _tip(self, root: CantileverRoot) -> End:
        """Its node is offset as its root's is, so that both lie on one grid line."""
        length = self.building.cantilevers[root].entry.length or 0.0
        node = self.nodes.crossing_point(root.level, root.at)
        tip = raised(node.plan + length * cantilever_direction(self.building, root), node.z)
        offset = stack_offset(self.building, root.level, root.at)
        return self.nodes.at(root.level, tip, "ON_CANTI"), offset

    def _add_girders(self) -> None:
        building = self.building
        for run, girder in building.girders.items():
            left = 1j * building.direction(run)
            pairs = zip(run.ends, girder_eccentricities(building, run), strict=True)
            ends = [self._joint(run.level, at, offset * left) for at, offset in pairs]
            self._add_flexural(girder, ends, building.is_foundation(run))
        for root, cantilever in building.cantilevers.items():
            ends = [self._joint(root.level, root.at), self._tip(root)]
            self._add_flexural(cantilever, ends, root.level == 0)
        for run, beam in building.edge_beams.items():
            tips = list(map(self._tip, building.cantilevers_beside(run)))
            self._add_flexural(beam, tips, run.level == 0)

    def _outline(self, tag: str, corners: Sequence[End], drop: float = 0.0) -> list[Element]:
        """The nodes of a slab or a wall, and their offsets."""
        offsets = (
            element(f"Stb{tag}Offset", id_node=n, offset_X=d.real, offset_Y=d.imag, offset_Z=-drop)
            for n, d in dict(corners).items()
            if d or drop
        )
        order = id_list("StbNodeIdOrder", (node for node, _ in corners))
        return [order, *list_of(f"Stb{tag}OffsetList", offsets)]

    def _add_panel(
        self,
        placed: Placed[e.Floor],
        corners: list[Point],
        drop: float = 0.0,
        span: Direction | None = None,
    ) -> None:
        """`span` is the way that it spans, if it spans one way."""
        if area_of([corner.plan for corner in corners]) < 0:
            corners = corners[::-1]
        nodes = [self.nodes.corner(placed.level, corner) for corner in corners]
        self._add(
            "Slab",
            placed,
            *self._outline("Slab", nodes, drop),
            kind_slab="NORMAL" if placed.family == "slab" else "CANTI",
            direction_load="1WAY" if span else "2WAY",
            angle_load=angle_of(span) if span else None,
            isFoundation=False,
            **_added(top=placed.entry.added),
        )

    def _drop(self, bay: FloorBay) -> float:
        """How far a slab is lowered. A file has one figure, and a study has one for each girder."""
        drops = set()
        for run in (run for side in bay.sides for run in side.runs):
            drop = self.building.girders[run].entry.slab_drop
            side_drop = drop.left if self.building.bay_beside(run, run.left) is bay else drop.right
            drops |= {side_drop, 0.0} if drop.start or drop.end else {side_drop}
        self.uneven_drops |= len(drops) > 1
        return min(drops)

    def _point_on(self, carrier: Carrier, point: Flat) -> Point:
        """A point of a bay's side or of a small beam, with its height."""
        if isinstance(carrier, Side):
            girders = (girder_ends(self.building, self.z, run) for run in carrier.runs)
            points = (nearest_on(point, *ends) for ends in girders)
            return raised(point, min(points, key=lambda own: abs(own.plan - point)).z)
        ends = map(self._point_on, carrier.supports, (carrier.start, carrier.end))
        return raised(point, nearest_on(point, *ends).z)

    def _add_bay(self, bay: FloorBay, slab: Placed[e.Slab]) -> None:
        layout = divide(self.building, bay)
        for beam in layout.beams:
            ends = [
                self.nodes.corner(
                    bay.level,
                    self._point_on(support, point),
                    "ON_GIRDER" if isinstance(support, Side) else "ON_BEAM",
                )
                for support, point in zip(beam.supports, (beam.start, beam.end), strict=True)
            ]
            self._add_flexural(beam.placed, ends, self.building.lies_on_ground(bay))
        way = slab.entry.one_way
        span = grid_direction(self.building, bay, "xy".index(way)) if way else None
        for panel in layout.panels:
            corners = [self._point_on(edge.carrier, edge.start) for edge in panel]
            self._add_panel(slab, corners, self._drop(bay), span)

    def _add_overhangs(self) -> None:
        building = self.building
        reaches = {}
        for run, (placed, sign) in building.cantilever_slabs.items():
            reach = (placed.entry.length or 0.0) * outward(building, run, sign)
            root = girder_ends(building, self.z, run)
            self._add_panel(placed, root + [raised(p.plan + reach, p.z) for p in root[::-1]])
            reaches[run] = reach
        for runs, corners in outer_corners(building, building.plans, reaches):
            slabs = [building.cantilever_slabs[run].placed for run in sorted(runs)]
            if all(slab.entry.corners for slab in slabs):
                (at,) = set(runs[0].ends) & set(runs[1].ends)
                z = self.nodes.centre(runs[0].level, at).z
                self._add_panel(slabs[0], [raised(corner, z) for corner in corners])

    def _openings(self, run: Run, wall: e.Wall) -> Iterator[Element]:
        for hole in placed_holes(self.building, run, wall):
            place = {"position_X": hole.start, "position_Y": hole.sill, "rotate": 0}
            opening_id = next(self._ids)
            sizes = {"length_X": hole.end - hole.start, "length_Y": hole.head - hole.sill}
            self._members["Open"].append(element("StbOpen", id=opening_id, **place, **sizes))
            yield element("StbOpenId", id=opening_id)

    def _add_off_frame_wall(self, run: Run, placed: Placed[e.Wall]) -> None:
        start, end = off_frame_ends(self.building, run, placed.entry)
        corners = (start, run.level), (end, run.level), (end, run.level + 1), (start, run.level + 1)
        nodes = [self.nodes.corner(level, raised(point, self.z[level])) for point, level in corners]
        outline = self._outline("Wall", nodes)
        self._add("Wall", placed, *outline, kind_layout="ON_SLAB", kind_wall="WALL_NORMAL")

    def _add_wall(self, run: Run, placed: Placed[e.Wall]) -> None:
        kind = placed.entry.kind
        slits = _SLITS.get(kind) or [_EDGES[edge] for edge in placed.entry.slits]
        corners = wall_corners(self.building, self.z, run)
        nodes = [self.nodes.corner(run.level + k // 2, point) for k, point in enumerate(corners)]
        self._add(
            "Wall",
            placed,
            *self._outline("Wall", nodes),
            *list_of("StbOpenIdList", self._openings(run, placed.entry)),
            kind_layout="ON_GIRDER",
            kind_wall="WALL_SHEAR" if kind == "shear" else "WALL_NORMAL",
            **{f"slit_{side}": SLIT for side in slits},
        )

    def _grades_by_size(self) -> Iterator[Element]:
        """The list of main bars' grades by size. Each bar also has its grade written beside it."""
        materials = self.study.materials
        if isinstance(materials.main_bar, dict):
            grades = {n: grade_of(materials, None, "main_bar", s.db) for n, s in BARS.items()}
            rows = (element("StbReinforcementStrength", D=n, strength=g) for n, g in grades.items())
            yield element("StbReinforcementStrengthList", *rows)

    def _document(self) -> Element:
        order = list(dict.fromkeys(f"StbSec{name}_RC" for name in SECTION_NAMES.values()))
        after_caps = order.index(SECTION_TAGS[0]) + 1
        order[after_caps:after_caps] = SECTION_TAGS[1:]
        sections = [
            *self._sections.values(),
            *self._piles.sections,
            *self._plates.sections.values(),
        ]
        members = (
            element(f"Stb{tag}s", *self._members[tag])
            for tag in _MEMBER_ORDER
            if self._members[tag]
        )
        model = element(
            "StbModel",
            *self.nodes.elements(),
            element("StbMembers", *members),
            element(
                "StbSections",
                *sorted(sections, key=lambda s: order.index(s.tag)),
                *self._parapets,
            ),
        )
        common = element(
            "StbCommon",
            *self._grades_by_size(),
            project_name=self.study.name or APPLICATION,
            app_name=APPLICATION,
            app_version=_own_version(),
            strength_concrete=concrete_name(self.study),
        )
        return element("ST_BRIDGE", common, model, *self.nodes.rigid_floors(), version="2.0.2")

    def left_out(self) -> Iterator[str]:
        study = self.study
        yield "Loads, finishes, the site and the cut-off lengths of bars are not written."
        if study.analysis.directions != (0, 90):
            yield "The directions of the seismic force are not written."
        if self.building.wells:
            yield "Stairs and lift shafts are not written: the format has no such members."
        if self._new_names:
            yield Message(RENAMED, members=listing(self._new_names))
        if self.uneven_drops:
            yield "A slab is lowered only as far as it is beside all of its girders."
        if any(None in (each.x, each.sill) for wall in study.wall for each in wall.openings):
            yield "Wall openings are spaced evenly, since a study does not say where they are."
        if any(girder.corridor for girder in study.girder):
            yield "Corridor slabs are written as girders with no bars."
