"""CSV that Japanese Excel opens as it is meant: UTF-8 with a byte order mark, and text as text."""

import csv
import io
import math
import re
import unicodedata
from pathlib import Path

from sweep.common.files import write_text
from sweep.exchange.tables import Listing, Value

_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
#: What Excel may take for a number, a date, a time, a truth value or an error.
_CONVERTED = re.compile(
    r"[(¥$\\]?[\d.,]+(e[+-]?\d+|[-/:%) 年月時].*)?|true|false|#.*"
    rf"|({_MONTH})[a-z]*[-/ .]?\d.*|([mtshr]|明治|大正|昭和|平成|令和)\d+[-/.年]\d+[-/.月]\d.*",
    re.IGNORECASE | re.DOTALL,
)


def _cell(value: Value) -> Value:
    """Guard a cell from Excel: an apostrophe stops a formula, and a tab stops other conversions."""
    if not isinstance(value, str):
        return value if value is not None and math.isfinite(value) else None
    narrow = unicodedata.normalize("NFKC", value).strip()
    if narrow.startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return f"\t{value}" if _CONVERTED.fullmatch(narrow) else value


def csv_text(listing: Listing) -> str:
    text = io.StringIO()
    rows: list[list[Value]] = [[*listing.headers], *listing.rows]
    csv.writer(text).writerows(map(_cell, row) for row in rows)
    return f"\ufeff{text.getvalue()}"


def write_csv(listing: Listing, path: Path) -> None:
    write_text(path, csv_text(listing))
