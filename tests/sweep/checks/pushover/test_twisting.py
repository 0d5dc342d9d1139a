"""The pushover in three dimensions: against OpenSeesPy, and on buildings of any shape."""

import pytest
from pytest import approx

from tests import frames
from tests.frames import capacities, checked, column, girder, pushover
from tests.sweep.checks.pushover.test_capacity import box
from tests.validation import cases, twisting_buildings
from tests.validation.shapes import SHAPES, furnished, turned
from tests.validation.test_turning import quantities, ratios


@pytest.mark.parametrize("name", twisting_buildings.CASES)
def test_Qu_is_that_of_OpenSeesPy(name):
    case = twisting_buildings.CASES[name]
    result = checked(twisting_buildings.table(case))
    assert capacities(result, case.direction)[0].Qu_kN == approx(case.Qu_kN, rel=0.01)


@pytest.mark.parametrize(("index", "name"), list(enumerate(SHAPES)))
@pytest.mark.sampled(4)
def test_no_push_is_lost_on_any_shape(index, name):
    result = cases.checked(furnished(name, index, route="3"), "frame")
    assert all(row.converged for row in result.ultimate.pushovers)


def test_turning_a_building_changes_nothing():
    table = furnished("skew", 0, route="3")
    before, after = (cases.checked(each, "frame") for each in (table, turned(table, 127.3)))
    assert ratios(after) == approx(ratios(before), rel=2e-3, abs=2e-3)
    assert quantities(after) == approx(quantities(before))


def weak_columns(**analysis):
    """One storey, whose four columns hinge at both ends under a clear height of 3,000."""
    girders = [girder("G1", 500, 1000, "6-D25", "6-D25", levels="RF")]
    table = frames.frame_table([6000], [6000], [3500], [column("C1", 500, 3, y=3)], girders)
    table["analysis"] |= analysis
    return table


def test_a_square_column_is_as_strong_along_its_diagonal():
    """Its ellipse is then a circle. Two planes that yielded apart would give √2 times as much."""
    result = checked(weak_columns(directions=[45, 135]))
    rows = {r.at: r for r in result.ultimate.members if (r.direction, r.family) == ("+X", "column")}
    moments = sum(frames.column_moment(500, 3, 8, "D22", 1e3 * r.N_kN) for r in rows.values())
    assert capacities(result)[0].Qu_kN == approx(2e-3 * moments / 3000, rel=0.01)


def test_P_delta_takes_off_the_weight_times_the_drift():
    table = weak_columns() | {"line_load": [{"levels": "RF", "w": 40}]}
    limit = {"drift": "1/400"}
    plain, leaning = (
        checked(table | {"ultimate": limit | {"p_delta": on}}) for on in (False, True)
    )
    weight = sum(row.N_kN.long for row in plain.columns)
    lost = capacities(plain)[0].Qu_kN - capacities(leaning)[0].Qu_kN
    assert lost == approx(weight / 400, rel=0.1)


def test_a_frame_that_may_lift_tips_at_its_weight_times_half_its_width():
    girders = [girder("G1", 500, 1000, "6-D25", "6-D25")]
    table = frames.frame_table([4000], [6000], [6000], [column("C1", 800, 6, y=6)], girders)
    held, free = (
        checked(table | {"ultimate": {"drift": "mechanism", "uplift": on}}) for on in (False, True)
    )
    weight = 24 * (2 * 0.5 * 2 * (3.2 + 5.2) + 4 * 0.64 * 7)
    assert capacities(free)[0].Qu_kN == approx(weight * 2 / 6, rel=0.01)
    assert capacities(held)[0].Qu_kN > 2 * capacities(free)[0].Qu_kN
    assert "uplift in the pushover" in cases.omitted(held) - cases.omitted(free)


def soft_below(upper, **bars):
    columns = [column("C1", 500, 2, "D19", levels="1F"), upper | {"levels": "2F:3F"}]
    keys = {"drift": "mechanism", "distribution": "Qun"}
    result = checked(box((4500, 3500, 3500), 10, columns, bars, ultimate=keys))
    assert pushover(result).mechanism == "storey"
    return capacities(result)


def test_storeys_that_would_join_an_overall_mechanism_take_the_Qun_distribution():
    """The review notes' second case. The storey that has collapsed keeps Ai."""
    rows = soft_below(column("C1", 700, 6), top="3-D22")
    assert [row.distribution for row in rows] == ["Ai", "Qun", "Qun"]
    assert [row.Ds for row in rows[1:]] == [0.3, 0.3]
    assert rows[1].ratio == approx(rows[2].ratio)


def test_one_that_would_sway_alone_takes_it_only_with_the_greatest_Ds():
    """Their third."""
    rows = soft_below(column("C1", 500, 3), top="5+3-D25", bottom="5+3-D25")
    assert rows[0].distribution == "Ai"
    for row in rows[1:]:
        assert (row.distribution, row.Ds) == ("Qun", 0.45)


def with_a_short_girder(**keys):
    """A span of 2,400 between two of 6,000 fails in shear."""
    girders = [
        girder("G1", 400, 700, "4-D22", "3-D22", levels="RF"),
        girder("G2", 400, 700, "5-D25", "5-D25", levels="RF", at="X1:X2", along="x"),
    ]
    girders[1] |= {"stirrups": "2-D10@200"} | keys
    table = frames.frame_table(
        [6000, 2400, 6000], [6000], [3500], [column("C1", 900, 8, "D25", 8)], girders
    )
    return table | {"ultimate": {"drift": "mechanism", "remove_brittle": True}}


def test_a_brittle_girder_that_can_go_is_left_out_of_a_second_push():
    """The frame is then that with the girder pinned at both ends."""
    first = checked(with_a_short_girder() | {"ultimate": {"drift": "mechanism"}})
    second, pinned = checked(with_a_short_girder()), checked(with_a_short_girder(pinned="both"))
    assert (capacities(first)[0].Ds, pushover(first).limit) == (0.45, "brittle")
    assert (capacities(second)[0].Ds, pushover(second).brittle_removed) == (0.3, True)
    assert capacities(second)[0].Qu_kN == approx(capacities(pinned)[0].Qu_kN, rel=0.01)
    assert not pushover(second, "+Y").brittle_removed


def test_one_whose_loss_would_drop_its_floor_stays():
    """Its stirrups alone carry 112 kN, and its load puts 156 kN on each end."""
    load = {"levels": "RF", "at": "X1:X2", "along": "x", "w": 130}
    result = checked(with_a_short_girder() | {"line_load": [load]})
    assert (capacities(result)[0].Ds, pushover(result).brittle_removed) == (0.45, False)
