"""The result, the terminal, the tables and the report of buildings that are not square frames."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from lxml import html

import sweep
from sweep.common.translation import language
from sweep.exchange.tables import listings
from sweep.model.reader import study_from
from sweep.readings.design import read_design
from sweep.readings.moments import moments_of
from sweep.readings.report.data import report_data
from sweep.views.dashboard.detail import Drawings, detail_of
from sweep.views.report import render_report
from sweep.views.report.frames import Elevation
from sweep.views.report.plans import key_plan
from sweep.views.terminal.design import show_design
from sweep.words import terms
from tests.shapes import checked, skew, sloping, towers
from tests.sweep.views.report.calculator import figure, tables

#: From the top down.
TOWER_STOREYS = ["2F X2:X3/Y0:Y1", "2F X0:X1/Y0:Y1", "1F X4:X5/Y0:Y1", "1F X0:X3/Y0:Y1", "B1"]


@pytest.fixture(scope="module")
def towers_page():
    return render_report(checked(towers))


@pytest.fixture(scope="module")
def skew_data():
    return report_data(checked(skew))


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        (skew, 2 * (19 * 11 + 2.5 * 6 / 2 - 6 * 5 / 2) - 2 * 3),  # the edge, the corner, the void
        (sloping, 2 * 19 * 11 - 6 * 5),
        (towers, 6 * (6 + (18 + 6) + (6 + 5))),
    ],
)
def test_the_floor_area_is_that_of_the_floors_as_they_are(shape, area):
    assert checked(shape).quantities.floor_area_m2 == pytest.approx(area)


def test_foundations_are_taken_off_on_their_own_levels():
    result = checked(towers)
    for family in ("footing", "earthwork"):
        costs = {row.level: row.cost_jpy for row in result.takeoff if row.family == family}
        assert set(costs) == {"B1", "1F"}
    assert costs["B1"] > 1000 * 6 * 6 * 3.5  # the basement's own volume
    assert sum(row.cost_jpy for row in result.takeoff) == pytest.approx(result.quantities.cost_jpy)


def test_the_result_gives_the_seismic_directions(office):
    assert sweep.check(office).to_dict()["directions_deg"] == [0, 90]
    assert checked(skew).to_dict()["directions_deg"] == [0, 90, 45]
    found, table = checked(sloping), sloping()
    table["analysis"] = {"directions": list(found.directions_deg)}
    given = sweep.check(study_from(table))
    assert abs(found.directions_deg[0]) > 1
    assert given.girders[0].M_kNm.y == pytest.approx(found.girders[0].M_kNm.y)


def test_a_further_direction_is_named_in_both_languages():
    ways = {row.case.partition(" ")[2][1:] for row in checked(skew).checks}
    assert ways == {"", "X", "Y", "45°", "22.6°", "112.6°"}  # the last two lie on the skew edge
    assert terms.case_name("short +22.5° (frame)") == "short-term +22.5° (frame method)"
    with language("ja"):
        assert terms.case_name("short -45°") == "短期 -45°"


def test_a_drift_that_fails_in_a_further_direction_fails_in_the_table():
    result = checked(skew)
    storey = result.storeys[0]
    x, y = (row for row in result.checks if (row.check, row.level) == ("storey.drift", "1F"))
    further = replace(x, case="short +45°", demand=1 / 150, passed=False)
    again = replace(y, case="short +90°", demand=storey.max_drift_y)  # y, under another name
    figures = terms.storey_figures(storey, [further, again])
    assert figures[:2] == [("1/150 (45°)", False), (terms.drift_text(storey.max_drift_y), True)]


def test_each_rigid_floor_has_its_own_row_and_its_own_verdict(towers_page, capsys):
    result = checked(towers)
    (rows,) = tables(towers_page, ["Re Y"])
    assert [row["Storey"] for row in rows] == TOWER_STOREYS
    for row, storey in zip(rows, reversed(result.storeys), strict=True):
        assert figure(row["Re Y"].removesuffix(" NG")) == pytest.approx(storey.Re_y, abs=1e-3)
        assert row["Re Y"].endswith("NG") == (storey.Re_y > 0.15 and storey.level != "B1")
    listing = dict(listings(result))["storeys"]
    assert [f"{level} {floor}".strip() for level, floor, *_ in listing.rows] == TOWER_STOREYS
    assert "Rigid floor" not in dict(listings(checked(skew)))["storeys"].headers
    show_design(result)
    assert "X4:X5" in capsys.readouterr().out.partition("Storeys")[2].partition("Design routes")[0]


def test_the_dashboard_has_each_towers_centre_and_what_it_stands_on():
    storeys = detail_of(read_design(checked(towers)._solution, ()), Drawings()).storeys
    assert [storey.name for storey in storeys] == TOWER_STOREYS[::-1]
    assert [storey.upper for storey in storeys] == [[1], [3, 4], [], [], []]
    assert [storey.mass_centre for storey in storeys[2:]] == [
        [x, 3000] for x in (24000, 3000, 15500)
    ]


def test_each_blocks_seismic_forces_can_be_redone(towers_page):
    (blocks,), (storeys,) = tables(towers_page, ["Rt"]), tables(towers_page, ["Ci"])
    assert [(row["H"], row["T"]) for row in blocks] == [("7.500", "0.150"), ("4.000", "0.080")]
    assert [row["Block"] for row in storeys] == ["1", "1", "2", "1", "1"]
    east, west, _, podium, _ = storeys
    share = (figure(east["W"]) + figure(west["W"])) / figure(podium["ΣW"])
    Ai = 1 + (1 / math.sqrt(share) - share) * 2 * 0.15 / (1 + 3 * 0.15)
    for tower in (east, west):
        redone = share, Ai, 0.2 * Ai * figure(tower["W"])
        assert [figure(tower[key]) for key in ("αi", "Ai", "Qi")] == pytest.approx(redone, rel=2e-3)


def test_the_report_states_only_the_assumptions_that_apply(towers_page):
    assert "The hand method gives way" in towers_page
    assert "A support above the lowest level" in towers_page
    assert "A sloping girder" not in towers_page


@pytest.mark.parametrize("shape", [skew, sloping, towers])
def test_the_japanese_report_of_any_shape_has_no_english_left(shape):
    with language("ja"):
        body = html.fromstring(render_report(checked(shape))).body
    keys = {"site", "snow", "wind", "route", "none", "ground", "false"}  # which its notes name
    keys |= {"soil", "water", "depth"}
    assert set(re.findall("[A-Za-z]{4,}", " ".join(body.itertext()))) <= {"rcsweep", *keys}


def test_a_plan_draws_members_where_they_are(skew_data):
    lines = [
        np.array([point.split(",") for point in line.get("points").split()], float) @ [1, -1j]
        for line in html.fromstring(key_plan(skew_data, 2)).iter("polyline")
        if line.get("stroke") == "black" or line.get("fill") == "black"
    ]
    girders = [line for line in lines if len(line) == 2]
    origin, scale = girders[0][0], (girders[0][1] - girders[0][0]) / 6000  # X0:X1/Y0

    def is_drawn(*points):
        alike = ((line - origin) / scale for line in lines if len(line) == len(points))
        return any(np.abs(line - points).max() < 20 for line in alike)

    assert is_drawn(21500, 19000 + 6000j)
    assert is_drawn(13000 + 11000j, 19000 + 6000j)
    assert is_drawn(11150j, 6000 + 11150j)  # flush with columns of 700
    corners = np.array([450 + 300j, -450 + 300j, -450 - 300j, 450 - 300j, 450 + 300j])
    assert is_drawn(*(6000 + 6000j + corners * complex(math.sqrt(3) / 2, 0.5)))


def test_an_elevation_shows_slopes_steps_and_leaning_columns():
    data = report_data(checked(sloping))
    drawn = Elevation(data.building, next(f for f in data.frames if f.name == "Y1"), "")
    assert drawn.node((0, (0, 1))) == pytest.approx(drawn.point(0, 1000 / 4000))
    assert drawn.node((2, (1, 1))) == pytest.approx(drawn.point(6000, 2 + 1500 / 3500))
    assert drawn.column((0, (3, 1))) == [drawn.point(18000, 0), drawn.point(19000, 1)]


def test_a_diagonal_girder_has_its_forces_under_both_cases(skew_data):
    place = "2F", "X2:X3/Y2:Y1"
    cases = next(row.M_kNm for row in checked(skew).girders if (row.level, row.at) == place)
    forces = skew_data.lateral["frame"]
    listed = next(row for row in forces.girders if row.place[:2] == place)
    assert listed.M_kNm == pytest.approx([*cases.x, *cases.y])
    assert [each.axis for each in forces.diagrams if each.frame.name == place[1]] == [0, 1]


def test_a_turned_columns_moments_balance_the_girders_of_its_frame(skew_data):
    """At the roof over X1/Y1, where the column is turned by 30°."""
    moments = next(m for m in skew_data.gravity["frame"].diagrams if m.frame.name == "Y1")
    left, right = (M for run, M in moments.girders.items() if run.level == 2 and run.start < 2)
    head = moments.columns[1, (1, 1)][-1]
    assert abs(head) > 5
    assert head == pytest.approx(right[0] - left[-1], abs=0.1)
    result = checked(skew)
    index = [(row.level, row.at) for row in result.columns].index(("2F", "X1/Y1"))
    along_x, _ = moments_of(result._solution).columns[index]
    assert along_x[1] == pytest.approx(head, abs=0.1)


def test_an_edge_beams_fixed_end_moments_are_those_of_its_trapezoid(skew_data):
    (beam,) = (span for span in skew_data.small_beams if span.place.name == "CB")
    own, floor, a = 24 * 0.25 * 0.45, (24 * 0.2 + 2.9) * 0.75, 0.75 / 7
    C = (own + floor * (1 - 2 * a**2 + a**3)) * 7**2 / 12
    assert beam.C_kNm == pytest.approx([C, C])
