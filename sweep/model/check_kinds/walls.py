"""The checks of walls."""

from sweep.model.check_kinds.kind import CheckKind

KINDS = (
    CheckKind(
        "wall.shear",
        "shear",
        unit="kN",
        clause="AIJ RC art. 19",
        condition="L: Q ≤ r·Q1. S: QL + n·QE ≤ r·max(Q1, Q2). Where it stops, L: its reaction "
        "is within fs on its girders and what its openings leave",
        status="Q1: confirmed; Q2 and r: programs; the reaction: ours",
    ),
    CheckKind(
        "wall.bending",
        "bending",
        unit="kNm",
        clause="AIJ RC art. 19",
        condition="S: the boundary columns carry the overturning moment as a couple",
        status="confirmed",
    ),
    CheckKind(
        "wall.opening",
        "opening bars",
        unit="kN",
        clause="AIJ RC art. 19",
        condition="S: the added bars carry the tension beside, over and at the corners of openings",
        status="programs",
    ),
    CheckKind(
        "wall.transfer",
        "transfer at its foot",
        unit="kN/m",
        clause="Equilibrium",
        condition="Where it stops. L: its vertical bars hang the floor. S: n times the change "
        "in its frame's shear is within the slab's Σt·l·fs",
        status="ours",
    ),
    CheckKind(
        "wall.thickness",
        "thickness",
        unit="mm",
        clause="AIJ RC art. 19",
        condition="At least 120 and 1/30 of the clear height",
        status="confirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "wall.min_steel",
        "minimum steel",
        unit="",
        clause="AIJ RC art. 19",
        condition="ps ≥ 0.0025; on route 2, 0.004",
        status="confirmed; route 2: unconfirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "wall.bar_pitch",
        "bar pitch",
        unit="mm",
        clause="AIJ RC art. 19",
        condition="At most 300",
        status="confirmed",
        rule=True,
    ),
    CheckKind(
        "wall.layers",
        "layers of bars",
        unit="layers",
        clause="AIJ RC art. 19",
        condition="Two from a thickness of 200",
        status="confirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "wall.opening_size",
        "size of openings",
        unit="mm",
        clause="Notice 594 of 2007",
        condition="Openings lie within the clear height; in a shear wall, they reach neither "
        "from floor to girder nor from column to column",
        status="unconfirmed",
        rule=True,
    ),
    CheckKind(
        "wall.bar_fit",
        "bar fit",
        unit="mm",
        clause="Detailing",
        condition="Two covers, two bars for each layer, and any diagonal bar fit",
        status="confirmed",
        rule=True,
    ),
)
