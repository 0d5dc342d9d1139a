"""A wall-type building's bearing walls, which have no columns to bound them.

The spring at each edge of a panel stands for the wall's own bars and concrete there. Walls that
meet share it, so each is the other's flange.
"""

from kernels.checks.walls import steel_ratio
from kernels.constants import END, ENDS, START, TINY
from kernels.pushover.records import AxialSpring, PushedWall, Structure
from kernels.records.grades import steel_of
from kernels.records.members import Wall
from kernels.rules import ultimate, wall_type
from kernels.rules.materials import yield_stress
from kernels.runtime.jit import clause
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where
from kernels.wall_type.analysis import face_distance

CRACKED = 0.2  #: the secant stiffness in bending at yield, over the elastic one; ours
LEAST = 1e-3  #: of its sliding strength, what a wall keeps when both of its edges have yielded


@clause
def end_steel(wall: Wall) -> Lanes:
    ends = wall.section.bearing[0].end_bars
    return ends.count * ends.bar.area


@clause
def edge_terms(structure: Structure, spring: AxialSpring) -> tuple[Lanes, Lanes, Lanes]:
    """The force of its bars at yield, the area that takes compression, and its stiffness."""
    steel = area = stiffness = broadcast(0.0)
    for index, wall in enumerate(spring.walls):
        section, pier = wall.section, wall.pier[0]
        mesh = yield_stress(steel_of(section.steel, section.mesh.db).short)
        length = larger(wall.length - spring.at_end[index] * section.mesh.pitch, 0.0)
        steel += ultimate.wall_bar_tension(section.t * length, steel_ratio(section), mesh)
        grade = steel_of(section.steel, section.bearing[0].end_bars.bar.db)
        steel += spring.at_end[index] * end_steel(wall) * yield_stress(grade.short)
        area += wall_type.compressed_area(section.t, pier.length)
        stiffness += ultimate.wall_axial_stiffness(
            section.concrete.E, section.t, wall.length, wall.height.per_length
        )
    return steel, area, stiffness * (CRACKED if structure.design.cracking else 1.0)


@clause
def _lever(wall: Wall) -> Lanes:
    """Q·h, over the force that passes from one end to the other between its foot and the soffit."""
    return wall.length / (1 - face_distance(wall, END) * wall.height.per_length)


@clause
def limit_head(pushed: PushedWall) -> None:
    """It takes no more shear than the bars at its head hold, with its foot's forces as they are.
    That is safe, though the foot might go on to take more.
    """
    start, end = pushed.edges[START], pushed.edges[END]
    lever, least = _lever(pushed.wall), LEAST * pushed.sliding
    pushed.member.high[END] = smaller(
        larger(lever * (start.force - start.low), least), pushed.sliding
    )
    pushed.member.low[END] = -smaller(larger(lever * (end.force - end.low), least), pushed.sliding)


@clause
def with_both_hinges(pushed: PushedWall, sense: int) -> Lanes:
    """Q·h once its foot has yielded as well as its head."""
    reserve = broadcast(0.0)
    for edge in pushed.edges:
        reserve += edge.states[sense].moment[START] - edge.low
    return smaller(_lever(pushed.wall) * reserve, pushed.sliding)


@clause
def head_usage(pushed: PushedWall, sense: int) -> Lanes:
    """How far a push has taken its head towards yielding, as its forces grow together."""
    force = pushed.member.states[sense].moment[END] / _lever(pushed.wall)
    largest = broadcast(0.0)
    for end in range(ENDS):
        edge = pushed.edges[end]
        N = edge.states[sense].moment[START] - (1 - 2 * end) * force
        largest = larger((edge.gravity - N) / (edge.gravity - edge.low + TINY), largest)
    return largest


@clause
def shear_span(pushed: PushedWall, couple: Lanes, shear: Lanes) -> Lanes:
    """M/(Q·l), with the larger of its two ends' M. A wall of several panels has no couple of its
    own in any one of them, so it is taken as a cantilever.
    """
    wall = pushed.wall
    if len(wall.pier[0].panels) > 1:
        return pushed.cantilever_span
    moment = larger(couple, shear * wall.height.length - couple)
    return ultimate.shear_span(moment, shear, wall.length)


@clause
def axial_stress(sigma: Lanes) -> Lanes:
    """Its springs also carry the walls that meet it, so only tension counts."""
    return where(sigma < 0, sigma, 0.0)
