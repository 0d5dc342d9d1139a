"""The text of a first study: a template, or a building from a few options."""

from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field

from sweep.common.errors import Problem, StudyError
from sweep.common.translation import Message
from sweep.model import bounds
from sweep.model import fields as f
from sweep.model.placement import place_members
from sweep.model.reader import study_from, table_from
from sweep.model.writer import printable
from sweep.starter.initial_sizes import Outline, starter_study
from sweep.starter.options import checked_options, spans
from sweep.starter.templates import template

MAX_STOREYS = 20  #: beyond these, rules of thumb say little
MAX_SPANS = 30
_Spans = Annotated[
    tuple[Annotated[float, f.between(1500, 20000, "mm")], ...],
    Field(min_length=1, max_length=MAX_SPANS),
    f.Checked(spans),
]
_KINDS = {
    "x": _Spans,
    "y": _Spans,
    "storeys": Annotated[int, f.between(1, MAX_STOREYS)],
    "height": Annotated[float, f.between(2400, 10000, "mm")],
    "use": f.Use,
}


def first_study(
    name: str, example: str | None, given: dict[str, Any], usual: dict[str, Any]
) -> str:
    if example is not None and given:
        cause = Message(
            "a template is a whole building, so --{option} does not apply", option=next(iter(given))
        )
        raise StudyError([Problem(("--template",), cause, "Leave out one or the other")])
    if example is not None:
        return template(example)
    values = checked_options(
        **{key: (_KINDS[key], value) for key, value in (usual | given).items()}
    )
    text = starter_study(Outline(**values), printable(name)[: bounds.WORD])
    try:
        place_members(study_from(table_from(text)))
    except StudyError as error:
        raise StudyError(
            [replace(error.problems[0], remedy="Ask for a smaller building")]
        ) from None
    return text
