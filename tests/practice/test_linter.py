"""Each rule of the linter fires on a hand-made section list, and only when it is broken."""

import ast
import re
from pathlib import Path

import pytest

from tests.practice.linter import RULES, lint
from tests.support import ROOT

HERE = Path(__file__).parent
LINTER = [
    HERE / "linter.py",
    HERE / "layout.py",
    HERE / "section_list.py",
    *sorted(HERE.glob("rules/*.py")),
]
LEVELS = ["1F", "2F", "3F", "RF"]
WINDOW = {"width": 1600, "height": 1100}


def sound_design():
    """The JSON and the study of a frame of two spans and three storeys that keeps every rule."""
    result = {"checks": [], "sections": [], "columns": [], "girders": [], "walls": []}

    def add(family, name, levels, places, sizes, **bars):
        for level in levels:
            group = {"level": level, "name": name}
            section = {"family": family, "sizes": dict(sizes), "bars": dict(bars)}
            result["sections"].append(group | section)
            result.setdefault(f"{family}s", []).extend(group | {"at": at} for at in places)

    column = {"bars": "12-D22", "hoops": "2-D13@100"}
    beam = {"top": "4-D22", "bottom": "3-D22", "stirrups": "2-D10@200"}
    narrow = beam | {"top": "3-D22"}
    footing_beam = {"top": "4-D22", "bottom": "4-D22", "stirrups": "2-D13@200"}
    mesh = ["D10D13@200", "D10@250"]
    wall = {"bars": "2-D10@200", "opening_bars": {"diagonal": 2}}
    add("column", "C1", LEVELS[:-1], ["X0/Y0", "X1/Y0", "X2/Y0"], {"Dx": 600, "Dy": 600}, **column)
    add("girder", "G1", LEVELS[1:], ["X0:X1/Y0"], {"b": 400, "D": 700}, **beam)
    add("girder", "G2", LEVELS[1:], ["X1:X2/Y0"], {"b": 400, "D": 700}, **beam)
    add("girder", "FG1", ["1F"], ["X0:X1/Y0", "X1:X2/Y0"], {"b": 400, "D": 1200}, **footing_beam)
    add("girder", "FG2", ["1F"], ["X0/Y0:Y1"], {"b": 400, "D": 1200}, **footing_beam)
    add("cantilever", "CG1", ["2F"], [], {"b": 300, "D": 500}, **narrow)
    add("cantilever_slab", "CS1", ["2F"], [], {"t": 180}, top=mesh, bottom=mesh)
    add("beam", "B1", LEVELS, [], {"b": 300, "D": 500}, **narrow)
    add("slab", "S1", LEVELS[1:], [], {"t": 150}, top=mesh, bottom=mesh)
    add("wall", "W1", LEVELS[:2], ["X0:X1/Y0"], {"t": 180}, **wall)
    add("footing", "F1", ["1F"], [], {"size": 2000, "t": 400}, bars="10-D16")

    for row in result["columns"]:
        row["N_kN"] = {"long": 600, "x": -200, "y": 100}
    result |= {"route_x": "1", "route_y": "3"}
    result["storeys"] = [{"level": level, "Rs_x": 0.5, "Rs_y": 0.5} for level in LEVELS[:-1]]
    result["checks"] = [
        {"check": "girder.bending", "level": "2F", "name": "G1", "ratio": 0.95},
        {"check": "storey.drift", "level": "1F", "name": "", "ratio": 0.99},
        {"check": "slab.bending", "level": "2F", "name": "CS1", "case": "long", "ratio": 0.6},
    ]
    push = {"direction": "+X"}
    girder = push | {"family": "girder", "rank": "FC"}
    result["ultimate"] = {
        "pushovers": [push | {"mechanism": "partial"}],
        "storeys": [push | {"level": "1F", "Qu_kN": 1050, "Qun_kN": 1000}],
        "members": [
            girder | {"level": "1F", "name": "FG1", "hinges": [False, False]},
            girder | {"level": "2F", "name": "G2", "hinges": [True, True]},
        ],
    }
    study = {
        "grid": {"x": [6000, 7200], "y": [6000]},
        "level": [{"name": name, "height": 4000} for name in LEVELS[:-1]] + [{"name": "RF"}],
        "practice": {"clear_height": 3000, "wall_frame": False},
        "beam": [{"name": "B1"}],
        "wall": [{"name": "W1", "levels": "1F:2F", "at": "X0:X1/Y0", "openings": [WINDOW]}],
        "slab": [
            {"name": "S1", "t": 150, "levels": "1F:3F", "live": "office"},
            {"name": "S1", "t": 150, "levels": "RF", "live": "roof"},
        ],
    }
    return result, study


