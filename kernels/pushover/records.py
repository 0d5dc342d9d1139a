"""Route 3's records. They refer to the frame, which knows nothing of them."""

from __future__ import annotations

from kernels.constants import AXES, ENDS, FACES, ZONES
from kernels.records.checks import Check
from kernels.records.forces import Analysis
from kernels.records.frame import Frame, Storey
from kernels.records.geometry import Heading, Plane
from kernels.records.members import Column, Girder, Joint, Node, Wall
from kernels.records.sections import BeamSection, ColumnSection, FootingSection
from kernels.records.system import Element, Link, System
from kernels.rules.ultimate_codes import HINGE_CASES, MAX_STEPS, PUSHES, RANKED, SIGNS
from kernels.runtime.lanes import Cell, Lanes, lanes, many, new, record


@record
class Bending:
    """Where one push leaves a member. By end, at the faces, clockwise positive."""

    moment: list[Lanes] = lanes(ENDS)
    hinged: list[Lanes] = lanes(ENDS)  #: 1 or 0
    flow: list[Lanes] = lanes(ENDS)  #: the plastic rotation of the last step


@record
class Rating:
    """A member at the mechanism, or under further load if its storey lies outside that."""

    shear: Lanes = lanes()  #: QM
    strength: Lanes = lanes()  #: a column's Qsu, less what its shear in the other plane uses
    hinges: Lanes = lanes()
    stress_ratio: Lanes = lanes()  #: τu/Fc
    shear_ratio: Lanes = lanes()
    bond_ratio: Lanes = lanes()
    splitting: list[Lanes] = lanes(
        HINGE_CASES
    )  #: what `bond_ratio` would be with one hinge, and with two
    rank: Lanes = lanes()  #: NO_RANK if it takes no part in the push
    cause: Lanes = lanes()
    ties: Lanes = lanes()  #: the pw, or a wall's ps, that would cure a shortfall; or 0


@record
class ShearTerms:
    """The terms of a member's shear strength that its forces do not change."""

    concrete: Lanes = lanes()  #: 0.068·pt^0.23·(Fc + 18)
    ties: Lanes = lanes()  #: 0.85·√(pw·σwy)
    steel: Lanes = lanes()  #: σwy
    area: Lanes = lanes()  #: b·j, times r for a wall
    depth: Lanes = lanes()  #: d; a wall's overall length
    gross: Lanes = lanes()  #: what σ0 acts on


@record
class SpanSection:
    """A point in a span, where the girder must not yield in sagging."""

    along: float  #: as a share of the clear span; or 0
    at: float  #: otherwise, from the girder's start
    share: Lanes = lanes()  #: s: either of those, as a share of the clear span
    room: Lanes = lanes()  #: its strength, less its moment in a simple span between the faces


@record
class Cracks:
    """The springs at a member's faces that give it its second slope. They close as they opened."""

    state: list[Lanes] = lanes(ENDS)  #: +1 or -1 beyond the cracking moment of that sign, else 0
    moment: list[list[Lanes]] = lanes(ENDS, SIGNS)  #: Mc, by end and sign
    compliance: list[list[Lanes]] = lanes(ENDS, SIGNS)  #: likewise, the rotation for unit moment


