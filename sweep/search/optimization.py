"""The course of a search: its trials, the proof, the polish, and the searches beside it."""

import math
import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kernels.constants import FIGURES, MAX_RATIO, PASSED, VIOLATION
from kernels.runtime.runner import Choices
from sweep.checks.results import Table
from sweep.common.progress import progress
from sweep.common.translation import say
from sweep.runs.search_record import Alternative, SearchRecord, Stop, TrialRow
from sweep.search import proof as proving
from sweep.search.final_descent import polish, single_changes
from sweep.search.lower_bound import lower_bound
from sweep.search.run_writer import RunWriter
from sweep.search.sampler import Finished, Proposer
from sweep.search.side_searches import (
    ROUNDS,
    Errand,
    Variation,
    alternative,
    search_beside,
    variations,
)
from sweep.search.starts import RESTARTS
from sweep.search.trials import Outcome, Quest, counts_of, neighbourhood_size, run_trial
from sweep.space.fronts import Counts, Variants
from sweep.space.variants import Space
from sweep.space.workers import Workers

ROUND = 4  #: trials that are proposed together, whatever the number of workers
PATIENCE = 8  #: trials without a gain, after which a search has converged
GAIN = 2e-4  #: the least that counts as one, as a share of the objective
MAX_EVALUATIONS = 60_000  #: after which a search with no limit of its own stops
BESIDE = 0.35  #: the most of a time limit that the searches beside the main one take
USUAL_ERRANDS = 16


class Allowance(NamedTuple):
    """What the user asked for."""

    trials: int | None
    seconds: float | None
    proof: bool
    fronts: bool


