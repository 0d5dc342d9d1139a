"""One design, as `check` prints it. The other commands show their best design with it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Protocol

from rich.console import Group, RenderableType
from rich.text import Text

from sweep.checks.pushover.results import Ultimate
from sweep.checks.results import (
    CheckResult,
    CheckRow,
    Disagreement,
    NotChecked,
    Quantities,
    SectionRow,
    failing,
)
from sweep.common.translation import say
from sweep.model.check_kinds import CHECKS
from sweep.model.study import Study
from sweep.views.console import console
from sweep.views.terminal.layout import Cell, block, bullets, marked, table
from sweep.words import piles, practice, statements, take_off, terms, ultimate_terms
from sweep.words.wall_pieces import wall_tables

MAX_FAILURES = 20
MAX_DISAGREEMENTS = 5


def heading(study: Study, method: str) -> Text:
    name = study.name or study.file or ""
    return Text.assemble((name, "bold"), "  " * bool(name), terms.method_name(method))


def verdict_word(passed: bool) -> tuple[str, str]:
    """With its style."""
    return (say("PASSES"), "bold green") if passed else (say("FAILS"), "bold red")


def verdict(result: CheckResult) -> Text:
    unchecked = f"({statements.unchecked_text(result.not_checked)})"
    return Text.assemble(
        verdict_word(result.passed), " ", unchecked, "  ", terms.worst_text(result)
    )


def _compact(bars: object) -> str:
    """Counts of one size share it, as 4/2/4-D25. Two layers stay in full, which can wrap."""
    parts = [item.partition("-") for item in bars] if isinstance(bars, list) else []
    counts = [count for count, _, _ in parts]
    sizes = {size for _, _, size in parts}
    if len(sizes) == 1 < len(set(counts)) and all(map(str.isdigit, counts)):
        return f"{'/'.join(counts)}-{sizes.pop()}"
    return terms.bars_text(bars)


def _governing(row: CheckRow | None) -> list[Cell]:
    if row is None:
        return [terms.ABSENT, ""]
    what = terms.kind_name(row.check)
    term = terms.case_name(row.case.partition(" ")[0])
    if term and not CHECKS[row.check].rule:
        what = f"{term.removesuffix('-term')} {what.lower()}"
    return [marked(terms.ratio_text(row.ratio), row.passed), what]


def _section_list(family: str, rows: list[SectionRow]) -> Group:
    keys = list(dict.fromkeys(key for row in rows for key in row.bars))
    headers = [say("Level"), say("Name"), say("Size"), *map(terms.bar_key_name, keys)]
    cells = (
        [
            *(row.level, row.name, terms.size_text(row)),
            *(_compact(row.bars.get(key, terms.ABSENT)) for key in keys),
            *_governing(row.governing),
        ]
        for row in rows
    )
    title = say("Section list: {family}", family=terms.family_name(family))
    listed = table([*headers, say("Ratio"), say("Governed by")], cells, " " * len(headers) + "r")
    stepped = any(isinstance(bars, list | dict) for row in rows for bars in row.bars.values())
    legend = terms.bars_legend(family) if stepped else ""
    return block(title, listed, *[Text(legend, style="dim")] * bool(legend))


def storey_table(result: CheckResult) -> Group:
    headers = [say("Storey"), "W kN", "Ai", "Q kN"]
    headers += [f"{name} {axis}" for name in (say("Drift"), "Rs", "Re") for axis in "XY"]
    rows = []
    for storey in reversed(result.storeys):
        row: list[Cell] = [terms.storey_name(storey), terms.number(storey.weight_kN, 0)]
        row += [terms.number(storey.Ai, 3), terms.number(storey.shear_kN, 0)]
        rows.append(row + [marked(*pair) for pair in terms.storey_figures(storey, result.checks)])
    directions = statements.direction_lines(result.study, result.directions_deg)
    legend = bullets([*directions, statements.storey_legend(result.study)])
    return block(say("Storeys"), table(headers, rows, " " + "r" * 9), legend)


def quantity_table(quantities: Quantities, baseline: Quantities | None = None) -> Group:
    headers = ["", say("This design"), *([say("Baseline"), say("Change")] if baseline else [])]
    rows = []
    for key in terms.QUANTITIES:
        value = getattr(quantities, key)
        rows.append([terms.quantity_name(key), terms.quantity_text(key, value)])
        if baseline:
            before = getattr(baseline, key)
            rows[-1] += [terms.quantity_text(key, before), terms.change_text(value, before)]
    return block(say("Quantities"), table(headers, rows, " " + "r" * (len(headers) - 1)))


def _text_table(listed: take_off.TextTable, *notes: RenderableType) -> Group:
    numeric = " " * listed.labels + "r" * (len(listed.headers) - listed.labels)
    return block(listed.title, table(listed.headers, listed.rows, numeric), *notes)


def _take_off(result: CheckResult) -> Iterator[Group]:
    yield _text_table(take_off.by_family(result.takeoff))
    yield _text_table(take_off.by_level(result.takeoff, result.study.level_names))
    yield _text_table(take_off.bill(result.bill))
    yield _text_table(take_off.per_floor_area(take_off.floor_area_of(result), result.per_m2))


def _advice(result: CheckResult) -> Group:
    return _text_table(practice.advice_by_rule(result.advice), bullets([practice.advice_note()]))


def failure_table(result: CheckResult) -> Group:
    failures = failing(result.checks)
    headers = [say("Check"), say("Where"), say("Demand"), say("Capacity"), say("Ratio")]
    rows: Iterator[list[Cell]] = (
        [
            terms.check_name(row.check),
            "; ".join(filter(None, (terms.group_text(row), terms.where_text(row)))),
            *statements.figure_and_limit_texts(row),
            Text(terms.ratio_text(row.ratio), style="bold red"),
        ]
        for row in failures[:MAX_FAILURES]
    )
    parts: list[RenderableType] = [table(headers, rows, "  rrr")]
    if (more := len(failures) - MAX_FAILURES) > 0:
        parts.append(Text(say("... and {count} more; --json lists them all.", count=more)))
    return block(say("What fails"), *parts)


def _routes(result: CheckResult) -> Group:
    headers = [say("Route"), say("Area needed / provided"), say("Areas"), say("Height and aspect")]
    rows = (
        [
            row.label,
            terms.ratio_text(row.area_ratio),
            terms.met_text(terms.within(row.area_ratio)),
            terms.met_text(row.shape_ok),
        ]
        for row in statements.route_lines(result)
    )
    third = map(Text, statements.route_3_lines(result))
    return block(say("Design routes"), table(headers, rows, " r"), *third)


def _capacities(ultimate: Ultimate, study: Study) -> Group:
    limit = study.limits.ratio
    headers = [
        "",
        say("Storey"),
        say("Rank"),
        "Ds",
        "Fes",
        "Qud kN",
        "Qun kN",
        "Qu kN",
        say("Drift"),
    ]
    rows: Iterator[list[Cell]] = (
        [
            *(row.direction, terms.storey_name(row), ultimate_terms.groups_text(row)),
            *ultimate_terms.capacity_cells(row),
            marked(terms.ratio_text(row.ratio), terms.within(row.ratio, limit)),
        ]
        for row in ultimate_terms.governing(ultimate.storeys)
    )
    listed = table([*headers, "Qun/Qu"], rows, "   " + "r" * 7)
    endings = map(ultimate_terms.pushover_text, ultimate.pushovers)
    pushovers = bullets([*statements.importance_lines(study), *endings])
    return block(say("Ultimate capacity"), listed, pushovers)


def _disagreement(row: Disagreement) -> list[Cell]:
    where = " ".join(filter(None, (row.level, row.name, row.at)))
    return [
        say(row.what),
        f"{where}; {terms.case_name(row.case)}",
        *(terms.measure_text(value, row.unit) for value in (row.hand, row.frame)),
        f"{100 * row.difference:+.0f} %",
    ]


def _disagreements(result: CheckResult) -> Group:
    headers = ["", say("Where"), say("hand method"), say("frame method"), say("Difference")]
    rows = map(_disagreement, result.disagreements[:MAX_DISAGREEMENTS])
    return block(say("Where the two methods disagree most"), table(headers, rows, "  rrr"))


class Caveated(Protocol):
    @property
    def not_checked(self) -> Sequence[NotChecked]: ...

    @property
    def notes(self) -> Sequence[str]: ...


def caveats(result: Caveated) -> Iterator[Group]:
    if result.not_checked:
        yield block(say("Not checked"), bullets(map(terms.caveat_text, result.not_checked)))
    if result.notes:
        yield block(say("Notes"), bullets(map(say, result.notes)))


def _parts(result: CheckResult, baseline: Quantities | None) -> Iterator[RenderableType]:
    """The verdict comes last, so that it stays on the screen."""
    yield heading(result.study, result.method)
    for family, rows in groupby(result.sections, key=lambda row: row.family):
        yield _section_list(family, list(rows))
    yield from map(_text_table, piles.pile_tables(result.piles))
    yield from map(_text_table, piles.liquefaction_tables(result.liquefaction))
    yield from map(_text_table, wall_tables(result))
    yield storey_table(result)
    yield _routes(result)
    if result.ultimate:
        yield _capacities(result.ultimate, result.study)
    if result.disagreements:
        yield _disagreements(result)
    yield from _take_off(result)
    yield quantity_table(result.quantities, baseline)
    yield from caveats(result)
    if result.advice:
        yield _advice(result)
    if failing(result.checks):
        yield failure_table(result)
    yield Group("", verdict(result))


def show_design(result: CheckResult, baseline: Quantities | None = None) -> None:
    console().print(Group(*_parts(result, baseline)))
