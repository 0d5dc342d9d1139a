"""Input that is legal but probably a slip."""

from functools import partial

import pytest

import sweep
from sweep.checks.input_warnings import SLIPS, Range, input_warnings
from sweep.common.translation import japanese, language, say
from sweep.model.reader import study_from
from tests.support import ROOT, SHIPPED, rcsweep
from tests.validation.cases import COLUMN, GIRDER, SLAB, plain

CASES = ROOT / "tests" / "cases"
BUILDINGS = [
    file for file in sorted(SHIPPED.glob("*.toml")) if "[[column]]" in file.read_text("utf-8")
]
WALL = {"name": "W1", "t": 180}
ARM = {"name": "CG", "at": "X1", "b": 300, "D": 600, "length": 1500}
EAVES = SLAB | {"name": "CS", "length": 1000}
PARAPET = {"name": "parapet", "w": 4}


def slab(**keys):
    return {"slab": [SLAB | keys]}


def storeys(*given):
    return {"level": [*({"name": f"{k + 1}F"} | own for k, own in enumerate(given)), {"name": "R"}]}


#: A slip, how its warning starts, and words from its advice.
SLIPPED = [
    ({"grid": {"x": [600, 720], "y": [5000]}}, "[grid] x = 720", "cm"),
    ({"grid": {"x": [6000], "y": [8000, 16000, 24000]}}, "[grid] y = 24000", "position"),
    (storeys({"height": 3500}, {"height": 7000}), "[[level]] height = 3500, 7000", "own height"),
    (storeys({"height": 28000}), "[[level]] height = 28000 (1F)", "zero too many"),
    (storeys({"height": 3500, "structural_height": 7000}), "[[level]] structural_height", "more"),
    (storeys({"name": "B1F", "height": 3500}), '[[level]] storey = "normal" (B1F)', "basement"),
    ({"site": {"ground": -3000}}, '[[level]] storey = "normal" (1F)', "basement"),
    (
        storeys({"height": 3500, "storey": "basement"}, {"height": 3500})
        | {"site": {"ground": 3500}},
        "[site] ground = 3500 (1F)",
        "negative",
    ),
    ({"column": [COLUMN | {"added": {"left": 0.02}}]}, "[[column]] added = 0.02 (C1)", "metres"),
    ({"girder": [GIRDER | {"slab_drop": 0.1}]}, "[[girder]] slab_drop = 0.1 (G1)", "metres"),
    ({"site": {"ground": -1.5}}, "[site] ground = -1.5", "metres"),
    (
        {"wall": [WALL | {"openings": [{"width": 900, "height": 900, "sill": 0.9}]}]},
        "[[wall]] openings.sill = 0.9 (W1)",
        "metres",
    ),
    ({"girder": [GIRDER | {"offset": 0.1}]}, "[[girder]] offset = 0.1 (G1)", "metres"),
    (slab(voids=[[1.5, 2]]), "[[slab]] voids = 1.5 (S1), 2 (S1)", "metres"),
    ({"shift": [{"at": "X1/Y0", "dx": 1.5}]}, "[[shift]] dx = 1.5", "metres"),
    ({"analysis": {"directions": [0, 45, 90]}}, "[analysis] directions = [0, 45, 90]", "square"),
    ({"cantilever": [ARM | {"length": 15000}]}, "[[cantilever]] length = 15000", "zero too many"),
    ({"girder": [GIRDER | {"b": 700, "D": 400}]}, "[[girder]] b = 700 (G1)", "swapped"),
    ({"girder": [GIRDER | {"D": 400, "dt": 340}]}, "[[girder]] dt = 340", "effective depth"),
    (
        {"wall": [WALL | {"openings": [{"width": 180, "height": 120}]}]},
        "[[wall]] openings = 180 x 120 (W1)",
        "cm",
    ),
    ({"site": {"zone_factor": 1.25}}, "[site] zone_factor = 1.25", "importance"),
    ({"site": {"base_shear": 1.0}}, "[site] base_shear = 1", "usually 0.2"),
    ({"site": {"period": 0.02}}, "[site] period = 0.02", "lowers Ai"),
    ({"site": {"period": 0.7}}, "[site] period = 0.7", "lower Rt"),
    ({"site": {"bearing": 30}}, "[site] bearing = 30", "t/m2"),
    ({"site": {"bearing": 5000}}, "[site] bearing = 5000", "long-term"),
    ({"site": {"footing_depth": 250}}, "[site] footing_depth = 250", "cm"),
    ({"site": {"snow": {"depth": 60}}}, "[site] snow.depth = 60", "cm"),
    ({"site": {"snow": {"depth": 1000}}}, "[site] snow.depth = 1000", "heavy = true"),
    ({"site": {"wind": {"speed": 60}}}, "[site] wind.speed = 60", "V0"),
    ({"site": {"parapet": 600}}, "[site] parapet = 600", "[[parapet]]"),
    (slab(live=[0.8, 1.8, 2.9]), "[[slab]] live = [0.8, 1.8, 2.9] (S1)", "reversed"),
    (slab(live=[2.9, 0.8, 1.8]), "[[slab]] live = [2.9, 0.8, 1.8] (S1)", "reversed"),
    (slab(live=[0.3, 0.18, 0.08]), "[[slab]] live.slab = 0.3 (S1)", "t/m2"),
    (slab(live=[100, 60, 40]), "[[slab]] live = 100 (S1), 60 (S1), 40 (S1)", "kg/m2"),
    (slab(finish=60), "[[slab]] finish = 60 (S1)", "kg/m2"),
    (
        {"wall": [WALL | {"openings": [{"width": 900, "height": 900, "weight": 40}]}]},
        "[[wall]] openings.weight = 40 (W1)",
        "kg/m2",
    ),
    ({"line_load": [PARAPET | {"w": 400}]}, "[[line_load]] w = 400 (parapet)", "kg/m."),
    ({"cantilever_slab": [EAVES | {"tip_load": 50}]}, "[[cantilever_slab]] tip_load", "kg/m."),
    ({"point_load": [{"at": "X0/Y0", "P": 2000}]}, "[[point_load]] P = 2000", "kg or N"),
    ({"cantilever": [ARM | {"tip_load": 500}]}, "[[cantilever]] tip_load = 500", "kg or N"),
    ({"materials": {"shear_bar": {"long": 390, "short": 200}}}, "[materials] shear_bar", "swapped"),
    ({"ultimate": {"drift": "1/150"}}, '[analysis] route = "none"', "no effect"),
    ({"limits": {"drift": "1/2000"}}, "[limits] drift = 1/2000", "zero too many"),
    ({"prices": {"concrete": 25}}, "[prices] concrete = 25", "yen/m3"),
    ({"prices": {"concrete": 250000}}, "[prices] concrete = 250000", "yen/m3"),
    ({"prices": {"rebar": 205}}, "[prices] rebar = 205", "yen/kg"),
    ({"prices": {"formwork": 8.3}}, "[prices] formwork = 8.3", "yen/m2"),
    ({"prices": {"formwork": 82800}}, "[prices] formwork = 82800", "yen/m2"),
    ({"prices": {"concrete_premium": {"24": 0.35}}}, "[prices] concrete_premium", "yen/m3"),
    ({"prices": {"rebar_premium": {"SD390": 3}}}, "[prices] rebar_premium = 3", "yen/kg"),
    ({"prices": {"concrete_premium": {"24": 25420}}}, "[prices] concrete_premium", "whole price"),
    ({"prices": {"rebar_premium": {"SD390": 208000}}}, "[prices] rebar_premium", "whole price"),
    ({"prices": {"concrete_co2": 3}}, "[prices] concrete_co2 = 3", "tonnes"),
    ({"prices": {"rebar_co2": 8}}, "[prices] rebar_co2 = 8", "tonnes"),
    ({"prices": {"formwork_co2": 2}}, "[prices] formwork_co2 = 2", "tonnes"),
    (
        {"vary": [{"what": "site.bearing", "values": [30, 300]}]},
        "[site] bearing = 30 ([[vary]])",
        "t/m2",
    ),
    (
        {"scenario": [{"name": "tiled", "set": [{"what": "slab.finish", "value": 80}]}]},
        "[[slab]] finish = 80 ([[scenario]])",
        "kg/m2",
    ),
]
#: Unusual, but meant.
MEANT = [
    {"site": {"snow": {"depth": 1500, "heavy": True}, "wind": {"speed": 46}, "zone_factor": 1.2}},
    {"site": {"snow": {"depth": 150}, "bearing": 50, "base_shear": 0.3, "period": 0.06}},
    {"site": {"parapet": 600, "ground": -300}, "line_load": [PARAPET | {"w": 25}]},
    {"shift": [{"at": "X1/Y0", "dx": 1500, "dy": 12}], "analysis": {"directions": [120, 30]}},
    slab(live=[0.98, 0.6, 0.4], finish=10),
    slab(live=[15, 15, 12], added=10),
    {"wall": [WALL | {"openings": [{"width": 150, "height": 150}]}]},
    {"prices": {"concrete": 0, "rebar": 120000, "formwork": 4000}},
    {"ultimate": {"drift": "1/150"}, "analysis": {"route": {"x": "3", "y": "none"}}},
    storeys({"height": 1500, "storey": "basement"}, {"height": 6000}, {"height": 3000}),
]


