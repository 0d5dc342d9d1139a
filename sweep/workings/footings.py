"""Isolated footings. Other kinds share their checks, and are worked in `plates`."""

from collections.abc import Callable

from kernels.checks import footings as strength
from kernels.checks.footings import BAR_ALLOWANCE, underside_moment
from kernels.checks.subsoil import water_under
from kernels.constants import BOTTOM, LONG, SHORT
from kernels.records import branches
from kernels.records.grades import steel_of
from kernels.rules import footings, materials
from sweep.workings import plates
from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, Worker, comparison, working


def _or_plate(of_plate: Worker) -> Callable[[Worker], Worker]:
    def either(isolated: Worker) -> Worker:
        return lambda subject: (of_plate if subject.section.plate else isolated)(subject)

    return either


def _width(subject: Subject) -> str:
    """The symbol of the shorter side."""
    return "B" if subject.section.fixed_side else "l"


def _area(subject: Subject) -> str:
    return "(B·l)" if subject.section.fixed_side else "l²"


def _footing(subject: Subject) -> Sheet:
    section, term = subject.section, subject.index
    B, L = strength.plan_of(section, section.side)
    s = Sheet(B=B, l=L, t=section.t, m=strength.effective_count(section))
    s.let(f_s=section.concrete.fs[term])
    s.let(h=max(section.top + section.t, subject.frame.settings.footing_depth))
    s.let(a_1=min(section.column), a_2=max(section.column))
    s.let("kN/m2", w=footings.FILL_WEIGHT * s["h"])
    s.let("kN", N=section.N_max[term].value)
    return s.let("kNm", M=underside_moment(section, section.t, term))


def _depth(sheet: Sheet, subject: Subject) -> Sheet:
    """To the upper layer of bars."""
    section = subject.section
    bars = max(1.5 * section.bar.outer * section.bars_given, BAR_ALLOWANCE)
    return sheet.let(c=section.cover, s=bars).line("d = t − c − s", "mm")


def _pressure(subject: Subject) -> Sheet:
    """σ, under the largest or the least axial force, whichever gives more."""
    section, term, s = subject.section, subject.index, _footing(subject)
    weight, width, area = s["w"] * s["B"] * s["l"], _width(subject), _area(subject)
    forces = s["N"], min(section.N_min[term], s["N"])
    pressure, N = max((footings.bearing_pressure(N + weight, s["M"], s["B"]), N) for N in forces)
    pressure *= s["B"] / s["l"]
    s.let("kN", N=N)
    if not s["M"]:
        return s.line(f"σ = N/{area} + w", "kN/m2", pressure)
    s.line(f"N_1 = N + w·{area}", "kN").line("e = M/N_1", "mm")
    s.line(f"α = 1 + 6·e/{width}" if s["e"] <= s["B"] / 6 else f"α = 2/(3·(0.5 − e/{width}))")
    return s.line(f"σ = α·N_1/{area}", "kN/m2", pressure)


def _face_shear(subject: Subject) -> Sheet:
    s = _pressure(subject).line(
        f"Q_F = (σ − w)·{_width(subject)}·(l − a_1)/2", "kN", subject.check.demand
    )
    return _depth(s, subject)


@working(
    "footing.bearing",
    "A footing l × l under a column a_1 × a_2. w is the weight of footing and backfill, at "
    "20 kN/m³. The short-term allowable pressure f_e is twice the long-term one. Under other "
    "kinds, σ is the largest pressure of the ground's springs, and forces are for one metre. "
    "The weakest layer lies z under the base; p_0 is γ_2·D_f, and p_z the weight of the "
    "soil between.",
)
@_or_plate(plates.bearing)
def _bearing(subject: Subject) -> Sheet:
    section, s = subject.section, _pressure(subject)
    floor = max(-section.nodes[0].ground, 0.0)
    return subject.rate(plates.with_bearing(s, subject, s["B"], s["l"], s["h"], floor), "σ/f_e")


@working(
    "footing.bending",
    "At the column's face, with m bars each way. The upper layer lies s inside the cover.",
)
@_or_plate(plates.bending)
def _bending(subject: Subject) -> Sheet:
    bar, s = subject.section.bar, _pressure(subject)
    steel = steel_of(subject.section.steel, bar.db)
    s.let(a=bar.area, f_t=materials.allowable_tension(steel, bar.db, subject.index == SHORT))
    s.line(f"M_F = (σ − w)·{_width(subject)}·(l − a_1)²/8", "kNm", subject.check.demand)
    _depth(s, subject)
    return subject.rate_against(s, "M_F", "M_A = m·a·f_t·7/8·d")


@working("footing.shear", "At the column's face, with no shear bars.")
@_or_plate(plates.shear)
def _shear(subject: Subject) -> Sheet:
    return subject.rate_against(_face_shear(subject), "Q_F", f"Q_A = {_width(subject)}·7/8·d·f_s")


@working("footing.bond", "At the column's face. ψ is the perimeter of one bar.")
@_or_plate(plates.bond)
def _bond(subject: Subject) -> Sheet:
    section, s = subject.section, _face_shear(subject)
    s.let(ψ=section.bar.perimeter, f_a=section.concrete.fa[subject.index][BOTTOM])
    return subject.rate_against(s, "Q_F", "Q_A = m·ψ·7/8·d·f_a")


@working("footing.punching", "On the perimeter that lies d/2 from the column.")
@_or_plate(plates.punching)
def _punching(subject: Subject) -> Sheet:
    s = _depth(_footing(subject), subject)
    s.line("A_0 = a_1·a_2 + (a_1 + a_2)·d + π·d²/4", "mm2")
    s.line(f"Q_P = N·max(1 − A_0/{_area(subject)}, 0)", "kN", subject.check.demand)
    return subject.rate_against(s, "Q_P", "Q_PA = 1.5·(2·(a_1 + a_2) + π·d)·7/8·d·f_s")


@working("footing.uplift", "Footing and backfill hold down the least N.")
def _uplift(subject: Subject) -> Sheet:
    lightest = subject.section.N_min
    s = _footing(subject).let("kN", N_min=min(lightest[LONG], lightest[SHORT]))
    s.let("kN/m2", u=water_under(subject.frame, s["h"]))
    weight = "(w − u)" if s["u"] else "w"
    return subject.rate(s, f"max(−N_min, 0)/({weight}·{_area(subject)})")


@working("footing.bar_pitch", "Between 100 and 300 mm.")
@_or_plate(plates.pitch)
def _pitch(subject: Subject) -> Sheet:
    section = subject.section
    side, m = ("l", section.cross_count) if subject.member else (_width(subject), section.count)
    s = _footing(subject).let(c=section.cover, m=m).line(f"x = ({side} − 2·(c + 30))/(m − 1)", "mm")
    return subject.rate(s, "100/x" if subject.branch == branches.TOO_CLOSE else "x/300")


comparison(
    "footing.overlap",
    "l",
    "l_max",
    "The mean side of two footings is within the distance between their centres.",
)
