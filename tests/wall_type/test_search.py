"""A wall-type building is started, sized and shown."""

import tomllib

import pytest

import sweep
from sweep.starter.first_study import first_study
from tests.practice.linter import lint
from tests.practice.optima import checked, table_of, written
from tests.validation import cases
from tests.wall_type.buildings import box


@pytest.mark.parametrize("storeys", [1, 3, 5])
def test_a_first_study_passes(storeys):
    text = first_study("flats", None, {"kind": "wall-type", "storeys": storeys})
    assert cases.checked(tomllib.loads(text)).passed


def test_the_optimum_passes_keeps_office_practice_and_lies_above_its_bound(own_folder, tmp_path):
    study = sweep.load(written(box(2, {"t": 250}, {"b": 250}, practice={}), tmp_path / "box.toml"))
    run = sweep.optimize(study, out=tmp_path / "run", trials=1, fronts=False, jobs=1)
    best = tmp_path / "run" / "best.toml"
    result = checked(best)
    assert result["passed"]
    assert lint(result, table_of(best)) == []
    assert {row["sizes"]["t"] for row in result["sections"] if row["family"] == "wall"} == {180}
    assert run.search.lower_bound < result["quantities"]["cost_jpy"]


def test_a_proof_finds_what_a_sweep_of_every_variant_finds(own_folder, tmp_path):
    vary = [
        {"what": "wall.t", "values": [150, 180, 200]},
        {"what": "girder.b", "names": "WG", "values": [180, 200, 250]},
        {"what": "girder.D", "names": "WG", "values": [450, 600, 750]},
        {"what": "girder.D", "names": "FG", "values": [600, 900, 1200]},
    ]
    study = sweep.load(written(box(2, vary=vary), tmp_path / "box.toml"))
    proved = sweep.optimize(study, out=tmp_path / "proved", trials=1, fronts=False, jobs=1)
    every = sweep.explore(study, out=tmp_path / "every", jobs=1)
    assert proved.best.values == every.best.values
