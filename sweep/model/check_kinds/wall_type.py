"""The checks of wall-type buildings (壁式) and of their bearing walls."""

from functools import partial

from sweep.model.check_kinds.kind import CheckKind

_NOTICE = "Notice 1026 of 2001"
_STANDARD = "AIJ wall-type standard"
_rule = partial(CheckKind, unit="mm", clause=_NOTICE, status="confirmed", rule=True)

KINDS = (
    CheckKind(
        "bearing_wall.shear",
        "shear",
        unit="kN",
        clause=_STANDARD,
        condition="L: QL ≤ t·j·α·fs. S: QL + 2QE ≤ t·j{α·fs + 0.5wft(ps − 0.002)}, where QE is at "
        "least its share by area",
        status="unconfirmed",
    ),
    CheckKind(
        "bearing_wall.bending",
        "bending",
        unit="kNm",
        clause="AIJ RC art. 14",
        condition="M ≤ MA at its N, as a column with its end bars and its vertical bars",
        status="confirmed",
    ),
    _rule(
        "bearing_wall.thickness",
        "thickness",
        condition="At least 120, 150 or 180 by its storey, and 1/22 of the storey's height (1/25 "
        "with one storey, 1/18 in a basement)",
        status="confirmed; 1/18: unconfirmed",
        minimum=True,
    ),
    _rule(
        "bearing_wall.min_steel",
        "minimum steel",
        unit="",
        condition="ps ≥ 0.0015 in the top storey, 0.002 in the next, and 0.0025 below",
        minimum=True,
    ),
    _rule(
        "bearing_wall.end_steel",
        "least end bars",
        unit="mm2",
        clause=_STANDARD,
        condition="1-D13 in the top storey, 2-D13 in the next two, and 2-D16 below",
        status="unconfirmed",
        minimum=True,
    ),
    _rule(
        "bearing_wall.end_fit",
        "fit of end bars",
        clause="Detailing",
        condition="A pair of end bars fits inside the horizontal bars",
    ),
    _rule(
        "wall_type.length",
        "Wall length",
        unit="mm/m2",
        condition="Each way, at least max(L0 − 50, L0·(t0/t)·Z·√(18/Fc)) for each m² of floor",
        minimum=True,
    ),
    _rule(
        "wall_type.storeys", "Number of storeys", unit="", condition="At most 5 above the ground"
    ),
    _rule("wall_type.eaves", "Height of the eaves", unit="m", condition="At most 20 m"),
    _rule("wall_type.storey_height", "Storey height", condition="At most 3500"),
    _rule(
        "wall_type.girder_depth", "Depth of a wall girder", condition="At least 450", minimum=True
    ),
    _rule(
        "wall_type.girder_width",
        "Width of a wall girder",
        clause="Order art. 78-2",
        condition="At least the thickness of the bearing walls over and under it",
        minimum=True,
    ),
    _rule(
        "wall_type.opening_head",
        "Wall girder clear of openings",
        clause="Detailing",
        condition="It reaches no lower than the head of an opening under it",
    ),
)
