"""Puts the file's walls into the frames, and its parapets on them."""

import math
from collections.abc import Iterator

from kernels.rules.walls import MAX_OPENING, opening_ratio
from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.bars import opening_bars, trimmer_rows
from sweep.exchange.stbridge.read.cast_walls import can_be_cast, opening_rows, slit_edges
from sweep.exchange.stbridge.read.draft import CONCRETE, Draft, Part, Placer, rounded_up
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.read.openings import Opening
from sweep.exchange.stbridge.read.panels import FULL_COVER, THINNEST
from sweep.exchange.stbridge.read.parapets import add_parapets
from sweep.exchange.stbridge.read.sheets import Sheet, Wall
from sweep.exchange.stbridge.read.wall_frames import WallFrame, are_staggered, is_split, leaves_gap
from sweep.exchange.stbridge.shapes import Extent, Rectangle, Shape
from sweep.exchange.stbridge.sites import on_crossing, on_run
from sweep.model import notation
from sweep.model.building import Run
from sweep.model.plane import cross
from sweep.model.syntax import Keys

THINNEST_SHEAR_WALL = 120.0  #: 令78条の2
CLEAR_COVER = 0.55  #: of a frame's opening, by a wall whose offsets take it to the members' faces
STUB = 200.0  #: a wall no higher than this shortens no column
_SPLIT = (
    "Walls with an opening from the floor to the girder above are no shear walls, "
    "and count only as weight."
)
PLACEHOLDERS = "Walls with no usable thickness are left out. Add their weight as a load."
_SLITS = ("upper", "bottom", "left", "right")
SIDE_GAP = 600.0  #: the largest distance from a node to a column's face
TOP_GAP = 1100.0  #: the largest distance from a node to a soffit
WIDEST_SLIT = 100.0  #: a slit further from the frame leaves a piece of wall cast to it


def slits_of(walls: list[Member]) -> set[str]:
    return {side for side in _SLITS if any(wall.item.number(f"slit_{side}") > 0 for wall in walls)}


def _is_free(slits: set[str]) -> bool:
    """Whether the frame sways without it: it is slit at both columns and along a girder."""
    return slits > {"left", "right"}


def _has_far_slit(walls: list[Member]) -> bool:
    return any(wall.item.number(f"slit_{side}") > WIDEST_SLIT for wall in walls for side in _SLITS)


def _is_on_floor(wall: Member) -> bool:
    return wall.item.word("kind_layout") in ("ON_BEAM", "ON_SLAB")


def _covers(shape: Shape, rectangle: Rectangle) -> float:
    return shape.intersection(shapes.box(rectangle)).area / max(shapes.size(rectangle), 1.0)


def _is_taken(sheet: Sheet) -> bool:
    """Whether the study has this part of a wall already, in a frame beside this one."""
    wall = sheet.wall
    inside = wall.view_of(sheet.frame.corners).intersection(wall.clear)
    return sum(inside.intersection(frame).area for frame in wall.taken) > inside.area / 2


def _distance(sheet: Sheet) -> float:
    return max(map(sheet.frame.distance, sheet.wall.nodes))


def is_marked(wall: Member, kind: str) -> bool:
    return wall.item.word("kind_wall") == kind


