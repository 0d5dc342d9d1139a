"""Every check: its id, its unit, and whether it is a rule. docs/checks.md gives the clauses."""

from typing import NamedTuple

#: What the kernels' N and mm are multiplied by.
UNIT_SCALES = {"kN": 1e-3, "kNm": 1e-6, "kNm/m": 1e-3, "kN/m2": 1e3, "mm2/m": 1e3, "m": 1e-3}


class CheckKind(NamedTuple):
    unit: str
    #: A rule is met or broken. Any other check is held to `[limits] ratio`.
    rule: bool = False


def _rule(unit: str) -> CheckKind:
    return CheckKind(unit, rule=True)


_FLEXURAL = {
    "bending": CheckKind("kNm"),
    "shear": CheckKind("kN"),
    "bond": CheckKind("N/mm2"),
    "deflection": CheckKind("mm"),
    "min_steel": _rule("mm2"),
    "bar_fit": _rule("mm"),
    "stirrup_ratio": _rule(""),
    "stirrup_pitch": _rule("mm"),
    "stirrup_legs": _rule("bars"),
}
_FAMILIES = {
    "girder": _FLEXURAL
    | {"splitting": _rule("N/mm2"), "anchorage": _rule("mm"), "through_bars": _rule("mm")},
    "beam": _FLEXURAL,
    "column": {
        "bending": CheckKind("kNm"),
        "axial": CheckKind("kN"),
        "axial_ratio": _rule("N/mm2"),
        "shear": CheckKind("kN"),
        "bond": CheckKind("N/mm2"),
        "anchorage": _rule("mm"),
        "through_bars": _rule("mm"),
        "min_steel": _rule("mm2"),
        "slenderness": _rule("mm"),
        "bar_fit": _rule("bars"),
        "hoop_ratio": _rule(""),
        "hoop_pitch": _rule("mm"),
        "hoop_legs": _rule("bars"),
        "piloti_axial": _rule("kN"),
        "piloti_shear": _rule("kN"),
    },
    "joint": {"shear": CheckKind("kN")},
    "wall": {
        "shear": CheckKind("kN"),
        "bending": CheckKind("kNm"),
        "opening": CheckKind("kN"),
        "transfer": CheckKind("kN/m"),
        "opening_size": _rule("mm"),
        "bar_fit": _rule("mm"),
        "thickness": _rule("mm"),
        "min_steel": _rule(""),
        "bar_pitch": _rule("mm"),
        "layers": _rule("layers"),
    },
    "slab": {
        "bending": CheckKind("kNm/m"),
        "shear": CheckKind("kN/m"),
        "deflection": CheckKind("mm"),
        "thickness": _rule("mm"),
        "min_steel": _rule("mm2/m"),
        "bar_pitch": _rule("mm"),
        "bar_fit": _rule("mm"),
    },
    "footing": {
        "bearing": CheckKind("kN/m2"),
        "bending": CheckKind("kNm"),
        "shear": CheckKind("kN"),
        "punching": CheckKind("kN"),
        "bond": CheckKind("kN"),
        "uplift": CheckKind("kN"),
        "ultimate_bearing": CheckKind("kN/m2"),
        "bar_pitch": _rule("mm"),
        "overlap": _rule("mm"),
    },
    "pedestal": {
        "bending": CheckKind("kNm"),
        "shear": CheckKind("kN"),
        "ultimate": CheckKind("kNm"),
        "detailing": _rule(""),
    },
    "storey": {
        "drift": CheckKind("rad"),
        "stiffness_ratio": CheckKind(""),
        "eccentricity": CheckKind(""),
        "capacity": CheckKind("kN"),
        "overturning": CheckKind("kNm"),
        "piloti": _rule("kN"),
        "twist": _rule(""),
        "pushover": _rule(""),
        "equilibrium": _rule(""),
        "convergence": _rule(""),
    },
    "route": {"area": _rule("kN"), "height": _rule("m"), "aspect": _rule("")},
    "buildability": {
        "column_growth": _rule("mm"),
        "column_step": _rule("mm"),
        "girder_width": _rule("mm"),
        "beam_depth": _rule("mm"),
        "size_step": _rule("mm"),
        "max_depth": _rule("mm"),
        "equal_depth": _rule("mm"),
        "sections": _rule("sections"),
    },
}
CHECKS = {f"{family}.{k}": kind for family, kinds in _FAMILIES.items() for k, kind in kinds.items()}
