"""No push is lost on ordinary buildings; and what is said if one is."""

import numpy as np
import pytest

from kernels.pushover import capacity
from kernels.rules import ultimate_codes
from kernels.runtime.runner import Step
from sweep.checks.pushover import caveats
from sweep.checks.pushover.tables import ultimate_of
from sweep.checks.solution import Solution
from sweep.checks.tables import Tables
from sweep.common.translation import language, say
from sweep.lowering.model import Model
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.variables import declared_variables
from tests.sweep.checks.pushover.surveyed import surveyed_table
from tests.sweep.checks.pushover.test_capacity import box

LAYOUTS, SIZES = 33, 8  # each height from 2 to 12 storeys three times; 264 buildings in all


@pytest.mark.parametrize("seed", range(LAYOUTS))
@pytest.mark.sampled(6)
def test_no_push_is_lost(seed):
    table = surveyed_table(seed)
    building = place_members(study_from(table))
    variables = declared_variables(building)
    model = Model(building, table["analysis"]["method"], variables)
    counts = [len(variable.values) for variable in variables]
    drawn = np.random.default_rng(seed).choice(np.prod(counts), SIZES, replace=False)
    workspace = model.workspace()
    model.evaluate(np.transpose(np.unravel_index(drawn, counts)), workspace)
    for pushover in map(workspace.view, model.ultimate.cases[0].pushovers):
        for push in (pushover.collapse, pushover.limit):
            assert np.all(push.points > 0)
            assert ultimate_codes.DIVERGED not in push.ending


def test_a_lost_push_fails_and_names_its_direction_its_drift_and_a_remedy():
    model = Model(place_members(study_from(box())), "frame")
    solution, pushover = Solution(model), model.ultimate.cases[0].pushovers[3]
    push = solution.view(pushover.collapse)
    push.ending, drift = ultimate_codes.DIVERGED, max(history.drift for history in push.histories)
    model.program([Step(capacity.check_capacities, pushover)]).run(
        solution._arena, np.zeros((1, 0))
    )
    row = next(row for _, row in Tables(solution).checks() if row.check == "storey.pushover")
    assert (row.passed, row.case, row.capacity) == (False, "ultimate -Y", drift)
    note = next(caveats.notes(model, ultimate_of(solution)))
    assert f"towards -Y found no equilibrium beyond a drift of 1/{1 / drift:.0f}" in note
    assert "change a column or a girder" in note
    with language("ja"):
        assert "収束せず" in say(note)
