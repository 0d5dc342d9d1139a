"""The forms that programs write, each in a small model."""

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
    zones,
)


@pytest.fixture
def model():
    return Model()


def assert_plain_frame(imported):
    building, study = imported.building, imported.building.study
    assert (study.grid.x, study.grid.y) == ((6000, 6000), (5000,))
    assert [level.height for level in study.level] == [3600, 3400, None]
    assert (len(building.columns), len(building.girders)) == (12, 21)
    assert sum(bool(bay.slab) for bay in building.bays) == 4


@pytest.mark.parametrize("name", ["version-1.stb", "version-2.1.stb"])
def test_other_versions(name):
    imported = import_model(Path(__file__).with_name(name))
    study, column = imported.building.study, entry(imported, "column", "X1/Y1", 0)
    assert (study.grid.x, study.grid.y, study.level[0].height) == ((6000,), (4000,), 3500)
    assert (study.materials.fc, grade_of(study.materials, column, "main_bar", 22)) == (27, "SD390")
    assert (column.name, column.Dx, column.Dy, column.added.left) == ("C1", 650, 550, 25)
    assert column.bars == {"x": 3, "y": 5, "size": "D22"}
    assert column.hoops == ("2-D10@100", "3-D10@100")
    girder, wall = entry(imported, "girder", "X1:X2/Y1"), entry(imported, "wall", "X1:X2/Y1", 0)
    assert (girder.b, girder.D, girder.stirrups) == (350, 650, "2-D10@200")
    assert (girder.top, girder.bottom) == (("3+2-D22", "2-D22", "3-D22"), "3-D22")
    assert (wall.t, wall.kind, wall.bars) == (150, "auto", "2-D10@200")
    assert set(wall.slits) == {"start", "bottom"}
    assert [(o.width, o.height) for o in wall.openings] == [(1800, 1200)]
    assert (study.slab[0].t, study.slab[0].added, study.slab[0].live) == (160, 20, "roof")
    assert noted(imported, "Haunches") and noted(imported, "X count")


def test_the_study_keeps_the_names_and_marks_what_is_assumed(model, tmp_path):
    imported, file = model.imported(tmp_path), tmp_path / "study.toml"
    file.write_text(imported.toml(), encoding="utf-8")
    assert_plain_frame(imported)
    study = sweep.load(file)
    assert (study.name, study.level_names) == ("試験棟", ["1階", "2階", "R階"])
    assert study.grid.names == (("A", "B", "C"), ("1", "2"))
    assert study.model_dump() == imported.building.study.model_dump()
    assert study.practice
    marked = {line.split()[0] for line in imported.toml().splitlines() if "  # ASSUMED" in line}
    assert marked == {"zone_factor", "soil_class", "slab_bar", "cover", "finish", "live", "route"}


def test_no_axes_and_no_storeys(model, tmp_path):
    model.axes = model.storeys = False
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    assert imported.building.study.grid.names == (("X1", "X2", "X3"), ("Y1", "Y2"))
    assert not noted(imported, "named Z1, Z2, Z3")


def test_a_model_at_an_angle_is_turned(model, tmp_path):
    model.angle, model.sections[0] = 23.456, column_section(1, "C1", 700, 500)
    for (kind, *_), (_, values) in model.members.items():
        values["rotate"] = 23.456 * (kind == "Column")
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    assert entry(imported, "column", "A/1").sizes == (700, 500)
    assert not [note for note in imported.notes if note.kind == "warning"]


def test_nodes_off_the_axes_a_sloping_roof_and_offsets(model, tmp_path):
    model.move = {(0, 0, z): (150, 100, z) for z in (0, 3600)} | {(0, 0, 7000): (150, 100, 7400)}
    model.add("Girder", (6000, 0, 0), (12000, 0, 0), name="FG9", offset_start_X=300)
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    assert imported.table["shift"] == [
        {"at": "A/1", "dx": 150, "dy": 100},
        {"levels": "R階", "at": "A/1", "dz": 400},
    ]
    assert {note.kind for note in imported.notes} == {"assumed"}  # FG9 only stops at a face


def test_a_stepped_foundation_and_a_girder_above_the_roof(model, tmp_path):
    model.storeys, model.move = False, {(12000, y, 0): (12000, y, -1500) for y in Y}
    model.add("Girder", (12000, 0, 0), (12000, 5000, 0), isFoundation="true")
    model.add("Girder", (0, 0, 9000), (6000, 0, 9000), name="sign")
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    assert imported.table["shift"] == [{"levels": "Z1", "at": "C", "dz": -1500}]
    assert noted(imported, "between two levels") == ["sign"]


