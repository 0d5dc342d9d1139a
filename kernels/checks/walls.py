"""Rates walls: shear, bending with the boundary columns, openings, and a wall that stops."""

from kernels.analysis.directions import cosine, under_force_along
from kernels.checks import column_strength
from kernels.checks.routes import route_along
from kernels.constants import EITHER_WAY, GRAVITY, LATERAL, LONG, SHORT, SHORT_CASE, X, Y
from kernels.records import branches
from kernels.records.checks import record_ratio, record_ratio_where, source, source_of
from kernels.records.forces import WallForces
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.members import FrameStorey, Transfer, Wall
from kernels.records.sections import WallSection
from kernels.rules import columns, shear, storeys, walls
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, where

MIN_REMNANT = 1.0  #: mm of wall beside an opening, so that one that just reaches across fails


@clause
def mesh_stress(section: WallSection) -> Lanes:
    """ft of the wall's own bars, short-term."""
    return steel_of(section.steel, section.mesh.db).short


@clause
def steel_ratio(section: WallSection) -> Lanes:
    """ps, each way."""
    return section.mesh_layers * section.mesh.area / section.t


@clause
def min_steel_ratio(frame: Frame, section: WallSection) -> Lanes:
    """ps, by the route along each of the group's walls."""
    ps = broadcast(0.0)
    for wall in section.walls:
        route = route_along(frame, wall.route_axis)
        ps = larger(ps, storeys.min_wall_ratio(section.structural * route))
    return ps


@clause
def seismic_shear(forces: WallForces) -> Lanes:
    """QE, for design."""
    return forces.factor.value * larger(abs(forces.Q[LATERAL + X]), abs(forces.Q[LATERAL + Y]))


@clause
def hanging_capacity(section: WallSection) -> Lanes:
    """The floor load that the vertical bars can hang, for unit length, long-term."""
    return section.mesh_layers * section.mesh.area * steel_of(section.steel, section.mesh.db).long


@clause
def design_shear(frame: Frame, wall: Wall) -> tuple[Lanes, Lanes]:
    """The largest QD = QL + n·QE of all analyses, and its case."""
    n = storeys.wall_shear_factor(route_along(frame, wall.route_axis))
    QD = case = broadcast(0.0)
    for forces in wall.forces:
        Q = shear.amplified_shear(abs(forces.Q[GRAVITY]), seismic_shear(forces), n)
        case = where(Q > QD, forces.case + EITHER_WAY, case)
        QD = larger(QD, Q)
    return QD, case


@clause
def allowable_shear(wall: Wall, ps: Lanes) -> Lanes:
    """QA, short-term."""
    section = wall.section
    Qc = broadcast(0.0)
    for column in wall.columns:
        group = column.section
        axis = wall.axis ^ column.turned
        b = group.side[1 - axis]
        d = group.side[axis] - column_strength.bar_depth(group, group.bars, axis)
        wft = column_strength.hoop_stress(group, group.bars)
        pw = column_strength.hoop_ratio(group, axis)
        Qc += walls.column_share(b, d, group.concrete.fs[SHORT], wft, pw)
    Q1 = walls.uncracked_shear(section.t, wall.length, section.concrete.fs[SHORT])
    Q2 = walls.cracked_shear(ps, section.t, wall.clear_length, mesh_stress(section), Qc)
    return walls.allowable_shear(wall.strength_reduction, Q1, Q2)


