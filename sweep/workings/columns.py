"""Axial force, bending, shear and bond of columns."""

import math
from typing import Any

from kernels.checks import column_strength as strength
from kernels.constants import AXIS_PARTS, BOTTOM, END_PARTS, GRAVITY, LONG, SHORT
from kernels.records import branches
from kernels.records.members import Column
from kernels.records.sections import ColumnSection
from kernels.rules import columns, shear
from kernels.rules.columns import bar_total
from sweep.model.axes import column_axes
from sweep.workings.beams import bond_ratio, tie_ratio, tie_stress
from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, working


def column_areas(section: ColumnSection) -> dict[str, float]:
    total = bar_total(*section.bars.count)
    return {"m": total, "a": section.bar.area, "a_g": total * section.bar.area, "A": section.area}


def column_materials(section: ColumnSection, term: int) -> dict[str, float]:
    """The areas, with n and the allowable stresses."""
    concrete = section.concrete
    return column_areas(section) | {
        "n": concrete.n,
        "f_c": concrete.fc[term],
        "f_t": section.ft[term],
    }


def shear_section(section: ColumnSection, axis: int) -> dict[str, float]:
    """b, D and d, with a circle as its equal square."""
    b, D = section.side[1 - axis], section.side[axis]
    return {"b": b, "D": D, "d": D - strength.bar_depth(section, section.bars, axis)}


def _axial_force(subject: Subject) -> Sheet:
    state = subject.state()
    case, sign = subject.sway(state)
    forces = subject.here(subject.section.columns).forces[state.index]
    N, factor = forces.N, forces.factor.value
    if not case:
        return Sheet("kN", N=N[GRAVITY])
    return Sheet("kN", N_L=N[GRAVITY], N_E=factor * N[case]).line(f"N = N_L {sign} N_E", "kN")


def _section_signs(subject: Subject) -> tuple[int, int]:
    """From the kernels' moments to those about the section's own axes, as the tables give them."""
    column = subject.here(subject.record.columns)
    spot = next(spot for spot, each in subject.reading.skeleton.columns.items() if each is column)
    return column_axes(subject.reading.building, *spot).signs


def _round_neutral_axis(s: columns.Transformed, load: float, depth: float) -> float:
    """Where the forces balance, if that is inside the section. The sheet prints the proof."""

    def unbalanced(x: float) -> float:
        r = s.D / 2
        angle = math.acos(1 - x / r)
        sin, cos = math.sin(angle), math.cos(angle)
        first = r**3 * (2 / 3 * sin**3 - cos * (angle - sin * cos)) + s.steel_area * (x - r)
        return first - load * (x - depth)

    low, high = 0.0, s.D
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if unbalanced(middle) > 0 else (middle, high)
    return low


def _cracked(s: Sheet, a: str, shape: columns.Transformed | None, MA: float) -> Sheet:
    """With the neutral axis inside the section. `shape` is given for a circle."""
    σ, y, x, D, b = f"σ_{a}", f"y_{a}", f"x_n{a}", f"D_{a}", f"b_{a}"
    if shape is None:
        s.line(f"B_{a} = n·a_g − N/{σ}", "mm2")
        s.line(f"{x} = (√(B_{a}² + 2·{b}·(n·a_g·{D}/2 − N·{y}/{σ})) − B_{a})/{b}", "mm")
        concrete = f"{b}·{x}²/2·({D}/2 − {x}/3)"
    else:
        s.let(r=shape.D / 2).state("mm", **{x: _round_neutral_axis(shape, s["N"] / s[σ], s[y])})
        s.line(f"θ = acos(1 − {x}/r)", "rad")
        first = f"r³·(2/3·sin(θ)³ − cos(θ)·(θ − sin(θ)·cos(θ))) + n·a_g·({x} − r)"
        s.line(f"N = {σ}·({first})/({x} − {y})", "kN", s["N"])
        concrete = "r⁴·((θ − sin(θ)·cos(θ)·(2·cos(θ)² − 1))/4 − 2/3·cos(θ)·sin(θ)³)"
    return s.line(f"M_A{a} = {σ}·({concrete} + n·I_s{a})/({x} − {y})", "kNm", MA)


def _uncracked(s: Sheet, a: str, area: str, inertia: str, MA: float) -> Sheet:
    """With the neutral axis outside: all in compression, or all in tension."""
    s.line(f"A_e{a} = {area}n·a_g", "mm2").line(f"I_e{a} = {inertia}n·I_s{a}", "mm4")
    return s.line(f"M_A{a} = (σ_{a} − N/A_e{a})·I_e{a}/(D_{a}/2 − y_{a})", "kNm", MA)


