"""Puts the file's slabs and small beams into the bays that the girders enclose."""

from collections import defaultdict

from kernels.rules.loads import LIVE_LOADS
from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.notes import Place
from sweep.exchange.stbridge.read.beams import BayBeams
from sweep.exchange.stbridge.read.draft import CONCRETE, Draft, Part, Placer, nonzero
from sweep.exchange.stbridge.read.members import Member
from sweep.exchange.stbridge.read.overhangs import Overhangs
from sweep.exchange.stbridge.read.panels import (
    FULL_COVER,
    HALF_GIRDER,
    MIN_COVER,
    USUAL_SLAB,
    FloorLoads,
    Panel,
    read_panel,
    slab_part,
)
from sweep.exchange.stbridge.read.small_beams import SmallBeams
from sweep.exchange.stbridge.shapes import Shape
from sweep.exchange.stbridge.sites import has_diagonal, on_bay, on_run
from sweep.model.building import FloorBay, Run
from sweep.model.panels import corners_of, grid_direction
from sweep.model.places import Box, Crossing, Plan, cell_box, crossing, merged
from sweep.model.plane import direction_at, dot
from sweep.model.syntax import Keys

LAYERS_APART = 600.0  #: a slab this far under another is a second slab
ALONG_GIRDERS = 0.999  #: the cosine of the largest angle that is none
SMALLEST_REST = 5e4  #: mm²


def _clear(plan: Shape) -> Shape:
    """Between the faces of the members round it, unless it is narrow."""
    inner = shapes.grown(plan, -HALF_GIRDER)
    return inner if inner.area > plan.area / 3 else plan


def _has_main_bars(slab: Member) -> bool:
    """Whether its bars are given as main and cross bars that differ, not as short and long."""
    meshes = slab.profile.bars.keys.values()
    return bool(slab.section.all(".*1way.*")) and any(isinstance(mesh, list) for mesh in meshes)


