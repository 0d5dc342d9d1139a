"""On designs that break many rules, the linter and the advice of `check` agree."""

import pytest

import sweep
from sweep.model.writer import as_table
from tests.odd_buildings import SHAPES
from tests.practice.buildings import building, careless, careless_shape
from tests.practice.linter import lint, main
from tests.practice.optima import checked, written

#: These concern two members or a whole storey, so the two may name different ones.
SHARED = {
    "joint_bars",
    "line_bar",
    "line_width",
    "piloti_stiffness",
    "foundation_level",
    "one_section",
    "capacity",
    "no_storey_mechanism",
}
#: The linter does not know which bars lie inside where girders cross, so it misses small breaches.
BOUNDED = {"foundation_strength", "max_pt"}
LEFT_OUT = ("skew", "twin towers")  #: to keep the suite quick


def with_bare_code_bars(seed, folder, table=None):
    """The bare code's JSON, and the study with its bars written out and the rules turned on."""
    bare = sweep.check(sweep.load(written(table or careless(seed), folder / "bare.toml")))
    study = as_table(bare.with_bars()) | {"practice": {"grades": False, "clear_height": 2600}}
    study["materials"] |= {"main_bar": "SD345"}
    return bare.to_dict(), study


def findings(result, study):
    """Each rule with its mark and level: by the linter, and by the advice."""
    failures = [row for row in result["checks"] if not row["passed"]]
    failing = {(row["name"], row["level"]) for row in failures}
    unanchored = {
        (row["name"], row["level"]) for row in failures if row["check"] == "girder.anchorage"
    }

    def comparable(rows):
        # A member that fails the code needs no advice on its margin, nor on the same hook.
        return {
            (rule,) if rule in SHARED else (rule, *group)
            for rule, group in rows
            if not (rule == "ratio" and group in failing)
            and not (rule == "joint_bars" and group in unanchored)
        }

    linted = [(each.rule, tuple(each.subject.split()[-3::2])) for each in lint(result, study)]
    advised = [
        (row["check"].removeprefix("practice."), (row["name"], row["level"]))
        for row in result["advice"]
    ]
    return comparable(linted), comparable(advised)


@pytest.mark.parametrize("seed", [1, 4, 6, 9, 10, 11, 12, 14])
def test_they_find_the_same_breaches_and_the_verdict_stands(seed, tmp_path):
    bare, study = with_bare_code_bars(seed, tmp_path)
    result = checked(written(study, tmp_path / "study.toml"))
    linted, advised = findings(result, study)
    assert len(linted) >= 10
    assert linted == advised
    assert (result["passed"], result["max_ratio"]) == (bare["passed"], bare["max_ratio"])


@pytest.mark.parametrize(("seed", "shape"), [k for k in enumerate(SHAPES) if k[1] not in LEFT_OUT])
@pytest.mark.thorough
def test_they_find_the_same_breaches_in_a_building_of_odd_shape(seed, shape, tmp_path):
    _, study = with_bare_code_bars(seed, tmp_path, careless_shape(shape, seed))
    linted, advised = findings(checked(written(study, tmp_path / "study.toml")), study)
    assert len(linted) >= 10
    assert linted <= advised
    assert {rule for rule, *_ in advised - linted} <= BOUNDED


def test_both_find_a_mark_that_meets_itself_with_unequal_ends(tmp_path):
    _, study = with_bare_code_bars(1, tmp_path)
    for girder in study["girder"]:
        if girder["name"] == "G3":
            girder |= {"bar": "D22", "top": ["4-D22", "3-D22", "3-D22"], "bottom": "3-D22"}
    linted, advised = findings(checked(written(study, tmp_path / "study.toml")), study)
    assert ("equal_ends", "G3", "RF") in linted & advised


def test_both_find_a_bar_that_neither_runs_through_nor_fits_as_a_hook(tmp_path):
    _, study = with_bare_code_bars(6, tmp_path)
    for girder in study["girder"]:
        if top := {"G1": "3-D29", "G2": "4-D29"}.get(girder["name"]):
            girder |= {"b": 450, "bar": "D29", "top": top, "bottom": "3-D29"}
    result = checked(written(study, tmp_path / "study.toml"))
    # D29 of SD345 in Fc27 needs 0.7 × 345 × 29/15.75 = 445, and the column has 450 − 72 = 378.
    [linted] = [each for each in lint(result, study) if each.rule == "joint_bars"]
    [advised] = [row for row in result["advice"] if row["check"] == "practice.joint_bars"]
    assert "needs 445 of 378" in linted.words
    assert (advised["level"], round(advised["demand"]), advised["capacity"]) == ("2F", 445, 378)


def test_they_agree_on_the_limits_of_a_stricter_office(tmp_path):
    stricter = {"opening_head": 1600, "slab_t": 160, "leg_spacing": 300, "foundation_aspect": 3}
    _, study = with_bare_code_bars(10, tmp_path)
    study["practice"] |= stricter
    linted, advised = findings(checked(written(study, tmp_path / "study.toml")), study)
    assert linted == advised
    assert stricter.keys() <= {rule for rule, *_ in linted}


def test_both_find_a_soft_storey_under_walls_that_stop(tmp_path):
    study = building(10)
    study["wall"][0]["levels"] = "2F:3F"
    linted, advised = findings(checked(written(study, tmp_path / "study.toml")), study)
    assert ("piloti_stiffness",) in linted & advised


def test_the_command_prints_the_breaches_and_fails(tmp_path, capsys):
    study = careless(1) | {"practice": {"column_size": 2000}}
    assert main([str(written(study, tmp_path / "study.toml"))]) == 1
    assert "column_size: column C1 on 1F has a side of" in capsys.readouterr().out
