"""Proves an answer: every buildable variant is either evaluated or bounded above the best."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kernels import quantities
from kernels.analysis import geometry, inputs, takedown
from kernels.checks import beam_demands
from kernels.constants import PASSED
from kernels.runtime.runner import Choices, Program, Step
from kernels.search.least_steel import least_steel
from kernels.sizing import bar_layout, slabs
from sweep.lowering.model import Model
from sweep.search.trials import SAMPLE, Quest, counts_of
from sweep.space.fronts import LEADERS, Counts, Variants
from sweep.space.order import in_order, shuffled

CHUNK = 32768
#: What a proof may take, in variants times members: to bound them, and then to evaluate the rest
#: in each analysis. Either is about a minute of one core.
MAX_BOUNDING, MAX_EVALUATING = 2e9, 2e8
PUSHOVER = 10  #: an evaluation under route 3, in analyses
#: These need no forces: slabs are designed from their own loads.
_SIZE_STAGES = (
    inputs.clear_results,
    inputs.set_inputs,
    inputs.material_constants,
    geometry.measure_sections,
    geometry.measure_heights,
    bar_layout.choose_bar_sizes,
    takedown.take_down_loads,
    slabs.slab_demands,
    slabs.design_slabs,
    beam_demands.beam_extents,
)


class Stretch(NamedTuple):
    places: range
    threshold: float  #: the best objective that is known
    deadline: float


class Sifted(NamedTuple):
    rows: Variants  #: the best few, and a sample
    counts: Counts
    whole: bool  #: False if it was halted


def bounding(model: Model) -> Program:
    """Its quantities, cost and CO2 are no more than those of the variant, if that passes."""
    steps = [step for step in model.evaluation.steps if step.stage in _SIZE_STAGES]
    last = least_steel, quantities.measure_concrete, quantities.measure_steel, quantities.price
    return model.program([*steps, *(Step(stage, model.frame) for stage in last)])


def _hopeful(quest: Quest, designs: Choices, threshold: float) -> Choices:
    """Ties are kept, so that the answer is the same as a sweep's."""
    landscape, model = quest.starts.landscape, quest.model
    choices = landscape.choices(designs[landscape.keep_rules(designs)])
    bounds = bounding(model).run(model.workspace(), choices)[:, quest.objective]
    return choices[~(bounds > threshold * (1 + 1e-9))]


def _members(model: Model) -> int:
    return len(model.frame.columns) + len(model.frame.girders)


def can_bound(quest: Quest) -> bool:
    return quest.starts.landscape.size <= MAX_BOUNDING / _members(quest.model)


def can_prove(quest: Quest, threshold: float) -> bool:
    """Judged from a sample and not from a clock, so that every machine decides alike."""
    if not can_bound(quest):
        return False
    counts, model = quest.starts.landscape.counts.tolist(), quest.model
    sample = shuffled(counts, range(min(quest.starts.landscape.size, 2048)), 0)
    hopeful = quest.starts.landscape.size * len(_hopeful(quest, sample, threshold)) / len(sample)
    analyses = sum(len(situation.analyses) for situation in model.situations)
    analyses += PUSHOVER * (model.ultimate is not None)
    return hopeful * _members(model) * analyses <= MAX_EVALUATING


def stretches(quest: Quest, threshold: float, deadline: float) -> Iterator[Stretch]:
    places = range(quest.starts.landscape.size)
    for first in range(0, len(places), CHUNK):
        yield Stretch(places[first : first + CHUNK], threshold, deadline)


def sift(quest: Quest, stretch: Stretch) -> Sifted:
    every = Variants.none(len(quest.model.variables))
    if quest.halted(stretch.deadline):
        return Sifted(every, Counts(), whole=False)
    designs = in_order(quest.starts.landscape.counts.tolist(), stretch.places)
    choices, workspace = _hopeful(quest, designs, stretch.threshold), quest.model.workspace()
    parts = [every.figures]
    for part in np.array_split(choices, len(choices) // 512 + 1):
        if quest.halted(stretch.deadline):
            break
        parts.append(quest.model.evaluate(part, workspace))
    figures = np.concatenate(parts)
    every = Variants(choices[: len(figures)], figures)
    passing = every.take(np.flatnonzero(every.figures[:, PASSED]))
    leaders = passing.ranked(quest.objective).take(slice(LEADERS))
    sample = every.take(slice(None, None, max(len(choices) // SAMPLE, 1)))
    whole = len(figures) == len(choices)
    return Sifted(leaders.joined(sample), counts_of(quest.model, figures), whole)
