"""Lays a graph of records out in one flat array, and notes each record's `_offset` in it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.runtime.lanes.layout import SCALARS, FieldOf, Kind, holds_lanes, layout_of, words
from kernels.runtime.lanes.vector import WIDTH

Starts = dict[str, list[int]]  #: by the name of a record, where each one starts


@cache
def _record_fields(name: str) -> list[tuple[str, int, bool]]:
    """Each field that leads to records: through how many lists, and whether it owns them."""
    found = []
    for field, (kind, _) in layout_of(name).fields.items():
        depth = 0
        while kind.item:
            kind, depth = kind.item, depth + 1
        if kind.name not in SCALARS:
            found.append((field, depth, kind.inline))
    return found


def _unowned(roots: Sequence[Any]) -> Iterator[Any]:
    """Every record that the roots lead to, but those that lie inside another."""
    found, owned = list(dict.fromkeys(roots)), set()
    seen = set(found)
    for owner in found:  # grows as it goes
        for field, depth, owns in _record_fields(type(owner).__name__):
            items = [getattr(owner, field)]
            for _ in range(depth):
                items = [item for inner in items for item in inner]
            if owns:
                owned.update(items)
            for item in items:
                if (item := item.owner if isinstance(item, FieldOf) else item) not in seen:
                    seen.add(item)
                    found.append(item)
    return (record for record in found if record not in owned)


class _Packer:
    def __init__(self) -> None:
        self.size = 0
        self.floats: dict[int, float] = {}
        self.integers: dict[int, int] = {}
        self.fills: dict[int, float] = {}
        self.references: dict[int, Any] = {}
        self.starts: Starts = defaultdict(list)

    def reserve(self, kind: Kind, count: int) -> int:
        start = self.size + -self.size % WIDTH * holds_lanes(kind)
        self.size = start + count * words(kind)
        return start

    def store(self, kind: Kind, at: int, value: Any) -> None:
        if kind.name == "Lanes":
            if value:
                self.fills[at] = value
        elif kind.name == "float":
            self.floats[at] = value
        elif kind.name in ("int", "bool"):
            self.integers[at] = value
        elif kind.item:
            self.store_list(kind, kind.item, at, value)
        elif not (isinstance(value, FieldOf) or type(value).__name__ == kind.name):
            raise TypeError(f"expected a {kind.name}, not {value!r}")
        elif not kind.inline:
            self.references[at] = value
        elif hasattr(value, "_offset"):
            raise ValueError(f"a {kind.name} has two owners, or has been packed before")
        else:
            value._offset = at
            self.starts[kind.name].append(at)
            for name, (field, offset) in layout_of(kind.name).fields.items():
                self.store(field, at + offset, getattr(value, name))

    def store_list(self, kind: Kind, item: Kind, at: int, values: Sequence[Any]) -> None:
        start, step = at, words(item)
        if not kind.inline:
            start = self.reserve(item, len(values))
            self.integers[at], self.integers[at + 1] = 8 * (start - at), len(values)
        elif len(values) != kind.length:
            raise ValueError(f"a list declared with {kind.length} items has {len(values)}")
        for index, value in enumerate(values):
            self.store(item, start + step * index, value)

    def target(self, reference: Any) -> int:
        if not isinstance(reference, FieldOf):
            return int(reference._offset)
        kind, offset = layout_of(type(reference.owner).__name__).fields[reference.name]
        at: int = reference.owner._offset + offset
        if reference.position is None:
            return at
        return at + (0 if kind.inline else self.integers[at] // 8) + WIDTH * reference.position


def packed_words(roots: Sequence[Any]) -> tuple[NDArray[np.float64], Starts]:
    packer = _Packer()
    for record in _unowned(roots):
        kind = Kind(type(record).__name__, inline=True)
        packer.store(kind, packer.reserve(kind, 1), record)
    for at, reference in packer.references.items():
        packer.integers[at] = 8 * (packer.target(reference) - at)
    numbers = np.zeros(packer.size)
    numbers[list(packer.floats)] = list(packer.floats.values())
    numbers.view(np.int64)[list(packer.integers)] = list(packer.integers.values())
    starts = np.array(list(packer.fills), dtype=int)[:, None]
    numbers[starts + np.arange(WIDTH)] = np.array(list(packer.fills.values()))[:, None]
    return numbers, packer.starts
