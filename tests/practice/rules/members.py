"""The linter's rules: every member."""

from tests.practice.rules.register import BEAMS, exceeds, rule
from tests.practice.section_list import Ties, listed, number


@rule(0.95)
def ratio(design, most):
    for row in design.checks:
        family = row["check"].split(".")[0]
        of_member = family not in ("storey", "route", "buildability", "wall_type")
        if of_member and (row["ratio"] is None or exceeds(row["ratio"], most)):
            words = f"has a ratio of {row['ratio']} in {row['check']}, over {most}"
            yield f"{family} {row['name']} on {row['level']}", words


@rule("D19")
def min_bar(design, least):
    sizes = [(column, column.bar) for column in design.of("column")]
    for beam in design.of("girder", "cantilever"):
        sizes += [(beam, bars.size) for _, _, bars in beam.all_bars()]
    for section, size in sizes:
        if size < number(least):
            yield section, f"has main bars of D{size}, under {least}"


def all_ties(design):
    for section in design.sections:
        pedestal = section.bars.get("pedestal")
        hoops = listed(pedestal["hoops"]) if pedestal else []
        for ties in [*section.ties, *map(Ties.read, hoops)]:
            yield section, ties


@rule(200)
def tie_pitch(design, widest):
    for section, ties in all_ties(design):
        if ties.pitch > widest:
            yield section, f"has {ties}, more than {widest} apart"


@rule(True)
def tie_size(design, _):
    for section, ties in all_ties(design):
        if ties.size == 10 and ties.legs > 2:
            yield section, f"has {ties}, where D13 comes before a third leg"


@rule(150)
def leg_spacing(design, spacing):
    widths = [(beam, ties, beam.b) for beam in design.of(*BEAMS) for ties in beam.ties]
    for column in design.of("column"):
        along_x, along_y = column.ties[0], column.ties[-1]
        widths += [(column, along_x, column.side("y")), (column, along_y, column.side("x"))]
    for section, ties, width in widths:
        if exceeds(ties.legs - 1, width / spacing):
            yield section, f"has {ties} in a width of {width:g}: legs under {spacing} apart"
