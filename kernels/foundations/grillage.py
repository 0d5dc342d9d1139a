"""Foundation girders on the ground's springs (弾性支承上の格子梁), under the frame's reactions.

Settlement is positive downwards. The springs take no tension, and the girders no torsion.
"""

from kernels.analysis.geometry import stub
from kernels.constants import END, FAILED, GRAVITY, START, X, Y
from kernels.foundations.reactions import combination
from kernels.records.checks import raise_peak, source
from kernels.records.foundations import (
    IN_NO_CELL,
    MOTIONS,
    FootingAnalysis,
    Grillage,
    GroundGirder,
)
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, larger, no_lanes, where

LIFTED = 1e-7  #: of its spring, a part that has lifted keeps, so that the matrix stays regular
IDLE = 1e3  #: N·mm/rad, on a rotation that no girder may resist
MAX_PASSES = 24


@clause
def _set_stiffness(member: GroundGirder) -> None:
    """Of its web, and of a shear wall that stands on it."""
    section, length = member.girder.section, member.girder.length
    inertia = section.b * section.D * section.D * section.D / 12
    for wall in member.wall:
        inertia += wall.stiffness_reduction * wall.section.t * wall.floor_height**3 / 12
    unit = section.concrete.E * inertia / length
    shear, coupling = 12 * unit / length**2, 6 * unit / length
    k = member.stiffness
    k[0][0] = k[2][2] = shear
    k[0][2] = k[2][0] = -shear
    k[1][1] = k[3][3] = 4 * unit
    k[1][3] = k[3][1] = 2 * unit
    k[0][1] = k[1][0] = k[0][3] = k[3][0] = coupling
    k[2][1] = k[1][2] = k[2][3] = k[3][2] = -coupling


@clause
def _add_springs(member: GroundGirder) -> None:
    k = member.supported
    for a in range(MOTIONS):
        for b in range(MOTIONS):
            k[a][b] = member.stiffness[a][b]
    for patch in member.patches:
        for point in patch.points:
            spring = patch.plate.k * point.area * larger(point.touching, LIFTED)
            for a in range(MOTIONS):
                force = spring * point.shape[a]
                for b in range(MOTIONS):
                    k[a][b] += force * point.shape[b]


@routine
def _factor(grillage: Grillage, matrix: list[Lanes]) -> None:
    """Assemble, and factor as L·D·Lᵀ. The diagonal then holds 1/D."""
    rows, first = grillage.rows, grillage.first
    for index in range(len(matrix)):
        matrix[index] = 0.0
    for node in grillage.nodes:
        for slope in (node.unknown + 1, node.unknown + 2):
            matrix[rows[slope] + slope] = IDLE
    for member in grillage.girders:
        _add_springs(member)
        for row in member.terms:
            for column in member.terms:
                if column.unknown <= row.unknown:
                    value = member.supported[row.motion][column.motion]
                    matrix[rows[row.unknown] + column.unknown] += row.factor * column.factor * value
    for i in range(len(rows)):
        for j in range(first[i], i):
            value = matrix[rows[i] + j]
            for k in range(max(first[i], first[j]), j):
                value -= matrix[rows[i] + k] * matrix[rows[j] + k]
            matrix[rows[i] + j] = value
        pivot = matrix[rows[i] + i]
        for j in range(first[i], i):
            scaled = matrix[rows[i] + j] * matrix[rows[j] + j]
            pivot -= scaled * matrix[rows[i] + j]
            matrix[rows[i] + j] = scaled
        matrix[rows[i] + i] = 1 / pivot


@clause
def _substitute(grillage: Grillage, matrix: list[Lanes]) -> None:
    rows, first, u = grillage.rows, grillage.first, grillage.displacements
    for i in range(len(rows)):
        value = u[i]
        for j in range(first[i], i):
            value -= matrix[rows[i] + j] * u[j]
        u[i] = value
    for i in range(len(rows)):
        u[i] *= matrix[rows[i] + i]
    for i in range(len(rows) - 1, -1, -1):
        for j in range(first[i], i):
            u[j] -= matrix[rows[i] + j] * u[i]


@clause
def _land(grillage: Grillage) -> None:
    for member in grillage.girders:
        for patch in member.patches:
            for point in patch.points:
                point.touching = 1.0


@routine
def prepare(grillage: Grillage) -> None:
    """For the plates at their present sizes."""
    for index in range(len(grillage.own_loads)):
        grillage.own_loads[index] = 0.0
    for member in grillage.girders:
        _set_stiffness(member)
        for patch in member.patches:
            pressure = patch.plate.weight - patch.plate.water
            for term in member.terms:
                area = broadcast(0.0)
                for point in patch.points:
                    area += point.area * point.shape[term.motion]
                grillage.own_loads[term.unknown] += term.factor * pressure * area
    _land(grillage)
    _factor(grillage, grillage.whole)


