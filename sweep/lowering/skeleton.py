"""Nodes, columns, girders and footings, and how they are joined."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from kernels import constants as c
from kernels.constants import END, FRAME, HAND, LEFT, RIGHT, START, X, Y
from kernels.records.geometry import Height
from kernels.records.members import (
    Arm,
    Column,
    Flexure,
    Girder,
    GirderEnd,
    GirderOffset,
    Node,
    SimpleBeam,
    Wall,
)
from kernels.records.sections import FootingSection, Neighbour
from kernels.runtime.lanes import Cell, cell
from sweep.common.translation import Message
from sweep.lowering.groups import Groups
from sweep.lowering.materials import elevations
from sweep.lowering.seats import direction_of, offset_of, plane_through, seat_of
from sweep.lowering.storeys import Storeys
from sweep.lowering.walls import WallBuilder
from sweep.model import entries as e
from sweep.model.axes import column_axes, free_directions, node_axes
from sweep.model.building import MAX_KINK, Placed, Run, Spot
from sweep.model.places import Box, Crossing
from sweep.model.plane import Direction, components, cross, width
from sweep.model.seismic_directions import route_axis

IN_LINE = 0.02  #: the sine of an angle, about 1°, within which members count as one line
Line = tuple[int, int, int]  #: a level, an axis, and the index of a line that runs along it


def line_of(run: Run) -> Line:
    return run.level, run.axis, run.line


def _pins(pinned: str | None, start: str) -> list[bool]:
    return [pinned in (start, "both"), pinned not in (start, None)]


def _chessboard_colour(spot: Spot) -> int:
    level, at = spot
    return (level + sum(at)) % 2


def _hold_idle_rotations(node: Node) -> None:
    """Members have no torsion, so a node may turn freely about the line that all of its rigidly
    joined members share. Holding that rotation takes no moment.
    """
    axis = direction_of(node.planes[X])
    ways = [complex(*arm.along) for joint in node.joints for arm in joint.girders if not arm.pinned]
    for end, columns in ((END, node.below), (START, node.above)):
        ways += [
            direction_of(plane) / axis
            for column in columns
            for plane, pinned in zip(column.planes, column.pinned, strict=True)
            if not pinned[end]
        ]
    spread = [sum(way.real**2 for way in ways), sum(way.imag**2 for way in ways)]
    in_one_line = all(abs(cross(ways[0], way)) < IN_LINE for way in ways)
    if in_one_line and not any(joint.fixed for joint in node.joints):
        node.joints[spread.index(min(spread))].fixed = True
    for joint, share in zip(node.joints, spread, strict=True):
        joint.fixed |= share < IN_LINE**2


class Skeleton:
    def __init__(self, groups: Groups) -> None:
        self.groups = groups
        self.building = building = groups.building
        self.frame = groups.frame
        self.ledger = groups.ledger
        self.nodes: dict[Spot, Node] = {}
        self.uprights: dict[Spot, Column] = {}
        #: None in a wall-type building, whose uprights only mark the ends of its walls.
        self.columns = self.uprights if building.columns else {}
        self.infills: dict[Run, Wall] = {}
        self.girders: dict[Run, Girder] = {}
        self.offsets: dict[Run, GirderOffset] = {}
        self.free: dict[Node, list[Direction]] = {}  #: in which its floor does not hold it
        self.storeys = Storeys(groups)
        self._elevations = elevations(building.study)
        basements = sum(level.storey == "basement" for level in building.study.level)
        #: The most that a support's floor lies above the ground, which rises with a hillside.
        self._plinth = max(self._elevations[basements], 0.0)
        for spot, column in building.uprights.items():
            self._add_column(spot, column)
        for run, girder in building.girders.items():
            self._add_girder(run, girder)
        self.walls = WallBuilder(groups, self.storeys, self.uprights, self.girders).walls
        self._add_unbraced_lengths()
        self._add_footings()
        self._join()

    def place_index(self, box: Box) -> float:
        return self.ledger.place_index(self.building.lines.label(box))

    def node(self, level: int, at: Crossing) -> Node:
        if (level, at) not in self.nodes:
            building = self.building
            point = building.point(level, at)
            axes = node_axes(building, level, at)
            node = self.nodes[level, at] = Node(
                position=[point.real, point.imag],
                at=self.place_index(Box(at, at)),
                axis_depth=cell(self.frame.levels[level], "axis_depth"),
                planes=[plane_through(point, way) for way in (axes.along, 1j * axes.along)],
                turned=axes.turned,
                supported=building.is_supported(level, at),
                ground=min(self._elevations[level], self._plinth),
            )
            self.frame.levels[level].nodes.append(node)
            self.storeys.floors[building.floor_at[level, at]].nodes.append(node)
            if free := free_directions(building, level, at):
                self.free[node] = free
        return self.nodes[level, at]

    def _add_column(self, spot: Spot, placed: Placed[e.Column]) -> None:
        building = self.building
        level, at = spot
        detail = self.groups.column_detail(placed)
        storey = self.storeys.at(level, at)
        foot, head = self.node(level, at), self.node(level + 1, at)
        axes = column_axes(building, level, at)
        lean = building.lean(level, at)
        rise = building.column_height(level, at) - storey.floor_height
        column = Column(
            detail=detail,
            section=detail.section,
            storey=storey,
            height=self.storeys.height(storey, rise, math.hypot(1, abs(lean))),
            nodes=[foot, head],
            planes=[plane_through(building.point(level + 1, at), way) for way in axes.directions],
            turned=axes.turned,
            leans=bool(lean),
            route_axes=[route_axis(building, way) for way in axes.directions],
            pinned=[_pins(placed.entry.pinned, "bottom") for _ in (X, Y)],
            base=[c.ON_COLUMN, c.ON_COLUMN],
            place=level + 1,
            stack=sum((k, at) in building.uprights for k in range(len(building.plans))),
            at=foot.at,
            spring=Flexure(per_length=1.0),
        )
        self.uprights[spot] = column
        foot.above = [column]
        head.below = [column]
        head.column = [column]
        if foot.supported:
            foot.column = [column]
        head.hangs = foot.hangs or not foot.column
        section = detail.section
        section.take_off.column_splices += 1
        section.take_off.column_anchorages += sum(
            (level + step, at) not in building.columns for step in (-1, 1)
        )
        for axis, own in enumerate(column.route_axes):
            section.route_axes[axis] = sorted({*section.route_axes[axis], own})
        for members in (self.frame.columns, storey.columns, section.columns):
            members.append(column)

    def _add_unbraced_lengths(self) -> None:
        """A column that a floor does not hold goes on as one with the column above it."""
        lengths: dict[Column, list[Height]] = {}
        for column in self.frame.columns:
            foot = column.nodes[START]
            lengths[column] = lengths[foot.below[0]] if foot in self.free else []
            lengths[column].append(column.height)
        for column, pieces in lengths.items():
            if pieces not in column.section.unbraced:
                column.section.unbraced.append(pieces)

    def _reach(self, run: Run) -> float:
        """From support to support, or to the girder's last piece."""
        building = self.building
        reach = building.length(run)
        for end, step in ((START, -1), (END, 0)):
            piece = run
            while not (run.crosses or building.is_held_up(run.level, piece.ends[end])):
                span = (piece.start, piece.end)[end] + step
                if not (beyond := building.run_on.get((*line_of(run), span))):
                    break
                reach += building.length(piece := beyond)
        return reach

    def _corridor_width(self, run: Run, placed: Placed[e.Girder]) -> float:
        """Three quarters of the spacing of the frames."""
        building = self.building
        bays = filter(None, (building.bay_beside(run, sign) for sign in (1, -1)))
        across = 1j * building.direction(run)
        spacing = sum(width(bay.corners, across) / 2 for bay in bays if bay.slab)
        if not spacing:
            cause = Message(
                "there is no slab beside {place}", place=building.place(run.level, run.box)
            )
            raise building.study.error(placed.path, cause, "Add the corridor's [[slab]]")
        return 0.75 * spacing

    def _add_girder(self, run: Run, placed: Placed[e.Girder]) -> None:
        building = self.building
        detail = self.groups.beam_detail(placed)
        secant = math.hypot(1, building.slope(run))
        length = secant * building.length(run)
        reach = secant * self._reach(run)
        pinned = _pins(placed.entry.pinned, "start")
        beam = SimpleBeam(
            detail=detail,
            section=detail.section,
            axis=run.axis,
            length=length,
            reach=reach,
            pinned=pinned,
            seats=[seat_of(building, run, end, secant) for end in (START, END)],
        )
        girder = self.girders[run] = Girder(
            beam=beam,
            detail=detail,
            section=detail.section,
            axis=run.axis,
            nodes=[self.node(run.level, at) for at in run.ends],
            length=length,
            reach=reach,
            pinned=pinned,
            at=self.place_index(run.box),
            on_ground=building.is_foundation(run),
            secant=secant,
            diagonal=bool(run.crosses),
            runs_on=[bool(building.continuing(run, end)) for end in (START, END)],
            flexure=[Flexure(per_length=1 / length) for _ in (HAND, FRAME)],
        )
        if placed.entry.corridor:
            beam.slab_width = self._corridor_width(run, placed)
        if offset := offset_of(building, run, girder):
            self.offsets[run] = offset
            self.frame.offsets.append(offset)
        for end in (START, END):
            self._add_girder_end(run, end)
        for members in (
            self.frame.girders,
            self.frame.levels[run.level].girders,
            girder.section.girders,
        ):
            members.append(girder)

    def _add_girder_end(self, run: Run, end: int) -> None:
        building = self.building
        girder = self.girders[run]
        node = girder.nodes[end]
        along = components(building.direction(run) / direction_of(node.planes[X]))
        beyond = building.continuing(run, end)
        arm = GirderEnd(
            girder=girder,
            end=end,
            detail=girder.detail,
            section=girder.section,
            pinned=girder.pinned[end],
            reach=girder.reach,
            along=along,
            in_line=math.hypot(along[1 - run.axis], building.slope(run)) <= MAX_KINK,
            opposite=[self.groups.sections[building.girders[beyond].group]] if beyond else [],
        )
        if run in self.offsets:
            arm.eccentricity = [cell(self.offsets[run], "eccentricity", end)]
        node.joints[run.axis].girders.append(arm)
        if along[1 - run.axis]:
            node.joints[1 - run.axis].skew.append(replace(arm))

    def column_widths(self, run: Run) -> Iterator[tuple[Cell, float]]:
        """Of the columns at a girder's ends: the side across it, and its given offset from them."""
        girder = self.girders[run]
        for end, node in enumerate(girder.nodes if self.columns else ()):
            off_centre = abs(self.offsets[run].given[end]) if run in self.offsets else 0.0
            for column in node.column:
                yield cell(column.section, "size", 1 - girder.beam.seats[end].facing), off_centre

    def side_width(self, run: Run, sign: int, key: str) -> Cell:
        """Twice the distance from the line of a girder's nodes to one of its sides. `key` is "b",
        or "width" with the added concrete.
        """
        if run in self.offsets:
            return cell(self.offsets[run], key, LEFT if sign == run.left else RIGHT)
        girder = self.girders[run]
        return cell(girder.section if key == "b" else girder.detail, key)

    def _add_footings(self) -> None:
        """Two squares that are turned from one another are taken as wide as they reach."""
        building = self.building
        nodes = {at: self.nodes[building.supports[at], at] for at in building.footings}
        sections = {at: self.groups.sections[p.group] for at, p in building.footings.items()}
        nearest: dict[tuple[FootingSection, FootingSection], float] = {}
        points = {at: complex(*node.position) for at, node in nodes.items()}
        ways = {at: direction_of(node.planes[X]) for at, node in nodes.items()}
        squares = [at for at, section in sections.items() if not section.fixed_side]
        for at, other in permutations(squares, 2):
            apart, turn = (points[other] - points[at]) / ways[at], ways[other] / ways[at]
            distance = max(abs(apart.real), abs(apart.imag)) / (abs(turn.real) + abs(turn.imag))
            pair = sections[at], sections[other]
            nearest[pair] = min(nearest.get(pair, distance), distance)
        for (section, beside), distance in nearest.items():
            section.neighbours.append(Neighbour(section=beside, distance=distance))
        for at, section in sections.items():
            section.nodes.append(nodes[at])

    def _join(self) -> None:
        analysis = self.building.study.analysis
        for girder in self.frame.girders:
            self._connect(girder.nodes, girder.axis, girder.flexure[HAND], girder.pinned)
            for end, node in enumerate(girder.nodes):
                others = [arm.girder for arm in node.joints[1 - girder.axis].girders]
                passes = girder.runs_on[end] and (girder.axis == X or len(others) < 2)
                stops = [] if node.column or passes else others
                girder.beam.stops[end] = [other.section for other in stops]
                girder.beam.columns[end] = [column.section for column in node.column]
        for node in self.nodes.values():
            for joint in node.joints:  # as yet it has only girders
                joint.fixed = node.supported and (analysis.support == "fixed" or not joint.arms)
        for column in self.frame.columns:
            column.ends_frame = bool(self.columns) and any(
                len({arm.end for arm in joint.girders if not arm.girder.diagonal}) < 2
                for joint in column.nodes[END].joints
            )
            for axis in (X, Y):
                pinned = column.pinned[axis]
                foot = column.nodes[START]
                self._connect(
                    column.nodes, axis ^ column.turned, column.flexure[HAND][axis], pinned
                )
                if all(pinned):
                    column.base[axis] = c.IN_WALL
                elif foot.supported:
                    held = analysis.hand_base == "fixed" or foot.joints[axis ^ column.turned].fixed
                    base = c.FIXED_BASE if held else c.ON_GIRDERS
                    column.base[axis] = c.PINNED_BASE if pinned[START] else base
        self.frame.nodes = [node for level in reversed(self.frame.levels) for node in level.nodes]
        self.frame.ground_girders = [girder for girder in self.frame.girders if girder.on_ground]
        ends = {node for girder in self.frame.ground_girders for node in girder.nodes}
        self.frame.ground_nodes = [n for n in self.nodes.values() if n.supported or n in ends]
        planes = defaultdict(list)
        # As on a chessboard, so that a joint seldom waits for the one released just before it.
        for level, at in sorted(self.nodes, key=_chessboard_colour):
            node = self.nodes[level, at]
            _hold_idle_rotations(node)
            for axis, joint in enumerate(node.joints):
                planes[axis, at[1 - axis]].append(joint)
        self.frame.planes = [planes[line] for line in sorted(planes)]

    @staticmethod
    def _connect(nodes: list[Node], axis: int, flexure: Flexure, pinned: list[bool]) -> None:
        for end in (START, END):
            if not pinned[end]:
                arm = Arm(flexure=flexure, end=end, far=nodes[1 - end].joints[axis])
                nodes[end].joints[axis].arms.append(arm)
