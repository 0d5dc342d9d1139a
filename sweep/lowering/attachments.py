"""Stairs, lift shafts and parapets: their records, and the paths of their weight."""

from typing import Any

from kernels import constants as c
from kernels.constants import END, START
from kernels.records.attachments import Attachment, ShaftWall, StairSlab, UprightSlab
from kernels.records.loads import Load
from sweep.lowering.diagrams import Source, uniform
from sweep.lowering.floors import Floors, live_loads
from sweep.lowering.load_lines import LoadLine
from sweep.lowering.materials import KILOPASCAL
from sweep.lowering.seats import plane_through
from sweep.lowering.wind import velocity_pressure
from sweep.model import entries as e
from sweep.model.attachments import flights_of
from sweep.model.building import Placed, Run, Well
from sweep.model.plane import Direction, Point, area_of, around, centre_of, cross, dot, unit, width


def _end(corners: list[Point], way: Direction) -> tuple[Point, Point]:
    """The side of an opening that most nearly faces a direction."""
    return max(
        around(corners),
        key=lambda side: (
            round(cross(way, unit(side[END] - side[START])), 6),
            round(abs(side[END] - side[START])),
        ),
    )


class Attachments:
    """Make it before the cantilever slabs and the bays are loaded, and finish it after all else."""

    def __init__(self, floors: Floors) -> None:
        self.floors = floors
        self.paths = floors.paths
        self.skeleton = floors.skeleton
        self.building = floors.building
        self._parapets: dict[tuple[Placed[e.Parapet], Placed[Any] | None], Attachment] = {}
        for well in self.building.wells:
            (self._add_stair if well.placed.family == "stair" else self._add_shaft)(well)
        for run, placed in self.building.parapets.items():
            self._add_parapet(run, placed)

    def _record(self, placed: Placed[Any], at: float, load: Load, **fields: Any) -> Attachment:
        section = self.floors.groups.sections[placed.group]
        record = Attachment(section=section, loads=[self.paths.new_load(load)], at=at, **fields)
        self.floors.frame.attachments.append(record)
        self.skeleton.ledger.attachments[record] = placed.group
        return record

    def _add_stair(self, well: Well[Any]) -> None:
        """Outside, its steps stand out from a wall between the flights, as long as they are."""
        entry: e.Stair = well.placed.entry
        steps, live = flights_of(well), live_loads(entry)
        length, plan = width(well.corners, well.way), area_of(well.corners)
        breadth, sloping = plan / length, plan * steps.going / length
        developed = plan + sloping * (steps.secant - 1)
        wall = steps.going * well.height if well.beside else 0.0
        rails = 2 * (length + breadth) if well.beside else entry.flights * steps.going
        slab = StairSlab(
            span=max(breadth, length - steps.going) / 2 if well.beside else length,
            is_cantilever=bool(well.beside),
            secant=steps.secant,
            riser=steps.riser,
            finish=KILOPASCAL * entry.finish,
            live=KILOPASCAL * live.slab,
            seismic_live=KILOPASCAL * live.seismic,
            handrail=entry.handrail,
        )
        load = Load(
            frame_live=KILOPASCAL * live.frame * plan, seismic_live=slab.seismic_live * plan
        )
        record = self._record(
            well.placed,
            self.skeleton.place_index(well.box),
            load,
            area=developed,
            volume=sloping * steps.riser / 2 + wall * entry.wall,
            formwork=developed + well.height * breadth / entry.flights + 2 * wall,
            added_weight=slab.finish * plan + entry.handrail * rails,
            stair=[slab],
        )
        record.section.area += developed + wall
        source = Source(load, c.OTHER_LOADS)
        if well.beside:
            self._stand_outside(well, well.beside, record, source)
            return
        # A single flight ends at the far side. A half landing's support passes its load
        # half to the floor above, and half to the floor below.
        foot, far = (_end(well.corners, sign * well.way) for sign in (-1, 1))
        level = well.placed.level
        ends = [(level, foot), (level + 1, far)]
        if entry.flights > 1:
            ends += [(level, far), (level + 1, foot)]
        for on, side in ends:
            self.floors.carry(on, LoadLine(*side, source, 1 / len(ends)))

    def _add_shaft(self, well: Well[Any]) -> None:
        """No door is taken off its walls. Outside, its top storey has a lid."""
        entry: e.Shaft = well.placed.entry
        level = well.placed.level
        girth = sum(abs(end - start) for start, end in around(well.corners))
        walls = girth * well.height
        covered = any(
            (other.placed.family, other.placed.level, other.box) == ("shaft", level + 1, well.box)
            for other in self.building.wells
        )
        lid = area_of(well.corners) if well.beside and not covered else 0.0
        record = self._record(
            well.placed,
            self.skeleton.place_index(well.box),
            Load(),
            area=walls + lid,
            volume=0.0,
            formwork=2 * walls + lid,
            added_weight=KILOPASCAL * entry.finish * (walls + lid),
        )
        record.section.area += record.area
        storey = self.skeleton.storeys.at(level, well.head)
        for start, end in around(well.corners):
            plane = plane_through(start, unit(end - start))
            storey.shaft_walls.append(
                ShaftWall(plane=plane, area=(entry.t or 0) * abs(end - start))
            )
        source = Source(record.loads[0], c.WALLS)
        if well.beside:
            self._stand_outside(well, well.beside, record, source, lid / record.area)
            return
        for start, end in around(well.corners):
            for on in (level, level + 1):
                self.floors.carry(on, LoadLine(start, end, source, abs(end - start) / girth / 2))

    def _stand_outside(
        self, well: Well[Any], run: Run, record: Attachment, source: Source, on_top: float = 0.0
    ) -> None:
        """Its own walls take its weight to the supports nearest to the girder's ends. The floors
        above and below take its seismic weight, at its own centre.
        """
        building, nodes = self.building, self.skeleton.nodes
        centre = centre_of(well.corners)
        along = dot(centre - building.segment(run)[START], building.direction(run))
        lever = min(max(along / building.length(run), 0.0), 1.0)
        standing = self.paths.new_load(Load(frame_live=source.load.frame_live, has_inertia=False))
        record.loads.append(standing)
        source.load.bears_down = False
        supports = [(level, at) for at, level in building.supports.items()]
        for at, share in zip(run.ends, (1 - lever, lever), strict=True):
            point = building.point(run.level, at)
            support = min(supports, key=lambda spot: round(abs(building.point(*spot) - point)))
            self.paths.on_node(nodes[support], Source(standing, source.part), share)
            below = (run.level - 1, at) if (run.level - 1, at) in nodes else (run.level, at)
            for spot, part in (((run.level, at), 1 + on_top), (below, 1 - on_top)):
                amount = share * part / 2
                self.paths.on_node(nodes[spot], source, amount)
                self.paths.shift(nodes[spot], source, amount * (centre - building.point(*spot)))

    def _add_parapet(self, run: Run, placed: Placed[e.Parapet]) -> None:
        """It stands on its girder, or on the edge of that girder's cantilever slab."""
        girder = self.skeleton.girders[run]
        beyond = self.building.cantilever_slabs.get(run)
        slab = beyond.placed if beyond else None
        height, finish = placed.entry.height or 0.0, KILOPASCAL * placed.entry.finish
        if (placed, slab) not in self._parapets:
            wind = velocity_pressure(self.skeleton.frame.settings.height, self.building)
            self._parapets[placed, slab] = self._record(
                placed,
                girder.at,
                Load(),
                area=height,
                volume=0.0,
                formwork=2 * height,
                added_weight=finish * height + (slab.entry.tip_load if slab else 0.0),
                upright=[UprightSlab(height=height, finish=finish, wind=1e-6 * wind)],
            )
        source = Source(self._parapets[placed, slab].loads[0], c.OTHER_LOADS)
        if slab:
            self.floors.tips[run] = source
        else:
            whole = uniform(0.0, self.building.length(run), girder.secant)
            self.paths.on_girder(run, source, [whole])

    def finish(self) -> None:
        """A parapet is as long as what has been weighed of it, round corners too."""
        for record in self._parapets.values():
            shares = (share for node in self.floors.frame.nodes for share in node.shares)
            record.count = sum(share.amount for share in shares if share.load is record.loads[0])
            record.section.area += record.count * record.area
