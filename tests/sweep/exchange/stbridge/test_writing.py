"""Export: the schema, the round trip, and new sections in a copy of the original."""

from collections import defaultdict
from pathlib import Path

import pytest
from lxml import etree

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.sites import sites
from sweep.exchange.stbridge.write.design import write_stbridge
from sweep.exchange.stbridge.write.sections import section_keys
from sweep.model.edits import without_bars
from sweep.model.notation import cage
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.writer import as_table
from tests.support import STUDIES, rcsweep
from tests.sweep.exchange.stbridge.models import (
    BEAM_BARS,
    Model,
    beam_section,
    column_section,
    shared,
    tag,
)
from tests.sweep.model.test_mutations import EVERYTHING

HERE = Path(__file__).parent
FILES = [
    EVERYTHING,
    *(STUDIES / f"{name}.toml" for name in ("office", "l-office", "apartments", "school")),
]


def described(building):
    """Each member's section and bars, and what else a file can hold of it."""
    found = {}
    for site, placed in sites(building):
        entry, keys = placed.entry, section_keys(placed, building)
        keys |= {
            key: getattr(entry, key, None)
            for key in ("added", "pinned", "length", "kind", "one_way")
        }
        # High-strength ties are written with no grade, and come back as SD295.
        keys["grades"] = {bars: grade or "SD295" for bars, grade in keys["grades"].items()}
        keys["openings"] = [(o.width, o.height) for o in getattr(entry, "openings", ())]
        if placed.family == "column" and "diameter" not in keys:
            keys = {key: v for key, v in keys.items() if key not in ("size", "Dx", "Dy")} | {
                "sizes": entry.sizes
            }
            keys["bars"] = [*map(int, (own := cage(entry.bars, False))[:2]), own.size]
        if placed.family == "beam":
            width, count = building.lines.extent(site.box)[entry.along == "x"], entry.count or 1
            even = (width * (k + 1) / (count + 1) for k in range(count))
            keys["layout"] = entry.along, [round(x) for x in entry.positions or even]
        found[placed.family, site] = {key: str(value) for key, value in keys.items()}
    return found


def namesakes(file):
    """The names and floors that different sections of one kind share."""
    contents = defaultdict(set)
    root = etree.parse(file, etree.XMLParser(encoding="utf-8", recover=True))
    for own in root.find(".//{*}StbSections").iterchildren("{*}*"):
        rows = [(row.tag, sorted(row.items())) for row in own.iterdescendants("{*}*")]
        contents[own.tag, own.get("name"), own.get("floor")].add(repr((own.get("depth"), rows)))
    return {key[1:] for key, different in contents.items() if len(different) > 1}


def xsd_errors(file):
    schema = etree.XMLSchema(etree.parse(shared("ST-Bridge_v202.xsd")))
    schema.validate(etree.parse(file))
    return [error.message for error in schema.error_log]


@pytest.fixture(scope="module", params=FILES, ids=lambda file: file.stem)
def exported(request, tmp_path_factory):
    result, file = sweep.check(sweep.load(request.param)), tmp_path_factory.mktemp("out") / "a.stb"
    write_stbridge(result, file)
    return place_members(result.with_bars()), file


def test_it_validates_against_the_schema(exported):
    assert xsd_errors(exported[1]) == []


def test_sections_that_differ_have_their_own_name_or_floor(exported):
    assert namesakes(exported[1]) == set()


def test_the_round_trip_keeps_geometry_sections_and_bars(exported):
    ours, file = exported
    back = import_model(file, bearing=ours.study.site.bearing).building
    assert (back.lines.names, back.lines.positions) == (ours.lines.names, ours.lines.positions)
    for a, b in zip(back.study.level, ours.study.level, strict=True):
        assert (a.name, a.height, a.storey) == (b.name, b.height, b.storey)
        assert (a.fc or back.study.materials.fc) == (b.fc or ours.study.materials.fc)
    assert back.study.materials.main_bar == ours.study.materials.main_bar
    assert described(back) == described(ours)
    assert {g.name for g in back.groups} == {g.name for g in ours.groups}
    assert not (back.line_loads or back.point_loads)


