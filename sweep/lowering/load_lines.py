"""A load along any line in plan, shared out to the members that carry it."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeVar

from sweep.lowering.diagrams import Piece, Source, moved, point, uniform
from sweep.model.plane import NEAR, Point, distance_to, dot, unit

K = TypeVar("K")
STATIONS = 3  #: the point loads that stand for a stretch which lies on no member


class LoadLine(NamedTuple):
    start: Point
    end: Point
    source: Source
    amount: float  #: of the source, in all


def share_out(
    line: LoadLine, members: Mapping[K, tuple[Point, Point]]
) -> Iterator[tuple[K, Piece]]:
    """Where the line lies on a member, it loads that; elsewhere each point loads the nearest one,
    as a slab's own load does. A piece is measured from its member's start.
    """
    length, along = abs(line.end - line.start), unit(line.end - line.start)
    w = line.amount / length
    bare = [(0.0, length)]
    for key, ends in members.items():
        first, last = ((end - line.start) / along for end in ends)
        if max(abs(first.imag), abs(last.imag)) > NEAR:
            continue
        low, high = sorted((first.real, last.real))
        sign = 1 if last.real > first.real else -1
        for a, b in bare:
            if min(b, high) > max(a, low):
                on_line = uniform(max(a, low), min(b, high), w)
                yield key, moved([on_line], -sign * first.real, sign)[0]
        rests = (rest for a, b in bare for rest in ((a, min(b, low)), (max(a, high), b)))
        bare = [(a, b) for a, b in rests if b - a > 1e-6]
    for a, b in bare:
        for k in range(STATIONS):
            at = line.start + (a + (b - a) * (k + 0.5) / STATIONS) * along
            key = min(members, key=lambda key: round(distance_to(at, *members[key]), 3))
            start, end = members[key]
            x = min(max(dot(at - start, unit(end - start)), 0.0), abs(end - start))
            yield key, point(x, w * (b - a) / STATIONS)
