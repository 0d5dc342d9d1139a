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
from sweep.search.encoded_space import Landscape
from sweep.search.local_search import SpentError, Walker
from sweep.search.starts import CHANGES, Kick, Starts
from sweep.space.fronts import Counts, Variants

RESTART_ROUNDS, CHANGE_ROUNDS = 24, 36  #: a trial's evaluations, in whole neighbourhoods
SCOUTED_ROUNDS = 5  #: those of a restart from the best design without the pushover
HOPPING = 0.8  #: the share of a trial after which it stops hopping, to try single changes
LEAP = 1.4  #: how far the predictions of a hop err, in usual changes, at a heat of 1
FEWEST = 800  #: evaluations, of any search
SAMPLE = 64  #: of the designs that a trial visits, this many are stored


@dataclass
class Quest:
    """What every task of a run needs."""

    model: Model
    objective: int  #: among the figures
    scale: float  #: the objective's rough size
    seed: int
    #: Ctrl-C. It reaches threads only; a cluster's workers finish the task in hand.
    stop: threading.Event = field(default_factory=threading.Event)

    def __reduce__(self) -> tuple[Any, ...]:
        return Quest, (self.model, self.objective, self.scale, self.seed)

    @cached_property
    def starts(self) -> Starts:
        return Starts(Landscape(self.model))

    def starts_with(self, **settings: Any) -> Starts:
        """The same variables, in the study with these settings changed."""
        building = place_members(with_settings(self.model.building.study, **settings))
        return Starts(Landscape(Model(building, self.model.asked, self.model.variables)))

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


def neighbourhood_size(landscape: Landscape) -> int:
    """Of a design that is at the end of no range."""
    middle = (landscape.counts // 2).astype(np.int16)
    return len(
        list_options(landscape.units, middle, landscape.every, landscape.sections.most > 0).unit
    )


def counts_of(model: Model, figures: Numbers) -> Counts:
    return Counts.of(figures, [label.check for label in model.labels])


def outcome_of(walker: Walker) -> Outcome:
    landscape, best = walker.landscape, walker.best
    assert best
    designs = np.frombuffer(b"".join(walker.seen), np.int16).reshape(len(walker.seen), -1)
    figures = np.array(list(walker.seen.values()))
    buildable = np.flatnonzero(landscape.keep_rules(designs))
    kept = buildable[:: max(len(buildable) // SAMPLE, 1)]
    rows = Variants(
        landscape.choices(np.vstack([best.design, designs[kept]])),
        np.vstack([best.figures, figures[kept]]),
    )
    counts = counts_of(landscape.model, figures)
    return Outcome(rows, best.merit, counts, walker.evaluated < walker.budget)


def _recover(walker: Walker, kick: Kick) -> None:
    design = walker.descend(kick.design, kick.near & ~kick.moved, rounds=2).design
    walker.descend(design, kick.near)


def explore_from(walker: Walker, starts: Starts, start: Ranks) -> None:
    """Descend; then, while evaluations last, unsettle the best design and descend again."""
    landscape, rng = walker.landscape, walker.rng
    with suppress(SpentError):
        walker.descend(start, landscape.every)
        while walker.best:
            if walker.repeats:
                anywhere = landscape.buildable(rng.integers(landscape.counts), rng.random() < 0.5)
                walker.descend(anywhere, landscape.every)
            change = rng.choice(list(CHANGES), p=list(CHANGES.values()))
            _recover(walker, starts.changed(walker.best.design, change, rng.random()))


def _go_on(walker: Walker, starts: Starts, heat: float) -> None:
    walker.hop(LEAP * heat, HOPPING)
    assert walker.best
    explore_from(walker, starts, walker.best.design)


def _restart(walker: Walker, starts: Starts, start: Ranks) -> None:
    with suppress(SpentError):
        walker.descend(start, starts.landscape.every)
        _go_on(walker, starts, 1.0)


def _develop(walker: Walker, starts: Starts, proposal: Proposal) -> None:
    """Trials side by side gain on different levels, so first gather what the others found."""
    parent, *others = map(starts.landscape.design_of, proposal.parents)
    with suppress(SpentError):
        walker.visit(parent[None])
        assert walker.best
        for other in others:
            walker.visit(starts.grafts(walker.best.design, other))
        change, place = proposal.terms["start"], proposal.terms["place"]
        _recover(walker, starts.changed(walker.best.design, change, place))
        _go_on(walker, starts, proposal.terms["heat"])


def _start_of(starts: Starts, terms: dict[str, Any]) -> Ranks:
    if terms["start"] == "fresh":
        return starts.fresh(terms)
    return starts.written() if terms["start"] == "written" else starts.largest()


def run_trial(quest: Quest, proposal: Proposal) -> Outcome:
    rng, starts = np.random.default_rng([quest.seed, proposal.number]), quest.starts

    def walker_of(starts: Starts, rounds: float, deadline: float = proposal.deadline) -> Walker:
        budget = max(rounds * neighbourhood_size(starts.landscape), FEWEST)
        return Walker(starts.landscape, quest.weights, rng, budget, quest.clock(deadline))

    if proposal.terms["start"] in CHANGES:
        _develop(walker := walker_of(starts, quest.effort * CHANGE_ROUNDS), starts, proposal)
    elif rough := quest.without_pushover:
        scout = walker_of(rough, RESTART_ROUNDS, (2 * time.time() + proposal.deadline) / 3)
        _restart(scout, rough, _start_of(rough, proposal.terms))  # in a third of the time at most
        assert scout.best
        start = starts.landscape.design_of(rough.landscape.choices(scout.best.design).tolist())
        _restart(walker := walker_of(starts, SCOUTED_ROUNDS), starts, start)
    else:
        walker = walker_of(starts, quest.effort * RESTART_ROUNDS)
        _restart(walker, starts, _start_of(starts, proposal.terms))
    return outcome_of(walker)
