"""The frames of a bare study along one axis, as plain numbers for an independent solver.

Sizes, bars and line loads come from the study, and from the result the gravity axial forces and
how far bars lie inside those that cross them.
"""

from itertools import accumulate
from typing import NamedTuple

from kernels.constants import BOTTOM, TOP
from sweep.model.building import Group
from tests import frames

CONCRETE_WEIGHT = 24e-6


class Girder(NamedTuple):
    nodes: tuple  #: each (level, place along the frame, frame)
    length: float
    faces: tuple
    w: float
    b: float
    D: float
    hogging: float
    sagging: float
    gravity: tuple  #: at the nodes, sagging positive


class Column(NamedTuple):
    nodes: tuple
    length: float
    faces: tuple
    size: float
    bars: tuple  #: in the tension face, in all, and their size
    N: float  #: under gravity

    def strength(self, N):
        return frames.column_moment(self.size, *self.bars, N)


class PlaneFrames:
    def __init__(self, result, axis):
        study, self.axis = result.study, axis
        self.solution = result._solution
        self.levels = {name: k for k, name in enumerate(study.level_names)}
        self.places = [0, *accumulate((study.grid.x, study.grid.y)[axis])]
        self.heights = [row.structural_height_mm for row in result.storeys]
        self.shears = [1e3 * row.shear_kN for row in result.storeys]
        self.sections = {(row.level, row.name): row for row in result.sections}
        self.loads = {level: load.w for load in study.line_load for level in load.levels}
        self.sizes = {}
        for row in result.columns:
            level, *place = self._node(row.level, row.at)
            for own in (
                (level + 1,) if level else (0, 1)
            ):  # the column that passes through the floor
                self.sizes[own, *place] = self.sections[row.level, row.name].sizes["Dx"]
        self.girders = [
            self._girder(row) for row in result.girders if ":" in row.at.split("/")[axis]
        ]
        self.depths = {node: girder.D for girder in self.girders for node in girder.nodes}
        self.columns = [self._column(row) for row in result.columns]
        self.nodes = sorted({node for column in self.columns for node in column.nodes})
        #: A support with no foundation girder is fixed; the others are pinned.
        self.fixed = {node for node in self.nodes if node[0] == 0 and node not in self.depths}

    def _node(self, level, at, end=0):
        lines = [int(part.split(":")[-end][1:]) for part in at.split("/")]
        return self.levels[level], lines[self.axis], lines[1 - self.axis]

    def _girder(self, row):
        section, nodes = (
            self.sections[row.level, row.name],
            [self._node(row.level, row.at, end) for end in (0, 1)],
        )
        b, D = section.sizes["b"], section.sizes["D"]
        inset = self.solution.section(Group("girder", self.levels[row.level], row.name)).inset
        return Girder(
            tuple(nodes),
            self.places[nodes[1][1]] - self.places[nodes[0][1]],
            tuple(self.sizes[node] / 2 for node in nodes),
            self.loads.get(row.level, 0) + CONCRETE_WEIGHT * b * D,
            b,
            D,
            frames.girder_moment(section.bars["top"], D, inset[TOP]),
            frames.girder_moment(section.bars["bottom"], D, inset[BOTTOM]),
            tuple(1e6 * moment for moment in row.M_kNm.long),
        )

    def _column(self, row):
        section, foot = self.sections[row.level, row.name], self._node(row.level, row.at)
        nodes, cage = (foot, (foot[0] + 1, *foot[1:])), section.bars["bars"]
        return Column(
            nodes,
            self.heights[foot[0]],
            tuple(self.depths.get(node, 0) / 2 for node in nodes),
            section.sizes["Dx"],
            (cage["xy"[self.axis]], 2 * (cage["x"] + cage["y"]) - 4, cage["size"]),
            1e3 * row.N_kN.long,
        )
