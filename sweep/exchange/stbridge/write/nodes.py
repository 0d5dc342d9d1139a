"""The nodes of a file that is written, and the axes, storeys and rigid floors that list them."""

from collections.abc import Iterable, Iterator
from statistics import mode
from xml.etree.ElementTree import Element

from sweep.exchange.stbridge.positions import node_point, stack_offset
from sweep.exchange.stbridge.shapes import Point, coordinate, raised
from sweep.exchange.stbridge.write.sections import element, id_list, list_of
from sweep.lowering.materials import elevations
from sweep.model.building import Building, Spot
from sweep.model.places import Crossing
from sweep.model.plane import Direction, degrees_of

_STOREY_KINDS = {"normal": "GENERAL", "basement": "BASEMENT", "penthouse": "PENTHOUSE"}
ON_AXIS = 0.01


def angle_of(direction: Direction) -> float:
    """From 0 up to but excluding 360, as the schema requires."""
    return round(degrees_of(direction), 3) % 360


class Nodes:
    """A joint's node lies on its crossing, as shifted. Members reach their centres by offsets."""

    def __init__(self, building: Building, ids: Iterator[int]) -> None:
        self.building = building
        self.z = elevations(building.study)
        self._ids = ids
        self._elements: dict[Point, Element] = {}
        self._levels: dict[str, int] = {}
        self._crossings: dict[str, Crossing] = {}
        self._centres: dict[Point, Spot] = {}
        self._storey_ids = [next(ids) for _ in self.z]
        for spot in sorted(building.floor_at):
            self._crossings[self.joint(*spot)] = spot[1]
            self._centres[self._key(self.centre(*spot))] = spot
        lines = building.lines
        origins = (
            self.crossing_point(*spot).plan - building.bearing * complex(*lines.point(spot[1]))
            for spot in sorted(building.floor_at)
        )
        is_turned = building.bearing != 1
        self._origin = mode(self._key(raised(p, 0)).plan for p in origins) if is_turned else 0j

    @staticmethod
    def _key(point: Point) -> Point:
        return Point(*(round(value, 3) + 0.0 for value in point))

    def centre(self, level: int, at: Crossing) -> Point:
        return node_point(self.building, self.z, level, at)

    def crossing_point(self, level: int, at: Crossing) -> Point:
        centre = self.centre(level, at)
        return raised(centre.plan - stack_offset(self.building, level, at), centre.z)

    def joint(self, level: int, at: Crossing) -> str:
        return self.at(level, self.crossing_point(level, at), "ON_GRID")

    def at(self, level: int, point: Point, kind: str) -> str:
        """The id of the node at a point."""
        x, y, z = key = self._key(point)
        if key not in self._elements:
            self._elements[key] = element("StbNode", id=next(self._ids), X=x, Y=y, Z=z, kind=kind)
        number = self._elements[key].attrib["id"]
        self._levels.setdefault(number, level)
        return number

    def corner(self, level: int, point: Point, kind: str = "OTHER") -> tuple[str, complex]:
        """The node for a point, and the offset from it: at a joint's centre, the joint's node."""
        if spot := self._centres.get(self._key(point)):
            return self.joint(*spot), stack_offset(self.building, *spot)
        return self.at(level, point, kind), 0j

    def _listed(self, ids: Iterable[str]) -> list[Element]:
        return list_of("StbNodeIdList", (element("StbNodeId", id=number) for number in ids))

    def _on_line(self, axis: int, line: int) -> Iterator[str]:
        position = self.building.lines.positions[axis][line]
        for point, node in self._elements.items():
            at = self._crossings.get(number := node.attrib["id"])
            on_grid = (point.plan - self._origin) / self.building.bearing
            if at[axis] == line if at else abs(coordinate(on_grid, axis) - position) < ON_AXIS:
                yield number

    def _axes(self, axis: int) -> Element:
        """They turn with the building."""
        lines = self.building.lines
        rows = (
            element(
                "StbParallelAxis",
                *self._listed(self._on_line(axis, line)),
                id=next(self._ids),
                name=name,
                distance=lines.positions[axis][line],
            )
            for line, name in enumerate(lines.names[axis])
        )
        return element(
            "StbParallelAxes",
            *rows,
            group_name="XY"[axis],
            X=self._origin.real,
            Y=self._origin.imag,
            angle=angle_of(self.building.bearing * (-1j, 1)[axis]),
        )

    def _storeys(self) -> Iterator[Element]:
        for index, level in enumerate(self.building.study.level):
            yield element(
                "StbStory",
                *self._listed(number for number, own in self._levels.items() if own == index),
                id=self._storey_ids[index],
                name=level.name,
                height=self.z[index],
                kind=_STOREY_KINDS[level.storey] if level.height else "ROOF",
            )

    def elements(self) -> list[Element]:
        """Once all members have their nodes."""
        return [
            element("StbNodes", *self._elements.values()),
            element("StbAxes", self._axes(0), self._axes(1)),
            element("StbStories", *self._storeys()),
        ]

    def rigid_floors(self) -> Iterator[Element]:
        """`StbCalData` with every rigid floor, if a level has several."""
        building = self.building
        if not any(floor.name for floor in building.floors):
            return
        areas, diaphragms = [], []
        for floor in (floor for floor in building.floors if floor.below):
            name = f"{building.study.level[floor.level].name} {floor.name}".strip()
            nodes = (self.joint(floor.level, at) for at in sorted(floor.crossings))
            row = id_list("StbCalStoryDivided", nodes, id_story=self._storey_ids[floor.level])
            area = next(self._ids)
            areas.append(element("StbCalFloorDividedArea", row, id=area, name=name))
            diaphragms.append(
                element("StbCalFloorDiaphragm", id=next(self._ids), id_floor_divided_area=area)
            )
        yield element(
            "StbCalData",
            element(
                "StbCalCommon",
                element("StbCalLoadCondition"),
                element("StbCalFloorDividedAreas", *areas),
            ),
            element("StbCalCondition", element("StbCalFloorDiaphragms", *diaphragms)),
        )