class FloorPlacer(Placer):
    def __init__(self, draft: Draft, loads: FloorLoads) -> None:
        super().__init__(draft)
        self.frame = frame = draft.frame
        self.loads = loads
        self.beams = SmallBeams(draft)
        self.panels: dict[int, list[Panel]] = defaultdict(list)
        self.drops: dict[FloorBay, float] = {}  #: of each bay that has a slab
        self.floors: dict[FloorBay, Shape] = {}  #: the plan of each, less its voids
        every = [read_panel(draft, slab) for slab in draft.members.of["slab"]]
        for panel in (panel for panel in every if not self.levels.between(panel.member)):
            self.panels[panel.level].append(panel)
        self._covered: set[Crossing] = set()
        for level in reversed(range(len(frame.plans))):
            self._add_level(level)
        self.plans = [self._plan(level) for level in range(len(frame.plans))]
        for run in frame.girders:
            self._add_drop(run)
        overhangs = Overhangs(draft, self.panels, self.plans, self.drops, loads)
        for run, sign in overhangs.signs.items():
            self.beams.add_edge_beam(run, sign)
        self.beams.carry_the_rest(self.floors)
        for panel in every:
            self._carry_rest(panel)

    def _add_level(self, level: int) -> None:
        frame = self.frame
        bays = [bay for bay in frame.bays if bay.level == level]
        plans = [shapes.polygon(bay.corners) for bay in bays]
        clear = list(map(_clear, plans))
        panels = [panel for panel in self.panels[level] if not panel.cantilever]
        near = shapes.neighbours(clear, [panel.outline for panel in panels], 0.0)
        middles = [shapes.spot(shapes.inner_point(plan)) for plan in plans]
        inner_bays = shapes.neighbours(plans, middles, 0.0)
        fitted = {}
        for index, bay in enumerate(bays):
            if any(plans[other].area < plans[index].area for other in inner_bays[index]):
                continue  # it surrounds girders that do not reach its sides
            beams = self.beams.fit(bay)
            areas = self._top_layer(clear[index], [panels[n] for n in near[index]])
            if self._add_floor(beams, plans[index], areas):
                fitted[bay] = beams
        self.beams.add_to_bays(fitted, self.floors)
        self._covered.update(cell for bay in fitted for cell in bay.cells)

    @staticmethod
    def _top_layer(plan: Shape, panels: list[Panel]) -> dict[Panel, float]:
        """The slabs in a bay, with their areas there. Of a double slab, the upper is the floor."""
        areas = {panel: panel.outline.intersection(plan).area for panel in panels}
        areas = {panel: area for panel, area in areas.items() if area > 0.01 * plan.area}
        if sum(areas.values()) <= (2 - FULL_COVER) * plan.area:
            return areas
        top = min(panel.drop for panel in areas)
        return {panel: area for panel, area in areas.items() if panel.drop < top + LAYERS_APART}

    def _place_name(self, bay: FloorBay) -> Place:
        return Place(f"{self.levels.names[bay.level]} {self.frame.lines.label(bay.box)}")

    def _put(self, bay: FloorBay, part: Part) -> None:
        lines = self.frame.lines
        if has_diagonal(bay):
            corners = (Box(side.corner, side.corner) for side in bay.sides)
            part.place = {"outline": list(map(lines.label, corners))}
            part.order = (1,)
        elif on_bay(bay).corners:
            part.place = {"at": lines.places(merged(map(cell_box, bay.cells)))}
        self.parts["slab"][on_bay(bay)] = part

    def _add_floor(self, beams: BayBeams, plan: Shape, areas: dict[Panel, float]) -> bool:
        """Returns whether the bay has a slab."""
        bay = beams.bay
        roof = not self.frame.lies_on_ground(bay) and self._covered.isdisjoint(bay.cells)
        keys = self.loads.keys(roof)
        if self._add_slab(beams, plan, areas, keys):
            if roof and bay.level < len(self.frame.plans) - 1:
                slabs = self.parts["slab"][on_bay(bay)].sources
                self.notes.add("assumed", "Lower slabs with none above them are roofs.", *slabs)
            return True
        if not bay.level or all(self.frame.is_supported(bay.level, s.corner) for s in bay.sides):
            return False
        if self.draft.members.of["slab"] or self.draft.members.ours:
            text = "Bays with no slab are voids, and carry no floor load."
            self.notes.add("warning", text, self._place_name(bay))
            return False
        text = "The file has no slabs, so each bay above the lowest level gets one of {t} mm."
        self.notes.add("warning", text, t=f"{USUAL_SLAB:g}")
        self._put(bay, Part({"name": "S1", "t": USUAL_SLAB} | keys, [], ("t", *keys)))
        self.drops[bay], self.floors[bay] = 0.0, plan
        return True

    def _add_slab(
        self, beams: BayBeams, plan: Shape, areas: dict[Panel, float], keys: Keys
    ) -> bool:
        bay = beams.bay
        solid = shapes.union(panel.solid for panel in areas)
        outlines = shapes.union(panel.outline for panel in areas)
        parts = [shapes.polygon(corners_of(panel)) for panel in beams.layout.panels]
        voids = [p for p in parts if solid.intersection(c := _clear(p)).area < MIN_COVER * c.area]
        if len(voids) == len(parts):
            return False
        members = [panel.member for panel in areas]
        floor = plan.difference(shapes.union(voids))
        if outlines.intersection(clear := _clear(floor)).area < FULL_COVER * clear.area:
            text = "Slabs that cover a part of a bay fill all of it."
            self.notes.add("simplified", text, *members)
        if voids:
            keys["voids"] = [beams.point_keys(shapes.inner_point(void)) for void in voids]
            text = "Panels with no slab are voids, and carry no floor load, such as a stair's."
            self.notes.add("warning", text, self._place_name(bay))
        if all(member.item.word("direction_load", "dir_load") == "1WAY" for member in members):
            span = direction_at(members[0].item.number("angle_load") + self.draft.members.angle)
            x, y = (abs(dot(span, grid_direction(self.frame, bay, axis))) for axis in (0, 1))
            keys["one_way"] = "xy"[y > x]
            if max(x, y) < ALONG_GIRDERS:
                text = "Slabs that span one way at an angle span along the nearest girders."
                self.notes.add("simplified", text, *members)
        self._put(bay, slab_part(self.draft, areas, keys))
        text = "A slab's main bars are taken to run the short way."
        self.notes.about((slab for slab in members if _has_main_bars(slab)), "warning", text)
        self.drops[bay], self.floors[bay] = max(panel.drop for panel in areas), floor
        for panel in areas:
            panel.taken.append(floor)
        return True

    def _plan(self, level: int) -> Plan:
        """The bays, and a cell beside each girder and node that would otherwise be off plan."""
        frame = self.frame
        whole = frame.plans[level].cells
        cells = {cell for bay_level, cell in frame.bay_at if bay_level == level}
        spans = (key[1:] for key in frame.run_on if key[0] == level)
        beside = [[crossing(a, span, line - side) for side in (0, 1)] for a, line, span in spans]
        nodes = sorted(at for node_level, at in frame.floor_at if node_level == level)
        around = [[(x - i, y - j) for i in (0, 1) for j in (0, 1)] for x, y in nodes]
        for options in beside + around:
            if cells.isdisjoint(options):
                cells.add(next(cell for cell in options if cell in whole))
        return Plan(cells)

    def _add_drop(self, run: Run) -> None:
        below = min(self.draft.girder_drops(run))
        bays = (self.frame.bay_beside(run, sign) for sign in (run.left, -run.left))
        drops = [
            min(self.drops[bay] - below, 3000) if bay in self.drops and bay else 0 for bay in bays
        ]
        if drop := nonzero(left=drops[0], right=drops[1]):
            self.parts["girder"][on_run(run)].keys["slab_drop"] = drop

    def _carry_rest(self, panel: Panel) -> None:
        taken = shapes.union(panel.taken)
        if any(opening.intersection(taken).area > opening.area / 10 for opening in panel.openings):
            self.notes.add("dropped", "Openings in slabs that no beams frame.", panel.member)
        rest = panel.rest()
        if rest.area < SMALLEST_REST:
            return
        text = (
            "Slabs, or parts of them, that fill no bay count only as weight on the nearest girders."
        )
        pressure = CONCRETE * (panel.t + panel.added)
        if panel.level == 0 and panel.drop >= LAYERS_APART:
            text = "Lower slabs of a double slab count only as weight on the girders."
        else:
            loads = self.loads.keys(roof=panel.level == len(self.frame.plans) - 1)
            pressure += 1e-6 * (loads["finish"] + LIVE_LOADS[loads["live"]].frame)
        self.notes.add("simplified", text, panel.member)
        for piece in (piece for piece in shapes.pieces(rest) if piece.area):
            weight = piece.area * panel.secant * pressure
            self.draft.carry(panel.level, panel.member.mark, shapes.over(piece), weight)