@record
class Member:
    """An elastic member in one plane, with a crack and a rigid-plastic hinge at each face. By end,
    clockwise positive.
    """

    element: Element  #: its flexure holds the tangent stiffness, between the nodes
    plane: Plane
    #: The rises that its shear loads, in a cross frame that does not follow them.
    lifts: list[Link] = many()
    span_sections: list[SpanSection] = many()
    biaxial: bool = False  #: it is one plane of a `BiaxialColumn`
    lever: list[Lanes] = lanes(ENDS)  #: from the node to the face, over the clear length
    near: list[Lanes] = lanes(ENDS)  #: stiffness between the faces, with the cracks that are open
    cross: Lanes = lanes()
    carry: list[Lanes] = lanes(ENDS)  #: cross over near
    gravity: list[Lanes] = lanes(ENDS)
    offset: list[Lanes] = lanes(ENDS)  #: the moment with those cracks, at no rotation
    low: list[Lanes] = lanes(ENDS)
    high: list[Lanes] = lanes(ENDS)
    relief: list[Lanes] = lanes(ENDS)  #: the hogging at the far end that lets this one sag in full
    moment: list[Lanes] = lanes(ENDS)
    shed: list[Lanes] = lanes(ENDS)  #: what the hinges take off the elastic moment in this step
    excess: list[Lanes] = lanes(ENDS)  #: the same where this moment is held at a limit; else 0
    tilt: list[Lanes] = lanes(ENDS)  #: of the section at which this end's hinge lies; 0 at the face
    cracks: Cracks = new(Cracks)
    elastic: list[Lanes] = lanes(3)  #: uncracked: near at the start, cross, and near at the end
    base: list[Lanes] = lanes(ENDS)  #: the gravity moment, less what the hinges have shed so far
    clear: Lanes = lanes()
    cos: Lanes = lanes()  #: between its plane and the heading of the push
    removed: Lanes = lanes()  #: 1 if this push leaves it out as brittle
    shear_terms: ShearTerms = new(ShearTerms)
    states: list[Bending] = new(Bending, RANKED + 1)
    ratings: list[Rating] = new(Rating, SIGNS)  #: by sign


@record
class AxialSpring:
    """A column's axial spring. Compression is positive."""

    element: Element
    column: Column
    group: ColumnGroup
    walls: list[Wall]  #: those that it bounds; it holds half of each one's vertical bars
    planes: list[PushedColumn] = many()  #: in which the column bends
    at_end: list[float] = many()  #: by wall, in a wall-type building: 1 if that one ends here
    area: Lanes = lanes()  #: of its concrete
    stiffness: Lanes = lanes()
    gravity: Lanes = lanes()
    base: Lanes = lanes()
    low: Lanes = lanes()
    high: Lanes = lanes()
    force: Lanes = lanes()
    excess: Lanes = lanes()
    steel: Lanes = lanes()  #: ag·σy
    states: list[Bending] = new(Bending, PUSHES)  #: with N as the moment at START


@record
class SupportSpring:
    """The ground under a support that may lift. Compression is positive."""

    element: Element
    node: Node
    footing: list[FootingSection]
    piles: list[Cell] = many()  #: their ultimate pull-out
    stiffness: Lanes = lanes()
    reaction: Lanes = lanes()  #: under gravity
    weight: Lanes = lanes()  #: that holds it down: the reaction, the footing and its backfill
    excess: Lanes = lanes()


@record
class GravitySway:
    """P-Δ: a column's gravity load, which pushes it further the way that it drifts."""

    spring: AxialSpring
    drift: list[Link]  #: along X or along Y


@record
class Splitting:
    """Bond splitting over one clear span. Lists of two are for one hinge and for two."""

    clear: Lanes = lanes()
    ratio: list[Lanes] = lanes(HINGE_CASES)
    ties: list[Lanes] = lanes(HINGE_CASES)  #: the pw that would bring that ratio to 1


@record
class GirderGroup:
    """The girders that share a section."""

    section: BeamSection
    along: list[Lanes] = lanes(AXES)  #: by direction of push: 1 if any of them lies along it
    longest: Lanes = lanes()  #: of its clear spans
    shortest_span: Splitting = new(Splitting)
    this_span: Splitting = new(Splitting)  #: scratch: of the girder being ranked
    cut_off: list[Lanes] = lanes(FACES)  #: ld, by face
    gain: list[Lanes] = lanes(FACES)  #: scratch: the work of one more bar, by face


@record
class ColumnGroup:
    """The columns that share a section."""

    section: ColumnSection
    gain: list[Lanes] = lanes(AXES)  #: likewise, by axis
    piloti_axial: Check = new(Check)
    piloti_shear: Check = new(Check)


@record
class PushedGirder:
    member: Member
    girder: Girder
    group: GirderGroup
    feet: list[list[PushedColumn]] = many(ENDS)  #: by end: of a column that stands there
    strength: list[list[Lanes]] = lanes(FACES, ZONES)  #: Mu, by face and zone
    Q0: Lanes = lanes()  #: the shear of gravity load in a simple span
    reserve: Lanes = lanes()  #: the moment of slab bars that Mu leaves out; it counts in margins
    wall_reserve: Lanes = lanes()  #: likewise, what wings and spandrels may add to ΣMu
    bare_strength: list[Lanes] = lanes(ENDS)  #: by end: the larger Mu without its spandrels


