"""The words and tables of route 3 that the terminal, the report and the dashboard share."""

from sweep.checks.pushover.results import CapacityRow, MemberRow, PushoverRow
from sweep.common.translation import say
from sweep.words import terms

_MECHANISMS = {
    "overall": "overall mechanism",
    "partial": "partial mechanism",
    "storey": "storey mechanism",
}
_LIMITS = {
    "mechanism": "Qu at the mechanism",
    "drift": "Qu at the drift limit",
    "brittle": "Qu at the first brittle failure",
}
_CAUSES = {
    "tau/Fc": "τu/Fc",
    "sigma/Fc": "σ0/Fc",
    "girder": "an adjoining girder",
    "joint": "the joint",
    "compression": "compression failure",
}


def pushover_text(row: PushoverRow) -> str:
    if not row.converged:
        return f"{row.direction}: {say('the pushover did not converge')}"
    pattern = say("{name} distribution", name=row.distribution)
    parts = [say(_MECHANISMS[row.mechanism]), say(_LIMITS[row.limit]), pattern]
    parts += [say("without the members of rank D")] * row.brittle_removed
    return f"{row.direction}: {'; '.join(parts)}"


def groups_text(row: CapacityRow) -> str:
    """The rank of the frame's group, then that of the walls'."""
    return " ".join(
        f"{kind}{rank}" for kind, rank in (("F", row.frame_group), ("W", row.wall_group)) if rank
    )


def cause_text(row: MemberRow) -> str:
    """What keeps a member from rank A."""
    return say(_CAUSES.get(row.cause, row.cause))


def governing(rows: tuple[CapacityRow, ...]) -> list[CapacityRow]:
    """For each axis and storey, from the top down, the sign with the larger Qun/Qu."""
    worst: dict[tuple[str, str], CapacityRow] = {}
    for row in reversed(rows):
        key = row.direction[-1], terms.storey_name(row)
        worst[key] = max(row, worst.get(key, row), key=lambda each: each.ratio)
    return sorted(worst.values(), key=lambda row: row.direction[-1])


def capacity_cells(row: CapacityRow) -> list[str]:
    """Ds, Fes, Qud, Qun, Qu and the drift at Qu."""
    forces = (terms.number(force, 0) for force in (row.Qud_kN, row.Qun_kN, row.Qu_kN))
    return [terms.number(row.Ds, 2), terms.number(row.Fes, 3), *forces, terms.drift_text(row.drift)]
