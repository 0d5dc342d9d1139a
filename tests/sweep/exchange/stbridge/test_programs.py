"""What particular programs and versions write, and what a misreading of it would hide."""

from pathlib import Path

import pytest

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.model.reinforcement import grade_of
from tests.sweep.exchange.stbridge.models import (
    BEAM_BARS,
    FRONT,
    Model,
    X,
    Y,
    beam_section,
    carried,
    column_section,
    entry,
    noted,
    section,
    tag,
)

BAY = "A:B/1:2"
ARRANGED = "<StbOpenArrangements>", "</StbOpenArrangements>"


@pytest.fixture
def model():
    return Model()


def edited(folder, text, *changes):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    (folder / "edited.stb").write_text(text, encoding="utf-8")
    return import_model(folder / "edited.stb")


def portal(folder, *changes):
    file = Path(__file__).with_name("version-2.1.stb")
    return edited(folder, file.read_text(encoding="utf-8"), *changes)


def kind_of(imported, words):
    return [note.kind for note in imported.notes if words in note.text]


@pytest.mark.parametrize(
    ("more", "bars"),
    [
        # Two corners of D22 and 3 × 198.6 mm² of D16 hold three D22; with one D16, two.
        ('D_sub="D16" main_direction="Y"', "8-D22"),
        ('D_sub="D16"', {"x": 2, "y": 5, "size": "D22"}),
    ],
)
def test_thinner_bars_across_a_column(tmp_path, more, bars):
    imported = portal(tmp_path, ('N_X="5"', f'N_X="5" {more}'))
    assert entry(imported, "column", "X1/Y1", 0).bars == bars


def test_weaker_bars_across_a_column(tmp_path):
    imported = portal(tmp_path, ('N_X="5"', 'N_X="5" strength_sub="SD295"'))
    column = entry(imported, "column", "X1/Y1", 0)
    assert grade_of(imported.building.study.materials, column, "main_bar", 22) == "SD295"
    assert noted(imported, "in the weakest") == ["1C1 ×4"]


def test_an_extra_bar_hides_no_others(tmp_path):
    extra = '><StbSecBarColumnAdditional D="D16" X="0" Y="0"/></StbSecBarColumnRectSameSimple>'
    imported = portal(tmp_path, ('pitch_hoop="100"/>', f'pitch_hoop="100"{extra}'))
    assert entry(imported, "column", "X1/Y1", 0).bars == {"x": 3, "y": 5, "size": "D22"}
    assert 'size = "D22"}  # ASSUMED' in imported.toml()


def test_one_zone_of_bars_placed_one_by_one(tmp_path):
    opening = '<StbSecBarBeamSimple D_stirrup="D10"', '<StbSecBarBeamComplex D_stirrup="D10"'
    imported = portal(tmp_path, opening, ("</StbSecBarBeamSimple>", "</StbSecBarBeamComplex>"))
    assert entry(imported, "girder", "X1:X2/Y1").top is None
    assert noted(imported, "one by one") == ["RG1 ×4"]


def test_a_second_size_of_a_weaker_grade_and_a_wrong_total(model, tmp_path):
    second = {"D_2nd_main": "D16", "strength_2nd_main": "SD295", "N_2nd_main_top_1st": 2}
    model.sections[0] = column_section(1, "C1", N_main_total=8)
    model.sections.append(
        beam_section(3, "G2", bars=tag("SecBarBeam_RC_Same", **BEAM_BARS | second))
    )
    model.add("Girder", *FRONT, id_section=3)
    imported = model.imported(tmp_path)
    girder = entry(imported, "girder", "A:B/1")
    assert (girder.top, girder.main_bar) == ("5-D22", "SD295")  # two D16 hold one D22
    assert len(noted(imported, "total of bars")) == 12


