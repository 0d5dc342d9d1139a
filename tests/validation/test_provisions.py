"""What the law adds to the forces, and how it measures drift, height and wall area."""

import pytest
from pytest import approx

from sweep.model.writer import as_table
from tests.validation.cases import (
    COLUMN,
    FOUNDATION,
    GIRDER,
    SLAB,
    case_table,
    checked,
    failures,
    levels,
    member,
    plain,
    rows_of,
    worst,
)


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_drift_is_measured_from_floor_to_floor(method):
    """A 2000 deep foundation girder makes the structural height 3500 + 1000 - 350."""
    storeys = [{"name": "1F", "height": 3500}, {"name": "2F", "height": 3500}, {"name": "RF"}]
    table = plain(storeys=2, level=storeys, girder=[GIRDER, FOUNDATION | {"D": 2000}])
    by_floor = checked(table, method).storeys
    by_axes = checked(table | {"analysis": {"drift_height": "structural"}}, method).storeys
    assert by_floor[0].max_drift_x * 3500 == approx(by_axes[0].max_drift_x * 4150)
    stiffnesses = [1 / (by_axes[0].drift_x * 4150 / 3500), 1 / by_axes[1].drift_x]
    assert by_floor[0].Rs_x == approx(2 * stiffnesses[0] / sum(stiffnesses))


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_a_column_beside_walls_keeps_a_quarter_of_its_own_shear(method):
    """The walls take nearly all. The middle frame's columns are designed for 0.25·Ci·NL."""
    walls = [{"name": "W", "at": ["Y0", "Y2"], "t": 200}]
    columns = [COLUMN, COLUMN | {"name": "C2", "at": "Y1"}]
    heavy = [{"levels": "RF", "at": "Y1", "P": 1000}]
    table = plain(y=(5000, 5000), wall=walls, column=columns, point_load=heavy)
    result = checked(table | {"analysis": {"biaxial": 1}}, method)
    row = member(result.columns, "1F", "X0/Y1")
    least, analysed = 0.25 * 0.2 * row.N_kN.long, (row.Mx_kNm.x[1] - row.Mx_kNm.x[0]) / 3.5
    assert least > 2 * analysed
    solution = result._solution
    column = solution.view(solution.model.skeleton.columns[0, (0, 1)])
    design = [1e-6 * moment for moment in column.forces[0].design.M[0][1]]
    assert design == approx([moment * least / analysed for moment in row.Mx_kNm.x])
    gravity = abs(row.Mx_kNm.long[1] - row.Mx_kNm.long[0]) / 3.5
    assert 1e-3 * column.elastic_shear[0] == approx(gravity + 1.5 * least)


def _hogging(result, level, factor):
    moments = member(result.girders, level, "X0:X1/Y0").M_kNm
    return -moments.long[0] + factor * abs(moments.x[0])


@pytest.mark.parametrize(
    ("storeys", "x", "factor"),
    [(4, (6000,), 1.25), (3, (6000,), 1), (4, (6000,) * 2, 1.25), (4, (6000,) * 3, 1)],
)
def test_few_columns_under_four_storeys_are_designed_for_diagonal_shaking(storeys, x, factor):
    """With three bays no column carries a fifth of the weight; with two, the middle ones do."""
    girders = [GIRDER, FOUNDATION, GIRDER | {"name": "G2", "levels": "2F", "at": "X0:X1/Y0"}]
    result = checked(plain(x=x, storeys=storeys, girder=girders))
    peaks = result._solution.section(
        next(g for g in result._solution.model.building.groups if g.name == "G2")
    )
    assert 1e-6 * peaks.moments[0][0][1].value == approx(_hogging(result, "2F", factor))
    assert any("diagonal shaking" in note for note in result.notes) == (factor > 1)


def test_bars_that_just_suit_the_axes_fail_diagonally():
    table = case_table("four-columns")
    table["site"]["zone_factor"] = 0.8  # 1.25 times this is the force along the axes at Z = 1
    table = as_table(checked(table).with_bars())
    table["site"]["zone_factor"] = 1.0
    assert "girder.bending" in failures(checked(table))


@pytest.mark.parametrize("label", ["penthouse", "normal"])
def test_a_projection_takes_its_own_weight_sideways_whatever_its_label(label):
    storeys = levels(5)
    storeys[4]["storey"], storeys[5]["plan"] = label, "X0:X1/Y0:Y1"
    result = checked(plain(x=(6000,) * 3, y=(5000,) * 3, storeys=5, level=storeys))
    top, solution = result.storeys[4], result._solution
    factor = solution.analyses()[1].storeys[4].factor
    assert factor * top.shear_kN == approx(1.0 * top.weight_kN)


