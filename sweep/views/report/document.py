"""What a report is made of. The template lays each block out by its class's name.

In headers and notes, `M_L` is set with a subscript. Cells and headings stay as they are, since
they may hold names from the study.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from sweep.checks.results import CheckRow
from sweep.words import terms
from sweep.workings.sheets import Line


class Failed(str):
    """A cell that is marked as a failure."""


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Note:
    text: str


@dataclass(frozen=True)
class Items:
    lines: Sequence[str]


@dataclass(frozen=True)
class Grid:
    headers: Sequence[str]  #: a unit goes after a line break
    rows: Sequence[Sequence[str]]
    labels: int = 1  #: the columns of text that come before the numbers
    caption: str = ""


@dataclass(frozen=True)
class Figures:
    drawings: Sequence[tuple[str, str]]  #: a caption, and SVG


@dataclass(frozen=True)
class Worked:
    row: CheckRow
    clause: str
    lines: Sequence[Line]  #: none for a check that is only listed


@dataclass(frozen=True)
class Calculation:
    """The checks of one group or storey."""

    title: str
    checks: Sequence[Worked]
    rules: Sequence[Worked]  #: those that are met
    details: Sequence[str] = ()  #: its size and its bars
    drawing: str = ""


@dataclass(frozen=True)
class Clauses:
    rows: Sequence[tuple[str, str, str]]  #: a check, its clause, and a note


Block = Heading | Note | Items | Grid | Figures | Calculation | Clauses


@dataclass
class Chapter:
    title: str
    blocks: list[Block] = field(default_factory=list)


def chapter(title: str, blocks: Iterable[Block]) -> Chapter:
    """Tables with no rows are left out."""
    return Chapter(title, [b for b in blocks if not (isinstance(b, Grid) and not b.rows)])


def cells(*values: float, decimals: int = 1) -> list[str]:
    return [terms.number(value, decimals) for value in values]


def headed(unit: str, *symbols: str) -> list[str]:
    return [f"{symbol}\n{unit}" for symbol in symbols]


def judged(text: str, passed: bool) -> str:
    return text if passed else Failed(f"{text} NG")


def merged(rows: Iterable[list[str]], place: int = 1) -> list[list[str]]:
    """Rows that differ only in their place become one."""
    places: dict[tuple[str, ...], list[str]] = {}
    for row in rows:
        places.setdefault((*row[:place], *row[place + 1 :]), []).append(row[place])
    return [[*key[:place], ", ".join(names), *key[place:]] for key, names in places.items()]
