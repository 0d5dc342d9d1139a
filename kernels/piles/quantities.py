"""The take-off of piles and caps. It only ever adds to the frame's, as the search's bounds need."""

import math

from kernels.analysis.geometry import stub
from kernels.constants import CO2, CONCRETE, COST, FORMWORK, LONG, SHORT, X, Y
from kernels.piles.caps import bar_count
from kernels.piles.ground import tip_depth
from kernels.records.grades import add_mass
from kernels.records.materials import Bar, Steel
from kernels.records.members import Node
from kernels.records.piles import Piles, PileSection, Piling
from kernels.records.take_off import ADDED_LOT, BOTTOM_LOT, MAIN_LOT, TIE_LOT, Lot
from kernels.rules import pile_sections as rules
from kernels.rules.earthwork import BED, BED_MARGIN, margin
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, floor, larger, smaller, where

CAP_HOOK = 20.0  #: bar diameters that each end of a cap's bars turns up
HOOP_LAP = 10.0  #: bar diameters of a hoop's welded lap


@clause
def _fill(lot: Lot, grades: list[Steel], bar: Bar, length: Lanes) -> None:
    lot.db = bar.db
    lot.mass = 1e-3 * length * bar.kg_per_m
    lot.premium = add_mass(grades, bar.db, lot.mass)


@clause
def _measure_cages(section: PileSection, number: Lanes) -> None:
    chosen, lots = section.piles, section.take_off.lots
    body, head, shaft = chosen.body, section.head_length, chosen.length - section.head_length
    upper, lower = section.bars[rules.HEAD], section.bars[rules.SHAFT]
    laps = upper * floor(head / rules.CAGE) + lower * floor(shaft / rules.CAGE + 1 - 1e-9)
    length = upper * (head + rules.EMBEDMENT + rules.ANCHORAGE * body.bar.db) + lower * shaft
    _fill(
        lots[MAIN_LOT], section.steel, body.bar, number * (length + laps * rules.LAP * body.bar.db)
    )
    lots[MAIN_LOT].laps = number * laps
    hoops = head / body.pitch + shaft / larger(body.pitch, rules.SHAFT_HOOP_PITCH) + 1
    round_once = math.pi * (body.D - 2 * rules.COVER) + HOOP_LAP * body.hoop.db
    _fill(lots[TIE_LOT], section.tie_steel, body.hoop, number * hoops * round_once)


@clause
def _measure_cap_bars(section: PileSection) -> None:
    """A cap that spans between piles in tension has its mat at the top as well."""
    chosen, lots, caps = section.piles, section.take_off.lots, len(section.nodes)
    mat, basket = broadcast(0.0), broadcast(0.0)
    for axis in (X, Y):
        each = chosen.cap[axis] + 2 * CAP_HOOK * section.cap_bar.db
        mat += bar_count(chosen, axis, section.cap_pitch) * each
        over_and_down = chosen.cap[axis] + 2 * chosen.t
        basket += bar_count(chosen, axis, broadcast(rules.BASKET_PITCH)) * over_and_down
        basket += 2 * chosen.cap[axis] * floor(chosen.t / rules.BASKET_PITCH)
    pulled = section.pull[LONG].value + section.pull[SHORT].value > 0
    mats = where(pulled & (chosen.layout.count > 1), 2.0, 1.0)
    _fill(lots[BOTTOM_LOT], section.steel, section.cap_bar, caps * mats * mat)
    _fill(lots[ADDED_LOT], section.tie_steel, section.basket, caps * basket)


@clause
def _cap_volume(chosen: Piles, node: Node) -> Lanes:
    """Less what is measured with its column and its girders."""
    top, column = chosen.underside - chosen.t, node.above[0]
    whole = chosen.cap[X] * chosen.cap[Y] * chosen.t
    volume = whole - column.detail.area * larger(stub(node) - top, 0.0)
    for axis in (X, Y):
        beyond = 0.5 * larger(chosen.cap[axis] - column.detail.side[axis ^ column.turned], 0.0)
        for arm in node.joints[axis].girders:
            volume -= beyond * arm.detail.width * larger(arm.detail.D - top, 0.0)
    return larger(volume, 0.0)


@stage
def measure_piles(piling: Piling) -> None:
    """After the frame's bars, to which these are added."""
    for section in piling.sections:
        chosen, take_off = section.piles, section.take_off
        number = len(section.nodes) * chosen.layout.count
        take_off.formwork = len(section.nodes) * 2 * (chosen.cap[X] + chosen.cap[Y]) * chosen.t
        take_off.volume = 0.0
        for node in section.nodes:
            take_off.volume += _cap_volume(chosen, node)
        _measure_cap_bars(section)
        section.bored = number * chosen.body.D * tip_depth(section, chosen)
        if section.precast:
            section.precast_length[rules.HEAD] = number * section.head_length
            section.precast_length[rules.SHAFT] = number * (chosen.length - section.head_length)
        else:
            take_off.volume += number * chosen.body.area * (chosen.length + rules.EMBEDMENT)
            _measure_cages(section, number)


@clause
def _dig_caps(piling: Piling, section: PileSection) -> Lanes:
    """Add what the caps' pits are more than those of their columns. Returns its cost."""
    earthwork, chosen = piling.frame.prices.earthwork, section.piles
    dug, buried, blinding = broadcast(0.0), broadcast(0.0), broadcast(0.0)
    depth = larger(chosen.underside + BED - max(section.ground, 0.0), 0.0)
    beyond = 2 * margin(depth)
    for node in section.nodes:
        column = node.above[0].detail
        bare = larger(stub(node) + BED - max(section.ground, 0.0), 0.0)
        pit = (chosen.cap[X] + beyond) * (chosen.cap[Y] + beyond) * depth
        pit -= (column.side[X] + beyond) * (column.side[Y] + beyond) * bare
        bed = (chosen.cap[X] + 2 * BED_MARGIN) * (chosen.cap[Y] + 2 * BED_MARGIN) - column.area
        dug += larger(pit, 0.0)
        buried += smaller(_cap_volume(chosen, node) + BED * bed, larger(pit, 0.0))
        blinding += bed
    earthwork.excavation += dug
    earthwork.disposal += buried
    earthwork.blinding += blinding
    soil = dug * earthwork.excavation_price + (dug - buried) * earthwork.backfill_price
    soil += buried * earthwork.disposal_price
    return 1e-9 * soil + 1e-6 * blinding * earthwork.blinding_price


@stage
def price_piles(piling: Piling) -> None:
    """After the frame's price, which has their bars."""
    prices, figures = piling.frame.prices, piling.frame.figures
    for section in piling.sections:
        volume, formwork = 1e-9 * section.take_off.volume, 1e-6 * section.take_off.formwork
        cost = volume * (prices.concrete + section.concrete.premium) + formwork * prices.formwork
        cost += section.bored * piling.boring_price
        precast = broadcast(0.0)
        for zone, body in ((rules.HEAD, section.piles.body), (rules.SHAFT, section.shaft)):
            cost += section.precast_length[zone] * body.price
            precast += 1e-9 * section.precast_length[zone] * body.volume
        if prices.earthwork.measured:
            cost += _dig_caps(piling, section)
        figures[CONCRETE] += volume
        figures[FORMWORK] += formwork
        figures[COST] += cost * (1 + prices.allowance)
        figures[CO2] += (volume + precast) * prices.concrete_co2 + formwork * prices.formwork_co2
