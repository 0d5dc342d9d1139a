"""Proof of optimality by enumeration with pruning.

Every buildable variant is evaluated, unless a lower bound on its objective exceeds the best known.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kernels import quantities
from kernels.analysis import geometry, inputs, takedown
from kernels.checks import beam_demands, slabs
from kernels.concrete import materials, outlines
from kernels.concrete.footings import clear_footing_demands
from kernels.runtime.runner import Choices, Program, Step
from kernels.search.least_steel import least_steel
from kernels.sizing import bar_layout
from kernels.sizing.bearing_walls import level_girder_demands
from kernels.sizing.slab_marks import match_slab_bars
from kernels.sizing.slabs import choose_slab_bars
from sweep.lowering.model import Model
from sweep.search.trials import SAMPLE, SearchContext, counts_of
from sweep.space.fronts import LEADERS, Counts, Variants
from sweep.space.order import in_order, shuffled

CHUNK = 32768  #: variants in one worker's task
BATCH = 512  #: evaluations between two looks at the clock
ESTIMATE_SAMPLE = 2048  #: variants from which the work of a proof is estimated
#: What a proof may take, in variants times members: to bound them, and then to evaluate the rest
#: in each analysis. Either is about a minute of one core.
MAX_BOUNDING_WORK = 2e9
MAX_EVALUATION_WORK = 2e8
PUSHOVER = 10  #: an evaluation under route 3, in analyses
#: These need no forces: slabs are designed from their own loads.
_SIZE_STAGES = (
    inputs.clear_results,
    clear_footing_demands,
    inputs.set_inputs,
    inputs.activate_options,
    materials.material_constants,
    outlines.measure_sections,
    geometry.measure_heights,
    bar_layout.choose_bar_sizes,
    takedown.take_down_loads,
    slabs.slab_demands,
    choose_slab_bars,
    match_slab_bars,
    beam_demands.beam_extents,
    level_girder_demands,
)


class Chunk(NamedTuple):
    places: range
    threshold: float  #: the best objective that is known
    deadline: float


class ChunkResult(NamedTuple):
    rows: Variants  #: the best few, and a sample
    counts: Counts
    complete: bool  #: False if it was halted


def bound_program(model: Model) -> Program:
    """Computes lower bounds on a variant's quantities, cost and CO2, which hold if it passes."""
    steps = [step for step in model.evaluation.steps if step.stage in _SIZE_STAGES]
    last = least_steel, quantities.measure_concrete, quantities.measure_steel, quantities.price
    return model.program([*steps, *(Step(stage, model.frame) for stage in last)])


def _unpruned(context: SearchContext, designs: Choices, threshold: float) -> Choices:
    """The buildable designs that the bound does not rule out. Ties are kept, as in a sweep."""
    encoded = context.starts.encoded
    model = context.model
    choices = encoded.choices(designs[encoded.is_buildable(designs)])
    bounds = bound_program(model).run(model.workspace(), choices)[:, context.objective]
    return choices[~(bounds > threshold * (1 + 1e-9))]


def _members(model: Model) -> int:
    return len(model.frame.columns) + len(model.frame.girders)


def can_bound(context: SearchContext) -> bool:
    return context.starts.encoded.size <= MAX_BOUNDING_WORK / _members(context.model)


def can_prove(context: SearchContext, threshold: float) -> bool:
    """Whether a proof is affordable: by a sample, not a clock, so that all machines agree."""
    if not can_bound(context):
        return False
    encoded = context.starts.encoded
    model = context.model
    sample = shuffled(encoded.counts.tolist(), range(min(encoded.size, ESTIMATE_SAMPLE)), 0)
    unpruned = encoded.size * len(_unpruned(context, sample, threshold)) / len(sample)
    analyses = sum(len(situation.analyses) for situation in model.situations)
    analyses += PUSHOVER * (model.ultimate is not None)
    return unpruned * _members(model) * analyses <= MAX_EVALUATION_WORK


def chunks(context: SearchContext, threshold: float, deadline: float) -> Iterator[Chunk]:
    places = range(context.starts.encoded.size)
    for first in range(0, len(places), CHUNK):
        yield Chunk(places[first : first + CHUNK], threshold, deadline)


def search_chunk(context: SearchContext, chunk: Chunk) -> ChunkResult:
    """Evaluate the variants of a chunk that cannot be pruned."""
    nothing = Variants.none(len(context.model.variables))
    if context.halted(chunk.deadline):
        return ChunkResult(nothing, Counts(), complete=False)
    designs = in_order(context.starts.encoded.counts.tolist(), chunk.places)
    choices = _unpruned(context, designs, chunk.threshold)
    workspace = context.model.workspace()
    parts = [nothing.figures]
    for part in np.array_split(choices, len(choices) // BATCH + 1):
        if context.halted(chunk.deadline):
            break
        parts.append(context.model.evaluate(part, workspace))
    figures = np.concatenate(parts)
    evaluated = Variants(choices[: len(figures)], figures)
    leaders = evaluated.passing().ranked(context.objective).take(slice(LEADERS))
    sample = evaluated.take(slice(None, None, max(len(choices) // SAMPLE, 1)))
    complete = len(figures) == len(choices)
    return ChunkResult(leaders.joined(sample), counts_of(context.model, figures), complete)
