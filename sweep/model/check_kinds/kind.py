"""All that is said of a check, apart from its calculation."""

from typing import NamedTuple


class CheckKind(NamedTuple):
    id: str  #: its family, a dot, and the field of the family's section that holds it
    #: In English. One that starts in lower case is shown after its family's name.
    name: str
    unit: str  #: of its demand and its capacity
    clause: str  #: as the report cites it
    condition: str  #: for the table in docs/checks.md
    status: str  #: how far its formulas are confirmed; see docs/sources.md
    rule: bool = False  #: it is met or broken. Any other check is held to `[limits] ratio`.
    minimum: bool = False  #: its demand is a minimum, and its capacity the design's own figure
    route_3: bool = False  #: the report shows it with the pushover
    field: str = ""  #: where the id does not name it

    @property
    def family(self) -> str:
        return self.id.partition(".")[0]