def warnings_of(tables):
    return list(input_warnings(study_from(plain(**tables))))


@pytest.mark.parametrize(("tables", "start", "words"), SLIPPED, ids=[row[1] for row in SLIPPED])
def test_a_slip_gets_one_warning_in_both_languages(tables, start, words):
    (warning,) = warnings_of(tables)
    assert warning.startswith(f"Warning: {start}")
    (advice,) = {slip.advice for slip in SLIPS if warning.endswith(f". {slip.advice}")}
    assert words in advice
    with language("ja"):
        assert say(warning).startswith(f"警告: {start}")
        assert say(warning).endswith(japanese()[advice])


def test_every_declared_slip_is_tried():
    studies = [study_from(plain(**tables)) for tables, _, _ in SLIPPED]
    for slip in SLIPS:
        found = (any(slip.found(study, key)) for study in studies for key in slip.keys.split())
        assert any(found), slip


def test_every_key_is_one_of_the_study_file():
    """A misspelt one would never warn."""
    page = (ROOT / "docs" / "study-file.md").read_text(encoding="utf-8")
    for key in (key for slip in SLIPS for key in slip.keys.split()):
        table, *path = key.split(".")
        assert f"[{table}]" in page
        assert f"`{path[0]}" in page


@pytest.mark.parametrize("tables", MEANT)
def test_what_is_unusual_but_meant_gets_none(tables):
    assert warnings_of(tables) == []


