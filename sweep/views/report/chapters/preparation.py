"""Stiffness ratios, C・M0・Q0, axial forces and lateral forces (準備計算)."""

from collections.abc import Iterator

from kernels.constants import END, GRAVITY, NORMAL, START, WIND, X, Y
from kernels.records.members import Girder
from kernels.rules import loads
from kernels.rules.stiffness import STANDARD_STIFFNESS
from sweep.checks.tables import Tables
from sweep.common.translation import say
from sweep.views.report.document import Block, Grid, Heading, Note, cells, headed, merged
from sweep.words import terms
from sweep.workings.replay import Reading, State, is_built
from sweep.workings.small_beams import small_beam_loads

_PARTS = ("Floors", "Small beams", "Girders X", "Girders Y", "Columns", "Walls", "Other loads")


def member_headers() -> list[str]:
    return [say("Level"), say("Where"), say("Name")]


def standard_rigidity(reading: Reading) -> float:
    """E·K0."""
    return Tables(reading.solution).standard


def _stiffness_ratios(reading: Reading) -> Iterator[Block]:
    state, standard, rows = reading.long(), standard_rigidity(reading), []
    yield Heading(say("Stiffness ratios"))
    yield Note(
        say(
            "k = E·I/(l·E_0·K_0), with K_0 = 10⁶ mm³ and E_0 = {modulus} N/mm². A girder has "
            "I = φ·b·D³/12, where its flanges b_a reach out on each side (AIJ RC art. 8).",
            modulus=terms.number(standard / STANDARD_STIFFNESS, 0),
        )
    )
    for label, girder in reading.girders(state):
        section, widths = girder.section, [f"{flange.width:.0f}" for flange in girder.beam.flanges]
        k = section.concrete.E * girder.beam.inertia / girder.length / standard
        sizes = f"{section.b:g}×{section.D:g}", " + ".join(widths), f"{girder.length:g}"
        rows.append(
            [*label, *sizes, *cells("", girder.beam.phi, 1e-9 * girder.beam.inertia, k, decimals=3)]
        )
    headers = [*member_headers(), *headed("mm", "b×D", "b_a", "l"), "φ", "I\n10⁹ mm4", "k"]
    yield Grid(headers, merged(rows), labels=3, caption=terms.family_name("girder"))
    rows = []
    for label, column in reading.columns(state):
        inertia, height = column.detail.inertia, column.storey.height
        k = [column.section.concrete.E * own / height / standard for own in inertia]
        values = cells("", *(1e-9 * own for own in inertia), *k, decimals=3)
        rows.append([*label, f"{height:.0f}", *values])
    headers = [*member_headers(), "h\nmm", *headed("10⁹ mm4", "I_x", "I_y"), "k_x", "k_y"]
    yield Grid(headers, merged(rows), labels=3, caption=terms.family_name("column"))


def _load_diagram(girder: Girder) -> list[str]:
    """The corners of the distributed load, and the point loads, each as "x: value"."""
    corners, points, shear = list[str](), list[str](), girder.beam.Q0[START]
    for s in girder.beam.segments:
        for x, w in ((s.start, s.w), (s.start + s.length, s.w + s.slope * s.length)):
            corners.append(f"{x:.0f}: {w:z.2f}")
        if (force := 1e-3 * (shear - s.shear)) > 0.05:
            points.append(f"{s.start:.0f}: {force:.1f}")
        shear = s.shear - s.length * (s.w + 0.5 * s.slope * s.length)
    return ["; ".join(dict.fromkeys(corners)), "; ".join(points)]


def _load_table(reading: Reading) -> Grid:
    rows = [[*label, *_load_diagram(girder)] for label, girder in reading.girders(reading.long())]
    headers = [*member_headers(), "x: w\nmm: kN/m", "x: P\nmm: kN"]
    caption = say("Loads on girders: w runs straight from each x to the next")
    return Grid(headers, merged(rows), labels=5, caption=caption)


def fixed_end_table(reading: Reading, state: State) -> Grid:
    rows = []
    for label, girder in reading.girders(state):
        forces = girder.forces[state.index]
        moments = cells("kNm", forces.C[START], forces.C[END], forces.M0)
        rows.append([*label, f"{girder.length:g}", *moments, *cells("kN", *forces.Q0)])
    headers = ["l\nmm", *headed("kNm", "C_1", "C_2", "M_0"), *headed("kN", "Q_01", "Q_02")]
    caption = terms.family_name("girder")
    return Grid([*member_headers(), *headers], merged(rows), labels=3, caption=caption)


