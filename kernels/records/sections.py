"""Design groups: each has one section and one set of bars."""

from __future__ import annotations

from typing import TYPE_CHECKING

from kernels.records.checks import Check, Peak
from kernels.records.geometry import Height
from kernels.records.materials import Bar, Concrete, Mesh, Steel
from kernels.records.subsoil import BasePlate
from kernels.records.take_off import TakeOff
from kernels.runtime.lanes import Cell, Lanes, lanes, many, new, record

if TYPE_CHECKING:
    from kernels.records.cast_walls import CastColumn
    from kernels.records.members import Column, Girder, Node, SmallBeam, Wall
    from kernels.records.wall_type import BearingWalls


@record
class BeamBars:
    count: list[list[Lanes]] = lanes(2, 3)  #: by face and zone
    per_layer: list[list[Lanes]] = lanes(2, 3)  #: bars beyond this many lie in the second layer
    tie: Bar = new(Bar)
    legs: Lanes = lanes()
    pitch: Lanes = lanes()
    #: What bond asks of added bars, by face and zone: from the face, or from mid-span.
    bond_length: list[list[Lanes]] = lanes(2, 3)
    min_through: list[Lanes] = lanes(2)  #: scratch: the bars that design runs through, by face
    main_mass: Lanes = lanes()  #: kg in the whole group
    tie_mass: Lanes = lanes()


@record
class BeamShear:
    """The shear in one span under one analysis."""

    clear: Cell
    route_axis: int  #: X, Y or BOTH_AXES
    at: float
    case: float  #: its analysis's first
    long_term: bool
    gravity: Lanes = lanes()  #: QL
    lateral: Lanes = lanes()  #: QE
    simple: Lanes = lanes()  #: Q0
    moment: list[Lanes] = lanes(2)  #: the largest, by term


@record
class BeamSection:
    """A group of girders, small beams or cantilevers."""

    concrete: Concrete
    steel: list[Steel]  #: `ft` holds the stresses of its main bars
    tie_steel: list[Steel]
    b: Lanes  # input
    D: Lanes  # input
    bar: list[Bar]  # input, by face
    covers: list[float]  #: TOP, BOTTOM and SIDE
    dt: float  #: 0 unless given
    given: list[bool]  #: by face
    ties_given: bool
    bars: BeamBars  #: holds what is given from the start
    unreinforced_web: bool = False  #: a strip of slab, with no stirrups
    frames_wall: bool = False  #: some of its girders are a shear wall's boundary members
    equal_ends: bool = False  #: by office practice, both ends get the same bars
    on_ground: bool = False  #: foundation girders
    bar_sizes: list[Bar] = many()  #: to choose from, where the study names none; largest first
    crossing: list[BeamSection] = many()  #: whose bars lie outside its own, where they cross
    girders: list[Girder] = many()
    cantilevers: list[SmallBeam] = many()
    shears: list[BeamShear] = many()
    moments: list[list[list[Peak]]] = new(Peak, 2, 3, 2)  #: by face in tension, zone and term
    amplified: list[list[Peak]] = new(Peak, 2, 2)  #: ML + 2·ME, by face in tension and end
    side_inset: Lanes = lanes()  #: half the width that its bars lose to those of columns
    inset: list[Lanes] = lanes(2)  #: how much further in the bars lie for crossing ones, by face
    end_shear: list[Lanes] = lanes(2)  #: the largest, by term
    ft: list[list[Lanes]] = lanes(2, 2)  #: by face and term
    slab_force: Lanes = lanes()  #: at·σy of the slab bars that yield with the top bars
    # What route 3 and office practice ask of the bars that are left to design:
    min_bars: list[list[Lanes]] = lanes(2, 3)  #: by face and zone
    min_ties: Lanes = lanes()  #: pw
    settled: Lanes = lanes()  #: 1 if nothing new is asked since the bars were chosen
    # Of the whole group, for quantities and bond:
    spans: Lanes = lanes()
    length: Lanes = lanes()  #: between faces
    shortest: Lanes = lanes()
    run_on: Lanes = lanes()  #: through supports, into the next span
    anchored: Lanes = lanes()  #: ends at which the bars stop
    splices: Lanes = lanes()
    # With the final bars:
    depth: list[list[Lanes]] = lanes(2, 3)  #: d, by face and zone
    yielding: list[list[Lanes]] = lanes(2, 2)  #: My, by face and end
    bar_force: list[list[Lanes]] = lanes(2, 2)  #: My/j, likewise
    bending: list[Check] = new(Check, 2)  #: by term
    shear: list[Check] = new(Check, 2)
    bond: list[Check] = new(Check, 2)
    splitting: Check = new(Check)
    deflection: Check = new(Check)
    anchorage: Check = new(Check)
    through_bars: Check = new(Check)
    min_steel: Check = new(Check)
    bar_fit: Check = new(Check)
    stirrup_ratio: Check = new(Check)
    stirrup_pitch: Check = new(Check)
    stirrup_legs: Check = new(Check)
    take_off: TakeOff = new(TakeOff)


