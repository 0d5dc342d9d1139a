"""Slabs and cantilever slabs, for unit width."""

from collections.abc import Iterator
from typing import Any

from kernels.constants import BOTTOM, LONG_WAY, SHORT_WAY, SLAB_SPOTS, TOP, X, Y
from kernels.records.grades import steel_of
from kernels.rules import girders, slabs
from sweep.workings.replay import is_built
from sweep.workings.sheets import Sheet, first_true
from sweep.workings.subject import Subject, working

_SHARE = "l_y⁴/(l_x⁴ + l_y⁴)"
_MOMENTS = {
    (SHORT_WAY, TOP): "{share}w·l_x²/12",
    (SHORT_WAY, BOTTOM): "{share}w·l_x²/18",
    (LONG_WAY, TOP): "w·l_x²/24",
    (LONG_WAY, BOTTOM): "w·l_x²/36",
}


def _panels(subject: Subject) -> Iterator[tuple[Sheet, Any]]:
    """Each panel that may govern, under each loading, with its clear spans and its load."""
    own = [p for p in subject.reading.model.frame.panels if p.detail.section is subject.record]
    for state in subject.states():
        for panel in filter(is_built, map(state.view, subject.here(own))):
            clear = [
                panel.spans[a] - sum(edge.value for edge in panel.edges[a]) / 2 for a in (X, Y)
            ]
            s = Sheet(l_x=min(clear) if panel.one_way < 0 else clear[panel.one_way], l_y=max(clear))
            s.let(t=panel.detail.section.t, E=panel.detail.section.concrete.E)
            yield s.let("kN/m2", w=panel.load.slab, w_e=panel.load.seismic), panel


def _ledges(subject: Subject, any_group: bool = False) -> Iterator[tuple[Sheet, Any]]:
    every = subject.reading.model.frame.cantilever_slabs
    own = every if any_group else [x for x in every if x.detail.section is subject.record]
    for state in subject.states():
        for cantilever_slab in map(state.view, own):
            s = Sheet(
                l=cantilever_slab.length,
                b=cantilever_slab.support.value,
                Z=state.frame.settings.zone_factor,
            )
            s.let(t=cantilever_slab.detail.section.t, E=cantilever_slab.detail.section.concrete.E)
            s.let("kN/m", P=cantilever_slab.tip.slab, P_e=cantilever_slab.tip.seismic)
            yield (
                s.let("kN/m2", w=cantilever_slab.load.slab, w_e=cantilever_slab.load.seismic),
                cantilever_slab,
            )


def _share(panel: Any) -> str:
    return f"{_SHARE}·" if panel.one_way < 0 else ""


def _on_ledges(subject: Subject, symbol: str, formula: str) -> Iterator[Sheet]:
    """A cantilever's moment also governs the slab behind it."""
    for sheet, _ in _ledges(subject, any_group=True):
        for whole in (formula, f"(1 + Z)·({formula})"):
            yield sheet.copy().line(f"{symbol} = {whole}", subject.row.unit, subject.check.demand)


def _moments(subject: Subject, way: int, face: int) -> Iterator[Sheet]:
    for s, panel in _panels(subject):
        formula = _MOMENTS[way, face].format(share=_share(panel))
        yield s.line(f"M = {formula}", "kNm/m", subject.check.demand)
    yield from _on_ledges(subject, "M", "w·l²/2 + P·l")


def _depth(s: Sheet, section: Any, way: int, face: int) -> Sheet:
    """The short way's bars lie outermost."""
    s.let(t=section.t, c=section.covers[face], d_o=section.meshes[way][face].outer)
    s.let(d_ox=section.meshes[SHORT_WAY][face].outer)
    return s.line("d = t − c" + " − d_ox" * (way == LONG_WAY) + " − d_o/2", "mm")


@working(
    "slab.bending",
    "AIJ RC art. 10, 18",
    "A panel is fixed on four sides, with clear spans l_x ≤ l_y. A cantilever reaches l from the "
    "girder's centre and carries P at its tip; the slab behind it takes the same moment. d_o is a "
    "bar's outer diameter.",
)
def _bending(subject: Subject) -> Iterator[Sheet]:
    section, term, (way, face) = (
        subject.section,
        subject.index,
        divmod(subject.spot - SLAB_SPOTS, 2),
    )
    s, mesh = first_true(_moments(subject, way, face)), section.meshes[way][face]
    _depth(s, section, way, face).let(a=mesh.area * mesh.pitch, x=mesh.pitch, n=section.concrete.n)
    steel = steel_of(section.steel, mesh.db)
    s.let(f_t=(steel.long, steel.short)[term], f_c=section.concrete.fc[term])
    depth = girders.neutral_axis(1.0, s["d"], mesh.area, 0.0, 0.0, s["n"])
    s.line("x_n = √((n·a/x)² + 2·n·a/x·d) − n·a/x", "mm", depth)
    s.line("M_A = min(a/x·f_t·7/8·d, f_c·x_n/2·(d − x_n/3))", "kNm/m", subject.check.capacity)
    yield subject.rate(s, "M/M_A")


