"""The foundation girders that carry combined footings, strips and rafts, joined into grillages."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, count

import numpy as np

from kernels.constants import END, START, X
from kernels.records import foundations as r
from kernels.records.sections import FootingSection
from kernels.records.subsoil import COMBINED, RAFT, RaftPanel
from kernels.runtime.lanes import cell
from sweep.common.errors import StudyError
from sweep.common.translation import Message
from sweep.lowering import diagrams, tributaries
from sweep.lowering.skeleton import IN_LINE, Skeleton
from sweep.model import entries as e
from sweep.model.building import FloorBay, Placed, Run, Spot
from sweep.model.places import Box
from sweep.model.plane import area_of, components, cross, dot, width

MAX_CELLS, MIN_CELLS, CELL = 12, 4, 300.0
OVERHANG_CELLS = 4
UNKNOWNS = 3  #: of a node


def _spots(run: Run) -> list[Spot]:
    return [(run.level, at) for at in run.ends]


def _joined(runs: list[Run]) -> list[list[Run]]:
    """The sets of them that meet at their ends."""
    meeting = defaultdict[Spot, list[Run]](list)
    for run in runs:
        for spot in _spots(run):
            meeting[spot].append(run)
    left, sets = set(runs), []
    while left:
        members = [min(left)]
        left.remove(members[0])
        for run in members:
            beside = {other for spot in _spots(run) for other in meeting[spot]} & left
            members += beside
            left -= beside
        sets.append(sorted(members))
    return sets


def _shape(xi: float, length: float) -> list[float]:
    """Hermite's cubics."""
    rest = 1 - xi
    return [
        rest**2 * (1 + 2 * xi),
        length * xi * rest**2,
        xi**2 * (1 + 2 * rest),
        -length * xi**2 * rest,
    ]


