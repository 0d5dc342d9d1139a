"""The checks of the ground under footings, and of the walls that hold it back."""

from sweep.model.check_kinds.kind import CheckKind

_AIJ = "AIJ foundations"
KINDS = (
    CheckKind(
        "soil.foundation_type",
        "Type of foundation",
        unit="kN/m2",
        clause="Notice 1347 of 2000",
        condition="The long-term bearing is at least 20 under a raft, and 30 under other footings",
        status="confirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "soil.overall_bearing",
        "Bearing under the whole building",
        unit="kN/m2",
        clause="Notice 1113 of 2001",
        condition="The mean pressure on the plan is within what the layers allow a base so large",
        status="ours",
    ),
    CheckKind(
        "soil.lift_off",
        "Share of the base that lifts",
        unit="",
        clause=_AIJ,
        condition="At most half of a combined footing, a strip or a raft leaves the ground",
        status="unconfirmed",
    ),
    CheckKind(
        "soil.settlement",
        "Immediate settlement",
        unit="mm",
        clause=_AIJ,
        condition="At most 30; 40 for a strip, and 60 for a raft",
        status="unconfirmed",
    ),
    CheckKind(
        "soil.distortion",
        "Differential settlement",
        unit="mm",
        clause=_AIJ,
        condition="Between a girder's ends, at most 1/1000 of its length",
        status="unconfirmed",
    ),
    CheckKind(
        "soil.sliding",
        "Sliding",
        unit="kN",
        clause=_AIJ,
        condition="1.2 times the shear at the base is within μ(W − U) + c·A",
        status="unconfirmed",
    ),
    CheckKind(
        "soil.buoyancy",
        "Buoyancy",
        unit="kN",
        clause="Equilibrium",
        condition="1.1 times the water's uplift is within the dead load",
        status="ours",
    ),
    CheckKind(
        "soil.wall_bending",
        "Basement wall in bending",
        unit="kNm/m",
        clause=_AIJ,
        condition="Under earth at rest and water, M ≤ at·ft·j in the long term",
        status="unconfirmed",
    ),
    CheckKind(
        "soil.wall_shear",
        "Basement wall in shear",
        unit="kN",
        clause=_AIJ,
        condition="Likewise Q ≤ b·j·fs, for one metre",
        status="unconfirmed",
    ),
)
