import re

import numpy as np
import pytest
from lxml import html

import sweep
from sweep.common.translation import language
from sweep.model.reader import study_from
from sweep.views.report import render_report
from tests.buildings import irregular_table
from tests.sweep.views.report.calculator import figure, tables


@pytest.fixture(scope="module")
def page(office):
    return render_report(sweep.check(office))


def titles(page):
    return [h2.text for h2 in html.fromstring(page).iter("h2")]


def test_the_chapters_follow_the_method(page, office):
    assert titles(page)[2:4] == [
        "Gravity load: moment distribution",
        "Lateral load: the D-value method",
    ]
    assert not {"The stiffness method", "Design of walls"} & set(titles(page))
    by_frame = titles(render_report(sweep.check(office, method="frame")))
    assert by_frame[2:4] == ["The stiffness method", "Drift, stiffness ratio and eccentricity"]


def test_the_distribution_table_adds_up_along_each_row_and_at_each_joint(everything):
    joints = []
    for table in tables(render_report(everything), ["DF"]):
        for row in table:
            joints += [[]] * bool(row["Node"])
            joints[-1].append({key: figure(row[key]) for key in list(row)[2:]})
    assert len(joints) > 40
    for ends in joints:
        assert sum(end["DF"] for end in ends) == pytest.approx(1, abs=0.003)
        assert sum(end["M"] for end in ends) == pytest.approx(0, abs=0.25)
        fixed, first, carried = (sum(end[key] for end in ends) for key in ("FEM", "C1", "ΣC"))
        for end in ends:
            assert end["FEM"] + end["ΣD"] + end["ΣC"] == pytest.approx(end["M"], abs=0.21)
            for key, unbalanced in (("D1", fixed), ("D2", first), ("ΣD", fixed + carried)):
                slack = 0.3 + 0.0005 * abs(unbalanced)
                assert end[key] == pytest.approx(-end["DF"] * unbalanced, abs=slack)


def test_the_dvalue_table_can_be_redone(page):
    ((upper, lower),) = tables(page, ["ΣDx"])
    for axis, table in zip("xy", tables(page, ["y0"]), strict=True):
        for row in table:
            storey, h = (lower, 4.05) if row["Level"] == "1F" else (upper, 3.47)
            v = {key: figure(row[key]) for key in list(row)[3:]}
            a = (v["k̄"] + 0.5 * (storey is lower)) / (2 + v["k̄"])
            Q = v["α"] * figure(storey["Qi"]) * v["D"] / figure(storey[f"ΣD{axis}"])
            redone = a, a * v["kc"], Q, Q * v["y"] * h, Q * (1 - v["y"]) * h
            assert [v[key] for key in ("a", "D", "Q", "M1", "M2")] == pytest.approx(
                redone, rel=4e-3
            )
            assert v["y0"] + v["y1"] + v["y2+y3"] == pytest.approx(v["y"], abs=0.002)


def test_c_m0_and_q0_follow_from_the_printed_loads(page):
    (loads,), (results,) = tables(page, ["x: w"]), tables(page, ["Q01"])
    assert any(row["x: P"] for row in loads)
    for load, result in zip(loads, results, strict=True):
        corners, points = (
            1e-3 * np.array(re.findall(r"(\d+): ([\d.]+)", load[key]), float).reshape(-1, 2).T
            for key in ("x: w", "x: P")
        )
        span = corners[0, -1]
        x = (np.arange(2000) + 0.5) * span / 2000
        P = 1e3 * np.append(np.interp(x, *corners) * span / 2000, points[1])
        a = np.append(x, points[0])
        b = span - a
        redone = P @ (a * b**2) / span**2, P @ np.minimum(a, b) / 2, P @ b / span
        assert [figure(result[key]) for key in ("C1", "M0", "Q01")] == pytest.approx(
            redone, abs=0.2
        )


def test_axial_forces_and_costs_add_up(page):
    (columns,), (costs,) = tables(page, ["Floors", "N"]), tables(page, ["Unit price"])
    above = {}
    for row in columns:
        *parts, total, N = (figure(cell) for cell in list(row.values())[3:])
        assert sum(parts) == pytest.approx(total, abs=0.3)
        assert above.get(row["Name"], 0) + total == pytest.approx(N, abs=0.2)
        above[row["Name"]] = N
    *items, total = (figure(row["Cost"]) for row in costs)
    assert sum(items) == pytest.approx(total, abs=5)


def test_route_3_can_be_redone_and_its_hinges_are_drawn(slender):
    page = render_report(slender)
    (rows,) = tables(page, ["Qun", "Ds"])
    assert len(rows) == 16
    for row in rows:
        Ds, Fes, Qud, Qun, Qu = (figure(row[key]) for key in ("Ds", "Fes", "Qud", "Qun", "Qu"))
        assert Ds * Fes * Qud == pytest.approx(Qun, abs=1)
        assert figure(row["Qun/Qu"].removesuffix(" NG")) == pytest.approx(Qun / Qu, abs=0.02)
    chapter = html.fromstring(page).xpath("//section[h2='Ultimate capacity']")[0]
    way = chapter.findtext("h3")[-2:]
    curves, frame, *_ = chapter.iter("svg")
    members = [m for m in slender.ultimate.members if (m.direction, m.frame) == (way, "Y0")]
    assert len(curves.findall("circle")) == 4
    assert len(frame.findall("circle")) == sum(sum(member.hinges) for member in members) > 0


def test_a_failure_is_on_the_first_page(everything):
    cover = html.fromstring(render_report(everything)).find(".//header")
    assert "FAILS" in cover.text_content()
    assert len(cover.xpath(".//td/b[@class='failed']")) > sum(
        not c.passed for c in everything.checks
    )


def test_the_japanese_report_has_no_english_left(varied):
    with language("ja"):
        body = html.fromstring(render_report(varied)).body
    words = set(re.findall("[A-Za-z]{4,}", " ".join(body.itertext())))
    from_study = "Everything heavy finish parapet tank perimeter slab analysis effect approximate"
    assert words <= {
        *from_study.split(),
        "rcsweep",
        "acos",
        "point",
        "load",
    }  # a warning names its key


def test_names_stay_text():
    name = '<img src=x>{{ 7 * 7 }}a_b"'
    table = irregular_table(0, name=name)
    table["column"][0]["name"] = table["girder"][0]["name"] = name
    table["scenario"] = [{"name": name}]
    page = html.fromstring(render_report(sweep.check(study_from(table))))
    assert not page.xpath("//img | //script")
    assert page.findtext(".//h1") == name
    assert page.text_content().count("{{ 7 * 7 }}a_b") == page.text_content().count("<img") > 20
