"""Slabs and cantilever slabs: thickness, deflection, bars and shear, for unit width."""

from kernels.analysis.geometry import product
from kernels.constants import (
    BOTTOM,
    LONG,
    LONG_WAY,
    SEISMIC,
    SHORT,
    SHORT_WAY,
    SLAB_SPOTS,
    SPOT,
    TERM_CASES,
    TOP,
    X,
    Y,
)
from kernels.records.checks import raise_peak, record_ratio, record_ratio_where
from kernels.records.forces import Loading
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Mesh
from kernels.records.members import CantileverSlab, Panel
from kernels.records.sections import SlabSection
from kernels.rules import girders, loads, slabs
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, lane_not, larger, smaller, where


@clause
def _clear_span(panel: Panel, axis: int) -> Lanes:
    return panel.spans[axis] - 0.5 * (panel.edges[axis][0].value + panel.edges[axis][1].value)


@clause
def _load_panel(panel: Panel, term: int) -> None:
    section, active = panel.detail.section, product(panel.factors)
    along_x, along_y = _clear_span(panel, X), _clear_span(panel, Y)
    x_is_short = along_x <= along_y if panel.one_way < 0 else broadcast(panel.one_way) == X
    lx, ly = where(x_is_short, along_x, along_y), where(x_is_short, along_y, along_x)
    if panel.one_way >= 0:
        ly = 1e6 * lx
    w, share, tag = (
        active * panel.load.slab,
        slabs.short_way_share(lx, ly),
        panel.tag + TERM_CASES + term,
    )
    moments, peaks = slabs.fixed_slab_moments(w, share, lx), section.moments
    raise_peak(peaks[SHORT_WAY][TOP][term], moments.short_edge, tag)
    raise_peak(peaks[SHORT_WAY][BOTTOM][term], moments.short_middle, tag)
    raise_peak(peaks[LONG_WAY][TOP][term], moments.long_edge, tag)
    raise_peak(peaks[LONG_WAY][BOTTOM][term], moments.long_middle, tag)
    raise_peak(section.edge_shear[term], 0.5 * w * lx, tag)
    for axis in range(2):
        short = x_is_short if axis == X else lane_not(x_is_short)
        for slab_cantilever in panel.cantilever_slabs[
            axis
        ]:  # the girder's torsion is not relied on
            for own in range(2):
                moment = active * slab_cantilever.moment[own]
                case = panel.tag + TERM_CASES + own
                raise_peak(peaks[SHORT_WAY][TOP][own], where(short, moment, 0.0), case)
                raise_peak(peaks[LONG_WAY][TOP][own], where(short, 0.0, moment), case)
    if term == LONG:
        t, built = section.t, active > 0
        carried = panel.load.slab - section.concrete.weight * t
        record_ratio_where(built, section.thickness, slabs.min_thickness(lx, ly, carried), t, tag)
        elastic = slabs.fixed_slab_deflection(share * panel.load.seismic, lx, section.concrete.E, t)
        slender, limit = built & (t <= slabs.STOCKY_SLAB * lx), girders.DEFLECTION_LIMIT * lx
        record_ratio_where(slender, section.deflection, girders.SLAB_CREEP * elastic, limit, tag)


@clause
def _load_ledge(loading: Loading, slab_cantilever: CantileverSlab, term: int) -> None:
    """A cantilever slab is a tenth of its length thick, or else passes on deflection."""
    section, length = slab_cantilever.detail.section, slab_cantilever.length
    force = slab_cantilever.load.slab * length + slab_cantilever.tip.slab
    moment = (0.5 * slab_cantilever.load.slab * length + slab_cantilever.tip.slab) * length
    shaken = broadcast(0.0)
    if length > loads.LONG_CANTILEVER and loading.lateral == SEISMIC:
        shaken = 1 + loads.PROJECTION_COEFFICIENT * loading.frame.settings.zone_factor
    for own in range(2):
        scale = larger(1.0 * (own == term), shaken * (own == SHORT))
        slab_cantilever.moment[own], tag = scale * moment, slab_cantilever.tag + TERM_CASES + own
        raise_peak(section.moments[SHORT_WAY][TOP][own], slab_cantilever.moment[own], tag)
        raise_peak(section.edge_shear[own], scale * force, tag)
    if term == LONG:
        t, clear, tag = (
            section.t,
            length - 0.5 * slab_cantilever.support.value,
            slab_cantilever.tag + TERM_CASES,
        )
        least = slabs.STOCKY_CANTILEVER * clear
        record_ratio_where(t > least, section.thickness, least, t, tag)
        w, tip = slab_cantilever.load.seismic, slab_cantilever.tip.seismic
        bending = (w * clear / 8 + tip / 3) * clear * clear * clear / (t * t * t)
        for back in slab_cantilever.back:
            root, t_back = (0.5 * w * length + tip) * length, back.section.t
            bending += root * slab_cantilever.back_span * length / (3 * t_back * t_back * t_back)
        sag = girders.SLAB_CREEP * 12 * bending / section.concrete.E
        record_ratio_where(
            t <= least, section.deflection, sag, girders.DEFLECTION_LIMIT * clear, tag
        )


