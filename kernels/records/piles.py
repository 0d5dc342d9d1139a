"""Piles, their caps, and the soil round them. Depths run down from the ground, unless noted."""

from __future__ import annotations

from kernels.constants import AXES, CASES, TERMS
from kernels.records.checks import Check, Peak
from kernels.records.forces import Analysis
from kernels.records.frame import Floor, Frame
from kernels.records.materials import Bar, Concrete, Steel
from kernels.records.members import Girder, Node
from kernels.records.take_off import TakeOff
from kernels.rules.pile_sections import ZONES
from kernels.rules.piles import STATES
from kernels.runtime.lanes import Lanes, lanes, many, new, record


@record
class Stratum:
    """Soil that is alike in all that a pile feels, once liquefaction is allowed for."""

    top: float
    bottom: float
    N: list[float]  #: under a tip, by state
    friction: list[float]  #: on unit area of a shaft, by state
    modulus: float  #: α·E0


@record
class Ground:
    strata: list[Stratum]  #: the last goes on without end
    bottom: float  #: of the boring log
    water_depth: float
    liquefied: float  #: the depth down to which soil liquefies
    bearing_layers: list[list[float]]  #: the top and the bottom of each


@record
class PileBody:
    """A cross-section, but for the number of a bored pile's bars."""

    D: Lanes = lanes()
    area: Lanes = lanes()  #: of its concrete
    inertia: Lanes = lanes()  #: in terms of its concrete
    # Of a bored pile:
    bar: Bar = new(Bar)
    hoop: Bar = new(Bar)
    pitch: Lanes = lanes()
    # Of a precast pile:
    grade: Lanes = lanes()  #: its place among the grades; a bored pile has its bars' size here
    price: Lanes = lanes()  #: of unit length
    volume: Lanes = lanes()  #: likewise, with the pipe
    prestress: Lanes = lanes()
    fc: list[Lanes] = lanes(TERMS)
    ft: Lanes = lanes()
    web: Lanes = lanes()
    pipe_area: Lanes = lanes()
    Z: Lanes = lanes()  #: of its pipe, if it has one


@record
class PileSize:
    D: float
    heads: list[PileBody]  #: cheapest first
    shafts: list[PileBody]  #: likewise; of precast piles


@record
class PileLayout:
    """How a cap's piles stand. Lists are by axis."""

    count: Lanes = lanes()
    offset: list[Lanes] = lanes(AXES)  #: of the outermost row, in spacings
    outermost: list[Lanes] = lanes(AXES)  #: the piles in that row
    beside: list[Lanes] = lanes(AXES)  #: the most piles on one side of the column


@record
class Piles:
    """One choice of the piles under a column: all that the frame and the other piles feel."""

    body: PileBody = new(PileBody)  #: at the head
    layout: PileLayout = new(PileLayout)
    length: Lanes = lanes()
    t: Lanes = lanes()  #: of the cap
    # What follows from those:
    underside: Lanes = lanes()  #: of the cap, below its floor
    cap: list[Lanes] = lanes(AXES)  #: its sides
    reach: Lanes = lanes()  #: the room in plan that it needs, from its centre
    cap_weight: Lanes = lanes()  #: with its backfill
    tip_N: list[Lanes] = lanes(STATES)
    RF: list[Lanes] = lanes(STATES)
    Wp: Lanes = lanes()
    beta: Lanes = lanes()  #: that of the uniform soil which would give its M0/Q
    stiffness: Lanes = lanes()  #: Q/y0 of one pile
    lever: Lanes = lanes()  #: M0/Q
    score: Lanes = lanes()  #: the price of one cap and its piles, or far more if they fail


@record
class PileNeighbour:
    """The nearest cap of one group, between centres along whichever axis is further."""

    section: PileSection
    distance: float


