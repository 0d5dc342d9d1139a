"""Combined footings, strips and rafts, for one metre; and the bearing that the layers allow."""

from kernels.checks import subsoil as layers
from kernels.constants import BOTTOM, END, SHORT, START
from kernels.foundations import plate_strength as strength
from kernels.records.grades import steel_of
from kernels.records.subsoil import RAFT
from kernels.rules import girders, materials
from sweep.workings.sheets import Sheet, plain
from sweep.workings.subject import Subject


def with_bearing(s: Sheet, subject: Subject, B: float, L: float, h: float, floor: float) -> Sheet:
    """f_e, from the weakest layer where that governs."""
    qa, term = subject.check.capacity, subject.index
    for subsoil in subject.frame.subsoil:
        if not subsoil.layers or qa == subject.frame.settings.bearing * (1 + term):
            break
        cover, theta = plain(layers.cover_of(subsoil, h, floor)), subsoil.inclination * term
        layer = min(
            (layer for layer in subsoil.layers if layer.bottom > h),
            key=lambda layer: plain(layers.layer_capacity(subsoil, layer, B, L, h, cover, theta)),
        )
        z = max(layer.top - h, 0.0)
        between = layers.effective_stress(subsoil, h + z) - layers.effective_stress(subsoil, h)
        s.let(B=B, L=L, z=z, θ=theta, φ=layer.phi, N_c=layer.Nc, N_γ=layer.Ng, N_q=layer.Nq)
        s.let("kN/m2", c=layer.c, p_0=cover, p_z=between)
        s.let("kN/m3", γ_1=layers.unit_weight_under(subsoil, layer, B + z, h + z))
        s.line("B_z = B + z", "mm").line("L_z = L + z", "mm").line("i_c = (1 − θ/90)²")
        qu = "i_c·((1 + 0.2·B_z/L_z)·c·N_c + p_0·N_q + p_z·(N_q − 1))"
        if layer.phi:
            s.line("i_γ = max(1 − θ/φ, 0)²")
            qu += " + i_γ·(0.5 − 0.2·B_z/L_z)·γ_1·B_z·N_γ"
        s.line(f"q_u = {qu}", "kN/m2")
        return s.line(f"f_e = {1 + term}/3·q_u·B_z·L_z/(B·L)", "kN/m2", qa)
    return s.let("kN/m2", f_e=qa)


def _pressure(subject: Subject) -> Sheet:
    section, term = subject.section, subject.index
    s = Sheet(f_s=section.concrete.fs[term], d=strength.effective_depth(section), b=1000.0)
    return s.let("kN/m2", σ=strength.gross_pressure(section, term), w=section.plate[0].weight)


def bearing(subject: Subject) -> Sheet:
    section = subject.section
    B, L = map(plain, strength.plan_of(section))
    depth, floor = plain(strength.depth_of(section)), strength.floor_depth(section)
    return subject.rate(with_bearing(_pressure(subject), subject, B, L, depth, floor), "σ/f_e")


def _loaded(subject: Subject) -> Sheet:
    """l_0 is a toe's length, or half of the short span of a raft's widest panel."""
    bars = subject.section.plate[0].bars[subject.member]
    s = _pressure(subject).let(a=bars.bar.area, ψ=bars.bar.perimeter, x=bars.pitch)
    return s.let(l_0=strength.unit_actions(subject.section, subject.member).shear)


def bending(subject: Subject) -> Sheet:
    section, term, s = subject.section, subject.index, _loaded(subject)
    db = section.plate[0].bars[subject.member].bar.db
    s.let(f_t=materials.allowable_tension(steel_of(section.steel, db), db, term == SHORT))
    s.let(f_c=section.concrete.fc[term], l_x=2 * s["l_0"])
    s.let(Z_c=girders.cracked_modulus(1e3, s["d"], 1e3 * s["a"] / s["x"], 0, 0, section.concrete.n))
    s.let(k=strength.unit_actions(section, subject.member).moment / s["l_x"] ** 2)
    lever = "k·l_x²" if section.plate[0].kind == RAFT else "l_0²/2"
    s.line(f"M_F = (σ − w)·b·{lever}", "kNm", subject.check.demand)
    return subject.rate_against(s, "M_F", "M_A = min(b/x·a·f_t·7/8·d, f_c·Z_c)")


def _shear_force(subject: Subject) -> Sheet:
    return _loaded(subject).line("Q_F = (σ − w)·b·l_0", "kN", subject.check.demand)


def shear(subject: Subject) -> Sheet:
    return subject.rate_against(_shear_force(subject), "Q_F", "Q_A = b·7/8·d·f_s")


def bond(subject: Subject) -> Sheet:
    s = _shear_force(subject).let(f_a=subject.section.concrete.fa[subject.index][BOTTOM])
    return subject.rate_against(s, "Q_F", "Q_A = b/x·ψ·7/8·d·f_a")


def punching(subject: Subject) -> Sheet:
    section, plate = subject.section, subject.section.plate[0]
    both = (strength.punching(section, end, subject.index) for end in (START, END))
    ratios = [plain(load / capacity) for load, capacity in both]
    end = ratios.index(max(ratios))
    s = _pressure(subject).let(B=section.side, l_0=plate.overhang[end], a_1=plate.column[end])
    s.line("Q_P = (σ − w)·max(B·(l_0 + a_1/2) − (a_1 + d)·a_1, 0)", "kN", subject.check.demand)
    return subject.rate_against(s, "Q_P", "Q_PA = 1.5·(3·a_1 + π·d/2)·7/8·d·f_s")


def pitch(subject: Subject) -> Sheet:
    return subject.plainly("x", "x_max")