def section(name, *levels, **changes):
    """An edit of a mark's sizes or bars, on some levels or on all."""

    def edit(result, _):
        for row in result["sections"]:
            if row["name"] == name and row["level"] in (levels or LEVELS):
                for key, value in changes.items():
                    row["sizes" if key in row["sizes"] else "bars"][key] = value

    return edit


def round_columns(diameter, bars):
    def edit(result, _):
        for row in result["sections"]:
            if row["family"] == "column":
                row["sizes"] = {"diameter": diameter}
                row["bars"]["bars"] = bars

    return edit


def first(table, **changes):
    """An edit of the first row of `checks`, or of a table of `ultimate`."""
    return lambda result, _: (result | result["ultimate"])[table][0].update(changes)


def piles(diameters, tips):
    """Over a bearing layer from 20 m down."""

    def edit(result, study):
        soil = [(20000, "clay", 19), (30000, "sand", 30)]
        study["soil"] = [{"depth": depth, "kind": kind, "N": N} for depth, kind, N in soil]
        result["piles"] = [{"name": f"P{k}", "tip_mm": tip} for k, tip in enumerate(tips)]
        for D in diameters:
            group = {"family": "pile", "level": "1F", "name": f"P{D}"}
            result["sections"].append(group | {"sizes": {"diameter": D}, "bars": {}})

    return edit


def site(**keys):
    return lambda _, study: study.update(site=keys)


def slit_wall(at, height):
    """A wall of the top storey, with an opening of that height."""
    wall = {"name": "W2", "kind": "slit", "levels": "3F", "at": at}
    return lambda _, study: study["wall"].append(wall | {"openings": [WINDOW | {"height": height}]})


def balcony(case, ratio):
    return lambda result, _: result["checks"][-1].update(case=case, ratio=ratio)


def axial_force(at, long):
    def edit(result, _):
        for row in result["columns"]:
            if row["at"] == at:
                row["N_kN"]["long"] = long

    return edit


def no_wall_on(level):
    def edit(result, _):
        result["walls"] = [row for row in result["walls"] if row["level"] != level]

    return edit


def route_x(route):
    return lambda result, _: result.update(route_x=route)


def framed(_, study):
    """The other cases' girders are too narrow for this rule."""
    study["practice"]["wall_frame"] = True


def wall_stops(result, _):
    result["walls"].append({"level": "2F", "name": "W1", "at": "X1:X2/Y0"})


def both(*edits):
    return lambda result, study: [edit(result, study) for edit in edits]


def stiffness(rs):
    return lambda result, _: result["storeys"][0].update(Rs_x=rs)


def inner_column(bars):
    """With no wall, a heavy column C2 of so many bars in a face stands between two girders."""

    def edit(result, _):
        given = {"bars": faces(bars, 4), "hoops": "2-D13@100"}
        result["sections"].append(result["sections"][0] | {"name": "C2", "bars": given})
        result["columns"][1]["name"] = "C2"

    return both(edit, no_wall_on("1F"), axial_force("X1/Y0", 3000))


def entry(family, **keys):
    return lambda _, study: study.setdefault(family, []).append(keys)


def no_column_on(level):
    """At X1, and with no wall."""

    def edit(result, _):
        columns = result["columns"]
        result["columns"] = [c for c in columns if (c["level"], c["at"]) != (level, "X1/Y0")]
        result["walls"] = []

    return edit


def no_girders_on(level):
    def edit(result, _):
        result["girders"] = [row for row in result["girders"] if row["level"] != level]
        result["walls"] = []

    return edit


def in_line(level, **changes):
    return both(section("G1", level, **changes), section("G2", level, **changes))


def faces(x, y):
    return {"x": x, "y": y, "size": "D22"}


