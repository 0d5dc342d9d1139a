"""What a study cannot hold is named, with its place."""

import pytest

import sweep
from sweep.exchange.stbridge.write.design import write_stbridge
from tests.support import rcsweep, strict_json
from tests.sweep.exchange.stbridge.models import (
    CASES,
    FRONT,
    Model,
    X,
    Y,
    entry,
    has_note,
    noted,
    placed,
    section,
    tag,
)
from tests.sweep.exchange.stbridge.test_programs import portal

BAY = "A:B/1:2"


@pytest.fixture
def model():
    return Model()


def test_the_places_of_a_note_are_in_every_view(tmp_path):
    framed = (CASES / "short-columns.stb").read_text(encoding="utf-8")
    (path := tmp_path / "a.stb").write_text(framed.replace('"ON_GIRDER" >', '"ON_SLAB" >'), "utf-8")
    arguments = "import", path, "--out", (out := tmp_path / "a.toml")
    notes = strict_json(rcsweep(*arguments, "--json").stdout)["notes"]
    (note,) = (note for note in notes if "short columns" in note["text"])
    assert (note["kind"], note["members"]) == ("warning", ["C1 ×6"])
    start = "C1 ×6 (1F X1/Y1, 1F X2/Y1, 1F X3/Y1, 2F X1/Y1"
    assert note["places"][0].startswith(start)
    for text in (out.read_text(encoding="utf-8"), rcsweep(*arguments, "--force").stdout):
        assert start in " ".join(text.replace("#", "").split())


def test_what_is_not_placed_is_found_by_its_id(model, tmp_path):
    model.extra = tag("Piles", tag("Pile", id=7, name="P1"))
    assert placed(model.imported(tmp_path), "missing node or section") == ["P1 (id 7)"]


def test_members_with_no_bars(model, tmp_path):
    model.sections.append(
        section("Beam", 3, "G2", tag("SecBeam_RC_Straight", width=400, depth=700))
    )
    model.add("Girder", *FRONT, id_section=3, name="G2")
    assert placed(model.imported(tmp_path), "no bars in the file")[0] == "G2 (2階 A:B/1)"


def test_a_pinned_small_beam_and_a_slab_widened_by_offsets(model, tmp_path):
    model.add("Beam", (3000, 0, 3600), (3000, 5000, 3600), id_section=2, condition_end="PIN")
    model.slab(X[:2], Y, 7000, name="S", inside=tag("SlabOffset", id_node=3, offset_X=-900))
    imported = model.imported(tmp_path)
    assert placed(imported, "pinned ends")[0].endswith(f"(2階 {BAY})")
    assert placed(imported, "their offsets add") == [f"S (R階 {BAY})"]


def test_a_slab_with_fewer_bars_in_some_strips(model, tmp_path):
    pitches = {"MAIN_BASE_TOP": 100, "MAIN_TIP_TOP": 200, "MAIN_BASE_BOTTOM": 200}
    pitches |= {"TRANSVERSE_TOP": 250, "TRANSVERSE_BOTTOM": 250}
    bars = "".join(tag("SecBarSlab_RC_1Way2", pos=p, D="D13", pitch=s) for p, s in pitches.items())
    model.sections.append(section("Slab", 2, "S2", tag("SecSlab_RC_Straight", depth=180), bars))
    model.slab(X[:2], Y, 3600, id_section=2, name="S2")
    imported = model.imported(tmp_path)
    assert entry(imported, "slab", BAY).top == ("D13@100", "D13@250")
    assert noted(imported, "other strips") == noted(imported, "the short way") == ["S2"]


def test_a_wall_with_bars_one_way_only(tmp_path):
    row = '<StbSecBarWall_RC_DoubleNet pos="HORIZONTAL" strength="SD295" D="D10" pitch="200"/>'
    imported = portal(tmp_path, (row, ""))
    assert entry(imported, "wall", "X1:X2/Y1", 0).bars is None
    assert noted(imported, "wall or footing bars") == ["W15"]


def test_five_zones_of_bars_get_the_weakest_in_the_middle(tmp_path):
    def zone(order, top):
        faces = (("TOP", top), ("BOTTOM", 3))
        rows = (tag("SecBarBeamSimpleMain", pos=pos, step=1, D="D22", N=n) for pos, n in faces)
        bars = tag("SecBarBeamSimple", *rows, D_stirrup="D10", N_stirrup=2, pitch_stirrup=200)
        return tag("SecBarArrangementBeam_RC", bars, order=order)

    girder = 'id_node_start="5" id_node_end="6" kind_structure="RC"'
    imported = portal(
        tmp_path,
        ("</StbSecBeam_RC>", f"{zone(4, 4)}{zone(5, 4)}</StbSecBeam_RC>"),
        (f"{girder}/>", f"{girder}>{tag('GirderBarSwitch', order=1, distance=900)}</StbGirder>"),
    )
    assert entry(imported, "girder", "X1:X2/Y1").top == ("3+2-D22", "2-D22", "4-D22")
    assert noted(imported, "the weakest is taken") == ["RG1 ×4"]
    assert placed(imported, "cut-off") == ["RG1 (RF X1:X2/Y1)"]


@pytest.mark.parametrize("grade", ["FC135", "FC150"])
def test_weak_concrete_in_kgf_is_not_taken_for_the_strongest(model, tmp_path, grade):
    model.common = {"strength_concrete": grade}
    with pytest.raises(sweep.StudyError, match="weaker than Fc18"):
        model.imported(tmp_path)


def test_concrete_in_kgf_is_named(model, tmp_path):
    model.add("Girder", *FRONT, strength_concrete="FC210", name="G")
    assert placed(model.imported(tmp_path), "kgf") == ["G (2階 A:B/1)"]


def test_footings_at_several_depths(model, tmp_path):
    figure = tag("SecFoundation_RC_Rect", width_X=2000, width_Y=2000, depth=600)
    model.sections.append(section("Foundation", 1, "F", figure))
    model.move = {(0, 0, 0): (0, 0, -400)}
    model.add("Footing", (0, 0, 0), level_bottom=-1500)
    model.add("Footing", (6000, 0, 0), level_bottom=-1500, name="F2")
    imported = model.imported(tmp_path, bearing=150)
    assert imported.building.study.site.footing_depth == 1900
    assert placed(imported, "the deepest") == ["F2 (1階 B/1)"]


def test_pedestals_are_named_in_and_out(model, tmp_path):
    figure = tag("SecFoundation_RC_Rect", width_X=2000, width_Y=2000, depth=600)
    model.sections.append(section("Foundation", 1, "F7", figure))
    model.add("Footing", (0, 0, 0), level_bottom=-3000)
    model.add("FoundationColumn", (0, 0, 0), id=1, name="FC1")
    imported = model.imported(tmp_path, bearing=150)
    assert placed(imported, "Foundation columns") == ["FC1 (id 1)"]
    result = sweep.check(imported.building.study)
    for into in (None, tmp_path / "model.stb"):
        notes = write_stbridge(result, tmp_path / "new.stb", into)
        assert "The pedestals on these footings are not written: F1, F7" in notes


def test_a_terrace_is_named_as_a_roof(model, tmp_path):
    assert not has_note(model.imported(tmp_path), "are roofs")
    model.remove(lambda _, points: any(x > 6000 and z == 7000 for x, _, z in points))
    assert placed(model.imported(tmp_path), "are roofs")[0].endswith("(2階 B:C/1:2)")
