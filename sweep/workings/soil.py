"""The ground as a whole, and basement walls."""

from kernels.constants import LONG
from kernels.foundations import basement_walls as strength
from kernels.records.grades import steel_of
from kernels.rules import girders
from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, comparison, working


def _strip(subject: Subject) -> Sheet:
    substructure, section = subject.reading.model.substructure, subject.section
    assert substructure
    group = next(group for group in substructure.walls if group.section is subject.record)
    panel = subject.reading.solution.view(group.panels[subject.member])
    s = Sheet(h=panel.wall.clear_height, d=strength.effective_depth(section, section.mesh))
    return s.let("kN/m2", p_1=strength.head_pressure(panel), p_2=panel.bottom)


@working(
    "soil.wall_bending",
    "A vertical strip, fixed at its foot and pinned at its head. The pressure runs from p_1 there "
    "to p_2: half of the soil's effective stress and of 10 kN/m² on the ground, and all of the "
    "water's.",
)
def _bending(subject: Subject) -> Sheet:
    section, s = subject.section, _strip(subject)
    mesh, concrete = section.mesh, section.concrete
    s.let(f_t=steel_of(section.steel, mesh.db).long, f_c=concrete.fc[LONG])
    s.let("mm2/m", a_t=mesh.area)
    s.let(Z_c=girders.cracked_modulus(1.0, s["d"], mesh.area, 0.0, 0.0, concrete.n))
    s.line("M = (p_1/8 + (p_2 − p_1)/15)·h²", "kNm/m", subject.check.demand)
    return subject.rate_against(s, "M", "M_A = min(a_t·f_t·7/8·d, f_c·Z_c)")


@working("soil.wall_shear", "At the foot of that strip, for one metre.")
def _shear(subject: Subject) -> Sheet:
    s = _strip(subject).let(b=1000.0, f_s=subject.section.concrete.fs[LONG])
    s.line("Q = (5/8·p_1 + 2/5·(p_2 − p_1))·h·b", "kN", subject.check.demand)
    return subject.rate_against(s, "Q", "Q_A = b·7/8·d·f_s")


comparison("soil.foundation_type", "q_min", "f_e", "The least bearing for this kind of foundation.")
comparison("soil.overall_bearing", "σ", "f_e", "The whole plan, taken as one base.")
comparison("soil.lift_off", "r", "r_max", "The ground takes no tension.")
comparison(
    "soil.settlement",
    "S",
    "S_max",
    "S = Σ Δσ·H/E over the layers, with the load spread at 1 in 2. E is 1.4N in sand, and "
    "105 q_u in clay.",
)
comparison("soil.distortion", "ΔS", "ΔS_max", "Between the two ends of a girder.")
comparison(
    "soil.sliding",
    "H",
    "H_u",
    "H is 1.2 times the shear at the base. H_u is the friction under the dead load less the "
    "water's uplift, or a clay's adhesion.",
)
comparison("soil.buoyancy", "U", "W", "U is 1.1 times the water's uplift, and W the dead load.")
