"""Walls, the frames round shear walls, and the floors under those that stop."""

from statistics import fmean

from kernels.constants import END, START
from kernels.records.members import Column, Flexure, FrameStorey, Girder, Transfer, Wall
from kernels.rules import walls
from sweep.common.translation import Message
from sweep.lowering.groups import Groups
from sweep.lowering.materials import KILOPASCAL
from sweep.lowering.seats import plane_through
from sweep.lowering.storeys import Storeys
from sweep.model import entries as e
from sweep.model.building import Placed, Run, Spot
from sweep.model.openings import is_placed, projections
from sweep.model.places import Crossing
from sweep.model.seismic_directions import route_axis
from sweep.model.wall_kinds import placed_holes


def _in_frame(run: Run, at: Crossing) -> bool:
    """Whether a crossing lies in the plane frame of a run: on its grid line, or on a diagonal."""
    return at in run.ends if run.crosses else at[1 - run.axis] == run.line


class WallBuilder:
    def __init__(
        self,
        groups: Groups,
        storeys: Storeys,
        columns: dict[Spot, Column],
        girders: dict[Run, Girder],
    ) -> None:
        self.groups = groups
        self.building = groups.building
        self.frame = groups.frame
        self.storeys = storeys
        self.columns = columns
        self.girders = girders
        self.walls: dict[Run, Wall] = {}
        for run, placed in self.building.walls.items():
            self._add_wall(run, placed)
        self._add_transfers()

    def _lintel(self, run: Run) -> list[Girder]:
        over = run.above
        found = over if run.crosses else self.building.run_on.get((*over[:3], run.start))
        return [self.girders[found]] if found in self.girders else []

    def _add_wall(self, run: Run, placed: Placed[e.Wall]) -> None:
        building = self.building
        entry = placed.entry
        storey = self.storeys.at(run.level, run.ends[START])
        carrier = run if entry.kind == "non-structural" else run.above
        length = building.length(carrier)
        height = fmean(building.column_height(run.level, at) for at in run.ends)
        start = building.segment(carrier)[START]
        wall = Wall(
            section=self.groups.sections[placed.group],
            storey=storey,
            height=self.storeys.height(storey, height - storey.floor_height),
            plane=plane_through(start, building.direction(carrier)),
            axis=run.axis,
            route_axis=route_axis(building, building.direction(carrier)),
            nodes=[],
            columns=[],
            along=self.girders[carrier],
            lintel=self._lintel(run),
            length=length,
            floor_height=height,
            line=(start.imag, start.real)[run.axis],
            finish=KILOPASCAL * entry.finish,
            at=self.groups.ledger.place_index(building.lines.label(run.box)),
            opening_area=sum(o.width * o.height for o in entry.openings),
            opening_weight=KILOPASCAL * sum(o.width * o.height * o.weight for o in entry.openings),
            openings=len(entry.openings),
            l0=sum(o.width for o in entry.openings),
            h0=max((o.height for o in entry.openings), default=0.0),
            spring=Flexure(per_length=1.0),
        )
        where = building.place(run.level, run.box)
        if entry.kind == "auto" or is_placed(entry):
            holes = placed_holes(building, run, entry)
            wall.l0, wall.h0 = projections(holes)
            given = zip(holes, entry.openings, strict=True)
            wall.head = max((h.head for h, own in given if own.sill is not None), default=0.0)
        elif wall.l0 >= length or wall.h0 >= height:
            cause = Message(
                "its openings, side by side, do not fit the wall at {place}", place=where
            )
            raise building.study.error(placed.path, cause, "Make them smaller")
        self.walls[run] = wall
        self.frame.loads.append(wall.self_weight)
        self.frame.walls.append(wall)
        wall.section.walls.append(wall)
        if entry.kind != "shear":
            return
        r0 = walls.opening_ratio(wall.opening_area, length, height)
        if r0 > walls.MAX_OPENING:
            cause = Message(
                "the wall at {place} has an opening ratio of {ratio}, so it is no shear wall",
                place=where,
                ratio=f"{r0:.2f}",
            )
            remedy = 'Keep it to 0.4, or write kind = "slit" or "non-structural"'
            raise building.study.error(placed.path, cause, remedy)
        if wall.l0 >= length or wall.h0 >= height:
            cause = Message("its openings divide the wall at {place}", place=where)
            raise building.study.error(placed.path, cause, 'Write kind = "auto"')
        wall.stiffness_reduction = walls.stiffness_reduction(r0)
        wall.strength_reduction = walls.strength_reduction(r0, wall.l0 / length, wall.h0 / height)
        self._frame_wall(run, wall)

    def _frame_wall(self, run: Run, wall: Wall) -> None:
        """Its columns carry only axial force in its plane, and its girders are nearly rigid."""
        wall.storey.walls.append(wall)
        wall.columns = [self.columns[run.level, at] for at in run.ends]
        for column in wall.columns:
            column.pinned[run.axis ^ column.turned] = [True, True]
        for end in (START, END):
            wall.nodes.append([column.nodes[end] for column in wall.columns])
            for node in wall.nodes[end]:
                node.joints[run.axis].walls.append(wall)
            if girder := self.girders.get(run._replace(level=run.level + end)):
                beam = girder.beam
                # With a wall on both sides, the more solid one carries it.
                if end == END or not girder.on_ground:
                    beam.opening_width = (
                        min(beam.opening_width, wall.l0) if beam.boundary else wall.l0
                    )
                    beam.boundary = girder.section.frames_wall = True
                girder.in_wall = beam.in_wall = True
        lower = self.walls.get(run.below)
        if lower and lower.columns:
            wall.below = [lower]
            lower.above = [wall]

    def _frame_storey(self, level: int, run: Run) -> FrameStorey:
        """Of the plane frame that a run lies in, as far as it meets the run's rigid floor."""
        floor = self.building.floor_at[run.level, run.ends[START]]

        def belongs(on: int, *crossings: Crossing) -> bool:
            return on == level and all(
                _in_frame(run, c) and c in floor.crossings for c in crossings
            )

        return FrameStorey(
            columns=[column for (on, at), column in self.columns.items() if belongs(on, at)],
            walls=[
                wall
                for other, wall in self.walls.items()
                if wall.columns and belongs(other.level, *other.ends)
            ],
        )

    def _add_transfers(self) -> None:
        """Under each shear wall that has none beneath it. With no slab on its level, the floor
        is taken as rigid, and the result says so.
        """
        floored = {bay.level for bay in self.building.bays if bay.slab}
        for run, wall in self.walls.items():
            if not wall.columns or wall.below or run not in self.girders:
                continue
            self.girders[run].wall_above = [wall]
            floor = self.building.floor_at[run.level, run.ends[START]]
            if not floor.below:
                continue
            below = self._frame_storey(run.level - 1, run)
            if below.walls:  # all of its shear may pass along the girder to them
                wall.collected = 1.0
            if run.level in floored:
                girders = [
                    girder
                    for other, girder in self.girders.items()
                    if other.level == run.level
                    and all(_in_frame(run, at) and at in floor.crossings for at in other.ends)
                ]
                above = self._frame_storey(run.level, run)
                wall.transfer = [Transfer(above=above, below=below, girders=girders)]
