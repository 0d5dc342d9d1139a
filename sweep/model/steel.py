"""The grade of bars, as a study gives it: one grade, a grade by bar size, or a product."""

import re
from typing import Annotated, Any

from pydantic import Discriminator, Tag

from sweep.common.errors import BadValueError
from sweep.model import fields as f
from sweep.model import notation


class ShearBar(f.Table):
    """A high-strength product, by its allowable stresses."""

    long: Annotated[float, f.between(100, 400, "N/mm2")]
    short: Annotated[float, f.between(200, 1300, "N/mm2")]
    premium: f.Price = 0


def _by_size(table: Any) -> Any:
    if not isinstance(table, dict) or not table:
        remedy = 'Write "SD345", or a grade from each size up, as { D10 = "SD295", D19 = "SD345" }'
        raise BadValueError("this is not a steel grade", remedy)
    return {f"D{notation.bar_size(size).db}": grade for size, grade in table.items()}


def _word_or_sizes(value: Any) -> str:
    """Tags a union's branch. Error paths leave out tags, which start with `<`."""
    return "<word>" if isinstance(value, str) else "<sizes>"


def _word_sizes_or_product(value: Any) -> str:
    by_size = isinstance(value, dict) and any(re.match(r"[Dd]\d", key) for key in value)
    return _word_or_sizes(value) if by_size or isinstance(value, str) else "<table>"


_Word = Annotated[f.Grade, Tag("<word>")]
_BySize = Annotated[dict[str, f.Grade], f.Checked(_by_size), Tag("<sizes>")]

Grades = Annotated[_Word | _BySize, Discriminator(_word_or_sizes)]
ShearGrades = Annotated[
    _Word | _BySize | Annotated[ShearBar, Tag("<table>")], Discriminator(_word_sizes_or_product)
]