def resized(study):
    """Larger in a way that differs by level, with its bars left to design."""
    table = as_table(without_bars(study))
    for column in table["column"]:
        column |= {key: column[key] + 50 for key in ("size", "Dx", "Dy") if key in column}
    for girder in table["girder"]:
        girder["D"] += 50
    table["girder"].append(
        table["girder"][-1] | {"name": "G99", "b": 500, "levels": study.level[-1].name}
    )
    del table["girder"][-1]["at"]
    table["girder"][-1].pop("along", None)
    table["slab"][0]["t"] += 20
    table["slab"] = [slab | {"t": table["slab"][0]["t"]} for slab in table["slab"]]
    return study_from(table)


def awkward(folder):
    model, web = Model(), BEAM_BARS | {"D_web": "D10", "N_web": 2}
    model.sections[1] = beam_section(1, "G1", bars=tag("SecBarBeam_RC_Same", **web), guid="a" * 32)
    model.sections.append(column_section(2, "C2", 700, 550, N_main_X_1st=5))
    for z in ((0, 3600), (3600, 7000)):
        model.add("Column", (0, 0, z[0]), (0, 0, z[1]), id_section=2, rotate=270)
    model.members = {
        (kind, *points[:: -1 if kind == "Girder" else 1]): own
        for (kind, *points), own in model.members.items()
    }
    model.wall((0, 0), (6000, 0), slit_bottom=25)
    model.extra = "<!-- 杭 -->" + tag("Piles", tag("Pile", id=1, name="P1"))
    return model.write(folder)


def outside_sections(file):
    root = etree.parse(file, etree.XMLParser(encoding="utf-8", recover=True)).getroot()
    for sections in root.iter("{*}StbSections"):
        sections.clear()
    changing = ("id_section", "haunch_start", "haunch_end")
    return [
        (
            str(e.tag),
            (e.text or "").strip(),
            {k: v for k, v in e.attrib.items() if k not in changing and k != "app_name"},
        )
        for e in root.iter()
        if not str(e.tag).endswith("Switch")
    ]


@pytest.mark.parametrize(
    "name",
    [
        "awkward",
        "version-1.stb",
        "version-2.1.stb",
        "ss7-two-storey-v2.0.1.stb",
        "three-storey-v1.3.stb",
    ],
)
def test_new_sections_go_into_a_copy_of_the_original(tmp_path, name):
    own = {"awkward": awkward(tmp_path)} | {file.name: file for file in HERE.glob("*.stb")}
    original, out = own.get(name) or shared(name), tmp_path / "new.stb"
    result = sweep.check(resized(import_model(original).building.study))
    notes = write_stbridge(result, out, original)
    assert not [note for note in notes if "These" in note and "new name" not in note]
    assert namesakes(out) <= namesakes(original)
    study = result.with_bars()
    if name == "version-1.stb":
        assert any("not written to version 1: W15" in note for note in notes)
        walls = tuple(wall.model_copy(update={"opening_bars": None}) for wall in study.wall)
        study = study.model_copy(update={"wall": walls})
    assert described(import_model(out).building) == described(place_members(study))
    assert outside_sections(out) == outside_sections(original)
    text = out.read_text(encoding="utf-8")
    if name == "awkward":
        assert (text.count("a" * 32), 'N_web="2"' in text) == (1, True)
    if name.startswith("ss7"):  # the original is not quite valid itself
        assert set(xsd_errors(out)) <= set(xsd_errors(original))


def test_the_small_beams_of_the_ss7_file_get_a_name_for_each_level(tmp_path):
    original, out = shared("ss7-two-storey-v2.0.1.stb"), tmp_path / "new.stb"
    table = as_table(import_model(original).building.study)
    beam = table["beam"][0]  # in every bay
    depths = {"1FL": 650, "2FL": 700, "RFL": 750}
    table["beam"] = [beam | {"levels": level, "D": D} for level, D in depths.items()]
    write_stbridge(sweep.check(study_from(table)), out, original)
    sections = etree.parse(out).iterfind(".//{*}StbSecBeam_RC[@kind_beam='BEAM']")
    written = {own.get("name"): own[0][0].get("depth") for own in sections}
    assert written == {"B1": "650", "B1(2FL)": "700", "B1(RFL)": "750"}
    assert {beam.name for beam in import_model(out).building.study.beam} == {"B1"}


