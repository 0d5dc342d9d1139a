"""The forces in stairs and parapets, for unit width."""

from typing import Any

from kernels.constants import BOTTOM, FACES, SLAB_PARTS
from kernels.rules import girders, slabs, stairs
from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, working


def _stair(subject: Subject) -> tuple[Any, Sheet]:
    (stair,) = subject.frame.attachments[subject.member].stair
    concrete = subject.section.concrete
    s = Sheet(l=stair.span, t=subject.section.t, r=stair.riser, k=stair.secant, E=concrete.E)
    s.let(γ=concrete.weight).let("kN/m", P=stair.handrail)
    s.let("kN/m2", w_f=stair.finish, w_l=stair.live, w_s=stair.seismic_live)
    return stair, s


def _loaded_stair(subject: Subject) -> tuple[Any, Sheet]:
    stair, s = _stair(subject)
    return stair, s.line("w = γ·(k·t + r/2) + w_f + w_l", "kN/m2", stair.w)


def _parapet(subject: Subject) -> Sheet:
    (slab,) = subject.frame.attachments[subject.member].upright
    Z = max(state.frame.settings.zone_factor for state in subject.states())
    s = Sheet(l=slab.height, t=subject.section.t, γ=subject.section.concrete.weight, Z=Z)
    s.let("kN/m2", w_f=slab.finish, q=slab.wind)
    return s.line(f"w = max(Z·(γ·t + w_f), {stairs.PARAPET_WIND:g}·q)", "kN/m2")


def demand(subject: Subject, symbol: str) -> Sheet:
    """A sheet as far as M or Q."""
    if subject.frame.attachments[subject.member].upright:
        s, formulas = _parapet(subject), {"M": "w·l²/2", "Q": "w·l"}
    else:
        stair, s = _loaded_stair(subject)
        sags = (subject.part - SLAB_PARTS) % FACES == BOTTOM
        formulas = {"M": "w·l²/8" if sags else "w·l²/12", "Q": "w·l/2"}
        if stair.is_cantilever:
            formulas = {"M": "w·l²/2 + P·l", "Q": "w·l + P"}
    return s.line(f"{symbol} = {formulas[symbol]}", subject.row.unit, subject.check.demand)


@working(
    "stair.deflection",
    "Calculated where t is no more than l/30, or a tenth of a cantilever's length. w_s is the live "
    "load for earthquakes. The elastic deflection δ_e is multiplied for creep.",
)
def _deflection(subject: Subject) -> Sheet:
    stair, s = _stair(subject)
    s.line("w_e = γ·(k·t + r/2) + w_f + w_s", "kN/m2")
    formula = "12·(w_e·l/8 + P/3)·l³/(E·t³)" if stair.is_cantilever else "5·k·w_e·l⁴/(32·E·t³)"
    s.line(f"δ_e = {formula}", "mm")
    return subject.rate(s, f"{girders.SLAB_CREEP:g}·δ_e/(l/250)")


@working(
    "stair.thickness",
    "As for a slab that spans one way. Steps that stand out from a wall are a tenth of their "
    "length thick, or else are checked for deflection.",
)
def _thickness(subject: Subject) -> Sheet:
    stair, s = _loaded_stair(subject)
    if stair.is_cantilever:
        return subject.rate(_stair(subject)[1], f"{slabs.STOCKY_CANTILEVER:g}·l/t")
    formula = "max(0.02·(1 + 100·(w − γ·t) + l/10000)·l, 80)"
    return subject.rate(s.line(f"t_min = {formula}", "mm", subject.check.demand), "t_min/t")
