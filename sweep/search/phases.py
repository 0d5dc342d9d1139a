"""The phases of an optimisation in their order, and how Ctrl-C ends them."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from kernels.runtime.cache import CodeCache
from kernels.runtime.jit import COMPILED
from kernels.runtime.runner import Choices
from kernels.search.combination import combine
from sweep.common.errors import StudyError
from sweep.common.faults import optional
from sweep.common.progress import tell
from sweep.common.translation import say
from sweep.search.local_search import Walker
from sweep.search.optimization import Campaign
from sweep.search.proof import bounding, can_bound
from sweep.search.trials import Quest
from sweep.space.workers import start_workers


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


def compile_search(quest: Quest) -> Choices:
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


def run_phases(
    campaign: Campaign, written: Choices, jobs: int | None, scheduler: str | None
) -> None:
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
