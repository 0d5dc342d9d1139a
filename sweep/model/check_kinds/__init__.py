"""Every check is declared here, once. The verdict, the views and docs/checks.md all read this."""

from sweep.model.check_kinds import (
    buildability,
    columns,
    footings,
    girders,
    piles,
    practice,
    slabs,
    soil,
    stairs,
    storeys,
    wall_type,
    walls,
)

#: What the kernels' N and mm are multiplied by.
UNIT_SCALES = {
    "kN": 1e-3,
    "kNm": 1e-6,
    "kNm/m": 1e-3,
    "kN/m2": 1e3,
    "kN/m3": 1e6,
    "mm2/m": 1e3,
    "m": 1e-3,
}

CHECKS = {
    kind.id: kind
    for kind in (
        *girders.KINDS,
        *girders.SMALL_BEAMS,
        *columns.KINDS,
        *walls.KINDS,
        *wall_type.KINDS,
        *slabs.KINDS,
        *stairs.KINDS,
        *footings.KINDS,
        *piles.KINDS,
        *soil.KINDS,
        *storeys.KINDS,
        *buildability.KINDS,
        *practice.KINDS,
    )
}
