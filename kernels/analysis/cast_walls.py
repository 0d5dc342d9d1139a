"""The stiffness of members with wings and spandrels, and the balance of storeys with mullions."""

from kernels.analysis.directions import cosine
from kernels.analysis.geometry import joint_of
from kernels.analysis.spans import simple_moment
from kernels.analysis.stiffness import copy_to_girders, invert, stretch_of, vary_stiffness
from kernels.analysis.storeys import check_balance, storey_matrix, with_member
from kernels.constants import BOTTOM, END, ENDS, FRAME, NORMAL, START, TOP, X, Y
from kernels.records.cast_walls import CastColumn, CastGirder
from kernels.records.forces import Analysis
from kernels.records.frame import Frame, Storey
from kernels.records.geometry import Plane
from kernels.rules import cast_walls as rules
from kernels.rules import rigidity, stiffness
from kernels.rules.rigidity import StoreyMatrix
from kernels.rules.storeys import eccentricity_ratio
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where

MIN_FLEXIBLE = 0.02  #: of a column's length, whatever structural height a study gives


@clause
def winged_section(cast: CastColumn) -> tuple[Lanes, Lanes]:
    """I about the centroid of the column with its wings, and the wings' area."""
    column = cast.column
    detail = column.detail
    D = detail.structural_side[cast.axis]
    bare = detail.inertia[cast.axis]
    shape = stiffness.Shape(detail.stiff_area, broadcast(0.0), bare)
    foot = head = broadcast(0.0)
    for index, side in enumerate(cast.sides):
        near_edge = -0.5 * D - side.wing if index else 0.5 * D
        wing = stiffness.rectangle(side.cast.wall.t, side.wing, near_edge)
        shape = stiffness.joined(shape, wing)
        unheld = rules.SLIT_REACH * side.wing / cast.bare
        foot = larger(foot, (not side.cast.joined[BOTTOM]) * unheld)
        head = larger(head, (not side.cast.joined[TOP]) * unheld)
    inertia = rules.stepped(bare, stiffness.inertia(shape), foot, head)
    return inertia, shape.area - detail.stiff_area


@clause
def _zone(frame: Frame, face: Lanes, reach: Lanes, depth: Lanes) -> Lanes:
    """A wall's reach counts even where the study has no rigid zones."""
    zone = stiffness.rigid_zone(face + reach, depth)
    return where(frame.settings.rigid_zones > 0, zone, smaller(zone, reach))


@clause
def _column_zone(frame: Frame, cast: CastColumn, end: int) -> Lanes:
    """As a share of its length."""
    column = cast.column
    face = 0.5 * joint_of(column, end, cast.axis).depth
    depth = column.detail.structural_side[cast.axis] + cast.wings
    zone = _zone(frame, face, cast.reach[end], depth)
    return (not column.pinned[cast.axis][end]) * zone * column.height.per_length


@clause
def _column_stiffness(frame: Frame, cast: CastColumn) -> None:
    column = cast.column
    detail = column.detail
    inertia, wings = winged_section(cast)
    shear = frame.settings.shear_deformation * stiffness.SHEAR_SHAPE_FACTOR
    slide = shear / (detail.G * (detail.stiff_area + wings))
    low = _column_zone(frame, cast, START)
    high = larger(1 - _column_zone(frame, cast, END), low + MIN_FLEXIBLE)
    f = stretch_of(column.height.length, low, high, 1 / (detail.E * inertia), slide)
    invert(f, column.pinned[cast.axis], column.flexure[FRAME][cast.axis])


@clause
def _girder_stiffness(frame: Frame, cast: CastGirder) -> None:
    beam = cast.girder.beam
    for end in range(ENDS):
        framed = len(beam.columns[end]) > 0 and not beam.pinned[end]
        depth = beam.detail.D + cast.depth[end]
        beam.zone[end] = framed * _zone(frame, beam.face[end], cast.reach[end], depth)
    low, high = beam.zone[START], beam.length - beam.zone[END]
    vary_stiffness(beam, low, high, beam.shear_compliance, beam.flexure[FRAME])


