"""The calculation report (構造計算書): one HTML file with no script, to be printed on A4."""

import re
from collections.abc import Iterator
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from sweep.checks.results import CheckResult
from sweep.common.translation import current_language, say
from sweep.views.report.chapters import checks
from sweep.views.report.chapters.distribution import moment_distribution
from sweep.views.report.chapters.dvalues import dvalue_method
from sweep.views.report.chapters.forces import frame_method
from sweep.views.report.chapters.general import general
from sweep.views.report.chapters.preparation import preparation
from sweep.views.report.chapters.quantities import quantities
from sweep.views.report.chapters.summary import summary
from sweep.views.report.chapters.ultimate import ultimate_capacity
from sweep.views.report.document import Chapter, Failed, chapter
from sweep.words import statements, terms
from sweep.workings import subjects, ultimate
from sweep.workings.replay import Reading

_SUBSCRIPT = re.compile(r"_([A-Za-z0-9]+)")
_LENGTH = re.compile(r"(?<![A-Za-z_])l(?![A-Za-z])")


def _scripts(text: str) -> list[str]:
    """Text and subscripts in turn. A lone l, which would read as I or 1, is set as ℓ."""
    return _SUBSCRIPT.split(_LENGTH.sub("ℓ", terms.typeset(text)))


def chapters(reading: Reading) -> Iterator[Chapter]:
    """In the order of a hand calculation. Those that a design has no use for are left out."""
    found = list(subjects(reading))
    every = [subject for subject in found if subject.row.check not in ultimate.CHECKS]
    contents = {
        say("General"): general(reading),
        say("Preparation"): preparation(reading),
        say("Gravity load: moment distribution"): moment_distribution(reading),
        say("Lateral load: the D-value method"): dvalue_method(reading),
        say("The stiffness method"): frame_method(reading),
        say("Drift, stiffness ratio and eccentricity"): checks.storeys(reading, every),
        say("Design of girders"): checks.members(reading, every, "girder"),
        say("Design of columns"): checks.members(reading, every, "column"),
        say("Design of joints"): checks.joints(every),
        say("Design of walls"): checks.members(reading, every, "wall"),
        say("Design of small beams and cantilevers"): checks.members(
            reading, every, "beam", "cantilever"
        ),
        say("Design of slabs"): checks.members(reading, every, "slab", "cantilever_slab"),
        say("Design of footings"): checks.members(reading, every, "footing"),
        say("Ultimate capacity"): ultimate_capacity(
            reading, checks.starting(found, *ultimate.CHECKS)
        ),
        say("Buildability"): checks.buildability(every),
        say("Quantities"): quantities(reading),
    }
    made = (chapter(title, blocks) for title, blocks in contents.items())
    return (each for each in made if each.blocks)


def render_report(result: CheckResult) -> str:
    """In the language in force."""
    reading = Reading(result)
    environment = Environment(
        loader=PackageLoader(__name__, ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"say": say, "terms": terms, "statements": statements}
    environment.filters["scripts"] = _scripts
    environment.tests["failed"] = lambda cell: isinstance(cell, Failed)
    return environment.get_template("report.html").render(
        language=current_language(),
        style=files(__name__).joinpath("report.css").read_text(encoding="utf-8"),
        result=result,
        summary=chapter("", summary(reading)),
        chapters=list(chapters(reading)),
    )
