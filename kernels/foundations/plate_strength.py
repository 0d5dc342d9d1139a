"""What the plates of combined footings, strips and rafts must resist, and their rating.

Forces are for unit width. The design pressure is a group's largest, less the plate's own weight.
"""

import math
from typing import NamedTuple

from kernels.checks.subsoil import allowable_bearing
from kernels.constants import BOTTOM, END, LONG_WAY, SHORT, SHORT_WAY, START, TERMS, WAYS, X, Y
from kernels.records import branches
from kernels.records.checks import record_ratio, record_ratio_where, source, source_of
from kernels.records.foundations import Substructure
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.sections import FootingSection
from kernels.records.subsoil import COMBINED, RAFT, SpacedBars
from kernels.rules import bond, footings, girders, materials, slabs, soil
from kernels.rules.shear import concrete_shear
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller

BAR_ALLOWANCE = 42.0  #: from the cover to the inner layer of D25


class UnitActions(NamedTuple):
    """For unit pressure."""

    moment: Lanes
    shear: Lanes


@clause
def plan_of(section: FootingSection) -> tuple[Lanes, Lanes]:
    """B and L."""
    plate = section.plate[0]
    width = broadcast(plate.breadth) if plate.kind == RAFT else section.side
    length = plate.span + plate.overhang[START] + plate.overhang[END]
    return smaller(width, length), larger(width, length)


@clause
def depth_of(section: FootingSection) -> Lanes:
    return larger(section.plate[0].underside - section.plate[0].ground, 0.0)


@clause
def floor_depth(section: FootingSection) -> float:
    """Where the soil that holds the ground down begins. Round a raft, that is at the surface."""
    plate = section.plate[0]
    return 0.0 if plate.kind == RAFT else max(-plate.ground, 0.0)


@clause
def plate_bearing(frame: Frame, section: FootingSection, term: int) -> Lanes:
    B, L = plan_of(section)
    return allowable_bearing(frame, B, L, depth_of(section), floor_depth(section), term)


@clause
def gross_pressure(section: FootingSection, term: int) -> Lanes:
    """With the water's share, which the soil takes over when the water falls."""
    return section.plate[0].contact[term].value + section.plate[0].water


@clause
def net_pressure(section: FootingSection, term: int) -> Lanes:
    return larger(gross_pressure(section, term) - section.plate[0].weight, 0.0)


@routine
def unit_actions(section: FootingSection, way: int) -> UnitActions:
    """A raft's panels are fixed on four sides. Other plates are cantilevers from the girder's
    side, and from the faces of the end columns.
    """
    plate = section.plate[0]
    moment, shear = broadcast(0.0), broadcast(0.0)
    for panel in plate.panels:
        along_x = panel.spans[X] - 0.5 * (panel.edges[X][START].value + panel.edges[X][END].value)
        along_y = panel.spans[Y] - 0.5 * (panel.edges[Y][START].value + panel.edges[Y][END].value)
        lx, ly = smaller(along_x, along_y), larger(along_x, along_y)
        moments = slabs.fixed_slab_moments(broadcast(1.0), slabs.short_way_share(lx, ly), lx)
        moment = larger(moment, moments.short_edge if way == SHORT_WAY else moments.long_edge)
        shear = larger(shear, 0.5 * lx)
    if plate.kind == RAFT:
        return UnitActions(moment, shear)
    if way == SHORT_WAY:
        shear = larger(0.5 * (section.side - plate.stem), 0.0)
    elif plate.kind == COMBINED:
        for end in (START, END):
            shear = larger(shear, plate.overhang[end] - 0.5 * plate.column[end])
    return UnitActions(0.5 * shear * shear, shear)


@clause
def effective_depth(section: FootingSection) -> Lanes:
    """To the inner layer, both ways."""
    bars = section.plate[0].bars
    given = 1.5 * larger(bars[SHORT_WAY].bar.outer, bars[LONG_WAY].bar.outer) * section.bars_given
    return section.t - section.cover - larger(given, BAR_ALLOWANCE)


@clause
def bar_capacities(section: FootingSection, bars: SpacedBars, term: int) -> tuple[Lanes, Lanes]:
    """The moment, and the shear by bond."""
    bar, d = bars.bar, effective_depth(section)
    ft = materials.allowable_tension(steel_of(section.steel, bar.db), bar.db, term == SHORT)
    area = bar.area / bars.pitch
    modulus = girders.cracked_modulus(1.0, d, area, 0.0, 0.0, section.concrete.n)
    moment = girders.allowable_moment(area, ft, d, modulus, section.concrete.fc[term])
    fa = section.concrete.fa[term][BOTTOM]
    return moment, bond.flexural_bond_shear(fa, bar.perimeter / bars.pitch, d)


@clause
def min_steel(section: FootingSection) -> Lanes:
    """In one layer, each way."""
    return 0.5 * slabs.MIN_STEEL * section.t


@clause
def punching(section: FootingSection, end: int, term: int) -> tuple[Lanes, Lanes]:
    """The load beyond an end column's inner face, and what three of its sides allow."""
    plate, d = section.plate[0], effective_depth(section)
    a = plate.column[end]
    area = section.side * (plate.overhang[end] + 0.5 * a) - (a + d) * a
    perimeter = 3 * a + 0.5 * math.pi * d
    capacity = 1.5 * concrete_shear(perimeter, d, section.concrete.fs[term])
    return net_pressure(section, term) * larger(area, 0.0), capacity


@clause
def _check_way(section: FootingSection, way: int, term: int) -> None:
    plate, acting = section.plate[0], unit_actions(section, way)
    w, origin = net_pressure(section, term), plate.contact[term].origin
    found = source(at=origin.at, case=origin.case, member=way)
    MA, by_bond = bar_capacities(section, plate.bars[way], term)
    QA = concrete_shear(1.0, effective_depth(section), section.concrete.fs[term])
    loaded = acting.shear > 0
    record_ratio_where(loaded, section.bending[term], 1e3 * w * acting.moment, 1e3 * MA, found)
    record_ratio_where(loaded, section.shear[term], 1e3 * w * acting.shear, 1e3 * QA, found)
    if plate.kind != RAFT:
        record_ratio_where(loaded, section.bond[term], 1e3 * w * acting.shear, 1e3 * by_bond, found)


@clause
def _check_pitch(section: FootingSection, bars: SpacedBars) -> None:
    widest = smaller(bars.bar.area / min_steel(section), footings.MAX_PITCH)
    closest = broadcast(footings.MIN_PITCH)
    record_ratio(section.bar_pitch, bars.pitch, widest, source(branch=branches.TOO_WIDE))
    found = source(branch=branches.TOO_CLOSE)
    record_ratio_where(bars.pitch < closest, section.bar_pitch, closest, bars.pitch, found)


@stage
def check_plates(substructure: Substructure) -> None:
    """Moments and shears are rated for one metre."""
    frame = substructure.frame
    for section in frame.plate_sections:
        plate = section.plate[0]
        for term in range(TERMS):
            found = source_of(plate.contact[term])
            qa = plate_bearing(frame, section, term)
            record_ratio(section.bearing[term], gross_pressure(section, term), qa, found)
            for way in range(WAYS):
                _check_way(section, way, term)
            for end in range(2 if plate.kind == COMBINED else 0):
                load, capacity = punching(section, end, term)
                record_ratio(section.punching[term], load, capacity, found)
        limit = broadcast(soil.MAX_LIFTED)
        record_ratio(plate.lift_off, plate.lifted.value, limit, source_of(plate.lifted))
        for bars in plate.bars:
            _check_pitch(section, bars)
