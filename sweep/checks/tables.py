"""Reads a solution into the result's tables, in kN, kN·m and mm."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any

from kernels.checks.beam_strength import added_length
from kernels.constants import BOTTOM, END, GRAVITY, LATERAL, MIDDLE, START, TOP, X, Y
from kernels.rules import materials
from kernels.rules.stiffness import STANDARD_STIFFNESS
from sweep.checks.results import (
    Cases,
    CheckRow,
    ColumnRow,
    CutOff,
    Disagreement,
    GirderRow,
    Pair,
    SectionRow,
    StoreyRow,
    WallRow,
    failing,
)
from sweep.checks.solution import Solution
from sweep.lowering.ledger import CheckLabel
from sweep.model.axes import column_axes
from sweep.model.building import Group
from sweep.model.check_kinds import UNIT_SCALES
from sweep.model.places import Box
from sweep.model.plane import degrees_of
from sweep.model.study import FAMILIES

KN, KNM = UNIT_SCALES["kN"], UNIT_SCALES["kNm"]
FACES = {TOP: "top", BOTTOM: "bottom"}
ENDS = {START: "start", END: "end"}
DISAGREEMENTS = 10  #: how many are listed
#: What the two methods are compared on: kind, level, name, place and case, with a value.
Compared = tuple[tuple[str, str, str, str, str], float]


def _pair(values: Sequence[float], scale: float = 1.0) -> Pair:
    return values[0] * scale + 0.0, values[1] * scale + 0.0


def _end_moments(axis: int, sign: int, forces: Any, case: int) -> Pair:
    return _pair(forces.nodal.M[axis][case], sign * KNM)


def _in_short(cut_offs: Sequence[CutOff]) -> Pair:
    """For each face, the longer of the bars added at its ends, or else where those added
    mid-span stop.
    """
    found = []
    for face in FACES.values():
        of_face = [row for row in cut_offs if row.face == face]
        at_ends = [row.from_face_mm for row in of_face if row.added_at == "end"]
        found.append(max(at_ends or [row.from_face_mm for row in of_face] or [0.0]))
    return _pair(found)


def _moments(row: GirderRow | ColumnRow, cases: Cases[Pair], *names: str) -> Iterator[Compared]:
    """`names` are those of the member's two ends."""
    for case, ends in vars(cases).items():
        for what, moment in zip(names, ends, strict=True):
            yield (what, row.level, row.name, row.at, case), moment


