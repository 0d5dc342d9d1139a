"""The arrays that the search kernels share.

A design is one rank for each variable: the place of its value among those allowed, smallest
first. A unit is one or two variables that move together, such as a girder's width and depth.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ranks = NDArray[np.int16]
Indices = NDArray[np.int64]
Numbers = NDArray[np.float64]
#: By slot: how far checks are over their limit, where below 0 is margin; then each need of steel.
#: They are whole multiples of 1/ONE, whose sums vectorise and are the same on every processor.
Responses = NDArray[np.int32]
Flags = NDArray[np.bool_]

NONE = -1
BITS = 13
ONE = 1 << BITS


class Orderings(NamedTuple):
    """Buildability rules, each of the form `small`'s size <= `large`'s size + a margin."""

    small: Indices  #: by rule: a variable
    large: Indices
    least: Ranks  #: by rule and rank of `small`: the lowest rank that `large` may have
    most: Ranks  #: by rule and rank of `large`: the highest rank that `small` may have
    starts: Indices  #: by variable: where its rules begin in `touching`
    touching: Indices


class Units(NamedTuple):
    variables: Indices  #: by unit, two; a single variable is given twice
    kind: Indices  #: by unit; those of one kind, such as all girders, can share a section
    of_variable: Indices
    counts: Indices  #: by variable: how many ranks it has
    values: Numbers  #: by variable and rank


class Sections(NamedTuple):
    """For the cap on distinct sections: the two sizes of each group of girders and columns."""

    variables: Indices  #: by group, two; NONE where the size is fixed
    fixed: Numbers  #: by group, two
    family: Indices
    most: int  #: 0 for no cap


class Options(NamedTuple):
    """What each unit may change to. A unit's first option is what it has now."""

    starts: Indices  #: by unit
    unit: Indices  #: by option
    ranks: Ranks  #: by option, two


class Effects(NamedTuple):
    """What each option, taken alone, was found to change."""

    objective: Numbers  #: by option, as a share of the whole; without the steps of the needs
    responses: Responses  #: by option
    step_costs: Responses  #: by need: what a step adds to the objective, in `cost_unit`s
    cost_unit: float


class ResponseLayout(NamedTuple):
    """Where in an arena the numbers lie from which a design's responses are made."""

    ratio_at: Indices  #: by check
    constraint: Indices  #: by check: the one that it counts towards
    is_rule: Flags  #: by check: its limit is 1, whatever the study's limit on ratios
    is_smooth: Flags  #: by check: it is a constraint by itself, which shows its margin too
    limit_at: int
    constraint_count: int
    needs_at: Indices
