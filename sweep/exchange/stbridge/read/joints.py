"""The joints of the frame, as its columns give them: stack by stack, from the bottom up."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.read.levels import SNAP, STEP, Levels
from sweep.exchange.stbridge.read.members import NOISE, Member, Members
from sweep.exchange.stbridge.shapes import Flat, Point
from sweep.model.node_placement import MAX_OFFSET_STEP
from sweep.model.places import Crossing

SMALL_OFFSET = 500.0  #: a column further from its node takes the crossing with it
SLIGHT_LEAN = 150.0  #: as when nodes follow the centres of columns that get smaller
WIDEST = 2500.0  #: from a column's centre to its face
NO_SIZE = "these members have no size", "Give their sections a size"


@dataclass(eq=False)
class Joint:
    """A node of the study."""

    level: int
    centre: Flat  #: 構造心
    z: float
    nodes: dict[str, Point]  #: of the file, by id
    place: Flat  #: where the file's node lies
    offset: Flat = 0j  #: from its crossing to its centre
    below: Shaft | None = None
    above: Shaft | None = None
    at: Crossing = (0, 0)  #: known once the grid is

    @property
    def shafts(self) -> list[Shaft]:
        return [shaft for shaft in (self.below, self.above) if shaft]

    @property
    def reach(self) -> float:
        """From its centre to its columns' furthest face."""
        return max((max(shaft.sides) / 2 for shaft in self.shafts), default=0.0)

    @property
    def crossing_point(self) -> Flat:
        """Where its crossing lies, once shifted."""
        return self.centre - self.offset


@dataclass(eq=False)
class Shaft:
    """A column of the file, within one storey."""

    member: Member
    level: int
    nodes: list[Point]  #: at its foot and its head
    centres: list[Flat]  #: likewise, after its offsets
    ends: list[int | None]  #: which of the member's ends those are
    joints: list[Joint] = field(default_factory=list)
    eccentricity: Flat = 0j  #: from its joints to its centre

    @property
    def sides(self) -> list[float]:
        return list(self.member.profile.sizes.values())


def standing_posts(members: Members, levels: Levels) -> list[Member]:
    """The posts that reach the lowest level, each on a post or a column, work as columns."""

    def spot(member: Member) -> tuple[int, int]:
        x, y, _ = member.points[0]
        return round(x / SNAP), round(y / SNAP)

    tops = {(levels.of(c, 1), spot(c)) for c in members.of["column"]}
    found = []
    for post in sorted(members.of["post"], key=lambda post: post.points[0].z):
        foot, head = levels.of(post, 0), levels.of(post, 1)
        if foot < head and (not foot or (foot, spot(post)) in tops):
            tops.add((head, spot(post)))
            found.append(post)
    return found


