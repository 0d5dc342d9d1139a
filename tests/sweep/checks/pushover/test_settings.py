"""What route 3 reads of a study: each direction's route, I, the height of drifts, grades, and
pedestals.
"""

import json

import pytest

import sweep
from tests import frames
from tests.buildings import irregular
from tests.frames import capacities, checked, column, girder
from tests.sweep.checks.pushover.test_capacity import box, member


def test_only_a_direction_on_route_3_is_pushed_and_checked():
    both, one = (
        checked(box()),
        checked(box(analysis={"route": {"x": "1", "y": "3"}, "method": "frame"})),
    )
    assert [row.direction for row in one.ultimate.pushovers] == ["+Y", "-Y"]
    assert list(one.ultimate.storeys) == [r for r in both.ultimate.storeys if "Y" in r.direction]
    assert {row.case[-1] for row in one.checks if row.check == "storey.capacity"} == {"Y"}
    storey = json.loads(json.dumps(one.to_dict(), allow_nan=False))["storeys"][0]
    assert storey.keys() == both.to_dict()["storeys"][0].keys()
    assert (storey["Qu_x_kN"], storey["Ds_x"], storey["Ds_y"]) == (None, None, 0.3)


def test_girders_along_another_route_keep_the_bars_of_that_route():
    def bars(route):
        result = sweep.check(irregular(0, analysis={"route": route}))
        return {name: [r.bars for r in result.sections if r.name == name] for name in ("GX", "GY")}

    mixed, none, third = bars({"x": "none", "y": "3"}), bars("none"), bars("3")
    assert mixed["GX"] == none["GX"] != third["GX"]
    assert mixed["GY"] == third["GY"] != none["GY"]


def test_importance_multiplies_Qun():
    row = capacities(checked(box(site={"importance": 1.25})))[0]
    assert row.Qun_kN == pytest.approx(1.25 * 0.3 * capacities(checked(box()))[0].Qud_kN)


def test_the_drift_limit_is_measured_floor_to_floor():
    """Still elastic, so Qu is the first level's shear scaled from its drift to the limit."""
    table = box(
        heights=(3500,), bars={"levels": "RF"}, columns=[column("C1", 400, 4, "D25", 4)]
    ) | {"line_load": []}
    table["level"][0]["structural_height"] = 4200
    result = checked(table | {"ultimate": {"drift": "1/500", "cracking": False}})
    storey = result.storeys[0]
    assert capacities(result)[0].Qu_kN == pytest.approx(
        storey.shear_kN / (500 * storey.drift_x), rel=2e-3
    )


def test_each_member_yields_at_its_own_grade():
    row = member(checked(box(w=10, bars={"main_bar": "SD390"})), "girder", "2F")
    assert row.M_kNm[1] == pytest.approx(-1e-6 * frames.crossed_moment("4-D22", 700) * 390 / 345)
    result = checked(box(columns=[column("C1", 700, 4, main_bar="SD295")]))
    row = member(result, "column", "1F")
    strength = frames.column_moment(700, 4 * 295 / 345, 8 * 295 / 345, "D22", 1e3 * row.N_kN)
    assert abs(row.M_kNm[0]) == pytest.approx(1e-6 * strength)


@pytest.mark.parametrize(("depth", "lever"), [(700, 0), (2700, 2350)])
def test_a_pedestals_moment_joins_the_loads_on_the_foundation_girders(depth, lever):
    """By virtual work, with hinges in both girders, as on a storey taller by the pedestal."""
    girders = [girder("G1", 400, 700, "3-D22", "3-D22")]
    table = frames.frame_table([6000], [6000], [3500], [column("C1", 700, 6, y=6)], girders)
    site = {"bearing": 200, "footing_depth": depth, "ground": 0}
    result = checked(table | {"site": site, "footing": [{"name": "F1"}]})
    work = 8 * frames.crossed_moment("3-D22", 700) * 6000 / 5300
    assert capacities(result)[0].Qu_kN == pytest.approx(1e-3 * work / (3500 + lever), rel=2e-3)