@working("slab.shear", "AIJ RC art. 18", "At an edge, with the least d and no shear bars.")
def _shear(subject: Subject) -> Iterator[Sheet]:
    section, check = subject.section, subject.check
    edges = (s.line("Q = w·l_x/2", "kN/m", check.demand) for s, _ in _panels(subject))
    for sheet in (first_true(edges), first_true(_on_ledges(subject, "Q", "w·l + P"))):
        for face in (TOP, BOTTOM):
            s = _depth(sheet.copy(), section, LONG_WAY, face)
            s.let(f_s=section.concrete.fs[subject.index])
            yield subject.rate(s.line("Q_A = 7/8·d·f_s", "kN/m", check.capacity), "Q/Q_A")


@working(
    "slab.deflection",
    "Notice 1459 of 2000",
    "Calculated where t is no more than l_x/30, or a tenth of a cantilever's length. w_e and P_e "
    "have the live load for earthquakes. The elastic deflection δ_e is multiplied for creep; a "
    "cantilever's includes the turning of the slab behind it, of span l_b and thickness t_b.",
)
def _deflection(subject: Subject) -> Iterator[Sheet]:
    for s, panel in _panels(subject):
        s.line(f"δ_e = {_share(panel)}w_e·l_x⁴/(32·E·t³)", "mm")
        yield subject.rate(s, f"{girders.SLAB_CREEP:g}·δ_e/(l_x/250)")
    for s, cantilever_slab in _ledges(subject):
        formula = "12·(w_e·l_0/8 + P_e/3)·l_0³/(E·t³)"
        for back in cantilever_slab.back:
            s.let(l_b=cantilever_slab.back_span, t_b=back.section.t)
            formula += " + 4·(w_e·l/2 + P_e)·l²·l_b/(E·t_b³)"
        s.line("l_0 = l − b/2", "mm").line(f"δ_e = {formula}", "mm")
        yield subject.rate(s, f"{girders.SLAB_CREEP:g}·δ_e/(l_0/250)")


@working(
    "slab.thickness",
    "AIJ RC art. 18",
    "w_p is the live load and the finishes. A cantilever is a tenth of its clear length thick, or "
    "else is checked for deflection.",
)
def _thickness(subject: Subject) -> Iterator[Sheet]:
    for s, panel in _panels(subject):
        s.let("kN/m2", w_p=panel.load.slab - panel.detail.section.concrete.weight * s["t"])
        shape = ""
        if panel.one_way < 0:
            s.line("λ = l_y/l_x")
            shape = "(λ − 0.7)/(λ − 0.6)·"
        formula = f"t_min = max(0.02·{shape}(1 + 100·w_p + l_x/10000)·l_x, 80)"
        yield subject.rate(s.line(formula, "mm", subject.check.demand), "t_min/t")
    for s, _ in _ledges(subject):
        yield subject.rate(s, f"{slabs.STOCKY_CANTILEVER:g}·(l − b/2)/t")


@working("slab.min_steel", "AIJ RC art. 18", "Both faces together have 0.2 % each way.")
def _least_steel(subject: Subject) -> Iterator[Sheet]:
    for top, bottom in subject.section.meshes:
        s = Sheet(t=subject.section.t, a_1=top.area * top.pitch, x_1=top.pitch)
        s.let(a_2=bottom.area * bottom.pitch, x_2=bottom.pitch)
        yield subject.rate(s, "0.002·t/(a_1/x_1 + a_2/x_2)")


@working(
    "slab.bar_pitch", "AIJ RC art. 18", "At most 3·t, and 200 mm the short way or 300 mm the long."
)
def _pitch(subject: Subject) -> Iterator[Sheet]:
    most = 200 if (subject.spot - SLAB_SPOTS) // 2 == SHORT_WAY else 300
    yield subject.rate(Sheet(x=subject.check.demand, t=subject.section.t), f"x/min(3·t, {most})")


@working("slab.bar_fit", "Detailing", "Four layers of bars fit between the covers.")
def _fit(subject: Subject) -> Iterator[Sheet]:
    section = subject.section
    s = Sheet(
        t=section.t,
        Σc=sum(section.covers),
        Σd_o=sum(m.outer for way in section.meshes for m in way),
    )
    yield subject.rate(s, "(Σc + Σd_o)/t")
