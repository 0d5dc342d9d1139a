"""Basement walls under earth and water pressure, as vertical strips between the girders."""

from kernels.checks.verdict import member_limit
from kernels.constants import LONG, LONG_CASE
from kernels.records.checks import record_ratio, source
from kernels.records.foundations import RetainingPanel, RetainingWalls, Substructure
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Mesh
from kernels.records.sections import WallSection
from kernels.rules import girders, soil
from kernels.rules.bars import SOIL_COVER
from kernels.rules.shear import concrete_shear
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, any_lane, broadcast, copy_where, lane_not, larger, where


@clause
def effective_depth(section: WallSection, mesh: Mesh) -> Lanes:
    """The vertical bars lie inside the horizontal ones. A single layer lies in the middle."""
    outer_layer = section.t - max(section.cover, SOIL_COVER) - 1.5 * mesh.outer
    return where(section.mesh_layers > 1, outer_layer, 0.5 * (section.t - mesh.outer))


@clause
def head_pressure(panel: RetainingPanel) -> Lanes:
    """At the soffit of the girder above."""
    wall = panel.wall
    return panel.bottom + (panel.top - panel.bottom) * wall.clear_height / wall.floor_height


@clause
def _moment(panel: RetainingPanel) -> Lanes:
    return soil.wall_moment(head_pressure(panel), panel.bottom, panel.wall.clear_height)


@clause
def _allowable_moment(section: WallSection, mesh: Mesh) -> Lanes:
    d, concrete = effective_depth(section, mesh), section.concrete
    modulus = girders.cracked_modulus(1.0, d, mesh.area, 0.0, 0.0, concrete.n)
    ft = steel_of(section.steel, mesh.db).long
    return girders.allowable_moment(mesh.area, ft, d, modulus, concrete.fc[LONG])


@clause
def _raise_mesh(frame: Frame, group: RetainingWalls) -> None:
    """To the lightest that also holds the soil, with no less steel and no wider a pitch."""
    section, M = group.section, broadcast(0.0)
    for panel in group.panels:
        M = larger(M, _moment(panel) / member_limit(frame))
    area, pitch = section.mesh.area, section.mesh.pitch
    searching = _allowable_moment(section, section.mesh) < M
    for mesh in frame.catalogue.meshes:
        if not any_lane(searching):
            return
        allowed = (mesh.area >= area) & (mesh.pitch <= pitch)
        allowed &= mesh.pitch >= frame.practice.wall_pitch
        copy_where(mesh, section.mesh, searching & allowed)
        searching &= lane_not(allowed & (_allowable_moment(section, mesh) >= M))


@stage
def design_basement_walls(substructure: Substructure) -> None:
    """After their bars are chosen for the forces in their plane, and before those are rated."""
    for group in substructure.walls:
        section = group.section
        if not section.mesh.given:
            _raise_mesh(substructure.frame, group)
        MA = _allowable_moment(section, section.mesh)
        d = effective_depth(section, section.mesh)
        QA = concrete_shear(1.0, d, section.concrete.fs[LONG])
        for index, panel in enumerate(group.panels):
            found = source(at=panel.wall.at, case=LONG_CASE, member=index)
            Q = soil.wall_shear(head_pressure(panel), panel.bottom, panel.wall.clear_height)
            record_ratio(group.bending, _moment(panel), MA, found)
            record_ratio(group.shear, 1e3 * Q, 1e3 * QA, found)
