"""Key plans (伏図): the members of each level where they lie, with their names."""

from collections.abc import Iterable, Sequence
from statistics import fmean

from sweep.model.building import Building
from sweep.model.indices import END, START, X, Y
from sweep.model.panels import corners_of, divide
from sweep.model.plane import Direction, Point, area_of, centre_of, direction_at, unit
from sweep.readings.geometry import Member, Position
from sweep.readings.report.data import ReportData
from sweep.views.drawing import canvas, element, markup
from sweep.views.report.frames import PAGE_WIDTH, polyline

_MARGIN, _TALLEST = 48, 380  # pixels
_LARGEST_SCALE = 0.018  #: pixels for each mm
_LINE_NAME = 16  #: pixels from the outermost member to a grid line's name
_LABEL_AT = 0.41  #: of a span: evenly spaced small beams miss it
_GREY = "#555"
_QUADRANTS = (1, 1), (-1, 1), (-1, -1), (1, -1)


def in_plan(position: Position) -> Point:
    return complex(position[X], position[Y])


def _corners(member: Member) -> list[Point]:
    return [in_plan(position) for position in member.points]


class PlanScale:
    """Turns points in plan into pixels, so that the given ones fill a box."""

    def __init__(self, points: Iterable[Point], width: float, height: float, corner: Point) -> None:
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        self._top_left = complex(min(xs), max(ys))
        across, down = max(max(xs) - min(xs), 1.0), max(max(ys) - min(ys), 1.0)
        self.scale = min(width / across, height / down, _LARGEST_SCALE)
        self.width, self.height = across * self.scale, down * self.scale
        self.corner = corner  #: of the box, in pixels

    def pixels(self, point: Point) -> tuple[float, float]:
        found = self.corner + self.scale * (point - self._top_left).conjugate()
        return found.real, found.imag


