"""The constraints and the needs of steel that the local search reads from each evaluated design."""

from typing import Any

import numpy as np

from kernels.constants import CO2, COST, REBAR
from kernels.runtime.lanes import WIDTH
from kernels.runtime.lanes.arena import Arena, offset_of
from kernels.runtime.lanes.layout import layout_of
from kernels.runtime.runner import Choices, Figures, Step
from kernels.search.needs import measure_needs
from kernels.search.responses import read_responses
from kernels.search.tables import ONE, Effects, Indices, Numbers, ResponseLayout, Responses
from sweep.lowering.model import Model
from sweep.model.check_kinds import CHECKS
from sweep.search.size_rules import required_stack_sizes

#: Checks that follow the sizes steadily, as no bars are designed up to them.
SMOOTH = (
    "storey.",
    "route.",
    "joint.",
    "wall_type.",
    "bearing_wall.thickness",
    "column.axial_ratio",
    "column.slenderness",
    "practice.piloti_stiffness",
    "practice.wall_frame",
)
MAX_STEP_COST = 1000  #: the dearest step of a need, in the whole units that the annealing adds up


def _offsets(records: Any, field: str) -> Indices:
    """Where a field of each record lies in an arena."""
    offsets = [
        offset_of(record) + layout_of(type(record).__name__).fields[field][1] for record in records
    ]
    return np.array(offsets, np.int64)


class Constraints:
    """Each smooth check is a constraint by itself. The other checks of a group add up to one."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._measure_needs = model.program([Step(measure_needs, model.needs)])
        needs = [need for group in model.needs.beams for face in group.bars for need in face]
        needs += [need for group in model.needs.columns for need in (group.bars, *group.hoops)]
        self._masses_at = _offsets(needs, "mass") + np.arange(WIDTH)[:, None]
        margins = model.review.margins if model.review else []
        margins = [margin for margin in margins if margin.check in model.frame.rules]
        margins.sort(key=lambda margin: -margin.limit)  # so that the tightest is kept
        max_ratios = {check: margin.limit for margin in margins for check in margin.covered}
        # The search keeps the rules between sizes exactly, and a margin is its checks' limit.
        known = {bound.check for bound in model.frame.bounds}
        known |= {stack.check for stack in required_stack_sizes(model)}
        known |= {margin.check for margin in margins}
        labels = [
            label
            for label in model.labels
            if not (label.check.startswith("buildability.") or label.record in known)
        ]
        smooth = [label.check.startswith(SMOOTH) for label in labels]
        keys = [index if smooth[index] else label.group for index, label in enumerate(labels)]
        constraint_of = {key: index for index, key in enumerate(dict.fromkeys(keys))}
        self._layout = ResponseLayout(
            ratio_at=_offsets([label.record for label in labels], "ratio"),
            constraint=np.array([constraint_of[key] for key in keys]),
            is_rule=np.array([CHECKS[label.check].rule for label in labels]),
            max_ratio=np.array([max_ratios.get(label.record, 1.0) for label in labels]),
            is_smooth=np.array(smooth),
            limit_at=int(_offsets([model.frame.settings], "ratio")[0]),
            constraint_count=len(constraint_of),
            needs_at=_offsets(needs, "steps"),
        )

    def evaluate(self, choices: Choices, workspace: Arena) -> tuple[Figures, Responses, Numbers]:
        """Of one block at most: each design's figures, responses, and mass of each need."""
        layout = self._layout
        figures = self._model.evaluate(choices, workspace)
        self._measure_needs.run(workspace, choices)
        size = layout.constraint_count + len(layout.needs_at)
        responses = np.empty((len(choices), size), np.int32)
        read_responses(layout, workspace.numbers, responses)
        return figures, responses, workspace.numbers[self._masses_at[: len(choices)]]

    def effects(
        self, changes: Numbers, responses: Responses, masses: Numbers, weights: Numbers
    ) -> Effects:
        """The surrogate's coefficients, from each option's change of objective and its responses.

        The first option is the centre itself. The cost of whole bars is taken out of the changes,
        as the annealing adds up the needs and rounds them afresh.
        """
        prices = self._model.study.prices
        masses = np.nan_to_num(masses, posinf=0).clip(0)
        cost_per_kg = 1e-3 * weights[[REBAR, COST, CO2]] @ [1.0, prices.rebar, prices.rebar_co2]
        mass_unit = masses.max(initial=1.0) / MAX_STEP_COST
        cost_unit = cost_per_kg * mass_unit
        step_costs = np.rint(masses / mass_unit).astype(np.int32)
        whole_steps = -(-responses[:, -len(masses) :] // ONE)  # rounded up
        steel = whole_steps @ step_costs * cost_unit
        objective = changes - (steel - steel[0])
        return Effects(objective, responses - responses[0], step_costs, cost_unit)
