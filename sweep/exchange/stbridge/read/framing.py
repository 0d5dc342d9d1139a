"""The frame of a file as joints and the spans between them, before it has a grid."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, combinations, pairwise
from typing import NamedTuple

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.read.joints import NO_SIZE, Joint, Stacks
from sweep.exchange.stbridge.read.levels import Levels
from sweep.exchange.stbridge.read.meetings import TOUCH, Meetings
from sweep.exchange.stbridge.read.members import NOISE, Member, Members
from sweep.exchange.stbridge.shapes import Flat, Point
from sweep.model.plane import around, cross, distance_to, dot, unit

IN_LINE = 2e-3  #: the sine of the angle between two girders that are one
WIDEST_GAP = 3000.0  #: between two wall girders, that is closed
_STEPPED = "Members that meet at different heights are moved to one node, at the commonest."


class Piece(NamedTuple):
    """A stretch of a girder of the file, by the distances from its start."""

    member: Member
    low: float
    high: float

    @property
    def ends(self) -> tuple[Flat, Flat]:
        """Without what was added to reach a joint."""
        start, direction = self.member.plan[0], self.member.direction
        low, high = max(self.low, 0.0), min(self.high, self.member.length)
        return start + low * direction, start + high * direction


@dataclass(eq=False)
class Span:
    """From one joint to the next."""

    joints: tuple[Joint, Joint]
    pieces: list[Piece]

    @property
    def members(self) -> list[Member]:
        return list(dict.fromkeys(piece.member for piece in self.pieces))

    def beyond(self, joint: Joint) -> Joint:
        return self.joints[self.joints[0] is joint]

    def piece_at(self, joint: Joint) -> Piece:
        return min(self.pieces, key=lambda piece: min(abs(p - joint.place) for p in piece.ends))


def _height(points: list[Point], place: Flat) -> float:
    start, end = points
    return shapes.between(start, end, shapes.share_along(place, start.plan, end.plan)).z


def _slopes_by_offsets(girder: Member) -> bool:
    return abs(girder.offsets[0].z - girder.offsets[1].z) > NOISE


def _repeats(girder: Member, other: Member) -> bool:
    gaps = (min(math.dist(end, own) for own in other.shifted) for end in girder.shifted)
    return girder.mark == other.mark and max(gaps) <= NOISE


def _runs_straight_on(joint: Joint, spans: tuple[Span, ...], *, in_plan: bool = False) -> bool:
    one, other = (span.piece_at(joint).member for span in spans)
    before, after = (span.beyond(joint).place - joint.place for span in spans)
    slopes = [(g.shifted[1].z - g.shifted[0].z) / g.length * g.direction for g in (one, other)]
    is_even = in_plan or abs(slopes[0] - slopes[1]) < IN_LINE
    parallel = abs(cross(one.direction, other.direction)) < IN_LINE
    return parallel and is_even and dot(before, after) < 0


class Framing:
    """`spans` are held at both ends, and `free` at their first at most.

    `loose` are the pieces that are only weight, each with its level.
    """

    def __init__(self, members: Members, levels: Levels, notes: Notes) -> None:
        self.levels = levels
        self.notes = notes
        stacks = Stacks(members, levels, notes)
        self.stubs = stacks.stubs
        self.shafts = [shaft for level in sorted(stacks.shafts) for shaft in stacks.shafts[level]]
        self.free: list[Span] = []
        self.loose: list[tuple[int, Piece]] = []
        self._meeting: dict[Joint, list[Span]] = defaultdict(list)
        for level, girders in self._girders_by_level(members).items():
            self._add_spans(level, girders, stacks.joints[level])
        notes.raise_refusals()
        self._walls = members.uprights if members.is_wall_type else []
        self._close_gaps()
        self._join_pieces()
        self._remove_free_ends()
        self._join_pieces()
        every = chain(*(stacks.joints[level] for level in sorted(stacks.joints)))
        self.joints = [joint for joint in every if joint.shafts or self._meeting[joint]]
        self.spans = list(dict.fromkeys(s for joint in self.joints for s in self._meeting[joint]))
        for joint in self.joints:
            self._set_height(joint)
            if not joint.shafts:
                self._line_up(joint)
        self._by_point: dict[tuple[int, ...], Joint] = {}
        self.move(0j)

    def move(self, by: Flat) -> None:
        """In plan, as the members have been."""
        tips = (joint for span in self.free for joint in span.joints)
        for joint in {*self.joints, *tips}:
            joint.centre += by
            joint.place += by
            joint.nodes = {k: shapes.raised(p.plan + by, p.z) for k, p in joint.nodes.items()}
        self._by_point = {
            tuple(map(round, point)): joint
            for joint in self.joints
            for point in joint.nodes.values()
        }

    def spans_at(self, joint: Joint) -> list[Span]:
        return self._meeting[joint]

    def joint_at(self, node: Point) -> Joint | None:
        return self._by_point.get(tuple(map(round, node)))

    def outline(self, panel: Member) -> list[Point]:
        """A slab's or a wall's nodes. Those at a joint go with it."""
        joints = map(self.joint_at, panel.points)
        return [
            shapes.raised(joint.centre, joint.z) if joint else point
            for joint, point in zip(joints, panel.points, strict=True)
        ]

    def clear_outline(self, panel: Member) -> list[Point]:
        """Its corners after their offsets; as in `outline` where they have none."""
        corners = zip(self.outline(panel), panel.shifted, panel.offsets, strict=True)
        return [
            shapes.raised(own.plan if offset.plan else node.plan, own.z if offset.z else node.z)
            for node, own, offset in corners
        ]

    def _girders_by_level(self, members: Members) -> dict[int, list[Member]]:
        found: dict[int, list[Member]] = defaultdict(list)
        for girder in members.of["girder"]:
            level = self.levels.of(girder, 0)
            if not girder.profile.sizes:
                self.notes.refuse(girder, *NO_SIZE)
            elif self.levels.between(girder):
                text = (
                    "Girders between two levels count only as weight, though they shorten columns."
                )
                self.notes.add("warning", text, girder)
                self.loose.append((level, Piece(girder, 0.0, girder.length)))
            elif level != self.levels.of(girder, 1):
                cause = "these girders slope from one floor to another that lies over it"
                self.notes.refuse(girder, cause, "Make them small beams, which count as weight")
            elif girder.length <= NOISE:
                self.add_loose(level, [Piece(girder, 0.0, girder.length)])
            else:
                found[level].append(girder)
        return found

    def add_loose(self, level: int, pieces: list[Piece]) -> None:
        text = "Girders that join no two supports count only as weight."
        self.notes.about((piece.member for piece in pieces), "warning", text)
        self.loose += [(level, piece) for piece in pieces]

    def _add_spans(self, level: int, girders: list[Member], joints: list[Joint]) -> None:
        spans: dict[frozenset[Joint], list[Span]] = defaultdict(list)
        for girder, stations in Meetings(level, girders, joints).stations.items():
            for (low, start), (high, end) in pairwise(stations):
                if start is end:
                    self.add_loose(level, [Piece(girder, 0.0, girder.length)])
                else:
                    span = Span((start, end), [Piece(girder, low, high)])
                    spans[frozenset(span.joints)].append(span)
        for parallel in spans.values():
            self._link(self._one_of(level, parallel))

    def _one_of(self, level: int, parallel: list[Span]) -> Span:
        """Of spans between the same joints, the nearest to the level, and then the strongest."""

        def rank(span: Span) -> tuple[int, float]:
            (girder,) = span.members
            drop = _height(girder.shifted, span.joints[0].place) - self.levels.z[level]
            return round(abs(drop)), -girder.profile.sizes["b"] * girder.profile.sizes["D"] ** 2

        kept, *others = sorted(parallel, key=rank)
        for (piece,) in (span.pieces for span in others):
            if _repeats(piece.member, kept.members[0]):
                self.notes.add("dropped", "Members that repeat another.", piece.member)
            else:
                text = "Girders alongside another in one span are not checked, and count as weight."
                self.notes.add("warning", text, piece.member)
                self.loose.append((level, piece))
        return kept

    def _link(self, span: Span) -> None:
        for joint in span.joints:
            self._meeting[joint].append(span)

    def _unlink(self, span: Span) -> None:
        for joint in span.joints:
            self._meeting[joint].remove(span)

    def _is_on_wall(self, joint: Joint) -> bool:
        """Whether a wall-type building has a wall under it; or over it, on the lowest level."""
        for wall in self._walls:
            levels = [self.levels.of(wall, end) for end in range(len(wall.points))]
            is_beside = min(levels) < max(joint.level, 1) <= max(levels)
            edges = (edge for edge in around(wall.plan) if edge[0] != edge[1])
            if is_beside and any(distance_to(joint.place, *edge) <= TOUCH for edge in edges):
                return True
        return False

    def _close_gaps(self) -> None:
        """A wall girder runs on from one bearing wall to the next in line (平13国交告1026 第7)."""
        tips = {
            joint: spans[0]
            for joint, spans in self._meeting.items()
            if len(spans) == 1 and self._is_on_wall(joint)
        }
        pairs = (pair for pair in combinations(tips, 2) if pair[0].level == pair[1].level)
        for one, other in sorted(pairs, key=lambda pair: abs(pair[1].place - pair[0].place)):
            gap = other.place - one.place
            outwards = [unit(tip.place - tips[tip].beyond(tip).place) for tip in (one, other)]
            faces = abs(outwards[0] - unit(gap or 1)) < IN_LINE > abs(sum(outwards))
            is_open = len(self._meeting[one]) == len(self._meeting[other]) == 1
            if faces and is_open and abs(gap) <= WIDEST_GAP:
                pieces = [tips[tip].piece_at(tip) for tip in (one, other)]
                text = "A gap between two wall girders in line is closed: the file has none there."
                self.notes.add("warning", text, *(piece.member for piece in pieces))
                self._link(Span((one, other), pieces))

    def _join_pieces(self) -> None:
        """Two spans in line are one where nothing else meets them."""
        for joint, spans in self._meeting.items():
            if len(spans) == 2 and not joint.shafts and _runs_straight_on(joint, tuple(spans)):
                one, other = spans
                self._unlink(one)
                self._unlink(other)
                ends = one.beyond(joint), other.beyond(joint)
                self._link(Span(ends, one.pieces + other.pieces))

    def _remove_free_ends(self) -> None:
        waiting = list(self._meeting)
        while waiting:
            tip = waiting.pop()
            if len(self._meeting[tip]) == 1 and not (tip.shafts or self._is_on_wall(tip)):
                (span,) = self._meeting[tip]
                self._unlink(span)
                self.free.append(Span((span.beyond(tip), tip), span.pieces))
                waiting.append(span.beyond(tip))

    def _set_height(self, joint: Joint) -> None:
        """That of its girders. Their offsets count if they give a slope, and all agree."""
        girders = [span.piece_at(joint).member for span in self._meeting[joint]]
        heights = [_height(girder.points, joint.place) for girder in girders]
        if any(map(_slopes_by_offsets, girders)):
            offset = [_height(girder.shifted, joint.place) for girder in girders]
            heights = offset if max(offset) - min(offset) <= NOISE else heights
        level_z = self.levels.z[joint.level]
        counts = Counter(round(z, 1) for z in heights or [joint.z])
        z = max(counts, key=lambda z: (counts[z], -abs(z - level_z)))
        joint.z = z if abs(z - level_z) > NOISE else level_z
        moved = [g for g, own in zip(girders, heights, strict=True) if abs(own - z) > NOISE]
        for shaft in joint.shafts if len(joint.shafts) == 1 else ():
            if abs(shaft.nodes[shaft.joints.index(joint)].z - z) > NOISE:
                moved.append(shaft.member)
        self.notes.about(moved, "simplified", _STEPPED)

    def _column_beyond(self, joint: Joint, span: Span) -> Joint | None:
        """The next joint with a column, straight on along a span."""
        for _ in self.spans:
            joint = span.beyond(joint)
            if joint.shafts:
                return joint
            onward = (
                other
                for other in self._meeting[joint]
                if other is not span and _runs_straight_on(joint, (span, other), in_plan=True)
            )
            if not (following := next(onward, None)):
                break
            span = following
        return None

    def _column_lines(self, joint: Joint) -> Iterator[tuple[Flat, Flat]]:
        for spans in combinations(self._meeting[joint], 2):
            if _runs_straight_on(joint, spans, in_plan=True):
                start, end = (self._column_beyond(joint, span) for span in spans)
                if start and end:
                    yield start.crossing_point, end.crossing_point

    def _line_up(self, joint: Joint) -> None:
        """A joint on a straight girder lies on the line between that girder's columns."""
        for start, end in self._column_lines(joint):
            on_line = start + shapes.share_along(joint.centre, start, end) * (end - start)
            if abs(on_line - joint.centre) > NOISE:
                joint.centre = on_line
