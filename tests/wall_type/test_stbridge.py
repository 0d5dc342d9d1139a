"""Wall-type buildings through ST-Bridge, both ways."""

import pytest

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.sites import sites
from sweep.exchange.stbridge.write.design import write_stbridge
from sweep.exchange.stbridge.write.sections import section_keys
from sweep.model.placement import place_members
from tests.support import SHIPPED
from tests.sweep.exchange.stbridge.models import Model, Y, Z, shared
from tests.sweep.exchange.stbridge.test_writing import xsd_errors
from tests.validation.cases import worst


def described(building, without=()):
    """Each girder and wall, with its section, its bars and its openings."""
    found = {}
    for site, placed in sites(building.as_written):
        if placed.family in ("girder", "wall"):
            keys = section_keys(placed, building.as_written)
            holes = [
                (o.x, o.sill, o.width, o.height) for o in getattr(placed.entry, "openings", ())
            ]
            section = {key: value for key, value in keys.items() if key not in without}
            found[placed.family, site] = placed.group.name, section, holes
    return found


def test_a_study_is_written_to_the_schema_and_comes_back_the_same(tmp_path):
    result = sweep.check(sweep.load(SHIPPED / "wall-type.toml"))
    write_stbridge(result, tmp_path / "a.stb")
    assert xsd_errors(tmp_path / "a.stb") == []
    again = import_model(tmp_path / "a.stb").building
    assert again.study.is_wall_type
    assert described(again) == described(place_members(result.with_bars()))


def test_the_gaps_between_a_files_walls_become_openings(tmp_path):
    model = Model()
    model.remove(lambda kind, _: kind == "Column")
    for z in (Z[:2], Z[1:]):
        for y in Y:
            model.wall((0, y), (2000, y), z)
            model.wall((3500, y), (12000, y), z)
        for x in (0, 6000, 12000):
            model.wall((x, Y[0]), (x, Y[1]), z)
    model.wall((2000, 0), (3500, 0), (0, 900))
    building = model.imported(tmp_path).building
    holes = {
        building.place(site.level, site.box): own[2]
        for (_, site), own in described(building).items()
        if own[2]
    }
    assert sorted(holes.values()) == [
        *[[(2000, 0, 1500, 3400)]] * 2,
        [(2000, 0, 1500, 3600)],
        [(2000, 900, 1500, 2700)],
    ]


@pytest.mark.thorough
def test_the_sample_is_imported_and_takes_its_sections_back(tmp_path):
    original = shared("wall-type-v1.stb")
    imported = import_model(original)
    assert any("gap between two wall girders" in note.text for note in imported.notes)
    result = sweep.check(imported.building.study)
    # Its walls of 800 stand beside gaps of 2800, and so do not count.
    length, floor = 8000 + 17400 + 12200, 27.2 * (13.6 + (1.5 + 1.2) / 2)
    assert worst(result, "wall_type.length").capacity == pytest.approx(length / floor)
    write_stbridge(result, tmp_path / "b.stb", original)
    again = import_model(tmp_path / "b.stb").building
    lost = "end_bars", "grades"  # version 1 has no place for end bars
    assert described(again, lost) == described(place_members(result.with_bars()), lost)
