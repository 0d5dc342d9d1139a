"""Local search with a linear surrogate.

Each round evaluates the neighbours of a design, fits a linear surrogate to them, and evaluates the
combinations of moves that simulated annealing finds on it. docs/search.md gives an example.
"""

from collections.abc import Callable, Iterator
from itertools import compress, cycle, islice
from typing import NamedTuple

import numpy as np

from kernels.constants import PASSED, VIOLATION
from kernels.runtime.lanes import WIDTH
from kernels.runtime.runner import Figures
from kernels.search.annealing import DRAWS, AnnealingRun, Surrogate, anneal
from kernels.search.moves import list_options
from kernels.search.tables import Flags, Indices, Numbers, Ranks, Responses
from sweep.search.encoded_space import EncodedSpace

FAILING = 100.0  #: added to the merit of a failing design: more than any objective's share
BATCH = 8  #: designs that are tried together; fixed, so that no answer depends on the block size
PATIENCE = 3  #: batches of candidates without a gain, before the neighbourhood is renewed
MIN_NEW_SHARE = 0.7  #: the least share of new designs among those evaluated
ANNEALING_STEPS = 8  #: of annealing, for each option
HOP_ROUNDS = 2  #: neighbourhoods, in which a hop may prove better than where it came from
MAX_ANNEALINGS = 12  #: annealings for one batch; a small space takes fewer, as they would repeat
# In units of what a typical option changes in the objective:
TEMPERATURE = 0.3  #: at the start of an annealing
MOVE_PENALTY = 0.1  #: the most that is charged for changing a unit at all, as predictions err
NOISE = 0.25  #: the most that is added to or taken from an option's effect, at random
COLUMN_BONUS = 8.0  #: the most that is taken from that of a smaller column
PENALTIES = (20.0, 2000.0)  #: the range of penalties for a violation of 1
HOP_PENALTY = 200.0


class Point(NamedTuple):
    """An evaluated design."""

    merit: float  #: lower is better, and every passing design is better than any failing one
    design: Ranks
    figures: Numbers
    responses: Responses
    masses: Numbers  #: by need


class Neighbourhood(NamedTuple):
    surrogate: Surrogate
    buildable: list[Point]  #: the neighbours that keep the buildability rules
    scale: float  #: what a typical option changes in the objective


class BudgetSpentError(Exception):
    """The search's evaluations or its time are used up."""


