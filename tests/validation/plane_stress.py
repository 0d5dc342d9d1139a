"""An elastic wall with holes, as a mesh of four-node plane-stress elements. N and mm.

It shares no code with the product.
"""

import math
from itertools import pairwise, product

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

POISSON = 0.2
GAUSS = (-1 / math.sqrt(3), 1 / math.sqrt(3))
CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


def element_stiffness(size, E):
    """Of a square of unit thickness."""
    elastic = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]])
    K = np.zeros((8, 8))
    for s, t in product(GAUSS, GAUSS):
        dx = CORNERS[:, 0] * (1 + t * CORNERS[:, 1]) / (2 * size)
        dy = CORNERS[:, 1] * (1 + s * CORNERS[:, 0]) / (2 * size)
        B = np.zeros((3, 8))
        B[0, ::2], B[1, 1::2], B[2, ::2], B[2, 1::2] = dx, dy, dy, dx
        K += B.T @ elastic @ B * size**2 / 4
    return E / (1 - POISSON**2) * K


class Mesh:
    """Each rectangle is left, right, bottom, top and thickness; a later one replaces an earlier.

    The lowest of the `axes` is held along X, and each other moves as one. The `supports` hold the
    whole depth of the foundation girder up, which lies below y = 0.
    """

    def __init__(self, rectangles, axes, supports, E, size):
        self.size, self.bottom = size, min(each[2] for each in rectangles)
        columns = self._column(max(each[1] for each in rectangles))
        rows = self._row(max(each[3] for each in rectangles))
        self.t = np.zeros((columns, rows))
        for left, right, low, high, t in rectangles:
            self.t[self._column(left) : self._column(right), self._row(low) : self._row(high)] = t
        self.K = element_stiffness(size, E)
        own = np.arange(2 * (columns + 1) * (rows + 1)).reshape(columns + 1, rows + 1, 2)
        for y in axes[1:]:
            own[:, self._row(y), 0] = own[0, self._row(y), 0]
        self.floors = [own[0, self._row(y), 0] for y in axes[1:]]
        self.held = [*own[:, self._row(axes[0]), 0]]
        self.held += [k for x in supports for k in own[self._column(x), : self._row(0) + 1, 1]]
        corners = own[:-1, :-1], own[1:, :-1], own[1:, 1:], own[:-1, 1:]
        self.unknowns = np.concatenate(corners, axis=2)
        self.count = own.max() + 1

    def _column(self, x):
        return round(x / self.size)

    def _row(self, y):
        return round((y - self.bottom) / self.size)

    def solve(self, shears):
        """Returns each floor's displacement under these storey shears."""
        unknowns, t = self.unknowns[self.t > 0], self.t[self.t > 0]
        places = np.repeat(unknowns, 8, axis=1).ravel(), np.tile(unknowns, 8).ravel()
        K = sparse.csc_array((np.outer(t, self.K).ravel(), places), (self.count,) * 2)
        loads, moved = np.zeros(self.count), np.zeros(self.count)
        loads[self.floors] = [shear - above for shear, above in pairwise([*shears, 0])]
        free = np.setdiff1d(unknowns, self.held)
        moved[free] = spsolve(K[free][:, free], loads[free])
        self.forces = self.t[..., None] * (moved[self.unknowns] @ self.K)
        return moved[self.floors]

    def wall_shear(self, left, right, y):
        cut = self.forces[self._column(left) : self._column(right), self._row(y)]
        return abs(cut[:, [0, 2]].sum())

    def girder_forces(self, x, low, high, side):
        """Shear and moment at a vertical cut, from the elements to its right (`side` 0) or left."""
        cut = self.forces[self._column(x) - side, self._row(low) : self._row(high)]
        lower, upper = ((0, 6), (2, 4))[side]
        y = self.size * np.arange(len(cut)) - (high - low) / 2
        shear = cut[:, [lower + 1, upper + 1]].sum()
        return abs(shear), abs(cut[:, lower] @ y + cut[:, upper] @ (y + self.size))
