"""Storeys outside a partial mechanism, walls' ranks and pilotis, against hand calculation."""

import pytest

from tests import frames
from tests.frames import AREAS, YIELD, capacities, checked, column, girder, pushover
from tests.sweep.checks.pushover.test_brittle import gravity_force
from tests.sweep.checks.pushover.test_capacity import box, member, worst
from tests.validation.published.route_3 import wall_table


def on_weak_columns(upper, w=10, **bars):
    """Three storeys, of which the lowest sways alone."""
    columns = [column("C1", 400, 2, "D19", levels="1F"), upper | {"levels": "2F:3F"}]
    result = checked(box(heights=(4500, 3500, 3500), w=w, columns=columns, bars=bars))
    assert pushover(result).mechanism == "storey"
    return result


@pytest.mark.parametrize("direction", ["+X", "-X"])
def test_a_girder_above_a_storey_mechanism_is_ranked_with_both_ends_hinged(direction):
    row = member(on_weak_columns(column("C1", 700, 6)), "girder", "3F", direction)
    hinged = frames.crossed_moment("4-D22", 700) + frames.crossed_moment("3-D22", 700)
    assert row.hinges == (False, False)
    assert row.Q_kN == pytest.approx(1e-3 * hinged / 5300)


def test_a_shear_failure_that_only_further_load_shows_raises_Ds():
    strong = {"top": "5-D25", "bottom": "5-D25", "stirrups": "2-D10@250"}
    result = on_weak_columns(column("C1", 700, 7, "D25"), w=35, **strong)
    row = member(result, "girder", "3F")
    assert max(map(abs, row.M_kNm)) < 0.8e-6 * frames.crossed_moment("5-D25", 700)
    assert (row.rank, row.cause, capacities(result)[2].Ds) == ("FD", "shear", 0.45)


def test_columns_weaker_than_their_girders_are_ranked_at_their_own_strength():
    result = on_weak_columns(column("C1", 500, 2), top="5+3-D25", bottom="5+3-D25")
    row = member(result, "column", "3F")
    strength = frames.column_moment(500, 2, 4, "D22", 1e3 * row.N_kN)
    assert row.hinges == (False, False)
    assert row.Q_kN == pytest.approx(2e-3 * strength / 2800)


def piloti(lower):
    table = wall_table(4000, 5, "2-D13@200")
    table["wall"][0]["levels"] = "2F:5F"
    table["column"].append(lower | {"levels": "1F"})
    return checked(table)


def wall_tension(result):
    """What yields a boundary column on 2F, less what gravity presses it with."""
    mesh = 2 * 126.7 / 200 * (4000 - 600) * 1.1 * 295
    return 8 * AREAS["D22"] * YIELD + 0.5 * mesh + gravity_force(result, "2F")


def test_a_wall_above_a_storey_mechanism_is_ranked_as_a_column_beneath_it_yields():
    result = piloti(column("C1", 600, 2, y=6))
    lowest = member(result, "column", "1F")
    gravity = gravity_force(result)
    further = (gravity + 12 * AREAS["D22"] * YIELD) / (gravity - 1e3 * lowest.N_kN)
    assert pushover(result).mechanism == "storey" and further > 1.05
    shear = capacities(result)[1].Qu_kN / 2
    assert member(result, "wall", "2F").Q_kN == pytest.approx(further * shear, rel=0.02)
    assert not worst(result, "storey.piloti").passed


def test_a_piloti_that_outlasts_its_wall_keeps_its_margins():
    result = piloti(column("C1", 700, 7, "D25", 7))
    moments = [row.shear_kN * 3500 for row in result.storeys]
    shear = 2e-3 * wall_tension(result) * 4000 * result.storeys[0].shear_kN / sum(moments[1:])
    rows = {row.check: row for row in (*result.rules_met, *result.checks)}
    assert rows["storey.piloti"].passed
    assert rows["storey.piloti"].demand == pytest.approx(shear, rel=0.01)
    columns = [r for r in result.ultimate.members if (r.family, r.level) == ("column", "1F")]
    tension = -min(row.N_kN for row in columns if row.direction[1] == "X")
    limit = 0.75e-3 * 24 * AREAS["D25"] * YIELD
    axial = rows["column.piloti_axial"]
    assert (axial.demand, axial.capacity) == pytest.approx((tension, limit))


def test_a_piloti_column_that_yields_in_tension_fails():
    result = piloti(column("C1", 900, 2, "D19"))
    assert worst(result, "column.piloti_axial").ratio == pytest.approx(1 / 0.75)


def test_design_gives_a_piloti_column_the_bars_for_its_tension():
    result = piloti({"name": "C1", "size": 850})
    least = piloti({"name": "C1", "size": 850, "bars": "12-D25"})
    assert not worst(least, "column.piloti_axial").passed
    assert not [
        row for row in result.checks if row.check in ("storey.piloti", "column.piloti_axial")
    ]


@pytest.mark.parametrize(("t", "rank"), [(240, "WA"), (260, "WC")])
def test_a_wall_too_thick_for_its_columns_has_the_limits_of_a_wall_structure(t, rank):
    """Columns of 500 confine a wall of up to 250."""
    table = frames.frame_table(
        [2400],
        [6000],
        [2800],
        [column("C1", 500, 3, "D25", 3)],
        [girder("G1", 400, 500, "3-D22", "3-D22")],
        wall=[{"name": "W1", "along": "x", "t": t, "bars": "2-D16@150"}],
    )
    wall = member(checked(table), "wall", "1F")
    assert 0.125 < wall.stress_ratio < (0.2 if t < 250 else 0.15) and wall.shear_ratio < 1
    assert wall.rank == rank


def test_a_wall_of_rank_D_is_pushed_past_its_first_yield_to_its_greatest_strength():
    """The girders beside it go on raising its shear, which stays within its strength."""
    table = wall_table(4000, 3, "D10@200") | {"grid": {"x": [4000, 4000, 4000], "y": [6000]}}
    table["wall"][0] |= {"at": "X1:X2/Y0:Y1", "t": 130}
    result = checked(table)
    wall, storey = member(result, "wall", "1F"), capacities(result)[0]
    assert (wall.rank, wall.cause, wall.hinges[0]) == ("WD", "shear", True)
    assert 1 < wall.shear_ratio < 1.25
    assert storey.beta_u * storey.Qu_kN == pytest.approx(2 * wall.Q_kN, rel=0.015)
