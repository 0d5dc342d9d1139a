"""The same frame in OpenSeesPy: build it, solve three load cases, and read the member forces.

Sizes, stiffnesses and loads are worked out beforehand, and nothing is designed, so all that is
timed is the analysis.
"""

import openseespy.opensees as ops

from kernels.constants import END, START, X, Y

SOLVERS = [
    (system, numberer)
    for system in ("BandSPD", "ProfileSPD", "SparseSYM", "UmfPack")
    for numberer in ("RCM", "Plain")
]
NO_TORSION = 1.0  # mm⁴
COLUMN, GIRDER = 1, 2  # coordinate transformations


class Analysis:
    def __init__(self, result):
        solution = result._solution
        skeleton, building = solution.model.skeleton, solution.model.building
        heights = [0.0]
        for storey in result.storeys:
            heights.append(heights[-1] + storey.structural_height_mm)
        tags = {spot: tag for tag, spot in enumerate(skeleton.nodes, 1)}
        self.nodes, self.supports = [], []
        self.floors = {level: [] for level in range(1, len(heights))}
        for (level, at), record in skeleton.nodes.items():
            node, tag = solution.view(record), tags[level, at]
            self.nodes.append((tag, node.position[X], node.position[Y], heights[level]))
            if node.supported:
                self.supports.append((tag, 1, 1, 1, *(int(j.fixed) for j in node.joints), 1))
            else:
                self.floors[level].append(tag)
        self.members, self.line_loads = [], []
        for (level, at), record in skeleton.columns.items():
            column = solution.view(record)
            concrete, detail = column.section.concrete, column.detail
            properties = detail.stiff_area, concrete.E, concrete.G, NO_TORSION, *detail.inertia
            self.members.append((tags[level, at], tags[level + 1, at], *properties, COLUMN))
        for run, record in skeleton.girders.items():
            girder = solution.view(record)
            concrete, area = girder.section.concrete, girder.section.b * girder.section.D
            properties = area, concrete.E, concrete.G, NO_TORSION, girder.beam.inertia, NO_TORSION
            self.members.append((*(tags[run.level, at] for at in run.ends), *properties, GIRDER))
            w = (girder.beam.Q0[START] + girder.beam.Q0[END]) / building.length(run)
            self.line_loads.append((len(self.members), -w))
        shears = [1e3 * storey.shear_kN for storey in result.storeys] + [0.0]
        self.centres = [
            (len(tags) + k, *result.storeys[k - 1].load_centre_mm, heights[k]) for k in self.floors
        ]
        self.forces = [shears[k - 1] - shears[k] for k in self.floors]

    def _build(self):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        for node in self.nodes + self.centres:
            ops.node(*node)
        for support in self.supports:
            ops.fix(*support)
        for (centre, *_), floor in zip(self.centres, self.floors.values(), strict=True):
            ops.fix(centre, 0, 0, 1, 1, 1, 0)
            ops.rigidDiaphragm(3, centre, *floor)
        ops.geomTransf("Linear", COLUMN, 1.0, 0.0, 0.0)
        ops.geomTransf("Linear", GIRDER, 0.0, 0.0, 1.0)
        for tag, member in enumerate(self.members, 1):
            ops.element("elasticBeamColumn", tag, *member)

    def _load(self, case):
        ops.pattern("Plain", case + 1, 1)
        if case == 0:
            for tag, w in self.line_loads:
                ops.eleLoad("-ele", tag, "-type", "-beamUniform", 0.0, w)
            return
        for (centre, *_), force in zip(self.centres, self.forces, strict=True):
            ops.load(centre, force * (case == 1), force * (case == 2), 0.0, 0.0, 0.0, 0.0)

    def run(self, system, numberer):
        """Each member's end forces, by case. The matrix is factored once."""
        self._build()
        ops.timeSeries("Constant", 1)
        ops.constraints("Transformation")
        ops.numberer(numberer)
        ops.system(system)
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        forces = []
        for case in range(3):
            self._load(case)
            if ops.analyze(1):
                raise RuntimeError(f"{system} failed")
            forces.append([ops.eleForce(tag) for tag in range(1, len(self.members) + 1)])
            ops.remove("loadPattern", case + 1)
        return forces
