"""The file's slabs in plan, and the loads that they are taken to carry."""

import math
from dataclasses import dataclass, field
from statistics import fmean
from typing import NamedTuple

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.read.draft import Draft, Part, nonzero
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.shapes import Flat, Point, Shape
from sweep.model.plane import area_of, unit
from sweep.model.syntax import Keys

THINNEST = 60.0  #: slab or wall; thinner ones are placeholders
MIN_COVER = 0.25  #: a share of a panel, or of a girder's length
FULL_COVER = 0.9
USUAL_SLAB = 150.0  #: where the file gives no thickness
HALF_GIRDER = 250.0  #: a slab may end this far from a girder's centre, at its face
_NO_THICKNESS = "Slabs with no usable thickness are taken as {t} mm of concrete."


class FloorLoads(NamedTuple):
    """What the file does not say. Finishes are in kN/m²."""

    use: str
    finish: float
    roof_finish: float

    def keys(self, roof: bool, balcony: bool = False) -> Keys:
        outdoors = (
            "school-roof" if self.use in ("classroom", "shop") else "balcony" if balcony else "roof"
        )
        live = outdoors if roof or balcony else self.use
        return {"finish": self.roof_finish if roof else self.finish, "live": live}


def _is_cantilever(slab: Member) -> bool:
    kind = slab.item.word("kind_slab")
    return kind == "CANTI" if kind else slab.section.flag("isCanti")


@dataclass(eq=False)
class Panel:
    member: Member
    level: int
    outline: Shape
    openings: list[Shape]
    drop: float  #: of its top below the girders
    t: float
    guessed: bool  #: its thickness
    taken: list[Shape] = field(default_factory=list)  #: where the study has it

    def __post_init__(self) -> None:
        self.solid = self.outline.difference(shapes.union(self.openings))
        self.added = self.member.added("top", "upper") + self.member.added("bottom")
        self.cantilever = _is_cantilever(self.member)

    @property
    def secant(self) -> float:
        """Its area along its slope, over its area in plan."""
        points = self.member.shifted
        views = ([complex(p[a], p[b]) for p in points] for a, b in ((0, 1), (1, 2), (2, 0)))
        plan, *sides = map(area_of, views)
        return math.hypot(plan, *sides) / max(abs(plan), 1.0)

    def rest(self) -> Shape:
        """What the study lacks of it, apart from strips that lie on the girders."""
        taken = shapes.union(self.taken)
        margin = shapes.grown(taken, HALF_GIRDER + 1)
        pieces = shapes.pieces(self.solid.difference(shapes.grown(taken, 0.1)))
        return shapes.union(piece for piece in pieces if not margin.contains(piece))


def _openings(slab: Member) -> list[Shape]:
    """They are measured from its first corner, along its first side and inwards."""
    corners = [point.plan for point in slab.shifted]
    along = unit(corners[1] - corners[0] or 1)
    inward = along * (1j if area_of(corners) >= 0 else -1j)

    def outline(x: tuple[float, float], y: tuple[float, float]) -> list[Flat]:
        pairs = (x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])
        return [corners[0] + s * along + n * inward for s, n in pairs]

    return [shapes.polygon(outline(*opening.extent)) for opening in slab.openings]


def _drops(draft: Draft, slab: Member, level: int, corners: list[Point]) -> list[float]:
    """How far its corners lie below the girders; on a sloping floor, those that are on one."""
    pairs = ((draft.nearest_point(level, corner.plan), corner) for corner in corners)
    drops = [floor.z - own.z for floor, own in pairs if abs(floor.plan - own.plan) <= HALF_GIRDER]
    return drops or [-offset.z for offset in slab.offsets]


def read_panel(draft: Draft, slab: Member) -> Panel:
    notes = draft.notes
    t = slab.profile.sizes.get("t", 0.0)
    if guessed := t < THINNEST:  # without it, the floor would have no load at all
        t = USUAL_SLAB
        notes.add("warning", _NO_THICKNESS, slab, t=f"{t:g}")
    level = draft.levels.most(slab)
    clear = draft.framing.clear_outline(slab)
    outline = whole = shapes.polygon([point.plan for point in clear])
    if not _is_cantilever(slab):  # whose offsets may give its reach
        outline = shapes.polygon([point.plan for point in draft.framing.outline(slab)])
    moves = zip(clear, slab.shifted, strict=True)
    drops = _drops(draft, slab, level, [point._replace(z=own.z) for point, own in moves])
    drop = fmean(drops) if abs(fmean(drops)) > NOISE else 0.0
    if not draft.levels.between(slab):
        if max(drops) - min(drops) > SNAP / 10 or drop < -SNAP / 10:
            text = "Slabs that slope unlike their girders, or lie above them, follow the girders."
            notes.add("simplified", text, slab)
        if whole.difference(shapes.grown(outline, HALF_GIRDER + 1)).area > 0:
            text = "Slabs end at their nodes, without the part that their offsets add, or its load."
            notes.add("warning", text, slab)
        if slab.item.word("kind_structure") in ("DECK", "PRECAST"):
            notes.add("warning", "Deck and precast slabs are taken as solid slabs.", slab)
    return Panel(slab, level, outline, _openings(slab), drop, t, guessed)


def slab_part(draft: Draft, areas: dict[Panel, float], others: Keys) -> Part:
    """The thinnest section among them, with the others' extra weight as added concrete."""
    first = min(areas, key=lambda panel: (panel.t, -areas[panel]))
    mean = sum((p.t + p.added) * area for p, area in areas.items()) / sum(areas.values())
    if len({panel.member.section.element for panel in areas}) > 1:
        text = "Where slabs differ within a bay, it gets the thinnest, and keeps their weight."
        draft.notes.add("simplified", text, *(panel.member for panel in areas))
    section = {"t": first.t} if first.guessed else first.member.profile.keys
    keys = {"name": first.member.mark} | section | nonzero(added=mean - first.t) | others
    assumed = ("finish", "live") + ("t",) * first.guessed
    return Part(keys, [panel.member for panel in areas], assumed)
