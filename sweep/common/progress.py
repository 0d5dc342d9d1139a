"""Progress and remarks. They go to the logger "sweep", and to a listener if one is set."""

import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Protocol

Advance = Callable[[float], None]

_log = logging.getLogger("sweep")
_log.addHandler(logging.NullHandler())


class Listener(Protocol):
    def tell(self, message: str) -> None: ...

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
