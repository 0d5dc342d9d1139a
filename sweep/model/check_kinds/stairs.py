"""The checks of stairs. A parapet and a lift shaft's walls take those of a slab."""

from sweep.model.check_kinds import slabs

_CONDITIONS = {
    "bending": "As for slabs, with w·l²/8 mid-span and w·l²/12 at the supports; outside, as a "
    "cantilever",
    "shear": "w·l/2 ≤ j·fs; outside, w·l + P",
    "deflection": "If t ≤ l/30, or l/10 outside: 16δ ≤ l/250",
    "thickness": "As for a slab that spans one way; outside, l/10 or its deflection",
}
_STATUS = "as for slabs; the forces: ours"

KINDS = tuple(
    kind._replace(
        id=f"stair.{field}",
        condition=_CONDITIONS.get(field, kind.condition),
        status=_STATUS if field in _CONDITIONS else kind.status,
    )
    for kind in slabs.KINDS
    for field in [kind.id.partition(".")[2]]
)
