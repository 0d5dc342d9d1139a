"""Nodes and members. A detail holds what one study entry says beyond its group's section.

Fields marked as supplied are filled by the member's family, and are all that the analysis knows
of its section and its material. N and mm.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from kernels.constants import AXES, CASES, ENDS, METHODS, PARTS, TERMS, ZONES
from kernels.records.geometry import Height, Plane
from kernels.records.loads import Load, Segment, Share
from kernels.records.sections import (
    BeamSection,
    BeamShear,
    ColumnSection,
    FootingSection,
    SlabSection,
    WallSection,
)
from kernels.runtime.lanes import Cell, Lanes, lanes, many, new, parts, record

if TYPE_CHECKING:
    from kernels.records.cast_walls import CastColumn, CastGirder
    from kernels.records.forces import ColumnForces, GirderForces, WallForces
    from kernels.records.frame import Storey
    from kernels.records.wall_type import Pier


@record
class Flexure:
    """A member bending in one plane, between node centres. Clockwise is positive, seen with the
    plane's axis running to the right: M_start = near·(θ_start - R) + cross·(θ_end - R) - C.
    """

    near: list[Lanes] = lanes(ENDS)  #: by end
    cross: Lanes = lanes()
    per_length: Lanes = lanes()
    C: list[Lanes] = lanes(ENDS)  #: fixed-end moments, hogging positive
    moments: list[list[Lanes]] = lanes(CASES + AXES, ENDS)  #: by case, untwisted too, and end


@record
class Arm:
    """A member's end at a joint, for moment distribution."""

    flexure: Flexure
    end: int
    far: Joint
    carry: Lanes = lanes()  #: the joint's rotation for a unit rotation of the far joint, negated


@record
class GirderEnd:
    """A girder's end at a joint. It repeats some of the girder's fields, to save memory reads."""

    girder: Girder
    end: int
    detail: BeamDetail
    section: BeamSection
    pinned: bool
    reach: float
    along: list[float]  #: the cosine between the girder and each of its node's axes
    in_line: bool = True  #: so nearly along its joint's axis that bars run on into a cantilever
    opposite: list[BeamSection] = many()  #: of the girder that its bars run on into
    eccentricity: list[Cell] = many()  #: from the column's centre, if it has an offset


@record
class Joint:
    """A node, in the plane of one of its axes. A girder belongs to the axis that it runs along,
    however skew it is.
    """

    fixed: bool = False
    arms: list[Arm] = parts()
    girders: list[GirderEnd] = parts()  #: pinned ones too
    skew: list[GirderEnd] = parts()  #: those of the other joint that are not square to this one
    root_moments: list[Share] = many()  #: from cantilevers
    cantilevers: list[SmallBeam] = many()
    walls: list[Wall] = many()  #: shear walls in this plane with a corner here
    depth: Lanes = lanes()  #: of the deepest girder
    applied: Lanes = lanes()
    released: Lanes = lanes()  #: the rotation when it alone is released
    rotation: Lanes = lanes()  #: under gravity
    girder_stiffness: Lanes = lanes()  #: ΣE·K under sway
    wall_rotation: Lanes = lanes()  #: under sway, by the D-value method


@record
class Node:
    """Its axes are those of its column, by the right angles that bring X nearest to the grid's."""

    position: list[float]
    at: float  #: its place in plan, for results
    axis_depth: Cell  #: of its level
    planes: list[Plane] = new(Plane, AXES)  #: by axis
    turned: int = 0  #: that of `column`
    ground: float = 0.0  #: of a support: how far its floor lies above the ground
    supported: bool = False
    hangs: bool = False  #: the columns under it stand on girders
    joints: list[Joint] = new(Joint, AXES)
    below: list[Column] = many()
    above: list[Column] = many()
    column: list[Column] = many()  #: the one that passes through this floor
    footing: list[FootingSection] = many()
    shares: list[Share] = many()
    live_reduction: float = 0.0  #: the part of the reducible live load that may be left out
    parts: list[Lanes] = lanes(PARTS)
    weight: Lanes = lanes()
    seismic_weight: Lanes = lanes()
    relief: Lanes = lanes()  #: the reducible live load of this node and those above
    carried: list[Lanes] = lanes(CASES)  #: the force that it passes down, by case
    sag: Lanes = lanes()  #: under gravity, where it has no column


@record
class SlabDetail:
    section: SlabSection
    added: Lanes  # input
    finish: Lanes  # input
    loads: list[Load] = many()  #: with and without snow
    thickness: Lanes = lanes()  #: with the added concrete


@record
class Gap:
    """The distance from a girder's centre line to that of the next parallel member."""

    distance: float
    width: Cell
    factors: list[Cell]
    ways: list[int]  #: of the slab's bars that run along the girder; both, if it may be either


