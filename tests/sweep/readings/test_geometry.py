from sweep.model.placement import place_members
from sweep.readings.geometry import geometry_of, small_beams


def test_small_beams_follow_the_variants_count(office):
    building = place_members(office)
    group = next(bay.beams.group for bay in building.bays if bay.beams)
    beams = [beam for beam in small_beams(building, {group: 3}) if beam.level == group.level]
    assert sorted({beam.start[1] for beam in beams}) == [6000, 8000, 10000]
    assert {beam.end[0] - beam.start[0] for beam in beams} == {6000}
    assert geometry_of(building).elevations == [0, 3800, 7270]
