"""An arena: a graph of records packed into one flat array, and Python's window on it.

References are byte offsets from the word that holds them, so a copy of the array is a complete,
independent workspace.
"""

from collections.abc import Iterator
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from kernels.runtime.lanes.layout import Kind, lane_offsets, layout_of, words
from kernels.runtime.lanes.packer import Starts, aligned_zeros, packed_words
from kernels.runtime.lanes.vector import WIDTH, Lanes, Mask

T = TypeVar("T")


class Arena:
    """The packed records. Each worker computes in a copy of its own."""

    def __init__(self, numbers: NDArray[np.float64], starts: Starts | None = None) -> None:
        self.starts = starts or {}
        self.numbers = numbers
        self.integers = self.numbers.view(np.int64)

    def __reduce__(self) -> tuple[Any, tuple[NDArray[np.float64], Starts]]:
        return _copied, (self.numbers, self.starts)

    def copy(self) -> "Arena":
        return _copied(self.numbers, self.starts)

    def words_of(self, kind: type, field: str) -> NDArray[np.intp]:
        """Where this field lies in every record of a kind."""
        _, offset = layout_of(kind.__name__).fields[field]
        return np.array(self.starts[kind.__name__], dtype=np.intp) + offset

    def view(self, packed: T, lane: int | None = None) -> T:
        """A packed record as it now stands. With `lane`, its `Lanes` read as that lane's floats."""
        return cast(T, RecordView(self, type(packed).__name__, offset_of(packed), lane))

    def read(self, kind: Kind, at: int, lane: int | None) -> Any:
        if kind.name == "Lanes":
            if lane is None:
                return self.numbers[at : at + WIDTH].copy().view(cast(Any, Lanes))
            return self.numbers.item(at + lane)
        if kind.name == "float":
            return self.numbers.item(at)
        word = 0 if kind.inline else self.integers.item(at)
        if kind.name in ("int", "bool"):
            return word if kind.name == "int" else bool(word)
        if kind.item:
            length = kind.length if kind.inline else self.integers.item(at + 1)
            return ListView(self, kind.item, at + word // 8, length, lane)
        return RecordView(self, kind.name, at + word // 8, lane)

    def write(self, kind: Kind, at: int, value: Any) -> None:
        if kind.name != "Lanes":
            raise TypeError(f"a packed {kind.name} is fixed; only Lanes can be written")
        self.numbers[at : at + WIDTH] = value


def _copied(numbers: NDArray[np.float64], starts: Starts) -> Arena:
    copy = aligned_zeros(len(numbers))
    copy[:] = numbers
    return Arena(copy, starts)


class RecordView:
    def __init__(self, arena: Arena, kind: str, start: int, lane: int | None) -> None:
        vars(self).update(_arena=arena, _fields=layout_of(kind).fields, _start=start, _lane=lane)

    def __getattr__(self, name: str) -> Any:
        if name not in self._fields:
            raise AttributeError(name)
        kind, offset = self._fields[name]
        return self._arena.read(kind, self._start + offset, self._lane)

    def __setattr__(self, name: str, value: Any) -> None:
        kind, offset = self._fields[name]
        self._arena.write(kind, self._start + offset, value)


class ListView:
    def __init__(self, arena: Arena, kind: Kind, start: int, count: int, lane: int | None) -> None:
        self.arena, self.kind, self.start, self.size, self.lane = arena, kind, start, count, lane

    def _place(self, index: int) -> int:
        if not 0 <= index < self.size:  # compiled code has no negative indices either
            raise IndexError(f"index {index} in a list of {self.size}")
        return self.start + index * words(self.kind)

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: int) -> Any:
        return self.arena.read(self.kind, self._place(index), self.lane)

    def __setitem__(self, index: int, value: Any) -> None:
        self.arena.write(self.kind, self._place(index), value)

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(self.size))


def copy_where(source: Any, target: Any, chosen: Mask) -> None:
    """In the chosen lanes, copy every `Lanes` that lies inside a record to another of its kind."""
    numbers = target._arena.numbers
    for kind, start in target._fields.values():
        for at in lane_offsets(kind, start):
            values = numbers[source._start + at :][:WIDTH]
            np.copyto(numbers[target._start + at :][:WIDTH], values, where=chosen)


def offset_of(packed: Any) -> int:
    """Where a packed record starts, in words."""
    return int(packed._offset)


def pack(*roots: Any) -> Arena:
    """Lay out the records and all that they refer to. A record can be packed only once."""
    return Arena(*packed_words(roots))
