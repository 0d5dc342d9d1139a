"""Storeys, routes and buildability."""

import math
from collections import defaultdict
from statistics import fmean
from typing import Any

from kernels.analysis.directions import cosine
from kernels.checks.routes import cast_areas, wall_area
from kernels.constants import AXES, END, ROUTE_1, ROUTE_2_1, ROUTE_2_2, X, Y
from kernels.records.geometry import Heading
from kernels.records.members import Wall
from kernels.rules import storeys
from sweep.model.practice import RULES
from sweep.workings import wall_type
from sweep.workings.replay import State
from sweep.workings.sheets import Sheet, plain
from sweep.workings.subject import Subject, comparison, working

ALIGNED = 1e-12  #: the sine of an angle that rounding alone has left
_AREAS = {
    ROUTE_1: "α·(2.5·A_w + 0.7·A_c)",
    ROUTE_2_1: "α·(2.5·A_w + 0.7·A_c)/0.75",
    ROUTE_2_2: "1.8·α·(A_w + A_c)",
}


def _axis(subject: Subject) -> int:
    """A level's checks of one kind run through its storeys, with both axes for each."""
    return subject.index % AXES


def _storey(subject: Subject, state: State) -> tuple[Any, Any, Any]:
    """The storey, its load and its result."""
    on_level = [each for each in state.frame.storeys if each.level == subject.label.level]
    storey, analysis = on_level[subject.index // AXES], state.analysis
    return storey, analysis.loading.storeys[storey.index], analysis.storeys[storey.index]


@working(
    "storey.drift",
    "ΣK is the storey's shear for unit drift along the force, and α what twist, or a shorter "
    "height, adds at the worst column.",
)
def _drift(subject: Subject) -> Sheet:
    axis = _axis(subject)
    storey, load, result = _storey(subject, subject.state())
    s = Sheet(ΣK=result.stiffness[axis], h=storey.drift_height).let("kN", Q=load.shear[axis])
    s.let(α=result.max_drift[axis] / result.drift[axis])
    s.line("δ = α·Q/ΣK", "mm", subject.check.demand * storey.drift_height)
    return subject.rate(s, f"δ/h/(1/{1 / subject.check.capacity:g})")


@working(
    "storey.stiffness_ratio",
    "r_s is the reciprocal of the drift angle with no twist, and r_m its mean over this storey and "
    "those over and under it.",
)
def _stiffness_ratio(subject: Subject) -> Sheet:
    axis = _axis(subject)
    state = subject.state()
    storey, load, result = _storey(subject, state)
    if any(each.mullions or each.shaft_walls for each in state.frame.storeys):
        return subject.plainly("R_min", "R_s")
    every = [1 / state.analysis.storeys[index].drift[axis] for index in storey.stack]
    s = Sheet(ΣK=result.stiffness[axis], h=storey.drift_height, r_m=fmean(every))
    s.let("kN", Q=load.shear[axis]).line("r_s = ΣK·h/Q", "", 1 / result.drift[axis])
    return subject.rate_against(s, "0.6", "R_s = r_s/r_m")


def _measure_across(s: Sheet, heading: Heading, **points: list[float]) -> None:
    """Each point's distance across the force: one of its coordinates, on a square grid."""
    if abs(heading.cos * heading.sin) < ALIGNED:
        across = Y if abs(heading.cos) > abs(heading.sin) else X
        s.let(**{name: point[across] for name, point in points.items()})
        return
    s.let(Θ=math.degrees(math.atan2(heading.sin, heading.cos))).line("θ = Θ·π/180", "rad")
    for name, point in points.items():
        s.let(**{f"{name}_x": point[X], f"{name}_y": point[Y]})
        s.line(f"{name} = {name}_y·cos(θ) − {name}_x·sin(θ)", "mm")


@working(
    "storey.eccentricity",
    "The storey's shear acts at g and its centre of rigidity lies at l, both measured across the "
    "force, whose angle is Θ. ΣK is the stiffness along the force, K_R the torsional stiffness, "
    "and r_e the elastic radius.",
)
def _eccentricity(subject: Subject) -> Sheet:
    axis = _axis(subject)
    state = subject.state()
    storey, load, result = _storey(subject, state)
    if storey.mullions or storey.shaft_walls:
        return subject.plainly("R_e", "R_max")
    s = Sheet(ΣK=result.stiffness[axis], K_R=result.torsion)
    _measure_across(s, state.analysis.loading.headings[axis], g=load.resultant, l=result.rigidity)
    s.line("r_e = √(K_R/ΣK)", "mm").line("R_e = |g − l|/r_e", "", subject.check.demand)
    return subject.rate(s, "R_e/0.15")


def _wall_areas(walls: list[Wall], heading: Heading) -> Sheet:
    """A_w. Walls at one angle to the force share a term."""
    by_cosine = defaultdict[float, float](float)
    for wall in walls:
        if cos := round(abs(cosine(wall.plane, heading)), 9):
            by_cosine[cos] += plain(wall_area(wall))
    if set(by_cosine) <= {1}:
        return Sheet(A_w=by_cosine[1])
    s, parts = Sheet(), []
    for k, (cos, area) in enumerate(sorted(by_cosine.items(), reverse=True), 1):
        s.let(**{f"A_{k}": area, f"c_{k}": cos})
        parts.append(f"A_{k}·c_{k}²")
    return s.line(f"A_w = {' + '.join(parts)}", "mm2")


@working(
    "route.area",
    "A_w is the area of the shear walls along the force, less their openings, and A_c that of the "
    "columns. Skew walls count with the square of their cosine c to the force. A_s is that of "
    "wings, and A_m that of mullions and walls off the frames.",
)
def _area(subject: Subject) -> Sheet:
    if subject.frame.wall_type:
        return wall_type.wall_area(subject)
    axis = _axis(subject)
    route = int(subject.frame.routes[axis])
    formula = _AREAS[route]
    state = subject.reading.state(subject.reading.analyses[subject.member])
    storey, load, _ = _storey(subject, state)
    s = _wall_areas(storey.walls, state.analysis.loading.headings[axis])
    s.let(Z=state.frame.settings.zone_factor, A_i=load.Ai).let("kN", W=load.weight)
    s.let(I=state.frame.settings.importance)
    s.let(A_c=sum(column.section.area for column in storey.columns))
    wings, mullions = map(plain, cast_areas(storey, state.analysis.loading.headings[axis]))
    if wings:
        formula = formula.replace("A_w", "(A_w + A_s)")
        s.let(A_s=wings)
    if mullions and route != ROUTE_2_2:
        formula = formula.replace("A_c", "(A_c + A_m)")
        s.let(A_m=mullions)
    s.let(F_c=storey.levels[END].concrete.Fc)
    s.line("α = √(min(max(F_c/18, 1), 2))", "", storeys.strength_factor(s["F_c"]))
    return subject.rate_against(s, "I·Z·W·A_i", f"R = {formula}")


comparison(
    "route.height",
    "H",
    "H_max",
    "20 m on route 1, 31 m on route 2, and 60 m on route 3.",
)


@working(
    "route.aspect",
    "λ is height over width, of the building or of a part that rises from it.",
)
def _aspect(subject: Subject) -> Sheet:
    return subject.rate(Sheet(λ=subject.check.demand), "λ/4")


comparison(
    "storey.equilibrium storey.convergence",
    "ε",
    "ε_max",
    "What the analysis leaves out of balance, as a share of the load.",
)
comparison(
    " ".join(f"practice.{rule}" for rule in RULES),
    "s",
    "s_max",
    "A size or a count s, against the most that the study's rule allows.",
)
comparison(
    "buildability.column_growth buildability.column_step buildability.girder_width "
    "buildability.beam_depth buildability.size_step buildability.max_depth "
    "buildability.equal_depth buildability.sections",
    "s",
    "s_max",
    "A size or a count s, against the most that the study's rule allows.",
)
