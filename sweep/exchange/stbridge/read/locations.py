"""Where each member of a note lies, by the study's level and grid lines."""

from bisect import bisect

from sweep.exchange.stbridge.notes import Named, Subject
from sweep.exchange.stbridge.read.draft import Draft
from sweep.exchange.stbridge.read.members import Member
from sweep.exchange.stbridge.shapes import Point
from sweep.model.places import name_range


def _lines_beside(draft: Draft, axis: int, point: Point) -> tuple[int, int]:
    """The line that it lies on, or the two that enclose it; beyond the grid, the outermost."""
    if joint := draft.framing.joint_at(point):
        return joint.at[axis], joint.at[axis]
    if (line := draft.grid.line(axis, point[axis])) is not None:
        return line, line
    positions = draft.grid.positions[axis]
    after = bisect(positions, point[axis])
    return max(after - 1, 0), min(after, len(positions) - 1)


def _lines(draft: Draft, axis: int, points: list[Point]) -> str:
    lines = [line for point in points for line in _lines_beside(draft, axis, point)]
    return name_range(draft.grid.names[axis][min(lines)], draft.grid.names[axis][max(lines)])


def location(draft: Draft, subject: Named) -> str:
    """A member's place, such as `2F X1:X2/Y1`, or its id if it was not placed."""
    if isinstance(subject, Member):
        level = draft.levels.lowest(subject)
        x, y = (_lines(draft, axis, subject.points) for axis in (0, 1))
        return f"{draft.levels.names[level]} {x}/{y}"
    number = subject.item.word("id")[:20] if isinstance(subject, Subject) else ""
    return number and f"id {number}"


def locate_notes(draft: Draft) -> None:
    notes = draft.notes.sorted()
    subjects = {subject for note in notes for subject in note.subjects}
    places = {subject: location(draft, subject) for subject in subjects}
    for note in notes:
        note.places = places
