"""The kinds of value in a study file, each with its range and its advice."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Discriminator, Strict, Tag
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from kernels.rules.loads import LIVE_LOADS
from kernels.rules.materials import STEEL_GRADES
from sweep.common.errors import BadValueError, shown, suggestion
from sweep.common.translation import Message
from sweep.model import bounds, notation
from sweep.model.text import folded


class Table(BaseModel):
    """A TOML table. Unknown keys are errors."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


@dataclass(frozen=True, eq=False)
class Checked:
    """A check that runs before the type's own, and what the JSON Schema says of it."""

    check: Callable[[Any], Any]
    describe: Callable[[JsonSchemaValue], JsonSchemaValue] = dict

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.check, handler(source))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> JsonSchemaValue:
        return self.describe(handler(schema))


def _plain_or_table(value: Any) -> str:
    """Tags a union's branch. Error paths leave out tags, which start with `<`."""
    return "<table>" if isinstance(value, dict | Table) else "<plain>"


_Plain = TypeVar("_Plain")
_Keyed = TypeVar("_Keyed", bound=Table)
#: A word or a number, or else a table. A fault is reported for the form that was given.
PlainOrTable = Annotated[
    Annotated[_Plain, Tag("<plain>")] | Annotated[_Keyed, Tag("<table>")],
    Discriminator(_plain_or_table),
]


def or_else(other: JsonSchemaValue) -> Callable[[JsonSchemaValue], JsonSchemaValue]:
    return lambda schema: {"anyOf": [schema, other]}


def between(low: float, high: float, unit: str = "") -> Checked:
    remedy = Message(
        "Give a number from {low} to {high}", low=f"{low:g}", high=f"{high:g} {unit}".strip()
    )

    def check(value: Any) -> Any:
        if isinstance(value, str) and re.match(r"-?\d", value):
            raise BadValueError(
                "{value} is text", "Write a number with no quotes or unit", value=shown(value)
            )
        if isinstance(value, bool) or not isinstance(value, int | float) or value != value:
            raise BadValueError("{value} is not a number", remedy, value=shown(value))
        if unit == "mm" and 0 < value < min(low, 30) and low <= 1000 * value <= high:
            in_mm = Message("Lengths are in mm: write {value}", value=f"{1000 * value:g}")
            raise BadValueError("{value} looks like metres", in_mm, value=f"{value:g}")
        if not low <= value <= high:
            raise BadValueError("{value} is out of range", remedy, value=shown(value))
        return value

    return Checked(check, lambda schema: schema | {"minimum": low, "maximum": high})


def one_of(known: Iterable[str], what: str, spell: Callable[[str], str] = str.lower) -> Checked:
    def check(value: Any) -> Any:
        if not isinstance(value, str) or spell(value) not in known:
            cause = Message("{value} is not {what}", value=shown(value), what=Message(what))
            raise BadValueError(cause, suggestion(str(value), known))
        return spell(value)

    return Checked(check, lambda _: {"enum": list(known)})


def parsed_by(parse: Callable[[Any], object]) -> Checked:
    """Keep the value as text, in its standard spelling, once it is known to parse."""

    def check(value: Any) -> Any:
        parse(notation.spelled(value))
        return notation.spelled(value)

    return Checked(check)


def listed(value: Any) -> Any:
    if isinstance(value, list | tuple) and not value:
        raise BadValueError("the list is empty", "Give at least one item, or leave the key out")
    return value if isinstance(value, list | tuple) else (value,)


def text_line(value: Any) -> Any:
    if not isinstance(value, str):
        raise BadValueError(
            "{value} is not text", 'Write it in quotes, such as "G1"', value=shown(value)
        )
    if len(value) > bounds.WORD or re.search(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]", value.strip()):
        remedy = Message("Keep it to one line of at most {length} characters", length=bounds.WORD)
        raise BadValueError(
            "{value} is too long or has control characters", remedy, value=shown(value)
        )
    return value.strip()


def _name(value: Any) -> Any:
    if not folded(text_line(value)):
        raise BadValueError("it is blank", 'Give a name, such as "G1"')
    return text_line(value)


def steel_grade(text: str) -> str:
    """JIS G 3112 has merged SD295A and SD295B."""
    return re.sub(r"(?<=295)[AB]$", "", notation.spelled(text).replace("-", ""))


