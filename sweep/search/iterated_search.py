"""Iterated local search: perturb the best design, descend again, and keep what is better."""

from contextlib import suppress

from kernels.search.tables import Ranks
from sweep.search.local_search import BudgetSpentError, LocalSearch
from sweep.search.starts import PERTURBATIONS, Perturbation, Starts

HOPPING_SHARE = 0.8  #: of a trial's budget, after which basin hopping gives way to perturbations
HOP_NOISE = 1.4  #: in typical changes of the objective, at a heat of 1


def descend_after(search: LocalSearch, perturbation: Perturbation) -> None:
    """First the units around those that moved adapt to them; then all of these are free."""
    around = perturbation.near & ~perturbation.moved
    adapted = search.descend(perturbation.design, around, rounds=2)
    search.descend(adapted.design, perturbation.near)


def iterated_local_search(search: LocalSearch, starts: Starts, start: Ranks) -> None:
    """Until the budget is spent. A search that stagnates also restarts from a random design."""
    encoded = search.encoded
    rng = search.rng
    with suppress(BudgetSpentError):
        search.descend(start, encoded.all_units)
        while search.best:
            if search.is_stagnant:
                anywhere = encoded.buildable(rng.integers(encoded.counts), rng.random() < 0.5)
                search.descend(anywhere, encoded.all_units)
            kind = rng.choice(list(PERTURBATIONS), p=list(PERTURBATIONS.values()))
            descend_after(search, starts.perturbed(search.best.design, kind, rng.random()))


def hop_and_iterate(search: LocalSearch, starts: Starts, heat: float) -> None:
    """Spend the rest of a trial: on basin hopping, and then on iterated local search."""
    search.hop_basins(HOP_NOISE * heat, HOPPING_SHARE)
    assert search.best
    iterated_local_search(search, starts, search.best.design)
