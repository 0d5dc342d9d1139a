"""Covers and steel grades, by member and face, in and out."""

import re
from pathlib import Path

import pytest
from lxml import etree

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.write.design import write_stbridge
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.reinforcement import covers, grade_of
from sweep.model.writer import as_table
from tests.sweep.exchange.stbridge.models import (
    BEAM_BARS,
    CASES,
    FRONT,
    Model,
    beam_section,
    column_section,
    entry,
    noted,
    section,
    tag,
)
from tests.sweep.exchange.stbridge.test_programs import edited, portal
from tests.sweep.exchange.stbridge.test_writing import described, xsd_errors

HERE = Path(__file__).parent
BY_SIZE = {"D10": "SD295", "D19": "SD345", "D29": "SD390"}


@pytest.fixture
def model():
    return Model()


def cover_of(imported, family, place, level=1):
    return covers(
        imported.building.study.materials, entry(imported, family, place, level), level == 0
    )


def with_common(folder, model, *children):
    return edited(folder, model.text(), ("</StbCommon>", "".join(children) + "</StbCommon>"))


def deepened(study):
    """So that every column and girder is written again."""
    table = as_table(study)
    for girder in table["girder"]:
        girder["D"] += 50
    for column in table["column"]:
        column |= {key: column[key] + 50 for key in ("size", "Dx", "Dy") if key in column}
    return sweep.check(study_from(table))


def written(file, name, attribute):
    """The values of an attribute anywhere in the sections of this name."""
    return set(etree.parse(file).xpath(f"//*[@name='{name}']/descendant-or-self::*/@{attribute}"))


def test_a_girder_is_checked_with_its_own_cover():
    imported = import_model(CASES / "cover-by-member.stb")
    assert cover_of(imported, "girder", "X1/Y1:Y2") == {"top": 90, "bottom": 70, "side": 40}
    others = (own for own in imported.building.study.girder if own.name != "G2")
    assert {own.cover for own in others} == {None}


def test_its_strength_follows_from_that_cover():
    result = sweep.check(import_model(CASES / "cover-by-member.stb").building.study)
    rows = (row for row in result.checks if (row.check, row.name) == ("girder.bending", "G2"))
    capacity = max(row.capacity for row in rows if row.part.endswith("top"))
    # 4-D25 of SD345 at d = 700 - 90 - 14 - 14, or a bar lower under the girders that cross it.
    outer, inner = (4 * 506.7 * 345 * 7 / 8 * d / 1e6 for d in (582, 582 - 28))
    assert capacity in (pytest.approx(outer), pytest.approx(inner))


def test_each_member_is_checked_as_written_in_its_grade():
    building = import_model(CASES / "grade-by-bar-size.stb").building
    members = [own.entry for own in (*building.columns.values(), *building.girders.values())]
    found = {
        (own.name, bars, grade_of(building.study.materials, own, "main_bar", int(bars[-2:])))
        for own in members
        for bars in [getattr(own, "top", None) or own.bars]
    }
    expected = {("C1", "12-D25", "SD345"), ("FG", "4-D25", "SD345"), ("G1", "4-D29", "SD390")}
    assert (len(members), found) == (33, expected)


@pytest.mark.parametrize("into", [False, True])
def test_they_are_written_again(tmp_path, into):
    out = tmp_path / "new.stb"
    original = CASES / "cover-by-member.stb"
    write_stbridge(deepened(import_model(original).building.study), out, original if into else None)
    faces = [
        written(out, name, f"depth_cover_{f}") for name in ("G1", "G2") for f in ("top", "bottom")
    ]
    assert faces == [{"40"}, {"40"}, {"90"}, {"70"}]
    original = CASES / "grade-by-bar-size.stb"
    write_stbridge(deepened(import_model(original).building.study), out, original if into else None)
    grades = [written(out, name, "strength_main") for name in ("C1", "FG", "G1")]
    assert grades == [{"SD345"}, {"SD345"}, {"SD390"}]


def varied(study):
    """Every kind of member with a cover and a grade of its own, and no other change."""
    table = as_table(study)
    table["materials"]["main_bar"] = BY_SIZE
    own = {
        "column": {"cover": {"x": 55, "y": 45}, "main_bar": "SD490", "shear_bar": "SD345"},
        "girder": {"cover": {"top": 65, "bottom": 50, "side": 45}, "shear_bar": "SD390"},
        "slab": {"cover": {"top": 35, "bottom": 25}, "slab_bar": "SD345"},
        "wall": {"cover": 35, "slab_bar": "SD345"},
    }
    for family, keys in own.items():
        table[family] = [entry | keys for entry in table[family]]
    return sweep.check(study_from(table))


