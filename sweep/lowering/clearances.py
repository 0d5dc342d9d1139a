"""The room between footings of which at least one is no square."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from kernels.constants import END, START, X, Y
from kernels.records import foundations as r
from kernels.records.sections import FootingSection
from kernels.records.subsoil import STRIP
from kernels.runtime.lanes import Cell, cell
from sweep.lowering.seats import direction_of
from sweep.lowering.skeleton import IN_LINE, Skeleton
from sweep.model.plane import Direction, Point, cross, dot

NEAR = 12000.0  #: footings that are further apart are not compared


class Outline(NamedTuple):
    """A rectangle round a point, or round a girder's centre line."""

    section: FootingSection
    points: tuple[Point, ...]
    along: Direction
    ends: list[tuple[Cell, float]]  #: how far it reaches backwards and forwards
    width: Cell
    at: float

    def reaches(self, way: Direction) -> list[r.Reach]:
        cosine, sine = dot(self.along, way), abs(cross(self.along, way))
        size, share = self.ends[END if cosine > 0 else START]
        both = (size, share * abs(cosine)), (self.width, 0.5 * sine)
        return [r.Reach(size=size, factor=factor) for size, factor in both if factor > 1e-9]


def _outlines(skeleton: Skeleton) -> Iterator[Outline]:
    building, sections = skeleton.building, skeleton.groups.sections
    for at, placed in building.footings.items():
        section, node = sections[placed.group], skeleton.nodes[placed.level, at]
        sides = [cell(section, "side")] * 2
        if section.fixed_side:
            sides[section.fixed_axis] = Cell(value=section.fixed_side)
        point, along = complex(*node.position), direction_of(node.planes[X])
        yield Outline(section, (point,), along, [(sides[X], 0.5)] * 2, sides[Y], node.at)
    for run, placed in building.plate_girders().items():
        section = sections[placed.group]
        ends = [(cell(section.plate[0], "overhang", end), 1.0) for end in (START, END)]
        for end in (START, END):
            if building.continuing(run, end) in building.strips:
                ends[end] = ends[end][0], 0.0
        place, width = skeleton.girders[run].at, cell(section, "side")
        yield Outline(section, building.segment(run), building.direction(run), ends, width, place)


def _may_touch(one: Outline, other: Outline) -> bool:
    """Strips are meant to run into one another, unless they lie side by side."""
    sections = one.section, other.section
    if not any(section.plate or section.fixed_side for section in sections):
        return False
    if all(section.plate and section.plate[0].kind >= STRIP for section in sections):
        is_parallel = abs(cross(one.along, other.along)) < IN_LINE
        return is_parallel and any(section.plate[0].kind == STRIP for section in sections)
    return True


def _gaps(one: Outline, other: Outline) -> Iterator[r.Separation]:
    ways = {turn * each.along for each in (one, other) for turn in (1, 1j, -1, -1j)}
    for way in sorted(ways, key=lambda way: (way.real, way.imag)):
        near = min(dot(point, way) for point in other.points)
        distance = near - max(dot(point, way) for point in one.points)
        if distance > 1:
            yield r.Separation(distance=distance, reaches=one.reaches(way) + other.reaches(-way))


def clearances(skeleton: Skeleton) -> Iterator[r.Clearance]:
    seen = set()
    for one, other in combinations(_outlines(skeleton), 2):
        gaps = list(_gaps(one, other)) if _may_touch(one, other) else []
        if not gaps or any(gap.distance > NEAR or not gap.reaches for gap in gaps):
            continue
        shapes = ((round(g.distance), *(round(x.factor, 6) for x in g.reaches)) for g in gaps)
        key = one.section, other.section, dot(other.points[0] - one.points[0], one.along) > 0
        if (found := (*key, one.along, other.along, *shapes)) not in seen:
            seen.add(found)
            yield r.Clearance(check=one.section.overlap, gaps=gaps, at=one.at)
