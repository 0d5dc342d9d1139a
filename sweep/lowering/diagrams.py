"""Load diagrams along a line, for unit intensity, and what they become on a girder or a beam."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from kernels.constants import END, START
from kernels.records.loads import Load, Option, Segment, SpanLoad
from kernels.runtime.lanes import Cell, cell

_GAUSS = ((-math.sqrt(0.6), 5 / 9), (0.0, 8 / 9), (math.sqrt(0.6), 5 / 9))


class Source(NamedTuple):
    """A load, the part of a node's weight that it is, and the option under which it acts."""

    load: Load
    part: int
    option: Option | None = None

    @property
    def factors(self) -> list[Cell]:
        return [cell(self.option, "active")] if self.option else []


class Piece(NamedTuple):
    """A linear load from x0 to x1; or, where those are equal, a point load of w0."""

    x0: float
    x1: float
    w0: float
    w1: float

    def at(self, x: float) -> float:
        return self.w0 + (self.w1 - self.w0) * (x - self.x0) / (self.x1 - self.x0)


def point(x: float, force: float) -> Piece:
    return Piece(x, x, force, force)


def uniform(x0: float, x1: float, w: float) -> Piece:
    return Piece(x0, x1, w, w)


def trapezoid(x0: float, x1: float, height: float, sloped: Sequence[bool]) -> list[Piece]:
    """Rising at 45° from each sloped end, to no more than `height` (亀甲割)."""
    height = min(height, (x1 - x0) / sum(sloped)) if any(sloped) else height
    low, high = x0 + height * sloped[START], x1 - height * sloped[END]
    pieces = [Piece(x0, low, 0, height), uniform(low, high, height), Piece(high, x1, height, 0)]
    return [piece for piece in pieces if piece.x1 - piece.x0 > 1e-6]


def integral(
    pieces: Iterable[Piece], influence: Callable[[float], float], kink: float = -1
) -> float:
    """∫w·influence dx; exact for an influence line of degree 4 or less on each side of `kink`."""
    total = 0.0
    for piece in pieces:
        if piece.x0 == piece.x1:
            total += piece.w0 * influence(piece.x0)
            continue
        for low, high in pairwise([piece.x0, *[kink] * (piece.x0 < kink < piece.x1), piece.x1]):
            half = (high - low) / 2
            points = ((low + half * (1 + t), weight) for t, weight in _GAUSS)
            total += half * sum(weight * piece.at(x) * influence(x) for x, weight in points)
    return total


def clipped(pieces: Iterable[Piece], low: float, high: float) -> Iterator[Piece]:
    """What lies strictly between two points, measured from the first."""
    for piece in pieces:
        x0, x1 = max(piece.x0, low), min(piece.x1, high)
        if x1 - x0 > 1e-6:
            yield Piece(x0 - low, x1 - low, piece.at(x0), piece.at(x1))
        elif piece.x0 == piece.x1 and low + 1e-6 < piece.x0 < high - 1e-6:
            yield point(piece.x0 - low, piece.w0)


def segments(length: float, loads: dict[Source, list[Piece]]) -> list[Segment]:
    """Cut a girder wherever any of its loads has a corner."""
    cuts = {
        round(x, 4) for pieces in loads.values() for piece in pieces for x in (piece.x0, piece.x1)
    }
    edges = [0.0, *sorted(cut for cut in cuts if 1e-3 < cut < length - 1e-3), length]
    result = []
    for low, high in pairwise(edges):
        span_loads = []
        for source, pieces in loads.items():
            points = [p for p in pieces if p.x0 == p.x1 and low <= round(p.x0, 4) < high]
            spread = [p for p in pieces if p.x0 < (low + high) / 2 < p.x1]
            if points or spread:
                term = SpanLoad(
                    load=source.load, factors=source.factors, w=0.0, slope=0.0, point=0.0
                )
                for piece in points:
                    term.point += piece.w0
                for piece in spread:
                    term.w += piece.at(low)
                    term.slope += (piece.w1 - piece.w0) / (piece.x1 - piece.x0)
                # Rounded, so that girders that are alike but for their last digits share.
                term.w, term.slope = float(f"{term.w:.12g}"), float(f"{term.slope:.12g}")
                term.point = float(f"{term.point:.12g}")
                span_loads.append(term)
        result.append(Segment(start=low, length=high - low, loads=span_loads))
    return result


def moved(pieces: Iterable[Piece], start: float, factor: float = 1.0) -> list[Piece]:
    """The same loads, where x becomes start + factor·x. A negative factor reverses them."""
    found = []
    for piece in pieces:
        x0, x1 = start + factor * piece.x0, start + factor * piece.x1
        spread = 1.0 if x0 == x1 else abs(factor)
        ends = sorted([(x0, piece.w0 / spread), (x1, piece.w1 / spread)])
        found.append(Piece(ends[START][0], ends[END][0], ends[START][1], ends[END][1]))
    return found


def times(pieces: Iterable[Piece], factor: float) -> list[Piece]:
    return [piece._replace(w0=factor * piece.w0, w1=factor * piece.w1) for piece in pieces]


def across_slope(pieces: list[Piece], secant: float) -> list[Piece]:
    """Vertical loads along a length in plan, as their parts across the sloping member."""
    return pieces if secant == 1 else times(moved(pieces, 0.0, secant), 1 / secant)


def reactions(pieces: Sequence[Piece], length: float) -> tuple[float, float]:
    """Of a simple beam."""
    return _reactions(tuple(pieces), length)


@lru_cache(maxsize=1024)  # most beams are loaded like many others
def _reactions(pieces: tuple[Piece, ...], length: float) -> tuple[float, float]:
    at_end = integral(pieces, lambda x: x / length)
    return integral(pieces, lambda _: 1.0) - at_end, at_end
