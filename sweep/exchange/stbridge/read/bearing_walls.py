"""Puts the walls of a file that has no columns into a wall-type study.

The file gives each bearing wall by itself. A study gives one wall for a whole span, so the gaps
between the file's walls become its openings.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise

from kernels.rules.bars import BARS
from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.draft import CONCRETE, Draft, Part, rounded_up
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.read.sheets import Sheet
from sweep.exchange.stbridge.read.wall_frames import REACH, WallFrame
from sweep.exchange.stbridge.read.walls import THINNEST_SHEAR_WALL, WallPlacer, is_marked, slits_of
from sweep.exchange.stbridge.shapes import Extent, Shape
from sweep.exchange.stbridge.sites import Site, on_run
from sweep.model.building import Run
from sweep.model.syntax import Keys

NARROWEST_GAP = 200.0  #: less, beside a wall's end, is the thickness of a wall that it meets
MOST_END_BARS = 20  #: that a study takes


def is_seated(runs: list[Run], run: Run) -> bool:
    """Whether girders lie all along a wall's foot."""
    under = (each for each in runs if each[:3] == run[:3] and not each.crosses)
    spans = {span for each in under for span in range(each.start, each.end)}
    return run in runs or (not run.crosses and spans.issuperset(range(run.start, run.end)))


def trial_walls(runs: list[Run]) -> dict[Site, Part]:
    """One wherever it can stand, so that a study of the girders alone can be placed."""
    walls = (run.below for run in runs if run.level)
    return {on_run(run): Part({"name": "W", "t": 180}, []) for run in walls if is_seated(runs, run)}


def _voids(solid: Shape, x: float, frame: WallFrame, depth: float) -> list[Extent]:
    """Up one vertical line, from the floor. Those within the girder above are none."""
    floor, ceiling = frame.rectangle[1]
    cut = solid.intersection(shapes.box([(x - 1, x + 1), (floor, ceiling)]))
    parts = sorted(shapes.extent_of(piece)[1] for piece in shapes.pieces(cut) if piece.area)
    edges = [floor, *(z for part in parts for z in part), ceiling]
    gaps = list(pairwise(edges))[::2]
    return [
        (round(low - floor), round(high - floor))
        for low, high in gaps
        if high - low >= REACH and low < ceiling - depth - REACH
    ]


def openings_in(frame: WallFrame, sheets: list[Sheet], depth: float) -> Iterator[Keys]:
    """What the walls leave of a span, in upright strips. `depth` is that of the girder above."""
    holes = [shapes.box(opening.extent) for sheet in sheets for opening in sheet.openings()]
    outlines = [sheet.clear for sheet in sheets]
    solid = shapes.union(outlines).difference(shapes.union(holes))
    edges = {round(x) for shape in (*outlines, *holes) for x in shapes.extent_of(shape)[0]}
    inner = sorted(x for x in edges if NOISE < x < frame.length - NOISE)
    strips = pairwise([0, *inner, round(frame.length)])
    for voids, alike in groupby(strips, lambda strip: _voids(solid, sum(strip) / 2, frame, depth)):
        xs = [x for strip in alike for x in strip]
        width = xs[-1] - xs[0]
        for low, high in voids:
            is_gap = high - low >= frame.height - REACH
            if width >= (NARROWEST_GAP if is_gap else REACH):
                yield {"width": width, "height": high - low, "x": xs[0], "sill": low}


class BearingWallPlacer(WallPlacer):
    def __init__(self, draft: Draft) -> None:
        self._girders = list(draft.frame.girders)
        super().__init__(draft)
        self._share_marks()
        text = "The file has walls and no columns, so the building is wall-type (壁式)."
        self.notes.add("assumed", text)

    def _bears(self, sheet: Sheet) -> bool:
        is_left_out = self.marks and is_marked(sheet.member, "WALL_NORMAL")
        return not (slits_of([sheet.member]) or is_left_out or sheet.t < THINNEST_SHEAR_WALL)

    def _end_bars(self, wall: Member) -> Keys:
        """The lighter of its two ends', if the file gives both."""
        rows = [row for row in wall.section.all("sec.*edge") if "VERTICAL" in row.word("pos")]
        ends = [(row.count("N", "count"), row.word("D")) for row in rows]
        if len(ends) < 2 or not all(0 < n <= MOST_END_BARS and size in BARS for n, size in ends):
            return {}
        if not self.draft.sections.grades.are_strong_enough(wall, rows):
            return {}
        count, size = min(ends, key=lambda end: end[0] * BARS[end[1]].area)
        return {"end_bars": f"{count}-{size}"}

    def _section_keys(self, members: list[Member], bears: bool) -> Keys:
        """Under the mark of the first."""
        options = [each.profile.keys | (self._end_bars(each) if bears else {}) for each in members]
        keys = min(options, key=lambda keys: float(keys["t"]))
        if any(other != keys for other in options):
            text = (
                "Walls of one span that differ get the least thickness, and bars designed afresh."
            )
            self.notes.add("warning", text, *members)
            keys = {key: value for key, value in keys.items() if key not in ("bars", "end_bars")}
        return {"name": members[0].mark} | keys

    def _add_wall(self, frame: WallFrame, sheets: list[Sheet]) -> None:
        run = frame.run
        if run.above not in self.frame.girders or not is_seated(self._girders, run):
            return
        bearing = list(filter(self._bears, sheets))
        sheets = sorted(bearing or sheets, key=lambda each: -round(each.clear.area, -3))
        members = [sheet.member for sheet in sheets]
        keys = self._section_keys(members, bool(bearing))
        if not bearing:
            slits = slits_of(members)
            keys["kind"] = (
                "slit" if "bottom" in slits and "upper" not in slits else "non-structural"
            )
        depth = self.parts["girder"][on_run(run.above)].keys["D"]
        if openings := list(openings_in(frame, sheets, depth)):
            keys["openings"] = openings
            self.notes.add("assumed", "Windows and doors weigh 0.4 kN/m2.", *members)
        if extra := max(sheet.t + sheet.wall.added for sheet in sheets) - keys["t"]:
            keys["finish"] = rounded_up(1e6 * CONCRETE * extra)
            text = "A wall's added or thicker concrete counts as its finish."
            self.notes.add("simplified", text, *members)
        self.parts["wall"][on_run(run)] = Part(keys, members)
        for sheet in sheets:
            sheet.wall.taken.append(sheet.wall.view_of(frame.corners))

    def _share_marks(self) -> None:
        """Spans that share a wall of the file get one mark, so that it can take their section."""
        spans = defaultdict[tuple[int, Member], list[Part]](list)
        for site, part in sorted(self.parts["wall"].items()):
            for member in part.sources:
                spans[site.level, member].append(part)
        for _ in range(max(map(len, spans.values()), default=1) > 1 and len(spans)):
            unlike = [own for own in spans.values() if len({p.keys["name"] for p in own}) > 1]
            if not unlike:
                return
            for parts in unlike:
                name = min(part.keys["name"] for part in parts)
                for part in parts:
                    part.keys["name"] = name
