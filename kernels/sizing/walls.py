"""Chooses the bars of walls, and those round their openings."""

import math

from kernels.checks import walls as strength
from kernels.checks.verdict import member_limit
from kernels.constants import ROUNDING
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.sections import WallSection
from kernels.rules.walls import ROOT_HALF
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import (
    all_lanes,
    any_lane,
    broadcast,
    copy_where,
    lane_not,
    larger,
    smaller,
    where,
)
from kernels.sizing.choice import whole

DESIGNED_TWO_LAYERS = 180.0  #: walls are given two layers from this thickness, as in practice
MAX_TRIMMERS = 4.0  #: at one side of an opening, or across one corner


@clause
def choose_mesh(frame: Frame, section: WallSection) -> None:
    """The lightest that passes; or else the heaviest. It runs both ways."""
    section.mesh_layers = where(section.t >= DESIGNED_TWO_LAYERS, 2.0, 1.0)
    min_ps = larger(strength.min_steel_ratio(frame, section), section.min_ratio)
    rules = frame.practice
    min_ps = larger(min_ps, section.in_open_storey * rules.piloti_wall_steel)
    min_pitch = section.structural * rules.wall_pitch
    max_pitch = broadcast(math.inf)
    for upper in section.above:
        if rules.wall_pitch:
            max_pitch = smaller(max_pitch, larger(upper.mesh.pitch, min_pitch))
        if not rules.wall_bars:
            continue
        min_ps = larger(min_ps, (1 - ROUNDING) * upper.mesh_layers * upper.mesh.area / section.t)
    limit = member_limit(frame)
    searching = all_lanes()
    for mesh in frame.catalogue.meshes:
        copy_where(mesh, section.mesh, searching)
        ps = section.mesh_layers * mesh.area / section.t
        holds = (ps >= min_ps) & (section.hung.value <= limit * strength.hanging_capacity(section))
        holds &= (mesh.pitch >= min_pitch) & (mesh.pitch <= max_pitch)
        if section.structural and any_lane(searching & holds):
            for wall in section.walls:
                QD, _ = strength.design_shear(frame, wall)
                holds &= limit * strength.allowable_shear(wall, ps) >= QD
        searching &= lane_not(holds)
        if not any_lane(searching):
            return


@clause
def _choose_trimming(frame: Frame, section: WallSection) -> None:
    """The smallest size of which few enough do: straight bars first, then diagonal ones.

    It solves `side_bars` and `corner_bars` of the rules for the counts.
    """
    jamb = lintel = corner = broadcast(0.0)
    for wall in section.walls:
        if wall.openings and len(wall.columns):
            QD, _ = strength.design_shear(frame, wall)
            beside, over, at_corner = strength.opening_tensions(wall, QD)
            jamb = larger(jamb, beside)
            lintel = larger(lintel, over)
            corner = larger(corner, at_corner)
    trimming = section.trimming
    layers = section.mesh_layers
    step = layers if frame.practice.opening_pairs else broadcast(1.0)
    searching = all_lanes()
    for bar in frame.catalogue.trimmers:
        per_bar = 1 / (bar.area * steel_of(section.steel, bar.db).short * member_limit(frame))
        vertical = smaller(larger(step * whole(jamb * per_bar / step), layers), MAX_TRIMMERS)
        horizontal = smaller(larger(step * whole(lintel * per_bar / step), layers), MAX_TRIMMERS)
        left = larger(jamb * per_bar - vertical, lintel * per_bar - horizontal) / ROOT_HALF
        left = larger(left, corner * per_bar - ROOT_HALF * (vertical + horizontal))
        diagonal = larger(step * whole(left / step), frame.practice.opening_diagonals * layers)
        copy_where(bar, trimming.bar, searching)
        trimming.vertical = where(searching, vertical, trimming.vertical)
        trimming.horizontal = where(searching, horizontal, trimming.horizontal)
        trimming.diagonal = where(searching, smaller(diagonal, MAX_TRIMMERS), trimming.diagonal)
        searching &= diagonal > MAX_TRIMMERS


@stage
def choose_wall_bars(frame: Frame) -> None:
    """Those that are no shear walls get minimum steel."""
    for section in frame.wall_sections:
        if not section.mesh.given:
            choose_mesh(frame, section)
        if (section.structural or section.cast) and not section.trimming.given:
            _choose_trimming(frame, section)
