"""Finds the floor of girders that slope away from it, as in a pitched roof."""

from collections import Counter
from collections.abc import Container
from dataclasses import dataclass

from sweep.exchange.stbridge.read.members import Member

Node = tuple[int, int, int]
SAME_NODE = 50.0


@dataclass(eq=False)
class _Floor:
    nodes: list[Node]
    plan: set[tuple[int, int]]
    anchors: Counter[float]  #: of its girders' ends


def sloping_floors(
    anchors: dict[Member, list[float]], storeys: Container[float]
) -> dict[Member, float]:
    """The girders that have an end away from their floor, each with that floor's height.

    `anchors` are the heights of each girder's ends, or of their storeys. Girders that are joined
    are of one floor, unless that would put one of its nodes over another.
    """
    floors: dict[Node, _Floor] = {}
    ends: dict[Member, list[Node]] = {}
    for girder, heights in anchors.items():
        for point, anchor in zip(girder.points, heights, strict=True):
            x, y, z = node = (
                round(point.x / SAME_NODE),
                round(point.y / SAME_NODE),
                round(point.z / SAME_NODE),
            )
            ends.setdefault(girder, []).append(node)
            floors.setdefault(node, _Floor([(x, y, z)], {(x, y)}, Counter())).anchors[anchor] += 1
    for girder in sorted(anchors, key=lambda each: abs(anchors[each][0] - anchors[each][1])):
        small, large = sorted((floors[node] for node in ends[girder]), key=lambda f: len(f.nodes))
        is_level = len(set(anchors[girder])) == 1
        if small is not large and (is_level or small.plan.isdisjoint(large.plan)):
            large.nodes += small.nodes
            large.plan |= small.plan
            large.anchors.update(small.anchors)
            floors |= dict.fromkeys(small.nodes, large)
    found = {}
    for girder, (start, end) in ends.items():
        counts = floors[start].anchors
        usual = max(sorted(counts), key=lambda z: (z in storeys, counts[z]))
        if floors[start] is floors[end] and set(anchors[girder]) != {usual}:
            found[girder] = usual
    return found
