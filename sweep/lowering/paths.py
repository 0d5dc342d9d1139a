"""The paths by which loads reach girders and nodes.

C, M0 and Q0 use centre-line spans. Node weights follow the same paths, but take girders between
column faces, small beams between girder faces, and floors to the outer face of edge girders.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

from kernels import constants as c
from kernels.constants import END, START, X, Y
from kernels.records.loads import Load, OffsetShare, Share
from kernels.records.members import Node, SimpleBeam
from kernels.rules.loads import live_load_reduction
from kernels.runtime.lanes import Cell, cell
from kernels.runtime.lanes.likeness import likeness
from sweep.lowering import diagrams
from sweep.lowering.diagrams import Piece, Source, point, uniform
from sweep.lowering.ledger import target_of
from sweep.lowering.skeleton import Skeleton, line_of
from sweep.model.building import Placed, Run, Side
from sweep.model.entries import Entry
from sweep.model.plane import Point, components, dot


class LoadPaths:
    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton = skeleton
        self.building = skeleton.building
        self.frame = skeleton.frame
        self._loads: dict[Run, dict[Source, list[Piece]]] = defaultdict(lambda: defaultdict(list))
        self._sides: dict[Side, list[tuple[Run, float, float]]] = {}
        self._shares: dict[tuple[Node, Source, tuple[Cell, ...]], Share] = {}
        self._floors = {node: floor for floor in self.frame.floors for node in floor.nodes}
        self._given: dict[Placed[Entry], Load] = {}

    def new_load(self, load: Load) -> Load:
        self.frame.loads.append(load)
        return load

    def given_load(self, placed: Placed[Entry], intensity: float) -> Source:
        if placed not in self._given:
            self._given[placed] = self.new_load(Load(dead=intensity))
            target = target_of(placed.group, "w")
            self.skeleton.ledger.expose(target, self._given[placed], "dead")
        return Source(self._given[placed], c.OTHER_LOADS)

    def on_girder(self, run: Run, source: Source, pieces: Iterable[Piece]) -> None:
        """Vertical loads, from its start in plan. One at an end goes to the node."""
        length = self.building.length(run)
        for piece in pieces:
            if piece.x0 == piece.x1 and not 1e-6 < piece.x0 < length - 1e-6:
                node = self.skeleton.girders[run].nodes[END if piece.x0 > length / 2 else START]
                self.on_node(node, source, piece.w0)
            else:
                self._loads[run][source].append(piece)

    def _stretches(self, side: Side) -> list[tuple[Run, float, float]]:
        """Each girder of a side, with the distances of its start and its end along the side."""
        if side not in self._sides:
            self._sides[side] = []
            for run in side.runs:
                start, end = (
                    dot(p - side.start, side.direction) for p in self.building.segment(run)
                )
                self._sides[side].append((run, start, end))
        return self._sides[side]

    def locate(self, side: Side, x: float) -> tuple[Run, float]:
        """The girder at a distance along a side, and that point's distance from its start. At a
        node, it is the girder that starts there.
        """

        def distance(stretch: tuple[Run, float, float]) -> tuple[float, float]:
            _, start, end = stretch
            return round(max(min(start, end) - x, x - max(start, end), 0.0), 6), abs(x - start)

        run, start, end = min(self._stretches(side), key=distance)
        return run, (x - start) / (end - start) * self.building.length(run)

    def on_side(self, side: Side, source: Source, pieces: Sequence[Piece]) -> None:
        """From the side's start."""
        spread = [piece for piece in pieces if piece.x0 != piece.x1]
        for run, start, end in self._stretches(side):
            length = self.building.length(run)
            part = diagrams.clipped(spread, min(start, end), max(start, end))
            self.on_girder(
                run, source, diagrams.moved(part, length * (end < start), length / (end - start))
            )
        for piece in (piece for piece in pieces if piece.x0 == piece.x1):
            run, x = self.locate(side, piece.x0)
            self.on_girder(run, source, [point(x, piece.w0)])

    def on_node(self, node: Node, source: Source, amount: float, *lengths: Cell) -> None:
        if (node, source, lengths) not in self._shares:
            factors = [*source.factors, *lengths]
            share = Share(load=source.load, amount=0.0, factors=factors, part=source.part)
            self._shares[node, source, lengths] = share
            node.shares.append(share)
        self._shares[node, source, lengths].amount += amount

    def shift(self, node: Node, source: Source, moment: Point) -> None:
        """Weight that was put on the frame lies further out: its first moment."""
        share = Share(load=source.load, amount=1.0, factors=[])
        self._floors[node].offset_shares.append(OffsetShare(share=share, offset=components(moment)))

    def by_lever(self, run: Run, x: float, source: Source, amount: float, *lengths: Cell) -> None:
        """A weight at a point of a girder, on its two nodes."""
        share = x / self.building.length(run)
        nodes = self.skeleton.girders[run].nodes
        self.on_node(nodes[START], source, amount * (1 - share), *lengths)
        self.on_node(nodes[END], source, amount * share, *lengths)

    def add_given_loads(self) -> None:
        """A line load is for unit length along its girder's slope."""
        building = self.building
        nodes = self.skeleton.nodes
        turns: dict[tuple[Placed[Entry], tuple[int, int]], set[int]] = defaultdict(set)
        for run, line_load in building.line_loads:
            source = self.given_load(line_load, line_load.entry.w)
            secant = self.skeleton.girders[run].secant
            self.on_girder(run, source, [uniform(0.0, building.length(run), secant)])
            for at in run.ends:
                turns[line_load, at].add(run.axis)
                if len(turns[line_load, at]) == 2 and building.plans[run.level].around(at) == 1:
                    self.on_node(nodes[run.level, at], source, line_load.entry.corner)
        for where, placed in building.point_loads:
            source = self.given_load(placed, 1e3 * placed.entry.P)
            if isinstance(where, Run):
                self.on_girder(where, source, [point(placed.entry.offset or 0.0, 1.0)])
            elif where in nodes:
                self.on_node(nodes[where], source, 1.0)
            else:  # a crossing that a girder passes
                level, at = where
                run = next(r for axis in (X, Y) for r in building.runs_at(level, at, axis))
                self.on_girder(run, source, [point(building.station(run, at[run.axis]), 1.0)])

    def add_self_weights(self) -> None:
        """A shear wall's weight goes to its four corners, a slit wall's to the girder above it,
        and a non-structural wall's to the girder below, but for the floors' weights.
        """
        for column in self.frame.columns:
            for end, node in enumerate(column.nodes):
                self.on_node(
                    node,
                    Source(column.detail.self_weight, c.COLUMNS),
                    1.0,
                    cell(column, "half", end),
                )
        for run, wall in self.skeleton.walls.items():
            source = Source(wall.self_weight, c.WALLS)
            for node in (node for level in wall.nodes for node in level):
                self.on_node(node, source, 0.25)
            if (kind := self.building.walls[run].entry.kind) in ("slit", "non-structural"):
                is_hung = kind == "slit"
                load = uniform(0.0, wall.length, 1 / wall.length)
                self.on_girder(run.above if is_hung else run, source, [load])
                if not is_hung:
                    self.share_with_floor_above(run, source)

    def share_with_floor_above(self, run: Run, source: Source) -> None:
        """A wall that is cast to the girder above gives that floor half of its weight. The girder
        below is still designed for all of it.
        """
        building = self.building
        for span in range(run.start, run.end):
            above = run.above if run.crosses else building.run_on.get((*line_of(run.above), span))
            if above in building.girders:
                low, high = (building.station(run, index) for index in (span, span + 1))
                half = 0.5 * (high - low) / building.length(run)
                middle = sum(building.station(above, index) for index in (span, span + 1)) / 2
                self.by_lever(above, middle, source, half)
                self.by_lever(run, (low + high) / 2, source, -half)

    def finish(self) -> None:
        """Cut each girder's diagram into segments, and let those that are then alike share."""
        beams: dict[Hashable, SimpleBeam] = {}
        for run, girder in self.skeleton.girders.items():
            loads = {}
            for source, pieces in self._loads[run].items():
                loads[source] = diagrams.across_slope(pieces, girder.secant)
                shares = diagrams.reactions(pieces, self.building.length(run))
                for node, share in zip(girder.nodes, shares, strict=True):
                    self.on_node(node, source, share)
            part = c.GIRDERS_X + run.axis
            own_weight = uniform(0.0, girder.length, 1 / girder.secant)
            loads[Source(girder.beam.self_weight, part)] = [own_weight]
            girder.beam.segments = diagrams.segments(girder.length, loads)
            beam = girder.beam = beams.setdefault(likeness(girder.beam), girder.beam)
            for end, node in enumerate(girder.nodes):
                self.on_node(node, Source(beam.self_weight, part), 1.0, cell(beam, "half", end))
        self.frame.simple_beams = list(beams.values())
        self.frame.loads += [beam.self_weight for beam in beams.values()]
        if self.building.study.analysis.live_load_reduction:
            floors: dict[Node, int] = {}
            for node in self.frame.nodes:
                floors[node] = any(share.part == c.FLOORS for share in node.shares)
                floors[node] += sum(floors[column.nodes[END]] for column in node.above)
                node.live_reduction = 1 - live_load_reduction(floors[node])
