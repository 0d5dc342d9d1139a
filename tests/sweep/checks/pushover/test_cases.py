"""Whole buildings that once passed, or failed, for the program's own reasons."""

import tomllib

import numpy as np
import pytest

from tests.frames import capacities, checked, pushover
from tests.support import ROOT
from tests.sweep.checks.pushover.test_capacity import worst
from tests.validation.test_awkward_buildings import leaning


def case(name):
    return tomllib.loads((ROOT / "tests" / "cases" / f"{name}.toml").read_text(encoding="utf-8"))


def failures(result):
    return {row.check for row in result.checks if not row.passed}


def test_a_building_with_walls_is_pushed_along_its_plateau():
    """OpenSees gives 9,658 kN at 1/100 of the structural height, and goes on to 1/33."""
    result = checked(case("pushover-diverges"))
    angle = result.storeys[0].structural_height_mm / 100 / 3500
    curve = next(row for row in result.ultimate.curves if row.direction == "+Y")
    assert result.passed and all(row.converged for row in result.ultimate.pushovers)
    assert np.interp(angle, curve.drift, curve.shear_kN) == pytest.approx(9658, rel=0.02)
    assert curve.drift[-1] > 1 / 33


def test_a_storey_that_twists_falls_short():
    """An independent analysis gave 3,160 kN on the secant at yield, and 3,490 with trilinear
    members. With floors that do not twist it would be 4,854.
    """
    result = checked(case("pushover-twist"), method="frame")
    storey = capacities(result, "+Y")[0]
    assert failures(result) == {"storey.capacity"}
    assert 3160 < storey.Qu_kN < 3490
    assert "storey.capacity" in failures(checked(case("pushover-twist"), method="hand"))
    assert max(row.drift for row in capacities(result, "+Y")) == pytest.approx(1 / 200, rel=1e-3)
    assert storey.max_drift > 1.9 * storey.drift  # it turns about its one wall, at the far end


def test_an_eccentricity_with_no_value_takes_the_greatest_Fe():
    result = leaning("3")
    assert np.isnan(result.storeys[1].Re_y)
    assert capacities(result, "+Y")[1].Fe == 1.5


def test_a_storey_mechanism_under_seven_storeys_of_wall_fails():
    result = checked(case("piloti"))
    assert pushover(result, "+Y").mechanism == "storey"
    assert {"storey.piloti", "column.piloti_shear"} <= failures(result)


def test_side_bars_raise_a_columns_shear_past_its_strength():
    """These hoops are enough for the three bars of a face alone, at 0.92."""
    table = case("column-side-bars")
    table["column"][1]["hoops"] = "3-D10@100"
    result = checked(table)
    rows = [r for r in result.ultimate.members if (r.level, r.family) == ("1F", "column")]
    row = max((r for r in rows if r.direction == "+Y"), key=lambda r: r.shear_ratio)
    assert (row.rank, row.cause) == ("FD", "shear")
    assert row.shear_ratio == pytest.approx(1.13, rel=0.05)


def test_bars_are_added_until_Qu_reaches_Qun():
    """It is a piloti too, and fails as one."""
    result = checked(case("bars-stop-short"))
    assert worst(result, "storey.capacity").ratio <= 1
    assert all("piloti" in check for check in failures(result))


def test_a_tower_on_a_podium_is_checked_for_overturning():
    result = checked(case("tower-on-podium"))
    storeys = sum(1.5 * row.shear_kN * 1e-3 * row.structural_height_mm for row in result.storeys)
    footing = 1.5 * result.storeys[0].shear_kN * (1.0 - 0.75)
    assert worst(result, "storey.overturning").demand == pytest.approx(storeys + footing, rel=0.01)
