"""Rates bearing walls, and measures their end bars."""

from kernels.checks.walls import check_mesh, check_transfer, steel_ratio
from kernels.constants import TINY
from kernels.records.checks import record_ratio, source
from kernels.records.frame import Frame
from kernels.records.grades import add_mass, anchorage_of, lap_of
from kernels.records.sections import WallSection
from kernels.records.take_off import ADDED_LOT
from kernels.records.wall_type import BearingWalls, Pier
from kernels.rules import walls
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import broadcast, larger
from kernels.wall_type import strength


@clause
def _check_pier(group: BearingWalls, pier: Pier, member: int) -> None:
    ps = steel_ratio(group.section)
    for forces in pier.forces:
        for index in range(strength.combinations(forces)):
            acting = strength.combination(pier, forces, index)
            found = source(at=pier.at, case=forces.case + index, member=member)
            QA = strength.allowable_shear(pier, acting, ps)
            record_ratio(group.shear[acting.term], strength.design_shear(acting), QA, found)
            MA = strength.allowable_moment(pier, group.end_bars, acting)
            record_ratio(group.bending[acting.term], acting.M + TINY, MA, found)


@clause
def _check_fit(section: WallSection) -> None:
    outer = section.mesh.outer
    needed = walls.thickness_for_bars(section.cover, section.mesh_layers, outer, broadcast(0.0))
    record_ratio(section.bar_fit, needed, section.t, source())


@clause
def _check_group(frame: Frame, group: BearingWalls) -> None:
    section, ends = group.section, group.end_bars
    for member, pier in enumerate(group.piers):
        _check_pier(group, pier, member)
        for panel in pier.panels:
            least = larger(broadcast(panel.floor_height / group.slenderness), group.t0)
            record_ratio(group.thickness, least, section.t, source(at=panel.at))
            for transfer in panel.transfer:
                check_transfer(frame, panel, transfer)
    record_ratio(group.min_steel, broadcast(group.min_ps), steel_ratio(section), source())
    at = ends.count * ends.bar.area
    record_ratio(group.end_steel, broadcast(group.min_end_steel), at, source())
    record_ratio(group.end_fit, strength.end_width(frame, group, ends), section.t, source())
    check_mesh(section)
    _check_fit(section)


@stage
def check_bearing_walls(frame: Frame) -> None:
    for group in frame.wall_type[0].groups:
        _check_group(frame, group)
    for section in frame.wall_type[0].others:
        _check_fit(section)


@stage
def measure_end_bars(frame: Frame) -> None:
    """After `measure_steel`. Each has a lap in its storey; on no wall, an anchorage too."""
    for group in frame.wall_type[0].groups:
        section, ends = group.section, group.end_bars
        lap = lap_of(frame.prices, section.concrete, section.steel, ends.bar.db)
        anchorage = anchorage_of(frame.prices, section.concrete, section.steel, ends.bar.db)
        length = broadcast(0.0)
        for pier in group.piers:
            for panel in (pier.panels[0], pier.panels[len(pier.panels) - 1]):
                length += panel.floor_height + lap + (len(panel.below) == 0) * anchorage
        lot = section.take_off.lots[ADDED_LOT]
        lot.db = ends.bar.db
        lot.mass = 1e-3 * ends.count * length * ends.bar.kg_per_m
        lot.premium = add_mass(section.steel, lot.db, lot.mass)
        lot.laps = 2 * len(group.piers) * ends.count
