"""Member stiffness: the slab effect, added concrete, rigid zones and shear strain."""

from typing import NamedTuple

from kernels.analysis.geometry import product
from kernels.constants import APPROXIMATE, END, EXACT, FRAME, HAND, START, TOP, X, Y
from kernels.records.frame import Frame, Settings
from kernels.records.members import ColumnDetail, Flexure, SimpleBeam, Wall
from kernels.rules import stiffness as rules
from kernels.rules.walls import FRAMING_STIFFNESS
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where


class Flexibility(NamedTuple):
    """End rotations of a simply supported member under unit end moments."""

    start: Lanes
    cross: Lanes
    end: Lanes


@clause
def _stretch(length: Lanes, low: Lanes, high: Lanes, bending: Lanes, shear: Lanes) -> Flexibility:
    """The part from between `low` and `high`, fractions of the length; 1/EI and κ/GA there."""
    first = high - low
    second = (high * high - low * low) * 0.5
    third = (high * high * high - low * low * low) * (1 / 3)
    bend, slide = bending * length, shear * first / length
    return Flexibility(
        bend * (first - 2 * second + third) + slide,
        bend * (third - second) + slide,
        bend * third + slide,
    )


@clause
def _invert(f: Flexibility, pinned: list[bool], flexure: Flexure) -> None:
    if pinned[START] or pinned[END]:
        flexure.near[START] = broadcast(0.0) if pinned[START] else 1 / f.start
        flexure.near[END] = broadcast(0.0) if pinned[END] else 1 / f.end
        flexure.cross = 0.0
    else:
        scale = 1 / (f.start * f.end - f.cross * f.cross)
        flexure.near[START] = f.end * scale
        flexure.near[END] = f.start * scale
        flexure.cross = -f.cross * scale


@clause
def _prismatic(stiffness: Lanes, pinned: list[bool], flexure: Flexure) -> None:
    """With no rigid zones or shear strain; `stiffness` is E·I/l."""
    either = pinned[START] or pinned[END]
    for end in (START, END):
        flexure.near[end] = stiffness * (0.0 if pinned[end] else 3.0 if either else 4.0)
    flexure.cross = stiffness * (0.0 if either else 2.0)


@clause
def dropped_stretch(beam: SimpleBeam, low: Lanes, high: Lanes) -> tuple[Lanes, Lanes]:
    """Where the slab is dropped, as far as that lies between two points along the girder."""
    start = smaller(larger(beam.detail.drop_from, low), high)
    return start, smaller(larger(beam.detail.drop_to, start), high)


@clause
def _vary_stiffness(
    beam: SimpleBeam, low: Lanes, high: Lanes, shear: Lanes, flexure: Flexure
) -> None:
    length, per_length = beam.length, 1 / beam.length
    f = _stretch(length, low * per_length, high * per_length, beam.compliance, shear)
    if beam.detail.drop_to:
        low, high = dropped_stretch(beam, low, high)
        g = _stretch(length, low * per_length, high * per_length, beam.drop_compliance, 0 * shear)
        f = Flexibility(f.start + g.start, f.cross + g.cross, f.end + g.end)
    _invert(f, beam.pinned, flexure)


@clause
def _web(beam: SimpleBeam, settings: Settings) -> tuple[Lanes, Lanes]:
    """Width and depth for stiffness."""
    counted, section, detail = settings.added_stiffness > 0, beam.section, beam.detail
    return where(counted, detail.width, section.b), where(counted, detail.depth, section.D)


@clause
def _tee_inertia(beam: SimpleBeam, settings: Settings, dropped: float) -> Lanes:
    """I of the web and its flanges, with `dropped` (0 or 1) times each slab's drop."""
    width, depth = _web(beam, settings)
    shape = rules.rectangle(width, depth, -settings.added_stiffness * beam.detail.added[TOP])
    for flange in beam.flanges:
        topping = settings.added_stiffness * flange.slab.added
        room = larger(beam.section.D - flange.slab.section.t, 0.0)  # it cannot hang lower
        top = dropped * smaller(beam.detail.drop[flange.side], room) - topping
        slab = rules.rectangle(flange.width, flange.slab.section.t + topping, top)
        shape = rules.joined(shape, slab)
    return rules.inertia(shape)


@clause
def _corridor_inertia(beam: SimpleBeam) -> Lanes:
    """A slab with no girder under it, as an equivalent beam that has cracked."""
    section = beam.section
    at = section.bars.count[TOP][START] * section.bar[TOP].area
    d = section.D - section.covers[TOP] - 0.5 * section.bar[TOP].outer
    pt = at / (section.b * section.D)
    alpha = rules.cracked_stiffness_factor(section.concrete.n, pt, 0.5 * beam.clear, d, section.D)
    return alpha * beam.slab_width * section.D * section.D * section.D / 12


