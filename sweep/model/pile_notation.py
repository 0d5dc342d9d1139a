"""A pile's bars and grades, as a pile list writes them."""

import re
from typing import Any, NamedTuple

from kernels.rules.bars import BarSize
from kernels.rules.pile_sections import GRADES
from sweep.common.errors import BadValueError, shown, suggestion
from sweep.model import notation


class SpacedBars(NamedTuple):
    """`D13@150`."""

    size: BarSize
    pitch: float

    def __str__(self) -> str:
        return f"D{self.size.db}@{self.pitch:g}"


def spaced_bars(text: Any) -> SpacedBars:
    found = re.fullmatch(r"(D\d{1,3})@(\d{2,3})", text) if isinstance(text, str) else None
    if not found or not 50 <= int(found[2]) <= 300:
        remedy = 'Write it as "D16@150", with a pitch from 50 to 300'
        raise BadValueError("{value} is not in the expected form", remedy, value=shown(text))
    return SpacedBars(notation.bar_size(found[1]), int(found[2]))


def _head_and_shaft(value: Any) -> list[Any]:
    both = list(value) if isinstance(value, list | tuple) else [value, value]
    if len(both) != 2:
        remedy = "Give one string, or two: the head and the shaft"
        raise BadValueError("the list has {count} items", remedy, count=len(both))
    return both


def bars(value: Any) -> tuple[notation.Bars, notation.Bars]:
    head, shaft = map(notation.bars, _head_and_shaft(value))
    if head.size != shaft.size:
        raise BadValueError("the bars of one pile differ in size", "Use one size down to the tip")
    return head, shaft


def grades(value: Any) -> tuple[str, str]:
    head, shaft = _head_and_shaft(value)
    for grade in (head, shaft):
        if not isinstance(grade, str) or grade not in GRADES:
            cause = "{value} is not a grade of precast pile"
            raise BadValueError(cause, suggestion(str(grade), GRADES), value=shown(grade))
    return head, shaft
