"""What the local search reads of each design, and the effects of options that follow from it."""

from collections import defaultdict
from typing import Any

import numpy as np

from kernels.constants import CO2, COST, REBAR
from kernels.runtime.lanes import WIDTH
from kernels.runtime.lanes.arena import Arena, offset_of
from kernels.runtime.lanes.layout import layout_of
from kernels.runtime.runner import Choices, Figures, Step
from kernels.search.moves import take_readings
from kernels.search.needs import measure_needs
from kernels.search.tables import ONE, Effects, Indices, Numbers, Readings, Slots
from sweep.lowering.model import Model
from sweep.model.check_kinds import CHECKS

#: Checks that follow the sizes steadily, as no bars are designed up to them.
SMOOTH = ("storey.", "route.", "joint.", "column.axial_ratio", "column.slenderness")
FINEST_PRICE = 1000  #: the dearest step of a need, in the whole units that the annealing adds up


def _places(records: Any, field: str) -> Indices:
    """Where a field of each record lies in an arena."""
    starts = [offset_of(own) + layout_of(type(own).__name__).fields[field][1] for own in records]
    return np.array(starts, np.int64)


class Gauges:
    def __init__(self, model: Model) -> None:
        self._model, found = model, model.needs
        self._measuring = model.program([Step(measure_needs, found)])
        needs = [need for group in found.beams for face in group.bars for need in face]
        needs += [need for group in found.columns for need in (group.bars, *group.hoops)]
        self._masses_at = _places(needs, "mass") + np.arange(WIDTH)[:, None]
        # The buildability rules have no slots: the search keeps them exactly.
        labels = [label for label in model.labels if not label.check.startswith("buildability.")]
        smooth = [label.check.startswith(SMOOTH) for label in labels]
        slots: dict[Any, int] = defaultdict(lambda: len(slots))
        self._slots = Slots(
            _places([label.record for label in labels], "ratio"),
            np.array([slots[k if smooth[k] else own.group] for k, own in enumerate(labels)]),
            np.array([CHECKS[label.check].rule for label in labels]),
            np.array(smooth),
            int(_places([model.frame.settings], "ratio")[0]),
            len(slots),
            _places(needs, "steps"),
        )

    def evaluate(self, choices: Choices, workspace: Arena) -> tuple[Figures, Readings, Numbers]:
        """One block at most. Each design's figures, its readings, and the mass of each need."""
        figures, slots = self._model.evaluate(choices, workspace), self._slots
        self._measuring.run(workspace, choices)
        readings = np.empty((len(choices), slots.slots + len(slots.needs_at)), np.int32)
        take_readings(slots, workspace.numbers, readings)
        return figures, readings, workspace.numbers[self._masses_at[: len(choices)]]

    def effects(
        self, changes: Numbers, readings: Readings, masses: Numbers, weights: Numbers
    ) -> Effects:
        """From what each option adds to `weights` · figures, and its readings; the first option
        is the centre's own. What whole bars add is taken out, for the annealing to round afresh.
        """
        prices, masses = self._model.building.study.prices, np.nan_to_num(masses, posinf=0).clip(0)
        kg = 1e-3 * weights[[REBAR, COST, CO2]] @ [1.0, prices.rebar, prices.rebar_co2]
        unit = masses.max(initial=1.0) / FINEST_PRICE
        whole = np.rint(masses / unit).astype(np.int32)
        steel = -(-readings[:, -len(masses) :] // ONE) @ whole * (kg * unit)
        return Effects(changes - (steel - steel[0]), readings - readings[0], whole, kg * unit)
