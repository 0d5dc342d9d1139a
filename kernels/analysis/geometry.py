"""The dimensions that follow from the sizes: heights, clear spans, and self weights."""

import math

from kernels.constants import END, START, X, Y
from kernels.records.frame import Frame
from kernels.records.members import BeamDetail, ColumnDetail, Node, SimpleBeam
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Cell, Lanes, broadcast, larger


@clause
def product(factors: list[Cell]) -> Lanes:
    result = broadcast(1.0)
    for factor in factors:
        result *= factor.value
    return result


@clause
def stub(node: Node) -> Lanes:
    """How far the lowest column runs on below its floor: to the deepest girder's soffit."""
    return larger(node.joints[X].depth, node.joints[Y].depth)


@clause
def _outline_column(detail: ColumnDetail) -> None:
    section = detail.section
    for axis in (X, Y):
        detail.outer[axis] = (
            section.size[axis] + detail.added[2 * axis] + detail.added[2 * axis + 1]
        )
    fullness = 0.25 * math.pi if section.round else 1.0
    detail.area = fullness * detail.outer[X] * detail.outer[Y]
    detail.girth = 2 * fullness * (detail.outer[X] + detail.outer[Y])
    detail.own.dead = section.concrete.weight * detail.area + detail.finish * detail.girth
    section.area = fullness * section.size[X] * section.size[Y]
    for axis in (X, Y):
        section.side[axis] = section.size[axis] * math.sqrt(fullness)
        detail.side[axis] = detail.outer[axis] * math.sqrt(fullness)


@clause
def _beam_weight(detail: BeamDetail, slab: Lanes) -> Lanes:
    """For unit length. The slab's share of the section is weighed with the floor."""
    concrete = detail.section.concrete.weight * detail.width * larger(detail.depth - slab, 0.0)
    return concrete + detail.finish * (detail.width + 2 * detail.depth)


@clause
def _measure_girder(beam: SimpleBeam) -> None:
    for end in (START, END):
        face = broadcast(0.0)
        for column in beam.columns[end]:
            face = 0.5 * column.side[beam.axis]
        for other in beam.stops[end]:
            face = larger(face, 0.5 * other.b)
        beam.face[end] = face
        beam.half[end] = 0.5 * beam.length - face
    beam.clear = beam.half[START] + beam.half[END]
    slab = broadcast(0.0)
    for flange in beam.flanges:
        slab += flange.slab.section.t * (1 / len(beam.flanges))
    beam.slab = slab
    beam.own.dead = _beam_weight(beam.detail, slab)


@stage
def measure_sections(frame: Frame) -> None:
    for column in frame.column_details:
        _outline_column(column)
    for beam in frame.beam_details:
        beam.depth = beam.section.D + beam.added[0] + beam.added[1]
        beam.width = beam.section.b + beam.added[2] + beam.added[3]
    for slab in frame.slab_details:
        slab.thickness = slab.section.t + slab.added
        for load in slab.loads:
            load.dead = slab.section.concrete.weight * slab.thickness + slab.finish
    for simple in frame.simple_beams:
        _measure_girder(simple)
    for span in frame.spans:
        clear, t = broadcast(span.length), broadcast(0.0)
        for support in span.supports:
            clear -= 0.5 * support.value
        for slab in span.slab:
            t = slab.section.t
        span.clear = clear
        span.own.dead = _beam_weight(span.detail, t)


@stage
def measure_heights(frame: Frame) -> None:
    """Nodes lie on each level's mean girder axis. Weights are cut at mid-height between nodes."""
    for level in frame.levels:
        total = broadcast(0.0)
        for girder in level.girders:
            total += girder.section.D
        level.axis_depth = total * (0.5 / max(len(level.girders), 1))
    for node in frame.nodes:
        for joint in node.joints:
            depth = broadcast(0.0)
            for arm in joint.girders:
                depth = larger(depth, arm.section.D)
            joint.depth = depth
    for storey in frame.storeys:
        shift = storey.levels[START].axis_depth - storey.levels[END].axis_depth
        height = (
            broadcast(storey.given_height) if storey.given_height else storey.floor_height + shift
        )
        storey.height = height
        storey.per_height = 1 / height
        structural = frame.settings.structural_drift
        storey.drift_height = height if structural else broadcast(storey.floor_height)
        storey.per_drift_height = 1 / storey.drift_height
        for column in storey.columns:
            foot, head = column.nodes[START], column.nodes[END]
            column.half[END] = 0.5 * (height + stub(head))
            column.half[START] = storey.floor_height - column.half[END]
            if foot.supported:
                column.half[START] += stub(foot)
            for axis in (X, Y):  # girders hang from the slab's top
                column.clear[axis] = storey.floor_height - head.joints[axis].depth
    for wall in frame.walls:
        wall.clear_length = wall.along.beam.clear
        wall.clear_height = wall.storey.floor_height
        for girder in wall.lintel:
            wall.clear_height -= girder.section.D
        wall.area = larger(wall.clear_length * wall.clear_height - wall.opening_area, 0.0)
        face_weight = wall.section.concrete.weight * wall.section.t + wall.finish
        wall.own.dead = face_weight * wall.area + wall.opening_weight
