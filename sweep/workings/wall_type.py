"""Bearing walls, and the conditions on a wall-type building."""

from typing import Any

from kernels.constants import AXES, END, LONG
from kernels.records.grades import steel_of
from kernels.records.wall_type import Pier
from kernels.rules import shear
from kernels.rules.columns import Transformed
from kernels.wall_type import strength
from kernels.wall_type.conditions import wall_amount
from sweep.workings.columns import moment_at_limit
from sweep.workings.sheets import Sheet, plain
from sweep.workings.subject import Subject, comparison, working
from sweep.workings.walls import steel_ratio

NO_SHEAR = 1.0  #: N


def _governing(subject: Subject) -> tuple[Any, Pier, strength.Combination]:
    """The group, its pier at which the check governs, and the forces there."""
    state = subject.state()
    (group,) = state.view(subject.record).bearing
    pier = group.piers[subject.member]
    index = int(subject.check.origin.case - state.analysis.case)
    return group, pier, strength.combination(pier, pier.forces[state.index], index)


@working(
    "bearing_wall.shear",
    "l is the wall's length between openings. Q_E is from the analysis, or is the wall's share of "
    "the storey's shear by area if that is more. M is the larger of its two ends' moments.",
)
def _shear(subject: Subject) -> Sheet:
    _, pier, acting = _governing(subject)
    section = subject.section
    s = Sheet(t=section.t, l=pier.length, f_s=section.concrete.fs[acting.term])
    s.let("kN", Q_L=acting.QL, Q_E=acting.QE).let("kNm", M=acting.M)
    s.line("d = 0.9·l", "mm").line("Q = Q_L + Q_E", "kN")
    if s["Q"] > NO_SHEAR:
        s.line("α = min(max(4/(M/(Q·d) + 1), 1), 2)")
    else:
        s.state(α=shear.shear_span_factor(s["M"], s["Q"], s["d"], shear.GIRDER_ALPHA))
    if acting.term == LONG:
        return subject.rate_against(s, "Q", "Q_A = t·7/8·d·α·f_s")
    s.line("Q_D = Q_L + 2·Q_E", "kN", subject.check.demand)
    steel_ratio(s, subject).let(f_w=steel_of(section.steel, section.mesh.db).shear_short)
    bars = "0.5·f_w·(min(max(p_s, 0.002), 0.012) − 0.002)"
    return subject.rate_against(s, "Q_D", f"Q_A = t·7/8·d·(α·f_s + {bars})")


@working(
    "bearing_wall.bending",
    "As a column of width b_x and depth D_x. a_t is the area of the bars at one end, and a_w that "
    "of the vertical bars between the ends, at a pitch x. M_A is reached when the fibre y below "
    "the compressed end reaches σ.",
)
def _bending(subject: Subject) -> Sheet:
    _, pier, acting = _governing(subject)
    (group,) = subject.section.bearing
    pier, ends = group.piers[subject.member], group.end_bars
    section, term = subject.section, acting.term
    shape = strength.transformed(pier, ends, term)
    s = Sheet(n=section.concrete.n, f_c=section.concrete.fc[term], x=section.mesh.pitch)
    s.let(f_t=strength.bar_stress(pier, ends, term), b_x=shape.b, D_x=shape.D, d_tx=shape.dt)
    s.state("kN", N=acting.N).state("kNm", M=subject.check.demand)
    s.state("mm2", a_t=ends.count * ends.bar.area)
    s.state("mm2", a_w=shape.steel_area / s["n"] - 2 * s["a_t"]).line("a_g = 2·a_t + a_w", "mm2")
    inertia = "I_sx = a_t·(D_x − 2·d_tx)²/2 + a_w·(D_x − 2·d_tx − x)²/12"
    s.line(inertia, "mm4", shape.steel_inertia / s["n"])
    numbers = Transformed(*map(plain, shape))
    return subject.rate(moment_at_limit(s, "x", numbers, False, subject.check.capacity), "M/M_Ax")


@working("bearing_wall.thickness", "t_0 goes by the storey, whose height is h.")
def _thickness(subject: Subject) -> Sheet:
    (group,) = subject.section.bearing
    panel = subject.here(panel for pier in group.piers for panel in pier.panels)
    s = Sheet(t_0=group.t0, h=panel.floor_height, t=subject.section.t)
    return subject.rate(s, f"max(t_0, h/{group.slenderness:g})/t")


@working("bearing_wall.min_steel", "The least p_s goes by the storey.")
def _least_steel(subject: Subject) -> Sheet:
    return subject.rate(steel_ratio(Sheet(), subject), f"{subject.check.demand:g}/p_s")


def _storey(subject: Subject) -> tuple[Any, Any, Sheet]:
    """The storey and its load, with the length Σl and the area of the walls that count."""
    state = subject.reading.state(subject.reading.analyses[subject.member])
    storeys = state.frame.wall_type[0].storeys
    on_level = [each for each in storeys if each.storey.level == subject.label.level]
    own, loading = on_level[subject.index // AXES], state.analysis.loading
    length, area = wall_amount(own, loading.headings[subject.index % AXES])
    s = Sheet(Σl=length, A_w=area, Z=state.frame.settings.zone_factor)
    s.let(I=state.frame.settings.importance, F_c=own.storey.levels[END].concrete.Fc)
    return own, loading.storeys[own.storey.index], s


@working(
    "wall_type.length",
    "Σl is the length of the bearing walls along the force, and A_w their area. A wall counts if "
    "it is 450 mm long, and 0.3 of the height of the opening beside it. S is the floor's area in "
    "m², with half of its balconies. L_0 and t_0 go by the storey.",
)
def _wall_length(subject: Subject) -> Sheet:
    own, _, s = _storey(subject)
    s.let(L_0=own.L0, t_0=own.t0, S=own.floor_area).line("t = A_w/Σl", "mm")
    s.line("b = √(min(max(18/F_c, 0.5), 1))")
    needed = "L_min = max(L_0·min(t_0/t, 1)·min(Z, 1)·b, L_0 − 50)"
    s.line(needed, subject.row.unit, subject.check.demand)
    return subject.rate_against(s, "L_min", "L = Σl/S")


def wall_area(subject: Subject) -> Sheet:
    """`route.area`: on every route, it is route 1's."""
    _, load, s = _storey(subject)
    s.let(A_i=load.Ai).let("kN", W=load.weight).line("α = √(min(max(F_c/18, 1), 2))")
    return subject.rate_against(s, "I·Z·W·A_i", "R = α·2.5·A_w")


comparison("bearing_wall.end_steel", "a_min", "a_t", "The least a_t goes by the storey.")
comparison("bearing_wall.end_fit", "t_min", "t", "A pair of end bars fits in the wall's thickness.")
comparison("wall_type.storeys", "n", "n_max", "At most 5 above the ground.")
comparison("wall_type.eaves", "H", "H_max", "The eaves are at most 20 m above the ground.")
comparison("wall_type.storey_height", "h", "h_max", "From floor to floor.")
comparison("wall_type.girder_depth", "D_min", "D", "At least 450 mm.")
comparison("wall_type.girder_width", "t", "b", "As wide as the walls over and under it are thick.")
comparison("wall_type.opening_head", "D", "D_max", "It stays above the openings under it.")
