"""Elevations of the plane frames, and their moment diagrams."""

import math
from collections.abc import Iterable
from typing import TypeVar
from xml.etree.ElementTree import Element

from sweep.model.building import Building, Run, Spot
from sweep.model.indices import END, START
from sweep.model.plane import unit
from sweep.readings.cuts import Point
from sweep.readings.frames import PlaneFrame
from sweep.readings.report.forces import DIVISIONS, FrameMoments
from sweep.views.drawing import canvas, element, markup
from sweep.words import terms

T = TypeVar("T")
PAGE_WIDTH = 660  #: pixels
TALLEST = 800
MARGIN = 42
_MOMENT_REACH = 17  #: pixels for the largest moment


def alike(by_frame: Iterable[tuple[PlaneFrame, T]]) -> list[tuple[str, T]]:
    """Each distinct table or drawing once, with the names of the frames that share it."""
    names: dict[T, list[str]] = {}
    for frame, made in by_frame:
        names.setdefault(made, []).append(frame.name)
    return [(", ".join(same), made) for made, same in names.items()]


def polyline(parent: Element, points: Iterable[Point], **style: object) -> None:
    path = " ".join(f"{x:z.1f},{y:z.1f}" for x, y in points)
    element(parent, "polyline", points=path, **({"fill": "none", "stroke": "black"} | style))


class Elevation:
    """A frame's members and grid, to draw on. Levels are evenly spaced, whatever their heights."""

    def __init__(
        self, building: Building, frame: PlaneFrame, label: str, pitch: float = 80
    ) -> None:
        self.building = building
        self.frame = frame
        spots = [(level + end, at) for level, at in frame.columns for end in (START, END)]
        spots += [(run.level, at) for run in frame.girders for at in run.ends]
        along = [x for _, x in frame.stations] + [frame.distance(building, s) for s in spots]
        levels = [0, len(building.plans) - 1, *map(self._level_of, spots)]
        self.left, self.top = min(along), max(levels)
        self.scale = min((PAGE_WIDTH - 2 * MARGIN) / max(max(along) - self.left, 1.0), 0.03)
        self.pitch = min(pitch, (TALLEST - 2 * MARGIN) / (self.top - min(levels)))
        right, bottom = self.point(max(along), min(levels))
        self.svg = canvas(right + MARGIN, bottom + MARGIN, label)
        self.svg.set("font-size", "8.5")
        for name, x in frame.stations:
            left, _ = self.point(x, 0)
            self.text(name, (left, bottom + MARGIN - 4), font_weight="bold")
        for level, name in enumerate(building.study.level_names):
            _, y = self.point(0, level)
            self.text(name, (0, y + 3), font_weight="bold", text_anchor="start")
        for run in frame.walls:
            corners = [*self.girder(run), *self.girder(run.above)[::-1]]
            polyline(self.svg, corners, fill="#e4e4e4", stroke="none")
        for ends in (*map(self.girder, frame.girders), *map(self.column, frame.columns)):
            polyline(self.svg, ends)
        feet = frame.columns or dict.fromkeys(spots)
        for x, y in (self.node(spot) for spot in feet if building.is_supported(*spot)):
            polyline(self.svg, [(x, y), (x - 4, y + 6), (x + 4, y + 6), (x, y)], stroke_width=0.6)

    def _level_of(self, spot: Spot) -> float:
        """With a node's rise, as a share of the storey that it lies in."""
        level, rise = spot[0], self.building.rise(*spot)
        storeys = self.building.study.level[:-1]
        storey = storeys[min(max(level - (rise < 0), 0), len(storeys) - 1)]
        return level + rise / (storey.height or math.inf)

    def point(self, x: float, level: float) -> Point:
        return MARGIN + (x - self.left) * self.scale, 30 + (self.top - level) * self.pitch

    def node(self, spot: Spot) -> Point:
        return self.point(self.frame.distance(self.building, spot), self._level_of(spot))

    def girder(self, run: Run) -> list[Point]:
        return [self.node((run.level, at)) for at in run.ends]

    def column(self, spot: Spot) -> list[Point]:
        level, at = spot
        return [self.node((level + end, at)) for end in (START, END)]

    def text(self, text: str, at: Point, **style: object) -> None:
        x, y = at
        element(self.svg, "text", text, x=float(x), y=float(y), **style)

    def diagram(self, ends: list[Point], reaches: list[float]) -> None:
        """`reaches` are in pixels to the member's right, at evenly spaced points from its start."""
        start, end = (complex(*point) for point in ends)
        right = 1j * unit(end - start)  # y runs down
        step = (end - start) / (len(reaches) - 1)
        curve = [start + k * step + reach * right for k, reach in enumerate(reaches)]
        points = ((point.real, point.imag) for point in (start, *curve, end))
        polyline(self.svg, points, fill="#0072b2", fill_opacity=0.14, stroke="#8bb8d4")


def _value(moment: float) -> str:
    return terms.number(abs(moment), 0).replace(",", "")


def moment_diagram(building: Building, moments: FrameMoments, with_midspan: bool) -> str:
    """Drawn on the side in tension, and labelled with magnitudes."""
    drawn = Elevation(building, moments.frame, "M")
    members = *moments.girders.values(), *moments.columns.values()
    largest = max(abs(M) for member in members for M in member)
    scale = _MOMENT_REACH / max(largest, 1.0)
    labels: list[tuple[str, Point, str]] = []
    for run, diagram in moments.girders.items():
        (left, start), (right, end) = ends = drawn.girder(run)
        drawn.diagram(ends, [scale * M for M in diagram])
        if building.written and {run, run.below} & building.walls.keys():
            continue  # the piece is part of a bearing wall
        labels.append((_value(diagram[0]), (left + 4, start - 3), "start"))
        labels.append((_value(diagram[-1]), (right - 4, end - 3), "end"))
        if with_midspan:
            middle = (left + right) / 2, (start + end) / 2 + 10
            labels.append((_value(diagram[DIVISIONS // 2]), middle, "middle"))
    for spot, (foot, head) in moments.columns.items():
        (at_foot, low), (at_head, high) = ends = drawn.column(spot)
        drawn.diagram(ends, [scale * foot, scale * head])
        labels.append((f"({_value(foot)})", (at_foot + 3, low - 15), "start"))
        labels.append((f"({_value(head)})", (at_head + 3, high + 16), "start"))
    for text, at, anchor in labels:  # last, so that they lie over the diagrams
        drawn.text(text, at, text_anchor=anchor)
    return markup(drawn.svg)
