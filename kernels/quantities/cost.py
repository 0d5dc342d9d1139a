"""The totals of the take-off, with their cost and CO2."""

from kernels.constants import CO2, CONCRETE, COST, FORMWORK, REBAR
from kernels.quantities.earthwork import measure_earthwork
from kernels.records.frame import Frame
from kernels.records.materials import Concrete
from kernels.records.take_off import BOTTOM_LOT, MAIN_LOT, Earthwork, Lot, Prices, TakeOff
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, take


@clause
def _add_group(frame: Frame, concrete: Concrete, take_off: TakeOff) -> None:
    concrete.volume += take_off.volume
    frame.formwork += take_off.formwork


@clause
def _add_up_groups(frame: Frame) -> None:
    frame.formwork = 0.0
    for level in frame.levels:
        level.concrete.volume = 0.0
    for column in frame.column_sections:
        _add_group(frame, column.concrete, column.take_off)
    for beam in frame.beam_sections:
        _add_group(frame, beam.concrete, beam.take_off)
    for slab in frame.slab_sections:
        _add_group(frame, slab.concrete, slab.take_off)
    for wall in frame.wall_sections:
        _add_group(frame, wall.concrete, wall.take_off)
    for footing in frame.footing_sections:
        _add_group(frame, footing.concrete, footing.take_off)
    for plate in frame.plate_sections:
        _add_group(frame, plate.concrete, plate.take_off)


@clause
def _weld_cost(prices: Prices, lot: Lot) -> Lanes:
    return lot.welds * take(prices.gas_weld, lot.db)


@clause
def _earthwork_cost(earthwork: Earthwork) -> Lanes:
    backfill = earthwork.excavation - earthwork.disposal
    soil = earthwork.excavation * earthwork.excavation_price
    soil += backfill * earthwork.backfill_price + earthwork.disposal * earthwork.disposal_price
    return 1e-9 * soil + 1e-6 * earthwork.blinding * earthwork.blinding_price


@stage
def price(frame: Frame) -> None:
    prices = frame.prices
    _add_up_groups(frame)
    concrete = broadcast(0.0)
    rebar = broadcast(0.0)
    formwork = 1e-6 * frame.formwork
    cost = formwork * prices.formwork
    for level in frame.levels:
        volume = 1e-9 * level.concrete.volume
        concrete += volume
        cost += volume * (prices.concrete + level.concrete.premium)
    for steel in frame.steels:
        mass = 1e-3 * steel.mass
        rebar += mass
        cost += mass * (prices.rebar + steel.premium)
    for column in frame.column_sections:
        cost += _weld_cost(prices, column.take_off.lots[MAIN_LOT])
    for beam in frame.beam_sections:
        cost += _weld_cost(prices, beam.take_off.lots[MAIN_LOT])
        cost += _weld_cost(prices, beam.take_off.lots[BOTTOM_LOT])
    if prices.earthwork.measured:
        measure_earthwork(frame)
        cost += _earthwork_cost(prices.earthwork)
    figures = frame.figures
    figures[CONCRETE] = concrete
    figures[REBAR] = rebar
    figures[FORMWORK] = formwork
    figures[COST] = cost * (1 + prices.allowance)
    embodied = concrete * prices.concrete_co2 + rebar * prices.rebar_co2
    figures[CO2] = embodied + formwork * prices.formwork_co2
