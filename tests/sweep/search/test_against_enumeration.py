import pytest

from kernels.constants import FIGURES
from sweep.runs.results import OBJECTIVES
from tests.searches import model_of, passing, quickly, searchable

#: Taken in turn, so that each kind of limit meets several shapes of building.
LIMITS = (
    {},
    {"ratio": 0.9},
    {"equal_depth": "level"},
    {"max_sections": 5},
    {"max_depth": [{"D": 700, "along": "x"}]},
)


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.sampled(3)
def test_the_search_alone_and_the_proof_both_find_the_optimum(seed):
    limits = LIMITS[seed % len(LIMITS)]
    if seed % 2 and "equal_depth" in limits:  # a setback needs a deeper end girder
        limits = {"drift": "1/600"}
    study = searchable(seed, limits=limits)
    method = "both" if seed % 7 == 0 else "hand"
    objective = ("cost", "cost", "co2", "cost", "rebar", "concrete")[seed % 6]
    figure = OBJECTIVES[objective]
    least = passing(model_of(study, method))[1][:, FIGURES.index(figure)].min()

    found = quickly(study, method=method, objective=objective, trials=8, seed=seed)
    assert getattr(found.best.quantities, figure) == pytest.approx(least, rel=1e-9)
    assert not found.proved_optimal
    assert found.search.lower_bound < least

    proved = quickly(study, method=method, objective=objective, trials=1, proof=True)
    assert getattr(proved.best.quantities, figure) == pytest.approx(least, rel=1e-9)
    assert proved.proved_optimal
    assert proved.search.lower_bound == pytest.approx(least, rel=1e-9)
