"""Importing a module enters its rules in the register."""

from tests.practice.rules import (
    beam_bars,
    columns,
    foundations,
    girders,
    members,
    piles,
    route_3,
    slabs,
    walls,
)
from tests.practice.rules.register import RULES

__all__ = [
    "RULES",
    "beam_bars",
    "columns",
    "foundations",
    "girders",
    "members",
    "piles",
    "route_3",
    "slabs",
    "walls",
]
