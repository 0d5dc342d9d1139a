"""The clauses on soil, against the notice's table and hand calculations."""

import math

import numpy as np
import pytest
from pytest import approx

from kernels.checks.subsoil import flexibility, soil_bearing
from kernels.constants import LONG, SHORT
from kernels.rules import footings, soil
from sweep.lowering.foundations import subsoil_of
from sweep.model.reader import study_from
from tests.validation.cases import plain

SAND = {"depth": 30000, "kind": "sand", "N": 8.45}  # φ = 28°
CLAY = {"depth": 30000, "kind": "clay", "N": 4, "qu": 60}


def ground(*layers, water=100000, theta=0.0):
    subsoil = subsoil_of(study_from(plain(soil=list(layers), site={"water_depth": water})))
    subsoil.inclination = theta
    return subsoil


def qa(subsoil, B, L, depth, term=LONG, floor=0.0):
    return 1e3 * np.ravel(soil_bearing(subsoil, B, L, depth, floor, term))[0]


@pytest.mark.parametrize("phi", [10, 20, 28, 36, 40])
def test_the_bearing_factors_are_those_of_prandtl_and_meyerhof(phi):
    angle = math.radians(phi)
    Nq = math.exp(math.pi * math.tan(angle)) * math.tan(math.pi / 4 + angle / 2) ** 2
    expected = (Nq - 1) / math.tan(angle), (Nq - 1) * math.tan(1.4 * angle), Nq
    assert soil.bearing_factors(phi) == approx(expected, abs=0.06)


def test_sand_bears_by_its_width_and_its_depth():
    assert qa(ground(SAND), 2000, 4000, 1500) == approx((0.4 * 18 * 2 * 11.2 + 27 * 14.7) / 3)


def test_water_lightens_the_soil():
    expected = (0.3 * 8.2 * 2 * 11.2 + (18 + 0.5 * 8.2) * 14.7) / 3
    assert qa(ground(SAND, water=1000), 2000, 2000, 1500) == approx(expected)


def test_an_inclined_load_bears_less():
    expected = 2 / 3 * (0.25 * 0.3 * 18 * 2 * 11.2 + (76 / 90) ** 2 * 27 * 14.7)
    assert qa(ground(SAND, theta=14), 2000, 2000, 1500, SHORT) == approx(expected)


def test_clay_bears_by_its_cohesion_and_a_basement_has_less_cover():
    assert qa(ground(CLAY), 2000, 2000, 1500) == approx((1.2 * 30 * 5.1 + 24) / 3)
    assert qa(ground(CLAY), 2000, 2000, 5000, floor=4000) == approx((1.2 * 30 * 5.1 + 16) / 3)


def test_a_weaker_layer_takes_the_spread_load():
    layers = ground(SAND | {"depth": 2500}, CLAY)
    assert qa(layers, 2000, 2000, 1500) == approx(9 / 4 * (1.2 * 30 * 5.1 + 27) / 3)


def test_a_square_settles_about_as_on_an_elastic_half_space():
    """q·B/E by the spread of 1 in 2; a flexible square's centre gives 1.12(1 - 0.3²) of that."""
    found = np.ravel(flexibility(ground(SAND), 2000, 2000, 1500))[0]
    assert found == approx(1.12 * 0.91 * 2000 / (1.4 * 8.45), rel=0.025)


def test_the_spread_under_a_rectangle_errs_on_the_safe_side():
    exact = 2 * 6 / 4 * math.log(6 / 2 * 5 / 9)
    assert exact < soil.influence_depth(2, 6, 0, 3) < 1.05 * exact


def test_the_pressure_on_a_basement_wall_and_its_forces():
    assert soil.wall_pressure(0.0666, 0.0294) == approx(0.005 + 0.0333 + 0.0294)
    assert soil.wall_moment(10, 40, 3) == approx(11.25 + 18)
    assert soil.wall_shear(10, 40, 3) == approx(18.75 + 36)


def test_friction_and_the_band_of_a_rectangle():
    assert soil.base_friction(25) == approx(0.4663, abs=1e-4)
    assert soil.base_friction(40) == 0.6
    assert footings.band_factor(2) == approx(4 / 3)
