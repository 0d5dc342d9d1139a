"""Checks one design: the study as it is written."""

from collections.abc import Iterator
from dataclasses import replace

from kernels.checks.routes import shape_ratio
from kernels.constants import ROUTE_1, ROUTE_2_2, X, Y
from sweep.checks import caveats
from sweep.checks.design_notes import design_notes
from sweep.checks.governing import governing_storeys
from sweep.checks.omissions import undefined_eccentricity
from sweep.checks.piles import liquefaction_rows, pile_notes, pile_rows
from sweep.checks.pushover.tables import ultimate_of, with_capacities
from sweep.checks.results import (
    CheckResult,
    RouteRow,
    Table,
    failing,
    is_met_rule,
    quantities_of,
)
from sweep.checks.solution import Solution
from sweep.checks.tables import Tables, disagreements
from sweep.checks.take_off import estimate_of
from sweep.checks.wall_pieces import short_columns, wall_pieces
from sweep.common.errors import refusal
from sweep.common.progress import progress
from sweep.common.translation import Message, say
from sweep.lowering.materials import ROUTES
from sweep.lowering.model import Model
from sweep.lowering.practice import Mode
from sweep.model.building import Building
from sweep.model.loader import load
from sweep.model.placement import place_members
from sweep.model.study import Method, Study

__all__ = ["check", "load", "method_for", "require_study", "result_of"]

MANY_MEMBERS = 3000  #: columns and girders, from which a check takes several seconds


def require_study(study: object) -> None:
    if not isinstance(study, Study):
        raise TypeError(f"expected a Study, not {study!r:.60}. Read a file with sweep.load(path)")


def method_for(study: Study, method: str | None, default: Method) -> Method:
    """The one asked for, or else the study's own, or else the command's default."""
    for known in ("hand", "frame", "both"):
        if known == (method or study.analysis.method or default):
            return known
    cause = Message("{value} is not a method", value=repr(method))
    raise refusal(cause, "Use hand, frame or both")


def _refuse_impossible(solution: Solution) -> None:
    model = solution.model
    study = solution.model.study
    for run, record in model.skeleton.girders.items():
        if solution.view(record.beam).clear <= 0:
            place = model.building.place(run.level, run.box)
            cause: str = Message("its supports leave no span at {place}", place=place)
            path = model.building.girders[run].path
            raise study.error(path, cause, "Make the span longer or the columns smaller")
    for (level, _), column in model.skeleton.columns.items():
        if min(solution.view(column).clear) <= 0:
            cause = "its girders leave no clear height"
            raise study.error(
                ("level", level), cause, "Make the storey taller or the girders shallower"
            )
    for system, meanings in zip(solution.frame.systems, model.mechanisms, strict=True):
        if system.singular >= 0:
            cause = Message("the frame is a mechanism: {how}", how=meanings[int(system.singular)])
            raise study.error((), cause, "Add a column or a girder there, or remove a pin")


def _routes(solution: Solution) -> Iterator[RouteRow]:
    frame = solution.frame
    for route in range(ROUTE_1, ROUTE_2_2 + 1):
        worst = max(check.ratio for storey in frame.storeys for check in storey.areas[route])
        shape = max(shape_ratio(frame.settings, route, axis) for axis in (X, Y))
        yield RouteRow(ROUTES[route], worst, shape <= 1)


def result_of(model: Model) -> CheckResult:
    """Evaluate a model that has no variables."""
    model.compile()
    solution = Solution(model)
    _refuse_impossible(solution)
    tables = Tables(solution)
    figures = solution.figures
    routes = Table(_routes(solution))
    rated = list(tables.checks())
    ultimate = ultimate_of(solution)
    counted = [(label, row) for label, row in rated if not is_met_rule(row)]
    storeys = Table(with_capacities(governing_storeys(tables.storeys(), solution), ultimate))
    omitted = [*caveats.not_checked(model, routes, ultimate), *undefined_eccentricity(storeys)]
    route_x, route_y = (ROUTES[int(route)] for route in solution.frame.routes)
    estimate = estimate_of(solution)
    return CheckResult(
        method=model.method,
        passed=figures["passed"] > 0,
        max_ratio=figures["max_ratio"],
        route=route_x if route_x == route_y else f"X {route_x}, Y {route_y}",
        route_x=route_x,
        route_y=route_y,
        directions_deg=tables.directions(),
        quantities=quantities_of(figures, estimate.floor_area_m2),
        per_m2=estimate.per_m2,
        takeoff=estimate.takeoff,
        bar_sizes=estimate.bar_sizes,
        bill=estimate.bill,
        storeys=storeys,
        columns=Table(tables.columns()),
        girders=Table(tables.girders()),
        walls=Table(tables.walls()),
        wall_pieces=Table(wall_pieces(solution)),
        short_columns=Table(short_columns(solution)),
        piles=Table(pile_rows(solution)),
        liquefaction=Table(liquefaction_rows(model.study)),
        sections=Table(tables.sections(counted)),
        checks=Table(row for _, row in counted),
        rules_met=Table(row for _, row in rated if is_met_rule(row)),
        advice=Table(tables.advice()),
        routes=routes,
        ultimate=ultimate,
        disagreements=Table(disagreements(solution) if model.method == "both" else ()),
        not_checked=Table(omitted),
        notes=(*caveats.notes(model, ultimate), *design_notes(solution), *pile_notes(solution)),
        _solution=solution,
    )


def _bare_bars_note(failed: CheckResult) -> str:
    worst = failing(failed.checks)[0]
    return Message(
        "With the bars that [practice] asks for, these sizes fail ({check}, {place}). The bars are "
        "chosen without its rules.",
        check=worst.check,
        place=f"{worst.level} {worst.name}".strip() or "-",
    )


def _checked(building: Building, method: Method, mode: Mode | None = None) -> CheckResult:
    """A large building says what is being done."""
    count = len(building.columns) + len(building.girders)
    if count < MANY_MEMBERS:
        return result_of(Model(building, method, mode=mode))
    with progress(
        say("Building the model of {count} columns and girders", count=f"{count:,}"), None
    ):
        model = Model(building, method, mode=mode)
    model.compile()
    with progress(say("Analysing and checking"), None):
        return result_of(model)


def check(study: Study, *, method: Method | None = None) -> CheckResult:
    """Analyse the sizes as written, check the bars that are given, and design the rest.

    `method` overrides the study's `[analysis] method`; with neither, it is "hand".
    """
    require_study(study)
    building = place_members(study)
    method = method_for(study, method, "hand")
    result = _checked(building, method)
    if study.practice and not result.passed:  # the bars that practice adds may be what fails
        bare = _checked(building, method, "noted")
        if bare.passed:
            return replace(bare, notes=(*bare.notes, _bare_bars_note(result)))
    return result