def test_default_covers_and_details_of_bars(model, tmp_path):
    defaults = tag(
        "ApplyConditionsList",
        tag("Column_RC_RebarPositionApply", set_default="true", center=72),
        tag("Beam_RC_RebarPositionApply", set_default="true", depth_cover_top_bottom=45),
    )
    model.sections.append(beam_section(3, "FG", depth_cover_bottom=70, length_bar_start=1800))
    model.add("Girder", (0, 0, 0), (6000, 0, 0), id_section=3, name="FG", isFoundation="true")
    imported = edited(tmp_path, model.text(), ("</StbCommon>", f"{defaults}</StbCommon>"))
    assert imported.building.study.materials.cover == 45
    assert entry(imported, "column", "A/1").dt == 72
    cover = entry(imported, "girder", "A:B/1", 0).cover
    assert (cover.top, cover.bottom, noted(imported, "cut-off")) == (45, 70, ["FG"])


@pytest.mark.parametrize(
    ("text", "fc"), [("Fc=21", 21), ("普通 Fc21 (N/mm2)", 21), ("FC210", 21), ("21-18-25", 21)]
)
def test_concrete_as_it_is_typed(model, tmp_path, text, fc):
    model.add("Girder", *FRONT, strength_concrete=text)
    assert model.imported(tmp_path).building.study.level[1].fc == fc


@pytest.mark.parametrize(
    ("kind", "inside", "values", "t"),
    [
        ("_RC", tag("SecSlab_RC_ConventionalHaunch", base_depth=250, tip_depth=180), {}, 180),
        (
            "_RC",
            "".join(
                tag("SecSlab_RC_Haunch", pos=pos, depth=depth)
                for pos, depth in (("BASE", 250), ("CENTER", 180), ("HAUNCH", 100))
            ),
            {},
            180,
        ),
        ("_RC", tag("SecSlab_RC_TrussProduct", thickness=170), {}, 170),
        ("Deck", "", {"depthConcrete": 130}, 130),
        ("Deck", tag("SecSlabDeckProduct", top_concrete=80), {}, 80),
        (
            "Precast",
            tag("SecSlabPrecastStraight", depth_concrete=110)
            + tag("SecProductSlabPrecast", depth=70),
            {},
            180,
        ),
        ("Deck", tag("SecSlabDeckStraight", depth="0.0"), {}, None),
        ("Load", "", {}, None),
    ],
)
def test_each_kind_of_slab_keeps_its_floor(model, tmp_path, kind, inside, values, t):
    model.sections.append(tag(f"SecSlab{kind}", inside, id=2, name="S2", **values))
    model.slab(X[:2], Y, 3600, id_section=2, kind_structure=kind.strip("_").upper())
    imported = model.imported(tmp_path)
    assert entry(imported, "slab", BAY).t == (t or 150)
    assert ("t = 150  # ASSUMED" in imported.toml()) == (t is None)


def test_a_bare_frame_gets_floors_and_a_void_is_named(model, tmp_path):
    model.remove(lambda kind, points: kind == "Slab" and points[0] == (0, 0, 3600))
    assert noted(model.imported(tmp_path), "voids") == [f"2階 {BAY}"]
    model.remove(lambda kind, _: kind == "Slab")
    model.add("Beam", (3000, 0, 3600), (3000, 5000, 3600), id_section=2)
    imported = model.imported(tmp_path)
    slabs = [entry(imported, "slab", BAY, level) for level in (1, 2)]
    assert [(slab.t, slab.live) for slab in slabs] == [(150, "office"), (150, "roof")]
    assert (entry(imported, "beam", BAY).positions, kind_of(imported, "no slabs")) == (
        (3000,),
        ["warning"],
    )


def test_what_touches_the_ground(model, tmp_path):
    figure = tag("SecSlab_RC_Straight", depth=120)
    model.sections.append(
        section("Slab", 2, "土間", figure, isEarthen="true", strength_concrete="FC15")
    )
    model.slab(X[:2], Y, 0, id_section=2, name="土間")
    model.slab(X[1:], Y, 0, isFoundation="true", name="FS1")
    model.wall((0, 0), (6000, 0), isPress="TRUE", name="BW")
    imported = edited(tmp_path, model.text(), ('name="1階"', 'name="1階" kind="ISOLATION"'))
    assert (noted(imported, "on the ground"), carried(imported)) == (["土間"], 0)
    assert noted(imported, "Pressure on walls") == ["FS1", "BW"]
    assert noted(imported, "isolation") == ["1階"]


