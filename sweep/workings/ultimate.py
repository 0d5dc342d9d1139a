"""Route 3."""

from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, comparison, working


@working("storey.capacity", "The worse sign along each axis.")
def _capacity(subject: Subject) -> Sheet:
    ultimate, check = subject.reading.result.ultimate, subject.check
    case = subject.row.case.partition(" (")[0]  # the tables hold the scenario that governs
    for row in ultimate.storeys if ultimate else ():
        own = row.level, row.floor, f"ultimate {row.direction}"
        if own == (subject.row.level, subject.row.at, case):
            importance = subject.reading.study.site.importance
            s = Sheet(I=importance, D_s=row.Ds, F_s=row.Fs, F_e=row.Fe)
            s.let("kN", Q_ud=1e3 * row.Qud_kN, Q_u=check.capacity)
            formula = "Q_un = " + "I·" * (importance != 1) + "D_s·F_s·F_e·Q_ud"
            return subject.rate(s.line(formula, "kN", check.demand), "Q_un/Q_u")
    return subject.plainly("Q_un", "Q_u")


comparison(
    "storey.piloti",
    "Q",
    "Q_u",
    "The shear at which a mechanism forms elsewhere, against the storey's own strength. "
    "Strengthen its columns, or give it walls.",
)
comparison(
    "column.piloti_axial",
    "N",
    "N_max",
    "At the mechanism, against 0.75·a_g·σ_y in tension and 0.55·b·D·F_c in compression.",
)
comparison(
    "column.piloti_shear",
    "Q_D",
    "Q_su",
    "1.4 times the shear at which it, or the girders at its ends, would yield.",
)
comparison(
    "storey.pushover",
    "R",
    "R_max",
    "R is 0 where every pushover reached its end. Otherwise R_max is the drift at which one was "
    "lost: change a column or a girder by one size.",
)
comparison(
    "storey.overturning",
    "M",
    "M_R",
    "The weight of a slender building resists overturning about its outermost columns.",
)
comparison(
    "footing.ultimate_bearing",
    "σ",
    "σ_u",
    "The pressure under a slender building, once any footing has lifted, against three times the "
    "long-term allowable pressure.",
)
