"""The chapters of checks: storeys, and each family of members."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from sweep.checks.results import SectionRow
from sweep.common.translation import say, translate
from sweep.model.building import Group
from sweep.model.check_kinds import CHECKS
from sweep.readings.cuts import detailing_of
from sweep.views import drawing
from sweep.views.report import document as doc
from sweep.views.report.document import Block, Calculation, Grid, Heading, Note, Worked
from sweep.words import statements, terms
from sweep.workings import WORKINGS, Subject, worked
from sweep.workings.replay import Reading

_DRAWING_SCALE, _DEEPEST_DRAWING = 0.085, 90.0  #: pixels for each mm, and pixels


def _clause(check: str) -> str:
    clauses = WORKINGS[check].clause.split("; ") if check in WORKINGS else []
    return "; ".join(map(translate, clauses))


def _clauses(subjects: Sequence[Subject]) -> doc.Clauses:
    """Each clause once, for the checks that share it."""
    names: dict[tuple[str, str], dict[str, None]] = {}
    for check in (subject.row.check for subject in subjects if subject.row.check in WORKINGS):
        key = _clause(check), say(WORKINGS[check].note)
        names.setdefault(key, {})[terms.kind_name(check)] = None
    return doc.Clauses([(", ".join(own), *key) for key, own in names.items()])


def _work(subjects: Sequence[Subject], every: bool = False) -> tuple[list[Worked], list[Worked]]:
    """The checks and the rules that are met. Of a check's two terms the worse is worked."""
    worst: dict[str, float] = {}
    for subject in subjects:
        worst[subject.row.check] = max(worst.get(subject.row.check, 0.0), subject.row.ratio)
    checks, rules = list[Worked](), list[Worked]()
    for subject in subjects:
        row = subject.row
        governs = every or not row.passed or row.ratio == worst[row.check]
        item = Worked(row, _clause(row.check), worked(subject) if governs else [])
        (rules if CHECKS[row.check].rule and row.passed else checks).append(item)
    return checks, rules


def _group(reading: Reading, row: SectionRow) -> Group:
    return Group(row.family, reading.levels.index(row.level), row.name)


def _drawing(reading: Reading, row: SectionRow) -> str:
    scale = min(_DRAWING_SCALE, _DEEPEST_DRAWING / max(row.sizes.values()))
    return drawing.section_svg(row, detailing_of(reading.solution, row), scale)


def _details(row: SectionRow) -> list[str]:
    lines = [f"{say('Size')}: {terms.typeset(terms.size_text(row))} mm"]
    for key, bars in row.bars.items():
        lines.append(f"{terms.bar_key_name(key)}: {terms.bars_text(bars)}")
        if stops := [statements.cut_off_text(own) for own in row.cut_offs if own.face == key]:
            lines[-1] += f" ({'; '.join(stops)})"
    return lines


def _section_list(rows: Sequence[SectionRow]) -> Grid:
    keys, listed = list(dict.fromkeys(key for row in rows for key in row.bars)), []
    for row in rows:
        bars = (terms.bars_text(row.bars.get(key, terms.ABSENT)) for key in keys)
        listed.append([row.level, row.name, terms.typeset(terms.size_text(row)), *bars])
        worst = row.governing
        listed[-1] += (
            [terms.kind_name(worst.check), doc.judged(terms.ratio_text(worst.ratio), worst.passed)]
            if worst
            else [terms.ABSENT] * 2
        )
    headers = [say("Level"), say("Name"), f"{say('Size')}\nmm", *map(terms.bar_key_name, keys)]
    caption = say("Section list: {family}", family=terms.family_name(rows[0].family))
    return Grid([*headers, say("Governed by"), say("Ratio")], listed, len(headers) + 1, caption)


def members(reading: Reading, subjects: Sequence[Subject], *families: str) -> Iterator[Block]:
    """Each group's checks, but for those of its joints and of buildability."""
    rows = [row for row in reading.result.sections if row.family in families]
    own = [
        subject
        for subject in subjects
        if subject.label.group
        and subject.label.group.family in families
        and not subject.row.check.startswith(("joint.", "buildability."))
    ]
    for family, listed in groupby(rows, key=lambda row: row.family):
        yield _section_list(list(listed))
        yield from map(Note, filter(None, [terms.bars_legend(family)]))
    if own:
        yield _clauses(own)
    for row in rows:
        if mine := [subject for subject in own if subject.label.group == _group(reading, row)]:
            title = f"{terms.family_name(row.family)} {terms.group_text(row)}"
            yield Calculation(title, *_work(mine), _details(row), _drawing(reading, row))


def starting(subjects: Sequence[Subject], *prefixes: str) -> list[Subject]:
    """From the top down, with those of the whole building last."""
    own = (subject for subject in subjects if subject.row.check.startswith(prefixes))
    return sorted(own, key=lambda s: 1 if s.label.level is None else -s.label.level)


def by_level(subjects: Sequence[Subject]) -> Iterator[Block]:
    if subjects:
        yield _clauses(subjects)
    for title, own in groupby(subjects, key=lambda subject: terms.group_text(subject.row)):
        yield Calculation(title or say("The whole building"), *_work(list(own), every=True))


def joints(subjects: Sequence[Subject]) -> Iterator[Block]:
    return by_level(starting(subjects, "joint."))


def storeys(reading: Reading, subjects: Sequence[Subject]) -> Iterator[Block]:
    result = reading.result
    headers = [f"{name} {axis}" for name in (say("Drift"), "R_s", "R_e") for axis in "XY"]
    rows = [
        [storey.level, *(doc.judged(*pair) for pair in terms.storey_figures(storey, result.checks))]
        for storey in reversed(result.storeys)
    ]
    yield Grid([say("Storey"), *headers], rows)
    yield Note(statements.storey_legend(reading.study))
    yield Heading(say("Design routes"))
    headers = [say("Route"), say("Areas"), say("Height and aspect"), say("Area needed / provided")]
    rows = [
        [
            row.label,
            *map(terms.met_text, (terms.within(row.area_ratio), row.shape_ok)),
            terms.ratio_text(row.area_ratio),
        ]
        for row in statements.route_lines(result)
    ]
    yield Grid(headers, rows, labels=3)
    yield from map(Note, statements.route_3_lines(result))
    yield Heading(say("Each storey"))
    yield from by_level(starting(subjects, "storey.", "route."))


def buildability(subjects: Sequence[Subject]) -> Iterator[Block]:
    """The worst group of each rule, and every group that breaks one."""
    own, worst = starting(subjects, "buildability."), dict[str, Subject]()
    for subject in sorted(own, key=lambda subject: subject.row.ratio):
        worst[subject.row.check] = subject
    rows = [
        [
            *(terms.check_name(row.check), f"{terms.group_text(row)} {row.at}"),
            *(terms.measure_text(value, row.unit) for value in (row.demand, row.capacity)),
            "OK" if row.passed else doc.Failed("NG"),
        ]
        for row in (s.row for s in own if s is worst[s.row.check] or not s.row.passed)
    ]
    headers = [say("Check"), say("Where"), say("This design"), say("At most"), ""]
    yield Grid(headers, rows, labels=2)