class Stacks:
    """`shafts` and `joints` are by level. `stubs` are the posts and columns that span no storey."""

    def __init__(self, members: Members, levels: Levels, notes: Notes) -> None:
        self.levels = levels
        self.notes = notes
        self.ours = members.ours
        self.shafts: dict[int, list[Shaft]] = defaultdict(list)
        self.joints: dict[int, list[Joint]] = defaultdict(list)
        posts = [] if members.is_wall_type else standing_posts(members, levels)
        self.stubs = [post for post in members.of["post"] if post not in posts]
        for column in members.of["column"] + posts:
            self._divide(column)
        notes.raise_refusals()
        if not (self.shafts or members.is_wall_type):
            raise members.root.error("no column joins two levels", "Export the whole building")
        self._beyond = {s.points[end]: s.points[1 - end] for s in self.stubs for end in (0, 1)}
        for level in sorted(self.shafts):
            self._drop_repeats(level)
            self._stand(level)

    def _divide(self, column: Member) -> None:
        foot, head = sorted((0, 1), key=lambda end: self.levels.of(column, end))
        low, high = self.levels.of(column, foot), self.levels.of(column, head)
        if not column.profile.sizes:
            self.notes.refuse(column, *NO_SIZE)
            return
        if low == high:
            self.stubs.append(column)
        bottom, top = column.points[foot], column.points[head]
        rise = top.z - bottom.z or 1.0
        shares = [0.0, *((z - bottom.z) / rise for z in self.levels.z[low + 1 : high]), 1.0]
        nodes = [bottom, *(shapes.between(bottom, top, share) for share in shares[1:-1]), top]
        shifted = column.shifted
        centres = [shapes.between(shifted[foot], shifted[head], share).plan for share in shares]
        ends = [foot, *(None for _ in shares[1:-1]), head]
        for k, level in enumerate(range(low, high)):
            shaft = Shaft(column, level, nodes[k : k + 2], centres[k : k + 2], ends[k : k + 2])
            self.shafts[level].append(shaft)

    def _drop_repeats(self, level: int) -> None:
        shafts = self.shafts[level]
        repeats = set()
        for end in (0, 1):
            spots = [shapes.spot(shaft.centres[end]) for shaft in shafts]
            for index, near in shapes.neighbours(spots, spots, SNAP).items():
                shaft, first = shafts[index], shafts[near[0]]
                gaps = [abs(a - b) for a, b in zip(shaft.centres, first.centres, strict=True)]
                if shaft is first:
                    continue
                if max(gaps) <= NOISE and shaft.member.mark == first.member.mark:
                    self.notes.add("dropped", "Members that repeat another.", shaft.member)
                    repeats.add(shaft)
                elif gaps[end] < (min(shaft.sides) + min(first.sides)) / 2:
                    remedy = "Make them one column, or move them apart"
                    self.notes.refuse(shaft.member, "these columns overlap another", remedy)
        self.shafts[level] = [shaft for shaft in shafts if shaft not in repeats]

    def _stand(self, level: int) -> None:
        """Put each column on the one that holds its centre, or start a stack with it."""
        shafts, lower = self.shafts[level], self.shafts.get(level - 1, [])
        feet = [shapes.spot(shaft.centres[0]) for shaft in shafts]
        near = shapes.neighbours(feet, [shapes.spot(s.centres[1]) for s in lower], WIDEST)
        for index, shaft in enumerate(shafts):
            gaps = {lower[k]: abs(lower[k].centres[1] - shaft.centres[0]) for k in near[index]}
            under = [
                other
                for other in sorted(gaps, key=gaps.__getitem__)
                if gaps[other] <= max(*other.sides, *shaft.sides) / 2 and not other.joints[1].above
            ]
            foot = self._continued(shaft, under[0]) if under else self._first(shaft)
            head = self._joint(shaft, 1, foot.centre + self._lean(shaft, foot), foot.offset)
            foot.above = head.below = shaft
            shaft.joints = [foot, head]

    def _joint(self, shaft: Shaft, end: int, centre: Flat, offset: Flat) -> Joint:
        node = shaft.nodes[end]
        z = self._beyond.get(node, node).z  # a column in pieces ends with the last of them
        joint = Joint(shaft.level + end, centre, z, self._nodes(shaft, end), node.plan, offset)
        self.joints[joint.level].append(joint)
        return joint

    @staticmethod
    def _nodes(shaft: Shaft, end: int) -> dict[str, Point]:
        own = shaft.ends[end]
        return {} if own is None else {shaft.member.nodes[own]: shaft.nodes[end]}

    def _first(self, shaft: Shaft) -> Joint:
        offset = shaft.centres[0] - shaft.nodes[0].plan
        if abs(offset) <= NOISE:
            return self._joint(shaft, 0, shaft.nodes[0].plan, 0j)
        is_small = max(abs(offset.real), abs(offset.imag)) <= SMALL_OFFSET
        return self._joint(shaft, 0, shaft.centres[0], offset * is_small)

    def _continued(self, shaft: Shaft, lower: Shaft) -> Joint:
        joint = lower.joints[1]
        joint.nodes |= self._nodes(shaft, 0)
        level_z, z = self.levels.z[joint.level], shaft.nodes[0].z
        joint.z = z if abs(z - level_z) <= STEP or self.ours else level_z
        step = shaft.centres[0] - joint.centre - lower.eccentricity
        if abs(step) > MAX_OFFSET_STEP + 0.5:
            text = (
                "Columns whose centres are over 150 mm from those below are moved to that limit. "
                "Check the columns below for the moment of the whole step."
            )
            self.notes.add("warning", text, shaft.member)
        if abs(step) > MAX_OFFSET_STEP:
            step *= MAX_OFFSET_STEP / abs(step)
        shaft.eccentricity = lower.eccentricity + step * (abs(step) > NOISE)
        return joint

    def _lean(self, shaft: Shaft, foot: Joint) -> Flat:
        """From its foot to its head, in plan."""
        lean = shaft.centres[1] - shaft.centres[0]
        if abs(lean) <= NOISE:
            return 0j
        if self.ours or max(abs(lean), abs(shaft.centres[1] - foot.centre)) > SLIGHT_LEAN:
            return lean
        self.notes.add("simplified", "Columns that lean by up to 150 mm are plumb.", shaft.member)
        return 0j