@record
class ColumnPoint:
    """One combination of forces at one end of a column."""

    N: Lanes = lanes()
    M: list[Lanes] = lanes(2)  #: magnitudes, by axis
    term: Lanes = lanes()
    score: Lanes = lanes()  #: the point with the highest is kept


@record
class ColumnBars:
    count: list[Lanes] = lanes(2)  #: in each face that resists bending along an axis
    tie: Bar = new(Bar)
    legs: list[Lanes] = lanes(2)  #: that run along an axis
    pitch: Lanes = lanes()
    main_mass: Lanes = lanes()
    tie_mass: Lanes = lanes()


@record
class ColumnTrial:
    """How far the walk through a group's layouts has come, for one hoop size."""

    bars: ColumnBars = new(ColumnBars)
    total: Lanes = lanes()  #: the sum of the two counts
    p: Lanes = lanes()  #: the count for the axis with the larger moment
    legs: list[Lanes] = lanes(2)  #: that it must hold, by axis
    paused: Lanes = lanes()  #: the total at which it first passed at a critical point
    rejected: Lanes = lanes()  #: 1 if its layout has failed somewhere
    failed: Lanes = lanes()  #: 1 if no layout is left


@record
class ColumnSection:
    """A group of columns. A circle has its diameter as both sizes, and n/4 + 1 as both counts."""

    concrete: Concrete
    steel: list[Steel]  #: `ft` holds the stresses of its main bars
    tie_steel: list[Steel]
    size: list[Lanes]  # input, by axis
    round: bool
    bar: Bar  # input
    covers: list[float]  #: of the faces that each axis is normal to
    dt: float
    given: bool
    ties_given: bool
    bars: ColumnBars
    bar_sizes: list[Bar] = many()  #: as in a `BeamSection`
    under_wall: bool = False  #: some of its columns stand free under a shear wall
    columns: list[Column] = many()
    cast: list[CastColumn] = many()  #: those that wings or spandrels are joined to
    route_axes: list[list[int]] = many(2)  #: by axis: each of its columns' values
    unbraced: list[list[Height]] = many()  #: each distinct length between the floors that hold them
    area: Lanes = lanes()
    side: list[Lanes] = lanes(2)  #: for shear: the size, or that of a circle's equal square
    ft: list[Lanes] = lanes(2)  #: by term
    compression: list[Peak] = new(Peak, 2)  #: by term
    tension: list[Peak] = new(Peak, 2)
    largest_moment: list[Lanes] = lanes(2)  #: by axis
    largest_shear: list[list[Peak]] = new(Peak, 2, 2)  #: QL and QL + QE, by axis and term
    shortest: list[Lanes] = lanes(2)  #: clear height, by axis
    critical: ColumnPoint = new(ColumnPoint)
    length: Lanes = lanes()  #: of the whole group
    min_bars: list[Lanes] = lanes(2)  #: by axis; these three are as in a `BeamSection`
    min_ties: list[Lanes] = lanes(2)
    settled: Lanes = lanes()
    bending: list[Check] = new(Check, 2)  #: by term
    axial: list[Check] = new(Check, 2)
    shear: list[Check] = new(Check, 2)
    bond: list[Check] = new(Check, 2)
    axial_ratio: Check = new(Check)
    joint: Check = new(Check)
    through_bars: Check = new(Check)
    anchorage: Check = new(Check)
    min_steel: Check = new(Check)
    slenderness: Check = new(Check)
    bar_fit: Check = new(Check)
    hoop_ratio: Check = new(Check)
    hoop_pitch: Check = new(Check)
    hoop_legs: Check = new(Check)
    take_off: TakeOff = new(TakeOff)


@record
class SlabSection:
    """A group of slabs or cantilever slabs; a cantilever's short way runs outwards."""

    concrete: Concrete
    steel: list[Steel]
    covers: list[float]  #: by face
    t: Lanes  # input
    meshes: list[list[Mesh]]  #: by way and face
    moments: list[list[list[Peak]]] = new(Peak, 2, 2, 2)  #: by way, face in tension and term
    edge_shear: list[Peak] = new(Peak, 2)  #: by term
    upright: bool = False  #: a parapet, or the wall of a lift shaft
    long_term_limit: float = 1.0  #: by office practice, on the ratio in long-term bending
    area: float = 0.0  #: of the whole group, between centre lines
    bending: list[Check] = new(Check, 2)
    shear: list[Check] = new(Check, 2)
    thickness: Check = new(Check)
    deflection: Check = new(Check)
    min_steel: Check = new(Check)
    bar_pitch: Check = new(Check)
    bar_fit: Check = new(Check)
    take_off: TakeOff = new(TakeOff)


