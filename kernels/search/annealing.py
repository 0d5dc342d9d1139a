"""Chooses which moves to make together.

Ratios and the need for steel follow the sizes smoothly, so the effects of single options, added up,
predict those of a combination. A step of annealing on that costs a thousandth of an evaluation.
"""

import math
from typing import NamedTuple

import numpy as np

from kernels.runtime.jit import clause, kernel, routine
from kernels.search.repair import propagate, sections_over
from kernels.search.tables import (
    BITS,
    NONE,
    ONE,
    Effects,
    Indices,
    Numbers,
    Options,
    Orderings,
    Ranks,
    Responses,
    Sections,
    Units,
)

FAILING_AT_ALL = 0.002  #: the violation that is added for failing at all
SECTION_VIOLATION = 0.05  #: that of each section over the cap
TOGETHER = 0.1  #: the share of moves that take all groups with the same section along
COOLING = 0.02  #: the last temperature over the first


class Neighbourhood(NamedTuple):
    units: Units
    rules: Orderings
    sections: Sections
    options: Options
    effects: Effects


class Temper(NamedTuple):
    """What makes one annealing differ from the next; in shares of the objective."""

    temperature: float
    penalty: float  #: the price of a violation of 1
    surcharges: Numbers  #: by option: added to its effect, for caution and for variety
    draws: Numbers  #: by step, three random numbers from 0 to 1


class Chain(NamedTuple):
    """An annealing's design, and its trial of the next. Outside a step the two are the same."""

    design: Ranks
    trial: Ranks
    held: Indices  #: by unit: the design's option
    taken: Indices  #: the trial's
    responses: Responses
    predicted: Responses
    changed: Indices  #: the variables that the step moves
    seen: Numbers  #: scratch, for counting sections


@clause
def _option_at(near: Neighbourhood, unit: int, design: Ranks) -> int:
    options, (one, two) = near.options, near.units.variables[unit]
    for option in range(options.starts[unit], options.starts[unit + 1]):
        if options.ranks[option, 0] == design[one] and options.ranks[option, 1] == design[two]:
            return option
    return NONE


@clause
def _take(near: Neighbourhood, option: int, design: Ranks, changed: Indices, count: int) -> int:
    for side in range(2):
        variable = near.units.variables[near.options.unit[option], side]
        if design[variable] != near.options.ranks[option, side]:
            design[variable], changed[count] = near.options.ranks[option, side], variable
            count += 1
    return count


@clause
def _alike(near: Neighbourhood, option: int, other: int) -> bool:
    """Whether two options give the same section."""
    units, options = near.units, near.options
    same = units.kind[options.unit[option]] == units.kind[options.unit[other]]
    for side in range(2):
        own = units.values[units.variables[options.unit[option], side], options.ranks[option, side]]
        its = units.values[units.variables[options.unit[other], side], options.ranks[other, side]]
        same &= own == its
    return bool(same)


@clause
def _take_together(
    near: Neighbourhood, option: int, held: Indices, design: Ranks, changed: Indices
) -> int:
    count, starts = 0, near.options.starts
    for unit in range(len(held)):
        if _alike(near, held[near.options.unit[option]], held[unit]):
            for other in range(starts[unit], starts[unit + 1]):
                if _alike(near, option, other):
                    count = _take(near, other, design, changed, count)
    return count


@clause
def _violation(near: Neighbourhood, chain: Chain) -> float:
    """Of the trial."""
    over = np.int32(0)
    for slot in range(len(chain.predicted) - len(near.effects.step_costs)):
        over = np.int32(over + max(chain.predicted[slot], np.int32(0)))
    total = float(over / ONE)
    if near.sections.most:
        extra = sections_over(near.sections, near.units.values, chain.trial, chain.seen)
        total += SECTION_VIOLATION * extra
    return total + FAILING_AT_ALL * (total > 0)


