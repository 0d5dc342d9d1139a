"""Which walls are shear walls, and where the weight of the others goes."""

import pytest

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.write.design import write_stbridge
from sweep.model.reader import study_from
from sweep.model.writer import as_table
from tests.sweep.exchange.stbridge.models import (
    CASES,
    Model,
    carried,
    entry,
    has_note,
    noted,
    placed,
    section,
    shared,
    tag,
)

# The wall A:B/1 of the lower storey. Its clear panel is from 300 to 5700, and from 0 to 2900.
ENDS = (0, 0), (6000, 0)


@pytest.fixture
def model():
    return Model()


def with_openings(model, *openings, z=(0, 3600), sections=()):
    """Each is x, z, width and height."""
    names = ("position_X", "position_Y", "length_X", "length_Y")
    rows = [
        tag("Open", id=k, **dict(zip(names, own, strict=True)), id_section=k * (k in sections))
        for k, own in enumerate(openings, 1)
    ]
    ids = (tag("OpenId", id=k + 1) for k in range(len(rows)))
    model.extra = tag("Opens", *rows)
    model.wall(*ENDS, z, inside=tag("OpenIdList", *ids), name="W")


def weights_by_level(imported):
    building, weights = imported.building, [0.0, 0.0, 0.0]
    for run, load in building.line_loads:
        weights[run.level] += load.entry.w * building.length(run) / 1000
    for run, load in building.point_loads:
        weights[run.level] += load.entry.P
    return weights


@pytest.mark.parametrize(
    ("slits", "kind", "free"),
    [
        ("bottom left right", "slit", True),
        ("upper left right", "non-structural", True),
        ("upper bottom left right", "non-structural", True),
        ("left right", "non-structural", False),
        ("left", "non-structural", False),
        ("upper", "non-structural", False),
        ("upper bottom", "non-structural", False),
        ("bottom", "slit", False),
    ],
)
def test_each_arrangement_of_slits(model, tmp_path, slits, kind, free):
    model.wall(*ENDS, **{f"slit_{side}": 25 for side in slits.split()})
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).kind == kind
    assert has_note(imported, "do not free them") != free
    assert has_note(imported, "short columns") != ("left right" in slits)


def test_slits_far_from_the_columns_leave_wing_walls(model, tmp_path):
    model.wall(*ENDS, slit_bottom=25, slit_left=600, slit_right=600, name="W")
    assert placed(model.imported(tmp_path), "do not free them") == ["W (1階 A:B/1)"]


@pytest.mark.parametrize(
    ("openings", "split"),
    [
        ([(1000, 0, 800, 2900)], True),
        ([(1000, 0, 800, 3200)], True),  # it cuts the girder
        ([(1000, 0, 800, 2100), (1000, 2150, 800, 750)], True),  # a door and its fanlight
        ([(1000, 0, 800, 2600)], False),
        ([(1000, 900, 800, 2000)], False),
    ],
)
def test_an_opening_from_floor_to_girder_ends_a_shear_wall(model, tmp_path, openings, split):
    with_openings(model, *openings)
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).kind == ("auto" if split else "shear")


def test_an_opening_as_high_as_the_storey_leaves_the_weight_of_the_rest(model, tmp_path):
    with_openings(model, (1000, 0, 1000, 3600))
    imported = model.imported(tmp_path)
    assert noted(imported, "from the floor to the girder") == ["W"]
    half = 24 * 0.18 * 5 * 3.6 / 2
    assert weights_by_level(imported) == pytest.approx([half, half, 0], abs=0.1)


def test_an_opening_through_two_storeys_weakens_both(model, tmp_path):
    with_openings(model, (1000, 2400, 600, 2000), z=(0, 7000))
    imported = model.imported(tmp_path)
    walls = (entry(imported, "wall", "A:B/1", level) for level in (0, 1))
    assert [opening.height for wall in walls for opening in wall.openings] == [1200, 800]


