"""Shear walls: their bars, shear, bending with the boundary columns, and bars at openings."""

import math

from kernels.checks import column_strength
from kernels.checks.columns import hoop_ratio
from kernels.constants import EITHER_WAY, GRAVITY, LATERAL, LONG, SHORT, TERM_CASES, X, Y
from kernels.records.checks import record_ratio, record_ratio_where
from kernels.records.forces import WallForces
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.members import FrameStorey, Transfer, Wall
from kernels.records.sections import WallSection
from kernels.rules import columns, storeys, walls
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, any_lane, broadcast, lane_not, larger, smaller, where
from kernels.sizing.choice import copy_bar, whole
from kernels.sizing.slabs import copy_mesh

DESIGNED_TWO_LAYERS = 180.0  #: walls are given two layers from this thickness, as in practice
MAX_TRIMMERS = 4.0  #: at one side of an opening, or across one corner
MIN_REMNANT = 1.0  #: mm of wall beside an opening, so that one that just reaches across fails
ROOT_HALF = math.sqrt(0.5)


@clause
def mesh_stress(section: WallSection) -> Lanes:
    """ft of the wall's own bars, short-term."""
    return steel_of(section.steel, section.mesh.db).short


@clause
def _least_ratio(frame: Frame, section: WallSection) -> Lanes:
    """ps, by the route along each of the group's walls."""
    least = broadcast(0.0)
    for wall in section.walls:
        route = section.structural * frame.routes[wall.axis]
        least = larger(least, storeys.min_wall_ratio(route))
    return least


@clause
def seismic_shear(forces: WallForces) -> Lanes:
    """QE, for design."""
    return forces.factor.value * larger(abs(forces.Q[LATERAL + X]), abs(forces.Q[LATERAL + Y]))


@clause
def hanging_capacity(section: WallSection) -> Lanes:
    """The floor load that the vertical bars can hang, for unit length, long-term."""
    return section.layers * section.mesh.area * steel_of(section.steel, section.mesh.db).long


@clause
def _design_shear(frame: Frame, wall: Wall) -> tuple[Lanes, Lanes]:
    """QD = QL + n·QE over all analyses, and its tag."""
    most, tag = broadcast(0.0), broadcast(wall.tag)
    for forces in wall.forces:
        lateral = storeys.wall_shear_factor(frame.routes[wall.axis]) * seismic_shear(forces)
        shear = abs(forces.Q[GRAVITY]) + lateral
        most, tag = (
            larger(most, shear),
            where(shear > most, wall.tag + forces.case + EITHER_WAY, tag),
        )
    return most, tag


@clause
def _shear_capacity(frame: Frame, wall: Wall, ps: Lanes) -> Lanes:
    """Short-term: r·max(Q1, Q2)."""
    section, sides = wall.section, broadcast(0.0)
    for column in wall.columns:
        group, wft = (
            column.section,
            column_strength.hoop_stress(column.section, column.section.bars),
        )
        d = group.side[wall.axis] - column_strength.bar_depth(group, group.bars, wall.axis)
        pw, fs = hoop_ratio(group, wall.axis), group.concrete.fs[SHORT]
        sides += walls.column_share(group.side[1 - wall.axis], d, fs, wft, pw)
    uncracked = walls.uncracked_shear(section.t, wall.length, section.concrete.fs[SHORT])
    cracked = walls.cracked_shear(ps, section.t, wall.clear_length, mesh_stress(section), sides)
    return wall.strength_reduction * larger(uncracked, cracked)


@clause
def choose_mesh(frame: Frame, section: WallSection) -> None:
    """The lightest that passes; or else the heaviest. It runs both ways."""
    section.layers = where(section.t >= DESIGNED_TWO_LAYERS, 2.0, 1.0)
    least, searching = _least_ratio(frame, section), section.t > 0
    for mesh in frame.catalogue.meshes:
        copy_mesh(mesh, section.mesh, searching)
        ps = section.layers * mesh.area / section.t
        holds = ps >= larger(least, section.min_ratio)
        holds &= section.hung.value <= frame.settings.ratio * hanging_capacity(section)
        if section.structural and any_lane(searching & holds):
            for wall in section.walls:
                capacity = frame.settings.ratio * _shear_capacity(frame, wall, ps)
                holds &= _design_shear(frame, wall)[0] <= capacity
        searching &= lane_not(holds)
        if not any_lane(searching):
            return


