"""What Python remembers about the records: the names of checks, places and cases, and which
fields each variable sets.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any, NamedTuple

from kernels.constants import PART_NAMES
from kernels.records.attachments import Attachment
from kernels.records.checks import Check, Origin
from kernels.records.members import SmallBeam
from kernels.runtime.lanes import Cell, cell
from sweep.model.building import Group
from sweep.model.check_kinds import CHECKS
from sweep.model.variables import Target


class CheckLabel(NamedTuple):
    record: Check
    check: str
    level: int | None
    name: str
    group: Group | None  #: whose size or bars it is about


class Input(NamedTuple):
    """A field that a variable sets, and how the variable's value becomes its number."""

    owner: Any
    field: str
    position: int | None
    convert: Callable[[Any], float] = float

    @property
    def cell(self) -> Cell:
        return cell(self.owner, self.field, self.position)

    @property
    def key(self) -> tuple[int, str, int | None]:
        return id(self.owner), self.field, self.position

    @property
    def written(self) -> float:
        value = getattr(self.owner, self.field)
        return float(value if self.position is None else value[self.position])


class Ledger:
    def __init__(self) -> None:
        self.checks: list[CheckLabel] = []
        self.rules: list[CheckLabel] = []
        self.advice: list[CheckLabel] = []  #: rules of office practice that are outside the verdict
        self.places = [""]
        self.cases = ["", "long", "short"]
        self.inputs: dict[Target, list[Input]] = defaultdict(list)
        #: The multiples of C that each small beam's moments were made with, for its working.
        self.coefficients: dict[SmallBeam, tuple[float, float, float]] = {}
        self.attachments: dict[Attachment, Group] = {}
        self._place_indices = {"": 0}

    def place_index(self, place: str) -> int:
        if place not in self._place_indices:
            self._place_indices[place] = len(self.places)
            self.places.append(place)
        return self._place_indices[place]

    def read_origin(self, origin: Origin) -> tuple[str, str, str]:
        """The place in plan, the part of the member, and the case."""
        at = int(origin.at)
        part = int(origin.part)
        case = int(origin.case)
        return self.places[at], PART_NAMES[part], self.cases[case]

    def name(
        self,
        check: str,
        records: Check | Iterable[Check],
        owner: Group | int | None,
        advice: bool = False,
    ) -> None:
        """Enter checks in the verdict; they belong to a group, a storey or the whole building."""
        group = owner if isinstance(owner, Group) else None
        level = owner.level if isinstance(owner, Group) else owner
        for record in [records] if isinstance(records, Check) else records:
            label = CheckLabel(record, check, level, group.name if group else "", group)
            in_verdict = self.rules if CHECKS[check].rule else self.checks
            (self.advice if advice else in_verdict).append(label)

    def name_declared(self, family: str, section: Any, group: Group) -> None:
        """Enter every check that is declared for a family's sections."""
        for check in CHECKS.values():
            if check.family == family and not check.route_3:
                field = check.field or check.id.partition(".")[2]
                self.name(check.id, attrgetter(field)(section), group)

    def expose(
        self,
        target: Target,
        owner: Any,
        field: str,
        position: int | None = None,
        convert: Callable[[Any], float] = float,
    ) -> None:
        self.inputs[target].append(Input(owner, field, position, convert))


def target_of(group: Group, key: str) -> Target:
    return Target(f"{group.family}.{key}", group.level, group.name)
