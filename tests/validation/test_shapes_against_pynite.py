"""The frame method against an independent solver, on buildings of every shape."""

import random

import numpy as np
import pytest

from kernels.analysis.pedestals import axis_to_soffit, support_shear
from kernels.checks.footings import reaction
from kernels.constants import GRAVITY, LATERAL, X, Y
from tests.validation.cases import E24, SLENDER, checked
from tests.validation.pynite_space import UP, SpaceFrame, heading
from tests.validation.shapes import generated
from tests.validation.test_against_pynite import assert_close

CASES = {"long": GRAVITY, "x": LATERAL + X, "y": LATERAL + Y}
FOLDED = ("gable", "valley", "pyramid")
SHORTENING = {"column_axial": "always"}  #: so that one model serves for every case
BUILDINGS = [
    ("skew", {"walls": True} | SHORTENING),
    ("diagonal", {"support": "fixed"} | SLENDER | SHORTENING),
    ("sloping", {"walls": True} | SHORTENING),
    ("gable", SLENDER),
    ("valley", {"walls": True} | SLENDER),
    ("leaning", {"support": "fixed"} | SHORTENING),
    ("leaning", {"walls": True, "column_axial": "never"} | SLENDER),
    ("turned_columns", {"shear_deformation": False} | SHORTENING),
    ("transfer", {"rigid_zones": False, "column_axial": "never"}),
    ("through", SLENDER | SHORTENING),
    ("stepped", {"walls": True} | SLENDER | SHORTENING),
    ("basement", {"walls": True} | SLENDER | SHORTENING),
    ("twin_towers", {"walls": True} | SLENDER | SHORTENING),
    ("joined_towers", SLENDER | SHORTENING),
    ("linked_floors", {"walls": True} | SLENDER | SHORTENING),
]


def member_forces(result, frame, case):
    """Pairs of ours and theirs."""
    yield (
        [getattr(row.M_kNm, case) for row in result.girders],
        [frame.girder_moments(row, case) for row in result.girders],
    )
    yield (
        [[getattr(row.Mx_kNm, case), getattr(row.My_kNm, case)] for row in result.columns],
        [frame.column_moments(row, case) for row in result.columns],
    )
    yield (
        [getattr(row.N_kN, case) for row in result.columns],
        [frame.axial_force(row, case) for row in result.columns],
    )
    yield (
        [getattr(row.Q_kN, case) for row in result.walls],
        [frame.wall_shear(row, case) for row in result.walls],
    )


def _our_support(analysis, node, case):
    """As `SpaceFrame.support_forces`, from the figures that its footing is designed for."""
    force, moment = -node.carried[case] * UP, np.zeros(3)
    for axis, plane in enumerate(node.planes):
        way = np.array([plane.cos, plane.sin, 0])
        force += np.mean(support_shear(analysis, node, axis, case)) * way
        if node.joints[axis].fixed:
            swayed, alone = (reaction(analysis, node, axis, case, sign) for sign in (1.0, 0.0))
            passed, shear = alone if case == GRAVITY else np.subtract(swayed, alone)
            moment += np.mean(passed + shear * axis_to_soffit(node)) * np.cross(way, UP)
    return np.array([*1e-3 * force, *1e-6 * moment])


def reactions(result, frame, case):
    """Above the lowest level a support moves with its floor. A girder that slopes between two
    supports has an axial force that depends on the ground, so those are left out.
    """
    solution = result._solution
    building, nodes = solution.model.building, solution.model.skeleton.nodes
    _, analysis = solution.analyses()
    sloping = {(r.level, at) for r in building.girders if building.slope(r) for at in r.ends}
    theirs = {s: forces for s, forces in frame.support_forces(case).items() if s not in sloping}
    ours = {s: _our_support(analysis, solution.view(nodes[s]), CASES[case]) for s in theirs}
    yield [ours[s][2:5] for s in theirs], [theirs[s][2:5] for s in theirs]
    lowest = [spot for spot in theirs if spot[0] == 0]
    yield [ours[s][:2] for s in lowest], [theirs[s][:2] for s in lowest]


def girder_axial_forces(result, frame, case):
    solution = result._solution
    _, analysis = solution.analyses()
    stretched = {
        (run.level, *run.ends): axial.N[CASES[case]] / 1e3
        for run, girder in solution.model.skeleton.girders.items()
        for axial in solution.view(girder).forces[analysis.index].axial
        if axial.N[CASES[case]]
    }
    yield list(stretched.values()), [frame.girder_compression(key, case) for key in stretched]