def allowable_moment(
    sheet: Sheet, a: str, shape: columns.Transformed, circular: bool, MA: float
) -> Sheet:
    b, D = f"b_{a}", f"D_{a}"
    sheet.let(**{b: shape.b, D: shape.D, f"d_t{a}": shape.dt})
    across = "y" if a == "x" else "x"
    rows = f"((m_{a} − 2)/2 + m_{across}·(m_{across} + 1)/(6·(m_{across} − 1)))"
    inertia = f"I_s{a} = a·({D} − 2·d_t{a})²·{'m/8' if circular else rows}"
    sheet.line(inertia, "mm4", shape.steel_inertia / sheet["n"])
    return moment_at_limit(sheet, a, shape, circular, MA)


def moment_at_limit(
    sheet: Sheet, a: str, shape: columns.Transformed, circular: bool, MA: float
) -> Sheet:
    """The limit may be the concrete's, the tension bars' or the compression bars'."""
    b, D = f"b_{a}", f"D_{a}"
    limit = columns.governing_limit(shape, sheet["N"], circular)
    stress = "−f_t/n" if limit.stress < 0 else "f_t/n" if limit.depth else "f_c"
    sheet.line(f"σ_{a} = {stress}", "N/mm2").let(**{f"y_{a}": limit.depth})
    if limit.all_in_tension:
        return _uncracked(sheet, a, "", "", MA)
    if not limit.all_in_compression:
        return _cracked(sheet, a, shape if circular else None, MA)
    if circular:
        return _uncracked(sheet, a, f"π·{D}²/4 + ", f"π·{D}⁴/64 + ", MA)
    return _uncracked(sheet, a, f"{b}·{D} + ", f"{b}·{D}³/12 + ", MA)


@working(
    "column.bending",
    "Plane sections, no tension in the concrete, and bars at n times its stress. M_A is reached "
    "when the fibre y below the compressed face reaches σ: the concrete's limit, or the bars' "
    "over n. I_s is Σa·y² about the centre, with m_x or m_y bars in a face. For a circle, x_n is "
    "found by trial, and the line for N proves it. The two directions act together.",
)
def _bending(subject: Subject) -> Sheet:
    section = subject.section
    state = subject.state()
    case, sign = subject.sway(state)
    end = subject.part - END_PARTS
    forces = subject.here(section.columns).forces[state.index]
    s = _axial_force(subject)
    for a, moments, facing in zip("xy", forces.design.M, _section_signs(subject), strict=True):
        seismic = facing * forces.factor.value * moments[case][end]
        s.let("kNm", **{f"M_L{a}": facing * moments[GRAVITY][end], f"M_E{a}": seismic})
        s.line(f"M_{a} = |M_L{a} {sign} M_E{a}|" if case else f"M_{a} = |M_L{a}|", "kNm")
    s.let(**column_materials(section, subject.index)).line("a_g = m·a", "mm2")
    mx, my = section.bars.count
    s.let(m_x=mx, m_y=my)
    depths = strength.bar_depths(section, section.bars)
    both = strength.diagrams(section, mx, my, depths, s["f_c"], s["f_t"])
    MAx, MAy = strength.allowable_moments(section, both, s["N"])
    s = allowable_moment(s, "x", both.x, section.round, MAx)
    if section.round:
        return subject.rate(s, "√(M_x² + M_y²)/M_Ax")
    s = allowable_moment(s, "y", both.y, False, MAy)
    if (α := subject.frame.settings.biaxial) == 1:
        return subject.rate(s, "M_x/M_Ax + M_y/M_Ay")
    return subject.rate(s, f"((M_x/M_Ax)^{α:g} + (M_y/M_Ay)^{α:g})^(1/{α:g})")


@working("column.axial", "The axial force alone. A is the gross area.")
def _axial(subject: Subject) -> Sheet:
    s = _axial_force(subject).let(**column_materials(subject.section, subject.index))
    formula = "min(f_c, f_t/n)·(A + n·a_g)" if s["N"] >= 0 else "f_t·a_g"
    return subject.rate_against(s, "|N|", f"N_A = {formula}")


