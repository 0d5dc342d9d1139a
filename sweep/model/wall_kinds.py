"""Decides which walls of the kind "auto" are shear walls, and places walls off the frames."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from statistics import fmean

from kernels.rules.walls import MAX_OPENING, opening_ratio
from sweep.common.translation import Message
from sweep.model import entries as e
from sweep.model.axes import column_axes
from sweep.model.building import Building, Placed, Run
from sweep.model.openings import SNAP, Hole, holes_of, is_placed, joined
from sweep.model.places import Box
from sweep.model.plane import Point, dot, width
from sweep.model.seismic_directions import lies_along
from sweep.model.selection import Matcher

THINNEST_LINTEL = 100.0  #: less concrete between two openings does not join what is beside them


def wall_height(building: Building, run: Run) -> float:
    """From slab top to slab top."""
    return fmean(building.column_height(run.level, at) for at in run.ends)


def girder_depth(building: Building, run: Run) -> float:
    """Of the girder over a wall, as the study writes it."""
    girder = building.girders.get(run.above)
    return girder.entry.D or 0.0 if girder else 0.0


def placed_holes(building: Building, run: Run, entry: e.Wall) -> list[Hole]:
    place = building.place(run.level, run.box)
    length = building.length(run.above if run.above in building.girders else run)
    return holes_of(entry, length, wall_height(building, run), place, girder_depth(building, run))


def plane_of_column(building: Building, run: Run, end: int) -> int:
    """The axis, of the column at one end of a wall, that lies nearest to the wall."""
    ways = column_axes(building, run.level, run.ends[end]).directions
    cosines = [abs(dot(way, building.direction(run.above))) for way in ways]
    return cosines.index(max(cosines))


def stands_on_frame(building: Building, run: Run) -> bool:
    grounded = all(building.is_supported(run.level, at) for at in run.ends)
    return run in building.girders or grounded


def _is_split(building: Building, run: Run, holes: list[Hole]) -> bool:
    """Whether openings reach from the floor to the girder, or from column to column."""
    faces = (
        building.columns[run.level, at].entry.sizes[plane_of_column(building, run, end)] / 2
        for end, at in enumerate(run.ends)
    )
    if sum(hole.end - hole.start for hole in holes) >= building.length(run) - sum(faces) - SNAP:
        return True
    clear = wall_height(building, run) - girder_depth(building, run)
    heights = joined(((hole.sill, hole.head) for hole in holes), THINNEST_LINTEL)
    return any(high - low >= clear - SNAP for low, high in heights)


def _is_shear_wall(building: Building, run: Run, entry: e.Wall, holes: list[Hole]) -> bool:
    """告示594 第1 三, with the sizes as they are written."""
    has_columns = all((run.level, at) in building.columns for at in run.ends)
    if entry.slits or not (has_columns and stands_on_frame(building, run)):
        return False
    area = sum(opening.width * opening.height for opening in entry.openings)
    r0 = opening_ratio(area, building.length(run.above), wall_height(building, run))
    return r0 <= MAX_OPENING and not _is_split(building, run, holes)


def objections(building: Building, run: Run, entry: e.Wall) -> Iterator[tuple[str, str]]:
    """Why a wall cannot be wings and spandrels, and the remedy."""
    joined_ends = [
        at
        for end, at in enumerate(run.ends)
        if (run.level, at) in building.columns and e.WALL_ENDS[end] not in entry.slits
    ]
    free_edges = {"top", "bottom"}.intersection(entry.slits)
    place = building.place(run.level, run.box)
    if len(free_edges) == 2 and not joined_ends:
        cause = Message("nothing holds the wall at {place}", place=place)
        yield cause, Message("Leave one of its edges with no slit")
    if not entry.openings and (joined_ends or not free_edges):
        cause = Message("the solid wall at {place} is neither framed nor free", place=place)
        yield cause, Message("Frame it with no slits, or slit it at its columns and along a girder")
    if not (stands_on_frame(building, run) or "bottom" in entry.slits):
        cause = Message("the wall at {place} stands on no girder of its own span", place=place)
        yield cause, Message('Put one under it, or add "bottom" to its slits')
    for at in joined_ends:
        ways = column_axes(building, run.level, at).directions
        if building.lean(run.level, at) or not lies_along(building.direction(run.above), ways):
            cause = Message("a column of the wall at {place} leans, or is skew to it", place=place)
            yield cause, Message("Slit it at that column")


def side_of(run: Run, entry: e.Wall) -> int:
    """The sign of the side of its girder on which a wall off the frames stands."""
    return run.left if entry.offset > 0 else -run.left


def off_frame_ends(building: Building, run: Run, entry: e.Wall) -> tuple[Point, Point]:
    along = building.direction(run)
    origin = building.segment(run)[0] + 1j * along * entry.offset
    first, last = entry.ends or (0.0, building.length(run))
    return origin + first * along, origin + last * along


def _as_shear_wall(placed: Placed[e.Wall]) -> Placed[e.Wall]:
    return replace(placed, entry=placed.entry.model_copy(update={"kind": "shear"}))


class WallKindPlacer(Matcher):
    def decide_walls(self) -> None:
        """A wall that is found to be a shear wall is placed as one. The others stay "auto"."""
        building = self.building
        as_shear_wall = cache(_as_shear_wall)
        for run, placed in building.walls.items():
            entry = placed.entry
            if entry.kind != "auto" and not is_placed(entry):
                continue
            holes = self.resolved(placed.path, placed_holes, building, run, entry)
            if holes is None or entry.kind != "auto":
                continue
            if _is_shear_wall(building, run, entry, holes):
                building.walls[run] = as_shear_wall(placed)
                continue
            for cause, remedy in objections(building, run, entry):
                self.refuse(placed.path, cause, remedy)

    def as_written(self, placed: Placed[e.Member]) -> e.Member:
        """The entry, before its kind was decided."""
        is_decided = placed.family == "wall" and self.study.wall[placed.index].kind == "auto"
        return self.study.wall[placed.index] if is_decided else placed.entry

    def mark_shear_groups(self) -> None:
        """A group that has any shear wall is designed as one."""
        for placed in self.building.walls.values():
            if placed.entry.kind == "shear" and self.as_written(placed) is not placed.entry:
                self.building.groups[placed.group] = placed

    def walls_off_frames(self) -> None:
        building = self.building

        def spans(_: e.Wall, level: int) -> list[tuple[Run, Box]]:
            runs = (run for run in building.girders if run.level == level)
            return [(run, run.box) for run in runs if run.above in building.girders]

        needs = "a wall off the frames lies beside a girder that has another over it"
        found = self.matches("wall", spans, needs, lambda entry: bool(entry.offset))
        building.off_frame_walls = list(found)
        for run, placed in building.off_frame_walls:
            entry, place = placed.entry, building.place(run.level, run.box)
            bays = [building.bay_beside(each, side_of(run, entry)) for each in (run, run.above)]
            across = 1j * building.direction(run)
            if not all(bay and abs(entry.offset) < width(bay.corners, across) for bay in bays):
                cause = "the wall beside {place} lies outside the bay there"
                remedy = "Measure offset to the left of the girder, as seen from its start"
                self.refuse(placed.path, cause, remedy, place=place)
            if entry.ends and entry.ends[1] > building.length(run) + SNAP:
                cause = "the wall beside {place} is longer than that girder"
                remedy = "Measure its ends from the girder's start, and give each span its own wall"
                self.refuse(placed.path, cause, remedy, place=place)
