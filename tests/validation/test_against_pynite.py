"""Both methods against an independent solver, on irregular frames with and without walls."""

import numpy as np
import pytest
from Pynite import FEModel3D

from tests.buildings import irregular_table
from tests.validation.cases import E24, G24, checked
from tests.validation.pynite_frame import PyniteFrame, axis_of, crossings, slender_table
from tests.validation.pynite_members import Member, Plane

SEEDS = range(4)  # one of each shape
WINDOWS = [{"width": 1200, "height": 1000}, {"width": 800, "height": 900}]


def wall(name, at, **keys):
    return {"name": name, "at": at, "t": 180} | keys


def with_defaults(seed, *walls, **analysis):
    """Rigid zones, shear strain, the slab effect and structural heights, as the program finds them.

    One row of columns is oblong, and one girder has a load near its end.
    """
    table = irregular_table(seed, wall=list(walls), analysis=analysis)
    table["column"][1] = {"name": "C2", "at": "Y1", "Dx": 850, "Dy": 600}
    table["point_load"] = [{"levels": "2F", "at": "X0:X1/Y1", "P": 150, "offset": 1200}]
    return table


BUILDINGS = {
    "an open L with a setback": with_defaults(3),
    "walls with openings that meet at a corner": with_defaults(
        2, wall("W1", "X0:X1/Y0", openings=WINDOWS), wall("W2", "X0/Y0:Y1", t=250)
    ),
    "coupled walls, and walls that share a column": with_defaults(
        0, wall("W1", ["X0:X1/Y0", "X2:X3/Y0"]), wall("W2", "X1"), support="fixed"
    ),
    "walls that stop above the ground and below the roof": with_defaults(
        1, wall("W1", "X0:X1/Y2", levels="2F"), wall("W2", "X1/Y0:Y1", levels="1F")
    ),
}


def assert_close(ours, theirs):
    """Each within 0.1 %; or, if it is nearly zero, within 0.01 % of the largest."""
    largest = np.abs(theirs).max(initial=0)
    np.testing.assert_allclose(ours, theirs, rtol=1e-3, atol=1e-4 * largest)


def assert_same_moments(result, frame, case):
    assert_close(
        [getattr(row.M_kNm, case) for row in result.girders],
        [frame.moments(row, axis_of(crossings(row.at)), case) for row in result.girders],
    )
    assert_close(
        [[getattr(row.Mx_kNm, case), getattr(row.My_kNm, case)] for row in result.columns],
        [[frame.moments(row, axis, case) for axis in (0, 1)] for row in result.columns],
    )


def assert_same_forces(result, frame, case):
    assert_same_moments(result, frame, case)
    assert_close(
        [getattr(row.N_kN, case) for row in result.columns],
        [frame.axial_force(row, case) for row in result.columns],
    )
    assert_close(
        [getattr(row.Q_kN, case) for row in result.walls],
        [frame.wall_shear(row, case) for row in result.walls],
    )


def assert_same_drifts(result, frame, key):
    """A drift angle is measured from floor to floor."""
    heights = [level["height"] for level in frame.table["level"][:-1]]
    for case in "xy":
        assert_close(
            [getattr(row, f"{key}_{case}") for row in result.storeys],
            [frame.storey_displacement(k, case) / height for k, height in enumerate(heights)],
        )


def under_gravity(table, result, *, axial):
    """PyNite is also given what our take-down adds at the nodes: columns, walls and edge strips."""
    frame = PyniteFrame(table, result, axial=axial)
    frame.load_gravity()
    solution = result._solution
    rest = {
        spot: solution.view(node).weight for spot, node in solution.model.skeleton.nodes.items()
    }
    for row in result.girders:
        level, *ends = frame.key(row)
        for at, reaction in zip(ends, row.Q0_kN, strict=True):
            rest[level, at] -= 1e3 * reaction
    for spot, weight in rest.items():
        frame.model.add_node_load(frame.node(*spot), "FY", -weight)
    return frame.solve()


