"""Fits the file's small beams into a bay, each from one member that carries it to the next."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sweep.common.errors import StudyError
from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.draft import Draft, Part
from sweep.exchange.stbridge.read.girders import against, beam_keys
from sweep.exchange.stbridge.read.meetings import END_GAP, TOUCH
from sweep.exchange.stbridge.read.members import Member
from sweep.exchange.stbridge.shapes import Extent, Flat, Shape
from sweep.exchange.stbridge.sites import on_beam
from sweep.model import notation
from sweep.model.building import FloorBay, Placed, Side
from sweep.model.entries import Beam
from sweep.model.panels import MIN_PANEL, Layout, corners_of, divide, grid_direction
from sweep.model.plane import Direction, components, cross, degrees_of, dot, extent, unit
from sweep.model.syntax import Keys

IN_ROW = 150.0  #: beams this near to one line are pieces of one
LEAST_SHARE = 0.7  #: of its span, that a beam must cover
LEAST_ANGLE = 0.01  #: degrees


def axis_of(beam: Member) -> tuple[Flat, Flat]:
    """Its centre line in plan, as long as from node to node. Offsets often stop it at faces."""
    start, end = (
        point + 1j * beam.direction * cross(beam.direction, offset.plan)
        for point, offset in zip(beam.plan, beam.offsets, strict=True)
    )
    return start, end


def stretch_of(beam: Member, ends: tuple[Flat, Flat]) -> Extent:
    """The part of a beam that lies beside a segment, as shares of its length."""
    low, high = sorted(shapes.share_along(end, *axis_of(beam)) for end in ends)
    return max(low, 0.0), min(high, 1.0)


def row_along(beams: list[Member], ends: tuple[Flat, Flat], reach: float) -> dict[Member, float]:
    """The beams that lie within `reach` of a segment, with the length of it that each covers."""
    direction = unit(ends[1] - ends[0])
    found = {}
    for beam in beams:
        low, high = stretch_of(beam, ends)
        start, end = axis_of(beam)
        points = (start + share * (end - start) for share in (low, high))
        in_line = all(abs(cross(direction, point - ends[0])) <= reach for point in points)
        length = (high - low) * beam.length
        if in_line and length > min(IN_ROW, beam.length / 2) and high > low:
            found[beam] = length
    return {b: length for b, length in found.items() if abs(dot(b.direction, direction)) > 0.9}


def _strength(keys: Keys) -> tuple[float, float]:
    faces = (notation.face_bars(keys[face]) for face in ("top", "bottom") if face in keys)
    bars = sum((zone.first + zone.second) * zone.size.area for face in faces for zone in face)
    return keys["b"] * keys["D"] ** 2, bars or math.inf


def beam_part(
    draft: Draft, row: dict[Member, float], direction: Direction, span: float
) -> tuple[Part, float]:
    """One beam for a row of pieces, with the weakest section; and the weight that this leaves."""
    members = list(row)
    backwards = against(members, direction)
    options = {beam: beam_keys(beam, beam in backwards) for beam in members}
    weakest = min(members, key=lambda beam: _strength(options[beam]))
    covered = sum(row.values())
    if len(row) > 1 and covered > span + IN_ROW:
        text = "Small beams that overlap become one, with the weakest section and all their weight."
        draft.notes.add("warning", text, *members)
        covered = span
    elif any(other != options[weakest] for other in options.values()):
        text = "Small beams in pieces that differ get the weakest section, and keep their weight."
        draft.notes.add("warning", text, *members)
    pinned = (beam for beam in members if beam.is_pinned("start") or beam.is_pinned("end"))
    text = "Small beams with pinned ends are checked as if cast in. Check their mid-span moment."
    draft.notes.about(pinned, "warning", text)
    weight = sum(draft.weight_of(beam, length) for beam, length in row.items())
    rest = weight - draft.weight_of(weakest, covered)
    return Part(options[weakest], members, backwards=backwards), max(rest, 0.0)


class Candidate(NamedTuple):
    ends: tuple[Flat, Flat]  #: on the sides of a panel
    row: dict[Member, float]

    @property
    def gap(self) -> float:
        """The length that no beam covers."""
        return abs(self.ends[1] - self.ends[0]) - sum(self.row.values())

    @property
    def rank(self) -> tuple[float, ...]:
        """Where beams cross, the deeper ones carry the others; or else the unbroken ones."""
        depth = max(beam.profile.sizes["D"] for beam in self.row)
        length = round(abs(self.ends[1] - self.ends[0]))
        middle = components((self.ends[0] + self.ends[1]) / 2)
        return self.gap > TOUCH, -depth, len(self.row), length, *map(round, middle)


def _placed(bay: FloorBay, keys: Keys) -> Placed[Beam]:
    return Placed("beam", -1, Beam.model_construct(**keys), bay.level)


class BayBeams:
    """`layout` is the bay as they divide it. `slack` is how far its corners have been moved."""

    def __init__(self, draft: Draft, bay: FloorBay, beams: list[Member], slack: float) -> None:
        self.draft = draft
        self.frame = draft.frame
        self.bay = bay
        self._beams = beams
        self._slack = slack
        self.fitted: list[tuple[Keys, Candidate]] = []
        self.layout = divide(self.frame, bay)
        while self._fit_one():
            pass

    def point_keys(self, point: Flat) -> list[float]:
        """A point as a study gives it."""
        origin = self.frame.point(self.bay.level, self.bay.box.low)
        return [round(x, 1) + 0.0 for x in components((point - origin) / self.frame.bearing)]

    def _chord(self, panel: Shape, beam: Member, piece: Shape) -> Candidate | None:
        """The line of a piece of a beam, from side to side of its panel."""
        middle = piece.centroid
        if piece.length < min(IN_ROW, beam.length / 2) or panel.boundary.distance(middle) < TOUCH:
            return None
        start, end = axis_of(beam)
        beyond = unit(end - start) * panel.length
        chords = shapes.pieces(shapes.line(start - beyond, end + beyond).intersection(panel))
        first, *_, last = shapes.points_of(min(chords, key=middle.distance))
        found = Candidate((first, last), row_along(self._beams, (first, last), IN_ROW))
        most = min(END_GAP, (1 - LEAST_SHARE) * abs(last - first)) + self._slack
        return found if found.row and found.gap <= most else None

    def _candidates(self) -> Iterator[Candidate]:
        lines = {beam: shapes.line(*axis_of(beam)) for beam in self._beams}
        for outline in self.layout.panels if lines else ():
            panel = shapes.polygon(corners_of(outline))
            for beam, line in lines.items():
                for piece in shapes.pieces(line.intersection(panel)):
                    if found := self._chord(panel, beam, piece):
                        yield found

    def _way_keys(self, direction: Flat) -> Keys:
        turns = [direction / grid_direction(self.frame, self.bay, axis) for axis in (0, 1)]
        angles = [(degrees_of(turn) + 90) % 180 - 90 for turn in turns]
        axis = int(abs(angles[1]) < abs(angles[0]) - LEAST_ANGLE)
        turned = {"angle": round(angles[axis], 3)} if abs(angles[axis]) >= LEAST_ANGLE else {}
        return {"along": "xy"[axis]} | turned

    def _divided(self, spaced: Keys | None, added: list[Keys]) -> Layout | None:
        beams = [_placed(self.bay, keys) for keys in added]
        bay = replace(self.bay, beams=_placed(self.bay, spaced) if spaced else None)
        try:
            return divide(self.frame, replace(bay, added_beams=beams))
        except StudyError:  # it would leave too narrow a panel
            return None

    def _fit_one(self) -> bool:
        for candidate in sorted(self._candidates(), key=lambda each: each.rank):
            start, end = candidate.ends
            keys = self._way_keys(end - start) | {"through": self.point_keys((start + end) / 2)}
            if layout := self._divided(None, [*(own for own, _ in self.fitted), keys]):
                self.fitted.append((keys, candidate))
                self.layout = layout
                return True
        return False

    def _as_set(self, parts: list[Part]) -> tuple[list[int], Keys]:
        """The most beams that are alike and lie side by side from girder to girder, if `positions`
        can give them: their numbers, and their keys.
        """
        alike: dict[str, list[int]] = defaultdict(list)
        for number, beam in enumerate(self.layout.beams):
            if all(isinstance(support, Side) for support in beam.supports):
                way = self._way_keys(beam.direction)
                alike[repr((parts[number].keys, way))].append(number)
        numbers = max(alike.values(), key=len, default=[])
        if not numbers:
            return [], {}
        beams = [self.layout.beams[number] for number in numbers]
        keys = self._way_keys(beams[0].direction)
        across = beams[0].direction * (1j if keys["along"] == "x" else -1j)
        low, _ = extent(self.bay.corners, across)
        distances = (dot((beam.start + beam.end) / 2, across) - low for beam in beams)
        rows = shapes.joined(((x, x) for x in distances), 1.0)
        keys["positions"] = [round(x, 1) for x, _ in rows]
        others = [own for number, (own, _) in enumerate(self.fitted) if number not in numbers]
        layout = self._divided(keys, others) if keys["positions"][0] >= MIN_PANEL else None
        is_same = layout and len(layout.beams) == len(self.layout.beams)
        return (numbers, keys) if is_same else ([], {})

    def add(self, depth: int, may_be_set: bool) -> float:
        """Put them in the draft, after those of `depth` bays whose boxes hold this one's.

        Returns the weight that their sections leave out.
        """
        made = [
            beam_part(self.draft, candidate.row, beam.direction, abs(beam.end - beam.start))
            for (_, candidate), beam in zip(self.fitted, self.layout.beams, strict=True)
        ]
        parts = [part for part, _ in made]
        numbers, spaced = self._as_set(parts) if may_be_set else ([], {})
        added = [number for number in range(len(parts)) if number not in numbers]
        layout = self._divided(spaced, [self.fitted[number][0] for number in added])
        assert layout
        beams = self.draft.parts["beam"]
        if numbers:
            sources = [member for number in numbers for member in parts[number].sources]
            backwards = [member for number in numbers for member in parts[number].backwards]
            part = Part(parts[numbers[0]].keys | spaced, sources, (), backwards, order=(depth, 1))
            beams[on_beam(self.frame, self.bay, layout.beams[0])] = part
        for rank, (number, beam) in enumerate(
            zip(added, layout.beams[len(numbers) :], strict=True)
        ):
            part = replace(parts[number], order=(depth, 2 + rank))
            part.keys = part.keys | self.fitted[number][0]
            beams[on_beam(self.frame, self.bay, beam)] = part
        self._note_crossings()
        return sum(weight for _, weight in made)

    def _note_crossings(self) -> None:
        text = "Where small beams cross, the deeper one, or the unbroken one, carries the other."
        ends = [
            (end, beam, candidate.row)
            for beam, (_, candidate) in zip(self.layout.beams, self.fitted, strict=True)
            for end, support in zip((beam.start, beam.end), beam.supports, strict=True)
            if not isinstance(support, Side)
        ]
        for end, beam, row in ends:
            if any(other is not beam and abs(point - end) < TOUCH for point, other, _ in ends):
                self.draft.notes.add("simplified", text, *row)
