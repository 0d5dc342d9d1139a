"""Qu beside that of a pushover in three dimensions in OpenSeesPy.

Its members are elastic, between springs whose trilinear skeletons are worked out here from the
published formulas. A column's hinge is OpenSeesPy's own bidirectional section. That has one
strength, so the push is repeated with the strengths at the axial forces that the last one ended
with. Only the storey shears and where they act come from rcsweep.
"""

import math
import os
from itertools import count, product

import numpy as np
import openseespy.opensees as ops

from tests import frames
from tests.validation import twisting_buildings as built
from tests.validation.twisting_buildings import BAR, FACING, HEIGHT, SIZE, B, D, T

FC, YIELD = frames.FC, frames.YIELD
E = 3.35e4 * (23 / 24) ** 2 * (FC / 60) ** (1 / 3)
G, MODULAR = E / 2.4, 205000 / E
BARS = 4 * FACING - 4
STIFF, STIFF_TURN, LOOSE = 2e9, 1e14, 1e4  # N/mm, and N·mm for unit rotation
STEPS, ROUNDS = 60, 3


def secant(pt, span, depth, axial=0.0):
    """菅野's αy."""
    return (0.043 + 1.64 * MODULAR * pt + 0.043 * span + 0.33 * max(axial, 0)) * depth**2


def girder_skeleton(clear, pulled, pushed):
    """Mc, My, and the spring's rotation at My."""
    d = D - frames.DT - frames.OUTER["D25"]
    areas = [int(bars.split("-")[0]) * frames.AREAS["D25"] for bars in (pulled, pushed)]
    parts = [(B * D, D / 2), ((MODULAR - 1) * areas[0], D - d), ((MODULAR - 1) * areas[1], d)]
    fibre = sum(area * at for area, at in parts) / sum(area for area, _ in parts)
    inertia = B * D**3 / 12 + sum(area * (at - fibre) ** 2 for area, at in parts)
    My = 0.9 * areas[0] * YIELD * d
    alpha = secant(areas[0] / (B * D), clear / 2 / D, d / D)
    return 0.56 * FC**0.5 * inertia / fibre, My, (1 / alpha - 1) * My * clear / (E * B * D**3 / 2)


def column_skeleton(clear, N):
    at = FACING * frames.AREAS[BAR]
    Ze = SIZE**3 / 6 + 2 * (MODULAR - 1) * at * (0.4 * SIZE) ** 2 / (SIZE / 2)
    My = frames.column_moment(SIZE, FACING, BARS, BAR, N)
    alpha = secant(at / SIZE**2, clear / 2 / SIZE, 0.9, N / SIZE**2 / FC)
    Mc = min(0.56 * FC**0.5 * Ze + N * SIZE / 6, 0.9 * My)
    return Mc, My, (1 / alpha - 1) * My * clear / (E * SIZE**4 / 2)


def wall_skeleton(length, N, shear_span):
    """Its first slope, Qc, Qw by 荒川's formula, and βs."""
    overall, area = length + SIZE, T * (length - SIZE) + 2 * SIZE**2
    te, d = min(area / overall, 1.5 * T), overall - SIZE / 2
    pte = 100 * BARS * frames.AREAS[BAR] / (te * d)
    span = min(max(shear_span / overall, 1), 3)
    stress = 0.068 * pte**0.23 * (FC + 18) / math.sqrt(span + 0.12)
    stress += 0.85 * math.sqrt(built.MESH_AREA / te * 295) + 0.1 * N / area
    beta = 0.46 * built.MESH_AREA / T * 295 / FC + 0.14
    return G * T * length / 1.2 / HEIGHT, 0.1 * FC * T * length, stress * te * 0.875 * d, beta


