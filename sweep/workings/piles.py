"""Piles and their caps."""

from kernels.constants import BOTTOM, LONG, SHORT
from kernels.piles import caps, ground, strength
from kernels.records.grades import steel_of
from kernels.records.piles import PileBody
from kernels.rules import materials
from kernels.rules import pile_sections as rules
from kernels.rules.piles import SHAFT_MOMENT, ULTIMATE
from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, comparison, working


def _state(subject: Subject) -> int:
    return ULTIMATE if "ultimate" in subject.row.check else subject.index


def _pile(subject: Subject) -> Sheet:
    chosen = subject.section.piles
    return Sheet(n=chosen.layout.count, D=chosen.body.D, L=chosen.length, t=chosen.t)


@working(
    "pile.bearing pile.ultimate_bearing",
    "For one of n piles. N_c is the force on the cap and W_f its weight; W is what a bored pile "
    "weighs more than the soil. N_t is the mean N within a diameter of the tip. R_F sums 10/3·N in "
    "sand and q_u/2 in clay over the shaft.",
)
def _bearing(subject: Subject) -> Sheet:
    section, state = subject.section, _state(subject)
    chosen = section.piles
    s = _pile(subject).let("kN", N_c=section.N_max[state].value, W_f=chosen.cap_weight)
    s.let("kN", W=ground.added_weight(section, chosen), R_F=chosen.RF[state])
    s.let("kN/m2", α=1e-3 * section.alpha).let(N_t=chosen.tip_N[state])
    s.line("N = (N_c + W_f)/n + W", "kN", subject.check.demand)
    s.line("R_p = α·min(N_t, 60)·π·D²/4", "kN")
    formula = ("R_a = (R_p + R_F)/3", "R_a = 2·(R_p + R_F)/3", "R_u = R_p + R_F")[state]
    return subject.rate_against(s, "N", formula)


@working(
    "pile.uplift pile.ultimate_uplift",
    "T_c is the pull on the cap, whose weight is not counted. W_p is a pile's weight, less its "
    "buoyancy.",
)
def _uplift(subject: Subject) -> Sheet:
    section, state = subject.section, _state(subject)
    s = _pile(subject).let("kN", T_c=section.pull[state].value)
    s.let("kN", R_F=section.piles.RF[state], W_p=section.piles.Wp)
    s.line("T = T_c/n", "kN", subject.check.demand)
    return subject.rate_against(s, "T", f"R_t = {('4/15', '8/15', '4/5')[state]}·R_F + W_p")


def _body(subject: Subject, zone: int) -> PileBody:
    body: PileBody = subject.section.shaft if zone == rules.SHAFT else subject.section.piles.body
    return body


@working(
    "pile.axial",
    "A is the concrete's area, σ_e a PHC pile's prestress, and A_s the area of an SC pile's pipe. "
    "A bored pile has m bars.",
)
def _axial(subject: Subject) -> Sheet:
    section, state, zone = subject.section, subject.index, subject.member
    body, is_pulled = _body(subject, zone), subject.branch == 1
    s = Sheet("kN", N=subject.check.demand).let(A=body.area, σ_e=body.prestress, A_s=body.pipe_area)
    if section.precast:
        s.let(
            f_t=rules.PIPE_STRENGTH / (1.5 if state == LONG else 1), f_c=body.fc[min(state, SHORT)]
        )
        concrete = "σ_e·A" if is_pulled else "(f_c − σ_e)·A"
        return subject.rate_against(s, "N", f"N_A = {concrete} + f_t·A_s")
    s.let(m=section.bars[zone], a=body.bar.area, F_c=section.concrete.Fc)
    s.let(f_t=strength.bar_stress(section, body, state))
    pressed = f"{state + 1}·" * (state != LONG) + "min(F_c/4.5, 6)·A"
    return subject.rate_against(s, "N", "N_A = " + ("m·a·f_t" if is_pulled else pressed))


def _lateral(subject: Subject) -> Sheet:
    """Q at the head."""
    section = subject.section
    s = _pile(subject).state("N/mm", K=section.piles.stiffness).state("mm", y_0=section.sway.value)
    return s.line("Q_0 = K·y_0", "kN").let("1/mm", β=section.piles.beta)


def _share(subject: Subject) -> str:
    return f"{SHAFT_MOMENT}·" * (subject.index == rules.SHAFT)


@working(
    "pile.bending",
    "By Chang's method, layer by layer, with a fixed head and a pinned tip. K is the head's "
    "stiffness, and β that of the uniform soil with the same M_0/Q_0. The shaft takes 0.3 of the "
    "head's forces. A bored pile's M_A is that of a round column at N.",
)
def _bending(subject: Subject) -> Sheet:
    section, zone = subject.section, subject.index
    body, chosen = _body(subject, zone), section.piles
    s = _lateral(subject).line(f"M = {_share(subject)}Q_0/(2·β)", "kNm", subject.check.demand)
    forces = strength.compression(section, chosen, SHORT), strength.least_force(section, chosen)
    N = min(forces, key=lambda N: strength.moment_at(section, body, section.bars[zone], N))
    s.state("kN", N=N).let(Z=body.Z, A=body.area, f_c=body.fc[SHORT])
    if not section.precast:
        return subject.rate(s.state("kNm", M_A=subject.check.capacity), "M/M_A")
    if body.pipe_area:
        s.let(A_s=body.pipe_area, F=rules.PIPE_STRENGTH)
        return subject.rate_against(s, "M", "M_A = Z·(F − max(N − f_c·A, −N, 0)/A_s)")
    s.let(σ_e=body.prestress, f_t=body.ft).line("σ = σ_e + N/A", "N/mm2")
    return subject.rate_against(s, "M", "M_A = Z·min(f_c − σ, f_t + σ)")


