"""The stiffness method's unknowns, their order, and the pattern of the factored matrix.

The unknowns are each joint's rotation, each node's vertical movement unless a column holds it
rigidly, and each storey's two drifts and its twist.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from kernels.constants import END, FRAME, START, X, Y
from kernels.records.members import Flexure, Node
from kernels.records.system import BUNDLE, Element, JointUnknown, Link, NodeUnknown, System
from sweep.common.translation import Message
from sweep.lowering.elimination import bundles_of, least_fill, members
from sweep.lowering.skeleton import Skeleton
from sweep.model.places import Box

Terms = list[tuple[Any, float]]  #: a displacement, as unknowns and their factors
#: A flexure with its two rotations and its sway, and whether it resists storey shear.
Part = tuple[Flexure, Terms, Terms, Terms, bool]
_LOCAL = ((0, 1, 3), (1, 2, 4), (3, 4, 5))  #: which of an element's six stiffnesses joins two


def _unknowns(skeleton: Skeleton, axial: bool) -> dict[Any, str]:
    """Each with what it means if nothing resists it. The twists come last."""
    building, found = skeleton.building, dict[Any, str]()
    for (level, at), node in skeleton.nodes.items():
        place = building.place(level, Box(at, at))
        for axis, joint in enumerate(node.joints):
            if not joint.fixed:
                turns = "the joint at {place} turns freely in the {axis} frame"
                found[joint] = Message(turns, place=place, axis="XY"[axis])
        if not node.supported and (axial or not node.below):
            found[node] = Message("nothing holds up the girders at {place}", place=place)
    sways = "the storey on {level} sways freely along {axis}"
    twists = "the storey on {level} twists freely"
    for index, (motion, axis_name) in enumerate(((sways, "X"), (sways, "Y"), (twists, ""))):
        for storey, name in zip(skeleton.frame.storeys, building.study.level_names, strict=False):
            found[storey, index] = Message(motion, level=name, axis=axis_name)
    return found


def _elements(skeleton: Skeleton, axial: bool) -> Iterator[Part]:
    def drift(storey: Any, axis: int, line: float) -> Terms:
        return [((storey, axis), 1.0), ((storey, 2), -line if axis == X else line)]

    def mean(nodes: Sequence[Node], sign: float) -> Terms:
        return [(node, sign / len(nodes)) for node in nodes]

    for girder in skeleton.frame.girders:
        start, end = ([(node.joints[girder.axis], 1.0)] for node in girder.nodes)
        sway = [(girder.nodes[START], 1.0), (girder.nodes[END], -1.0)]
        yield girder.flexure[FRAME], start, end, sway, False
    for column in skeleton.frame.columns:
        foot, head = column.nodes
        for axis in (X, Y):
            sway = drift(column.storey, axis, foot.position[1 - axis])
            turns = [(foot.joints[axis], 1.0)], [(head.joints[axis], 1.0)]
            yield column.flexure[FRAME][axis], *turns, sway, True
        if axial:
            yield column.spring, [], [], [(head, 1.0), (foot, -1.0)], False
    for storey in skeleton.frame.storeys:
        for wall in storey.walls:  # a column on its centre line, between rigid girders
            low, high = ([(a, 1 / wall.length), (b, -1 / wall.length)] for a, b in wall.nodes)
            yield wall.flexure, low, high, drift(storey, wall.axis, wall.line), True
            if axial:
                yield (
                    wall.spring,
                    [],
                    [],
                    mean(wall.nodes[END], 1) + mean(wall.nodes[START], -1),
                    False,
                )


def system_of(
    unknowns: Iterable[Any], given: Iterable[Part], last: int
) -> tuple[System, dict[Any, int]]:
    """The system, and each unknown's place in it. The `last` unknowns stay at the end, and a
    displacement that is no unknown is held at zero.
    """
    number = {key: index for index, key in enumerate(unknowns)}
    size = len(number)
    neighbours = [0] * size
    parts = []
    for flexure, start, end, sway, lateral in given:
        motions = [
            [(number[k], f) for k, f in terms if k in number and f] for terms in (start, end, sway)
        ]
        parts.append((flexure, motions, lateral))
        clique = sum({1 << unknown for terms in motions for unknown, _ in terms})
        for unknown in members(clique):
            neighbours[unknown] |= clique & ~(1 << unknown)
    order = least_fill(neighbours, size - last)
    rank = {unknown: index for index, (unknown, _) in enumerate(order)}
    starts = [0]
    rows: list[int] = []
    entry_of: dict[tuple[int, int], int] = {}
    patterns = [
        [column, *sorted(rank[other] for other in members(clique))]
        for column, (_, clique) in enumerate(order)
    ]
    for column, pattern in enumerate(patterns):
        entry_of.update(((row, column), entry) for entry, row in enumerate(pattern, len(rows)))
        rows += pattern
        starts.append(len(rows))
    elements, lateral_elements = [], []
    for flexure, motions, lateral in parts:
        links = [[Link(unknown=rank[u], factor=f) for u, f in terms] for terms in motions]
        element = Element(flexure=flexure, rotations=links[:2], sway=links[2])
        flat = [(motion, link) for motion, terms in enumerate(links) for link in terms]
        for (a, row_link), (b, column_link) in ((i, j) for i in flat for j in flat):
            if row_link.unknown >= column_link.unknown:
                element.entries.append(entry_of[row_link.unknown, column_link.unknown])
                element.kinds.append(_LOCAL[a][b])
                element.factors.append(row_link.factor * column_link.factor)
        elements.append(element)
        lateral_elements += [element] * lateral
    system = System(
        elements=elements,
        lateral_elements=lateral_elements,
        nodes=[],
        joints=[],
        storeys=[],
        first_twist=size - last,
        starts=starts,
        rows=rows,
        bundles=bundles_of(patterns),
        matrix=[0.0] * len(rows),
        flexibility=[0.0] * size,
        work=[[0.0] * size for _ in range(BUNDLE)],
        column=[0.0] * size,
        loads=[0.0] * size,
        displacements=[0.0] * size,
    )
    return system, {key: rank[index] for key, index in number.items()}


def build_system(skeleton: Skeleton, axial: bool) -> tuple[System, list[str]]:
    """The system, and for each unknown what a mechanism there means."""
    meanings, frame = _unknowns(skeleton, axial), skeleton.frame
    system, placed = system_of(meanings, _elements(skeleton, axial), len(frame.storeys))
    system.nodes = [NodeUnknown(node=n, unknown=placed[n]) for n in frame.nodes if n in placed]
    turning = [joint for node in frame.nodes for joint in node.joints if joint in placed]
    system.joints = [JointUnknown(joint=joint, unknown=placed[joint]) for joint in turning]
    system.storeys = [[placed[storey, index] for index in range(3)] for storey in frame.storeys]
    return system, [meanings[key] for key in sorted(placed, key=placed.__getitem__)]
