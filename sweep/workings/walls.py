"""Shear walls."""

from kernels.analysis.directions import under_force_along
from kernels.checks.column_strength import hoop_ratio, hoop_stress
from kernels.checks.routes import route_along
from kernels.checks.wall_girders import vertical_shear
from kernels.checks.walls import bar_outers, frame_shear, mesh_stress, seismic_shear, slab_section
from kernels.constants import GRAVITY, LONG, SHORT
from kernels.records import branches
from kernels.records.grades import steel_of
from kernels.records.members import Wall
from kernels.rules import shear, storeys, walls
from sweep.workings.columns import column_materials, shear_section
from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, comparison, working


def _design_shear(subject: Subject, wall: Wall) -> Sheet:
    n = storeys.wall_shear_factor(route_along(subject.frame, wall.route_axis))
    pairs = ((abs(f.Q[GRAVITY]), seismic_shear(f)) for f in wall.forces)
    gravity, lateral = max(pairs, key=lambda pair: pair[0] + n * pair[1])
    return Sheet("kN", Q_L=gravity, Q_E=lateral).let(n=n).line("Q_D = Q_L + n·Q_E", "kN")


def steel_ratio(sheet: Sheet, subject: Subject) -> Sheet:
    section = subject.section
    sheet.let(m=section.mesh_layers, a=section.mesh.area * section.mesh.pitch, x=section.mesh.pitch)
    return sheet.let(t=section.t).line("p_s = m·a/(t·x)")


def _uncracked(s: Sheet, wall: Wall, term: int) -> None:
    s.let(t=wall.section.t, l=wall.length, f_s=wall.section.concrete.fs[term], r=1.0)
    if wall.openings:
        s.let(A_0=wall.opening_area, h=wall.floor_height, l_0=wall.l0, h_0=wall.h0)
        s.line("r = 1 − max(√(A_0/(h·l)), l_0/l, h_0/h)", "", wall.strength_reduction)
    s.line("Q_1 = t·l·f_s", "kN", walls.uncracked_shear(s["t"], s["l"], s["f_s"]))


def _cracked(s: Sheet, subject: Subject, wall: Wall) -> None:
    s.let(f_t=mesh_stress(wall.section))
    for k, column in enumerate(wall.columns, 1):
        axis = wall.axis ^ column.turned
        s.let(**{f"{key}_{k}": v for key, v in shear_section(column.section, axis).items()})
        pw = min(max(hoop_ratio(column.section, axis), 0.002), shear.SHORT_TIE_CAP)
        wft = hoop_stress(column.section, column.section.bars)
        share = walls.column_share(s[f"b_{k}"], s[f"d_{k}"], s["f_s"], wft, pw)
        s.let(**{f"p_w{k}": pw, f"f_w{k}": wft})
        s.line(f"Q_c{k} = b_{k}·7/8·d_{k}·(1.5·f_s + 0.5·f_w{k}·(p_w{k} − 0.002))", "kN", share)
    steel_ratio(s, subject).let(l_e=wall.clear_length)
    Q2 = walls.cracked_shear(s["p_s"], s["t"], s["l_e"], s["f_t"], s["Q_c1"] + s["Q_c2"])
    s.line("Q_2 = min(p_s, 0.012)·t·l_e·f_t + Q_c1 + Q_c2", "kN", Q2)


def _vertical_shear(subject: Subject) -> Sheet:
    girder = subject.state().frame.girders[subject.member]
    (wall,) = girder.wall_above
    reaction, area = vertical_shear(girder, wall)
    s = Sheet(A_v=area, f_s=wall.section.concrete.fs[LONG]).state("kN", V=reaction)
    return subject.rate_against(s, "V", "V_A = A_v·f_s")


@working(
    "wall.shear",
    "l and h run between the centres of the framing members, and l_e between the columns' faces. "
    "r allows for openings of area A_0, width l_0 and height h_0. Q_c is one column's share. "
    "A wall that stops carries its reaction V past its openings, on the section A_v.",
)
def _shear(subject: Subject) -> Sheet:
    if subject.branch == branches.VERTICAL_SHEAR:
        return _vertical_shear(subject)
    wall = subject.here(subject.section.walls)
    if subject.index == LONG:
        s = Sheet("kN", Q_L=subject.check.demand)
        _uncracked(s, wall, LONG)
        return subject.rate(s, "Q_L/(r·Q_1)")
    s = _design_shear(subject, wall)
    _uncracked(s, wall, SHORT)
    _cracked(s, subject, wall)
    return subject.rate_against(s, "Q_D", "Q_A = r·max(Q_1, Q_2)")


