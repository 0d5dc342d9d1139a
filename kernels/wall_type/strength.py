"""What a pier must resist in one combination of loads, and what its bars provide. Both the choice
and the rating read it here.
"""

from typing import NamedTuple

from kernels.constants import END, GRAVITY, LATERAL, LONG, SHORT, START
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.wall_type import BearingWalls, EndBars, Pier, PierForces
from kernels.rules import bars, columns, materials, shear, wall_type
from kernels.runtime.jit import clause
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller


class Combination(NamedTuple):
    """Magnitudes, but for N."""

    term: int
    N: Lanes
    M: Lanes  #: the larger of its two ends'
    QL: Lanes
    QE: Lanes


@clause
def combinations(forces: PierForces) -> int:
    """Gravity alone; then, if there is lateral load, with +X, -X, +Y and -Y."""
    return 1 + 2 * forces.lateral_cases


@clause
def combination(pier: Pier, forces: PierForces, index: int) -> Combination:
    """A spandrel would stiffen the pier, and the analysis leaves those out. So it also resists its
    share by area, bent about the middle of the opening beside it.
    """
    M, QL = forces.M[GRAVITY], abs(forces.Q[GRAVITY])
    if index == 0:
        term = LONG if forces.long_term else SHORT
        largest = larger(abs(M[START]), abs(M[END]))
        return Combination(term, forces.N[GRAVITY], largest, QL, broadcast(0.0))
    case = LATERAL + (index - 1) // 2
    factor = forces.factor.value
    signed = factor * (1 - 2 * ((index - 1) % 2))
    foot = abs(M[START] + signed * forces.M[case][START])
    head = abs(M[END] + signed * forces.M[case][END])
    mean = factor * forces.mean_shear[case]
    return Combination(
        SHORT,
        forces.N[GRAVITY] + signed * forces.N[case],
        larger(0.5 * mean * pier.h0, larger(foot, head)),
        QL,
        larger(mean, factor * abs(forces.Q[case])),
    )


@clause
def design_shear(acting: Combination) -> Lanes:
    return shear.amplified_shear(acting.QL, acting.QE, wall_type.SHEAR_FACTOR)


@clause
def allowable_shear(pier: Pier, acting: Combination, ps: Lanes) -> Lanes:
    section = pier.section
    wft = (acting.term == SHORT) * steel_of(section.steel, section.mesh.db).shear_short
    fs = section.concrete.fs[acting.term]
    Q = acting.QL + acting.QE
    return wall_type.allowable_shear(section.t, pier.length, acting.M, Q, fs, wft, ps)


@clause
def bar_stress(pier: Pier, ends: EndBars, term: int) -> Lanes:
    """ft: the lesser of the end bars' and the mesh's."""
    steel, mesh, bar = pier.section.steel, pier.section.mesh, ends.bar
    of_ends = materials.allowable_tension(steel_of(steel, bar.db), bar.db, term == SHORT)
    of_mesh = materials.allowable_tension(steel_of(steel, mesh.db), mesh.db, term == SHORT)
    return smaller(of_ends, of_mesh)


@clause
def transformed(pier: Pier, ends: EndBars, term: int) -> columns.Transformed:
    """With its end bars, and the vertical bars between them."""
    section, concrete = pier.section, pier.section.concrete
    dt = wall_type.end_bar_depth(ends.count, pier.length)
    between = pier.length - 2 * dt
    at = ends.count * ends.bar.area
    aw = section.mesh_layers * section.mesh.area * larger(between - section.mesh.pitch, 0.0)
    return columns.Transformed(
        section.t,
        broadcast(pier.length),
        dt,
        concrete.n * (2 * at + aw),
        concrete.n * (0.5 * at * between**2 + aw * (between - section.mesh.pitch) ** 2 * (1 / 12)),
        concrete.fc[term],
        bar_stress(pier, ends, term) / concrete.n,
    )


@clause
def allowable_moment(pier: Pier, ends: EndBars, acting: Combination) -> Lanes:
    """MA at its N, as a column's."""
    section = transformed(pier, ends, acting.term)
    return columns.rectangular_moment(section, columns.balanced_force(section), acting.N)


@clause
def end_width(frame: Frame, group: BearingWalls, ends: EndBars) -> Lanes:
    """The thickness that end bars need, side by side inside the horizontal bars."""
    section, bar = group.section, ends.bar
    edge = section.cover + 0.5 * section.mesh_layers * section.mesh.outer
    gap = bars.clear_gap(bar.db, frame.settings.aggregate)
    return bars.width_for_bars(smaller(ends.count, 2.0), edge, bar.outer, gap)
