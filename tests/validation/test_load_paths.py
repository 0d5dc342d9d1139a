"""Every load reaches the ground through something that is checked and priced."""

import pytest
from pytest import approx

import sweep
from sweep.model.writer import as_table
from tests.validation.cases import (
    FOUNDATION,
    GIRDER,
    SLAB,
    case_table,
    checked,
    failures,
    member,
    plain,
    rows_of,
    section,
    worst,
)


def at_depth(depth, **footing):
    table = case_table("deep-footing")
    table["site"]["footing_depth"] = depth
    table["footing"][0] |= footing
    return table


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_a_pedestal_returns_its_shear_times_its_lever_to_the_girder(method):
    """Four like columns, and 3.5 m from the girders' axis to the footings' undersides."""
    deep, shallow = checked(at_depth(4000), method), checked(at_depth(1400), method)
    shear = deep.storeys[0].shear_kN / 4
    assert shear == approx(65.6, abs=0.05)
    moments = [member(own.girders, "1F", "X0:X1/Y0").M_kNm.x[0] for own in (deep, shallow)]
    assert moments[0] - moments[1] == approx(3.5 * shear)
    assert worst(deep, "pedestal.bending", "short").demand == approx(3.0 * shear)
    assert worst(deep, "pedestal.shear").demand == approx(2 * shear)
    assert not rows_of(shallow, "pedestal.bending")


def test_the_bars_of_a_shallow_footings_girder_fail_over_a_pedestal():
    bars = section(checked(at_depth(1400)), "FG").bars
    table = at_depth(4000)
    table["girder"][1] |= bars
    assert worst(checked(table), "girder.bending", name="FG").ratio > 1.45


def test_a_pedestal_is_priced():
    pedestal = {"size": 700, "bars": "12-D25", "hoops": "2-D13@100"}
    given = checked(at_depth(4000, pedestal=pedestal)).with_bars()
    table = as_table(given)
    deep = checked(table).quantities
    table["site"]["footing_depth"] = 1400
    shallow = checked(table).quantities
    assert deep.concrete_m3 - shallow.concrete_m3 == approx(4 * 0.7**2 * 2.6)
    assert deep.formwork_m2 - shallow.formwork_m2 == approx(4 * 4 * 0.7 * 2.6)
    bars, hoops = 12 * (2.6 + 2 * 35 * 0.025) * 3.98, 26 * 4 * 0.7 * 0.995
    assert deep.rebar_t - shallow.rebar_t == approx(4e-3 * (bars + hoops), rel=0.01)


@pytest.mark.parametrize("depth", [1000, 1250, 1600, 1650, 2500, 6000])
@pytest.mark.parametrize("support", ["pinned", "fixed"])
def test_a_designed_foundation_rates_the_same_when_it_is_given(depth, support):
    table = at_depth(depth) | {"footing": [], "analysis": {"support": support}}
    designed = checked(table)
    given = sweep.check(designed.with_bars())
    assert not {own for own in failures(designed) if own.startswith("pedestal")}
    assert [row.ratio for row in given.checks] == approx([row.ratio for row in designed.checks])
    assert given.quantities == designed.quantities
    footing = section(designed, "F1")
    assert ("pedestal" in footing.bars) == (1000 + footing.sizes["t"] < depth)


def test_a_fixed_supports_lever_runs_from_the_girders_axis_to_the_footings_underside():
    result = checked(case_table("fixed-support-lever"))
    (footing,) = result._solution.frame.footing_sections
    assert 1e-6 * footing.moment[1] == approx(377, abs=1)


PARTY_WALL = {"name": "W", "along": "y", "t": 180}
BOUNDARY = {"name": "G3", "levels": "2F:RF", "along": "y", "b": 400, "D": 650, "bar": "D22"}


def party_walls(**wall):
    """11.5 m long, with a small beam at mid-span."""
    return plain(
        y=(11500,),
        storeys=3,
        column=[{"name": "C1", "size": 750}],
        girder=[GIRDER, FOUNDATION | {"D": 1800}, BOUNDARY],
        beam=[{"name": "B1", "along": "x", "b": 350, "D": 600}],
        slab=[SLAB | {"levels": "2F:RF", "t": 200}],
        wall=[PARTY_WALL | wall],
    )


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_a_party_walls_girders_are_its_boundary_members(method):
    result = checked(party_walls(), method)
    assert result.passed
    for level in ("2F", "RF"):  # 0.008 × 400 × 650 = 2080 mm², or 5.4 bars
        bars = section(result, "G3", level).bars
        assert (bars["top"], bars["bottom"]) == ("3-D22", "3-D22")


@pytest.mark.parametrize(("top", "bottom", "passes"), [(4, 2, True), (3, 2, False)])
def test_a_boundary_girder_needs_its_steel_in_both_faces_together(top, bottom, passes):
    table = party_walls()
    table["girder"][2] = BOUNDARY | {"top": f"{top}-D22", "bottom": f"{bottom}-D22"}
    row = worst(checked(table), "girder.min_steel", name="G3")
    assert (row.demand, row.capacity, row.passed) == (
        approx(2080),
        approx((top + bottom) * 387.1),
        passes,
    )


