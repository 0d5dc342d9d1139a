"""The lateral load of a push, and where it acts."""

from kernels.analysis.directions import arm_of, cosine
from kernels.analysis.forces import acts_on
from kernels.analysis.pedestals import support_shear
from kernels.concrete.footings import pedestal_lever
from kernels.constants import GRAVITY, LATERAL, PENTHOUSE, TWIST, X, Y
from kernels.pushover.records import Member, Push, Structure
from kernels.records.forces import Analysis
from kernels.rules import ranks
from kernels.rules.ultimate_codes import ALONG
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, broadcast, lane_not, larger, no_lanes, where


@clause
def last_analysis(structure: Structure) -> Analysis:
    """That whose gravity forces a push starts from."""
    return structure.analyses[len(structure.analyses) - 1]


@clause
def lies_along(member: Member) -> Mask:
    return abs(member.cos) > ALONG


@clause
def _set_directions(structure: Structure) -> None:
    design = structure.design
    for member in structure.members:
        member.cos = cosine(member.plane, structure.heading)
    for group in design.girder_groups:
        group.along[structure.axis] = 0.0
    for girder in structure.girders:
        along = girder.group.along
        along[structure.axis] = where(lies_along(girder.member), 1.0, along[structure.axis])
    for storey in structure.storeys:
        walled = no_lanes()
        for wall in storey.walls:
            walled |= lies_along(wall.member)
        storey.drift_limit = where(walled, design.wall_drift, design.drift)


@clause
def _set_supports(structure: Structure) -> None:
    """They share a storey's shear as they do in the elastic analysis."""
    analysis = last_analysis(structure)
    case = LATERAL + structure.axis
    for pedestal in structure.pedestals:
        node = pedestal.node
        pedestal.lever = 0.0
        if acts_on(analysis, case, pedestal.axis):
            total = analysis.loading.storeys[node.above[0].storey.index].shear[structure.axis]
            share = support_shear(analysis, node, pedestal.axis, case) / total
            for footing in pedestal.footing:
                pedestal.lever = share * pedestal_lever(structure.design.frame, footing, node)
            for moment in pedestal.piles:
                pedestal.lever = moment.value / total
    for support in structure.supports:
        support.reaction = support.node.carried[GRAVITY]


@stage
def set_storey_loads(structure: Structure) -> None:
    """Straight after the seismic analyses. Fs and Fe are those of the method that gives the
    larger Fes.
    """
    settings = structure.design.frame.settings
    axis = structure.axis
    for index, storey in enumerate(structure.storeys):
        storey.Fs = storey.Fe = 0.0
        for analysis in structure.analyses:
            Fs = ranks.Fs(analysis.storeys[index].Rs[axis])
            Fe = ranks.Fe(analysis.storeys[index].Re[axis])
            worse = lane_not(Fs * Fe <= storey.Fs * storey.Fe)
            storey.Fs = where(worse, Fs, storey.Fs)
            storey.Fe = where(worse, Fe, storey.Fe)
        load = last_analysis(structure).loading.storeys[index]
        storey.Qud = ranks.Qud(load.shear[axis], settings.base_shear)
        storey.arm = arm_of(load.weight_moment, structure.heading) / load.weight
    _set_directions(structure)
    _set_supports(structure)


@clause
def set_shear(push: Push, index: int, shear: Lanes) -> None:
    """A penthouse is only weight: its force acts on the roof."""
    carried = push.structure.storeys[index].storey.kind != PENTHOUSE
    push.histories[index].pattern = carried * (1 - 2 * push.sense) * shear


@clause
def _floor_force(push: Push, index: int) -> Lanes:
    force = push.histories[index].pattern
    for upper in push.structure.storeys[index].storey.upper:
        force -= upper.share * push.histories[upper.storey].pattern
    return force


@routine
def spread_loads(push: Push) -> None:
    """From its storey shears onto the unknowns. Each acts where the seismic shear does."""
    structure = push.structure
    heading = structure.heading
    pattern = structure.pattern
    for unknown in structure.loaded:
        pattern[unknown] = 0.0
    largest = broadcast(0.0)
    for index, storey in enumerate(structure.storeys):
        shear = push.histories[index].pattern
        resultant = last_analysis(structure).loading.storeys[index].resultant
        pattern[storey.unknowns[X]] = shear * heading.cos
        pattern[storey.unknowns[Y]] = shear * heading.sin
        pattern[storey.unknowns[TWIST]] = shear * arm_of(resultant, heading)
        largest = larger(abs(shear), largest)
    structure.shear = largest
    for pedestal in structure.pedestals:
        shear = push.histories[pedestal.node.above[0].storey.index].pattern
        pattern[pedestal.unknown] += shear * pedestal.lever
    for deviation in structure.system.deviations:
        floor = structure.storeys[deviation.storey].storey.floor
        force = _floor_force(push, deviation.storey) * deviation.node.seismic_weight / floor.weight
        along = deviation.factors[X] * heading.cos + deviation.factors[Y] * heading.sin
        for unknown in deviation.unknown:
            pattern[unknown] += force * along
