"""One evaluated design: a window on the kernels' records, and its bars in drawing notation."""

from collections.abc import Sequence
from typing import Any, TypeVar

from kernels.constants import FIGURES, ROUNDING, SEISMIC
from kernels.records.forces import Analysis
from sweep.checks.results import CheckRow
from sweep.lowering.families import FAMILIES
from sweep.lowering.ledger import CheckLabel
from sweep.lowering.model import Model
from sweep.lowering.situations import METHODS
from sweep.model.building import Group
from sweep.model.check_kinds import CHECKS, UNIT_SCALES
from sweep.model.edits import with_bars
from sweep.model.study import Study
from sweep.model.syntax import Keys

T = TypeVar("T")


class Solution:
    """One variant of a model, evaluated. `view` shows any of its records as plain floats."""

    def __init__(self, model: Model, choice: Sequence[int] = ()) -> None:
        self.model = model
        self._arena = model.solved(choice)
        self.frame = self.view(model.frame)
        self.figures = dict(zip(FIGURES, self.frame.figures, strict=True))

    def view(self, record: T) -> T:
        return self._arena.view(record, lane=0)

    def analyses(self, method: str | None = None) -> tuple[Analysis, Analysis]:
        """The long-term and the seismic analysis of the study as written; by default the
        stiffness method's, if it was run.
        """
        every = self.model.situations[-1].analyses
        code = METHODS.index(method) if method else every[-1].method
        by_method = [analysis for analysis in every if analysis.method == code]
        long = next(analysis for analysis in by_method if analysis.loading.long_term)
        return self.view(long), self.view(by_method[-1])

    def seismic_analyses(self) -> list[Analysis]:
        """Of every method and scenario."""
        every = (analysis for situation in self.model.situations for analysis in situation.analyses)
        return [self.view(analysis) for analysis in every if analysis.loading.lateral == SEISMIC]

    def check_row(self, label: CheckLabel) -> CheckRow:
        check = self.view(label.record)
        kind = CHECKS[label.check]
        limit = 1.0 if kind.rule else self.frame.settings.ratio
        scale = UNIT_SCALES.get(kind.unit, 1)
        return CheckRow(
            label.check,
            "" if label.level is None else self.model.study.level[label.level].name,
            label.name,
            *self.model.ledger.read_origin(check.origin),
            check.demand * scale,
            check.capacity * scale,
            kind.unit,
            check.ratio,
            check.ratio <= limit + ROUNDING,
        )

    def section(self, group: Group) -> Any:
        return self.view(self.model.groups.sections[group])

    def bars(self, group: Group) -> Keys:
        """As the study file writes them; what was given stands as it was written."""
        entry = self.model.building.groups[group].entry
        keys: Keys = FAMILIES[group.family].sections.bars(self.section(group))
        given = {key: getattr(entry, key) for key in keys if getattr(entry, key) is not None}
        given.pop("pedestal", None)  # its record already says the same
        return keys | {key: list(v) if isinstance(v, tuple) else v for key, v in given.items()}

    def sizes(self, group: Group) -> dict[str, float]:
        return FAMILIES[group.family].sections.sizes(self.section(group))

    def with_bars(self) -> Study:
        groups = self.model.building.groups
        keys = {
            g: self.bars(g) | (self.sizes(g) if g.family in ("footing", "pile") else {})
            for g in groups
        }
        return with_bars(self.model.building, keys)
