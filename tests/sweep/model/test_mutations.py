"""No mutated study, place or bar string gives a traceback or a pass with NaN."""

import contextlib
import json
import math
import random
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sweep
from sweep.common.errors import BadValueError
from sweep.model import notation
from sweep.model.places import Lines, level_indices
from sweep.model.study import Grid

EVERYTHING = Path(__file__).with_name("everything.toml")
TEXT = EVERYTHING.read_text(encoding="utf-8")
VALUE = re.compile(
    r'"[^"\n]*"|(?<![\w"])-?\d+(?:\.\d+)?(?![\w"])|true|false|\[[^][\n=]*,[^][\n]*\]'
)
STRANGE = [
    *[
        "0",
        "-1",
        "1",
        "2",
        "0.3",
        "100",
        "300",
        "6000",
        "50000",
        "1e308",
        "nan",
        "inf",
        "-inf",
        "true",
        "[]",
        "{}",
        "[[]]",
        "[{}]",
        "1979-05-27",
    ],
    *('""', '"perimeter"', '"A:C"', '"RF"', '"１Ｆ"', '"both"', "9" * 150, "{ a = 1 }", "[1, 2]"),
]


def mutated(chance):
    """The study with one to three values, lines or characters changed."""
    text = TEXT
    for _ in range(chance.choice([1, 1, 2, 3])):
        kind, lines, values = chance.random(), text.split("\n"), list(VALUE.finditer(text))
        if kind < 0.6:
            old = chance.choice(values)
            new = chance.choice(STRANGE) if kind < 0.4 else chance.choice(values)[0]
            text = text[: old.start()] + new + text[old.end() :]
        elif kind < 0.9:
            line = lines.pop(chance.randrange(len(lines)))
            lines.insert(chance.randrange(len(lines)), line * (kind < 0.75))
            text = "\n".join(lines)
        else:
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice("[]{}\"'=.,#\\\0\n１”　") + text[at + 1 :]
    return text


def survives(file):
    """Whether it is analysed. If not, it is refused with advice."""
    try:
        result = sweep.check(sweep.load(file))
    except sweep.StudyError as error:
        assert error.problems
        assert all(problem.cause and problem.remedy for problem in error.problems)
        return False
    json.dumps(result.to_dict(), allow_nan=False)
    if result.passed:
        assert math.isfinite(result.quantities.cost_jpy)
        assert all(0 <= row.ratio <= 1 + 1e-6 for row in result.checks)
    return True


def test_the_study_that_is_mutated_is_sound():
    assert survives(EVERYTHING)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.thorough
def test_mutated_studies(tmp_path, seed):
    chance, analysed = random.Random(seed), 0
    for number in range(70):
        file = tmp_path / f"{number}.toml"
        file.write_text(mutated(chance), encoding="utf-8")
        analysed += survives(file)
    assert 0 < analysed < 70


def pieces(*parts):
    return st.lists(st.sampled_from(parts) | st.text(max_size=2), max_size=7).map("".join)


@settings(max_examples=200)
@given(pieces("X0", "X2", "Y1", "Ｘ１", "X9", "/", ":", " ", "1F", "RF"))
def test_a_place_lies_on_the_grid_or_is_refused(text):
    lines = Lines(Grid(x=[6000, 6000], y=[5000]))
    with contextlib.suppress(BadValueError):
        box = lines.parse(text)
        assert lines.whole.holds(box)
        assert lines.parse(lines.label(box)) == box
    with contextlib.suppress(BadValueError):
        assert level_indices([text], ["1F", "RF"]) in ([0], [1], [0, 1])


@settings(max_examples=200)
@given(pieces("4-", "2-", "0", "4+", "D25", "d13", "Ｄ１０", "D", "@200", "@", "-", "٣", "999"))
def test_a_bar_string_reads_back_or_is_refused(text):
    for parse in (notation.layers, notation.ties, notation.bars, notation.wall_mesh):
        with contextlib.suppress(BadValueError):
            bars = parse(text)
            assert parse(str(bars)) == bars
