"""Bearing walls at their mechanism, against hand calculations."""

import pytest

import sweep
from kernels.rules import wall_type as rules
from kernels.rules.ultimate_codes import A, B, C, D
from tests.validation.cases import checked, failures, member, rows_of, section
from tests.wall_type.buildings import DOOR, FOUNDATION, FRONT, GABLE, box, levels

BARS = {"bars": "2-D10@250", "end_bars": "2-D13"}
STRONG = {"b": 400, "D": 800, "top": "4-D25", "bottom": "4-D25", "stirrups": "4-D13@100"}
HEIGHT = 2800 + 1500 / 2 - 800 / 2  #: between the girders' axes
ROUTE_3 = {"analysis": {"route": "3"}}


@pytest.fixture(scope="module")
def apart():
    """Four walls of 1 m along X, and two of 3 m along Y. Pinned girders keep them apart."""
    pinned = {"along": "y", "at": ["Y0:Y1", "Y2:Y3"], "pinned": "both"}
    girders = [{"name": "WG"} | STRONG, STRONG | FOUNDATION]
    front = {"at": ["Y0", "Y3"], "openings": [DOOR | {"x": 1000, "width": 4000}]}
    table = box(grid={"x": [6000], "y": [3000] * 3}, ultimate={"drift": "mechanism"})
    table["wall"] = [FRONT | BARS | front, GABLE | BARS | {"at": "Y1:Y2"}]
    table["girder"] = [entry | own for entry in girders for own in ({}, pinned)]
    return checked(table | ROUTE_3)


def Mu(length, N):
    """(at·σy + 0.5·aw·σwy + 0.5·N)·0.9·l, in kN·mm. σy is 1.1 x 295."""
    aw = 2 * 71.33 / 250 * (length - 250)
    return ((253.4 + 0.5 * aw) * 0.3245 + 0.5 * N) * 0.9 * length


def storey_of(result, direction, level="1F"):
    (row,) = (s for s in result.ultimate.storeys if (s.direction, s.level) == (direction, level))
    return row


def test_Ds_is_that_of_the_textbooks_table():
    assert [rules.Ds(group) for group in (A, B, C, D)] == pytest.approx([0.45, 0.5, 0.55, 0.55])


def test_a_free_wall_yields_at_its_foot(apart):
    N = member(apart.walls, "1F", "X0/Y1:Y2").N_kN.long
    assert storey_of(apart, "+Y").Qu_kN == pytest.approx(2 * Mu(3000, N) / HEIGHT, rel=0.03)


def test_a_wall_whose_head_yields_first_has_no_more_Qu_and_is_ranked_with_both_hinges(apart):
    N = member(apart.walls, "1F", "X0:X0+1000/Y0").N_kN.long
    both = 4 * 2 * Mu(1000, N) / (HEIGHT - 400)
    assert both / 2 < storey_of(apart, "+X").Qu_kN < both
    walls = (row for row in apart.ultimate.members if (row.direction, row.name) == ("+X", "W1"))
    assert sum(row.Q_kN for row in walls) == pytest.approx(both, rel=0.03)


def test_walls_that_yield_under_a_low_stress_have_a_Ds_of_045(apart):
    row = storey_of(apart, "+X")
    assert (row.wall_group, row.Ds) == ("A", 0.45)
    assert row.Qun_kN == pytest.approx(0.45 * apart.storeys[0].weight_kN)


def test_walls_that_fail_in_shear_have_a_Ds_of_055():
    gable = GABLE | {"bars": "2-D10@250", "end_bars": "8-D22"}
    result = checked(box(wall=[FRONT, gable], **ROUTE_3))
    row = storey_of(result, "+Y")
    assert (row.wall_group, row.Ds) == ("D", 0.55)


def test_a_stiff_building_may_have_tall_storeys_on_route_3():
    tall = box(level=levels(1, 3900))
    assert "wall_type.storey_height" in failures(checked(tall))
    result = checked(tall | {"analysis": {"route": "auto"}})
    assert (result.passed, result.route) == (True, "3")
    assert not rows_of(result, "wall_type.storey_height")


def test_design_adds_bars_for_Qun_and_the_same_bars_give_the_same_Qu():
    table = box(3, {"openings": [DOOR | {"width": 3000}]}, site={"importance": 1.5})
    result = checked(table | ROUTE_3)
    assert result.passed
    assert section(checked(table), "W1", "1F").bars["end_bars"] == "2-D13"
    assert section(result, "W1", "1F").bars["end_bars"] != "2-D13"
    again = sweep.check(result.with_bars())
    for first, second in zip(result.ultimate.storeys, again.ultimate.storeys, strict=True):
        assert second.Qu_kN == pytest.approx(first.Qu_kN, rel=1e-6)
