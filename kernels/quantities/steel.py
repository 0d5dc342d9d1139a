"""Each group's bars, lot by lot, with their splices."""

from kernels.checks import beam_strength
from kernels.checks.footings import plan_of
from kernels.constants import BOTTOM, FACES, TINY, TOP, WAYS, X, Y
from kernels.records.frame import Frame
from kernels.records.grades import add_mass, anchorage_of, lap_of
from kernels.records.materials import Mesh, Steel
from kernels.records.sections import (
    BeamSection,
    ColumnSection,
    FootingSection,
    SlabSection,
    WallSection,
)
from kernels.records.take_off import ADDED_LOT, BOTTOM_LOT, MAIN_LOT, TIE_LOT, Lot, Prices
from kernels.rules import quantities as rules
from kernels.rules import take_off
from kernels.rules.bars import STEEL_DENSITY
from kernels.rules.columns import bar_total
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, any_lane, broadcast, larger, where


@clause
def _fill(lot: Lot, grades: list[Steel], db: Lanes, mass: Lanes) -> None:
    lot.db = db
    lot.mass = mass
    lot.premium = add_mass(grades, db, mass)


@clause
def _count_splices(lot: Lot, splices: Lanes, lap: Lanes) -> None:
    lot.laps = where(lap > 0, splices, 0.0)
    lot.welds = where(lap > 0, 0.0, splices)


@clause
def _bottom_mass(beam: BeamSection) -> Lanes:
    """Of bottom bars that differ in size from the top bars. Others go in one lot with those."""
    differ = beam.bar[TOP].db != beam.bar[BOTTOM].db
    if not any_lane(differ):
        return broadcast(0.0)
    top = beam_strength.face_mass(beam, beam.bars, TOP)
    bottom = beam_strength.face_mass(beam, beam.bars, BOTTOM)
    return where(differ, beam.bars.main_mass * bottom / (top + bottom + TINY), 0.0)


@clause
def _measure_beam(prices: Prices, beam: BeamSection) -> None:
    """The plain measure prices all main bars as the top bars, and side bars as the stirrups."""
    bars, lots = beam.bars, beam.take_off.lots
    bottom = _bottom_mass(beam)
    _fill(lots[MAIN_LOT], beam.steel, beam.bar[TOP].db, bars.main_mass - bottom)
    _fill(lots[BOTTOM_LOT], beam.steel, beam.bar[BOTTOM if prices.estimate else TOP].db, bottom)
    lots[BOTTOM_LOT].db = beam.bar[BOTTOM].db
    for face in range(FACES):
        splices = beam_strength.through_bars(bars, face) * beam.splices
        _count_splices(
            lots[MAIN_LOT if face == TOP else BOTTOM_LOT], splices, beam.take_off.lap[face]
        )
    if beam.unreinforced_web:
        return
    side_bar = beam_strength.SIDE_BAR
    side_mass = beam_strength.side_bar_mass(beam)
    _fill(lots[TIE_LOT], beam.tie_steel, bars.tie.db, bars.tie_mass - side_mass)
    graded_as = bars.tie.db
    if prices.estimate:
        cross_ties = take_off.cross_tie_length(beam.b, beam.D, beam.length, beam.spans)
        side_mass += 1e-3 * cross_ties * side_bar.kg_per_m
        graded_as = broadcast(float(side_bar.db))
    _fill(lots[ADDED_LOT], beam.tie_steel, graded_as, side_mass)
    lots[ADDED_LOT].db = side_bar.db


@clause
def _measure_column(column: ColumnSection) -> None:
    bars, lots = column.bars, column.take_off.lots
    _fill(lots[MAIN_LOT], column.steel, column.bar.db, bars.main_mass)
    _fill(lots[TIE_LOT], column.tie_steel, bars.tie.db, bars.tie_mass)
    splices = bar_total(bars.count[X], bars.count[Y]) * column.take_off.column_splices
    _count_splices(lots[MAIN_LOT], splices, column.take_off.lap[MAIN_LOT])


@clause
def _length_in_area(mesh: Mesh) -> Lanes:
    """The length of a mesh's bars in unit area. A bound leaves a wall's mesh blank."""
    return 1 / larger(mesh.pitch, 1.0)


