"""Route 3, one direction at a time: curves, hinges, ranks and the table of Ds and Qu."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sweep.checks.pushover.results import CapacityRow, CurveRow, MemberRow, PushoverRow, Ultimate
from sweep.model.indices import X, Y
from sweep.model.study import Study
from sweep.words import terms, ultimate_terms


@dataclass(frozen=True)
class PushedStorey:
    level: str
    drift: list[float]
    shear: list[float]
    Qu: float
    Qun: float
    drift_at_Qu: float
    cells: list[str]  #: group ranks, βu, Ds, Fes, Qud, Qun, Qu, the drift at Qu, and Qun/Qu
    passed: bool


class PushedMember(NamedTuple):
    """A tuple, as there are thousands. Its ends are mm, along the frame and up."""

    family: str
    start: list[int]
    end: list[int]
    hinges: list[int]  #: 0 for the start, 1 for the end
    rank: str
    label: str


@dataclass(frozen=True)
class PushedFrame:
    name: str
    axis: int
    members: list[PushedMember]


@dataclass(frozen=True)
class Pushover:
    direction: str
    summary: str
    converged: bool
    storeys: list[PushedStorey]
    frames: list[PushedFrame]
    ranks: list[list[str]]  #: for each group: level, name, its lowest rank, the cause and τu/Fc


def _storey(row: CapacityRow, curve: CurveRow, limit: float) -> PushedStorey:
    cells = [ultimate_terms.groups_text(row), terms.number(row.beta_u, 2)]
    return PushedStorey(
        terms.storey_name(row),
        [round(angle, 6) for angle in curve.drift],
        [round(shear, 1) for shear in curve.shear_kN],
        round(row.Qu_kN, 1),
        round(row.Qun_kN, 1),
        round(row.drift, 6),
        [*cells, *ultimate_terms.capacity_cells(row), terms.ratio_text(row.ratio)],
        terms.within(row.ratio, limit),
    )


def _frames(members: Sequence[MemberRow], study: Study, along: int) -> list[PushedFrame]:
    """Those along the force come first. Then come those across it that twist or a wall loads, and
    the diagonals.
    """
    frames: dict[str, list[PushedMember]] = {}
    for row in members:
        start, end = ([*map(round, point)] for point in (row.start_mm, row.end_mm))
        hinges = [end for end, hinged in enumerate(row.hinges) if hinged]
        member = PushedMember(row.family, start, end, hinges, row.rank, f"{row.level} {row.name}")
        frames.setdefault(row.frame, []).append(member)
    axes = {name: axis for axis in (along, 1 - along) for name in study.grid.names[1 - axis]}
    on_lines = [PushedFrame(name, axes[name], frames[name]) for name in axes if name in frames]
    return on_lines + [
        PushedFrame(name, along, frames[name]) for name in frames if name not in axes
    ]


def _ranks(members: Sequence[MemberRow], levels: Sequence[str]) -> Iterator[list[str]]:
    rising = sorted((row for row in members if row.rank), key=lambda r: (r.rank, r.stress_ratio))
    lowest = {(-levels.index(row.level), row.family, row.name): row for row in rising}
    downwards = [row for _, row in sorted(lowest.items())]
    for row in sorted(downwards, key=lambda row: row.rank[-1], reverse=True):
        cause = ultimate_terms.cause_text(row)
        stress = terms.rounded_up(row.stress_ratio, 3)
        yield [row.level, row.name, row.rank, cause, stress]


def _pushover(row: PushoverRow, ultimate: Ultimate, study: Study, limit: float) -> Pushover:
    curves = {
        terms.storey_name(curve): curve
        for curve in ultimate.curves
        if curve.direction == row.direction
    }
    storeys = [storey for storey in ultimate.storeys if storey.direction == row.direction]
    members = [member for member in ultimate.members if member.direction == row.direction]
    if not row.converged:  # its figures mean nothing
        storeys, members = [], []
    return Pushover(
        row.direction,
        ultimate_terms.pushover_text(row),
        row.converged,
        [_storey(storey, curves[terms.storey_name(storey)], limit) for storey in storeys],
        _frames(members, study, X if row.direction.endswith("X") else Y),
        list(_ranks(members, study.level_names)),
    )


def pushovers_of(ultimate: Ultimate | None, study: Study, limit: float) -> list[Pushover]:
    """`limit` is the largest ratio that passes."""
    if ultimate is None:
        return []
    return [_pushover(row, ultimate, study, limit) for row in ultimate.pushovers]