@record
class PushedColumn:
    """A column, in one of its planes."""

    member: Member
    spring: AxialSpring
    axis: int  #: of its section
    pieces: list[Column]  #: itself, and those that go on from it where no floor holds it
    other: list[PushedColumn] = many()  #: the same column in its other plane
    face_steel: Lanes = lanes()  #: at·σy
    height: Lanes = lanes()  #: h0: the clear height of all those pieces
    wing_stress: Lanes = lanes()  #: what its wings add to its shear strength, over b·j
    wing_area: Lanes = lanes()
    girders: list[PushedGirder] = many()  #: those that meet its ends
    joints: list[PanelZone] = many()


@record
class BiaxialColumn:
    """A column that bends in both planes, with one hinge at each face."""

    planes: list[PushedColumn]
    # The terms of the matrix that join the two: the entry, which of `coupling`, and a factor.
    entries: list[int] = many()
    kinds: list[int] = many()
    factors: list[float] = many()
    multiplier: list[Lanes] = lanes(ENDS)  #: λ: a hinge turns by λ·M/Mu² in each plane
    coupling: list[Lanes] = lanes(9)  #: between the two rotations and the sway of each plane


@record
class PushedWall:
    """A shear spring between rigid girders; its boundary columns take the moment at its foot."""

    member: Member
    wall: Wall
    springs: list[AxialSpring]
    shares: list[float]  #: of each boundary column: a half where the next wall has it too
    stack: list[AxialSpring]  #: those two, and the columns beneath them
    storeys: list[int]  #: its own, and those of the walls above it
    edges: list[AxialSpring] = many()  #: at the two ends of the bearing wall that it is a panel of
    cantilever_span: Lanes = lanes()  #: that wall's M/(Q·l), under the seismic shears
    sliding: Lanes = lanes()  #: the Q·h at which it slides
    thickness: Lanes = lanes()  #: te
    greatest: list[Lanes] = lanes(PUSHES)  #: its largest shear in each push
    further: Lanes = lanes()  #: scratch: what further load multiplies its forces by


@record
class PanelZone:
    """The joint at a column's head, in one of its node's planes."""

    joint: Joint
    below: PushedColumn
    above: list[PushedColumn]
    girders: list[PushedGirder]
    ends: list[int]  #: of those girders
    cosines: list[float]  #: between each of them and this plane
    confined: bool  #: by a girder on both of its other sides
    other: list[PanelZone] = many()  #: the same joint in its other plane
    strength: Lanes = lanes()  #: Vju
    usage: Lanes = lanes()  #: scratch: its ratio in this plane alone
    shear_ratio: list[Lanes] = lanes(SIGNS)  #: by sign


@record
class PushoverStorey:
    """A storey, under the push along one heading."""

    storey: Storey
    unknowns: list[int]  #: its drift in X and in Y, and its twist
    columns: list[PushedColumn]
    girders: list[PushedGirder]  #: of its floor, and those that it stands on at the ground
    lone_girders: list[PushedGirder]  #: those that meet none of its columns, as between two walls
    walls: list[PushedWall]
    arm: Lanes = lanes()  #: how far a unit twist moves its centre of mass along the heading
    drift_limit: Lanes = lanes()  #: the angle at which Qu is taken; 0 for the mechanism
    Qud: Lanes = lanes()
    Fs: Lanes = lanes()
    Fe: Lanes = lanes()
    outside: Lanes = lanes()  #: scratch: 1 if it does not move in the mechanism


@record
class RigidJoint:
    """The ends of the members that meet rigidly at a node, in one of its planes."""

    plane: Plane
    girders: list[Member]  #: but for those that frame a wall
    girder_ends: list[int]
    cosines: list[float]  #: between each of those and this plane
    columns: list[PushedColumn]
    column_ends: list[int]
    storeys: list[PushoverStorey]  #: of those columns
    walled: list[PushoverStorey]  #: of the walls with a corner here
    held: bool  #: a wall or a fixed support takes whatever the columns bring


