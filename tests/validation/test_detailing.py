"""Where bars lie, stop and pass; their cover and their grade."""

import pytest
from pytest import approx

import sweep
from sweep.common.errors import StudyError
from tests.validation.cases import (
    COLUMN,
    FOUNDATION,
    GIRDER,
    SLAB,
    case_table,
    checked,
    failures,
    plain,
    rows_of,
    section,
    worst,
)

BARS = {"top": "3-D25", "bottom": "3-D25", "stirrups": "2-D13@150"}
D = 700 - 40 - 14 - 14  #: d of the outer layer
CAGE = COLUMN | {"bars": "12-D25", "hoops": "2-D13@100"}


def two_ways(x=None, y=None, **tables):
    girders = [
        GIRDER | BARS | {"name": "GX", "along": "x"} | (x or {}),
        GIRDER | BARS | {"name": "GY", "along": "y"} | (y or {}),
        FOUNDATION,
    ]
    return plain(girder=girders, column=[CAGE], **tables)


def depths(result, name):
    solution = result._solution
    group = next(own for own in solution.model.building.groups if own.name == name)
    return [face[0] for face in solution.section(group).depth]


@pytest.mark.parametrize(
    ("inner", "top", "bottom"),
    [
        ({}, D - 28, D - 28),
        ({"D": 650}, D - 50 - 28, D - 50),
        ({"D": 750}, D + 50 - 28, D + 50),
        ({"dt": 68}, D - 28, D - 28),
        ({"dt": 100}, 600, 600),
        ({"cover": 50}, D - 28, D - 28),
    ],
)
def test_the_shorter_girders_bars_lie_inside_those_that_they_cross(inner, top, bottom):
    result = checked(two_ways(y=inner))
    assert depths(result, "GX") == [D, D]
    assert depths(result, "GY") == approx([top, bottom])


def test_bars_added_mid_span_stop_d_short_of_the_quarter_point():
    stepped = {"top": ["4-D25", "2-D25", "2-D25"], "bottom": ["2-D25", "4-D25", "3-D25"]}
    table = two_ways(x=stepped)
    table["grid"]["x"] = [9000]
    row = section(checked(table), "GX")
    assert [tuple(vars(own).values()) for own in row.cut_offs] == [
        ("top", "start", "end", 2, 8400 / 4 + D),
        ("bottom", "start", "middle", 2, 8400 / 4 - D),
        ("bottom", "end", "middle", 1, 8400 / 4 - D),
    ]
    assert row.cut_off_mm == (8400 / 4 + D, 8400 / 4 - D)


def test_they_serve_the_shortest_span_of_their_group():
    row = section(checked(case_table("midspan-cutoff")), "G1")
    assert row.cut_off_mm[1] == approx(5350 / 4 - (750 - 40 - 11 - 14))


def test_cut_off_bars_split_a_short_girder_on_route_2():
    table = case_table("bond-splitting-route-2")
    assert checked(table).passed
    assert section(checked(table), "G1", "2F").bars["top"] == "4-D25", "they run through"
    bars = {"top": ["4-D25", "2-D25", "4-D25"], "bottom": "3-D25", "stirrups": "3-D10@100"}
    table["girder"].append(table["girder"][0] | {"name": "G2", "levels": "2F", "along": "x"} | bars)
    result = checked(table)
    K, d = 0.3 * (75 + 80 * 3 * 71.3 / (100 * 4)) / 25 + 0.4, 650 - 40 - 11 - 14
    tau = 2 * 1.1 * 345 * 25 / (4 * (3300 - 3300 / 4 - d))
    row = worst(result, "girder.splitting", name="G2")
    assert (row.demand, row.capacity) == approx((tau, K * 0.8 * 1.5))
    assert not result.passed


def test_splitting_lengthens_cut_off_bars():
    bars = {"top": ["5-D25", "4-D25", "5-D25"], "stirrups": "2-D10@150"}
    table = two_ways(
        x=bars, site={"base_shear": 1.5}, point_load=[{"levels": "RF", "at": "X0:X1", "P": 300}]
    )
    K, d = 0.3 * (55 + 80 * 2 * 71.3 / (150 * 5)) / 25 + 0.4, 700 - 40 - 11 - 14
    assert section(checked(table), "GX").cut_off_mm[0] == approx(d + 379.5 * 25 / (4 * K * 1.2))


def test_a_second_layers_hooks_lie_inside_the_firsts():
    result = checked(two_ways(x={"top": "4+2-D25"}))
    row = worst(result, "girder.anchorage", name="GX")
    assert (row.demand, row.capacity) == approx((402.5, 600 - 40 - 14 - 28 - (28 + 37.5)))


def test_bars_that_yield_need_a_joint_deep_enough_to_pass_through():
    table = two_ways(storeys=2, site={"base_shear": 1.0})
    table["grid"]["x"] = [6000, 6000]
    result, needed = checked(table), 25 * 345 / (3.6 * (1.5 + 2.4))
    row = worst(result, "girder.through_bars", name="GX")
    assert (row.demand, row.capacity, row.passed) == (approx(needed), 600, False)
    row = worst(result, "column.through_bars")
    assert (row.demand, row.capacity, row.passed) == (approx(needed), 700, True)
    assert not rows_of(result, "girder.through_bars", name="GY"), "they are hooked"


