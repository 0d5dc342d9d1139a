"""Checks and envelopes, and the only ways in which they are written."""

from __future__ import annotations

from kernels.constants import FAILED
from kernels.runtime.jit import clause
from kernels.runtime.lanes import Cell, Lanes, lanes, record, smaller, where


@record
class Check:
    """The worst case of one check in one group."""

    ratio: Lanes = lanes()
    demand: Lanes = lanes()
    capacity: Lanes = lanes()
    tag: Lanes = lanes()


@record
class Peak:
    """The largest of a demand over members and cases, never below zero, and where it is."""

    value: Lanes = lanes()
    tag: Lanes = lanes()


@record
class Bound:
    """A buildability rule between two sizes: `size <= limit + margin`."""

    check: Check
    size: Cell
    limit: Cell
    margin: float
    tag: float


@clause
def ratio_of(demand: Lanes, capacity: Lanes) -> Lanes:
    """Demand over capacity. No capacity, or a NaN in either, gives FAILED."""
    return where(capacity > 0, smaller(demand / capacity, FAILED), FAILED)


@clause
def keep_worse(check: Check, ratio: Lanes, demand: Lanes, capacity: Lanes, tag: Lanes) -> None:
    worse = ratio > check.ratio
    check.ratio = where(worse, ratio, check.ratio)
    check.demand = where(worse, demand, check.demand)
    check.capacity = where(worse, capacity, check.capacity)
    check.tag = where(worse, tag, check.tag)


@clause
def record_ratio(check: Check, demand: Lanes, capacity: Lanes, tag: Lanes) -> None:
    keep_worse(check, ratio_of(demand, capacity), demand, capacity, tag)


@clause
def record_ratio_where(
    applies: bool, check: Check, demand: Lanes, capacity: Lanes, tag: Lanes
) -> None:
    ratio = where(applies, ratio_of(demand, capacity), check.ratio)
    keep_worse(check, ratio, demand, capacity, tag)


@clause
def raise_peak(peak: Peak, value: Lanes, tag: Lanes) -> None:
    higher = value > peak.value
    peak.value = where(higher, value, peak.value)
    peak.tag = where(higher, tag, peak.tag)
