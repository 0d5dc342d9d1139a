"""Everything that the page's scripts draw, as typed records."""

import os
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

import numpy as np

from kernels.rules.storeys import MAX_ECCENTRICITY, MIN_STIFFNESS_RATIO
from sweep.checks.results import NOT_IN_JSON, CheckRow
from sweep.checks.solution import Solution
from sweep.checks.tables import Tables
from sweep.lowering.model import Model
from sweep.model.fields import drift_angle
from sweep.model.placement import place_members
from sweep.model.study import FAMILIES, Study
from sweep.runs.results import figure_of
from sweep.runs.stored_run import StoredRun
from sweep.views.dashboard import labels
from sweep.views.dashboard.designs import Designs, designs_of
from sweep.views.dashboard.detail import Detail, Drawings, counted_checks, detail_of
from sweep.views.dashboard.geometry import Geometry, geometry_of
from sweep.views.dashboard.margins import choice_of, margin_designs, with_limit, with_margins
from sweep.views.dashboard.probes import probes_of
from sweep.views.dashboard.ratios import CHECK_IDS, rows_of
from sweep.views.dashboard.run_contents import readers_of, space_of_best, stored_space, unusable
from sweep.views.dashboard.sample import Thinned, thin
from sweep.views.dashboard.selection import Reader, Selection
from sweep.views.dashboard.studies import StudyFiles, study_files
from sweep.words import statements, terms

# Budgets, in members summed over designs. They bound the page's size and the time to build it.
SAMPLE_BUDGET, DRAWING_BUDGET = 800_000, 16_000
PUSHOVER_WEIGHT = 5  #: what a member counts for where route 3 may be in force
MIN_SAMPLE, MAX_SAMPLE = 200, 3000
MAX_DRAWN = 90
MAX_THREADS = 4  #: each holds a row group


@dataclass(frozen=True)
class Limit:
    value: float
    text: str


@dataclass(frozen=True)
class Family:
    family: str
    name: str
    legend: str


@dataclass(frozen=True)
class DashboardData:
    """A design is an index into the columns of `designs`."""

    objective: str
    measure: str  #: what ranks designs: the objective, or the worst ratio where none passes
    best: int  #: or the nearest, where none passes
    baseline: int
    designs: Designs
    details: dict[int, Detail]
    drawings: list[str]
    geometry: Geometry
    files: StudyFiles
    axes: dict[str, labels.Axis]
    variables: list[labels.VariableLabel]
    variable_sets: list[labels.VariableSet]
    checks: dict[str, str]
    families: list[Family]
    limits: dict[str, Limit]
    unchecked: str  #: how many items the verdicts do not cover
    stored: int = field(metadata=NOT_IN_JSON)
    front: list[int] = field(metadata=NOT_IN_JSON)  #: of the objective and the worst ratio
    best_checks: list[CheckRow] = field(metadata=NOT_IN_JSON)

    @property
    def pushed(self) -> bool:
        return any(detail.pushovers for detail in self.details.values())


def _limits(study: Study) -> dict[str, Limit]:
    drift = drift_angle(study.limits.drift)
    return {
        "drift": Limit(drift, f"≤ {terms.drift_text(drift)}"),
        "Rs": Limit(MIN_STIFFNESS_RATIO, f"≥ {MIN_STIFFNESS_RATIO}"),
        "Re": Limit(MAX_ECCENTRICITY, f"≤ {MAX_ECCENTRICITY}"),
    }


def _spread(items: list[int], count: int) -> list[int]:
    """At most `count` of them, evenly, with both ends."""
    places = np.linspace(0, len(items) - 1, min(count, len(items))).round().astype(int)
    return [items[place] for place in places]


def _to_draw(thinned: Thinned, objective: str, front: list[int], members: int) -> list[int]:
    """The main front; with room to spare, the objective's other fronts."""
    count = max(min(DRAWING_BUDGET // members, MAX_DRAWN), 2)
    others = chain.from_iterable(own for pair, own in thinned.fronts.items() if objective in pair)
    spare = max(count // 3 - len(front), 0)
    return _spread(front, count) + _spread(sorted(set(others) - set(front)), spare)


def _selection(run: StoredRun, model: Model, members: int) -> Selection:
    result = run.result
    answer = result.best or result.nearest
    if answer is None:
        raise unusable(run.path, "it holds no design that can be shown")
    return Selection(
        measure=figure_of(result.objective) if result.best else "max_ratio",
        passing=result.best is not None,
        counts=[len(variable.values) for variable in model.variables],
        answer=choice_of(model, answer.values),
        sample=min(max(SAMPLE_BUDGET // members, MIN_SAMPLE), MAX_SAMPLE),
    )


def dashboard_data(run: StoredRun, jobs: int | None = None) -> DashboardData:
    method, objective = run.result.method, figure_of(run.result.objective)
    no_variant = run.result.best is not None and not run.result.best.values
    stored = space_of_best(run) if no_variant else stored_space(run)
    margins = margin_designs(run.result)
    space = with_limit(stored, margins)
    model = Model(space.building, method, space.variables)
    written = Model(place_members(run.study), method)
    model.compile()
    members = len(space.building.columns) + len(space.building.girders)
    members *= PUSHOVER_WEIGHT if model.ultimate else 1
    selection = _selection(run, model, members)
    if no_variant:
        only = np.zeros((1, 1), np.int16)
        readers: list[Reader] = [partial(rows_of, model, only, model.evaluate(only), 0)]
        total = 1
    else:
        readers, total = readers_of(run.result.designs.path, stored.variables)
    threads = min(jobs or os.cpu_count() or 1, MAX_THREADS)
    thinned = thin(with_margins(readers, total, model, margins), selection, threads)
    total += len(margins)
    rows, choices = thinned.rows, thinned.rows.choices.T
    if not len(answers := selection.answers(rows)):
        raise unusable(run.result.designs.path, "it lacks the design that the summary names")
    best = int(answers[0])
    probes = probes_of(selection, best, len(rows), total)
    baseline = len(rows) + len(probes.choices)
    pair = next(pair for pair in thinned.fronts if set(pair) == {objective, "max_ratio"})
    front, drawings = thinned.fronts[pair], Drawings()
    details = {baseline: detail_of(Solution(written), (), drawings)}
    for design in dict.fromkeys([best, *_to_draw(thinned, objective, front, members)]):
        choice = choices[design].tolist()
        details[design] = detail_of(Solution(model, choice), choice, drawings)
    best_checks = counted_checks(Tables(Solution(model, choices[best].tolist())))
    return DashboardData(
        objective=objective,
        measure=selection.measure,
        best=best,
        baseline=baseline,
        designs=designs_of(thinned, probes, model, written),
        details=details,
        drawings=drawings.markup,
        geometry=geometry_of(space.building),
        files=study_files(run.study, space, method),
        axes=labels.axes(),
        variables=[labels.variable_label(written.building, v) for v in space.variables],
        variable_sets=list(labels.variable_sets(space.variables)),
        checks={check: terms.check_name(check) for check in CHECK_IDS},
        families=[Family(f, terms.family_name(f), terms.bars_legend(f)) for f in FAMILIES],
        limits=_limits(run.study),
        unchecked=statements.unchecked_text(run.result.not_checked),
        stored=total,
        front=front,
        best_checks=[row for _, row in best_checks],
    )