@clause
def opening_tensions(wall: Wall, QD: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """What the added bars must carry beside, over, and at the corners of the openings."""
    section = wall.section
    h = wall.floor_height
    mesh = section.mesh_layers * section.mesh.area * mesh_stress(section)
    stacked = len(wall.above) + len(wall.below) > 0
    jamb = walls.jamb_tension(QD, wall.h0, wall.length - wall.l0, mesh, wall.openings)
    lintel = walls.lintel_tension(QD, wall.l0, h / wall.length, h - wall.h0, mesh, stacked)
    corner = walls.corner_tension(QD, wall.l0, wall.h0, wall.length) - walls.near_bars(mesh)
    return larger(jamb, 0.0), larger(lintel, 0.0), larger(corner, 0.0)


@clause
def _check_shear(wall: Wall, QD: Lanes, case: Lanes) -> None:
    section = wall.section
    QA = allowable_shear(wall, steel_ratio(section))
    record_ratio(section.shear[SHORT], QD, QA, source(at=wall.at, case=case))
    Q1 = walls.uncracked_shear(section.t, wall.length, section.concrete.fs[LONG])
    for forces in wall.forces:
        if forces.long_term:
            found = source(at=wall.at, case=forces.case, branch=branches.HORIZONTAL_SHEAR)
            QL = abs(forces.Q[GRAVITY])
            record_ratio(section.shear[LONG], QL, wall.strength_reduction * Q1, found)


@clause
def _check_bending(wall: Wall) -> None:
    """The overturning moment is a couple in the boundary columns."""
    for end, column in enumerate(wall.columns):
        group = column.section
        ag = column_strength.steel_area(group)
        ft = group.ft[SHORT]
        NA = columns.max_compression(group.area, ag, group.concrete.n, group.concrete.fc[SHORT], ft)
        for index, forces in enumerate(column.forces):
            NE = forces.factor.value * abs(
                under_force_along(wall.forces[index].loading, wall.plane, forces.N)
            )
            MA = walls.allowable_moment(ag, ft, forces.N[GRAVITY], NA, wall.length)
            found = source(at=wall.at, case=forces.case + EITHER_WAY, member=end)
            record_ratio(wall.section.bending, NE * wall.length, MA, found)


@clause
def _check_opening_bars(wall: Wall, QD: Lanes) -> None:
    check = wall.section.opening
    added = wall.section.trimming
    force = added.bar.area * steel_of(wall.section.steel, added.bar.db).short
    jamb, lintel, corner = opening_tensions(wall, QD)
    bars = walls.side_bars(added.vertical, added.diagonal)
    record_ratio(check, jamb, force * bars, source(wall.at, 0, SHORT_CASE, branches.JAMB))
    bars = walls.side_bars(added.horizontal, added.diagonal)
    record_ratio(check, lintel, force * bars, source(wall.at, 0, SHORT_CASE, branches.LINTEL))
    bars = walls.corner_bars(added.vertical, added.horizontal, added.diagonal)
    record_ratio(check, corner, force * bars, source(wall.at, 0, SHORT_CASE, branches.CORNER))


@clause
def frame_shear(storey: FrameStorey, wall: Wall, index: int) -> Lanes:
    """Of one storey of a wall's frame, under the lateral force along it in one analysis."""
    loading, plane = wall.forces[index].loading, wall.plane
    shear = broadcast(0.0)
    for column in storey.columns:
        for axis in (X, Y):
            Q = under_force_along(loading, plane, column.forces[index].Q[axis])
            shear += cosine(column.planes[axis], plane) * Q
    for other in storey.walls:
        shear += cosine(other.plane, plane) * under_force_along(
            loading, plane, other.forces[index].Q
        )
    return shear


@clause
def slab_section(transfer: Transfer) -> tuple[float, Lanes]:
    """The length of a frame, and the area of the slabs that meet its sides."""
    length, area = 0.0, broadcast(0.0)
    for girder in transfer.girders:
        length += girder.length
        for flange in girder.beam.flanges:
            area += flange.joins_frames * flange.slab.section.t * girder.length
    return length, area


@clause
def check_transfer(frame: Frame, wall: Wall, transfer: Transfer) -> None:
    """What a frame carries above the floor and not below it passes through the slab, in shear."""
    length, area = slab_section(transfer)
    capacity = area * transfer.girders[0].section.concrete.fs[SHORT] / length
    n = storeys.wall_shear_factor(route_along(frame, wall.route_axis))
    for index, forces in enumerate(wall.forces):
        above = frame_shear(transfer.above, wall, index)
        passed = abs(above - frame_shear(transfer.below, wall, index))
        demand = n * forces.factor.value * passed / length
        found = source(at=wall.at, case=forces.case + EITHER_WAY)
        record_ratio_where(demand > 0, wall.section.transfer[SHORT], demand, capacity, found)


@clause
def _check_opening_size(wall: Wall) -> None:
    """An opening must lie between the girders. One that reaches from side to side of a shear
    wall's panel splits it, so that it is not one wall (平19国交告594 第1 三).
    """
    section = wall.section
    found = source(at=wall.at)
    is_shear_wall = len(wall.columns) > 0
    left = MIN_REMNANT * is_shear_wall
    record_ratio(section.opening_size, broadcast(wall.h0), wall.clear_height - left, found)
    if wall.head:
        record_ratio(section.opening_size, broadcast(wall.head), wall.clear_height, found)
    if is_shear_wall:
        record_ratio(section.opening_size, broadcast(wall.l0), wall.clear_length - left, found)


@clause
def bar_outers(section: WallSection) -> tuple[Lanes, Lanes]:
    """The outer diameter of the thickest straight bar, and of a diagonal bar or else 0."""
    trimming = section.trimming
    outer = section.mesh.outer
    diagonal = broadcast(0.0)
    for wall in section.walls:
        if wall.openings and (section.structural or section.cast):
            outer = larger(outer, trimming.bar.outer)
            diagonal = where(trimming.diagonal > 0, trimming.bar.outer, 0.0)
    return outer, diagonal


@clause
def _check_shear_wall(frame: Frame, wall: Wall) -> None:
    section = wall.section
    QD, case = design_shear(frame, wall)
    _check_shear(wall, QD, case)
    _check_bending(wall)
    min_t = walls.min_thickness(wall.clear_height)
    record_ratio(section.thickness, min_t, section.t, source(at=wall.at))
    for transfer in wall.transfer:
        check_transfer(frame, wall, transfer)
    if wall.openings:
        _check_opening_bars(wall, QD)


@clause
def check_mesh(section: WallSection) -> None:
    min_layers = where(section.t >= walls.TWO_LAYERS, 2.0, 1.0)
    record_ratio(section.bar_pitch, section.mesh.pitch, broadcast(walls.MAX_PITCH), source())
    record_ratio(section.layers, min_layers, section.mesh_layers, source())
    hung = section.hung
    capacity = hanging_capacity(section)
    record_ratio_where(
        hung.value > 0, section.transfer[LONG], hung.value, capacity, source_of(hung)
    )


@stage
def check_walls(frame: Frame) -> None:
    """Only shear walls have checks on strength."""
    for section in frame.wall_sections:
        if section.structural or section.cast:
            for wall in section.walls:
                if len(wall.columns):
                    _check_shear_wall(frame, wall)
            min_ps = min_steel_ratio(frame, section)
            record_ratio(section.min_steel, min_ps, steel_ratio(section), source())
            check_mesh(section)
        outer, diagonal = bar_outers(section)
        needed = walls.thickness_for_bars(section.cover, section.mesh_layers, outer, diagonal)
        record_ratio(section.bar_fit, needed, section.t, source())
        for wall in section.walls:
            if wall.openings:
                _check_opening_size(wall)
