"""Progress and remarks. They go to the logger "sweep", and to a listener if one is set."""

import logging
import math
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Protocol

Advance = Callable[[float], None]

_log = logging.getLogger("sweep")
_log.addHandler(logging.NullHandler())


class Listener(Protocol):
    def tell(self, message: str) -> None: ...

    def show_best(self, figure: str, value: float) -> None: ...

    def progress(self, title: str, total: float | None) -> AbstractContextManager[Advance]: ...


_listener = ContextVar[Listener | None]("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def tell(message: str, level: int = logging.INFO) -> None:
    _log.log(level, message)
    if listener := _listener.get():
        listener.tell(message)


@contextmanager
def progress(title: str, total: float | None) -> Iterator[Advance]:
    """A task of `total` units of work. Yields the function that reports those done."""
    _log.info(title)
    if listener := _listener.get():
        with listener.progress(title, total) as advance:
            yield advance
    else:
        yield lambda _: None


class BestSoFar:
    """Shows the least value of a figure as it falls. Any thread may offer one."""

    def __init__(self, figure: str) -> None:
        self._figure = figure
        self._listener = _listener.get()  # a worker's thread has none of its own
        self._lock = threading.Lock()
        self._least = math.inf

    def offer(self, value: float) -> None:
        with self._lock:
            if value < self._least:
                self._least = value
                _log.debug("best so far: %s = %g", self._figure, value)
                if self._listener is not None:
                    self._listener.show_best(self._figure, value)
