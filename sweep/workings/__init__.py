"""Each check as a checker wants it: clause, formulas, numbers and ratio."""

from collections import Counter
from collections.abc import Iterator

from sweep.checks.tables import Tables
from sweep.workings import (
    beam_details,
    beams,
    column_details,
    columns,
    footings,
    pedestals,
    piles,
    slabs,
    soil,
    storeys,
    ultimate,
    wall_type,
    walls,
)
from sweep.workings.replay import Replay
from sweep.workings.sheets import Line, Sheet
from sweep.workings.subject import WORKINGS, Subject

__all__ = ["WORKINGS", "Subject", "sheet_of", "subjects", "worked"]
#: Importing these enters their workings in the register.
_FAMILIES = (
    beams,
    beam_details,
    columns,
    column_details,
    walls,
    wall_type,
    slabs,
    footings,
    pedestals,
    piles,
    soil,
    storeys,
    ultimate,
)


def subjects(reading: Replay) -> Iterator[Subject]:
    """Every check and rule that applies to the design."""
    seen, indices = Counter[object](), dict[int, int]()
    for label in reading.model.labels:
        indices[id(label.record)] = seen[label[1:]]
        seen[label[1:]] += 1
    for label, row in Tables(reading.solution).checks():
        check = reading.solution.view(label.record)
        yield Subject(reading, label, row, check, indices[id(label.record)])


def sheet_of(subject: Subject) -> Sheet | None:
    """None where no formula leads to the ratio, as when a member has no capacity at all."""
    try:
        sheet = WORKINGS[subject.row.check].sheet(subject)
    except ArithmeticError:  # the kernels divide by zero quietly, and Python does not
        return None
    return sheet if sheet.agrees else None


def worked(subject: Subject) -> list[Line]:
    return (sheet_of(subject) or subject.stated()).lines()
