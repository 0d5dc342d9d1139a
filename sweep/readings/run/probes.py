"""The answer with one variable changed at a time: what each size costs, and where it fails."""

from dataclasses import dataclass

import numpy as np

from kernels.runtime.runner import Choices
from sweep.readings.run.selection import Selection
from sweep.search.final_descent import REACH


@dataclass(frozen=True)
class Probes:
    choices: Choices
    first_number: int
    designs: list[list[int]]  #: by variable, in the order of its values


def probes_of(selection: Selection, best: int, first: int, number: int) -> Probes:
    """The answer is design `best`. The new designs are counted from `first` on the page, and
    numbered from `number`. Fewer values are tried where they would outnumber the sample.
    """
    answer = selection.answer
    counts = selection.counts
    reach = min(max(selection.sample // max(2 * len(counts), 1), 1), REACH)
    choices: list[list[int]] = []
    designs = []
    for variable, (chosen, count) in enumerate(zip(answer, counts, strict=True)):
        line = []
        for value in range(max(chosen - reach, 0), min(chosen + reach + 1, count)):
            line.append(best if value == chosen else first + len(choices))
            if value != chosen:
                choices.append([*answer[:variable], value, *answer[variable + 1 :]])
        designs.append(line)
    return Probes(
        np.array(choices, dtype=np.int16).reshape(len(choices), len(counts)), number, designs
    )
