"""The stiffness matrix: one sparse pattern for all variants."""

from __future__ import annotations

from kernels.records.members import Flexure, Joint, Node
from kernels.runtime.lanes import Lanes, lanes, many, record

BUNDLE = 4


@record
class Link:
    """One term of a displacement in the unknowns."""

    unknown: int
    factor: float


@record
class Element:
    """A flexure, placed in a system. An axial spring has a sway and no rotations."""

    flexure: Flexure
    rotations: list[list[Link]]  #: by end
    sway: list[Link]  #: across it, clockwise positive
    # Its terms of the matrix: the entry, which of its six stiffnesses, and a factor.
    entries: list[int] = many()
    kinds: list[int] = many()
    factors: list[float] = many()


@record
class NodeUnknown:
    node: Node
    unknown: int


@record
class JointUnknown:
    joint: Joint
    unknown: int


@record
class Bundle:
    """One column of the factor, or `BUNDLE` of them with the same rows below them."""

    first: int
    width: int
    sources: list[Bundle] = many()  #: earlier bundles, once for each of their rows in this one
    depths: list[int] = many()  #: how far down its first column each has that row


@record
class System:
    """K = L·D·Lᵀ by columns. Each column begins with its diagonal; storey twists come last."""

    elements: list[Element]
    lateral_elements: list[Element]  #: those of columns and walls in bending
    nodes: list[NodeUnknown]  #: vertical, upward positive
    joints: list[JointUnknown]
    storeys: list[list[int]]  #: by storey: its drift in X and in Y, and its twist
    first_twist: int
    starts: list[int]  #: where each column starts in `matrix`, and where the last one ends
    rows: list[int]
    bundles: list[Bundle]
    matrix: list[Lanes]
    flexibility: list[Lanes]  #: one over each diagonal term, before factoring
    work: list[list[Lanes]]  #: scratch: a bundle's columns, by row
    column: list[Lanes]  #: the reduced loads
    loads: list[Lanes]
    displacements: list[Lanes]
    local: list[Lanes] = lanes(6)  #: scratch
    singular: Lanes = lanes()  #: the first unknown with no stiffness left, or -1