@working("pile.shear", "Hoops are not counted. For a PHC pile, A_w is 2t·I/S_0, and σ_d is 1.8.")
def _shear(subject: Subject) -> Sheet:
    section, body = subject.section, _body(subject, subject.index)
    s = _lateral(subject).line(f"Q = {_share(subject)}Q_0", "kN", subject.check.demand)
    if not section.precast:
        s.let(F_c=section.concrete.Fc)
        s.line("f_s = 1.5·min(F_c/45, 0.75·(0.49 + F_c/100))", "N/mm2")
        return subject.rate_against(s, "Q", "Q_A = 3/4·f_s·π·D²/4")
    if body.pipe_area:
        s.let(A_s=body.pipe_area, F=rules.PIPE_STRENGTH)
        return subject.rate_against(s, "Q", "Q_A = A_s/2·F/√(3)")
    s.let("kN", N=strength.least_force(section, section.piles))
    s.let(σ_e=body.prestress, A=body.area, A_w=body.web, σ_d=rules.DIAGONAL_TENSION)
    s.line("σ_g = σ_e + N/A", "N/mm2")
    return subject.rate_against(s, "Q", "Q_A = A_w·√(σ_d·(σ_g + σ_d))")


def _cap(subject: Subject) -> Sheet:
    section, term, axis = subject.section, subject.index, subject.member
    chosen = section.piles
    s = _pile(subject).let("kN", R=caps.pile_force(section, chosen, term))
    s.let(l=chosen.cap[1 - axis], n_1=chosen.layout.beside[axis], f_s=section.concrete.fs[term])
    s.let(m=caps.bar_count(chosen, axis, section.cap_pitch))
    return s.line(f"d = t − {rules.CAP_BAR_DEPTH:g}", "mm")


@working(
    "pile.cap_bending",
    "R is one pile's force. n_1 piles lie beyond the column's face, and the outermost n_2 are x "
    "from it. The cap has m bars that way.",
)
def _cap_bending(subject: Subject) -> Sheet:
    section, term, axis = subject.section, subject.index, subject.member
    chosen, bar, s = section.piles, section.cap_bar, _cap(subject)
    s.let(n_2=chosen.layout.outermost[axis], x=caps.face_arm(section, chosen, axis), a=bar.area)
    s.let(f_t=materials.allowable_tension(steel_of(section.steel, bar.db), bar.db, term == SHORT))
    s.let("kNm", M_0=section.sway.value * chosen.stiffness * chosen.lever)
    s.line("M_F = n_2·R·x" + " + n_1·M_0" * (term == SHORT), "kNm", subject.check.demand)
    return subject.rate_against(s, "M_F", "M_A = m·a·f_t·7/8·d")


@working("pile.cap_shear", "At the column's face, with no shear bars.")
def _cap_shear(subject: Subject) -> Sheet:
    s = _cap(subject).line("Q_F = n_1·R", "kN", subject.check.demand)
    return subject.rate_against(s, "Q_F", "Q_A = l·7/8·d·f_s")


@working("pile.cap_bond", "At the column's face. ψ is the perimeter of one bar.")
def _cap_bond(subject: Subject) -> Sheet:
    section = subject.section
    s = _cap(subject).line("Q_F = n_1·R", "kN", subject.check.demand)
    s.let(ψ=section.cap_bar.perimeter, f_a=section.concrete.fa[subject.index][BOTTOM])
    return subject.rate_against(s, "Q_F", "Q_A = m·ψ·7/8·d·f_a")


@working("pile.cap_punching", "At d/2 from the column, or from a pile that is e from two edges.")
def _cap_punching(subject: Subject) -> Sheet:
    section, s = subject.section, _cap(subject)
    s.let(
        a_1=section.column[0], a_2=section.column[1], e=rules.edge_distance(s["D"], section.precast)
    )
    s.line("Q_P = R" if subject.member else "Q_P = n·R", "kN", subject.check.demand)
    s.line("b_0 = π·(D + d)/4 + 2·e" if subject.member else "b_0 = 2·(a_1 + a_2) + π·d", "mm")
    return subject.rate_against(s, "Q_P", "Q_PA = 1.5·b_0·7/8·d·f_s")


comparison("pile.tip", "z", "z_max", "The tip lies within the boring log.")
comparison(
    "pile.spacing",
    "l",
    "l_max",
    "The room that two caps and their piles need is within the distance between their centres.",
)
comparison(
    "soil.liquefaction",
    "P_L",
    "P_max",
    "Under a slender building with no piles, the risk of liquefaction at 3.5 m/s² must be low.",
)
