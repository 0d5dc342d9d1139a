"""Chooses the width, the thickness and the bars of combined footings, strips and rafts."""

from kernels.checks.subsoil import flexibility, water_under
from kernels.checks.verdict import member_limit
from kernels.constants import END, GRAVITY, LONG, START, TERMS, TINY, WAYS, X, Y
from kernels.foundations import grillage as ground
from kernels.foundations import plate_strength as strength
from kernels.records.foundations import IN_NO_CELL, GroundGirder, Patch, Substructure
from kernels.records.frame import Frame
from kernels.records.sections import FootingSection
from kernels.records.subsoil import COMBINED, RAFT, STRIP
from kernels.rules import footings, soil
from kernels.rules.shear import concrete_shear
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    all_lanes,
    any_lane,
    broadcast,
    copy_where,
    lane_not,
    larger,
    no_lanes,
    smaller,
    where,
)
from kernels.sizing.choice import whole
from kernels.sizing.footings import SIDE_STEP, THICKEST, THICKNESS_STEP

FAR = 1e6  #: more than any length
THINNEST, NARROWEST, WIDEST = 250.0, 600.0, 8000.0
MAX_GROWTH = 0.25  #: of a width, in one round
ROUNDS = 24
STANDARD_SETTLEMENTS = tuple(soil.SETTLEMENTS[kind][0] for kind in ("combined", "strip"))


@clause
def _rounded(length: Lanes) -> Lanes:
    return SIDE_STEP * whole(length / SIDE_STEP)


@clause
def _survey_girder(frame: Frame, member: GroundGirder, patch: Patch) -> None:
    plate, girder = patch.plate, member.girder
    plate.stem = smaller(plate.stem, girder.section.b)
    plate.widest = larger(plate.widest, girder.detail.width)
    soffit = larger(girder.detail.D, frame.settings.footing_depth + plate.ground)
    plate.underside = larger(plate.underside, soffit)
    for end in (START, END):
        for column in girder.nodes[end].column:
            side = column.section.side
            plate.widest = larger(plate.widest, larger(side[X], side[Y]))
            if len(patch.overhangs[end]):
                plate.column[end] = smaller(plate.column[end], smaller(side[X], side[Y]))


@clause
def _survey(substructure: Substructure) -> None:
    """The sizes of what stands on each plate, and its long-term load."""
    frame = substructure.frame
    for section in frame.plate_sections:
        plate = section.plate[0]
        plate.stem = plate.column[START] = plate.column[END] = FAR
        plate.widest = plate.underside = plate.load = plate.resultant = 0.0
    for grillage in substructure.grillages:
        for member in grillage.girders:
            for patch in member.patches:
                _survey_girder(frame, member, patch)
        for node in grillage.nodes:
            plate = node.foot.bed[0].section.plate[0]
            N = substructure.analyses[0].feet[node.foot.index].N[GRAVITY]
            plate.load += N
            plate.resultant += N * node.station
    for section in frame.plate_sections:
        section.plate[0].resultant /= section.plate[0].load + TINY


@clause
def _set_overhangs(section: FootingSection) -> None:
    """A combined footing is centred on its long-term load, and covers its columns."""
    plate = section.plate[0]
    if plate.kind == COMBINED and not plate.ends_given:
        centre = smaller(larger(plate.resultant, 0.0), plate.span)
        half = larger(centre, plate.span - centre) + 0.5 * plate.widest + SIDE_STEP
        half = larger(half, 0.5 * section.side + 0.25 * plate.span)
        plate.overhang[START] = _rounded(half - centre)
        plate.overhang[END] = _rounded(half + centre - plate.span)


@clause
def _lay_strip(member: GroundGirder, patch: Patch) -> None:
    """Where two strips cross, each counts a part of the ground under both."""
    width, length = patch.section.side, member.girder.length
    step = length / len(member.loads)
    first, last = broadcast(0.0), broadcast(length)
    for other in patch.crossing[START]:
        first = larger(first, patch.shared[START] * other.side)
    for other in patch.crossing[END]:
        last = smaller(last, length - patch.shared[END] * other.side)
    for point in patch.points:
        if point.cell != IN_NO_CELL:
            covered = smaller(last, (point.cell + 1) * step) - larger(first, point.cell * step)
            point.area = width * larger(covered, 0.0)
    for end in (START, END):
        points, overhang = patch.overhangs[end], patch.plate.overhang[end]
        cells = len(points) - 1  # the last point is the tip
        for index, point in enumerate(points):
            reach = overhang * min((index + 0.5) / cells, 1.0)
            point.shape[2 * end + 1] = reach if end == END else -reach
            point.area = width * overhang * ((index < cells) / cells)


@routine
def _lay(substructure: Substructure) -> None:
    """Each plate's area, weight and springs, at the size in hand."""
    frame, subsoil = substructure.frame, substructure.subsoil
    for section in frame.plate_sections:
        plate = section.plate[0]
        _set_overhangs(section)
        plate.area = 0.0
        depth = strength.depth_of(section)
        plate.water = water_under(frame, depth)
        plate.weight = section.concrete.weight * section.t
        if plate.backfilled:
            fill = footings.overburden(smaller(depth, plate.underside))
            plate.weight = larger(plate.weight, fill)
        B, L = strength.plan_of(section)
        if len(subsoil.layers):
            plate.k = 1 / flexibility(subsoil, B, L, depth)
        else:
            plate.k = frame.settings.bearing * (1 / soil.SETTLEMENT_AT_BEARING)
    for grillage in substructure.grillages:
        for member in grillage.girders:
            for patch in member.patches:
                if patch.plate.kind != RAFT:
                    _lay_strip(member, patch)
                for point in patch.points:
                    patch.plate.area += point.area