def test_one_slab_for_a_whole_floor(model, tmp_path):
    model.remove(lambda kind, _: kind == "Slab")
    for z in (3600, 7000):
        model.slab((-200, 13200), (-200, 5200), z)
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    assert (entry(imported, "cantilever_slab", "C/1:2").length, carried(imported)) == (1200, 0)


def test_split_and_unsplit_girders_and_columns(model, tmp_path):
    model.remove(lambda kind, p: kind == "Girder" and p[0][1:] == p[1][1:] == (0, 3600))
    model.add("Girder", (300, 0, 3600), (2500, 0, 3600), condition_start="PIN")
    model.add("Girder", (2500, 0, 3600), (14000, 0, 3600))
    model.remove(lambda kind, points: kind == "Column" and points[0][:2] == (0, 5000))
    model.add("Column", (0, 5000, 0), (0, 5000, 1500))
    model.add("Column", (0, 5000, 1500), (0, 5000, 7000))
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    assert [entry(imported, "girder", at).pinned for at in ("A:B/1", "B:C/1")] == ["start", None]
    cantilever = entry(imported, "cantilever", "C/1")
    assert (cantilever.towards, cantilever.length, carried(imported)) == ("+x", 2000, 0)


def test_a_girder_that_runs_backwards_is_mirrored(model, tmp_path):
    model.sections.append(beam_section(3, "G2", bars=zones(5, 2, 3)))
    del model.members["Girder", *FRONT]
    model.add("Girder", *FRONT[::-1], id_section=3, thickness_add_left=30, condition_start="PIN")
    model.add("Girder", (6000, 0, 3600), (12000, 0, 3600), id_section=3)
    imported = model.imported(tmp_path)
    backwards, forwards = (entry(imported, "girder", at) for at in ("A:B/1", "B:C/1"))
    assert (backwards.name, backwards.top) == ("G2", ("3-D22", "2-D22", "5-D22"))
    assert (forwards.name, forwards.top) == ("G2_2", ("5-D22", "2-D22", "3-D22"))
    assert (backwards.added.left, backwards.added.right, backwards.pinned) == (0, 30, "end")


def test_outer_and_inner_ends(model, tmp_path):
    model.sections.append(beam_section(3, "G2", bars=zones(5, 2, 3), isOutin="TRUE"))
    model.add("Girder", *FRONT, id_section=3, section_io_start="IN", section_io_end="OUT")
    assert entry(model.imported(tmp_path), "girder", "A:B/1").top == ("3-D22", "2-D22", "5-D22")


def test_round_and_turned_columns(model, tmp_path):
    bars = tag(
        "SecBarColumn_RC_CircleSame",
        D_main="D25",
        D_band="D13",
        N_main=12,
        N_band=1,
        pitch_band=100,
    )
    model.sections += [
        section("Column", 2, "C2", tag("SecColumn_RC_Circle", D=700), bars),
        column_section(3, "C3", 800, 500, N_main_X_1st=6, N_band_direction_Y=3),
    ]
    model.add("Column", (0, 0, 0), (0, 0, 3600), id_section=2, thickness_add_start_X=20)
    model.add(
        "Column", (6000, 0, 0), (6000, 0, 3600), id_section=3, rotate=90, thickness_add_end_X=30
    )
    imported = model.imported(tmp_path)
    circle, turned = (entry(imported, "column", at, 0) for at in ("A/1", "B/1"))
    assert (circle.diameter, circle.bars, circle.hoops) == (700, "12-D25", "2-D13@100")
    assert set(dict(circle.added).values()) == {20}
    assert (turned.sizes, turned.bars) == ((500, 800), {"x": 6, "y": 4, "size": "D25"})
    assert (turned.hoops, turned.added.back) == (("3-D13@100", "2-D13@100"), 30)


