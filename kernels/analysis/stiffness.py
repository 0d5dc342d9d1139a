"""Member stiffness from section properties, with pinned ends, rigid zones and shear strain."""

from typing import NamedTuple

from kernels.analysis.geometry import joint_of
from kernels.constants import END, FRAME, HAND, START, X, Y
from kernels.records.frame import Frame
from kernels.records.members import Flexure, SimpleBeam, Wall
from kernels.rules import stiffness as rules
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller


class Flexibility(NamedTuple):
    """End rotations of a simply supported member under unit end moments."""

    start: Lanes
    cross: Lanes
    end: Lanes


@clause
def stretch_of(length: Lanes, low: Lanes, high: Lanes, bending: Lanes, shear: Lanes) -> Flexibility:
    """Of the part from `low` to `high`, as fractions of the length, with 1/EI and κ/GA there."""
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
def invert(f: Flexibility, pinned: list[bool], flexure: Flexure) -> None:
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
def vary_stiffness(
    beam: SimpleBeam, low: Lanes, high: Lanes, shear: Lanes, flexure: Flexure
) -> None:
    length, per_length = beam.length, 1 / beam.length
    f = stretch_of(length, low * per_length, high * per_length, beam.compliance, shear)
    if beam.detail.drop_to:
        low, high = dropped_stretch(beam, low, high)
        g = stretch_of(length, low * per_length, high * per_length, beam.drop_compliance, 0 * shear)
        f = Flexibility(f.start + g.start, f.cross + g.cross, f.end + g.end)
    invert(f, beam.pinned, flexure)


@clause
def _girder_stiffness(beam: SimpleBeam) -> None:
    beam.compliance = 1 / (beam.E * beam.inertia)
    flexure = beam.flexure[HAND]
    if beam.detail.drop_to:
        beam.drop_compliance = 1 / (beam.E * beam.dropped_inertia) - beam.compliance
        vary_stiffness(beam, broadcast(0.0), broadcast(beam.length), broadcast(0.0), flexure)
        if not (beam.pinned[START] or beam.pinned[END]):
            sway = flexure.near[START] + 2 * flexure.cross + flexure.near[END]
            beam.inertia = rules.equivalent_inertia(sway, beam.length, beam.E)
    else:
        _prismatic(beam.E * beam.inertia * (1 / beam.length), beam.pinned, flexure)
    beam.phi = beam.inertia / beam.web_inertia


@clause
def copy_to_girders(frame: Frame, method: int) -> None:
    """Each girder takes the stiffness of its simple beam."""
    for girder in frame.girders:
        flexure = girder.flexure[method]
        shared = girder.beam.flexure[method]
        flexure.near[START] = shared.near[START]
        flexure.cross = shared.cross
        flexure.near[END] = shared.near[END]


@stage
def hand_stiffness(frame: Frame) -> None:
    """The hand method's member stiffness, with no rigid zones or shear strain."""
    for beam in frame.simple_beams:
        _girder_stiffness(beam)
    copy_to_girders(frame, HAND)
    for column in frame.columns:
        modulus = column.detail.E * column.height.per_length
        for axis in (X, Y):
            flexure = column.flexure[HAND][axis]
            _prismatic(modulus * column.detail.inertia[axis], column.pinned[axis], flexure)


@clause
def wall_shear_compliance(wall: Wall) -> Lanes:
    """κ/GA: the shear strain under unit shear."""
    return rules.SHEAR_SHAPE_FACTOR / wall.GA


@stage
def frame_stiffness(frame: Frame) -> None:
    """The stiffness method's member stiffness. A spring's is held as `near[START]`."""
    settings = frame.settings
    shear = settings.shear_deformation * rules.SHEAR_SHAPE_FACTOR
    for beam in frame.simple_beams:
        slides = not (beam.in_wall or beam.slab_width)
        beam.shear_compliance = slides * shear / beam.GA
        for end in (START, END):
            framed = len(beam.columns[end]) > 0 and not beam.pinned[end]
            zone = rules.rigid_zone(beam.face[end], beam.detail.D)
            beam.zone[end] = framed * settings.rigid_zones * zone
        low, high = beam.zone[START], beam.length - beam.zone[END]
        vary_stiffness(beam, low, high, beam.shear_compliance, beam.flexure[FRAME])
    copy_to_girders(frame, FRAME)
    for axial in frame.axial_girders:
        axial.spring.near[START] = axial.girder.beam.EA * (1 / axial.girder.length)
    for column in frame.columns:
        detail = column.detail
        height = column.height
        slide = shear / (detail.G * detail.stiff_area)
        for axis in (X, Y):
            scale = settings.rigid_zones * height.per_length
            pinned = column.pinned[axis]
            size = detail.structural_side[axis]
            low = rules.rigid_zone(0.5 * joint_of(column, START, axis).depth, size)
            high = rules.rigid_zone(0.5 * joint_of(column, END, axis).depth, size)
            low = (not pinned[START]) * low * scale
            high = 1 - (not pinned[END]) * high * scale
            f = stretch_of(height.length, low, high, 1 / (detail.E * detail.inertia[axis]), slide)
            invert(f, pinned, column.flexure[FRAME][axis])
            column.flexure[FRAME][axis].per_length = height.per_length
        column.spring.near[START] = detail.E * detail.stiff_area * height.per_length
    for storey in frame.storeys:
        for wall in storey.walls:  # a wall always has its shear strain
            bending = 1 / wall.EI
            slide = wall_shear_compliance(wall)
            f = stretch_of(wall.height.length, broadcast(0.0), broadcast(1.0), bending, slide)
            invert(f, wall.pinned, wall.flexure)
            wall.flexure.per_length = wall.height.per_length
            wall.spring.near[START] = wall.EA * wall.height.per_length