@pytest.mark.parametrize("name", ["version-1.stb", "version-2.1.stb", "2.0", "new file"])
def test_a_change_of_cover_or_grade_alone_is_written_in_every_version(model, tmp_path, name):
    model.wall((0, 0), (6000, 0))
    model.add("Column", (0, 0, 0), (0, 0, 3600), rotate=90)
    original = HERE / name if name.endswith(".stb") else model.write(tmp_path)
    result, out = varied(import_model(original).building.study), tmp_path / "new.stb"
    write_stbridge(result, out, None if name == "new file" else original)
    back = import_model(out).building
    study = result.with_bars()
    if name == "version-1.stb":  # which has no place for the bars round openings
        walls = tuple(wall.model_copy(update={"opening_bars": None}) for wall in study.wall)
        study = study.model_copy(update={"wall": walls})
    assert described(back) == described(place_members(study))
    if name == "new file":
        assert back.study.materials.main_bar == BY_SIZE
        assert xsd_errors(out) == []


def test_a_turned_column_turns_its_covers_and_keeps_each_face(model, tmp_path):
    faces = {"start_X": 60, "end_X": 45, "start_Y": 35, "end_Y": 35}
    attributes = " ".join(f'depth_cover_{face}="{cover}"' for face, cover in faces.items())
    wrapper = "<StbSecBarArrangementColumn_RC"
    model.sections.append(column_section(2, "C2").replace(wrapper, f"{wrapper} {attributes}"))
    model.add("Column", (0, 0, 0), (0, 0, 3600), id_section=2, rotate=90, name="1C2")
    imported = model.imported(tmp_path)
    assert cover_of(imported, "column", "A/1", 0) == {"x": 35, "y": 60}
    assert noted(imported, "Opposite faces") == ["1C2"]
    out = tmp_path / "new.stb"
    write_stbridge(deepened(imported.building.study), out, tmp_path / "model.stb")
    for face, cover in faces.items():
        assert written(out, "C2", f"depth_cover_{face}") == {str(cover)}


def test_grades_by_size_but_not_those_of_piles(model, tmp_path):
    def listed(kind, grades):
        rows = (tag("ReinforcementStrength", D=size, strength=own) for size, own in grades.items())
        return tag(kind, *rows)

    model.sections[0] = column_section(1, "C1", D_main="D29", strength_main=None)
    bars = tag("SecBarBeam_RC_Same", **BEAM_BARS | {"D_main": "D19", "strength_main": None})
    model.sections[1] = beam_section(1, "G1", bars=bars)
    bars = tag("SecBarBeam_RC_Same", **BEAM_BARS | {"strength_main": "SD295A"})
    model.sections.append(beam_section(3, "G2", bars=bars))
    model.add("Girder", *FRONT, id_section=3)
    lists = (
        listed("ReinforcementStrengthList", BY_SIZE),
        listed("ReinforcementStrengthListPile", {"D19": "SD490"}),
    )
    study = with_common(tmp_path, model, *lists).building.study
    assert study.materials.main_bar == BY_SIZE
    own = {(member.name, member.main_bar) for member in (*study.column, *study.girder)}
    assert own == {("C1", None), ("G1", None), ("G2", "SD295")}


def test_top_and_bottom_bars_of_two_sizes_and_grades(tmp_path):
    text = (HERE / "version-2.1.stb").read_text(encoding="utf-8")
    text = text.replace('"BOTTOM" step="1" D="D22"', '"BOTTOM" step="1" D="D25" strength="SD490"')
    text = text.replace('D="D22" N=', 'D="D22" strength="SD345" N=')
    imported = edited(tmp_path, text)
    assert entry(imported, "girder", "X1:X2/Y1").main_bar == {"D22": "SD345", "D25": "SD490"}
    write_stbridge(sweep.check(imported.building.study), out := tmp_path / "new.stb")
    # 3 × 506.7 × 490 N needs 5.6 bars of 387.1 × 345.
    assert written(out, "G1", "N_main_bottom_1st") == {"6"}


