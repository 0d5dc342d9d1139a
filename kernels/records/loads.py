"""Loads, and the fixed geometry that carries them to girders and nodes."""

from __future__ import annotations

from kernels.runtime.lanes import Cell, Lanes, lanes, parts, record


@record
class Load:
    """An intensity: N/mm², N/mm or N, as the geometry that it multiplies requires."""

    dead: Lanes = lanes()  # input, or the self weight of a member
    slab_live: float = 0.0
    frame_live: float = 0.0
    seismic_live: float = 0.0
    snow: float = 0.0
    reducible: bool = False
    shaken: bool = False  #: it lies on a cantilever that takes the vertical seismic coefficient
    bears_down: bool = True  #: or else walls of its own carry it, and it is seismic weight only
    has_inertia: bool = True  #: or else its seismic weight is counted elsewhere
    # Totals under the loading in hand:
    slab: Lanes = lanes()  #: for slabs, small beams and cantilevers
    frame: Lanes = lanes()  #: for girders, columns and footings
    seismic: Lanes = lanes()


@record
class Share:
    """`load × amount × each factor`: a part of a node's weight, or of a moment on it."""

    load: Load
    amount: float
    factors: list[Cell]
    part: int = 0


@record
class OffsetShare:
    """A share whose centre lies away from its node."""

    share: Share
    offset: list[float]


@record
class SpanLoad:
    """What one load puts on one segment of a girder, for unit intensity."""

    load: Load
    factors: list[Cell]
    w: float  #: at the segment's start
    slope: float
    point: float  #: at the segment's start


@record
class Segment:
    """A stretch of a girder along which its load is linear."""

    start: float
    length: float
    loads: list[SpanLoad] = parts()
    # Just past the start, with the girder simply supported:
    w: Lanes = lanes()
    slope: Lanes = lanes()
    shear: Lanes = lanes()
    moment: Lanes = lanes()


@record
class Option:
    """One value of a small beam's count. `active` is 1 in the variants that have it, else 0."""

    count: float
    chosen: Cell
    active: Lanes = lanes()