def comparisons(name, seed, **options):
    """The seismic forces act at two angles that are not square to the building or each other."""
    draw = random.Random(f"{name} {seed}")
    angles = [first := draw.uniform(-180, 180), first + draw.uniform(60, 120)]
    table = generated(name, seed, directions=angles, **options)
    result = checked(table)
    strain = table["analysis"].get("column_axial", "lateral")
    models = {"long": (strain == "always", name in FOLDED)}
    models |= dict.fromkeys("xy", (strain != "never", False))
    frames = {
        (axial, folds): SpaceFrame(table, result, axial=axial, folds=folds)
        for axial, folds in set(models.values())
    }
    frames[models["long"]].load_gravity()
    for case, angle in zip("xy", angles, strict=True):
        frames[models[case]].load_sideways(case, angle)
    for frame in frames.values():
        frame.solve()
    for case in CASES:
        for compared in (member_forces, reactions, girder_axial_forces):
            yield from compared(result, frames[models[case]], case)
    for case, angle in zip("xy", angles, strict=True):
        ours = [getattr(row, f"max_drift_{case}") for row in result.storeys]
        yield ours, list(frames[models[case]].drift_angles(case, angle))


@pytest.mark.parametrize(("name", "options"), BUILDINGS)
@pytest.mark.sampled(6)
def test_forces_drifts_and_reactions(name, options):
    for ours, theirs in comparisons(name, 0, **options):
        assert_close(ours, theirs)


def test_hips_and_eaves_that_form_a_truss_under_gravity():
    table = generated("pyramid", 0, **SLENDER)
    result = checked(table)
    frame = SpaceFrame(table, result, axial=False, folds=True)
    frame.load_gravity()
    frame.solve()
    for compared in (member_forces, girder_axial_forces):
        for ours, theirs in compared(result, frame, "long"):
            assert_close(ours, theirs)


def test_in_stages_a_standing_column_is_as_if_jacked_up_by_its_girders_sag():
    table = generated("transfer", 0, **SLENDER, **SHORTENING)
    result = checked(table)
    frame = SpaceFrame(table, result, axial=True)
    frame.load_gravity()
    at = 2, 1
    for level, sign in ((1, -1), (2, 1)):
        frame.push(frame.node(level, at), 1e6 * sign * UP, "jack")
    frame.model.add_load_combo("jack", {"jack": 1})
    frame.solve()
    entry, column = frame.columns[1, at, at], frame.members[1, at, at]
    stiffness = E24 * entry["Dx"] * entry["Dy"] / column.length
    loaded, jacked = (frame.displacement(1, at, case)[2] for case in ("long", "jack"))
    factor = -loaded / (1e6 / stiffness + jacked)  # it lengthens by as much as its foot sinks
    solution = result._solution
    staged = next(a for a in solution.model.situations[-1].analyses if a.loading.staged)
    girders = map(solution.view, solution.model.skeleton.girders.values())
    assert_close(
        [np.multiply(1e-6, list(girder.forces[staged.index].M[GRAVITY])) for girder in girders],
        [
            np.array([frame.girder_moments(row, case) for case in ("long", "jack")]).T @ [1, factor]
            for row in result.girders
        ],
    )


def test_a_skew_buildings_drift_and_centre_of_rigidity_are_those_of_floors_that_cannot_twist():
    angles = [20, 110]
    table = generated("skew", 1, walls=True, directions=angles, **SLENDER)
    result = checked(table)
    frame = SpaceFrame(table, result, axial=True)
    for case, angle in zip("xy", angles, strict=True):
        frame.load_sideways(case, angle)
    frame.hold_against_twist()
    frame.solve()
    for case, angle in zip("xy", angles, strict=True):
        ours = [getattr(row, f"drift_{case}") for row in result.storeys]
        assert_close(ours, list(frame.drift_angles(case, angle)))
        for level, row in enumerate(result.storeys):
            centre = [*row.rigidity_centre_mm, 0]
            assert abs(frame.torque_about(centre, level, case)) < 1e-3 * row.shear_kN
            assert frame.storey_shear(level, case) == pytest.approx(
                row.shear_kN * heading(angle), abs=0.01
            )
