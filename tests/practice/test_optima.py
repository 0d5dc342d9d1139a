"""A brief search of each generated building gives a passing design with no breach."""

import pytest

from tests.odd_buildings import odd_table
from tests.practice.buildings import SEEDS, building
from tests.practice.linter import lint
from tests.practice.optima import optimum, written

#: To keep the suite quick, these are left to `python -m tests.practice.optima`.
LEFT_OUT = (12, 16, 18)
TABLES = {seed: building(seed) for seed in SEEDS if seed not in LEFT_OUT}
TABLES |= {"transfer": odd_table("transfer", practice={})}


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.sampled(4)
def test_the_optimum_passes_and_has_no_breach(name, own_folder, tmp_path):
    path = written(TABLES[name], tmp_path / "building.toml")
    found = optimum(path, tmp_path / "run", trials=1, fronts=False, proof=False, jobs=1)
    assert found, "No design passes."
    result, study = found
    assert result["passed"]
    assert study["practice"] == {}
    assert [*map(str, lint(result, study))] == []