class Model:
    def __init__(self, case, storeys, gravity, final):
        """`gravity` and `final` are each column's N: at the start, and for its strength."""
        self.case, self.storeys, self.gravity, self.final = case, storeys, gravity, final
        self.tags = count(1)
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ops.geomTransf("Linear", 1, 0, 0, 1)
        ops.geomTransf("Linear", 2, 1, 0, 0)
        ops.geomTransf("PDelta" if case.options.get("p_delta") else "Linear", 3, 1, 0, 0)
        self.stiff, self.fixed, self.loose = map(self._elastic, (STIFF, STIFF_TURN, LOOSE))
        lines = [np.cumsum([0, *spans]) for spans in (case.x, case.y)]
        self.places = list(product(*(range(len(own)) for own in lines)))
        self.joints = {
            (k, i, j): self._node((lines[0][i], lines[1][j], k * HEIGHT))
            for k, (i, j) in product(range(case.storeys + 1), self.places)
        }
        self.walls = [(k, i) for i, storeys in case.walls.items() for k in storeys]
        self.middles, self.columns = {}, {}
        for k, (i, j) in product(range(case.storeys), self.places):
            self._column(k, i, j)
            for other in ((k + 1, i + 1, j), (k + 1, i, j + 1)):
                if other in self.joints:
                    self._girder((k + 1, i, j), other)
        for k, i in self.walls:
            self._wall(k, i)
        self._supports()
        self.centres = [self._floor(k + 1, row.load_centre_mm) for k, row in enumerate(storeys)]

    def _node(self, point):
        ops.node(tag := next(self.tags), *map(float, point))
        return tag

    def _material(self, kind, *values):
        ops.uniaxialMaterial(kind, tag := next(self.tags), *values)
        return tag

    def _elastic(self, stiffness):
        return self._material("Elastic", float(stiffness))

    def _bilinear(self, first, force, second):
        """It unloads as it loaded."""
        strains, forces = [force / first, force / first + 1e3], [force, force + 1e3 * second]
        strains, forces = ([-b, -a, 0.0, a, b] for a, b in (strains, forces))
        return self._material("ElasticMultiLinear", "-strain", *strains, "-stress", *forces)

    def _spring(self, node, **materials):
        """A node at the same point, joined stiffly but in the directions that are given."""
        stiff = dict.fromkeys(("x", "y", "z"), self.stiff)
        stiff |= dict.fromkeys(("rx", "ry", "rz"), self.fixed)
        other, tags = self._node(ops.nodeCoord(node)), (stiff | materials).values()
        ops.element("zeroLength", next(self.tags), node, other, "-mat", *tags, "-dir", *range(1, 7))
        return other

    def _bar(self, start, end, area, Iy, Iz, transform):
        tag = next(self.tags)
        ops.element("elasticBeamColumn", tag, start, end, area, E, G, 1e4, Iy, Iz, transform)
        return tag

    def _at_face(self, joint, vector):
        return self._node(np.add(ops.nodeCoord(joint), vector)) if np.any(vector) else joint

    def _biaxial_hinge(self, node, Mu):
        yielding, section = next(self.tags), next(self.tags)
        ops.section("Bidirectional", yielding, STIFF_TURN, Mu, 0.0, 1e6, "My", "Mz")
        others = self.stiff, "P", self.stiff, "Vy", self.stiff, "Vz", self.fixed, "T"
        ops.section("Aggregator", section, *others, "-section", yielding)
        other = self._node(ops.nodeCoord(node))
        axes = "-orient", 0, 0, 1, 1, 0, 0
        ops.element("zeroLengthSection", next(self.tags), node, other, section, *axes)
        return other

    def _column(self, k, i, j):
        """Beside a wall it is pinned in that plane, and yields in tension with half of the mesh."""
        faces = (D / 2 if k else 0.0), D / 2
        Mc, My, turn = column_skeleton(HEIGHT - sum(faces), self.gravity[k, i, j])
        Mu = max(frames.column_moment(SIZE, FACING, BARS, BAR, self.final[k, i, j]), 1e5)
        bounds = (k, i) in self.walls and j < 2
        section = SIZE**2, SIZE**4 / 12, 1e3 if bounds else SIZE**4 / 12, 3
        tension = BARS * frames.AREAS[BAR] * YIELD
        tension += bounds * 0.5 * built.MESH_AREA * (self.case.y[0] - SIZE) * 1.1 * 295
        ends = []
        for end, sign in ((0, 1), (1, -1)):
            joint = self.joints[k + end, i, j]
            face = self._at_face(joint, (0, 0, sign * faces[end]))
            if face != joint:
                self._bar(*(joint, face)[::sign], SIZE**2, *[SIZE**4 / 12] * 2, 3)
            crack = self._bilinear(STIFF_TURN, Mc, (My - Mc) / turn)
            springs = {"rx": crack, "ry": crack}
            if not end:
                plastic = self._material("ElasticPP", STIFF, tension / STIFF, -1.0)
                springs["z"] = self._material("Parallel", plastic, self._elastic(10))
            ends.append(self._biaxial_hinge(self._spring(face, **springs), Mu))
            weight = 24e-6 * SIZE**2 * HEIGHT / 2
            ops.load(joint, 0, 0, -weight, 0, 0, 0)
        self.columns[k, i, j] = self._bar(*ends, *section)

    def _girder_hinge(self, face, clear, direction, hogs_forwards):
        skeletons = [
            girder_skeleton(clear, built.TOP, built.BOTTOM),
            girder_skeleton(clear, built.BOTTOM, built.TOP),
        ][:: 1 if hogs_forwards else -1]
        points = []
        for sign, (Mc, My, turn) in zip((1, -1), skeletons, strict=True):
            rotations = Mc / STIFF_TURN, turn + My / STIFF_TURN, 1.0
            pairs = zip((Mc, My, 1.001 * My), rotations, strict=True)
            points += [sign * value for pair in pairs for value in pair]
        return self._spring(face, **{direction: self._material("Hysteretic", *points, 1, 1, 0, 0)})

    def _girder(self, first, second):
        """One along a wall is a hundred times as stiff, and does not yield."""
        joints = self.joints[first], self.joints[second]
        vector = np.subtract(*map(ops.nodeCoord, joints[::-1]))
        length, (k, i, j) = np.linalg.norm(vector), first
        along = vector / length
        if along[1] and j == 0 and {(k, i), (k - 1, i)} & set(self.walls):
            middle = self.middles[k, i] = self._at_face(joints[0], vector / 2)
            pieces, inertia = [(joints[0], middle), (middle, joints[1])], 100 * B * D**3 / 12
        else:
            faces = [self._at_face(joints[e], s * along * SIZE / 2) for e, s in ((0, 1), (1, -1))]
            direction = "ry" if along[0] else "rx"
            inner = [
                self._girder_hinge(face, length - SIZE, direction, bool(along[0]) != bool(end))
                for end, face in enumerate(faces)
            ]
            pieces, inertia = [(joints[0], faces[0]), inner, (faces[1], joints[1])], B * D**3 / 12
        tags = [self._bar(*ends, B * D, inertia, 1e6, 1) for ends in pieces]
        ops.eleLoad("-ele", *tags, "-type", "-beamUniform", 0, -(built.LOAD + 24e-6 * B * D))
        for joint in joints:  # the column has the concrete within its faces
            ops.load(joint, 0, 0, 24e-6 * B * D * SIZE / 2, 0, 0, 0)

    def _wall(self, k, i):
        """A stiff arm from the girder above, and a shear spring at its foot."""
        length = self.case.y[0]
        shears = [row.shear_kN for row in self.storeys[k : max(self.case.walls[i]) + 1]]
        N = self.gravity[k, i, 0] + self.gravity[k, i, 1]
        K, Qc, Qw, beta = wall_skeleton(length, N, HEIGHT * sum(shears) / shears[0])
        head = self.middles[k + 1, i]
        if (k, i) not in self.middles:
            self.middles[k, i] = self._at_face(head, (0, 0, -HEIGHT))
            ops.fix(self.middles[k, i], *[1] * 6)
        foot = self._at_face(head, (0, 0, -HEIGHT))
        self._bar(foot, head, 1e6, 1e9, 1e15, 2)
        shear = self._bilinear(K, Qc, (Qw - Qc) / (Qw / (beta * K) - Qc / K))
        spring = "-mat", shear, "-dir", 2
        ops.element("zeroLength", next(self.tags), self.middles[k, i], foot, *spring)
        weight = 24e-6 * T * (length - SIZE) * (HEIGHT - D)
        for level, j in product((k, k + 1), (0, 1)):
            ops.load(self.joints[level, i, j], 0, 0, -weight / 4, 0, 0, 0)

    def _supports(self):
        for i, j in self.places:
            joint = self.joints[0, i, j]
            if self.case.options.get("uplift"):
                ops.fix(joint, 1, 1, 0, 1, 1, 1)
                ops.fix(ground := self._node(ops.nodeCoord(joint)), *[1] * 6)
                soil = self._material("Elastic", 10.0, 0.0, STIFF)
                ops.element("zeroLength", next(self.tags), ground, joint, "-mat", soil, "-dir", 3)
            else:
                ops.fix(joint, *[1] * 6)

    def _floor(self, level, centre):
        ops.fix(master := self._node((*centre, level * HEIGHT)), 0, 0, 1, 1, 1, 0)
        nodes = [self.joints[level, i, j] for i, j in self.places]
        nodes += [middle for (k, _), middle in self.middles.items() if k == level]
        ops.rigidDiaphragm(3, master, *nodes)
        return master

    def forces(self):
        return {at: ops.eleResponse(tag, "localForce")[0] for at, tag in self.columns.items()}

    def stand(self):
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack")
        ops.test("NormDispIncr", 1e-4, 40)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.25)
        ops.analysis("Static")
        assert ops.analyze(4) == 0
        ops.loadConst("-time", 0.0)
        return self.forces()

    def _drift_usage(self, axis):
        """At the centre of the weight that each storey carries, over its limit."""
        weights = -np.diff([*(row.weight_kN for row in self.storeys), 0])
        across = np.array([row.load_centre_mm[1 - axis] for row in self.storeys])
        sign, usages = 2 * axis - 1, []
        for k in range(self.case.storeys):
            centre = np.average(across[k:], weights=weights[k:])
            moves = [
                ops.nodeDisp(self.centres[n], axis + 1)
                + sign * ops.nodeDisp(self.centres[n], 6) * (centre - across[n])
                if n >= 0
                else 0.0
                for n in (k, k - 1)
            ]
            walled = axis == 1 and any(level == k for level, _ in self.walls)
            usages.append((moves[0] - moves[1]) / HEIGHT * (200 if walled else 100))
        return max(usages)

    def push(self):
        """The base shear in kN, when the first storey reaches its drift limit."""
        axis = "XY".index(self.case.direction[1])
        shears = [1e3 * row.shear_kN for row in self.storeys]
        ops.pattern("Plain", 2, 1)
        for centre, force in zip(self.centres, -np.diff([*shears, 0]), strict=True):
            ops.load(centre, *(force * (way == axis) for way in range(6)))
        whole = step = self.case.storeys * HEIGHT / 200 / STEPS
        curve = [(0.0, 0.0)]
        while curve[-1][0] < 1:
            ops.integrator("DisplacementControl", self.centres[-1], axis + 1, step)
            if ops.analyze(1):
                step /= 2
                assert step > 1e-5 * whole
                ops.algorithm("NewtonLineSearch" if step < whole / 8 else "KrylovNewton")
                continue
            ops.algorithm("Newton")
            step = min(2 * step, whole)
            curve.append((self._drift_usage(axis), 1e-3 * ops.getTime() * shears[0]))
        return np.interp(1, *np.transpose(curve))


def reference(case, storeys):
    places = product(range(case.storeys), range(len(case.x) + 1), range(len(case.y) + 1))
    unloaded = dict.fromkeys(places, 0.0)
    final = gravity = Model(case, storeys, unloaded, unloaded).stand()
    for _ in range(ROUNDS):
        model = Model(case, storeys, gravity, final)
        model.stand()
        Qu, final = model.push(), model.forces()
    return Qu


def main():
    print("| Building | OpenSeesPy, kN | Ours, kN | Difference |\n| --- | --- | --- | --- |")
    for name, case in built.CASES.items():
        result = frames.checked(built.table(case))
        assert frames.pushover(result, case.direction).limit != "brittle"
        ours = frames.capacities(result, case.direction)[0].Qu_kN
        theirs = reference(case, result.storeys)
        print(f"| {name} | {theirs:.0f} | {ours:.0f} | {100 * (ours / theirs - 1):+.1f} % |")


if __name__ == "__main__":
    main()
