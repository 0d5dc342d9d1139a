"""`[practice]`: an office's rules for a drawable section list. docs/practice.md explains them."""

from typing import Annotated, Any, Literal, TypeVar

from pydantic import ConfigDict, Discriminator, Tag

from sweep.common.errors import BadValueError
from sweep.model import fields as f

#: The grade of bars from each size up, where `[materials]` names none.
GRADES_BY_SIZE = {"D10": "SD295", "D19": "SD345", "D29": "SD390"}


def _refuse_true(value: Any) -> Any:
    if value is True:
        remedy = "Give a value, write false to turn the rule off, or leave the key out"
        raise BadValueError("true does not say how much", remedy)
    return value


def _off_or_value(value: Any) -> str:
    """Tags a union's branch. Error paths leave out tags, which start with `<`."""
    return "<off>" if value is False else "<value>"


T = TypeVar("T")
#: A rule's value, or `false` to turn it off.
Rule = Annotated[
    Annotated[T, Tag("<value>")] | Annotated[Literal[False], Tag("<off>")],
    Discriminator(_off_or_value),
    f.Checked(_refuse_true),
]
Length = Annotated[float, f.between(50, 6000, "mm")]
Count = Annotated[f.Whole, f.between(2, 8)]
Aspect = Annotated[float, f.between(1, 10)]
SteelRatio = Annotated[float, f.between(0.001, 0.04)]


class Practice(f.Table):
    model_config = ConfigDict(validate_default=True)  # or `model_dump` warns of whole numbers

    ratio: Rule[f.Ratio] = 0.95
    min_bar: Rule[f.MainBar] = "D19"
    grades: f.Switch = True
    estimate: f.Switch = True
    auto_by_direction: f.Switch = True
    column_size: Rule[Length] = 500
    column_aspect: Rule[Aspect] = 1.5
    column_bars: Rule[Count] = 3
    column_bar_spacing: Rule[Length] = 300
    column_bar_size: Rule[Annotated[float, f.between(20, 100)]] = 40
    hoop_size: Rule[f.MainBar] = "D25"
    cross_tie: Rule[Annotated[float, f.between(300, 3000, "mm")]] = 700
    column_small_bars: Rule[Annotated[f.Whole, f.between(3, 40)]] = 6
    column_stack: f.Switch = True
    splice_step: Rule[Annotated[float, f.between(3, 22, "mm")]] = 7
    column_storeys: Rule[Count] = 2
    girder_width: Rule[Length] = 300
    girder_inset: Rule[Length] = 100
    girder_aspect: Rule[Aspect] = 2.5
    span_depth: Rule[Annotated[float, f.between(4, 30)]] = 12
    clear_height: Rule[f.StoreyHeight] = False
    girder_stack: f.Switch = True
    girder_bar_spacing: Rule[Length] = 250
    girder_bar_size: Rule[Annotated[float, f.between(20, 100)]] = 40
    opening_head: Rule[Length] = 100
    line_bar: f.Switch = True
    line_width: Rule[Length] = 100
    transfer_width: f.Switch = True
    beam_bars: Rule[Annotated[f.Whole, f.between(4, 40)]] = 8
    bend_room: Rule[Annotated[float, f.between(1, 50, "mm")]] = 10
    second_layer: Rule[Count] = 2
    compression: Rule[f.Ratio] = 0.4
    max_pt: Rule[SteelRatio] = 0.02
    joint_bars: f.Switch = True
    equal_ends: f.Switch = True
    hook_length: Rule[Annotated[float, f.between(8, 40)]] = 20
    tie_pitch: Rule[Annotated[float, f.between(100, 250, "mm")]] = 200
    tie_size: f.Switch = True
    leg_spacing: Rule[Length] = 150
    foundation_width: Rule[Length] = 350
    foundation_depth: Rule[Length] = 900
    foundation_share: Rule[Annotated[float, f.between(0.01, 0.3)]] = 0.08
    foundation_aspect: Rule[Aspect] = 5
    foundation_wider: f.Switch = True
    foundation_bar_size: Rule[Annotated[float, f.between(20, 200)]] = 80
    foundation_ties: Rule[Length] = 1200
    foundation_level: f.Switch = True
    foundation_steel: Rule[SteelRatio] = 0.002
    foundation_strength: Rule[Annotated[float, f.between(0.5, 2)]] = 1.0
    footing_t: Rule[Annotated[float, f.between(300, 3000, "mm")]] = 400
    pile_diameters: Rule[Annotated[f.Whole, f.between(1, 8)]] = 3
    pile_tip: f.Switch = True
    wall_t: Rule[f.Thickness] = 180
    wall_stack: f.Switch = True
    wall_frame: f.Switch = True
    wall_pitch: Rule[Annotated[float, f.between(100, 250, "mm")]] = 150
    wall_bars: f.Switch = True
    opening_diagonals: f.Switch = True
    opening_pairs: f.Switch = True
    max_wall_steel: Rule[SteelRatio] = 0.008
    piloti_hoops: Rule[Annotated[float, f.between(0.002, 0.012)]] = 0.006
    piloti_wall_steel: Rule[Annotated[float, f.between(0.0025, 0.012)]] = 0.004
    piloti_stiffness: Rule[f.Ratio] = 0.6
    mesh_pitch: Rule[Annotated[float, f.between(100, 300, "mm")]] = 250
    slab_t: Rule[f.Thickness] = 150
    slab_top_bar: f.Switch = True
    cantilever_margin: Rule[Annotated[float, f.between(1, 3)]] = 1.5
    one_section: f.Switch = True
    slab_pitch: f.Switch = True
    capacity: Rule[Annotated[float, f.between(1, 2)]] = 1.05
    no_rank_d: f.Switch = True
    no_storey_mechanism: f.Switch = True
    no_foundation_hinge: f.Switch = True


ASSUMPTIONS = ("grades", "estimate", "auto_by_direction")
#: The keys that are rules. Each has the check `practice.<key>`.
RULES = tuple(key for key in Practice.model_fields if key not in ASSUMPTIONS)


#: The defaults that differ in a wall-type building, whose girders are as thin as its walls.
WALL_TYPE_DEFAULTS = dict.fromkeys(
    (
        *("girder_width", "girder_inset", "girder_aspect", "girder_bar_size"),
        *("opening_head", "joint_bars", "hook_length", "foundation_strength", "wall_frame"),
        "bend_room",
        *("opening_diagonals", "opening_pairs", "piloti_wall_steel", "piloti_stiffness"),
        *("no_rank_d", "no_storey_mechanism", "no_foundation_hinge"),
    ),
    False,
) | {"min_bar": "D16", "foundation_width": 250.0, "foundation_ties": 1500.0}


def for_wall_type(practice: Practice) -> Practice:
    """With those defaults, in place of a frame's."""
    given = practice.model_fields_set
    defaults = {key: value for key, value in WALL_TYPE_DEFAULTS.items() if key not in given}
    return Practice.model_construct(given, **(dict(practice) | defaults))


def with_grades(table: Any) -> Any:
    """A study's tables, with the grades that `[practice]` gives to bars that have none."""
    practice = table.get("practice") if isinstance(table, dict) else None
    if not isinstance(practice, dict) or practice.get("grades") is False:
        return table
    materials = table.get("materials", {})
    if not isinstance(materials, dict):
        return table
    grades = {key: dict(GRADES_BY_SIZE) for key in ("main_bar", "slab_bar")}
    return table | {
        "materials": materials | {k: v for k, v in grades.items() if k not in materials}
    }
