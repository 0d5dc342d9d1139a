"""A study means the same however it was saved or typed."""

import re

import pytest

from sweep.common.errors import StudyError
from sweep.model.loader import load
from sweep.model.placement import place_members
from sweep.model.syntax import key_lines
from sweep.model.writer import as_table
from tests.support import STUDIES, rcsweep, strict_json

OFFICE = (STUDIES / "office.toml").read_text(encoding="utf-8")
# 表 and ソ end in the byte of a backslash in Shift_JIS; ① and ㈱ exist only in its Windows form.
JAPANESE = OFFICE.replace("Two-storey office", "①㈱事務所ビル　ソ表").replace(
    "parapet", "パラペットＡ"
)
WIDE = str.maketrans({chr(c): chr(c + 0xFEE0) for c in range(0x21, 0x7F)} | {" ": "　"})


@pytest.fixture
def read(tmp_path):
    def table_of(text, encoding="utf-8"):
        file = tmp_path / "study.toml"
        file.write_bytes(text.encode(encoding))
        return as_table(load(file))

    return table_of


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"])
def test_encodings_and_line_ends(read, encoding, ending):
    table = read(JAPANESE.replace("\n", ending), encoding)
    assert table == read(JAPANESE)
    assert table["name"] == "①㈱事務所ビル　ソ表"


def test_full_width_forms_outside_names(read):
    def widen(line):
        return line if line.startswith("name =") else line.translate(WIDE)

    table, plain = read("\n".join(map(widen, JAPANESE.splitlines()))), read(JAPANESE)
    for family in ("grid", "site", "materials", "level"):
        assert table[family] == plain[family]
    assert [v.get("names") for v in table["vary"]] == [v.get("names") for v in plain["vary"]]
    assert table["line_load"][0]["name"] == "パラペットＡ"


def test_full_width_places_select_the_same_members(tmp_path, office):
    file = tmp_path / "wide.toml"
    file.write_text(re.sub(r"(?m)^(at|levels).*", lambda m: m[0].translate(WIDE), OFFICE), "utf-8")
    wide, plain = place_members(load(file)), place_members(office)
    assert {run: p.group for run, p in wide.girders.items()} == {
        run: p.group for run, p in plain.girders.items()
    }
    assert [run for run, _ in wide.line_loads] == [run for run, _ in plain.line_loads]


@pytest.mark.parametrize(
    ("written", "typed"),
    [
        *(
            ("fc = 24", f"fc = {form}")
            for form in ('"fc24"', '"Fc24"', '"ＦＣ ２４"', '"24"', "24.0")
        ),
        ('"SD345"', '"sd345"'),
        ('"SD345"', "”SD345”"),
        ('"SD295"', '"SD295A"'),
        ('"SD295"', '" sd 295b "'),
        ('along = "y"', 'along = "Y"'),
        ('live = "roof"', 'live = "Roof"'),
        ("x = [6000, 6000, 6000]", "x = 「6000、6000、6000」"),
        ('top = "4+2-D25"', 'top = "4 + 2 - d25"'),
        ('top = "4+2-D25"', 'top = "４＋２ーＤ２５"'),
        ('"2-D10@200"', '"2-d10 -@200"'),
        ('size = "D22"', 'size = "d22"'),
    ],
)
def test_spellings(read, written, typed):
    text = OFFICE.replace("D = 1200", 'D = 1200\ntop = "4+2-D25"\nstirrups = "2-D10@200"')
    text = text.replace("size = 600", 'size = 600\nbars = { x = 4, y = 3, size = "D22" }')
    assert written in text
    assert read(text.replace(written, typed)) == read(text)


def test_a_space_between_digits_is_not_closed_up(read):
    with pytest.raises(StudyError, match="not in the expected form"):
        read(OFFICE.replace("D = 1200", 'D = 1200\ntop = "4 2-D25"'))


def test_a_japanese_folder_and_shift_jis_give_the_same_result(tmp_path):
    file = tmp_path / "構造 計算" / "事務所 表.toml"
    file.parent.mkdir()
    file.write_bytes(JAPANESE.replace("\n", "\r\n").encode("cp932"))
    ours, plain = (
        strict_json(rcsweep("check", path, "--json").stdout)
        for path in (file, STUDIES / "office.toml")
    )
    assert (ours["quantities"], ours["checks"]) == (plain["quantities"], plain["checks"])


def test_key_lines_follow_tables_lists_and_strings():
    text = (
        'a = """x\n[[b]]\n"""\n[[b]]  # [c]\n[[b]]\n"k" = [\n'
        ' 1.5, # ]\n { p.q = [], r = "}" },\n]\n'
        "[[b.set]]\nz = 1\n[b.added]\ntop = 1"
    )
    lines = key_lines(text)
    assert (lines["b", 0], lines["b", 1], lines["b", 1, "k", 0]) == (4, 5, 7)
    assert lines["b", 1, "k", 1, "p", "q"] == lines["b", 1, "k", 1, "r"] == 8
    assert (lines["b", 1, "set", 0, "z"], lines["b", 1, "added", "top"]) == (11, 13)
