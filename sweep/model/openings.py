"""Where a wall's openings lie, and the pieces of wall that they leave."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from sweep.common.errors import BadValueError
from sweep.model import entries as e

SNAP = 10.0  #: edges this near one another meet
VENT = 500.0  #: an opening that is smaller both ways does not divide a wall
Span = tuple[float, float]


class Hole(NamedTuple):
    """An opening, from its wall's start and from the slab's top."""

    start: float
    end: float
    sill: float
    head: float
    weight: float  #: kN/m²


def is_placed(entry: e.Wall) -> bool:
    return any(each.x is not None or each.sill is not None for each in entry.openings)


def _holes(entry: e.Wall, length: float, height: float) -> Iterator[Hole]:
    x = gap = (length - sum(each.width for each in entry.openings)) / (len(entry.openings) + 1)
    for opening in entry.openings:
        start = round(x) if opening.x is None else opening.x
        sill = max(height - opening.height, 0) / 2 if opening.sill is None else opening.sill
        yield Hole(start, start + opening.width, sill, sill + opening.height, opening.weight)
        x += opening.width + gap


def _overlap(one: Hole, other: Hole) -> bool:
    beside = min(one.end, other.end) - max(one.start, other.start)
    return min(beside, min(one.head, other.head) - max(one.sill, other.sill)) > SNAP


def holes_of(
    entry: e.Wall, length: float, height: float, place: str, girder: float = 0.0
) -> list[Hole]:
    """Those with no x are evenly spaced. Those with no sill are at the middle of what a girder of
    this depth leaves.
    """
    holes = list(_holes(entry, length, height - girder))
    if any(h.start < 0 or h.end > length + SNAP or h.head > height + SNAP for h in holes):
        cause = "an opening lies outside the wall at {place}"
        raise BadValueError(cause, "Check its width, height, x and sill", place=place)
    if any(_overlap(one, other) for one, other in combinations(holes, 2)):
        cause = "two openings overlap in the wall at {place}"
        raise BadValueError(cause, "Give each its x, or make them one", place=place)
    return holes


def joined(spans: Iterable[Span], gap: float = 0.0) -> list[Span]:
    """In order, with those that lie within `gap` of one another as one."""
    found: list[Span] = []
    for low, high in sorted(spans):
        if found and low <= found[-1][1] + gap:
            found[-1] = found[-1][0], max(found[-1][1], high)
        else:
            found.append((low, high))
    return found


def projections(holes: Sequence[Hole]) -> tuple[float, float]:
    """l0 and h0: the length and the height that the openings take up together."""
    widths = joined((hole.start, hole.end) for hole in holes)
    heights = joined((hole.sill, hole.head) for hole in holes)
    return sum(high - low for low, high in widths), sum(high - low for low, high in heights)


def dividing(holes: Sequence[Hole]) -> list[Hole]:
    """Without the vents, unless there is nothing else."""
    return [h for h in holes if max(h.end - h.start, h.head - h.sill) >= VENT] or list(holes)


def envelope(holes: Sequence[Hole]) -> Hole:
    starts, ends, sills, heads, _ = zip(*holes, strict=True)
    return Hole(min(starts), max(ends), min(sills), max(heads), 0.0)


def outermost(holes: Sequence[Hole]) -> tuple[Hole, Hole]:
    """The openings nearest to the wall's start, as one; and those nearest to its end."""
    whole = envelope(holes)
    first = envelope([hole for hole in holes if hole.start <= whole.start + SNAP])
    return first, envelope([hole for hole in holes if hole.end >= whole.end - SNAP])


def mullions(holes: Sequence[Hole]) -> list[Span]:
    """The stretches between openings that are solid from the floor to the girder."""
    widths = joined(((hole.start, hole.end) for hole in holes), SNAP)
    return [(before[1], after[0]) for before, after in pairwise(widths)]
