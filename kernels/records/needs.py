"""What the search reads of a design's steel."""

from __future__ import annotations

from kernels.records.frame import Frame
from kernels.runtime.lanes import Lanes, lanes, new, record


@record
class Need:
    steps: Lanes = lanes()  #: bars, or sizes of hoops, before rounding up
    mass: Lanes = lanes()  #: kg for one step more, in the whole group


@record
class BeamNeeds:
    bars: list[list[Need]] = new(Need, 2, 3)  #: by face and zone


@record
class ColumnNeeds:
    bars: Need = new(Need)  #: the sum of the two counts
    hoops: list[Need] = new(Need, 2)  #: by axis


@record
class Needs:
    frame: Frame
    beams: list[BeamNeeds]  #: by group
    columns: list[ColumnNeeds]