def test_a_cantilever_loads_its_joint_and_is_anchored_in_it():
    arm = {"name": "CG", "levels": "RF", "at": "X1", "towards": "+x", "length": 2000}
    arm |= {"b": 400, "D": 700, "tip_load": 100} | BARS
    light = {"top": "2-D25", "bottom": "2-D25"}
    table = two_ways(x=light, y=light, slab=[], site={"base_shear": 1.5})
    table["point_load"] = [{"levels": "RF", "at": "X0:X1", "P": 500}]
    loaded = checked(table | {"cantilever": [arm]})
    girder, root = 0.9 / 0.875 * 2 * 506.7 * 0.345, (100 * 2 + 6.72 * 2**2 / 2) / (0.875e-3 * D)
    xi = 0.875 * D / (1750 * (1 - 600 / 6000))
    assert worst(loaded, "joint.shear").demand == approx((girder + root) * (1 - xi))
    assert rows_of(loaded, "girder.through_bars", name="CG")


def test_bars_that_the_user_never_chose_take_a_size_that_suits_the_joints():
    table = case_table("default-bar-size")
    assert checked(table).passed
    table["girder"][1]["bar"] = "D25"
    table["column"][0]["bar"] = "D25"
    assert "girder.anchorage" in failures(checked(table))
    assert section(checked(plain()), "G1").bars["top"].endswith("D25"), "where it does, as usual"


def test_bars_must_fit_in_a_wall():
    row = worst(checked(case_table("wall-bars-no-room")), "wall.bar_fit")
    assert (row.demand, row.capacity, row.passed) == (144, 120, False)


def test_each_member_and_face_has_its_cover():
    table = two_ways(x={"cover": {"top": 90, "side": 60}}, y={"D": 900, "cover": 130})
    table["column"] = [CAGE | {"cover": {"x": 70}}]
    table["slab"] = [SLAB | {"levels": "RF", "cover": {"top": 50}, "top": "D13@100"}]
    result = checked(table)
    assert depths(result, "GX") == [D - 50, D]
    assert worst(result, "girder.bar_fit", name="GX").demand == 2 * (60 + 14) + 3 * 28 + 2 * 37.5
    stress = 1.095 + 147.5 * (253.4 / 60000 - 0.002)
    row = worst(result, "column.shear", "short")
    d = 600 - 28 - {"x": 70, "y": 40}[row.part]
    assert row.capacity == approx(1e-3 * 600 * 0.875 * d * stress)
    assert worst(result, "slab.bar_fit").demand > 50 + 30 + 2 * 14


BY_SIZE = {"D10": "SD295", "D19": "SD345", "D29": "SD390"}


@pytest.mark.parametrize(
    ("keys", "materials", "area", "ft", "outer"),
    [
        ({"main_bar": "SD390"}, {}, 506.7, 390, 28),
        ({"top": "3-D29", "bottom": "3-D29"}, {"main_bar": BY_SIZE}, 642.4, 390, 33),
        ({}, {"main_bar": BY_SIZE}, 506.7, 345, 28),
        ({"top": "3-D16", "bottom": "3-D16", "main_bar": BY_SIZE}, {}, 198.6, 295, 18),
    ],
)
def test_a_grade_goes_by_member_or_by_size(keys, materials, area, ft, outer):
    result = checked(two_ways(x=keys, materials=materials | {"fc": 36}))
    capacity = 1e-6 * 3 * area * ft * 0.875 * (700 - 54 - outer / 2)
    assert worst(result, "girder.bending", "short", name="GX").capacity == approx(capacity)


def test_each_grade_has_its_price():
    usual, better = checked(two_ways()), checked(two_ways(x={"main_bar": "SD390"}))
    length = 5.4 + 2 * 35 * 0.025 + 40 * 0.025  # with its hooks and its splice
    tonnes = 2 * 6 * length * 3.98e-3
    assert better.quantities.cost_jpy - usual.quantities.cost_jpy == approx(2000 * tonnes)


def test_designed_bars_keep_their_grades_when_they_are_written_out():
    table = case_table("deep-footing")
    table["materials"] = dict.fromkeys(("main_bar", "shear_bar", "slab_bar"), BY_SIZE)
    table["materials"]["slab_bar"] = {"D10": "SD295", "D13": "SD345"}
    designed = checked(table)
    assert sweep.check(designed.with_bars()).quantities == designed.quantities


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"materials": {"main_bar": {"D20": "SD345"}}}, "is not a bar size"),
        ({"materials": {"main_bar": {"D19": "SD999"}}}, "is not a steel grade"),
        ({"materials": {"slab_bar": 295}}, "is not a steel grade"),
        ({"girder": [GIRDER | {"cover": 4}]}, "out of range"),
        ({"girder": [GIRDER | {"cover": {"left": 40}}]}, "unknown key"),
        ({"analysis": {"route": {"x": "3"}}}, "it is missing"),
        ({"analysis": {"route": {"x": "3", "y": "4"}}}, "is not allowed"),
    ],
)
def test_a_bad_cover_grade_or_route_is_explained(tables, words):
    with pytest.raises(StudyError, match=words):
        checked(plain(**tables))


def test_cut_off_bars_reach_as_far_as_the_groups_longest_span_needs():
    table = two_ways(x={"b": 500, "top": ["6-D22", "2-D22", "6-D22"]})
    table["grid"]["x"] = [7000, 10000]
    needed = 4 / 6 * 9400 / 2 + 700 - 54 - 12.5
    assert section(checked(table), "GX").cut_off_mm[0] == approx(needed)


def test_sizes_below_a_table_of_grades_keep_the_default():
    usual, partial = (
        checked(two_ways()),
        checked(two_ways(materials={"main_bar": {"D29": "SD390"}})),
    )
    assert partial.checks == usual.checks
