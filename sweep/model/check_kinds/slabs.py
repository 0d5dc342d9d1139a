"""The checks of slabs and cantilever slabs."""

from sweep.model.check_kinds.kind import CheckKind

KINDS = (
    CheckKind(
        "slab.bending",
        "bending",
        unit="kNm/m",
        clause="AIJ RC art. 10, 18",
        condition="As for girders, with the moments of a slab fixed on four sides",
        status="confirmed",
    ),
    CheckKind(
        "slab.shear",
        "shear",
        unit="kN/m",
        clause="AIJ RC art. 18",
        condition="w·lx/2 ≤ j·fs",
        status="confirmed",
    ),
    CheckKind(
        "slab.deflection",
        "deflection",
        unit="mm",
        clause="Notice 1459 of 2000",
        condition="If t ≤ lx/30, or lx/10 in a cantilever: 16δ ≤ lx/250",
        status="the limit: confirmed; δ: programs",
    ),
    CheckKind(
        "slab.thickness",
        "thickness",
        unit="mm",
        clause="AIJ RC art. 18",
        condition="t ≥ 0.02(λ − 0.7)/(λ − 0.6)(1 + wp/10 + lx/10000)lx, and 80; a cantilever, "
        "lx/10 or its deflection",
        status="confirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "slab.min_steel",
        "minimum steel",
        unit="mm2/m",
        clause="AIJ RC art. 18",
        condition="0.002t each way, both faces together",
        status="confirmed",
        rule=True,
        minimum=True,
    ),
    CheckKind(
        "slab.bar_pitch",
        "bar pitch",
        unit="mm",
        clause="AIJ RC art. 18",
        condition="At most 200 the short way, 300 the long way, and 3t",
        status="confirmed",
        rule=True,
    ),
    CheckKind(
        "slab.bar_fit",
        "bar fit",
        unit="mm",
        clause="Detailing",
        condition="Four layers of bars and two covers fit",
        status="ours",
        rule=True,
    ),
)
