"""Route 3: girders so short that they fail in shear or bond before they yield in bending."""

from collections.abc import Iterator

from kernels.constants import ROUTE_3
from kernels.pushover.records import Pushover
from kernels.rules import ultimate_codes
from sweep.checks.solution import Solution
from sweep.common.translation import Message
from sweep.model.building import Group

SHORT = 4.0  #: clear span over depth; a rule of thumb


def _pushovers(solution: Solution) -> Iterator[Pushover]:
    ultimate = solution.model.ultimate
    for case in ultimate.cases if ultimate else ():
        yield from (p for p in case.pushovers if solution.frame.routes[p.structure.axis] == ROUTE_3)


def short_girders(solution: Solution) -> Iterator[str]:
    """A shallower girder is no cure: its strength in shear falls as fast as its Mu does."""
    owners = {section: group for group, section in solution.model.groups.sections.items()}
    ratios: dict[Group, float] = {}
    for pushover in _pushovers(solution):
        for pushed in pushover.structure.girders:
            girder = pushed.girder
            if girder.in_wall or girder.on_ground:
                continue
            member = solution.view(pushed.member)
            cause = member.ratings[pushover.collapse.sense].cause
            if cause in (ultimate_codes.SHEAR, ultimate_codes.BOND):
                group = owners[girder.section]
                ratio = member.clear / solution.view(girder.section).D
                ratios[group] = min(ratio, ratios.get(group, ratio))
    levels = solution.model.study.level_names
    if short := sorted(group for group, ratio in ratios.items() if ratio < SHORT):
        yield Message(
            "These girders fail in shear or bond before they yield, on a clear span of as little "
            "as {ratio} times their depth: {groups}. Lengthen that span to about {needed} times, "
            "or fill it with a shear wall; a wider girder mends only the shear.",
            ratio=f"{min(ratios.values()):.1f}",
            groups=", ".join(f"{levels[group.level]} {group.name}" for group in short),
            needed=f"{SHORT:g}",
        )
