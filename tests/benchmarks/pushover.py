"""The pushover beside OpenSeesPy's on the same frame: their curves, and their times.

Both take an eight-storey frame of 5 × 3 bays towards +X until it is a mechanism, with elastic
members and hinges at the faces. It is symmetric, so OpenSeesPy's frames lie in one plane. Its
hinges have fixed strengths, so it is run once to find the columns' axial forces, and compared and
timed on a second run with the strengths at those forces.
"""

import os

import numpy as np
import openseespy.opensees as ops

from kernels.pushover import bar_requests, capacity, displacement_control, members
from kernels.runtime.lanes import WIDTH
from kernels.runtime.runner import Step
from tests import frames
from tests.benchmarks.timing import seconds
from tests.validation.plane_frames import PlaneFrames

E = 3.35e4 * (23 / 24) ** 2 * (frames.FC / 60) ** (1 / 3)
RIGID, HARDENING = 200, 1e-7  # a hinge's stiffness over its member's 6EI/l, and after yielding
STEPS = 50


def table():
    columns = [
        frames.column("C1", 900, 7, "D25", 7, levels="1F:4F"),
        frames.column("C1", 800, 5, "D25", 5, levels="5F:8F"),
    ]
    girders = [
        frames.girder("G1", 600, 900, "7-D25", "6-D25", levels="2F:5F"),
        frames.girder("G1", 500, 800, "5-D25", "4-D25", levels="6F:RF"),
    ]
    loads = [{"levels": level, "w": 20} for level in (*(f"{k}F" for k in range(2, 9)), "RF")]
    data = frames.frame_table([6500] * 5, [7000, 6000, 7000], [4000] + [3600] * 7, columns, girders)
    data["analysis"] |= {"rigid_zones": False, "shear_deformation": False, "column_axial": "always"}
    data["ultimate"] |= {"cracking": False}
    return data | {"line_load": loads}


class OpenSees:
    """All the frames lie in one plane, tied at each floor."""

    def __init__(self, plane):
        self.plane, self.levels = plane, np.cumsum([0, *plane.heights])
        self.tags = {node: tag for tag, node in enumerate(plane.nodes, 1)}

    def _tag(self):
        self.last += 1
        return self.last

    def _point(self, node):
        return np.array([self.plane.places[node[1]], self.levels[node[0]]], float)

    def _member(self, member, area, inertia, strengths):
        """Three elastic pieces and two hinges. `strengths` are anticlockwise, then clockwise."""
        start, end = (self._point(node) for node in member.nodes)
        along, pieces, inner = (end - start) / member.length, [], []
        for side, point in enumerate(
            (start + member.faces[0] * along, end - member.faces[1] * along)
        ):
            outer = self.tags[member.nodes[side]]
            if member.faces[side]:
                ops.node(face := self._tag(), *point)
                pieces.append((outer, face) if side == 0 else (face, outer))
                outer = face
            ops.node(hinge := self._tag(), *point)
            ops.equalDOF(outer, hinge, 1, 2)
            stiffness, (up, down) = RIGID * 6 * E * inertia / member.length, strengths[side]
            ops.uniaxialMaterial(
                "ElasticPP", plastic := self._tag(), stiffness, up / stiffness, -down / stiffness
            )
            ops.uniaxialMaterial("Elastic", elastic := self._tag(), HARDENING * stiffness)
            ops.uniaxialMaterial("Parallel", both := self._tag(), plastic, elastic)
            ops.element("zeroLength", self._tag(), outer, hinge, "-mat", both, "-dir", 3)
            inner.append(hinge)
        tags = [self._tag() for _ in range(len(pieces) + 1)]
        for tag, nodes in zip(tags, [inner, *pieces], strict=True):
            ops.element("elasticBeamColumn", tag, *nodes, area, E, inertia, 1)
        return tags

    def _build(self, forces):
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")  # it warns of each step that is halved
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        self.last, self.floors, self.columns = len(self.tags), {}, []
        for node, tag in self.tags.items():
            ops.node(tag, *self._point(node))
            if node[0] == 0:
                ops.fix(tag, 1, 1, 1)
            elif self.floors.setdefault(node[0], tag) != tag:
                ops.equalDOF(self.floors[node[0]], tag, 1)
        weights = dict.fromkeys(self.tags, 0.0)  # of all but the girders in the plane
        for column, N in zip(self.plane.columns, forces, strict=True):
            strengths = [(column.strength(N),) * 2] * 2
            self.columns.append(
                self._member(column, column.size**2, column.size**4 / 12, strengths)[0]
            )
            weights[column.nodes[0]] -= column.N
            weights[column.nodes[1]] += column.N
        for girder in self.plane.girders:
            strengths = (girder.sagging, girder.hogging), (girder.hogging, girder.sagging)
            tags = self._member(girder, girder.b * girder.D, girder.b * girder.D**3 / 12, strengths)
            ops.eleLoad("-ele", *tags, "-type", "-beamUniform", -girder.w)
            shear = (girder.gravity[1] - girder.gravity[0]) / girder.length
            for node, sign in zip(girder.nodes, (1, -1), strict=True):
                weights[node] -= girder.w * girder.length / 2 + sign * shear
        for node, weight in weights.items():
            ops.load(self.tags[node], 0, -weight, 0)

    def push(self, forces, marks):
        """The curve through these movements of the roof, and the columns' last axial forces."""
        self._build(forces)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("SparseSYM")
        ops.test("NormUnbalance", 1e-4 * self.plane.shears[0] * self.plane.heights[0], 30)
        ops.algorithm("NewtonLineSearch")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        ops.loadConst("-time", 0.0)
        ops.pattern("Plain", 2, 1)
        for level, force in enumerate(-np.diff([*self.plane.shears, 0]), 1):
            ops.load(self.floors[level], force, 0, 0)
        top, curve = self.floors[len(self.plane.shears)], [(0.0, 0.0)]
        roof = marks[-1]
        step = roof / STEPS
        while ahead := [mark - curve[-1][0] for mark in marks if mark > curve[-1][0] + 1e-3]:
            ops.integrator("DisplacementControl", top, 1, min(step, ahead[0]))
            if ops.analyze(1):
                step /= 2
                assert step > 1e-6 * roof
                continue
            step = min(2 * step, roof / STEPS)
            curve.append((ops.nodeDisp(top, 1), 1e-3 * ops.getTime() * self.plane.shears[0]))
        return np.array(curve).T, [ops.eleResponse(tag, "localForce")[0] for tag in self.columns]


