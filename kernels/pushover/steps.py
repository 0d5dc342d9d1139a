"""The order of route 3's calculation.

Bars that are left to design go through rounds: choose, push, and ask for what is missing. A round
with nothing new skips its work. The checks read only the last bars, so the same bars, written
out, give the same figures.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from kernels.pushover import bar_requests, capacity, distribution, loads, overturning, removal
from kernels.pushover.added_bars import add_bars
from kernels.pushover.displacement_control import push_over
from kernels.pushover.members import set_members
from kernels.pushover.practice import ask_for_practice, check_pushover_practice
from kernels.pushover.ranks import rank_members
from kernels.pushover.records import (
    Foundation,
    Pushover,
    PushoverReview,
    SecondPushover,
    Structure,
    UltimateDesign,
)
from kernels.runtime.runner import Step
from kernels.sizing.beam_bars import choose_beam_bars
from kernels.sizing.footings import choose_footings
from kernels.sizing.steps import frame_bars


class PushoverCase(NamedTuple):
    """What is pushed under one scenario."""

    structures: Sequence[Structure]  #: by axis
    pushovers: Sequence[Pushover]  #: +X, -X, +Y, -Y
    foundations: Sequence[Foundation]  #: by axis and block; none unless it is slender
    seconds: Sequence[SecondPushover]  #: by pushover; none unless brittle members may be removed


class Ultimate(NamedTuple):
    design: UltimateDesign
    cases: Sequence[PushoverCase]  #: by scenario; the study as written is last
    reviews: Sequence[PushoverReview] = ()  #: against office practice


def after_analysis(case: PushoverCase) -> Iterator[Step]:
    structures = [*case.structures, *(again.second.structure for again in case.seconds)]
    yield from (Step(loads.set_storey_loads, structure) for structure in structures)
    yield from (Step(overturning.keep_reactions, foundation) for foundation in case.foundations)


def _collapse(case: PushoverCase) -> Iterator[Step]:
    yield from (Step(set_members, structure) for structure in case.structures)
    for pushover in case.pushovers:
        yield Step(capacity.load_to_collapse, pushover)
        yield Step(push_over, pushover.collapse)
        yield Step(rank_members, pushover)
        yield Step(bar_requests.add_ties, pushover)
        if pushover.structure.design.frame.practice.in_force:
            yield Step(ask_for_practice, pushover)


def _capacities(pushover: Pushover) -> Iterator[Step]:
    yield Step(capacity.load_to_limit, pushover)
    yield Step(push_over, pushover.limit)
    yield Step(capacity.find_capacities, pushover)
    if pushover.structure.design.Qun_distribution:
        yield Step(distribution.load_by_Qun, pushover)
        yield Step(push_over, pushover.Qun_push)
        yield Step(distribution.take_Qun_capacities, pushover)


def _without_brittle_members(again: SecondPushover) -> Iterator[Step]:
    """With the final bars: design never counts on it."""
    second = again.second
    yield Step(removal.mark_brittle, again)
    yield Step(set_members, second.structure)
    yield Step(removal.remove_brittle, again)
    yield Step(capacity.load_to_collapse, second)
    yield Step(push_over, second.collapse)
    yield Step(rank_members, second)
    yield from _capacities(second)
    yield Step(removal.take_the_better, again)


def choose_bars(ultimate: Ultimate, restore: Callable[[int], Iterator[Step]]) -> Iterator[Step]:
    """`restore` brings back the sizes, stiffness and loads of a scenario."""
    design, cases, _ = ultimate
    pushovers = [pushover for case in cases for pushover in case.pushovers]
    yield Step(bar_requests.begin_design, design)
    if design.uplift and design.frame.footing_sections:  # their weight holds the supports down
        yield Step(choose_footings, design.frame)
        yield from enlarge_footings(ultimate)
    for _ in range(2):  # the bars that run through, then the stirrups for them
        yield Step(choose_beam_bars, design.frame)
        yield from (
            Step(bar_requests.anticipate_hinges, structure) for structure in cases[-1].structures
        )
    for turn in range(bar_requests.ROUNDS):
        yield from frame_bars(design.frame)
        yield Step(bar_requests.open_round, design)
        for index, case in enumerate(cases):
            if len(cases) > 1 or turn == 0:
                yield from restore(index)
            yield from _collapse(case)
        for index, case in enumerate(cases):
            if len(cases) > 1:
                yield from restore(index)
            for pushover in case.pushovers:
                yield from _capacities(pushover)
        yield from (Step(add_bars, pushover) for pushover in pushovers)
    for index, case in enumerate(cases):
        if case.seconds and len(cases) > 1:
            yield from restore(index)
        for again in case.seconds:
            yield from _without_brittle_members(again)


def enlarge_footings(ultimate: Ultimate) -> Iterator[Step]:
    foundations = [
        foundation
        for case in ultimate.cases
        for foundation in case.foundations
        if foundation.on_footings
    ]
    for foundation in 2 * foundations:  # twice, as each affects the others
        yield Step(overturning.enlarge_footings, foundation)


def checks(ultimate: Ultimate) -> Iterator[Step]:
    yield Step(bar_requests.lengthen_cut_offs, ultimate.design)
    for case in ultimate.cases:
        for pushover in (*case.pushovers, *(again.second for again in case.seconds)):
            yield Step(capacity.check_capacities, pushover)
        yield from (
            Step(overturning.check_foundation, foundation) for foundation in case.foundations
        )
    yield from (Step(check_pushover_practice, review) for review in ultimate.reviews)