@record
class Flange:
    """The slab on one side of a girder."""

    slab: SlabDetail
    side: int  #: 0 left, 1 right, looking from start to end
    joins_frames: bool = True  #: it is no cantilever
    gaps: list[Gap] = parts()  #: one for each count of small beams
    width: Lanes = lanes()  #: ba


@record
class BeamDetail:
    section: BeamSection
    added: list[Lanes]  # input: top, bottom, left, right
    drop: list[Lanes]  # input: of the slab, by side
    phi: Lanes  # input; 0 unless given
    finish: Lanes  # input
    drop_from: float = 0.0
    drop_to: float = 0.0  #: 0 for the whole span
    # Supplied:
    b: Lanes = lanes()  #: between the faces of the structural section
    D: Lanes = lanes()
    width: Lanes = lanes()  #: with the added concrete
    depth: Lanes = lanes()


@record
class GirderOffset:
    """A girder that is not centred on its columns (寄り). Distances are to its left."""

    detail: BeamDetail
    given: list[float]  #: by end: from the column's centre
    flush: float  #: +1 or -1 where its left or its right side is flush with the columns, else 0
    centres: list[float]  #: by end: of the column, from the node
    columns: list[list[ColumnSection]]  #: by end
    across: list[int]  #: by end: the column's axis across the girder
    eccentricity: list[Lanes] = lanes(ENDS)  #: from the column's centre
    #: By side: twice the distance from the line of its nodes to that side.
    b: list[Lanes] = lanes(2)
    width: list[Lanes] = lanes(2)  #: likewise, with the added concrete


@record
class Seat:
    """How a girder meets the column at one of its ends."""

    facing: int = 0  #: the column's axis that lies along it
    #: By the column's axis: the length of girder for unit distance along that axis.
    secants: list[float] = new(float, AXES)
    offsets: list[float] = new(float, AXES)  #: of the column's centre, towards the span
    is_square: bool = True  #: to a column that is centred on the node


@record
class SimpleBeam:
    """A girder by itself, before the frame acts on it. Girders that are alike in every way share
    one; it knows nothing of its place, so it is the same for all of them.
    """

    detail: BeamDetail
    section: BeamSection
    axis: int
    length: float  #: along its slope, as are all its distances; its loads act across it
    reach: float
    pinned: list[bool]
    seats: list[Seat] = new(Seat, ENDS)
    in_wall: bool = False
    boundary: bool = False  #: a shear wall carries its load, so its diagram is zero
    opening_width: float = 0.0  #: that it must then span
    into_wall: list[bool] = new(bool, ENDS)  #: by end: it runs on into a bearing wall
    slab_width: float = 0.0  #: as a corridor's equivalent beam
    columns: list[list[ColumnSection]] = many(ENDS)  #: by end
    stops: list[list[BeamSection]] = many(ENDS)  #: by end: of girders at whose side it stops
    cast: list[CastGirder] = many()  #: if wings or spandrels are joined to it
    flanges: list[Flange] = parts()
    self_weight: Load = new(Load)  #: N/mm; supplied
    segments: list[Segment] = parts()
    flexure: list[Flexure] = new(Flexure, METHODS)  #: by method; without moments
    # Supplied:
    face: list[Lanes] = lanes(ENDS)  #: from each node to the support's face
    half: list[Lanes] = lanes(ENDS)  #: from each face to mid-span
    clear: Lanes = lanes()
    slab: Lanes = lanes()  #: the mean thickness of its slabs
    E: Lanes = lanes()
    EA: Lanes = lanes()
    GA: Lanes = lanes()
    web_inertia: Lanes = lanes()  #: I0, without the slab
    inertia: Lanes = lanes()  #: I; the analysis averages it where the slab drops part of the way
    dropped_inertia: Lanes = lanes()  #: I along that part
    # From the analysis:
    phi: Lanes = lanes()  #: I/I0
    compliance: Lanes = lanes()  #: 1/EI
    drop_compliance: Lanes = lanes()  #: what is added to it where the slab drops part of the way
    shear_compliance: Lanes = lanes()  #: κ/GA, or 0 with shear strain off
    zone: list[Lanes] = lanes(ENDS)  #: rigid, by end
    Q0: list[Lanes] = lanes(ENDS)
    M0: Lanes = lanes()  #: at mid-span
    edges: list[Lanes] = lanes(ZONES + 1)  #: of the three zones of its bars
    edge_moments: list[Lanes] = lanes(ZONES + 1)  #: M0 there
    # Of a boundary girder:
    wall_load: Lanes = lanes()  #: the most that it passes to unit length of the wall
    wall_reaction: Lanes = lanes()  #: the larger Q0 of its load
    wall_moment: Lanes = lanes()  #: the largest M0 of its load
    opening_moment: Lanes = lanes()
    opening_shear: Lanes = lanes()