@clause
def _measure_slab(prices: Prices, slab: SlabSection) -> None:
    for way in range(WAYS):
        for face in range(FACES):
            mesh, lot = slab.meshes[way][face], slab.take_off.lots[FACES * way + face]
            allowance, spacing = broadcast(rules.MESH_ALLOWANCE), broadcast(rules.MESH_SPLICES)
            if prices.estimate:
                lap = lap_of(prices, slab.concrete, slab.steel, mesh.db)
                anchorage = anchorage_of(prices, slab.concrete, slab.steel, mesh.db)
                spacing = take_off.splice_spacing(mesh.db)
                allowance = rules.slab_allowance(lap, anchorage, spacing)
            _fill(lot, slab.steel, mesh.db, mesh.area * slab.area * STEEL_DENSITY * allowance)
            lot.laps = slab.area * _length_in_area(mesh) / spacing


@clause
def _measure_wall_meshes(prices: Prices, section: WallSection) -> None:
    mesh, lot = section.mesh, section.take_off.lots[MAIN_LOT]
    lap = lap_of(prices, section.concrete, section.steel, mesh.db)
    if section.structural:
        lap = larger(lap, take_off.SHEAR_WALL_LAP * mesh.db)
    anchorage = anchorage_of(prices, section.concrete, section.steel, mesh.db)
    spacing = take_off.splice_spacing(mesh.db)
    covered, spliced = broadcast(0.0), broadcast(0.0)  # over both ways of one layer
    for wall in section.walls:
        if prices.estimate:
            length, height = larger(wall.clear_length, 1.0), larger(wall.clear_height, 1.0)
            horizontal = rules.wall_allowance(lap, anchorage, spacing, length)
            vertical = rules.wall_allowance(lap, anchorage, height, height)
            covered += wall.area * (horizontal + vertical)
            spliced += wall.area * (1 / spacing + 1 / height)
        else:
            covered += 2 * wall.area * rules.MESH_ALLOWANCE
            spliced += 2 * wall.area / rules.MESH_SPLICES
    _fill(lot, section.steel, mesh.db, section.mesh_layers * mesh.area * covered * STEEL_DENSITY)
    lot.laps = section.mesh_layers * _length_in_area(mesh) * spliced


@clause
def _measure_trimming(prices: Prices, section: WallSection) -> None:
    trimming, bar = section.trimming, section.trimming.bar
    anchorage = anchorage_of(prices, section.concrete, section.steel, bar.db)
    length = broadcast(0.0)
    for wall in section.walls:
        if wall.openings:
            length += rules.trimming_length(
                trimming.vertical,
                trimming.horizontal,
                trimming.diagonal,
                anchorage,
                wall.h0,
                wall.l0,
                wall.openings,
            )
    _fill(section.take_off.lots[ADDED_LOT], section.steel, bar.db, 1e-3 * length * bar.kg_per_m)


@clause
def _measure_footings(prices: Prices, footing: FootingSection) -> None:
    """With their pedestals, and with the concrete and formwork of both."""
    count, (B, L) = len(footing.nodes), plan_of(footing, footing.side)
    pedestal, lots = footing.pedestal, footing.take_off.lots
    post, length, bar, tie = pedestal.side, pedestal.length, pedestal.bar, pedestal.tie
    footing.take_off.volume = count * B * L * footing.t + post * post * length
    footing.take_off.formwork = count * 2 * (B + L) * footing.t + 4 * post * length
    mat = 0.5 * rules.footing_mat_mass(count, footing.count, L, footing.bar.kg_per_m)
    mat += 0.5 * rules.footing_mat_mass(count, footing.cross_count, B, footing.bar.kg_per_m)
    _fill(lots[MAIN_LOT], footing.steel, footing.bar.db, mat)
    anchorage = anchorage_of(prices, footing.concrete, footing.steel, bar.db)
    bar_length = rules.pedestal_bar_length(pedestal.count, anchorage, length, pedestal.standing)
    _fill(lots[ADDED_LOT], footing.steel, bar.db, 1e-3 * bar_length * bar.kg_per_m)
    hoops = rules.pedestal_hoop_mass(pedestal.legs, post, tie.kg_per_m, length, pedestal.pitch)
    _fill(lots[TIE_LOT], pedestal.tie_steel, tie.db, hoops)


@stage
def measure_steel(frame: Frame) -> None:
    """All bars; and the concrete and formwork of footings and pedestals, which are designed."""
    prices = frame.prices
    for steel in frame.steels:
        steel.mass = 0.0
    for beam in frame.beam_sections:
        _measure_beam(prices, beam)
    for column in frame.column_sections:
        _measure_column(column)
    for slab in frame.slab_sections:
        _measure_slab(prices, slab)
    for wall in frame.wall_sections:
        _measure_wall_meshes(prices, wall)
        if wall.structural or wall.cast:
            _measure_trimming(prices, wall)
    for footing in frame.footing_sections:
        _measure_footings(prices, footing)