# A hook of D29, SD390 in Fc24 needs 0.7 × 390 × 29/15 = 528. A column of 600 has 600 − 40 − 14 − 25
# = 521 in front of its far bars, and one of 650 has 571, or 494 for a second layer.
D29_IN_LINE = both(*(section(name, top="3-D29", bottom="3-D29") for name in ("G1", "G2")))
WIDER_COLUMNS = both(D29_IN_LINE, section("C1", Dx=650))

HEAVY_CORNER = both(axial_force("X0/Y0", 2000), section("FG2", top="8-D25", bottom="8-D25"))

TRANSFER = no_column_on("1F")
TURNED = entry("column", levels="3F", angle=90)

#: A rule, an edit that keeps it narrowly, and one that breaks it.
CASES = [
    ("ratio", first("checks", ratio=0.95), first("checks", ratio=0.951)),
    ("min_bar", section("C1", bars="12-D19"), section("C1", bars="12-D16")),
    ("min_bar", section("B1", top="4-D16"), section("G1", top="4-D16")),
    ("tie_pitch", section("G1", stirrups="2-D13@200"), section("G1", stirrups="2-D13@250")),
    ("tie_size", section("G1", stirrups="3-D13@200"), section("G1", stirrups="3-D10@200")),
    ("tie_size", both(), section("C1", hoops=["2-D10@100", "3-D10@100"])),
    ("column_size", section("C1", Dy=500), section("C1", Dy=450)),
    ("column_aspect", section("C1", Dx=900), section("C1", Dx=950)),
    ("column_bars", section("C1", bars="8-D22"), section("C1", bars=faces(4, 2))),
    ("column_bars", round_columns(600, "8-D22"), round_columns(600, "6-D22")),
    # (750 − 2 × 66.5)/2 = 308.5, in the faces that are as long as Dy.
    (
        "column_bar_spacing",
        section("C1", Dx=750, bars=faces(3, 4)),
        section("C1", Dy=750, bars=faces(3, 4)),
    ),
    # π(900 − 133)/8 = 301.2
    ("column_bar_spacing", round_columns(850, "8-D22"), round_columns(900, "8-D22")),
    ("column_stack", section("C1", "3F", bars=faces(4, 3)), section("C1", "3F", bars=faces(5, 3))),
    ("column_stack", section("C1", "1F", bars="12-D25"), section("C1", "2F", bars="8-D25")),
    ("splice_step", section("C1", "1F", bars="12-D29"), section("C1", "1F", bars="12-D32")),
    (
        "column_storeys",
        section("C1", "1F", Dx=700),
        both(section("C1", "1F", Dx=700), section("C1", "2F", Dx=650)),
    ),
    ("girder_width", section("G1", b=300), section("G1", b=250)),
    ("girder_inset", section("G1", b=500), section("G1", b=550)),
    ("girder_inset", section("C1", "3F", Dx=450), section("C1", "3F", Dy=450)),
    ("girder_aspect", section("G1", D=1000), section("G1", D=1050)),
    ("girder_aspect", section("G1", D=400), section("G1", D=350)),
    ("span_depth", section("G2", D=600), section("G2", D=550)),
    ("span_depth", section("G1", "2F", "3F", D=450), section("G1", "RF", D=450)),
    ("clear_height", section("G2", D=1000), section("G2", D=1050)),
    ("line_bar", D29_IN_LINE, section("G2", top="4-D25", bottom="3-D25")),
    ("second_layer", section("B1", top="3+2-D22"), section("B1", top="3+1-D22")),
    (
        "compression",
        section("G1", top="5-D22", bottom="2-D22"),
        section("G1", top=["4-D22", "4-D22", "4+2-D22"], bottom="2-D22"),
    ),
    # 7 × 387.1/(400 × 362) = 0.0187, and 8 × 387.1/(400 × 357.5) = 0.0217.
    ("max_pt", section("G1", D=450, top="4+3-D22"), section("G1", D=450, top="4+4-D22")),
    ("joint_bars", D29_IN_LINE, both(D29_IN_LINE, section("G1", top="4-D29"))),
    (
        "joint_bars",
        both(WIDER_COLUMNS, section("G1", top="4-D29")),
        both(WIDER_COLUMNS, section("G1", top="3+2-D29")),
    ),
    (
        "equal_ends",
        section("FG1", top=["4-D22", "3-D22", "4-D22"]),
        section("FG1", top=["4-D22", "3-D22", "3-D22"]),
    ),
    ("foundation_width", section("FG1", b=350), section("FG1", b=300)),
    ("foundation_depth", section("FG1", D=900), section("FG1", D=850)),
    ("foundation_share", site(ground=2000, parapet=1000), site(ground=2000, parapet=1100)),
    ("foundation_level", both(), section("FG2", D=1250)),
    # 0.002 × 400 × 1200 = 960, between 2-D25 with 1013 and 2-D22 with 774.
    ("foundation_steel", section("FG2", bottom="2-D25"), section("FG2", bottom="2-D22")),
    ("footing_t", section("F1", t=400), section("F1", t=350)),
    ("pile_diameters", piles([800, 900, 1000], []), piles([800, 900, 1000, 1100], [])),
    ("pile_tip", piles([], [21000]), piles([], [20900])),
    ("pile_tip", piles([], [21000, 22000]), piles([], [21000, 22100])),
    ("wall_t", section("W1", t=180), section("W1", t=170)),
    ("wall_stack", section("W1", "1F", t=200), section("W1", "2F", t=200)),
    ("column_small_bars", section("C1", bars="20-D22"), section("C1", bars="24-D22")),
    # With a wall of 180 and 3300 clear, √(s·t/3) is 445 and s·t/2 is 297,000.
    ("wall_frame", both(framed, section("G1", b=450)), both(framed, section("G1", b=440))),
    ("one_section", section("S1", "RF", t=180), section("S1", "3F", t=180)),
    ("one_section", section("B1", "RF", top="2-D22"), section("B1", "3F", top="2-D22")),
    (
        "slab_pitch",
        section("S1", top=["D10D13@100", "D10@125"]),
        section("S1", top=["D10@200", "D10@200"]),
    ),
    ("leg_spacing", section("B1", stirrups="3-D13@200"), section("G1", stirrups="4-D13@200")),
    ("leg_spacing", section("C1", hoops="5-D13@100"), section("C1", hoops="6-D13@100")),
    ("column_bar_size", section("C1", Dx=850), section("C1", Dx=900)),
    ("girder_aspect", section("B1", D=750), section("B1", D=800)),
    ("girder_stack", section("G2", "RF", D=750), section("G2", "3F", D=750)),
    ("girder_stack", section("G2", "2F", top="4-D25"), section("G2", "3F", top="4-D25")),
    # 400 − 2 × 63.5 = 273
    ("girder_bar_spacing", section("G1", b=350, top="2-D22"), section("G1", top="2-D22")),
    ("foundation_aspect", section("FG1", D=2000), section("FG1", D=2050)),
    # 2-D10@200 is 713 mm2/m, D10D13@150 is 660 and D13@150 is 845.
    ("wall_bars", section("W1", "2F", bars="D10D13@150"), section("W1", "2F", bars="D13@150")),
    ("mesh_pitch", section("W1", bars="2-D10@250"), section("W1", bars="2-D10@300")),
    ("mesh_pitch", both(), section("S1", bottom=["D10@200", "D10@300"])),
    ("girder_width", section("B1", b=250), section("CG1", b=250)),
    ("girder_inset", section("FG1", b=500), section("FG1", b=550)),
    (
        "girder_stack",
        both(section("G1", "3F", D=750), no_wall_on("2F")),
        section("G1", "3F", D=750),
    ),
    ("one_section", section("B1", "1F", top="2-D22"), section("B1", "1F", D=550)),
    ("cross_tie", section("C1", Dx=700), section("C1", Dx=750)),
    ("cross_tie", round_columns(800, "12-D22"), section("C1", Dy=1450, hoops="3-D13@100")),
    (
        "cross_tie",
        section("C1", Dy=750, hoops=["3-D13@100", "2-D13@100"]),
        section("C1", Dx=750, hoops=["3-D13@100", "2-D13@100"]),
    ),
    ("girder_bar_size", section("G2", D=850), section("G2", D=900)),
    ("girder_bar_size", section("G1", "2F", D=900), section("B1", D=900)),
    # 4000 − 700 − 100 = 3200
    ("opening_head", slit_wall("X1:X2/Y0", 3200), slit_wall("X1:X2/Y0", 3250)),
    ("opening_head", slit_wall("Y1", 3250), slit_wall("perimeter", 3250)),
    ("line_width", section("G1", b=300), section("G1", b=550)),
    ("beam_bars", section("B1", top="4+4-D22"), section("B1", top="5+4-D22")),
    ("beam_bars", section("G1", top="5+4-D25"), section("G1", top="5+4-D22")),
    (
        "equal_ends",
        section("G1", top=["4-D22", "3-D22", "3-D22"]),
        section("FG1", bottom=["4-D22", "4-D22", "5-D22"]),
    ),
    # 20 × 25 + 100 = 600
    ("hook_length", section("G1", top="4-D25"), section("G1", top="4-D29")),
    ("hook_length", section("C1", Dx=550), section("C1", Dy=500)),
    ("foundation_wider", section("G1", "3F", b=450), section("G1", "2F", b=450)),
    ("foundation_bar_size", section("FG1", D=1750), section("FG1", D=1800)),
    (
        "foundation_ties",
        section("FG1", D=1150, stirrups="2-D10@200"),
        section("FG1", stirrups="2-D10@200"),
    ),
    # My = 0.9 × 1548.4 × 345 × 1123.5 = 540.2 kNm. The column's bars give 0.8 × 1548.4 × 345 × 600
    # = 256.4, and N = 1080 adds 283.5, where 1090 adds 285.7. The earthquake brings 200 of N.
    ("foundation_strength", axial_force("X2/Y0", 880), axial_force("X2/Y0", 890)),
    ("foundation_strength", both(), section("FG1", bottom="3-D22")),
    # The wall does not exempt X0/Y0 along y, where 2-D22 give 270.1.
    ("foundation_strength", both(), section("FG2", bottom="2-D22")),
    ("foundation_strength", HEAVY_CORNER, both(HEAVY_CORNER, no_wall_on("1F"))),
    # Two girders give 1080.3. With 7 bars and N = 3200, Mu = 1053.2; with 8, 1117.3.
    ("foundation_strength", inner_column(7), inner_column(8)),
    (
        "opening_diagonals",
        section("W1", bars="D13@150", opening_bars={"diagonal": 1}),
        section("W1", opening_bars={"diagonal": 1}),
    ),
    ("piloti_stiffness", both(no_wall_on("1F"), stiffness(0.6)), no_wall_on("1F")),
    ("piloti_stiffness", both(no_wall_on("1F"), route_x("3")), no_wall_on("1F")),
    ("opening_pairs", both(), section("W1", opening_bars={"diagonal": 3})),
    ("max_wall_steel", section("W1", bars="2-D13@200"), section("W1", bars="2-D13@150")),
    ("piloti_hoops", both(no_wall_on("1F"), section("C1", hoops="3-D13@100")), no_wall_on("1F")),
    (
        "hoop_size",
        section("C1", hoops="2-D10@100"),
        section("C1", hoops="2-D10@100", bars="12-D25"),
    ),
    # 2 × (40 + 11 + 10) + 28 + 4 × 65.5 = 412.
    ("bend_room", section("G1", top="4-D25"), section("G1", top="5-D25")),
    ("wall_pitch", section("W1", bars="2-D10@150"), section("W1", bars="2-D10@100")),
    ("wall_pitch", section("W1", "1F", bars="2-D10@150"), section("W1", "2F", bars="2-D10@150")),
    ("piloti_wall_steel", both(wall_stops, section("W1", bars="2-D10@150")), wall_stops),
    (
        "transfer_width",
        both(TRANSFER, in_line("2F", b=600)),
        both(TRANSFER, section("G1", "2F", b=600), section("G2", "2F", b=550)),
    ),
    ("line_width", section("G1", D=750), both(TRANSFER, section("G1", D=750))),
    # Under a column, 13,200 × 1.5/12 = 1,650.
    ("span_depth", both(TRANSFER, in_line("2F", D=1650)), both(TRANSFER, in_line("2F", D=1600))),
    ("foundation_wider", both(TRANSFER, in_line("2F", b=600)), in_line("2F", b=600)),
    # With no column at X1, the span is 13,200.
    ("span_depth", section("G1", "RF", D=500), no_column_on("3F")),
    (
        "girder_stack",
        both(no_column_on("2F"), section("G2", "3F", D=750)),
        both(no_wall_on("2F"), section("G2", "3F", D=750)),
    ),
    (
        "column_stack",
        both(section("C1", bars=faces(4, 3)), section("C1", "3F", bars=faces(3, 4)), TURNED),
        both(section("C1", bars=faces(4, 3)), TURNED),
    ),
    (
        "column_stack",
        section("C1", "3F", Dx=550),
        both(section("C1", "3F", Dx=550), no_girders_on("3F")),
    ),
    (
        "girder_inset",
        both(section("C1", "3F", Dy=450), TURNED),
        both(section("C1", "3F", Dx=450), TURNED),
    ),
    ("girder_inset", entry("girder", at="Y0", offset=100), entry("girder", at="Y0", offset=110)),
    # The line turns by 0.152 at X1 with a shift of 500, and by 0.183 with 600.
    (
        "line_bar",
        both(section("G2", top="4-D25", bottom="3-D25"), entry("shift", at="X1", dy=600)),
        both(section("G2", top="4-D25", bottom="3-D25"), entry("shift", at="X1", dy=500)),
    ),
    ("slab_t", section("S1", t=150), section("S1", t=140)),
    ("slab_top_bar", section("S1", bottom="D10@200"), section("S1", top="D10@200")),
    ("cantilever_margin", balcony("long", 0.666), balcony("long", 0.667)),
    ("cantilever_margin", balcony("short", 0.888), balcony("short", 0.889)),
    ("capacity", first("storeys", Qu_kN=1050), first("storeys", Qu_kN=1049)),
    ("no_rank_d", first("members", rank=""), first("members", rank="FD")),
    ("no_storey_mechanism", both(), first("pushovers", mechanism="storey")),
    ("no_foundation_hinge", both(), first("members", hinges=[False, True])),
]


