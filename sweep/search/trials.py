"""One trial: a local search from a proposed start. Its result is the same on any worker."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from kernels.constants import FIGURES, PASSED
from kernels.search.moves import list_options
from kernels.search.tables import Numbers, Ranks
from sweep.common.progress import BestSoFar
from sweep.lowering.model import Model
from sweep.model.edits import with_settings
from sweep.model.placement import place_members
from sweep.search.encoded_space import EncodedSpace
from sweep.search.iterated_search import descend_after, hop_and_iterate
from sweep.search.local_search import BudgetSpentError, LocalSearch
from sweep.search.starts import PERTURBATIONS, Starts
from sweep.space.fronts import Counts, Variants

Params = dict[str, Any]  #: an optuna trial's parameters

# A trial's evaluations, in whole neighbourhoods:
RESTART_ROUNDS = 24
PERTURBED_ROUNDS = 36  #: of one that starts from a good design
WARM_START_ROUNDS = 5  #: of a restart from the best design without the pushover
MIN_EVALUATIONS = 800  #: of any search
SAMPLE = 64  #: of the designs that a trial evaluates, this many are stored


@dataclass
class SearchContext:
    """What every task of a run needs."""

    model: Model
    objective: int  #: among the figures
    scale: float  #: the objective's rough size
    seed: int
    #: Ctrl-C. It reaches threads only; a cluster's workers finish the task in hand.
    stop: threading.Event = field(default_factory=threading.Event)
    #: On a cluster nobody listens to a worker's, and the best is shown after each round.
    best_so_far: BestSoFar = field(init=False)

    def __post_init__(self) -> None:
        self.best_so_far = BestSoFar(FIGURES[self.objective])

    def show_if_passing(self, figures: Numbers) -> None:
        """Only for figures under the study as it is asked for."""
        if figures[PASSED] == 1:
            self.best_so_far.offer(float(figures[self.objective]))

    def __reduce__(self) -> tuple[Any, ...]:
        return SearchContext, (self.model, self.objective, self.scale, self.seed)

    @cached_property
    def starts(self) -> Starts:
        return Starts(EncodedSpace(self.model))

    def starts_with(self, **settings: Any) -> Starts:
        """The same variables, in the study with these settings changed."""
        building = place_members(with_settings(self.model.study, **settings))
        model = self.model
        return Starts(EncodedSpace(Model(building, model.asked, model.variables, model.mode)))

    @cached_property
    def without_pushover(self) -> Starts | None:
        """The same space under no route, where restarts get most of the way for far less."""
        model = self.model
        if model.ultimate is None or any(
            variable.what == "analysis.route" for variable in model.variables
        ):
            return None
        return self.starts_with(analysis={"route": "none"})

    @property
    def weights(self) -> Numbers:
        weights: Numbers = (np.arange(len(FIGURES)) == self.objective) / self.scale
        return weights

    @property
    def effort(self) -> float:
        """The share of the usual evaluations to spend: a pushover makes each far dearer."""
        return 1.0 if self.model.ultimate is None else 0.4

    def halted(self, deadline: float) -> bool:
        return self.stop.is_set() or time.time() > deadline

    def clock(self, deadline: float) -> Callable[[], float]:
        """The share that has gone of the time from now to the deadline."""
        began = time.time()
        seconds = max(deadline - began, 1e-9)
        return lambda: 1.0 if self.halted(deadline) else (time.time() - began) / seconds


class Proposal(NamedTuple):
    number: int
    params: Params
    parents: list[list[int]]  #: the choice that is perturbed, then other good ones
    deadline: float  #: by the wall clock


class Outcome(NamedTuple):
    rows: Variants  #: the best first, then a sample
    merit: float
    counts: Counts
    cut_short: bool  #: by the clock or by Ctrl-C


def neighbourhood_size(encoded: EncodedSpace) -> int:
    """Of a design that is at the end of no range."""
    middle = (encoded.counts // 2).astype(np.int16)
    options = list_options(encoded.units, middle, encoded.all_units, encoded.sections.cap > 0)
    return len(options.unit)


def counts_of(model: Model, figures: Numbers) -> Counts:
    return Counts.of(figures, [label.check for label in model.labels])


def outcome_of(search: LocalSearch) -> Outcome:
    encoded = search.encoded
    best = search.best
    assert best
    designs = np.frombuffer(b"".join(search.seen), np.int16).reshape(len(search.seen), -1)
    figures = np.array(list(search.seen.values()))
    buildable = np.flatnonzero(encoded.is_buildable(designs))
    kept = buildable[:: max(len(buildable) // SAMPLE, 1)]
    rows = Variants(
        encoded.choices(np.vstack([best.design, designs[kept]])),
        np.vstack([best.figures, figures[kept]]),
    )
    counts = counts_of(encoded.model, figures)
    return Outcome(rows, best.merit, counts, cut_short=search.evaluated < search.budget)


def _restart(search: LocalSearch, starts: Starts, start: Ranks) -> None:
    with suppress(BudgetSpentError):
        search.descend(start, starts.encoded.all_units)
        hop_and_iterate(search, starts, heat=1.0)


def _enlarged_if_failing(search: LocalSearch, starts: Starts, start: Ranks) -> Ranks:
    """The best of the start's enlargements, unless it passes as it is."""
    with suppress(BudgetSpentError):
        (point,) = search.evaluate(start[None])
        if not point.figures[PASSED]:
            search.evaluate(starts.enlargements(start))
    assert search.best
    return search.best.design


