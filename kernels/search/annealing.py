"""Simulated annealing on a linear surrogate, which chooses the options to take together.

Ratios and needs of steel follow the sizes smoothly, so the effects of single options, added up,
predict those of a combination. A step of annealing on that costs a thousandth of an evaluation.
"""

import math
from typing import NamedTuple

import numpy as np

from kernels.runtime.jit import clause, kernel, routine
from kernels.search.repair import TALLY_COLUMNS, propagate, sections_over, short_runs
from kernels.search.tables import (
    FIRST,
    FRACTION_BITS,
    NONE,
    ONE,
    PAIR,
    SECOND,
    Effects,
    Indices,
    Numbers,
    Options,
    Orderings,
    Ranks,
    Responses,
    Sections,
    Stacks,
    Units,
)

INFEASIBILITY = 0.002  #: the violation that is added for failing at all
SECTION_VIOLATION = 0.05  #: that of each section over the cap, or that too few storeys have
JOINT_MOVES = 0.1  #: the share of moves that take all groups with the same section along
# Where a column's size must hold for several storeys, the shares that take along:
RUN_MOVES = 0.35  #: those storeys above it
STACK_MOVES = 0.25  #: all storeys above it
COOLING = 0.02  #: the last temperature over the first
# A step's random numbers: which option, whether the move is joint, and whether to accept it.
OPTION_DRAW, JOINT_DRAW, ACCEPTANCE_DRAW = 0, 1, 2
DRAWS = 3


class Surrogate(NamedTuple):
    """A linear model of the designs around a centre, with the rules that they must keep."""

    units: Units
    rules: Orderings
    sections: Sections
    stacks: Stacks
    options: Options
    effects: Effects


class AnnealingRun(NamedTuple):
    """What makes one annealing differ from the next; in shares of the objective."""

    temperature: float
    penalty: float  #: the price of a violation of 1
    biases: Numbers  #: by option: added to its effect, to vary the answers
    draws: Numbers  #: by step: DRAWS random numbers from 0 to 1


class Chain(NamedTuple):
    """The Markov chain's design, and its candidate for the next. Between steps they are equal."""

    design: Ranks
    candidate: Ranks
    current: Indices  #: by unit: the design's option
    proposed: Indices  #: by unit: the candidate's option
    responses: Responses  #: predicted for the design
    predicted: Responses  #: predicted for the candidate
    changed: Indices  #: the variables that the step moves
    tally: Numbers  #: scratch, for counting sections


@clause
def _option_at(surrogate: Surrogate, unit: int, design: Ranks) -> int:
    """The unit's option that the design has, or NONE."""
    options = surrogate.options
    one, two = surrogate.units.variables[unit]
    for option in range(options.starts[unit], options.starts[unit + 1]):
        if (
            options.ranks[option, FIRST] == design[one]
            and options.ranks[option, SECOND] == design[two]
        ):
            return option
    return NONE


@clause
def _apply(surrogate: Surrogate, option: int, design: Ranks, changed: Indices, count: int) -> int:
    """Adds the variables that it moves to the `count` in `changed`, and returns the new count."""
    for side in range(PAIR):
        variable = surrogate.units.variables[surrogate.options.unit[option], side]
        if design[variable] != surrogate.options.ranks[option, side]:
            design[variable] = surrogate.options.ranks[option, side]
            changed[count] = variable
            count += 1
    return count


@clause
def _same_section(surrogate: Surrogate, option: int, other: int) -> bool:
    units = surrogate.units
    ranks = surrogate.options.ranks
    unit, other_unit = surrogate.options.unit[option], surrogate.options.unit[other]
    same = units.kind[unit] == units.kind[other_unit]
    for side in range(PAIR):
        size = units.values[units.variables[unit, side], ranks[option, side]]
        other_size = units.values[units.variables[other_unit, side], ranks[other, side]]
        same &= size == other_size
    return bool(same)


@clause
def _apply_jointly(
    surrogate: Surrogate, option: int, current: Indices, design: Ranks, changed: Indices
) -> int:
    """Every unit that shares the section of the option's unit moves to the option's section."""
    starts = surrogate.options.starts
    count = 0
    for unit in range(len(current)):
        if _same_section(surrogate, current[surrogate.options.unit[option]], current[unit]):
            for other in range(starts[unit], starts[unit + 1]):
                if _same_section(surrogate, option, other):
                    count = _apply(surrogate, other, design, changed, count)
    return count


