import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kernels.constants import PART_NAMES, ROUNDING
from sweep.common.translation import language
from sweep.model.check_kinds import CHECKS
from sweep.words import terms


@pytest.mark.parametrize(
    ("ratio", "text"),
    [(1.0, "1.00"), (1 + 1e-12, "1.00"), (1.0001, "1.01"), (0.9901, "1.00"), (0.07, "0.07")],
)
def test_a_ratio_is_rounded_up(ratio, text):
    assert terms.ratio_text(ratio) == text


@given(st.sampled_from([0.8, 0.95, 1.0]), st.floats(2 * ROUNDING, 0.02))
def test_a_failure_never_reads_as_a_pass(limit, excess):
    assert float(terms.ratio_text(limit + excess)) > limit
    assert int(terms.drift_text((1 + excess) / 200).removeprefix("1/")) < 200
    assert float(terms.rounded_down(0.6 / (1 + excess), 2)) < 0.6
    assert float(terms.rounded_up(0.15 * (1 + excess), 3)) > 0.15


def test_numbers():
    assert terms.drift_text(1 / 200) == "1/200"
    assert terms.number(-0.01) == "0.0"
    assert terms.ratio_text(math.nan) == terms.number(math.inf) == "-"
    assert [terms.significant(v) for v in (12345.6, 0.0020, 1.23456)] == [
        "12,346",
        "0.002",
        "1.235",
    ]
    assert terms.change_text(90, 100) == "-10.0 %"
    assert terms.typeset("400x700 kNm/m m3") == "400×700 kN·m/m m³"


def test_every_check_and_part_has_a_japanese_name_of_its_own():
    with language("ja"):
        names = [terms.check_name(check) for check in CHECKS]
        parts = [terms.part_name(part) for part in PART_NAMES if part]
    assert len(set(names)) == len(CHECKS)
    assert not [name for name in names + parts if any(c.islower() and c.isascii() for c in name)]
    "".join(names + parts).encode("cp932")


def test_a_case_keeps_its_scenario_as_written():
    with language("ja"):
        name = terms.case_name("short -Y (wind, 0.35 snow, hand, stiff slab)")
    assert name == "短期 -Y (風, 0.35 積雪, 略算法, stiff slab)"