@stage
def cast_stiffness(frame: Frame) -> None:
    """A rigid zone ends a quarter of the member's depth, with its own walls, from the opening."""
    for column in frame.cast_columns:
        _column_stiffness(frame, column)
    for girder in frame.cast_girders:
        _girder_stiffness(frame, girder)
    copy_to_girders(frame, FRAME)


@stage
def move_girder_faces(frame: Frame) -> None:
    """Design moments at the faces are those at the tips of the wings that hold a girder."""
    for cast in frame.cast_girders:
        beam = cast.girder.beam
        beam.edges[0] = smaller(beam.edges[0] + cast.held[START], beam.edges[1])
        beam.edges[3] = larger(beam.edges[3] - cast.held[END], beam.edges[2])
        for edge in (0, 3):
            beam.edge_moments[edge] = simple_moment(beam, beam.edges[edge])


@clause
def _mullion_stiffness(storey: Storey, plane: Plane, Aw: Lanes) -> Lanes:
    """From the columns that bend along it."""
    sum_Kc = sum_Ac = broadcast(0.0)
    for column in storey.columns:
        for axis in (X, Y):
            if not (column.pinned[axis][START] and column.pinned[axis][END]):
                share = cosine(column.planes[axis], plane) ** 2
                sum_Kc += share * column.stiffness[axis]
                sum_Ac += share * column.detail.stiff_area
    return rules.mullion_stiffness(Aw, larger(sum_Kc, 0.0), sum_Ac)


@clause
def _with_mullions(storey: Storey, K: StoreyMatrix) -> StoreyMatrix:
    for mullion in storey.mullions:
        Aw = mullion.wall.t * mullion.length
        K = with_member(K, _mullion_stiffness(storey, mullion.plane, Aw), mullion.plane)
    for wall in storey.shaft_walls:
        K = with_member(K, _mullion_stiffness(storey, wall.plane, broadcast(wall.area)), wall.plane)
    return K


@clause
def _add_to_storey(analysis: Analysis, storey: Storey, axis: int) -> None:
    """Leaves the worse Re in the result, and rs with the mullions."""
    result, heading = analysis.storeys[storey.index], analysis.loading.headings[axis]
    bare = storey_matrix(storey)
    K = _with_mullions(storey, bare)
    gain = rigidity.stiffness_along(K, heading.cos, heading.sin)
    gain /= rigidity.stiffness_along(bare, heading.cos, heading.sin)
    lx, ly = rigidity.centre_of_rigidity(K)
    bare_x, bare_y = rigidity.centre_of_rigidity(bare)
    moved = (lx - bare_x) * heading.sin - (ly - bare_y) * heading.cos
    torsion = rigidity.torsional_stiffness(K, lx, ly)
    Re = eccentricity_ratio(
        result.eccentricity[axis] - moved, torsion, gain * result.stiffness[axis]
    )
    result.Re[axis] = larger(Re, result.Re[axis])
    result.rs = gain / result.drift[axis]


@stage
def check_storeys_with_mullions(analysis: Analysis) -> None:
    """Rs and Re are the worse with and without them, 平19国交告594 第1 二."""
    storeys = analysis.frame.storeys
    for axis in (X, Y):
        for storey in storeys:
            _add_to_storey(analysis, storey, axis)
        for storey in storeys:
            result = analysis.storeys[storey.index]
            sum_rs = broadcast(0.0)
            for index in storey.stack:
                sum_rs += analysis.storeys[index].rs
            Rs = rigidity.stiffness_ratio(1 / result.rs, sum_rs, len(storey.stack))
            result.Rs[axis] = smaller(Rs, result.Rs[axis])
            if storey.kind == NORMAL:
                check_balance(analysis, storey, axis)
