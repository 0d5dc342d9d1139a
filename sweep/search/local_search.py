"""The local search: evaluate a neighbourhood, then the combinations that it shows to be hopeful."""

from collections.abc import Callable, Iterator
from itertools import compress, cycle, islice
from typing import NamedTuple

import numpy as np

from kernels.constants import PASSED, VIOLATION
from kernels.runtime.lanes import WIDTH
from kernels.runtime.runner import Figures
from kernels.search.annealing import Neighbourhood, Temper, anneal
from kernels.search.moves import list_options
from kernels.search.tables import Flags, Indices, Numbers, Ranks, Responses
from sweep.search.encoded_space import EncodedSpace

FAILING = 100.0  #: added to the merit of a failing design: more than any objective's share
BATCH = 8  #: designs that are tried together; fixed, so that no answer depends on the block size
PATIENCE = 3  #: batches of combinations without a gain, before the neighbourhood is renewed
FRESH_ENOUGH = 0.7  #: the least share of new designs among those evaluated
STEPS = 8  #: of annealing, for each option
LEAP_ROUNDS = 2  #: neighbourhoods, in which a leap may prove better than where it came from
ATTEMPTS = 12  #: annealings for one batch; a small space takes fewer, as they would repeat
# In units of what a usual option changes in the objective:
TEMPERATURE = 0.3
RELUCTANCE = 0.1  #: the most that is charged for changing a unit at all, as predictions err
DOUBT = 0.25  #: the most that is added to or taken from an option's effect, at random
LURE = 8.0  #: the most that is taken from that of a smaller column
PENALTIES = (20.0, 2000.0)  #: the range of prices for a violation of 1
LEAP_PENALTY = 200.0


class Point(NamedTuple):
    merit: float  #: lower is better, and every passing design is better than any failing one
    design: Ranks
    figures: Numbers
    responses: Responses
    masses: Numbers  #: by need


class Probe(NamedTuple):
    near: Neighbourhood
    buildable: list[Point]
    scale: float  #: what a usual option changes in the objective


class BudgetSpentError(Exception):
    """The walker's evaluations or its time are used up."""