class LocalSearch:
    """One thread's search. It minimises `weights` · figures, which should come to about 1.

    `budget` is in evaluations, and `clock` gives the share of its time that has gone. `on_gain`
    is given the figures of each new best design.
    """

    def __init__(
        self,
        encoded: EncodedSpace,
        weights: Numbers,
        rng: np.random.Generator,
        budget: float,
        clock: Callable[[], float] = float,
        on_gain: Callable[[Numbers], None] | None = None,
    ) -> None:
        self.encoded = encoded
        self.weights = weights
        self.rng = rng
        self.budget = budget
        self.clock = clock
        self.on_gain = on_gain
        self.workspace = encoded.model.workspace()
        self.seen: dict[bytes, Numbers] = {}  #: the figures of every design that was evaluated
        self.evaluated = 0
        self.best: Point | None = None

    @property
    def spent(self) -> float:
        """The share that has gone of its evaluations or of its time, whichever is more."""
        return max(self.evaluated / self.budget, self.clock())

    @property
    def is_stagnant(self) -> bool:
        """Whether it mostly repeats itself, so that a start elsewhere would gain more."""
        return len(self.seen) < MIN_NEW_SHARE * self.evaluated

    def merits(self, figures: Figures) -> Numbers:
        """The objective, with a penalty that puts every failing design after all that pass."""
        failing = FAILING * (1 - figures[:, PASSED]) * (1 + figures[:, VIOLATION])
        merits: Numbers = np.fmin((figures * self.weights).sum(axis=1) + failing, 1e9)
        # However dear a passing design is, it stays below FAILING and keeps its place in the order.
        squeezed = FAILING - (FAILING / 2) ** 2 / np.maximum(merits, FAILING / 2)
        passing_but_dear = (figures[:, PASSED] == 1) & (merits > FAILING / 2)
        return np.where(passing_but_dear, squeezed, merits)

    def _points(self, designs: Ranks) -> Iterator[Point]:
        """Evaluated a block at a time, as they are asked for."""
        constraints = self.encoded.constraints
        choices = self.encoded.choices(designs)
        for first in range(0, len(designs), WIDTH):
            block = slice(first, first + WIDTH)
            figures, responses, masses = constraints.evaluate(choices[block], self.workspace)
            merits = self.merits(figures).tolist()
            yield from map(Point, merits, designs[block], figures, responses, masses)

    def evaluate(self, designs: Ranks) -> list[Point]:
        """Keeps `best` up to date. Raises `BudgetSpentError` between batches."""
        pending = self._points(designs)
        points = []
        for _ in range(0, len(designs), BATCH):
            if self.best and self.spent >= 1:
                raise BudgetSpentError
            for point in islice(pending, BATCH):
                self.evaluated += 1
                self.seen[point.design.tobytes()] = point.figures
                points.append(point)
                if self.best is None or point.merit < self.best.merit:
                    self.best = point
                    if self.on_gain:
                        self.on_gain(point.figures)
        return points

    def _neighbourhood(self, centre: Point, free: Flags) -> Neighbourhood:
        """Evaluate each option alone, even one that breaks a size rule: others may mend that."""
        encoded = self.encoded
        units = encoded.units
        sections = encoded.sections
        options = list_options(units, centre.design, free, sections.cap > 0)
        moved = np.delete(np.arange(len(options.unit)), options.starts[:-1])
        designs = np.tile(centre.design, (len(moved), 1))
        rows = np.arange(len(moved))[:, None]
        designs[rows, units.variables[options.unit[moved]]] = options.ranks[moved]
        points = self.evaluate(designs)
        changes = np.zeros(len(options.unit))
        responses = np.tile(centre.responses, (len(options.unit), 1))
        if points:
            figures = np.array([point.figures for point in points]) - centre.figures
            changes[moved] = np.nan_to_num((figures * self.weights).sum(axis=1), nan=1.0)
            responses[moved] = [point.responses for point in points]
        effects = encoded.constraints.effects(changes, responses, centre.masses, self.weights)
        surrogate = Surrogate(units, encoded.rules, sections, encoded.stacks, options, effects)
        buildable = list(compress(points, encoded.is_buildable(designs)))
        return Neighbourhood(surrogate, buildable, _typical_change(changes))

    def _smaller_columns(self, surrogate: Surrogate, design: Ranks) -> Indices:
        """The options that make a column a step smaller.

        Such a column saves much, but its joints then need other girders, which the surrogate
        finds only after a real evaluation. So half of all annealings give one a bonus.
        """
        variables = surrogate.units.variables[surrogate.options.unit]
        steps = (surrogate.options.ranks - design[variables]) * self.encoded.columns[variables]
        return np.flatnonzero((steps.min(axis=1) == -1) & (steps.max(axis=1) <= 0))

    def _noise(self, surrogate: Surrogate) -> Numbers:
        return self.rng.triangular(-1, 0, 1, len(surrogate.options.unit))

    def _anneal(
        self, neighbourhood: Neighbourhood, centre: Point, penalty: float, biases: Numbers
    ) -> Ranks:
        run = AnnealingRun(
            temperature=neighbourhood.scale * TEMPERATURE,
            penalty=neighbourhood.scale * penalty,
            biases=neighbourhood.scale * biases,
            draws=self.rng.random((ANNEALING_STEPS * len(biases), DRAWS)),
        )
        return anneal(neighbourhood.surrogate, centre.design, centre.responses, run)

    def _candidates(self, neighbourhood: Neighbourhood, centres: list[Point]) -> Ranks:
        """A batch of designs not yet seen. Each annealing has its own biases and penalty."""
        surrogate = neighbourhood.surrogate
        found: dict[bytes, Ranks] = {}
        starts = cycle([(p, self._smaller_columns(surrogate, p.design)) for p in centres])
        for attempt in range(min(MAX_ANNEALINGS, 2 + len(surrogate.units.kind) // 3)):
            centre, smaller_columns = next(starts)
            move_share, noise_share, penalty_share, bonus_share = self.rng.random(4)
            biases = NOISE * noise_share * (1 + attempt // BATCH) * self._noise(surrogate)
            biases += MOVE_PENALTY * move_share**2
            favoured = self.rng.permutation(smaller_columns)[: self.rng.integers(2)]  # one or none
            biases[favoured] -= COLUMN_BONUS * bonus_share
            penalty = _log_interpolate(PENALTIES, penalty_share)
            design = self._anneal(neighbourhood, centre, penalty, biases)
            if design.tobytes() not in self.seen:
                found[design.tobytes()] = design
            if len(found) == BATCH:
                break
        return np.array(list(found.values()), np.int16).reshape(-1, len(centres[0].design))

    def _improve(self, centre: Point, free: Flags) -> Point:
        """One round of the descent. Returns `centre` itself if it finds nothing better."""
        neighbourhood = self._neighbourhood(centre, free)
        best = min([centre, *neighbourhood.buildable], key=_merit)
        mild_penalty = 2 * min(PENALTIES) * neighbourhood.scale
        runners_up: list[Point] = []
        misses = 0
        while misses < PATIENCE:
            # A cheap design that just fails is often one move away from a cheap one that passes.
            runners_up.sort(
                key=lambda p: p.figures @ self.weights + mild_penalty * p.figures[VIOLATION]
            )
            centres = [best, runners_up.pop(0)] if runners_up else [best]
            points = self.evaluate(self._candidates(neighbourhood, centres))
            found = min([best, *points], key=_merit)
            misses = misses + 1 if found is best else 0
            best = found
            runners_up += [point for point in points if point is not best]
        return best

    def descend(self, start: Ranks, free: Flags, rounds: int = 1000) -> Point:
        """Move the free units until nothing near is better, or for so many neighbourhoods."""
        (point,) = self.evaluate(start[None])
        for _ in range(rounds):
            if (better := self._improve(point, free)) is point:
                break
            point = better
        return point

    def hop_basins(self, noise: float, until: float) -> None:
        """Basin hopping, until that share of the budget is spent or the search stagnates.

        Each hop anneals from the best design on a surrogate whose effects are disturbed by up to
        `noise` typical changes, and then descends a little from where it lands.
        """
        all_units = self.encoded.all_units
        centre = neighbourhood = None
        while self.best and self.spent < until and not self.is_stagnant:
            if neighbourhood is None or centre is not self.best:
                centre = self.best
                neighbourhood = self._neighbourhood(centre, all_units)
            hops = [
                self._anneal(
                    neighbourhood, centre, HOP_PENALTY, noise * self._noise(neighbourhood.surrogate)
                )
                for _ in range(BATCH)
            ]
            landing = min(self.evaluate(np.array(hops)), key=_merit)
            self.descend(landing.design, all_units, HOP_ROUNDS)


def _typical_change(changes: Numbers) -> float:
    return float(np.median(np.abs(changes[changes != 0]))) if changes.any() else 1e-6


def _log_interpolate(ends: tuple[float, float], share: float) -> float:
    low, high = ends
    return float(low * (high / low) ** share)


def _merit(point: Point) -> float:
    return point.merit
