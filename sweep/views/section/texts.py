"""Single sections in words and tables, for both the terminal and the page."""

from collections.abc import Iterator
from typing import NamedTuple

from sweep.checks.results import CheckRow
from sweep.common.translation import say
from sweep.sections.results import Candidate, Design, SectionResult
from sweep.words import terms


class Row(NamedTuple):
    cells: list[str]
    passed: bool = True


class Listing(NamedTuple):
    title: str
    headers: list[str]
    numeric: str  #: an "r" for each column to align right
    rows: list[Row]


def heading(design: Design) -> str:
    """Such as "Girder G1  400x700"."""
    row = design.best.section
    family = say("Timber beam") if row.family == "timber_beam" else terms.family_name(row.family)
    return f"{family} {row.name}  {terms.size_text(row)}"


def summary(design: Design) -> str:
    parts = [f"{name} {bars}" for name, bars in terms.bar_lines(design.best.section)]
    if design.best.quantities:
        parts.append(f"{terms.yen(design.best.quantities.cost_jpy)}/m")
    if design.tried > 1:
        parts.append(
            say("{passing} of {tried} tried pass", passing=design.passing, tried=design.tried)
        )
    return "; ".join(parts)


def _part(part: str) -> str:
    return terms.bar_key_name(part) if part in ("top", "bottom") else terms.part_name(part)


def _governing(row: CheckRow | None) -> str:
    return f"{terms.case_name(row.case)} {terms.kind_name(row.check)}".strip() if row else ""


def _check_row(row: CheckRow) -> Row:
    numbers = (terms.measure_text(value, row.unit) for value in (row.demand, row.capacity))
    cells = [_governing(row), row.at, _part(row.part), *numbers, terms.ratio_text(row.ratio)]
    return Row(cells, row.passed)


def _runner_up(candidate: Candidate, best: Candidate) -> Row:
    row = candidate.section
    cells = [terms.size_text(row), *(bars for _, bars in terms.bar_lines(row))]
    cells += [_governing(row.governing), terms.ratio_text(candidate.max_ratio)]
    if candidate.quantities and best.quantities:
        cost = candidate.quantities.cost_jpy
        cells += [f"{terms.yen(cost)}/m", terms.change_text(cost, best.quantities.cost_jpy)]
    return Row(cells)


def listings(result: SectionResult, design: Design) -> Iterator[Listing]:
    headers = [say(word) for word in ("Check", "Forces", "Where", "Demand", "Capacity", "Ratio")]
    checks = [_check_row(row) for row in result.checks if row.name == design.name]
    used = [
        k for k in range(len(headers)) if k not in (1, 2) or any(row.cells[k] for row in checks)
    ]
    checks = [Row([row.cells[k] for k in used], row.passed) for row in checks]
    yield Listing(say("Checks"), [headers[k] for k in used], "rrr".rjust(len(used)), checks)
    if design.required_depth_mm:
        needed = design.required_depth_mm.items()
        cells = [f"{terms.rounded_up(depth, 1)} mm" for _, depth in needed]
        headers = [terms.kind_name(check) for check, _ in needed]
        yield Listing(say("Depth needed at this width"), headers, "rrr", [Row(cells)])
    if design.runners_up:
        bars = [name for name, _ in terms.bar_lines(design.best.section)]
        costs = [say("Cost"), say("Change")] * bool(design.best.quantities)
        headers = [say("Size"), *bars, say("Governed by"), say("Ratio"), *costs]
        numeric = " " * (len(bars) + 2) + "r" * (1 + len(costs))
        rows = [_runner_up(candidate, design.best) for candidate in design.runners_up]
        yield Listing(say("Runners-up"), headers, numeric, rows)


def strength_listing(design: Design) -> Listing:
    headers = [say("In tension"), "", "d mm", "at mm2", "xn mm"]
    headers += [f"{say('By the steel')} kNm", f"{say('By the concrete')} kNm"]
    rows = [
        Row(
            [terms.bar_key_name(row.face), terms.case_name(row.term)]
            + [terms.number(value, 0) for value in (row.d_mm, row.at_mm2, row.xn_mm)]
            + [terms.number(value) for value in (row.steel_kNm, row.concrete_kNm)]
        )
        for row in design.strengths
    ]
    return Listing(say("Allowable moments"), headers, "  rrrrr", rows)


def verdict_line(result: SectionResult) -> str:
    worst = max(result.designs, key=lambda design: design.best.max_ratio)
    where = f"{worst.name} {_governing(worst.best.section.governing)}".strip()
    return say(
        "Worst ratio {ratio}: {where}", ratio=terms.ratio_text(result.max_ratio), where=where
    )
