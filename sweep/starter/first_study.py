"""The text of a first study: a template, or a building from a few options."""

from dataclasses import replace
from typing import Annotated, Any, get_args

from pydantic import Field

from kernels.rules import wall_type
from sweep.common.errors import Problem, StudyError
from sweep.common.translation import Message
from sweep.model import bounds
from sweep.model import fields as f
from sweep.model.placement import place_members
from sweep.model.reader import study_from, table_from
from sweep.model.writer import printable
from sweep.starter.options import checked_options, spans
from sweep.starter.outline import WIDEST_CORRIDOR, Kind, Outline
from sweep.starter.regular_study import regular_study
from sweep.starter.templates import template

MAX_STOREYS = 20  #: beyond these, rules of thumb say little
MAX_SPANS = 30
_Spans = Annotated[
    tuple[Annotated[float, f.between(1500, 20000, "mm")], ...],
    Field(min_length=1, max_length=MAX_SPANS),
    f.Checked(spans),
]
_Kind = Annotated[str, f.one_of(get_args(Kind), "a kind of building")]
_OPTIONS = {
    "x": _Spans,
    "y": _Spans,
    "storeys": Annotated[int, f.between(1, MAX_STOREYS)],
    "height": Annotated[float, f.between(2400, 10000, "mm")],
    "use": f.Use,
}
_USUAL: dict[Kind, dict[str, Any]] = {
    "frame": {"x": "3x6000", "y": "2x7000", "storeys": 3, "height": 3600, "use": "office"},
    "apartments": {"x": "5x6000", "y": "10000", "storeys": 3, "height": 3000, "use": "residential"},
    "school": {"x": "4x8000", "y": "8000,3000", "storeys": 3, "height": 3900, "use": "classroom"},
    "wall-type": {"x": "2x6000", "y": "2x4500", "storeys": 3, "height": 2850, "use": "residential"},
}


def _refusal(option: str, cause: str, remedy: str) -> StudyError:
    return StudyError([Problem((f"--{option}",), cause, remedy)])


def _outline(given: dict[str, Any]) -> Outline:
    kind = checked_options(kind=(_Kind, given.get("kind", "frame")))["kind"]
    asked = _USUAL[kind] | given
    outline = Outline(kind, **checked_options(**{k: (_OPTIONS[k], asked[k]) for k in _OPTIONS}))
    if kind == "school" and outline.corridor is None:
        cause: str = Message(
            "a school needs a span for classrooms, and one of up to {width} mm for its corridor",
            width=f"{WIDEST_CORRIDOR:g}",
        )
        raise _refusal("y", cause, "Give both, as in 8000,3000")
    if kind == "wall-type" and outline.storeys > wall_type.MAX_STOREYS:
        raise _refusal("storeys", "a wall-type building has at most 5 storeys", "Ask for fewer")
    if kind == "wall-type" and outline.height > wall_type.MAX_STOREY_HEIGHT:
        cause = "a wall-type building's storeys are at most 3500 mm high"
        raise _refusal("height", cause, "Ask for less")
    return outline


def first_study(name: str, example: str | None, given: dict[str, Any]) -> str:
    """`given` has the options that describe a building."""
    if example is not None and given:
        cause = Message(
            "a template is a whole building, so --{option} does not apply", option=next(iter(given))
        )
        remedy = "Leave out one or the other. For apartments or a school on your grid, use --kind"
        raise _refusal("template", cause, remedy)
    if example is not None:
        return template(example)
    text = regular_study(_outline(given), printable(name)[: bounds.WORD])
    try:
        place_members(study_from(table_from(text)))
    except StudyError as error:
        raise StudyError(
            [replace(error.problems[0], remedy="Ask for a smaller building")]
        ) from None
    return text
