"""The first tab: the best design compared with the baseline, and the checks that govern it."""

from collections.abc import Iterator
from dataclasses import dataclass

from sweep.checks.results import CheckRow
from sweep.common.translation import say
from sweep.runs.results import Design, RunResult, figure_of
from sweep.views.dashboard.labels import label_lines, value_text
from sweep.words import terms

GOVERNING = 8  #: how many checks are listed


@dataclass(frozen=True)
class Tile:
    name: str
    value: str
    unit: str
    baseline: str
    change: str
    saves: bool


@dataclass(frozen=True)
class Answer:
    passed: bool
    headline: str
    remarks: list[str]
    tiles: list[Tile]
    governing: list[CheckRow]


def _tile(key: str, design: Design, baseline: Design) -> Tile:
    after, before = getattr(design.quantities, key), getattr(baseline.quantities, key)
    value, _, unit = terms.typeset(terms.quantity_text(key, after)).partition(" ")
    return Tile(
        terms.typeset(terms.quantity_name(key)),
        value,
        unit,
        terms.quantity_text(key, before).partition(" ")[0],
        terms.change_text(after, before).replace("-", "−"),
        design.passed and after < before,
    )


def _headline(result: RunResult) -> str:
    if result.best is None:
        return say("No design in this run passes. The nearest one is shown.")
    key = figure_of(result.objective)
    after, before = (getattr(design.quantities, key) for design in (result.best, result.baseline))
    gap = terms.quantity_text(key, abs(after - before))
    fields = {
        "name": terms.quantity_name(key),
        "gap": gap,
        "share": terms.number(100 * abs(after / before - 1) if before else 0.0),
    }
    if gap == terms.quantity_text(key, 0):
        return say("{name} of the best design is the same as the baseline's.", **fields)
    if after < before:
        return say("{name} is {gap} ({share} %) below the baseline.", **fields)
    return say("{name} is {gap} ({share} %) above the baseline.", **fields)


def _remarks(result: RunResult) -> Iterator[str]:
    ratio = terms.ratio_text(result.baseline.max_ratio)
    if result.baseline.passed:
        yield say("The baseline is the study as written. It passes at {ratio}.", ratio=ratio)
    else:
        yield say("The baseline is the study as written. It fails at {ratio}.", ratio=ratio)
    changes = [
        f"{' '.join(label_lines(row.variable))} {value_text(row.bound)} → {value_text(row.value)}"
        for row in result.relax
    ]
    if relaxed := result.relaxed:
        found = {
            "ratio": terms.ratio_text(relaxed.max_ratio),
            "cost": terms.yen(relaxed.quantities.cost_jpy),
        }
        if changes:
            yield say("With these changes a design passes: worst ratio {ratio}, {cost}.", **found)
            yield "; ".join(changes)
        else:
            yield say(
                "The space holds a design that passes ({cost}), which this run missed.", **found
            )


def governing_checks(checks: list[CheckRow]) -> list[CheckRow]:
    """The worst group of each kind of check, worst first; only those that fail, if any does."""
    worst = {row.check: row for row in sorted(checks, key=lambda row: (not row.passed, row.ratio))}
    failing = [row for row in worst.values() if not row.passed]
    return sorted(failing or worst.values(), key=lambda row: -row.ratio)[:GOVERNING]


def answer_of(result: RunResult, checks: list[CheckRow]) -> Answer:
    """`checks` are those of the best design, or of the nearest."""
    design = result.best or result.nearest
    assert design
    return Answer(
        design.passed,
        terms.typeset(_headline(result)),
        list(_remarks(result)),
        [_tile(key, design, result.baseline) for key in terms.QUANTITIES],
        governing_checks(checks),
    )