@record
class Girder:
    beam: SimpleBeam
    detail: BeamDetail
    section: BeamSection
    axis: int
    nodes: list[Node]
    length: float
    reach: float  #: the span between columns, where it is a piece of a longer girder
    pinned: list[bool]
    at: float  #: its place in plan, for results
    on_ground: bool
    secant: float = 1.0  #: its length over that in plan
    diagonal: bool = False
    in_wall: bool = False
    wall_above: list[Wall] = many()  #: a shear wall that has none beneath it
    runs_on: list[bool] = many()  #: by end: the bars go on into another girder
    flexure: list[Flexure] = new(Flexure, METHODS)  #: by method
    forces: list[GirderForces] = parts()  #: by analysis


@record
class Pull:
    """What the thrust of a leaning column adds to a girder's tension."""

    column: Column
    factor: float  #: on the column's N


@record
class AxialGirder:
    """A girder whose axial force is designed: it ties leaning columns, lies in a folded floor
    that can spread, or joins two rigid floors.
    """

    girder: Girder
    spring: Flexure = new(Flexure)  #: axial; it is in no system if the floor keeps its length
    pulls: list[list[Pull]] = many(ENDS)  #: by end: of the columns on that side, along its line


@record
class Slant:
    """A leaning column's axes, on each of the axes of its foot's node."""

    along: list[float]
    shears: list[list[float]]  #: by the node's axis, then the column's
    moments: list[list[float]]  #: likewise


@record
class ColumnDetail:
    section: ColumnSection
    added: list[Lanes]  # input: towards -X, +X, -Y, +Y
    finish: Lanes  # input
    # Supplied:
    self_weight: Load = new(Load)  #: N/mm
    outer: list[Lanes] = lanes(AXES)  #: with the added concrete, by axis
    area: Lanes = lanes()
    girth: Lanes = lanes()
    side: list[Lanes] = lanes(AXES)  #: as `outer`, with a circle as its equal square
    structural_side: list[Lanes] = lanes(AXES)  #: as `side`, without the added concrete
    E: Lanes = lanes()
    G: Lanes = lanes()
    stiff_area: Lanes = lanes()  #: A for axial and shear stiffness
    inertia: list[Lanes] = lanes(AXES)


@record
class Column:
    """Its lists by axis follow its section's axes."""

    detail: ColumnDetail
    section: ColumnSection
    storey: Storey
    height: Height
    nodes: list[Node]
    pinned: list[list[bool]]  #: by axis and end
    base: list[int]  #: by axis
    place: int  #: in its stack; the lowest is 1
    stack: int
    at: float  #: its place in plan, for results
    planes: list[Plane] = new(Plane, AXES)  #: by axis; each points as its nodes' axis does
    turned: int = 0  #: 1 if its Dx lies along its nodes' Y axis: `axis ^ turned` is theirs
    leans: bool = False
    slant: list[Slant] = many()  #: if it leans
    route_axes: list[int] = new(int, AXES)  #: by axis: X, Y or BOTH_AXES
    cast: list[list[CastColumn]] = many(AXES)  #: by axis, if wings or spandrels are joined to it
    ends_frame: bool = False  #: along one axis or both
    flexure: list[list[Flexure]] = new(Flexure, METHODS, AXES)  #: by method and axis
    spring: Flexure = new(Flexure)  #: axial
    forces: list[ColumnForces] = parts()
    half: list[Lanes] = lanes(ENDS)  #: the lengths whose weight goes to each end
    clear: list[Lanes] = lanes(AXES)  #: by axis
    stiffness: list[Lanes] = lanes(AXES)  #: shear for unit drift, by axis
    inflection: list[Lanes] = lanes(AXES)  #: y of the D-value method
    k_bar: list[Lanes] = lanes(AXES)
    # Over all analyses, by axis:
    elastic_shear: list[Lanes] = lanes(AXES)  #: QL + n·QE
    design_shear: list[Lanes] = lanes(AXES)  #: QD
    N_max: Lanes = lanes()  #: the largest N


@record
class FrameStorey:
    """The columns and shear walls of one storey in one plane frame."""

    columns: list[Column]
    walls: list[Wall]


@record
class Transfer:
    """The floor that takes the shear of a wall that stops to the other frames."""

    above: FrameStorey
    below: FrameStorey
    girders: list[Girder]  #: of the wall's frame, on that floor


