"""Cuts a wall at its openings, into what bears and what only fills."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from kernels.rules import wall_type as rules
from sweep.common.errors import BadValueError
from sweep.model import entries as e

SNAP = 10.0  #: an edge this near a node lies on it


class Hole(NamedTuple):
    """An opening, from its wall's start and from the slab's top."""

    start: float
    end: float
    sill: float
    head: float
    weight: float  #: kN/m²


class Stretch(NamedTuple):
    """A part of a wall's length, from its start."""

    start: float
    end: float
    holes: tuple[Hole, ...]  #: one over another; none where it is solid

    @property
    def open_height(self) -> float:
        return sum(hole.head - hole.sill for hole in self.holes)


def _holes(entry: e.Wall, length: float, height: float, place: str) -> Iterator[Hole]:
    """Those with no x are evenly spaced, and those with no sill are at mid-height."""
    x = gap = (length - sum(each.width for each in entry.openings)) / (len(entry.openings) + 1)
    for opening in entry.openings:
        start = round(x) if opening.x is None else opening.x
        sill = (height - opening.height) / 2 if opening.sill is None else opening.sill
        hole = Hole(start, start + opening.width, sill, sill + opening.height, opening.weight)
        if min(hole.start, hole.sill) < 0 or hole.end > length + SNAP or hole.head > height + SNAP:
            cause = "an opening lies outside the wall at {place}"
            raise BadValueError(cause, "Check its width, height, x and sill", place=place)
        yield hole
        x += opening.width + gap


def _overlap(one: Hole, other: Hole) -> bool:
    beside = min(one.end, other.end) - max(one.start, other.start)
    return min(beside, min(one.head, other.head) - max(one.sill, other.sill)) > SNAP


def _is_small(hole: Hole, holes: list[Hole], length: float) -> bool:
    """Its distance from another opening counts as one from an end."""
    gaps = (max(o.start - hole.end, hole.start - o.end) for o in holes if o is not hole)
    to_end = min([hole.start, length - hole.end, *gaps])
    return rules.is_small_opening(hole.end - hole.start, hole.head - hole.sill, to_end)


def stretches_of(entry: e.Wall, length: float, height: float, place: str) -> list[Stretch]:
    every = list(_holes(entry, length, height, place))
    if any(_overlap(one, other) for k, one in enumerate(every) for other in every[:k]):
        cause = "two openings overlap in the wall at {place}"
        raise BadValueError(cause, "Give each its x, or make them one", place=place)
    holes = [hole for hole in every if not _is_small(hole, every, length)]
    edges = [0.0]
    for x in sorted(x for hole in holes for x in (hole.start, hole.end)):
        if edges[-1] + SNAP < x < length - SNAP:
            edges.append(x)
    return [
        Stretch(low, high, tuple(h for h in holes if h.start < (low + high) / 2 < h.end))
        for low, high in pairwise([*edges, length])
    ]
