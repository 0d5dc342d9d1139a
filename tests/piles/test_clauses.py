"""Each clause against a value worked by hand. kN and m in the comments."""

import math

import pytest
from pytest import approx

from kernels.constants import LONG, SHORT
from kernels.rules import liquefaction, pile_sections, piles
from sweep.lowering.families.piles import precast_body
from sweep.model import bearing_layers
from sweep.model.liquefaction import GREAT, MODERATE, potential, slices
from sweep.model.soil import Soil, profile_of


def profile(*layers, water=2000, **keys):
    return profile_of([Soil(depth=d, kind=kind, N=N, **keys) for d, kind, N in layers], water)


def test_effective_stress():
    """2 × 18 + 3 × (16 - 9.8) = 54.6."""
    ground = profile((2000, "sand", 5), (9000, "clay", 3))
    assert 1e3 * ground.effective_stress(5000) == approx(54.6)


@pytest.mark.parametrize(
    ("z", "N", "fines", "FL"),
    [(3, 2, 8, 0.68), (4, 2, 5, 0.40), (5, 12, 4, 0.93), (7, 15, 5, 0.96), (8, 10, 22, 1.09)],
)
def test_FL_of_the_example_of_the_recommendations(z, N, fines, FL):
    """Its soil, worked by hand: water at 2 m, γ 17 above and 18 below, γw 10, and 2.0 m/s²."""
    total, effective = 1e-3 * (34 + 18 * (z - 2)), 1e-3 * (34 + 8 * (z - 2))
    Na = liquefaction.corrected_blows(N, effective, fines)
    stress = liquefaction.stress_ratio(liquefaction.MODERATE, total, effective, 1e3 * z)
    assert liquefaction.resistance(Na) / stress == approx(FL, abs=0.006)


def test_PL_of_one_slice():
    """At 2.5 m: σ 45, σ′ 40.1, Na 6.317, R 0.10316, L 0.14328. (1 - 0.7200) × 8.75 = 2.45."""
    soil = slices(profile((3000, "sand", 4), (9000, "clay", 3)))
    assert potential(soil, MODERATE) == approx(2.45, abs=0.005)
    assert potential(soil, GREAT) == approx((1 - 0.72 / 1.75) * 8.75, abs=0.005)


@pytest.mark.parametrize("keys", [{"water": 9000}, {"fines": 36}])
def test_dry_or_silty_sand_does_not_liquefy(keys):
    assert potential(slices(profile((9000, "sand", 1), **keys)), GREAT) == 0


def test_kh_of_liquefied_soil():
    assert liquefaction.subgrade_reduction(10, 5000) == approx(0.1)
    assert liquefaction.subgrade_reduction(10, 12000) == approx(0.2)
    assert liquefaction.subgrade_reduction(20, 5000) == approx(0.35)


def test_friction_and_tip_are_capped():
    assert piles.skin_friction(False, 50, 0) == approx(0.1)
    assert piles.skin_friction(True, 30, 0.4) == approx(0.1)
    assert piles.skin_friction(True, 1, 0.0125) == 0
    assert piles.tip_resistance(200, 80, 600) == approx(3393e3, rel=1e-4)  # 200 × 60 × 0.2827


def test_pull_out():
    """Wp = 0.7854 × (24 × 20 - 9.8 × 18) = 238.4, with RF 1500."""
    Wp = piles.buoyant_weight(0.7854e6, 20000, 18000)
    found = [1e-3 * piles.pull_out(1500e3, Wp, state) for state in (LONG, SHORT, piles.ULTIMATE)]
    assert found == approx([638.4, 1038.4, 1438.4], abs=0.1)


def test_kh():
    """80 × 700 × 10 × 100^(-3/4) = 17,709 kN/m³."""
    modulus = piles.subgrade_modulus(False, 10)
    assert 1e6 * piles.subgrade_reaction(modulus, 1, 1000) == approx(17709, rel=1e-4)
    assert piles.subgrade_modulus(True, 10) == approx(0.75 * modulus)
    assert (piles.group_factor(2000, 1000), piles.group_factor(7000, 1000)) == approx((0.4, 1))
    assert (piles.softening(5), piles.softening(40)) == approx((1, 0.5))


@pytest.mark.parametrize("u", [0.5, 2, 5, 12])
def test_the_series_of_a_short_pile_are_its_closed_forms(u):
    head = piles.fixed_head(0.25, piles.through_layer(piles.pinned_tip(0.0), 1.0, u / 2))
    even = math.cosh(u) + math.cos(u)
    assert head.stiffness == approx(even / (math.sinh(u) - math.sin(u)))
    assert 2 * head.lever == approx((math.sinh(u) + math.sin(u)) / even)


def test_a_bored_section():
    """fs = 1.5 × 0.75 × 0.79; 0.75 × 0.8888 × 0.7854. A ring of 2,328 holds 18 bars at 128."""
    assert [pile_sections.bored_compression(Fc) for Fc in (24, 36)] == approx([16 / 3, 6])
    assert pile_sections.bored_shear(30, 1000) == approx(523.5e3, rel=1e-3)
    assert pile_sections.bars_that_fit(741, 28) == 18


def test_a_prestressed_section():
    """600 × 90: A 144,199, I 4.8343e9, Z 1.6114e7, S0 1.1826e7. At 1000 kN, σg = 14.935."""
    body = precast_body(600, "PHC-B", 0)
    assert (body.area, body.Z, body.web) == approx((144199, 1.6114e7, 73581), rel=1e-4)

    def MA(N):
        return pile_sections.prestressed_moment(body.area, body.Z, 8, body.fc[SHORT], body.ft, N)

    assert (MA(1e6), MA(3e6)) == approx((305.1e6, 220.7e6), rel=1e-3)
    assert pile_sections.prestressed_shear(body.web, 14.935) == approx(403.8e3, rel=1e-3)


def test_a_section_in_a_pipe():
    """600 × 9, less 1 of rust: As = π × 590 × 8 = 14,828 and Zs = 2.1583e6."""
    body = precast_body(600, "SC-9", 0)
    assert (body.pipe_area, body.Z) == approx((14828, 2.1583e6), rel=1e-4)
    MA = [pile_sections.pipe_moment(14828, 2.1583e6, 5e6, N) for N in (-1e6, 2e6, 6e6)]
    assert approx([555.9e6, 701.4e6, 555.9e6], rel=1e-3) == MA
    assert pile_sections.pipe_shear(14828) == approx(1391e3, rel=1e-3)


def test_the_depth_for_punching():
    """1.5 × (2400 + 1000π) × 875 × 0.73 = 5,310 kN."""
    assert pile_sections.punching_depth(5310e3, 0.73, 2400, math.pi) == approx(1000, rel=1e-3)


def test_a_thin_firm_layer_bears_no_piles():
    ground = profile(
        (8000, "clay", 3), (10000, "sand", 50), (20000, "clay", 5), (25000, "sand", 50)
    )
    assert bearing_layers.tip_levels(ground) == [21000, 22000, 23000]
