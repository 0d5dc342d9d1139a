"""Runs a list of stages over any number of variants, a block at a time."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from kernels.runtime.jit import COMPILED, Stage, kernel
from kernels.runtime.lanes import WIDTH
from kernels.runtime.lanes.arena import Arena, offset_of

Choices = NDArray[np.int16]  #: [variant, variable]: the index of each variable's value
Figures = NDArray[np.float64]  #: [variant, figure]


class Step(NamedTuple):
    stage: Stage[Any]
    subject: Any  #: the packed record that the stage takes


class Program:
    """Steps, and the lists of lanes through which variants enter and their figures leave."""

    def __init__(
        self, steps: Sequence[Step], choices_at: int, figures_at: int, figures: int
    ) -> None:
        self.steps = steps
        self.choices_at, self.figures_at, self.figures = choices_at, figures_at, figures
        self._subjects = np.array([offset_of(step.subject) for step in steps])
        self._addresses: NDArray[np.int64] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_addresses": None}  # addresses hold in one process only

    def compile(self) -> None:
        """Compile or load every stage. Call it before threads share the program."""
        if COMPILED and self._addresses is None:
            self._addresses = np.array([step.stage.compiled.address for step in self.steps])

    def run(self, arena: Arena, choices: Choices) -> Figures:
        """Evaluate the variants. The arena is left holding the last block."""
        self.compile()
        choices = np.require(choices, np.int16, ["C", "W"])
        figures = np.empty((len(choices), self.figures))
        ends = (self.choices_at, self.figures_at)
        if self._addresses is not None:
            _run_blocks(self._addresses, self._subjects, arena.numbers, *ends, choices, figures)
            return figures
        for first in range(0, len(choices), WIDTH):
            _load_block(arena.numbers, self.choices_at, choices, first)
            with np.errstate(all="ignore"):
                for step in self.steps:
                    step.stage.function(arena.view(step.subject))
            _save_block(arena.numbers, self.figures_at, figures, first)
        return figures


@intrinsic
def _call(context: Any, function: Any, subject: Any) -> Any:
    """Call a stage by its address, so that no stage is compiled again into its caller."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = ir.IntType(8).as_pointer()
        callee = builder.inttoptr(values[0], ir.FunctionType(address, [address]).as_pointer())
        builder.call(callee, [builder.inttoptr(values[1], address)])
        return context.get_dummy_value()

    return types.void(types.int64, types.int64), generate


@kernel
def _load_block(numbers: Figures, at: int, choices: Choices, first: int) -> None:
    for lane in range(WIDTH):
        variant = min(first + lane, len(choices) - 1)  # spare lanes repeat the last variant
        for variable in range(choices.shape[1]):
            numbers[at + WIDTH * variable + lane] = choices[variant, variable]


@kernel
def _save_block(numbers: Figures, at: int, figures: Figures, first: int) -> None:
    for lane in range(min(WIDTH, len(figures) - first)):
        for figure in range(figures.shape[1]):
            figures[first + lane, figure] = numbers[at + WIDTH * figure + lane]


@kernel
def _run_blocks(
    addresses: NDArray[np.int64],
    subjects: NDArray[np.int64],
    numbers: Figures,
    choices_at: int,
    figures_at: int,
    choices: Choices,
    figures: Figures,
) -> None:
    base = np.int64(numbers.ctypes.data)
    for first in range(0, len(choices), WIDTH):
        _load_block(numbers, choices_at, choices, first)
        for step in range(len(addresses)):
            _call(addresses[step], base + 8 * subjects[step])
        _save_block(numbers, figures_at, figures, first)