@working(
    "wall.bending",
    "The overturning moment is a couple N_E in the boundary columns, with the lateral force along "
    "the wall. It may grow until one column's bars yield or the other reaches its allowable "
    "compression N_A.",
)
def _bending(subject: Subject) -> Sheet:
    wall = subject.here(subject.section.walls)
    column = wall.columns[subject.member]
    index = subject.state().index
    forces = column.forces[index]
    couple = under_force_along(wall.forces[index].loading, wall.plane, forces.N)
    s = Sheet(**column_materials(column.section, SHORT), l=wall.length)
    s.let("kN", N_L=forces.N[GRAVITY], N_E=forces.factor.value * abs(couple))
    s.line("M = N_E·l", "kNm", subject.check.demand)
    s.line("N_A = min(f_c, f_t/n)·(A + n·a_g)", "kN")
    return subject.rate_against(s, "M", "M_A = min(a_g·f_t + N_L, N_A − N_L)·l")


@working(
    "wall.opening",
    "T is what the wall's own bars leave to the added ones: beside the openings, over them, or "
    "at a corner, whichever is worst. A_v, A_h and A_d are the added vertical, horizontal and "
    "diagonal bars at one side or corner.",
)
def _opening(subject: Subject) -> Sheet:
    trimming = subject.section.trimming
    wall = subject.here(subject.section.walls)
    sheet = steel_ratio(_design_shear(subject, wall), subject)
    sheet.let(l=wall.length, h=wall.floor_height, l_0=wall.l0, h_0=wall.h0)
    sheet.let(f_t=mesh_stress(subject.section), A_d=trimming.diagonal * trimming.bar.area)
    sheet.let(f_o=steel_of(subject.section.steel, trimming.bar.db).short)
    sheet.let(A_v=trimming.vertical * trimming.bar.area)
    sheet.let(A_h=trimming.horizontal * trimming.bar.area)
    piers = 4 * (wall.openings + 1)
    beams = 4 if len(wall.above) + len(wall.below) else 8
    tension, bars = {
        branches.JAMB: (f"h_0·Q_D/(2·(l − l_0)) − t·p_s·f_t·(l − l_0)/{piers}", "A_v + A_d/√(2)"),
        branches.LINTEL: (
            f"l_0·h/l·Q_D/(2·(h − h_0)) − t·p_s·f_t·(h − h_0)/{beams}",
            "A_h + A_d/√(2)",
        ),
        branches.CORNER: (
            "(h_0 + l_0)·Q_D/(2·√(2)·l) − √(2)·500·t·p_s·f_t",
            "A_d + (A_v + A_h)/√(2)",
        ),
    }[subject.branch]
    sheet.line(f"T = max({tension}, 0)", "kN", subject.check.demand)
    return subject.rate_against(sheet, "T", f"T_A = ({bars})·f_o")


@working(
    "wall.transfer",
    "Under a wall that stops. Its vertical bars hang the floor's load w. Its frame carries Q_1 "
    "above the floor and Q_2 below it, and the slab, of section A_s along the frame's length L, "
    "takes the difference.",
)
def _transfer(subject: Subject) -> Sheet:
    section = subject.section
    if subject.index == LONG:
        s = steel_ratio(Sheet("kN/m", w=subject.check.demand), subject)
        s.let(f_t=steel_of(section.steel, section.mesh.db).long)
        return subject.rate_against(s, "w", "w_A = p_s·t·f_t")
    wall = subject.here(section.walls)
    state = subject.state()
    (transfer,) = wall.transfer
    length, area = slab_section(transfer)
    factor = wall.forces[state.index].factor.value
    s = Sheet(L=length, A_s=area, f_s=transfer.girders[0].section.concrete.fs[SHORT])
    s.let(n=storeys.wall_shear_factor(route_along(subject.frame, wall.route_axis)))
    s.let("kN", Q_1=factor * frame_shear(transfer.above, wall, state.index))
    s.let("kN", Q_2=factor * frame_shear(transfer.below, wall, state.index))
    s.line("q = n·|Q_1 − Q_2|/L", "kN/m", subject.check.demand)
    return subject.rate_against(s, "q", "q_A = A_s·f_s/L")


comparison(
    "wall.opening_size",
    "s_0",
    "s_max",
    "An opening lies within the panel. One that reaches across a shear wall splits it in two.",
)


@working(
    "wall.bar_fit",
    "Each of m layers has two bars of outer diameter d_o; d_d is that of a diagonal bar.",
)
def _fit(subject: Subject) -> Sheet:
    section = subject.section
    outer, diagonal = bar_outers(section)
    s = Sheet(c=section.cover, m=section.mesh_layers, d_o=outer, d_d=diagonal, t=section.t)
    return subject.rate(s, "(2·c + 2·m·d_o + d_d)/t")


@working("wall.thickness", "At least 120 mm, and 1/30 of the clear height.")
def _thickness(subject: Subject) -> Sheet:
    wall = subject.here(subject.section.walls)
    return subject.rate(Sheet(h_e=wall.clear_height, t=wall.section.t), "max(h_e/30, 120)/t")


@working("wall.min_steel", "p_s is at least 0.25 %, or 0.4 % on route 2.")
def _least_steel(subject: Subject) -> Sheet:
    return subject.rate(steel_ratio(Sheet(), subject), f"{subject.check.demand:g}/p_s")


comparison("wall.bar_pitch", "x", "x_max", "At most 300 mm.")
comparison("wall.layers", "m_min", "m", "Two layers from a thickness of 200 mm.")