def test_a_boundary_girder_spans_its_walls_openings():
    wall = {"name": "W", "at": "Y0", "t": 180, "openings": [{"width": 2400, "height": 1000}]}
    table = plain(slab=[], wall=[wall], line_load=[{"levels": "RF", "at": "Y0", "w": 100}])
    table["girder"].append(GIRDER | {"name": "GW", "levels": "RF", "at": "Y0"})
    result, w = checked(table), 100 + 6.72
    assert worst(result, "girder.bending", "long", name="GW").demand == approx(w * 2.4**2 / 12)
    assert worst(result, "girder.shear", "long", name="GW").demand == approx(w * 1.2)


def piloti(**tables):
    """A wall in each X frame of the upper storey only."""
    walls = [{"name": "W", "levels": "2F", "along": "x", "t": 180}]
    girders = [GIRDER, FOUNDATION, GIRDER | {"name": "GW", "levels": "2F", "along": "x"}]
    return plain(storeys=2, wall=walls, girder=girders, **tables)


def test_the_girder_under_a_wall_that_stops_ties_it_and_takes_the_columns_moments():
    result = checked(piloti(slab=[], line_load=[{"levels": "2F", "along": "x", "w": 30}]))
    row, lever = member(result.girders, "2F", "X0:X1/Y0"), 0.2 * (6 + 2 * 3.5)
    wall = 24 * 0.18 * 5.4 * 2.8
    tie = ((30 + 6.72) * 6**2 / 8 + wall * 6 / 8) / lever
    tension = tie + result.walls[0].Q_kN.x / 2
    moment = abs(row.M_kNm.long[0]) + abs(row.M_kNm.x[0]) + tension / 2 * 0.875 * 0.7
    assert worst(result, "girder.bending", "short", name="GW").demand == approx(moment)
    assert worst(result, "wall.transfer", "long").demand == approx(30 + 6.72)


def test_the_slab_passes_on_the_shear_that_the_columns_below_do_not_take():
    table = piloti(y=(5000, 5000))
    table["wall"][0]["at"] = "Y1"
    result = checked(table)
    below = [row for row in result.columns if row.level == "1F" and row.at.endswith("Y1")]
    taken = sum(row.Mx_kNm.x[1] - row.Mx_kNm.x[0] for row in below) / 3.5
    row = worst(result, "wall.transfer", "short")
    assert row.demand == approx(1.5 * abs(result.walls[0].Q_kN.x - taken) / 6)
    assert row.capacity == approx(2 * 150 * 1.095)


@pytest.mark.parametrize(("large", "passes"), [(4000, True), (4100, False)])
def test_a_large_footing_may_stand_beside_a_small_one(large, passes):
    footings = [{"name": "F1", "size": 2000}, {"name": "F2", "at": "Y0", "size": large}]
    result = checked(plain(y=(3000,), footing=footings, site={"bearing": 300}))
    row = worst(result, "footing.overlap")
    assert (row.demand, row.capacity, row.passed) == ((large + 2000) / 2, 3000, passes)


def test_a_point_load_hangs_from_the_wall_that_is_near_it():
    load = [{"levels": "2F", "along": "x", "at": "X0:X1", "offset": 3000, "P": 550}]
    result = checked(piloti(slab=[], point_load=load))
    assert worst(result, "wall.transfer", "long").demand == approx(6.72 + 550 / (0.4 + 2 * 0.7))


def test_a_wall_that_stops_carries_its_reaction_past_a_door():
    table = piloti(slab=[], line_load=[{"levels": "2F:RF", "along": "x", "w": 80}])
    table["wall"][0]["openings"] = [{"width": 1000, "height": 2500, "weight": 0}]
    row = worst(checked(table), "wall.shear", "long")
    assert row.demand == approx(2 * (80 + 6.72) * 3 + 24 * 0.18 * (5.4 * 2.8 - 2.5) / 2)
    assert row.capacity == approx(0.73e-3 * (180 * 300 + 2 * 400 * 0.875 * 0.9 * 700))
    assert not row.passed


def test_a_boundary_girder_continues_the_bar_force_of_a_cantilever():
    arm = {"name": "CG", "levels": "RF", "at": "X1/Y0", "towards": "+x", "length": 1900}
    girders = [GIRDER, FOUNDATION, {"name": "GW", "levels": "RF", "at": "Y0", "b": 400, "D": 500}]
    table = plain(slab=[], wall=[{"name": "W", "at": "Y0", "t": 180}], girder=girders)
    result = checked(table | {"cantilever": [arm | {"b": 400, "D": 800, "tip_load": 200}]})
    root = 200 * 1.9 + 7.68 * 1.9**2 / 2
    assert worst(result, "girder.bending", "long", name="GW").demand == approx(root * 500 / 800)


def test_a_foundation_girder_under_a_wall_takes_its_pedestals_moments():
    table = at_depth(4000) | {"wall": [{"name": "W", "at": "perimeter", "t": 180}]}
    result = checked(table, "hand")
    returned = 3.5 * result.storeys[0].shear_kN / 4
    assert worst(result, "girder.bending", "short", name="FG").demand > returned


def test_on_route_3_a_pedestal_resists_the_forces_at_qun():
    pedestal = {"size": 600, "bars": "12-D25", "hoops": "4-D13@100"}
    table = at_depth(4500, pedestal=pedestal) | {"analysis": {"route": "3"}}
    table["wall"] = [{"name": "W", "at": "perimeter", "t": 180}]
    table["site"]["importance"] = 1.5
    result = checked(table)
    row = worst(result, "pedestal.ultimate")
    assert row.demand == approx(result.storeys[0].Qun_x_kN / 4 * 3.5)
    assert not row.passed
    del table["footing"][0]["pedestal"]
    assert worst(checked(table), "pedestal.ultimate").passed
