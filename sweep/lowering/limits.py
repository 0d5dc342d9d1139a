"""The buildability rules of `[limits]`, as bounds between sizes."""

from collections import defaultdict
from itertools import pairwise, product
from typing import Any

from kernels.constants import START, X, Y
from kernels.records.checks import Bound, Check
from kernels.records.frame import Module
from kernels.runtime.lanes import Cell, cell
from sweep.common.errors import BadValueError
from sweep.lowering.floors import Floors
from sweep.lowering.skeleton import line_of
from sweep.model.building import Group
from sweep.model.places import Where, level_indices


class Limits:
    def __init__(self, floors: Floors) -> None:
        self.floors = floors
        self.skeleton = floors.skeleton
        self.building = floors.building
        self.frame = floors.frame
        self.sections = floors.groups.sections
        self.limits = self.building.study.limits
        self._checks: dict[tuple[str, Group], Check] = {}
        self._columns()
        if not self.limits.girders_wider:
            self._girder_widths()
        if not self.limits.beams_deeper:
            self._beam_depths()
        self._depth_caps()
        self._equal_depths()
        self._sizes()

    def _check(self, rule: str, group: Group) -> Check:
        if (rule, group) not in self._checks:
            self._checks[rule, group] = Check()
            self.skeleton.ledger.name(f"buildability.{rule}", self._checks[rule, group], group)
        return self._checks[rule, group]

    def _bound(
        self, rule: str, group: Group, size: Cell, limit: Cell, at: float, margin: float = 0
    ) -> None:
        bound = Bound(check=self._check(rule, group), size=size, limit=limit, margin=margin, at=at)
        self.floors.once(bound, self.frame.bounds, rule, size, limit, margin)

    def _columns(self) -> None:
        for spot, column in self.skeleton.columns.items():
            group = self.building.columns[spot].group
            for lower, axis in product(column.nodes[START].below, (X, Y)):
                over = cell(column.section, "size", axis ^ column.turned)
                under = cell(lower.section, "size", axis ^ lower.turned)
                if not self.limits.columns_grow:
                    self._bound("column_growth", group, over, under, column.at)
                self._bound("column_step", group, under, over, column.at, self.limits.column_step)

    def _girder_widths(self) -> None:
        for run, girder in self.skeleton.girders.items():
            for side, off_centre in self.skeleton.column_widths(run):
                group = self.building.girders[run].group
                self._bound(
                    "girder_width",
                    group,
                    cell(girder.section, "b"),
                    side,
                    girder.at,
                    -2 * off_centre,
                )

    def _beam_depths(self) -> None:
        for bay in self.building.bays:
            for beam, support, run in self.floors.carrying(bay):
                depth, limit = (cell(self.sections[each.group], "D") for each in (beam, support))
                self._bound("beam_depth", beam.group, depth, limit, self.skeleton.girders[run].at)

        for run, beam in self.building.edge_beams.items():
            for root in self.building.cantilevers_beside(run):
                support = self.building.cantilevers[root]
                depth, limit = (cell(self.sections[each.group], "D") for each in (beam, support))
                self._bound("beam_depth", beam.group, depth, limit, self.skeleton.girders[run].at)

    def _depth_caps(self) -> None:
        """With no levels named, a cap leaves the foundation girders alone."""
        building = self.building
        study = self.building.study
        for index, cap in enumerate(self.limits.max_depth):
            path = ("limits", "max_depth", index)
            limit = Cell(value=cap.D)
            try:
                levels = level_indices(cap.levels, study.level_names)[0 if cap.levels else 1 :]
                where = Where(building.lines, cap.at, cap.along)
            except BadValueError as error:
                raise study.error(path, error.cause, error.remedy) from None
            runs = [r for r in building.girders if r.level in levels]
            runs = [r for r in runs if where.holds(r.box.ordered(), building.plans[r.level])]
            if not runs:
                raise study.error(path, "it matches no girder", "Check its levels and its place")
            for run in runs:
                girder = self.skeleton.girders[run]
                group = building.girders[run].group
                self._bound("max_depth", group, cell(girder.section, "D"), limit, girder.at)

    def _equal_depths(self) -> None:
        if self.limits.equal_depth == "none":
            return
        sets: dict[Any, dict[Group, float]] = defaultdict(dict)
        for run, placed in self.building.girders.items():
            if not placed.entry.corridor:
                key = (
                    (*line_of(run), run.crosses) if self.limits.equal_depth == "line" else run.level
                )
                sets[key].setdefault(placed.group, self.skeleton.girders[run].at)
        for places in sets.values():
            for pair in pairwise(places):
                for group, other in (pair, pair[::-1]):
                    depths = cell(self.sections[group], "D"), cell(self.sections[other], "D")
                    self._bound("equal_depth", group, *depths, places[group])

    def _sizes(self) -> None:
        self.frame.distinct = [[], []]
        for group, section in self.sections.items():
            if group.family == "column":
                sizes = [cell(section, "size", axis) for axis in (X, Y)]
            elif group.family in ("girder", "beam", "cantilever") and not section.unreinforced_web:
                sizes = [cell(section, "b"), cell(section, "D")]
            else:
                continue
            if group.family in ("column", "girder"):
                self.frame.distinct[group.family == "column"].append(sizes)
            if group.family == "girder" and self.building.study.is_wall_type:
                sizes = sizes[1:]  # it is as wide as a wall is thick
            if step := self.limits.size_step:
                check = self._check("size_step", group)
                self.frame.modules.append(Module(check=check, sizes=sizes, step=step))
        if self.limits.max_sections:
            self.frame.max_sections = self.limits.max_sections
            self.skeleton.ledger.name("buildability.sections", self.frame.section_count, None)
