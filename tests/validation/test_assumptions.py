"""Added concrete, the slab effect, routes, scenarios, and what the result owns up to."""

import pytest
from pytest import approx

import sweep
from sweep.model.edits import with_settings
from sweep.model.reader import study_from
from tests.validation.cases import (
    COLUMN,
    FOUNDATION,
    GIRDER,
    SLAB,
    checked,
    failures,
    member,
    omitted,
    plain,
    rows_of,
    section,
    study_table,
    worst,
)

WALL = {"name": "W", "t": 180}


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_the_office_passes_with_its_second_level_design_left(office, method):
    result = sweep.check(office, method=method)
    assert result.passed
    assert "second-level design" in omitted(result)
    families = {row.check.partition(".")[0] for row in result.checks}
    assert families == {"girder", "column", "joint", "beam", "slab", "footing", "storey"}


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_the_office_with_one_wall_at_one_end_fails_on_eccentricity(method):
    table = study_table("office")
    one = checked(table | {"wall": [WALL | {"at": "X0/Y1:Y2"}]}, method)
    assert (one.method, one.passed) == (method, False)
    assert "storey.eccentricity" in failures(one)
    two = checked(table | {"wall": [WALL | {"at": ["X0/Y1:Y2", "X3/Y1:Y2"]}]}, method)
    assert "storey.eccentricity" not in failures(two)


@pytest.mark.parametrize(
    ("name", "route"),
    [("apartments", "1"), ("school", "2-1"), ("l-office", "none"), ("seven-storey", "none")]
    + [(name, "none") for name in ("three-girders", "five-storey", "portal")],
)
def test_a_study_passes_as_written(name, route):
    result = checked(study_table(name))
    assert (result.passed, result.route) == (True, route)


def test_shortening_columns_move_moment_outwards_and_most_at_the_roof():
    table = study_table("seven-storey")
    strained = checked(table)
    rigid = checked(table | {"analysis": {"method": "frame"}})
    shares = []
    for level in ("4F", "RF"):
        without, own = (member(r.girders, level, "X0:X1/Y1").M_kNm.long for r in (rigid, strained))
        shares.append((without[0] / own[0], without[1] / own[1]))
    assert shares[1][0] < shares[0][0] < 1 < shares[0][1] < shares[1][1]


def test_both_methods_give_the_worse_ratio_of_each_check(office):
    held = sweep.check(office, method="both").with_bars()
    both, hand, frame = (sweep.check(held, method=m) for m in ("both", "hand", "frame"))
    assert both.girders == frame.girders != hand.girders
    for check in ("girder.bending", "girder.shear", "column.bending", "storey.drift"):
        rows = zip(*(rows_of(result, check) for result in (both, hand, frame)), strict=True)
        assert all(own.ratio == approx(max(a.ratio, b.ratio)) for own, a, b in rows)


@pytest.mark.parametrize(
    ("effect", "phi", "expected"),
    [("approximate", None, (1.5, 2)), ("none", None, (1, 1)), ("approximate", 1.2, (1.2, 1.2))],
)
def test_the_slab_effect(effect, phi, expected):
    girder = GIRDER | ({"phi": phi} if phi else {})
    result = checked(plain(y=(5000, 5000), girder=[girder], analysis={"slab_effect": effect}))
    ours = [member(result.girders, "RF", f"X0:X1/{line}").phi for line in ("Y0", "Y1")]
    assert ours == approx(expected)


@pytest.mark.parametrize("stiffens", [True, False])
def test_added_concrete_weighs_and_stiffens_but_gives_no_strength(stiffens):
    girder = GIRDER | {"levels": "RF", "top": "3-D25", "bottom": "3-D25"}
    column = COLUMN | {"bars": "8-D25"}
    base = checked(plain(girder=[girder], column=[column], slab=[]))
    girder["added"] = {"top": 30, "bottom": 20, "left": 10, "right": 40}
    column["added"] = {"left": 20, "right": 30, "front": 10}
    analysis = {"added_stiffness": stiffens}
    result = checked(plain(girder=[girder], column=[column], slab=[], analysis=analysis))
    ours, old = result.girders[0], base.girders[0]
    assert ours.Q0_kN[0] / old.Q0_kN[0] == approx(450 * 750 / (400 * 700))
    assert ours.k / old.k == approx(450 * 750**3 / (400 * 700**3) if stiffens else 1)
    ours, old = result.columns[0], base.columns[0]
    gains = (610 * 650**3 / 600**4, 650 * 610**3 / 600**4) if stiffens else (1, 1)
    assert (ours.k_x / old.k_x, ours.k_y / old.k_y) == approx(gains)
    volume = 4 * 0.65 * 0.61 * 3.5 + 2 * 0.45 * 0.75 * (6 - 0.65 + 5 - 0.61)
    assert result.quantities.concrete_m3 == approx(volume)
    for check in ("girder.bending", "column.axial", "joint.shear"):
        assert worst(result, check).capacity == approx(worst(base, check).capacity)


def test_concrete_added_to_a_slab():
    slab = SLAB | {"levels": "RF", "top": "D13@200"}
    base, result = (checked(plain(slab=[slab | {"added": added}])) for added in (0, 20))
    assert result.storeys[0].weight_kN - base.storeys[0].weight_kN == approx(0.48 * 6.4 * 5.4)
    assert result.quantities.concrete_m3 - base.quantities.concrete_m3 == approx(0.02 * 30)
    assert result.girders[-1].phi > base.girders[-1].phi
    assert worst(result, "slab.shear").capacity == worst(base, "slab.shear").capacity