def test_openings_at_different_heights_keep_their_places_or_are_named(model, tmp_path):
    with_openings(model, (1000, 300, 600, 900), (3000, 1500, 600, 900))
    imported = model.imported(tmp_path)
    assert [each.sill for each in entry(imported, "wall", "A:B/1", 0).openings] == [300, 1500]
    assert not has_note(imported, "different heights")
    with_openings(model, (1000, 300, 600, 900), (3000, 2300, 600, 900))  # into the girder
    assert noted(model.imported(tmp_path), "different heights") == ["W"]


def test_one_openings_bars_do_not_serve_another(model, tmp_path):
    rows = (tag("SecBarOpen_RC_Wall", pos=pos, D="D16", N=2) for pos in ("VERTICAL", "HORIZONTAL"))
    model.sections.append(tag("SecOpen_RC", *rows, id=1))
    with_openings(model, (1000, 900, 600, 900), sections=[1])
    assert entry(model.imported(tmp_path), "wall", "A:B/1", 0).opening_bars["size"] == "D16"
    with_openings(model, (1000, 900, 600, 900), (3000, 900, 600, 900), sections=[1])
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).opening_bars is None
    assert noted(imported, "round openings") == ["W"]
    result = sweep.check(imported.building.study)
    notes = write_stbridge(result, tmp_path / "new.stb", tmp_path / "model.stb")
    assert [note for note in notes if "keep bars of their own" in note and "W18 (1階)" in note]


@pytest.mark.parametrize(
    ("pieces", "top", "kind"),
    [
        ([(300, 5700)], 2900, "shear"),
        ([(0, 2500), (2500, 6000)], 3600, "shear"),
        ([(0, 2500), (3000, 6000)], 3600, "non-structural"),
        ([(0, 5450)], 3600, "non-structural"),
        ([(0, 6000)], 2600, "non-structural"),
    ],
)
def test_a_wall_that_leaves_a_gap_is_no_shear_wall(model, tmp_path, pieces, top, kind):
    for start, end in pieces:
        model.wall((start, 0), (end, 0), (0, top))
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).kind == kind
    assert has_note(imported, "leave a gap") == (kind != "shear")


def test_a_wall_on_a_slab_beside_the_frame_is_no_shear_wall(model, tmp_path):
    model.wall((0, 450), (6000, 450), kind_layout="ON_SLAB", name="W")
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).kind == "non-structural"
    assert noted(imported, "moved into them") == ["W"]


def test_of_two_walls_in_a_frame_the_fewer_bars_count(model, tmp_path):
    for number, pitch, ends in ((2, 100, (0, 3000)), (3, 250, (3000, 6000))):
        ways = ("VERTICAL", "HORIZONTAL")
        bars = "".join(tag("SecBarWall_RC_DoubleNet", pos=p, D="D10", pitch=pitch) for p in ways)
        model.sections.append(section("Wall", number, "W", tag("SecWall_RC_Straight", t=180), bars))
        model.wall((ends[0], 0), (ends[1], 0), id_section=number, name="W")
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).bars == "2-D10@250"
    assert noted(imported, "walls differ") == ["W ×2"]


@pytest.mark.parametrize(
    ("z", "slits", "shares"),
    [
        ((0, 3600), {}, (0.5, 0.5)),
        ((0, 3600), {"slit_bottom": 25}, (0, 1)),
        ((0, 3600), {"slit_upper": 25}, (1, 0)),
        ((0, 1000), {}, (1, 0)),
        ((2000, 3600), {}, (0, 1)),
    ],
)
def test_a_wing_wall_loads_the_floors_that_it_is_cast_to(model, tmp_path, z, slits, shares):
    model.wall((0, 0), (2000, 0), z, **slits)
    weight = 24 * 0.18 * 2 * (z[1] - z[0]) / 1000
    expected = [share * weight for share in (*shares, 0)]
    assert weights_by_level(model.imported(tmp_path)) == pytest.approx(expected, abs=0.1)


