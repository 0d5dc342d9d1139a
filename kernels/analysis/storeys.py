"""Storey stiffness, and the checks on drift, stiffness ratio and eccentricity."""

from kernels.constants import NORMAL, START, SWAYED, X, Y
from kernels.records.checks import record_ratio, source
from kernels.records.forces import Analysis
from kernels.records.frame import Storey
from kernels.rules import storeys as rules
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast


@clause
def _stiffness_moments(storey: Storey, axis: int) -> tuple[Lanes, Lanes, Lanes]:
    """ΣK along an axis, and its first and second moments about the origin."""
    total, first, second = broadcast(0.0), broadcast(0.0), broadcast(0.0)
    for column in storey.columns:
        line, stiffness = column.nodes[START].position[1 - axis], column.stiffness[axis]
        total += stiffness
        first += stiffness * line
        second += stiffness * (line * line)
    for wall in storey.walls:
        if wall.axis == axis:
            total += wall.stiffness
            first += wall.stiffness * wall.line
            second += wall.stiffness * (wall.line * wall.line)
    return total, first, second


@stage
def storey_stiffness(analysis: Analysis) -> None:
    """ΣK, the centre of rigidity, the torsional stiffness about it, and the drift with no twist."""
    for index in range(len(analysis.storeys)):
        storey, result = analysis.frame.storeys[index], analysis.storeys[index]
        result.torsion = 0.0
        for axis in (X, Y):
            total, first, second = _stiffness_moments(storey, axis)
            result.stiffness[axis] = total
            result.rigidity[1 - axis] = first / total
            result.torsion += second - first * first / total
            shear = analysis.loading.storeys[index].shear[axis]
            result.drift[axis] = shear * storey.per_drift_height / total


@stage
def check_storeys(analysis: Analysis) -> None:
    """Under seismic load. Penthouses and basements are neither checked nor in the mean."""
    frame = analysis.frame
    for axis in (X, Y):
        total, count = broadcast(0.0), 0
        for index in range(len(frame.storeys)):
            if frame.storeys[index].kind == NORMAL:
                total += 1 / analysis.storeys[index].drift[axis]
                count += 1
        for index in range(len(frame.storeys)):
            storey, result = frame.storeys[index], analysis.storeys[index]
            offset = analysis.loading.storeys[index].resultant[1 - axis] - result.rigidity[1 - axis]
            Re = rules.eccentricity_ratio(offset, result.torsion, result.stiffness[axis])
            result.Re[axis] = Re
            result.Rs[axis] = count / (result.drift[axis] * total)
            if storey.kind == NORMAL:
                found = source(case=analysis.case + SWAYED + 2 * axis)
                record_ratio(
                    storey.drift[axis], result.max_drift[axis], frame.settings.drift, found
                )
                least = broadcast(rules.MIN_STIFFNESS_RATIO)
                record_ratio(storey.stiffness_ratio[axis], least, result.Rs[axis], found)
                record_ratio(
                    storey.eccentricity[axis], Re, broadcast(rules.MAX_ECCENTRICITY), found
                )