@stage
def slab_demands(loading: Loading) -> None:
    term = LONG if loading.long_term else SHORT
    for slab_cantilever in loading.frame.cantilever_slabs:
        _load_ledge(loading, slab_cantilever, term)
    for panel in loading.frame.panels:
        _load_panel(panel, term)


@clause
def copy_mesh(source: Mesh, target: Mesh, chosen: Mask) -> None:
    target.area = where(chosen, source.area, target.area)
    target.pitch = where(chosen, source.pitch, target.pitch)
    target.outer = where(chosen, source.outer, target.outer)
    target.db = where(chosen, source.db, target.db)
    target.entry = where(chosen, source.entry, target.entry)


@clause
def _depth(section: SlabSection, way: int, face: int, mesh: Mesh) -> Lanes:
    """The short way's bars lie outermost."""
    outside = (way == LONG_WAY) * section.meshes[SHORT_WAY][face].outer
    return section.t - section.covers[face] - outside - 0.5 * mesh.outer


@clause
def _capacities(section: SlabSection, mesh: Mesh, d: Lanes) -> tuple[Lanes, Lanes]:
    """MA, by term."""
    steel = steel_of(section.steel, mesh.db)
    concrete, area = section.concrete, mesh.area
    modulus = girders.cracked_modulus(1.0, d, area, 0.0, 0.0, concrete.n)
    return (
        girders.allowable_moment(area, steel.long, d, modulus, concrete.fc[LONG]),
        girders.allowable_moment(area, steel.short, d, modulus, concrete.fc[SHORT]),
    )


@clause
def _choose_mesh(frame: Frame, section: SlabSection, way: int, face: int) -> None:
    """The lightest that passes, with half of the minimum steel; or else the heaviest."""
    peaks, limit = section.moments[way][face], frame.settings.ratio
    max_pitch, searching = slabs.max_pitch(way == SHORT_WAY, section.t), broadcast(1.0) > 0
    for mesh in frame.catalogue.meshes:
        copy_mesh(mesh, section.meshes[way][face], searching)
        allowed = (mesh.pitch <= max_pitch) & (mesh.area >= 0.5 * slabs.MIN_STEEL * section.t)
        if any_lane(searching & allowed):
            long, short = _capacities(section, mesh, _depth(section, way, face, mesh))
            holds = (peaks[LONG].value <= limit * long) & (peaks[SHORT].value <= limit * short)
            searching &= lane_not(allowed & holds)
        if not any_lane(searching):
            return


@stage
def design_slabs(frame: Frame) -> None:
    for section in frame.slab_sections:
        layers, min_depth = broadcast(section.covers[TOP] + section.covers[BOTTOM]), section.t
        for way in range(2):
            area = broadcast(0.0)
            for face in range(2):
                mesh, spot = section.meshes[way][face], (SLAB_SPOTS + 2 * way + face) * SPOT
                if not mesh.given:
                    _choose_mesh(frame, section, way, face)
                d = _depth(section, way, face, mesh)
                capacities = _capacities(section, mesh, d)
                for term in range(2):
                    peak = section.moments[way][face][term]
                    check, loaded = section.bending[term], peak.value > 0
                    record_ratio_where(loaded, check, peak.value, capacities[term], peak.tag + spot)
                max_pitch = slabs.max_pitch(way == SHORT_WAY, section.t)
                record_ratio(section.pitch, mesh.pitch, max_pitch, section.tag + spot)
                area, layers = area + mesh.area, layers + mesh.outer
                min_depth = smaller(min_depth, d)
            record_ratio(section.least_steel, slabs.MIN_STEEL * section.t, area, section.tag)
        record_ratio(section.fit, layers, section.t, section.tag)
        for term in range(2):
            peak = section.edge_shear[term]
            capacity = girders.LEVER * min_depth * section.concrete.fs[term]
            record_ratio_where(peak.value > 0, section.shear[term], peak.value, capacity, peak.tag)
