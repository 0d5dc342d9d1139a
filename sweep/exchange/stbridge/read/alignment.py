"""Puts the frame's joints on lines, so that as many girders as possible run along one.

Each stack of joints starts on lines of its own coordinates, or on the axes that list its nodes.
Two lines then become one if a girder joins them or they are close, and no joints change order.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean, mode

from sweep.exchange.stbridge.read.axes import Axis
from sweep.exchange.stbridge.read.framing import Framing
from sweep.exchange.stbridge.read.joints import Joint
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import NOISE, node_ids
from sweep.exchange.stbridge.shapes import coordinate
from sweep.model.plane import unit

MAX_SKEW = 0.5  #: the sine of 30°; a girder that is more askew is a diagonal


@dataclass(eq=False)
class Stack:
    """Joints that columns put over one another, and so share a crossing."""

    joints: list[Joint]

    def __post_init__(self) -> None:
        self.place = mode(joint.place for joint in self.joints)


@dataclass(eq=False)
class Line:
    position: float
    stacks: list[Stack]
    listed: Axis | None = None  #: the axis that lists its nodes


def _stacks(joints: list[Joint]) -> Iterator[Stack]:
    for foot in (joint for joint in joints if not joint.below):
        stack = [foot]
        while shaft := stack[-1].above:
            stack.append(shaft.joints[1])
        yield Stack(stack)


class Alignment:
    """In each pair, the first is for the X lines, whose x is constant."""

    def __init__(self, framing: Framing, axes: list[Axis], ours: bool) -> None:
        self.framing = framing
        self.ours = ours
        self.stacks = list(_stacks(framing.joints))
        self._stack_of = {joint: stack for stack in self.stacks for joint in stack.joints}
        self._axes = [[each for each in axes if each.constant == axis] for axis in (0, 1)]
        self._drawn = [{round(coordinate(e.point, a)) for e in self._axes[a]} for a in (0, 1)]
        self._line_of = [self._first_lines(axis, self._axes[axis]) for axis in (0, 1)]
        if not all(self._is_in_order(axis, line) for axis in (0, 1) for line in self.lines(axis)):
            self._line_of = [self._first_lines(axis, []) for axis in (0, 1)]
        self._join_along_girders()
        for axis in (0, 1):
            self._join_close_lines(axis)

    def lines(self, axis: int) -> list[Line]:
        return sorted(dict.fromkeys(self._line_of[axis].values()), key=lambda line: line.position)

    def _position(self, axis: int, stacks: list[Stack], listed: Axis | None = None) -> float:
        """The commonest coordinate of its joints. An axis wins a tie."""
        counts = Counter[float]()
        for stack in stacks:
            counts[round(coordinate(stack.place, axis), 1) + 0.0] += len(stack.joints)
        if listed:
            own = round(coordinate(listed.point, axis), 1) + 0.0
            if self.ours or any(abs(x - own) <= NOISE for x in counts):
                return own
        mean = fmean(counts)
        return max(counts, key=lambda x: (counts[x], round(x) in self._drawn[axis], -abs(x - mean)))

    def _first_lines(self, axis: int, axes: list[Axis]) -> dict[Stack, Line]:
        listing = defaultdict(set)
        for each in axes:
            for node in node_ids(each.item):
                listing[node].add(each)
        on_axes: dict[Axis, list[Stack]] = defaultdict(list)
        rows: list[list[Stack]] = []
        for stack in sorted(self.stacks, key=lambda stack: coordinate(stack.place, axis)):
            lists = {each for j in stack.joints for node in j.nodes for each in listing[node]}
            if len(lists) == 1:
                on_axes[lists.pop()].append(stack)
            elif rows and coordinate(stack.place - rows[-1][0].place, axis) <= NOISE:
                rows[-1].append(stack)
            else:
                rows.append([stack])
        lines = [Line(self._position(axis, row, own), row, own) for own, row in on_axes.items()]
        lines += [Line(self._position(axis, row), row) for row in rows]
        return {stack: line for line in lines for stack in line.stacks}

    def _is_in_order(self, axis: int, line: Line) -> bool:
        """Whether the lines that cross it follow its joints' order, and no girder skips a joint."""
        across = self._line_of[1 - axis]
        by_level: dict[int, list[tuple[float, Joint]]] = defaultdict(list)
        for stack in line.stacks:
            for joint in stack.joints:
                by_level[joint.level].append((across[stack].position, joint))
        for row in by_level.values():
            row.sort(key=lambda pair: pair[0])
            for (low, first), (high, second) in pairwise(row):
                if low == high or coordinate(second.centre - first.centre, 1 - axis) <= 0:
                    return False
            ranks = {joint: rank for rank, (_, joint) in enumerate(row)}
            for joint, rank in ranks.items():
                others = (span.beyond(joint) for span in self.framing.spans_at(joint))
                if any(abs(ranks.get(other, rank) - rank) > 1 for other in others):
                    return False
        return True

    def _put(self, axis: int, lines: Iterable[Line]) -> None:
        self._line_of[axis] |= {stack: line for line in lines for stack in line.stacks}

    def _join(self, axis: int, one: Line, other: Line) -> Line | None:
        """Make two lines one, if they can be."""
        if one is other or (one.listed and other.listed):
            return None
        stacks, listed = one.stacks + other.stacks, one.listed or other.listed
        line = Line(self._position(axis, stacks, listed), stacks, listed)
        moved = (s for each in (one, other) if each.position != line.position for s in each.stacks)
        crossing = {self._line_of[1 - axis][stack] for stack in moved}
        self._put(axis, [line])
        if self._is_in_order(axis, line) and all(self._is_in_order(1 - axis, c) for c in crossing):
            return line
        self._put(axis, (one, other))
        return None

    def _join_along_girders(self) -> None:
        """The squarest first. A join may clear the way for one that failed, so they are retried."""
        links = {}
        for span in self.framing.spans:
            start, end = (self._stack_of[joint] for joint in span.joints)
            direction = unit(span.joints[1].centre - span.joints[0].centre or 1)
            skew, axis = min((abs(coordinate(direction, a)), a) for a in (0, 1))
            if skew < MAX_SKEW:
                links[axis, start, end] = skew
        for _ in range(3):
            for axis, start, end in sorted(links, key=links.__getitem__):
                self._join(axis, self._line_of[axis][start], self._line_of[axis][end])

    def _join_close_lines(self, axis: int) -> None:
        last, *others = self.lines(axis)
        for line in others:
            is_close = abs(line.position - last.position) <= SNAP
            last = (self._join(axis, last, line) if is_close else None) or line
