"""Route 3: ultimate lateral capacity (保有水平耐力)."""

from collections.abc import Iterator, Sequence

from sweep.checks.pushover.results import JointRow, MemberRow, Ultimate
from sweep.common.translation import say
from sweep.model.check_kinds import CHECKS
from sweep.model.study import Ultimate as UltimateKeys
from sweep.readings.report.data import ReportData
from sweep.views.report.chapters.checks import by_level
from sweep.views.report.document import (
    Block,
    Figures,
    Grid,
    Heading,
    Items,
    Note,
    cells,
    headed,
    judged,
    member_headers,
)
from sweep.views.report.frames import alike
from sweep.views.report.pushovers import hinge_diagram, shear_drift_curves
from sweep.words import terms, ultimate_terms


def _model(keys: UltimateKeys) -> Iterator[str]:
    yield say("The floors twist. The drift is that at each storey's centre of mass.")
    yield say(
        "Members are trilinear." if keys.cracking else "Members are elastic until they yield."
    )
    yield say("P-Δ is counted." if keys.p_delta else "P-Δ is left out.")
    yield say(
        "The supports may lift, but for Ds." if keys.uplift else "The supports are held down."
    )


def _capacities(data: ReportData, ultimate: Ultimate) -> Iterator[Block]:
    yield Note(
        say(
            "Q_un = D_s·F_es·Q_ud and F_es = F_s·F_e (Order art. 82-3; Notice 1792 of 1980). Q_ud "
            "is the storey shear with C_0 = 1.0. Q_u comes from a pushover that starts from the "
            "gravity state, and β_u is the walls' share of it."
        )
    )
    yield Items(list(_model(data.study.ultimate)))
    yield Items([ultimate_terms.pushover_text(row) for row in ultimate.pushovers])
    headers = [
        say("Direction"),
        say("Storey"),
        say("Group rank"),
        "β_u",
        "F_s",
        "F_e",
        "D_s",
        "F_es",
    ]
    headers += [
        *headed("kN", "Q_ud", "Q_un", "Q_u"),
        say("Drift"),
        say("Largest drift"),
        "Q_un/Q_u",
    ]
    rows = [
        [
            *(row.direction, terms.storey_name(row), ultimate_terms.groups_text(row)),
            *cells(row.beta_u, row.Fs, row.Fe, decimals=3),
            *ultimate_terms.capacity_cells(row),
            terms.drift_text(row.max_drift),
            judged(terms.ratio_text(row.ratio), terms.within(row.ratio, data.study.limits.ratio)),
        ]
        for push in ultimate.pushovers
        for row in reversed(ultimate.storeys)
        if row.direction == push.direction
    ]
    yield Grid(headers, rows, labels=3)


def _drawings(data: ReportData, ultimate: Ultimate) -> Iterator[Block]:
    """Along each axis, in the direction with the larger Qun/Qu."""
    converged = {row.direction for row in ultimate.pushovers if row.converged}
    rising = sorted(ultimate.storeys, key=lambda row: row.ratio)
    worst = {row.direction[-1]: row.direction for row in rising if row.direction in converged}
    for _, direction in sorted(worst.items()):
        curves = [row for row in ultimate.curves if row.direction == direction]
        storeys = [row for row in ultimate.storeys if row.direction == direction]
        members = [row for row in ultimate.members if row.direction == direction]
        yield Heading(say("Pushover towards {direction}", direction=direction))
        caption = say("Storey shear against drift: a dot at Qu, and a rule at Qun")
        yield Figures([(caption, shear_drift_curves(curves, storeys))])
        taking_part = {row.frame for row in members}
        frames = [frame for frame in data.frames if frame.name in taking_part]
        drawn = alike((frame, hinge_diagram(data.building, members, frame)) for frame in frames)
        caption = "Frame {names}: hinges and ranks at the mechanism"
        yield Figures([(say(caption, names=names), svg) for names, svg in drawn])


def _ranks(data: ReportData, members: Sequence[MemberRow]) -> Iterator[Block]:
    worst: dict[tuple[str, int, str, str], MemberRow] = {}
    for row in sorted(members, key=lambda row: (row.rank, row.stress_ratio)):
        if row.rank:
            worst[row.family, -data.levels.index(row.level), row.direction[-1], row.name] = row
    yield Heading(say("Member ranks"))
    yield Note(
        say(
            "The lowest rank in each group, along each axis. Q_M is the shear from the lateral "
            "load at the mechanism. A member whose shear or bond ratio is over 1 has rank D."
        )
    )
    headers = [*member_headers(), say("Direction"), say("Rank"), say("Governed by")]
    headers += [*headed("kN", "N", "Q_M"), "τ_u/F_c", say("shear"), say("bond")]
    for family in ("girder", "column", "wall"):
        rows = [
            [
                *(row.level, row.at, row.name, row.direction, row.rank),
                ultimate_terms.cause_text(row),
                *cells(row.N_kN, row.Q_kN, decimals=0),
                terms.rounded_up(row.stress_ratio, 3),
                *map(terms.ratio_text, (row.shear_ratio, row.bond_ratio)),
            ]
            for _, row in sorted(worst.items())
            if row.family == family
        ]
        yield Grid(headers, rows, labels=6, caption=terms.family_name(family))


def _joints(data: ReportData, joints: Sequence[JointRow]) -> Grid:
    rows = []
    for level in reversed(data.levels):
        if on_level := [row for row in joints if row.level == level]:
            weakest = min(on_level, key=lambda row: row.strength_ratio)
            tightest = max(on_level, key=lambda row: row.shear_ratio)
            rows.append(
                [
                    level,
                    terms.rounded_down(weakest.strength_ratio, 2),
                    f"{weakest.at} {weakest.direction}",
                    terms.ratio_text(tightest.shear_ratio),
                    f"{tightest.at} {tightest.direction}",
                ]
            )
    headers = [say("Level"), say("Least column-to-girder strength ratio"), say("Where")]
    headers += [say("Largest shear ratio"), say("Where")]
    return Grid(headers, rows, caption=terms.family_name("joint"))


def _pilotis(ultimate: Ultimate) -> Grid:
    rows = [
        [
            *(row.level, row.at, row.name, row.bar),
            *(
                terms.rounded_up(v, 0)
                for v in (row.hooked_mm, row.straight_mm, row.girder_depth_mm)
            ),
        ]
        for row in ultimate.pilotis
    ]
    lengths = headed("mm", say("With a hook"), say("Straight bar"), say("Girder depth"))
    headers = [*member_headers(), say("Main bars"), *lengths]
    return Grid(headers, rows, labels=4, caption=say("Anchorage of piloti columns"))


def ultimate_capacity(data: ReportData) -> Iterator[Block]:
    if ultimate := data.result.ultimate:
        yield from _capacities(data, ultimate)
        yield from _drawings(data, ultimate)
        yield from _ranks(data, ultimate.members)
        yield _joints(data, ultimate.joints)
        yield _pilotis(ultimate)
        yield Heading(say("Each storey"))
        yield from by_level(check for check in data.checks if CHECKS[check.row.check].route_3)
