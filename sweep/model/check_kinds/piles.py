"""The checks of piles, their caps and the soil."""

from sweep.model.check_kinds.kind import CheckKind

_PILES = "Notice 1113 of 2001"
_SLENDER = "Route 3, with height over width above 4: "


def _cap(field: str, name: str, unit: str, condition: str) -> CheckKind:
    return CheckKind(f"pile.{field}", name, unit, "AIJ RC art. 20", condition, "unconfirmed")


KINDS = (
    CheckKind(
        "pile.bearing",
        "bearing",
        unit="kN",
        clause=_PILES,
        condition="N, with the cap and a bored pile's added weight, within (α·N·Ap + RF)/3; S: "
        "twice that",
        status="programs",
    ),
    CheckKind(
        "pile.uplift",
        "pull-out",
        unit="kN",
        clause=_PILES,
        condition="Tension within 4/15·RF + Wp; S: 8/15·RF + Wp",
        status="unconfirmed",
    ),
    CheckKind(
        "pile.ultimate_bearing",
        "ultimate bearing",
        unit="kN",
        clause="Notice 594 of 2007",
        condition=_SLENDER + "at C0 = 0.3, N is within α·N·Ap + RF",
        status="programs",
    ),
    CheckKind(
        "pile.ultimate_uplift",
        "ultimate pull-out",
        unit="kN",
        clause="Notice 594 of 2007",
        condition=_SLENDER + "at C0 = 0.3, tension is within 0.8·RF + Wp",
        status="unconfirmed",
    ),
    CheckKind(
        "pile.axial",
        "axial force",
        unit="kN",
        clause=_PILES,
        condition="The body carries the largest compression and tension",
        status="programs",
    ),
    CheckKind(
        "pile.bending",
        "bending",
        unit="kNm",
        clause=_PILES,
        condition="Chang's M0 within MA, at the largest and the least N; 0.3·M0 in the shaft",
        status="programs",
    ),
    CheckKind(
        "pile.shear",
        "shear",
        unit="kN",
        clause=_PILES,
        condition="Bored: Q ≤ 3/4·fs·A. PHC: diagonal tension. SC: the pipe alone",
        status="programs",
    ),
    _cap("cap_bending", "bending of the cap", "kNm", "At the column's face, ΣR·x + ΣM0 ≤ at·ft·j"),
    _cap("cap_shear", "shear of the cap", "kN", "ΣR ≤ l·j·fs"),
    _cap(
        "cap_punching", "punching of the cap", "kN", "Within 1.5b0·j·fs, at the column and a pile"
    ),
    _cap("cap_bond", "bond in the cap", "kN", "ΣR ≤ Σψ·j·fa"),
    CheckKind(
        "pile.tip",
        "depth of the tip",
        unit="mm",
        clause="Detailing",
        condition="It lies within the boring log",
        status="ours",
        rule=True,
    ),
    CheckKind(
        "pile.spacing",
        "spacing",
        unit="mm",
        clause="Detailing",
        condition="Caps clear one another, and piles are 2D apart; bored ones at most D + 1 m",
        status="unconfirmed",
        rule=True,
    ),
    CheckKind(
        "pile.detailing",
        "detailing",
        unit="",
        clause="Notice 1347 of 2000",
        condition="A length of 5D to 60D, or 85D if precast. A cap that reaches its girders and "
        "anchors the bars. Bored: at least 6 bars and 0.4 %, 100 clear; hoops of 0.2 %",
        status="unconfirmed",
        rule=True,
    ),
    CheckKind(
        "soil.liquefaction",
        "Liquefaction",
        unit="",
        clause="Notice 594 of 2007",
        condition=_SLENDER + "without piles, PL at 3.5 m/s² is at most 5",
        status="programs",
        rule=True,
        route_3=True,
    ),
)
