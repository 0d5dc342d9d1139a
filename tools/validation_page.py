"""Rewrites the tables of docs/validation.md: `python -m tools.validation_page`."""

import re
from collections.abc import Iterable

from tests.validation.published import (
    bearing_walls,
    cast_walls,
    clauses,
    grillages,
    piles,
    review_notes,
    route_3,
    two_bays,
    walled_frames,
    workbook,
)
from tests.validation.published.figure import Figure
from tools import ROOT

PAGE = ROOT / "docs" / "validation.md"
HEADINGS = "| Item | Reference | Ours | Difference | Tolerance |"
TABLES = {
    table.__name__: table
    for table in (
        walled_frames.wall_meshes,
        bearing_walls.bearing_wall_meshes,
        cast_walls.cast_wall_meshes,
        piles.piles_on_springs,
        piles.pile_examples,
        grillages.girders_on_springs,
        workbook.materials,
        workbook.stiffness_and_loads,
        review_notes.slab_effect,
        review_notes.five_storey_published,
        review_notes.five_storey_opensees,
        review_notes.portal,
        review_notes.anchorage,
        clauses.timber_beams,
        clauses.slab_and_dvalues,
        clauses.sections,
        clauses.shear_strength,
        clauses.wind_and_bond,
        clauses.cross_checks,
        two_bays.two_bays,
        route_3.mechanisms,
    )
}


def block(name: str, figures: Iterable[Figure]) -> str:
    """A table, under the comment that marks its place on the page."""
    head = [f"<!-- {name} -->", HEADINGS, "| --- " * 5 + "|"]
    return "\n".join([*head, *(figure.line for figure in figures), ""])


if __name__ == "__main__":
    text = re.sub(
        r"<!-- (\w+) -->\n(?:\|.*\n)*",
        lambda found: block(found[1], TABLES[found[1]]()),
        PAGE.read_text(encoding="utf-8"),
    )
    PAGE.write_text(text, encoding="utf-8")
