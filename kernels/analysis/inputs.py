"""Starts a block of variants: clears its results and sets its inputs."""

from kernels.constants import UNRATED
from kernels.records.forces import Scenario
from kernels.records.frame import Frame
from kernels.runtime.jit import stage
from kernels.runtime.lanes import take, where


@stage
def clear_results(frame: Frame) -> None:
    for checks in (frame.checks, frame.rules, frame.advice):
        for check in checks:
            check.ratio = UNRATED
    for peak in frame.peaks:
        peak.value = 0.0


@stage
def set_inputs(scenario: Scenario) -> None:
    for binding in scenario.bindings:
        value = take(binding.values, binding.choice.value)
        for target in binding.targets:
            target.value = value


@stage
def activate_options(frame: Frame) -> None:
    """Marks the count of small beams that each variant has."""
    for option in frame.options:
        option.active = where(option.chosen.value == option.count, 1.0, 0.0)
