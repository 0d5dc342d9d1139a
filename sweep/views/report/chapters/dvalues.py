"""D-values and inflection heights (D値法)."""

from collections.abc import Iterator

from kernels.constants import FIXED_BASE, IN_WALL, LATERAL, ON_GIRDERS, PINNED_BASE, X, Y
from kernels.records.frame import Storey
from kernels.records.members import Column
from kernels.rules import dvalue
from sweep.common.translation import say
from sweep.views.report.chapters.forces import seismic_forces
from sweep.views.report.chapters.preparation import member_headers, standard_rigidity
from sweep.views.report.document import Block, Grid, Heading, Note, cells, headed, merged
from sweep.words import terms
from sweep.workings.replay import Reading, State


def _dvalue(stiffness: float, storey: Storey, standard: float) -> float:
    return stiffness * storey.height**2 / (12 * standard)


def _inflection_parts(column: Column, axis: int, own: float) -> tuple[float, float, float]:
    """y0, y1 and y2 + y3. `own` is the column's E·K."""
    base, k = column.base[axis], column.k_bar[axis]
    if base == PINNED_BASE:
        return 0.0, 0.0, 0.0
    y0 = dvalue.standard_inflection(k, column.place, column.stack, base != ON_GIRDERS)
    bottom, top = (node.joints[axis].girder_stiffness / own for node in column.nodes)
    y1 = 0.0 if base == FIXED_BASE else dvalue.girder_correction(top, bottom)
    return y0, y1, column.inflection[axis] - y0 - y1


def _columns(reading: Reading, state: State, axis: int) -> Grid:
    standard, rows = standard_rigidity(reading), []
    for label, column in reading.columns(state):
        if column.base[axis] == IN_WALL:
            continue
        storey, forces = column.storey, column.forces[state.index]
        own = column.section.concrete.E * column.detail.inertia[axis] / storey.height
        D, Q = (
            _dvalue(column.stiffness[axis], storey, standard),
            abs(forces.Q[axis][LATERAL + axis]),
        )
        angle = state.analysis.storeys[reading.levels.index(label[0])].drift[axis]
        drift = angle * storey.drift_height
        factors = own / standard, column.k_bar[axis], D * standard / own, D
        heights = *_inflection_parts(column, axis, own), column.inflection[axis]
        rows.append(
            [
                *label,
                *cells("", *factors, Q / (column.stiffness[axis] * drift), decimals=3),
                *cells("kN", Q),
                *cells("", *heights, decimals=3),
                *cells("kNm", *map(abs, forces.nodal.M[axis][LATERAL + axis])),
            ]
        )
    headers = ["k_c", "k̄", "a", "D", "α", "Q\nkN", "y_0", "y_1", "y_2+y_3", "y"]
    headers += headed("kNm", "M_1", "M_2")
    return Grid([*member_headers(), *headers], merged(rows), 3, terms.case_name("xy"[axis]))


def _totals(reading: Reading, state: State) -> Iterator[Grid]:
    standard, rows = standard_rigidity(reading), []
    for label, wall in reading.shear_walls(state):
        D, Q = _dvalue(wall.stiffness, wall.storey, standard), wall.forces[state.index].Q
        values = cells("", wall.stiffness_reduction, D, decimals=3)
        rows.append([*label, *values, *cells("kN", Q[LATERAL + wall.axis])])
    headers = [*member_headers(), "r_1", "D_w", "Q\nkN"]
    yield Grid(headers, merged(rows), labels=3, caption=terms.family_name("wall"))
    rows = []
    for index, storey in enumerate(state.frame.storeys):
        sums = (_dvalue(K, storey, standard) for K in state.analysis.storeys[index].stiffness)
        shear = cells("kN", state.analysis.loading.storeys[index].shear[X])
        rows.append([reading.levels[index], *shear, *cells("", *sums, decimals=3)])
    yield Grid([say("Storey"), "Q_i\nkN", "ΣD_x", "ΣD_y"], rows[::-1])


def dvalue_method(reading: Reading) -> Iterator[Block]:
    if "hand" not in reading.methods:
        return
    state = reading.seismic("hand")
    yield Heading(say("D-values and inflection heights"))
    yield Note(
        say(
            "D = a·k_c. With girders at both ends, k̄ = Σk/(2·k_c) and a = k̄/(2 + k̄); over a "
            "fixed base, k̄ = Σk/k_c and a = (0.5 + k̄)/(2 + k̄); over a pin, a = 0.5·k̄/(1 + 2·k̄). "
            "Q = α·Q_i·D/ΣD, where the twist factor α is at least 1. M_1 = Q·y·h at the foot, and "
            "M_2 = Q·(1 − y)·h at the head. y_0 to y_3 come from the theory behind Muto's tables. "
            "Girders share the columns' moments in proportion to k."
        )
    )
    yield from (_columns(reading, state, axis) for axis in (X, Y))
    yield from _totals(reading, state)
    yield from seismic_forces(reading, "hand")
