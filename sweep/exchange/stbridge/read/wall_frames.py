"""The frame round a wall: its clear panel, and whether the wall fills it in one piece."""

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.positions import wall_corners
from sweep.exchange.stbridge.read.draft import Draft
from sweep.exchange.stbridge.read.members import NOISE
from sweep.exchange.stbridge.read.openings import Opening
from sweep.exchange.stbridge.shapes import Flat, Point, Rectangle, Shape
from sweep.exchange.stbridge.sites import on_run
from sweep.model.axes import offset_from_node
from sweep.model.building import Run
from sweep.model.plane import Direction, components, cross, direction_at, dot, unit

REACH = 50.0  #: a wall or an opening this near a member's face reaches it
THINNEST_LINTEL = 100.0  #: less concrete between two openings does not join the piers beside them


class WallFrame:
    """Seen square on, with the slope of its girders and the lean of its columns taken out."""

    def __init__(self, draft: Draft, run: Run) -> None:
        self.draft = draft
        self.run = run
        self.corners = start, end, over_end, over_start = wall_corners(
            draft.frame, draft.levels.z, run
        )
        self.direction = unit(end.plan - start.plan or 1)
        self.length = (abs(end.plan - start.plan) + abs(over_end.plan - over_start.plan)) / 2
        self.floor = (start.z + end.z) / 2
        self.height = (over_start.z + over_end.z) / 2 - self.floor
        self.rectangle = [(0.0, self.length), (self.floor, self.floor + self.height)]

    def _section(self, point: Point) -> tuple[Flat, Flat, float]:
        """The frame's two ends at a point's height, and that height as a share of the storey's."""
        start, end, over_end, over_start = self.corners
        floor = shapes.nearest_on(point.plan, start, end).z
        ceiling = shapes.nearest_on(point.plan, over_start, over_end).z
        share = (point.z - floor) / max(ceiling - floor, 1.0)
        first, last = (
            shapes.between(foot, head, min(max(share, 0.0), 1.0)).plan
            for foot, head in ((start, over_start), (end, over_end))
        )
        return first, last, share

    def seen(self, point: Point) -> Flat:
        first, last, share = self._section(point)
        along = self.length * shapes.share_along(point.plan, first, last)
        return complex(round(along, 3), round(self.floor + share * self.height, 3))

    def distance(self, point: Point) -> float:
        """From its plane."""
        first, last, _ = self._section(point)
        return abs(cross(unit(last - first or 1), point.plan - first))

    def _column_face(self, end: int, inward: Direction) -> float:
        """How far a column reaches into the frame from its node."""
        spot = self.run.level, self.run.ends[end]
        column = self.draft.frame.columns[spot].entry
        added = column.added
        faces = (added.left, added.right), (added.front, added.back)
        cosines = components(inward / direction_at(column.angle))
        reach = min(
            (side / 2 + extra[cos > 0]) / (1.0 if column.diameter else abs(cos))
            for side, extra, cos in zip(column.sizes, faces, cosines, strict=True)
            if cos
        )
        return max(reach + dot(offset_from_node(self.draft.frame, *spot), inward), 0.0)

    def clear_panel(self) -> Rectangle:
        """The rectangle between the columns' faces, from the floor to the soffit above."""
        draft, run = self.draft, self.run
        floor, ceiling = self.rectangle[1]
        above = draft.parts["girder"][on_run(run.above)].keys
        ceiling -= max(0.0, *draft.girder_drops(run.above))
        soffit = ceiling - above["D"] - above.get("added", {}).get("bottom", 0.0)
        if below := draft.parts["girder"].get(on_run(run)):
            floor -= min(0.0, *draft.girder_drops(run))
            floor += below.keys.get("added", {}).get("top", 0.0)
        left = self._column_face(0, self.direction)
        right = self.length - self._column_face(1, -self.direction)
        return [(left, right), (floor, soffit)]


def leaves_gap(walls: Shape, panel: Rectangle) -> bool:
    inner = [(low + REACH, high - REACH) for low, high in panel]
    if any(low >= high for low, high in inner):
        return False
    return shapes.box(inner).difference(walls).area > NOISE * (inner[1][1] - inner[1][0])


def is_split(openings: list[Opening], panel: Rectangle) -> bool:
    """Whether an opening, or a stack of them, reaches both the floor and the girder above.

    Such a wall is not one shear wall: 告示594 第1 三, not confirmed against its text.
    """
    floor, soffit = panel[1]
    for opening in openings:
        stack = [
            o.extent[1] for o in openings if shapes.overlap(o.extent[0], opening.extent[0]) > 0
        ]
        if any(
            high - low >= soffit - floor - REACH
            for low, high in shapes.joined(stack, THINNEST_LINTEL)
        ):
            return True
        low, high = opening.extent[1]
        if low <= floor + REACH and high >= soffit - REACH:
            return True
    return False


def are_staggered(openings: list[Opening]) -> bool:
    """Whether together they take more of the wall's height than the tallest of them does."""
    taken = sum(high - low for low, high in shapes.joined([o.extent[1] for o in openings], 0.0))
    return taken > max(opening.size[1] for opening in openings) + REACH
