"""The members and joints at one direction's mechanism, and the columns of a piloti."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import Any, Literal

from kernels.analysis.geometry import joint_of
from kernels.constants import END, ROUTE_3, SHORT, START, TINY
from kernels.pushover.hinges import column_strength
from kernels.pushover.loads import lies_along
from kernels.pushover.records import Member, PanelZone, PushedWall, Pushover
from kernels.pushover.usage import PEAK
from kernels.records.members import Node
from kernels.rules import bond, ultimate, ultimate_codes
from sweep.checks.pushover.results import JointRow, MemberRow, PilotiRow
from sweep.checks.results import Pair
from sweep.checks.solution import Solution
from sweep.checks.tables import KN, KNM
from sweep.model.building import Run
from sweep.model.directions import Direction
from sweep.model.places import Box
from sweep.model.plane import dot


def letter(rank: float) -> str:
    return "" if rank == ultimate_codes.NO_RANK else "ABCD"[int(rank)]


class MemberTables:
    """A member that `pushover` leaves out is shown as it was in the `first`."""

    def __init__(
        self, solution: Solution, direction: Direction, pushover: Pushover, first: Pushover
    ) -> None:
        self.view = solution.view
        self.direction = direction
        self.structure = pushover.structure
        self.first = first.structure
        self.sense = pushover.collapse.sense
        self.building = solution.model.building
        skeleton = solution.model.skeleton
        self.levels = self.building.study.level_names
        self.heights = [0.0, *accumulate(level.height or 0 for level in self.building.study.level)]
        self.keys: dict[Any, Any] = {
            record: key
            for records in (skeleton.nodes, skeleton.columns, skeleton.girders, skeleton.walls)
            for key, record in records.items()
        }

    def _point(self, node: Node, axis: int) -> Pair:
        level, at = self.keys[node]
        along = dot(complex(*node.position), self.building.bearing * (1, 1j)[axis])
        return along, self.heights[level] + self.building.rise(level, at)

    def _taking_part(self, own: list[Any], first: list[Any]) -> Iterator[Any]:
        """Those along the push come first."""
        shown = [
            before if self.view(pushed.member).removed else pushed
            for pushed, before in zip(own, first, strict=True)
        ]
        for pushed in sorted(shown, key=lambda each: not lies_along(self.view(each.member))):
            if self.view(pushed.member).ratings[self.sense].rank != ultimate_codes.NO_RANK:
                yield pushed

    def _row(
        self,
        family: Literal["girder", "column", "wall"],
        record: Any,
        axis: int,
        ends: list[Node],
        member: Member,
        N: float = 0.0,
    ) -> MemberRow:
        key = self.keys[record]
        packed = self.view(member)
        level, box = (key.level, key.box) if isinstance(key, Run) else (key[0], Box(key[1], key[1]))
        state = packed.states[self.sense]
        rating = packed.ratings[self.sense]
        at = self.building.lines.label(box)
        line = self.building.lines.names[1 - axis][self.keys[ends[START]][1][1 - axis]]
        return MemberRow(
            direction=self.direction,
            frame=at if isinstance(key, Run) and key.crosses else line,
            family=family,
            level=self.levels[level],
            at=at,
            name=getattr(self.building, f"{family}s")[key].group.name,
            start_mm=self._point(ends[START], axis),
            end_mm=self._point(ends[END], axis),
            hinges=(state.hinged[START] > 0, state.hinged[END] > 0),
            M_kNm=(state.moment[START] * KNM + 0.0, -state.moment[END] * KNM + 0.0),
            N_kN=N * KN,
            Q_kN=rating.shear * KN,
            stress_ratio=rating.stress_ratio,
            shear_ratio=rating.shear_ratio,
            bond_ratio=rating.bond_ratio,
            rank=("W" if family == "wall" else "F") + letter(rating.rank),
            cause=ultimate_codes.CAUSES[int(rating.cause)],
        )

    def _head_yields(self, panel: PushedWall) -> bool:
        state = self.view(panel.member).states[self.sense]
        is_held = abs(state.moment[END]) < PEAK * self.view(panel).sliding
        return bool(panel.edges and state.hinged[END] and is_held)

    def members(self) -> Iterator[MemberRow]:
        for beam in self._taking_part(self.structure.girders, self.first.girders):
            girder = beam.girder
            if girder.in_wall and not lies_along(self.view(beam.member)):
                continue
            row = self._row("girder", girder, girder.axis, girder.nodes, beam.member)
            yield replace(row, rank="") if girder.in_wall else row
        for pushed in self._taking_part(self.structure.columns, self.first.columns):
            column = pushed.spring.column
            N = self.view(pushed.spring).states[self.sense].moment[START]
            axis = pushed.axis ^ column.turned
            yield self._row("column", column, axis, column.nodes, pushed.member, N)
        for panel in self._taking_part(self.structure.walls, self.first.walls):
            wall = panel.wall
            sides = [self.view(spring).states[self.sense] for spring in panel.springs]
            start, end = (
                share * s.moment[START] for share, s in zip(panel.shares, sides, strict=True)
            )
            foot = ultimate.wall_moment(start - end, wall.length)
            head = foot - self.view(panel.member).states[self.sense].moment[END]
            corners = [wall.nodes[START][START], wall.nodes[END][END]]
            yield replace(
                self._row("wall", wall, wall.axis, corners, panel.member, start + end),
                hinges=(any(side.hinged[START] for side in sides), self._head_yields(panel)),
                M_kNm=(foot * KNM, head * KNM),
            )

    def _strength_ratio(self, joint: PanelZone) -> float:
        """Each Mu is carried from its face to the node, as if the member bent antisymmetrically."""
        backward = (joint.below.member.cos < 0) != self.sense
        columns = sum(
            column_strength(pushed, pushed.spring.states[self.sense].moment[START])
            * (1 + 2 * pushed.member.lever[end])
            for pushed, end in [(joint.below, END), *((upper, START) for upper in joint.above)]
            if not pushed.spring.column.pinned[pushed.axis][end]
        )
        girders = sum(
            abs((beam.member.low if backward != (cos < 0) else beam.member.high)[end] * cos)
            * (1 + 2 * beam.member.lever[end])
            for beam, end, cos in zip(joint.girders, joint.ends, joint.cosines, strict=True)
        )
        return float(columns / (girders + TINY))

    def joints(self) -> Iterator[JointRow]:
        for record in self.structure.joints:
            joint = self.view(record)
            if not (lies_along(joint.below.member) or joint.shear_ratio[self.sense] > 1):
                continue
            level, at = self.keys[record.below.spring.column.nodes[END]]
            place = self.levels[level], self.building.lines.label(Box(at, at))
            yield JointRow(
                self.direction, *place, self._strength_ratio(joint), joint.shear_ratio[self.sense]
            )


def pilotis(solution: Solution) -> Iterator[PilotiRow]:
    """Columns under the end of a shear wall that stops above them. Their bars take its tension."""
    building = solution.model.building
    skeleton = solution.model.skeleton
    ultimate = solution.model.ultimate
    spots = {column: spot for spot, column in skeleton.columns.items()}
    found = {
        spots[pushed.spring.column]: pushed.axis
        for structure in (ultimate.cases[-1].structures if ultimate else ())
        if solution.frame.routes[structure.axis] == ROUTE_3
        for piloti in structure.pilotis
        if any(lies_along(solution.view(wall.member)) for wall in piloti.walls)
        for pushed in piloti.columns
    }
    for (level, at), axis in sorted(found.items()):
        column = solution.view(skeleton.columns[level, at])
        section = column.section
        hooked, straight = (
            bond.anchorage_length(shape, section.ft[SHORT], section.bar.db, section.concrete.fb)
            for shape in (bond.HOOKED, bond.STRAIGHT)
        )
        yield PilotiRow(
            building.study.level_names[level],
            building.lines.label(Box(at, at)),
            building.columns[level, at].group.name,
            f"D{section.bar.db:.0f}",
            hooked,
            straight,
            joint_of(column, END, axis).depth,
        )
