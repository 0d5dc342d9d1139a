"""The collapse load by the lower-bound theorem: the largest load that any moments in equilibrium
and within the strengths can carry. Stiffness has a part only in finding the columns' axial forces.
"""

from collections import defaultdict
from itertools import pairwise, product

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import linprog, nnls
from scipy.sparse import coo_array

from tests import frames

CUTS = 40  # of each span, and of each column's N–M curve
ITERATIONS = 3  # between the strengths and the axial forces
FACETS = 32  # of the polygon within the ellipse of a column's two moments
SCALE = 1e6


class Programme:
    """Unknowns are named by any key; a row is a dict of their factors."""

    def __init__(self):
        self.index = defaultdict(lambda: len(self.index))
        self.equal, self.most = [], []

    def _matrices(self, *tables):
        """For each table, its sparse matrix and its bounds."""
        for row, _ in self.equal + self.most:
            for name in row:
                self.index[name]
        for rows in tables:
            lines = [k for k, (row, _) in enumerate(rows) for _ in row]
            columns = [self.index[name] for row, _ in rows for name in row]
            factors = [factor for row, _ in rows for factor in row.values()]
            yield coo_array((factors, (lines, columns)), shape=(len(rows), len(self.index)))
            yield np.array([bound / SCALE for _, bound in rows])

    def _named(self, values):
        return {name: SCALE * values[k] for name, k in self.index.items()}

    def maximise(self, key):
        matrices, cost = list(self._matrices(self.most, self.equal)), np.zeros(len(self.index))
        cost[self.index[key]] = -1
        found = linprog(cost, *matrices, bounds=(None, None))
        assert found.success, found.message
        return self._named(found.x)

    def min_squares(self, rows):
        """The solution that comes nearest to these rows, by Lawson and Hanson's least-distance
        programming (Solving Least Squares Problems, chapter 23).
        """
        G, h, A, b, E, f = self._matrices(self.most, self.equal, rows)
        G, A, E = G.toarray(), A.toarray(), E.toarray()
        start, free = np.linalg.lstsq(A, b)[0], null_space(A)
        Q, R = np.linalg.qr(E @ free)
        basis = free @ np.linalg.inv(R)
        start += basis @ Q.T @ (f - E @ start)
        dual, unit = np.vstack([-(G @ basis).T, G @ start - h]), np.eye(len(R) + 1)[-1]
        left = dual @ nnls(dual, unit)[0] - unit
        return self._named(start - basis @ left[:-1] / left[-1])


def _add_girder(programme, girder, joints, lifts):
    """Its unknowns are the nodal moments, sagging positive."""
    start, end, L = (girder, 0), (girder, 1), girder.length
    for x in np.linspace(girder.faces[0], L - girder.faces[1], CUTS + 1):
        simple = girder.w * x * (L - x) / 2
        programme.most.append(({start: 1 - x / L, end: x / L}, girder.sagging - simple))
        programme.most.append(({start: x / L - 1, end: -x / L}, girder.hogging + simple))
    for node, key, sign in zip(girder.nodes, (start, end), (1, -1), strict=True):
        joints[node][key] = sign
        lifts[node][0].update({end: -sign / L, start: sign / L})
        lifts[node][1] -= sign * (girder.gravity[1] - girder.gravity[0]) / L


def _notch(column):
    """The N at which the side bars take all the tension, and the faces none."""
    facing, total, bar = column.bars
    return -(total - 2 * facing) * frames.AREAS[bar] * frames.YIELD


def _strength_lines(column, pulled):
    """Chords of its N–M curve, which has a notch and so is taken a side at a time."""
    notch, squash = _notch(column), column.size**2 * frames.FC
    forces = [notch - 1e3, notch] if pulled else np.linspace(notch, squash, CUTS + 1)
    for low, high in pairwise(forces):
        slope = (column.strength(high) - column.strength(low)) / (high - low)
        yield slope, column.strength(low) - slope * low


def _add_column(programme, column, joints, lifts, lines):
    """Its unknowns are the nodal moments, clockwise positive, and N."""
    ends, N = ((column, 0), (column, 1)), (column, "N")
    for end in (0, 1):
        share = column.faces[end] / column.length
        for slope, intercept in lines:
            for sign in (1, -1):
                row = {ends[end]: sign * (1 - share), ends[1 - end]: -sign * share, N: -slope}
                programme.most.append((row, intercept))
        joints[column.nodes[end]][ends[end]] = 1
        lifts[column.nodes[end]][0][N] = 2 * end - 1
        lifts[column.nodes[end]][1] += (2 * end - 1) * column.N


def _programme(plane, sign, lines):
    programme, joints, lifts = Programme(), defaultdict(dict), defaultdict(lambda: [{}, 0.0])
    for girder in plane.girders:
        _add_girder(programme, girder, joints, lifts)
    for column in plane.columns:
        _add_column(programme, column, joints, lifts, list(lines(column)))
    programme.equal += [(row, 0) for node, row in joints.items() if node not in plane.fixed]
    programme.equal += [tuple(lift) for node, lift in lifts.items() if node[0]]
    for level, (shear, height) in enumerate(zip(plane.shears, plane.heights, strict=True)):
        row = {(c, end): 1 for c in plane.columns for end in (0, 1) if c.nodes[0][0] == level}
        programme.equal.append((row | {"Q": sign * height * shear / plane.shears[0]}, 0))
    return programme