class Campaign:
    def __init__(self, space: Space, quest: Quest, run: RunWriter, allowance: Allowance) -> None:
        self.space, self.quest, self.run, self.allowance = space, quest, run, allowance
        earlier = [Finished(*trial) for mark in run.marks for trial in mark]
        self.proposer = Proposer(quest.seed, earlier)
        self.began = time.time() - (earlier[-1].seconds if earlier else 0.0)
        self.deadline = self.began + (allowance.seconds or math.inf)
        self.counts = Counts().plus(*(trial.counts for trial in earlier))
        self.stopped: Stop = "converged"
        self.proved = False
        self._polished: bytes | None = None  #: the choice that no single step improves
        self._beside: list[tuple[Variation, Variants]] = []
        self._most_evaluations = MAX_EVALUATIONS * quest.effort
        self._stored: set[bytes] = set()

    @property
    def best(self) -> Variants:
        return self.run.tally.best.take(slice(1))

    @property
    def least(self) -> float:
        return float(self.best.figures[:, self.quest.objective].min(initial=math.inf))

    @property
    def evaluated(self) -> int:
        return self.counts.evaluated

    def _keep(self, rows: Variants, counts: Counts | None = None, mark: object = None) -> None:
        """`counts` is of all that were evaluated, if the rows are only some of them."""
        self.counts = self.counts.plus(counts or counts_of(self.quest.model, rows.figures))
        places = {choice.tobytes(): place for place, choice in enumerate(rows.choices)}
        fresh = [place for key, place in places.items() if key not in self._stored]
        self.run.append(*rows.take(np.array(fresh, np.intp)), mark=mark)
        self._stored.update(places)

    def _converged(self) -> bool:
        merits = [trial.merit for trial in self.proposer.finished]
        return len(merits) > PATIENCE and min(merits[:-PATIENCE]) - min(merits) < GAIN

    def _trials_end(self, workers: int) -> float:
        """When the trials must stop, to leave time for what follows."""
        seconds, done = self.allowance.seconds, len(self.proposer.finished)
        if seconds is None:
            return math.inf
        share = BESIDE if self.allowance.fronts or self.space.building.study.scenario else 0.0
        needed = math.inf
        if done:  # half as much again, as a search beside also builds a model of its own
            each = 1.5 * (time.time() - self.began) * min(workers, done) / self.evaluated
            size = neighbourhood_size(self.quest.starts.landscape)
            needed = each * ROUNDS * size * math.ceil(USUAL_ERRANDS / workers)
        return self.deadline - min(share * seconds, needed) - 0.03 * seconds

    def _reason_to_stop(self, end: float) -> Stop | None:
        allowance, done = self.allowance, len(self.proposer.finished)
        if self.quest.stop.is_set():
            return "interrupted"
        if any(trial.cut_short for trial in self.proposer.finished):
            return "time"
        if allowance.trials is not None and done >= allowance.trials:
            return "trials"
        if done and time.time() > end:
            return "time"
        if allowance.trials is not None or not done:
            return None
        if allowance.proof and proving.can_prove(self.quest, self.least):
            return "converged"
        spent = self._converged() or self.evaluated >= self._most_evaluations
        return "converged" if spent and allowance.seconds is None else None

    def _round_size(self, workers: int) -> int:
        """Only a search that the clock stops may depend on the number of workers."""
        allowance, done = self.allowance, len(self.proposer.finished)
        if allowance.trials is not None:
            return min(max(ROUND, done // 4), allowance.trials - done)
        return ROUND if allowance.seconds is None else workers

    def _finished(self, terms: dict[str, object], outcome: Outcome) -> Finished:
        figures = outcome.rows.figures[0].tolist()
        passed = figures[PASSED] == 1
        return Finished(
            terms=terms,
            choice=outcome.rows.choices[0].tolist(),
            merit=outcome.merit,
            passed=passed,
            objective=figures[self.quest.objective],
            excess=min(figures[MAX_RATIO] - 1, 0.0) if passed else figures[VIOLATION],
            passing=outcome.counts.passing,
            rejected=outcome.counts.rejected,
            cut_short=outcome.cut_short,
            seconds=time.time() - self.began,
        )

    def _done_share(self) -> float:
        allowance = self.allowance
        shares = [len(self.proposer.finished) / (allowance.trials or math.inf)]
        shares.append((time.time() - self.began) / (allowance.seconds or math.inf))
        return min(max(shares) or self.evaluated / self._most_evaluations, 1.0)

    def _run_round(self, workers: Workers[Quest], end: float) -> None:
        proposals = self.proposer.ask(self._round_size(workers.count), end)
        rows, results = Variants.none(len(self.space.variables)), []
        for proposal, outcome in zip(proposals, workers.map(run_trial, proposals), strict=True):
            rows = rows.joined(outcome.rows)
            results.append(self._finished(proposal.terms, outcome))
        counts = Counts().plus(*(own.counts for own in results))
        if self.quest.stop.is_set():  # with no mark, the round is made again on resuming
            self._keep(rows, counts)
        else:
            self._keep(rows, counts, results)
            self.proposer.tell(results)

    def run_trials(self, workers: Workers[Quest]) -> None:
        with progress(say("Searching"), 1.0) as advance:
            shown = 0.0
            while not (reason := self._reason_to_stop(end := self._trials_end(workers.count))):
                self._run_round(workers, end)
                before, shown = shown, self._done_share()
                advance(shown - before)
        self.stopped = reason

    def prove(self, workers: Workers[Quest]) -> None:
        quest = self.quest
        if quest.halted(self.deadline) or not proving.can_prove(quest, self.least):
            return
        stretches = list(proving.stretches(quest, self.least, self.deadline))
        with progress(say("Proving that no variant is better"), len(stretches)) as advance:
            whole = True
            for sifted in workers.map(proving.sift, stretches):
                if sifted.counts.evaluated:
                    self._keep(sifted.rows, sifted.counts)
                whole &= sifted.whole
                advance(1)
        self.proved, self.stopped = whole, "proved" if whole else "time"

    def take_if_better(self, choices: Choices) -> None:
        """Of variants that were come upon outside the trials, the best that passes."""
        rows = Variants(choices, self.quest.model.evaluate(choices))
        objective = rows.figures[:, self.quest.objective]
        better = np.flatnonzero((rows.figures[:, PASSED] == 1) & (objective < self.least))
        if len(better):
            self._keep(rows.take(better).ranked(self.quest.objective).take(slice(1)))

    def rescue(self) -> None:
        """Where nothing passes, the search for advice may yet find a variant that does; and so may
        the steps from the nearest that the dashboard would show.
        """
        if self.run.tally.passing or self.quest.stop.is_set():
            return
        advice, nearest = self.run.advice, self.run.tally.nearest.choices[0]
        tries = list(single_changes(self.space.variables, nearest))
        if advice.relaxed and not advice.changes:
            tries.append(np.array(self.space.choice_of(advice.relaxed.values)))
        self.take_if_better(np.array([nearest, *tries], np.int16))

    def polish(self) -> None:
        """It may run a tenth over the time limit, as it is what makes the answer trustworthy."""
        best, quest = self.best, self.quest
        if len(best.choices) and best.choices.tobytes() != self._polished:
            deadline = self.deadline + 0.1 * (self.allowance.seconds or 0.0)
            rows, settled = polish(
                quest.model, best, quest.objective, lambda: quest.halted(deadline)
            )
            self._keep(rows)
            self._polished = self.best.choices.tobytes() if settled else None

    def look_beside(self, workers: Workers[Quest]) -> None:
        quest, best = self.quest, self.best
        if not len(best.choices) or quest.halted(self.deadline):
            return
        if not (wanted := variations(quest, best, self.allowance.fronts)):
            return
        seconds = (self.deadline - time.time()) / math.ceil(len(wanted) / workers.count)
        errands = [Errand(k, own, best, seconds, self.deadline) for k, own in enumerate(wanted)]
        with progress(say("Pricing the limits and the trade-offs"), len(errands)) as advance:
            for variation, found in zip(wanted, workers.map(search_beside, errands), strict=True):
                if found is not None and not quest.stop.is_set():
                    self._beside.append((variation, found))
                    self._keep(Variants(found.choices, quest.model.evaluate(found.choices)))
                advance(1)

    def _alternatives(self, kind: str) -> Iterator[Alternative]:
        """Loosening a limit cannot cost: the design for a tighter one would still pass."""
        for place, (variation, _) in enumerate(self._beside):
            if variation.kind == kind:
                tighter = [
                    rows
                    for other, rows in self._beside[place:]
                    if other is variation or kind == other.kind == "tighter"
                    if other.what == variation.what
                ]
                found = min(tighter, key=lambda rows: rows.figures[0, self.quest.objective])
                extra = float(found.figures[0, self.quest.objective]) - self.least
                if kind != "tighter" and extra > 0:
                    found, extra = self.best, 0.0
                yield alternative(self.space, variation, found, extra)

    def _trial_rows(self) -> Iterator[TrialRow]:
        evaluated, best = 0, None
        for number, trial in enumerate(self.proposer.finished):
            reached = trial.objective if trial.passed else None
            evaluated += trial.counts.evaluated
            best = min((own for own in (best, reached) if own is not None), default=None)
            yield TrialRow(number, trial.terms["start"], evaluated, trial.seconds, reached, best)

    def record(self) -> SearchRecord:
        quest, whole = self.quest, (t for t in self.proposer.finished if not t.cut_short)
        restarts = (t.objective for t in whole if t.passed and t.terms["start"] in RESTARTS)
        bound = getattr(lower_bound(quest.starts.landscape), FIGURES[quest.objective])
        return SearchRecord(
            stopped="interrupted" if quest.stop.is_set() else self.stopped,
            seconds=time.time() - self.began,
            locally_optimal=self.best.choices.tobytes() == self._polished,
            lower_bound=self.least if self.proved and len(self.best.choices) else bound,
            restarts=tuple(sorted(restarts)),
            trials=Table(self._trial_rows()),
            limit_prices=Table(self._alternatives("looser")),
            trade_offs=Table(self._alternatives("tighter")),
            robust_premium=next((abs(own.extra) for own in self._alternatives("plain")), None),
        )
