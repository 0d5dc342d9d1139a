"""An optimisation's state and its phases: trials, final descent, side searches and proof."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kernels.constants import FIGURES, MAX_RATIO, PASSED, VIOLATION
from kernels.runtime.runner import Choices
from sweep.checks.results import Table
from sweep.common.faults import optional
from sweep.common.progress import progress
from sweep.common.translation import say
from sweep.runs.search_record import Alternative, RangeEnd, SearchRecord, Stop, TrialRow
from sweep.search import premiums, proof
from sweep.search.final_descent import final_descent, single_changes
from sweep.search.lower_bound import lower_bound
from sweep.search.range_ends import end_of, wider_space
from sweep.search.run_writer import RunWriter
from sweep.search.sampler import FinishedTrial, Sampler
from sweep.search.side_searches import (
    SIDE_ROUNDS,
    SideSearch,
    Variation,
    alternative,
    run_side_search,
    variations,
)
from sweep.search.starts import RESTARTS
from sweep.search.trials import Outcome, SearchContext, counts_of, neighbourhood_size, run_trial
from sweep.space.fronts import Counts, Variants
from sweep.space.variants import Space
from sweep.space.workers import Workers

TRIALS_PER_ROUND = 4  #: trials that are proposed together, whatever the number of workers
PATIENCE = 8  #: trials without a gain, after which a search has converged
MIN_GAIN = 2e-4  #: the least that counts as one, as a share of the objective
MAX_EVALUATIONS = 60_000  #: after which a search with no limit of its own stops
SIDE_SHARE = 0.35  #: the most of a time limit that the side searches take
TYPICAL_SIDE_SEARCHES = 20
PREMIUM_SHARE = 0.5  #: the most of their time that goes to pricing practice and the ranges


class SearchOptions(NamedTuple):
    """What the user asked for."""

    trials: int | None
    seconds: float | None
    proof: bool
    fronts: bool


class Optimization:
    """`phases.run_phases` calls its phases in order. Each stores what it finds in `run`."""

    def __init__(
        self, space: Space, context: SearchContext, run: RunWriter, options: SearchOptions
    ) -> None:
        self.space = space
        self.context = context
        self.run = run
        self.options = options
        earlier = [FinishedTrial(*trial) for mark in run.marks for trial in mark]
        self.sampler = Sampler(context.seed, earlier)
        self.began = time.time() - (earlier[-1].seconds if earlier else 0.0)
        self.deadline = self.began + (options.seconds or math.inf)
        self.counts = Counts().plus(*(trial.counts for trial in earlier))
        self.stopped: Stop = "converged"
        self.proved = False
        self._local_optimum: bytes | None = None  #: the choice that no single step improves
        self._side_results: list[tuple[Variation, Variants]] = []
        self._findings: list[premiums.Finding] = []
        self._max_evaluations = MAX_EVALUATIONS * context.effort
        self._stored: set[bytes] = set()

    @property
    def best(self) -> Variants:
        return self.run.tally.best.take(slice(1))

    @property
    def best_objective(self) -> float:
        return float(self.best.figures[:, self.context.objective].min(initial=math.inf))

    def _store(self, rows: Variants, counts: Counts | None = None, mark: object = None) -> None:
        """`counts` is of all that were evaluated, if the rows are only some of them."""
        self.counts = self.counts.plus(counts or counts_of(self.context.model, rows.figures))
        places = {choice.tobytes(): place for place, choice in enumerate(rows.choices)}
        fresh = [place for key, place in places.items() if key not in self._stored]
        self.run.append(*rows.take(np.array(fresh, np.intp)), mark=mark)
        self._stored.update(places)

    def _converged(self) -> bool:
        merits = [trial.merit for trial in self.sampler.finished]
        return len(merits) > PATIENCE and min(merits[:-PATIENCE]) - min(merits) < MIN_GAIN

    def _trials_end(self, workers: int) -> float:
        """When the trials must stop, to leave time for what follows."""
        seconds = self.options.seconds
        done = len(self.sampler.finished)
        if seconds is None:
            return math.inf
        share = SIDE_SHARE if self.options.fronts or self.space.building.study.scenario else 0.0
        needed = math.inf
        if done:  # half as much again, as a side search also builds a model of its own
            each = 1.5 * (time.time() - self.began) * min(workers, done) / self.counts.evaluated
            size = neighbourhood_size(self.context.starts.encoded)
            needed = each * SIDE_ROUNDS * size * math.ceil(TYPICAL_SIDE_SEARCHES / workers)
        return self.deadline - min(share * seconds, needed) - 0.03 * seconds

    def _reason_to_stop(self, end: float) -> Stop | None:
        options = self.options
        done = len(self.sampler.finished)
        if self.context.stop.is_set():
            return "interrupted"
        if any(trial.cut_short for trial in self.sampler.finished):
            return "time"
        if options.trials is not None and done >= options.trials:
            return "trials"
        if done and time.time() > end:
            return "time"
        if options.trials is not None or not done:
            return None
        if options.proof and proof.can_prove(self.context, self.best_objective):
            return "converged"
        spent = self._converged() or self.counts.evaluated >= self._max_evaluations
        return "converged" if spent and options.seconds is None else None

    def _round_size(self, workers: int) -> int:
        """Only a search that the clock stops may depend on the number of workers."""
        options = self.options
        done = len(self.sampler.finished)
        if options.trials is not None:
            return min(max(TRIALS_PER_ROUND, done // 4), options.trials - done)
        return TRIALS_PER_ROUND if options.seconds is None else workers

    def _finished(self, params: dict[str, object], outcome: Outcome) -> FinishedTrial:
        figures = outcome.rows.figures[0].tolist()
        passed = figures[PASSED] == 1
        return FinishedTrial(
            params=params,
            choice=outcome.rows.choices[0].tolist(),
            merit=outcome.merit,
            passed=passed,
            objective=figures[self.context.objective],
            excess=min(figures[MAX_RATIO] - 1, 0.0) if passed else figures[VIOLATION],
            passing=outcome.counts.passing,
            rejected=outcome.counts.rejected,
            cut_short=outcome.cut_short,
            seconds=time.time() - self.began,
        )

    def _done_share(self) -> float:
        options = self.options
        shares = [len(self.sampler.finished) / (options.trials or math.inf)]
        shares.append((time.time() - self.began) / (options.seconds or math.inf))
        return min(max(shares) or self.counts.evaluated / self._max_evaluations, 1.0)

    def _run_round(self, workers: Workers[SearchContext], end: float) -> None:
        proposals = self.sampler.ask(self._round_size(workers.count), end)
        rows = Variants.none(len(self.space.variables))
        results = []
        for proposal, outcome in zip(proposals, workers.map(run_trial, proposals), strict=True):
            rows = rows.joined(outcome.rows)
            self.context.show_if_passing(outcome.rows.figures[0])
            results.append(self._finished(proposal.params, outcome))
        counts = Counts().plus(*(trial.counts for trial in results))
        if self.context.stop.is_set():  # with no mark, the round is made again on resuming
            self._store(rows, counts)
        else:
            self._store(rows, counts, results)
            self.sampler.tell(results)

    def run_trials(self, workers: Workers[SearchContext]) -> None:
        with progress(say("Searching"), 1.0) as advance:
            shown = 0.0
            while True:
                end = self._trials_end(workers.count)
                if reason := self._reason_to_stop(end):
                    break
                self._run_round(workers, end)
                done = self._done_share()
                advance(done - shown)
                shown = done
        self.stopped = reason

    def prove(self, workers: Workers[SearchContext]) -> None:
        context = self.context
        if context.halted(self.deadline) or not proof.can_prove(context, self.best_objective):
            return
        chunks = list(proof.chunks(context, self.best_objective, self.deadline))
        with progress(say("Proving that no variant is better"), len(chunks)) as advance:
            complete = True
            for result in workers.map(proof.search_chunk, chunks):
                if result.counts.evaluated:
                    self._store(result.rows, result.counts)
                complete &= result.complete
                advance(1)
        self.proved = complete
        self.stopped = "proved" if complete else "time"

    def take_if_better(self, choices: Choices) -> None:
        """Of variants found outside the trials, store the best that passes, if it is a gain."""
        objective = self.context.objective
        rows = Variants(choices, self.context.model.evaluate(choices))
        leader = rows.passing().ranked(objective).take(slice(1))
        if (leader.figures[:, objective] < self.best_objective).any():
            self._store(leader)

    def seek_passing_variant(self) -> None:
        """Where nothing passes, the search for advice may yet find a variant that does; and so may
        the steps from the nearest that the dashboard would show.
        """
        if self.run.tally.passing or self.context.stop.is_set():
            return
        advice = self.run.advice
        nearest = self.run.tally.nearest.choices[0]
        tries = list(single_changes(self.space.variables, nearest))
        if advice.relaxed and not advice.changes:
            tries.append(np.array(self.space.choice_of(advice.relaxed.values)))
        self.take_if_better(np.array([nearest, *tries], np.int16))

    def final_descent(self) -> None:
        """It may run a tenth over the time limit, as it is what makes the answer trustworthy."""
        best = self.best
        context = self.context
        if len(best.choices) and best.choices.tobytes() != self._local_optimum:
            deadline = self.deadline + 0.1 * (self.options.seconds or 0.0)
            rows, converged = final_descent(
                context.model, best, context.objective, lambda: context.halted(deadline)
            )
            self._store(rows)
            self._local_optimum = self.best.choices.tobytes() if converged else None

    def price_practice_and_ranges(self, workers: Workers[SearchContext]) -> None:
        context = self.context
        best = self.best
        if not (self.options.fronts and len(best.choices)) or context.halted(self.deadline):
            return
        seconds = PREMIUM_SHARE * (self.deadline - time.time())
        deadline = time.time() + seconds
        tasks = [
            premiums.Task(q, best, seconds * workers.count * premiums.TIME_SHARES[q.kind], deadline)
            for q in premiums.questions(context, best)
        ]
        if not tasks:
            return
        with progress(say("Pricing office practice and the ranges"), len(tasks)) as advance:
            for finding in workers.map(premiums.answer, tasks):
                if finding and not context.stop.is_set():
                    self._findings.append(finding)
                    if finding.control.figures[0, context.objective] < self.best_objective:
                        self._store(finding.control)
                advance(1)

    def run_side_searches(self, workers: Workers[SearchContext]) -> None:
        context = self.context
        best = self.best
        if not len(best.choices) or context.halted(self.deadline):
            return
        if not (wanted := variations(context, best, self.options.fronts)):
            return
        seconds = (self.deadline - time.time()) / math.ceil(len(wanted) / workers.count)
        side_searches = [
            SideSearch(number, variation, best, seconds, self.deadline)
            for number, variation in enumerate(wanted)
        ]
        with progress(say("Pricing the limits and the trade-offs"), len(side_searches)) as advance:
            results = workers.map(run_side_search, side_searches)
            for variation, found in zip(wanted, results, strict=True):
                if found is not None and not context.stop.is_set():
                    self._side_results.append((variation, found))
                    self._store(Variants(found.choices, context.model.evaluate(found.choices)))
                advance(1)

    def _alternatives(self, kind: str) -> Iterator[Alternative]:
        """Loosening a limit cannot cost: the design for a tighter one would still pass."""
        for place, (variation, _) in enumerate(self._side_results):
            if variation.kind == kind:
                tighter = [
                    rows
                    for other, rows in self._side_results[place:]
                    if other is variation or kind == other.kind == "tighter"
                    if other.what == variation.what
                ]
                found = min(tighter, key=lambda rows: rows.figures[0, self.context.objective])
                extra = float(found.figures[0, self.context.objective]) - self.best_objective
                if kind != "tighter" and extra > 0:
                    found = self.best
                    extra = 0.0
                yield alternative(self.space, variation, found, extra)

    def _trial_rows(self) -> Iterator[TrialRow]:
        evaluated = 0
        best = None
        for number, trial in enumerate(self.sampler.finished):
            reached = trial.objective if trial.passed else None
            evaluated += trial.counts.evaluated
            if reached is not None:
                best = reached if best is None else min(best, reached)
            yield TrialRow(number, trial.params["start"], evaluated, trial.seconds, reached, best)

    def _with_range_ends(self, record: SearchRecord) -> SearchRecord:
        variables = self.space.variables
        values = self.space.values(self.best.choices[0].tolist())
        at_bounds = tuple(v.label for v in variables if end_of(v.what, v.values, values[v.label]))
        wider = wider_space(self.context.model, values)
        if wider is None:
            return replace(record, at_bounds=at_bounds)
        saving = None
        beyond = {}
        for finding in self._findings:
            if finding.question.kind == "wider":
                saving = premiums.saving(self.best_objective, finding.reached)
                beyond = finding.values if saving else values
        labels = (variables[index].label for index in wider.opened)
        ends = Table(RangeEnd(label, values[label], beyond.get(label)) for label in labels)
        return replace(record, at_bounds=at_bounds, range_ends=ends, wider_saving=saving)

    def record(self) -> SearchRecord:
        context = self.context
        complete = (t for t in self.sampler.finished if not t.cut_short)
        restarts = (t.objective for t in complete if t.passed and t.params["start"] in RESTARTS)
        bound = getattr(lower_bound(context.starts.encoded), FIGURES[context.objective])
        record = SearchRecord(
            stopped="interrupted" if context.stop.is_set() else self.stopped,
            seconds=time.time() - self.began,
            locally_optimal=self.best.choices.tobytes() == self._local_optimum,
            lower_bound=self.best_objective if self.proved and len(self.best.choices) else bound,
            restarts=tuple(sorted(restarts)),
            trials=Table(self._trial_rows()),
            limit_prices=Table(self._alternatives("looser")),
            trade_offs=Table(self._alternatives("tighter")),
            robust_premium=next((abs(row.extra) for row in self._alternatives("plain")), None),
            practice_premium=premiums.practice_premium(self._findings, self.best_objective),
            rule_prices=premiums.rule_prices(
                self._findings, self.best_objective, context.objective
            ),
        )
        if len(self.best.choices):
            with optional("the ends of the ranges"):
                record = self._with_range_ends(record)
        return record
