"""Every printed line can be redone on a calculator, and ends in the kernels' ratio."""

import pytest
from lxml import html

import sweep
from sweep.model.check_kinds import CHECKS
from sweep.views.report import render_report
from sweep.workings import sheet_of, subjects, worked
from sweep.workings.replay import Replay
from sweep.workings.sheets import Sheet
from tests import shapes
from tests.foundations.buildings import OF_SOIL
from tests.piles.buildings import OF_PILES
from tests.support import ROOT, STUDIES
from tests.sweep.views.report.calculator import keyed_in, substitutions
from tests.validation.cases import checked, plain
from tests.wall_type.buildings import OF_WALL_TYPE

OF_ROUTE_3 = {check.id for check in CHECKS.values() if check.route_3} | {"pedestal.ultimate"}
#: These are advice, which the report lists with no working.
OF_PRACTICE = {check.id for check in CHECKS.values() if check.family == "practice"}
OF_STAIRS = {check for check in CHECKS if check.startswith("stair.")}  #: tested with their loads


def redo(numbers, result, is_ratio):
    slack = 1.1e-3 if is_ratio else 1e-6  # a ratio is rounded up to three decimals
    assert keyed_in(numbers) == pytest.approx(
        keyed_in(result.replace(",", "")), abs=slack + 1.1e-3 * abs(keyed_in(numbers))
    ), numbers


def redo_all(result):
    """Both terms of every check, and every rule. Returns the kinds that were worked."""
    kinds = set()
    for subject in subjects(Replay(result)):
        lines = worked(subject)
        assert sheet_of(subject) or subject.row.ratio >= 999, subject.row
        for line in (line for line in lines if line.numbers):
            redo(line.numbers, line.result, line is lines[-1])
        if sheet_of(subject):
            assert 0 <= float(lines[-1].result) - subject.row.ratio * (1 - 1e-9) + 1e-9 < 1.001e-3
            kinds.add(subject.row.check)
    return kinds


def test_every_kind_of_check_can_be_redone(everything, piloti):
    assert (
        redo_all(everything) | redo_all(piloti)
        == set(CHECKS) - OF_ROUTE_3 - OF_PRACTICE - OF_STAIRS - OF_PILES - OF_WALL_TYPE - OF_SOIL
    )


def test_so_can_those_of_route_3(slender):
    on_pilotis = sweep.check(sweep.load(ROOT / "tests/cases/piloti.toml"))
    assert redo_all(slender) | redo_all(on_pilotis) >= OF_ROUTE_3 - OF_PILES


def test_so_can_they_under_other_options(varied):
    assert {"column.bending", "footing.bearing", "girder.deflection"} <= redo_all(varied)


@pytest.mark.parametrize("name", ["office", "apartments", "l-office"])
def test_so_can_those_of_the_studies(name):
    assert len(redo_all(sweep.check(sweep.load(STUDIES / f"{name}.toml")))) > 30


@pytest.mark.parametrize("shape", [shapes.skew, shapes.sloping, shapes.towers])
def test_so_can_those_of_any_shape(shape):
    assert {"joint.shear", "storey.drift", "column.anchorage"} <= redo_all(shapes.checked(shape))


def inputs_of(shape, check, level, name="", case=""):
    """The values on the sheet of one check."""
    return next(
        sheet_of(subject).values
        for subject in subjects(Replay(shapes.checked(shape)))
        if (subject.row.check, subject.row.level, subject.row.name) == (check, level, name)
        and subject.row.case.startswith(case)
    )


def test_a_skew_wall_counts_with_the_square_of_its_cosine():
    area = inputs_of(shapes.skew, "route.area", "1F")  # along X, which only the skew wall resists
    assert area["c_1"] == pytest.approx(2500 / 6500)
    assert area["A_w"] == pytest.approx(area["A_1"] * 25 / 169)


def test_a_joint_shows_its_skew_girder_and_its_offset():
    joint = inputs_of(shapes.skew, "joint.shear", "1F", "C4")
    cosines = {round(value, 4) for symbol, value in joint.items() if symbol.startswith("c_")}
    assert cosines in ({1, 0.7682}, {1, 0.6402})  # 6 or 5 over √61
    assert inputs_of(shapes.skew, "girder.bar_fit", "2F", "G2")["Δb"] > 0


def test_a_column_that_no_floor_holds_is_slender_over_both_storeys():
    assert inputs_of(shapes.sloping, "column.slenderness", "1F", "C3")["h"] == 7500 - 1000


def test_the_page_works_what_governs_each_group_as_it_is_printed(everything):
    page = html.fromstring(render_report(everything))
    for section in (row for row in everything.sections if row.governing):
        ratios = []
        for row in page.xpath("//tr[@data-check=$check]", check=section.governing.check):
            title = row.xpath("string(ancestor::table/thead)")
            lines = list(substitutions(row))
            if title.endswith(f"{section.level} {section.name}") and lines:
                for index, line in enumerate(lines, 1):
                    redo(*line, index == len(lines))
                ratios.append(keyed_in(lines[-1][0]))
        if not section.governing.check.startswith("buildability"):
            assert max(ratios) == pytest.approx(section.governing.ratio, rel=2e-3)


def test_a_formula_that_does_not_give_the_kernels_result_is_not_trusted():
    assert Sheet(a=2, b=3).line("c = a·b", "", 6).agrees
    assert not Sheet(a=2, b=3).line("c = a·b", "", 6.001).agrees
    assert not Sheet(a=2, b=0).line("c = a/b").agrees


def test_a_small_difference_gets_more_digits():
    sheet = Sheet("kNm", M_1=100.0012e6, M_2=100e6).line("M = M_1 − M_2", "kNm")
    assert sheet.lines()[0][2:] == ("100.0012 − 100", "0.0012", "kNm")


def test_a_check_with_no_capacity_still_shows_its_figures():
    table = plain(point_load=[{"levels": "RF", "at": "X0/Y0", "P": 50000}])
    (subject, *_) = (
        subject
        for subject in subjects(Replay(checked(table)))
        if (subject.row.check, subject.row.ratio) == ("column.bending", 999)
    )
    assert sheet_of(subject) is None
    assert [line.symbol for line in worked(subject)] == ["S", "R", ""]
