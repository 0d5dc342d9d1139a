"""What the design of concrete and timber sections shares."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sweep.checks.results import CheckRow, NotChecked
from sweep.common.errors import BadValueError
from sweep.common.translation import Message
from sweep.sections.results import Design

RUNNERS_UP = 5
MAX_CANDIDATES = 100_000


class Findings(NamedTuple):
    design: Design
    checks: list[CheckRow]  #: rules too
    not_checked: list[NotChecked]


def refuse_too_many(choices: Iterable[Sequence[object]]) -> None:
    if math.prod(map(len, choices)) > MAX_CANDIDATES:
        cause = Message(
            "there are more than the limit of {count} sizes and bars to try", count=MAX_CANDIDATES
        )
        raise BadValueError(cause, "Use a larger step")
