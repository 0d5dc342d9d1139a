"""Sparse L·D·Lᵀ. Every variant has the same pattern, so a block is factored together."""

from kernels.records.system import BUNDLE, System
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, lane_not, where

#: A pivot this small beside its diagonal term is rounding error: the frame is a mechanism.
MIN_PIVOT = 1e-11


@clause
def _subtract_column(system: System, k: int, depth: int, work: list[Lanes]) -> None:
    """Take column k's share off the column whose row lies `depth` below k's diagonal."""
    matrix, rows, start = system.matrix, system.rows, system.starts[k]
    scale = matrix[start + depth] * matrix[start]
    for entry in range(start + depth, system.starts[k + 1]):
        work[rows[entry]] -= matrix[entry] * scale


@clause
def _subtract_bundle(system: System, k: int, depth: int, work: list[Lanes]) -> None:
    """The same for four columns at once, so that `work` is read and written once for all."""
    matrix, rows, starts = system.matrix, system.rows, system.starts
    a, b, c, d = starts[k], starts[k + 1] - 1, starts[k + 2] - 2, starts[k + 3] - 3
    scale_a, scale_b = matrix[a + depth] * matrix[a], matrix[b + depth] * matrix[b + 1]
    scale_c, scale_d = matrix[c + depth] * matrix[c + 2], matrix[d + depth] * matrix[d + 3]
    for down in range(depth, starts[k + 1] - a):
        value = work[rows[a + down]] - matrix[a + down] * scale_a - matrix[b + down] * scale_b
        work[rows[a + down]] = value - matrix[c + down] * scale_c - matrix[d + down] * scale_d


@clause
def _subtract_twice(system: System, k: int, depth: int, one: list[Lanes], two: list[Lanes]) -> None:
    """The same for the next row's column too, so that the four are read once for both."""
    matrix, rows, starts = system.matrix, system.rows, system.starts
    a, b, c, d = starts[k], starts[k + 1] - 1, starts[k + 2] - 2, starts[k + 3] - 3
    one_a, one_b = matrix[a + depth] * matrix[a], matrix[b + depth] * matrix[b + 1]
    one_c, one_d = matrix[c + depth] * matrix[c + 2], matrix[d + depth] * matrix[d + 3]
    two_a, two_b = matrix[a + depth + 1] * matrix[a], matrix[b + depth + 1] * matrix[b + 1]
    two_c, two_d = matrix[c + depth + 1] * matrix[c + 2], matrix[d + depth + 1] * matrix[d + 3]
    for down in range(depth, starts[k + 1] - a):  # the first is above `two`'s diagonal, unread
        row, at_a, at_b = rows[a + down], matrix[a + down], matrix[b + down]
        at_c, at_d = matrix[c + down], matrix[d + down]
        one[row] = one[row] - at_a * one_a - at_b * one_b - at_c * one_c - at_d * one_d
        two[row] = two[row] - at_a * two_a - at_b * two_b - at_c * two_c - at_d * two_d


Four = tuple[Lanes, Lanes, Lanes, Lanes]


@clause
def _row_of(system: System, at: tuple[int, int, int, int], down: int) -> Four:
    matrix = system.matrix
    return matrix[at[0] + down], matrix[at[1] + down], matrix[at[2] + down], matrix[at[3] + down]


@clause
def _times(row: Four, D: Four) -> Four:
    return row[0] * D[0], row[1] * D[1], row[2] * D[2], row[3] * D[3]


@clause
def _less(value: Lanes, row: Four, scale: Four) -> Lanes:
    return value - row[0] * scale[0] - row[1] * scale[1] - row[2] * scale[2] - row[3] * scale[3]


