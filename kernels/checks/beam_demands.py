"""What girders, small beams and cantilevers must resist, gathered by group.

A span has three zones: a quarter of the clear span at each end, and the half between them.
"""

from kernels.analysis.forces import acts_on
from kernels.analysis.geometry import product
from kernels.analysis.spans import middle_deflection, span_peak
from kernels.constants import (
    ALONE,
    BOTTOM,
    END,
    GRAVITY,
    LATERAL,
    LONG,
    MIDDLE,
    SEISMIC,
    SHORT,
    START,
    SWAYED,
    TOP,
    X,
    Y,
)
from kernels.records.checks import raise_peak, record_ratio_where
from kernels.records.forces import Analysis
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.members import Girder, SimpleBeam, SmallBeam
from kernels.records.sections import SlabSection
from kernels.rules import girders, loads, slabs, stiffness
from kernels.rules.shear import GREAT_EARTHQUAKE
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, any_lane, broadcast, larger, smaller, where


@clause
def add_envelope(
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
        limit = broadcast(girders.DEFLECTION_LIMIT * girder.reach)
        record_ratio_where(slender, section.deflection, creep * elastic, limit, tag)


@clause
def sway_envelopes(
    analysis: Analysis, girder: Girder, M: list[list[Lanes]], added: Lanes
) -> tuple[Lanes, Lanes]:
    """Add the lateral cases of these end moments to the group's peaks. Returns the largest
    moment, and QE.
    """
    forces, tag = girder.forces[analysis.index], girder.tag + analysis.case
    gravity, amplified = M[GRAVITY], girder.section.amplified
    largest, lateral = broadcast(0.0), broadcast(0.0)
    for case in (LATERAL + X, LATERAL + Y):
        if acts_on(analysis, case, girder.axis):
            start = forces.factor.value * M[case][START]
            end = forces.factor.value * M[case][END]
            lateral = larger(lateral, abs(end - start) * (1 / girder.length))
            for back in range(2):
                sign, way = 1.0 - 2 * back, tag + SWAYED + 2 * (case - LATERAL) + back
                ends = gravity[START] + sign * start, gravity[END] + sign * end
                moment = add_envelope(girder.beam, ends[START], ends[END], added, SHORT, way)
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
    shear, none = forces.shear, broadcast(0.0)
    shear.moment[LONG] = add_envelope(girder.beam, start, end, none, term, tag + ALONE)
    extra = (end - start) * (1 / girder.length)
    shear.gravity = larger(abs(girder.beam.Q0[START] + extra), abs(girder.beam.Q0[END] - extra))
    shear.simple = larger(girder.beam.Q0[START], girder.beam.Q0[END])
    largest, shear.lateral = sway_envelopes(analysis, girder, forces.M, none)
    shear.moment[SHORT] = larger(shear.moment[LONG], largest)
    if term == LONG:
        _check_deflection(girder, start, end, tag + ALONE)


@stage
def girder_demands(analysis: Analysis) -> None:
    for girder in analysis.frame.girders:
        if not girder.in_wall:
            _frame_girder_demands(analysis, girder)


@clause
def _span_rigidity(span: SmallBeam) -> Lanes:
    """E·I, with its flanges."""
    section = span.section
    shape = stiffness.rectangle(section.b, section.D, broadcast(0.0))
    for slab in span.slab:
        width = 2 * stiffness.flange_width(span.spacing - section.b, span.length)
        shape = stiffness.joined(shape, stiffness.rectangle(width, slab.section.t, broadcast(0.0)))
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
        start, end, middle = broadcast(0.0), broadcast(0.0), broadcast(0.0)
        force, bending = broadcast(0.0), broadcast(0.0)
        for part in span.terms:
            scale = active * product(part.factors)
            w = scale * part.load.slab
            start, end = start + w * part.hogging[START], end + w * part.hogging[END]
            middle, force = middle + w * part.sagging, force + w * part.shear
            bending += scale * part.load.seismic * part.deflection
        shaken = broadcast(1.0)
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
            limit = broadcast(girders.DEFLECTION_LIMIT * span.length)
            record_ratio_where(
                applies, section.deflection, girders.BEAM_CREEP * elastic, limit, tag
            )


@clause
def _splices(length: float) -> float:
    """For each through bar in one span, as in 公共建築数量積算基準."""
    return 0.5 if length < 5000 else 1.0 if length < 10000 else 2.0


@clause
def _slab_bar_force(slab: SlabSection) -> Lanes:
    """at·σy of a slab's top bars beside a girder, whichever way has more."""
    force = broadcast(0.0)
    for way in slab.meshes:
        force = larger(force, way[TOP].area * steel_of(slab.steel, way[TOP].db).short)
    return force * girders.SLAB_BAR_REACH


@stage
def beam_extents(frame: Frame) -> None:
    """Each group's lengths, and the slab bars that yield with its top bars."""
    for section in frame.beam_sections:
        length, run_on, slab_force = broadcast(0.0), broadcast(0.0), broadcast(0.0)
        shortest, anchored, splices = broadcast(1e9), 0.0, 0.0
        for girder in section.girders:
            length += girder.beam.clear
            shortest = smaller(shortest, girder.beam.clear)
            splices += _splices(girder.length)
            for end in (START, END):
                run_on += girder.runs_on[end] * girder.beam.face[end]
                anchored += not girder.runs_on[end]
            force = broadcast(0.0)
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