@clause
def _set_loads(grillage: Grillage, own: FootingAnalysis, case: int, sign: float) -> None:
    """The reactions; and the moment of their shear, which the ground takes at the underside."""
    underside = grillage.sections[0].plate[0].underside
    along_x, along_y = broadcast(0.0), broadcast(0.0)
    for node in grillage.nodes:
        kept, joint = own.feet[node.foot.index], node.foot.node
        lever = sign * kept.factor * (larger(underside, stub(joint)) - joint.axis_depth.value)
        along_x += lever * kept.Q[case][X]
        along_y += lever * kept.Q[case][Y]
    for index in range(len(grillage.own_loads)):
        grillage.displacements[index] = grillage.own_loads[index]
    for node in grillage.nodes:
        kept = own.feet[node.foot.index]
        N = kept.N[GRAVITY] + sign * kept.factor * kept.N[case]
        grillage.displacements[node.unknown] += N + along_x * node.tilt[X] + along_y * node.tilt[Y]


@routine
def _settle(
    grillage: Grillage, matrix: list[Lanes], own: FootingAnalysis, case: int, sign: float
) -> Mask:
    """Sets each point's pressure. Returns where any point has lifted or landed."""
    _set_loads(grillage, own, case, sign)
    _substitute(grillage, matrix)
    changed = no_lanes()
    for member in grillage.girders:
        motions = member.motions
        for motion in range(MOTIONS):
            motions[motion] = 0.0
        for term in member.terms:
            motions[term.motion] += term.factor * grillage.displacements[term.unknown]
        for patch in member.patches:
            for point in patch.points:
                w = broadcast(0.0)
                for motion in range(MOTIONS):
                    w += point.shape[motion] * motions[motion]
                touching = where(w > 0, 1.0, 0.0)
                changed |= (touching != point.touching) & (point.area > 0)
                point.touching = touching
                point.contact = patch.plate.k * larger(0.0, w)
    return changed


@routine
def solve(grillage: Grillage, own: FootingAnalysis, index: int) -> None:
    """One combination. Its pressures are added to the plates' peaks."""
    case, sign, term = combination(own, index)
    _land(grillage)
    changed = _settle(grillage, grillage.whole, own, case, sign)
    for _ in range(MAX_PASSES):
        if not any_lane(changed):
            break
        _factor(grillage, grillage.partial)
        changed = _settle(grillage, grillage.partial, own, case, sign)
    area, touching = broadcast(0.0), broadcast(0.0)
    for member in grillage.girders:
        for patch in member.patches:
            contact = broadcast(0.0)
            for point in patch.points:
                contact = larger(contact, point.contact)
                area += point.area
                touching += point.touching * point.area
            found = source(at=member.girder.at, case=own.analysis.case + index)
            raise_peak(patch.plate.contact[term], contact, found)
    lifted = where(changed, FAILED, 1 - touching / area)
    found = source(at=grillage.girders[0].girder.at, case=own.analysis.case + index)
    for section in grillage.sections:
        raise_peak(section.plate[0].lifted, lifted, found)


@routine
def set_moments(member: GroundGirder) -> tuple[Lanes, Lanes]:
    """Along a girder, from the last solution. Returns the moments at its ends."""
    loads, cells, length = member.loads, len(member.loads), member.girder.length
    start, end = broadcast(0.0), broadcast(0.0)
    for motion in range(MOTIONS):
        start += member.stiffness[1][motion] * member.motions[motion]
        end -= member.stiffness[3][motion] * member.motions[motion]
    for cell in range(cells):
        loads[cell] = 0.0
    for patch in member.patches:
        for point in patch.points:
            if point.cell != IN_NO_CELL:
                force = point.area * (point.contact + patch.plate.water - patch.plate.weight)
                loads[point.cell] += force
                start += force * point.shape[1]
                end -= force * point.shape[3]
    member.Q0[START] = member.Q0[END] = 0.0
    for cell in range(cells):
        share = (cell + 0.5) / cells
        member.Q0[START] -= (1 - share) * loads[cell]
        member.Q0[END] -= share * loads[cell]
    shear = member.Q0[START] + (end - start) * (1 / length)
    member.moments[0] = start
    for cell in range(cells):
        member.moments[cell + 1] = member.moments[cell] + (shear + 0.5 * loads[cell]) * (
            length / cells
        )
        shear += loads[cell]
    return start, end
