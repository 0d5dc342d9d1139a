"""Every check and rule of a design, with the lines of those that the report works out."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from sweep.checks.results import CheckRow
from sweep.model.building import Group
from sweep.workings import WORKINGS, subjects, ultimate, worked
from sweep.workings.replay import Replay
from sweep.workings.sheets import Line


class WorkedCheck(NamedTuple):
    row: CheckRow
    level: int | None  #: None for a check of the whole building
    group: Group | None
    of_route_3: bool
    clause: str  #: empty, like the note, for a kind of check that has no working
    note: str
    lines: list[Line]  #: none for a check that is only listed


def worked_checks(reading: Replay) -> Iterator[WorkedCheck]:
    """Of a member's long-term and short-term check, only the worse is worked, and any that fails.
    Buildability rules are never worked, and all other checks always are.
    """
    every = list(subjects(reading))
    worst = defaultdict[tuple[Group | None, str], float](float)
    for subject in every:
        key = subject.label.group, subject.row.check
        worst[key] = max(worst[key], subject.row.ratio)
    for subject in every:
        row = subject.row
        group = subject.label.group
        of_route_3 = row.check in ultimate.CHECKS
        of_member = group is not None and not of_route_3 and not row.check.startswith("joint.")
        governs = not row.passed or row.ratio == worst[group, row.check]
        is_worked = (governs or not of_member) and not row.check.startswith("buildability.")
        working = WORKINGS.get(row.check)
        yield WorkedCheck(
            row,
            level=subject.label.level,
            group=group,
            of_route_3=of_route_3,
            clause=working.clause if working else "",
            note=working.note if working else "",
            lines=worked(subject) if is_worked else [],
        )
