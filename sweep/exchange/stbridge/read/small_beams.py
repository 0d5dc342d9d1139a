"""The file's small beams: in bays, along the edges of cantilever slabs, or as weight only."""

from collections import defaultdict
from collections.abc import Iterator

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.beams import (
    LEAST_SHARE,
    BayBeams,
    axis_of,
    beam_part,
    row_along,
    stretch_of,
)
from sweep.exchange.stbridge.read.draft import Draft, Part, Placer
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.shapes import Extent, Flat, Shape
from sweep.exchange.stbridge.sites import Site, on_bay, on_root, on_run
from sweep.model.building import CantileverRoot, FloorBay, Run
from sweep.model.panels import MIN_PANEL


class SmallBeams(Placer):
    """`clearing` are the entries that take an outer bay's beams out of the bays in its box."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.frame = draft.frame
        self.clearing: dict[Site, Part] = {}
        self._on_level: dict[int, list[Member]] = defaultdict(list)
        self._taken: dict[Member, list[Extent]] = {}
        self._propping: set[CantileverRoot] = set()  #: those that carry an edge beam
        self._moves = {(j.level, j.at): abs(j.centre - j.place) for j in self.framing.joints}
        for beam in draft.members.of["beam"]:
            self._take(beam)
        self._in_bay: dict[FloorBay, list[Member]] = {}
        for level, beams in self._on_level.items():
            bays = [bay for bay in self.frame.bays if bay.level == level]
            lines = [shapes.line(*axis_of(beam)) for beam in beams]
            near = shapes.neighbours([shapes.polygon(bay.corners) for bay in bays], lines, NOISE)
            self._in_bay |= {bay: [beams[n] for n in near[k]] for k, bay in enumerate(bays)}

    def _take(self, beam: Member) -> None:
        if not beam.profile.sizes:
            self.notes.add("warning", "Small beams with no size are left out.", beam)
            return
        self._taken[beam] = []
        level = self.levels.of(beam, 0)
        is_on_floor = level == self.levels.of(beam, 1) and not self.levels.between(beam)
        if is_on_floor and beam.length > NOISE:
            self._on_level[level].append(beam)

    def fit(self, bay: FloorBay) -> BayBeams:
        slack = max(self._moves[bay.level, side.corner] for side in bay.sides)
        return BayBeams(self.draft, bay, self._in_bay.get(bay, []), slack)

    def _mark_taken(self, row: dict[Member, float], ends: tuple[Flat, Flat]) -> None:
        level = self.levels.of(next(iter(row)), 0)
        for beam in row:
            self._taken[beam].append(stretch_of(beam, ends))
            floor = [self.draft.nearest_point(level, point.plan) for point in beam.shifted]
            if any(
                abs(point.plan - own.plan) <= SNAP / 2 and abs(point.z - own.z) > SNAP / 10
                for point, own in zip(floor, beam.shifted, strict=True)
            ):
                text = "Small beams above or below their girders' tops are level with them."
                self.notes.add("simplified", text, beam)

    def add_to_bays(self, fitted: dict[FloorBay, BayBeams], floors: dict[FloorBay, Shape]) -> None:
        """For the bays of one level that have a slab. `floors` are their plans, less voids."""
        odd = [bay for bay in fitted if on_bay(bay).corners]
        for bay, beams in fitted.items():
            outer = {o.box for o in odd if o.box.holds(bay.box) and fitted[o].fitted} - {bay.box}
            if outer:
                self.clearing[on_bay(bay)] = Part({"absent": True}, [], order=(len(outer), 0))
            shares_box = any(other is not bay and other.box == bay.box for other in odd)
            self._add_finish(bay, floors[bay], beams.add(len(outer), not shares_box))
            for _, candidate in beams.fitted:
                self._mark_taken(candidate.row, candidate.ends)

    def _add_finish(self, bay: FloorBay, floor: Shape, weight: float) -> None:
        if weight > 1e-6:
            self.parts["slab"][on_bay(bay)].add_load("finish", 1e6 * weight / floor.area)

    def add_edge_beam(self, run: Run, sign: int) -> None:
        """Between the tips of two cantilevers. A study has those as long as their slab."""
        roots = [CantileverRoot(run.level, at, 1 - run.axis, sign) for at in run.ends]
        if not all(root in self.draft.cantilevers for root in roots):
            return
        tips = self.draft.ends(roots[0])[1], self.draft.ends(roots[1])[1]
        row = row_along(self._on_level[run.level], tips, SNAP)
        carriers = [self.parts["cantilever"][on_root(root)] for root in roots]
        slab = self.parts["cantilever_slab"][on_run(run)]
        lengths = [part.keys["length"] for part in (*carriers, slab)]
        settled = {lengths[end] for end, root in enumerate(roots) if root in self._propping}
        length = min(settled, default=max(lengths))
        is_covered = sum(row.values()) >= LEAST_SHARE * abs(tips[1] - tips[0])
        fits = len(settled) < 2 and max(lengths) - NOISE <= length <= min(lengths) + SNAP
        if not (is_covered and fits):
            return
        for part in (*carriers, slab):
            if length - part.keys["length"] > NOISE:
                text = "A slab with an edge beam and its cantilevers all get the greatest length."
                self.notes.add("simplified", text, *part.sources)
            part.keys["length"] = length
        self._propping.update(roots)
        part, weight = beam_part(self.draft, row, self.frame.direction(run), abs(tips[1] - tips[0]))
        part.keys["edge"] = True
        self.parts["beam"][on_run(run)] = part
        if weight > 1e-6:
            slab.add_load("tip_load", 1e3 * weight / self.frame.length(run))
        self._mark_taken(row, tips)

    def _rest(self, beam: Member) -> Iterator[tuple[Flat, Flat]]:
        """The stretches that the study lacks, apart from ends that lie in other members."""
        start, end = axis_of(beam)
        taken = shapes.joined(self._taken[beam], 0.0)
        edges = [0.0, *(share for stretch in taken for share in stretch), 1.0]
        for low, high in zip(edges[::2], edges[1::2], strict=True):
            if (high - low) * beam.length > MIN_PANEL or not taken:
                yield start + low * (end - start), start + high * (end - start)

    def carry_the_rest(self, floors: dict[FloorBay, Shape]) -> None:
        for beam in self._taken:
            level = self.levels.of(beam, 0)
            for ends in self._rest(beam):
                line = shapes.line(*ends)
                for bay in (bay for bay in floors if beam in self._in_bay.get(bay, ())):
                    line = self._load_slab(beam, line, bay, floors[bay])
                for piece in shapes.pieces(line):
                    text = "Small beams in no bay with a slab count only as weight on the girders."
                    self.notes.add("simplified", text, beam)
                    points = shapes.points_of(piece)
                    self.draft.carry_line(level, beam, points[0], points[-1])

    def _load_slab(self, beam: Member, line: Shape, bay: FloorBay, floor: Shape) -> Shape:
        """Returns what is left of the line."""
        if not line.intersects(shapes.grown(floor, -MIN_PANEL)):
            return line
        text = (
            "Small beams that do not span from one member to another are not checked, "
            "and count only as weight in their slab's finish."
        )
        self.notes.add("warning", text, beam)
        self._add_finish(bay, floor, self.draft.weight_of(beam, line.intersection(floor).length))
        return line.difference(shapes.grown(floor, 0.01))
