"""Piles and caps, written as ST-Bridge and read back."""

import tomllib
from xml.etree import ElementTree

import pytest

from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.write.design import write_stbridge
from tests.piles.buildings import BORED, PRECAST, on_piles
from tests.validation.cases import checked, section

CAGED = BORED | {"bars": ["16-D25", "8-D25"], "hoops": "D13@100"}
IN_PIPE = PRECAST | {"name": "Q", "at": "X1", "grade": ["SC-9", "PHC-B"]}


def written(folder, *entries):
    result, path = checked(on_piles(*entries, site={"ground": 200})), folder / "piles.stb"
    write_stbridge(result, path)
    return result, path


def test_each_pile_and_cap_is_written_in_its_place(tmp_path):
    """Four piles of 500 are 1000 apart, in a cap of 2300 whose underside is 1200 + 300 down."""
    root = ElementTree.parse(written(tmp_path, PRECAST)[1]).getroot()
    piles, caps = (root.findall(f".//{{*}}Stb{tag}") for tag in ("Pile", "Footing"))
    assert (len(piles), len(caps)) == (16, 4)
    assert {pile.get(key) for pile in piles for key in ("offset_X", "offset_Y")} == {"500", "-500"}
    assert {piles[0].get("level_top"), caps[0].get("level_bottom")} == {"-1500"}
    assert root.find(".//{*}StbSecFoundation_RC_Rect").get("width_X") == "2300"


def test_they_come_back_on_an_assumed_soil(tmp_path):
    result, path = written(tmp_path, CAGED, IN_PIPE)
    imported = import_model(path)
    again = checked(tomllib.loads(imported.toml()))
    for name in "PQ":
        before, after = section(result, name), section(again, name)
        assert (after.members, after.sizes) == (before.members, before.sizes)
        assert after.bars | {"cap_bars": ""} == before.bars | {"cap_bars": ""}
    assert any(note.kind == "warning" and "no soil" in note.text for note in imported.notes)


@pytest.mark.parametrize(
    ("old", "new", "words", "is_kept"),
    [
        ('kind_structure="PC"', 'kind_structure="S"', "some columns have none", False),
        ('ts="9"', 'ts="14"', "designed afresh", True),
    ],
)
def test_what_a_study_cannot_hold_is_warned_of(tmp_path, old, new, words, is_kept):
    _, path = written(tmp_path, CAGED, IN_PIPE)
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    imported = import_model(path)
    assert any(note.kind == "warning" and words in note.text for note in imported.notes)
    assert ("pile" in imported.table) == is_kept