@clause
def _girder_stiffness(beam: SimpleBeam, settings: Settings) -> None:
    detail = beam.detail
    for flange in beam.flanges:
        reach = broadcast(0.0)
        for gap in flange.gaps:
            clear = gap.distance - 0.5 * (beam.section.b + gap.width.value)
            reach += product(gap.factors) * rules.flange_width(clear, beam.reach)
        flange.width = reach
    width, depth = _web(beam, settings)
    plain = width * depth * depth * depth * (1 / 12)
    exact = (settings.slab_effect == EXACT) & (detail.phi == 0)
    rough = rules.approximate_slab_factor(len(beam.flanges))
    phi = where(detail.phi > 0, detail.phi, where(settings.slab_effect == APPROXIMATE, rough, 1.0))
    tee = _tee_inertia(beam, settings, 0.0 if detail.drop_to else 1.0)
    inertia = where(exact, tee, phi * plain)
    if beam.slab_width:
        inertia = where(detail.phi > 0, inertia, _corridor_inertia(beam))
    modulus = beam.section.concrete.E * (FRAMING_STIFFNESS if beam.in_wall else 1.0)
    beam.compliance = 1 / (modulus * inertia)
    flexure = beam.flexure[HAND]
    if detail.drop_to:
        dropped = where(exact, _tee_inertia(beam, settings, 1.0), inertia)
        beam.drop_compliance = 1 / (modulus * dropped) - beam.compliance
        _vary_stiffness(beam, broadcast(0.0), broadcast(beam.length), broadcast(0.0), flexure)
        if not (beam.pinned[START] or beam.pinned[END]):  # as stiff under sway
            sway = flexure.near[START] + 2 * flexure.cross + flexure.near[END]
            inertia = sway * beam.length / (12 * modulus)
    else:
        _prismatic(modulus * inertia * (1 / beam.length), beam.pinned, flexure)
    beam.inertia = inertia
    beam.phi = inertia / plain


@clause
def _column_inertia(detail: ColumnDetail, settings: Settings) -> None:
    counted, section = settings.added_stiffness > 0, detail.section
    detail.stiff_area = where(counted, detail.area, section.area)
    for axis in (X, Y):
        depth = where(counted, detail.outer[axis], section.size[axis])
        detail.inertia[axis] = detail.stiff_area * depth * depth / (16 if section.round else 12)


@clause
def _hand_out(frame: Frame, method: int) -> None:
    """Each girder takes the stiffness of its simple beam."""
    for girder in frame.girders:
        own, shared = girder.flexure[method], girder.beam.flexure[method]
        own.near[START], own.cross, own.near[END] = (
            shared.near[START],
            shared.cross,
            shared.near[END],
        )


@stage
def section_stiffness(frame: Frame) -> None:
    """Second moments of area, and the hand method's member stiffness."""
    for beam in frame.simple_beams:
        _girder_stiffness(beam, frame.settings)
    _hand_out(frame, HAND)
    for detail in frame.column_details:
        _column_inertia(detail, frame.settings)
    for column in frame.columns:
        modulus = column.section.concrete.E * column.storey.per_height
        for axis in (X, Y):
            flexure = column.flexure[HAND][axis]
            _prismatic(modulus * column.detail.inertia[axis], column.pinned[axis], flexure)


@clause
def wall_shear_compliance(wall: Wall) -> Lanes:
    """κ/(r1·G·Aw)."""
    area = wall.section.t * wall.length * wall.stiffness_reduction
    return rules.SHEAR_SHAPE_FACTOR / (wall.section.concrete.G * area)


@clause
def wall_panel_rigidity(wall: Wall) -> Lanes:
    """E·I of the panel between its columns' centres."""
    cube = wall.length * wall.length * wall.length
    return wall.section.concrete.E * wall.section.t * (cube / 12)


@stage
def frame_stiffness(frame: Frame) -> None:
    """The stiffness method's member stiffness. A spring's is held as `near[START]`."""
    settings = frame.settings
    shear = settings.shear_deformation * rules.SHEAR_SHAPE_FACTOR
    for beam in frame.simple_beams:
        width, depth = _web(beam, settings)
        slides = not (beam.in_wall or beam.slab_width)
        beam.shear_compliance = slides * shear / (beam.section.concrete.G * width * depth)
        for end in (START, END):
            framed = len(beam.columns[end]) > 0 and not beam.pinned[end]
            zone = rules.rigid_zone(beam.face[end], beam.section.D)
            beam.zone[end] = framed * settings.rigid_zones * zone
        low, high = beam.zone[START], beam.length - beam.zone[END]
        _vary_stiffness(beam, low, high, beam.shear_compliance, beam.flexure[FRAME])
    _hand_out(frame, FRAME)
    for column in frame.columns:
        detail, storey, concrete = column.detail, column.storey, column.section.concrete
        slide = shear / (concrete.G * detail.stiff_area)
        for axis in (X, Y):
            scale, pinned = settings.rigid_zones * storey.per_height, column.pinned[axis]
            size = column.section.side[axis]
            low = rules.rigid_zone(0.5 * column.nodes[START].joints[axis].depth, size)
            high = rules.rigid_zone(0.5 * column.nodes[END].joints[axis].depth, size)
            low, high = (not pinned[START]) * low * scale, 1 - (not pinned[END]) * high * scale
            f = _stretch(storey.height, low, high, 1 / (concrete.E * detail.inertia[axis]), slide)
            _invert(f, pinned, column.flexure[FRAME][axis])
            column.flexure[FRAME][axis].per_length = storey.per_height
        column.spring.near[START] = concrete.E * detail.stiff_area * storey.per_height
    for storey in frame.storeys:
        for wall in storey.walls:  # a wall always has its shear strain
            bending, slide = 1 / wall_panel_rigidity(wall), wall_shear_compliance(wall)
            f = _stretch(storey.height, broadcast(0.0), broadcast(1.0), bending, slide)
            _invert(f, wall.pinned, wall.flexure)
            wall.flexure.per_length = storey.per_height
            area = wall.section.t * wall.clear_length * wall.stiffness_reduction
            wall.spring.near[START] = wall.section.concrete.E * area * storey.per_height
