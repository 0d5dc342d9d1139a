"""Slabs and cantilever slabs, for unit width."""

from typing import Any

from kernels.checks.slabs import clear_span, effective_depth
from kernels.constants import (
    BOTTOM,
    FACES,
    LONG,
    LONG_WAY,
    SEISMIC,
    SHORT_WAY,
    SLAB_PARTS,
    TOP,
    X,
    Y,
)
from kernels.records import branches
from kernels.records.grades import steel_of
from kernels.rules import girders, slabs
from sweep.workings import attachments, formulas
from sweep.workings.replay import State
from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, working

_SHARE = "l_y⁴/(l_x⁴ + l_y⁴)"
_MOMENTS = {
    (SHORT_WAY, TOP): "{share}w·l_x²/12",
    (SHORT_WAY, BOTTOM): "{share}w·l_x²/18",
    (LONG_WAY, TOP): "w·l_x²/24",
    (LONG_WAY, BOTTOM): "w·l_x²/36",
}


def _panel_sheet(panel: Any) -> Sheet:
    section = panel.detail.section
    clear = [clear_span(panel, axis) for axis in (X, Y)]
    s = Sheet(l_x=min(clear) if panel.one_way < 0 else clear[panel.one_way], l_y=max(clear))
    return s.let("kN/m2", w_p=panel.load.slab - section.concrete.weight * section.t)


def _cantilever_sheet(state: State, slab: Any) -> Sheet:
    s = Sheet(l=slab.length, b=slab.support.value, Z=state.frame.settings.zone_factor)
    for back in slab.back:
        s.let(l_b=slab.back_span, t_b=back.section.t)
    return s.let("kN/m", P=slab.tip.slab, P_e=slab.tip.seismic)


def _slab(subject: Subject, frame: Any) -> Any:
    """The panel or the cantilever that governs. A cantilever also governs the slab behind it."""
    members = frame.panels if subject.branch == branches.PANEL else frame.cantilever_slabs
    return members[subject.member]


def _loads(subject: Subject, formula: str) -> Sheet:
    """That slab's sizes and loads, under the loading of the check's term that makes `formula`
    largest.
    """
    sheets = []
    for state in subject.states():
        loading = state.analysis.loading
        if subject.branch == branches.SHAKEN_SLAB:
            counts = loading.lateral == SEISMIC
        else:
            counts = loading.long_term == (subject.index == LONG)
        if counts:
            slab = _slab(subject, state.frame)
            is_panel = subject.branch == branches.PANEL
            s = _panel_sheet(slab) if is_panel else _cantilever_sheet(state, slab)
            s.let(t=slab.detail.section.t, E=slab.detail.section.concrete.E)
            sheets.append(s.let("kN/m2", w=slab.load.slab, w_e=slab.load.seismic))
    return max(sheets, key=lambda sheet: formulas.evaluate(formula, sheet.values))


def _demand(subject: Subject, symbol: str, of_panel: str, of_cantilever: str) -> Sheet:
    if subject.branch == branches.ATTACHMENT:
        return attachments.demand(subject, symbol)
    formula = {
        branches.PANEL: of_panel,
        branches.CANTILEVER_SLAB: of_cantilever,
        branches.SHAKEN_SLAB: f"(1 + Z)·({of_cantilever})",
    }[subject.branch]
    sheet = _loads(subject, formula)
    return sheet.line(f"{symbol} = {formula}", subject.row.unit, subject.check.demand)


def _share(subject: Subject) -> str:
    two_way = subject.branch == branches.PANEL and _slab(subject, subject.frame).one_way < 0
    return f"{_SHARE}·" if two_way else ""


def _depth(s: Sheet, section: Any, way: int, face: int) -> Sheet:
    """The short way's bars lie outermost."""
    s.let(t=section.t, c=section.covers[face], d_o=section.meshes[way][face].outer)
    s.let(d_ox=section.meshes[SHORT_WAY][face].outer)
    return s.line("d = t − c" + " − d_ox" * (way == LONG_WAY) + " − d_o/2", "mm")