def our_curve(result):
    """The roof's movement and the base shear."""
    curves = [row for row in result.ultimate.curves if row.direction == "+X"]
    heights = [row.structural_height_mm for row in result.storeys]
    return sum(h * np.array(row.drift) for h, row in zip(heights, curves, strict=True)), curves[
        0
    ].shear_kN


def our_seconds(result):
    """Of one variant in a full block: its members' stiffness and strength, and one push."""
    model = result._solution.model
    workspace, route, way = (
        model.solved(),
        model.ultimate.design,
        model.ultimate.cases[0].pushovers[0],
    )
    stages = [(bar_requests.begin_design, route), (bar_requests.open_round, route)]
    stages += [(members.set_members, way.structure), (capacity.load_to_collapse, way)]
    program = model.program(
        Step(*step) for step in [*stages, (displacement_control.push_over, way.collapse)]
    )
    variants = np.zeros((20 * WIDTH, 0), np.int16)
    program.compile()
    return seconds(program.run, workspace, variants) / len(variants)


def main():
    result = frames.checked(table())
    plane, (roof, shears) = PlaneFrames(result, 0), our_curve(result)
    other = OpenSees(plane)
    _, forces = other.push([column.N for column in plane.columns], roof[2:])
    curves = []
    theirs = seconds(lambda: curves.append(other.push(forces, roof[2:])[0]))
    print("| Roof, mm | OpenSeesPy, kN | Ours, kN | Difference |\n| --- | --- | --- | --- |")
    for at, shear in zip(roof[2:], shears[2:], strict=True):
        reference = np.interp(at, *curves[0])
        print(
            f"| {at:.0f} | {reference:.0f} | {shear:.0f} | {100 * (shear / reference - 1):+.1f} % |"
        )
    ours, steps = our_seconds(result), curves[0].shape[1] - 1
    print(f"\nOne push: OpenSeesPy {theirs:.2f} s in {steps} steps, ours {1e3 * ours:.2f} ms")
    print(f"Ratio: {theirs / ours:.0f}; to one of its steps: {theirs / steps / ours:.0f}")


if __name__ == "__main__":
    main()
