"""Checks or sizes a simple timber beam, for bending, shear and deflection."""

from itertools import product

from kernels.constants import ROUNDING
from kernels.rules import timber
from sweep.checks.results import CheckRow, NotChecked, SectionRow, Table
from sweep.sections.file import TimberBeam, span_fraction
from sweep.sections.results import Candidate, Design
from sweep.sections.selection import RUNNERS_UP, Findings, refuse_too_many

#: The usual sawn and laminated sizes, tried where the entry gives none.
WIDTHS, DEPTHS = (105, 120, 135, 150), (105, *range(120, 601, 30))
#: Each ratio falls with this power of the depth.
_POWERS = {"beam.bending": 2, "beam.shear": 1, "beam.deflection": 3}
_NOT_CHECKED = NotChecked(
    "creep, lateral buckling, notches and connections",
    "Only the elastic beam under its long-term load is checked.",
)


def _checks(beam: TimberBeam, b: float, D: float, limit: float) -> list[CheckRow]:
    shape = beam.w, beam.span, b, D  # kN/m is N/mm
    max_sag = span_fraction(beam.deflection) * beam.span
    rated = (
        (timber.bending_stress(*shape), timber.LONG_TERM * beam.Fb, "N/mm2"),
        (timber.shear_stress(*shape), timber.LONG_TERM * beam.Fs, "N/mm2"),
        (timber.deflection(*shape, beam.E), max_sag, "mm"),
    )
    rows = []
    for check, (demand, capacity, unit) in zip(_POWERS, rated, strict=True):
        verdict = demand / capacity, demand / capacity <= limit + ROUNDING
        rows.append(
            CheckRow(check, "", beam.name, "", "", "long", demand, capacity, unit, *verdict)
        )
    return rows


def _candidate(beam: TimberBeam, b: float, D: float, limit: float) -> Candidate:
    worst = max(_checks(beam, b, D, limit), key=lambda row: row.ratio)
    section = SectionRow(beam.family, "", beam.name, 1, {"b": b, "D": D}, {}, None, worst)
    return Candidate(section, worst.passed, worst.ratio, None)


def _least_timber(candidate: Candidate) -> tuple[float, float]:
    return candidate.section.sizes["b"] * candidate.section.sizes["D"], candidate.max_ratio


def design_timber(beam: TimberBeam, limit: float) -> Findings:
    """The best is the one with the least timber."""
    sizes = [
        [*map(float, dict.fromkeys(values))] for values in (beam.b or WIDTHS, beam.D or DEPTHS)
    ]
    refuse_too_many(sizes)
    tried = [_candidate(beam, b, D, limit) for b, D in product(*sizes)]
    passing = sorted((each for each in tried if each.passed), key=_least_timber)
    best, *others = passing or [min(tried, key=lambda each: each.max_ratio)]
    b, D = best.section.sizes.values()
    checks = _checks(beam, b, D, limit)
    needed = {row.check: D * (row.ratio / limit) ** (1 / _POWERS[row.check]) for row in checks}
    runners_up = Table(others[:RUNNERS_UP])
    design = Design(beam.name, len(tried), len(passing), best, runners_up, required_depth_mm=needed)
    return Findings(design, checks, [_NOT_CHECKED])
