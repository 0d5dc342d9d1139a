"""Expected values are the tables' own, or are worked out in the test."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from kernels.rules import materials, splitting, ultimate
from kernels.rules import ranks as factors
from kernels.rules.ultimate_codes import NO_RANK, UNLIMITED, A, B, C, D
from tests.validation.fibres import bar_offsets

WITH_WALLS = {
    A: (".30 .35 .40 .45", ".35 .40 .45 .50", ".40 .45 .45 .55"),
    B: (".35 .35 .40 .45", ".40 .40 .45 .50", ".45 .45 .50 .55"),
    C: (".35 .35 .40 .45", ".40 .45 .45 .50", ".50 .50 .50 .55"),
    D: (".40 .40 .45 .45", ".45 .50 .50 .50", ".55 .55 .55 .55"),
}


def test_Ds_of_a_frame_with_no_walls():
    ours = [factors.Ds(group, NO_RANK, 0.0) for group in (A, B, C, D)]
    assert ours == [0.30, 0.35, 0.40, 0.45]


@pytest.mark.parametrize("walls", WITH_WALLS)
@pytest.mark.parametrize(("beta", "band"), [(0.1, 0), (0.3, 0), (0.31, 1), (0.7, 1), (0.71, 2)])
def test_Ds_with_walls(walls, beta, band):
    ours = [factors.Ds(group, walls, beta) for group in (A, B, C, D)]
    assert ours == [float(cell) for cell in WITH_WALLS[walls][band].split()]


@pytest.mark.parametrize(
    ("share_a", "share_c", "worst", "group"),
    [(0.5, 0.2, C, A), (0.49, 0.0, B, B), (0.7, 0.21, C, B), (0.5, 0.5, C, C), (0.99, 0, D, D)],
)
def test_group_ranks(share_a, share_c, worst, group):
    assert factors.group_rank(share_a, share_c, worst) == group


@pytest.mark.parametrize(
    ("limits", "values", "ranks"),
    [
        (factors.COLUMN_STRESS, (0.10, 0.125, 0.15, 0.151, math.nan), (A, B, C, D, D)),
        (factors.COLUMN_AXIAL, (-0.1, 0.35, 0.45, 0.55, 0.56), (A, A, B, C, D)),
        (factors.COLUMN_STEEL, (0.008, 0.010, 0.03), (A, B, C)),
        (factors.COLUMN_STOCKINESS, (1 / 2.5, 1 / 2.0, 1 / 1.9), (A, B, C)),
        (factors.GIRDER_STRESS, (0.15, 0.20, 0.21), (A, B, C)),
        (factors.WALL_STRESS, (0.20, 0.25, 0.26), (A, B, C)),
    ],
)
def test_member_ranks(limits, values, ranks):
    assert tuple(factors.rank_of(value, limits) for value in values) == ranks


def test_Fs_and_Fe():
    Fs = [factors.Fs(Rs) for Rs in (1.2, 0.6, 0.45, 0.3)]
    Fe = [factors.Fe(Re) for Re in (0.0, 0.15, 0.225, 0.3, 0.9)]
    assert Fs == pytest.approx([1, 1, 1.25, 1.5])
    assert Fe == pytest.approx([1, 1, 1.25, 1.5, 1.5])


def test_a_columns_strength_in_each_range_of_N():
    def Mu(N):  # 600 square, Fc24, at·σy 600 kN in each of two faces
        return 1e-6 * ultimate.column_moment(600e3, 1200e3, 600, 600, 24, 1e3 * N)

    assert Mu(-500) == pytest.approx(288 - 120)
    assert Mu(2160) == pytest.approx(288 + 0.5 * 2160 * 0.6 * 0.75)
    assert Mu(6648) == pytest.approx((288 + 622.08) / 2)  # halfway from Nb to Nu
    assert Mu(-1200) == Mu(11000) == 0


def plane_section_moment(size, counts, area, Fc, N):
    """With a strain of 0.003 at the edge, a block of 0.85·Fc, and bars that yield at 380."""
    bars = bar_offsets((size, size), counts, 65)

    def forces(depth):
        steel = area * np.clip(205000 * 0.003 * (1 - (size / 2 - bars) / depth), -380, 380)
        concrete = 0.85 * Fc * size * 0.85 * depth
        return concrete + steel.sum(), concrete * (size - 0.85 * depth) / 2 + steel @ bars

    return forces(brentq(lambda depth: forces(depth)[0] - N, 1e-6, size))[1]


@pytest.mark.parametrize("size", [600, 750, 1000])
@pytest.mark.parametrize("counts", [(3, 3), (3, 7), (2, 6), (5, 5), (7, 7), (7, 3)])
@pytest.mark.parametrize("axial", [-0.01, 0.0, 0.1, 0.2, 0.3, 0.4])
def test_side_bars_count_as_plane_sections_say(size, counts, axial):
    """Within 5 %, beyond the error that the book's formula has with no side bars."""
    N, bar = axial * size**2 * 24, 506.7 * 380

    def error(own):
        steel = (2 * sum(own) - 4) * bar
        ours = ultimate.column_moment(own[0] * bar, steel, size, size, 24, N)
        return abs(ours / plane_section_moment(size, own, 506.7, 24, N) - 1)

    assert error(counts) < error((counts[0], 2)) + 0.05


