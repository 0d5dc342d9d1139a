"""What the soil gives a pile."""

import math

from kernels.records.piles import Ground, Piles, PileSection, Stratum
from kernels.rules import materials, pile_sections, piles
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, any_lane, broadcast, larger, smaller, where

NORMAL_WEIGHT = 23.0  #: γ in a bored pile's modulus


@clause
def head_depth(section: PileSection, chosen: Piles) -> Lanes:
    return chosen.underside - section.ground


@clause
def tip_depth(section: PileSection, chosen: Piles) -> Lanes:
    return head_depth(section, chosen) + chosen.length


@clause
def _within(stratum: Stratum, top: Lanes, bottom: Lanes) -> Lanes:
    return larger(smaller(bottom, stratum.bottom) - larger(top, stratum.top), 0.0)


@routine
def set_resistance(ground: Ground, section: PileSection, chosen: Piles) -> None:
    """RF, Wp, and the mean N from a diameter above the tip to a diameter below."""
    D, head, tip = chosen.body.D, head_depth(section, chosen), tip_depth(section, chosen)
    for state in range(piles.STATES):
        blows, friction = broadcast(0.0), broadcast(0.0)
        for stratum in ground.strata:
            blows += stratum.N[state] * _within(stratum, tip - D, tip + D)
            friction += stratum.friction[state] * _within(stratum, head, tip)
        chosen.tip_N[state] = blows / (2 * D)
        chosen.RF[state] = friction * math.pi * D
    submerged = larger(tip - larger(head, ground.water_depth), 0.0)
    chosen.Wp = piles.buoyant_weight(chosen.body.area, chosen.length, submerged)


@clause
def bearing_capacity(section: PileSection, chosen: Piles, state: int) -> Lanes:
    tip = piles.tip_resistance(section.alpha, chosen.tip_N[state], chosen.body.D)
    return piles.bearing(tip, chosen.RF[state], state)


@clause
def uplift_capacity(chosen: Piles, state: int) -> Lanes:
    return piles.pull_out(chosen.RF[state], chosen.Wp, state)


@clause
def added_weight(section: PileSection, chosen: Piles) -> Lanes:
    """What a bored pile weighs more than the soil that it replaces."""
    unit_weight = 0.0 if section.precast else piles.CONCRETE - piles.DISPLACED_SOIL
    return unit_weight * chosen.body.area * chosen.length


@routine
def set_head(ground: Ground, section: PileSection, chosen: Piles, softening: Lanes) -> None:
    """Chang's solution in each stratum, joined from the tip up. One kh for all of them would miss
    a quarter of the moment where soft soil lies on firm.
    """
    D, head, tip = chosen.body.D, head_depth(section, chosen), tip_depth(section, chosen)
    if section.precast:
        EI = pile_sections.PRECAST_MODULUS * chosen.body.inertia
    else:
        EI = materials.young_modulus(section.concrete.Fc, NORMAL_WEIGHT) * chosen.body.inertia
    in_group = piles.group_factor(pile_sections.pile_spacing(D, section.precast), D)
    xi = where(chosen.layout.count > 1, in_group, 1.0)
    per_modulus = piles.characteristic(piles.subgrade_reaction(softening, xi, D), D, EI)
    shapes = piles.pinned_tip(broadcast(0.0))
    for index in range(len(ground.strata) - 1, -1, -1):
        stratum = ground.strata[index]
        thickness = _within(stratum, head, tip)
        if any_lane(thickness > 0):
            beta = per_modulus * math.sqrt(math.sqrt(stratum.modulus))
            shapes = piles.through_layer(shapes, beta, thickness)
    fixed = piles.fixed_head(EI, shapes)
    chosen.stiffness = fixed.stiffness
    chosen.lever = fixed.lever
    chosen.beta = 0.5 / fixed.lever