@working(
    "stair.bending",
    "A flight's load lies over the whole span l, in plan. k is 1/cos θ of its slope, and r a "
    "riser. Outside, the steps stand out l from the middle of a wall, with the handrail P at their "
    "tip.",
)
@working(
    "slab.bending",
    "A panel is fixed on four sides, with clear spans l_x ≤ l_y; a polygon counts as the least "
    "rectangle that holds it. A cantilever reaches l from the girder's centre and carries P at its "
    "tip; the slab behind it takes the same moment. With an edge beam it is a panel. d_o is a "
    "bar's outer diameter. A parapet of height l resists the greater of 1.0·Z and the wind q.",
)
def _bending(subject: Subject) -> Sheet:
    section, term = subject.section, subject.index
    way, face = divmod(subject.part - SLAB_PARTS, FACES)
    mesh = section.meshes[way][face]
    s = _demand(subject, "M", _MOMENTS[way, face].format(share=_share(subject)), "w·l²/2 + P·l")
    _depth(s, section, way, face).let(a=mesh.area * mesh.pitch, x=mesh.pitch, n=section.concrete.n)
    steel = steel_of(section.steel, mesh.db)
    s.let(f_t=(steel.long, steel.short)[term], f_c=section.concrete.fc[term])
    depth = girders.neutral_axis(1.0, s["d"], mesh.area, 0.0, 0.0, s["n"])
    s.line("x_n = √((n·a/x)² + 2·n·a/x·d) − n·a/x", "mm", depth)
    return subject.rate_against(s, "M", "M_A = min(a/x·f_t·7/8·d, f_c·x_n/2·(d − x_n/3))")


@working("slab.shear stair.shear", "At an edge, with the least d and no shear bars.")
def _shear(subject: Subject) -> Sheet:
    section = subject.section
    meshes = section.meshes[LONG_WAY]
    face = min((TOP, BOTTOM), key=lambda f: effective_depth(section, LONG_WAY, f, meshes[f]))
    s = _depth(_demand(subject, "Q", "w·l_x/2", "w·l + P"), section, LONG_WAY, face)
    s.let(f_s=section.concrete.fs[subject.index])
    return subject.rate_against(s, "Q", "Q_A = 7/8·d·f_s")


@working(
    "slab.deflection",
    "Calculated where t is no more than l_x/30, or a tenth of a cantilever's length. w_e and P_e "
    "have the live load for earthquakes. The elastic deflection δ_e is multiplied for creep; a "
    "cantilever's includes the turning of the slab behind it, of span l_b and thickness t_b.",
)
def _deflection(subject: Subject) -> Sheet:
    if subject.branch == branches.PANEL:
        formula = f"{_share(subject)}w_e·l_x⁴/(32·E·t³)"
        s = _loads(subject, formula).line(f"δ_e = {formula}", "mm")
        return subject.rate(s, f"{girders.SLAB_CREEP:g}·δ_e/(l_x/250)")
    formula = "12·(w_e·l_0/8 + P_e/3)·l_0³/(E·t³)"
    if _slab(subject, subject.frame).back:
        formula += " + 4·(w_e·l/2 + P_e)·l²·l_b/(E·t_b³)"
    s = _loads(subject, formula.replace("l_0", "(l − b/2)"))
    s.line("l_0 = l − b/2", "mm").line(f"δ_e = {formula}", "mm")
    return subject.rate(s, f"{girders.SLAB_CREEP:g}·δ_e/(l_0/250)")


@working(
    "slab.thickness",
    "w_p is the live load and the finishes. A cantilever is a tenth of its clear length thick, or "
    "else is checked for deflection.",
)
def _thickness(subject: Subject) -> Sheet:
    if subject.branch != branches.PANEL:
        formula = f"{slabs.STOCKY_CANTILEVER:g}·(l − b/2)/t"
        return subject.rate(_loads(subject, formula), formula)
    shape = "(λ − 0.7)/(λ − 0.6)·" if _share(subject) else ""
    formula = f"max(0.02·{shape}(1 + 100·w_p + l_x/10000)·l_x, 80)"
    s = _loads(subject, formula.replace("λ", "l_y/l_x") + "/t")
    if shape:
        s.line("λ = l_y/l_x")
    return subject.rate(s.line(f"t_min = {formula}", "mm", subject.check.demand), "t_min/t")


@working("slab.min_steel stair.min_steel", "Both faces together have 0.2 % each way.")
def _least_steel(subject: Subject) -> Sheet:
    top, bottom = subject.section.meshes[subject.member]
    s = Sheet(t=subject.section.t, a_1=top.area * top.pitch, x_1=top.pitch)
    s.let(a_2=bottom.area * bottom.pitch, x_2=bottom.pitch)
    return subject.rate(s, "0.002·t/(a_1/x_1 + a_2/x_2)")


@working(
    "slab.bar_pitch stair.bar_pitch", "At most 3·t, and 200 mm the short way or 300 mm the long."
)
def _pitch(subject: Subject) -> Sheet:
    most = 200 if (subject.part - SLAB_PARTS) // FACES == SHORT_WAY else 300
    return subject.rate(Sheet(x=subject.check.demand, t=subject.section.t), f"x/min(3·t, {most})")


@working("slab.bar_fit stair.bar_fit", "Four layers of bars fit between the covers.")
def _fit(subject: Subject) -> Sheet:
    section = subject.section
    s = Sheet(
        t=section.t,
        Σc=sum(section.covers),
        Σd_o=sum(m.outer for way in section.meshes for m in way),
    )
    return subject.rate(s, "(Σc + Σd_o)/t")
