"""One check that is to be worked, and the register of how each kind is worked."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from kernels.constants import EITHER_WAY, PLACE, SPOT, SWAYED
from kernels.records.checks import Check
from kernels.records.frame import Frame
from sweep.checks.results import CheckRow
from sweep.lowering.ledger import CheckLabel
from sweep.workings.replay import Reading, State
from sweep.workings.sheets import RATIO, Sheet


@dataclass(frozen=True)
class Subject:
    reading: Reading
    label: CheckLabel
    row: CheckRow
    check: Check
    index: int  #: among its group's checks of this kind: the term, or a storey's axis

    @property
    def frame(self) -> Frame:
        return self.reading.frame

    @property
    def record(self) -> Any:
        """The group's section, for `State.view`."""
        assert self.label.group
        return self.reading.model.groups.sections[self.label.group]

    @property
    def section(self) -> Any:
        return self.reading.solution.view(self.record)

    @property
    def spot(self) -> int:
        return int(self.check.tag % PLACE // SPOT)

    def here(self, members: Iterable[Any]) -> list[Any]:
        """Those at the place where the check governs; all, if it names none."""
        place = self.check.tag - self.check.tag % PLACE
        return [member for member in members if place in (0, member.tag)]

    def states(self) -> Iterator[State]:
        """The analysis in which the check governs; all, if it names only a term."""
        case, every = self.check.tag % SPOT, self.reading.analyses
        own = [analysis for analysis in every if 0 <= case - analysis.case <= EITHER_WAY]
        return map(self.reading.state, own or every[::-1])

    def sway(self, state: State) -> tuple[int, str]:
        """The lateral case and its sign as it is printed; 0 and "" under gravity alone."""
        way = int(self.check.tag % SPOT - state.analysis.case) - SWAYED
        return (1 + way // 2, "+−"[way % 2]) if 0 <= way < 4 else (0, "")

    def rate(self, sheet: Sheet, formula: str) -> Sheet:
        """Ends a sheet with the ratio."""
        return sheet.line(f"{RATIO} = {formula}", "", self.check.ratio) if sheet.agrees else sheet

    def plainly(self, demand: str, capacity: str) -> Sheet:
        """For two figures that need no formula."""
        values = {demand: self.check.demand, capacity: self.check.capacity}
        return self.rate(Sheet(self.row.unit, **values), f"{demand}/{capacity}")


Worker = Callable[[Subject], Iterable[Sheet]]


class Working(NamedTuple):
    clause: str
    note: str  #: its assumptions, and the symbols that only it uses
    sheets: Worker  #: each way in which the result may have come about


WORKINGS: dict[str, Working] = {}


def working(checks: str, clause: str, note: str) -> Callable[[Worker], Worker]:
    def register(worker: Worker) -> Worker:
        WORKINGS.update(dict.fromkeys(checks.split(), Working(clause, note, worker)))
        return worker

    return register


def comparison(checks: str, demand: str, capacity: str, clause: str, note: str) -> None:
    working(checks, clause, note)(lambda subject: [subject.plainly(demand, capacity)])