def test_the_weaker_piece_of_a_small_beam_stands_for_both(model, tmp_path):
    model.add("Beam", (2000, 0, 3600), (2000, 2500, 3600), id_section=1)
    model.add("Beam", (2000, 2500, 3600), (2000, 5000, 3600), id_section=2)
    imported = model.imported(tmp_path)
    # 24 × (0.28 - 0.15) × 2.5 m = 7.8 kN on 30 m².
    assert (entry(imported, "beam", BAY).D, entry(imported, "slab", BAY).finish) == (500, 1.26)


def test_a_file_that_marks_its_shear_walls_is_believed(model, tmp_path):
    model.wall((0, 0), (6000, 0), kind_wall="WALL_NORMAL")
    assert entry(model.imported(tmp_path), "wall", "A:B/1", 0).kind == "shear"
    model.wall((0, 0), (0, 5000), kind_wall="WALL_SHEAR")
    imported = model.imported(tmp_path)
    kinds = [entry(imported, "wall", at, 0).kind for at in ("A:B/1", "A/1:2")]
    assert kinds == ["non-structural", "shear"]


def test_no_opening_is_lost(tmp_path):
    text = Path(__file__).with_name("version-2.1.stb").read_text(encoding="utf-8")
    block = text[text.index(ARRANGED[0]) : text.index(ARRANGED[1])] + ARRANGED[1]
    after_sections = (block, ""), ("</StbModel>", f"{block}</StbModel>")
    outside_its_wall = (('position_X="1000"', 'position_X="-3000"'),)
    for changes in (after_sections, outside_its_wall):
        assert len(entry(portal(tmp_path, *changes), "wall", "X1:X2/Y1", 0).openings) == 1
    astray = portal(tmp_path, ('id_member="1"', 'id_member="7" name="窓"'))
    assert noted(astray, "cannot be matched") == ["窓"]


def test_a_tapered_wall_and_a_parapet_with_a_lip(model, tmp_path):
    shape = tag("SecParapet_RC_TypeT", t_T=150, depth_H=600, t_T1=350, depth_H1=150)
    model.sections[4] = section("Wall", 1, "W", tag("SecWall_RC_Taper", t_bottom=300, t_top=200))
    model.sections.append(section("Parapet", 1, "P", shape))
    model.wall((0, 0), (6000, 0))
    model.add("Parapet", (0, 0, 7000), (6000, 0, 7000))
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).t == 200
    assert imported.building.study.parapet[0].finish == pytest.approx(24 * 0.2 * 0.15 / 0.6)
    assert carried(imported) == 0


def test_end_conditions_in_the_calculation_data(tmp_path):
    def arranged(kind, members):
        lists = tag(f"Cal{kind}ConditionList", "5"), tag(f"Cal{kind}ConditionMemList", members)
        return tag(f"Cal{kind}ConditionArr", *lists)

    conditions = (
        tag("CalColumnCondition", id=5, bottom_X="PIN", bottom_Y="FIX"),
        tag("CalGirderCondition", id=5, start="FIX", end="PIN"),
    )
    data = tag(
        "CalData",
        tag("CalCondition", tag("CalMemberConditions", *conditions)),
        tag("CalConditionArrangements", arranged("Column", "2"), arranged("Girder", "1 3")),
    )
    imported = portal(tmp_path, ("</StbModel>", f"</StbModel>{data}"))
    columns = [entry(imported, "column", at, 0).pinned for at in ("X1/Y1", "X2/Y1")]
    girders = [entry(imported, "girder", at).pinned for at in ("X1:X2/Y2", "X1/Y1:Y2")]
    assert (columns, girders) == ([None, "bottom"], ["end", None])
    assert noted(imported, "pinned one way") == ["1C1"]


