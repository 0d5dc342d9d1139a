"""The order in which unknowns are eliminated, and the pattern of the factor that it gives.

A set of unknowns is an integer, with one bit for each.
"""

import heapq
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from kernels.records.system import BUNDLE, Bundle

STALE = 4  #: entries in the heap for each unknown, beyond which the outdated ones are dropped
SYSTEMS = 6  #: the most that one model has


def members(bits: int) -> list[int]:
    """In rising order."""
    digits = np.frombuffer(bits.to_bytes((bits.bit_length() + 7) // 8, "little"), np.uint8)
    found: list[int] = np.unpackbits(digits, bitorder="little").view(bool).nonzero()[0].tolist()
    return found


def least_fill(neighbours: list[int], last: int) -> list[tuple[int, int]]:
    """Each unknown in its turn, with its neighbours at that time. The next is always the one
    that joins the fewest pairs, not counting those of the clique that it last entered.
    Unknowns from `last` on keep their places at the end.
    """

    def priority(unknown: int, joined: int) -> tuple[int, int]:
        degree = neighbours[unknown].bit_count()
        fill = degree * (degree - 1) - joined * (joined - 1)
        return fill if unknown < last else len(neighbours) ** 2, unknown

    current = [priority(unknown, 0) for unknown in range(len(neighbours))]
    heap = sorted(current)
    done = dict[int, int]()
    while len(done) < len(neighbours):
        _, unknown = entry = heapq.heappop(heap)
        if unknown in done or entry != current[unknown]:
            continue
        clique = done[unknown] = neighbours[unknown]
        joined = clique.bit_count() - 1
        for other in members(clique):
            neighbours[other] = (neighbours[other] | clique) & ~(1 << other | 1 << unknown)
            if (changed := priority(other, joined)) != current[other]:
                current[other] = changed
                heapq.heappush(heap, changed)
        if len(heap) > STALE * len(neighbours):
            heap = sorted(entry for entry in current if entry[1] not in done)
    return list(done.items())


@lru_cache(maxsize=SYSTEMS)
def factor_pattern(
    neighbours: tuple[int, ...], last: int
) -> tuple[dict[int, int], list[list[int]]]:
    """Each unknown's column, and each column's rows with its diagonal first; neither is to be
    changed. Side searches lower the same frame again and again, so the last few are kept.
    """
    order = least_fill(list(neighbours), last)
    rank = {unknown: index for index, (unknown, _) in enumerate(order)}
    patterns = [
        [column, *sorted(map(rank.__getitem__, members(clique)))]
        for column, (_, clique) in enumerate(order)
    ]
    return rank, patterns


def bundles_of(patterns: Sequence[list[int]]) -> list[Bundle]:
    """From each column's rows, its diagonal first."""
    bundles = list[Bundle]()
    owners = list[Bundle]()
    first = 0
    while first < len(patterns):
        run = patterns[first : first + BUNDLE]
        nested = len(run) == BUNDLE and all(own == run[0][k:] for k, own in enumerate(run))
        bundles.append(Bundle(first=first, width=BUNDLE if nested else 1))
        owners += [bundles[-1]] * bundles[-1].width
        first = len(owners)
    for source in bundles:
        for depth in range(source.width, len(patterns[source.first])):
            target = owners[patterns[source.first][depth]]
            target.sources.append(source)
            target.depths.append(depth)
    return bundles
