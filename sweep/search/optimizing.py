"""Finds the best passing design of a study. docs/search.md explains how."""

import math
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import numpy as np

from kernels.cache import CodeCache
from kernels.constants import FIGURES
from kernels.jit import COMPILED
from kernels.runner import Choices
from kernels.search.combining import combine
from sweep.checking import method_for, require_study
from sweep.errors import Problem, StudyError
from sweep.faults import optional
from sweep.lowering.model import Model
from sweep.model.study import Method, Study
from sweep.runs.writing import start_run
from sweep.search.campaign import Allowance, Campaign
from sweep.search.descent import Walker
from sweep.search.engine import start_workers
from sweep.search.proving import bounding, can_bound
from sweep.search.results import Objective, RunResult, figure_of
from sweep.search.space import space_of
from sweep.search.trials import Quest
from sweep.views.console import tell
from sweep.views.wording import say

OPTUNA_FILE = "optuna.db"
LEAST_ADVICE_SECONDS = 30.0  #: for the search beyond the bounds, however short the time limit


def _check_limits(time: float | None, trials: int | None, seed: int) -> None:
    problems = []
    if time is not None and not 0 < time < math.inf:
        problems.append(Problem((), f"{time} s is no time limit", "Give a time above 0 seconds"))
    if trials is not None and trials < 1:
        problems.append(Problem((), f"{trials} trials are too few", "Give trials of 1 or more"))
    if seed < 0:
        problems.append(Problem((), f"the seed {seed} is negative", "Give a seed of 0 or more"))
    if problems:
        raise StudyError(problems)


@contextmanager
def _stopping_gently(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl-C asks the trials for what they have; a second one does not wait."""
    usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    catching = usual and threading.current_thread() is threading.main_thread()

    def ask(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    if catching:
        signal.signal(signal.SIGINT, ask)
    try:
        yield
    except BaseException as error:
        stop.set()  # or threads would work on for nobody
        if not isinstance(error, KeyboardInterrupt):
            raise
    finally:
        if catching:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _compile(quest: Quest) -> Choices:
    """By one small search, so that it is done before the clock and the workers start.

    Returns the best that it found, which is no worse than the sizes as written.
    """
    if COMPILED and not CodeCache(combine).is_filled:
        tell(say("Compiling the search for this processor (once; a few seconds)"))
    landscape = quest.starts.landscape
    walker = Walker(landscape, quest.weights, np.random.default_rng(0), 1000)
    walker.descend(quest.starts.written(), np.arange(len(landscape.units.kind)) == 0, rounds=1)
    if can_bound(quest):
        bounding(quest.model).compile()
    assert walker.best
    return landscape.choices(walker.best.design[None])


def _attempt(part: str, step: Callable[..., None], *arguments: object) -> None:
    """A full disk or a lost cluster still ends the run, which the same command resumes."""
    with optional(part, stopping=(StudyError,)):
        step(*arguments)


def _conduct(campaign: Campaign, written: Choices, jobs: int | None, scheduler: str | None) -> None:
    quest = campaign.quest
    with _stopping_gently(quest.stop), start_workers(quest, jobs, scheduler) as workers:
        campaign.run_trials(workers)
        campaign.take_if_better(written)
        _attempt("the last single steps", campaign.polish)
        found = campaign.run.tally.passing
        _attempt("a search under a changed limit", campaign.look_beside, workers)
        if campaign.allowance.proof:
            _attempt("the proof", campaign.prove, workers)
        if not found:  # the proof or the search for advice may find what the trials did not
            _attempt("the search beyond the bounds", campaign.rescue)
            _attempt("the last single steps", campaign.polish)
            _attempt("a search under a changed limit", campaign.look_beside, workers)
        _attempt("the last single steps", campaign.polish)  # of a better design, if one was met


def optimize(
    study: Study,
    *,
    time: float | None = None,
    trials: int | None = None,
    method: Method | None = None,
    objective: Objective = "cost",
    seed: int = 0,
    proof: bool = True,
    fronts: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    out: str | os.PathLike[str] | None = None,
) -> RunResult:
    """Search the study's space for `time` seconds, for `trials` trials, or until it converges.

    The answer passes under both methods, unless `method` or the study names one. It is proved
    where that is affordable, unless `proof` is off; `fronts` also searches the trade-offs and
    prices the limits. `out` names a run folder, in which an unfinished run goes on. Ctrl-C returns
    the best so far. Without `time`, the result does not depend on `jobs` or `scheduler`.
    """
    require_study(study)
    _check_limits(time, trials, seed)
    figure, space = figure_of(objective), space_of(study)
    model = Model(space.building, method_for(study, method, "both"), space.variables)
    options = {"seed": seed, "time": time, "trials": trials, "proof": proof, "fronts": fronts}
    with start_run("optimize", study, space, model, objective, out, options) as run:
        if run.finished:
            return run.finished
        if time:
            run.advice_seconds = max(time, LEAST_ADVICE_SECONDS)
        scale = getattr(run.baseline.quantities, figure)
        quest = Quest(model, FIGURES.index(figure), scale if 0 < scale < math.inf else 1.0, seed)
        written = _compile(quest)
        campaign = Campaign(space, quest, run, Allowance(trials, time, proof, fronts))
        _conduct(campaign, written, jobs, scheduler)
        if not run.tally.count:
            raise KeyboardInterrupt
        record = None
        with optional("the record of the search"):
            record = campaign.record()
        result = run.finish(
            interrupted=quest.stop.is_set(),
            proved_optimal=campaign.proved,
            counts=campaign.counts,
            search=record,
        )
        if run.folder:
            with suppress(KeyboardInterrupt), optional("the database of trials"):
                campaign.proposer.store(run.folder / OPTUNA_FILE)
        return result