@pytest.mark.parametrize(
    ("changes", "top", "stirrups", "words"),
    [
        # 4 × 387.1 + 3 × 286.5 = 2408 mm² holds six D22.
        ({"D_2nd_main": "D19", "N_2nd_main_top_1st": 3}, "6-D22", "2-D10@150", "second size"),
        ({"D_main": "R9"}, None, "2-D10@150", "not credible"),
        ({"N_main_top_1st": 40}, None, "2-D10@150", "not credible"),
        ({"N_main_top_2nd": 2, "N_main_top_3rd": 2}, None, "2-D10@150", "in three"),
        ({"D_stirrup": "S13"}, "4-D22", None, "Stirrups or hoops"),
        ({"D_stirrup": "U10.7"}, "4-D22", None, "unknown grade"),
        ({"strength_main": "SR235"}, None, "2-D10@150", "unknown grade"),
        ({"strength_stirrup": "KSS785"}, "4-D22", None, "unknown grade"),
        ({"strength_main": ""}, "4-D22", "2-D10@150", "no grade are taken as SD345"),
    ],
)
def test_bars_that_a_study_cannot_hold(model, tmp_path, changes, top, stirrups, words):
    model.sections.append(
        beam_section(3, "G2", bars=tag("SecBarBeam_RC_Same", **BEAM_BARS | changes))
    )
    model.add("Girder", *FRONT, id_section=3, name="2G2")
    imported = model.imported(tmp_path)
    girder = entry(imported, "girder", "A:B/1")
    assert (girder.top, girder.stirrups, noted(imported, words)) == (top, stirrups, ["2G2"])


def test_concrete_grades(model, tmp_path):
    model.add("Girder", *FRONT, strength_concrete="fc21")
    study = model.imported(tmp_path).building.study
    assert [level.fc or study.materials.fc for level in study.level] == [24, 21, 24]
    model.common = {"strength_concrete": "FC0"}
    model.add("Girder", *FRONT)
    imported = model.imported(tmp_path)
    assert "fc = 21  # ASSUMED" in imported.toml()
    assert len(noted(imported, "no grade is taken as Fc21")) == 12 + 21 + 4


def test_small_beams(model, tmp_path):
    for x in (2000, 4500):
        model.add("Beam", (x, 5000, 3600), (x, 0, 3600), id_section=2)
    model.add("Beam", (2000, 2500, 3600), (4500, 2500, 3600), id_section=2, name="b1")
    model.add("Beam", (0, 2000, 7000), (12000, 2000, 7000), id_section=2)
    model.add("Beam", (3000, 0, 0), (3000, 5000, 0), id_section=2, name="FB1")
    imported = model.imported(tmp_path)
    layouts = [
        (b.levels, b.at, b.along, b.positions, b.through) for b in imported.building.study.beam
    ]
    assert layouts == [
        (("2階",), ("A:B/1:2",), "y", (2000, 4500), None),
        (("R階",), ("A:C/1:2",), "x", (2000,), None),
        (("2階",), ("A:B/1:2",), "x", None, (3250, 2500)),
    ]
    assert noted(imported, "in no bay") == ["FB1"]
    assert carried(imported) == pytest.approx(3.6 * 5, abs=0.15)


def test_a_balcony_on_cantilevers(model, tmp_path):
    model.slab(X[::2], (-1500, 0), 3600, kind_slab="CANTI")
    model.add("Girder", (0, -1500, 3600), (0, 0, 3600), id_section=2)
    model.add("Beam", (0, -1500, 3600), (6000, -1500, 3600), id_section=2)
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    for at in ("A:B/1", "B:C/1"):
        cantilever_slab = entry(imported, "cantilever_slab", at)
        assert (cantilever_slab.length, cantilever_slab.t, cantilever_slab.live) == (
            1500,
            150,
            "balcony",
        )
    cantilever = entry(imported, "cantilever", "A/1")
    assert (cantilever.towards, cantilever.length, cantilever.tip_load > 0) == ("-y", 1500, True)
    assert carried(imported) == pytest.approx(3.6 * 6, abs=0.1)


def test_a_lowered_slab_a_setback_and_a_basement(model, tmp_path):
    model.remove(lambda _, points: any(x > 6000 and z == 7000 for x, _, z in points))
    model.slab(X[:2], Y, 3600, level=-200)
    model.storeys = False
    model.move = {p: (*p[:2], p[2] - 3400) for _, *points in model.members for p in points}
    imported = model.imported(tmp_path)
    study, drop = imported.building.study, entry(imported, "girder", "B/1:2").slab_drop
    assert (drop.left, drop.right, study.level[2].plan) == (200, 0, ("A:B/1:2",))
    assert [entry(imported, "slab", at).live for at in ("A:B/1:2", "B:C/1:2")] == ["office", "roof"]
    assert (study.level[0].storey, study.site.ground) == ("basement", -3400)


