"""Drawings of route 3: storey shear against drift, and the hinges of a frame."""

import math
from collections.abc import Sequence

from sweep.checks.pushover.results import CapacityRow, CurveRow, MemberRow
from sweep.common.translation import say
from sweep.model.building import Building
from sweep.readings.cuts import Point
from sweep.readings.frames import PlaneFrame
from sweep.readings.report.members import Place, place_of
from sweep.views.drawing import canvas, element, markup
from sweep.views.report.frames import PAGE_WIDTH, Elevation, polyline
from sweep.words import terms

_LEFT, _TOP = 62, 10  # the plot's corner, in pixels
_WIDTH, _HEIGHT = PAGE_WIDTH - 130, 220
_HINGE_INSET = 9  #: pixels from the node
_CURVE = "#0072b2"


def _ticks(largest: float) -> list[float]:
    """Round numbers from zero up to at least `largest`."""
    power = 10.0 ** math.floor(math.log10(largest / 5))
    step = next(power * k for k in (1, 2, 5, 10) if 6 * power * k >= largest)
    return [step * k for k in range(math.ceil(largest / step) + 1)]


def shear_drift_curves(curves: Sequence[CurveRow], storeys: Sequence[CapacityRow]) -> str:
    """Of one direction. Each storey has a dot at Qu, and a short rule at Qun."""
    drifts = [v for curve in curves for v in curve.drift] + [row.drift for row in storeys]
    shears = [v for curve in curves for v in curve.shear_kN]
    shears += [force for row in storeys for force in (row.Qun_kN, row.Qu_kN)]
    across, up = (
        _ticks(max([1e-6, *filter(math.isfinite, values)])) for values in (drifts, shears)
    )
    svg = canvas(PAGE_WIDTH, _TOP + _HEIGHT + 32, say("Storey shear against drift"))

    def point(drift: float, shear: float) -> Point:
        return _LEFT + _WIDTH * drift / across[-1], _TOP + _HEIGHT * (1 - shear / up[-1])

    for drift in across:
        polyline(svg, [point(drift, 0), point(drift, up[-1])], stroke="#ddd")
        x, _ = point(drift, 0)
        element(svg, "text", terms.significant(drift), x=x, y=_TOP + _HEIGHT + 13)
    for shear in up:
        polyline(svg, [point(0, shear), point(across[-1], shear)], stroke="#ddd")
        label = terms.significant(shear)
        _, y = point(0, shear)
        element(svg, "text", label, x=_LEFT - 4, y=y + 3, text_anchor="end")
    title = f"{say('Storey drift')} (rad)"
    element(svg, "text", title, x=_LEFT + _WIDTH / 2, y=_TOP + _HEIGHT + 28)
    turned = f"translate(12 {_TOP + _HEIGHT / 2}) rotate(-90)"
    element(svg, "text", f"{say('Storey shear')} (kN)", transform=turned)
    lowest = math.inf
    for curve in (curve for curve in curves if curve.drift):
        points = list(map(point, curve.drift, curve.shear_kN))
        polyline(svg, points, stroke=_CURVE, stroke_width=1.3)
        x, y = points[-1]
        y = y + 10 if abs(y - lowest) < 10 else y  # clear of the name of the storey below
        element(svg, "text", terms.storey_name(curve), x=x + 9, y=y + 3, text_anchor="start")
        lowest = y
    for row in storeys:
        (x, y), (_, needed) = point(row.drift, row.Qu_kN), point(row.drift, row.Qun_kN)
        polyline(svg, [(x, y), (x, needed)], stroke_dasharray="1 2")
        polyline(svg, [(x - 6, needed), (x + 6, needed)], stroke_width=1.5)
        element(svg, "circle", cx=x, cy=y, r=2.8, fill=_CURVE)
    return markup(svg)


def _mark(drawn: Elevation, ends: list[Point], row: MemberRow) -> None:
    (x0, y0), (x1, y1) = ends
    share = _HINGE_INSET / math.dist(*ends)
    for hinged, t in zip(row.hinges, (share, 1 - share), strict=True):
        if hinged:
            element(drawn.svg, "circle", cx=x0 + t * (x1 - x0), cy=y0 + t * (y1 - y0), r=3.2)
    dx, dy, anchor = (0, -4, "middle") if y0 == y1 else (6, 3, "start")
    weight = "normal" if row.rank.endswith("A") else "bold"
    at = (x0 + x1) / 2 + dx, (y0 + y1) / 2 + dy
    drawn.text(row.rank, at, text_anchor=anchor, font_weight=weight)


def hinge_diagram(building: Building, members: Sequence[MemberRow], frame: PlaneFrame) -> str:
    """With each member's rank. `members` are those of one direction."""
    drawn = Elevation(building, frame, say("Hinges and ranks"), pitch=48)
    rows: dict[tuple[str, ...], MemberRow] = {
        (row.family, row.level, row.at): row
        for row in sorted(members, key=lambda row: row.frame == frame.name)  # in this plane
    }

    def mark(family: str, place: Place, ends: list[Point]) -> None:
        if row := rows.get((family, place.level, place.at)):
            _mark(drawn, ends, row)

    for run in frame.girders:
        mark("girder", place_of(building, building.girders, run), drawn.girder(run))
    for spot in frame.columns:
        mark("column", place_of(building, building.columns, spot), drawn.column(spot))
    for run in frame.walls:
        (left, y), (right, _) = drawn.girder(run)
        middle = (left + right) / 2
        ends = [(middle, y), (middle, y - drawn.pitch)]
        mark("wall", place_of(building, building.walls, run), ends)
    return markup(drawn.svg)