@pytest.mark.parametrize("file", BUILDINGS, ids=lambda file: file.stem)
def test_no_shipped_study_gets_one(file):
    assert list(input_warnings(sweep.load(file))) == []


def test_a_warning_shows_three_values_at_most():
    loads = [{"w": w} for w in (100, 200, 200, 300, 400)]
    (warning,) = warnings_of({"line_load": loads})
    assert "w = 100, 200, 300, …. This" in warning


@pytest.mark.parametrize(
    ("case", "start", "words"),
    [
        ("snow-in-cm", "[site] snow.depth = 150.", "looks like cm"),
        ("deep-snow", "[site] snow.depth = 2000.", "heavy = true"),
        ("short-period", "[site] period = 0.02.", "lowers Ai"),
    ],
)
def test_a_result_opens_its_notes_with_the_warning(case, start, words):
    note = sweep.check(sweep.load(CASES / f"{case}.toml")).notes[0]
    assert note.startswith(f"Warning: {start}")
    assert words in note


def test_the_command_prints_it():
    assert "Warning: [site] snow.depth" in rcsweep("check", CASES / "snow-in-cm.toml").stdout


@pytest.mark.parametrize(
    "run", [sweep.explore, partial(sweep.optimize, trials=1, proof=False, fronts=False)]
)
def test_a_run_opens_its_notes_with_the_warning(run):
    table = plain(
        site={"snow": {"depth": 1200}},
        vary=[{"what": "column.size", "values": [600, 650]}],
    )
    notes = run(study_from(table), method="hand", jobs=1).notes
    assert [note for note in notes if note.startswith("Warning:")] == [notes[0]]
    assert "heavy = true" in notes[0]


def page_row(slip):
    keys = ", ".join(f"`{key}`" for key in slip.keys.split())
    if not isinstance(slip, Range):
        return keys, None
    return keys, f"Over {slip.over:,}" if slip.over else f"Under {slip.under:,}"


def test_the_page_lists_every_slip_with_its_limit():
    page = (ROOT / "docs" / "not-checked.md").read_text(encoding="utf-8")
    lines = page.partition("## Warnings")[2].splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| `")]
    for (keys, when, _), slip in zip(rows, SLIPS, strict=True):
        declared, limit = page_row(slip)
        assert keys == declared
        assert limit in (None, when)