@clause
def _charge(near: Neighbourhood, chain: Chain, temper: Temper) -> float:
    """For the trial's steel, with each need rounded up, and for its violation."""
    prices, total = near.effects.step_costs, np.int32(0)
    needs = chain.predicted[len(chain.predicted) - len(prices) :]
    for need in range(len(prices)):
        total = np.int32(total + prices[need] * (np.int32(needs[need] + ONE - 1) >> BITS))
    return float(total * near.effects.cost_unit) + temper.penalty * _violation(near, chain)


@clause
def _price_step(near: Neighbourhood, chain: Chain, prices: Numbers, count: int) -> float:
    """Infinite if a rule has pushed a unit beyond the options that were evaluated."""
    total = 0.0
    for place in range(count):
        unit = near.units.of_variable[chain.changed[place]]
        if chain.taken[unit] == chain.held[unit]:
            option = _option_at(near, unit, chain.trial)
            if option == NONE:
                return math.inf
            chain.taken[unit] = option
            total += prices[option] - prices[chain.held[unit]]
    return total


@clause
def _copy(source: Responses, target: Responses) -> None:
    for slot in range(len(target)):
        target[slot] = source[slot]


@clause
def _predict(near: Neighbourhood, chain: Chain) -> None:
    predicted = chain.predicted
    _copy(chain.responses, predicted)
    for unit in range(len(chain.held)):
        if chain.taken[unit] != chain.held[unit]:
            taken = near.effects.responses[chain.taken[unit]]
            held = near.effects.responses[chain.held[unit]]
            for slot in range(len(predicted)):
                predicted[slot] += taken[slot] - held[slot]


@clause
def _end_step(near: Neighbourhood, chain: Chain, count: int, accepted: bool) -> None:
    for place in range(count):
        variable = chain.changed[place]
        unit = near.units.of_variable[variable]
        if accepted:
            chain.design[variable], chain.held[unit] = chain.trial[variable], chain.taken[unit]
        else:
            chain.trial[variable], chain.taken[unit] = chain.design[variable], chain.held[unit]
    if accepted:
        _copy(chain.predicted, chain.responses)


@routine
def _anneal(
    near: Neighbourhood, chain: Chain, temper: Temper, prices: Numbers, best: Ranks
) -> None:
    objective, lowest, temperature = 0.0, math.inf, temper.temperature
    merit, cooling = _charge(near, chain, temper), COOLING ** (1 / len(temper.draws))
    for step in range(len(temper.draws)):
        temperature *= cooling
        option = int(temper.draws[step, 0] * len(prices))
        if option == chain.held[near.options.unit[option]]:
            continue
        if temper.draws[step, 1] < TOGETHER:
            count = _take_together(near, option, chain.held, chain.trial, chain.changed)
        else:
            count = _take(near, option, chain.trial, chain.changed, 0)
        count = propagate(near.rules, chain.design, chain.trial, chain.changed, count)
        reached = total = objective + _price_step(near, chain, prices, count)
        if count > 0 and total < math.inf:
            _predict(near, chain)
            reached = total + _charge(near, chain, temper)
        accepted = count > 0 and reached <= merit - temperature * math.log(
            1 - temper.draws[step, 2]
        )
        _end_step(near, chain, abs(count), accepted)
        if accepted:
            objective, merit = total, reached
        if accepted and merit < lowest and abs(objective) > 1e-12:  # not back at the centre
            lowest = merit
            for variable in range(len(best)):
                best[variable] = chain.design[variable]


@kernel
def anneal(near: Neighbourhood, centre: Ranks, known: Responses, temper: Temper) -> Ranks:
    """The design that promises most, other than `centre`, whose readings are `known`."""
    held, prices = np.zeros(len(near.units.kind), np.int64), near.effects.objective.copy()
    for option in range(len(prices)):
        prices[option] += temper.surcharges[option]
    for unit in range(len(held)):
        held[unit] = _option_at(near, unit, centre)
        prices[held[unit]] = near.effects.objective[held[unit]]
    scratch = np.zeros(4 * len(centre), np.int64), np.zeros((len(near.sections.family), 4))
    design, trial, best = centre.copy(), centre.copy(), centre.copy()
    chain = Chain(design, trial, held, held.copy(), known.copy(), known.copy(), *scratch)
    _anneal(near, chain, temper, prices, best)
    return best
