"""Member forces, as either method leaves them."""

from collections.abc import Iterator

from kernels.constants import END, GRAVITY, LATERAL, START, X, Y
from sweep.common.translation import say, translate
from sweep.views.report.chapters.preparation import fixed_end_table, member_headers
from sweep.views.report.document import Block, Figures, Grid, Heading, Note, cells, headed, merged
from sweep.views.report.frames import alike, moment_diagram, plane_frames
from sweep.words import terms
from sweep.workings.replay import Reading, State


def _signs() -> Note:
    return Note(
        say(
            "Moments are at the nodes. A girder's are positive when sagging, and a column's with "
            "its +X or +Y face in tension; 1 is the start or the foot, and 2 the end or the head. "
            "N is positive in compression. The diagrams lie on the side in tension, in kN·m, with "
            "the columns' figures in brackets."
        )
    )


def _diagrams(reading: Reading, state: State, lateral: bool) -> Figures:
    drawn = alike(
        plane_frames(reading),
        lambda frame: moment_diagram(reading, state, frame, lateral * (LATERAL + frame.axis)),
    )
    return Figures([(say("Frame {names}", names=names), svg) for names, svg in drawn])


def _column_table(reading: Reading, state: State, case: int, axes: list[int], title: str) -> Grid:
    rows, headers = [], [*member_headers(), "N\nkN"]
    for label, column in reading.columns(state):
        forces = column.forces[state.index]
        rows.append([*label, *cells("kN", forces.N[case])])
        for axis in axes:
            rows[-1] += cells("kNm", *forces.nodal.M[axis][case])
            rows[-1] += cells("kN", abs(forces.Q[axis][case]))
    for a in ("xy"[axis] for axis in axes):
        headers += [*headed("kNm", f"M_{a}1", f"M_{a}2"), f"Q_{a}\nkN"]
    return Grid(headers, merged(rows), labels=3, caption=f"{terms.family_name('column')}: {title}")


def gravity_forces(reading: Reading, method: str) -> Iterator[Block]:
    state, rows = reading.long(method), []
    for label, girder in reading.girders(state):
        forces = girder.forces[state.index]
        start, end = forces.M[GRAVITY]
        extra = (end - start) / girder.length
        moments = cells("kNm", start, forces.M0 + (start + end) / 2, end)
        rows.append(
            [*label, *moments, *cells("kN", forces.Q0[START] + extra, forces.Q0[END] - extra)]
        )
    yield Heading(say("Forces under gravity"))
    yield _signs()
    yield _diagrams(reading, state, lateral=False)
    headers = [*headed("kNm", "M_1", f"M {say('Middle')}", "M_2"), *headed("kN", "Q_1", "Q_2")]
    yield Grid([*member_headers(), *headers], merged(rows), 3, terms.family_name("girder"))
    yield _column_table(reading, state, GRAVITY, [X, Y], terms.case_name("long"))


def seismic_forces(reading: Reading, method: str) -> Iterator[Block]:
    state, rows = reading.seismic(method), []
    for label, girder in reading.girders(state):
        start, end = girder.forces[state.index].M[LATERAL + girder.axis]
        rows.append(
            [*label, *cells("kNm", start, end), *cells("kN", abs(end - start) / girder.length)]
        )
    yield Heading(say("Forces under seismic load"))
    yield Note(say("Each frame under the force along it, towards +X or +Y, with no gravity."))
    yield _diagrams(reading, state, lateral=True)
    headers = [*member_headers(), *headed("kNm", "M_1", "M_2"), "Q\nkN"]
    yield Grid(headers, merged(rows), labels=3, caption=terms.family_name("girder"))
    for axis in (X, Y):
        axes = [axis] if method == "hand" else [X, Y]
        yield _column_table(reading, state, LATERAL + axis, axes, terms.case_name("xy"[axis]))
    rows = [
        [*label, *cells("kN", *(wall.forces[state.index].Q[LATERAL + axis] for axis in (X, Y)))]
        for label, wall in reading.shear_walls(state)
    ]
    headers = headed("kN", *(f"Q: {terms.case_name(case)}" for case in "xy"))
    yield Grid([*member_headers(), *headers], merged(rows), 3, terms.family_name("wall"))


def frame_method(reading: Reading) -> Iterator[Block]:
    if "frame" not in reading.methods:
        return
    if "hand" in reading.methods:
        yield Heading(say("Where the two methods disagree most"))
        yield Note(say("Each check takes the worse of the two."))
        rows = [
            [
                translate(row.what),
                f"{row.level} {row.name} {row.at}; {terms.case_name(row.case)}",
                *(terms.typeset(terms.measure_text(v, row.unit)) for v in (row.hand, row.frame)),
                f"{100 * row.difference:+.0f} %",
            ]
            for row in reading.result.disagreements
        ]
        headers = [say("Where"), say("hand method"), say("frame method"), say("Difference")]
        yield Grid(["", *headers], rows, labels=2)
        yield Heading(say("C, M0 and Q0 under gravity"))
        yield fixed_end_table(reading, reading.long("frame"))
    yield from gravity_forces(reading, "frame")
    yield from seismic_forces(reading, "frame")