def test_one_set_of_bars_passes_every_scenario():
    table = plain(storeys=2)
    changes = {"soft": ("analysis.slab_effect", "none"), "strong": ("site.base_shear", 0.4)}
    scenarios = [{"name": n, "set": [{"what": w, "value": v}]} for n, (w, v) in changes.items()]
    robust, alone = checked(table | {"scenario": scenarios}), checked(table)
    assert robust.passed
    assert robust.girders == alone.girders
    assert robust.storeys[0].drift_x > 1.99 * alone.storeys[0].drift_x
    assert "strong" in worst(robust, "girder.bending").case
    for result, passes in ((robust, True), (alone, False)):
        held = with_settings(result.with_bars(), scenario=[])
        assert (
            sweep.check(with_settings(held, analysis={"slab_effect": "none"})).passed or not passes
        )
        assert sweep.check(with_settings(held, site={"base_shear": 0.4})).passed == passes


def test_the_routes_area_formulas():
    wall = WALL | {"along": "x", "openings": [{"width": 1000, "height": 1000}]}
    table = plain(storeys=2, wall=[wall], site={"zone_factor": 0.9})
    walls, columns, alpha = 2 * 180 * 4400, 4 * 600**2, (24 / 18) ** 0.5
    strengths = {
        "1": (2.5 * walls + 0.7 * columns, 0.7 * columns),
        "2-1": ((2.5 * walls + 0.7 * columns) / 0.75, 0.7 * columns / 0.75),
        "2-2": (1.8 * (walls + columns), 1.8 * columns),
    }
    for route, both in strengths.items():
        result = checked(table | {"analysis": {"route": route}})
        rows, upper = rows_of(result, "route.area", level="2F"), result.storeys[1]
        assert [row.capacity for row in rows] == approx([1e-3 * alpha * own for own in both])
        assert [row.demand for row in rows] == approx([0.9 * upper.weight_kN * upper.Ai] * 2)


@pytest.mark.parametrize(("storeys", "route"), [(2, "1"), (3, "2-1"), (5, "2-2")])
def test_auto_takes_the_first_route_that_the_building_meets(storeys, route):
    result = checked(plain(storeys=storeys, analysis={"route": "auto"}))
    assert result.route == route
    assert not any(check.startswith("route") for check in failures(result))
    assert "second-level design" not in omitted(result)
    assert rows_of(result, "storey.drift")
    for check in ("storey.eccentricity", "storey.stiffness_ratio"):
        assert bool(rows_of(result, check)) == (route != "1")


def test_route_2_raises_the_design_shear_and_the_minimum_steel():
    table = plain(wall=[WALL | {"along": "y"}], column=[COLUMN | {"bars": "16-D32"}])
    for route, n, hoops, mesh in (("1", 1.5, 0.002, 0.0025), ("2-2", 2, 0.003, 0.004)):
        result = checked(table | {"analysis": {"route": route}})
        cases = result.columns[0].Mx_kNm
        long, sway = (abs(m[1] - m[0]) / 3.5 for m in (cases.long, cases.x))
        assert worst(result, "column.shear", "short").demand == approx(long + n * sway)
        assert worst(result, "column.hoop_ratio").demand == hoops
        assert worst(result, "wall.min_steel").demand == mesh
        assert result.passed


def test_a_girder_passes_a_grid_line_that_has_no_column():
    gone = {"at": "X1", "absent": True}
    table = plain(x=(2000, 4000), column=[COLUMN, gone], girder=[GIRDER, FOUNDATION, gone])
    result, whole = checked(table), checked(plain())
    assert (result.method, section(result, "G1").members) == ("hand", 4)
    for ours, other in zip(result.girders, whole.girders, strict=True):
        assert ours.M_kNm.long + ours.M_kNm.x == approx(other.M_kNm.long + other.M_kNm.x, rel=1e-4)
    assert vars(result.quantities) == approx(vars(whole.quantities))


@pytest.mark.parametrize(
    ("tables", "reason"),
    [
        ({"girder": [GIRDER | {"pinned": "both"}]}, "no girder restrains an end of the column"),
        ({"wall": [WALL | {"at": "Y0"}], "grid": {"x": [6000] * 2, "y": [5000]}}, "is coupled"),
        ({"wall": [WALL | {"levels": "2F", "along": "x"}]}, "does not reach the ground"),
    ],
)
def test_the_hand_method_says_when_it_gives_way(tables, reason):
    table = plain(storeys=2, **tables)
    result = checked(table, "hand")
    assert result.method == "frame"
    assert reason in result.notes[0]
    assert result.columns == checked(table, "frame").columns


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"column": [COLUMN | {"pinned": "both"}]}, "mechanism: the storey on 1F sways freely"),
        ({"girder": [GIRDER | {"D": 3600}]}, "no clear height"),
        ({"column": [COLUMN | {"size": 5500}]}, "leave no span"),
        ({"wall": [WALL | {"openings": [{"width": 2500, "height": 2000}]}]}, "no shear wall"),
    ],
)
def test_a_building_that_cannot_stand_is_refused(tables, words):
    with pytest.raises(sweep.StudyError, match=words):
        sweep.check(study_from(plain(**tables)))
