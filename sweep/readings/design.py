"""One evaluated design, as the dashboard draws it: its sections, forces and take-off."""

from collections.abc import Sequence
from dataclasses import dataclass

from sweep.checks.governing import governing_storeys
from sweep.checks.piles import pile_rows
from sweep.checks.pushover.results import Ultimate
from sweep.checks.pushover.tables import ultimate_of
from sweep.checks.results import (
    CheckRow,
    PileRow,
    SectionRow,
    ShortColumnRow,
    StoreyRow,
    WallPieceRow,
)
from sweep.checks.solution import Solution
from sweep.checks.tables import Tables
from sweep.checks.take_off import Estimate, estimate_of
from sweep.checks.wall_pieces import short_columns, wall_pieces
from sweep.model.building import Group
from sweep.model.check_kinds import CHECKS
from sweep.model.study import Study
from sweep.readings.centres import StoreyPlan, storey_plans
from sweep.readings.cuts import Detailing, detailing_of
from sweep.readings.geometry import Member, girder_offsets, small_beams
from sweep.readings.moments import Moments, moments_of
from sweep.readings.piles import pile_caps


@dataclass(frozen=True)
class DesignReading:
    study: Study
    ratio_limit: float  #: the largest ratio that passes
    checks: list[CheckRow]  #: without the rules that are met, whose ratio is often exactly 1
    sections: list[tuple[SectionRow, Detailing]]
    storeys: list[StoreyRow]
    storey_plans: list[StoreyPlan]
    directions: tuple[float, ...]  #: of the seismic force, in degrees
    small_beams: list[Member]
    pile_caps: list[Member]
    piles: list[PileRow]
    wall_pieces: list[WallPieceRow]
    short_columns: list[ShortColumnRow]
    girder_offsets: dict[int, list[float]]
    moments: Moments
    ultimate: Ultimate | None
    advice: list[CheckRow]
    estimate: Estimate


def read_design(solution: Solution, choice: Sequence[int]) -> DesignReading:
    """`choice` is the one that `solution` was evaluated for."""
    model = solution.model
    tables = Tables(solution)
    checks = [
        (label, row)
        for label, row in tables.checks()
        if not (CHECKS[row.check].rule and row.passed)
    ]
    beam_counts = {
        Group("beam", target.level or 0, target.name or ""): int(variable.values[index])
        for variable, index in zip(model.variables, choice, strict=True)
        for target in variable.targets
        if target.what == "beam.count"
    }
    return DesignReading(
        study=model.study,
        ratio_limit=solution.frame.settings.ratio,
        checks=[row for _, row in checks],
        sections=[(row, detailing_of(solution, row)) for row in tables.sections(checks)],
        storeys=list(governing_storeys(tables.storeys(), solution)),
        storey_plans=list(storey_plans(tables)),
        directions=tables.directions(),
        small_beams=list(small_beams(model.building, beam_counts)),
        pile_caps=list(pile_caps(solution)),
        piles=list(pile_rows(solution)),
        wall_pieces=list(wall_pieces(solution)),
        short_columns=list(short_columns(solution)),
        girder_offsets=girder_offsets(solution),
        moments=moments_of(solution),
        ultimate=ultimate_of(solution),
        advice=tables.advice(),
        estimate=estimate_of(solution),
    )
