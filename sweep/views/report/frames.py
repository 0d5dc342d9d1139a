"""The building's plane frames, and drawings of its plans and of their moments."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar
from xml.etree.ElementTree import Element

from kernels.analysis.spans import simple_moment
from kernels.constants import END, GRAVITY, START, X, Y
from sweep.model.building import Run, Spot
from sweep.views.drawing import canvas, element, markup
from sweep.words import terms
from sweep.workings.replay import Reading, State
from sweep.workings.sheets import plain

T = TypeVar("T")
Point = tuple[float, float]
PAGE_WIDTH = 660  #: pixels
TALLEST = 800
MARGIN, _STATIONS, _MOMENT_REACH = 42, 16, 17


class PlaneFrame(NamedTuple):
    """All that lies on one grid line."""

    name: str
    axis: int
    girders: list[Run]
    columns: list[Spot]
    walls: list[Run]


def plane_frames(reading: Reading) -> Iterator[PlaneFrame]:
    skeleton = reading.skeleton
    for axis in (X, Y):
        for line, name in enumerate(reading.study.grid.names[1 - axis]):
            girders = [run for run in skeleton.girders if run[1:3] == (axis, line)]
            columns = [spot for spot in skeleton.columns if spot[1][1 - axis] == line]
            walls = [run for run, wall in skeleton.walls.items() if wall.section.structural]
            if girders or columns:
                own = [run for run in walls if run[1:3] == (axis, line)]
                yield PlaneFrame(name, axis, girders, columns, own)


def alike(frames: Iterable[PlaneFrame], make: Callable[[PlaneFrame], T]) -> list[tuple[str, T]]:
    """What is made of each frame, once for all those of which it is the same."""
    found: list[tuple[list[str], T]] = []
    for frame in frames:
        made = make(frame)
        if same := next((names for names, other in found if other == made), None):
            same.append(frame.name)
        else:
            found.append(([frame.name], made))
    return [(", ".join(names), made) for names, made in found]


def polyline(parent: Element, points: Iterable[Point], **style: object) -> None:
    path = " ".join(f"{x:z.1f},{y:z.1f}" for x, y in points)
    element(parent, "polyline", None, points=path, **({"fill": "none", "stroke": "black"} | style))


class Elevation:
    """A frame's members and grid, on which more is drawn. Its two scales differ."""

    def __init__(self, reading: Reading, frame: PlaneFrame, label: str, pitch: float = 80) -> None:
        self.along = reading.building.lines.positions[frame.axis]
        self.frame, self.top = frame, len(reading.levels) - 1
        self.scale = min((PAGE_WIDTH - 2 * MARGIN) / (self.along[-1] - self.along[0]), 0.03)
        self.pitch = min(pitch, (TALLEST - 2 * MARGIN) / self.top)
        right, bottom = self.point(self.along[-1], 0)
        self.svg = canvas(right + MARGIN, bottom + MARGIN, label)
        self.svg.set("font-size", "8.5")
        for name, x in zip(reading.study.grid.names[frame.axis], self.along, strict=True):
            self.text(name, (self.point(x, 0)[0], bottom + MARGIN - 4), font_weight="bold")
        for level, name in enumerate(reading.levels):
            y = self.point(0, level)[1] + 3
            self.text(name, (0, y), font_weight="bold", text_anchor="start")
        for run in frame.walls:
            corners = [*self.girder(run), *self.girder(run._replace(level=run.level + 1))[::-1]]
            polyline(self.svg, corners, fill="#e4e4e4", stroke="none")
        for ends in (*map(self.girder, frame.girders), *map(self.column, frame.columns)):
            polyline(self.svg, ends)

    def point(self, x: float, level: float) -> Point:
        return MARGIN + (x - self.along[0]) * self.scale, 30 + (self.top - level) * self.pitch

    def girder(self, run: Run) -> list[Point]:
        return [self.point(self.along[at], run.level) for at in (run.start, run.end)]

    def column(self, spot: Spot) -> list[Point]:
        return [self.point(self.along[spot[1][self.frame.axis]], spot[0] + k) for k in (0, 1)]

    def text(self, text: str, at: Point, **style: object) -> None:
        element(self.svg, "text", text, x=float(at[0]), y=float(at[1]), **style)

    def diagram(self, points: list[Point]) -> None:
        polyline(self.svg, points, fill="#0072b2", fill_opacity=0.14, stroke="#8bb8d4")


def _value(moment: float) -> str:
    return terms.number(1e-6 * abs(moment), 0).replace(",", "")


def moment_diagram(reading: Reading, state: State, frame: PlaneFrame, case: int) -> str:
    """On the side in tension, with the magnitudes at the ends and, under gravity, mid-span."""
    drawn, skeleton = Elevation(reading, frame, "M"), reading.skeleton
    shares, along, up = [k / _STATIONS for k in range(_STATIONS + 1)], {}, {}
    for run in frame.girders:
        girder = state.view(skeleton.girders[run])
        start, end = girder.forces[state.index].M[case]
        along[run] = [start + (end - start) * t for t in shares]
        for k, t in enumerate(shares if case == GRAVITY else ()):
            along[run][k] += plain(simple_moment(girder.beam, t * girder.length))
    for spot in frame.columns:
        up[spot] = [
            *state.view(skeleton.columns[spot]).forces[state.index].nodal.M[frame.axis][case]
        ]
    largest = max(abs(M) for own in (*along.values(), *up.values()) for M in own)
    scale, labels = _MOMENT_REACH / max(largest, 1e6), []
    for run, moments in along.items():
        (left, y), (right, _) = ends = drawn.girder(run)
        curve = [
            (left + t * (right - left), y + scale * M) for t, M in zip(shares, moments, strict=True)
        ]
        drawn.diagram([ends[START], *curve, ends[END]])
        labels += [(moments[0], left + 4, y - 3, "start"), (moments[-1], right - 4, y - 3, "end")]
        if case == GRAVITY:
            labels.append((moments[_STATIONS // 2], (left + right) / 2, y + 10, "middle"))
    for spot, (foot, head) in up.items():
        (x, low), (_, high) = ends = drawn.column(spot)
        drawn.diagram([ends[START], (x + scale * foot, low), (x + scale * head, high), ends[END]])
        labels += [(foot, x + 3, low - 15, "start"), (head, x + 3, high + 16, "start")]
    for index, (moment, x, y, anchor) in enumerate(labels):
        on_column = index >= len(labels) - 2 * len(up)
        text = f"({_value(moment)})" if on_column else _value(moment)
        drawn.text(text, (x, y), text_anchor=anchor)
    return markup(drawn.svg)