@clause
def _apply_upwards(surrogate: Surrogate, option: int, design: Ranks, changed: Indices) -> int:
    """A column moves to the option's section, with as many above it as must share its size."""
    starts = surrogate.options.starts
    count = _apply(surrogate, option, design, changed, 0)
    unit = surrogate.options.unit[option]
    for _ in range(surrogate.stacks.storeys - 1):
        unit = surrogate.stacks.above[unit]
        if unit == NONE:
            break
        for other in range(starts[unit], starts[unit + 1]):
            if _same_section(surrogate, option, other):
                count = _apply(surrogate, other, design, changed, count)
    return count


@clause
def _shift_stack(surrogate: Surrogate, option: int, chain: Chain) -> int:
    """A column moves to the option, and every column above it by the same steps."""
    options = surrogate.options
    unit = options.unit[option]
    first = options.ranks[option, FIRST] - options.ranks[chain.current[unit], FIRST]
    second = options.ranks[option, SECOND] - options.ranks[chain.current[unit], SECOND]
    count = _apply(surrogate, option, chain.candidate, chain.changed, 0)
    for _ in range(len(surrogate.stacks.groups)):  # variables that are shared may form a ring
        unit = surrogate.stacks.above[unit]
        if unit == NONE:
            break
        now = chain.current[unit]
        for other in range(options.starts[unit], options.starts[unit + 1]):
            if (
                options.ranks[other, FIRST] == options.ranks[now, FIRST] + first
                and options.ranks[other, SECOND] == options.ranks[now, SECOND] + second
            ):
                count = _apply(surrogate, other, chain.candidate, chain.changed, count)
    return count


@clause
def _violation(surrogate: Surrogate, chain: Chain) -> float:
    """The candidate's predicted violation of the constraints."""
    excess = np.int32(0)
    for index in range(len(chain.predicted) - len(surrogate.effects.step_costs)):
        excess = np.int32(excess + max(chain.predicted[index], np.int32(0)))
    total = float(excess / ONE)
    if surrogate.sections.cap:
        extra = sections_over(
            surrogate.sections, surrogate.units.values, chain.candidate, chain.tally
        )
        total += SECTION_VIOLATION * extra
    total += SECTION_VIOLATION * short_runs(
        surrogate.stacks, surrogate.sections, surrogate.units.values, chain.candidate
    )
    return total + INFEASIBILITY * (total > 0)


@clause
def _steel_and_penalty(surrogate: Surrogate, chain: Chain, run: AnnealingRun) -> float:
    """The cost of the candidate's steel, with each need rounded up, and its penalty."""
    costs = surrogate.effects.step_costs
    total = np.int32(0)
    needs = chain.predicted[len(chain.predicted) - len(costs) :]
    for need in range(len(costs)):
        whole_steps = np.int32(needs[need] + ONE - 1) >> FRACTION_BITS
        total = np.int32(total + costs[need] * whole_steps)
    return float(total * surrogate.effects.cost_unit) + run.penalty * _violation(surrogate, chain)


@clause
def _objective_change(surrogate: Surrogate, chain: Chain, costs: Numbers, count: int) -> float:
    """From the design to the candidate, whose options it records in `proposed`.

    It is infinite if a rule has moved a unit beyond the options that were evaluated.
    """
    total = 0.0
    for place in range(count):
        unit = surrogate.units.of_variable[chain.changed[place]]
        if chain.proposed[unit] == chain.current[unit]:
            option = _option_at(surrogate, unit, chain.candidate)
            if option == NONE:
                return math.inf
            chain.proposed[unit] = option
            total += costs[option] - costs[chain.current[unit]]
    return total


@clause
def _copy(source: Responses | Ranks, target: Responses | Ranks) -> None:
    for index in range(len(target)):
        target[index] = source[index]


