"""The examples in `studies/` do what their comments say."""

import pytest

import sweep
from sweep.space.variants import space_of
from tests.support import PUBLISHED, SHIPPED

ROUTES = {
    "office": "2-2",
    "apartments": "1",
    "school": "2-1",
    "l-office": "2-2",
    "city": "X 2-2, Y 1",
    "robust": "2-2",
    "routes": "2-1",
    "midrise": "2-2",
    "midrise-route-3": "3",
    "wall-type": "1",
    "primary-school": "X 2-2, Y 1",
    "gallery-flats": "X 3, Y 1",
}
NO_BUILDINGS = ("sections", "timber-sections", "house-rules")


def test_every_file_is_accounted_for():
    assert {file.stem for file in SHIPPED.glob("*.toml")} == {*ROUTES, *PUBLISHED, *NO_BUILDINGS}


@pytest.mark.parametrize("name", ROUTES)
def test_a_study_passes_on_its_route_and_keeps_office_practice(name):
    study = sweep.load(SHIPPED / f"{name}.toml")
    result = sweep.check(study, method="both")
    assert study.practice
    assert (result.passed, result.route, list(result.advice)) == (True, ROUTES[name], [])


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_published_case_keeps_to_the_bare_code(name):
    assert sweep.load(SHIPPED / f"{name}.toml").practice is None


def test_the_optimum_of_the_readmes_first_command_lies_inside_its_ranges(own_folder):
    study = sweep.load(SHIPPED / "office.toml")
    run = sweep.optimize(study, trials=1, proof=False, fronts=False, jobs=1)
    for variable in space_of(study).variables:
        assert run.best.values[variable.label] in variable.values[1:-1], variable.label
