"""Excavation, disposal and blinding: a trench along each foundation girder (布掘り), and a pit at
each of their nodes (つぼ掘り).

A footing only ever adds to what the girders and columns need. So the earthwork without footings
is a lower bound, on which the proof of optimality relies.
"""

from typing import NamedTuple

from kernels.analysis.geometry import stub
from kernels.analysis.pedestals import footing_gap
from kernels.constants import X, Y
from kernels.quantities.concrete import bay_area
from kernels.records.frame import Frame
from kernels.records.members import Node
from kernels.records.sections import FootingSection
from kernels.rules.earthwork import BED, BED_MARGIN, margin
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where


class Pit(NamedTuple):
    """What a node adds to the trenches, which are measured between centres."""

    excavation: Lanes
    blinding: Lanes


@clause
def below_ground(frame: Frame, depth: Lanes) -> Lanes:
    """Of a depth from the lowest floor. Under a basement, digging goes on from that floor."""
    return larger(depth - max(frame.settings.ground, 0.0), 0.0)


@clause
def trench_section(frame: Frame, width: Lanes, D: Lanes) -> Lanes:
    depth = below_ground(frame, D + BED)
    return (width + 2 * margin(depth)) * depth


@clause
def _column_area(node: Node) -> Lanes:
    area = broadcast(0.0)
    for column in node.column:
        area = column.detail.area
    return area


@clause
def _width_at(node: Node, axis: int) -> Lanes:
    """Along an axis: of the column, or of the girders that cross there if they are wider."""
    width = broadcast(0.0)
    for column in node.column:
        width = column.detail.outer[axis ^ column.turned]
    for arm in node.joints[1 - axis].girders:
        width = larger(width, arm.detail.width)
    return width


@routine
def _pit(frame: Frame, node: Node, sides: tuple[Lanes, Lanes], underside: Lanes) -> Pit:
    """For a footing of these sides, or 0 for none. It stops at mid-span, so no two overlap."""
    depth = below_ground(frame, underside + BED)
    volume, area = depth, broadcast(1.0)
    trenches, strips = broadcast(0.0), broadcast(0.0)
    for axis in (X, Y):
        half = 0.5 * larger(sides[axis], _width_at(node, axis))
        half_pit, half_bed = half + margin(depth), half + BED_MARGIN
        pit, bed = 2 * half_pit, 2 * half_bed
        for arm in node.joints[axis].girders:
            if arm.girder.diagonal:
                continue
            pit_reach = smaller(half_pit, 0.5 * arm.girder.length)
            bed_reach = smaller(half_bed, 0.5 * arm.girder.length)
            pit += pit_reach - half_pit
            bed += bed_reach - half_bed
            trenches += pit_reach * trench_section(frame, arm.detail.width, arm.detail.D)
            strips += bed_reach * (arm.detail.width + 2 * BED_MARGIN)
        volume *= pit
        area *= bed
    return Pit(volume - trenches, area - strips)


@clause
def _measure_without_footings(frame: Frame) -> None:
    earthwork = frame.prices.earthwork
    dug, buried, blinding = broadcast(0.0), broadcast(0.0), broadcast(0.0)
    for girder in frame.ground_girders:
        width, D = girder.detail.width, girder.detail.D
        dug += trench_section(frame, width, D) * girder.length
        buried += width * below_ground(frame, D) * girder.beam.clear
        blinding += (width + 2 * BED_MARGIN) * girder.length
    for node in frame.ground_nodes:
        pit = _pit(frame, node, (broadcast(0.0), broadcast(0.0)), stub(node))
        dug += pit.excavation
        buried += _column_area(node) * below_ground(frame, stub(node))
        blinding += pit.blinding
    buried += BED * blinding
    for bay in frame.bays:
        if not bay.formed:  # a slab that is cast on the ground
            area = bay_area(bay)
            stripped = area * below_ground(frame, bay.detail.section.t + BED)
            dug += stripped
            buried += stripped
            blinding += area
    earthwork.excavation = earthwork.bulk + dug
    earthwork.disposal = earthwork.basement + smaller(buried, dug)
    earthwork.blinding = blinding


@clause
def _add_footing(frame: Frame, footing: FootingSection, node: Node) -> None:
    """A pedestal displaces as much soil as its column would. A bound has no footing as yet."""
    earthwork, side, t = frame.prices.earthwork, footing.side, footing.t
    beneath = larger(footing_gap(frame, node), t)
    other = broadcast(footing.fixed_side) if footing.fixed_side else side
    sides = (other, side) if footing.fixed_axis == X else (side, other)
    bare = _pit(frame, node, (broadcast(0.0), broadcast(0.0)), stub(node))
    pit = _pit(frame, node, sides, stub(node) + beneath)
    designed = side * t > 0
    dug = where(designed, larger(pit.excavation - bare.excavation, 0.0), 0.0)
    blinding = where(designed, larger(pit.blinding - bare.blinding, 0.0), 0.0)
    buried = side * other * t + _column_area(node) * (beneath - t) + BED * blinding
    earthwork.excavation += dug
    earthwork.disposal += smaller(buried, dug)
    earthwork.blinding += blinding


@routine
def measure_earthwork(frame: Frame) -> None:
    _measure_without_footings(frame)
    for footing in frame.footing_sections:
        for node in footing.nodes:
            _add_footing(frame, footing, node)
    earthwork = frame.prices.earthwork
    for section in frame.plate_sections:
        earthwork.excavation += section.plate[0].excavation
        earthwork.disposal += section.plate[0].disposal
        earthwork.blinding += section.plate[0].blinding