def broken_rules(edit, **practice):
    result, study = sound_design()
    edit(result, study)
    study["practice"] |= practice
    return {breach.rule for breach in lint(result, study)}


def test_a_sound_design_has_no_breach():
    assert lint(*sound_design()) == []


@pytest.mark.parametrize(("rule", "keeps", "breaks"), CASES, ids=[case[0] for case in CASES])
def test_a_rule_fires_only_beyond_its_limit_and_while_it_is_on(rule, keeps, breaks):
    assert rule not in broken_rules(keeps)
    assert rule in broken_rules(breaks)
    assert rule not in broken_rules(breaks, **{rule: False})


def test_every_rule_has_a_case():
    assert {case[0] for case in CASES} == RULES.keys()


def test_every_documented_rule_is_linted_at_its_default():
    page = (ROOT / "docs" / "study-file.md").read_text(encoding="utf-8")
    table = page.split("## `[practice]`")[1].split("\n## ")[0]
    documented = dict(re.findall(r'^\| `(\w+)` \| [`"]*([^`"|]+?)[`"]* \|', table, re.MULTILINE))
    for assumption in ("grades", "estimate", "auto_by_direction"):
        del documented[assumption]
    linted = {key: str(default).lower() for key, (default, _) in RULES.items()}
    assert linted == {key: default.lower() for key, default in documented.items()}


def test_a_breach_is_put_in_words_with_the_limit_of_the_study():
    result, study = sound_design()
    study["practice"]["footing_t"] = 500
    assert [*map(str, lint(result, study))] == [
        "footing_t: footing F1 on 1F is 400 thick, under 500."
    ]


def test_what_the_product_says_of_practice_is_ignored():
    result, study = sound_design()
    row = {"check": "practice.column_size", "level": "1F", "name": "C1", "ratio": 2.0}
    result["checks"].append(row)
    assert lint(result | {"advice": [row]}, study) == []


@pytest.mark.parametrize("path", LINTER, ids=lambda path: path.name)
def test_the_linter_imports_nothing_of_the_product(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {each.name for node in nodes if isinstance(node, ast.Import) for each in node.names}
    ours = {module for module in modules if module.startswith(("sweep", "kernels", "tests"))}
    own = ("tests.practice.layout", "tests.practice.section_list", "tests.practice.rules")
    assert all(each.startswith(own) for each in ours)
