"""Puts a study's entries on the grid, and refuses a building that cannot stand."""

from collections.abc import Iterator
from itertools import groupby

from sweep.common.errors import BadValueError, Problem, StudyError
from sweep.common.translation import Message
from sweep.model import bounds, soil
from sweep.model import entries as e
from sweep.model.attachments import AttachmentPlacer
from sweep.model.building import (
    Building,
    CantileverRoot,
    Placed,
    PlacedCantileverSlab,
    Run,
    Spot,
)
from sweep.model.floor_placement import FloorPlacer
from sweep.model.footing_placement import FootingPlacer
from sweep.model.indices import X, Y
from sweep.model.node_placement import NodePlacer
from sweep.model.pile_placement import PilePlacer
from sweep.model.places import Box, Crossing, Plan
from sweep.model.study import PERIMETER, Study
from sweep.model.text import folded
from sweep.model.wall_kinds import WallKindPlacer
from sweep.model.wall_type.divided import DividedPlacer
from sweep.model.wall_type.written import WrittenPlacer

STOREY_ORDER = ("basement", "normal", "penthouse")


def place_members(study: Study) -> Building:
    building, problems = try_placing(study)
    if problems:
        raise StudyError(problems, study.file)
    return building


def try_placing(study: Study, *, sections: bool = True) -> tuple[Building, list[Problem]]:
    """Place as much of the building as possible, and list its faults, but not their consequences.

    Without `sections`, the entries of one group are not compared.
    """
    if not study.is_wall_type:
        return _place(_Placer(study), sections)
    placer = _WrittenPlacer(study)
    building, problems = _place(placer, sections)
    return (building, problems) if problems else _place(_DividedPlacer(placer.layout), sections)


def _place(placer: "_Placer", sections: bool) -> tuple[Building, list[Problem]]:
    placer.references()
    for fault in soil.faults(placer.study.soil):
        placer.refuse(*fault)
    for rests_on, steps in (
        ("grid", (placer.levels,)),
        (
            "grid level shift",
            (placer.shifts, placer.columns, placer.structural_centres, placer.girders),
        ),
        ("grid level column girder", (placer.lengths,)),
        ("grid level column girder shift", (placer.crossed_girders,)),
        ("grid level column girder shift", (placer.bearing, placer.frame)),
        ("grid", (placer.floors, placer.walls, placer.foundations, placer.loads)),
    ):
        if placer.faulty(rests_on):
            break
        for step in steps:
            step()
    else:
        if not placer.faulty("grid slab"):
            placer.cantilevers()
            placer.edge_beams()
            placer.attachments(placer.outward)
        if not placer.faulty("grid level column girder" + " wall" * placer.study.is_wall_type):
            placer.rigid_floors()
        if sections:
            placer.groups()
    return placer.building, list(placer.problems.values())