@record
class PedestalLoad:
    """What a pedestal or piles return to the foundation girders, as part of the lateral load."""

    node: Node
    footing: list[FootingSection]
    piles: list[Cell] = many()  #: their moment in the elastic analysis
    axis: int  #: of its node
    unknown: int  #: its joint's rotation
    lever: Lanes = lanes()  #: that moment, over the shear of the storey that stands on it


@record
class Piloti:
    """A storey with shear walls above it that run one way, and none beneath those walls."""

    storey: int
    upper: int  #: the storey of those walls
    walls: list[PushedWall]  #: those that stop
    columns: list[PushedColumn]  #: that stand free under their ends


@record
class Structure:
    """The building as it is pushed along one heading, under one scenario."""

    design: UltimateDesign
    analyses: list[Analysis]  #: the seismic ones; the last gives the gravity state
    axis: int  #: of the seismic case
    heading: Heading
    reduced: bool  #: its brittle members are to be left out
    system: System
    weights: list[float]  #: by unknown: they make unbalanced forces and moments comparable
    members: list[Member]
    uniaxial: list[Member]  #: those that are no part of a `biaxial` column
    biaxial: list[BiaxialColumn]
    springs: list[AxialSpring]
    supports: list[SupportSpring]  #: none unless they may lift
    sways: list[GravitySway]  #: none without P-Δ
    girders: list[PushedGirder]
    columns: list[PushedColumn]
    walls: list[PushedWall]
    joints: list[PanelZone]
    storeys: list[PushoverStorey]
    rigid_joints: list[RigidJoint]
    pilotis: list[Piloti]
    pedestals: list[PedestalLoad]
    loaded: list[int]  #: the unknowns that the lateral load acts on
    pattern: list[Lanes]  #: by unknown: that load at a factor of 1, in the push in hand;
    unbalanced: list[Lanes]  #: what the gravity state leaves unbalanced;
    committed: list[Lanes]  #: the displacements at the last step;
    origin: list[Lanes]  #: those at the last iteration;
    change: list[Lanes]  #: and what Newton's method adds to them
    response: list[Lanes]  #: scratch, by unknown
    shear: Lanes = lanes()  #: the largest storey shear in `pattern`
    active: Lanes = lanes()  #: as the design's, but 0 where its axis is on another route
    changed: Lanes = lanes()  #: 1 if a strength differs from that of the last push


@record
class StoreyHistory:
    """One storey in one push."""

    pattern: Lanes = lanes()  #: its shear at a load factor of 1, signed
    drift: Lanes = lanes()  #: the angle at its centre of mass, at the last step
    twist: Lanes = lanes()  #: then, in radians
    gain: Lanes = lanes()  #: what that step added to it
    curve: list[Lanes] = lanes(MAX_STEPS)


@record
class Push:
    """One incremental analysis (増分解析), from the gravity state."""

    structure: Structure
    index: int  #: into each member's states
    sense: int  #: 1 against the heading
    limited: bool  #: it stops at the drift limit, or when a rank D member reaches its strength
    histories: list[StoreyHistory]
    by_Qun: bool = False  #: its storey shears follow Qun
    #: Its loads or its supports are not those of the push to the mechanism, so it traces a curve of
    #: its own.
    own_curve: bool = False
    wanted: Lanes = lanes()  #: 1 where it is to be run
    #: About the displacement at which a storey reaches its drift limit; 0 if that is not known.
    at_limit: Lanes = lanes()
    trial: Lanes = lanes()  #: the load factor of the iteration in hand
    factor: Lanes = lanes()  #: that of the last step
    work: Lanes = lanes()  #: of the loads in that step
    ending: Lanes = lanes()
    points: Lanes = lanes()
    factors: list[Lanes] = lanes(MAX_STEPS)
    iterations: Lanes = lanes()


