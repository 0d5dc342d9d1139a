"""Puts the file's columns on the grid."""

import math
from functools import cache

import shapely

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.draft import Draft, Part, Placer, nonzero, pinned
from sweep.exchange.stbridge.read.joints import Joint, Shaft
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.shapes import Flat, Shape
from sweep.exchange.stbridge.sites import on_crossing
from sweep.model.node_placement import MAX_OFFSET_STEP
from sweep.model.plane import Direction, components, direction_at, unit
from sweep.model.syntax import Keys

LEAST_ANGLE = 0.05  #: degrees
NEAR_GROUND = 1000.0  #: the highest foot that is taken to reach the ground, which is at Z = 0


def transposed(keys: Keys) -> Keys:
    """A column's keys with X and Y exchanged."""
    keys = dict(keys)
    if "Dx" in keys:
        keys["Dx"], keys["Dy"] = keys["Dy"], keys["Dx"]
    if isinstance(bars := keys.get("bars"), dict):
        keys["bars"] = bars | {"x": bars["y"], "y": bars["x"]}
    if cover := keys.get("cover"):
        keys["cover"] = {axis: cover[other] for axis, other in ("xy", "yx") if other in cover}
    if isinstance(hoops := keys.get("hoops"), list):
        keys["hoops"] = hoops[::-1]
    return keys


def _rounded(offset: Flat) -> Flat:
    return complex(round(offset.real, 1), round(offset.imag, 1))


class Columns(Placer):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self._plan_under = cache(self._plan_below)
        self._offsets: dict[Shaft, Flat] = {}  #: as the study gives them
        for shaft in self.framing.shafts:
            self._add_column(shaft)
        self.notes.raise_refusals()

    def _section_keys(self, column: Member) -> Keys:
        """Whole right angles exchange its sides, as the hand method takes no `angle`."""
        keys = column.keys
        angle = column.item.number("rotate") + self.draft.members.angle
        sides = [column.added(side) for side in ("start_X", "start_Y", "end_X", "end_Y")]
        if "diameter" in keys:
            sides = sides[:1] * 4
            angle *= bool(column.item.number("rotate"))
        turns = round(angle / 90)
        left, front, right, back = (sides[(k - turns) % 4] for k in range(4))
        if added := nonzero(left=left, right=right, front=front, back=back):
            keys["added"] = added
        if abs(angle - 90 * turns) >= LEAST_ANGLE:
            keys["angle"] = round(angle - 90 * turns, 3)
        return transposed(keys) if turns % 2 else keys

    def _offset_keys(self, shaft: Shaft, direction: Direction) -> Keys:
        foot = shaft.joints[0]
        offset = foot.offset + shaft.eccentricity
        lower = self._offsets[foot.below] if foot.below else offset
        own = _rounded(offset / direction)
        if abs(own * direction - lower) > MAX_OFFSET_STEP:  # by rounding alone
            own = _rounded((offset - 0.3 * unit(offset - lower)) / direction)
        self._offsets[shaft] = own * direction
        sizes = {axis: size for axis, size in zip("xy", components(own), strict=True) if size}
        return {"offset": sizes} if sizes else {}

    def _add_column(self, shaft: Shaft) -> None:
        column = shaft.member
        foot = shaft.joints[0]
        keys = self._section_keys(column)
        keys |= self._offset_keys(shaft, direction_at(keys.get("angle", 0)))
        pins = [end is not None and column.is_pinned(("bottom", "top")[end]) for end in shaft.ends]
        keys |= pinned(pins[0], pins[1], ("bottom", "top"))
        if foot.level and not foot.below:
            keys |= self._footing_keys(column, foot)
        part = Part(keys, [column], self.draft.sections.doubtful_keys(column))
        self.parts["column"][on_crossing(shaft.level, foot.at)] = part
        if any(
            end is not None and column.offsets[end].z and abs(column.shifted[end].z - j.z) > NOISE
            for end, j in zip(shaft.ends, shaft.joints, strict=True)
        ):
            text = "Columns run from node to node, without their offsets in height."
            self.notes.add("simplified", text, column)
        if column.kind == "post":
            self.notes.add("warning", "Posts are taken as columns, each with a support.", column)

    def _plan_below(self, level: int) -> Shape:
        """The members of the levels below, and what their girders enclose."""
        spans = (span.joints for span in self.framing.spans if span.joints[0].level < level)
        girders = shapes.union(shapes.line(start.centre, end.centre) for start, end in spans)
        joints = (shapes.spot(j.centre) for j in self.framing.joints if j.level < level)
        bays = shapes.pieces(shapely.polygonize(shapes.pieces(girders)))
        return shapes.union([girders, *joints, *bays])

    def _is_on_ground(self, foot: Joint) -> bool:
        members = self.draft.members
        if any(self.framing.joint_at(each.points[0]) is foot for each in members.of["footing"]):
            return True
        if self._plan_under(foot.level).distance(shapes.spot(foot.centre)) < SNAP / 2:
            return False
        girders = [girder for span in self.framing.spans_at(foot) for girder in span.members]
        if members.ours:
            return all(girder.item.flag("isFoundation") for girder in girders)
        in_soil = bool(girders) and all(girder.flag("isFoundation") for girder in girders)
        return in_soil or foot.z <= NEAR_GROUND

    def _footing_keys(self, column: Member, foot: Joint) -> Keys:
        """For a column above the lowest level that has none under it."""
        if self._is_on_ground(foot):
            text = "Columns beside a basement or a lower foundation stand on the ground."
            self.notes.add("assumed", text, column)
            return {"on_ground": True}
        if self.framing.spans_at(foot):
            self.notes.add(
                "assumed", "Columns with none under them stand on their girders.", column
            )
        else:
            cause = "these columns stand on no column, girder or footing"
            remedy = "Put one under each, or make them posts, which count as weight"
            self.notes.refuse(column, cause, remedy)
        return {}


def carry_stubs(draft: Draft) -> None:
    """Put on the girders the weight of posts, and of columns or their ends that span no storey."""
    stubs = draft.framing.stubs
    spots = list(draft.frame.columns)
    centres = [shapes.line(*(draft.frame.point(k + end, at) for end in (0, 1))) for k, at in spots]
    near = shapes.neighbours([shapes.spot(post.shifted[0].plan) for post in stubs], centres, SNAP)
    for index, post in enumerate(stubs):
        level = draft.levels.of(post, 0)
        foot, head = post.points
        storey = level - (foot.z + head.z < 2 * draft.nearest_point(level, foot.plan).z)
        if spot := next((spots[k] for k in near[index] if spots[k][0] == storey), None):
            text = "A column in pieces has the section of the piece at mid-height throughout."
            draft.notes.add("simplified", text, post)
            part = draft.parts["column"][on_crossing(*spot)]
            part.sources += [post] * (post.section.element is part.sources[0].section.element)
        else:
            text = "Posts on girders, and columns that span no storey, count only as weight."
            draft.notes.add("simplified", text, post)
            weight = draft.weight_of(post, math.dist(foot, head))
            draft.stand(level, post, [post.shifted[0].plan], weight)
    for shaft in draft.framing.shafts:
        top = shaft.joints[1]
        if not top.above and (height := shaft.nodes[1].z - top.z) > NOISE:
            weight = draft.weight_of(shaft.member, height)
            draft.carry(top.level, shaft.member.mark, [top.centre], weight)