def test_the_reference_member_has_timoshenkos_fixed_end_moments_and_deflection():
    """A deep beam with a load at a from its start. Przemieniecki's Φ is 12κEI/(GAl²)."""
    length, a, P, area, inertia = 3000.0, 800.0, 1e5, 400 * 1200, 400 * 1200**3 / 12
    b, phi = length - a, 12 * 1.2 * E24 * inertia / (G24 * area * length**2)
    model = FEModel3D()
    model.add_material("concrete", E24, G24, 0.2, 0)
    for name, x in (("start", 0), ("end", length), ("tip", 2 * length)):
        model.add_node(name, x, 0, 0)
        model.def_support(name, *[name != "tip"] * 6)
    planes = Plane(inertia, area), Plane(inertia)
    fixed = Member(model, "fixed", ("start", "end"), area, planes)
    fixed.point_load(a, P)
    Member(model, "cantilever", ("end", "tip"), area, planes)
    model.add_node_load("tip", "FY", P)
    model.analyze_linear()
    moment = P * a * b * (b + phi * length / 2) / (length**2 * (1 + phi))
    assert fixed.end_forces("Combo 1")[0, 5] == pytest.approx(moment, rel=1e-6)
    deflection = P * length**3 / (3 * E24 * inertia) + 1.2 * P * length / (G24 * area)
    assert model.nodes["tip"].DY["Combo 1"] == pytest.approx(deflection, rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_moment_distribution_with_sway_and_axial_strain_restrained(seed):
    table = slender_table(seed)
    result = checked(table, "hand")
    assert result.method == "hand"
    frame = PyniteFrame(table, result, axial=False, sway=False)
    frame.load_gravity()
    assert_same_moments(result, frame.solve(), "long")


@pytest.mark.parametrize("name", BUILDINGS)
def test_the_frame_method_with_its_defaults_under_gravity(name):
    result = checked(BUILDINGS[name], "frame")
    assert_same_forces(result, under_gravity(BUILDINGS[name], result, axial=False), "long")


@pytest.mark.parametrize("name", BUILDINGS)
def test_the_frame_method_with_its_defaults_under_seismic_load(name):
    result = checked(BUILDINGS[name], "frame")
    frame = PyniteFrame(BUILDINGS[name], result, axial=True)
    frame.load_sideways(result.storeys)
    frame.solve()
    for case in "xy":
        assert_same_forces(result, frame, case)
    assert_same_drifts(result, frame, "max_drift")
    twists = (max(s.max_drift_x / s.drift_x, s.max_drift_y / s.drift_y) for s in result.storeys)
    assert max(twists) > 1.02, "this frame does not twist"


def test_the_drift_behind_rs_is_that_of_floors_held_against_twist():
    table = BUILDINGS["walls that stop above the ground and below the roof"]
    result = checked(table, "frame")
    frame = PyniteFrame(table, result, axial=True)
    frame.load_sideways(result.storeys)
    frame.hold_against_twist()
    assert_same_drifts(result, frame.solve(), "drift")


@pytest.mark.parametrize(("seed", "strain"), [*((s, "lateral") for s in SEEDS), (5, "never")])
def test_the_frame_method_with_no_rigid_zones_or_shear_strain(seed, strain):
    table = slender_table(seed, column_axial=strain)
    result = checked(table, "frame")
    assert_same_forces(result, under_gravity(table, result, axial=False), "long")
    frame = PyniteFrame(table, result, axial=strain != "never")
    frame.load_sideways(result.storeys)
    frame.solve()
    for case in "xy":
        assert_same_forces(result, frame, case)
    assert_same_drifts(result, frame, "max_drift")


def test_the_frame_method_with_columns_and_walls_that_shorten_under_gravity():
    table = with_defaults(3, wall("W1", "X0:X1/Y0", openings=WINDOWS), column_axial="always")
    result = checked(table, "frame")
    assert_same_forces(result, under_gravity(table, result, axial=True), "long")
