"""The bearing walls of a wall-type building (壁式). N and mm."""

from __future__ import annotations

from typing import TYPE_CHECKING

from kernels.constants import AXES, CASES, ENDS, TERMS
from kernels.records.checks import Check
from kernels.records.geometry import Plane
from kernels.records.materials import Bar
from kernels.records.members import Wall
from kernels.records.sections import BeamSection, WallSection
from kernels.runtime.lanes import Cell, Lanes, lanes, many, new, record

if TYPE_CHECKING:
    from kernels.records.frame import Storey


@record
class PierForces:
    """Under one analysis. A moment is positive where the pier's end is in tension."""

    case: float
    long_term: bool
    lateral_cases: int  #: none or two
    factor: Cell  #: on the lateral cases, for design
    N: list[Lanes] = lanes(CASES)  #: by case
    Q: list[Lanes] = lanes(CASES)
    M: list[list[Lanes]] = lanes(CASES, ENDS)  #: at the slab's top and at the girder's soffit
    mean_shear: list[Lanes] = lanes(CASES)  #: its share of the storey's shear by area


@record
class Pier:
    """A bearing wall (耐力壁) in one storey, from one opening or end to the next."""

    section: WallSection
    panels: list[Wall]  #: from its start
    offsets: list[float]  #: of each panel's centre, from its own
    plane: Plane
    length: float
    reach: float  #: its length, with that of walls of other marks that run on from it
    opening_height: float  #: of the taller opening beside it; the storey's, if it has none
    at: float
    forces: list[PierForces] = many()  #: by analysis
    h0: Lanes = lanes()  #: `opening_height`, as far as the girder


@record
class EndBars:
    """The vertical bars at each end of a bearing wall (端部曲げ補強筋)."""

    count: Lanes = lanes()
    bar: Bar = new(Bar)


@record
class BearingWalls:
    """A group of bearing walls."""

    section: WallSection
    piers: list[Pier]
    t0: float
    slenderness: float
    min_ps: float
    min_end_steel: float
    end_bars: EndBars
    ends_given: bool
    asked_end_steel: Lanes = lanes()  #: the area that route 3 asks of end bars left to design
    shear: list[Check] = new(Check, TERMS)  #: by term
    bending: list[Check] = new(Check, TERMS)
    thickness: Check = new(Check)
    min_steel: Check = new(Check)
    end_steel: Check = new(Check)
    end_fit: Check = new(Check)


@record
class WallStorey:
    storey: Storey
    piers: list[Pier]
    floor_area: float  #: m², with half of the balconies over it
    L0: float
    t0: float
    #: The wall length, by axis: as it is measured, and where the notice asks for it.
    measured: list[Check] = new(Check, AXES)
    length: list[Check] = new(Check, AXES)
    height: Check = new(Check)


@record
class WallGirders:
    """A group of girders. The analysis has them in pieces, cut at the ends of the walls."""

    section: BeamSection
    spans: float  #: as the study has them
    splices: float
    shortest: float  #: of the stretches with no wall along them


@record
class WallType:
    groups: list[BearingWalls]
    others: list[WallSection]  #: the groups that have no bearing wall
    storeys: list[WallStorey]
    girders: list[WallGirders]
    end_bars: list[EndBars]  #: to choose from, lightest first
    storey_count: float  #: above the ground
    eaves: float
    storeys_check: Check = new(Check)
    eaves_check: Check = new(Check)
