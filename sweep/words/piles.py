"""Piles and liquefaction as tables of text, for the terminal, the report and the dashboard."""

from collections.abc import Sequence

from sweep.checks.results import LiquefactionRow, PileRow
from sweep.common.translation import say
from sweep.model.study import Study
from sweep.words import terms
from sweep.words.take_off import TextTable

SAFE = 9.99  #: a greater FL is shown as this


def kind_name(row: PileRow) -> str:
    return say("bored") if row.kind == "bored" else say("precast")


def _pile_list(piles: Sequence[PileRow]) -> TextTable:
    groups: dict[tuple[str, str], list[PileRow]] = {}
    for row in piles:
        groups.setdefault((row.level, row.name), []).append(row)
    rows = [
        [
            *(row.level, row.name, kind_name(row)),
            "{:g}x{:g}".format(*row.cap_mm),
            str(row.count * (1 + len(others))),
            *(terms.number(1e-3 * length, 2) for length in (row.tip_mm, row.head_length_mm)),
            *(terms.number(force, 0) for force in (row.Ra_kN, row.tRa_kN)),
            terms.number(row.beta_per_m, 3),
        ]
        for row, *others in groups.values()
    ]
    headers = [say("Level"), say("Name"), say("Method"), f"{say('Cap')}\nmm", say("Piles")]
    headers += [f"{say('Tip')}\nm", f"{say('Head')}\nm", "Ra\nkN", "tRa\nkN", "β\n1/m"]
    return TextTable(say("Piles: Ra long-term, and tRa short-term"), headers, rows, 4)


def _pile_forces(piles: Sequence[PileRow]) -> TextTable:
    rows = []
    for row in piles:
        forces = row.N_kN.long, row.N_kN.x, row.N_kN.y, row.Q_kN.x, row.Q_kN.y
        figures = [terms.number(force, 0) for force in (*forces, row.M_kNm.x, row.M_kNm.y)]
        sway = terms.number(max(row.sway_mm.x, row.sway_mm.y), 1)
        rows.append([row.at, row.name, *figures, sway])
    headers = [say("Where"), say("Name"), *(f"{n}\nkN" for n in ("NL", "NX", "NY", "QX", "QY"))]
    headers += ["MX\nkNm", "MY\nkNm", "y0\nmm"]
    return TextTable(say("Forces at the head of one pile"), headers, rows, 2)


def _liquefaction(slices: Sequence[LiquefactionRow]) -> TextTable:
    def FL(value: float) -> str:
        return terms.number(min(value, SAFE), 2)

    rows = [
        [
            f"{1e-3 * row.top_mm:g}–{1e-3 * row.bottom_mm:g}",
            *(f"{row.N:g}", terms.number(row.Na, 1), FL(row.FL), terms.number(row.PL, 1)),
            *(terms.number(row.kh_factor, 2), FL(row.FL_ultimate)),
            terms.number(row.PL_ultimate, 1),
        ]
        for row in slices
    ]
    moderate = terms.number(sum(row.PL for row in slices), 1)
    great = terms.number(sum(row.PL_ultimate for row in slices), 1)
    rows.append([say("Total"), "", "", "", moderate, "", "", great])
    headers = [f"{say('Depth')}\nm", "N", "Na", "FL\n2.0 m/s²", "PL\n2.0 m/s²", "β"]
    return TextTable(say("Liquefaction"), [*headers, "FL\n3.5 m/s²", "PL\n3.5 m/s²"], rows, 1)


def soil_layers(study: Study) -> TextTable:
    profile = study.soil_profile
    assert profile
    kinds = {"sand": say("sand"), "gravel": say("gravel"), "clay": say("clay")}
    rows = [
        [
            *(f"{1e-3 * layer.top:g}–{1e-3 * layer.bottom:g}", kinds[layer.kind], f"{layer.N:g}"),
            terms.ABSENT if layer.fines is None else f"{layer.fines:g}",
            f"{1e6 * layer.unit_weight:g}",
            f"{1e3 * layer.qu:g}" if layer.qu else terms.ABSENT,
        ]
        for layer in profile.layers
    ]
    headers = [f"{say('Depth')}\nm", say("Soil"), "N", "FC\n%", "γ\nkN/m³", "qu\nkN/m²"]
    title = say("Soil layers, with water at {depth} m", depth=f"{1e-3 * profile.water_depth:g}")
    return TextTable(title, headers, rows, 2)


def pile_tables(piles: Sequence[PileRow]) -> list[TextTable]:
    return [_pile_list(piles), _pile_forces(piles)] if piles else []


def liquefaction_tables(slices: Sequence[LiquefactionRow]) -> list[TextTable]:
    return [_liquefaction(slices)] if slices else []
