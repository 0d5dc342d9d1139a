"""No push is lost on ordinary buildings; and what is said if one is."""

import numpy as np
import pytest

from kernels.runner import Step
from kernels.ultimate import capacity, codes
from sweep.lowering.model import Model
from sweep.model.placing import place_members
from sweep.model.reading import study_from
from sweep.model.variables import declared_variables
from sweep.solution import Solution
from sweep.tables import Tables
from sweep.ultimate import caveats
from sweep.ultimate.tables import ultimate_of
from sweep.views.wording import language, translate
from tests.sweep.ultimate.surveyed import surveyed_table
from tests.sweep.ultimate.test_capacity import box

LAYOUTS, SIZES = 33, 8  # each height from 2 to 12 storeys three times; 264 buildings in all


@pytest.mark.parametrize("seed", range(LAYOUTS))
def test_no_push_is_lost(seed):
    table = surveyed_table(seed)
    building = place_members(study_from(table))
    variables = declared_variables(building)
    model = Model(building, table["analysis"]["method"], variables)
    counts = [len(variable.values) for variable in variables]
    drawn = np.random.default_rng(seed).choice(np.prod(counts), SIZES, replace=False)
    workspace = model.workspace()
    model.evaluate(np.transpose(np.unravel_index(drawn, counts)), workspace)
    for way in map(workspace.view, model.ultimate.shakings[0].ways):
        for push in (way.collapse, way.limit):
            assert np.all(push.points > 0)
            assert codes.DIVERGED not in push.ending


def test_a_lost_push_fails_and_names_its_direction_its_drift_and_a_remedy():
    model = Model(place_members(study_from(box())), "frame")
    solution, way = Solution(model), model.ultimate.shakings[0].ways[3]
    push = solution.view(way.collapse)
    push.ending, drift = codes.DIVERGED, max(trace.drift for trace in push.traces)
    model.program([Step(capacity.check_capacities, way)]).run(solution._arena, np.zeros((1, 0)))
    row = next(row for _, row in Tables(solution).checks() if row.check == "storey.pushover")
    assert (row.passed, row.case, row.capacity) == (False, "ultimate -Y", drift)
    note = next(caveats.notes(model, ultimate_of(solution)))
    assert f"towards -Y found no equilibrium beyond a drift of 1/{1 / drift:.0f}" in note
    assert "change a column or a girder" in note
    with language("ja"):
        assert "収束せず" in translate(note)
