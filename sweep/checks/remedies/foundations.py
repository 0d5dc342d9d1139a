"""Where isolated footings cannot carry the building: they overlap, or it overturns."""

import math
from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple

from kernels.constants import ROUNDING
from kernels.records.sections import FootingSection
from kernels.rules.footings import FILL_WEIGHT
from kernels.sizing.footings import SIDE_STEP
from sweep.checks.remedies.failures import AXIS_NAMES, fails, heading_of
from sweep.checks.solution import Solution
from sweep.common.translation import Message
from sweep.model import plane
from sweep.model.check_kinds import UNIT_SCALES

GOVERNS = 0.85  #: above this ratio, a check is taken to have set a footing's size

WORKING_GAP = 500.0  #: between footings, to set and strip their forms


def _bearing_needed(solution: Solution, ratio: float) -> int:
    """For footings whose sides are `ratio` times too long, in kN/m² and rounded up. Their area is
    N/(q - w), where w is the weight of footing and backfill.
    """
    settings = solution.frame.settings
    w = FILL_WEIGHT * settings.footing_depth
    needed = w + (settings.bearing - w) * ratio**2
    return 10 * math.ceil(needed * UNIT_SCALES["kN/m2"] / 10)


class Overlap(NamedTuple):
    sections: dict[str, FootingSection]  #: views of the two, by name; one if they share it
    side: float  #: the mean of theirs
    distance: float


def _overlaps(solution: Solution) -> Iterator[Overlap]:
    sections = solution.model.groups.sections
    names = {own: group.name for group, own in sections.items() if group.family == "footing"}
    for section in names:
        for other in section.neighbours:
            pair = {names[each]: solution.view(each) for each in (section, other.section)}
            side = fmean(each.side for each in pair.values())
            if side / other.distance > 1 + ROUNDING:
                yield Overlap(pair, side, other.distance)


def _held_down(overlap: Overlap) -> list[str]:
    return [name for name, section in overlap.sections.items() if section.uplift.ratio > GOVERNS]


def _cause(overlap: Overlap) -> str:
    """What sets the size of its footings."""
    if any(section.side_given for section in overlap.sections.values()):
        return "given"
    return "uplift" if _held_down(overlap) else "bearing"


def _way_to_shrink(solution: Solution, overlaps: list[Overlap]) -> str:
    """They all have one cause."""
    if _cause(overlaps[0]) == "given":
        return Message("Leave their size to design")
    if held_down := {name for overlap in overlaps for name in _held_down(overlap)}:
        return Message(
            "Uplift sets the size of {names}, so spread the walls over more spans or lines",
            names=", ".join(sorted(held_down)),
        )
    if solution.model.study.soil:
        return Message("They need firmer ground, or a greater footing_depth")
    # A side is rounded up, so a step is left for that.
    ratio = max(each.side / max(each.distance - SIDE_STEP, SIDE_STEP) for each in overlaps)
    return Message(
        "They need a bearing of about {bearing} kN/m2", bearing=_bearing_needed(solution, ratio)
    )


def overlapping_footings(solution: Solution) -> Iterator[str]:
    """One note for each cause."""
    by_cause = defaultdict[str, list[Overlap]](list)
    for overlap in _overlaps(solution):
        by_cause[_cause(overlap)].append(overlap)
    for overlaps in by_cause.values():
        worst = max(overlaps, key=lambda overlap: overlap.side / overlap.distance)
        yield Message(
            "Footings overlap ({names}): two with a mean side of {side} are {distance} apart. "
            "{remedy}; or join them with a [[footing]] of kind combined, strip or raft, or use "
            "piles.",
            names=", ".join(sorted({name for overlap in overlaps for name in overlap.sections})),
            side=f"{worst.side:.0f}",
            distance=f"{worst.distance:.0f}",
            remedy=_way_to_shrink(solution, overlaps),
        )


def overturning(solution: Solution) -> Iterator[str]:
    """The resisting moment is the weight times half the base's width, so the ratio falls as that
    width grows.
    """
    model = solution.model
    if not model.ultimate:
        return
    tipping = solution.view(model.ultimate.design.overturning)
    if fails(solution, tipping):
        foundations = (each for case in model.ultimate.cases for each in case.foundations)
        axis = next(each.axis for each in foundations if 0 <= tipping.origin.case - each.case <= 1)
        supports = [complex(*node.position) for node in model.frame.nodes if node.supported]
        width = round(plane.width(supports, heading_of(solution, axis))) / 1000
        needed = width * tipping.ratio / solution.frame.settings.ratio
        yield Message(
            "The building overturns along {axis}. It needs a base about "
            "{needed} m wide in place of {width} m, fewer storeys, or piles that take tension.",
            axis=AXIS_NAMES[axis],
            needed=f"{math.ceil(2 * needed) / 2:g}",
            width=f"{width:g}",
        )
    elif fails(solution, solution.view(model.ultimate.design.bearing)):
        yield (
            "The building is so slender that the ground fails under its edge in a great "
            "earthquake. It needs larger footings, a wider base, or piles."
        )


def close_footings(solution: Solution) -> Iterator[str]:
    """Under office practice, of a design that passes. A search may have paid to keep them apart."""
    model = solution.model
    if not (model.study.practice and solution.figures["passed"]):
        return
    footings = {g: solution.section(g) for g in model.building.groups if g.family == "footing"}
    close = [
        group.name
        for group, footing in footings.items()
        for other in footing.neighbours
        if other.distance - 0.5 * (footing.side + other.section.side) < WORKING_GAP
    ]
    if close:
        yield Message(
            "These footings are less than {gap} from the next: {names}. Join them with a "
            "[[footing]] of kind combined. Keeping them apart may have enlarged the frame.",
            gap=f"{WORKING_GAP:g}",
            names=", ".join(dict.fromkeys(close)),
        )
