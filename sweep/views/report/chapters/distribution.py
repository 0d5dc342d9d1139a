"""The moment-distribution table (固定法)."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from kernels.constants import END, GRAVITY, HAND, START
from kernels.records.members import Flexure, Joint
from kernels.rules.walls import FRAMING_STIFFNESS
from sweep.common.translation import say
from sweep.model.building import Spot
from sweep.views.report.chapters.forces import gravity_forces
from sweep.views.report.document import Block, Grid, Heading, Note, cells
from sweep.views.report.frames import PlaneFrame, alike, plane_frames
from sweep.workings.replay import Reading, State

_GIRDER_ENDS, _COLUMN_ENDS = ("right girder", "left girder"), ("column above", "column below")


class MemberEnd(NamedTuple):
    name: str
    flexure: Flexure
    end: int
    far: Spot

    @property
    def stiffness(self) -> float:
        return self.flexure.near[self.end]

    @property
    def fixed_end_moment(self) -> float:
        return self.flexure.C[END] if self.end == END else -self.flexure.C[START]


def _member_ends(reading: Reading, state: State, frame: PlaneFrame) -> dict[Spot, list[MemberEnd]]:
    """By joint, from the top left. A pinned end takes no part."""
    members = []
    for run in frame.girders:
        flexure = state.view(reading.skeleton.girders[run]).flexure[HAND]
        members.append((flexure, [(run.level, at) for at in run.ends], _GIRDER_ENDS))
    for level, at in frame.columns:
        flexure = state.view(reading.skeleton.columns[level, at]).flexure[HAND][frame.axis]
        members.append((flexure, [(level, at), (level + 1, at)], _COLUMN_ENDS))
    ends: dict[Spot, list[MemberEnd]] = defaultdict(list)
    for flexure, spots, names in members:
        for end in (end for end in (START, END) if flexure.near[end]):
            ends[spots[end]].append(MemberEnd(say(names[end]), flexure, end, spots[1 - end]))
    return dict(sorted(ends.items(), key=lambda item: (-item[0][0], item[0][1])))


def _table(reading: Reading, state: State, frame: PlaneFrame) -> list[list[str]]:
    """The kernels keep each joint's distributed moments as one rotation. The first cycle is
    written out here, as it would be by hand.
    """
    ends, names, rows = _member_ends(reading, state, frame), reading.study.grid.names, []

    def joint(spot: Spot) -> Joint:
        return state.view(reading.skeleton.nodes[spot]).joints[frame.axis]

    def turn(spot: Spot, unbalanced: float) -> float:
        return 0.0 if joint(spot).fixed else unbalanced / sum(e.stiffness for e in ends[spot])

    first = defaultdict[Spot, float](float)
    for spot, own in ends.items():
        first[spot] = turn(spot, joint(spot).applied - sum(e.fixed_end_moment for e in own))
    for spot, own in ends.items():
        label = f"{reading.levels[spot[0]]} {names[frame.axis][spot[1][frame.axis]]}"
        second = turn(spot, -sum(e.flexure.cross * first[e.far] for e in own))
        for e in own:
            near, cross = e.stiffness, e.flexure.cross
            cycles = near * first[spot], cross * first[e.far], near * second
            totals = near * joint(spot).rotation, cross * joint(e.far).rotation
            moments = e.fixed_end_moment, *cycles, *totals, e.flexure.moments[GRAVITY][e.end]
            factor = cells("", turn(spot, near), decimals=3)
            rows.append([label * (e is own[0]), e.name, *factor, *cells("kNm", *moments)])
        if root := -joint(spot).applied:
            moment = cells("kNm", root)
            rows.append(["", say("cantilever"), "", *moment, *[""] * 5, *moment])
    return rows


def moment_distribution(reading: Reading) -> Iterator[Block]:
    if "hand" not in reading.methods:
        return
    state = reading.long("hand")
    yield Heading(say("Moment distribution"))
    yield Note(
        say(
            "In kN·m, clockwise on the member's end, with no sway. DF is the distribution factor "
            "and FEM the fixed-end moment. D_1, C_1 and D_2 are the first distributed and carried "
            "moments; ΣD and ΣC are their sums to convergence. M = FEM + ΣD + ΣC, and at each "
            "joint ΣD = −DF·Σ(FEM + ΣC)."
        )
    )
    if any(frame.walls for frame in plane_frames(reading)):
        note = (
            "A girder along a shear wall counts {times} times its k, and the wall's columns are "
            "pinned in its plane."
        )
        yield Note(say(note, times=f"{FRAMING_STIFFNESS:g}"))
    headers = [say("Node"), say("Member"), "DF", "FEM", "D_1", "C_1", "D_2", "ΣD", "ΣC", "M"]
    for names, rows in alike(plane_frames(reading), lambda frame: _table(reading, state, frame)):
        yield Grid(headers, rows, labels=2, caption=say("Frame {names}", names=names))
    yield from gravity_forces(reading, "hand")