@clause
def _subtract_from_all(system: System, k: int, depth: int) -> None:
    """The same for all four columns of a bundle. What lands above a diagonal is never read."""
    matrix, rows, starts = system.matrix, system.rows, system.starts
    at = starts[k], starts[k + 1] - 1, starts[k + 2] - 2, starts[k + 3] - 3
    D = matrix[at[0]], matrix[at[1] + 1], matrix[at[2] + 2], matrix[at[3] + 3]
    one, two, three, four = system.work[0], system.work[1], system.work[2], system.work[3]
    for_one = _times(_row_of(system, at, depth), D)
    for_two = _times(_row_of(system, at, depth + 1), D)
    for_three = _times(_row_of(system, at, depth + 2), D)
    for_four = _times(_row_of(system, at, depth + 3), D)
    for down in range(depth, starts[k + 1] - at[0]):
        row, values = rows[at[0] + down], _row_of(system, at, down)
        one[row] = _less(one[row], values, for_one)
        two[row] = _less(two[row], values, for_two)
        three[row] = _less(three[row], values, for_three)
        four[row] = _less(four[row], values, for_four)


@clause
def _subtract_column_from_all(system: System, k: int, depth: int) -> None:
    """One column's share, off all four columns of a bundle."""
    matrix, rows, start = system.matrix, system.rows, system.starts[k]
    one, two, three, four = system.work[0], system.work[1], system.work[2], system.work[3]
    at, D = start + depth, matrix[start]
    scale = matrix[at] * D, matrix[at + 1] * D, matrix[at + 2] * D, matrix[at + 3] * D
    for entry in range(at, system.starts[k + 1]):
        row, value = rows[entry], matrix[entry]
        one[row] -= value * scale[0]
        two[row] -= value * scale[1]
        three[row] -= value * scale[2]
        four[row] -= value * scale[3]


@routine
def factor(system: System) -> None:
    """In place, a bundle at a time. The diagonal is left holding D."""
    matrix, rows, starts, singular = system.matrix, system.rows, system.starts, broadcast(-1.0)
    for bundle in system.bundles:
        first = bundle.first
        for j in range(first, first + bundle.width):
            system.flexibility[j] = 1 / matrix[starts[j]]
            for entry in range(starts[j], starts[j + 1]):
                system.work[j - first][rows[entry]] = matrix[entry]
        index = 0
        while index < len(bundle.sources):
            source, depth = bundle.sources[index], bundle.depths[index]
            work = system.work[rows[starts[source.first] + depth] - first]
            index += 1
            last = index + BUNDLE - 2
            if last < len(bundle.sources) and bundle.sources[last].first == source.first:
                if source.width == 1:
                    _subtract_column_from_all(system, source.first, depth)
                else:
                    _subtract_from_all(system, source.first, depth)
                index = last + 1
            elif source.width == 1:
                _subtract_column(system, source.first, depth, work)
            elif index < len(bundle.sources) and bundle.sources[index].first == source.first:
                other = system.work[rows[starts[source.first] + depth + 1] - first]
                _subtract_twice(system, source.first, depth, work, other)
                index += 1
            else:
                _subtract_bundle(system, source.first, depth, work)
        for j in range(first, first + bundle.width):
            work = system.work[j - first]
            for k in range(first, j):
                _subtract_column(system, k, j - k, work)
            lost = lane_not(work[j] * system.flexibility[j] > MIN_PIVOT)
            singular = where(lost & (singular < 0), j, singular)
            matrix[starts[j]], inverse = work[j], 1 / work[j]
            for entry in range(starts[j] + 1, starts[j + 1]):
                matrix[entry] = work[rows[entry]] * inverse
    system.singular = singular


@clause
def reduce_loads(system: System) -> None:
    """Forward substitution, from `loads` into `column`."""
    matrix, rows, starts, work = system.matrix, system.rows, system.starts, system.column
    for j in range(len(work)):
        work[j] = system.loads[j]
    for j in range(len(work)):
        load = work[j]
        for entry in range(starts[j] + 1, starts[j + 1]):
            work[rows[entry]] -= matrix[entry] * load
        work[j] = load / matrix[starts[j]]


@clause
def back_substitute(system: System, free: int) -> None:
    """From `column` into `displacements`, with the unknowns from `free` on held at zero."""
    matrix, rows, starts, solution = system.matrix, system.rows, system.starts, system.displacements
    for j in range(free, len(solution)):
        solution[j] = 0.0
    for j in range(free - 1, -1, -1):
        value, other = system.column[j], broadcast(0.0)
        for entry in range(starts[j + 1] - 1, starts[j], -1):  # two sums, so that neither waits
            value, other = other, value - matrix[entry] * solution[rows[entry]]
        solution[j] = value + other
