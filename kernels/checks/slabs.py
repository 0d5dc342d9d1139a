"""What slabs and cantilever slabs must resist, and their rating, for unit width."""

from kernels.analysis.geometry import product
from kernels.constants import (
    AXES,
    BOTTOM,
    END,
    FACES,
    LONG,
    LONG_CASE,
    LONG_WAY,
    SEISMIC,
    SHORT,
    SHORT_WAY,
    START,
    TERM_CASES,
    TERMS,
    TOP,
    WAYS,
    X,
    Y,
)
from kernels.records import branches
from kernels.records.checks import (
    raise_peak,
    record_ratio,
    record_ratio_where,
    slab_part,
    source,
    source_of,
)
from kernels.records.forces import Loading
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Mesh
from kernels.records.members import CantileverSlab, Panel
from kernels.records.sections import SlabSection
from kernels.rules import girders, loads, shear, slabs
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, Mask, broadcast, lane_not, larger, smaller, where


@clause
def clear_span(panel: Panel, axis: int) -> Lanes:
    edges = panel.edges[axis]
    return panel.spans[axis] - 0.5 * (edges[START].value + edges[END].value)


@clause
def _add_cantilever_moments(panel: Panel, axis: int, short_way: Mask) -> None:
    """The slab behind a cantilever takes its moment: the girder's torsion is not relied on."""
    peaks = panel.detail.section.moments
    for cantilever in panel.cantilever_slabs[axis]:
        for term in range(TERMS):
            moment = product(panel.factors) * cantilever.moment[term]
            branch = where(
                cantilever.shaken[term] > 0, branches.SHAKEN_SLAB, branches.CANTILEVER_SLAB
            )
            found = source(panel.at, 0, TERM_CASES + term, branch, cantilever.index)
            raise_peak(peaks[SHORT_WAY][TOP][term], where(short_way, moment, 0.0), found)
            raise_peak(peaks[LONG_WAY][TOP][term], where(short_way, 0.0, moment), found)


@clause
def _load_panel(panel: Panel, index: int, term: int) -> None:
    section = panel.detail.section
    active = product(panel.factors)
    along_x, along_y = clear_span(panel, X), clear_span(panel, Y)
    x_is_short = along_x <= along_y if panel.one_way < 0 else broadcast(panel.one_way) == X
    lx, ly = where(x_is_short, along_x, along_y), where(x_is_short, along_y, along_x)
    if panel.one_way >= 0:
        ly = slabs.ENDLESS * lx
    w = active * panel.load.slab
    share = slabs.short_way_share(lx, ly)
    found = source(panel.at, 0, TERM_CASES + term, branches.PANEL, index)
    moments = slabs.fixed_slab_moments(w, share, lx)
    peaks = section.moments
    raise_peak(peaks[SHORT_WAY][TOP][term], moments.short_edge, found)
    raise_peak(peaks[SHORT_WAY][BOTTOM][term], moments.short_middle, found)
    raise_peak(peaks[LONG_WAY][TOP][term], moments.long_edge, found)
    raise_peak(peaks[LONG_WAY][BOTTOM][term], moments.long_middle, found)
    raise_peak(section.edge_shear[term], slabs.edge_shear(w, lx), found)
    for axis in range(AXES):
        _add_cantilever_moments(panel, axis, x_is_short if axis == X else lane_not(x_is_short))
    if term == LONG:
        t = section.t
        built = active > 0
        wp = panel.load.slab - section.concrete.weight * t
        record_ratio_where(built, section.thickness, slabs.min_thickness(lx, ly, wp), t, found)
        elastic = slabs.fixed_slab_deflection(share * panel.load.seismic, lx, section.concrete.E, t)
        slender = built & (t <= slabs.STOCKY_SLAB * lx)
        limit = girders.DEFLECTION_LIMIT * lx
        record_ratio_where(slender, section.deflection, girders.SLAB_CREEP * elastic, limit, found)


@clause
def _check_cantilever_stiffness(slab: CantileverSlab) -> None:
    """It is a tenth of its length thick, or else passes on deflection."""
    section = slab.detail.section
    t = section.t
    E = section.concrete.E
    clear = slab.length - 0.5 * slab.support.value
    found = source(slab.at, 0, LONG_CASE, branches.CANTILEVER_SLAB, slab.index)
    min_t = slabs.STOCKY_CANTILEVER * clear
    record_ratio_where(t > min_t, section.thickness, min_t, t, found)
    w, P = slab.load.seismic, slab.tip.seismic
    elastic = slabs.cantilever_deflection(w, P, clear, E, t)
    for back in slab.back:
        M = slabs.cantilever_moment(w, P, slab.length)
        elastic += slabs.root_rotation(M, slab.back_span, E, back.section.t) * slab.length
    limit = girders.DEFLECTION_LIMIT * clear
    record_ratio_where(t <= min_t, section.deflection, girders.SLAB_CREEP * elastic, limit, found)


