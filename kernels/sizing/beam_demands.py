"""What girders, small beams and cantilevers must resist, gathered by group.

A span has three zones: a quarter of the clear span at each end, and the half between them.
"""

from kernels.analysis.forces import acts_on
from kernels.analysis.geometry import product
from kernels.analysis.spans import middle_deflection, span_peak
from kernels.constants import (
    ALONE,
    BOTTOM,
    EITHER_WAY,
    END,
    GRAVITY,
    LATERAL,
    LONG,
    MIDDLE,
    NO_LATERAL,
    SEISMIC,
    SHORT,
    START,
    SWAYED,
    TINY,
    TOP,
    X,
    Y,
)
from kernels.jit import clause, routine, stage
from kernels.lanes import Lanes, any_lane, larger, smaller, spread, where
from kernels.records.checks import raise_peak, rate_where
from kernels.records.forces import Analysis
from kernels.records.frame import Frame
from kernels.records.members import Girder, SimpleBeam, Span, Wall
from kernels.records.sections import BeamSection, SlabSection
from kernels.rules import girders, loads, slabs, stiffness, walls
from kernels.rules.shear import GREAT_EARTHQUAKE
from kernels.sizing.grades import steel_of


@clause
def _envelope(
    beam: SimpleBeam, start: Lanes, end: Lanes, added: Lanes, term: int, tag: float
) -> Lanes:
    """Add one moment diagram to the group's peaks, and return its largest magnitude. `added`
    acts on both faces along the whole span.

    The diagram is concave: each zone hogs most at an edge, and sags most nearest the peak.
    """
    x, simple = beam.edges, beam.edge_moments
    shear = (end - start) * (1 / beam.length)
    m0, m1 = simple[0] + start + shear * x[0], simple[1] + start + shear * x[1]
    m2, m3 = simple[2] + start + shear * x[2], simple[3] + start + shear * x[3]
    at, peak = span_peak(beam, shear)
    peak = where(at < x[0], m0, where(at > x[3], m3, peak + start + shear * at))
    middle = where(at < x[1], m1, where(at > x[2], m2, peak))
    hogging, sagging = beam.section.moments[TOP], beam.section.moments[BOTTOM]
    raise_peak(hogging[START][term], added - smaller(m0, m1), tag)
    raise_peak(hogging[MIDDLE][term], added - smaller(m1, m2), tag)
    raise_peak(hogging[END][term], added - smaller(m2, m3), tag)
    raise_peak(sagging[START][term], added + where(at < x[1], peak, m1), tag)
    raise_peak(sagging[MIDDLE][term], added + middle, tag)
    raise_peak(sagging[END][term], added + where(at > x[2], peak, m2), tag)
    return added + larger(peak, -smaller(m0, m3))


@clause
def _check_deflection(girder: Girder, start: Lanes, end: Lanes, tag: float) -> None:
    section = girder.section
    strip = section.unreinforced_web
    slender = (slabs.STOCKY_SLAB if strip else girders.STOCKY_BEAM) * girder.reach >= section.D
    if any_lane(slender):
        sags = girder.nodes[START].sag, girder.nodes[END].sag
        middle = middle_deflection(girder.beam, start, end) + 0.5 * (sags[0] + sags[1])
        elastic = larger(larger(middle, 0.0), larger(sags[0], sags[1]))
        creep = girders.SLAB_CREEP if strip else girders.BEAM_CREEP
        limit = spread(girders.DEFLECTION_LIMIT * girder.reach)
        rate_where(slender, section.deflection, creep * elastic, limit, tag)


@clause
def _sway_envelopes(analysis: Analysis, girder: Girder, added: Lanes) -> tuple[Lanes, Lanes]:
    """Add the lateral cases to the group's peaks. Returns the largest moment, and QE."""
    forces, tag = girder.forces[analysis.index], girder.tag + analysis.case
    gravity, amplified = forces.M[GRAVITY], girder.section.amplified
    largest, lateral = spread(0.0), spread(0.0)
    for case in (LATERAL + X, LATERAL + Y):
        if acts_on(analysis, case, girder.axis):
            start = forces.factor.value * forces.M[case][START]
            end = forces.factor.value * forces.M[case][END]
            lateral = larger(lateral, abs(end - start) * (1 / girder.length))
            for back in range(2):
                sign, way = 1.0 - 2 * back, tag + SWAYED + 2 * (case - LATERAL) + back
                ends = gravity[START] + sign * start, gravity[END] + sign * end
                moment = _envelope(girder.beam, ends[START], ends[END], added, SHORT, way)
                largest = larger(largest, moment)
            for at in (START, END):
                seismic = GREAT_EARTHQUAKE * abs(start if at == START else end)
                raise_peak(amplified[TOP][at], seismic - gravity[at], tag)
                raise_peak(amplified[BOTTOM][at], seismic + gravity[at], tag)
    return largest, lateral


