"""Places stairs, lift shafts and parapets."""

from collections.abc import Callable, Iterator
from statistics import fmean

from kernels.rules import stairs
from sweep.common.errors import BadValueError, StudyError
from sweep.model import entries as e
from sweep.model.building import Building, FloorBay, Placed, Run, Well
from sweep.model.indices import START, X, Y
from sweep.model.panels import bay_point, corners_of, divide, grid_direction
from sweep.model.places import Box
from sweep.model.plane import Direction, Point, lies_inside, width
from sweep.model.selection import Matcher


def flights_of(well: Well[e.Stair]) -> stairs.Flights:
    entry = well.placed.entry
    return stairs.flights(well.height, entry.flights, entry.riser, entry.tread)


def _opening(building: Building, bay: FloorBay, entry: e.Enclosure) -> list[Point]:
    """The void of a bay that an entry fills; the whole bay, if it has no slab."""
    if not bay.slab:
        return bay.corners
    voids = [corners_of(void) for void in divide(building, bay).voids]
    if entry.through:
        point = bay_point(building, bay, entry.through)
        voids = [void for void in voids if lies_inside(point, void)]
    place = building.place(bay.level, bay.box)
    if not voids:
        remedy = "Open that slab with voids, or remove it with absent = true"
        raise BadValueError("the slab at {place} lies over it", remedy, place=place)
    if len(voids) > 1:
        remedy = "Add through, a point in the one that it fills"
        raise BadValueError("the bay {place} has several voids", remedy, place=place)
    return voids[0]


def _way_up(
    building: Building, bay: FloorBay, corners: list[Point], entry: e.Enclosure
) -> Direction:
    """Of a stair's first flight: by default along the longer side of its opening."""
    ways = [grid_direction(building, bay, axis) for axis in (X, Y)]
    if isinstance(entry, e.Stair) and entry.towards:
        sign, axis = entry.towards
        return ways["xy".index(axis)] * (1 if sign == "+" else -1)
    return max(ways, key=lambda way: round(width(corners, way)))


def _height(building: Building, level: int, box: Box) -> float:
    return fmean(building.column_height(level, at) for at in (box.low, box.high))


def _inside(building: Building, bay: FloorBay, placed: Placed[e.Enclosure]) -> Well[e.Enclosure]:
    corners = _opening(building, bay, placed.entry)
    way = _way_up(building, bay, corners, placed.entry)
    height = _height(building, placed.level, bay.box)
    return Well(placed, bay.box, corners, way, height, bay.sides[0].corner)


def _outside(
    building: Building, run: Run, sign: int, placed: Placed[e.Enclosure]
) -> Well[e.Enclosure]:
    """Beyond the girder's cantilever slab, if it has one."""
    entry = placed.entry
    assert entry.size
    length, reach = entry.size
    span, along = building.length(run), building.direction(run)
    offset = (span - length) / 2 if entry.offset is None else entry.offset
    if not -length < offset < span:
        remedy = "Measure the offset from the girder's start to its near end"
        place = building.place(run.level, run.box)
        raise BadValueError("no part of it lies beside the girder at {place}", remedy, place=place)
    slab = building.cantilever_slabs.get(run)
    gap = (slab.placed.entry.length or 0.0) if slab else 0.0
    outward = 1j * sign * run.left * along
    first = building.segment(run)[START] + offset * along + gap * outward
    steps = 0, length * along, length * along + reach * outward, reach * outward
    corners = [first + step for step in steps][:: sign * run.left]
    height = _height(building, placed.level, run.box)
    return Well(placed, run.box, corners, along, height, run.ends[START], run)


def _refuse_long_flights(building: Building, well: Well[e.Stair]) -> None:
    going, room = flights_of(well).going, width(well.corners, well.way)
    if going > room:
        raise BadValueError(
            "a flight at {place} is {going} mm long, where there is room for {room}",
            "Give it more room or more flights, or check towards, riser and tread",
            place=building.place(well.placed.level, well.box),
            going=f"{going:.0f}",
            room=f"{room:.0f}",
        )


class AttachmentPlacer(Matcher):
    def _wells(self, family: str, outward: Callable[[Run], int]) -> list[Well[e.Enclosure]]:
        """Each stands on its level, and is placed by the level above."""
        building = self.building

        def bays(_: e.Enclosure, level: int) -> Iterator[tuple[FloorBay | Run, Box]]:
            return ((bay, bay.box) for bay in building.bays if bay.level == level + 1)

        def edges(_: e.Enclosure, level: int) -> Iterator[tuple[FloorBay | Run, Box]]:
            runs = (run for run in building.girders if run.level == level + 1)
            return ((run, run.box) for run in runs if outward(run))

        def make(site: FloorBay | Run, placed: Placed[e.Enclosure]) -> Well[e.Enclosure]:
            if isinstance(site, Run):
                return _outside(building, site, outward(site), placed)
            return _inside(building, site, placed)

        inside = "it needs a whole bay on the level above; give size to put it outside a girder"
        outside = "it needs a girder on the level above that has a floor on one side only"
        found = {
            (site, placed.entry.through, placed.entry.offset): placed
            for site, placed in (
                *self.matches(family, bays, inside, lambda entry: not entry.size),
                *self.matches(family, edges, outside, lambda entry: bool(entry.size)),
            )
        }
        wells = []
        for (site, *_), placed in found.items():
            try:
                if not placed.entry.absent:
                    wells.append(self.resolved(placed.path, make, site, placed))
            except StudyError as error:
                self.record(error.problems[0])
        return [well for well in wells if well]

    def attachments(self, outward: Callable[[Run], int]) -> None:
        """`outward` gives the side of a girder that has no floor, or 0."""
        building = self.building
        wells = [well for family in ("stair", "shaft") for well in self._wells(family, outward)]
        filled: dict[tuple[int, frozenset[Point]], Placed[e.Enclosure]] = {}
        for well in wells:
            placed, place = well.placed, building.place(well.placed.level, well.box)
            other = filled.setdefault((placed.level, frozenset(well.corners)), placed)
            if other is not placed and other.family == placed.family:
                remedy = "Give each its own void, or its own offset"
                self.refuse(placed.path, "another one is already at {place}", remedy, place=place)
            if well.placed.family == "stair":
                self.resolved(placed.path, _refuse_long_flights, building, well)
        building.wells = wells

        def girders(_: e.Parapet, level: int) -> Iterator[tuple[Run, Box]]:
            return ((run, run.box) for run in building.girders if run.level == level)

        building.parapets = self.latest("parapet", girders, "it must hold a whole girder")