@clause
def _predict(surrogate: Surrogate, chain: Chain) -> None:
    predicted = chain.predicted
    effects = surrogate.effects.responses
    is_first = True  # most steps move one unit, and so take one pass
    for unit in range(len(chain.current)):
        proposed, current = chain.proposed[unit], chain.current[unit]
        if proposed == current:
            continue
        if is_first:
            for index in range(len(predicted)):
                change = effects[proposed, index] - effects[current, index]
                predicted[index] = chain.responses[index] + change
        else:
            for index in range(len(predicted)):
                predicted[index] += effects[proposed, index] - effects[current, index]
        is_first = False
    if is_first:
        _copy(chain.responses, predicted)


@clause
def _end_step(surrogate: Surrogate, chain: Chain, count: int, accepted: bool) -> None:
    for place in range(count):
        variable = chain.changed[place]
        unit = surrogate.units.of_variable[variable]
        if accepted:
            chain.design[variable] = chain.candidate[variable]
            chain.current[unit] = chain.proposed[unit]
        else:
            chain.candidate[variable] = chain.design[variable]
            chain.proposed[unit] = chain.current[unit]
    if accepted:
        _copy(chain.predicted, chain.responses)


@routine
def _run_chain(
    surrogate: Surrogate, chain: Chain, run: AnnealingRun, costs: Numbers, best: Ranks
) -> None:
    objective = 0.0  # over the centre's, without whole bars
    merit = _steel_and_penalty(surrogate, chain, run)
    best_merit = math.inf
    temperature = run.temperature
    cooling = COOLING ** (1 / len(run.draws))
    for step in range(len(run.draws)):
        temperature *= cooling
        option = int(run.draws[step, OPTION_DRAW] * len(costs))
        if option == chain.current[surrogate.options.unit[option]]:
            continue
        if run.draws[step, JOINT_DRAW] < JOINT_MOVES:
            count = _apply_jointly(surrogate, option, chain.current, chain.candidate, chain.changed)
        elif run.draws[step, JOINT_DRAW] < JOINT_MOVES + STACK_MOVES:
            count = _shift_stack(surrogate, option, chain)
        elif run.draws[step, JOINT_DRAW] < JOINT_MOVES + STACK_MOVES + RUN_MOVES:
            count = _apply_upwards(surrogate, option, chain.candidate, chain.changed)
        else:
            count = _apply(surrogate, option, chain.candidate, chain.changed, 0)
        count = propagate(surrogate.rules, chain.design, chain.candidate, chain.changed, count)
        buildable = count > 0
        new_objective = objective + _objective_change(surrogate, chain, costs, count)
        new_merit = new_objective
        if buildable and new_objective < math.inf:
            _predict(surrogate, chain)
            new_merit += _steel_and_penalty(surrogate, chain, run)
        draw = run.draws[step, ACCEPTANCE_DRAW]
        accepted = buildable and new_merit <= merit - temperature * math.log(1 - draw)  # Metropolis
        _end_step(surrogate, chain, abs(count), accepted)
        if not accepted:
            continue
        objective = new_objective
        merit = new_merit
        away_from_centre = abs(objective) > 1e-12
        if merit < best_merit and away_from_centre:
            best_merit = merit
            _copy(chain.design, best)


@kernel
def anneal(surrogate: Surrogate, centre: Ranks, responses: Responses, run: AnnealingRun) -> Ranks:
    """The design with the best predicted merit, other than `centre`, which has these responses."""
    costs = surrogate.effects.objective.copy()
    for option in range(len(costs)):
        costs[option] += run.biases[option]
    current = np.zeros(len(surrogate.units.kind), np.int64)
    for unit in range(len(current)):
        current[unit] = _option_at(surrogate, unit, centre)
        costs[current[unit]] = surrogate.effects.objective[current[unit]]  # staying has no bias
    chain = Chain(
        design=centre.copy(),
        candidate=centre.copy(),
        current=current,
        proposed=current.copy(),
        responses=responses.copy(),
        predicted=responses.copy(),
        changed=np.zeros(4 * len(centre), np.int64),  # a variable may be moved more than once
        tally=np.zeros((len(surrogate.sections.family), TALLY_COLUMNS)),
    )
    best = centre.copy()
    _run_chain(surrogate, chain, run, costs, best)
    return best