def test_default_covers_of_version_20(model, tmp_path):
    figure = tag("SecFoundation_RC_Rect", width_X=2000, width_Y=2000, depth=600)
    model.sections.append(section("Foundation", 1, "F", figure))
    model.add("Footing", (0, 0, 0))
    model.wall((0, 0), (6000, 0))
    defaults = tag(
        "ApplyConditionsList",
        tag("Column_RC_RebarPositionApply", set_default="false", depth_cover=90),
        tag(
            "Beam_RC_RebarPositionApply",
            set_default=1,
            depth_cover_top_bottom=55,
            depth_cover_side=45,
        ),
        tag("Slab_RC_BarPositionApply", set_default="true", depth_cover=40),
        tag("Wall_RC_BarPositionApply", set_default="true", depth_cover=45),
        tag("Foundation_RC_BarPositionApply", set_default="true", depth_cover=100),
    )
    with_common(tmp_path, model, defaults)
    imported = import_model(tmp_path / "edited.stb", bearing=150)
    assert cover_of(imported, "girder", "A:B/1") == {"top": 55, "bottom": 55, "side": 45}
    assert cover_of(imported, "slab", "A:B/1:2") == {"top": 40, "bottom": 40}
    assert cover_of(imported, "wall", "A:B/1", 0) == {"face": 45}
    assert cover_of(imported, "footing", "A/1", 0) == {"face": 100}
    assert len(noted(imported, "no cover in the file")) == 12


def test_default_covers_of_version_21(tmp_path):
    rows = (
        tag("Apply_RC_Column", depth_cover_start_X=50, depth_cover_start_Y=60),
        tag("Apply_RC_Girder", depth_cover_top=70, depth_cover_bottom=45, depth_cover_left=40),
        tag("Apply_RC_FoundationGirder", depth_cover_top=90),
        tag("Apply_RC_Slab", depth_cover=35),
        tag("Apply_RC_Wall", depth_cover=45),
    )
    defaults = tag("ApplyConditionsList", tag("ApplyConditionList_RC", *rows))
    imported = portal(
        tmp_path,
        ('"FC27"/>', f'"FC27">{defaults}</StbCommon>'),
        ("<StbSecBarBeamSimple ", '<StbSecBarBeamSimple depth_cover_bottom="55" '),
    )
    assert cover_of(imported, "column", "X1/Y1", 0) == {"x": 50, "y": 60}
    assert cover_of(imported, "girder", "X1:X2/Y1") == {"top": 70, "bottom": 55, "side": 40}
    assert cover_of(imported, "slab", "X1:X2/Y1:Y2") == {"top": 35, "bottom": 35}
    assert cover_of(imported, "wall", "X1:X2/Y1", 0) == {"face": 45}


@pytest.mark.parametrize(
    ("values", "dt", "words"),
    [
        ({"center_top": 65, "center_bottom": 90}, 90, "the deepest"),
        # 80 of cover, a D10 of 11 outside, and half a D22 of 25.
        ({"center_top": 65, "depth_cover_bottom": 80}, 103.5, "the deepest"),
        ({"center_top": 6, "center_bottom": 6}, None, "Centres that are not credible"),
        ({"depth_cover_top": 20}, None, "less cover than the law"),
        ({"depth_cover_top": 200}, None, "A cover over 150"),
    ],
)
def test_positions_of_bars_that_a_study_cannot_hold(model, tmp_path, values, dt, words):
    model.sections.append(beam_section(3, "G2", **values))
    model.add("Girder", *FRONT, id_section=3, name="2G2")
    imported = model.imported(tmp_path)
    assert (entry(imported, "girder", "A:B/1").dt, noted(imported, words)) == (dt, ["2G2"])


def test_too_little_cover_against_the_soil(model, tmp_path):
    model.sections.append(beam_section(3, "FG", depth_cover_top=30, depth_cover_bottom=30))
    model.add("Girder", (0, 0, 0), (6000, 0, 0), id_section=3, name="FG", isFoundation="true")
    imported = model.imported(tmp_path)
    assert cover_of(imported, "girder", "A:B/1", 0) == {"top": 30, "bottom": 40, "side": 50}
    assert noted(imported, "less cover than the law") == ["FG"]


@pytest.mark.parametrize(("grade", "expected"), [("SD295", "SD295"), ("", "SD345")])
def test_practice_gives_an_imported_model_no_stronger_steel(tmp_path, grade, expected):
    """Left to itself, `[practice]` would make D29 bars SD390, and a slab's D19 bars SD345."""
    text = (CASES / "grade-by-bar-size.stb").read_text(encoding="utf-8")
    (tmp_path / "a.stb").write_text(re.sub(r"SD\d{3}[AB]?", grade, text), encoding="utf-8")
    (tmp_path / "a.toml").write_text(import_model(tmp_path / "a.stb").toml(), encoding="utf-8")
    study = sweep.load(tmp_path / "a.toml")
    assert study.practice.grades
    assert {grade_of(study.materials, own, "main_bar", 29) for own in study.girder} == {expected}
    assert grade_of(study.materials, None, "slab_bar", 19) == "SD295"