class Grillages:
    """`feet` gains the nodes that are no supports."""

    def __init__(self, skeleton: Skeleton, feet: dict[Spot, r.Foot]) -> None:
        self.skeleton = skeleton
        self.building = building = skeleton.building
        self.feet = feet
        self._indices = count()
        self._patches = defaultdict[Run, dict[FootingSection, r.Patch]](dict)
        for bay, placed in building.rafts.items():
            self._add_panel(bay, placed)
        for run, placed in building.strips.items():
            self._add_strip(run, placed)
        combined = [run for run, p in building.strips.items() if p.entry.kind == "combined"]
        spread = [run for run in self._patches if run not in combined]
        covered = {spot for run in spread for spot in _spots(run)}
        spread += [
            run
            for run in building.girders
            if run not in self._patches
            and covered.issuperset(_spots(run))
            and not any(skeleton.girders[run].pinned)
        ]
        self.all = [self._combined(runs, covered) for runs in _joined(combined)]
        self.all += [self._spread(runs) for runs in _joined(spread)]

    def _error(self, placed: Placed[e.Footing], cause: str, remedy: str) -> StudyError:
        return self.building.study.error(placed.path, cause, Message(remedy))

    def _cells(self, run: Run) -> int:
        return min(max(math.ceil(self.building.length(run) / CELL), MIN_CELLS), MAX_CELLS)

    def _refuse_loose_ends(self, run: Run, placed: Placed[e.Footing]) -> None:
        building, girder = self.building, self.skeleton.girders[run]
        if any(girder.pinned) or building.slope(run):
            cause = Message(
                "its girder at {place} is pinned or slopes",
                place=building.place(run.level, run.box),
            )
            raise self._error(placed, cause, "Give it level girders with no pins")
        for node, at in zip(girder.nodes, run.ends, strict=True):
            is_held = any(joint.fixed for joint in node.joints)
            if building.columns and node.supported and is_held:
                cause = Message(
                    "nothing takes the moment of the column at {place}",
                    place=building.place(run.level, Box(at, at)),
                )
                raise self._error(placed, cause, "Give that column foundation girders both ways")

    def _patch(self, run: Run, placed: Placed[e.Footing]) -> r.Patch:
        section = self.skeleton.groups.sections[placed.group]
        if section not in self._patches[run]:
            self._refuse_loose_ends(run, placed)
            cells, length = self._cells(run), self.building.length(run)
            points = [
                r.ContactPoint(cell=k, shape=_shape((k + 0.5) / cells, length))
                for k in range(cells)
            ]
            points += [r.ContactPoint(cell=r.IN_NO_CELL, shape=_shape(xi, length)) for xi in (0, 1)]
            plate = section.plate[0]
            plate.ground = self.skeleton.girders[run].nodes[START].ground
            self._patches[run][section] = r.Patch(
                section=section, plate=plate, sides=0.0, points=points
            )
        return self._patches[run][section]

    def _add_panel(self, bay: FloorBay, placed: Placed[e.Footing]) -> None:
        """Each point of a raft loads its nearest girder. A panel is designed as the least
        rectangle that holds it.
        """
        building = self.building
        for side, pieces in zip(bay.sides, tributaries.two_way(bay.corners), strict=True):
            for run in side.runs:
                patch, cells = self._patch(run, placed), self._cells(run)
                patch.sides += 1
                start, end = (dot(p - side.start, side.direction) for p in building.segment(run))
                for k in range(cells):
                    low, high = sorted(start + (end - start) * j / cells for j in (k, k + 1))
                    inside = diagrams.clipped((p for p in pieces if p.x0 != p.x1), low, high)
                    area = diagrams.integral(inside, lambda _: 1.0)
                    area += sum(p.w0 for p in pieces if low - 1 < p.x0 == p.x1 < high + 1)
                    patch.points[k].area += area
        corners, ways = bay.corners, (side.direction for side in bay.sides)
        along = min(ways, key=lambda way: round(width(corners, way) * width(corners, 1j * way)))
        edges = [
            [max(bay.sides, key=lambda s: dot(s.direction, sign * 1j * way)) for sign in (-1, 1)]
            for way in (along, 1j * along)
        ]
        girders = self.skeleton.girders
        panel = RaftPanel(
            spans=[width(corners, way) for way in (along, 1j * along)],
            edges=[[cell(girders[side.first].section, "b") for side in pair] for pair in edges],
        )
        plate = self.skeleton.groups.sections[placed.group].plate[0]
        plate.panels.append(panel)
        plate.backfilled |= not bay.slab

    def _add_strip(self, run: Run, placed: Placed[e.Footing]) -> None:
        building, patch = self.building, self._patch(run, placed)
        patch.sides = 2
        for end, spot in enumerate(_spots(run)):
            meeting = [other for other in building.ending[spot] if other in building.strips]
            crossing = [building.strips[other].group for other in meeting if other.axis != run.axis]
            patch.crossing[end] = [self.skeleton.groups.sections[group] for group in crossing]
            patch.shared[end] = max(len(meeting) - 2, 0) / (2 * len(meeting))

    def _member(self, run: Run, unknowns: dict[Spot, int]) -> r.GroundGirder:
        terms = []
        for end, spot in enumerate(_spots(run)):
            terms.append(r.MotionTerm(motion=2 * end, unknown=unknowns[spot], factor=1.0))
            terms += [
                r.MotionTerm(motion=2 * end + 1, unknown=unknowns[spot] + 1 + axis, factor=cosine)
                for axis, cosine in enumerate(components(self.building.direction(run)))
                if cosine
            ]
        wall, cells = self.skeleton.walls.get(run), self._cells(run)
        return r.GroundGirder(
            index=next(self._indices),
            girder=self.skeleton.girders[run],
            wall=[wall] if wall and self.skeleton.girders[run].in_wall else [],
            terms=terms,
            loads=[0.0] * cells,
            moments=[0.0] * (cells + 1),
            gravity=[0.0] * (cells + 1),
            patches=list(self._patches.get(run, {}).values()),
        )

    def _nodes(self, spots: list[Spot]) -> Iterator[r.GrillageNode]:
        points = np.array([components(self.building.point(*spot)) for spot in spots])
        tilts = np.linalg.pinv(points - points.mean(axis=0), rcond=1e-3).T
        for index, (spot, tilt) in enumerate(zip(spots, tilts, strict=True)):
            node = self.skeleton.nodes[spot]
            foot = self.feet.setdefault(spot, r.Foot(index=len(self.feet), node=node, bed=[]))
            yield r.GrillageNode(foot=foot, unknown=UNKNOWNS * index, tilt=tilt.tolist())

    def _grillage(self, runs: list[Run]) -> r.Grillage:
        """Nodes are numbered across the shorter way, for a narrow skyline."""
        spots = sorted({spot for run in runs for spot in _spots(run)})
        if len({at[X] for _, at in spots}) < len({at[1 - X] for _, at in spots}):
            spots.sort(key=lambda spot: spot[1][::-1])
        unknowns = {spot: UNKNOWNS * index for index, spot in enumerate(spots)}
        members = [self._member(run, unknowns) for run in runs]
        first = list(range(UNKNOWNS * len(spots)))
        for member in members:
            lowest = min(term.unknown for term in member.terms)
            for term in member.terms:
                first[term.unknown] = min(first[term.unknown], lowest)
        starts = list(accumulate((row + 1 - low for row, low in enumerate(first)), initial=0))
        sections = (patch.section for member in members for patch in member.patches)
        return r.Grillage(
            nodes=list(self._nodes(spots)),
            girders=members,
            sections=list(dict.fromkeys(sections)),
            first=first,
            rows=[start - low for start, low in zip(starts, first, strict=False)],
            whole=[0.0] * starts[-1],
            partial=[0.0] * starts[-1],
            own_loads=[0.0] * len(first),
            displacements=[0.0] * len(first),
        )

    def _spread(self, runs: list[Run]) -> r.Grillage:
        """Of strips and rafts. Each group bears as the whole raft, or the longest strip, does."""
        building, grillage = self.building, self._grillage(runs)
        bays = [bay for bay in building.rafts if bay.sides[0].first in runs]
        corners = [corner for bay in bays for corner in bay.corners]
        for run in runs:
            for patch in self._patches.get(run, {}).values():
                plate = patch.plate
                if plate.kind == RAFT:
                    plate.span = max(width(corners, building.bearing * way) for way in (1, 1j))
                    plate.breadth = sum(area_of(bay.corners) for bay in bays) / plate.span
                else:
                    line = (other for other in runs if other[:3] == run[:3])
                    plate.span = max(plate.span, sum(map(building.length, line)))
        return grillage

    def _refuse_odd_combination(self, runs: list[Run], covered: set[Spot]) -> None:
        building, placed = self.building, self.building.strips[runs[0]]
        ends = _spots(runs[0])[START], _spots(runs[-1])[END]
        way = building.direction(runs[0])
        is_straight = all(abs(cross(way, building.direction(run))) < IN_LINE for run in runs)
        is_alone = not any(covered.intersection(_spots(run)) for run in runs)
        is_one = len({building.strips[run].group for run in runs}) == 1
        under_columns = all(spot in building.columns for spot in ends)
        if not (is_straight and is_alone and is_one and under_columns):
            cause = Message(
                "the combined footing at {place} is not one straight line from column to column",
                place=building.place(runs[0].level, runs[0].box),
            )
            remedy = 'Give it along, and keep it apart from others; or write kind = "strip"'
            raise self._error(placed, cause, remedy)

    def _combined(self, runs: list[Run], covered: set[Spot]) -> r.Grillage:
        building, placed = self.building, self.building.strips[runs[0]]
        self._refuse_odd_combination(runs, covered)
        plate, span = self._patch(runs[0], placed).plate, sum(map(building.length, runs))
        assert plate.kind == COMBINED
        if plate.span and abs(plate.span - span) > 1:
            cause = Message(
                "its length at {place} differs from that of the others",
                place=building.place(runs[0].level, runs[0].box),
            )
            raise self._error(placed, cause, "Give those a name of their own")
        plate.span = span
        if placed.entry.length:
            plate.overhang = [placed.entry.overhang or 0.0] * 2
            plate.overhang[END] = placed.entry.length - span - plate.overhang[START]
            if plate.overhang[END] < 0:
                cause = Message("it does not reach its last column")
                raise self._error(placed, cause, "Give a greater length, or a smaller overhang")
        for end, run in ((START, runs[0]), (END, runs[-1])):
            patch = self._patch(run, placed)
            patch.overhangs[end] = [
                r.ContactPoint(cell=r.IN_NO_CELL, shape=_shape(end, 0.0))
                for _ in range(OVERHANG_CELLS + 1)
            ]
            patch.points += patch.overhangs[end]
        grillage = self._grillage(runs)
        origin = building.segment(runs[0])[START]
        for node in grillage.nodes:
            node.station = abs(complex(*node.foot.node.position) - origin)
        grillage.across = [1 - runs[0].axis] * len(grillage.nodes)
        return grillage
