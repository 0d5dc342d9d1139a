import numpy as np
import pytest

import sweep
from kernels.constants import COST, FIGURES, REBAR
from kernels.search.tables import ONE
from sweep.search.local_search import Walker
from sweep.search.starts import Starts
from tests.searches import landscape_of
from tests.support import STUDIES


@pytest.fixture(scope="module")
def landscape():
    return landscape_of(sweep.load(STUDIES / "midrise.toml"))


def walker_of(landscape, figure=COST):
    return Walker(
        landscape, 1.0 * (np.arange(len(FIGURES)) == figure), np.random.default_rng(0), 1e6
    )


def test_the_need_of_a_girder_end_rounds_up_to_its_bars(landscape):
    (point,) = walker_of(landscape).visit(Starts(landscape).written()[None])
    solved = landscape.model.solved(landscape.choices(point.design).tolist())
    needs = np.ceil(point.readings[-len(point.masses) :] / ONE)
    sections = [solved.view(own, 0) for own in landscape.model.frame.beam_sections]
    counts = np.array([[list(face) for face in own.bars.count] for own in sections])
    rounded = needs[: counts.size].reshape(counts.shape)
    girders = [len(own.girders) > 0 for own in sections]
    assert (rounded <= counts).all()
    assert (rounded == counts)[girders, :, :2].mean() > 0.9  # the rest hold stirrups' legs


@pytest.mark.parametrize("figure", [COST, REBAR])
def test_rounding_last_predicts_several_steps_better_than_their_sum(landscape, figure):
    walker = walker_of(landscape, figure)
    centre = walker.descend(Starts(landscape).written(), landscape.every, rounds=6)
    near = walker._probe(centre, landscape.every).near
    options, effects, variables = near.options, near.effects, landscape.units.variables

    def steel(readings):
        return np.ceil(readings[-len(centre.masses) :] / ONE) @ effects.step_prices

    def predicted(taken):
        added = steel(centre.readings + effects.readings[taken].sum(axis=0)) - steel(
            centre.readings
        )
        return effects.objective[taken].sum() + added * effects.price_unit

    def actual(taken):
        design = centre.design.copy()
        design[variables[options.unit[taken]]] = options.ranks[taken]
        return walker.visit(design[None])[0].figures[figure] - centre.figures[figure]

    rounded, summed = [], []
    for _ in range(40):
        units = walker.rng.choice(len(variables) - 2, 8, replace=False)
        taken = walker.rng.integers(options.starts[units], options.starts[units + 1])
        assert predicted(taken[:1]) == pytest.approx(actual(taken[:1]), abs=1e-6)
        rounded.append(abs(predicted(taken) - actual(taken)))
        summed.append(abs(sum(predicted([one]) for one in taken) - actual(taken)))
    assert np.mean(rounded) < 0.8 * np.mean(summed)