def test_a_steel_canopy_slender_dummies_and_a_far_offset(model, tmp_path):
    model.sections += [tag("SecBeam_S", id=1, isCanti="true"), column_section(2, "D", 10, 10)]
    model.add("Girder", (0, 0, 3600), (0, -2000, 3600), kind_structure="S", name="sCG")
    model.add("Brace", (0, 0, 3600), (6000, -2000, 3600), kind_structure="S", name="HV")
    model.add("Column", (3000, 0, 3600), (3000, 0, 7000), id_section=2, name="dummy")
    model.add("Girder", *FRONT, offset_start_Z=-1500, offset_end_Z=-1500, name="low")
    model.add("Column", (0, 0, 0), (0, 0, 3600), offset_bottom_Z=-1800)
    imported = model.imported(tmp_path)
    listed = [noted(imported, words) for words in ("Steel", "dummies", "over 1 m")]
    assert listed == [["sCG", "HV"], ["dummy"], ["low"]]
    assert (len(imported.building.columns), len(imported.building.girders)) == (12, 21)


def test_a_penthouse_on_a_slab_counts_as_weight(model, tmp_path):
    corners = (0, 0), (2500, 0), (2500, 4000), (0, 4000)
    for here, there in zip(corners, corners[1:] + corners[:1], strict=True):
        model.add("Column", (*here, 7000), (*here, 10000), name="P1")
        model.add("Girder", (*here, 10000), (*there, 10000))
    model.slab((0, 2500), (0, 4000), 10000)
    model.wall((0, 0), (0, 4000), (7000, 10000))
    imported = model.imported(tmp_path)
    study = imported.building.study
    assert (study.grid.x, len(study.level)) == ((6000, 6000), 3)
    assert noted(imported, "penthouse with columns off") == ["P1 ×4"]
    concrete = 4 * 0.36 * 3 + 13 * 0.28 + 10 * 0.15 + 12 * 0.18
    assert carried(imported) == pytest.approx(24 * concrete + 10 * (2.0 + 1.3), abs=0.5)
    assert (len(sweep.check(study).columns), study.site.parapet) == (12, 0)


@pytest.mark.parametrize("split", [False, True])
def test_a_dummy_storey_with_a_few_girders_holds_no_column(model, tmp_path, split):
    for x in X[:2]:
        model.add("Girder", (x, 0, 1800), (x, 5000, 1800), name="MG")
    for _, foot, head in [key for key in model.members if key[0] == "Column" and split]:
        if foot[2] == 0:
            del model.members["Column", foot, head]
            model.add("Column", foot, (*foot[:2], 1800))
            model.add("Column", (*foot[:2], 1800), head)
    storey = "<StbStories>" + tag("Story", id=9, name="M2", height=1800)
    imported = edited(tmp_path, model.text(), ("<StbStories>", storey))
    assert [level.height for level in imported.building.study.level] == [3600, 3400, None]
    assert noted(imported, "between two levels") == ["MG ×2"]
    assert carried(imported) == pytest.approx(2 * 24 * 0.28 * 5, abs=0.2)


def test_a_column_alone_on_the_roof_is_weight(model, tmp_path):
    model.add("Column", (3000, 2500, 7000), (3000, 2500, 9500))
    assert carried(model.imported(tmp_path)) == pytest.approx(24 * 0.36 * 2.5, abs=0.1)


def test_axes_that_are_negative_unsorted_and_of_one_name(model, tmp_path):
    model.move = {p: (p[0] - 9000, *p[1:]) for _, *points in model.members for p in points}
    imported = edited(
        tmp_path,
        model.text(),
        ('name="B" distance="6000"', 'name="B" distance="-9000"'),
        ('name="A" distance="0"', 'name="B" distance="3000"'),
        ('distance="12000"', 'distance="-3000"'),
    )
    grid = imported.building.study.grid
    assert (grid.x, grid.x_names) == ((6000, 6000), ("B", "C", "B'"))