def _energy(plane):
    """Rows whose squares add up to the complementary energy, in proportion."""
    for girder in plane.girders:
        size = 1e3 * (girder.length / (girder.b * girder.D**3)) ** 0.5
        start, end, fixed = (girder, 0), (girder, 1), -girder.w * girder.length**2 / 12
        yield {start: size * 3**0.5, end: size * 3**0.5}, 2 * fixed * size * 3**0.5
        yield {start: size, end: -size}, 0
    for column in plane.columns:
        size, axial = 1e3 * column.length**0.5 / column.size**2, column.size
        foot, head = (column, 0), (column, 1)
        yield {foot: size * 3**0.5, head: -size * 3**0.5}, 0
        yield {foot: size, head: size}, 0
        yield {(column, "N"): size * axial}, size * axial * column.N


def collapse_shear(plane, sign):
    """Of the lowest storey, in kN, with each column's Mu at the N that it has at collapse.

    Equilibrium leaves N open outside the mechanism. Of the states just short of collapse, the
    frame takes that of least complementary energy (Haar and von Kármán).
    """
    forces = {column: column.N for column in plane.columns}
    for _ in range(ITERATIONS):
        programme = _programme(plane, sign, lambda own: [(0.0, own.strength(forces[own]))])
        shear = programme.maximise("Q")["Q"]
        programme.equal.append(({"Q": 1}, 0.9999 * shear))
        found = programme.min_squares(list(_energy(plane)))
        forces.update({column: found[column, "N"] for column in plane.columns})
    return 1e-3 * shear


def shear_at(plane, sign, forces):
    """Likewise, with each column's Mu at these axial forces."""
    programme = _programme(plane, sign, lambda own: [(0.0, own.strength(forces[own]))])
    return 1e-3 * programme.maximise("Q")["Q"]


def greatest_shear(plane, sign):
    """Likewise, if each N could be chosen to suit: an upper bound."""
    found = _programme(plane, sign, lambda own: _strength_lines(own, False)).maximise("Q")
    if pulled := {column for column in plane.columns if found[column, "N"] < _notch(column)}:
        programme = _programme(plane, sign, lambda own: _strength_lines(own, own in pulled))
        found = programme.maximise("Q")
    return 1e-3 * found["Q"]


def _add_biaxial_column(programme, pair, N):
    """At each face, the moments of its two planes lie within the ellipse of their strengths."""
    for end, k in product((0, 1), range(FACETS)):
        angle, row = (2 * k + 1) * np.pi / FACETS, {}
        for axis, (column, normal) in enumerate(
            zip(pair, (np.cos(angle), np.sin(angle)), strict=True)
        ):
            share = column.faces[end] / column.length
            factor = normal * SCALE / max(column.strength(N), 1.0)
            row |= {(axis, column, end): factor * (1 - share)}
            row |= {(axis, column, 1 - end): -factor * share}
        programme.most.append((row, SCALE * np.cos(np.pi / FACETS)))


def twisting_shear_at(planes, axis, sign, forces, centres):
    """As `shear_at`, for the frames along both axes under floors that are free to twist.

    `forces` are in the order of the columns, and `centres` are where the storey shears act. With
    every strength fixed, the columns' axial forces need no equations.
    """
    programme, heights, shears = Programme(), planes[axis].heights, planes[axis].shears
    sways, torques = defaultdict(dict), defaultdict(dict)
    for own, plane in enumerate(planes):
        part, joints = Programme(), defaultdict(dict)
        for girder in plane.girders:
            _add_girder(part, girder, joints, defaultdict(lambda: [{}, 0.0]))
        for column, end in product(plane.columns, (0, 1)):
            level, _, line = column.nodes[0]
            joints[column.nodes[end]][column, end] = 1
            sways[own, level][own, column, end] = 1
            across = planes[1 - own].places[line] - centres[level][1 - own]
            torques[level][own, column, end] = (2 * own - 1) * across / heights[level]
        balanced = [(row, 0) for node, row in joints.items() if node not in plane.fixed]
        for rows, kept in ((part.most, programme.most), (balanced, programme.equal)):
            kept += [({(own, *key): f for key, f in row.items()}, bound) for row, bound in rows]
    for pair, N in zip(zip(*(plane.columns for plane in planes), strict=True), forces, strict=True):
        _add_biaxial_column(programme, pair, N)
    for (own, level), row in sways.items():
        load = sign * heights[level] * shears[level] / shears[0] * (own == axis)
        programme.equal.append((row | {"Q": load}, 0))
    programme.equal += [(row, 0) for row in torques.values()]
    return 1e-3 * programme.maximise("Q")["Q"]
