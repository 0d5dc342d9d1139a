"""One trial: a local search from a proposed start. It runs on any worker, and gives the same."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from kernels.constants import FIGURES
from kernels.search.moves import list_options
from kernels.search.tables import Numbers, Ranks
from sweep.lowering.model import Model
from sweep.model.edits import with_settings
from sweep.model.placement import place_members
from sweep.search.encoded_space import EncodedSpace
from sweep.search.local_search import BudgetSpentError, LocalSearch
from sweep.search.starts import CHANGES, Perturbation, Starts
from sweep.space.fronts import Counts, Variants

RESTART_ROUNDS, CHANGE_ROUNDS = 24, 36  #: a trial's evaluations, in whole neighbourhoods
SCOUTED_ROUNDS = 5  #: those of a restart from the best design without the pushover
HOPPING = 0.8  #: the share of a trial after which it stops hopping, to try single changes
LEAP = 1.4  #: how far the predictions of a hop err, in usual changes, at a heat of 1
MIN_EVALUATIONS = 800  #: evaluations, of any search
SAMPLE = 64  #: of the designs that a trial visits, this many are stored


@dataclass
class SearchContext:
    """What every task of a run needs."""

    model: Model
    objective: int  #: among the figures
    scale: float  #: the objective's rough size
    seed: int
    #: Ctrl-C. It reaches threads only; a cluster's workers finish the task in hand.
    stop: threading.Event = field(default_factory=threading.Event)

    def __reduce__(self) -> tuple[Any, ...]:
        return SearchContext, (self.model, self.objective, self.scale, self.seed)

    @cached_property
    def starts(self) -> Starts:
        return Starts(EncodedSpace(self.model))

    def starts_with(self, **settings: Any) -> Starts:
        """The same variables, in the study with these settings changed."""
        building = place_members(with_settings(self.model.building.study, **settings))
        return Starts(EncodedSpace(Model(building, self.model.asked, self.model.variables)))

    @cached_property
    def without_pushover(self) -> Starts | None:
        """The same space under no route, where restarts get most of the way for far less."""
        model = self.model
        if model.ultimate is None or any(own.what == "analysis.route" for own in model.variables):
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
    terms: dict[str, Any]  #: the optuna trial's parameters
    parents: list[list[int]]  #: the choice that a change starts from, then other good ones
    deadline: float  #: by the wall clock


class Outcome(NamedTuple):
    rows: Variants  #: the best first, then a sample
    merit: float
    counts: Counts
    cut_short: bool  #: by the clock or by Ctrl-C


def neighbourhood_size(encoded: EncodedSpace) -> int:
    """Of a design that is at the end of no range."""
    middle = (encoded.counts // 2).astype(np.int16)
    return len(
        list_options(encoded.units, middle, encoded.all_units, encoded.sections.most > 0).unit
    )


def counts_of(model: Model, figures: Numbers) -> Counts:
    return Counts.of(figures, [label.check for label in model.labels])


def outcome_of(search: LocalSearch) -> Outcome:
    encoded, best = search.encoded, search.best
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
    return Outcome(rows, best.merit, counts, search.evaluated < search.budget)


def _recover(search: LocalSearch, perturbation: Perturbation) -> None:
    design = search.descend(
        perturbation.design, perturbation.near & ~perturbation.moved, rounds=2
    ).design
    search.descend(design, perturbation.near)


def iterated_local_search(search: LocalSearch, starts: Starts, start: Ranks) -> None:
    """Descend; then, while evaluations last, unsettle the best design and descend again."""
    encoded, rng = search.encoded, search.rng
    with suppress(BudgetSpentError):
        search.descend(start, encoded.all_units)
        while search.best:
            if search.repeats:
                anywhere = encoded.buildable(rng.integers(encoded.counts), rng.random() < 0.5)
                search.descend(anywhere, encoded.all_units)
            change = rng.choice(list(CHANGES), p=list(CHANGES.values()))
            _recover(search, starts.changed(search.best.design, change, rng.random()))


def _go_on(search: LocalSearch, starts: Starts, heat: float) -> None:
    search.hop_basins(LEAP * heat, HOPPING)
    assert search.best
    iterated_local_search(search, starts, search.best.design)


def _restart(search: LocalSearch, starts: Starts, start: Ranks) -> None:
    with suppress(BudgetSpentError):
        search.descend(start, starts.encoded.all_units)
        _go_on(search, starts, 1.0)


def _develop(search: LocalSearch, starts: Starts, proposal: Proposal) -> None:
    """Trials side by side gain on different levels, so first gather what the others found."""
    parent, *others = map(starts.encoded.design_of, proposal.parents)
    with suppress(BudgetSpentError):
        search.evaluate(parent[None])
        assert search.best
        for other in others:
            search.evaluate(starts.crossovers(search.best.design, other))
        change, place = proposal.terms["start"], proposal.terms["place"]
        _recover(search, starts.changed(search.best.design, change, place))
        _go_on(search, starts, proposal.terms["heat"])


def _start_of(starts: Starts, terms: dict[str, Any]) -> Ranks:
    if terms["start"] == "fresh":
        return starts.fresh(terms)
    return starts.written() if terms["start"] == "written" else starts.largest()


def run_trial(context: SearchContext, proposal: Proposal) -> Outcome:
    rng, starts = np.random.default_rng([context.seed, proposal.number]), context.starts

    def search_of(
        starts: Starts, rounds: float, deadline: float = proposal.deadline
    ) -> LocalSearch:
        budget = max(rounds * neighbourhood_size(starts.encoded), MIN_EVALUATIONS)
        return LocalSearch(starts.encoded, context.weights, rng, budget, context.clock(deadline))

    if proposal.terms["start"] in CHANGES:
        _develop(search := search_of(starts, context.effort * CHANGE_ROUNDS), starts, proposal)
    elif rough := context.without_pushover:
        scout = search_of(rough, RESTART_ROUNDS, (2 * time.time() + proposal.deadline) / 3)
        _restart(scout, rough, _start_of(rough, proposal.terms))  # in a third of the time at most
        assert scout.best
        start = starts.encoded.design_of(rough.encoded.choices(scout.best.design).tolist())
        _restart(search := search_of(starts, SCOUTED_ROUNDS), starts, start)
    else:
        search = search_of(starts, context.effort * RESTART_ROUNDS)
        _restart(search, starts, _start_of(starts, proposal.terms))
    return outcome_of(search)
