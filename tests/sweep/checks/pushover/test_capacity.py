"""Route 3 with every bar given, against hand calculation."""

import json
import math

import pytest

import sweep
from sweep.common.errors import StudyError
from sweep.common.translation import language, say
from sweep.model.reader import study_from
from tests import frames
from tests.frames import capacities, checked, column, girder, pushover
from tests.validation.published.route_3 import wall_table


def box(heights=(3500, 3500), w=20, columns=None, bars=None, **tables):
    """One bay each way, with weak girders and fixed bases."""
    girders = [girder("G1", 400, 700, "4-D22", "3-D22", levels="2F:RF") | (bars or {})]
    loads = [{"levels": "2F:RF", "w": w}]
    columns = columns or [column("C1", 700, 4, y=4)]
    return frames.frame_table([6000], [6000], heights, columns, girders, line_load=loads, **tables)


def member(result, family, level, direction="+X"):
    rows = result.ultimate.members
    return next(r for r in rows if (r.family, r.level, r.direction) == (family, level, direction))


def worst(result, check):
    return max((row for row in result.checks if row.check == check), key=lambda row: row.ratio)


def test_the_storeys_keys():
    result = checked(box())
    document = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert document["route"] == "3"
    for storey in document["storeys"]:
        assert storey["Qud_kN"] == pytest.approx(storey["Ai"] * storey["weight_kN"])
        for axis in "xy":
            assert (storey[f"Ds_{axis}"], storey[f"Fes_{axis}"]) == (0.3, 1)
            assert storey[f"Qun_{axis}_kN"] == pytest.approx(0.3 * storey["Qud_kN"])
    first = document["storeys"][0]
    assert worst(result, "storey.capacity").ratio == pytest.approx(
        first["Qun_x_kN"] / first["Qu_x_kN"]
    )


def test_Qud_does_not_follow_a_raised_base_shear():
    raised = checked(box(site={"base_shear": 0.3}))
    assert raised.storeys[0].Qud_kN == pytest.approx(raised.storeys[0].weight_kN)


def test_the_mechanism_is_in_equilibrium_and_within_every_strength():
    result = checked(box())
    members = [row for row in result.ultimate.members if row.direction == "+X"]
    for storey in capacities(result):
        columns = [row for row in members if (row.family, row.level) == ("column", storey.level)]
        weight = sum(row.N_kN.long for row in result.columns if row.level == storey.level)
        assert sum(row.Q_kN for row in columns) == pytest.approx(storey.Qu_kN, rel=5e-4)
        assert sum(row.N_kN for row in columns) == pytest.approx(weight, rel=5e-4)
        for row in columns:
            strength = 1e-6 * frames.column_moment(700, 4, 12, "D22", 1e3 * row.N_kN)
            assert max(map(abs, row.M_kNm)) <= strength * (1 + 1e-9)
            assert row.level != "1F" or abs(row.M_kNm[0]) == pytest.approx(strength)


def test_a_girders_margins_by_hand():
    row, clear, d = member(checked(box(w=10)), "girder", "2F"), 5300, 615
    top, bottom = frames.crossed_moment("4-D22", 700), frames.crossed_moment("3-D22", 700)
    QM, Q0, pw = (top + bottom) / clear, (10 + 24e-6 * 400 * 700) * 3000, 0.012
    concrete = (
        0.068 * (100 * 4 * 387.1 / (400 * d)) ** 0.23 * 42 / (min(top / (QM + Q0) / d, 3) + 0.12)
    )
    strength = (concrete + 0.85 * math.sqrt(pw * 295)) * 400 * 0.875 * d
    K = 0.3 * ((400 - 4 * 22) / 4 + 2.5 * 22) / 22 + 0.4
    assert (row.hinges, row.rank) == ((True, True), "FA")
    assert row.M_kNm == pytest.approx((1e-6 * bottom, -1e-6 * top))
    assert row.shear_ratio == pytest.approx((Q0 + 1.1 * QM) / strength)
    assert row.bond_ratio == pytest.approx(
        2 * frames.YIELD * 22 / (4 * (clear - d)) / (K * 0.8 * 1.5)
    )


def test_slab_bars_add_to_the_top_bars():
    slab = {
        "name": "S1",
        "levels": "2F:RF",
        "t": 180,
        "live": "office",
        "top": "D10@200",
        "bottom": "D10@200",
    }
    row = member(checked(box(w=0, slab=[slab])), "girder", "2F")
    beside = 0.9 * 5 * 71.3 * 1.1 * 295 * 615  # one side has a slab
    assert row.M_kNm[1] == pytest.approx(-1e-6 * (frames.crossed_moment("4-D22", 700) + beside))


