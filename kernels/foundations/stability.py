"""The foundation as a whole: its type, settlement, sliding, buoyancy, and room for its footings."""

import math

from kernels.checks import footings
from kernels.checks import subsoil as layers
from kernels.constants import GRAVITY, LATERAL, LONG, LONG_CASE, SWAYED, TINY, X, Y
from kernels.foundations import plate_strength
from kernels.foundations.reactions import base_shear, total_load
from kernels.records.checks import record_ratio, record_ratio_where, source
from kernels.records.foundations import Bed, Clearance, FootingAnalysis, Substructure
from kernels.records.frame import Frame
from kernels.records.subsoil import RAFT, Subsoil
from kernels.rules import soil
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where


@routine
def _measure_bed(frame: Frame, bed: Bed) -> None:
    """And rate its type by the long-term bearing."""
    section, least = bed.section, soil.LEAST_FOR_FOOTINGS
    if len(section.plate):
        plate = section.plate[0]
        bed.width, bed.length = plate_strength.plan_of(section)
        bed.depth = plate_strength.depth_of(section)
        bed.area = plate.area
        bed.weight = plate.weight
        qa = plate_strength.plate_bearing(frame, section, LONG)
        least = soil.LEAST_FOR_RAFT if plate.kind == RAFT else least
    else:
        bed.width, bed.length = footings.plan_of(section, section.side)
        bed.depth = footings.depth_of(frame, section, section.t)
        bed.area = len(section.nodes) * bed.width * bed.length
        bed.weight = footings.overburden(frame, section, section.t)
        qa = footings.bearing_of(frame, section, section.side, section.t, LONG)
    record_ratio(bed.foundation_type, broadcast(least), qa, source())


@clause
def _own_weight(substructure: Substructure) -> Lanes:
    weight = broadcast(0.0)
    for bed in substructure.beds:
        weight += bed.weight * bed.area
    return weight


@clause
def _uplift(substructure: Substructure) -> Lanes:
    uplift = broadcast(0.0)
    for bed in substructure.beds:
        uplift += bed.area * soil.water_pressure(bed.depth, substructure.subsoil.water_depth)
    return larger(uplift, substructure.basement_uplift)


@clause
def _base_strength(subsoil: Subsoil, depth: Lanes) -> tuple[Lanes, Lanes]:
    """μ and c at a depth."""
    friction, c = broadcast(soil.UNKNOWN_FRICTION), broadcast(0.0)
    for layer in subsoil.layers:
        friction = where(depth >= layer.top, layer.friction, friction)
        c = where(depth >= layer.top, layer.c, c)
    return friction, c


@routine
def _sliding_resistance(substructure: Substructure, own: FootingAnalysis) -> Lanes:
    """Friction on sand, and adhesion on clay up to what friction would give. The soil in front
    of the foundation is not counted.
    """
    weight = larger(own.dead + _own_weight(substructure) - _uplift(substructure), 0.0)
    resistance, total = broadcast(0.0), total_load(own)
    for foot in substructure.feet:
        for bed in foot.bed:
            friction, _ = _base_strength(substructure.subsoil, bed.depth)
            resistance += friction * weight * own.feet[foot.index].N[GRAVITY] / total
    for bed in substructure.beds:
        resistance += _base_strength(substructure.subsoil, bed.depth)[1] * bed.area
    return smaller(soil.MAX_FRICTION * weight, resistance)


@clause
def _check_sliding(substructure: Substructure, own: FootingAnalysis) -> None:
    resistance = _sliding_resistance(substructure, own)
    for axis in (X, Y):
        Q = base_shear(own, LATERAL + axis) + own.coefficient * _own_weight(substructure)
        found = source(case=own.analysis.case + SWAYED + 2 * axis)
        record_ratio(substructure.sliding, soil.SLIDING_SAFETY * Q, resistance, found)


@clause
def _long_term_loads(substructure: Substructure) -> Lanes:
    """Sets the pressure under each isolated footing, and returns the whole load."""
    total = broadcast(0.0)
    for foot in substructure.feet:
        N = broadcast(0.0)
        for own in substructure.analyses:
            N = larger(N, own.analysis.loading.long_term * own.feet[foot.index].N[GRAVITY])
        total += N
        for bed in foot.bed:
            if not len(bed.section.plate):
                water = soil.water_pressure(bed.depth, substructure.subsoil.water_depth)
                foot.pressure = N / (bed.width * bed.length) + bed.weight - water
    return total


@routine
def _check_settlement(substructure: Substructure) -> None:
    """Under what the pressure adds to that of the soil that was dug out. Each layer takes a
    footing's own stress, or the whole building's where that is more.
    """
    subsoil, area = substructure.subsoil, substructure.plan_area
    L = broadcast(substructure.plan_length)
    B = area / L
    load = _long_term_loads(substructure)
    added, covered, depth = load, broadcast(TINY), broadcast(0.0)
    for bed in substructure.beds:
        dug_out = layers.effective_stress(subsoil, bed.depth)
        dug_out += soil.water_pressure(bed.depth, subsoil.water_depth)
        added += (bed.weight - dug_out) * bed.area
        covered += bed.area
        depth += bed.depth * bed.area
    depth /= covered
    for foot in substructure.feet:
        for bed in foot.bed:
            q = larger(foot.pressure - layers.effective_stress(subsoil, bed.depth), 0.0)
            foot.settlement = 0.0
            for layer in subsoil.layers:
                alone = q * layers.layer_flexibility(layer, bed.width, bed.length, bed.depth)
                together = added / area * layers.layer_flexibility(layer, B, L, bed.depth)
                is_raft = len(bed.section.plate) > 0 and bed.section.plate[0].kind == RAFT
                foot.settlement += alone if is_raft else larger(together, alone)
            found = source(at=foot.node.at, case=LONG_CASE)
            record_ratio(bed.settlement, foot.settlement, broadcast(bed.max_settlement), found)
    for pair in substructure.pairs:
        difference = abs(pair.first.settlement - pair.second.settlement)
        limit = broadcast(soil.MAX_DISTORTION * pair.distance)
        record_ratio(substructure.distortion, difference, limit, source(pair.at, 0, LONG_CASE))
    mean = (load + _own_weight(substructure)) / larger(covered, area)
    qa = layers.soil_bearing(subsoil, smaller(B, L), L, depth, 0.0, LONG)
    record_ratio(substructure.overall_bearing, mean, qa, source(case=LONG_CASE))


@clause
def _check_clearance(clearance: Clearance) -> None:
    filled, distance = broadcast(math.inf), broadcast(1.0)
    for gap in clearance.gaps:
        reach = broadcast(0.0)
        for each in gap.reaches:
            reach += each.factor * each.size.value
        clearer = reach * distance < filled * gap.distance
        filled, distance = where(clearer, reach, filled), where(clearer, gap.distance, distance)
    record_ratio(clearance.check, filled, distance, source(at=clearance.at))


@stage
def check_stability(substructure: Substructure) -> None:
    for bed in substructure.beds:
        _measure_bed(substructure.frame, bed)
    for clearance in substructure.clearances:
        _check_clearance(clearance)
    uplift = soil.BUOYANCY_SAFETY * _uplift(substructure)
    for own in substructure.analyses:
        weight = own.dead + _own_weight(substructure)
        found = source(case=LONG_CASE)
        record_ratio_where(uplift > 0, substructure.buoyancy, uplift, weight, found)
        if own.combinations > 1 and len(substructure.beds):
            _check_sliding(substructure, own)
    if len(substructure.subsoil.layers) and len(substructure.beds):
        _check_settlement(substructure)
