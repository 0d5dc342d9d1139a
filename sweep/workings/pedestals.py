"""Pedestals, between the footings and the foundation girders."""

from collections.abc import Iterator

from kernels.constants import SHORT
from kernels.records.grades import steel_of
from kernels.rules import columns, materials, shear
from kernels.sizing import pedestals
from sweep.workings.beams import tie_ratio, tie_stress
from sweep.workings.columns import allowable_moments
from sweep.workings.sheets import Sheet, first_true
from sweep.workings.subject import Subject, comparison, working


@working(
    "pedestal.bending",
    "AIJ RC art. 14",
    "As a square column. M is the largest |M_x| + |M_y|, and N the largest or the least axial "
    "force, whichever leaves less.",
)
def _bending(subject: Subject) -> Iterator[Sheet]:
    section, term = subject.section, subject.index
    pedestal, concrete = section.pedestal, section.concrete
    side, bar, count, dt = (
        pedestal.side,
        pedestal.bar,
        pedestal.count,
        pedestals.bar_depth(pedestal),
    )
    steel = steel_of(section.steel, bar.db)
    long = materials.long_term_tension(steel.long, steel.long_thick, bar.db)
    s = Sheet(n=concrete.n, f_c=concrete.fc[term], f_t=steel.short if term == SHORT else long)
    s.let(a=bar.area, m_x=count, m_y=count).line("a_g = 4·(m_x − 1)·a", "mm2")
    s.let("kNm", M=subject.check.demand)
    inertia = s["n"] * bar.area * columns.bar_inertia(count, count, side - 2 * dt)
    shape = columns.Transformed(
        side, side, dt, s["n"] * s["a_g"], inertia, s["f_c"], s["f_t"] / s["n"]
    )
    for N in (section.N_max[term].value, section.N_min[term]):
        sheets = allowable_moments(
            s.copy().let("kN", N=N), "x", shape, False, subject.check.capacity
        )
        yield subject.rate(first_true(sheets), "M/M_Ax")


@working(
    "pedestal.shear",
    "AIJ RC art. 15",
    "As a column, against Q_D = Q_L + 2·Q_E, or more on route 3.",
)
def _shear(subject: Subject) -> Iterator[Sheet]:
    section, pedestal = subject.section, subject.section.pedestal
    s = Sheet(b=pedestal.side, d=pedestal.side - pedestals.bar_depth(pedestal))
    s.let(f_s=section.concrete.fs[SHORT]).let("kN", Q_D=subject.check.demand)
    s.let(f_w=steel_of(pedestal.tie_steel, pedestal.tie.db).shear_short)
    tie_ratio(s, pedestal.legs, pedestal)
    formula = f"Q_A = b·7/8·d·(f_s + {tie_stress(s, shear.SHORT_TIE_CAP)})"
    yield subject.rate(s.line(formula, "kN", subject.check.capacity), "Q_D/Q_A")


comparison(
    "pedestal.ultimate",
    "M",
    "M_u",
    "Order art. 82-3",
    "The seismic forces are raised to Q_un. M_u counts every bar, at the worse axial force.",
)
comparison(
    "pedestal.detailing",
    "s",
    "s_max",
    "Order art. 77",
    "The nearest to its limit of a column's rules on bars, hoops and width; and a side between "
    "the column's and the footing's.",
)
