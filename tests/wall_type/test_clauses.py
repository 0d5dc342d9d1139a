"""The clauses of 平13国交告1026, against its own tables and hand calculations."""

import pytest

from kernels.rules import wall_type as rules


def test_the_notices_tables_for_five_storeys_and_a_basement():
    places = [1, 2, 3, 4, 5, rules.BASEMENT]
    assert [*map(rules.standard_length, places)] == [120, 120, 120, 150, 150, 200]
    assert [rules.standard_thickness(place, 5) for place in places] == [150] + [180] * 5
    assert [*map(rules.min_steel_ratio, places)] == [0.0015, 0.002] + [0.0025] * 4


def test_a_low_building_may_have_thinner_walls():
    assert [rules.standard_thickness(*each) for each in ((1, 1), (1, 2), (2, 2))] == [120, 150, 150]
    assert [rules.slenderness(*each) for each in ((1, 1), (1, 2), (0, 2))] == [25, 22, 18]


def test_the_least_end_bars_grow_downwards():
    areas = [rules.min_end_steel(place) for place in (1, 2, 3, 4, rules.BASEMENT)]
    assert areas == pytest.approx([126.7, 253.4, 253.4, 397.2, 397.2])


@pytest.mark.parametrize(
    ("L0", "t", "Z", "Fc", "needed"),
    [
        (150, 180, 1.0, 18, 150),
        (150, 200, 1.0, 24, 116.9),  # 150 x 0.9 x 0.866
        (150, 180, 0.8, 18, 120),
        (150, 150, 1.2, 18, 150),  # no factor is above 1
        (200, 180, 1.0, 60, 150),  # 200 x 0.707 is under L0 - 50
        (120, 250, 0.8, 24, 70),
    ],
)
def test_the_wall_length_that_is_needed(L0, t, Z, Fc, needed):
    assert rules.required_length(L0, 180, t, Z, Fc) == pytest.approx(needed, abs=0.05)


def test_a_wall_counts_from_450_and_from_three_tenths_of_its_opening():
    walls = (449, 1000), (450, 1500), (599, 2000), (600, 2000)
    assert [bool(rules.counts(*wall)) for wall in walls] == [False, True, False, True]


def test_a_wall_resists_as_a_deep_beam_by_its_bars_or_by_its_shear():
    """0.0025 x 180 x 2800 x 195 on a lever of 1260; and 180 x 2800 x 0.73 on an arm of 500."""
    moments = [1e-6 * rules.deep_beam_moment(180, 2800, 0.0025, 195, 0.73, a) for a in (2000, 500)]
    assert moments == pytest.approx([309.6, 184.0], abs=0.05)


def test_a_small_hole_is_one_of_800_in_all_and_clear_of_the_ends():
    holes = (400, 400, 200), (400, 410, 200), (300, 300, 190)
    assert [rules.is_small_opening(*hole) for hole in holes] == [True, False, False]


@pytest.mark.parametrize(
    ("shear_span", "ps", "QA"),
    [
        (3.0, 0.002, 155.2),  # 180 x 787.5 x 1.095
        (1.0, 0.002, 310.4),  # twice that
        (1.5, 0.004, 290.2),  # 180 x 787.5 x (1.6 x 1.095 + 0.5 x 295 x 0.002)
        (3.0, 0.020, 364.3),  # ps counts up to 0.012
    ],
)
def test_the_allowable_shear_of_a_wall_180_by_1000(shear_span, ps, QA):
    found = rules.allowable_shear(180, 1000, shear_span * 900, 1.0, 1.095, 295, ps)
    assert 1e-3 * found == pytest.approx(QA, abs=0.05)
