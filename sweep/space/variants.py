"""The variants that a sweep or a search chooses among."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sweep.model.building import Building
from sweep.model.edits import with_values, without_bars
from sweep.model.placement import place_members
from sweep.model.study import Study
from sweep.model.variables import Value, Variable, declared_variables
from sweep.space.derived_ranges import derived_variables


@dataclass(frozen=True)
class Space:
    """A variant is a `choice`: for each variable, the index of its value."""

    building: Building  #: the one to lower
    variables: tuple[Variable, ...]
    derived: bool  #: from spans and loads, as the study has no `[[vary]]`

    @property
    def size(self) -> int:
        return math.prod(len(variable.values) for variable in self.variables)

    def _chosen(self, choice: Sequence[int]) -> dict[Variable, Value]:
        return {v: v.values[index] for v, index in zip(self.variables, choice, strict=True)}

    def values(self, choice: Sequence[int]) -> dict[str, Value]:
        return {variable.label: value for variable, value in self._chosen(choice).items()}

    def choice_of(self, values: Mapping[str, Value]) -> list[int]:
        return [variable.values.index(values[variable.label]) for variable in self.variables]

    def study_at(self, choice: Sequence[int]) -> Study:
        return with_values(self.building, self._chosen(choice))


def space_of(study: Study) -> Space:
    """The study's `[[vary]]`, with given bars held; or else a derived space that releases them."""
    if study.vary:
        building = place_members(study)
        return Space(building, tuple(declared_variables(building)), derived=False)
    building = place_members(without_bars(study))
    return Space(building, tuple(derived_variables(building)), derived=True)
