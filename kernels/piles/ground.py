"""What the soil gives a pile."""

import math

from kernels.constants import TINY
from kernels.records.piles import Ground, Piles, PileSection, Stratum
from kernels.rules import materials, pile_sections, piles
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where

HALVINGS = 12  #: of a pile's length, to find 1/β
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


@clause
def _mean_modulus(ground: Ground, top: Lanes, depth: Lanes) -> Lanes:
    total = broadcast(TINY)
    for stratum in ground.strata:
        total += stratum.modulus * _within(stratum, top, top + depth)
    return total / depth


@routine
def set_subgrade(ground: Ground, section: PileSection, chosen: Piles) -> None:
    """EI, and the mean kh0 from the head down to 1/β, or to the tip if that is less."""
    D, head = chosen.body.D, head_depth(section, chosen)
    E = materials.young_modulus(section.concrete.Fc, NORMAL_WEIGHT)
    chosen.EI = (broadcast(pile_sections.PRECAST_MODULUS) if section.precast else E) * (
        chosen.body.inertia
    )
    in_group = piles.group_factor(pile_sections.pile_spacing(D, section.precast), D)
    xi = where(chosen.layout.count > 1, in_group, 1.0)
    scale = piles.subgrade_reaction(1.0, xi, D)
    depth, step = 0.5 * chosen.length, 0.25 * chosen.length
    for _ in range(HALVINGS):
        kh = scale * _mean_modulus(ground, head, depth)
        too_deep = kh * D * (depth * depth) * (depth * depth) > 4 * chosen.EI
        depth += where(too_deep, -step, step)
        step *= 0.5
    chosen.kh0 = scale * _mean_modulus(ground, head, depth)


@routine
def set_head(chosen: Piles, softening: Lanes) -> None:
    chosen.beta = piles.characteristic(softening * chosen.kh0, chosen.body.D, chosen.EI)
    head = piles.fixed_head(chosen.EI, chosen.beta, chosen.length)
    chosen.stiffness = head.stiffness
    chosen.lever = head.lever