@record
class Wall:
    section: WallSection
    storey: Storey
    height: Height
    plane: Plane
    axis: int
    nodes: list[list[Node]]  #: by END of the columns (foot, head), then start and end
    columns: list[Column]  #: two for a shear wall
    along: Girder  #: the girder that gives its length
    lintel: list[Girder]  #: the girder above it
    length: float
    floor_height: float  #: the mean, from slab top to slab top
    line: float  #: its place across its plane, in a frame that the hand method can take
    finish: Lanes  # input
    at: float  #: its place in plan, for results
    pinned: list[bool] = new(bool, ENDS)  #: never
    route_axis: int = 0  #: X, Y or BOTH_AXES
    opening_area: float = 0.0
    opening_weight: float = 0.0  #: of what fills the openings, N
    openings: int = 0
    l0: float = 0.0
    h0: float = 0.0
    head: float = 0.0  #: of its highest opening, where the study places them
    stiffness_reduction: float = 1.0
    strength_reduction: float = 1.0
    pier: list[Pier] = many()  #: in a wall-type building: the bearing wall that it is a panel of
    above: list[Wall] = many()
    below: list[Wall] = many()
    transfer: list[Transfer] = many()  #: if it stops above the ground
    collected: float = 0.5  #: the share of its shear that a girder under it drags, if it stops
    self_weight: Load = new(Load)  #: the whole weight, N
    flexure: Flexure = new(Flexure)
    spring: Flexure = new(Flexure)
    forces: list[WallForces] = many()
    clear_length: Lanes = lanes()
    clear_height: Lanes = lanes()
    area: Lanes = lanes()  #: of one face, less the openings
    stiffness: Lanes = lanes()
    # Supplied, of the panel without its columns:
    t: Lanes = lanes()
    face_weight: Lanes = lanes()  #: N/mm², with its finish
    EA: Lanes = lanes()  #: reduced for openings, as is GA
    GA: Lanes = lanes()
    EI: Lanes = lanes()
    # In the D-value method:
    shear: Lanes = lanes()
    moment: Lanes = lanes()  #: at its foot
    turn: list[Lanes] = lanes(ENDS)  #: at its foot and head


@record
class SmallBeamLoad:
    """What one load does to a small beam or a cantilever, for unit intensity."""

    load: Load
    factors: list[Cell]
    hogging: list[float]  #: by end
    sagging: float
    shear: float
    deflection: float  #: times E·I


@record
class SmallBeam:
    """Small beams, or cantilevers, that are alike in every way."""

    detail: BeamDetail
    section: BeamSection
    axis: int
    length: float
    supports: list[Cell]  #: the width of what carries each end
    slab: list[SlabDetail]
    spacing: float  #: to the next parallel member; 0 with no flange
    anchored: float  #: ends at which the bars stop
    count: float
    factors: list[Cell]
    self_weight: Load
    at: float  #: its place in plan, for results
    root: list[Joint] = many()  #: of a cantilever
    column: list[ColumnSection] = many()  #: that a cantilever springs from
    turned: int = 0  #: as that column is
    outward: float = 0.0  #: +1 if a cantilever points along its axis, else -1
    terms: list[SmallBeamLoad] = many()
    shears: list[BeamShear] = many()  #: by analysis
    clear: Lanes = lanes()


@record
class CantileverSlab:
    """Cantilever slabs (片持ちスラブ) that are alike in every way."""

    detail: SlabDetail
    load: Load
    tip: Load
    length: float  #: from the girder's centre line
    support: Cell  #: that girder's width
    run: float  #: along the girders
    corners: float  #: area at outer corners
    at: float  #: its place in plan, for results
    index: int  #: in the frame's list
    back: list[SlabDetail] = many()  #: the slab behind it
    back_span: float = 0.0
    propped: bool = False  #: by an edge beam, so that a `Panel` stands for it in the checks
    shaken: list[Lanes] = lanes(TERMS)  #: 1 + Z where it is shaken vertically, or else 0, by term
    moment: list[Lanes] = lanes(TERMS)  #: at the root under the loading in hand, by term


@record
class Panel:
    """Slab panels between girders and small beams that are alike in every way."""

    detail: SlabDetail
    load: Load
    spans: list[float]  #: by axis: of the least rectangle that holds its centre lines
    edges: list[list[Cell]]  #: the widths of what bounds it, by axis
    one_way: int  #: the axis along which it spans, or -1
    cantilever_slabs: list[list[CantileverSlab]]  #: those that continue it, by axis
    factors: list[Cell]
    at: float  #: its place in plan, for results


@record
class BayCorner:
    """Where two sides of a bay meet, and a column that may reach into it there."""

    edges: list[Cell]  #: the widths of the two girders
    turn: float  #: the tangent of half the angle by which the sides turn: 1 in a rectangle
    column: list[ColumnDetail]
    across: int  #: the column's axis across the first of those girders


@record
class BaySide:
    length: float  #: negative along a void, whose strip is not to be taken off twice
    width: Cell  #: of its girders


@record
class Bay:
    """Slabs between girders that are alike in every way, for quantities."""

    detail: SlabDetail
    area: float  #: between centre lines, less its voids
    sides: list[BaySide]
    corners: list[BayCorner]
    formed: bool  #: it needs formwork beneath
    count: float = 0.0
