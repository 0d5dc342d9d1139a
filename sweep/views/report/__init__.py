"""The calculation report (構造計算書): one HTML file with no script, to be printed on A4."""

import re
from collections.abc import Iterable
from importlib.resources import files

from sweep.checks.results import CheckResult
from sweep.common.translation import current_language, say
from sweep.model.check_kinds import CHECKS
from sweep.readings.report.data import ReportData, report_data
from sweep.views.pages import environment_of
from sweep.views.report.chapters import checks
from sweep.views.report.chapters.distribution import moment_distribution
from sweep.views.report.chapters.dvalues import dvalue_method
from sweep.views.report.chapters.forces import frame_method
from sweep.views.report.chapters.general import general
from sweep.views.report.chapters.piles import soil_and_piles
from sweep.views.report.chapters.preparation import preparation
from sweep.views.report.chapters.quantities import quantities
from sweep.views.report.chapters.summary import summary
from sweep.views.report.chapters.ultimate import ultimate_capacity
from sweep.views.report.document import Block, Failed, Grid
from sweep.words import terms

_SUBSCRIPT = re.compile(r"_([A-Za-z0-9]+)")
_LENGTH = re.compile(r"(?<![A-Za-z_])l(?![A-Za-z])")


def _scripts(text: str) -> list[str]:
    """Text and subscripts in turn. A lone l, which would read as I or 1, is set as ℓ."""
    return _SUBSCRIPT.split(_LENGTH.sub("ℓ", terms.typeset(text)))


def _without_empty_tables(blocks: Iterable[Block]) -> list[Block]:
    return [block for block in blocks if not isinstance(block, Grid) or block.rows]


def _chapters(data: ReportData) -> dict[str, list[Block]]:
    """By title, in the order of a hand calculation. Those that do not apply are left out."""
    every = [check for check in data.checks if not CHECKS[check.row.check].route_3]
    contents = {
        say("General"): general(data),
        say("Preparation"): preparation(data),
        say("Gravity load: moment distribution"): moment_distribution(data),
        say("Lateral load: the D-value method"): dvalue_method(data),
        say("The stiffness method"): frame_method(data),
        say("Drift, stiffness ratio and eccentricity"): checks.storeys(data, every),
        say("Design of girders"): checks.members(data, every, "girder"),
        say("Design of columns"): checks.members(data, every, "column"),
        say("Design of joints"): checks.by_level(checks.with_prefix(every, "joint.")),
        say("Design of walls"): checks.members(data, every, "wall"),
        say("Design of small beams and cantilevers"): checks.members(
            data, every, "beam", "cantilever"
        ),
        say("Design of slabs"): checks.members(data, every, "slab", "cantilever_slab"),
        say("Design of stairs, lift shafts and parapets"): checks.members(
            data, every, "stair", "shaft", "parapet"
        ),
        say("Design of footings"): checks.members(data, every, "footing"),
        say("The ground under the footings"): checks.by_level(
            check for check in checks.with_prefix(every, "soil.") if check.group is None
        ),
        say("Soil and piles"): soil_and_piles(data, every),
        say("Ultimate capacity"): ultimate_capacity(data),
        say("Buildability"): checks.buildability(every),
        say("Quantities"): quantities(data),
    }
    return {
        title: kept for title, blocks in contents.items() if (kept := _without_empty_tables(blocks))
    }


def render_report(result: CheckResult) -> str:
    """In the language in force."""
    data = report_data(result)
    environment = environment_of(__name__)
    environment.filters["scripts"] = _scripts
    environment.filters["clause"] = checks.clause_of
    environment.tests["failed"] = lambda cell: isinstance(cell, Failed)
    return environment.get_template("report.html").render(
        language=current_language(),
        style=files(__name__).joinpath("report.css").read_text(encoding="utf-8"),
        result=result,
        summary=_without_empty_tables(summary(data)),
        chapters=_chapters(data),
    )