class LocalSearch:
    """One thread's search. It minimises `weights` · figures, which should come to about 1.

    `budget` is in evaluations, and `clock` gives the share of its time that has gone.
    """

    def __init__(
        self,
        encoded: EncodedSpace,
        weights: Numbers,
        rng: np.random.Generator,
        budget: float,
        clock: Callable[[], float] = float,
    ) -> None:
        self.encoded, self.weights, self.rng = encoded, weights, rng
        self.budget, self.clock = budget, clock
        self.workspace = encoded.model.workspace()
        self.seen: dict[bytes, Numbers] = {}  #: the figures of every design that was evaluated
        self.evaluated = 0
        self.best: Point | None = None

    @property
    def spent(self) -> float:
        return max(self.evaluated / self.budget, self.clock())

    @property
    def repeats(self) -> bool:
        """Whether it has used up its surroundings, so that a start elsewhere would gain more."""
        return len(self.seen) < FRESH_ENOUGH * self.evaluated

    def merits(self, figures: Figures) -> Numbers:
        failing = FAILING * (1 - figures[:, PASSED]) * (1 + figures[:, VIOLATION])
        merits: Numbers = np.fmin((figures * self.weights).sum(axis=1) + failing, 1e9)
        # However dear a passing design is, it stays below FAILING and keeps its place in the order.
        squeezed = FAILING - (FAILING / 2) ** 2 / np.maximum(merits, FAILING / 2)
        return np.where((figures[:, PASSED] == 1) & (merits > FAILING / 2), squeezed, merits)

    def _points(self, designs: Ranks) -> Iterator[Point]:
        """Evaluated a block at a time, as they are asked for."""
        constraints, choices = self.encoded.constraints, self.encoded.choices(designs)
        for first in range(0, len(designs), WIDTH):
            block = slice(first, first + WIDTH)
            figures, responses, masses = constraints.evaluate(choices[block], self.workspace)
            merits = self.merits(figures).tolist()
            yield from map(Point, merits, designs[block], figures, responses, masses)

    def evaluate(self, designs: Ranks) -> list[Point]:
        reached, points = self._points(designs), []
        for _ in range(0, len(designs), BATCH):
            if self.best and self.spent >= 1:
                raise BudgetSpentError
            for point in islice(reached, BATCH):
                self.evaluated += 1
                self.seen[point.design.tobytes()] = point.figures
                points.append(point)
                if self.best is None or point.merit < self.best.merit:
                    self.best = point
        return points

    def _probe(self, centre: Point, free: Flags) -> Probe:
        """Each option alone, even if it breaks a size rule: others can join it and mend that."""
        encoded = self.encoded
        units, sections = encoded.units, encoded.sections
        options = list_options(units, centre.design, free, sections.most > 0)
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
        near = Neighbourhood(units, encoded.rules, sections, options, effects)
        return Probe(near, list(compress(points, encoded.is_buildable(designs))), _usual(changes))

    def _smaller_columns(self, near: Neighbourhood, design: Ranks) -> Indices:
        """The options that make a column a step smaller. Its joints then need other girders,
        which the prediction finds only after a real evaluation; so half of all draw one in.
        """
        variables = near.units.variables[near.options.unit]
        steps = (near.options.ranks - design[variables]) * self.encoded.columns[variables]
        return np.flatnonzero((steps.min(axis=1) == -1) & (steps.max(axis=1) <= 0))

    def _errors(self, near: Neighbourhood) -> Numbers:
        return self.rng.triangular(-1, 0, 1, len(near.options.unit))

    def _combine(self, probe: Probe, centre: Point, penalty: float, surcharges: Numbers) -> Ranks:
        temper = Temper(
            temperature=probe.scale * TEMPERATURE,
            penalty=probe.scale * penalty,
            surcharges=probe.scale * surcharges,
            draws=self.rng.random((STEPS * len(surcharges), 3)),
        )
        return anneal(probe.near, centre.design, centre.responses, temper)

    def _combinations(self, probe: Probe, centres: list[Point]) -> Ranks:
        """A batch of designs not yet seen, from bold to cautious."""
        found: dict[bytes, Ranks] = {}
        starts = cycle([(own, self._smaller_columns(probe.near, own.design)) for own in centres])
        for attempt in range(min(ATTEMPTS, 2 + len(probe.near.units.kind) // 3)):
            centre, smaller = next(starts)
            caution, doubt, strictness, lure = self.rng.random(4)
            surcharges = DOUBT * doubt * (1 + attempt // BATCH) * self._errors(probe.near)
            surcharges += RELUCTANCE * caution**2
            surcharges[self.rng.permutation(smaller)[: self.rng.integers(2)]] -= LURE * lure
            design = self._combine(probe, centre, _between(PENALTIES, strictness), surcharges)
            if design.tobytes() not in self.seen:
                found[design.tobytes()] = design
            if len(found) == BATCH:
                break
        return np.array(list(found.values()), np.int16).reshape(-1, len(centres[0].design))

    def _improve(self, centre: Point, free: Flags) -> Point:
        probe = self._probe(centre, free)
        best = min([centre, *probe.buildable], key=_merit)
        hopeful, misses, penalty = list[Point](), 0, 2 * PENALTIES[0] * probe.scale
        while misses < PATIENCE:
            # A cheap design that just fails is often one move away from a cheap one that passes.
            hopeful.sort(key=lambda p: p.figures @ self.weights + penalty * p.figures[VIOLATION])
            centres, hopeful = [best, *hopeful[:1]], hopeful[1:]
            points = self.evaluate(self._combinations(probe, centres))
            found = min([best, *points], key=_merit)
            misses, best = misses + 1 if found is best else 0, found
            hopeful += [point for point in points if point is not best]
        return best

    def descend(self, start: Ranks, free: Flags, rounds: int = 1000) -> Point:
        """Move the free units until nothing near is better, or for so many neighbourhoods."""
        (point,) = self.evaluate(start[None])
        for _ in range(rounds):
            if (better := self._improve(point, free)) is point:
                break
            point = better
        return point

    def hop_basins(self, heat: float, until: float) -> None:
        """Leap from the best design by a prediction that errs by up to `heat` usual changes, and
        descend from there; again and again, until that share is spent or little is new.
        """
        all_units, centre, probe = self.encoded.all_units, None, None
        while self.best and self.spent < until and not self.repeats:
            if probe is None or centre is not self.best:
                centre = self.best
                probe = self._probe(centre, all_units)
            leaps = [
                self._combine(probe, centre, LEAP_PENALTY, heat * self._errors(probe.near))
                for _ in range(BATCH)
            ]
            self.descend(
                min(self.evaluate(np.array(leaps)), key=_merit).design, all_units, LEAP_ROUNDS
            )


def _usual(changes: Numbers) -> float:
    return float(np.median(np.abs(changes[changes != 0]))) if changes.any() else 1e-6


def _between(ends: tuple[float, float], share: float) -> float:
    """On a logarithmic scale."""
    return float(ends[0] * (ends[1] / ends[0]) ** share)


def _merit(point: Point) -> float:
    return point.merit
