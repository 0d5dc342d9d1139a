"""The whole building, with its settings."""

from __future__ import annotations

from kernels.constants import AXES, FIGURES, ROUTE_3
from kernels.records.attachments import Attachment, ShaftWall
from kernels.records.cast_walls import CastColumn, CastGirder, CastWall, Mullion, Wing
from kernels.records.checks import Bound, Check, Peak
from kernels.records.geometry import Height
from kernels.records.loads import Load, OffsetShare, Option
from kernels.records.materials import Catalogue, Concrete, Steel
from kernels.records.members import (
    AxialGirder,
    Bay,
    BeamDetail,
    CantileverSlab,
    Column,
    ColumnDetail,
    Girder,
    GirderOffset,
    Joint,
    Node,
    Panel,
    SimpleBeam,
    SlabDetail,
    SmallBeam,
    Wall,
)
from kernels.records.practice import Links, Rules
from kernels.records.sections import (
    BeamBars,
    BeamSection,
    ColumnSection,
    ColumnTrial,
    FootingSection,
    SlabSection,
    WallSection,
)
from kernels.records.subsoil import Subsoil
from kernels.records.system import System
from kernels.records.take_off import Prices
from kernels.records.wall_type import WallType
from kernels.rules.bars import TIE_SIZES
from kernels.runtime.lanes import Cell, Lanes, lanes, many, new, record


@record
class Level:
    concrete: Concrete
    nodes: list[Node] = many()
    girders: list[Girder] = many()
    axis_depth: Lanes = lanes()  #: from the slab's top to the mean girder axis


@record
class Floor:
    """A rigid floor (剛床), or a part of a level that lies on the ground."""

    nodes: list[Node] = many()
    offset_shares: list[OffsetShare] = many()
    weight: Lanes = lanes()  #: seismic
    centre: list[Lanes] = lanes(AXES)


@record
class Carried:
    """A storey that stands on another."""

    storey: int
    share: float  #: of its columns that do


@record
class Storey:
    """The columns and walls under one rigid floor. A level may have several."""

    index: int  #: in the frame's list, which runs bottom up
    level: int  #: that it stands on
    at: float  #: its floor's place, where its level has more than one
    floor: Floor  #: at its top
    levels: list[Level]  #: by end
    kind: int
    floor_height: float
    given_height: float  #: the structural height, or 0
    depth: float  #: of its top below ground
    projection: bool = False  #: so small a top storey that it is designed as a penthouse is
    rise: float = 0.0  #: what shifts add to the mean height of its columns
    is_minor: bool = False  #: its tower is lower than another of its block
    upper: list[Carried] = many()
    stack: list[int] = many()  #: the normal storeys over and under it, and itself: they give r̄s
    columns: list[Column] = many()
    walls: list[Wall] = many()  #: shear walls
    wings: list[Wing] = many()
    mullions: list[Mullion] = many()
    shaft_walls: list[ShaftWall] = many()
    height: Lanes = lanes()  #: 構造階高
    per_height: Lanes = lanes()
    drift_height: Lanes = lanes()  #: what drift angles are measured on
    per_drift_height: Lanes = lanes()
    drift: list[Check] = new(Check, AXES)  #: by axis
    stiffness_ratio: list[Check] = new(Check, AXES)
    eccentricity: list[Check] = new(Check, AXES)
    #: By route, short of route 3, and by axis; NO_ROUTE is the one in force.
    areas: list[list[Check]] = new(Check, ROUTE_3, AXES)


@record
class Block:
    """Storeys that are joined above the ground. An expansion joint parts two blocks. The last
    block also has the basements, whose shear follows from all that stands on them.
    """

    levels: list[list[Storey]]  #: from the top down
    period: float
    height: float  #: from the ground to its roof slab


