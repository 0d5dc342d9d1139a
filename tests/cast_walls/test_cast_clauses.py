"""Each against a hand calculation."""

from pytest import approx

from kernels.rules import cast_walls as rules


def test_a_wing_counts_from_450_and_three_tenths_of_its_opening():
    assert rules.wing_area(150, 600, 2000) == 90000
    assert [
        rules.wing_area(*own) for own in ((150, 590, 2000), (150, 440, 900), (110, 900, 900))
    ] == [0] * 3


def test_a_mullion_counts_from_a_metre():
    assert rules.mullion_area(100, 1000) == 100000
    assert rules.mullion_area(150, 990) == rules.mullion_area(90, 2000) == 0


def test_route_2_raises_n_beside_a_low_opening():
    assert rules.short_column_factor(3600, 1200) == 3
    assert rules.short_column_factor(3600, 2000) == 2


def test_a_member_that_is_rigid_over_its_middle_half_keeps_seven_eighths_of_its_sway():
    assert rules.stepped(1.0, 1e12, 0.25, 0.25) == approx(8 / 7)
    assert rules.stepped(1.0, 5.0, 0.0, 0.0) == approx(5)
    assert rules.stepped(1.0, 5.0, 0.6, 0.6) == approx(1)


def test_a_girder_with_its_spandrel_in_compression():
    """xn = 612000/(0.85 × 24 × 150) = 200, and de = 640 + 1000."""
    assert rules.walled_girder_moment(612e3, 640, 24, 150, 1000, 400) == approx(612e3 * 1540)


def test_a_block_goes_on_into_the_girder():
    """306 kN fill a wall of 100; the other 306 kN need 37.5 of the girder."""
    Mu = 306e3 * (640 + 50) + 306e3 * (640 - 18.75)
    assert rules.walled_girder_moment(612e3, 640, 24, 150, 100, 400) == approx(Mu)


def test_a_wing_moves_the_block_out():
    """The block's centre moves from 50 inside the column's face to 400 outside it."""
    assert rules.wing_moment(1224e3, 24, 150, 600, 600) == approx(1224e3 * 450)


def test_the_shear_of_a_wing():
    """d = 1710, pt = 0.0495 %, M/(Q·d) = 0.702: (1.115/0.822 + 0.730) × 150 × 1496."""
    assert rules.wing_shear(150, 1800, 127, 0.0025, 295, 24, 1200) == approx(468.3e3, rel=2e-3)
