"""Levels, found from the frame and named after the file's storeys."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import mode

from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Notes, Subject
from sweep.exchange.stbridge.read.members import Member, Members, node_ids
from sweep.exchange.stbridge.read.slopes import sloping_floors
from sweep.exchange.stbridge.shapes import Point, nearest_on
from sweep.model import bounds
from sweep.model.study import PERIMETER
from sweep.model.text import folded

SNAP = 500.0  #: a node this near a member or a grid line belongs to it
STEP = 1200.0  #: and one this near a level
MIN_STOREY = 1000.0
LISTED_REACH = 3000.0  #: how far from a storey a node in its list is still believed
FOOTING_REACH = 2000.0  #: columns that go no further below the lowest girders add no storey


def nearest(positions: Sequence[float], value: float) -> int:
    return min(range(len(positions)), key=lambda index: abs(positions[index] - value))


def _peaks(values: Iterable[float], apart: float, taken: list[float], most: int) -> list[float]:
    """The most common values, each further than `apart` from those before it."""
    for value, _ in Counter(round(value, 1) + 0.0 for value in values).most_common():
        if len(taken) <= most and all(abs(value - other) > apart for other in taken):
            taken.append(value)
    return taken


def _near(heights: list[float], z: float, reach: float) -> int:
    return sum(abs(z - height) < reach for height in heights)


def unique(name: str, taken: set[str]) -> str:
    """A name that a place or a range of levels can hold."""
    name = "".join("-" if folded(letter) in (":", "/") else letter for letter in name)
    while folded(name) in taken or folded(name) in ("", PERIMETER):
        name += "'"
    taken.add(folded(name))
    return name


class Levels:
    """A level is a storey of the file that has girders, or a height at which many girders lie."""

    def __init__(self, members: Members, notes: Notes) -> None:
        every = list(members.root.inside("model", "stories"))
        if len(every) > 10 * bounds.LEVELS:
            raise members.root.error("it has too many storeys", "Export a part of the building")
        self._independent = {s.number("height"): s for s in every if s.word("kind") != "DEPENDENCE"}
        self._listed = {
            node: z for z, storey in self._independent.items() for node in node_ids(storey)
        }
        self._reach = math.inf if members.ours else LISTED_REACH
        self._known: dict[tuple[Member, int], float] = {}
        girders = {g: [self._own_anchor(g, end) for end in (0, 1)] for g in members.of["girder"]}
        self._sloping = sloping_floors(girders, self._independent)
        self._anchors = sorted(self._find(members.of["girder"], members.uprights))
        ends = [(g, end) for g in members.of["girder"] for end in (0, 1)]
        feet = [(column, _lower_end(column)) for column in members.uprights]
        usual = [self._usual(k, ends) or self._usual(k, feet) for k in range(len(self._anchors))]
        self.storeys = [self._storey_at(z) for z in self._anchors]
        taken: set[str] = set()
        self.names = [
            unique(storey.name() if storey and storey.name() else f"Z{k + 1}", taken)
            for k, storey in enumerate(self.storeys)
        ]
        used = [storey.element for storey in self.storeys if storey]
        unused = (Subject(storey) for storey in every if storey.element not in used)
        notes.about(unused, "dropped", "Storeys with no floor of their own.")
        isolating = (Subject(storey) for storey in every if storey.word("kind") == "ISOLATION")
        notes.about(isolating, "warning", "Base isolation is not modelled: the base is held.")
        if unnamed := [n for n, storey in zip(self.names, self.storeys, strict=True) if not storey]:
            text = "The file has no storey at these levels, so they are named {names}."
            notes.add("assumed", text, names=", ".join(unnamed))
        self.z = [
            z if members.ours or 3 * heights[z] >= max(heights.values()) else _commonest(heights)
            for z, heights in zip(self._anchors, usual, strict=True)
        ]

    def _anchor(self, member: Member, end: int) -> float:
        """The height of the floor that a node belongs to, or else its own."""
        if (member, end) not in self._known:
            point = member.points[end]
            floors = (z for girder, z in self._sloping.items() if _lies_on(point, girder))
            self._known[member, end] = next(floors, self._own_anchor(member, end))
        return self._known[member, end]

    def _own_anchor(self, member: Member, end: int) -> float:
        """The height of the storey that a node belongs to, or else its own."""
        z = member.points[end].z
        listed = self._listed.get(member.nodes[end])
        if listed is not None and abs(listed - z) <= self._reach:
            return listed
        return min(
            (h for h in self._independent if abs(h - z) <= STEP),
            key=lambda h: abs(h - z),
            default=z,
        )

    def _find(self, girders: list[Member], columns: list[Member]) -> list[float]:
        feet = [self._anchor(column, _lower_end(column)) for column in columns]
        heads = [self._anchor(column, _upper_end(column)) for column in columns]
        anchors = [self._anchor(girder, end) for girder in girders for end in (0, 1)]
        low, high = min(feet) - FOOTING_REACH, max(heads) + STEP
        anchors = [z for z in anchors if low <= z <= high] or heads
        found = _peaks(
            (z for z in anchors if z in self._independent), MIN_STOREY - 1, [], bounds.LEVELS
        )
        others = _peaks(anchors, STEP, found[:], bounds.LEVELS)[len(found) :]
        sizes = {z: _near(anchors, z, MIN_STOREY) for z in found + others}
        for z in others:  # a few girders between two floors, as at a stair, make no floor
            if not found or not min(found) < z < max(found) or 4 * sizes[z] >= max(sizes.values()):
                found.append(z)
        found.sort()
        # Nor does a storey at which most columns meet no girder: a floor there would hold them.
        extents = [sorted(ends) for ends in zip(feet, heads, strict=True)]
        for z in found[1:-1]:
            if sizes[z] < sum(low < z - MIN_STOREY / 2 <= high for low, high in extents):
                found.remove(z)
        while len(found) > 2 and found[1] - found[0] <= FOOTING_REACH:
            if _near(feet, found[1], MIN_STOREY) <= _near(heads, found[1], MIN_STOREY):
                break
            found.remove(min(found[:2], key=sizes.__getitem__))  # a pit, or a stepped foundation
        deep = [z for z in feet if z < found[0] - FOOTING_REACH]
        if deep and 2 * len(deep) >= _near(feet, found[0], FOOTING_REACH):
            found += _peaks(deep, math.inf, [], 1)
        return found

    def _usual(self, level: int, ends: list[tuple[Member, int]]) -> Counter[float]:
        heights = (member.points[end].z for member, end in ends if self.of(member, end) == level)
        return Counter(round(z, 1) + 0.0 for z in heights)

    def _storey_at(self, z: float) -> Item | None:
        near = (height for height in self._independent if abs(height - z) < 1)
        return next((self._independent[height] for height in near), None)

    def of(self, member: Member, end: int) -> int:
        return nearest(self._anchors, self._anchor(member, end))

    def lowest(self, member: Member) -> int:
        return min(self.of(member, end) for end in range(len(member.points)))

    def most(self, member: Member) -> int:
        """The level of most of its nodes."""
        return mode(self.of(member, end) for end in range(len(member.points)))

    def between(self, member: Member) -> bool:
        """Whether it lies away from every level."""
        anchors = (self._anchor(member, end) for end in range(len(member.points)))
        levels = ((z, nearest(self._anchors, z)) for z in anchors)
        reach = FOOTING_REACH if member.flag("isFoundation") else STEP
        return all(abs(z - self._anchors[k]) > (STEP if k else reach) for z, k in levels)


def _commonest(heights: Counter[float]) -> float:
    return heights.most_common(1)[0][0]


def _lies_on(point: Point, girder: Member) -> bool:
    start, end = girder.points
    beside = min(start.z, end.z) - SNAP <= point.z <= max(start.z, end.z) + SNAP
    return beside and math.dist(point, nearest_on(point.plan, start, end)) <= SNAP


def _lower_end(column: Member) -> int:
    return min(range(len(column.points)), key=lambda end: column.points[end].z)


def _upper_end(column: Member) -> int:
    return max(reversed(range(len(column.points))), key=lambda end: column.points[end].z)
