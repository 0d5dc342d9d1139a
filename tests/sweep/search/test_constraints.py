import numpy as np
import pytest

import sweep
from kernels.constants import COST, FIGURES, REBAR
from kernels.search.tables import ONE
from sweep.search.local_search import LocalSearch
from sweep.search.starts import Starts
from tests.searches import encoded_space_of
from tests.support import STUDIES


@pytest.fixture(scope="module")
def encoded():
    return encoded_space_of(sweep.load(STUDIES / "midrise.toml"))


def search_of(encoded, figure=COST):
    return LocalSearch(
        encoded, 1.0 * (np.arange(len(FIGURES)) == figure), np.random.default_rng(0), 1e6
    )


def test_the_need_of_a_girder_end_rounds_up_to_its_bars(encoded):
    (point,) = search_of(encoded).evaluate(Starts(encoded).written()[None])
    solved = encoded.model.solved(encoded.choices(point.design).tolist())
    needs = np.ceil(point.responses[-len(point.masses) :] / ONE)
    sections = [solved.view(section, 0) for section in encoded.model.frame.beam_sections]
    counts = np.array([[list(face) for face in section.bars.count] for section in sections])
    rounded = needs[: counts.size].reshape(counts.shape)
    girders = [len(section.girders) > 0 for section in sections]
    assert (rounded <= counts).all()
    assert (rounded == counts)[girders, :, :2].mean() > 0.9  # the rest hold stirrups' legs


@pytest.mark.parametrize("figure", [COST, REBAR])
def test_rounding_last_predicts_several_steps_better_than_their_sum(encoded, figure):
    search = search_of(encoded, figure)
    centre = search.descend(Starts(encoded).written(), encoded.all_units, rounds=6)
    surrogate = search._neighbourhood(centre, encoded.all_units).surrogate
    options, effects, variables = surrogate.options, surrogate.effects, encoded.units.variables

    def steel(responses):
        return np.ceil(responses[-len(centre.masses) :] / ONE) @ effects.step_costs

    def predicted(taken):
        added = steel(centre.responses + effects.responses[taken].sum(axis=0)) - steel(
            centre.responses
        )
        return effects.objective[taken].sum() + added * effects.cost_unit

    def actual(taken):
        design = centre.design.copy()
        design[variables[options.unit[taken]]] = options.ranks[taken]
        return search.evaluate(design[None])[0].figures[figure] - centre.figures[figure]

    rounded, summed = [], []
    for _ in range(40):
        units = search.rng.choice(len(variables) - 2, 8, replace=False)
        taken = search.rng.integers(options.starts[units], options.starts[units + 1])
        assert predicted(taken[:1]) == pytest.approx(actual(taken[:1]), abs=1e-6)
        rounded.append(abs(predicted(taken) - actual(taken)))
        summed.append(abs(sum(predicted([one]) for one in taken) - actual(taken)))
    assert np.mean(rounded) < 0.8 * np.mean(summed)