def test_cut_off_bars_are_lengthened_and_shorten_the_bond_of_the_others():
    through = checked(box(w=10, bars={"top": "4-D22"}))
    stepped = checked(box(w=10, bars={"top": ["4-D22", "2-D22", "4-D22"]}))
    shorter = (5300 - 615) / (5300 - 5300 / 4 - 615)
    ratios = [member(result, "girder", "2F").bond_ratio for result in (through, stepped)]
    assert ratios[1] == pytest.approx(shorter * ratios[0])
    section = next(row for row in stepped.sections if row.family == "girder")
    assert section.cut_off_mm[0] == pytest.approx(5300 / 2 + 615)


def test_a_girder_that_fails_in_shear_sets_Ds_and_Qu():
    strong = {"top": "5-D25", "bottom": "5-D25"}
    sound, weak = (
        checked(box(w=40, bars=strong | ties)) for ties in ({}, {"stirrups": "2-D10@250"})
    )
    assert (member(weak, "girder", "2F").rank, member(weak, "girder", "2F").cause) == (
        "FD",
        "shear",
    )
    assert (member(weak, "column", "1F").rank, member(weak, "column", "1F").cause) == (
        "FD",
        "girder",
    )
    assert (capacities(sound)[0].Ds, capacities(weak)[0].Ds) == (0.3, 0.45)
    assert (pushover(weak).limit, pushover(weak).mechanism) == ("brittle", "partial")
    assert capacities(weak)[0].Qu_kN < 0.9 * capacities(sound)[0].Qu_kN
    assert any(note.startswith("Brittle members") for note in weak.notes)


def test_a_stocky_column_has_a_lower_rank():
    result = checked(box(heights=(2000, 3500)))  # h0/D = 1650/700
    assert (member(result, "column", "1F").rank, member(result, "column", "1F").cause) == (
        "FB",
        "h0/D",
    )
    assert (capacities(result)[0].frame_group, capacities(result)[0].Ds) == ("B", 0.35)


def test_a_small_joint_makes_its_columns_brittle():
    result = checked(
        box(columns=[column("C1", 500, 5, "D25", 5)], bars={"top": "5-D25", "bottom": "5-D25"})
    )
    assert max(row.shear_ratio for row in result.ultimate.joints) > 1
    assert any(row.cause == "joint" and row.rank == "FD" for row in result.ultimate.members)


def test_the_strength_ratio_of_a_joint():
    result = checked(box(w=10))
    joint = next(row for row in result.ultimate.joints if (row.level, row.at) == ("RF", "X0/Y0"))
    N = 1e3 * member(result, "column", "2F").N_kN
    columns = frames.column_moment(700, 4, 12, "D22", N) * 3500 / 2800
    girders = frames.crossed_moment("3-D22", 700) * 6000 / 5300
    assert joint.strength_ratio == pytest.approx(columns / girders)


def test_a_squat_wall_gives_Qu_at_its_shear_strength():
    result = checked(wall_table(8000, 1, "2-D10@200"))
    wall, storey = member(result, "wall", "1F"), capacities(result)[0]
    area, length = 200 * 7400 + 2 * 600**2, 8600
    te, d = area / length, length - 300
    concrete = 0.068 * (100 * 8 * 387.1 / (te * d)) ** 0.23 * 42 / math.sqrt(1.12)
    sigma = 2e3 * result.columns[0].N_kN.long / area
    stress = concrete + 0.85 * math.sqrt(2 * 71.3 / 200 / te * 295) + 0.1 * sigma
    assert (wall.rank, wall.cause, pushover(result).limit) == ("WD", "shear", "brittle")
    assert (storey.wall_group, storey.Ds) == ("D", 0.55)
    assert storey.beta_u == pytest.approx(1, abs=0.02)
    assert storey.Qu_kN * storey.beta_u == pytest.approx(2e-3 * stress * te * 0.875 * d, rel=2e-3)


def test_Qu_at_a_drift_limit_lies_on_the_curve_and_not_past_the_limit():
    free, limited = checked(box()), checked(box(ultimate={"drift": "1/250"}))
    assert pushover(limited).limit == "drift"
    assert 0.999 / 250 <= max(row.drift for row in capacities(limited)) <= 1 / 250
    assert capacities(limited)[0].Qu_kN < 0.9 * capacities(free)[0].Qu_kN
    curve = limited.ultimate.curves[0]
    assert (capacities(limited)[0].drift, capacities(limited)[0].Qu_kN) in zip(
        curve.drift, curve.shear_kN, strict=True
    )


