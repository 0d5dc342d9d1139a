"""The checks of girders and small beams. `girder.` covers cantilever girders."""

from sweep.model.check_kinds.kind import CheckKind

KINDS = (
    CheckKind(
        "girder.bending",
        "bending",
        unit="kNm",
        clause="AIJ RC art. 13",
        condition="M ≤ at·ft·j, and the concrete within fc, in each face and zone",
        status="confirmed; compression bars as (n − 1)ac: programs",
    ),
    CheckKind(
        "girder.shear",
        "shear",
        unit="kN",
        clause="AIJ RC art. 15",
        condition="L: Q ≤ b·j·α·fs. S: QD ≤ b·j{α·fs + 0.5wft(pw − 0.002)}",
        status="L: confirmed; S and My: programs",
    ),
    CheckKind(
        "girder.bond",
        "bond",
        unit="N/mm2",
        clause="AIJ RC art. 16",
        condition="Flexural bond within fa, or average bond within 0.8fa",
        status="confirmed",
    ),
    CheckKind(
        "girder.deflection",
        "deflection",
        unit="mm",
        clause="Notice 1459 of 2000",
        condition="If D ≤ l/10, and in every cantilever: 8δ ≤ l/250",
        status="confirmed",
    ),
    CheckKind(
        "girder.min_steel",
        "minimum steel",
        unit="mm2",
        clause="AIJ RC art. 13",
        condition="at ≥ min(0.004b·d, 4/3 of the long-term need); along a shear wall, 0.008b·D "
        "in both faces together",
        status="confirmed; along a wall: unconfirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "girder.bar_fit",
        "bar fit",
        unit="mm",
        clause="AIJ RC art. 21",
        condition="At most two layers, with cover and gaps; the clear span is at least b",
        status="confirmed",
        rule=True,
    ),
    CheckKind(
        "girder.stirrup_ratio",
        "stirrup ratio",
        unit="",
        clause="AIJ RC art. 15",
        condition="pw ≥ 0.002",
        status="confirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "girder.stirrup_pitch",
        "stirrup pitch",
        unit="mm",
        clause="AIJ RC art. 15",
        condition="At most D/2 and 250",
        status="confirmed",
        rule=True,
    ),
    CheckKind(
        "girder.stirrup_legs",
        "stirrup legs",
        unit="bars",
        clause="Detailing",
        condition="Each leg has a through bar at the top and at the bottom",
        status="ours",
        rule=True,
    ),
    CheckKind(
        "girder.splitting",
        "bond splitting",
        unit="N/mm2",
        clause="AIJ RC art. 16",
        condition="Where bars are cut off: τD ≤ K·fb, with σD = σL + 2σE and at most 1.1F",
        status="confirmed, in the 2018 edition; on routes 1 and 2: unconfirmed",
        rule=True,
    ),
    CheckKind(
        "girder.anchorage",
        "anchorage",
        unit="mm",
        clause="AIJ RC art. 17",
        condition="Hooked: 0.7·ft·db/(10fb) fits in front of the column's far bars, and a "
        "second layer's in front of the first",
        status="confirmed",
        rule=True,
    ),
    CheckKind(
        "girder.through_bars",
        "bars through joints",
        unit="mm",
        clause="AIJ RC art. 17",
        condition="Through a column: db/D ≤ 3.6(1.5 + 0.1Fc)/σ, with σ = σL + 2σE and at most ft",
        status="programs; σ below ft: ours",
        rule=True,
    ),
)

_OF_JOINTS = ("girder.splitting", "girder.anchorage", "girder.through_bars")
SMALL_BEAMS = tuple(
    kind._replace(id=kind.id.replace("girder.", "beam."), condition="As for girders")
    for kind in KINDS
    if kind.id not in _OF_JOINTS
)
