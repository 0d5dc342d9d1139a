"""The chapters of checks: storeys, and each family of members."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sweep.checks.results import SectionRow
from sweep.common.translation import say
from sweep.model.building import Group
from sweep.model.check_kinds import CHECKS
from sweep.readings.cuts import Detailing
from sweep.readings.report.checks import WorkedCheck
from sweep.readings.report.data import ReportData
from sweep.views import drawing
from sweep.views.report import document as doc
from sweep.views.report.centres import centre_plans
from sweep.views.report.document import Block, Calculation, Grid, Heading, Note
from sweep.words import statements, terms

_DRAWING_SCALE = 0.085  #: pixels for each mm
_DEEPEST_DRAWING = 90.0  #: pixels


def clause_of(check: WorkedCheck) -> str:
    return "; ".join(map(say, filter(None, CHECKS[check.row.check].clause.split("; "))))


def _clauses(checks: Sequence[WorkedCheck]) -> doc.Clauses:
    """Each clause once, for the checks that share it."""
    names: dict[tuple[str, str], dict[str, None]] = {}
    for check in checks:
        key = clause_of(check), say(check.note)
        if any(key):
            names.setdefault(key, {})[terms.kind_name(check.row.check)] = None
    return doc.Clauses([(", ".join(kinds), *key) for key, kinds in names.items()])


def _checks_and_rules(checks: Iterable[WorkedCheck]) -> tuple[list[WorkedCheck], list[WorkedCheck]]:
    """The rules that are met are listed apart."""
    rated: list[WorkedCheck] = []
    rules: list[WorkedCheck] = []
    for check in checks:
        is_met_rule = CHECKS[check.row.check].rule and check.row.passed
        (rules if is_met_rule else rated).append(check)
    return rated, rules


def _drawing(row: SectionRow, detailing: Detailing) -> str:
    scale = min(_DRAWING_SCALE, _DEEPEST_DRAWING / max(row.sizes.values()))
    return drawing.section_svg(row, detailing, scale)


def _details(row: SectionRow) -> list[str]:
    lines = [f"{say('Size')}: {terms.typeset(terms.size_text(row))} mm"]
    for key, bars in row.bars.items():
        lines.append(f"{terms.bar_key_name(key)}: {terms.bars_text(bars)}")
        if stops := [statements.cut_off_text(stop) for stop in row.cut_offs if stop.face == key]:
            lines[-1] += f" ({'; '.join(stops)})"
    return lines


def _section_list(rows: Sequence[SectionRow]) -> Grid:
    keys = list(dict.fromkeys(key for row in rows for key in row.bars))
    listed = []
    for row in rows:
        bars = (terms.bars_text(row.bars.get(key, terms.ABSENT)) for key in keys)
        verdict = [terms.ABSENT] * 2
        if worst := row.governing:
            ratio = doc.judged(terms.ratio_text(worst.ratio), worst.passed)
            verdict = [terms.kind_name(worst.check), ratio]
        listed.append([row.level, row.name, terms.typeset(terms.size_text(row)), *bars, *verdict])
    headers = [say("Level"), say("Name"), f"{say('Size')}\nmm", *map(terms.bar_key_name, keys)]
    caption = say("Section list: {family}", family=terms.family_name(rows[0].family))
    return Grid([*headers, say("Governed by"), say("Ratio")], listed, len(headers) + 1, caption)


def members(data: ReportData, checks: Sequence[WorkedCheck], *families: str) -> Iterator[Block]:
    """Each group's checks, except those of its joints and of buildability."""
    sections = [(row, detailing) for row, detailing in data.sections if row.family in families]
    checks = [
        check
        for check in checks
        if check.group
        and check.group.family in families
        and not check.row.check.startswith(("joint.", "buildability."))
    ]
    for family, rows in groupby((row for row, _ in sections), key=lambda row: row.family):
        yield _section_list(list(rows))
        if legend := terms.bars_legend(family):
            yield Note(legend)
    if checks:
        yield _clauses(checks)
    for row, detailing in sections:
        group = Group(row.family, data.levels.index(row.level), row.name)
        if of_group := [check for check in checks if check.group == group]:
            title = f"{terms.family_name(row.family)} {terms.group_text(row)}"
            rated, rules = _checks_and_rules(of_group)
            yield Calculation(title, rated, rules, _details(row), _drawing(row, detailing))


def _from_the_top(checks: Iterable[WorkedCheck]) -> list[WorkedCheck]:
    """Those of the whole building come last."""
    return sorted(checks, key=lambda check: 1 if check.level is None else -check.level)


def with_prefix(checks: Iterable[WorkedCheck], *prefixes: str) -> list[WorkedCheck]:
    return [check for check in checks if check.row.check.startswith(prefixes)]


def _title(check: WorkedCheck) -> str:
    """A group; or a storey, with its rigid floor where its level has several."""
    row = check.row
    is_of_floor = check.group is None and row.check.startswith(("storey.", "route.", "wall_type."))
    return f"{row.level} {row.at}".strip() if is_of_floor else terms.group_text(row)


def by_level(checks: Iterable[WorkedCheck]) -> Iterator[Block]:
    checks = _from_the_top(checks)
    if checks:
        yield _clauses(checks)
    titled: dict[str, list[WorkedCheck]] = {}
    for check in checks:
        titled.setdefault(_title(check), []).append(check)
    for title, together in titled.items():
        yield Calculation(title or say("The whole building"), *_checks_and_rules(together))


def storeys(data: ReportData, checks: Sequence[WorkedCheck]) -> Iterator[Block]:
    result = data.result
    headers = [f"{name} {axis}" for name in (say("Drift"), "R_s", "R_e") for axis in "XY"]
    rows = [
        [
            terms.storey_name(storey),
            *(doc.judged(*pair) for pair in terms.storey_figures(storey, result.checks)),
        ]
        for storey in reversed(result.storeys)
    ]
    yield Grid([say("Storey"), *headers], rows)
    yield Note(statements.storey_legend(data.study))
    yield from map(Note, statements.direction_lines(data.study, result.directions_deg))
    *upper, lowest = centre_plans(data)
    caption = say(
        "Centres of mass (○) and of rigidity (×), and the directions of the seismic force"
    )
    yield doc.Figures([*(("", svg) for svg in upper), (caption, lowest)])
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
    conditions = (check for check in with_prefix(checks, "wall_type.") if not check.group)
    yield from by_level([*with_prefix(checks, "storey.", "route."), *conditions])


def buildability(checks: Sequence[WorkedCheck]) -> Iterator[Block]:
    """The worst group of each rule, and every group that breaks one."""
    rules = [check.row for check in _from_the_top(with_prefix(checks, "buildability."))]
    worst = {row.check: row for row in sorted(rules, key=lambda row: row.ratio)}
    rows = [
        [
            *(terms.check_name(row.check), f"{terms.group_text(row)} {row.at}"),
            *(terms.measure_text(value, row.unit) for value in (row.demand, row.capacity)),
            "OK" if row.passed else doc.Failed("NG"),
        ]
        for row in rules
        if row is worst[row.check] or not row.passed
    ]
    headers = [say("Check"), say("Where"), say("This design"), say("At most"), ""]
    yield Grid(headers, rows, labels=2)
