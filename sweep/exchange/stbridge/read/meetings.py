"""Where the girders of one level meet its columns, and one another."""

from collections.abc import Iterator
from typing import NamedTuple

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.joints import WIDEST, Joint
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.shapes import Flat
from sweep.model.axes import MIN_SINE
from sweep.model.plane import cross, distance_to

END_GAP = 700.0  #: a girder may stop this far short of a joint, at a member's face
SHORTEST = 300.0  #: girder or cantilever
TOUCH = 50.0  #: an end this near a girder lies on it


class Station(NamedTuple):
    distance: float  #: from the girder's start
    joint: Joint


def _seen_from(girder: Member, joint: Joint) -> Flat:
    """Along a girder and to its left: node from node, or centre from centre if that is nearer."""
    by_nodes = (joint.place - girder.plan[0]) / girder.direction
    by_centres = (joint.centre - girder.shifted[0].plan) / girder.direction
    if abs(by_nodes.imag) <= SNAP or not joint.shafts:
        return by_nodes
    return by_centres + ((girder.offsets[0].plan / girder.direction).real)


def _meeting_point(girder: Member, other: Member) -> Flat | None:
    """Of their lines, unless they are nearly parallel."""
    sine = cross(girder.direction, other.direction)
    if abs(sine) < MIN_SINE:
        return None
    distance = cross(other.plan[0] - girder.plan[0], other.direction) / sine
    return girder.plan[0] + distance * girder.direction


class Meetings:
    """`stations` are the joints along each girder, in order. `joints` gets those with no column."""

    def __init__(self, level: int, girders: list[Member], joints: list[Joint]) -> None:
        self.level = level
        self.joints = joints
        lines = [shapes.line(*girder.plan) for girder in girders]
        near = shapes.neighbours(lines, lines, 2 * END_GAP)
        self._others = {g: [girders[n] for n in near[k] if n != k] for k, g in enumerate(girders)}
        near = shapes.neighbours(lines, [shapes.spot(joint.place) for joint in joints], WIDEST)
        self._near = {girder: [joints[n] for n in near[k]] for k, girder in enumerate(girders)}
        ends = {girder: [self._end(girder, end) for end in (0, 1)] for girder in girders}
        for girder in girders:
            self._add_crossings(girder)
        self.stations = {girder: self._stations(girder, ends[girder]) for girder in girders}

    def _touches(self, girder: Member, point: Flat) -> bool:
        return any(distance_to(point, *other.plan) <= TOUCH for other in self._others[girder])

    def _column_at(self, girder: Member, end: int) -> Joint | None:
        gap = 0.0 if self._touches(girder, girder.plan[end]) else END_GAP
        found = {}
        for joint in (joint for joint in self._near[girder] if joint.shafts):
            seen = _seen_from(girder, joint)
            beyond = seen.real - girder.length if end else -seen.real
            inside = max(joint.reach, SHORTEST - NOISE)
            is_this_end = beyond > -girder.length / 2
            reached = -inside <= beyond <= max(inside + TOUCH, gap)
            if is_this_end and reached and abs(seen.imag) <= max(SNAP, joint.reach):
                apart = abs(joint.centre - girder.shifted[end].plan)
                found[joint] = round(abs(complex(beyond, seen.imag))), apart
        return min(found, key=found.__getitem__, default=None)

    def _ahead(self, girder: Member, end: int) -> Iterator[Flat]:
        """Where an end that stops short would meet a girder across it, or one in line."""
        point = girder.plan[end]
        forward = girder.direction * (1 if end else -1)
        for other in self._others[girder]:
            meeting = _meeting_point(girder, other)
            if meeting is None:
                for tip in () if other.flag("isCanti") else other.plan:
                    seen = (tip - point) / forward
                    if 0 <= seen.real <= END_GAP and abs(seen.imag) <= SNAP / 2:
                        yield (point + tip) / 2
                continue
            is_ahead = 0 <= ((meeting - point) / forward).real <= END_GAP
            if is_ahead and distance_to(meeting, *other.plan) <= END_GAP:
                yield meeting

    def _end(self, girder: Member, end: int) -> Joint:
        point = girder.plan[end]
        joint = self._column_at(girder, end)
        if not joint and (girder.flag("isCanti") or self._touches(girder, point)):
            joint = self._bare(girder, point, TOUCH if girder.flag("isCanti") else SHORTEST - 1)
        elif not joint:
            ahead = min(self._ahead(girder, end), key=lambda p: abs(p - point), default=point)
            joint = self._bare(girder, ahead, SHORTEST - 1)
        if abs(point - joint.place) <= max(joint.reach, TOUCH):
            joint.nodes[girder.nodes[end]] = girder.points[end]
        return joint

    def _bare(self, girder: Member, point: Flat, radius: float) -> Joint:
        """The joint with no column at a point of a girder."""
        for joint in self._near[girder]:
            if not joint.shafts and abs(joint.place - point) <= radius:
                return joint
        joint = Joint(self.level, point, 0.0, {}, point)
        self.joints.append(joint)
        for each in (girder, *self._others[girder]):
            self._near[each].append(joint)
        return joint

    def _add_crossings(self, girder: Member) -> None:
        for other in self._others[girder]:
            point = _meeting_point(girder, other)
            if point is None or any(distance_to(point, *g.plan) > NOISE for g in (girder, other)):
                continue
            columns = (joint for joint in self._near[girder] if joint.shafts)
            if all(abs(j.place - point) > 1.5 * max(j.reach, SHORTEST) for j in columns):
                self._bare(girder, point, SHORTEST - 1)

    def _stations(self, girder: Member, ends: list[Joint]) -> list[Station]:
        found = [Station(_seen_from(girder, joint).real, joint) for joint in ends]
        first, last = (station.distance for station in found)
        half_width = girder.profile.sizes["b"] / 2
        seen = {joint: _seen_from(girder, joint) for joint in self._near[girder]}
        for joint in sorted(seen, key=lambda each: (not each.shafts, abs(seen[each].imag))):
            reach = min(joint.reach + half_width, SNAP) if joint.shafts else half_width
            distance = seen[joint].real
            is_apart = all(abs(distance - other.distance) >= SHORTEST - 1 for other in found)
            if abs(seen[joint].imag) <= reach and first < distance < last and is_apart:
                found.append(Station(distance, joint))
        return sorted(found, key=lambda station: station.distance)