def test_walls(model, tmp_path):
    def opening(number, width):
        place = {"position_X": 500, "position_Y": 500, "rotate": 0}
        return tag("Open", id=number, length_X=width, length_Y=2000, **place)

    model.extra = tag("Opens", opening(1, 900), opening(2, 4000))
    model.wall((0, 0), (6000, 0), inside=tag("OpenIdList", tag("OpenId", id=1)))
    model.wall((12000, 0), (6000, 0), inside=tag("OpenIdList", tag("OpenId", id=2)), name="open")
    model.wall((0, 0), (0, 5000), (0, 7000), slit_bottom=25)
    model.wall((0, 5000), (6000, 5000), (3600, 4600), name="spandrel")
    model.wall((8000, 1000), (8000, 4000), (3600, 7000), name="partition")
    imported = model.imported(tmp_path)
    places = (("A:B/1", 0), ("B:C/1", 0), ("A/1:2", 0), ("A/1:2", 1))
    walls = [entry(imported, "wall", *place) for place in places]
    assert [wall.kind for wall in walls] == ["shear", "auto", "slit", "slit"]
    assert [len(wall.openings) for wall in walls] == [1, 1, 0, 0]
    assert [(each.x, each.sill) for each in walls[1].openings] == [(1500, 500)]  # from its end
    assert noted(imported, "fill no frame") == ["spandrel", "partition"]
    assert carried(imported) == pytest.approx(24 * 0.18 * (6 * 1 + 3 * 3.4), abs=0.2)


def test_route_1_needs_walls_both_ways(model, tmp_path):
    model.sections[0] = column_section(1, "C1", 500, 500)
    model.wall((0, 0), (6000, 0))
    # Two floors of 60 m² weigh about 1680 kN, and six columns count for 0.7 × 1500 kN.
    assert model.imported(tmp_path).building.study.analysis.route == "auto"
    for z in ((0, 3600), (3600, 7000)):
        model.wall((0, 0), (6000, 0), z)
        model.wall((0, 0), (0, 5000), z)
    assert model.imported(tmp_path).building.study.analysis.route == "1"


def test_what_has_no_place_keeps_its_weight_or_is_listed(model, tmp_path):
    model.add("Girder", (0, 0, 1800), (0, 5000, 1800), name="landing")
    model.add("Post", (3000, 0, 3600), (3000, 0, 7000), name="P1")
    model.add("Slab", (12000, 0, 3600), (16000, 0, 3600), (12000, 5000, 3600), name="wedge")
    model.add("Girder", (0, 0, 0), (6000, 5000, 0), name="dummy", kind_structure="UNDEFINED")
    model.add("Beam", (0, 2000, 0), (6000, 2000, 0), name="sb1", kind_structure="S")
    model.extra = tag("Piles", tag("Pile", id=1, name="杭1"))
    imported = model.imported(tmp_path)
    assert_plain_frame(imported)
    words = (
        "between two levels",
        "Posts on girders",
        "fill no bay",
        "Dummy",
        "Steel posts",
        "Steel piles",
    )
    listed = [name for each in words for name in noted(imported, each)]
    assert listed == ["landing", "P1", "wedge", "dummy", "sb1", "杭1"]
    landing, post, wedge = 24 * 0.28 * 5, 24 * 0.36 * 3.4, 10 * (24 * 0.15 + 1.0 + 1.8)
    assert carried(imported) == pytest.approx(landing + post + wedge, abs=0.3)


def test_a_landing_is_no_part_of_a_floor(model, tmp_path):
    model.add("Beam", (3000, 0, 5000), (3000, 5000, 5000), id_section=2)
    model.slab((0, 3000), Y, 5000)
    imported = model.imported(tmp_path)
    assert not imported.building.study.beam
    assert carried(imported) == pytest.approx(3.6 * 5 + 15 * (3.6 + 1.0 + 1.8), abs=0.3)


def test_footings_need_a_bearing_capacity(model, tmp_path):
    figure = tag("SecFoundation_RC_Rect", width_X=2000, width_Y=2000, depth=600)
    model.sections.append(section("Foundation", 1, "F7", figure))
    model.add("Footing", (0, 0, 0), name="F7", level_bottom=-1650)
    assert noted(model.imported(tmp_path), "--bearing") == ["F7"]
    imported = model.imported(tmp_path, bearing=150)
    footing = entry(imported, "footing", "A/1", 0)
    assert imported.building.study.site.footing_depth == 1650
    assert (footing.name, footing.size, footing.t) == ("F7", 2000, 600)
