"""Member forces, by the hand method or the stiffness method."""

from collections.abc import Iterator
from itertools import groupby

from sweep.common.translation import say
from sweep.model.indices import X, Y
from sweep.readings.report.data import ReportData
from sweep.readings.report.forces import ColumnForces, FrameMoments, GirderForces
from sweep.views.report.chapters.preparation import fixed_end_table
from sweep.views.report.document import (
    Block,
    Figures,
    Grid,
    Heading,
    Note,
    cells,
    headed,
    member_table,
)
from sweep.views.report.frames import alike, moment_diagram
from sweep.words import terms


def _diagrams(data: ReportData, frames: list[FrameMoments], name_case: bool = False) -> Figures:
    figures = []
    for axis, of_case in groupby(frames, key=lambda moments: moments.axis):
        with_midspan = axis is None
        drawn = (
            (each.frame, moment_diagram(data.building, each, with_midspan)) for each in of_case
        )
        remark = f": {terms.case_name('xy'[axis or X])}" if name_case else ""
        figures += [
            (say("Frame {names}", names=names) + remark, svg) for names, svg in alike(drawn)
        ]
    return Figures(figures)


def _girder_table(headers: list[str], girders: list[GirderForces]) -> Grid:
    rows = ([*girder.place, *cells(*girder.M_kNm, *girder.Q_kN)] for girder in girders)
    return member_table(headers, rows, terms.family_name("girder"))


def _column_table(columns: list[ColumnForces], axes: list[int], title: str) -> Grid:
    rows = []
    for column in columns:
        rows.append([*column.place, *cells(column.N_kN)])
        for axis in axes:
            rows[-1] += cells(*column.M_kNm[axis], column.Q_kN[axis])
    headers = ["N\nkN"]
    for a in ("xy"[axis] for axis in axes):
        headers += [*headed("kNm", f"M_{a}1", f"M_{a}2"), f"Q_{a}\nkN"]
    return member_table(headers, rows, f"{terms.family_name('column')}: {title}")


def _pier_table(data: ReportData, case: str) -> Grid:
    """Of a wall-type building; it has no rows in any other."""
    rows = []
    for pier in sorted(data.result.walls, key=lambda row: -data.levels.index(row.level)):
        if pier.N_kN and pier.M_kNm:
            N, M, Q = (getattr(forces, case) for forces in (pier.N_kN, pier.M_kNm, pier.Q_kN))
            rows.append([pier.level, pier.at, pier.name, *cells(N, *M, Q)])
    caption = say(
        "Bearing walls, at the slab's top and the girder's soffit: {case}",
        case=terms.case_name(case),
    )
    return member_table(["N\nkN", *headed("kNm", "M_1", "M_2"), "Q\nkN"], rows, caption)


def gravity_forces(data: ReportData, method: str) -> Iterator[Block]:
    forces = data.gravity[method]
    yield Heading(say("Forces under gravity"))
    yield Note(
        say(
            "Moments are at the nodes. A girder's are positive when sagging, and a column's with "
            "its +X or +Y face in tension; 1 is the start or the foot, and 2 the end or the head. "
            "N is positive in compression. The diagrams lie on the side in tension, in kN·m, with "
            "the columns' figures in brackets."
        )
    )
    yield _diagrams(data, forces.diagrams)
    headers = [*headed("kNm", "M_1", f"M {say('Middle')}", "M_2"), *headed("kN", "Q_1", "Q_2")]
    yield _girder_table(headers, forces.girders)
    yield _column_table(forces.columns, [X, Y], terms.case_name("long"))
    yield _pier_table(data, "long")


def seismic_forces(data: ReportData, method: str) -> Iterator[Block]:
    forces = data.lateral[method]
    yield Heading(say("Forces under seismic load"))
    if forces.is_square:
        yield Note(say("Each frame under the force along it, towards +X or +Y, with no gravity."))
        headers = [*headed("kNm", "M_1", "M_2"), "Q\nkN"]
    else:
        yield Note(
            say(
                "The seismic cases X and Y, with no gravity. A frame is drawn under each that is "
                "not nearly across it, and its columns with their moments in its plane."
            )
        )
        moments = (f"M_{end}: {axis}" for axis in "XY" for end in "12")
        headers = [*headed("kNm", *moments), *headed("kN", "Q: X", "Q: Y")]
    yield _diagrams(data, forces.diagrams, name_case=not forces.is_square)
    yield _girder_table(headers, forces.girders)
    for axis in (X, Y):
        axes = [axis] if method == "hand" else [X, Y]
        yield _column_table(forces.columns[axis], axes, terms.case_name("xy"[axis]))
    if data.study.is_wall_type:
        yield from (_pier_table(data, case) for case in "xy")
        return
    rows = [[*place, *cells(*shears)] for place, shears in forces.walls]
    headers = headed("kN", *(f"Q: {terms.case_name(case)}" for case in "xy"))
    yield member_table(headers, rows, terms.family_name("wall"))


def frame_method(data: ReportData) -> Iterator[Block]:
    if "frame" not in data.methods:
        return
    if "hand" in data.methods:
        yield Heading(say("Where the two methods disagree most"))
        yield Note(say("Each check takes the worse of the two."))
        rows = [
            [
                say(row.what),
                f"{row.level} {row.name} {row.at}; {terms.case_name(row.case)}",
                *(terms.typeset(terms.measure_text(v, row.unit)) for v in (row.hand, row.frame)),
                f"{100 * row.difference:+.0f} %",
            ]
            for row in data.result.disagreements
        ]
        headers = [say("Where"), say("hand method"), say("frame method"), say("Difference")]
        yield Grid(["", *headers], rows, labels=2)
        yield Heading(say("C, M0 and Q0 under gravity"))
        yield fixed_end_table(data.gravity["frame"].spans)
    yield from gravity_forces(data, "frame")
    yield from seismic_forces(data, "frame")