@record
class Trimming:
    """The added bars at each side or corner of a wall's openings (開口補強筋)."""

    bar: Bar = new(Bar)
    vertical: Lanes = lanes()
    horizontal: Lanes = lanes()
    diagonal: Lanes = lanes()
    given: bool = False


@record
class WallSection:
    concrete: Concrete
    steel: list[Steel]
    cover: float
    t: Lanes  # input
    structural: bool  #: it has a shear wall
    mesh: Mesh
    mesh_layers: Lanes
    trimming: Trimming
    cast: bool = False  #: its walls are wings and spandrels, so their bars are checked too
    in_open_storey: bool = False  #: a shear wall along its axis stops on its storey
    walls: list[Wall] = many()
    bearing: list[BearingWalls] = many()  #: if they bear a wall-type building
    above: list[WallSection] = many()  #: under office practice, those that stand on it
    min_ratio: Lanes = lanes()  #: the ps that route 3 asks of a mesh that is left to design
    hung: Peak = new(Peak)  #: the floor load on unit length of a wall that stops
    shear: list[Check] = new(Check, 2)
    bending: Check = new(Check)
    opening: Check = new(Check)
    opening_size: Check = new(Check)
    transfer: list[Check] = new(Check, 2)  #: by term
    bar_fit: Check = new(Check)
    thickness: Check = new(Check)
    min_steel: Check = new(Check)
    bar_pitch: Check = new(Check)
    layers: Check = new(Check)
    take_off: TakeOff = new(TakeOff)


@record
class Pedestal:
    """The square posts (基礎柱) between a group's footings and the foundation girders."""

    tie_steel: list[Steel]
    given: bool = False
    side: Lanes = lanes()
    count: Lanes = lanes()  #: of bars in each face
    bar: Bar = new(Bar)
    tie: Bar = new(Bar)
    legs: Lanes = lanes()
    pitch: Lanes = lanes()
    length: Lanes = lanes()  #: of the whole group
    tallest: Lanes = lanes()
    standing: Lanes = lanes()  #: how many of the group's footings have one
    moment: list[Peak] = new(Peak, 2)  #: |Mx| + |My|, by term
    design_shear: Peak = new(Peak)
    bending: list[Check] = new(Check, 2)
    shear: Check = new(Check)
    ultimate: Check = new(Check)
    detailing: Check = new(Check)


@record
class Neighbour:
    """The nearest footing of one group, between centres along whichever axis is further."""

    section: FootingSection
    distance: float


@record
class FootingSection:
    """The isolated footings of a group of columns; or, with a `plate`, any other kind."""

    concrete: Concrete
    steel: list[Steel]
    cover: float
    side: Lanes  #: 0 until designed, unless given
    t: Lanes
    count: Lanes  #: bars each way; of a rectangle, the long way
    bar: Bar
    side_given: bool
    t_given: bool
    bars_given: bool
    pedestal: Pedestal
    fixed_side: float = 0.0  #: a rectangle's other side, which lies along `fixed_axis`
    fixed_axis: int = 0
    cross_count: Lanes = lanes()  #: bars the short way
    plate: list[BasePlate] = many()
    nodes: list[Node] = many()
    neighbours: list[Neighbour] = many()
    N_max: list[Peak] = new(Peak, 2)  #: the largest N, by term
    N_min: list[Lanes] = lanes(2)  #: the least N, by term
    # At fixed supports, by term:
    moment: list[Lanes] = lanes(2)  #: the largest |Mx| + |My|, at `footing_depth` or the soffit
    base_shear: list[Lanes] = lanes(2)  #: the largest |Qx| + |Qy|
    gap: Lanes = lanes()  #: the least distance from the girders' soffit down to `footing_depth`
    min_t: Lanes = lanes()  #: that reaches the girders, where they have no pedestal
    column: list[Lanes] = lanes(2)  #: the least column size, by axis
    top: Lanes = lanes()  #: how far the footing's top lies below ground
    bearing: list[Check] = new(Check, 2)
    bending: list[Check] = new(Check, 2)
    shear: list[Check] = new(Check, 2)
    punching: list[Check] = new(Check, 2)
    bond: list[Check] = new(Check, 2)
    uplift: Check = new(Check)
    bar_pitch: Check = new(Check)
    overlap: Check = new(Check)
    take_off: TakeOff = new(TakeOff)