@clause
def _frame_girder_demands(analysis: Analysis, girder: Girder) -> None:
    forces, tag = girder.forces[analysis.index], girder.tag + analysis.case
    start, end = forces.M[GRAVITY][START], forces.M[GRAVITY][END]
    term = LONG if analysis.loading.long_term else SHORT
    shear, none = forces.shear, spread(0.0)
    shear.moment[LONG] = _envelope(girder.beam, start, end, none, term, tag + ALONE)
    extra = (end - start) * (1 / girder.length)
    shear.gravity = larger(abs(girder.beam.Q0[START] + extra), abs(girder.beam.Q0[END] - extra))
    shear.simple = larger(girder.beam.Q0[START], girder.beam.Q0[END])
    largest, shear.lateral = _sway_envelopes(analysis, girder, none)
    shear.moment[SHORT] = larger(shear.moment[LONG], largest)
    if term == LONG:
        _check_deflection(girder, start, end, tag + ALONE)


@clause
def tension_moment(section: BeamSection, tension: Lanes) -> Lanes:
    """The moment that asks as much of each face's bars as half of an axial tension does."""
    return 0.5 * tension * girders.LEVER * section.D


@clause
def _tie_wall(analysis: Analysis, girder: Girder, wall: Wall) -> None:
    """Under a wall that stops, the girder ties the wall's arch and drags its shear."""
    forces, panel = girder.forces[analysis.index], wall.forces[analysis.index]
    moment = girder.beam.wall_moment + wall.own.frame * wall.length / 8
    forces.tension[LONG] = moment / walls.arch_lever(wall.length, wall.storey.floor_height)
    seismic = panel.factor.value * larger(abs(panel.Q[LATERAL + X]), abs(panel.Q[LATERAL + Y]))
    forces.tension[SHORT] = forces.tension[LONG] + wall.collected * seismic
    if analysis.loading.long_term:
        hung = girder.beam.wall_load / larger(wall.clear_length - wall.l0, TINY)
        raise_peak(wall.section.hung, hung, wall.tag + analysis.case)


@routine
def _wall_girder_demands(analysis: Analysis, girder: Girder) -> None:
    """A girder along a shear wall. The wall takes its lateral shear, and its end moments too,
    unless the wall stops on it. A foundation girder also spans by itself, under its own load.
    """
    beam, forces = girder.beam, girder.forces[analysis.index]
    tag, shear = girder.tag + analysis.case, forces.shear
    term = LONG if analysis.loading.long_term else SHORT
    start, end = spread(0.0), spread(0.0)
    for wall in girder.wall_above:
        _tie_wall(analysis, girder, wall)
        start, end = forces.M[GRAVITY][START], forces.M[GRAVITY][END]
    added = beam.opening_moment + tension_moment(girder.section, forces.tension[LONG])
    shear.moment[LONG] = _envelope(beam, start, end, added, term, tag + ALONE)
    shear.moment[SHORT] = shear.moment[LONG]
    extra = (not beam.boundary) * (end - start) * (1 / girder.length)
    ends = abs(beam.Q0[START] + extra), abs(beam.Q0[END] - extra)
    shear.gravity = beam.opening_shear + larger(ends[START], ends[END])
    shear.simple = shear.gravity
    if len(girder.wall_above) and analysis.loading.lateral != NO_LATERAL:
        added = beam.opening_moment + tension_moment(girder.section, forces.tension[SHORT])
        if beam.boundary:
            _sway_envelopes(analysis, girder, added)
        else:
            _envelope(beam, start, end, added, SHORT, tag + EITHER_WAY)


@stage
def girder_demands(analysis: Analysis) -> None:
    for girder in analysis.frame.girders:
        if not girder.in_wall:
            _frame_girder_demands(analysis, girder)


@stage
def wall_girder_demands(analysis: Analysis) -> None:
    for girder in analysis.frame.girders:
        if girder.in_wall:
            _wall_girder_demands(analysis, girder)