class _Placer(NodePlacer, WallKindPlacer, FootingPlacer, PilePlacer, FloorPlacer, AttachmentPlacer):
    def levels(self) -> None:
        levels = self.study.level
        lines = self.building.lines
        names = [folded(level.name) for level in levels]
        for index, level in enumerate(levels):
            path = ("level", index)
            top = index == len(levels) - 1
            if names[index] in names[:index] or ":" in names[index]:
                self.refuse(
                    path, "its name is ambiguous", 'Give each level its own name, with no ":"'
                )
            if not top and level.height is None:
                self.refuse(path, "it has no height", "Add height: slab top to the next slab top")
            if top and (level.height or level.structural_height or level.storey != "normal"):
                remedy = "Add the roof level after it, or remove its height and storey keys"
                self.refuse(path, "no storey stands on the last level", remedy)
            try:
                boxes = [lines.parse(place) for place in level.plan or ()] or [lines.whole]
                if not all(box.cells() for box in boxes):
                    raise BadValueError(
                        "a part of it has no area", 'Give regions, as "X0:X2/Y0:Y1"'
                    )
            except BadValueError as error:
                self.refuse((*path, "plan"), error.cause, error.remedy)
                boxes = []
            self.building.plans.append(Plan(cell for box in set(boxes) for cell in box.cells()))
        kinds = [STOREY_ORDER.index(level.storey) for level in levels[:-1]]
        if kinds != sorted(kinds) or STOREY_ORDER.index("normal") not in kinds:
            remedy = "List basements first, then at least one normal storey, then penthouses"
            self.refuse(("level",), "the kinds of storey are out of order", remedy)

    def crossings(self, level: int) -> list[Crossing]:
        cells = self.building.plans[level].cells
        return sorted({(x + i, y + j) for x, y in cells for i in (0, 1) for j in (0, 1)})

    def columns(self) -> None:
        def standing(_: e.Column, level: int) -> Iterator[tuple[Spot, Box]]:
            for above in self.building.plans[level + 1 : level + 2]:
                yield from (
                    ((level, c), Box(c, c)) for c in self.crossings(level) if above.around(c)
                )

        needs = "a column stands on a level, and both of its ends must be on plan"
        self.building.columns = dict(sorted(self.latest("column", standing, needs).items()))

    def girders(self) -> None:
        """Place the girders.

        Spans join into one across a crossing where nothing else meets them.
        """
        building = self.building

        def spans(_: e.Girder, level: int) -> Iterator[tuple[Run, Box]]:
            for at in self.crossings(level):
                for axis in (0, 1):
                    if building.plans[level].beside(axis, at[axis], at[1 - axis]):
                        run = Run(level, axis, at[1 - axis], at[axis], at[axis] + 1)
                        yield run, run.box

        needs = "a girder runs along a grid line, on plan"
        found = dict(self.matches("girder", spans, needs, lambda entry: entry.along != "diagonal"))
        pieces = {run: placed for run, placed in found.items() if not placed.entry.absent}
        diagonals = self._diagonals()
        crossed = {(run.level, run.axis, end) for run in pieces for end in run.ends}
        crossed |= {
            (run.level, axis, end) for run in diagonals for end in run.ends for axis in (X, Y)
        }
        for run, placed in sorted(pieces.items()):
            before = building.run_on.get((*run[:3], run.start - 1))
            at = run.ends[0]
            bare = (
                not building.has_column(run.level, at)
                and (run.level, 1 - run.axis, at) not in crossed
            )
            if before and bare and building.girders[before] is placed:
                del building.girders[before]
                run = run._replace(start=before.start)
            building.girders[run] = placed
            building.run_on |= {(*run[:3], span): run for span in range(run.start, run.end)}
        building.girders |= diagonals
        for run in building.girders:
            for at in run.ends:
                building.ending.setdefault((run.level, at), []).append(run)

    def _diagonal(self, level: int, place: str) -> Run:
        lines = self.building.lines
        box = lines.parse_ends(place)
        if not box.ordered().cells() or place.count(":") + place.count("：") != 2:
            remedy = 'Write its ends as "X0:X1/Y1:Y0", which runs from X0/Y1 to X1/Y0'
            raise BadValueError('"{place}" is not a diagonal', remedy, place=place)
        lengths = lines.extent(box.ordered())
        axis = X if lengths[X] >= lengths[Y] else Y
        start, end = sorted(box, key=lambda at: at[axis])
        return Run(
            level, axis, start[1 - axis], start[axis], end[axis], end[1 - axis] - start[1 - axis]
        )

    def _diagonals(self) -> dict[Run, Placed[e.Girder]]:
        building = self.building
        found: dict[Run, Placed[e.Girder]] = {}
        for index, entry in enumerate(self.study.girder):
            if entry.along != "diagonal" or not self.is_selected("girder", index):
                continue
            for place in entry.at or (PERIMETER,):
                runs = [
                    run
                    for level in self.selection("girder", index)[0]
                    if (run := self.resolved(("girder", index, "at"), self._diagonal, level, place))
                    and all(map(building.plans[level].around, run.ends))
                ]
                found |= {run: Placed("girder", index, entry, run.level) for run in runs}
                building.matched |= {("girder", index, run.level) for run in runs}
                if not runs and not self.faulty("girder"):
                    remedy = "Keep both of its ends on the plan of its levels"
                    self.refuse(
                        ("girder", index, "at"),
                        "it matches nothing at {place}",
                        remedy,
                        place=place,
                    )
        return {run: placed for run, placed in sorted(found.items()) if not placed.entry.absent}

    def _place_foot(self, level: int, at: Crossing, placed: Placed[e.Column]) -> None:
        """On a column, on girders or on the ground. Beside a basement, that is the ground."""
        building = self.building
        place = self.spot_name(level, at)
        is_over_floor = any(plan.around(at) for plan in building.plans[:level])
        beside_basement = self.study.level[level - 1].storey == "basement" and not is_over_floor
        if (level - 1, at) in building.columns:
            return
        if level == 0 or placed.entry.on_ground or beside_basement:
            if at in building.supports or any((k, at) in building.ending for k in range(level)):
                cause = "the column at {place} cannot stand on the ground: members lie under it"
                self.refuse(placed.path, cause, "Remove them, or remove on_ground", place=place)
            building.supports[at] = level
        elif (level, at) not in building.ending:
            remedy = "Put a column or a girder under it, or write on_ground = true or absent = true"
            self.refuse(
                placed.path, "the column at {place} has nothing under it", remedy, place=place
            )

    def frame(self) -> None:
        building = self.building
        if len(building.columns) + len(building.girders) > bounds.MEMBERS:
            self.too_large("more than {count} columns and girders", bounds.MEMBERS)
        for (level, at), placed in building.columns.items():
            self._place_foot(level, at, placed)
        for level in set(range(len(building.plans) - 1)) - {level for level, _ in building.columns}:
            self.refuse(
                ("level", level), "no column stands on it", "Add a [[column]] for this level"
            )
        for run, girder in building.girders.items():
            for at in run.ends:
                meeting = len(building.ending[run.level, at])
                if meeting == 1 and not building.has_column(run.level, at):
                    cause = Message(
                        "nothing holds its end at {place}",
                        place=building.place(run.level, Box(at, at)),
                    )
                    remedy = "Add a column or a girder there, or write it as a [[cantilever]]"
                    self.refuse(girder.path, cause, remedy)

    def runs(self, level: int) -> list[Run]:
        return [run for run in self.building.girders if run.level == level]

    def walls(self) -> None:
        building = self.building

        def spans(entry: e.Wall, level: int) -> Iterator[tuple[Run, Box]]:
            if level < len(building.plans) - 1:
                standing, hanging = self.runs(level), self.runs(level + 1)
                carriers = standing if entry.kind == "non-structural" else hanging
                for run in standing + hanging if entry.absent else carriers:
                    yield run._replace(level=level), run.box

        needs = "a wall stands on a level, under a girder (a non-structural wall, on one)"
        found = dict(self.matches("wall", spans, needs, lambda entry: not entry.offset))
        building.walls = {run: found[run] for run in sorted(found) if not found[run].entry.absent}
        if not self.faulty("level column girder shift"):
            self.decide_walls()
            self.walls_off_frames()
        for run, placed in building.walls.items():
            framed = all((run.level, at) in building.columns for at in run.ends)
            grounded = all(building.is_supported(run.level, at) for at in run.ends)
            if placed.entry.end_bars:
                remedy = 'Remove them, or write structure = "wall-type"'
                self.refuse(placed.path, "only a wall-type building has end_bars", remedy)
            if placed.entry.kind != "shear":
                continue
            if framed and any(building.lean(run.level, at) for at in run.ends):
                cause = "a column of the shear wall at {place} leans"
                remedy = 'Shift both of its levels alike, or write kind = "slit"'
                self.refuse(placed.path, cause, remedy, place=building.place(run.level, run.box))
            if not (framed and (run in building.girders or grounded)):
                cause = Message(
                    "the wall at {place} is not framed", place=building.place(run.level, run.box)
                )
                remedy = 'Give it two columns and a girder beneath, or write kind = "slit"'
                self.refuse(placed.path, cause, remedy)

    def foundations(self) -> None:
        if self.study.pile:
            self.piles()
        else:
            self.footings()

    def loads(self) -> None:
        building = self.building

        def girders(_: e.Entry, level: int) -> list[tuple[Run | Spot, Box]]:
            return [(run, run.box) for run in self.runs(level)]

        def points(entry: e.PointLoad, level: int) -> list[tuple[Run | Spot, Box]]:
            if entry.offset is not None:
                return girders(entry, level)
            return [
                ((level, at), Box(at, at))
                for at in self.crossings(level)
                if building.has_column(level, at)
                or (level, at) in building.ending
                or any(building.runs_at(level, at, a) for a in (0, 1))
            ]

        lines = self.matches("line_load", girders, "it must hold a whole girder")
        building.line_loads = [(run, placed) for run, placed in lines if isinstance(run, Run)]
        needs = "it needs a crossing on a member, or a girder and an offset"
        building.point_loads = list(self.matches("point_load", points, needs))
        for run, placed in building.point_loads:
            if isinstance(run, Run) and (placed.entry.offset or 0) > building.length(run):
                cause = Message(
                    "its offset passes the end of {place}", place=building.place(run.level, run.box)
                )
                self.refuse(placed.path, cause, "Measure the offset from the girder's start")

    def outward(self, run: Run) -> int:
        """The side of a girder with no floor; 0 if neither or both are."""
        bare = [sign for sign in (1, -1) if not self.building.slab_beside(run, sign)]
        if run.crosses:
            off = [sign for sign in bare if not self.building.bay_beside(run, sign)]
            return next((sides[0] for sides in (off, bare) if len(sides) == 1), 0)
        return self.building.plans[run.level].open_side(run.axis, run.start, run.line, bare)

    def cantilevers(self) -> None:
        building = self.building

        def edges(entry: e.CantileverSlab, level: int) -> list[tuple[Run, Box]]:
            return [
                (r, r.box) for r in self.runs(level) if self.outward(r) and (level or entry.levels)
            ]

        needs = "it springs from a girder that has a floor on one side only"
        for run, placed in self.latest("cantilever_slab", edges, needs).items():
            building.cantilever_slabs[run] = PlacedCantileverSlab(placed, self.outward(run))

        def roots(entry: e.Cantilever, level: int) -> Iterator[tuple[CantileverRoot, Box]]:
            for at in self.crossings(level):
                for axis, sign in ((0, 1), (0, -1), (1, 1), (1, -1)):
                    span = (level, axis, at[1 - axis], at[axis] - (sign < 0))
                    if entry.towards:
                        points = entry.towards == "+-"[sign < 0] + "xy"[axis]
                    else:
                        points = not building.plans[level].beside(axis, span[3], span[2])
                    rooted = building.is_held_up(level, at) and bool(level or entry.levels)
                    if points and rooted and span not in building.run_on:
                        yield CantileverRoot(level, at, axis, sign), Box(at, at)

        needs = "it springs from a column, on a side that has no girder"
        building.cantilevers = self.latest("cantilever", roots, needs)

    def edge_beams(self) -> None:
        building = self.building

        def slabs(_: e.Beam, level: int) -> list[tuple[Run, Box]]:
            return [(run, run.box) for run in building.cantilever_slabs if run.level == level]

        needs = "an edge beam needs a girder with a cantilever slab"
        found = dict(self.matches("beam", slabs, needs, lambda entry: entry.edge))
        building.edge_beams = {
            run: placed for run, placed in found.items() if not placed.entry.absent
        }
        for run, placed in building.edge_beams.items():
            length = building.cantilever_slabs[run].placed.entry.length
            carriers = (building.cantilevers.get(root) for root in building.cantilevers_beside(run))
            if not all(each and each.entry.length == length for each in carriers):
                cause = "nothing carries both of its ends at {place}"
                remedy = "Put a [[cantilever]] as long as the slab at each end of that girder"
                self.refuse(placed.path, cause, remedy, place=building.place(run.level, run.box))

    def groups(self) -> None:
        building = self.building
        members: list[Placed[e.Member]] = [
            *building.columns.values(),
            *building.girders.values(),
            *(beam for bay in building.bays for beam in (bay.beams, *bay.added_beams) if beam),
            *building.edge_beams.values(),
            *building.cantilevers.values(),
            *(bay.slab for bay in building.bays if bay.slab),
            *(cantilever_slab.placed for cantilever_slab in building.cantilever_slabs.values()),
            *building.walls.values(),
            *(wall for _, wall in building.off_frame_walls),
            *(infill.placed for infill in building.infills.values()),
            *(well.placed for well in building.wells),
            *building.parapets.values(),
            *building.footings.values(),
            *building.strips.values(),
            *building.rafts.values(),
            *building.piles.values(),
        ]
        for _, family in groupby(dict.fromkeys(members), key=lambda placed: placed.family):
            for placed in sorted(family, key=lambda placed: (placed.level, placed.index)):
                first = building.groups.setdefault(placed.group, placed)
                entry = placed.entry
                for key in entry.group_keys:
                    if getattr(self.as_written(placed), key) != getattr(
                        self.as_written(first), key
                    ):
                        level = self.study.level[placed.level].name
                        cause = Message(
                            "its {key} differs from that of entry no. {number} on {level}",
                            key=key,
                            number=first.index + 1,
                            level=level,
                        )
                        remedy = "One name on one level has one section: rename one of the entries"
                        self.refuse(placed.path, cause, remedy)
        self.mark_shear_groups()


class _WrittenPlacer(WrittenPlacer, _Placer):
    pass


class _DividedPlacer(DividedPlacer, _Placer):
    pass
