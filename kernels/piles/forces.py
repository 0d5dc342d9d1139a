"""The forces on piles, and the moments that they return to the foundation girders (曲げ戻し).

The frame stands on pins, so its own reactions do not depend on the piles. They are kept, and each
choice of piles is tried against them.
"""

from kernels.analysis.directions import arm_of
from kernels.analysis.forces import acts_on
from kernels.analysis.geometry import stub
from kernels.checks.column_strength import combination
from kernels.constants import (
    AXES,
    CASES,
    END,
    GRAVITY,
    LATERAL,
    NO_LATERAL,
    OBLIQUE,
    ROUTE_3,
    SEISMIC,
    START,
    X,
    Y,
)
from kernels.piles.ground import set_head
from kernels.records.checks import raise_peak, source
from kernels.records.piles import CapForces, PileAnalysis, PileBase, PileCap, PileSection, Piling
from kernels.rules import piles
from kernels.rules.overturning import overturning_factor
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    all_lanes,
    any_lane,
    broadcast,
    larger,
    smaller,
    sqrt,
    where,
)

FAR = 1e30  #: more than any length or force
SOFTENINGS = 12  #: each at least halves the error in kh


@stage
def clear_piles(piling: Piling) -> None:
    for section in piling.sections:
        section.soffit = 0.0
        section.highest_soffit = section.column[X] = section.column[Y] = FAR


@clause
def _is_seismic(own: PileAnalysis) -> bool:
    lateral = own.analysis.loading.lateral
    return (lateral == SEISMIC) | (lateral == OBLIQUE)


@clause
def _reaction(cap: PileCap, case: int) -> Lanes:
    node = cap.node
    return node.carried[case] - (case == GRAVITY) * node.live_reduction * node.relief


@clause
def _keep_cap(own: PileAnalysis, cap: PileCap, forces: CapForces) -> None:
    analysis, section, column = own.analysis, cap.section, cap.node.above[0]
    section.soffit = larger(section.soffit, stub(cap.node))
    section.highest_soffit = smaller(section.highest_soffit, stub(cap.node))
    for axis in (X, Y):
        side = column.section.side[axis ^ column.turned]
        section.column[axis] = smaller(section.column[axis], side)
    forces.factor = column.forces[analysis.index].factor.value
    forces.axis_depth = cap.node.axis_depth.value
    for case in range(CASES):
        forces.frame_N[case] = _reaction(cap, case)
    for index, tie in enumerate(cap.ties):
        girder = tie.pieces[0].girder
        flexure = girder.flexure[analysis.method]
        forces.stiffness[index] = (flexure.near[tie.end] + flexure.cross) * girder.length / tie.span


@stage
def keep_reactions(own: PileAnalysis) -> None:
    """Straight after an analysis to which no moment was returned."""
    piling, loading = own.piling, own.analysis.loading
    settings = piling.frame.settings
    own.coefficient = _is_seismic(own) * piles.FOUNDATION_COEFFICIENT * settings.zone_factor
    own.overturning = overturning_factor(settings.base_shear)
    for index, cap in enumerate(piling.caps):
        _keep_cap(own, cap, own.caps[index])
    if loading.lateral == NO_LATERAL:
        return
    for index, base in enumerate(piling.bases):
        for way in range(AXES):
            heading = loading.headings[way]
            shear = own.coefficient * base.floor.weight
            torque = where(shear > 0, shear * arm_of(base.floor.centre, heading), 0.0)
            for place, storey in enumerate(base.storeys):
                load = loading.storeys[storey]
                shear += base.shares[place] * load.shear[way]
                torque += base.shares[place] * load.shear[way] * arm_of(load.resultant, heading)
            own.bases[index].shear[way] = shear
            own.bases[index].torque[way] = torque


@clause
def cap_stiffness(section: PileSection) -> Lanes:
    return section.piles.layout.count * section.piles.stiffness


@routine
def _add_up(piling: Piling, base: PileBase) -> None:
    """The stiffness of its piles at the present kh, and the weight of their caps."""
    for section in base.sections:
        set_head(piling.ground, section, section.piles, base.softening)
    stiffness = weight = squares = broadcast(0.0)
    for axis in (X, Y):
        base.centre[axis] = base.cap_moment[axis] = 0.0
    for cap in base.caps:
        stiffness += cap_stiffness(cap.section)
        weight += cap.section.piles.cap_weight
        for axis in (X, Y):
            place = cap.node.position[axis]
            base.centre[axis] += cap_stiffness(cap.section) * place
            base.cap_moment[axis] += cap.section.piles.cap_weight * place
            squares += cap_stiffness(cap.section) * (place * place)
    for axis in (X, Y):
        base.centre[axis] /= stiffness
        squares -= stiffness * base.centre[axis] * base.centre[axis]
    base.stiffness = stiffness
    base.torsion = squares
    base.cap_weight = weight


@clause
def _soften(piling: Piling, index: int) -> None:
    """One kh serves every case: that at the largest sway of the base's centre."""
    base = piling.bases[index]
    base.softening = 1.0
    _add_up(piling, base)
    shear = broadcast(0.0)
    for own in piling.analyses:
        for way in range(AXES):
            shear = larger(shear, own.bases[index].shear[way] + own.coefficient * base.cap_weight)
    if any_lane(shear > piles.LINEAR_SWAY * base.stiffness):
        for _ in range(SOFTENINGS):
            base.softening = piles.softening(shear / base.stiffness)
            _add_up(piling, base)


