"""What the ground's pressure adds to the foundation girders.

The frame on pins, and the grillage under the frame's reactions, add up to the building on the
ground. The girders are also designed for the first alone.
"""

from kernels.analysis.forces import acts_on
from kernels.constants import BOTTOM, END, GRAVITY, LONG, MIDDLE, SHORT, START, TOP, ZONES
from kernels.foundations import grillage as ground
from kernels.foundations.reactions import combination
from kernels.records import branches
from kernels.records.checks import raise_peak, source
from kernels.records.foundations import FootingAnalysis, GroundGirder, Substructure
from kernels.records.members import Wall
from kernels.records.sections import BeamShear
from kernels.rules import girders, walls
from kernels.rules.shear import GREAT_EARTHQUAKE
from kernels.rules.wall_loads import opening_shear
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, where


@clause
def _raise_zones(member: GroundGirder, station: int, M: Lanes, term: int, case: float) -> None:
    """A station counts in each zone that lies within one cell of it."""
    girder = member.girder
    step = girder.length / len(member.loads)
    x, edges = station * step, girder.beam.edges
    found = source(at=girder.at, case=case, branch=branches.GROUND_PRESSURE)
    for zone in range(ZONES):
        edge = 0 if zone == START else 1 if zone == MIDDLE else 2
        near = (x > edges[edge] - step) & (x < edges[edge + 1] + step)
        raise_peak(girder.section.moments[BOTTOM][zone][term], where(near, M, 0.0), found)
        raise_peak(girder.section.moments[TOP][zone][term], where(near, -M, 0.0), found)


@clause
def _raise_shear(shear: BeamShear, index: int, Q: Lanes, change: Lanes, M: Lanes) -> None:
    """`change` is what a lateral case adds to the shear under gravity."""
    if index == 0:
        shear.gravity = larger(shear.gravity, Q)
        shear.moment[LONG] = larger(shear.moment[LONG], M)
    else:
        shear.lateral = larger(shear.lateral, larger(change, Q - shear.gravity))
    shear.moment[SHORT] = larger(shear.moment[SHORT], M)


@routine
def _load_free_girder(own: FootingAnalysis, member: GroundGirder, index: int) -> None:
    analysis, girder = own.analysis, member.girder
    case, sign, term = combination(own, index)
    forces, cells = girder.forces[analysis.index], len(member.loads)
    factor = sign * acts_on(analysis, case, girder.axis) * forces.factor.value
    start = forces.M[GRAVITY][START] + factor * forces.M[case][START]
    end = forces.M[GRAVITY][END] + factor * forces.M[case][END]
    simple = own.simple_moments[member.index]
    largest, before, Q = broadcast(0.0), broadcast(0.0), broadcast(0.0)
    for station in range(cells + 1):
        M = member.moments[station] + simple[station] + start + (end - start) * (station / cells)
        _raise_zones(member, station, M, term, analysis.case + index)
        largest = larger(largest, abs(M))
        if station:
            Q = larger(Q, abs(M - before) * (cells / girder.length))
        before = M
        if index == 0:
            member.gravity[station] = M
        elif station == 0 or station == cells:
            amplified = member.gravity[station] + GREAT_EARTHQUAKE * (M - member.gravity[station])
            at = END if station else START
            raise_peak(girder.section.amplified[BOTTOM][at], amplified, source())
            raise_peak(girder.section.amplified[TOP][at], -amplified, source())
    extra = (end + member.moments[cells] - start - member.moments[0]) * (1 / girder.length)
    change = broadcast(0.0)
    for at in (START, END):
        Q0 = forces.Q0[at] + member.Q0[at]
        at_end = Q0 + (extra if at == START else -extra)
        if index == 0:
            member.gravity_shear[at] = at_end
        Q = larger(Q, abs(at_end))
        change = larger(change, abs(at_end - member.gravity_shear[at]))
        forces.shear.simple = larger(forces.shear.simple, abs(Q0))
    _raise_shear(forces.shear, index, Q, change, largest)


@routine
def _load_wall_girder(own: FootingAnalysis, member: GroundGirder, wall: Wall, index: int) -> None:
    """The wall and the girder bend as one, with the girder as a chord. The girder spans the wall's
    openings, and takes the shear that is beyond the long-term strength of the wall's concrete.
    """
    analysis, girder, cells = own.analysis, member.girder, len(member.loads)
    _, _, term = combination(own, index)
    whole, w = broadcast(0.0), broadcast(0.0)
    for station in range(cells + 1):
        whole = larger(whole, abs(member.moments[station]))
    for cell in range(cells):
        w = larger(w, abs(member.loads[cell]) * (cells / girder.length))
    none = broadcast(0.0)
    M = girders.tension_as_moment(whole * (1 / wall.floor_height), girder.section.D)
    M += walls.opening_moment(w, none, wall.l0)
    found = source(at=girder.at, case=analysis.case + index, branch=branches.GROUND_PRESSURE)
    for face in (TOP, BOTTOM):
        for zone in range(ZONES):
            raise_peak(girder.section.moments[face][zone][term], M, found)
    extra = (member.moments[cells] - member.moments[0]) * (1 / girder.length)
    Q = larger(abs(member.Q0[START] + extra), abs(member.Q0[END] - extra))
    by_wall = wall.section.t * larger(wall.clear_height - wall.h0, 0.0)
    Q = larger(Q - by_wall * wall.section.concrete.fs[LONG], opening_shear(w, none, wall.l0))
    shear = girder.forces[analysis.index].shear
    shear.simple = larger(shear.simple, Q)
    _raise_shear(shear, index, Q, none, M)


@stage
def load_ground_girders(substructure: Substructure) -> None:
    """With the plates as they were chosen. It leaves the long-term pressure at each node."""
    for foot in substructure.feet:
        foot.pressure = 0.0
    for grillage in substructure.grillages:
        for own in substructure.analyses:
            for index in range(own.combinations):
                ground.solve(grillage, own, index)
                for member in grillage.girders:
                    ground.set_moments(member)
                    if len(member.wall):
                        _load_wall_girder(own, member, member.wall[0], index)
                    else:
                        _load_free_girder(own, member, index)
                for node in grillage.nodes:
                    if index == 0 and own.analysis.loading.long_term:
                        k = node.foot.bed[0].section.plate[0].k
                        pressure = k * grillage.displacements[node.unknown]
                        node.foot.pressure = larger(node.foot.pressure, pressure)