def test_boundary_columns_that_confine_a_wall():
    """A wall of 200 between columns of 400, with the panel 1500 and then 2400 high."""
    assert factors.confines_wall(400**2, 400, 200, 1500)
    assert not factors.confines_wall(400**2, 400, 200, 2400)
    assert not factors.confines_wall(390 * 900, 390, 200, 1500)  # under 2t
    assert not factors.confines_wall(320 * 900, 320, 150, 2400)  # under √(s·t/3)


def test_steel_is_taken_a_tenth_stronger_up_to_SD390():
    assert [materials.yield_stress(F) for F in (345, 390, 490)] == pytest.approx([379.5, 429, 490])


def test_the_limits_inside_the_shear_strength():
    assert [ultimate.shear_span(M, 1.0, 1.0) for M in (0.2, 2.0, 9.0)] == [1, 2, 3]
    assert ultimate.tie_term(0.02, 295) == pytest.approx(0.85 * math.sqrt(0.012 * 295))
    assert ultimate.frame_shear_stress(0.0, 1.0, 20.0, 24) == pytest.approx(0.96)
    assert ultimate.ties_for(ultimate.tie_term(0.005, 295), 295) == pytest.approx(0.005)


def test_joint_strength():
    def strength(*shape):
        return ultimate.joint_strength(*shape, 24, 1.0) / (0.8 * 24**0.7)

    assert strength(2, True, True) == pytest.approx(1.0)
    assert strength(2, False, False) == pytest.approx(0.7 * 0.85)
    assert strength(1, True, True) == pytest.approx(0.7 * 0.75)
    assert strength(1, False, True) == pytest.approx(0.4 * 0.75)


def test_bond_splitting():
    """Four D25 in a width of 400, with 2-D10@200 and 51 mm of cover to the bars."""
    spacing, pw = splitting.bar_spacing(400, 4, 25, 51), 142.6 / (400 * 200)
    K = splitting.confinement(spacing, pw, 400, 4, 25)
    assert spacing == 75
    assert pytest.approx(0.3 * (75 + 80 * 142.6 / (200 * 4)) / 25 + 0.4) == K
    assert splitting.ties_for(K, spacing, 400, 4, 25) == pytest.approx(pw)
    assert splitting.ties_for(2.2, spacing, 400, 4, 25) == UNLIMITED  # W would pass 2.5·db
    assert splitting.bar_spacing(900, 2, 25, 51) == 125
    assert splitting.confinement(125, 0.02, 900, 2, 25) == 2.5


def test_bond_of_through_bars_and_cut_off_bars():
    alphas = [
        splitting.through_factor(both, inner) for both in (True, False) for inner in (False, True)
    ]
    assert alphas == [2, 1.5, 1, 1]
    assert splitting.bond_stress(2, 380, 25, 5400, 640) == pytest.approx(19000 / 19040)
    assert [splitting.redundant_from(2, 6, 5400, both) for both in (True, False)] == [900, 1800]
    assert splitting.cut_off_length(380, 25, 1.9, 640, 5400, False) == pytest.approx(640 + 1250)
    assert splitting.cut_off_length(380, 25, 1.9, 640, 5400, True) == pytest.approx(640 + 937.5)
    assert splitting.cut_off_length(380, 25, 1.9, 640, 3000, True) == pytest.approx(640 + 1250)
