"""Places a wall-type building on its own grid, with its girders and walls whole."""

from collections.abc import Iterator

from sweep.model import bounds
from sweep.model import entries as e
from sweep.model.building import Placed, Run
from sweep.model.places import Box, Crossing
from sweep.model.plane import NEAR, distance_to
from sweep.model.selection import Matcher
from sweep.model.wall_type.layout import Layout
from sweep.model.wall_type.stretches import Stretch, stretches_of

#: Stands for a wall's end wherever a frame has a column. Its footings are F1.
WALL_END = e.Column.model_construct(name="1", size=0.0, pinned="both")


def wall_end(level: int) -> Placed[e.Column]:
    return Placed("column", -1, WALL_END, level)


class WrittenPlacer(Matcher):
    """It takes the place of the steps that put columns and walls in a frame."""

    layout: Layout

    def columns(self) -> None:
        if self.study.column:
            remedy = 'Give walls in their place, or write structure = "rc-frame"'
            self.refuse(("column", 0), "a wall-type building has no columns", remedy)

    def walls(self) -> None:
        """`frame` has placed them, since they hold it up."""

    def frame(self) -> None:
        building = self.building
        if len(building.girders) > bounds.MEMBERS:
            self.too_large("more than {count} columns and girders", bounds.MEMBERS)

        def spans(_: e.Wall, level: int) -> Iterator[tuple[Run, Box]]:
            return ((run.below, run.box) for run in building.girders if run.level == level + 1)

        needs = "a wall stands on a level, under a girder"
        building.walls = dict(sorted(self.latest("wall", spans, needs).items()))
        stretches = {run: self._stretches(run, placed) for run, placed in building.walls.items()}
        if not self.faulty("wall grid"):
            self.layout = Layout(building, stretches)
            self._stand_walls()
            self._refuse_leaning_walls()
            self._refuse_loose_ends()

    def _stretches(self, run: Run, placed: Placed[e.Wall]) -> list[Stretch]:
        building = self.building
        place = building.place(run.level, run.box)
        spans = ((*run[:3], span) for span in range(run.start, run.end))
        if not (
            run in building.girders or all(not run.crosses and k in building.run_on for k in spans)
        ):
            remedy = "Put a [[girder]] along its foot: on the lowest level, a foundation girder"
            self.refuse(placed.path, "the wall at {place} stands on no girder", remedy, place=place)
        if placed.entry.kind == "auto":
            remedy = 'Leave out kind for a bearing wall, or write "slit" or "non-structural"'
            self.refuse(placed.path, "a wall-type building has no frame to cast it with", remedy)
        if placed.entry.opening_bars:
            remedy = "Give end_bars, which stand beside each opening"
            self.refuse(placed.path, "a wall-type building has no opening_bars", remedy)
        height = min(building.column_height(run.level, at) for at in run.ends)
        sizes = building.length(run.above), height
        return self.resolved(placed.path, stretches_of, placed.entry, *sizes, place) or []

    def _stand_walls(self) -> None:
        """A support lies at each end of a foundation girder where a bearing wall stands."""
        building = self.building
        for level in range(len(building.plans) - 1):
            points = self.layout.stands_at(level)
            if not points:
                remedy = "Add a [[wall]] with a solid length of at least 450 mm"
                self.refuse(("level", level), "no bearing wall stands on it", remedy)
            for run in (run for run in building.girders if run.level in (level, level + 1)):
                for at, point in zip(run.ends, self.layout.ends_of(run), strict=True):
                    if point in points:
                        building.wall_ends[level, at] = wall_end(level)
        building.supports = {
            at: 0 for level, at in building.wall_ends if level == 0 and (0, at) in building.ending
        }
        if not building.supports and not self.faulty("level"):
            remedy = "Put a bearing wall where foundation girders meet"
            self.refuse(("level", 0), "it has no support", remedy)
        self._refuse_stepped_foundations()

    def _refuse_stepped_foundations(self) -> None:
        building = self.building
        for (level, at), _ in building.wall_ends.items():
            over_basement = level and self.study.level[level - 1].storey == "basement"
            if over_basement and not building.plans[level - 1].around(at):
                cause = "the wall at {place} stands beside the basement"
                remedy = "A wall-type building has one foundation level: extend the basement"
                self.refuse(("level", level), cause, remedy, place=self.spot_name(level, at))

    def _refuse_leaning_walls(self) -> None:
        layout, building = self.layout, self.building
        for part in layout.parts:
            level = part.run.level
            for point in layout.points_along(level + 1, part.ends):
                foot, head = (layout.nodes[level + end][point][0] for end in (0, 1))
                girder = layout.girder_under(part, point)
                assert girder
                lines = building.segment(girder), building.segment(part.run.above)
                if abs(foot - head) > 1e-6 or any(distance_to(foot, *e) > NEAR for e in lines):
                    place = building.place(level, part.run.box)
                    cause = "the wall at {place} leans"
                    self.refuse(part.placed.path, cause, "Shift its levels alike", place=place)

    def _is_held(self, level: int, at: Crossing) -> bool:
        return len(self.building.ending[level, at]) > 1 or self.building.has_column(level, at)

    def _refuse_loose_ends(self) -> None:
        building = self.building
        for run, girder in building.girders.items():
            for at in (at for at in run.ends if not self._is_held(run.level, at)):
                remedy = "Add a bearing wall or a girder there, or write it as a [[cantilever]]"
                cause = "nothing holds its end at {place}"
                self.refuse(girder.path, cause, remedy, place=self.spot_name(run.level, at))
