"""The tables of wings, spandrels and short columns."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from sweep.checks.results import ShortColumnRow, WallPieceRow
from sweep.common.translation import Message, say
from sweep.words import terms
from sweep.words.take_off import TextTable

_KINDS = {
    "shear wall": Message("Shear wall"),
    "wing": Message("Wing wall"),
    "spandrel": Message("Spandrel"),
    "hanging wall": Message("Hanging wall"),
    "mullion": Message("Mullion"),
    "off frame": Message("Wall off the frames"),
    "weight": Message("Weight only"),
}
_EDGES = {
    "start": Message("at its start"),
    "end": Message("at its end"),
    "top": Message("at its top"),
    "bottom": Message("at its foot"),
}


class Walled(Protocol):
    @property
    def wall_pieces(self) -> Sequence[WallPieceRow]: ...

    @property
    def short_columns(self) -> Sequence[ShortColumnRow]: ...


def kind_name(row: WallPieceRow) -> str:
    return say(_KINDS[row.kind])


def slits_text(row: WallPieceRow) -> str:
    return ", ".join(say(_EDGES[edge]) for edge in row.slits)


def piece_headers() -> list[str]:
    return [say("Level"), say("Where"), say("Name"), say("Counts as"), say("Structural slits")]


def short_column_headers() -> list[str]:
    return [say("Level"), say("Where"), say("Name"), say("Direction")]


def _merged(rows: Iterable[list[str]]) -> list[list[str]]:
    """Rows that differ only in their place become one, which ends with their count."""
    places: dict[tuple[str, ...], list[str]] = {}
    for level, at, *rest in rows:
        places.setdefault((level, *rest), []).append(at)
    return [
        [level, ", ".join(dict.fromkeys(own)), *rest, str(len(own))]
        for (level, *rest), own in places.items()
    ]


def _piece(row: WallPieceRow) -> list[str]:
    sizes = (terms.number(size, 0) for size in (row.length_mm, row.height_mm))
    area = terms.number(1e-6 * row.area_mm2, 3) if row.area_mm2 else terms.ABSENT
    return [row.level, row.at, row.name, kind_name(row), slits_text(row), *sizes, area]


def _short_column(row: ShortColumnRow) -> list[str]:
    ratios = (terms.number(ratio, 2) for ratio in (row.h0_over_D, row.slit_h0_over_D))
    return [row.level, row.at, row.name, row.axis.upper(), terms.number(row.h0_mm, 0), *ratios]


def wall_tables(result: Walled) -> Iterator[TextTable]:
    if result.wall_pieces:
        headers = [*piece_headers(), "l\nmm", "h\nmm", f"Aw, Ac\n{terms.unit_name('m2')}"]
        rows = _merged(map(_piece, result.wall_pieces))
        yield TextTable(say("How the walls count"), [*headers, say("Count")], rows, 5)
    if result.short_columns:
        headers = [*short_column_headers(), "h0\nmm", "h0/D", say("h0/D with slits")]
        rows = _merged(map(_short_column, result.short_columns))
        yield TextTable(say("Short columns"), [*headers, say("Count")], rows, 4)