@record
class Settings:
    """`Lanes` are inputs."""

    zone_factor: Lanes
    base_shear: Lanes  #: C0
    slab_effect: Lanes
    added_stiffness: Lanes  #: 1 or 0, as are the next two
    rigid_zones: Lanes
    shear_deformation: Lanes
    ratio: Lanes  #: the largest that passes
    drift: Lanes
    bearing: Lanes
    period: float
    corner_period: float
    ground: float
    footing_depth: float
    aggregate: float
    at_faces: bool
    biaxial: float
    long_tie_cap: float
    axial_ratio: float
    importance: float  #: I (重要度係数)
    structural_drift: bool  #: drift angles are on the structural height, not floor to floor
    routes: list[int]  #: as the study asks, by axis
    one_route: bool  #: `auto` finds one route for both axes
    height: float  #: from the ground to the roof slab
    overall_height: float  #: as 令2条 counts it, with a parapet or a large penthouse
    tall: bool  #: of four storeys or more, or over 20 m
    aspects: list[float]  #: height over width of the most slender part, by axis
    bearing_of_grid: list[float] = many()  #: the cosine and sine of the grid's X axis
    #: Some member is not square to the grid, or floors of one level are joined. A storey's
    #: stiffness is then no sum over its members.
    skew: bool = False


@record
class Module:
    """Sizes that must be whole multiples of a step."""

    check: Check
    sizes: list[Cell]
    step: float


@record
class Frame:
    settings: Settings
    prices: Prices
    catalogue: Catalogue
    steels: list[Steel]  #: every grade in use
    choices: list[Lanes]  #: by variable
    practice: Rules = new(Rules)  #: that the choice of bars keeps
    links: Links = new(Links)
    levels: list[Level] = many()
    floors: list[Floor] = many()
    storeys: list[Storey] = many()
    blocks: list[Block] = many()
    heights: list[Height] = many()
    nodes: list[Node] = many()  #: from the top down
    planes: list[list[Joint]] = many()  #: each plane frame's joints, in the order of release
    columns: list[Column] = many()
    simple_beams: list[SimpleBeam] = many()
    girders: list[Girder] = many()
    offsets: list[GirderOffset] = many()
    axial_girders: list[AxialGirder] = many()
    ground_girders: list[Girder] = many()  #: foundation girders
    ground_nodes: list[Node] = many()  #: their ends, and the supports
    walls: list[Wall] = many()  #: of every kind
    cast_walls: list[CastWall] = many()
    cast_columns: list[CastColumn] = many()
    cast_girders: list[CastGirder] = many()
    wall_type: list[WallType] = many()  #: if it is a wall-type building
    spans: list[SmallBeam] = many()
    panels: list[Panel] = many()
    cantilever_slabs: list[CantileverSlab] = many()
    attachments: list[Attachment] = many()
    bays: list[Bay] = many()
    options: list[Option] = many()
    loads: list[Load] = many()
    column_details: list[ColumnDetail] = many()
    beam_details: list[BeamDetail] = many()
    slab_details: list[SlabDetail] = many()
    column_sections: list[ColumnSection] = many()
    beam_sections: list[BeamSection] = many()
    slab_sections: list[SlabSection] = many()
    wall_sections: list[WallSection] = many()
    footing_sections: list[FootingSection] = many()  #: isolated
    plate_sections: list[FootingSection] = many()  #: combined footings, strips and rafts
    subsoil: list[Subsoil] = many()  #: if more than square footings on a given bearing need it
    #: For GRAVITY and LATERAL load, which may be one; then STAGED, if a column stands on girders.
    systems: list[System] = many()
    bounds: list[Bound] = many()
    modules: list[Module] = many()
    distinct: list[list[list[Cell]]] = many()  #: for girders and for columns, each group's sizes
    max_sections: float = 0.0  #: 0 for no limit
    checks: list[Check] = many()  #: held to the largest allowed ratio
    rules: list[Check] = many()  #: met or broken
    advice: list[Check] = many()  #: rated, but no part of the verdict
    peaks: list[Peak] = many()
    equilibrium: Check = new(Check)
    convergence: Check = new(Check)
    route_height: list[Check] = new(Check, AXES)  #: by axis
    route_aspect: list[Check] = new(Check, AXES)
    section_count: Check = new(Check)
    routes: list[Lanes] = lanes(AXES)  #: those in force, by axis
    capacity_factor: Peak = new(Peak)  #: Qun over the design shear; 0 but on route 3
    formwork: Lanes = lanes()
    beam_trial: BeamBars = new(BeamBars)  #: scratch
    column_trials: list[ColumnTrial] = new(ColumnTrial, len(TIE_SIZES))
    figures: list[Lanes] = lanes(len(FIGURES))
