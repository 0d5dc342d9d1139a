"""The order of route 3's calculation.

Bars that are left to design go through rounds: choose, push, and ask for what is missing. A round
with nothing new skips its work. The checks read only the last bars, so the same bars, written
out, give the same figures.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from kernels.pushover import bar_requests, capacity, overturning
from kernels.pushover.added_bars import add_bars
from kernels.pushover.displacement_control import push_over
from kernels.pushover.members import set_members
from kernels.pushover.ranks import rank_members
from kernels.pushover.records import Base, Plane, Route, Way
from kernels.runtime.runner import Step
from kernels.sizing.beam_bars import choose_beam_bars
from kernels.sizing.column_bars import choose_column_bars


class PushoverCase(NamedTuple):
    """What is pushed under one scenario."""

    planes: Sequence[Plane]  #: by axis
    ways: Sequence[Way]  #: +X, -X, +Y, -Y
    bases: Sequence[Base]  #: by axis; none unless the building is slender


class Ultimate(NamedTuple):
    route: Route
    cases: Sequence[PushoverCase]  #: by scenario; the study as written is last


def after_analysis(shaking: PushoverCase) -> Iterator[Step]:
    yield from (Step(capacity.set_storey_loads, plane) for plane in shaking.planes)
    yield from (Step(overturning.keep_reactions, base) for base in shaking.bases)


def _collapse(shaking: PushoverCase) -> Iterator[Step]:
    yield from (Step(set_members, plane) for plane in shaking.planes)
    for way in shaking.ways:
        yield Step(capacity.load_to_collapse, way)
        yield Step(push_over, way.collapse)
        yield Step(rank_members, way)
        yield Step(bar_requests.add_ties, way)


def choose_bars(ultimate: Ultimate, restore: Callable[[int], Iterator[Step]]) -> Iterator[Step]:
    """`restore` brings back the sizes, stiffness and loads of a scenario."""
    route, cases = ultimate
    ways = [way for shaking in cases for way in shaking.ways]
    yield Step(bar_requests.begin_design, route)
    for _ in range(2):  # the bars that run through, then the stirrups for them
        yield Step(choose_beam_bars, route.frame)
        yield from (Step(bar_requests.anticipate_hinges, plane) for plane in cases[-1].planes)
    for turn in range(bar_requests.ROUNDS):
        yield Step(choose_beam_bars, route.frame)
        yield Step(choose_column_bars, route.frame)
        yield Step(bar_requests.open_round, route)
        for index, shaking in enumerate(cases):
            if len(cases) > 1 or turn == 0:
                yield from restore(index)
            yield from _collapse(shaking)
        for way in ways:
            yield Step(capacity.load_to_limit, way)
            yield Step(push_over, way.limit)
            yield Step(capacity.find_capacities, way)
        yield from (Step(add_bars, way) for way in ways)


def enlarge_footings(ultimate: Ultimate) -> Iterator[Step]:
    bases = [base for shaking in ultimate.cases for base in shaking.bases if base.on_footings]
    yield from (Step(overturning.enlarge_footings, base) for base in 2 * bases)  # each affects all


def checks(ultimate: Ultimate) -> Iterator[Step]:
    yield Step(bar_requests.lengthen_cut_offs, ultimate.route)
    for shaking in ultimate.cases:
        yield from (Step(capacity.check_capacities, way) for way in shaking.ways)
        yield from (Step(overturning.check_base, base) for base in shaking.bases)