@clause
def _load_cantilever(loading: Loading, slab: CantileverSlab, loaded_term: int) -> None:
    section = slab.detail.section
    Q = slabs.cantilever_shear(slab.load.slab, slab.tip.slab, slab.length)
    M = slabs.cantilever_moment(slab.load.slab, slab.tip.slab, slab.length)
    shaken = broadcast(0.0)
    if slab.length > loads.LONG_CANTILEVER and loading.lateral == SEISMIC:
        shaken = loads.vertical_seismic_factor(loading.frame.settings.zone_factor, 1.0)
    for term in range(TERMS):
        slab.shaken[term] = shaken * (term == SHORT)
        factor = larger(1.0 * (term == loaded_term), slab.shaken[term])
        branch = where(slab.shaken[term] > 0, branches.SHAKEN_SLAB, branches.CANTILEVER_SLAB)
        found = source(slab.at, 0, TERM_CASES + term, branch, slab.index)
        slab.moment[term] = factor * M
        raise_peak(section.moments[SHORT_WAY][TOP][term], factor * M, found)
        raise_peak(section.edge_shear[term], factor * Q, found)
    if loaded_term == LONG:
        _check_cantilever_stiffness(slab)


@stage
def slab_demands(loading: Loading) -> None:
    frame = loading.frame
    term = LONG if loading.long_term else SHORT
    for slab in frame.cantilever_slabs:
        if not slab.propped:
            _load_cantilever(loading, slab, term)
    for index, panel in enumerate(frame.panels):
        _load_panel(panel, index, term)


@clause
def effective_depth(section: SlabSection, way: int, face: int, mesh: Mesh) -> Lanes:
    """d. The short way's bars lie outermost."""
    outside = (way == LONG_WAY) * section.meshes[SHORT_WAY][face].outer
    return section.t - section.covers[face] - outside - 0.5 * mesh.outer


@clause
def allowable_moments(section: SlabSection, mesh: Mesh, d: Lanes) -> tuple[Lanes, Lanes]:
    """MA, by term."""
    steel = steel_of(section.steel, mesh.db)
    concrete, area = section.concrete, mesh.area
    modulus = girders.cracked_modulus(1.0, d, area, 0.0, 0.0, concrete.n)
    return (
        girders.allowable_moment(area, steel.long, d, modulus, concrete.fc[LONG]),
        girders.allowable_moment(area, steel.short, d, modulus, concrete.fc[SHORT]),
    )


@clause
def _check_mesh(section: SlabSection, way: int, face: int, d: Lanes) -> None:
    mesh = section.meshes[way][face]
    part = slab_part(way, face)
    MA = allowable_moments(section, mesh, d)
    for term in range(TERMS):
        M = section.moments[way][face][term]
        found = source_of(M, part)
        record_ratio_where(M.value > 0, section.bending[term], M.value, MA[term], found)
    max_pitch = slabs.max_pitch(way == SHORT_WAY, section.t)
    record_ratio(section.bar_pitch, mesh.pitch, max_pitch, source(part=part))


@stage
def check_slabs(frame: Frame) -> None:
    for section in frame.slab_sections:
        needed_t = broadcast(section.covers[TOP] + section.covers[BOTTOM])
        min_d = section.t
        for way in range(WAYS):
            area = broadcast(0.0)
            for face in range(FACES):
                mesh = section.meshes[way][face]
                d = effective_depth(section, way, face, mesh)
                _check_mesh(section, way, face, d)
                area += mesh.area
                needed_t += mesh.outer
                min_d = smaller(min_d, d)
            record_ratio(section.min_steel, slabs.MIN_STEEL * section.t, area, source(member=way))
        record_ratio(section.bar_fit, needed_t, section.t, source())
        for term in range(TERMS):
            Q = section.edge_shear[term]
            QA = shear.concrete_shear(1.0, min_d, section.concrete.fs[term])
            record_ratio_where(Q.value > 0, section.shear[term], Q.value, QA, source_of(Q))
