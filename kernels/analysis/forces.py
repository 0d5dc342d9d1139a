"""Stores an analysis's end moments as member forces, and carries axial forces down the columns."""

from kernels.analysis.frame_method import deviation_force, shear_of, system_for
from kernels.analysis.geometry import joint_of
from kernels.constants import CASES, END, FRAME, GRAVITY, LATERAL, NO_LATERAL, START, X, Y
from kernels.records.checks import record_ratio, source
from kernels.records.forces import Analysis
from kernels.records.members import Column
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast

TOLERANCE = 1e-6  #: the vertical force that may go missing, as a share of the weight


@clause
def acts_on(analysis: Analysis, case: int, axis: int) -> bool:
    """Whether a case bends the frames along an axis. In the hand method each lateral case
    stays in its own frames.
    """
    if case == GRAVITY:
        return True
    return analysis.loading.lateral != NO_LATERAL and (
        analysis.method == FRAME or case == LATERAL + axis
    )


@clause
def design_offset(analysis: Analysis, column: Column, axis: int, end: int) -> Lanes:
    """From a column's node to the section that it is designed at."""
    offset = 0.5 * joint_of(column, end, axis).depth
    for cast in column.cast[axis]:
        offset += cast.held[end]
    return analysis.frame.settings.at_faces * offset


@clause
def _store_column(analysis: Analysis, column: Column, axis: int, case: int) -> None:
    forces = column.forces[analysis.index]
    moments = column.flexure[analysis.method][axis].moments[case]
    foot, head = moments[START], -moments[END]
    shear = (head - foot) * column.height.per_length
    forces.Q[axis][case] = shear
    nodal = forces.nodal.M[axis][case]
    nodal[START] = foot
    nodal[END] = head
    if forces.apart:
        design = forces.design.M[axis][case]
        design[START] = foot + shear * design_offset(analysis, column, axis, START)
        design[END] = head - shear * design_offset(analysis, column, axis, END)


@clause
def _add_thrusts(analysis: Analysis, case: int) -> None:
    """The vertical forces of members and of lateral forces that run along a slope."""
    system = system_for(analysis.loading, case)
    for thrust in system.thrusts:
        thrust.node.carried[case] += thrust.factor * shear_of(thrust.flexure, case)
    if case != GRAVITY:
        for deviation in system.deviations:
            for node in deviation.lifted:
                node.carried[case] -= deviation_force(analysis.loading, deviation, case - LATERAL)


@stage
def collect_forces(analysis: Analysis) -> None:
    """As in a hand calculation, the hand method's gravity axial forces are tributary weights."""
    frame = analysis.frame
    weight = broadcast(0.0)
    for node in frame.nodes:
        weight += node.weight
        node.carried[GRAVITY] = node.weight
        node.carried[LATERAL + X] = node.carried[LATERAL + Y] = 0.0
    for girder in frame.girders:
        flexure = girder.flexure[analysis.method]
        forces = girder.forces[analysis.index]
        forces.M0 = girder.beam.M0
        for end in (START, END):
            forces.C[end] = flexure.C[end]
            forces.Q0[end] = girder.beam.Q0[end]
        for case in range(CASES):
            if acts_on(analysis, case, girder.axis):
                start, finish = flexure.moments[case][START], -flexure.moments[case][END]
                forces.M[case][START] = start
                forces.M[case][END] = finish
                if case != GRAVITY or analysis.method == FRAME:
                    shear = (finish - start) * (girder.secant / girder.length)
                    girder.nodes[START].carried[case] += shear
                    girder.nodes[END].carried[case] -= shear
    for storey in frame.storeys:
        for wall in storey.walls:  # its boundary columns take its overturning moment
            for case in range(CASES):
                couple = (
                    wall.forces[analysis.index].Q[case] * wall.height.length * (1 / wall.length)
                )
                wall.nodes[END][START].carried[case] -= couple
                wall.nodes[END][END].carried[case] += couple
    for case in range(CASES):
        if analysis.method == FRAME and acts_on(analysis, case, X):
            _add_thrusts(analysis, case)
    missing = -weight
    for node in frame.nodes:
        for column in node.below:
            N = column.forces[analysis.index].N
            for case in range(CASES):
                if not column.leans:
                    N[case] = node.carried[case]
                    column.nodes[START].carried[case] += node.carried[case]
                for axis in (X, Y):
                    if acts_on(analysis, case, axis):
                        _store_column(analysis, column, axis, case)
            N[GRAVITY] -= node.live_reduction * node.relief
        if node.supported:
            for case in range(CASES):
                missing += node.carried[case]
    record_ratio(
        frame.equilibrium, abs(missing) / weight, broadcast(TOLERANCE), source(case=analysis.case)
    )
