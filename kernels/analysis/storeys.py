"""Storey stiffness, and the checks on drift, stiffness ratio and eccentricity."""

from kernels.analysis.directions import arm_of
from kernels.constants import NORMAL, SEISMIC, SWAYED, X, Y
from kernels.records.checks import record_ratio, source
from kernels.records.forces import Analysis, Loading, StoreyLoad, StoreyResult
from kernels.records.frame import Storey
from kernels.records.geometry import Plane
from kernels.rules import rigidity
from kernels.rules import storeys as rules
from kernels.rules.rigidity import StoreyMatrix
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast


@clause
def with_member(K: StoreyMatrix, k: Lanes, plane: Plane) -> StoreyMatrix:
    cos, sin, arm = plane.cos, plane.sin, plane.arm
    return StoreyMatrix(
        K.xx + k * (cos * cos),
        K.xy + k * (cos * sin),
        K.yy + k * (sin * sin),
        K.xφ + k * (cos * arm),
        K.yφ + k * (sin * arm),
        K.φφ + k * (arm * arm),
    )


@clause
def storey_matrix(storey: Storey) -> StoreyMatrix:
    none = broadcast(0.0)
    K = StoreyMatrix(none, none, none, none, none, none)
    for column in storey.columns:
        for axis in (X, Y):
            K = with_member(K, column.stiffness[axis], column.planes[axis])
    for wall in storey.walls:
        K = with_member(K, wall.stiffness, wall.plane)
    return K


@clause
def _from_untwisted_forces(loading: Loading, load: StoreyLoad, result: StoreyResult) -> None:
    """With skew members, the stiffness method has given the sway and the eccentricity. The centre
    of rigidity is where the resultants of the members' forces in the two cases meet.
    """
    first, second = loading.headings[X], loading.headings[Y]
    for axis in (X, Y):
        heading, sway = loading.headings[axis], result.sway[axis]
        result.stiffness[axis] = load.shear[axis] / (sway[X] * heading.cos + sway[Y] * heading.sin)
    first_arm = arm_of(load.resultant, first) - result.eccentricity[X]
    second_arm = arm_of(load.resultant, second) - result.eccentricity[Y]
    scale = 1 / (first.cos * second.sin - first.sin * second.cos)
    result.rigidity[X] = (second_arm * first.cos - first_arm * second.cos) * scale
    result.rigidity[Y] = (second_arm * first.sin - first_arm * second.sin) * scale


@stage
def storey_stiffness(analysis: Analysis) -> None:
    """ΣK, the centre of rigidity, the torsional stiffness about it, and the drift with no twist."""
    loading = analysis.loading
    for index, storey in enumerate(analysis.frame.storeys):
        load, result = loading.storeys[index], analysis.storeys[index]
        K = storey_matrix(storey)
        lx, ly = rigidity.centre_of_rigidity(K)
        result.rigidity[X] = lx
        result.rigidity[Y] = ly
        result.torsion = rigidity.torsional_stiffness(K, lx, ly)
        if analysis.frame.settings.skew:
            _from_untwisted_forces(loading, load, result)
        for axis in (X, Y):
            heading = loading.headings[axis]
            if not analysis.frame.settings.skew:
                result.stiffness[axis] = rigidity.stiffness_along(K, heading.cos, heading.sin)
                offset = arm_of(load.resultant, heading) - arm_of(result.rigidity, heading)
                result.eccentricity[axis] = offset
            result.drift[axis] = rigidity.drift_angle(
                load.shear[axis], storey.per_drift_height, result.stiffness[axis]
            )


@clause
def check_balance(analysis: Analysis, storey: Storey, axis: int) -> None:
    result = analysis.storeys[storey.index]
    found = source(at=storey.at, case=analysis.case + SWAYED + 2 * axis)
    min_Rs = broadcast(rules.MIN_STIFFNESS_RATIO)
    record_ratio(storey.stiffness_ratio[axis], min_Rs, result.Rs[axis], found)
    max_Re = broadcast(rules.MAX_ECCENTRICITY)
    record_ratio(storey.eccentricity[axis], result.Re[axis], max_Re, found)


@stage
def check_storeys(analysis: Analysis) -> None:
    """Under seismic load. Penthouses and basements are neither checked nor in the mean. In a
    further direction, only the drift is checked.
    """
    frame = analysis.frame
    for axis in (X, Y):
        for result in analysis.storeys:
            result.rs = 1 / result.drift[axis]
        for storey in frame.storeys:
            result = analysis.storeys[storey.index]
            sum_rs = broadcast(0.0)
            for index in storey.stack:
                sum_rs += analysis.storeys[index].rs
            result.Rs[axis] = rigidity.stiffness_ratio(
                result.drift[axis], sum_rs, len(storey.stack)
            )
            result.Re[axis] = rules.eccentricity_ratio(
                result.eccentricity[axis], result.torsion, result.stiffness[axis]
            )
            if storey.kind == NORMAL:
                found = source(at=storey.at, case=analysis.case + SWAYED + 2 * axis)
                record_ratio(
                    storey.drift[axis], result.max_drift[axis], frame.settings.drift, found
                )
                if analysis.loading.lateral == SEISMIC:
                    check_balance(analysis, storey, axis)
