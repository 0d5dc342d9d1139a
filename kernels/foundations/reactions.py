"""Keeps what each analysis passes to the ground. The frame stands on pins, so that does not depend
on the footings.
"""

import math

from kernels.analysis.forces import acts_on
from kernels.analysis.geometry import product
from kernels.analysis.pedestals import axis_to_soffit, footing_gap, return_moment, support_shear
from kernels.analysis.spans import simple_moment
from kernels.constants import CASES, GRAVITY, LATERAL, LONG, OBLIQUE, SEISMIC, SHORT, X, Y
from kernels.records.foundations import FootingAnalysis, Reactions, Substructure
from kernels.records.members import Node
from kernels.rules.footings import THICKENED_GAP
from kernels.rules.soil import FOUNDATION_COEFFICIENT
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, sqrt, where


@clause
def combination(own: FootingAnalysis, index: int) -> tuple[int, float, int]:
    """The lateral case, its sign (0 for gravity alone) and the term."""
    if index == 0:
        return GRAVITY, 0.0, LONG if own.analysis.loading.long_term else SHORT
    return (index + 1) // 2, 1.0 if index % 2 else -1.0, SHORT


@stage
def return_rib_moments(own: FootingAnalysis) -> None:
    """The shear across a deep combined footing bends the girders, as a pedestal's does."""
    for grillage in own.substructure.grillages:
        for index, axis in enumerate(grillage.across):
            node = grillage.nodes[index].foot.node
            gap = footing_gap(own.analysis.frame, node)
            lever = where(gap > THICKENED_GAP, axis_to_soffit(node) + gap, 0.0)
            if node.supported:
                return_moment(own.analysis, node, axis, lever)


@clause
def _keep_support(own: FootingAnalysis, node: Node, kept: Reactions) -> None:
    analysis = own.analysis
    kept.factor = node.above[0].forces[analysis.index].factor.value
    for case in range(CASES):
        kept.N[case] = node.carried[case]
        kept.Q[case][X] = kept.Q[case][Y] = 0.0
    kept.N[GRAVITY] -= node.live_reduction * node.relief
    for case in (LATERAL + X, LATERAL + Y):
        for axis in (X, Y):
            if acts_on(analysis, case, axis):
                shear = support_shear(analysis, node, axis, case)
                kept.Q[case][X] += shear * node.planes[axis].cos
                kept.Q[case][Y] += shear * node.planes[axis].sin


@stage
def keep_reactions(own: FootingAnalysis) -> None:
    frame, lateral = own.analysis.frame, own.analysis.loading.lateral
    is_seismic = (lateral == SEISMIC) | (lateral == OBLIQUE)
    own.coefficient = is_seismic * FOUNDATION_COEFFICIENT * frame.settings.zone_factor
    dead, floor_weight = broadcast(0.0), broadcast(0.0)
    for node in frame.nodes:
        for share in node.shares:
            dead += share.amount * product(share.factors) * share.load.dead * share.load.bears_down
    for node in frame.levels[0].nodes:
        floor_weight += node.seismic_weight
    own.dead = dead
    own.floor_weight = floor_weight
    for foot in own.substructure.feet:
        if foot.node.supported:
            _keep_support(own, foot.node, own.feet[foot.index])
    for grillage in own.substructure.grillages:
        for member in grillage.girders:
            beam, moments = member.girder.beam, own.simple_moments[member.index]
            cells = len(member.loads)
            for station in range(1, cells):
                moments[station] = simple_moment(beam, broadcast(beam.length * station / cells))


@clause
def base_shear(own: FootingAnalysis, case: int) -> Lanes:
    """Of the storeys, and of the lowest floor."""
    along_x, along_y = broadcast(0.0), broadcast(0.0)
    for kept in own.feet:
        along_x += kept.Q[case][X]
        along_y += kept.Q[case][Y]
    return sqrt(along_x * along_x + along_y * along_y) + own.coefficient * own.floor_weight


@clause
def total_load(own: FootingAnalysis) -> Lanes:
    total = broadcast(0.0)
    for kept in own.feet:
        total += kept.N[GRAVITY]
    return total


@stage
def find_inclination(substructure: Substructure) -> None:
    """θ of the whole building's load. It is taken as its tangent, which is a little more."""
    slope = broadcast(0.0)
    for own in substructure.analyses:
        for case in (LATERAL + X, LATERAL + Y):
            slope = larger(slope, base_shear(own, case) / total_load(own))
    substructure.subsoil.inclination = slope * (180 / math.pi)
