"""The detailing rules of girders, small beams and cantilevers."""

from collections.abc import Iterator

from kernels.constants import BOTTOM, SHORT, TOP
from kernels.rules import bars as rules
from kernels.sizing import beam_strength as strength
from sweep.views.report.sheets import Sheet
from sweep.views.report.workings.beams import tie_ratio, zone_and_face
from sweep.views.report.workings.subject import Subject, comparison, working


@working(
    "girder.bar_fit beam.bar_fit",
    "AIJ RC art. 21",
    "The m bars of a layer, of outer diameter d_o, need a gap s between them and c to each side. "
    "The two faces' inner layers, d_t from their faces, need a gap too.",
)
def _fit(subject: Subject) -> Iterator[Sheet]:
    section, frame, bars = subject.section, subject.frame, subject.section.bars
    if subject.spot:
        zone, face = zone_and_face(subject)
        count, bar = bars.count[face][zone], section.bar[face]
        first = min(count, bars.per_layer[face][zone])
        s = Sheet(b=section.b, m=max(first, count - first), d_o=bar.outer)
        s.let(c=strength.edge_distance(section, bars))
        s.let(s=rules.clear_gap(bar.number, frame.settings.aggregate))
        yield subject.rate(s, "(2·c + m·d_o + (m − 1)·s)/b")
    for zone in range(3):
        s = Sheet(D=section.D, s=0.0)
        for k, face in enumerate((TOP, BOTTOM), 1):
            row = strength.row_of(frame, section, bars, face, zone)
            inner = section.D - row.first + row.spacing * (bars.count[face][zone] > row.per_layer)
            s.let(**{f"d_t{k}": inner}, s=max(s["s"], row.spacing))
        yield subject.rate(s, "(d_t1 + d_t2 + s)/D")
    for girder in subject.here(section.girders) + list(section.girders):
        s = Sheet(l=girder.length, l_0=girder.beam.clear, b=section.b)
        yield subject.rate(s, "(l − l_0 + b)/l")


@working("girder.stirrup_ratio beam.stirrup_ratio", "AIJ RC art. 15", "p_w is at least 0.2 %.")
def _stirrup_ratio(subject: Subject) -> Iterator[Sheet]:
    bars = subject.section.bars
    s = tie_ratio(Sheet(b=subject.section.b), bars.legs, bars, subject.check.capacity)
    yield subject.rate(s, "0.002/p_w")


@working(
    "girder.stirrup_pitch beam.stirrup_pitch", "AIJ RC art. 15", "At most D/2, and at most 250 mm."
)
def _stirrup_pitch(subject: Subject) -> Iterator[Sheet]:
    yield subject.rate(Sheet(x=subject.section.bars.pitch, D=subject.section.D), "x/min(D/2, 250)")


comparison(
    "girder.stirrup_legs beam.stirrup_legs column.hoop_legs",
    "m_w",
    "m",
    "Detailing",
    "Each leg needs a main bar to hold it.",
)


@working(
    "girder.anchorage",
    "AIJ RC art. 17",
    "A hooked bar that stops in a joint needs l_ab. It has l_a, as far as the column's far bars.",
)
def _anchorage(subject: Subject) -> Iterator[Sheet]:
    section = subject.section
    number = max(bar.number for bar in section.bar)
    for node in subject.here(node for girder in section.girders for node in girder.nodes):
        for column in node.column:
            s = Sheet(f_t=section.ft[TOP][SHORT], d_b=number, f_b=column.section.concrete.fb)
            yield anchorage_ratio(subject, s)


def anchorage_ratio(subject: Subject, sheet: Sheet) -> Sheet:
    sheet.line("l_ab = 0.7·f_t·d_b/(10·f_b)", "mm", subject.check.demand)
    return subject.rate(sheet.let(l_a=subject.check.capacity), "l_ab/l_a")
