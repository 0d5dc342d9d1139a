"""Where the members are, in mm. Each names its group, from which a design gives size and ratio."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from sweep.checks.solution import Solution
from sweep.lowering.materials import elevations
from sweep.model.axes import node_axes, offset_from_node
from sweep.model.building import Building, CantileverRoot, Group, Placed, Run
from sweep.model.entries import Entry
from sweep.model.indices import END, START, X, Y
from sweep.model.panels import BeamLine, Carrier, corners_of, divide
from sweep.model.places import Box, Crossing
from sweep.model.plane import Point, degrees_of, distance_to, dot
from sweep.readings.frames import PlaneFrame, line_crossings, plane_frames, usual_point

Position = list[float]  #: x and y; and then the height above ground, where it has one


@dataclass(frozen=True)
class Member:
    """`points` are a column's foot and head, the two ends of a girder or a beam, a wall's four
    corners from its foot, or a footing's node, all at the slab's top; or the outline in plan of a
    slab, a stair or a shaft.

    A void is a member of the family "void", with its slab's name.
    """

    family: str
    level: int
    name: str
    at: str
    points: list[Position]
    angle: float = 0.0  #: of a column's Dx, a footing's side or a stair's flights, in degrees
    on_ground: bool = False  #: a foundation girder, or a column whose foot is a support


@dataclass(frozen=True)
class GridLine:
    name: str
    axis: int  #: that it runs along
    points: list[Position]


@dataclass(frozen=True)
class Frame:
    """A plane frame. Its members are indices into the geometry's columns, girders and walls."""

    name: str
    direction: Position
    stations: list[tuple[str, float]]
    columns: list[int]
    girders: list[int]
    walls: list[int]


@dataclass(frozen=True)
class Geometry:
    line_names: Sequence[Sequence[str]]  #: by axis
    lines: Sequence[Sequence[float]]  #: as the grid has them, before any crossing is moved
    grid: list[GridLine]  #: through the crossings where they lie
    levels: Sequence[str]
    elevations: list[float]
    members: list[Member]  #: all but the small beams of bays, whose count may vary
    frames: list[Frame]


def _position(point: Point, *height: float) -> Position:
    return [round(value, 1) + 0.0 for value in (point.real, point.imag, *height)]


class _Survey:
    """Measures a building's members."""

    def __init__(self, building: Building) -> None:
        self.building = building
        self.elevations = elevations(building.study)

    def height(self, level: int, at: Crossing) -> float:
        return self.elevations[level] + self.building.rise(level, at)

    def node(self, level: int, at: Crossing, moved: Point = 0j) -> Position:
        return _position(self.building.point(level, at) + moved, self.height(level, at))

    def member(
        self,
        placed: Placed[Entry],
        box: Box,
        points: list[Position],
        angle: float = 0.0,
        on_ground: bool = False,
    ) -> Member:
        return Member(*placed.group, self.building.lines.label(box), points, angle, on_ground)

    def frame_members(self) -> Iterator[Member]:
        building = self.building
        for (level, at), column in building.columns.items():
            offset = offset_from_node(building, level, at)
            ends = [self.node(level + end, at, offset) for end in (START, END)]
            supported = building.is_supported(level, at)
            yield self.member(column, Box(at, at), ends, column.entry.angle, supported)
        for run, girder in building.girders.items():
            ends = [self.node(run.level, at) for at in run.ends]
            yield self.member(girder, run.box, ends, on_ground=building.is_foundation(run))
        for run, wall in building.walls.items():
            foot, head = ([self.node(run.level + k, at) for at in run.ends] for k in (0, 1))
            yield self.member(wall, run.box, foot + head[::-1])
        for at, footing in building.footings.items():
            level = building.supports[at]
            angle = degrees_of(node_axes(building, level, at).along)
            yield self.member(footing, Box(at, at), [self.node(level, at)], angle)
        yield from self._plates()

    def _plates(self) -> Iterator[Member]:
        """A raft's bay by its outline; a strip or a combined footing by its line's two ends."""
        building = self.building
        for bay, raft in building.rafts.items():
            yield self.member(raft, bay.box, [self.node(bay.level, s.corner) for s in bay.sides])
        for run, strip in building.strips.items():
            is_combined, last = strip.entry.kind == "combined", run
            if is_combined and building.continuing(run, START) in building.strips:
                continue
            while is_combined and (beyond := building.continuing(last, END)) in building.strips:
                last = beyond or last
            box = Box(run.ends[START], last.ends[END])
            yield self.member(strip, box, [self.node(run.level, at) for at in box])

    def slabs(self) -> Iterator[Member]:
        for bay in self.building.bays:
            if bay.slab:
                slab = self.member(bay.slab, bay.box, [*map(_position, bay.corners)])
                yield slab
                for void in divide(self.building, bay).voids if bay.slab.entry.voids else ():
                    outline = [*map(_position, corners_of(void))]
                    yield Member("void", slab.level, slab.name, slab.at, outline)

    def _cantilever(self, root: CantileverRoot, length: float) -> list[Position]:
        along = node_axes(self.building, root.level, root.at).along * (1j if root.axis == Y else 1)
        return [self.node(root.level, root.at, root.sign * along * reach) for reach in (0, length)]

    def _reach(self, run: Run) -> Point:
        """From a girder to the edge of its cantilever slab."""
        slab, sign = self.building.cantilever_slabs[run]
        return 1j * sign * run.left * self.building.direction(run) * (slab.entry.length or 0.0)

    def cantilevers(self) -> Iterator[Member]:
        building = self.building
        for root, cantilever in building.cantilevers.items():
            ends = self._cantilever(root, cantilever.entry.length or 0.0)
            yield self.member(cantilever, Box(root.at, root.at), ends)
        for run, (slab, _) in building.cantilever_slabs.items():
            reach = self._reach(run)
            start, end = building.segment(run)
            outline = start, end, end + reach, start + reach
            yield self.member(slab, run.box, [*map(_position, outline)])
            if beam := building.edge_beams.get(run):
                ends = [self.node(run.level, at, reach) for at in run.ends]
                yield self.member(beam, run.box, ends)

    def attachments(self) -> Iterator[Member]:
        building = self.building
        for well in building.wells:
            outline = [*map(_position, well.corners)]
            yield self.member(well.placed, well.box, outline, degrees_of(well.way))
        for run, parapet in building.parapets.items():
            reach = self._reach(run) if run in building.cantilever_slabs else 0j
            yield self.member(
                parapet, run.box, [self.node(run.level, at, reach) for at in run.ends]
            )

    def _girder_height(self, run: Run, point: Point) -> float:
        start, _ = self.building.segment(run)
        along = dot(point - start, self.building.direction(run))
        return self.height(run.level, run.ends[START]) + self.building.slope(run) * along

    def _height_on(self, carrier: Carrier, point: Point) -> float:
        if isinstance(carrier, BeamLine):
            start, end = self._end_heights(carrier)
            share = abs(point - carrier.start) / abs(carrier.end - carrier.start)
            return start + share * (end - start)
        run = min(carrier.runs, key=lambda run: distance_to(point, *self.building.segment(run)))
        return self._girder_height(run, point)

    def _end_heights(self, beam: BeamLine) -> list[float]:
        return list(map(self._height_on, beam.supports, (beam.start, beam.end)))

    def small_beam(self, beam: BeamLine, bay: Box) -> Member:
        ends = map(_position, (beam.start, beam.end), self._end_heights(beam))
        return self.member(beam.placed, bay, list(ends))


