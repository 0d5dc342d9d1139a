"""Frames with shear walls as plane-stress meshes: `python -m tests.benchmarks.wall_mesh`.

Columns, girders and walls are all four-node elements of their own thickness. Each column is fixed
across its width on the foundation girder's axis, and each girder's axis moves as one along X.
"""

import math
from itertools import accumulate, pairwise, product

import numpy as np
import openseespy.opensees as ops

from tests.validation.cases import COLUMN, E24, FOUNDATION, GIRDER
from tests.validation.published.walled_frames import BASE_SHEAR, FRAMES, HEIGHT, THICKNESS

POISSON = 0.2
HALF_COLUMN = COLUMN["size"] / 2


def _divided(marks, size):
    parts = (np.linspace(a, b, math.ceil((b - a) / size) + 1) for a, b in pairwise(sorted(marks)))
    return np.unique(np.concatenate(list(parts)).round(6))


class Mesh:
    def __init__(self, frame, size):
        self.frame, self.lines = frame, [0, *accumulate(frame.spans)]
        girders = [FOUNDATION] + [GIRDER] * frame.storeys
        self.axes = [k * HEIGHT - girder["D"] / 2 for k, girder in enumerate(girders)]
        self.rectangles = list(self._rectangles(girders))
        xs = _divided({x for box in self.rectangles for x in box[:2]}, size)
        ys = _divided({y for box in self.rectangles for y in box[2:4]} | set(self.axes), size)
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        ops.nDMaterial("ElasticIsotropic", 1, E24, POISSON)
        self.nodes, self.elements = {}, {}
        for (x0, x1), (y0, y1) in product(pairwise(xs), pairwise(ys)):
            if t := self._thickness((x0 + x1) / 2, (y0 + y1) / 2):
                corners = [self._node(*at) for at in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
                tag = self.elements[x0, y0] = len(self.elements) + 1
                ops.element("quad", tag, *corners, float(t), "PlaneStress", 1)
        for (x, y), node in self.nodes.items():
            if y == self.axes[0] and any(abs(x - line) <= HALF_COLUMN for line in self.lines):
                ops.fix(node, 1, 1)
            if y in self.axes[1:] and node != self._floor(y):
                ops.equalDOF(self._floor(y), node, 1)

    def _rectangles(self, girders):
        """Left, right, bottom, top and thickness. A later one replaces an earlier."""
        frame, lines = self.frame, self.lines
        for span, storey in product(frame.walled, range(frame.lowest, frame.storeys)):
            left, right = lines[span : span + 2]
            bottom, top = storey * HEIGHT, (storey + 1) * HEIGHT - GIRDER["D"]
            yield left, right, bottom, top, THICKNESS
            if frame.opening:
                x, y, (width, height) = (left + right) / 2, (bottom + top) / 2, frame.opening
                yield x - width / 2, x + width / 2, y - height / 2, y + height / 2, 0
        for level, girder in enumerate(girders):
            yield 0, lines[-1], level * HEIGHT - girder["D"], level * HEIGHT, girder["b"]
        for line in lines:
            sides = line - HALF_COLUMN, line + HALF_COLUMN
            yield *sides, -FOUNDATION["D"], frame.storeys * HEIGHT, COLUMN["size"]

    def _thickness(self, x, y):
        found = [t for x0, x1, y0, y1, t in self.rectangles if x0 < x < x1 and y0 < y < y1]
        return found[-1] if found else 0

    def _node(self, x, y):
        if (x, y) not in self.nodes:
            self.nodes[x, y] = len(self.nodes) + 1
            ops.node(self.nodes[x, y], float(x), float(y))
        return self.nodes[x, y]

    def _floor(self, y):
        return self.nodes[0, y]

    def solve(self, shears):
        """Each floor's displacement under these storey shears, in N and mm."""
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for y, (shear, above) in zip(self.axes[1:], pairwise([*shears, 0]), strict=True):
            ops.load(self._floor(y), shear - above, 0.0)
        ops.constraints("Transformation")
        ops.numberer("Plain")
        ops.system("UmfPack")
        ops.integrator("LoadControl", 1.0)
        ops.algorithm("Linear")
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        return [ops.nodeDisp(self._floor(y), 1) for y in self.axes[1:]]

    def girder_shear(self, level):
        """In the middle of the second span, which is open."""
        middle, top = (self.lines[1] + self.lines[2]) / 2, level * HEIGHT
        cut = max(x for x, _ in self.elements if x <= middle)
        row = [tag for (x, y), tag in self.elements.items() if x == cut and top - HEIGHT < y < top]
        return abs(sum(ops.eleForce(tag, 2) + ops.eleForce(tag, 8) for tag in row))


if __name__ == "__main__":
    print("Frame, element size, 1F and roof displacement in mm, open girder's shear in kN")
    for name, frame in FRAMES.items():
        storeys = frame.result().storeys
        shears = [1e3 * BASE_SHEAR * row.shear_kN / storeys[0].shear_kN for row in storeys]
        for size in (100, 50):
            mesh = Mesh(frame, size)
            moved = mesh.solve(shears)
            girder = 1e-3 * mesh.girder_shear(frame.storeys)
            print(f"{name:36} {size:4} {moved[0]:8.4f} {moved[-1]:8.4f} {girder:8.3f}")
