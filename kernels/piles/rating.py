"""Rates piles and their caps, and the ground under a slender building that has none."""

import math

from kernels.constants import ROUTE_3, TERMS, X, Y
from kernels.piles import strength
from kernels.piles.caps import check_cap, least_thickness
from kernels.piles.ground import bearing_capacity, tip_depth, uplift_capacity
from kernels.records.checks import record_ratio, record_ratio_where, source, source_of
from kernels.records.piles import Liquefaction, PileBody, Piles, PileSection, Piling
from kernels.rules import pile_sections as rules
from kernels.rules import piles
from kernels.rules.liquefaction import LOW_PL
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, broadcast, larger, no_lanes, smaller, where

#: Office practice: how far a tip enters a bearing layer, and how far the tips' levels may differ.
TIP_EMBEDMENT, TIP_SPREAD = 1000.0, 1000.0


@clause
def spacing_ratio(section: PileSection, chosen: Piles) -> Lanes:
    worst = broadcast(0.0)
    for other in section.neighbours:
        beside = chosen.reach if other.section.index == section.index else other.section.piles.reach
        worst = larger(worst, (chosen.reach + beside) / other.distance)
    return worst


@clause
def has_diameter(piling: Piling, D: Lanes, apart: int, count: int) -> Mask:
    """Whether any of the first `count` groups has this diameter, but for the group `apart`."""
    found = no_lanes()
    for index in range(count):
        if index != apart:
            found |= piling.sections[index].piles.body.D == D
    return found


@routine
def diameter_count(piling: Piling) -> Lanes:
    count = broadcast(0.0)
    for index, section in enumerate(piling.sections):
        count += where(has_diameter(piling, section.piles.body.D, index, index), 0.0, 1.0)
    return count


@clause
def _check_ground(section: PileSection) -> None:
    chosen = section.piles
    for state in range(piles.STATES):
        bearing = section.bearing[state] if state < TERMS else section.ultimate_bearing
        uplift = section.uplift[state] if state < TERMS else section.ultimate_uplift
        pressed, pulled = section.N_max[state], section.pull[state]
        load, Ra = (
            strength.ground_load(section, chosen, state),
            bearing_capacity(section, chosen, state),
        )
        record_ratio_where(pressed.value != 0, bearing, load, Ra, source_of(pressed))
        pull, tRa = strength.tension(section, chosen, state), uplift_capacity(chosen, state)
        record_ratio_where(pull != 0, uplift, pull, tRa, source_of(pulled))


@routine
def _check_body(section: PileSection, body: PileBody, zone: int) -> None:
    """In the axial check, `branch` is 1 for tension and `member` is the zone."""
    chosen, bars = section.piles, section.bars[zone]
    for state in range(piles.STATES):
        pressed, pulled = section.N_max[state].origin, section.pull[state].origin
        applies, check = section.N_max[state].value != 0, section.axial[state]
        N = strength.compression(section, chosen, state)
        found = source(at=pressed.at, case=pressed.case, member=zone)
        record_ratio_where(
            applies, check, N, strength.compression_capacity(section, body, state), found
        )
        T = strength.tension(section, chosen, state)
        found = source(at=pulled.at, case=pulled.case, branch=1.0, member=zone)
        record_ratio_where(
            T != 0, check, T, strength.tension_capacity(section, body, bars, state), found
        )
    exists = (section.head_length < chosen.length) | (zone == rules.HEAD)
    Q = strength.zone_share(zone) * chosen.stiffness * section.sway.value
    MA = strength.allowable_moment(section, chosen, body, bars)
    QA = strength.allowable_shear(section, chosen, body)
    found = source_of(section.sway)
    record_ratio_where(exists, section.bending[zone], Q * chosen.lever, MA, found)
    record_ratio_where(exists, section.shear[zone], Q, QA, found)


@clause
def _check_detailing(section: PileSection) -> None:
    chosen = section.piles
    body, check = chosen.body, section.detailing
    record_ratio(check, rules.MIN_SLENDERNESS * body.D, chosen.length, source())
    record_ratio(check, chosen.length, section.max_slenderness * body.D, source())
    record_ratio(check, least_thickness(section, chosen), chosen.t, source())
    if not section.precast:
        for zone in range(rules.ZONES):
            bars = section.bars[zone]
            record_ratio(check, broadcast(rules.MIN_BARS), bars, source())
            record_ratio(check, rules.MIN_STEEL * body.area, bars * body.bar.area, source())
            record_ratio(check, bars, strength.most_bars(body), source())
        record_ratio(check, rules.MIN_HOOPS * body.D * body.pitch, 2 * body.hoop.area, source())


@clause
def _check_practice(piling: Piling) -> None:
    for check in piling.diameter_rule:
        record_ratio(check, diameter_count(piling), broadcast(piling.allowed_diameters), source())
    for check in piling.tip_rule:
        highest, lowest = broadcast(math.inf), broadcast(0.0)
        for section in piling.sections:
            tip, entered = tip_depth(section, section.piles), broadcast(0.0)
            for layer in piling.ground.bearing_layers:
                entered = where((tip > layer[0]) & (tip <= layer[1]), tip - layer[0], entered)
            record_ratio(check, broadcast(TIP_EMBEDMENT), entered, source())
            highest, lowest = smaller(highest, tip), larger(lowest, tip)
        record_ratio(check, lowest - highest, broadcast(TIP_SPREAD), source())


@stage
def check_piles(piling: Piling) -> None:
    for section in piling.sections:
        chosen = section.piles
        _check_ground(section)
        _check_body(section, chosen.body, rules.HEAD)
        _check_body(section, section.shaft, rules.SHAFT)
        for term in range(TERMS):
            check_cap(section, term)
        tip = tip_depth(section, chosen)
        record_ratio(section.tip, tip, broadcast(piling.ground.bottom), source())
        for other in section.neighbours:
            needed = chosen.reach + other.section.piles.reach
            record_ratio(section.spacing, needed, broadcast(other.distance), source())
        _check_detailing(section)
    _check_practice(piling)


@stage
def check_liquefaction(ground: Liquefaction) -> None:
    routes = ground.frame.routes
    applies = (routes[X] == ROUTE_3) | (routes[Y] == ROUTE_3)
    record_ratio_where(applies, ground.check, broadcast(ground.PL), broadcast(LOW_PL), source())
