import dataclasses
import io
import re

import pytest
from rich.cells import cell_len
from rich.console import Console

import sweep
from sweep.common.translation import language
from sweep.model.reader import study_from
from sweep.views.terminal import design
from sweep.views.terminal.layout import bullets
from tests.buildings import irregular, irregular_table
from tests.support import STUDIES, rcsweep_process


@pytest.fixture
def shown(monkeypatch):
    def show(result, baseline=None, width=80):
        screen = Console(file=io.StringIO(), width=width, markup=False)
        monkeypatch.setattr(design, "console", lambda: screen)
        design.show_design(result, baseline)
        return screen.file.getvalue()

    return show


@pytest.mark.parametrize("name", ["office", "midrise"])
def test_each_group_has_one_line_in_80_columns_of_cp932(name, shown):
    result = sweep.check(sweep.load(STUDIES / f"{name}.toml"), method="both")
    for lang in ("en", "ja"):
        with language(lang):
            text = shown(result)
        text.encode("cp932")
        assert max(map(cell_len, text.splitlines())) <= 80
        starts = [line.split()[:2] for line in text.splitlines()]
        assert all([row.level, row.name] in starts for row in result.sections)


def test_a_failure_is_named_in_letters_and_names_stay_text(shown):
    table = irregular_table(0, limits={"drift": "1/200", "ratio": 0.5})
    table["column"][0] |= {"name": "[red]C1", "bars": "4-D13"}
    text = shown(sweep.check(study_from(table)), width=120)
    assert text.splitlines()[-1].startswith("FAILS")
    assert "(the limit is 0.5)" in text
    assert any("[red]C1" in line and "NG" in line for line in text.splitlines())
    assert "Column minimum steel" in text.partition("What fails")[2]


def test_route_3_has_a_row_for_each_storey_and_axis(shown):
    result = sweep.check(irregular(0, analysis={"route": "3"}))
    rows = [line.split() for line in shown(result).splitlines() if re.match("[+-][XY] ", line)]
    ratios = sorted(row.ratio for row in result.checks if row.check == "storey.capacity")
    assert len(rows) == 2 * len(result.storeys)
    assert sorted(float(row[-1]) for row in rows) == pytest.approx(ratios, abs=0.01)


def test_japanese_fills_its_lines():
    screen = Console(file=io.StringIO(), width=22)
    screen.print(bullets(["[site] に bearing（地耐力）がないため、基礎は設計しません。"]))
    lines = [line.strip() for line in screen.file.getvalue().splitlines()]
    assert lines == ["- [site] に bearing", "（地耐力）がないた", "め、基礎は設計しませ", "ん。"]


def test_quantities_stand_against_a_baseline(office, shown):
    result = sweep.check(office)
    baseline = dataclasses.replace(result.quantities, cost_jpy=1.25 * result.quantities.cost_jpy)
    (cost,) = (line for line in shown(result, baseline).splitlines() if line.startswith("Cost"))
    assert cost.endswith("-20.0 %")


def test_check_speaks_japanese_on_a_cp932_console():
    done = rcsweep_process(
        "check", STUDIES / "office.toml", "--lang", "ja", PYTHONIOENCODING="cp932"
    )
    text = done.stdout.decode("cp932")
    assert (done.returncode, "?" in text) == (0, False)
    assert all(term in text for term in ("断面リスト", "検定比", "未検討の項目", "判定 OK"))
