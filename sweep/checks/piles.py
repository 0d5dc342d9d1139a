"""Reads a solution's piles and the soil's liquefaction into the result's tables and notes."""

from collections.abc import Iterator

from kernels.constants import GRAVITY, LATERAL, LONG, SHORT, X, Y
from kernels.piles import ground
from kernels.records.forces import Analysis
from kernels.records.piles import CapForces, PileSection
from kernels.rules.liquefaction import LOW_PL
from sweep.checks.results import Cases, LiquefactionRow, PileRow
from sweep.checks.solution import Solution
from sweep.common.translation import Message
from sweep.model import liquefaction
from sweep.model.liquefaction import GREAT, MODERATE
from sweep.model.places import Box
from sweep.model.study import Study


def _forces(solution: Solution, analysis: Analysis) -> list[CapForces]:
    """`analysis` is a view of one of the study as written."""
    piling = solution.model.piling
    assert piling
    own = next(own for own in piling.analyses if own.analysis.index == analysis.index)
    return solution.view(own).caps


def _by_sway(seismic: CapForces, scale: float) -> Cases[float]:
    return Cases(0.0, seismic.sway[X] * scale, seismic.sway[Y] * scale)


def pile_rows(solution: Solution) -> Iterator[PileRow]:
    building = solution.model.building
    if not building.piles:
        return
    forces = (_forces(solution, analysis) for analysis in solution.analyses())
    for (at, placed), long, seismic in zip(building.piles.items(), *forces, strict=True):
        section: PileSection = solution.section(placed.group)
        chosen = section.piles
        each = 1e-3 / chosen.layout.count
        yield PileRow(
            level=building.study.level[placed.level].name,
            at=building.lines.label(Box(at, at)),
            name=placed.group.name,
            count=int(chosen.layout.count),
            kind=placed.entry.kind,
            diameter_mm=chosen.body.D,
            length_mm=chosen.length,
            head_length_mm=section.head_length,
            tip_mm=ground.tip_depth(section, chosen),
            cap_mm=(chosen.cap[X], chosen.cap[Y]),
            Ra_kN=1e-3 * ground.bearing_capacity(section, chosen, LONG),
            tRa_kN=1e-3 * ground.uplift_capacity(chosen, SHORT),
            beta_per_m=1e3 * chosen.beta,
            N_kN=Cases(
                (long.N[GRAVITY] + chosen.cap_weight) * each,
                seismic.N[LATERAL + X] * each,
                seismic.N[LATERAL + Y] * each,
            ),
            Q_kN=_by_sway(seismic, 1e-3 * chosen.stiffness),
            M_kNm=_by_sway(seismic, 1e-6 * chosen.stiffness * chosen.lever),
            sway_mm=_by_sway(seismic, 1.0),
        )


def liquefaction_rows(study: Study) -> Iterator[LiquefactionRow]:
    """Of the soil that could liquefy."""
    profile = study.soil_profile
    for own in liquefaction.slices(profile) if profile else ():
        if own.Na is not None:
            yield LiquefactionRow(
                top_mm=float(own.layer.top),
                bottom_mm=float(own.layer.bottom),
                N=own.layer.N,
                Na=own.Na,
                FL=own.FL[MODERATE],
                PL=own.potential(MODERATE),
                kh_factor=own.kh_factor,
                FL_ultimate=own.FL[GREAT],
                PL_ultimate=own.potential(GREAT),
            )


def _liquefaction_notes(study: Study) -> Iterator[str]:
    rows = list(liquefaction_rows(study))
    if not any(row.FL_ultimate <= 1 for row in rows):
        return
    PL, ultimate = sum(row.PL for row in rows), sum(row.PL_ultimate for row in rows)
    yield Message(
        "Some of the soil may liquefy. PL is {moderate} at 2.0 m/s2, and {great} at 3.5 m/s2.",
        moderate=f"{PL:.1f}",
        great=f"{ultimate:.1f}",
    )
    if not study.pile and ultimate > LOW_PL:
        yield Message(
            "With PL above 5 the risk is high. Improve the ground, or put the building on piles."
        )
    slices = liquefaction.slices(study.soil_profile) if study.soil_profile else []
    if any(own.liquefies(GREAT) and own.layer.fines is None for own in slices):
        yield Message("Sand whose fines are not given is taken as clean, so it liquefies sooner.")


def _remedies(solution: Solution) -> Iterator[str]:
    model = solution.model
    failed = {
        label.check
        for label in model.labels
        if label.check.startswith("pile.") and not solution.check_row(label).passed
    }
    if failed & {"pile.uplift", "pile.ultimate_uplift"}:
        yield Message(
            "The piles pull out. They need more friction: greater length, which may need a deeper "
            "boring log, or more piles. Or move the shear walls so that more weight holds them."
        )
    if "pile.spacing" in failed:
        yield Message(
            "Piles stand too close to those of the next column. Use piles that bear more, or move "
            "the columns apart."
        )


def pile_notes(solution: Solution) -> Iterator[str]:
    study, piling = solution.model.study, solution.model.piling
    if study.soil and study.site.water_depth is None:
        yield Message("[site] gives no water_depth, so the water table is taken at the ground.")
    yield from _liquefaction_notes(study)
    if not piling:
        return
    if study.site.bearing:
        yield Message("The building stands on piles, so [site] bearing is not used.")
    if len({section.precast for section in piling.sections}) > 1:
        yield Message("Bored and precast piles are mixed. They settle differently (令38条2項).")
    if not piling.ground.bearing_layers:
        yield Message(
            "No layer is firm and thick enough to bear piles, so they rely on friction. If the "
            "boring went deeper, add its layers."
        )
    yield from _remedies(solution)
