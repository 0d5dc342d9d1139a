"""The Japanese catalogue is complete, and messages stay translatable until they are shown."""

import copy
import json
import pickle

import pytest

from sweep.common.translation import CATALOGUE, FIELD, Message, japanese, joined, language, say
from sweep.lowering.families import FAMILIES
from sweep.model.check_kinds import CHECKS
from tests.support import STUDIES, rcsweep, strict_json
from tools import messages


def test_every_message_has_japanese():
    """Run `python -m tools.messages`. Turn one that is assembled at run time into a `Message`."""
    found = messages.messages()
    assert len(found) > 1000
    assert {text: file.name for text, file in found.items() if text not in japanese()} == {}


def test_the_japanese_has_the_same_fields():
    def fields(text):
        return set(FIELD.findall(text))

    assert [key for key, text in japanese().items() if fields(key) != fields(text)] == []


def test_no_entry_is_stale():
    assert japanese().keys() - messages.strings() == set()


def test_no_entry_is_empty_or_repeated():
    entries = CATALOGUE.read_text(encoding="utf-8").count("\nmsgid ") - 1  # one is the header
    assert len(japanese()) == entries


def wall_message():
    place = Message("{at} on {level}", at="X0:X1/Y0", level="2F")
    return Message("the wall at {place} is not framed", place=place)


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda text: pickle.loads(pickle.dumps(text))])
def test_a_message_is_english_until_it_is_shown(copied):
    with language("ja"):
        message = copied(wall_message())
        assert json.dumps(message) == '"the wall at X0:X1/Y0 on 2F is not framed"'
        assert say(message) == "2F の X0:X1/Y0 の壁が柱と梁で囲まれていません"
        assert say(joined("; ", ["G1", message])) == f"G1; {say(message)}"


@pytest.mark.parametrize("name", ["nothing", "{path}", "a on b"])
def test_the_users_words_are_left_alone(name):
    with language("ja"):
        assert say(Message("Wrote {path}", path=name)) == f"{name} に書き出しました"


def test_finished_english_is_not_matched():
    with language("ja"):
        assert say(str(wall_message())) == wall_message()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("b = 300", "b = 0.3", "[[beam]] 1 番目 (B1), b: 0.3 は m 単位のようです。長さの単位は mm"),
        ("x = [6000, ", "x = [-1, ", "1 個目: -1 は範囲外です。"),
        ("soil_class", "soil_clas", '"soil_class" の誤りではありませんか'),
        ('at = "Y0"', 'at = "Y9"', '"Y9" という通りはありません'),
    ],
)
def test_bad_input_is_explained_in_japanese_and_its_json_stays_english(old, new, message, tmp_path):
    study = (STUDIES / "office.toml").read_text(encoding="utf-8").replace(old, new, 1)
    (tmp_path / "a.toml").write_text(study, encoding="utf-8")
    result = rcsweep("check", tmp_path / "a.toml", "--lang", "ja", "--json")
    assert result.exit_code == 2
    assert message in result.stderr
    assert "行目" in result.stderr
    assert strict_json(result.stdout)["errors"][0]["cause"].isascii()


def test_every_declared_check_and_family_has_its_japanese():
    names = [each.name for each in (*CHECKS.values(), *FAMILIES.values())]
    clauses = [part for check in CHECKS.values() for part in check.clause.split("; ")]
    assert {*names, *clauses} - {"[limits]"} - set(japanese()) == set()
