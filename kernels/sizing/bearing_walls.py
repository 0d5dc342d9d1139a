"""Chooses the bars of bearing walls, and runs those of girders through."""

import math

from kernels.checks import beam_strength
from kernels.checks.verdict import member_limit
from kernels.checks.walls import hanging_capacity
from kernels.constants import END, ENDS, FACES, MIDDLE, ROUNDING, START, TERMS, ZONES
from kernels.records.checks import Peak, Source, raise_peak
from kernels.records.frame import Frame
from kernels.records.wall_type import BearingWalls, EndBars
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
    smaller,
    where,
)
from kernels.sizing.walls import DESIGNED_TWO_LAYERS, choose_mesh
from kernels.wall_type import strength


@clause
def _raise_to(peak: Peak, other: Peak) -> None:
    at, part, case = other.origin.at, other.origin.part, other.origin.case
    raise_peak(peak, other.value, Source(at, part, case, other.origin.branch, other.origin.member))


@stage
def level_girder_demands(frame: Frame) -> None:
    """A girder passes several walls and openings, so its worst section may lie anywhere along it.
    Its lengths are those of the study's spans, and not of its pieces.
    """
    for group in frame.wall_type[0].girders:
        section = group.section
        section.spans = group.spans
        section.splices = group.splices
        section.shortest = larger(section.b, group.shortest)
        for face in range(FACES):
            for term in range(TERMS):
                for zone in (END, MIDDLE):
                    _raise_to(section.moments[face][START][term], section.moments[face][zone][term])
                for zone in (END, MIDDLE):
                    _raise_to(section.moments[face][zone][term], section.moments[face][START][term])
            for end in range(ENDS):
                _raise_to(section.amplified[face][end], section.amplified[face][1 - end])


@stage
def run_bars_through(frame: Frame) -> None:
    """None is cut off."""
    for group in frame.wall_type[0].girders:
        bars = group.section.bars
        for face in range(FACES):
            counts = bars.count[face]
            most = larger(counts[MIDDLE], larger(counts[START], counts[END]))
            for zone in range(ZONES):
                counts[zone] = most
        beam_strength.weigh(group.section, bars)


@clause
def _holds_shear(group: BearingWalls, ps: Lanes, limit: Lanes) -> Mask:
    holds = all_lanes()
    for pier in group.piers:
        for forces in pier.forces:
            for index in range(1, strength.combinations(forces)):
                acting = strength.combination(pier, forces, index)
                capacity = strength.allowable_shear(pier, acting, ps)
                holds &= strength.design_shear(acting) <= limit * capacity
    return holds


@routine
def _choose_mesh(frame: Frame, group: BearingWalls) -> None:
    """The lightest that passes in shear; or else the heaviest that office practice allows."""
    section, practice = group.section, frame.practice
    section.mesh_layers = where(section.t >= DESIGNED_TWO_LAYERS, 2.0, 1.0)
    min_ps = larger(section.min_ratio, group.min_ps)
    max_pitch = broadcast(math.inf)
    for upper in section.above:
        if practice.wall_pitch:
            max_pitch = smaller(max_pitch, larger(upper.mesh.pitch, practice.wall_pitch))
        if practice.wall_bars:
            above = upper.mesh_layers * upper.mesh.area
            min_ps = larger(min_ps, (1 - ROUNDING) * above / section.t)
    limit = member_limit(frame)
    searching = all_lanes()
    for mesh in frame.catalogue.meshes:
        allowed = searching & (mesh.pitch >= practice.wall_pitch)
        copy_where(mesh, section.mesh, allowed)
        ps = section.mesh_layers * mesh.area / section.t
        holds = allowed & (ps >= min_ps) & (mesh.pitch <= max_pitch)
        holds &= section.hung.value <= limit * hanging_capacity(section)
        if any_lane(holds):
            searching &= lane_not(holds & _holds_shear(group, ps, limit))
            if not any_lane(searching):
                return


@clause
def _holds_bending(group: BearingWalls, ends: EndBars, limit: Lanes, holds: Mask) -> Mask:
    for pier in group.piers:
        for forces in pier.forces:
            for index in range(strength.combinations(forces)):
                acting = strength.combination(pier, forces, index)
                capacity = strength.allowable_moment(pier, ends, acting)
                holds &= (capacity > 0) & (limit * capacity >= acting.M)
        if not any_lane(holds):
            break
    return holds


@routine
def _choose_end_bars(frame: Frame, group: BearingWalls) -> None:
    """The lightest that pass in bending, with one for each layer; or else the heaviest that fit."""
    least = larger(group.asked_end_steel, group.min_end_steel)
    limit = member_limit(frame)
    searching = all_lanes()
    catalogue = frame.wall_type[0].end_bars
    copy_where(catalogue[0], group.end_bars, searching)
    for ends in catalogue:
        allowed = searching & (strength.end_width(frame, group, ends) <= group.section.t)
        copy_where(ends, group.end_bars, allowed)
        holds = allowed & (ends.count >= group.section.mesh_layers)
        holds &= ends.count * ends.bar.area >= (1 - ROUNDING) * least
        if any_lane(holds):
            searching &= lane_not(_holds_bending(group, ends, limit, holds))
            if not any_lane(searching):
                return


@stage
def clear_wall_requests(frame: Frame) -> None:
    for group in frame.wall_type[0].groups:
        group.asked_end_steel = 0.0


@stage
def choose_bearing_bars(frame: Frame) -> None:
    """From the top down. Walls that bear nothing get minimum steel."""
    for group in frame.wall_type[0].groups:
        if not group.section.mesh.given:
            _choose_mesh(frame, group)
        if not group.ends_given:
            _choose_end_bars(frame, group)
    for section in frame.wall_type[0].others:
        if not section.mesh.given:
            choose_mesh(frame, section)
