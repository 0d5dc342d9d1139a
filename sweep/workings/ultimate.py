"""Route 3."""

from collections.abc import Iterator

from sweep.workings.sheets import Sheet
from sweep.workings.subject import Subject, comparison, working

CHECKS = (
    "storey.capacity",
    "storey.twist",
    "storey.piloti",
    "column.piloti_axial",
    "column.piloti_shear",
    "storey.pushover",
    "storey.overturning",
    "footing.ultimate_bearing",
)


@working("storey.capacity", "Order art. 82-3", "The worse sign along each axis.")
def _capacity(subject: Subject) -> Iterator[Sheet]:
    ultimate, check = subject.reading.result.ultimate, subject.check
    case = subject.row.case.partition(" (")[0]  # the tables hold the scenario that governs
    for row in ultimate.storeys if ultimate else ():
        if (row.level, f"ultimate {row.direction}") == (subject.row.level, case):
            importance = subject.reading.study.site.importance
            s = Sheet(I=importance, D_s=row.Ds, F_s=row.Fs, F_e=row.Fe)
            s.let("kN", Q_ud=1e3 * row.Qud_kN, Q_u=check.capacity)
            formula = "Q_un = " + "I·" * (importance != 1) + "D_s·F_s·F_e·Q_ud"
            yield subject.rate(s.line(formula, "kN", check.demand), "Q_un/Q_u")
    yield subject.plainly("Q_un", "Q_u")


comparison(
    "storey.twist",
    "R_e",
    "R_max",
    "Calculation",
    "The pushover's floors do not twist, and Fe rises no further beyond this Re. Move or add "
    "walls.",
)
comparison(
    "storey.piloti",
    "Q",
    "Q_u",
    "Technical commentary, appendix 1-6",
    "The shear at which a mechanism forms elsewhere, against the storey's own strength. "
    "Strengthen its columns, or give it walls.",
)
comparison(
    "column.piloti_axial",
    "N",
    "N_max",
    "Technical commentary, appendix 1-6",
    "At the mechanism, against 0.75·a_g·σ_y in tension and 0.55·b·D·F_c in compression.",
)
comparison(
    "column.piloti_shear",
    "Q_D",
    "Q_su",
    "Technical commentary, appendix 1-6",
    "1.4 times the shear at which it, or the girders at its ends, would yield.",
)
comparison(
    "storey.pushover",
    "R",
    "R_max",
    "Calculation",
    "R is 0 where every pushover reached its end. Otherwise R_max is the drift at which one was "
    "lost: change a column or a girder by one size.",
)
comparison(
    "storey.overturning",
    "M",
    "M_R",
    "Notice 594 of 2007",
    "The weight of a slender building resists overturning about its outermost columns.",
)
comparison(
    "footing.ultimate_bearing",
    "σ",
    "σ_u",
    "Notice 594 of 2007",
    "The pressure under a slender building, once any footing has lifted, against three times the "
    "long-term allowable pressure.",
)
