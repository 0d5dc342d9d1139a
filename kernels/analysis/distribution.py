"""Moment distribution (固定法) under gravity, with no sway and no axial strain.

Joints are released one at a time. Rather than a column of distributed and carried-over moments,
each joint keeps their sum as a rotation; the arithmetic is the same.
"""

from kernels.constants import END, GRAVITY, START
from kernels.records.checks import record_ratio, source
from kernels.records.forces import Analysis
from kernels.records.members import Arm, Joint
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast

#: With carry-over factors of 1/2, each cycle leaves at most a quarter of the unbalanced moment.
CYCLES = 10
#: The unbalanced moment that may remain, as a share of the fixed-end moments.
TOLERANCE = 1e-4


@clause
def fixed_end_moment(arm: Arm) -> Lanes:
    """Clockwise positive."""
    return arm.flexure.C[END] if arm.end == END else -arm.flexure.C[START]


@clause
def _prepare(joint: Joint) -> None:
    joint.rotation = 0.0
    if not joint.fixed:
        stiffness = broadcast(0.0)
        unbalanced = joint.applied
        for arm in joint.arms:
            stiffness += arm.flexure.near[arm.end]
            unbalanced -= fixed_end_moment(arm)
        flexibility = 1 / stiffness
        for arm in joint.arms:
            arm.carry = arm.flexure.cross * flexibility
        joint.released = unbalanced * flexibility


@clause
def release_joints(plane: list[Joint]) -> None:
    """One cycle."""
    for joint in plane:
        if not joint.fixed:
            rotation = joint.released
            for arm in joint.arms:
                rotation -= arm.carry * arm.far.rotation
            joint.rotation = rotation


@stage
def distribute_moments(analysis: Analysis) -> None:
    """One plane frame at a time: no moment passes between them."""
    left = broadcast(0.0)
    given = broadcast(1.0)
    for plane in analysis.frame.planes:
        for joint in plane:
            _prepare(joint)
        for _ in range(CYCLES):
            release_joints(plane)
        for joint in plane:
            unbalanced = joint.applied
            for arm in joint.arms:
                flexure = arm.flexure
                turning = flexure.near[arm.end] * joint.rotation + flexure.cross * arm.far.rotation
                flexure.moments[GRAVITY][arm.end] = turning + fixed_end_moment(arm)
                unbalanced -= flexure.moments[GRAVITY][arm.end]
                given += abs(flexure.C[arm.end])
            if not joint.fixed:
                left += abs(unbalanced)
    record_ratio(
        analysis.frame.convergence, left / given, broadcast(TOLERANCE), source(case=analysis.case)
    )
