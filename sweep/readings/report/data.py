"""Everything that the calculation report prints, as one record."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sweep.checks.results import CheckResult, SectionRow
from sweep.checks.tables import Tables
from sweep.model.building import Building
from sweep.model.plane import is_square
from sweep.model.study import Study
from sweep.readings.centres import StoreyPlan, storey_plans
from sweep.readings.cuts import Detailing, detailing_of
from sweep.readings.frames import PlaneFrame, plane_frames
from sweep.readings.geometry import Geometry, Member, geometry_of, girder_offsets, small_beams
from sweep.readings.piles import pile_caps
from sweep.readings.report import loads, materials
from sweep.readings.report.attachments import AttachmentWeight, attachment_weights
from sweep.readings.report.checks import WorkedCheck, worked_checks
from sweep.readings.report.distribution import Distribution, moment_distribution
from sweep.readings.report.dvalues import DValues, dvalues
from sweep.readings.report.forces import (
    GravityForces,
    LateralForces,
    gravity_forces,
    lateral_forces,
)
from sweep.readings.report.members import Place, storey_name
from sweep.readings.report.stiffness import StiffnessRatios, stiffness_ratios
from sweep.workings.replay import Replay


class StoreyHeight(NamedTuple):
    """Means over a storey's columns."""

    storey: str
    level: int
    floor_to_floor_mm: float
    structural_mm: float


@dataclass(frozen=True)
class ReportData:
    result: CheckResult
    study: Study
    building: Building
    levels: list[str]
    methods: list[str]  #: "hand", "frame" or both; the loads are those of the first
    heights: list[StoreyHeight]
    frames: list[PlaneFrame]
    geometry: Geometry
    beams: list[Member]  #: the small beams of bays
    pile_caps: list[Member]
    girder_offsets: dict[int, list[float]]
    storey_plans: list[StoreyPlan]
    is_skew: bool  #: some girder is not square to the grid
    beyond_hand: list[str]  #: why the hand method cannot represent the building

    concretes: list[materials.ConcreteRow]
    steels: list[materials.SteelRow]

    floor_loads: list[loads.FloorLoad]
    self_weights: list[loads.SelfWeight]
    wall_weights: list[tuple[Place, float]]
    attachment_weights: list[AttachmentWeight]
    girder_loads: list[loads.GirderLoad]
    small_beams: list[loads.SpanLoad]
    axial_forces: list[loads.AxialForce]
    seismic: loads.SeismicForces
    wind_shears: dict[str, list[float]]

    stiffness: StiffnessRatios
    distribution: Distribution | None  #: None, like the D-values, without the hand method
    dvalues: DValues | None
    gravity: dict[str, GravityForces]  #: by method
    lateral: dict[str, LateralForces]

    sections: list[tuple[SectionRow, Detailing]]
    checks: list[WorkedCheck]


def _heights(reading: Replay) -> Iterator[StoreyHeight]:
    for storey in reading.frame.storeys:
        heights = storey.floor_height + storey.rise, storey.height + storey.rise
        yield StoreyHeight(storey_name(reading, storey), storey.level, *heights)


def report_data(result: CheckResult) -> ReportData:
    reading = Replay(result)
    building = reading.building
    tables = Tables(reading.solution)
    standard = tables.standard
    frames = list(plane_frames(building))
    by_hand = "hand" in reading.methods
    return ReportData(
        result=result,
        study=reading.study,
        building=building,
        levels=list(reading.levels),
        methods=reading.methods,
        heights=list(_heights(reading)),
        frames=frames,
        geometry=geometry_of(building),
        beams=list(small_beams(building, {})),
        pile_caps=list(pile_caps(reading.solution)),
        girder_offsets=girder_offsets(reading.solution),
        storey_plans=list(storey_plans(tables)),
        is_skew=not all(
            is_square(building.direction(r), building.bearing) for r in building.girders
        ),
        beyond_hand=reading.model.beyond_hand,
        concretes=list(materials.concretes(reading)),
        steels=list(materials.steels(reading)),
        floor_loads=list(loads.floor_loads(reading)),
        self_weights=list(loads.self_weights(reading)),
        wall_weights=list(loads.wall_weights(reading)),
        attachment_weights=list(attachment_weights(reading)),
        girder_loads=list(loads.girder_loads(reading)),
        small_beams=list(loads.small_beam_spans(reading)),
        axial_forces=list(loads.axial_forces(reading)),
        seismic=loads.seismic_forces(reading),
        wind_shears=loads.wind_shears(reading),
        stiffness=stiffness_ratios(reading, standard),
        distribution=moment_distribution(reading, frames) if by_hand else None,
        dvalues=dvalues(reading, standard) if by_hand else None,
        gravity={method: gravity_forces(reading, method, frames) for method in reading.methods},
        lateral={method: lateral_forces(reading, method, frames) for method in reading.methods},
        sections=[(row, detailing_of(reading.solution, row)) for row in result.sections],
        checks=list(worked_checks(reading)),
    )