def _continue_from_parents(search: LocalSearch, starts: Starts, proposal: Proposal) -> None:
    """Trials side by side gain on different levels, so first cross the parent with the others."""
    parent, *others = map(starts.encoded.design_of, proposal.parents)
    with suppress(BudgetSpentError):
        search.evaluate(parent[None])
        assert search.best
        for other in others:
            search.evaluate(starts.crossovers(search.best.design, other))
        params = proposal.params
        descend_after(
            search, starts.perturbed(search.best.design, params["start"], params["place"])
        )
        hop_and_iterate(search, starts, params["heat"])


def _start_of(starts: Starts, params: Params) -> Ranks:
    if params["start"] == "fresh":
        return starts.fresh(params)
    return starts.written() if params["start"] == "written" else starts.largest()


def run_trial(context: SearchContext, proposal: Proposal) -> Outcome:
    rng = np.random.default_rng([context.seed, proposal.number])
    starts = context.starts

    def search_of(
        starts: Starts, rounds: float, deadline: float = proposal.deadline
    ) -> LocalSearch:
        budget = max(rounds * neighbourhood_size(starts.encoded), MIN_EVALUATIONS)
        # A design that passes with no route may not pass on the study's own.
        on_gain = context.show_if_passing if starts.encoded.model is context.model else None
        clock = context.clock(deadline)
        return LocalSearch(starts.encoded, context.weights, rng, budget, clock, on_gain)

    if proposal.params["start"] in PERTURBATIONS:
        search = search_of(starts, context.effort * PERTURBED_ROUNDS)
        _continue_from_parents(search, starts, proposal)
    elif no_route := context.without_pushover:
        third_of_the_time = (2 * time.time() + proposal.deadline) / 3
        warm_up = search_of(no_route, RESTART_ROUNDS, third_of_the_time)
        _restart(warm_up, no_route, _start_of(no_route, proposal.params))
        assert warm_up.best
        start = starts.encoded.design_of(no_route.encoded.choices(warm_up.best.design).tolist())
        search = search_of(starts, WARM_START_ROUNDS)
        _restart(search, starts, _enlarged_if_failing(search, starts, start))
    else:
        search = search_of(starts, context.effort * RESTART_ROUNDS)
        _restart(search, starts, _start_of(starts, proposal.params))
    return outcome_of(search)
