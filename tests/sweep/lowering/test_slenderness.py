"""Height over width of each part of a stepped building, by hand."""

import tomllib

import pytest

from sweep.lowering.slenderness import slenderest_parts
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from tests.support import ROOT

HEIGHT = 6 * 3500


def tower_on_podium():
    return tomllib.loads((ROOT / "tests/cases/tower-on-podium.toml").read_text(encoding="utf-8"))


def parts_of(table, height=HEIGHT):
    return slenderest_parts(place_members(study_from(table)), height)


def test_a_tower_is_measured_from_its_podium():
    along, across = parts_of(tower_on_podium())
    assert (along.level, along.aspect(0)) == (0, pytest.approx(21 / 16))
    assert (across.level, across.aspect(1)) == (1, pytest.approx(17.5 / 4))


def test_the_lowest_storey_is_measured_from_the_ground():
    assert parts_of(tower_on_podium(), HEIGHT + 600)[0].aspect(0) == pytest.approx(21.6 / 16)


def test_two_towers_are_measured_apart_each_to_its_own_roof():
    table = tower_on_podium()
    for index in range(2, 7):
        table["level"][index]["plan"] = ["X0:X2/Y0:Y2"] + ["X0:X4/Y3:Y4"] * (index < 6)
    along, across = parts_of(table)
    assert along.aspect(0) == pytest.approx(17.5 / 8)
    assert across.aspect(1) == pytest.approx(14 / 4)
