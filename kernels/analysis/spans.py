"""A girder as a simple beam: Q0, its moment diagram, and the fixed-end moments C.

Its load is linear along each segment, so the diagram is a cubic there and everything is exact.
"""

from kernels.analysis.geometry import product
from kernels.analysis.stiffness import dropped_stretch
from kernels.constants import END, FRAME, START, TINY, ZONES
from kernels.records.forces import Analysis
from kernels.records.frame import Frame
from kernels.records.members import SimpleBeam
from kernels.rules import wall_loads, walls
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, sqrt, where


@clause
def _cubic(moment: Lanes, shear: Lanes, w: Lanes, slope: Lanes, t: Lanes) -> Lanes:
    return moment + t * (shear - t * (0.5 * w + t * slope * (1 / 6)))


@stage
def load_spans(frame: Frame) -> None:
    """Integrate along each girder as if its start had no support, then add that reaction."""
    for beam in frame.simple_beams:
        shear, moment = broadcast(0.0), broadcast(0.0)
        for segment in beam.segments:
            w, slope = broadcast(0.0), broadcast(0.0)
            for term in segment.loads:
                intensity = term.load.frame * product(term.factors)
                w += intensity * term.w
                slope += intensity * term.slope
                shear -= intensity * term.point
            segment.w, segment.slope, segment.shear, segment.moment = w, slope, shear, moment
            moment = _cubic(moment, shear, w, slope, segment.length)
            shear -= segment.length * (w + 0.5 * segment.length * slope)
        reaction = moment * (-1 / beam.length)
        beam.Q0[START] = reaction
        beam.Q0[END] = -shear - reaction
        for segment in beam.segments:
            segment.shear += reaction
            segment.moment += reaction * segment.start
        if beam.boundary:
            _pass_to_wall(beam)
        _mark_zones(beam, frame.settings.at_faces)


@clause
def _pass_to_wall(beam: SimpleBeam) -> None:
    """A shear wall carries its girder's load to the columns. The girder spans only the wall's
    openings, and as their place is not known, it does so under its heaviest load.
    """
    beam.wall_reaction = larger(beam.Q0[START], beam.Q0[END])
    _, peak = span_peak(beam, broadcast(0.0))
    beam.wall_moment = peak
    w, P = broadcast(0.0), broadcast(0.0)
    shear = beam.Q0[START]
    for segment in beam.segments:
        last = segment.w + segment.length * segment.slope
        w = larger(w, larger(segment.w, last))
        P = larger(P, shear - segment.shear)
        shear = segment.shear - 0.5 * segment.length * (segment.w + last)
        segment.w = segment.slope = segment.shear = segment.moment = 0.0
    beam.Q0[START] = beam.Q0[END] = 0.0
    beam.wall_load = wall_loads.line_load(w, P, beam.detail.b, beam.detail.D)
    if beam.opening_width:
        beam.opening_moment = walls.opening_moment(w, P, beam.opening_width)
        beam.opening_shear = wall_loads.opening_shear(w, P, beam.opening_width)


@clause
def _mark_zones(beam: SimpleBeam, at_faces: bool) -> None:
    """A quarter of the clear span at each end, and the half between them."""
    first, last = beam.face[START], beam.length - beam.face[END]
    quarter = 0.25 * beam.clear
    beam.edges[0], beam.edges[1] = at_faces * first, first + quarter
    beam.edges[2], beam.edges[3] = last - quarter, where(at_faces, last, beam.length)
    for edge in range(0 if at_faces else 1, ZONES + 1 if at_faces else ZONES):
        beam.edge_moments[edge] = simple_moment(beam, beam.edges[edge])
    beam.M0 = simple_moment(beam, broadcast(0.5 * beam.length))


@clause
def simple_moment(beam: SimpleBeam, x: Lanes) -> Lanes:
    """M0 at x."""
    moment = broadcast(0.0)
    for s in beam.segments:
        moment = where(x >= s.start, _cubic(s.moment, s.shear, s.w, s.slope, x - s.start), moment)
    return moment