@working("column.axial_ratio", "The mean short-term stress, within k·F_c.")
def _axial_ratio(subject: Subject) -> Sheet:
    section = subject.section
    s = Sheet(A=section.area, k=subject.frame.settings.axial_ratio, F_c=section.concrete.Fc)
    return subject.rate(s.let("kN", N=section.compression[SHORT].value), "N/A/(k·F_c)")


def _design_shear(subject: Subject, s: Sheet, column: Column, axis: int) -> Sheet:
    section = column.section
    elastic = subject.branch == branches.ELASTIC_SHEAR
    n = 1.0 if elastic else strength.shear_factor(subject.frame, column, axis)
    shears = ((abs(f.Q[axis][GRAVITY]), strength.seismic_shear(f, axis)) for f in column.forces)
    QL, QE = max(shears, key=lambda pair: shear.amplified_shear(pair[0], pair[1], n))
    s.let("kN", Q_L=QL, Q_E=QE)
    if elastic:
        return s.line("Q_D = Q_L + Q_E", "kN", subject.check.demand)
    if any(cast.wings > 0 for cast in column.cast[axis]):  # they raise Mu
        return s.let(n=n).line("Q_D = Q_L + n·Q_E", "kN", subject.check.demand)
    s.let(**column_areas(section), σ_y=section.ft[SHORT], F_c=section.concrete.Fc)
    s.let(n=n, h_0=column.clear[axis])
    s.let("kN", N=min(column.N_max, 0.4 * s["b"] * s["D"] * s["F_c"]))
    axial = "0.4·N·D" if column.N_max < 0 else "0.5·N·D·(1 − N/(b·D·F_c))"
    Mu = strength.ultimate_moment(column, axis, s["m"])
    s.line(f"M_u = 0.8·a_g/2·σ_y·D + {axial}", "kNm", Mu)
    return s.line("Q_D = min(Q_L + n·Q_E, 2·M_u/h_0)", "kN", subject.check.demand)


def short_shear_ratio(subject: Subject, s: Sheet) -> Sheet:
    """From Q_D, b, d, f_s, f_w and p_w."""
    ties = tie_stress(s, shear.SHORT_TIE_CAP)
    return subject.rate_against(s, "Q_D", f"Q_A = b·7/8·d·(f_s + {ties})")


def _long_shear(subject: Subject, s: Sheet, forces: Any, axis: int) -> Sheet:
    ends = forces.design.M[axis][GRAVITY]
    s.let("kN", Q_L=abs(forces.Q[axis][GRAVITY]))
    s.let("kNm", M=max(map(abs, ends)))
    alpha = shear.shear_span_factor(s["M"], s["Q_L"], s["d"], shear.COLUMN_ALPHA)
    if s["Q_L"] > 1:  # with no shear, α is 0/0
        s.line("α = min(max(4/(M/(Q_L·d) + 1), 1), 1.5)", "", alpha)
    s.let(α=alpha)
    return subject.rate_against(s, "Q_L", "Q_A = b·7/8·d·α·f_s")


@working(
    "column.shear",
    "Short-term shear is checked for safety, against Q_D. M_u takes half of all the bars as "
    "tension bars, and the largest N up to 0.4·b·D·F_c. A circle counts as its equal square.",
)
def _shear(subject: Subject) -> Sheet:
    section, term, axis = subject.section, subject.index, subject.part - AXIS_PARTS
    sheet = Sheet(**shear_section(section, axis), f_s=section.concrete.fs[term])
    column = subject.here(section.columns)
    if term == LONG:
        return _long_shear(subject, sheet, column.forces[subject.state().index], axis)
    s = _design_shear(subject, sheet, column, axis)
    s.let(f_w=strength.hoop_stress(section, section.bars))
    return short_shear_ratio(subject, tie_ratio(s, section.bars.legs[axis], section.bars))


@working(
    "column.bond",
    "Flexural bond τ_1 within f_a, or average bond τ_2 within 0.8 f_a with the bars at f_t: "
    "either suffices. ψ is the perimeter of one face's bars, and l_0 the least clear height.",
)
def _bond(subject: Subject) -> Sheet:
    section, term, axis = subject.section, subject.index, subject.part - AXIS_PARTS
    s = Sheet(**shear_section(section, axis), ψ=section.bars.count[axis] * section.bar.perimeter)
    s.let(d_b=section.bar.db, l_0=section.shortest[axis], σ_t=section.ft[term])
    s.let("kN", Q=section.largest_shear[axis][term].value)
    cover = strength.bar_cover(section, section.bars)
    return bond_ratio(subject, s, section.concrete.fa[term][BOTTOM], cover)
