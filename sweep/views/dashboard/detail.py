"""All that the page draws of one design: its sections, storeys and moments."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from sweep.checks.governing import governing_storeys
from sweep.checks.pushover.tables import ultimate_of
from sweep.checks.results import CheckRow, SectionRow
from sweep.checks.solution import Solution
from sweep.checks.tables import Tables
from sweep.lowering.ledger import CheckLabel
from sweep.model.building import Group
from sweep.model.check_kinds import CHECKS
from sweep.views.dashboard.geometry import Member, small_beams
from sweep.views.dashboard.moments import Moments, moments_of
from sweep.views.dashboard.pushovers import Pushover, pushovers_of
from sweep.views.drawing import Detailing, detailing_of, section_svg
from sweep.words import terms

DRAWING_SCALE = 0.11  #: pixels for each mm


@dataclass(frozen=True)
class Section:
    """One group. Its ratio is that of its worst member and check."""

    family: str
    level: int
    name: str
    sizes: dict[str, float]
    size: str
    bars: list[tuple[str, str]]  #: in words, where there is no drawing to show them
    drawing: int  #: an index into `Drawings.markup`
    ratio: float
    passed: bool
    governing: str


class Reading(NamedTuple):
    value: float
    text: str
    passed: bool


@dataclass(frozen=True)
class Storey:
    """Lists are by axis. Drift, Rs and Re are the worst of all methods and scenarios."""

    weight: float
    Ai: float
    shear: list[Reading]  #: one serves both axes
    drift: list[Reading]
    Rs: list[Reading]
    Re: list[Reading]
    mass_centre: list[float]  #: where the storey's shear acts, which is what Re measures from
    rigidity_centre: list[float]


@dataclass(frozen=True)
class Detail:
    sections: list[Section]
    storeys: list[Storey]
    beams: list[Member]
    moments: Moments
    pushovers: list[Pushover]  #: none unless route 3 is in force


class Drawings:
    """Each distinct section is drawn once, however many groups and designs have it."""

    def __init__(self) -> None:
        self.markup: list[str] = []
        self._known: dict[str, int] = {}

    def index(self, row: SectionRow, detailing: Detailing) -> int:
        key = repr((row.family, row.sizes, row.bars, detailing))
        if key not in self._known:
            self._known[key] = len(self.markup)
            self.markup.append(section_svg(replace(row, name=""), detailing, DRAWING_SCALE))
        return self._known[key]


def counted_checks(tables: Tables) -> list[tuple[CheckLabel, CheckRow]]:
    """A rule that is met often has a ratio of exactly 1, which says nothing of a margin."""
    rated = tables.checks()
    return [(label, row) for label, row in rated if not (CHECKS[row.check].rule and row.passed)]


def _sections(
    tables: Tables, checks: list[tuple[CheckLabel, CheckRow]], drawings: Drawings
) -> Iterator[Section]:
    for row in tables.sections(checks):
        group, worst = Group(row.family, tables.levels.index(row.level), row.name), row.governing
        index = drawings.index(row, detailing_of(tables.solution, row))
        drawn = bool(drawings.markup[index])
        yield Section(
            *group,
            row.sizes,
            terms.typeset(terms.size_text(row)),
            [] if drawn else terms.bar_lines(row),
            index,
            _value(terms.ratio_text(worst.ratio)) if worst else 0.0,
            worst.passed if worst else True,
            f"{terms.kind_name(worst.check)} {terms.ratio_text(worst.ratio)}" if worst else "",
        )


def _value(text: str) -> float:
    """What is plotted is what is tabulated: 0.95, or 1/250."""
    return math.nan if text == terms.ABSENT else round(float(Fraction(text.replace(",", ""))), 7)


def _storeys(tables: Tables, checks: list[CheckRow]) -> Iterator[Storey]:
    rows = governing_storeys(tables.storeys(), tables.solution)
    for row, load in zip(rows, tables.seismic.loading.storeys, strict=True):
        texts, passed = zip(*terms.storey_figures(row, checks), strict=True)
        readings = [*map(Reading, map(_value, texts), texts, passed)]
        yield Storey(
            round(row.weight_kN, 1),
            round(row.Ai, 4),
            [Reading(round(row.shear_kN, 1), terms.number(row.shear_kN, 0), True)],
            readings[0:2],
            readings[2:4],
            readings[4:6],
            [round(value, 0) for value in load.resultant],
            [round(value, 0) for value in row.rigidity_centre_mm],
        )


def detail_of(solution: Solution, choice: Sequence[int], drawings: Drawings) -> Detail:
    """`choice` is the one that `solution` was evaluated for."""
    model, tables = solution.model, Tables(solution)
    checks = counted_checks(tables)
    beam_counts = {
        Group("beam", target.level or 0, target.name or ""): int(variable.values[index])
        for variable, index in zip(model.variables, choice, strict=True)
        for target in variable.targets
        if target.what == "beam.count"
    }
    return Detail(
        list(_sections(tables, checks, drawings)),
        list(_storeys(tables, [row for _, row in checks])),
        list(small_beams(model.building, beam_counts)),
        moments_of(solution),
        pushovers_of(ultimate_of(solution), model.building.study, solution.frame.settings.ratio),
    )
