"""An estimate of Re and Rs with shear walls added or slit, without analysing the frame again.

As in the D-value method, a column is a spring in its storey, and walls are cantilevers that bend
and shear. Each grid line is a matrix from storey drifts to storey shears. Girders do not restrain
the walls, and no weight moves. N and mm.

It holds for square frames on level ground, with one floor on each level: a storey's index is then
its level.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.constants import X, Y
from kernels.records.members import Column, Joint
from kernels.rules import dvalue
from kernels.rules import stiffness as rules
from sweep.checks.remedies.failures import heading_of, normal_storeys
from sweep.checks.solution import Solution
from sweep.model.building import Building, Run, Spot
from sweep.model.plane import cross, dot

Array = NDArray[np.float64]
Walls = frozenset[Run]
Unknown = int | Spot  #: a storey's drift, or the rise of a node
USUAL_THICKNESS = 180.0
ASKEW = 0.02  #: the sine of the angle, about 1°, within which a force or a frame is on the grid


class Spring(NamedTuple):
    stiffness: float
    strain: dict[Unknown, float]  #: for a unit value of each unknown


class Sway(NamedTuple):
    """Along one axis, by storey."""

    stiffness: Array  #: ΣK
    centre: Array  #: of rigidity, across that axis
    torsion: Array  #: its part of KR
    drift: Array  #: the angle


def stacks(walls: Iterable[Run]) -> Iterator[tuple[Run, ...]]:
    """Walls that stand on one another, from the bottom up."""
    every = set(walls)
    for run in sorted(every):
        if run.below not in every:
            stack = [run]
            while stack[-1].above in every:
                stack.append(stack[-1].above)
            yield tuple(stack)


def _girder_stiffness(joint: Joint) -> float:
    """ΣE·K, with no girder made rigid by a wall."""
    girders = (arm.girder for arm in joint.girders)
    return sum(each.section.concrete.E * each.beam.inertia / each.length for each in girders)


def can_frame(building: Building, run: Run) -> bool:
    """Whether a shear wall there would have its two plumb columns and its girders."""
    spots = [(run.level, at) for at in run.ends]
    has_columns = all(spot in building.columns and not building.lean(*spot) for spot in spots)
    is_seated = run in building.girders or all(building.is_supported(*spot) for spot in spots)
    return has_columns and is_seated and run.above in building.girders


def can_estimate(solution: Solution) -> bool:
    building = solution.model.building
    axes = building.bearing, 1j * building.bearing
    ways = [(heading_of(solution, axis), axis) for axis in (X, Y)]
    ways += [(building.direction(run), run.axis) for run in building.girders]
    return (
        not building.piers
        and len(building.floors) == len(building.plans)
        and not any(building.supports.values())
        and not any(building.lean(*spot) for spot in building.columns)
        and not any(building.rises.values())
        and all(abs(cross(way, axes[axis])) < ASKEW for way, axis in ways)
    )


class StoreyModel:
    def __init__(self, solution: Solution) -> None:
        skeleton = solution.model.skeleton
        self.building = solution.model.building
        self.normal = normal_storeys(solution)
        self._heights = np.array([storey.height for storey in solution.frame.storeys])
        self._drift_heights = np.array([storey.drift_height for storey in solution.frame.storeys])
        loads = solution.analyses()[1].loading.storeys
        self._shears = np.array([list(load.shear) for load in loads]).T
        resultants = np.array([complex(*load.resultant) for load in loads]) / self.building.bearing
        self._resultants = resultants.real, resultants.imag
        self._columns = {spot: solution.view(column) for spot, column in skeleton.columns.items()}
        self._walls = {
            run: solution.view(wall) for run, wall in skeleton.walls.items() if wall.columns
        }
        self.walls: Walls = frozenset(self._walls)  #: as the study has them
        #: Of a wall that is added: that of the thickest that there is.
        self.thickness = max([USUAL_THICKNESS, *(wall.section.t for wall in self._walls.values())])
        self._springs = [self._column_springs(axis) for axis in (X, Y)]
        self._positions = [self._line_positions(axis) for axis in (X, Y)]
        self._lines: dict[tuple[int, int, Walls], Array] = {}

    def _line_positions(self, axis: int) -> Array:
        """Of the lines along an axis that have columns, measured across it."""
        across = self.building.bearing * (1j if axis == X else 1)
        lines = self._springs[axis].values()
        return np.array([fmean(dot(self.building.point(*s), across) for s in own) for own in lines])

    def _d_value(self, column: Column, axis: int) -> float:
        """Its stiffness in a bare frame."""
        foot, head = (_girder_stiffness(node.joints[axis]) for node in column.nodes)
        per_height = 1 / column.storey.height
        EK = column.detail.E * column.detail.inertia[axis ^ column.turned] * per_height
        if foot:
            a = dvalue.general_factor((foot + head) / (2 * EK))
        else:
            a = dvalue.fixed_base_factor(head / EK)
        return dvalue.column_stiffness(a, EK, per_height)

    def _column_springs(self, axis: int) -> dict[int, dict[Spot, float]]:
        """By line. Beside walls, the analysis does not show what a column would take by itself."""
        walled = {run.level for run in self.walls if run.axis == axis}
        springs = defaultdict[int, dict[Spot, float]](dict)
        for (level, at), column in self._columns.items():
            analysed = column.stiffness[axis ^ column.turned]
            stiffness = self._d_value(column, axis) if level in walled else analysed
            springs[at[1 - axis]][level, at] = max(stiffness, 0.0)
        return dict(springs)

    def _panel(self, run: Run) -> Iterator[Spring]:
        """It bends, sways and stretches between rigid girders, as in the stiffness method."""
        length = self.building.length(run)
        if run in self._walls:
            wall = self._walls[run]
            EI, GA, EA = wall.EI, wall.GA, wall.EA
        else:
            first = self._columns[run.level, run.ends[0]]
            column = first.detail
            clear = length - column.structural_side[run.axis ^ first.turned]
            EI = rules.wall_bending_rigidity(column.E, self.thickness, length)
            GA = rules.wall_shear_rigidity(column.G, self.thickness, length, 1.0)
            EA = rules.wall_axial_rigidity(column.E, self.thickness, clear, 1.0)
        h = self._heights[run.level]
        corners = [(level, at) for level in (run.level, run.level + 1) for at in run.ends]

        def rises(scale: float, *signs: int) -> dict[Unknown, float]:
            return {corner: scale * sign for corner, sign in zip(corners, signs, strict=True)}

        yield Spring(EI / h, rises(1 / length, 1, -1, -1, 1))
        yield Spring(EA / h, rises(0.5, -1, -1, 1, 1))
        sway = 1 / (h**3 / (12 * EI) + rules.SHEAR_SHAPE_FACTOR * h / GA)
        yield Spring(sway, rises(0.5 * h / length, -1, 1, -1, 1) | {run.level: 1.0})

    def _wall_matrix(self, walls: Walls) -> Array:
        """Of the walls on one line. Those that share a column bend as one."""
        ends = {at for run in walls for at in run.ends}
        columns = {spot: column for spot, column in self._columns.items() if spot[1] in ends}
        springs = [spring for run in sorted(walls) for spring in self._panel(run)]
        for (level, at), column in columns.items():
            axial = column.detail.E * column.detail.stiff_area / self._heights[level]
            springs.append(Spring(axial, {(level + 1, at): 1.0, (level, at): -1.0}))
        n = len(self._heights)
        unknowns = [*range(n), *((level + 1, at) for level, at in columns)]
        strains = np.array([[each.strain.get(key, 0.0) for key in unknowns] for each in springs])
        K = strains.T @ (np.array([[each.stiffness] for each in springs]) * strains)
        return np.asarray(K[:n, :n] - K[:n, n:] @ np.linalg.solve(K[n:, n:], K[n:, :n]))

    def _line(self, axis: int, line: int, walls: Walls) -> Array:
        if (axis, line, walls) not in self._lines:
            matrix = self._wall_matrix(walls) if walls else np.zeros((len(self._heights),) * 2)
            framing = {(run.level, at) for run in walls for at in run.ends}
            for (level, at), stiffness in self._springs[axis][line].items():
                if (level, at) not in framing:
                    matrix[level, level] += stiffness
            self._lines[axis, line, walls] = matrix
        return self._lines[axis, line, walls]

    def sway(
        self, axis: int, walls: Walls, stiffened: Mapping[tuple[int, int], float] | None = None
    ) -> Sway:
        """`stiffened` has factors on the stiffness of bare frames, by line and storey."""
        by_line: dict[int, list[Run]] = {line: [] for line in self._springs[axis]}
        for run in walls:
            if run.axis == axis:
                by_line[run.line].append(run)
        matrices = np.array([self._line(axis, k, frozenset(own)) for k, own in by_line.items()])
        for (line, storey), factor in (stiffened or {}).items():
            matrices[list(by_line).index(line), storey, storey] *= factor
        drifts = np.linalg.lstsq(matrices.sum(axis=0), self._shears[axis])[0]
        positions = self._positions[axis][:, None]
        with np.errstate(all="ignore"):
            K = matrices @ drifts / drifts
            centre = (K * positions).sum(axis=0) / K.sum(axis=0)
        torsion = (K * (positions - centre) ** 2).sum(axis=0)
        return Sway(K.sum(axis=0), centre, torsion, drifts / self._drift_heights)

    def eccentricity_ratio(self, axis: int, along: Sway, across: Sway) -> float:
        """The largest Re; infinite where a storey has no torsional stiffness."""
        eccentricity = abs(self._resultants[1 - axis] - along.centre)
        with np.errstate(all="ignore"):
            Re = eccentricity * np.sqrt(along.stiffness / (along.torsion + across.torsion))
        return float(np.where(np.isnan(Re), np.inf, Re)[self.normal].max())

    def stiffness_ratio(self, along: Sway, storey: int) -> float:
        with np.errstate(all="ignore"):
            return float(1 / along.drift[storey] / np.mean(1 / along.drift[self.normal]))