def _grid(building: Building) -> Iterator[GridLine]:
    for axis in (Y, X):
        for line, name in enumerate(building.lines.names[1 - axis]):
            found = (usual_point(building, at) for at in line_crossings(building, axis, line))
            points = [_position(point) for point in found if point is not None]
            if points and name in building.lines.written[1 - axis]:
                yield GridLine(name, axis, points)


def _frames(building: Building) -> Iterator[Frame]:
    columns = {spot: k for k, spot in enumerate(building.columns)}
    girders = {run: k for k, run in enumerate(building.girders)}

    def has_wall(frame: PlaneFrame, run: Run) -> bool:
        return run in frame.girders or run.above in frame.girders

    for frame in plane_frames(building):
        yield Frame(
            frame.name,
            [frame.direction.real, frame.direction.imag],
            frame.stations,
            columns=[columns[spot] for spot in frame.columns],
            girders=[girders[run] for run in frame.girders],
            walls=[k for k, run in enumerate(building.walls) if has_wall(frame, run)],
        )


def geometry_of(building: Building) -> Geometry:
    survey = _Survey(building)
    return Geometry(
        line_names=building.as_written.lines.names,
        lines=building.as_written.lines.positions,
        grid=list(_grid(building)),
        levels=building.study.level_names,
        elevations=survey.elevations,
        members=[
            *survey.frame_members(),
            *survey.slabs(),
            *survey.cantilevers(),
            *survey.attachments(),
        ],
        frames=list(_frames(building)),
    )


def small_beams(building: Building, counts: Mapping[Group, int]) -> Iterator[Member]:
    """`counts` holds those that a variable sets."""
    survey = _Survey(building)
    for bay in building.bays:
        if bay.slab and (bay.beams or bay.added_beams):
            count = counts.get(bay.beams.group) if bay.beams else None
            for beam in divide(building, bay, count).beams:
                yield survey.small_beam(beam, bay.box)


def girder_offsets(solution: Solution) -> dict[int, list[float]]:
    """How far a girder's two ends lie to the left of its nodes (寄り), by its index among the
    geometry's girders. A flush one's depends on the design's sizes.
    """
    model = solution.model
    found = {}
    for index, run in enumerate(model.building.girders):
        if run in model.skeleton.offsets:
            offset = solution.view(model.skeleton.offsets[run])
            found[index] = [offset.centres[end] + offset.eccentricity[end] for end in (START, END)]
    return found