@clause
def _opening_tensions(frame: Frame, wall: Wall, shear: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """What the added bars must carry beside, over, and at the corners of the openings."""
    section, height = wall.section, wall.storey.floor_height
    mesh = section.layers * section.mesh.area * mesh_stress(section)
    stacked = len(wall.above) + len(wall.below) > 0
    jamb = walls.jamb_tension(shear, wall.h0, wall.length - wall.l0, mesh, wall.openings)
    lintel = walls.lintel_tension(
        shear, wall.l0, height / wall.length, height - wall.h0, mesh, stacked
    )
    near = 2 * ROOT_HALF * walls.OPENING_REACH * mesh
    corner = walls.corner_tension(shear, wall.l0, wall.h0, wall.length) - near
    return larger(jamb, 0.0), larger(lintel, 0.0), larger(corner, 0.0)


@clause
def _choose_trimming(frame: Frame, section: WallSection) -> None:
    """The smallest size of which few enough do: straight bars first, then diagonal ones."""
    jamb, lintel, corner, trimming = (
        broadcast(0.0),
        broadcast(0.0),
        broadcast(0.0),
        section.trimming,
    )
    for wall in section.walls:
        if wall.openings:
            needs = _opening_tensions(frame, wall, _design_shear(frame, wall)[0])
            jamb, lintel = larger(jamb, needs[0]), larger(lintel, needs[1])
            corner = larger(corner, needs[2])
    searching = section.t > 0
    for bar in frame.catalogue.trimmers:
        per_bar = 1 / (bar.area * steel_of(section.steel, bar.db).short * frame.settings.ratio)
        vertical = smaller(larger(whole(jamb * per_bar), section.layers), MAX_TRIMMERS)
        horizontal = smaller(larger(whole(lintel * per_bar), section.layers), MAX_TRIMMERS)
        left = larger(jamb * per_bar - vertical, lintel * per_bar - horizontal) / ROOT_HALF
        left = larger(left, corner * per_bar - ROOT_HALF * (vertical + horizontal))
        diagonal = larger(whole(left), 0.0)
        copy_bar(bar, trimming.bar, searching)
        trimming.vertical = where(searching, vertical, trimming.vertical)
        trimming.horizontal = where(searching, horizontal, trimming.horizontal)
        trimming.diagonal = where(searching, smaller(diagonal, MAX_TRIMMERS), trimming.diagonal)
        searching &= diagonal > MAX_TRIMMERS


@clause
def _check_bending(wall: Wall) -> None:
    """The overturning moment is a couple in the boundary columns, whose bars carry the tension."""
    for column in wall.columns:
        group, concrete = column.section, column.section.concrete
        ag = column_strength.bar_total(group.bars.count[X], group.bars.count[Y]) * group.bar.area
        ft = group.ft[SHORT]
        most = columns.max_compression(group.area, ag, concrete.n, concrete.fc[SHORT], ft)
        for forces in column.forces:
            N, couple = forces.N[GRAVITY], forces.factor.value * abs(forces.N[LATERAL + wall.axis])
            reserve, tag = smaller(ag * ft + N, most - N), wall.tag + forces.case + EITHER_WAY
            record_ratio(wall.section.bending, couple * wall.length, reserve * wall.length, tag)


@clause
def frame_shear(storey: FrameStorey, axis: int, index: int) -> Lanes:
    """Of one storey of a plane frame, under the lateral case along it in one analysis."""
    shear = broadcast(0.0)
    for column in storey.columns:
        shear += column.forces[index].Q[axis][LATERAL + axis]
    for wall in storey.walls:
        shear += wall.forces[index].Q[LATERAL + axis]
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
def _check_transfer(frame: Frame, wall: Wall, transfer: Transfer) -> None:
    """What a frame carries above the floor and not below it passes through the slab, in shear."""
    length, area = slab_section(transfer)
    capacity = area * transfer.girders[0].section.concrete.fs[SHORT] / length
    n = storeys.wall_shear_factor(frame.routes[wall.axis])
    for index in range(len(wall.forces)):
        forces = wall.forces[index]
        above = frame_shear(transfer.above, wall.axis, index)
        passed = abs(above - frame_shear(transfer.below, wall.axis, index))
        demand, tag = n * forces.factor.value * passed / length, wall.tag + forces.case + EITHER_WAY
        record_ratio_where(demand > 0, wall.section.transfer[SHORT], demand, capacity, tag)


@clause
def _check_opening_size(wall: Wall) -> None:
    """An opening must lie between the girders. One that reaches from side to side of a shear
    wall's panel splits it, so that it is not one wall (平19国交告594 第1 三).
    """
    section, tag = wall.section, broadcast(wall.tag)
    left = MIN_REMNANT * section.structural
    record_ratio(section.opening_size, broadcast(wall.h0), wall.clear_height - left, tag)
    if section.structural:
        record_ratio(section.opening_size, broadcast(wall.l0), wall.clear_length - left, tag)


@clause
def bar_outers(section: WallSection) -> tuple[Lanes, Lanes]:
    """The outer diameter of the thickest straight bar, and of a diagonal bar or else 0."""
    outer, diagonal, trimming = section.mesh.outer, broadcast(0.0), section.trimming
    for wall in section.walls:
        if wall.openings and section.structural:
            outer = larger(outer, trimming.bar.outer)
            diagonal = where(trimming.diagonal > 0, trimming.bar.outer, 0.0)
    return outer, diagonal


@clause
def _check_fit(section: WallSection) -> None:
    outer, diagonal = bar_outers(section)
    needed = walls.thickness_for_bars(section.cover, section.layers, outer, diagonal)
    record_ratio(section.fit, needed, section.t, section.tag)


@clause
def _check_wall(frame: Frame, wall: Wall, ps: Lanes) -> None:
    section, trimming = wall.section, wall.section.trimming
    shear, tag = _design_shear(frame, wall)
    record_ratio(section.shear[SHORT], shear, _shear_capacity(frame, wall, ps), tag)
    uncracked = walls.uncracked_shear(section.t, wall.length, section.concrete.fs[LONG])
    for forces in wall.forces:
        if forces.long_term:
            capacity = wall.strength_reduction * uncracked
            record_ratio(
                section.shear[LONG], abs(forces.Q[GRAVITY]), capacity, wall.tag + forces.case
            )
    record_ratio(section.thickness, walls.min_thickness(wall.clear_height), section.t, wall.tag)
    _check_bending(wall)
    for transfer in wall.transfer:
        _check_transfer(frame, wall, transfer)
    if wall.openings:
        jamb, lintel, corner = _opening_tensions(frame, wall, shear)
        bar, tag = (
            trimming.bar.area * steel_of(section.steel, trimming.bar.db).short,
            broadcast(wall.tag + TERM_CASES + SHORT),
        )
        slanted, straight = ROOT_HALF * trimming.diagonal, trimming.vertical + trimming.horizontal
        record_ratio(section.opening, jamb, bar * (trimming.vertical + slanted), tag)
        record_ratio(section.opening, lintel, bar * (trimming.horizontal + slanted), tag)
        record_ratio(section.opening, corner, bar * (trimming.diagonal + ROOT_HALF * straight), tag)


@stage
def design_walls(frame: Frame) -> None:
    """Slit and non-structural walls get minimum steel, and no check on strength."""
    for section in frame.wall_sections:
        if not section.mesh.given:
            choose_mesh(frame, section)
        if section.structural:
            if not section.trimming.given:
                _choose_trimming(frame, section)
            ps = section.layers * section.mesh.area / section.t
            for wall in section.walls:
                _check_wall(frame, wall, ps)
            record_ratio(section.least_steel, _least_ratio(frame, section), ps, section.tag)
            record_ratio(section.pitch, section.mesh.pitch, broadcast(walls.MAX_PITCH), section.tag)
            layers = where(section.t >= walls.TWO_LAYERS, 2.0, 1.0)
            record_ratio(section.two_layers, layers, section.layers, section.tag)
            hung = section.hung
            record_ratio_where(
                hung.value > 0,
                section.transfer[LONG],
                hung.value,
                hanging_capacity(section),
                hung.tag,
            )
        _check_fit(section)
        for wall in section.walls:
            if wall.openings:
                _check_opening_size(wall)
