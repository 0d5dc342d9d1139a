"""Stairs, lift shafts and parapets: plates that the frame carries, and that are no part of it."""

from __future__ import annotations

from kernels.records.geometry import Plane
from kernels.records.loads import Load
from kernels.records.sections import SlabSection
from kernels.runtime.lanes import Lanes, lanes, many, record


@record
class StairSlab:
    """What a stair's slab is designed as. Loads are for unit area in plan."""

    span: float  #: in plan
    is_cantilever: bool
    secant: float  #: of a flight's slope
    riser: float
    finish: float
    live: float  #: for slabs
    seismic_live: float
    handrail: float  #: at a cantilever's tip, N/mm
    w: Lanes = lanes()  #: on a flight


@record
class UprightSlab:
    """A parapet, as a cantilever from its foot."""

    height: float
    finish: float  #: N/mm²
    wind: float  #: the velocity pressure, N/mm²


@record
class ShaftWall:
    """One side of a lift shaft. It counts in Rs and Re, as a wall off the frames does."""

    plane: Plane
    area: float  #: in plan


@record
class Attachment:
    """One storey of a stair or a shaft; or unit length of a parapet, and `count` its length."""

    section: SlabSection
    loads: list[Load]  #: each is its whole weight
    area: float  #: of concrete as thick as the section
    volume: float  #: of other concrete: steps, or the wall that carries them
    formwork: float
    added_weight: float  #: finishes and handrails
    at: float  #: its place in plan, for results
    count: float = 1.0
    stair: list[StairSlab] = many()
    upright: list[UprightSlab] = many()
