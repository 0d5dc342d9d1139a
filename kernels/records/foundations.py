"""All that bears on the ground directly (直接基礎), and the walls that hold it back."""

from __future__ import annotations

from kernels.constants import AXES, CASES, ENDS
from kernels.records.checks import Check
from kernels.records.forces import Analysis
from kernels.records.frame import Frame
from kernels.records.members import Girder, Node, Wall
from kernels.records.sections import FootingSection, WallSection
from kernels.records.subsoil import BasePlate, SpacedBars, Subsoil
from kernels.runtime.lanes import Cell, Lanes, lanes, many, new, parts, record

MOTIONS = 4  #: of a girder: the settlement and the slope of its start, then of its end
IN_NO_CELL = -1


@record
class Bed:
    """How one group of footings of any kind lies on the ground."""

    section: FootingSection
    max_settlement: float
    width: Lanes = lanes()  #: B
    length: Lanes = lanes()  #: L
    depth: Lanes = lanes()
    area: Lanes = lanes()  #: of the whole group
    weight: Lanes = lanes()  #: with its backfill, on unit area
    settlement: Check = new(Check)
    foundation_type: Check = new(Check)


@record
class Foot:
    """A support, or a node of a grillage."""

    index: int
    node: Node
    bed: list[Bed]  #: none if it has no footing
    pressure: Lanes = lanes()  #: of the soil, long-term
    settlement: Lanes = lanes()


@record
class FootPair:
    first: Foot
    second: Foot
    distance: float
    at: float


@record
class ContactPoint:
    """A piece of a plate's underside, which moves with one point of a girder."""

    cell: int  #: of its girder; `IN_NO_CELL` at an end or beyond
    shape: list[Lanes]  #: its settlement for each of the girder's motions
    area: Lanes = lanes()
    touching: Lanes = lanes()  #: 1, or 0 where it has lifted
    contact: Lanes = lanes()  #: the soil's pressure


@record
class Patch:
    """The part of one group's plate that one girder carries."""

    section: FootingSection
    plate: BasePlate
    sides: float  #: of the girder that it covers
    points: list[ContactPoint] = parts()
    overhangs: list[list[ContactPoint]] = many(ENDS)  #: by end; they are among `points`
    crossing: list[list[FootingSection]] = many(ENDS)  #: the strips that cross it, by end
    shared: list[float] = new(float, ENDS)  #: the part of their width that it leaves to them


@record
class MotionTerm:
    """An unknown's part in one of a girder's motions."""

    motion: int
    unknown: int
    factor: float


@record
class GroundGirder:
    """A foundation girder in a grillage. It is cut into equal cells, with a station between."""

    index: int
    girder: Girder
    wall: list[Wall]  #: a shear wall that stands on it
    terms: list[MotionTerm]
    loads: list[Lanes]  #: upwards, by cell
    moments: list[Lanes]  #: from the ground and the reactions, sagging positive, by station
    gravity: list[Lanes]  #: with the frame's own, under gravity alone
    patches: list[Patch] = many()
    stiffness: list[list[Lanes]] = lanes(MOTIONS, MOTIONS)
    supported: list[list[Lanes]] = lanes(MOTIONS, MOTIONS)  #: with that of the ground
    motions: list[Lanes] = lanes(MOTIONS)
    Q0: list[Lanes] = lanes(ENDS)  #: of `loads`
    gravity_shear: list[Lanes] = lanes(ENDS)


@record
class GrillageNode:
    foot: Foot
    unknown: int  #: its settlement; its slopes along X and Y follow
    tilt: list[float]  #: its force for a unit overturning moment along each axis
    station: float = 0.0  #: from a combined footing's first column


@record
class Grillage:
    """Foundation girders that are joined, on the ground's springs. Its matrices are skylines."""

    nodes: list[GrillageNode]
    girders: list[GroundGirder]
    sections: list[FootingSection]
    first: list[int]  #: each row's first column
    rows: list[int]  #: where each row's column 0 would lie
    whole: list[Lanes]  #: factored, with all of the base on the ground
    partial: list[Lanes]  #: likewise, with the parts that touch
    own_loads: list[Lanes]  #: the plates' weight, less the water's pressure
    displacements: list[Lanes]
    across: list[int] = many()  #: of a combined footing: its nodes' axis across it


@record
class Reactions:
    N: list[Lanes] = lanes(CASES)  #: by case
    Q: list[list[Lanes]] = lanes(CASES, AXES)  #: by case, along X and Y
    factor: Lanes = lanes()  #: on the lateral cases, for design


@record
class FootingAnalysis:
    """What one analysis leaves for the foundation, which is designed after them all."""

    substructure: Substructure
    analysis: Analysis
    combinations: int
    feet: list[Reactions]
    simple_moments: list[list[Lanes]]  #: M0, by grillage girder and station
    dead: Lanes = lanes()  #: the whole building's weight, with no live load
    coefficient: Lanes = lanes()  #: seismic, on the foundation
    floor_weight: Lanes = lanes()  #: seismic, of the lowest floor


@record
class Reach:
    size: Cell
    factor: float


@record
class Separation:
    """Along one direction: the distance between two footings' centre lines, and what fills it."""

    distance: float
    reaches: list[Reach]


@record
class Clearance:
    """Two footings are clear of one another if they are so along any direction."""

    check: Check
    gaps: list[Separation]
    at: float


@record
class RetainingPanel:
    wall: Wall
    top: float  #: the pressure at the floor above, and at its own
    bottom: float


@record
class RetainingWalls:
    """Those of a group of walls that have soil behind them."""

    section: WallSection
    panels: list[RetainingPanel]
    bending: Check = new(Check)
    shear: Check = new(Check)


@record
class Substructure:
    frame: Frame
    subsoil: Subsoil
    plan_area: float  #: of the lowest level
    plan_length: float
    basement_uplift: float  #: of the water that a basement displaces
    beds: list[Bed] = many()
    feet: list[Foot] = many()
    pairs: list[FootPair] = many()
    grillages: list[Grillage] = many()
    clearances: list[Clearance] = many()
    walls: list[RetainingWalls] = many()
    catalogue: list[SpacedBars] = many()  #: lightest first
    analyses: list[FootingAnalysis] = many()
    sliding: Check = new(Check)
    buoyancy: Check = new(Check)
    overall_bearing: Check = new(Check)
    distortion: Check = new(Check)
