"""The concrete, bars and earthwork of combined footings, strips and rafts.

A plate's underside is flush with its deepest girder, or lies at `footing_depth`. A rib as wide as
the girder fills any gap, and what lies inside the girder counts once.
"""

from kernels.constants import END, START, WAYS
from kernels.quantities.earthwork import below_ground, trench_section
from kernels.records.foundations import GroundGirder, Patch, Substructure
from kernels.records.frame import Frame
from kernels.records.grades import add_mass
from kernels.records.sections import FootingSection
from kernels.records.subsoil import RAFT
from kernels.records.take_off import ADDED_LOT
from kernels.rules.bars import BARS
from kernels.rules.earthwork import BED, BED_MARGIN, margin
from kernels.rules.quantities import MESH_ALLOWANCE
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller

RIB_BAR, RIB_PITCH = BARS["D13"], 200.0  #: U-bars that hang a plate from its girder


@clause
def _add_earthwork(frame: Frame, member: GroundGirder, patch: Patch, area: Lanes) -> None:
    """Beyond the girder's own trench. A raft's panel is dug out whole."""
    plate, girder = patch.plate, member.girder
    depth = below_ground(frame, plate.underside + BED)
    length = girder.length * (0.5 * patch.sides)
    dug, bed = area * depth, area
    if plate.kind != RAFT:
        run = area / patch.section.side
        ends = (len(patch.overhangs[START]) > 0) + (len(patch.overhangs[END]) > 0)
        dug = (patch.section.side + 2 * margin(depth)) * (run + ends * margin(depth)) * depth
        bed += 2 * BED_MARGIN * run
    plate.excavation += dug - length * trench_section(frame, girder.detail.width, girder.detail.D)
    plate.blinding += bed - length * (girder.detail.width + 2 * BED_MARGIN)
    taken = patch.section.t + BED if plate.backfilled else depth
    plate.disposal += (area - length * girder.detail.width) * taken


@clause
def _add_patch(frame: Frame, member: GroundGirder, patch: Patch) -> None:
    section, plate, girder = patch.section, patch.plate, member.girder
    area = broadcast(0.0)
    for point in patch.points:
        area += point.area
    length = girder.beam.clear * (0.5 * patch.sides)
    rib = plate.underside - girder.detail.D - section.t
    take_off = section.take_off
    take_off.volume += area * section.t + girder.detail.width * rib * length
    take_off.formwork += 2 * rib * length
    if plate.kind != RAFT:
        ends = (len(patch.overhangs[START]) > 0) + (len(patch.overhangs[END]) > 0)
        take_off.formwork += (2 * area / section.side + ends * section.side) * section.t
    hanger = 2 * (rib + section.t + 40 * RIB_BAR.db) + girder.detail.width
    hangers = smaller(larger(rib + section.t, 0.0), 1.0) * hanger * length / RIB_PITCH
    take_off.lots[ADDED_LOT].mass += 1e-3 * RIB_BAR.kg_per_m * hangers
    _add_earthwork(frame, member, patch, area)


@clause
def _measure_bars(section: FootingSection) -> None:
    """A raft has the same bars in both faces."""
    plate, lots = section.plate[0], section.take_off.lots
    layers = 2 if plate.kind == RAFT else 1
    for way in range(WAYS):
        bars = plate.bars[way]
        lots[way].db = bars.bar.db
        length = layers * MESH_ALLOWANCE * plate.area / bars.pitch
        lots[way].mass = 1e-3 * length * bars.bar.kg_per_m
        lots[way].premium = add_mass(section.steel, bars.bar.db, lots[way].mass)
    hangers = lots[ADDED_LOT]
    hangers.db = RIB_BAR.db
    hangers.premium = add_mass(section.steel, hangers.db, hangers.mass)


@stage
def measure_plates(substructure: Substructure) -> None:
    """No plate takes anything off the quantities without it, which are a lower bound."""
    frame = substructure.frame
    for section in frame.plate_sections:
        plate, take_off = section.plate[0], section.take_off
        take_off.volume = take_off.formwork = take_off.lots[ADDED_LOT].mass = 0.0
        plate.excavation = plate.disposal = plate.blinding = 0.0
    for grillage in substructure.grillages:
        for member in grillage.girders:
            for patch in member.patches:
                _add_patch(frame, member, patch)
    for section in frame.plate_sections:
        plate, take_off = section.plate[0], section.take_off
        take_off.volume = larger(0.0, take_off.volume)
        take_off.formwork = larger(0.0, take_off.formwork)
        plate.excavation = larger(plate.excavation, 0.0)
        plate.blinding = larger(plate.blinding, 0.0)
        plate.disposal = smaller(larger(plate.disposal, 0.0), plate.excavation)
        _measure_bars(section)