@record
class PileSection:
    """The piles and caps of a group of columns."""

    concrete: Concrete
    steel: list[Steel]
    tie_steel: list[Steel]
    precast: bool
    alpha: float
    length_step: float
    max_slenderness: float
    sizes: list[PileSize]
    layouts: list[PileLayout]
    cap_bars: list[Bar]
    cap_pitches: list[float]
    basket: Bar
    given_length: float  #: 0 to design it, as for the next two
    given_t: float
    given_bars: list[float]  #: by zone
    plain_price: float  #: of unit volume of the cheapest precast pile
    index: int = 0  #: among the groups of piles
    base: int = 0
    holding_caps: int = 0  #: those that resist the shear of that base
    ground: float = 0.0  #: how far its floor lies above the ground
    nodes: list[Node] = many()
    neighbours: list[PileNeighbour] = many()
    # Over its caps and all scenarios:
    soffit: Lanes = lanes()  #: the lowest of its girders, below the floor
    highest_soffit: Lanes = lanes()
    column: list[Lanes] = lanes(AXES)  #: the least size
    # Demands on one cap, without its weight, by state:
    N_max: list[Peak] = new(Peak, STATES)
    N_min: list[Lanes] = lanes(STATES)
    pull: list[Peak] = new(Peak, STATES)
    sway: Peak = new(Peak)  #: of the heads
    piles: Piles = new(Piles)
    trial: Piles = new(Piles)  #: scratch, as are the next two
    best: Piles = new(Piles)
    kept: Piles = new(Piles)
    barred: Lanes = lanes()  #: a diameter that it is giving up
    shaft: PileBody = new(PileBody)
    bars: list[Lanes] = lanes(ZONES)
    head_length: Lanes = lanes()
    cap_bar: Bar = new(Bar)
    cap_pitch: Lanes = lanes()
    holding: Lanes = lanes()  #: what one cap's piles resist of uplift, at the ultimate
    bored: Lanes = lanes()  #: the group's holes, as diameter times depth
    precast_length: list[Lanes] = lanes(ZONES)
    take_off: TakeOff = new(TakeOff)
    bearing: list[Check] = new(Check, TERMS)
    uplift: list[Check] = new(Check, TERMS)
    ultimate_bearing: Check = new(Check)
    ultimate_uplift: Check = new(Check)
    axial: list[Check] = new(Check, STATES)
    bending: list[Check] = new(Check, ZONES)
    shear: list[Check] = new(Check, ZONES)
    cap_bending: list[Check] = new(Check, TERMS)
    cap_shear: list[Check] = new(Check, TERMS)
    cap_punching: list[Check] = new(Check, TERMS)
    cap_bond: list[Check] = new(Check, TERMS)
    tip: Check = new(Check)
    spacing: Check = new(Check)
    detailing: Check = new(Check)


@record
class TiePiece:
    girder: Girder
    factors: list[float]  #: by end: its moment, for a unit moment at the cap


@record
class TieGirder:
    """The foundation girders in a line from one cap to the next."""

    pieces: list[TiePiece]  #: from the cap
    end: int  #: of the first, at the cap
    direction: list[float]  #: in plan, from a girder's start to its end
    span: float
    far: int  #: the next cap


@record
class PileCap:
    node: Node
    section: PileSection
    base: int
    holds: bool  #: it resists its base's shear. One on a raised floor only follows the sway.
    ties: list[TieGirder]
    buoyancy: float  #: its share of the water's uplift on a basement


@record
class PileBase:
    """A floor that lies on the ground, and whose caps move as one."""

    floor: Floor
    storeys: list[int]  #: that stand on it
    shares: list[float]  #: of their columns that do
    sections: list[PileSection]  #: a group lies on one base
    caps: list[PileCap]  #: those that hold it
    softening: Lanes = lanes()  #: kh/kh0
    stiffness: Lanes = lanes()
    centre: list[Lanes] = lanes(AXES)
    torsion: Lanes = lanes()
    cap_weight: Lanes = lanes()
    cap_moment: list[Lanes] = lanes(AXES)  #: that weight times its centre


@record
class CapForces:
    """One cap in one analysis. A list by direction is for the two lateral cases."""

    stiffness: list[Lanes]  #: by tie
    returned: list[list[Lanes]]  #: by direction and tie: the moment on its end
    factor: Lanes = lanes()  #: on the lateral cases, for design
    axis_depth: Lanes = lanes()
    frame_N: list[Lanes] = lanes(CASES)  #: before any moment is returned
    N: list[Lanes] = lanes(CASES)
    sway: list[Lanes] = lanes(AXES)  #: by direction
    moment: list[Lanes] = lanes(AXES * AXES)  #: at the node: by direction, then by its own axis


@record
class BaseForces:
    """By direction, without the caps' own inertia."""

    shear: list[Lanes] = lanes(AXES)
    torque: list[Lanes] = lanes(AXES)  #: about the origin


@record
class PileAnalysis:
    piling: Piling
    analysis: Analysis
    caps: list[CapForces]
    bases: list[BaseForces]
    coefficient: Lanes = lanes()  #: on the foundation's weight
    overturning: Lanes = lanes()  #: what raises its seismic forces to those of C0 = 0.3


@record
class Piling:
    """All the piles of a building."""

    frame: Frame
    ground: Ground
    sections: list[PileSection]
    caps: list[PileCap]
    bases: list[PileBase]
    tips: list[float]  #: the depths that design tries, in order
    slender: bool  #: route 3 then asks for the ultimate state
    boring_price: float  #: yen for each mm² of diameter times depth
    max_diameters: float = 0.0  #: that design keeps to; 0 for no limit
    analyses: list[PileAnalysis] = many()
    # The rules of office practice that are on:
    allowed_diameters: float = 0.0
    diameter_rule: list[Check] = many()
    tip_rule: list[Check] = many()


@record
class Liquefaction:
    """The ground under a slender building that has no piles."""

    frame: Frame
    PL: float
    check: Check = new(Check)
