"""Where each kind of member cracks, and the secant on which it then reaches its strength."""

from kernels.analysis.cast_walls import winged_section
from kernels.checks import beam_strength
from kernels.constants import BOTTOM, END, ENDS, SHORT, START, TOP
from kernels.pushover.cracks import set_crack
from kernels.pushover.hinges import column_strength
from kernels.pushover.records import PushedColumn, PushedGirder, PushedWall, Structure
from kernels.records.frame import Frame
from kernels.records.members import Girder
from kernels.rules import stiffness, ultimate
from kernels.rules.girders import yield_moment
from kernels.rules.materials import yield_stress
from kernels.rules.ranks import stress_ratio
from kernels.rules.stiffness import Shape
from kernels.rules.ultimate_codes import NEGATIVE, POSITIVE, SIGNS
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where

STEEL_MODULUS = 205_000.0
COLUMN_DEPTH = 0.9  #: d/D


@clause
def _concrete_section(girder: Girder) -> tuple[Shape, Lanes]:
    """With its flanges where they add to its stiffness; and its width across them."""
    section = girder.section
    shape = stiffness.rectangle(section.b, section.D, broadcast(0.0))
    width = section.b
    for flange in girder.beam.flanges:
        t = flange.slab.section.t
        reach = where(girder.beam.phi > 1 + 1e-9, flange.width, 0.0)
        top = smaller(girder.detail.drop[flange.side], larger(section.D - t, 0.0))
        shape = stiffness.joined(shape, stiffness.rectangle(reach, t, top))
        width += reach
    return shape, width


@clause
def _with_bars(shape: Shape, area: Lanes, depth: Lanes) -> Shape:
    return stiffness.joined(shape, Shape(area, area * depth, area * depth * depth))


@routine
def set_girder_cracks(frame: Frame, pushed: PushedGirder) -> None:
    """In sagging, pt is on the width of the flanges. In hogging it counts the slab's bars, and αy
    is on the stiffness of the web alone.
    """
    member = pushed.member
    beam = pushed.girder.beam
    section = pushed.girder.section
    D = section.D
    n = STEEL_MODULUS / section.concrete.E
    K0 = 6 * beam.E * beam.inertia / member.clear
    span = 0.5 * member.clear / D
    no_force = broadcast(0.0)
    concrete, width = _concrete_section(pushed.girder)
    for end in range(ENDS):
        top = beam_strength.depth_of(frame, section, section.bars, TOP, end)
        bottom = beam_strength.depth_of(frame, section, section.bars, BOTTOM, end)
        top_area = section.bars.count[TOP][end] * section.bar[TOP].area
        bottom_area = section.bars.count[BOTTOM][end] * section.bar[BOTTOM].area
        shape = _with_bars(concrete, (n - 1) * top_area, D - top)
        shape = _with_bars(shape, (n - 1) * bottom_area, bottom)
        centroid = shape.first / shape.area
        inertia = stiffness.inertia(shape)
        for face, d, fibre in ((TOP, top, centroid), (BOTTOM, bottom, D - centroid)):
            My = pushed.strength[face][end]
            Mc = ultimate.cracking_moment(section.concrete.Fc, inertia / fibre, no_force, D)
            at = My / yield_moment(yield_stress(section.ft[face][SHORT]), d)
            pt = at / (D * (section.b if face == TOP else width))
            alpha_y = ultimate.yield_secant(n, pt, span, d / D, no_force)
            if face == TOP:
                alpha_y /= larger(beam.phi, 1.0)
            sign = POSITIVE if (face == TOP) == (end == END) else NEGATIVE
            set_crack(member, end, sign, (Mc, My), alpha_y, K0)


@routine
def set_column_cracks(pushed: PushedColumn) -> None:
    """At its gravity N, and in each plane by itself."""
    column = pushed.spring.column
    section = column.section
    axis = pushed.axis
    Fc = section.concrete.Fc
    N = pushed.spring.gravity
    D = section.side[axis]
    n = STEEL_MODULUS / section.concrete.E
    at = section.bars.count[axis] * section.bar.area
    Ze = section.area * D / 6 + 4 * (n - 1) * at * (COLUMN_DEPTH - 0.5) ** 2 * D
    moments = ultimate.cracking_moment(Fc, Ze, N, D), column_strength(pushed, N)
    axial = stress_ratio(N, section.area, Fc)
    span = 0.5 * pushed.height / D
    alpha_y = ultimate.yield_secant(n, at / section.area, span, COLUMN_DEPTH, axial)
    inertia = column.detail.inertia[axis]
    for cast in column.cast[axis]:
        inertia, _ = winged_section(cast)
    K0 = 6 * column.detail.E * inertia / pushed.height
    for end, piece in ((START, pushed.pieces[0]), (END, pushed.pieces[len(pushed.pieces) - 1])):
        if piece.storey.index == column.storey.index:  # or else the column goes on beyond this end
            for sign in range(SIGNS):
                set_crack(pushed.member, end, sign, moments, alpha_y, K0)


@clause
def cantilever_span(structure: Structure, pushed: PushedWall, length: Lanes) -> Lanes:
    """M/(Q·l) of a wall that takes the same share of each storey's seismic shear."""
    moment = broadcast(0.0)
    for index in pushed.storeys:
        moment += structure.storeys[index].Qud * structure.storeys[index].storey.height
    return ultimate.shear_span(moment, structure.storeys[pushed.wall.storey.index].Qud, length)


@routine
def set_wall_cracks(structure: Structure, pushed: PushedWall, sigma: Lanes, beta: Lanes) -> None:
    """In shear. It aims at the Qw of a cantilever under the seismic shears, with its gravity σ0."""
    wall = pushed.wall
    member = pushed.member
    terms = member.shear_terms
    Fc = wall.section.concrete.Fc
    span = cantilever_span(structure, pushed, terms.depth)
    if len(wall.pier):
        span = pushed.cantilever_span
    stress = ultimate.wall_shear_stress(terms.concrete, span, sigma, Fc)
    Qw = ultimate.shear_strength(stress, terms.ties, terms.area)
    Qc = ultimate.wall_cracking_shear(Fc, wall.section.t, wall.length, wall.strength_reduction)
    moments = Qc * member.clear, Qw * member.clear
    for sign in range(SIGNS):
        set_crack(member, END, sign, moments, beta, member.element.flexure.near[END])