class _Plan:
    def __init__(self, data: ReportData, level: int) -> None:
        self.data = data
        self.level = level
        self.members = [*data.geometry.members, *data.beams, *data.pile_caps]
        self.sizes = {(row.family, row.level, row.name): row.sizes for row in data.result.sections}
        self.points = [point for member in self.members for point in _corners(member)]
        self.points += [in_plan(point) for line in data.geometry.grid for point in line.points]
        corner = complex(_MARGIN, _MARGIN)
        self.paper = PlanScale(self.points, PAGE_WIDTH - 2 * _MARGIN, _TALLEST, corner)
        self.svg = canvas(self.paper.width + 2 * _MARGIN, self.paper.height + 2 * _MARGIN, "")
        self.svg.set("font-size", "9")
        self.labels: list[tuple[str, Point, Direction, dict[str, str]]] = []

    def of(self, family: str, level: int) -> list[Member]:
        return [each for each in self.members if (each.family, each.level) == (family, level)]

    def line(self, points: Iterable[Point], **style: object) -> None:
        polyline(self.svg, map(self.paper.pixels, points), **style)

    def outline(self, corners: Sequence[Point], **style: object) -> None:
        self.line([*corners, corners[0]], **style)

    def label(self, text: str, at: Point, side: Direction = 0j, **style: str) -> None:
        """On one side of a point, or else on it."""
        self.labels.append((text, at, side, style))

    def write_labels(self) -> None:
        """Last, so that they lie over the members."""
        for text, at, side, style in self.labels:
            x, y = self.paper.pixels(at)
            anchor = "start" if side.real > 0.3 else "end" if side.real < -0.3 else "middle"
            x, y = x + 4 * side.real, y + 3 - 7 * side.imag
            element(self.svg, "text", text, x=x, y=y, text_anchor=anchor, **style)

    def label_line(self, name: str, ends: Sequence[Point], sign: int = 1, **style: str) -> None:
        """Above a member or to its right; on its other side for a `sign` of -1."""
        normal = 1j * unit(ends[END] - ends[START])
        normal *= sign if normal.imag + 0.5 * normal.real > 0 else -sign
        self.label(name, ends[START] + _LABEL_AT * (ends[END] - ends[START]), normal, **style)

    def label_corner(self, name: str, centre: Point, corner: Point, **style: str) -> None:
        """`corner` is from the centre, along the grid's axes."""
        corner *= self.data.building.bearing
        self.label(name, centre + corner, unit(corner), **style)

    def grid(self) -> None:
        """Each line is named beyond its start, clear of any cantilever."""
        building = self.data.building
        reaches = [slab.entry.length or 0.0 for slab, _ in building.cantilever_slabs.values()]
        reaches += [girder.entry.length or 0.0 for girder in building.cantilevers.values()]
        for line in self.data.geometry.grid:
            points = [in_plan(point) for point in line.points]
            back = -building.bearing * (1j if line.axis == Y else 1)
            furthest = max((point / back).real for point in self.points)
            reach = min(furthest - (points[0] / back).real, max(reaches, default=0.0))
            start = points[0] + back * (reach + _LINE_NAME / self.paper.scale)
            self.line([start, *points], stroke="#bbb", stroke_width=0.4, stroke_dasharray="8 2 1 2")
            self.label(line.name, start, back, font_weight="bold")

    def floors(self) -> None:
        building = self.data.building
        for bay in building.bays:
            if bay.level == self.level and bay.slab:
                panels = [corners_of(panel) for panel in divide(building, bay).panels]
                for corners in panels:
                    self.outline(corners, fill="#000", fill_opacity=0.04, stroke="none")
                if panels:
                    largest = max(panels, key=lambda corners: round(area_of(corners), -3))
                    self.label(bay.slab.group.name, centre_of(largest), fill=_GREY)
        for void in self.of("void", self.level):
            corners = _corners(void)
            for corner in corners:
                self.line([corner, centre_of(corners)], stroke="#999", stroke_width=0.5)
        for slab in self.of("cantilever_slab", self.level):
            corners = _corners(slab)
            self.outline(corners, fill="#000", fill_opacity=0.04, stroke="#999", stroke_width=0.5)
            middle = (corners[1] + corners[2]) / 2 * 0.75 + (corners[0] + corners[3]) / 2 * 0.25
            if not building.written:
                self.label(slab.name, middle, fill=_GREY)

    def attachments(self) -> None:
        """The stairs and shafts that reach this level, and its parapets."""
        for well in (*self.of("stair", self.level - 1), *self.of("shaft", self.level - 1)):
            corners = _corners(well)
            if well.family == "shaft":
                self.outline(corners, stroke="#aaa", stroke_width=2.5)
            else:
                self.outline(corners, fill="#eee", stroke="#999", stroke_width=0.5)
            self.label(well.name, centre_of(corners), fill=_GREY)
        named = set()
        for parapet in self.of("parapet", self.level):
            ends = _corners(parapet)
            self.line(ends, stroke="#ccc", stroke_width=3)
            if (
                key := (parapet.name, parapet.points[START][Y] == parapet.points[END][Y])
            ) not in named:
                named.add(key)
                self.label(parapet.name, ends[START] + 0.8 * (ends[END] - ends[START]), fill=_GREY)

    def beams(self) -> None:
        named = set()
        for beam in self.of("beam", self.level):
            self.line(_corners(beam), stroke=_GREY, stroke_width=0.7, stroke_dasharray="5 2")
            if (beam.name, beam.at) not in named:
                named.add((beam.name, beam.at))
                self.label_line(beam.name, _corners(beam), fill=_GREY)
        for cantilever in self.of("cantilever", self.level):
            root, tip = _corners(cantilever)
            self.line([root, tip])
            self.label(cantilever.name, tip, unit(unit(tip - root) * (1 + 1j)))

    def walls_and_girders(self) -> None:
        written = self.data.building.written
        for wall in self.of("wall", self.level - 1):
            ends = _corners(wall)[2:]
            self.line(ends, stroke="#aaa", stroke_width=6)
            if not written:
                self.label_line(wall.name, ends, sign=-1)
        girders = (each for each in self.members if each.family == "girder")
        for index, girder in enumerate(girders):
            if girder.level == self.level:
                start, end = _corners(girder)
                left = 1j * unit(end - start)
                offsets = self.data.girder_offsets.get(index, (0.0, 0.0))
                ends = [start + offsets[START] * left, end + offsets[END] * left]
                self.line(ends)
                if not written:
                    self.label_line(girder.name, ends)
        if written:
            self._label_spans(written)

    def _label_spans(self, written: Building) -> None:
        """A wall-type building's girders and walls are drawn in pieces, and named once."""
        for run, girder in written.girders.items():
            if run.level == self.level:
                self.label_line(girder.group.name, written.segment(run))
                if run in written.cantilever_slabs:
                    slab, sign = written.cantilever_slabs[run]
                    start, end = written.segment(run)
                    reach = 0.5j * sign * run.left * (slab.entry.length or 0.0)
                    middle = start + 0.8 * (end - start) + reach * written.direction(run)
                    self.label(slab.group.name, middle, fill=_GREY)
                if wall := written.walls.get(run.below):
                    self.label_line(wall.group.name, written.segment(run), sign=-1)

    def section(self, member: Member, centre: Point, **style: object) -> float:
        """Draws a column or a footing to scale, and returns half of its mean side."""
        sizes = self.sizes[member.family, self.data.levels[member.level], member.name]
        either = sizes.get("diameter") or sizes.get("size", 0.0)
        sides = [sizes.get(key, either) for key in ("Dx", "Dy")]
        if "diameter" in sizes:
            x, y = self.paper.pixels(centre)
            element(self.svg, "circle", cx=x, cy=y, r=self.paper.scale * either / 2, **style)
        else:
            corners = (complex(x * sides[X], y * sides[Y]) / 2 for x, y in _QUADRANTS)
            self.outline([centre + direction_at(member.angle) * each for each in corners], **style)
        return fmean(sides) / 2

    def plate(self, member: Member) -> None:
        """A raft's bay, a strip or a combined footing."""
        sizes = self.sizes[member.family, self.data.levels[member.level], member.name]
        corners = _corners(member)
        if "b" in sizes:
            start, end = corners
            way = unit(end - start)
            start -= way * sizes.get("overhang", 0.0)
            end = start + way * sizes["length"] if "length" in sizes else end
            half = 0.5j * way * sizes["b"]
            corners = [start - half, end - half, end + half, start + half]
            self.outline(corners, stroke="#999", stroke_width=0.6)
        spot = 0.7 * corners[0] + 0.3 * corners[1 if "b" in sizes else 2]
        self.label(member.name, spot, unit(1 + 1j), font_weight="bold")

    def footings(self) -> None:
        for footing in self.of("footing", self.level):
            if len(footing.points) > 1:
                self.plate(footing)
                continue
            (centre,) = _corners(footing)
            half = self.section(footing, centre, stroke="#999", stroke_width=0.6)
            self.label_corner(footing.name, centre, half * (1 + 0.7j), font_weight="bold")

    def piles(self) -> None:
        for cap in self.of("pile", self.level):
            corners, centres = _corners(cap)[:4], _corners(cap)[4:]
            self.outline(corners, stroke="#999", stroke_width=0.6)
            for centre in centres:
                self.section(cap, centre, fill="none", stroke="#999", stroke_dasharray="3 2")
            self.label(cap.name, corners[2], unit(1 + 1j), font_weight="bold")

    def columns(self) -> None:
        """Those beneath are solid. A foot that lies elsewhere, or has none beneath, is hollow."""
        hollow = {"fill": "white", "stroke": "black", "stroke_width": 0.8}
        beneath = {column.at: column for column in self.of("column", self.level - 1)}
        for column in beneath.values():
            foot, head = _corners(column)
            if foot != head:
                self.section(column, foot, **hollow, stroke_dasharray="2 1")
            half = self.section(column, head, fill="black", stroke="none")
            self.label_corner(column.name, head, half * (1 - 1j), font_weight="bold")
        for column in self.of("column", self.level):
            if column.at not in beneath:
                foot, _ = _corners(column)
                half = self.section(column, foot, **hollow)
                if not column.on_ground:
                    self.label_corner(column.name, foot, half * (1 - 1j))


def key_plan(data: ReportData, level: int) -> str:
    """What lies on a level, and the columns and walls beneath it."""
    plan = _Plan(data, level)
    plan.grid()
    plan.floors()
    plan.attachments()
    plan.footings()
    plan.piles()
    plan.beams()
    plan.walls_and_girders()
    plan.columns()
    plan.write_labels()
    return markup(plan.svg)