@pytest.mark.parametrize(("length", "shaken"), [(3000, 1.0), (2000, None)])
def test_what_carries_a_long_balcony_takes_its_vertical_shaking(length, shaken):
    table = case_table("long-balcony")
    table["cantilever_slab"][0]["length"] = length
    result = checked(table)
    solution = result._solution
    cases = [case for case in solution.model.ledger.cases if "shaken" in case]
    assert bool(cases) == bool(shaken)
    if shaken:
        girder = solution.view(
            next(g for run, g in solution.model.skeleton.girders.items() if run.level)
        )
        down, up, plain_case = (1e-3 * forces.Q0[0] for forces in girder.forces)
        balcony = (24 * 0.3 + 1.3) * 3 * 6 / 2
        assert (down - plain_case, plain_case - up) == approx((balcony, balcony))
        sagging = girder.section.moments[1][2][1]  # bottom bars, mid-span, short-term
        assert solution.model.ledger.read_origin(sagging.origin)[2] == "short (shaken down)"


def test_a_parapet_counts_in_the_height():
    table = case_table("parapet-height")
    assert worst(checked(table), "route.height").demand == approx(21)
    assert not checked(table).passed
    assert worst(checked(table | {"site": {"parapet": 900}}), "route.height").demand == approx(20.7)
    assert checked(table | {"site": {}}).passed


def test_route_2_judges_the_aspect_of_a_tower_on_a_podium():
    table = case_table("tower-on-podium")
    table["analysis"]["route"] = "2-2"
    assert worst(checked(table), "route.aspect").demand == approx(17.5 / 4)


@pytest.mark.parametrize(("height", "passes"), [(2800, True), (2850, False), (3200, False)])
def test_an_opening_that_splits_a_wall_ends_it_as_one_wall(height, passes):
    table = case_table("full-height-opening")
    table["wall"][0]["openings"][0]["height"] = height
    result = checked(table)
    assert ("wall.opening_size" not in failures(result)) == passes
    walls = 2 * 180 * (5400 - 900) * passes
    area = 1e-3 * (24 / 18) ** 0.5 * (2.5 * walls + 0.7 * 4 * 600**2)
    assert worst(result, "route.area").capacity == approx(area)


def test_no_opening_cuts_the_girder_above_it():
    wall = {"name": "W", "t": 150, "kind": "slit", "openings": [{"width": 900, "height": 2800}]}
    assert checked(plain(wall=[wall])).passed
    wall["openings"][0]["height"] = 2850
    assert failures(checked(plain(wall=[wall]))) == {"wall.opening_size"}


def test_importance_raises_the_shear_of_the_area_formulas_and_no_member_force():
    table = plain(analysis={"route": "1"})
    usual, important = checked(table), checked(table | {"site": {"importance": 1.25}})
    weight = usual.storeys[0].weight_kN
    assert worst(important, "route.area").demand == approx(1.25 * weight)
    assert important.girders == usual.girders


def walled_one_way(route):
    walls = [{"name": "W", "along": "y", "t": 200}]
    slab = SLAB | {"levels": "2F:RF", "finish": 6}
    return checked(plain(storeys=3, wall=walls, slab=[slab], analysis={"route": route}))


def test_each_direction_has_its_own_route():
    result = walled_one_way({"x": "2-2", "y": 1})
    assert (result.route, result.route_x, result.route_y) == ("X 2-2, Y 1", "2-2", "1")
    assert {row.case for row in rows_of(result, "storey.stiffness_ratio")} == {"short +X"}
    hoops = {row.part: row.demand for row in rows_of(result, "column.hoop_ratio")}
    assert hoops["x"] == 0.003
    assert worst(result, "wall.min_steel").demand == 0.0025


def test_auto_finds_one_route_unless_each_direction_asks():
    assert walled_one_way("auto").route == "2-2"
    assert walled_one_way({"x": "auto", "y": "auto"}).route == "X 2-2, Y 1"


def test_a_tower_is_no_projection_and_a_basement_is_no_part_of_the_plan():
    def factors(storeys):
        result = checked(
            plain(x=(6000,) * 3, y=(5000,) * 3, storeys=len(storeys) - 1, level=storeys)
        )
        return [storey.factor for storey in result._solution.analyses()[1].storeys]

    tower = levels(2)[:2] + [own | {"plan": "X0:X1/Y0:Y1"} for own in levels(6)[2:]]
    assert factors(tower) == [1] + [1.25] * 5
    tower = levels(2)[:2] + [own | {"plan": "X0:X1/Y0:Y1"} for own in levels(4)[2:]]
    tower[0]["storey"] = "basement"
    assert factors(tower) == [1] * 4