def _concrete_strength(value: Any) -> Any:
    text = notation.spelled(value) if isinstance(value, str) else ""
    found = re.fullmatch(r"(?:FC[-=]?)?(\d{1,3}(?:\.\d{1,3})?)", text)
    return float(found[1]) if found else value


def _angle(value: Any) -> Any:
    found = re.fullmatch(r"1/([1-9]\d{0,4})", value) if isinstance(value, str) else None
    return 1 / int(found[1]) if found else value


def ultimate_drift(value: Any) -> float:
    """The drift angle at which Qu is taken, or 0 for no limit."""
    if value == "mechanism":
        return 0.0
    angle = _angle(value)
    if type(angle) is not float or not 1 / 500 <= angle <= 1 / 30:
        cause = Message("{value} is not a drift angle at which to take Qu", value=shown(value))
        raise BadValueError(cause, 'Write an angle from "1/500" to "1/30", or "mechanism"')
    return angle


def checked_ultimate_drift(value: Any) -> Any:
    ultimate_drift(value)
    return value


def drift_angle(value: Any) -> float:
    angle = _angle(value)
    if type(angle) is not float or not 1e-4 <= angle <= 1 / 120:
        cause = "{value} is not a drift limit that the law allows"
        raise BadValueError(cause, 'Write "1/200", or any angle up to "1/120"', value=shown(value))
    return angle


#: One item stands for a list of one.
ONE_OR_MORE = Checked(listed, lambda schema: {"anyOf": [schema["items"], schema]})
#: A choice among words, in either case.
ANY_CASE = Checked(lambda value: value.lower() if isinstance(value, str) else value)

Name = Annotated[str, Checked(_name)]
Names = Annotated[tuple[Name, ...], ONE_OR_MORE]
Switch = Annotated[bool, Strict()]
Whole = Annotated[int, Strict()]

SpanLength = Annotated[float, between(300, 50000, "mm")]
StoreyHeight = Annotated[float, between(1000, 30000, "mm")]
Size = Annotated[float, between(100, 6000, "mm")]
Thickness = Annotated[float, between(60, 2000, "mm")]
Extra = Annotated[float, between(0, 3000, "mm")]
Offset = Annotated[float, between(0, 50000, "mm")]
Distance = Annotated[float, between(-500000, 500000, "mm")]
Eccentricity = Annotated[float, between(-3000, 3000, "mm")]
Angle = Annotated[float, between(-360, 360, "degrees")]
BarDepth = Annotated[float, between(20, 400, "mm")]
FrameCover = Annotated[float, between(30, 150, "mm")]
PlateCover = Annotated[float, between(20, 150, "mm")]
AreaLoad = Annotated[float, between(0, 100, "kN/m2")]
LineWeight = Annotated[float, between(0, 1000, "kN/m")]
Force = Annotated[float, between(0, 100000, "kN")]
Strength = Annotated[
    float,
    between(18, 60, "N/mm2"),
    Checked(_concrete_strength, or_else({"type": "string", "pattern": r"^([Ff][Cc])?\d+$"})),
]
Phi = Annotated[float, between(0.01, 100)]
BeamCount = Annotated[Whole, between(0, 12)]
ZoneFactor = Annotated[float, between(0.7, 1.5)]
BaseShear = Annotated[float, between(0.2, 1.5)]
Bearing = Annotated[float, between(20, 5000, "kN/m2")]
Ratio = Annotated[float, between(0.1, 1)]
Price = Annotated[float, between(0, 1e8, "yen")]
Carbon = Annotated[float, between(0, 20, "t")]
Drift = Annotated[str | float, parsed_by(drift_angle)]

Grade = Annotated[str, one_of(STEEL_GRADES, "a steel grade", steel_grade)]
Use = Annotated[str, one_of(LIVE_LOADS, "a use")]
MainBar = Annotated[str, parsed_by(notation.main_bar)]
FaceBars = Annotated[str | tuple[str, ...], parsed_by(notation.face_bars)]
Stirrups = Annotated[str, parsed_by(notation.ties)]
Hoops = Annotated[str | tuple[str, ...], parsed_by(notation.hoops)]
SlabBars = Annotated[str | tuple[str, ...], parsed_by(notation.slab_meshes)]
WallBars = Annotated[str, parsed_by(notation.wall_mesh)]
OpeningBars = Annotated[dict[str, Any], parsed_by(notation.trimmers)]
