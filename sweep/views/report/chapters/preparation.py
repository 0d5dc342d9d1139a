"""Stiffness ratios, C・M0・Q0, axial forces and lateral forces (準備計算)."""

import math
from collections.abc import Iterator

from sweep.common.translation import say
from sweep.readings.report.data import ReportData
from sweep.readings.report.loads import GirderLoad, SpanLoad
from sweep.views.report.document import (
    Block,
    Grid,
    Heading,
    Note,
    cells,
    grid_of,
    headed,
    member_headers,
    member_table,
    merged,
)
from sweep.words import statements, terms
from sweep.words.wall_pieces import wall_tables

_PARTS = ("Floors", "Small beams", "Girders X", "Girders Y", "Columns", "Walls", "Other loads")


def _stiffness_ratios(data: ReportData) -> Iterator[Block]:
    yield Heading(say("Stiffness ratios"))
    yield Note(
        say(
            "k = E·I/(l·E_0·K_0), with K_0 = 10⁶ mm³ and E_0 = {modulus} N/mm². A girder has "
            "I = φ·b·D³/12, where its flanges b_a reach out on each side (AIJ RC art. 8).",
            modulus=terms.number(data.stiffness.E0, 0),
        )
    )
    rows = [
        [
            *girder.place,
            f"{girder.b_mm:g}×{girder.D_mm:g}",
            " + ".join(f"{width:.0f}" for width in girder.flanges_mm),
            f"{girder.length_mm:.0f}",
            *cells(girder.phi, 1e-9 * girder.I_mm4, girder.k, decimals=3),
        ]
        for girder in data.stiffness.girders
    ]
    headers = [*headed("mm", "b×D", "b_a", "l"), "φ", "I\n10⁹ mm4", "k"]
    yield member_table(headers, rows, terms.family_name("girder"))
    rows = []
    for column in data.stiffness.columns:
        values = cells(*(1e-9 * inertia for inertia in column.I_mm4), *column.k, decimals=3)
        rows.append([*column.place, f"{column.height_mm:.0f}", *values])
    headers = ["h\nmm", *headed("10⁹ mm4", "I_x", "I_y"), "k_x", "k_y"]
    yield member_table(headers, rows, terms.family_name("column"))


def _load_row(load: GirderLoad) -> list[str]:
    corners = dict.fromkeys(f"{x:.0f}: {w:z.2f}" for x, w in load.distributed)
    points = (f"{x:.0f}: {P:.1f}" for x, P in load.points)
    return [*load.place, "; ".join(corners), "; ".join(points)]


def _load_table(data: ReportData) -> Grid:
    rows = map(_load_row, data.girder_loads)
    headers = [*member_headers(), "x: w\nmm: kN/m", "x: P\nmm: kN"]
    caption = say("Loads on girders: w runs straight from each x to the next")
    return Grid(headers, merged(rows), labels=5, caption=caption)


def _span_row(span: SpanLoad) -> list[str]:
    return [*span.place, f"{span.length_mm:.0f}", *cells(*span.C_kNm, span.M0_kNm, *span.Q0_kN)]


def fixed_end_table(girders: list[SpanLoad]) -> Grid:
    headers = ["l\nmm", *headed("kNm", "C_1", "C_2", "M_0"), *headed("kN", "Q_01", "Q_02")]
    return member_table(headers, map(_span_row, girders), terms.family_name("girder"))


def _small_beams(spans: list[SpanLoad]) -> Iterator[Block]:
    """With one C, unless some beam's two ends differ."""
    names = ["C_1", "C_2"]
    if all(math.isclose(*span.C_kNm, abs_tol=0.05) for span in spans):
        names, spans = ["C"], [span._replace(C_kNm=span.C_kNm[:1]) for span in spans]
    headers = ["l\nmm", *headed("kNm", *names, "M_0"), "Q_0\nkN"]
    yield member_table(headers, map(_span_row, spans), terms.family_name("beam"))
    if len(names) > 1:
        yield Note(
            say(
                "On a small beam, each load counts with its own largest M_0 and Q_0, and at "
                "mid-span with the smaller of its two C."
            )
        )