def test_a_balconys_parapet_loads_its_slab(model, tmp_path):
    figure = tag("SecParapet_RC_TypeI", t_T=150, depth_H=1200)
    model.sections.append(section("Parapet", 1, "P", figure))
    model.slab((0, 6000), (-1500, 0), 3600, kind_slab="CANTI")
    model.add("Parapet", (0, -1500, 3600), (6000, -1500, 3600))
    imported = model.imported(tmp_path)
    (parapet,) = imported.building.study.parapet
    assert (parapet.at, parapet.t, parapet.height) == (("A:B/1",), 150, 1200)
    assert carried(imported) == entry(imported, "cantilever_slab", "A:B/1").tip_load == 0


def test_the_parapet_counts_from_the_roof(model, tmp_path):
    def height():
        return model.imported(tmp_path).building.study.site.parapet

    figure = tag("SecParapet_RC_TypeI", t_T=150, depth_H=1200)
    model.sections.append(section("Parapet", 1, "P", figure))
    model.add("Parapet", (0, 0, 3600), (6000, 0, 3600))
    model.wall((0, 0), (0, 5000), (3600, 7000))
    assert height() == 0
    model.add("Parapet", (0, 0, 7000), (6000, 0, 7000), level=100)
    assert height() == 1300
    model.wall((0, 5000), (6000, 5000), (7000, 8500))
    assert height() == 1500
    model.wall((6000, 5000), (12000, 5000), (7000, 10500), name="screen")
    assert (height(), noted(model.imported(tmp_path), "over 3 m")) == (3000, ["screen"])


def test_weaker_bars_round_an_opening_are_not_taken_for_the_walls(model, tmp_path):
    def rows(kind, **values):
        return "".join(tag(kind, pos=pos, **values) for pos in ("VERTICAL", "HORIZONTAL"))

    mesh = rows("SecBarWall_RC_DoubleNet", D="D13", pitch=200, strength="SD345")
    model.sections[4] = section("Wall", 1, "W", tag("SecWall_RC_Straight", t=180), mesh)
    model.sections.append(
        tag("SecOpen_RC", rows("SecBarOpen_RC_Wall", D="D16", N=2, strength="SD295"), id=1)
    )
    with_openings(model, (1000, 900, 600, 900), sections=[1])
    assert noted(model.imported(tmp_path), "round openings") == ["W"]


def test_a_wall_on_a_slab_is_named_as_not_loading_it(model, tmp_path):
    model.wall((8000, 1000), (8000, 4000), (3600, 7000), name="W")
    assert placed(model.imported(tmp_path), "off the girders") == ["W (2階 B:C/1:2)"]


def test_open_walls_with_no_slits_give_half_their_weight_to_the_floor_above():
    study = import_model(CASES / "open-wall-weight.stb").building.study
    (storey,) = sweep.check(study).storeys
    (bare,) = sweep.check(study.model_copy(update={"wall": ()})).storeys
    # Four panels of 5.35 × 2.9 m and 180 thick, each with a window of 3.6 m² and 0.4 kN/m².
    wall = 24 * 0.18 * (5.35 * 2.9 - 3.6) + 0.4 * 3.6
    assert storey.weight_kN - bare.weight_kN == pytest.approx(4 * wall / 2, abs=0.1)
    assert storey.weight_kN == pytest.approx(981, abs=1)


def test_the_ss7_files_girders_along_walls_have_bars_enough():
    def failures(study):
        rows = sweep.check(study).checks
        return [row for row in rows if row.check.startswith("girder.") and not row.passed]

    # 5-D22 and 3-D22 are 0.86 % of 450 × 800, where a wall's boundary member needs 0.8 %.
    study = import_model(shared("ss7-two-storey-v2.0.1.stb")).building.study
    assert failures(study) == []
    table = as_table(study)
    for girder in table["girder"]:
        if girder["name"] == "G1":
            girder["bottom"] = ["3-D22", "4-D22", "3-D22"]
    ratios = [row.ratio for row in failures(study_from(table)) if row.check == "girder.min_steel"]
    assert ratios == pytest.approx([0.008 * 450 * 800 / (7 * 387.1)] * 2)


def test_columns_between_spandrels_that_count_as_cast_need_no_warning():
    assert not has_note(import_model(CASES / "short-columns.stb"), "short columns")
