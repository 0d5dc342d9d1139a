"""Makes the selection from a table of any length, in bounded memory."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sweep.views.dashboard.selection import AXES, LEADERS, Numbers, Reader, Rows, Selection, lots_of


@dataclass(frozen=True)
class Thinned:
    """The lists hold indices into `rows`."""

    rows: Rows
    fronts: dict[tuple[str, str], list[int]]  #: in rising order of the first figure
    along: list[list[int | None]]  #: by variable and value, the best design


class _Screen:
    """Selects from later rows, once it has dropped those that could displace none that is kept."""

    def __init__(self, selection: Selection, kept: Rows) -> None:
        self.selection = selection
        measures = np.r_[selection.measures(kept), np.inf]  # -1 reads as no bar at all
        ranked = np.sort(measures[selection.contenders(kept)])
        self.leader_bar = ranked[LEADERS - 1] if len(ranked) >= LEADERS else np.inf
        self.value_bars = [measures[best] for best in selection.along(kept)]
        sample = kept[selection.sampled(kept)]
        lots = (lots_of(sample)[sample.passed == passed] for passed in (False, True))
        full = selection.sample // 2 if len(sample) >= selection.sample else np.inf
        self.lot_bars = np.array([own.max() if len(own) >= full else np.inf for own in lots])
        fronts = selection.fronts(kept)
        #: For each first axis, the steps of all its fronts, and each front's height after each.
        self.stairs: list[tuple[Numbers, list[Numbers]]] = []
        for i, first in enumerate(AXES[:-1]):
            own = [(j, fronts[first, AXES[j]]) for j in range(i + 1, len(AXES))]
            x = kept.figures[i]
            steps = np.unique(np.concatenate([x[front] for _, front in own]))
            heights = [
                np.r_[np.inf, kept.figures[j, front]][
                    np.r_[0, x[front].searchsorted(steps, "right")]
                ]
                for j, front in own
            ]
            self.stairs.append((steps, heights))

    def _might_lead(self, rows: Rows) -> NDArray[np.bool_]:
        measures = self.selection.measures(rows)
        wanted = measures < self.leader_bar
        for bars, choices in zip(self.value_bars, rows.choices, strict=True):
            wanted |= measures < bars.take(choices)
        for i, (steps, heights) in enumerate(self.stairs):
            step = steps.searchsorted(rows.figures[i], "right")
            for bars, y in zip(heights, rows.figures[i + 1 :], strict=True):
                wanted |= y < bars.take(step)
        return wanted

    def __call__(self, read: Reader) -> Rows:
        rows = read()
        wanted = lots_of(rows) < self.lot_bars.take(rows.passed.view(np.uint8))
        wanted[self.selection.answers(rows)] = True
        among = self.selection.contenders(rows)
        wanted[among] |= self._might_lead(rows[among])
        return self.selection.kept(rows[np.flatnonzero(wanted)])


def thin(readers: Sequence[Reader], selection: Selection, threads: int = 1) -> Thinned:
    """Each reader gives the next rows. The result does not depend on how they are divided."""
    kept = selection.kept(readers[0]())
    with ThreadPoolExecutor(threads) as pool:
        for start in range(1, len(readers), threads):
            screened = pool.map(_Screen(selection, kept), readers[start : start + threads])
            kept = selection.kept(Rows.joined([kept, *screened]))
    return Thinned(
        kept,
        {pair: front.tolist() for pair, front in selection.fronts(kept).items()},
        [[int(k) if k >= 0 else None for k in best] for best in selection.along(kept)],
    )