class Tables:
    """The forces are those of one method: by default the stiffness method's, if it was run."""

    def __init__(self, solution: Solution, method: str | None = None) -> None:
        self.solution = solution
        self.model = solution.model
        self.building = self.model.building
        self.skeleton = self.model.skeleton
        self.levels = self.building.study.level_names
        self.long, self.seismic = solution.analyses(method)
        fc = self.building.study.materials.fc
        kind = solution.frame.levels[0].concrete.kind
        modulus = materials.young_modulus(fc, materials.plain_unit_weight(fc, kind))
        self.standard = modulus * STANDARD_STIFFNESS  #: E·K0

    def _cases(self, member: Any, read: Callable[..., Any]) -> Cases[Any]:
        long, seismic = member.forces[self.long.index], member.forces[self.seismic.index]
        return Cases(read(long, GRAVITY), read(seismic, LATERAL + X), read(seismic, LATERAL + Y))

    def directions(self) -> tuple[float, ...]:
        """Of the seismic force, in degrees."""
        given = self.building.study.analysis.directions
        if given != "principal":
            return tuple(map(float, given))
        first = self.seismic.loading.headings[X]
        angle = degrees_of(complex(first.cos, first.sin)) + 0.0
        return angle, angle + 90

    def storeys(self) -> Iterator[StoreyRow]:
        for index, storey in enumerate(self.solution.frame.storeys):
            load = self.seismic.loading.storeys[index]
            result = self.seismic.storeys[index]
            yield StoreyRow(
                self.levels[storey.level],
                storey.height + storey.rise,
                load.weight * KN,
                load.Ai,
                load.shear[X] * KN,
                _pair(load.centre),
                _pair(result.rigidity),
                *_pair(result.drift),
                *_pair(result.max_drift),
                *_pair(result.Rs),
                *_pair(result.Re),
                floor=self.model.ledger.places[int(storey.at)],
            )

    def columns(self) -> Iterator[ColumnRow]:
        for level, at in self.building.columns:
            column = self.solution.view(self.skeleton.columns[level, at])
            scale = column.section.concrete.E / column.height.length / self.standard
            sign_x, sign_y = column_axes(self.building, level, at).signs
            yield ColumnRow(
                self.levels[level],
                self.building.lines.label(Box(at, at)),
                self.building.columns[level, at].group.name,
                *_pair(column.detail.inertia, scale),
                self._cases(column, lambda forces, case: forces.N[case] * KN),
                self._cases(column, partial(_end_moments, X, sign_x)),
                self._cases(column, partial(_end_moments, Y, sign_y)),
            )

    def girders(self) -> Iterator[GirderRow]:
        for run, record in self.skeleton.girders.items():
            girder = self.solution.view(record)
            long = girder.forces[self.long.index]
            yield GirderRow(
                self.levels[run.level],
                self.building.lines.label(run.box),
                self.building.girders[run].group.name,
                girder.beam.phi,
                girder.section.concrete.E * girder.beam.inertia / girder.length / self.standard,
                _pair(long.C, KNM),
                long.M0 * KNM,
                _pair(long.Q0, KN),
                self._cases(girder, lambda forces, case: _pair(forces.M[case], KNM)),
            )

    def _piers(self) -> Iterator[WallRow]:
        for pier in self.building.piers:
            first, last = pier.panels[0], pier.panels[-1]
            own = self.solution.view(self.skeleton.walls[first].pier[0])
            yield WallRow(
                self.levels[first.level],
                self.building.lines.label(Box(first.ends[START], last.ends[END])),
                self.building.walls[first].group.name,
                self._cases(own, lambda forces, case: forces.Q[case] * KN),
                self._cases(own, lambda forces, case: forces.N[case] * KN),
                self._cases(own, lambda forces, case: _pair(forces.M[case], KNM)),
            )

    def walls(self) -> Iterator[WallRow]:
        yield from self._piers()
        for run, record in self.skeleton.walls.items():
            if record.columns and not record.pier:
                yield WallRow(
                    self.levels[run.level],
                    self.building.lines.label(run.box),
                    self.building.walls[run].group.name,
                    self._cases(
                        self.solution.view(record), lambda forces, case: forces.Q[case] * KN
                    ),
                )

    def checks(self) -> Iterator[tuple[CheckLabel, CheckRow]]:
        """Those that apply to this design."""
        for label in self.model.labels:
            if self.solution.view(label.record).ratio < 0:
                continue
            yield label, self.solution.check_row(label)

    def advice(self) -> list[CheckRow]:
        """The worst first."""
        return failing(map(self.solution.check_row, self.model.ledger.advice))

    def _cut_offs(self, group: Group) -> Iterator[CutOff]:
        """Lengths that serve all of the group's spans: the longest decides those of bars added at
        an end, and the one that needs them nearest to the face those of bars added mid-span.
        """
        record = self.model.groups.sections[group]
        section = self.solution.section(group)
        members: list[Any] = [*self.model.frame.simple_beams, *self.model.frame.spans]
        spans = [self.solution.view(span).clear for span in members if span.section is record]
        for (face, face_name), (end, end_name) in product(FACES.items(), ENDS.items()):
            counts = section.bars.count[face]
            if (step := int(counts[end] - counts[MIDDLE])) > 0:
                length = added_length(section, section.bars, face, end, max(spans))
                yield CutOff(face_name, end_name, "end", step, length)
            elif step < 0:
                stop = min(
                    span / 2 - added_length(section, section.bars, face, MIDDLE, span)
                    for span in spans
                )
                yield CutOff(face_name, end_name, "middle", -step, stop)

    def sections(self, checks: list[tuple[CheckLabel, CheckRow]]) -> Iterator[SectionRow]:
        """By family, from the top down, as a section list is drawn."""
        building = self.building.as_written
        worst = dict[Group | None, CheckRow]()
        for label, row in sorted(checks, key=lambda pair: pair[1].ratio):
            worst[label.group] = row
        members = Counter(
            placed.group
            for family in (building.columns, building.walls, building.footings)
            for placed in family.values()
        )
        members.update(placed.group for placed in building.piles.values())
        members.update(placed.group for _, placed in building.off_frame_walls)
        members.update(placed.group for placed in self.building.rafts.values())
        members.update(
            placed.group
            for run, placed in self.building.strips.items()
            if self.building.continuing(run, START) not in self.building.strips
        )
        members.update(well.placed.group for well in building.wells)
        members.update(placed.group for placed in building.parapets.values())
        members.update(bay.slab.group for bay in self.building.bays if bay.slab)
        members.update(
            cantilever_slab.placed.group for cantilever_slab in building.cantilever_slabs.values()
        )
        for group in sorted(
            self.building.groups, key=lambda g: (FAMILIES.index(g.family), -g.level)
        ):
            section = self.solution.section(group)
            flexural = group not in members
            if count := int(section.spans) if flexural else members[group]:
                cut_offs = tuple(self._cut_offs(group)) if flexural else ()
                yield SectionRow(
                    group.family,
                    self.levels[group.level],
                    group.name,
                    count,
                    self.solution.sizes(group),
                    self.solution.bars(group),
                    _in_short(cut_offs) if cut_offs else None,
                    worst.get(group),
                    cut_offs,
                )

    def comparable(self) -> Iterator[Compared]:
        for storey in self.storeys():
            for case in "xy":
                yield ("drift", storey.level, "", "", case), getattr(storey, f"max_drift_{case}")
        for girder, record in zip(self.girders(), self.skeleton.girders.values(), strict=True):
            if record.in_wall:  # the wall takes its lateral load
                continue
            yield from _moments(girder, girder.M_kNm, "girder moment, start", "girder moment, end")
        for column in self.columns():
            yield from _moments(column, column.Mx_kNm, "column Mx, bottom", "column Mx, top")
            yield from _moments(column, column.My_kNm, "column My, bottom", "column My, top")
        for wall in self.walls():
            for case in "xy":
                yield ("wall shear", wall.level, wall.name, wall.at, case), getattr(wall.Q_kN, case)


def disagreements(solution: Solution) -> list[Disagreement]:
    """The largest relative differences, one for each group. A force under a third of its level's
    largest in that family is left out: it would differ most and matter least.
    """
    hand, frame = (dict(Tables(solution, method).comparable()) for method in ("hand", "frame"))
    sizes = {key: max(abs(hand[key]), abs(frame[key])) for key in hand}
    scales: dict[tuple[str, str], float] = {}
    for (what, level, *_), size in sizes.items():
        family = what.split()[0]
        scales[family, level] = max(scales.get((family, level), 0.0), size)
    worst: dict[tuple[str, ...], Disagreement] = {}
    for key, size in sizes.items():
        family = key[0].split()[0]
        if size > scales[family, key[1]] / 3:
            unit = {"drift": "rad", "wall": "kN"}.get(family, "kNm")
            row = Disagreement(
                *key, hand[key], frame[key], unit, (abs(hand[key]) - abs(frame[key])) / size
            )
            group = (family, *key[1:3])
            worst[group] = max(worst.get(group, row), row, key=lambda r: abs(r.difference))
    return sorted(worst.values(), key=lambda row: -abs(row.difference))[:DISAGREEMENTS]