class WallPlacer(Placer):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.frame = draft.frame
        #: Some programs mark their shear walls, and others write `WALL_NORMAL` on every wall.
        self.marks = any(is_marked(wall, "WALL_SHEAR") for wall in draft.members.of["wall"])
        walls = [wall for member in draft.members.of["wall"] if (wall := self._wall(member))]
        for sheets in sorted(self._sheets(walls), key=lambda own: min(map(_distance, own))):
            if free := [sheet for sheet in sheets if not _is_taken(sheet)]:
                self._add_wall(free[0].frame, free)
        for wall in walls:
            self._carry_rest(wall)
        self._note_short_columns(walls)
        parapets = draft.members.of["parapet"]
        self.notes.about((p for p in parapets if not p.profile.area), "warning", PLACEHOLDERS)
        add_parapets(draft, [parapet for parapet in parapets if parapet.profile.area])

    def _wall(self, member: Member) -> Wall | None:
        t = member.profile.sizes.get("t", 0.0)
        wall = Wall(member, self.framing.outline(member), self.framing.clear_outline(member), t)
        if t < THINNEST or not wall.clear.area:
            self.notes.add("warning", PLACEHOLDERS, member)
            return None
        return wall

    def _runs(self) -> Iterator[Run]:
        """Under each girder, and on each that has none over it."""
        frame = self.frame
        for run in frame.girders:
            if run.level:
                yield run.below
            spans = ((run.level + 1, *run[1:3], span) for span in range(run.start, run.end))
            is_open = run.crosses or frame.run_on.keys().isdisjoint(spans)
            if run.level < len(frame.plans) - 1 and is_open and run.above not in frame.girders:
                yield run

    def _sheets(self, walls: list[Wall]) -> Iterator[list[Sheet]]:
        """The walls in each frame that has any."""
        frames = [WallFrame(self.draft, run) for run in self._runs() if walls]
        feet = [shapes.line(*(corner.plan for corner in frame.corners[:2])) for frame in frames]
        near = shapes.neighbours(feet, [shapes.line(*wall.ends) for wall in walls], SNAP)
        for index, frame in enumerate(frames):
            sheets = (
                Sheet(wall, frame)
                for wall in map(walls.__getitem__, near[index])
                if shapes.overlap(shapes.extent_of(wall.clear)[1], frame.rectangle[1]) > 0
                and max(map(frame.distance, wall.nodes)) <= SNAP
            )
            if found := [s for s in sheets if _covers(s.outline, frame.rectangle) > 0.02]:
                yield found

    def _why_not_shear(self, frame: WallFrame, sheets: list[Sheet], openings: list[Opening]) -> str:
        """The reason that a wall with no slits cannot be a shear wall, if there is one."""
        members = [sheet.member for sheet in sheets]
        building, run = self.frame, frame.run
        grounded = all(building.is_supported(run.level, at) for at in run.ends)
        framed = (
            all((run.level, at) in building.columns for at in run.ends)
            and run.above in building.girders
            and (run in building.girders or grounded)
            and not any(map(_is_on_floor, members))
        )
        if framed and any(building.lean(run.level, at) for at in run.ends):
            return "Walls beside a leaning column are no shear walls, and add no stiffness."
        if framed and is_split(openings, frame.clear_panel()):
            return _SPLIT
        ratio = opening_ratio(sum(math.prod(o.size) for o in openings), frame.length, frame.height)
        thin = min(sheet.t for sheet in sheets) < THINNEST_SHEAR_WALL
        if ratio > MAX_OPENING or thin or not framed:
            return "Walls that are thin, unframed or too open to be shear walls add no stiffness."
        if leaves_gap(shapes.union(sheet.clear for sheet in sheets), frame.clear_panel()):
            return "Walls that leave a gap in their frame are no shear walls, and add no stiffness."
        if self.marks and any(is_marked(member, "WALL_NORMAL") for member in members):
            return "Framed walls that the file does not count as shear walls add no stiffness."
        return ""

    def _is_cast(self, frame: WallFrame, sheets: list[Sheet], openings: list[Opening]) -> bool:
        """Whether it is wings and spandrels: it is too open to be a shear wall, or partly slit."""
        members = [sheet.member for sheet in sheets]
        slits = slits_of(members)
        if _is_free(slits) or _has_far_slit(members) or any(map(_is_on_floor, members)):
            return False
        if not can_be_cast(frame, openings, slit_edges(sheets)):
            return False
        if any((frame.run.level, at) not in self.frame.columns for at in frame.run.ends):
            return True
        panel = frame.clear_panel()
        if leaves_gap(shapes.union(sheet.clear for sheet in sheets), panel):
            return False
        ratio = opening_ratio(sum(math.prod(o.size) for o in openings), frame.length, frame.height)
        return bool(slits) or ratio > MAX_OPENING or is_split(openings, panel)

    def _kind(self, frame: WallFrame, sheets: list[Sheet], openings: list[Opening]) -> str:
        """The wall's `kind`.

        One that is weight only stands on the girder below, unless slit.
        """
        members = [sheet.member for sheet in sheets]
        run = frame.run
        if self._is_cast(frame, sheets, openings):
            return "auto"
        standing = "non-structural" if run in self.frame.girders else "slit"
        if slits := slits_of(members):
            if _has_far_slit(members) or not _is_free(slits):
                text = "Walls whose slits do not free them from the frame add no stiffness."
                self.notes.add("warning", text, *members)
            hanging = run.above in self.frame.girders
            return "slit" if hanging and "bottom" in slits and "upper" not in slits else standing
        if objection := self._why_not_shear(frame, sheets, openings):
            self.notes.add("warning", objection, *members)
            return standing
        unmarked = (member for member in members if not is_marked(member, "WALL_SHEAR"))
        self.notes.about(unmarked, "assumed", "Framed walls with no slits are shear walls.")
        return "shear"

    def _weakest(self, sheets: list[Sheet]) -> Sheet:
        def strength(sheet: Sheet) -> tuple[float, float]:
            bars = sheet.member.profile.bars.keys.get("bars")
            mesh = notation.wall_mesh(bars) if bars else None
            return sheet.t, mesh.area * mesh.layers if mesh else math.inf

        first = min(sheets, key=strength)
        keys = [sheet.member.profile.keys for sheet in sheets]
        if any(other != keys[0] for other in keys):
            text = "Where walls differ within a frame, it gets the thinnest, with the fewest bars."
            self.notes.add("simplified", text, *(sheet.member for sheet in sheets))
        return first

    def _opening_keys(self, sheet: Sheet, openings: list[Opening], kind: str) -> Keys:
        """The keys for a wall's openings. One with no bars has those of the wall's section."""
        wall, shear = sheet.member, kind == "shear"
        placed = opening_rows(sheet.frame, openings, kind == "auto")
        rows = [trimmer_rows(o.section) or trimmer_rows(wall.section) for o in openings]
        usable = all(self.draft.sections.grades.are_strong_enough(wall, bars) for bars in rows)
        bars = opening_bars(rows) if usable else {}
        if shear and not bars:
            text = "Bars round openings that are missing or not usable are designed afresh."
            self.notes.add("warning", text, wall)
        if shear and "sill" not in placed[0] and are_staggered(openings):
            text = (
                "Openings at different heights are taken as side by side, so only the tallest "
                "counts in the wall's reduction for height."
            )
            self.notes.add("warning", text, wall)
        return {"openings": placed} | bars

    def _add_wall(self, frame: WallFrame, sheets: list[Sheet]) -> None:
        rectangle = frame.rectangle
        cover = _covers(shapes.union(sheet.outline for sheet in sheets), rectangle)
        clear = shapes.union(sheet.clear for sheet in sheets)
        if min(cover, _covers(clear, rectangle)) < CLEAR_COVER:
            return
        if not self._fills(clear, rectangle, cover):
            return
        length, height = frame.length, frame.height
        openings = [o for sheet in sheets for o in sheet.openings() if min(o.size) >= 50]
        members = [sheet.member for sheet in sheets]
        if any(opening.size[1] >= height for opening in openings):
            self.notes.add("warning", _SPLIT, *members)
            return
        if sum(opening.size[0] for opening in openings) >= length:
            return
        first = self._weakest(sheets)
        keys = first.member.keys
        if (kind := self._kind(frame, sheets, openings)) != "shear":
            keys["kind"] = kind
        if kind == "auto" and (slits := slit_edges(sheets)):
            keys["slits"] = slits
        beside = (s.member for s in sheets if max(map(frame.distance, s.wall.corners)) > NOISE)
        self.notes.about(beside, "simplified", "Walls beside their frames are moved into them.")
        if openings:
            keys |= self._opening_keys(first, openings, kind)
            self.notes.add("assumed", "Windows and doors weigh 0.4 kN/m2.", *members)
        if extra := max(sheet.t + sheet.wall.added for sheet in sheets) - first.t:
            keys["finish"] = rounded_up(1e6 * CONCRETE * extra)
            self.notes.add(
                "simplified", "A wall's added or thicker concrete counts as its finish.", *members
            )
        self.parts["wall"][on_run(frame.run)] = Part(keys, members)
        for sheet in sheets:
            sheet.wall.taken.append(sheet.wall.view_of(frame.corners))

    @staticmethod
    def _fills(clear: Shape, rectangle: Rectangle, cover: float) -> bool:
        """Whether walls fill a frame, node to node or face to face.

        A spandrel or wing wall does not.
        """
        (left, right), (bottom, top) = shapes.extent_of(clear)
        (start, end), (floor, ceiling) = rectangle
        enclosed = (right - left) * (top - bottom)
        whole = cover >= FULL_COVER or cover * shapes.size(rectangle) >= FULL_COVER * enclosed
        gap = max(left - start, end - right, bottom - floor)
        return whole and gap <= SIDE_GAP and ceiling - top <= TOP_GAP

    def _floors_at(self, wall: Wall) -> list[float]:
        """The height of each level, at a wall's middle."""
        middle = (wall.ends[0] + wall.ends[1]) / 2
        return [self.draft.nearest_point(level, middle).z for level in range(len(self.levels.z))]

    def _carry_rest(self, wall: Wall) -> None:
        taken = shapes.union(wall.taken)
        rest = wall.clear.difference(taken)
        is_small = rest.area < (1 - FULL_COVER) * wall.clear.area / 2
        if is_small and shapes.grown(taken, SIDE_GAP).contains(rest):  # it lies in the columns
            return
        heights = self._floors_at(wall)
        for level, band in enumerate(zip([-1e11, *heights[1:]], [*heights[1:], 1e11], strict=True)):
            part = rest.intersection(shapes.box([(-1e11, 1e11), band]))
            area = part.area
            if area < 1e4:
                continue
            if not wall.taken:
                holes = (shapes.box(opening.extent) for opening in wall.openings())
                area -= min(sum(hole.intersection(part).area for hole in holes), 0.9 * area)
            text = "Walls that fill no frame count only as weight, though they stiffen the frame."
            self.notes.add("warning", text, wall.member)
            points = [wall.point(seen).plan for seen in shapes.over(part)]
            weight = CONCRETE * area * (wall.t + wall.added)
            storey = heights[level : level + 2]
            upper = self._upper_share(wall.member, storey, shapes.extent_of(part)[1])
            for floor, share in ((level, 1 - upper), (level + 1, upper)):
                if share:
                    self.draft.stand(floor, wall.member, points, share * weight)

    @staticmethod
    def _upper_share(wall: Member, storey: list[float], extent: Extent) -> float:
        """A wall's share of weight on the floor above: all if it hangs, half if cast to both."""
        if len(storey) == 1:
            return 0.0
        floor, ceiling = storey
        bottom, top = extent
        slits = slits_of([wall])
        stands = bottom <= floor + SIDE_GAP and "bottom" not in slits
        hangs = top >= ceiling - TOP_GAP and "upper" not in slits
        if stands != hangs:
            return float(hangs)
        return (
            0.5 if stands else min(max(((bottom + top) / 2 - floor) / (ceiling - floor or 1), 0), 1)
        )

    def _note_short_columns(self, walls: list[Wall]) -> None:
        """Name the columns that are cast to a wall which the study takes for weight only."""
        text = (
            "Columns cast to walls that count only as weight are checked over their whole height. "
            "Check them as short columns, and the storey for the twist that they cause."
        )
        shear = {
            (site.level, member)
            for site, part in self.parts["wall"].items()
            for member in part.sources
            if part.keys.get("kind", "auto") == "auto"
        }
        cast = [wall for wall in walls if not slits_of([wall.member]) >= {"left", "right"}]
        shafts = self.framing.shafts
        feet = [shapes.spot(shaft.joints[0].centre) for shaft in shafts]
        near = shapes.neighbours(feet, [shapes.line(*wall.ends) for wall in cast], 2 * SIDE_GAP)
        for index, shaft in enumerate(shafts):
            foot, head = shaft.joints
            for wall in (cast[k] for k in near[index]):
                centre = wall.seen(shapes.raised(foot.centre, 0.0)).real
                beside = [(centre - SIDE_GAP, centre + SIDE_GAP), (foot.z + STUB, head.z - STUB)]
                if (
                    abs(cross(wall.direction, foot.centre - wall.ends[0])) <= SNAP
                    and shapes.touch(shapes.extent_of(wall.clear), beside)
                    and (shaft.level, wall.member) not in shear
                ):
                    column = self.parts["column"][on_crossing(shaft.level, foot.at)]
                    self.notes.add("warning", text, *column.sources)
