"""Strips and a raft on springs: the kernels' grillage against a fine mesh in PyNite."""

import numpy as np
from Pynite import FEModel3D

from kernels.constants import GRAVITY
from tests.foundations.buildings import on
from tests.validation.cases import E24, G24, checked

SPANS, DEPTH, PIECES, WIDTH = (6000, 7200), 4800, 24, 1200
K = 0.1 / 25  #: a bearing of 100 kN/m² settles 25 mm


def _tributary(kind, run, x, length):
    """The width of ground that a girder carries at a point."""
    if kind == "strip":
        return WIDTH
    across = [DEPTH] if run.axis == 0 else SPANS[max(run.line - 1, 0) : run.line + 1]
    return sum(min(x, length - x, span / 2) for span in across)


def girder_moments(kind):
    """Ours and PyNite's, in kNm, at every station of every girder under gravity. The strips run
    along X only.
    """
    keys = {"along": "x", "b": WIDTH} if kind == "strip" else {}
    table = on({"name": "FS", "kind": kind} | keys, x=SPANS, y=(DEPTH,), storeys=2)
    solution = checked(table)._solution
    skeleton, substructure = solution.model.skeleton, solution.model.substructure
    kept = solution.view(substructure.analyses[-1])
    members = {member.girder: member for member in substructure.grillages[0].girders}
    model = FEModel3D()
    model.add_material("concrete", E24, G24, 0.2, 0)
    model.add_section("girder", 1e6, 1e12, 400 * 1200**3 / 12, 1.0)
    springs, pieces = {}, {}

    def node(point):
        name = f"{point.real:.0f},{point.imag:.0f}"
        if name not in springs:
            model.add_node(name, point.real, 0, point.imag)
            model.def_support(name, True, False, True, False, True, False)
            springs[name] = 0.0
        return name

    runs = [run for run in skeleton.girders if run.level == 0]
    for run in runs:
        start, end = skeleton.building.segment(run)
        names = [node(start + (end - start) * k / PIECES) for k in range(PIECES + 1)]
        length = abs(end - start)
        for k in range(PIECES):
            pieces[run, k] = f"{run}{k}"
            model.add_member(pieces[run, k], names[k], names[k + 1], "concrete", "girder")
            if kind == "raft" or run.axis == 0:
                area = _tributary(kind, run, (k + 0.5) * length / PIECES, length) * length / PIECES
                springs[names[k]] += K * area / 2
                springs[names[k + 1]] += K * area / 2
    for name, stiffness in springs.items():
        if stiffness:
            model.def_support_spring(name, "DY", stiffness)
    for foot in substructure.feet:
        model.add_node_load(node(complex(*foot.node.position)), "FY", -kept.feet[foot.index].N[0])
    model.analyze_linear(check_stability=False)
    ours, theirs = [], []
    for run in runs:
        member = solution.view(members[skeleton.girders[run]])
        ends = member.girder.forces[kept.analysis.index].M[GRAVITY]
        own = np.linspace(ends[0], ends[1], 13) + list(kept.simple_moments[member.index])
        ours += list((list(member.gravity) - own)[:12])
        theirs += [-model.members[pieces[run, 2 * k]].moment("Mz", 0) for k in range(12)]
    return 1e-6 * np.array(ours), 1e-6 * np.array(theirs)
