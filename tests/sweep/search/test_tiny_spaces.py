"""Spaces that are tiny, or that vary what is no part of the design."""

import pytest

import sweep
from sweep.common.translation import language, say
from tests.runs import hut, no_dashboards, written
from tests.searches import quickly
from tests.support import rcsweep


def test_a_limit_that_is_a_variable_is_not_priced():
    """The variable would override the changed limit, and the change would seem to cost nothing."""
    depths = {"what": "girder.D", "values": [450, 500, 600, 700]}
    study = hut(vary=[{"what": "limits.ratio", "values": [0.8, 1]}, depths])
    record = quickly(study, trials=1, fronts=True).search
    assert record.trade_offs
    assert "limits.ratio" not in {row.what for row in (*record.trade_offs, *record.limit_prices)}


@pytest.mark.thorough
def test_more_evaluations_than_variants_are_called_repeats(tmp_path):
    file = written(hut(vary=[{"what": "column.size", "values": [600]}]), tmp_path / "a.toml")
    with no_dashboards():
        result = rcsweep("optimize", file, "--trials", 1, "--jobs", 1, "--out", tmp_path / "run")
    assert "evaluations, with repeats, in a space of 1;" in result.stdout


def test_a_run_that_chooses_its_own_load_says_so():
    loads = hut(vary=[{"what": "slab.finish", "values": [0, 1]}])
    (note,) = (note for note in sweep.explore(loads, jobs=1).notes if "[[scenario]]" in note)
    with language("ja"):
        assert "仮定（slab.finish）" in say(note)
    assert not any("[[scenario]]" in note for note in sweep.explore(hut(), jobs=1).notes)
