"""The stiffness of piers and wall girders, and each pier's forces from those of its panels."""

from kernels.analysis.directions import cosine
from kernels.analysis.frame_method import shear_of
from kernels.analysis.stiffness import (
    Flexibility,
    copy_to_girders,
    dropped_stretch,
    invert,
    stretch_of,
    wall_shear_compliance,
)
from kernels.constants import END, FRAME, GRAVITY, LATERAL, LONG, START, TINY
from kernels.records.forces import Analysis
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.members import Girder, SimpleBeam, Wall
from kernels.records.wall_type import Pier, PierForces, WallStorey
from kernels.rules import materials, stiffness, wall_type
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller

LEAST_BAR = 10.0  #: the size whose grade a mesh has at the least


@clause
def face_distance(panel: Wall, end: int) -> Lanes:
    """From a panel's node to the slab's top at its foot, or to the girder's soffit at its head."""
    axis_depth = panel.storey.levels[end].axis_depth
    if end == START:
        return axis_depth
    return larger(panel.along.detail.D - axis_depth, 0.0)


@clause
def _added(one: Flexibility, other: Flexibility) -> Flexibility:
    return Flexibility(one.start + other.start, one.cross + other.cross, one.end + other.end)


@clause
def _set_panel(frame: Frame, pier: Pier, panel: Wall) -> None:
    """It bends between its rigid zones, and strains in shear over its whole height."""
    height = panel.height
    scale = frame.settings.rigid_zones * height.per_length
    low = scale * stiffness.rigid_zone(face_distance(panel, START), pier.length)
    high = 1 - scale * stiffness.rigid_zone(face_distance(panel, END), pier.length)
    slide = wall_shear_compliance(panel) / (high - low)
    invert(stretch_of(height.length, low, high, 1 / panel.EI, slide), panel.pinned, panel.flexure)


@clause
def _set_wall_girder(beam: SimpleBeam) -> None:
    """Its rigid zone starts a quarter of its depth inside the wall, so it bends that far in."""
    length, none = broadcast(beam.length), broadcast(0.0)
    inside = 0.25 * beam.detail.D / length
    f = stretch_of(length, none, none + 1, beam.compliance, beam.shear_compliance)
    f = _added(f, stretch_of(length, -inside * beam.into_wall[START], none, beam.compliance, none))
    beyond = 1 + inside * beam.into_wall[END]
    f = _added(f, stretch_of(length, none + 1, beyond, beam.compliance, none))
    if beam.detail.drop_to:
        low, high = dropped_stretch(beam, none, length)
        f = _added(f, stretch_of(length, low / length, high / length, beam.drop_compliance, none))
    invert(f, beam.pinned, beam.flexure[FRAME])


@stage
def wall_type_stiffness(frame: Frame) -> None:
    """After `frame_stiffness`, whose rigid zones are those of columns."""
    for storey in frame.wall_type[0].storeys:
        for pier in storey.piers:
            h0 = broadcast(0.0)
            for panel in pier.panels:
                _set_panel(frame, pier, panel)
                h0 = larger(h0, panel.clear_height)
            pier.h0 = smaller(h0, pier.opening_height)
    for beam in frame.simple_beams:
        if beam.into_wall[START] or beam.into_wall[END]:
            _set_wall_girder(beam)
    copy_to_girders(frame, FRAME)


@clause
def _gather(pier: Pier, forces: PierForces, case: int) -> None:
    N = Q = foot = head = broadcast(0.0)
    to_foot = to_head = broadcast(1 / TINY)
    for index, panel in enumerate(pier.panels):
        force = panel.spring.moments[case][START]
        N += force
        Q += shear_of(panel.flexure, case)
        foot += panel.flexure.moments[case][START] - force * pier.offsets[index]
        head -= panel.flexure.moments[case][END] + force * pier.offsets[index]
        to_foot = smaller(to_foot, face_distance(panel, START))
        to_head = smaller(to_head, face_distance(panel, END))
    forces.N[case] = N
    forces.Q[case] = Q
    forces.M[case][START] = foot + Q * to_foot
    forces.M[case][END] = head - Q * to_head


@clause
def _share_by_area(analysis: Analysis, storey: WallStorey, axis: int) -> None:
    heading = analysis.loading.headings[axis]
    Q = analysis.loading.storeys[storey.storey.index].shear[axis]
    sum_area = broadcast(TINY)
    for pier in storey.piers:
        sum_area += pier.section.t * pier.length * cosine(pier.plane, heading) ** 2
    for pier in storey.piers:
        area = pier.section.t * pier.length * abs(cosine(pier.plane, heading))
        pier.forces[analysis.index].mean_shear[LATERAL + axis] = wall_type.mean_shear(
            Q, area, sum_area
        )


@clause
def _relieve(analysis: Analysis, girder: Girder, panel: Wall, from_start: float) -> None:
    """The analysis gives a foundation girder all the moment between a bearing wall's panels. Under
    gravity the wall takes a part, with the least horizontal bars that it may have.
    """
    pier, section = panel.pier[0], panel.section
    depth = broadcast(min(panel.floor_height, pier.length))
    db = broadcast(LEAST_BAR)
    ft = materials.allowable_tension(steel_of(section.steel, db), db, False)
    moments = girder.forces[analysis.index].M[GRAVITY]
    for end in (START, END):
        x = from_start + end * panel.length
        arm = broadcast(max(min(x, pier.length - x), 0.0))
        taken = wall_type.deep_beam_moment(
            section.t, depth, section.bearing[0].min_ps, ft, section.concrete.fs[LONG], arm
        )
        moments[end] -= larger(smaller(moments[end], taken), -taken)


@stage
def pier_forces(analysis: Analysis) -> None:
    for girder in analysis.frame.ground_girders:
        for panel in girder.wall_above:
            pier = panel.pier[0]
            for index, own in enumerate(pier.panels):
                if own.at == panel.at:
                    from_start = pier.offsets[index] + 0.5 * (pier.length - panel.length)
                    _relieve(analysis, girder, panel, from_start)
    for storey in analysis.frame.wall_type[0].storeys:
        for pier in storey.piers:
            forces = pier.forces[analysis.index]
            for case in range(GRAVITY, LATERAL + forces.lateral_cases):
                _gather(pier, forces, case)
        for axis in range(storey.piers[0].forces[analysis.index].lateral_cases):
            _share_by_area(analysis, storey, axis)