def _axial_forces(data: ReportData) -> Iterator[Block]:
    rows = [
        [*row.place, *cells(*row.parts_kN, row.total_kN, row.N_kN)] for row in data.axial_forces
    ]
    if not rows:
        return
    yield Heading(say("Long-term axial forces"))
    yield Note(
        say(
            "The weight that reaches each column's head, in kN, and the axial force N at "
            "mid-height. In the hand method N is their sum from above, less any live load "
            "reduction; the frame method adds the effect of the girders' end moments."
        )
    )
    headers = [*map(say, _PARTS), say("Total"), "N"]
    yield member_table(headers, rows)


def _seismic_forces(data: ReportData) -> Iterator[Block]:
    seismic = data.seismic
    yield Heading(say("Seismic forces"))
    yield Note(
        say(
            "Q_i = C_i·ΣW and C_i = Z·R_t·A_i·C_0 (Order art. 88), with "
            "A_i = 1 + (1/√α_i − α_i)·2T/(1 + 3T). A penthouse takes 1.0·Z; a basement adds its "
            "own force to the shear above. W lies at the storey's top, with its centre at g_x, g_y."
        )
    )
    if any(storey.floor for storey in data.result.storeys):
        yield Note(
            say(
                "A block is what is joined above the ground, and has its own H and T. Its storeys "
                "on one level share α_i, from all of its weight above them, and share that level's "
                "force by their floors' weights W. A lower tower takes at least the level's C_i. "
                "A_i and C_i are those of each storey's own shear."
            )
        )
    labels = int(len(seismic.blocks) > 1)  # a lone block needs no number
    headers = [*[say("Block")] * labels, "Z", "C_0", "H\nm", *headed("s", "T", "T_c"), "R_t"]
    rows = [
        [*[str(number)] * labels, *cells(*block, decimals=3)]
        for number, block in enumerate(seismic.blocks, 1)
    ]
    yield Grid(headers, rows, labels)
    rows = [
        [
            row.name,
            *[str(row.block + 1)] * labels,
            *cells(row.W_kN, row.sum_W_kN),
            *cells(row.alpha, row.Ai, decimals=3),
            *cells(row.Ci, decimals=4),
            *cells(row.Q_kN),
            *cells(*row.centre_mm, decimals=0),
        ]
        for row in reversed(seismic.storeys)
    ]
    headers = [
        *headed("kN", "W", "ΣW"),
        "α_i",
        "A_i",
        "C_i",
        "Q_i\nkN",
        *headed("mm", "g_x", "g_y"),
    ]
    yield Grid([say("Storey"), *[say("Block")] * labels, *headers], rows, 1 + labels)
    yield from map(Note, statements.direction_lines(data.study, data.result.directions_deg))


def _wind_forces(data: ReportData) -> Iterator[Block]:
    wind = data.study.site.wind
    if wind and data.wind_shears:
        rows = [[level, *cells(*shears)] for level, shears in data.wind_shears.items()]
        yield Heading(say("Wind forces"))
        yield Note(
            say(
                "Storey shears by Order art. 87, with V_0 = {speed} m/s and roughness class "
                "{roughness}. Members are checked for these as for earthquakes.",
                speed=f"{wind.speed:g}",
                roughness=wind.roughness,
            )
        )
        yield Grid([say("Storey"), *headed("kN", "Q_x", "Q_y")], rows[::-1])


def preparation(data: ReportData) -> Iterator[Block]:
    if data.result.wall_pieces:
        yield Heading(say("Wings, spandrels and slits"))
        yield Note(
            say(
                "A girder's I and φ include its spandrels and hanging walls. A column's k is that "
                "of its bare section; the analysis adds its wings. Rigid zones end D/4 inside the "
                "openings' edges."
            )
        )
        yield from map(grid_of, wall_tables(data.result))
    yield from _stiffness_ratios(data)
    yield Heading(say("C, M0 and Q0 under gravity"))
    yield Note(
        say(
            "Floors load their beams along 45° lines, over centre-line spans. Subscripts 1 and 2 "
            "mark the start and the end; a girder starts at its -X or -Y end."
        )
    )
    yield _load_table(data)
    yield fixed_end_table(data.gravity[data.methods[0]].spans)
    yield from _small_beams(data.small_beams)
    for part in (_axial_forces, _seismic_forces, _wind_forces):
        yield from part(data)
