"""An Excel workbook with one sheet for each table."""

import io
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rich.cells import cell_len
from xlsxwriter import Workbook

from sweep.common.files import replacing
from sweep.exchange.tables import Listing, Value
from sweep.words import terms

_WIDEST = 70  #: characters; longer text wraps
_A4 = 9
_STYLES: dict[str, dict[str, object]] = {
    "header": {"bold": True, "bg_color": "#E3E7EC", "bottom": 1, "num_format": "@"},
    "text": {"num_format": "@", "text_wrap": True},
    "failed": {"bold": True, "font_color": "#B3400A"},
    "whole": {"num_format": "#,##0"},
    "large": {"num_format": "#,##0.0"},
    "medium": {"num_format": "0.000"},
    "small": {"num_format": "0.000000"},
}


def _style(value: Value) -> str:
    if value is None or isinstance(value, str):
        return "failed" if value == terms.verdict_text(False) else "text"
    size = abs(value)
    if size >= 1e5 or value == round(value):
        return "whole"
    return "large" if size >= 100 else "small" if 1e-9 < size < 0.01 else "medium"


def _width(value: Value) -> int:
    return cell_len(value if isinstance(value, str) else terms.number(value or 0, 3))


def _fill(sheet: Any, listing: Listing, styles: dict[str, Any]) -> None:
    """Text is written as text, so that a name is never a formula, a link or a date."""
    rows: list[list[Value]] = [[*listing.headers], *listing.rows]
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            if isinstance(value, str) and value:
                style = styles[_style(value) if r else "header"]
                if value.startswith("<r>"):  # the library would take it for its own markup
                    sheet.write_rich_string(r, c, value[:1], value[1:2], value[2:], style)
                else:
                    sheet.write_string(r, c, value, style)
            elif isinstance(value, bool):
                sheet.write_boolean(r, c, value)
            elif isinstance(value, int | float) and math.isfinite(value):
                sheet.write_number(r, c, value, styles[_style(value)])
    for c, column in enumerate(zip(*rows, strict=True)):
        sheet.set_column(c, c, min(max(_width(column[0]) + 2, *map(_width, column)) + 2, _WIDEST))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows) - 1, len(listing.headers) - 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def write_excel(listings: Iterable[Listing], path: Path) -> None:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        styles = {
            name: book.add_format(style | {"valign": "top"}) for name, style in _STYLES.items()
        }
        for listing in listings:
            _fill(book.add_worksheet(listing.title), listing, styles)
    with replacing(path) as partial:
        partial.write_bytes(content.getvalue())
