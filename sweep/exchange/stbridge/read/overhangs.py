"""Makes cantilever slabs of the slabs that lie outside a girder."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.positions import outer_corners, outward
from sweep.exchange.stbridge.read.draft import Draft, Placer
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.meetings import SHORTEST
from sweep.exchange.stbridge.read.panels import (
    FULL_COVER,
    HALF_GIRDER,
    MIN_COVER,
    FloorLoads,
    Panel,
    slab_part,
)
from sweep.exchange.stbridge.shapes import Flat, Shape
from sweep.exchange.stbridge.sites import on_run
from sweep.model.building import FloorBay, Run
from sweep.model.places import Plan
from sweep.model.plane import Direction, extent, width

LONGEST_OVERHANG = 3000.0  #: of a slab that the file does not call a cantilever
FURTHEST = 50000.0
SMALLEST_PIECE = 1e5  #: mm²


class Piece(NamedTuple):
    """The part of a slab that lies outside a girder."""

    near: float  #: from the girder
    far: float
    panel: Panel
    shape: Shape


class Overhangs(Placer):
    """`signs` has the side of each girder that gets one. `slabs` are the bays that have a slab."""

    def __init__(
        self,
        draft: Draft,
        panels: dict[int, list[Panel]],
        plans: list[Plan],
        slabs: Container[FloorBay | None],
        loads: FloorLoads,
    ) -> None:
        super().__init__(draft)
        self.frame = draft.frame
        self.plans = plans
        self.loads = loads
        self.signs: dict[Run, int] = {}
        self._reaches: dict[Run, Flat] = {}
        self._rests = {
            level: {panel: rest for panel in own if (rest := panel.rest()).area}
            for level, own in panels.items()
        }
        sides = {run: self._open_side(run, slabs) for run in self.frame.girders}
        self._edges = {run: shapes.line(*self.frame.segment(run)) for run in sides if sides[run]}
        for run in self._edges:
            self._add_overhang(run, sides[run])
        self._add_corners()

    def _open_side(self, run: Run, slabs: Container[FloorBay | None]) -> int:
        """As a study finds it."""
        bare = [sign for sign in (1, -1) if self.frame.bay_beside(run, sign) not in slabs]
        if run.crosses:
            off = [sign for sign in bare if not self.frame.bay_beside(run, sign)]
            return next((sides[0] for sides in (off, bare) if len(sides) == 1), 0)
        return self.plans[run.level].open_side(run.axis, run.start, run.line, bare)

    def _strip(self, run: Run, reach: Flat) -> Shape:
        start, end = self.frame.segment(run)
        return shapes.polygon([start, end, end + reach, start + reach])

    def _is_anothers(self, run: Run, rest: Shape, piece: Shape) -> bool:
        """Whether it is the end of another girder's slab, as at an inner corner."""
        along = width(shapes.points_of(piece), self.frame.direction(run))
        if along >= FULL_COVER * self.frame.length(run):
            return False
        margin = shapes.grown(rest, HALF_GIRDER)
        contacts = {
            other: edge.intersection(margin).length
            for other, edge in self._edges.items()
            if other.level == run.level
        }
        return piece.area > along**2 and contacts[run] < max(contacts.values())

    def _pieces(self, run: Run, direction: Direction) -> Iterator[Piece]:
        start, _ = self.frame.segment(run)
        strip = self._strip(run, FURTHEST * direction)
        for panel, rest in self._rests.get(run.level, {}).items():
            for shape in shapes.pieces(rest.intersection(strip)) if rest.intersects(strip) else ():
                if shape.area > SMALLEST_PIECE and not self._is_anothers(run, rest, shape):
                    points = [point - start for point in shapes.points_of(shape)]
                    yield Piece(*extent(points, direction), panel, shape)

    def _add_overhang(self, run: Run, sign: int) -> None:
        direction = outward(self.frame, run, sign)
        areas: dict[Panel, float] = {}
        covered: Shape = shapes.union([])
        reach = 0.0
        for piece in sorted(self._pieces(run, direction), key=lambda piece: piece.near):
            if piece.near <= (reach + HALF_GIRDER if areas else SNAP):
                areas[piece.panel] = areas.get(piece.panel, 0.0) + piece.shape.area
                covered = covered.union(piece.shape)
                reach = max(reach, round(piece.far, 1))
        whole = reach * self.frame.length(run)
        if reach < SHORTEST or covered.area < MIN_COVER * whole:
            return
        if not any(panel.cantilever for panel in areas) and reach > LONGEST_OVERHANG:
            return
        if covered.area < FULL_COVER * whole:
            text = "Cantilever slabs reach as far as their longest part, along the whole girder."
            self.notes.add("simplified", text, *(panel.member for panel in areas))
        text = "Cantilever slabs below their girders' tops are level with them."
        self.notes.about((panel.member for panel in areas if panel.drop > 0), "simplified", text)
        roof = run.level == len(self.plans) - 1
        keys = {"length": reach} | self.loads.keys(roof, not roof)
        self.parts["cantilever_slab"][on_run(run)] = slab_part(self.draft, areas, keys)
        self.signs[run] = sign
        self._reaches[run] = reach * direction
        self.draft.cantilever_slabs[run] = plan = self._strip(run, reach * direction)
        for panel in areas:
            panel.taken.append(plan)

    def _add_corners(self) -> None:
        """Mark the outer corners that are open. A study fills them by default."""
        filled = []
        for runs, corners in outer_corners(self.frame, self.plans, self._reaches):
            level = runs[0].level
            plan = shapes.polygon(corners)
            areas = {p: rest.intersection(plan).area for p, rest in self._rests[level].items()}
            both = [self.parts["cantilever_slab"][on_run(run)].keys for run in runs]
            filled.append((plan, [panel for panel, area in areas.items() if area], both))
            if sum(areas.values()) < plan.area / 2 and plan.area > SMALLEST_PIECE:
                for keys in both:
                    keys["corners"] = False
        for plan, panels, both in filled:
            if all(keys.get("corners", True) for keys in both):
                for panel in panels:
                    panel.taken.append(plan)