def test_by_default_Qu_is_taken_where_practice_takes_it():
    mixed = wall_table(4000, 6, "2-D13@200") | {"grid": {"x": [4000, 6000], "y": [6000]}}
    mixed["wall"][0]["at"] = "X0:X1/Y0:Y1"
    for table, limit in ((box(heights=(5000, 5000)), 100), (mixed, 200)):
        result = checked(table | {"ultimate": {}})
        assert max(row.drift for row in capacities(result)) == pytest.approx(1 / limit, rel=1e-3)


def test_uncracked_the_curve_starts_as_the_frame_method_does():
    result = checked(box(ultimate={"cracking": False}))
    for curve, storey in zip(result.ultimate.curves, result.storeys, strict=False):
        assert curve.shear_kN[1] / curve.drift[1] == pytest.approx(storey.shear_kN / storey.drift_x)


def soft_storey(**tables):
    return box(heights=(9000, 2800, 2800), **tables)


def test_Rs_and_Re_raise_Fes_and_fail_nothing():
    columns = [column("C1", 500, 4, y=4), column("C2", 620, 6, y=6, at="Y0")]
    result = checked(soft_storey(columns=columns))
    first = result.storeys[0]
    assert first.Rs_x < 0.6 and first.Re_x > 0.15
    Fe = min(1 + (first.Re_x - 0.15) / 0.3, 1.5)
    assert first.Fes_x == pytest.approx((2 - first.Rs_x / 0.6) * Fe)
    assert not {"storey.stiffness_ratio", "storey.eccentricity"} & {
        row.check for row in result.checks
    }


def test_the_Qun_distribution_gives_every_storey_one_margin():
    tables = {"columns": [column("C1", 600, 7, y=7)], "bars": {"top": "3-D22"}}
    plain = checked(soft_storey(**tables))
    result = checked(soft_storey(**tables, ultimate={"distribution": "Qun", "drift": "mechanism"}))
    assert (pushover(result).mechanism, pushover(result).distribution) == ("overall", "Qun")
    assert [row.Ds for row in capacities(result)] == [row.Ds for row in capacities(plain)]
    ratios = [row.ratio for row in capacities(result)]
    assert ratios == pytest.approx([ratios[0]] * 3)
    assert capacities(plain)[1].ratio < ratios[0] < capacities(plain)[0].ratio


def test_a_scenario_is_pushed_too():
    scenario = {"name": "near a fault", "set": [{"what": "site.zone_factor", "value": 1.5}]}
    plain, robust = checked(box()), checked(box(scenario=[scenario]))
    row = worst(robust, "storey.capacity")
    assert row.ratio == pytest.approx(1.5 * worst(plain, "storey.capacity").ratio, rel=1e-3)
    assert row.case.endswith("(near a fault)")
    assert capacities(robust)[0].Qun_kN == pytest.approx(1.5 * capacities(plain)[0].Qun_kN)


def tower(storeys, size=3800, t=2000):
    footing = {"name": "F1", "size": size, "t": t, "bars": "20-D25"}
    return checked(
        wall_table(4000, storeys, "2-D13@200") | {"site": {"bearing": 200}, "footing": [footing]}
    )


def test_a_slender_building_is_checked_for_overturning_and_bearing():
    assert not [row for row in tower(4).checks if row.check == "storey.overturning"]
    result = tower(5)
    above = sum(1.5 * row.shear_kN * 3.5 for row in result.storeys)
    row, depth = worst(result, "storey.overturning"), 1.0 - 0.35
    assert row.demand == pytest.approx(above + 1.5 * result.storeys[0].shear_kN * depth, rel=0.01)
    footing = next(row for row in result.sections if row.family == "footing").sizes
    fill = 4 * 20 * (1e-3 * footing["size"]) ** 2 * max(0.7 + 1e-3 * footing["t"], 1.0)
    lowest = 24 * (0.4 * 0.7 * 2 * (3.4 + 5.4) + 4 * 0.36 * 2.1 + 0.2 * 3.4 * 2.8)
    weight = sum(own.N_kN.long for own in result.columns if own.level == "1F") + lowest + fill
    assert row.capacity == pytest.approx(2.0 * weight, rel=0.01)
    reaction = row.capacity / 2.0 / 4 + row.demand / 4.0 / 2
    assert worst(result, "footing.ultimate_bearing").demand == pytest.approx(
        reaction / (1e-3 * footing["size"]) ** 2
    )
    assert worst(result, "footing.ultimate_bearing").capacity == pytest.approx(600)


