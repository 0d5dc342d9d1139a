"""Lays a graph of records out in one flat array, and notes each record's `_offset` in it."""

import dataclasses
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.runtime.lanes.layout import (
    RECORDS,
    SCALARS,
    FieldOf,
    Kind,
    holds_lanes,
    layout_of,
    words,
)
from kernels.runtime.lanes.vector import WIDTH

Starts = dict[str, list[int]]  #: by the name of a record, where each one starts
CACHE_LINE = 64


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


class _Words:
    """Values, and the places that they go to once the arena's size is known."""

    def __init__(self, code: str) -> None:
        self.places = array("q")
        self.values: array[Any] = array(code)

    def add(self, at: int, value: float) -> None:
        self.places.append(at)
        self.values.append(value)

    def write(self, target: NDArray[Any], repeats: int = 1) -> None:
        places = np.asarray(self.places)
        for repeat in range(repeats):
            target[places + repeat] = self.values


class _Packer:
    def __init__(self) -> None:
        self.size = 0
        self.floats = _Words("d")
        self.integers = _Words("q")
        self.fills = _Words("d")  #: of `Lanes`
        self.reference_places = array("q")
        self.references: list[Any] = []
        self.starts: Starts = defaultdict(list)

    def reserve(self, size: int, aligned: bool) -> int:
        start = self.size + -self.size % WIDTH * aligned
        self.size = start + size
        return start


#: Stores a value at a place. An arena starts as zeros, so those need not be stored.
Store = Callable[[_Packer, int, Any], None]


def _store_lanes(packer: _Packer, at: int, value: float) -> None:
    if value:
        packer.fills.add(at, value)


def _store_float(packer: _Packer, at: int, value: float) -> None:
    packer.floats.add(at, value)


def _store_integer(packer: _Packer, at: int, value: int) -> None:
    if value:
        packer.integers.add(at, int(value))


def _reference_store(name: str) -> Store:
    def store(packer: _Packer, at: int, value: Any) -> None:
        if type(value).__name__ != name and not isinstance(value, FieldOf):
            raise TypeError(f"expected a {name}, not {value!r}")
        packer.reference_places.append(at)
        packer.references.append(value)

    return store


@cache
def _field_stores(name: str) -> list[tuple[str, int, Store, Any]]:
    """Each with its offset, and with its default if that is all zeros."""
    defaults = {field.name: field.default for field in dataclasses.fields(RECORDS[name])}
    stores = []
    for field, (kind, offset) in layout_of(name).fields.items():
        default: Any = defaults[field]
        is_blank = isinstance(default, tuple | float) and kind.name != "float"
        blank = default if is_blank and not np.any(default) else dataclasses.MISSING
        stores.append((field, offset, _store_of(kind), blank))
    return stores


def _record_store(name: str) -> Store:
    def store(packer: _Packer, at: int, value: Any) -> None:
        if type(value).__name__ != name:
            raise TypeError(f"expected a {name}, not {value!r}")
        if hasattr(value, "_offset"):
            raise ValueError(f"a {name} has two owners, or has been packed before")
        value._offset = at
        packer.starts[name].append(at)
        for field, offset, store_field, blank in _field_stores(name):
            if (content := getattr(value, field)) is not blank:
                store_field(packer, at + offset, content)

    return store


def _list_store(kind: Kind, item: Kind) -> Store:
    step = words(item)
    aligned = holds_lanes(item)
    store_item = _store_of(item)

    def store(packer: _Packer, at: int, values: Sequence[Any]) -> None:
        start = at
        count = len(values)
        if not kind.inline:
            start = packer.reserve(count * step, aligned)
            packer.integers.add(at, 8 * (start - at))
            _store_integer(packer, at + 1, count)
        elif count != kind.length:
            raise ValueError(f"a list declared with {kind.length} items has {count}")
        if not count or (store_item is _store_lanes and not any(values)):
            return
        if store_item is _store_integer:
            packer.integers.places.extend(range(start, start + count))
            packer.integers.values.extend(map(int, values))
            return
        for index, value in enumerate(values):
            store_item(packer, start + step * index, value)

    return store


@cache
def _store_of(kind: Kind) -> Store:
    """Chosen once for each kind, as a large building has millions of values."""
    if kind.item:
        return _list_store(kind, kind.item)
    if kind.name in SCALARS:
        return {"Lanes": _store_lanes, "float": _store_float}.get(kind.name, _store_integer)
    return _record_store(kind.name) if kind.inline else _reference_store(kind.name)


def _target(reference: Any, integers: NDArray[np.int64]) -> int:
    if not isinstance(reference, FieldOf):
        return int(reference._offset)
    kind, offset = layout_of(type(reference.owner).__name__).fields[reference.name]
    at: int = reference.owner._offset + offset
    if reference.position is None:
        return at
    return at + (0 if kind.inline else int(integers[at]) // 8) + WIDTH * reference.position


def aligned_zeros(size: int) -> NDArray[np.float64]:
    raw = np.zeros(size + CACHE_LINE // 8)
    skip = -raw.ctypes.data % CACHE_LINE // 8
    return raw[skip : skip + size]


def packed_words(roots: Sequence[Any]) -> tuple[NDArray[np.float64], Starts]:
    packer = _Packer()
    for record in _unowned(roots):
        name = type(record).__name__
        layout = layout_of(name)
        store = _store_of(Kind(name, inline=True))
        store(packer, packer.reserve(layout.size, layout.aligned), record)
    numbers = aligned_zeros(packer.size)
    integers = numbers.view(np.int64)
    packer.floats.write(numbers)
    packer.fills.write(numbers, WIDTH)
    packer.integers.write(integers)
    targets = np.array([_target(reference, integers) for reference in packer.references], np.int64)
    places = np.asarray(packer.reference_places)
    integers[places] = 8 * (targets - places)
    return numbers, packer.starts
