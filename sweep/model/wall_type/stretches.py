"""Cuts a wall at its openings, into what bears and what only fills."""

from itertools import pairwise
from typing import NamedTuple

from kernels.rules import wall_type as rules
from sweep.model import entries as e
from sweep.model.openings import SNAP, Hole, holes_of


class Stretch(NamedTuple):
    """A part of a wall's length, from its start."""

    start: float
    end: float
    holes: tuple[Hole, ...]  #: one over another; none where it is solid

    @property
    def open_height(self) -> float:
        return sum(hole.head - hole.sill for hole in self.holes)


def _is_small(hole: Hole, holes: list[Hole], length: float) -> bool:
    """Its distance from another opening counts as one from an end."""
    gaps = (max(o.start - hole.end, hole.start - o.end) for o in holes if o is not hole)
    to_end = min([hole.start, length - hole.end, *gaps])
    return rules.is_small_opening(hole.end - hole.start, hole.head - hole.sill, to_end)


def stretches_of(entry: e.Wall, length: float, height: float, place: str) -> list[Stretch]:
    every = holes_of(entry, length, height, place)
    holes = [hole for hole in every if not _is_small(hole, every, length)]
    edges = [0.0]
    for x in sorted(x for hole in holes for x in (hole.start, hole.end)):
        if edges[-1] + SNAP < x < length - SNAP:
            edges.append(x)
    return [
        Stretch(low, high, tuple(h for h in holes if h.start < (low + high) / 2 < h.end))
        for low, high in pairwise([*edges, length])
    ]
