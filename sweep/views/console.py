"""The two streams. Results go to standard output; progress and errors go to standard error."""

import math
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress

from rich import progress as bars
from rich.console import Console

from sweep.common.progress import Advance, listening
from sweep.common.translation import say

LOG_WIDTH = 160  #: of output that goes to a file or a pipe
LOG_INTERVAL = 10.0  #: seconds between lines of progress there


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """rich would exit 1, which means that the design fails."""
        raise BrokenPipeError


def console(*, stderr: bool = False) -> Console:
    """It reads no markup, so that names from a study stay text."""
    made = _Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not made.is_terminal:
        made.width = max(made.width, LOG_WIDTH)
    return made


class _StandardError:
    def __init__(self) -> None:
        self._bar: bars.Progress | None = None  #: the one that a terminal is showing
        self._best_logged = -math.inf

    def show_best(self, figure: str, value: float) -> None:
        """Beside the bar. A log gets the first at once, and then occasional lines."""
        from sweep.words.terms import quantity_text

        text = say("best so far {amount}", amount=quantity_text(figure, value))
        if bar := self._bar:
            bar.update(bar.task_ids[0], best=text)
        elif time.monotonic() > self._best_logged + LOG_INTERVAL:
            self._best_logged = time.monotonic()
            self.tell(f"  {text}")

    def tell(self, message: str) -> None:
        """A message that cannot be written is dropped."""
        with suppress(OSError):
            console(stderr=True).print(message, soft_wrap=True)

    @contextmanager
    def progress(self, title: str, total: float | None) -> Iterator[Advance]:
        """A progress bar; yields the function that advances it. A log gets occasional lines."""
        errors = console(stderr=True)
        bar = bars.Progress(
            bars.TextColumn("{task.description}", markup=False),
            bars.BarColumn(),
            bars.TaskProgressColumn(),
            bars.TimeElapsedColumn(),
            bars.TimeRemainingColumn(),
            bars.TextColumn("{task.fields[best]}", markup=False),
            console=errors,
            transient=True,
            redirect_stdout=False,
            disable=not errors.is_terminal,
        )
        task = bar.add_task(title, total=total, best="")
        logged = time.monotonic()

        def advance(amount: float) -> None:
            nonlocal logged
            bar.advance(task, amount)
            if bar.disable and total and time.monotonic() > logged + LOG_INTERVAL:
                logged = time.monotonic()
                self.tell(f"  {bar.tasks[0].percentage:.0f} %")

        if bar.disable:
            self.tell(title)
            yield advance
        else:
            outer, self._bar = self._bar, bar
            try:
                with bar:
                    yield advance
            finally:
                self._bar = outer


def show_progress() -> AbstractContextManager[None]:
    """Inside this block, progress bars and remarks are shown on standard error."""
    return listening(_StandardError())