@record
class Capacity:
    """One storey, pushed one way."""

    frame_group: Lanes = lanes()
    wall_group: Lanes = lanes()
    beta_u: Lanes = lanes()
    Ds: Lanes = lanes()
    Qun: Lanes = lanes()
    Qu: Lanes = lanes()
    by_Qun: Lanes = lanes()  #: 1 if Qu is taken under the Qun distribution


@record
class Pushover:
    """The pushes along one heading with one sign, and the capacities that they give."""

    structure: Structure
    collapse: Push  #: to the mechanism, under the Ai distribution: it gives the ranks
    limit: Push  #: gives Qu, where that is not the collapse load
    Qun_push: Push  #: gives Qu, in the storeys that may take the Qun distribution
    case: float
    capacities: list[Capacity]  #: by storey
    ready: Lanes = lanes()  #: 1 where this round's ties are final, so that Qu is wanted
    mechanism: Lanes = lanes()
    brittle: Lanes = lanes()  #: 1 if a member has rank D; the flags below are likewise
    unsound: Lanes = lanes()  #: a member fails in shear, bond or compression, or at a joint
    by_Qun: Lanes = lanes()  #: a storey takes its Qu from `Qun_push`
    by_limit: Lanes = lanes()  #: under the Ai distribution, Qu comes from `limit`
    superseded: Lanes = lanes()  #: the pushover without its brittle members counts instead
    additions: Lanes = lanes()  #: how many rounds have added main bars for it


@record
class RemovableColumn:
    """A column, with the girders that would carry its load without it."""

    spring: AxialSpring
    walls: list[PushedWall]  #: those that it bounds
    girders: list[PushedGirder]  #: that meet its head, or that of a column above it
    ends: list[int]  #: of those girders


@record
class SecondPushover:
    """A pushover again, without its members of rank D."""

    first: Pushover
    second: Pushover  #: its structure lists the same members in the same order
    columns: list[RemovableColumn]  #: of the second
    walls_above: list[list[PushedWall]]  #: by wall of the second


@record
class Support:
    """A supported node of a slender building."""

    node: Node
    footing: list[FootingSection]
    gravity: Lanes = lanes()  #: its reaction
    lateral: Lanes = lanes()
    pressure: Lanes = lanes()


@record
class FootingGroup:
    section: FootingSection
    supports: list[Support]


@record
class Foundation:
    """The supports of one block of a slender building, under one of the two seismic cases."""

    design: UltimateDesign
    analysis: Analysis
    axis: int
    case: float
    storeys: list[int]
    lowest: list[int]  #: those of them that stand on no other
    share: float  #: of all the supports
    supports: list[Support]
    edges: list[Plane]  #: round the supports, anticlockwise
    groups: list[FootingGroup]
    on_footings: bool  #: every support has one
    moment: Lanes = lanes()  #: of overturning, at the footings' base


@record
class UltimateDesign:
    """Route 3's settings and checks, and the state of its rounds of design."""

    frame: Frame
    drift: float  #: the angle at which Qu is taken; 0 for the mechanism
    wall_drift: float  #: likewise, in a storey with shear walls along the push
    Qun_distribution: bool
    cracking: bool
    p_delta: bool
    uplift: bool
    girder_groups: list[GirderGroup]
    column_groups: list[ColumnGroup]
    capacity: list[list[Check]]  #: by storey and axis, as is the next
    piloti: list[list[Check]]
    convergence: Check = new(Check)
    overturning: Check = new(Check)
    bearing: Check = new(Check)
    applies: list[Lanes] = lanes(AXES)  #: by axis: 1 where route 3 is in force
    round: Lanes = lanes()  #: of design, from 1
    active: Lanes = lanes()  #: 1 where this round has bars that have not been rated
    again: Lanes = lanes()  #: 1 where it has asked for more bars


@record
class PushoverReview:
    """Office practice's checks of one pushover. A list is empty where its rule is off; otherwise
    it has the check of each member's group, in the order of the structure's members.
    """

    pushover: Pushover
    girder_ranks: list[Check]
    column_ranks: list[Check]
    wall_ranks: list[Check]
    foundations: list[PushedGirder]  #: the foundation girders that can hinge
    hinges: list[Check]  #: by foundation girder
    mechanism: list[Check]