@clause
def _sway(own: PileAnalysis, cap: PileCap, way: int) -> tuple[Lanes, Lanes]:
    """Along X and Y. The base moves and twists as a rigid body."""
    base, loads = own.piling.bases[cap.base], own.bases[cap.base]
    heading = own.analysis.loading.headings[way]
    shear = loads.shear[way] + own.coefficient * base.cap_weight
    torque = loads.torque[way] + own.coefficient * arm_of(base.cap_moment, heading)
    twist = (torque - shear * arm_of(base.centre, heading)) / base.torsion
    along = shear / base.stiffness
    return (
        along * heading.cos - twist * (cap.node.position[Y] - base.centre[Y]),
        along * heading.sin + twist * (cap.node.position[X] - base.centre[X]),
    )


@routine
def _return_moment(own: PileAnalysis, index: int, way: int) -> None:
    """Σ(M0 + Q·e) turns the node against its girders, whose shears reach the piles at both ends."""
    cap, forces = own.piling.caps[index], own.caps[index]
    chosen, case = cap.section.piles, LATERAL + way
    u, v = _sway(own, cap, way)
    per_sway = cap_stiffness(cap.section) * (chosen.lever + chosen.underside - forces.axis_depth)
    Mx, My = per_sway * u, per_sway * v
    forces.sway[way] = sqrt(u * u + v * v)
    for axis, plane in enumerate(cap.node.planes):
        forces.moment[AXES * way + axis] = Mx * plane.cos + My * plane.sin
    xx = xy = yy = broadcast(0.0)
    for place, tie in enumerate(cap.ties):
        xx += forces.stiffness[place] * (tie.direction[X] * tie.direction[X])
        xy += forces.stiffness[place] * (tie.direction[X] * tie.direction[Y])
        yy += forces.stiffness[place] * (tie.direction[Y] * tie.direction[Y])
    scale = 1 / (xx * yy - xy * xy)
    turn_x, turn_y = (Mx * yy - My * xy) * scale, (My * xx - Mx * xy) * scale
    for place, tie in enumerate(cap.ties):
        moment = forces.stiffness[place] * (turn_x * tie.direction[X] + turn_y * tie.direction[Y])
        moment *= 1.0 * acts_on(own.analysis, case, tie.pieces[0].girder.axis)
        forces.returned[way][place] = moment
        shear = moment * ((1 if tie.end == END else -1) / tie.span)
        forces.N[case] += shear
        own.caps[tie.far].N[case] -= shear


@clause
def _add_demand(cap: PileCap, state: int, applies: Mask, N: Lanes, case: float) -> None:
    """Buoyancy counts only where it does harm."""
    section, found = cap.section, source(at=cap.node.at, case=case)
    least = where(applies, N - cap.buoyancy, 0.0)
    raise_peak(section.N_max[state], where(applies, N, 0.0), found)
    raise_peak(section.pull[state], -least, found)
    section.N_min[state] = smaller(section.N_min[state], least)


@clause
def _gather(own: PileAnalysis, cap: PileCap, forces: CapForces) -> None:
    analysis, section, at = own.analysis, cap.section, cap.node.at
    column = cap.node.above[0].forces[analysis.index]
    for index in range(column.combinations):
        case, _, term = combination(column, index)
        sign = 0.0 if case == GRAVITY else 1.0 if index % 2 else -1.0
        N = forces.N[GRAVITY] + sign * forces.factor * forces.N[case]
        _add_demand(cap, term, all_lanes(), N, analysis.case + index)
        if case == GRAVITY:
            continue
        way = case - LATERAL
        found = source(at=at, case=analysis.case + index)
        raise_peak(section.sway, forces.factor * forces.sway[way], found)
        if own.piling.slender and analysis.loading.lateral == SEISMIC:
            N = forces.N[GRAVITY] + sign * own.overturning * forces.N[case]
            on_route_3 = own.piling.frame.routes[way] == ROUTE_3
            _add_demand(cap, piles.ULTIMATE, on_route_3, N, analysis.case + index)


@routine
def gather_demands(piling: Piling) -> None:
    for section in piling.sections:
        section.sway.value = 0.0
        for state in range(piles.STATES):
            section.N_max[state].value = section.pull[state].value = 0.0
            section.N_min[state] = FAR
    for own in piling.analyses:
        for index, cap in enumerate(piling.caps):
            _gather(own, cap, own.caps[index])


@routine
def take_frame_reactions(piling: Piling) -> None:
    for own in piling.analyses:
        for forces in own.caps:
            forces.sway[X] = forces.sway[Y] = 0.0
            for case in range(CASES):
                forces.N[case] = forces.frame_N[case]


@routine
def share_forces(piling: Piling) -> None:
    """Among the piles as they stand."""
    take_frame_reactions(piling)
    for index in range(len(piling.bases)):
        _soften(piling, index)
    for own in piling.analyses:
        if own.analysis.loading.lateral != NO_LATERAL:
            for index in range(len(piling.caps)):
                for way in range(AXES):
                    _return_moment(own, index, way)
    gather_demands(piling)


@stage
def load_girders(own: PileAnalysis) -> None:
    """Add the chosen piles' moments to an analysis, before its forces are collected."""
    for index, cap in enumerate(own.piling.caps):
        for way in range(AXES):
            for place, tie in enumerate(cap.ties):
                moment = own.caps[index].returned[way][place]
                for piece in tie.pieces:
                    moments = piece.girder.flexure[own.analysis.method].moments[LATERAL + way]
                    for end in (START, END):
                        moments[end] += piece.factors[end] * moment


@stage
def take_reactions(own: PileAnalysis) -> None:
    """The piles are rated for the reactions of the analysis that the girders are rated for."""
    for index, cap in enumerate(own.piling.caps):
        for case in range(CASES):
            own.caps[index].N[case] = _reaction(cap, case)
