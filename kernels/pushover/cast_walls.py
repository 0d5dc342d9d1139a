"""What wings and spandrels do to the strength of columns and girders.

The push takes the lower strength, so that Qu is not overrated. Margins and ranks take the upper.
"""

from kernels.checks.walls import mesh_stress, steel_ratio
from kernels.constants import BOTTOM, END, ENDS, FACES, MIDDLE, START, TOP
from kernels.pushover.records import PushedColumn, PushedGirder
from kernels.records.cast_walls import CastColumn, CastGirder, WallEnd
from kernels.records.sections import WallSection
from kernels.rules import cast_walls as rules
from kernels.rules import ultimate
from kernels.rules.materials import shear_reduction, yield_stress
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where


@clause
def _mesh_force(section: WallSection) -> Lanes:
    """t·ps·σy."""
    return section.t * steel_ratio(section) * yield_stress(mesh_stress(section))


@clause
def girder_moment(cast: CastGirder, face: int, zone: int, force: Lanes, d: Lanes) -> Lanes:
    """Mu with the bars of one face in tension, and the wall on the other in compression; or 0."""
    section = cast.girder.section
    Mu = broadcast(0.0)
    for wall in cast.walls[1 - face]:
        if zone == MIDDLE or wall.ends[zone].joined:
            panel, depth = wall.wall.section, wall.depth[face]
            Fc = smaller(panel.concrete.Fc, section.concrete.Fc)
            walled = rules.walled_girder_moment(force, d, Fc, panel.t, depth, section.b)
            Mu = where(depth > 0, walled, 0.0)
    return Mu


@clause
def girder_reserve(cast: CastGirder, pushed: PushedGirder) -> Lanes:
    """What ΣMu may gain from the walls' own bars, and from wings on one side of the girder."""
    beam, strength = cast.girder.beam, pushed.strength
    bars = broadcast(0.0)
    for face in range(FACES):
        for wall in cast.walls[face]:
            if wall.ends[START].joined or wall.ends[END].joined:
                mesh = _mesh_force(wall.wall.section)
                bars += rules.wall_bar_moment(mesh, wall.depth[1 - face], beam.section.D)
    one_way = strength[TOP][START] + strength[BOTTOM][END]
    moments = larger(one_way, strength[BOTTOM][START] + strength[TOP][END]) + pushed.reserve
    pushed_span = shortest = beam.clear
    for end in range(ENDS):
        pushed_span = pushed_span - cast.held[end]
        shortest = shortest - cast.reach[end]
    return (moments + bars) * pushed_span / shortest - moments


@clause
def _is_tied(side: WallEnd) -> bool:
    return side.cast.joined[TOP] and side.cast.joined[BOTTOM]


@clause
def _compressed_wing(pushed: PushedColumn, side: WallEnd, N: Lanes) -> Lanes:
    section, panel = pushed.spring.column.section, side.cast.wall.section
    Fc = section.concrete.Fc
    force = larger(smaller(N, 0.4 * section.area * Fc) + pushed.face_steel, 0.0)
    return rules.wing_moment(force, Fc, panel.t, side.wing, section.side[1 - pushed.axis])


@clause
def least_wing_moment(cast: CastColumn, pushed: PushedColumn, N: Lanes) -> Lanes:
    """What wings add to Mu whichever way the column bends: it takes one on each side."""
    if len(cast.sides) < 2 or not (_is_tied(cast.sides[0]) and _is_tied(cast.sides[1])):
        return 0.0 * N
    first = _compressed_wing(pushed, cast.sides[0], N)
    return smaller(first, _compressed_wing(pushed, cast.sides[1], N))


@routine
def column_overstrength(cast: CastColumn, pushed: PushedColumn, N: Lanes, Mu: Lanes) -> Lanes:
    """The shear of a hinged column at its upper strength, over that in the push, which has Mu."""
    D = cast.column.section.side[cast.axis]
    pressed = pulled = broadcast(0.0)
    for side in cast.sides:
        if side.cast.joined[TOP] or side.cast.joined[BOTTOM]:
            mesh = _mesh_force(side.cast.wall.section)
            pressed = larger(pressed, _compressed_wing(pushed, side, N))
            pulled = larger(
                pulled, rules.wall_bar_moment(mesh, side.wing, D + cast.wings - side.wing)
            )
    gain = pressed + pulled - least_wing_moment(cast, pushed, N)
    between_hinges = cast.bare - cast.held[START] - cast.held[END]
    return (1 + gain / Mu) * between_hinges / cast.column.clear[cast.axis]


@routine
def set_wings(cast: CastColumn, pushed: PushedColumn) -> None:
    """Qw, less the most that the strip of column in line with the wings could have carried."""
    section, terms = cast.column.section, pushed.member.shear_terms
    t = ps = at = sigma_y = broadcast(1e9)
    length = broadcast(0.0)
    for side in cast.sides:
        if _is_tied(side):
            panel = side.cast.wall.section
            length += side.wing
            t = smaller(t, panel.t)
            ps = smaller(ps, steel_ratio(panel))
            at = smaller(at, panel.mesh_layers * panel.mesh.area * panel.mesh.pitch)
            sigma_y = smaller(sigma_y, mesh_stress(panel))
    concrete, b, D = section.concrete, section.side[1 - cast.axis], section.side[cast.axis]
    Qw = rules.wing_shear(t, D + length, at, ps, sigma_y, concrete.Fc, pushed.height)
    strip = ultimate.frame_shear_stress(terms.concrete, 1.0, broadcast(0.0), concrete.Fc)
    strip += ultimate.tie_term(broadcast(SHORT_TIE_CAP), terms.steel)
    gain = shear_reduction(concrete.kind) * Qw / terms.area - strip * t / b
    pushed.wing_stress = where(length > 0, larger(gain, 0.0), 0.0)
    pushed.wing_area = t * length