@clause
def _span_rigidity(span: Span) -> Lanes:
    """E·I, with its flanges."""
    section = span.section
    shape = stiffness.rectangle(section.b, section.D, spread(0.0))
    for slab in span.slab:
        width = 2 * stiffness.flange_width(span.spacing - section.b, span.length)
        shape = stiffness.joined(shape, stiffness.rectangle(width, slab.section.t, spread(0.0)))
    return section.concrete.E * stiffness.inertia(shape)


@stage
def span_demands(analysis: Analysis) -> None:
    """Small beams and cantilevers. Bottom bars run the whole span, as do a cantilever's top bars.

    A cantilever's deflection includes the rotation of its root in this analysis.
    """
    loading = analysis.loading
    term = LONG if loading.long_term else SHORT
    for span in analysis.frame.spans:
        section, active, tag = span.section, product(span.factors), span.tag + analysis.case
        start, end, middle = spread(0.0), spread(0.0), spread(0.0)
        force, bending = spread(0.0), spread(0.0)
        for part in span.terms:
            scale = active * product(part.factors)
            w = scale * part.load.slab
            start, end = start + w * part.hogging[START], end + w * part.hogging[END]
            middle, force = middle + w * part.sagging, force + w * part.shear
            bending += scale * part.load.seismic * part.deflection
        shaken = spread(1.0)
        if len(span.root) and span.length > loads.LONG_CANTILEVER and loading.lateral == SEISMIC:
            shaken += loads.PROJECTION_COEFFICIENT * analysis.frame.settings.zone_factor
        for zone in range(3):
            hogging = start if zone == START or len(span.root) else end * (zone == END)
            raise_peak(section.moments[TOP][zone][term], hogging, tag)
            raise_peak(
                section.moments[TOP][zone][SHORT], where(shaken > 1, shaken * hogging, 0), tag
            )
            raise_peak(section.moments[BOTTOM][zone][term], middle, tag)
        shear = span.shears[analysis.index]
        shear.gravity, shear.lateral, shear.simple = force, (shaken - 1) * force, shaken * force
        shear.moment[LONG] = larger(larger(start, end), middle)
        shear.moment[SHORT] = shaken * shear.moment[LONG]
        if loading.long_term:
            elastic = bending / _span_rigidity(span)
            applies = (active > 0) & (girders.STOCKY_BEAM * span.length >= section.D)
            for joint in span.root:
                elastic += larger(span.outward * joint.rotation, 0.0) * span.length
                applies = active > 0
            limit = spread(girders.DEFLECTION_LIMIT * span.length)
            rate_where(applies, section.deflection, girders.BEAM_CREEP * elastic, limit, tag)


@clause
def _splices(length: float) -> float:
    """For each through bar in one span, as in 公共建築数量積算基準."""
    return 0.5 if length < 5000 else 1.0 if length < 10000 else 2.0


@clause
def _slab_bar_force(slab: SlabSection) -> Lanes:
    """at·σy of a slab's top bars beside a girder, whichever way has more."""
    force = spread(0.0)
    for way in slab.meshes:
        force = larger(force, way[TOP].area * steel_of(slab.steel, way[TOP].number).short)
    return force * girders.SLAB_BAR_REACH


@stage
def beam_extents(frame: Frame) -> None:
    """Each group's lengths, and the slab bars that yield with its top bars."""
    for section in frame.beam_sections:
        length, run_on, slab_force = spread(0.0), spread(0.0), spread(0.0)
        shortest, anchored, splices = spread(1e9), 0.0, 0.0
        for girder in section.girders:
            length += girder.beam.clear
            shortest = smaller(shortest, girder.beam.clear)
            splices += _splices(girder.length)
            for end in (START, END):
                run_on += girder.runs_on[end] * girder.beam.face[end]
                anchored += not girder.runs_on[end]
            force = spread(0.0)
            for flange in girder.beam.flanges:
                force += _slab_bar_force(flange.slab.section)
            slab_force = larger(slab_force, force)
        section.spans, section.length, section.shortest = len(section.girders), length, shortest
        section.run_on, section.anchored, section.splices = run_on, anchored, splices
        section.slab_force = slab_force
    for span in frame.spans:
        section, count = span.section, span.count * product(span.factors)
        section.spans += count
        section.length += count * span.clear
        # A cantilever's bars are stressed at one end only, so they bond over twice the length.
        bonded = span.clear * (1 + len(span.root))
        section.shortest = where(count > 0, smaller(section.shortest, bonded), section.shortest)
        section.run_on += count * (span.length - span.clear) * (1 - 0.5 * span.anchored)
        section.anchored += count * span.anchored
        section.splices += count * _splices(span.length) * (1 - len(span.root))