def test_a_copy_gets_the_floor_that_the_file_gives_its_level(tmp_path):
    model = Model()
    model.sections[1] = beam_section(1, "G1", floor="1")
    model.sections.append(beam_section(3, "G2", floor="R"))
    model.add("Girder", (0, 0, 7000), (6000, 0, 7000), id_section=3)
    table = as_table(model.imported(tmp_path).building.study)
    girder = next(own for own in table["girder"] if own["name"] == "G1")
    girder = {key: value for key, value in girder.items() if key not in ("at", "along")}
    depths = {"1階": 900, "2階": 800, "R階": 750}
    table["girder"] = [girder | {"levels": level, "D": D} for level, D in depths.items()]
    write_stbridge(
        sweep.check(study_from(table)), out := tmp_path / "new.stb", model.write(tmp_path)
    )
    sections = etree.parse(out).iterfind(".//{*}StbSecBeam_RC[@name='G1']")
    written = {own.get("floor"): own[0][0].get("depth") for own in sections}
    assert (written, namesakes(out)) == ({"1階": "900", "2階": "800", "R": "750"}, set())


def test_version_21_gets_its_own_elements(tmp_path):
    text = (HERE / "version-2.1.stb").read_text(encoding="utf-8")
    haunch = '><StbGirderConcreteSwitch order="1" distance="900"/></StbGirder>'
    girder = 'id_node_start="5" id_node_end="6" kind_structure="RC"'
    text = text.replace(f"{girder}/>", girder + haunch)
    text = text.replace('Rect width_X="650" width_Y="550"', 'Circle D="700"')
    (original := tmp_path / "old.stb").write_text(text, encoding="utf-8")
    table = as_table(without_bars(import_model(original).building.study))
    for own in table["girder"]:
        own |= {"top": ["4-D22", "2-D22", "3+2-D22"], "bottom": "3-D22"}
    result = sweep.check(study_from(table))
    write_stbridge(result, out := tmp_path / "new.stb", original)
    assert described(import_model(out).building) == described(place_members(result.with_bars()))
    root = etree.parse(out).getroot()
    switches = [(etree.QName(e).localname, e.get("distance")) for e in root.find(".//{*}StbGirder")]
    assert switches == [("StbGirderBarSwitch", "1500"), ("StbGirderBarSwitch", "4500")]
    tags = {etree.QName(e).localname for e in root.find(".//{*}StbSections").iter("{*}*")}
    assert {"StbSecBarColumnCircleSameSimple", "StbSecBarSlab_RC_ConventionalStandard"} <= tags
    assert not [own for own in tags if "Column_RC_" in own or "Beam_RC_" in own]


def test_a_deck_is_not_written_as_a_solid_slab(tmp_path):
    model, figure = Model(), tag("SecFigureSlabDeck", tag("SecSlabDeckStraight", depth=140))
    model.sections.append(tag("SecSlabDeck", figure, id=2, name="DS1"))
    model.slab((0, 6000), (0, 5000), 3600, id_section=2, kind_structure="DECK")
    result = sweep.check(model.imported(tmp_path).building.study)
    notes = write_stbridge(result, out := tmp_path / "new.stb", tmp_path / "model.stb")
    deck = etree.parse(out).find(".//{*}StbSecSlabDeck")
    assert [etree.QName(e).localname for e in deck[0]] == ["StbSecSlabDeckStraight"]
    assert [note for note in notes if "deck" in note and "DS1 (2階)" in note]


@pytest.mark.thorough
def test_an_imported_model_is_optimised_and_written_back(tmp_path):
    original, study, run = awkward(tmp_path), tmp_path / "a.toml", tmp_path / "run"
    assert rcsweep("import", original, "--out", study).exit_code == 0
    assert rcsweep("optimize", study, "--trials", 2, "--jobs", 1, "--out", run).exit_code == 0
    offer = rcsweep("export", run / "best.toml", "--out", tmp_path / "fresh.stb")
    assert "model.stb, add --into" in offer.stdout + offer.stderr
    copied = rcsweep(
        "export", run / "best.toml", "--out", tmp_path / "copy.stb", "--into", original
    )
    best, back = place_members(sweep.load(run / "best.toml")), import_model(tmp_path / "copy.stb")
    assert (copied.exit_code, described(back.building)) == (0, described(best))


def test_only_the_original_is_accepted_and_it_is_never_replaced(tmp_path, office):
    original, out = awkward(tmp_path), tmp_path / "new.stb"
    result, before = sweep.check(import_model(original).building.study), original.read_bytes()
    for words, arguments in (
        ("spans or storey heights", (sweep.check(office), out, original)),
        ("one file", (result, original, original)),
    ):
        with pytest.raises(sweep.StudyError, match=words):
            write_stbridge(*arguments)
    assert (out.exists(), original.read_bytes()) == (False, before)