@clause
def moment_areas(beam: SimpleBeam, x: Lanes) -> tuple[Lanes, Lanes]:
    """∫M0 dx and ∫x·M0 dx, from the start to x."""
    area, first = broadcast(0.0), broadcast(0.0)
    for s in beam.segments:
        t = smaller(larger(x - s.start, 0.0), s.length)
        piece = t * (s.moment + t * (0.5 * s.shear - t * (s.w * (1 / 6) + t * s.slope * (1 / 24))))
        lever = 0.5 * s.moment + t * (
            s.shear * (1 / 3) - t * (0.125 * s.w + t * s.slope * (1 / 30))
        )
        area += piece
        first += s.start * piece + t * t * lever
    return area, first


@clause
def span_peak(beam: SimpleBeam, extra_shear: Lanes) -> tuple[Lanes, Lanes]:
    """Where M0(x) + extra_shear·x is largest, and M0 there. Loads act downwards, so that is in
    the last segment that starts with a positive shear.
    """
    first = beam.segments[0]
    start, length = broadcast(0.0), broadcast(first.length)
    moment, shear, w, slope = first.moment, first.shear, first.w, first.slope
    for index in range(1, len(beam.segments)):
        s = beam.segments[index]
        rising = s.shear + extra_shear > 0
        start, length = where(rising, s.start, start), where(rising, s.length, length)
        moment, shear = where(rising, s.moment, moment), where(rising, s.shear, shear)
        w, slope = where(rising, s.w, w), where(rising, s.slope, slope)
    net = larger(shear + extra_shear, 0.0)
    t = smaller(2 * net / (w + sqrt(larger(w * w + 2 * slope * net, 0.0)) + TINY), length)
    return start + t, _cubic(moment, shear, w, slope, t)


@stage
def fixed_end_moments(analysis: Analysis) -> None:
    """C: the end moments that undo the simple beam's end rotations.

    Rigid zones do not bend, so the loads on them reach C as on cantilevers.
    """
    for beam in analysis.frame.simple_beams:
        low, high = broadcast(0.0), broadcast(beam.length)
        slide = broadcast(0.0)
        if analysis.method == FRAME:
            low, high = beam.zone[START], high - beam.zone[END]
        area, first = moment_areas(beam, high)
        if analysis.method == FRAME:
            area_before, first_before = moment_areas(beam, low)
            area, first = area - area_before, first - first_before
            change = simple_moment(beam, high) - simple_moment(beam, low)
            slide = beam.shear_compliance * change
        area, first = area * beam.compliance, first * beam.compliance
        if beam.detail.drop_to:
            low, high = dropped_stretch(beam, low, high)
            area_before, first_before = moment_areas(beam, low)
            area_after, first_after = moment_areas(beam, high)
            area += beam.drop_compliance * (area_after - area_before)
            first += beam.drop_compliance * (first_after - first_before)
        turn_end = (first + slide) * (-1 / beam.length)
        turn_start = area + turn_end
        flexure = beam.flexure[analysis.method]
        flexure.C[START] = flexure.near[START] * turn_start + flexure.cross * turn_end
        flexure.C[END] = -(flexure.cross * turn_start + flexure.near[END] * turn_end)
    for girder in analysis.frame.girders:
        for end in (START, END):
            girder.flexure[analysis.method].C[end] = girder.beam.flexure[analysis.method].C[end]


@clause
def middle_deflection(beam: SimpleBeam, start: Lanes, end: Lanes) -> Lanes:
    """Below the chord, with these end moments (sagging positive) and the least stiffness."""
    length = beam.length
    half_area, half_first = moment_areas(beam, broadcast(0.5 * length))
    area, first = moment_areas(beam, broadcast(length))
    simple = half_first + 0.5 * (length * (area - half_area) - first)
    compliance = beam.compliance + larger(beam.drop_compliance, 0.0)
    return (simple + (start + end) * (length * length / 16)) * compliance
