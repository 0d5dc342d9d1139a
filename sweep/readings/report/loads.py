"""The loads on floors and members, and the seismic and wind forces on storeys."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from kernels.constants import BASEMENT, END, GRAVITY, NORMAL, START, WIND, X
from kernels.records.frame import Block
from kernels.rules.loads import design_vibration_factor
from sweep.checks.tables import KN, KNM
from sweep.model.building import Placed
from sweep.model.check_kinds import UNIT_SCALES
from sweep.model.entries import Floor
from sweep.readings.report.members import Place, columns, girders, place_of, storey_name
from sweep.workings.replay import Replay, State, is_built
from sweep.workings.small_beams import small_beam_loads

_KN_M2 = UNIT_SCALES["kN/m2"]
_MIN_POINT_LOAD = 0.05  #: kN; a smaller step in the shear is not listed


class FloorLoad(NamedTuple):
    """In kN/m². A list is for slabs, for frames and for earthquakes."""

    level: str
    name: str
    t_mm: float
    self_weight: float
    finish: float
    live: list[float]
    total: list[float]
    snow: float


class SelfWeight(NamedTuple):
    """Of a girder below its slab, or of a column, with added concrete and finishes."""

    place: Place
    sides_mm: list[float]  #: a round column has only its diameter
    slab_mm: float | None  #: None for a column
    w_kN_m: float


class GirderLoad(NamedTuple):
    place: Place
    distributed: list[tuple[float, float]]  #: x in mm and w in kN/m, with straight lines between
    points: list[tuple[float, float]]  #: x in mm and P in kN


class SpanLoad(NamedTuple):
    """C, M0 and Q0. There is a C for each end, and for a girder a Q0 too."""

    place: Place
    length_mm: float
    C_kNm: list[float]
    M0_kNm: float
    Q0_kN: list[float]


class AxialForce(NamedTuple):
    place: Place
    parts_kN: list[float]  #: floors, small beams, girders X and Y, columns, walls, other loads
    total_kN: float  #: at the column's head
    N_kN: float


class SeismicStorey(NamedTuple):
    name: str
    block: int
    W_kN: float
    sum_W_kN: float
    alpha: float  #: NaN, like Ai, for a penthouse or a basement
    Ai: float
    Ci: float
    Q_kN: float
    centre_mm: list[float]


class SeismicBlock(NamedTuple):
    """Storeys that are joined above the ground."""

    Z: float
    C0: float
    H_m: float
    T: float
    Tc: float
    Rt: float


class SeismicForces(NamedTuple):
    blocks: list[SeismicBlock]
    storeys: list[SeismicStorey]  #: from the bottom up


def in_kN(forces: Iterable[float]) -> list[float]:
    return [force * KN for force in forces]


def in_kNm(moments: Iterable[float]) -> list[float]:
    return [moment * KNM for moment in moments]


def floor_loads(reading: Replay) -> Iterator[FloorLoad]:
    building = reading.building
    floors: list[Placed[Floor]] = [bay.slab for bay in building.bays if bay.slab]
    floors += [cantilever_slab.placed for cantilever_slab in building.cantilever_slabs.values()]
    for placed in sorted(dict.fromkeys(floors), key=lambda placed: -placed.level):
        detail = reading.solution.view(reading.model.groups.slab_detail(placed))
        for load in detail.loads:
            live_loads = load.slab_live, load.frame_live, load.seismic_live
            yield FloorLoad(
                level=reading.levels[placed.level],
                name=placed.group.name,
                t_mm=detail.thickness,
                self_weight=(load.dead - detail.finish) * _KN_M2,
                finish=detail.finish * _KN_M2,
                live=[live * _KN_M2 for live in live_loads],
                total=[(load.dead + live) * _KN_M2 for live in live_loads],
                snow=load.snow * _KN_M2,
            )


def self_weights(reading: Replay) -> Iterator[SelfWeight]:
    state = reading.long()
    for place, girder in girders(reading, state):
        sides = [girder.detail.width, girder.detail.depth]
        yield SelfWeight(place, sides, girder.beam.slab, girder.beam.self_weight.dead)
    for place, column in columns(reading, state):
        sides = [column.detail.outer[X]] if column.section.round else list(column.detail.outer)
        yield SelfWeight(place, sides, None, column.detail.self_weight.dead)


def wall_weights(reading: Replay) -> Iterator[tuple[Place, float]]:
    """In kN."""
    for run, record in reading.skeleton.walls.items():
        place = place_of(reading.building, reading.building.walls, run)
        yield place, reading.solution.view(record).self_weight.dead * KN
    infills = {run: infill.placed for run, infill in reading.building.infills.items()}
    for run, record in reading.skeleton.infills.items():
        place = place_of(reading.building, infills, run)
        yield place, reading.solution.view(record).self_weight.dead * KN


def girder_loads(reading: Replay) -> Iterator[GirderLoad]:
    for place, girder in girders(reading, reading.long()):
        load = GirderLoad(place, [], [])
        shear = girder.beam.Q0[START]
        for segment in girder.beam.segments:
            start, length, w, slope = segment.start, segment.length, segment.w, segment.slope
            load.distributed.extend([(start, w), (start + length, w + slope * length)])
            if (P := KN * (shear - segment.shear)) > _MIN_POINT_LOAD:
                load.points.append((start, P))
            shear = segment.shear - length * (w + 0.5 * slope * length)
        yield load


def girder_spans(reading: Replay, state: State) -> Iterator[SpanLoad]:
    for place, girder in girders(reading, state):
        forces = girder.forces[state.index]
        yield SpanLoad(
            place,
            girder.length,
            C_kNm=in_kNm(forces.C),
            M0_kNm=forces.M0 * KNM,
            Q0_kN=in_kN(forces.Q0),
        )


def small_beam_spans(reading: Replay) -> Iterator[SpanLoad]:
    """From the top down."""
    model = reading.model
    state = reading.long()
    groups = {id(section): group for group, section in model.groups.sections.items()}
    for index, record in reversed(list(enumerate(model.frame.spans))):
        span = state.view(record)
        if is_built(span) and not span.root:
            group = groups[id(record.section)]
            at = model.ledger.places[int(span.at)]
            place = Place(reading.levels[group.level], at, group.name)
            loads = small_beam_loads(reading, state, index)
            yield SpanLoad(place, span.length, in_kNm(loads.C), loads.M0 * KNM, [loads.Q0 * KN])


def axial_forces(reading: Replay) -> Iterator[AxialForce]:
    state = reading.long()
    for place, column in columns(reading, state):
        head = column.nodes[END]
        N = column.forces[state.index].N[GRAVITY]
        yield AxialForce(place, in_kN(head.parts), head.weight * KN, N * KN)


def _weight_shares(block: Block) -> Iterator[tuple[int, float]]:
    """Each storey's index and α: the block's weight above its level, over that above ground."""
    storeys = [storey for level in block.levels for storey in level]
    above_ground = sum(each.floor.weight for each in storeys if each.kind != BASEMENT)
    for storey in storeys:
        carried = sum(each.floor.weight for each in storeys if each.level >= storey.level)
        yield storey.index, carried / above_ground if storey.kind == NORMAL else math.nan


def _lowest_storey(block: Block) -> int:
    return min(storey.index for level in block.levels for storey in level)


def seismic_forces(reading: Replay) -> SeismicForces:
    state = reading.seismic()
    settings = state.frame.settings
    blocks, rows = [], {}
    for number, block in enumerate(sorted(state.frame.blocks, key=_lowest_storey)):
        Tc = settings.corner_period
        Rt = design_vibration_factor(block.period, block.height, Tc)
        Z, C0 = settings.zone_factor, settings.base_shear
        blocks.append(SeismicBlock(Z, C0, 1e-3 * block.height, block.period, Tc, Rt))
        for index, alpha in _weight_shares(block):
            storey, load = state.frame.storeys[index], state.analysis.loading.storeys[index]
            rows[index] = SeismicStorey(
                name=storey_name(reading, storey),
                block=number,
                W_kN=storey.floor.weight * KN,
                sum_W_kN=load.weight * KN,
                alpha=alpha,
                Ai=load.Ai if storey.kind == NORMAL else math.nan,
                Ci=load.shear[X] / load.weight,
                Q_kN=load.shear[X] * KN,
                centre_mm=list(load.centre),
            )
    return SeismicForces(blocks, [rows[index] for index in sorted(rows)])


def wind_shears(reading: Replay) -> dict[str, list[float]]:
    """By storey and axis, in kN. Empty where the study has no wind."""
    analysis = next((a for a in reading.written() if a.loading.lateral == WIND), None)
    if analysis is None:
        return {}
    loads = reading.solution.view(analysis).loading.storeys
    storeys = reading.frame.storeys
    return {storey_name(reading, each): in_kN(loads[each.index].shear) for each in storeys}
