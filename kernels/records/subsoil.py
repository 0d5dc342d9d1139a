"""The ground, and the slabs of combined footings, strips and rafts. Depths are below the ground."""

from __future__ import annotations

from kernels.constants import ENDS, TERMS, WAYS
from kernels.records.checks import Check, Peak
from kernels.records.materials import Bar
from kernels.runtime.lanes import Cell, Lanes, lanes, many, new, record

COMBINED, STRIP, RAFT = range(3)  # kinds of plate


@record
class SoilLayer:
    top: float
    bottom: float
    unit_weight: float  #: wet
    c: float
    phi: float  #: degrees
    Nc: float
    Ng: float
    Nq: float
    E: float
    friction: float  #: μ


@record
class Subsoil:
    layers: list[SoilLayer]  #: none where `[site] bearing` is all that is known
    water_depth: float
    inclination: Lanes = lanes()  #: θ of the short-term load, in degrees


@record
class SpacedBars:
    bar: Bar = new(Bar)
    pitch: Lanes = lanes()


@record
class RaftPanel:
    spans: list[float]  #: between centre lines
    edges: list[list[Cell]]  #: the widths of its girders, for each span


@record
class BasePlate:
    """The slab (底版) of a group of combined footings, strips or rafts. A strip's or a combined
    footing's short way runs across its girder, and its width is its section's `side`.
    """

    kind: int
    span: float = 0.0  #: between a combined footing's end columns; or else its longest extent
    breadth: float = 0.0  #: of a raft: its area over `span`
    ground: float = 0.0  #: how far its floor lies above the ground
    backfilled: bool = True  #: or else a pit lies over it
    ends_given: bool = False
    panels: list[RaftPanel] = many()
    overhang: list[Lanes] = lanes(ENDS)  #: beyond the centres of a combined footing's end columns
    bars: list[SpacedBars] = new(SpacedBars, WAYS)
    # Of its girders and columns:
    stem: Lanes = lanes()  #: the narrowest girder
    widest: Lanes = lanes()  #: girder or column
    column: list[Lanes] = lanes(ENDS)  #: the least side of the columns at each end
    underside: Lanes = lanes()  #: below its floor
    load: Lanes = lanes()  #: its share of the long-term reactions
    resultant: Lanes = lanes()  #: of those, from a combined footing's first column
    # At the size in hand:
    area: Lanes = lanes()  #: of the whole group
    k: Lanes = lanes()  #: 地盤反力係数
    weight: Lanes = lanes()  #: of it and its backfill, on unit area
    water: Lanes = lanes()  #: the pressure under it
    contact: list[Peak] = new(Peak, TERMS)  #: the soil's largest pressure, by term
    lifted: Peak = new(Peak)  #: the largest share of its base that leaves the ground
    lift_off: Check = new(Check)
    # What it adds to the earthwork of the foundation girders:
    excavation: Lanes = lanes()
    disposal: Lanes = lanes()
    blinding: Lanes = lanes()
