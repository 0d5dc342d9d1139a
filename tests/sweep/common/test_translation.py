"""The Japanese catalogue is whole, and holds nothing else."""

import re
import tomllib
from collections import defaultdict

import pytest

from sweep.common.translation import japanese, language, translate
from tests.support import ROOT, STUDIES, rcsweep, strict_json
from tests.sweep.common import phrases


def _pattern(shape):
    return re.compile(".*".join(map(re.escape, shape.split("{}"))), re.DOTALL)


def _shapes():
    """Of each entry. A cause may be followed by the list of members that it is about."""
    return {key: phrases.shape(key.removesuffix(": {members}")) for key in japanese()}


def test_all_that_is_said_has_japanese():
    found = phrases.said()
    assert len(found) > 200
    assert {text: str(file) for text, file in found.items() if text not in japanese()} == {}


def test_every_cause_and_remedy_has_japanese():
    """A long one may instead have an entry for each word that fills it."""
    found, known = phrases.errors(), set(_shapes().values())

    def is_known(shape):
        return shape in known or (len(shape) > 30 and any(map(_pattern(shape).fullmatch, known)))

    assert len(found) > 200
    assert {shape: str(file) for shape, file in found.items() if not is_known(shape)} == {}


def test_the_japanese_has_the_same_fields():
    def fields(text):
        return set(phrases.FIELD.findall(text))

    assert [key for key, text in japanese().items() if fields(key) != fields(text)] == []


def test_no_phrase_has_two_translations():
    found = defaultdict(dict)
    for file in (ROOT / "sweep/views/ja").glob("*.toml"):
        for key, text in tomllib.loads(file.read_text(encoding="utf-8")).items():
            found[key][text] = file.name
    assert {key: texts for key, texts in found.items() if len(texts) > 1} == {}


def test_no_entry_is_stale():
    """An entry is a string in the source, or is what such a string becomes, or describes one."""
    source = phrases.everything()
    templates = [_pattern(s) for s in source if "{}" in s and len(s.replace("{}", "")) > 6]

    def is_used(shape):
        own = _pattern(shape)
        return (
            not source.isdisjoint({shape, shape + ": {}"})
            or any(template.fullmatch(shape) for template in templates)
            or ("{}" in shape and any(map(own.fullmatch, source)))
        )

    assert [key for key, shape in _shapes().items() if not is_used(shape)] == []


def test_each_template_is_recognised_once_it_is_filled_in():
    """So that no more general one takes its place."""
    shapes = set(phrases.errors())
    with language("ja"):
        for key in (key for key in japanese() if phrases.shape(key) in shapes):
            english, expected = (phrases.FIELD.sub("7", text) for text in (key, japanese()[key]))
            assert translate(english) == expected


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