def test_a_building_that_would_tip_fails():
    result = tower(5, size=1500, t=600)
    assert not worst(result, "storey.overturning").passed
    assert not worst(result, "footing.ultimate_bearing").passed


def designed_tower(route, **footing):
    table = wall_table(6000, 8, "2-D13@200") | {"grid": {"x": [6000], "y": [6000]}}
    table["line_load"] = [{"levels": "2F:RF", "w": 20}]
    site = {"bearing": 600, "footing_depth": 3000, "zone_factor": 0.8}
    footings = [{"name": "F1"} | footing]
    return checked(table | {"site": site, "footing": footings, "analysis": {"route": route}})


def test_footings_grow_until_a_slender_building_stands_and_no_further():
    def side(result):
        return next(row for row in result.sections if row.family == "footing").sizes["size"]

    def stands(result):
        checks = ("storey.overturning", "footing.ultimate_bearing")
        return all(worst(result, check).passed for check in checks)

    result = designed_tower("3")
    assert stands(result) and side(result) > side(designed_tower("none"))
    assert all(row.passed for row in result.checks if row.check.startswith("footing."))
    assert not stands(designed_tower("3", size=side(result) - 100))
    assert sweep.check(result.with_bars()).checks == result.checks


def test_a_piloti_is_warned_of_with_its_anchorage():
    walls = [{"name": "W1", "levels": "2F", "along": "x", "t": 200}]
    materials = {"fc": 36, "main_bar": "SD390"}
    result = checked(box(columns=[column("C1", 700, 4, "D25", 4)], wall=walls, materials=materials))
    piloti = result.ultimate.pilotis[0]
    assert (piloti.level, len(result.ultimate.pilotis)) == ("1F", 4)
    assert (piloti.hooked_mm, piloti.straight_mm) == pytest.approx((380, 680), abs=5)
    assert pushover(result).mechanism == "storey"
    with language("ja"):
        texts = [
            *result.notes,
            *(text for row in result.not_checked for text in (row.what, row.why)),
        ]
        assert any("ピロティ" in say(text) for text in texts)
        assert [text for text in texts if say(text) == text] == []


def test_a_frame_that_gravity_alone_would_collapse_never_passes():
    result = checked(box(w=900, columns=[column("C1", 400, 2)]))
    assert not worst(result, "storey.capacity").passed


@pytest.mark.parametrize("keys", [{"drift": "1/10"}, {"drift": 100}, {"distribution": "even"}])
def test_bad_keys_are_refused(keys):
    with pytest.raises(StudyError, match=next(iter(keys))):
        study_from(box(ultimate=keys))


def test_a_dropped_slab_adds_less():
    slab = {"name": "S1", "levels": "2F:RF", "t": 180, "live": "office", "top": "D10@200"}
    row = member(checked(box(w=0, slab=[slab], bars={"slab_drop": 400})), "girder", "2F")
    beside = 0.9 * 5 * 71.3 * 1.1 * 295 * 215
    assert row.M_kNm[1] == pytest.approx(-1e-6 * (frames.crossed_moment("4-D22", 700) + beside))


def test_Qu_stops_where_bond_splits():
    table = box(heights=(3500,), bars={"levels": "RF", "D": 900}, columns=[column("C1", 700, 7)])
    table |= {"grid": {"x": [2800], "y": [6000]}, "line_load": []}
    result = checked(table)
    assert member(result, "girder", "RF").bond_ratio > 1.2
    assert pushover(result).limit == "brittle"
    assert capacities(result)[0].Qu_kN < 0.9 * result.ultimate.curves[0].shear_kN[-1]


def test_a_long_girder_is_not_rated_for_bond_at_the_span_of_a_short_one_of_its_mark():
    def long_girder(*spans):
        table = box(heights=(3500,), bars={"levels": "RF"})
        table |= {"grid": {"x": list(spans), "y": [6000]}, "line_load": []}
        return member(checked(table), "girder", "RF")

    alone, beside_a_short_one = long_girder(6000), long_girder(6000, 1250)
    assert alone.at == beside_a_short_one.at
    assert 0 < beside_a_short_one.bond_ratio < 1
