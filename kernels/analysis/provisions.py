"""Raises the seismic forces that members are designed for, by 平19国交告594 第2 三 イ to ハ.

Drifts, and the forces that a result lists, stay those of the analysis.
"""

from kernels.analysis.forces import design_offset
from kernels.constants import END, GRAVITY, LATERAL, NORMAL, PENTHOUSE, START, TINY, X, Y
from kernels.records.forces import Analysis
from kernels.records.frame import Storey
from kernels.records.members import Column
from kernels.rules import loads, provisions
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, larger, where


@clause
def _has_few_columns(analysis: Analysis, storey: Storey) -> Mask:
    """ロ: whether a column at a frame's end carries a fifth of the storey's weight."""
    total, most = broadcast(0.0), broadcast(0.0)
    for column in storey.columns:
        N = column.forces[analysis.index].N[GRAVITY]
        total += N
        if column.ends_frame:
            most = larger(most, N)
    return most >= provisions.END_COLUMN_SHARE * total


@stage
def storey_factors(analysis: Analysis) -> None:
    """Diagonal shaking (ロ), and roof projections with the storey that holds them (ハ)."""
    frame = analysis.frame
    above, projected = broadcast(1.0), broadcast(0.0)
    for index in range(len(frame.storeys) - 1, -1, -1):
        storey, load = frame.storeys[index], analysis.loading.storeys[index]
        shear = load.shear[X]
        factor = larger(projected / shear, 1.0)
        projected = broadcast(0.0)
        if storey.kind == PENTHOUSE or storey.projection:
            projected = loads.PROJECTION_COEFFICIENT * frame.settings.zone_factor * load.weight
            factor = larger(projected / shear, factor)
        if storey.kind == NORMAL:
            diagonal = where(_has_few_columns(analysis, storey), provisions.DIAGONAL_FACTOR, 1.0)
            factor = larger(diagonal, factor)
        analysis.storeys[index].factor = factor
        analysis.storeys[index].girder_factor = larger(above, factor)
        above = factor


@clause
def _raise_column(analysis: Analysis, column: Column, axis: int, Ci: Lanes) -> None:
    """Its moments grow in proportion to its shear."""
    forces, case = column.forces[analysis.index], LATERAL + axis
    least = provisions.min_column_shear(Ci, larger(forces.N[GRAVITY], 0.0)) / forces.factor.value
    forces.min_shear[axis] = least
    added = larger(least - abs(forces.Q[axis][case]), 0.0)
    if any_lane(added > 0):
        nodal, design = forces.nodal.M[axis][case], forces.design.M[axis][case]
        both = abs(nodal[START]) + abs(nodal[END]) + 2 * TINY
        for end in (START, END):
            lever = column.storey.height * (abs(nodal[end]) + TINY) / both
            moment = added * larger(lever - design_offset(analysis, column, axis, end), 0.0)
            design[end] += where(design[end] < 0, -moment, moment)


@stage
def column_shares(analysis: Analysis) -> None:
    """イ: where the walls carry over half of a storey's shear, the other columns keep a share."""
    frame = analysis.frame
    for index in range(len(frame.storeys)):
        storey, load = frame.storeys[index], analysis.loading.storeys[index]
        if storey.kind != NORMAL or len(storey.walls) == 0:
            continue
        for axis in (X, Y):
            on_walls = broadcast(0.0)
            for wall in storey.walls:
                if wall.axis == axis:
                    on_walls += wall.forces[analysis.index].Q[LATERAL + axis]
            applies = on_walls > provisions.WALL_SHARE * load.shear[axis]
            Ci = where(applies, load.shear[axis] / load.weight, 0.0)
            for column in storey.columns:
                if not (column.pinned[axis][START] and column.pinned[axis][END]):
                    _raise_column(analysis, column, axis, Ci)
