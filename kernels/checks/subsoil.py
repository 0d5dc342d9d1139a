"""What the soil's layers allow a base B × L, whose underside lies at a depth."""

import math

from kernels.constants import LONG, SHORT, TINY
from kernels.records.frame import Frame
from kernels.records.subsoil import SoilLayer, Subsoil
from kernels.rules import soil
from kernels.rules.footings import SHORT_TERM_BEARING
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where


@clause
def effective_stress(subsoil: Subsoil, depth: Lanes) -> Lanes:
    stress = -soil.water_pressure(depth, subsoil.water_depth)
    for layer in subsoil.layers:
        stress += layer.unit_weight * larger(smaller(depth, layer.bottom) - layer.top, 0.0)
    return stress


@clause
def unit_weight_under(subsoil: Subsoil, layer: SoilLayer, B: Lanes, depth: Lanes) -> Lanes:
    """γ1: submerged where the water lies within B."""
    return layer.unit_weight - where(depth + B > subsoil.water_depth, soil.WATER, 0.0)


@clause
def layer_capacity(
    subsoil: Subsoil,
    layer: SoilLayer,
    B: Lanes,
    L: Lanes,
    depth: Lanes,
    cover: Lanes,
    theta: Lanes,
) -> Lanes:
    """The ultimate pressure under the base at which this layer fails. `cover` is γ2·Df.

    A deeper layer takes the spread load, and the weight of the soil between.
    """
    z = larger(layer.top - depth, 0.0)
    between = effective_stress(subsoil, depth + z) - effective_stress(subsoil, depth)
    unit_weight = unit_weight_under(subsoil, layer, B + z, depth + z)
    qu = soil.cohesion_term(layer.c, layer.Nc, B + z, L + z)
    qu += cover * layer.Nq + between * (layer.Nq - 1)
    qu *= soil.inclination_factor(theta, 90.0)
    by_width = soil.width_term(unit_weight, layer.Ng, B + z, L + z)
    qu += soil.inclination_factor(theta, layer.phi + TINY) * by_width
    return soil.spread(B, L, z) * qu


@clause
def cover_of(subsoil: Subsoil, depth: Lanes, floor: float) -> Lanes:
    """γ2·Df, from the ground beside the base: that is a basement's floor, if it lies lower."""
    return effective_stress(subsoil, depth) - effective_stress(subsoil, broadcast(floor))


@routine
def soil_bearing(
    subsoil: Subsoil, B: Lanes, L: Lanes, depth: Lanes, floor: float, term: int
) -> Lanes:
    """qa: a third of what the weakest layer allows, or two thirds in the short term."""
    qu = broadcast(math.inf)
    cover, theta = cover_of(subsoil, depth, floor), subsoil.inclination * (term == SHORT)
    for layer in subsoil.layers:
        capacity = layer_capacity(subsoil, layer, B, L, depth, cover, theta)
        qu = where(layer.bottom > depth, smaller(qu, capacity), qu)
    return qu * ((1 if term == LONG else 2) / 3)


@clause
def allowable_bearing(
    frame: Frame, B: Lanes, L: Lanes, depth: Lanes, floor: float, term: int
) -> Lanes:
    """The lesser of `[site] bearing` and what the layers allow."""
    qa = frame.settings.bearing * (SHORT_TERM_BEARING if term == SHORT else 1.0)
    for subsoil in frame.subsoil:
        by_layers = soil_bearing(subsoil, B, L, depth, floor, term)
        qa = where(qa > 0, smaller(qa, by_layers), by_layers)
    return qa


@clause
def layer_flexibility(layer: SoilLayer, B: Lanes, L: Lanes, depth: Lanes) -> Lanes:
    top, bottom = larger(layer.top - depth, 0.0), larger(layer.bottom - depth, 0.0)
    return soil.influence_depth(B, L, top, bottom) * (1 / layer.E)


@routine
def flexibility(subsoil: Subsoil, B: Lanes, L: Lanes, depth: Lanes) -> Lanes:
    """The immediate settlement of a base by itself, for unit pressure."""
    total = broadcast(0.0)
    for layer in subsoil.layers:
        total += layer_flexibility(layer, B, L, depth)
    return total


@clause
def water_under(frame: Frame, depth: Lanes) -> Lanes:
    pressure = broadcast(0.0)
    for subsoil in frame.subsoil:
        pressure = soil.water_pressure(depth, subsoil.water_depth)
    return pressure
