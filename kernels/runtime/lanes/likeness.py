"""Whether two records are alike in every way, so that one can stand for both."""

from collections.abc import Hashable
from typing import Any

from kernels.runtime.lanes.layout import SCALARS, Kind, layout_of


def _key(kind: Kind, value: Any, inside: dict[Any, int]) -> Hashable:
    if kind.item and kind.item.name in SCALARS:
        return tuple(value)
    if kind.item:
        return tuple([_key(kind.item, item, inside) for item in value])
    if kind.name in SCALARS:
        return float(value)
    if not kind.inline:
        reference: Hashable = inside.get(value, value)
        return reference
    inside[value] = len(inside)
    fields = reversed(layout_of(kind.name).fields.items())  # inner records, then references
    return tuple([_key(field, getattr(value, name), inside) for name, (field, _) in fields])


def likeness(record: Any) -> Hashable:
    """Equal for records with equal numbers that refer to the same others. It reads every field,
    so one that is added later counts too.
    """
    return _key(Kind(type(record).__name__, inline=True), record, {})
