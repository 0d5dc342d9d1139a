import pytest

import sweep
from sweep.model.edits import with_settings
from sweep.model.reader import study_from
from sweep.space.variants import space_of
from tests.buildings import irregular, irregular_table
from tests.searches import quickly
from tests.support import STUDIES


def values_of(space):
    return {variable.label: variable.values for variable in space.variables}


def odd_building():
    """As an import gives it: sizes off the 50 mm module, a rectangle, a circle and given bars."""
    table = irregular_table(1)
    table["column"] = [
        {"name": "C1", "at": "Y0", "Dx": 630, "Dy": 715, "bars": "8-D19", "hoops": "2-D10@100"},
        {"name": "C2", "at": "Y1", "diameter": 720},
        {"name": "C3", "at": "Y2", "size": 385},
    ]
    table["girder"][0] |= {"b": 275, "D": 480, "top": "2-D22", "bottom": "2-D22"}
    table["slab"][0]["t"] = 135
    return study_from(table)


def test_the_office_declares_its_space(office):
    space = space_of(office)
    assert (space.size, space.derived) == (5 * 5 * 4 * 5 * 5 * 6 * 3 * 6 * 6 * 2, False)
    smallest = space.study_at([0] * len(space.variables))
    assert {column.size for column in smallest.column} == {500}
    assert not smallest.vary


def test_a_derived_space_covers_the_written_sizes_in_whole_steps():
    space = space_of(odd_building())
    values = values_of(space)
    assert space.derived
    for label, written in [("column.Dy C1 1F", 715), ("column.size C3 1F", 385)]:
        assert values[label][0] <= written <= values[label][-1]
        assert all(size % 50 == 0 for size in values[label])
    assert values["slab.t S1" if "slab.t S1" in values else "slab.t S1 2F"][:2] == (135, 140)
    assert values["beam.count 2F"] == (0, 1, 2)


def test_a_derived_space_releases_given_bars_and_holds_a_passing_design():
    study = odd_building()
    assert not sweep.check(study).passed
    assert not any(column.bars for column in space_of(study).building.study.column)
    assert quickly(study, trials=1).best.passed


def test_declared_variables_hold_given_bars():
    study = with_settings(odd_building(), vary=[{"what": "girder.D", "values": [600, 700]}])
    assert space_of(study).building.study.column[0].bars == "8-D19"


def test_a_derived_space_follows_the_size_step_and_reaches_below_a_depth_cap():
    limits = {"size_step": 100, "max_depth": [{"D": 350}]}
    depths = values_of(space_of(irregular(0, limits=limits)))["girder.D GX 2F"]
    assert depths[:3] == (300, 400, 500)


@pytest.mark.parametrize("name", ["apartments", "school"])
def test_the_largest_derived_sizes_are_a_valid_study(name):
    space = space_of(with_settings(sweep.load(STUDIES / f"{name}.toml"), vary=[]))
    largest = [len(variable.values) - 1 for variable in space.variables]
    written = sweep.check(space.building.study).quantities
    assert sweep.check(space.study_at(largest)).quantities.concrete_m3 > written.concrete_m3