def _small_beams(reading: Reading) -> Grid:
    model, state, rows = reading.model, reading.long(), []
    groups = {id(section): group for group, section in model.groups.sections.items()}
    for record in model.frame.spans:
        span, group = state.view(record), groups[id(record.section)]
        if is_built(span) and not span.root:
            C, M0, Q0, *_ = small_beam_loads(span)
            label = reading.levels[group.level], model.ledger.read_tag(span.tag)[0], group.name
            rows.append([*label, f"{span.length:g}", *cells("kNm", C, M0), *cells("kN", Q0)])
    headers = [*member_headers(), "l\nmm", *headed("kNm", "C", "M_0"), "Q_0\nkN"]
    return Grid(headers, merged(rows[::-1]), labels=3, caption=terms.family_name("beam"))


def _axial_forces(reading: Reading) -> Iterator[Block]:
    state, rows = reading.long(), []
    for label, column in reading.columns(state):
        node, N = column.nodes[END], column.forces[state.index].N[GRAVITY]
        rows.append([*label, *cells("kN", *node.parts, node.weight, N)])
    yield Heading(say("Long-term axial forces"))
    yield Note(
        say(
            "The weight that reaches each column's head, in kN, and the axial force N at "
            "mid-height. In the hand method N is their sum from above, less any live load "
            "reduction; the frame method adds the effect of the girders' end moments."
        )
    )
    headers = [*member_headers(), *map(say, _PARTS), say("Total"), "N"]
    yield Grid(headers, merged(rows), labels=3)


def _seismic_forces(reading: Reading) -> Iterator[Block]:
    state = reading.seismic()
    frame, settings, results = state.frame, state.frame.settings, state.analysis.loading.storeys
    Rt = loads.design_vibration_factor(settings.period, settings.height, settings.corner_period)
    yield Heading(say("Seismic forces"))
    yield Note(
        say(
            "Q_i = C_i·ΣW and C_i = Z·R_t·A_i·C_0 (Order art. 88), with "
            "A_i = 1 + (1/√α_i − α_i)·2T/(1 + 3T). A penthouse takes 1.0·Z; a basement adds its "
            "own force to the shear above. W lies at the storey's top, with its centre at g_x, g_y."
        )
    )
    headers = ["Z", "C_0", "H\nm", *headed("s", "T", "T_c"), "R_t"]
    factors = settings.zone_factor, settings.base_shear, 1e-3 * settings.height, settings.period
    yield Grid(headers, [cells("", *factors, settings.corner_period, Rt, decimals=3)], labels=0)
    storeys = list(zip(reading.levels, frame.storeys, results, strict=False))
    whole, rows = max(load.weight for _, s, load in storeys if s.kind == NORMAL), []
    for name, storey, load in reversed(storeys):
        shares = cells("", load.weight / whole, load.Ai, decimals=3)
        rows.append(
            [
                *(name, *cells("kN", storey.levels[END].weight, load.weight)),
                *(shares if storey.kind == NORMAL else [terms.ABSENT] * 2),
                *cells("", load.shear[X] / load.weight, decimals=4),
                *cells("kN", load.shear[X]),
                *cells("mm", *load.centre, decimals=0),
            ]
        )
    headers = [
        *headed("kN", "W", "ΣW"),
        "α_i",
        "A_i",
        "C_i",
        "Q_i\nkN",
        *headed("mm", "g_x", "g_y"),
    ]
    yield Grid([say("Storey"), *headers], rows)


def _wind_forces(reading: Reading) -> Iterator[Block]:
    wind = reading.study.site.wind
    analysis = next((a for a in reading.written() if a.loading.lateral == WIND), None)
    if wind and analysis:
        storeys = zip(reading.levels, reading.solution.view(analysis).loading.storeys, strict=False)
        rows = [[name, *cells("kN", load.shear[X], load.shear[Y])] for name, load in storeys]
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


def preparation(reading: Reading) -> Iterator[Block]:
    yield from _stiffness_ratios(reading)
    yield Heading(say("C, M0 and Q0 under gravity"))
    yield Note(
        say(
            "Floors load their beams along 45° lines, over centre-line spans. Subscripts 1 and 2 "
            "mark the start and the end; a girder starts at its -X or -Y end."
        )
    )
    yield _load_table(reading)
    yield fixed_end_table(reading, reading.long())
    yield _small_beams(reading)
    for part in (_axial_forces, _seismic_forces, _wind_forces):
        yield from part(reading)
