"""What stairs and parapets must resist, for unit width. They are then rated as slabs are."""

from kernels.constants import BOTTOM, LONG, LONG_CASE, SHORT, SHORT_CASE, SHORT_WAY, TOP
from kernels.records import branches
from kernels.records.attachments import StairSlab, UprightSlab
from kernels.records.checks import Source, raise_peak, record_ratio, record_ratio_where, source
from kernels.records.frame import Frame
from kernels.records.sections import SlabSection
from kernels.rules import girders, loads, slabs, stairs
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, larger


@clause
def _load_inclined_slab(section: SlabSection, stair: StairSlab, w_e: Lanes, found: Source) -> None:
    t, span, w = section.t, stair.span, stair.w
    raise_peak(section.moments[SHORT_WAY][BOTTOM][LONG], stairs.span_moment(w, span), found)
    raise_peak(section.moments[SHORT_WAY][TOP][LONG], stairs.support_moment(w, span), found)
    raise_peak(section.edge_shear[LONG], slabs.edge_shear(w, span), found)
    wp = w - section.concrete.weight * t
    record_ratio(section.thickness, slabs.min_thickness(span, slabs.ENDLESS * span, wp), t, found)
    elastic = stairs.span_deflection(w_e, span, stair.secant, section.concrete.E, t)
    slender, limit = t <= slabs.STOCKY_SLAB * span, girders.DEFLECTION_LIMIT * span
    record_ratio_where(slender, section.deflection, girders.SLAB_CREEP * elastic, limit, found)


@clause
def _load_steps(section: SlabSection, stair: StairSlab, w_e: Lanes, found: Source) -> None:
    """As a cantilever slab: a tenth of its length thick, or else it passes on deflection."""
    t, span, w, P = section.t, stair.span, stair.w, stair.handrail
    raise_peak(section.moments[SHORT_WAY][TOP][LONG], slabs.cantilever_moment(w, P, span), found)
    raise_peak(section.edge_shear[LONG], slabs.cantilever_shear(w, P, span), found)
    min_t = slabs.STOCKY_CANTILEVER * span
    record_ratio_where(t > min_t, section.thickness, min_t, t, found)
    elastic = slabs.cantilever_deflection(w_e, P, span, section.concrete.E, t)
    limit = girders.DEFLECTION_LIMIT * span
    record_ratio_where(t <= min_t, section.deflection, girders.SLAB_CREEP * elastic, limit, found)


@clause
def _load_upright(section: SlabSection, slab: UprightSlab, Z: Lanes, found: Source) -> None:
    """The greater of 1.0·Z times its weight and the wind, either way."""
    weight = section.concrete.weight * section.t + slab.finish
    w = larger(loads.projection_shear(Z, weight), stairs.PARAPET_WIND * slab.wind)
    for face in (TOP, BOTTOM):
        M = slabs.cantilever_moment(w, 0.0, slab.height)
        raise_peak(section.moments[SHORT_WAY][face][SHORT], M, found)
    raise_peak(section.edge_shear[SHORT], slabs.cantilever_shear(w, 0.0, slab.height), found)


@stage
def attachment_demands(frame: Frame) -> None:
    """A flight's load lies over a stair's whole span, landings included."""
    for index, attachment in enumerate(frame.attachments):
        section = attachment.section
        for stair in attachment.stair:
            thickness = stairs.flight_thickness(section.t, stair.secant, stair.riser)
            dead = section.concrete.weight * thickness + stair.finish
            stair.w = dead + stair.live
            found = source(attachment.at, 0, LONG_CASE, branches.ATTACHMENT, index)
            if stair.is_cantilever:
                _load_steps(section, stair, dead + stair.seismic_live, found)
            else:
                _load_inclined_slab(section, stair, dead + stair.seismic_live, found)
        for slab in attachment.upright:
            found = source(attachment.at, 0, SHORT_CASE, branches.ATTACHMENT, index)
            _load_upright(section, slab, frame.settings.zone_factor, found)
