"""All that the page draws of one design: its sections, forces, advice and take-off."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from sweep.checks.results import SectionRow
from sweep.readings.cuts import Detailing
from sweep.readings.design import DesignReading
from sweep.readings.geometry import Member
from sweep.readings.moments import Moments
from sweep.views.dashboard.pushovers import Pushover, pushovers_of
from sweep.views.drawing import section_svg
from sweep.words import piles, practice, statements, take_off, terms
from sweep.words.wall_pieces import wall_tables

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


class StoreyFigure(NamedTuple):
    value: float
    text: str
    passed: bool


@dataclass(frozen=True)
class Storey:
    """Lists are by axis. Drift, Rs and Re are the worst of all methods and scenarios."""

    name: str
    level: int
    upper: list[int]  #: the storeys that stand on it
    weight: float
    Ai: float
    shear: list[StoreyFigure]  #: one serves both axes
    drift: list[StoreyFigure]
    Rs: list[StoreyFigure]
    Re: list[StoreyFigure]
    mass_centre: list[float]  #: where the storey's shear acts, which is what Re measures from
    rigidity_centre: list[float]


class Direction(NamedTuple):
    """Of the seismic force."""

    name: str
    degrees: float


@dataclass(frozen=True)
class Listing:
    """A table of text."""

    title: str
    headers: list[str]
    rows: list[list[str]]
    labels: int  #: the columns of text that come before the numbers


@dataclass(frozen=True)
class Detail:
    sections: list[Section]
    storeys: list[Storey]
    directions: list[Direction]
    direction_notes: list[str]
    beams: list[Member]  #: and pile caps: the members that differ between designs
    offsets: dict[int, list[float]]  #: of girders
    moments: Moments
    pushovers: list[Pushover]  #: none unless route 3 is in force
    advice: Listing | None
    piles: list[Listing]
    walls: list[Listing]
    take_off: list[Listing]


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


def _sections(design: DesignReading, drawings: Drawings) -> Iterator[Section]:
    for row, detailing in design.sections:
        worst = row.governing
        index = drawings.index(row, detailing)
        yield Section(
            family=row.family,
            level=design.study.level_names.index(row.level),
            name=row.name,
            sizes=row.sizes,
            size=terms.typeset(terms.size_text(row)),
            bars=[] if drawings.markup[index] else terms.bar_lines(row),
            drawing=index,
            ratio=_value(terms.ratio_text(worst.ratio)) if worst else 0.0,
            passed=worst.passed if worst else True,
            governing=f"{terms.kind_name(worst.check)} {terms.ratio_text(worst.ratio)}"
            if worst
            else "",
        )


def _value(text: str) -> float:
    """The number that a text such as 0.95 or 1/250 stands for, so that charts match tables."""
    return math.nan if text == terms.ABSENT else round(float(Fraction(text.replace(",", ""))), 7)


def _storeys(design: DesignReading) -> Iterator[Storey]:
    for row, plan in zip(design.storeys, design.storey_plans, strict=True):
        drift_x, drift_y, Rs_x, Rs_y, Re_x, Re_y = (
            StoreyFigure(_value(text.partition(" ")[0]), text, passed)
            for text, passed in terms.storey_figures(row, design.checks)
        )
        yield Storey(
            name=terms.storey_name(row),
            level=plan.level,
            upper=plan.upper,
            weight=round(row.weight_kN, 1),
            Ai=round(row.Ai, 4),
            shear=[StoreyFigure(round(row.shear_kN, 1), terms.number(row.shear_kN, 0), True)],
            drift=[drift_x, drift_y],
            Rs=[Rs_x, Rs_y],
            Re=[Re_x, Re_y],
            mass_centre=[round(plan.mass_centre.real, 0), round(plan.mass_centre.imag, 0)],
            rigidity_centre=[round(value, 0) for value in row.rigidity_centre_mm],
        )


def _directions(angles: tuple[float, ...]) -> list[Direction]:
    """A further one points as its case is named."""
    further = (Direction(terms.angle_text(angle % 180), angle % 180) for angle in angles[2:])
    return [*map(Direction, "XY", angles), *further]


def _listing(table: take_off.TextTable) -> Listing:
    headers = [terms.typeset(header) for header in table.headers]
    return Listing(terms.typeset(table.title), headers, table.rows, table.labels)


def _take_off(design: DesignReading) -> list[Listing]:
    estimate = design.estimate
    tables = (
        take_off.per_floor_area(estimate.floor_area_m2, estimate.per_m2),
        take_off.by_family(estimate.takeoff),
        take_off.by_level(estimate.takeoff, design.study.level_names),
        take_off.bill(estimate.bill, terms.typeset),
        take_off.by_bar_size(estimate.bar_sizes),
    )
    return [_listing(table) for table in tables]


def detail_of(design: DesignReading, drawings: Drawings) -> Detail:
    return Detail(
        sections=list(_sections(design, drawings)),
        storeys=list(_storeys(design)),
        directions=_directions(design.directions),
        direction_notes=statements.direction_lines(design.study, design.directions),
        beams=[*design.small_beams, *design.pile_caps],
        offsets=design.girder_offsets,
        moments=design.moments,
        pushovers=pushovers_of(design.ultimate, design.study, design.ratio_limit),
        advice=_listing(practice.advice_by_rule(design.advice, terms.typeset))
        if design.advice
        else None,
        piles=[_listing(table) for table in piles.pile_tables(design.piles)],
        walls=[_listing(table) for table in wall_tables(design)],
        take_off=_take_off(design),
    )
