"""The margins of office practice, on members' ratios, the ultimate capacity and soft storeys."""

from collections import defaultdict
from collections.abc import Sequence

from kernels.constants import LONG, NORMAL, SEISMIC, START
from kernels.pipeline import Situation
from kernels.records.checks import Check
from kernels.records.review import Margin, PilotiReview
from kernels.runtime.lanes import cell
from sweep.lowering.practice.reviewer import Reviewer
from sweep.model.building import Group
from sweep.model.marks import cantilevered_slabs


def add_margins(reviewer: Reviewer) -> None:
    """After every other check has its name."""
    practice = reviewer.practice
    members = defaultdict[Group, list[Check]](list)
    storeys = defaultdict[int | None, list[Check]](list)
    for label in reviewer.skeleton.ledger.checks:
        if label.group:
            members[label.group].append(label.record)
        elif label.check == "storey.capacity":
            storeys[label.level].append(label.record)
    margins = reviewer.review.margins
    for group, covered in members.items() if practice.ratio else ():
        check = reviewer.check("ratio", group, reviewer.varies(group))
        margins.append(Margin(check=check, covered=covered, limit=practice.ratio))
    for level, covered in storeys.items() if practice.capacity else ():
        check = reviewer.check("capacity", level, True)
        margins.append(Margin(check=check, covered=covered, limit=1 / practice.capacity))
    cantilevered = cantilevered_slabs(reviewer.building)
    for group, section in reviewer.sections.items() if practice.cantilever_margin else ():
        if group in cantilevered:
            check = reviewer.check("cantilever_margin", group, reviewer.varies(group))
            limit = 1 / practice.cantilever_margin
            margins.append(Margin(check=check, covered=[section.bending[LONG]], limit=limit))


def add_piloti_stiffness(reviewer: Reviewer, situations: Sequence[Situation]) -> None:
    """Route 1 does not ask for Rs, so it would let a soft storey pass."""
    storeys = reviewer.skeleton.frame.storeys
    analyses = [a for each in situations for a in each.analyses if a.loading.lateral == SEISMIC]
    stops = {
        (column.storey.index, wall.axis)
        for wall in reviewer.skeleton.walls.values()
        if wall.transfer and wall.storey.kind == NORMAL
        for node in wall.nodes[START]
        for column in node.below
    }
    for index, axis in sorted(stops) if reviewer.practice.piloti_stiffness else ():
        if storeys[index].kind == NORMAL:
            piloti = PilotiReview(
                check=reviewer.check("piloti_stiffness", storeys[index].level, True),
                axis=axis,
                Rs=[cell(analysis.storeys[index], "Rs", axis) for analysis in analyses],
                min_Rs=reviewer.practice.piloti_stiffness,
            )
            reviewer.review.pilotis.append(piloti)