@clause
def _is_open(section: FootingSection) -> bool:
    """Whether its width is left to design."""
    return section.plate[0].kind != RAFT and not section.side_given


@routine
def _overload(substructure: Substructure, section: FootingSection, w: Lanes, term: int) -> Lanes:
    """A net pressure over what bearing, and the standard value of settlement, leave for it."""
    frame, plate = substructure.frame, section.plate[0]
    allowed = member_limit(frame) * strength.plate_bearing(frame, section, term) - plate.weight
    if term == LONG and len(substructure.subsoil.layers):
        standard = STANDARD_SETTLEMENTS[STRIP if plate.kind == STRIP else COMBINED]
        allowed = smaller(allowed, plate.k * standard)
    return w / larger(allowed, 1e-9)


@routine
def _start_sizes(substructure: Substructure) -> None:
    """The least, and then as wide as the mean long-term pressure needs."""
    frame = substructure.frame
    for section in frame.plate_sections:
        if not section.t_given:
            section.t = max(THINNEST, frame.practice.footing_t)
        if _is_open(section):
            section.side = _rounded(larger(section.plate[0].widest + 2 * SIDE_STEP, NARROWEST))
    growing = all_lanes()
    while any_lane(growing):
        _lay(substructure)
        growing = no_lanes()
        for section in frame.plate_sections:
            if _is_open(section):
                mean = section.plate[0].load / section.plate[0].area
                growing |= _widen(section, _overload(substructure, section, mean, LONG))


@clause
def _widen(section: FootingSection, overload: Lanes) -> Mask:
    """By half of what it lacks, since the ground's pressure shifts as it grows."""
    growing = (overload > 1) & (section.side < WIDEST)
    added = _rounded(section.side * smaller(0.5 * (overload - 1), MAX_GROWTH))
    section.side += where(growing, larger(added, SIDE_STEP), 0.0)
    return growing


@routine
def _choose_bars(substructure: Substructure, section: FootingSection, way: int) -> Mask:
    """The lightest that hold, or else the heaviest. Returns where they hold."""
    limit, plate = member_limit(substructure.frame), section.plate[0]
    acting = strength.unit_actions(section, way)
    searching = all_lanes()
    for bars in substructure.catalogue:
        copy_where(bars, plate.bars[way], searching)
        holds = bars.bar.area >= strength.min_steel(section) * bars.pitch
        for term in range(TERMS):
            w = strength.net_pressure(section, term)
            moment, by_bond = strength.bar_capacities(section, bars, term)
            holds &= w * acting.moment <= limit * moment
            if plate.kind != RAFT:
                holds &= w * acting.shear <= limit * by_bond
        searching &= lane_not(holds)
        if not any_lane(searching):
            break
    return lane_not(searching)


@routine
def _thicken(substructure: Substructure, section: FootingSection) -> Mask:
    """Until it needs no shear bars, and its bars are enough. Returns where it grew."""
    limit, grew = member_limit(substructure.frame), no_lanes()
    while True:
        holds = all_lanes()
        for term in range(TERMS):
            fs = limit * section.concrete.fs[term]
            QA = concrete_shear(1.0, strength.effective_depth(section), fs)
            for way in range(WAYS):
                shear = strength.unit_actions(section, way).shear
                holds &= strength.net_pressure(section, term) * shear <= QA
            for end in range(2 if section.plate[0].kind == COMBINED else 0):
                load, capacity = strength.punching(section, end, term)
                holds &= load <= limit * capacity
        for way in range(0 if section.bars_given else WAYS):
            holds &= _choose_bars(substructure, section, way)
        growing = lane_not(holds) & (section.t < THICKEST) & (not section.t_given)
        if not any_lane(growing):
            return grew
        section.t += where(growing, THICKNESS_STEP, 0.0)
        grew |= growing


@routine
def _find_pressures(substructure: Substructure) -> None:
    _lay(substructure)
    for section in substructure.frame.plate_sections:
        plate = section.plate[0]
        plate.lifted.value = 0.0
        for peak in plate.contact:
            peak.value = 0.0
    for grillage in substructure.grillages:
        ground.prepare(grillage)
        for own in substructure.analyses:
            for index in range(own.combinations):
                ground.solve(grillage, own, index)


@clause
def _widen_all(substructure: Substructure) -> Mask:
    frame, grew = substructure.frame, no_lanes()
    for section in frame.plate_sections:
        if _is_open(section):
            overload = section.plate[0].lifted.value / (member_limit(frame) * soil.MAX_LIFTED)
            for term in range(TERMS):
                w = strength.net_pressure(section, term)
                overload = larger(overload, _overload(substructure, section, w, term))
            grew |= _widen(section, overload)
    return grew


@stage
def choose_plates(substructure: Substructure) -> None:
    """Widths first, then thicknesses. The pressures are always those of the last sizes."""
    _survey(substructure)
    _start_sizes(substructure)
    for turn in range(ROUNDS + 1):
        _find_pressures(substructure)
        if turn == ROUNDS:
            break
        widened = _widen_all(substructure)
        changed = widened
        for section in substructure.frame.plate_sections:
            t = section.t
            changed |= _thicken(substructure, section)
            section.t = where(widened, t, section.t)
        if not any_lane(changed):
            break
