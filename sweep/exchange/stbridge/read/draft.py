"""The study during an import: the member at each site, and loads for what is not modelled."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.positions import cantilever_direction, girder_ends
from sweep.exchange.stbridge.read.framing import Framing
from sweep.exchange.stbridge.read.grid import Grid
from sweep.exchange.stbridge.read.levels import SNAP, Levels
from sweep.exchange.stbridge.read.members import Member, Members
from sweep.exchange.stbridge.read.sections import Sections
from sweep.exchange.stbridge.shapes import Flat, Point, Shape
from sweep.exchange.stbridge.sites import Site, on_root, on_run
from sweep.model import study
from sweep.model.building import Building, CantileverRoot, Run
from sweep.model.places import Lines
from sweep.model.reader import validate
from sweep.model.study import FAMILIES
from sweep.model.syntax import Keys

CONCRETE = 24e-9  #: kN/mm³, for what is carried only as weight
SPREAD = 0.75  #: a weight along this much of a girder is a line load
Carrier = Run | CantileverRoot
_OFF_GIRDERS = (
    "Walls, parapets and posts off the girders load the nearest girders, "
    "and not the slab or small beam that carries them. Check that for their weight."
)


@dataclass
class Part:
    """One member of the study, and the members of the file that it stands for."""

    keys: Keys
    sources: list[Member]
    assumed: tuple[str, ...] = ()  #: among its keys
    backwards: list[Member] = field(default_factory=list)  #: the sources that run against it
    place: Keys | None = None  #: where its site's box will not do
    order: tuple[int, ...] = ()  #: entries are written in this order

    def add_load(self, key: str, load: float) -> None:
        self.keys[key] = rounded_up(self.keys.get(key, 0.0) + load)


def rounded_up(value: float) -> float:
    return math.ceil(100 * value - 1e-6) / 100


def nonzero(**values: float) -> Keys:
    return {key: round(value, 1) for key, value in values.items() if value >= 0.5}


def pinned(start: bool, end: bool, names: tuple[str, str]) -> Keys:
    return {"pinned": "both" if start and end else names[end]} if start or end else {}


def _projected(points: list[Flat], ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each point and each girder: the share of its length to the point, and their distance."""
    offsets = np.array(points)[:, None] - ends[:, 0]
    lengths = ends[:, 1] - ends[:, 0]
    shares = (offsets / lengths).real.clip(0, 1)
    return shares, abs(offsets - shares * lengths)


@dataclass
class Draft:
    members: Members
    sections: Sections
    levels: Levels
    framing: Framing
    grid: Grid
    notes: Notes
    frame: Building = field(init=False)  #: its columns and girders, on a plan of the whole grid
    parts: dict[str, dict[Site, Part]] = field(default_factory=lambda: {f: {} for f in FAMILIES})
    #: kN, by girder, name and offset; with no offset, spread along the girder.
    loads: dict[tuple[Run, str, float | None], float] = field(default_factory=dict)
    cantilevers: list[CantileverRoot] = field(default_factory=list)
    cantilever_slabs: dict[Run, Shape] = field(default_factory=dict)  #: the plan of each

    @cached_property
    def grid_keys(self) -> Keys:
        x, y = ([round(b - a, 1) for a, b in pairwise(own)] for own in self.grid.positions)
        return {"x": x, "y": y, "x_names": self.grid.names[0], "y_names": self.grid.names[1]}

    @cached_property
    def lines(self) -> Lines:
        return Lines(validate(study.Grid, self.grid_keys, None))

    def weight_of(self, member: Member, length: float) -> float:
        """The weight of a length of a column or a beam, with its added concrete."""
        profile = member.profile
        b, D = (float(profile.sizes.get(key, 0.0)) for key in "bD")
        wider = b + member.added("left") + member.added("right")
        deeper = D + member.added("top") + member.added("bottom")
        return CONCRETE * length * max(profile.area, wider * deeper)

    def ends(self, carrier: Carrier) -> tuple[Flat, Flat]:
        if isinstance(carrier, Run):
            return self.frame.segment(carrier)
        root = self.frame.point(carrier.level, carrier.at)
        length = self.parts["cantilever"][on_root(carrier)].keys["length"]
        return root, root + length * cantilever_direction(self.frame, carrier)

    @cached_property
    def _carriers(self) -> dict[int, tuple[list[Carrier], np.ndarray]]:
        """The girders and cantilevers of each level, with their ends. Cached at first use."""
        found = defaultdict[int, list[Carrier]](list)
        every: list[Carrier] = [*self.frame.girders, *self.cantilevers]
        for carrier in every:
            found[carrier.level].append(carrier)
        return {level: (own, np.array(list(map(self.ends, own)))) for level, own in found.items()}

    def _carriers_at(self, level: int) -> tuple[list[Carrier], np.ndarray]:
        return self._carriers[min(self._carriers, key=lambda other: abs(other - level))]

    def nearest_point(self, level: int, point: Flat) -> Point:
        """Of a level's girders and cantilevers; on a level that is flat, the point itself."""
        if level not in self._carriers or level not in self._uneven:
            return shapes.raised(point, self.levels.z[level])
        carriers, ends = self._carriers[level]
        carrier = carriers[_projected([point], ends)[1].argmin()]
        if isinstance(carrier, Run):
            return shapes.nearest_on(point, *girder_ends(self.frame, self.levels.z, carrier))
        z = self.levels.z[level] + self.frame.rise(level, carrier.at)
        return shapes.nearest_on(point, *(shapes.raised(end, z) for end in self.ends(carrier)))

    @cached_property
    def _uneven(self) -> set[int]:
        return {level for level, _ in self.frame.rises}

    def girder_drops(self, run: Run) -> list[float]:
        """How far the file puts a girder's top below the study's, at each end of its pieces."""
        start, end = girder_ends(self.frame, self.levels.z, run)
        points = (p for girder in self.parts["girder"][on_run(run)].sources for p in girder.shifted)
        return [
            round(shapes.between(start, end, shapes.share_along(p.plan, start.plan, end.plan)).z)
            - round(p.z)
            for p in points
        ]

    def stand(self, level: int, member: Member, points: list[Flat], weight: float) -> None:
        """Add the weight of a wall, a parapet or a post to a cantilever slab, or as `carry`."""
        off_girders = _projected(points, self._carriers_at(level)[1])[1].min(axis=1) > SNAP / 2
        slabs = [(run, plan) for run, plan in self.cantilever_slabs.items() if run.level == level]
        share = weight / len(points)
        rest = []
        on_slabs: dict[Run, float] = defaultdict(float)
        for point, is_off in zip(points, off_girders, strict=True):
            spot = shapes.spot(point)
            gaps = {run: plan.distance(spot) for run, plan in slabs if is_off}
            if gaps and min(gaps.values()) <= SNAP / 2:
                on_slabs[min(gaps, key=gaps.__getitem__)] += share
                continue
            rest.append(point)
            if is_off:
                self.notes.add("warning", _OFF_GIRDERS, member)
        for run, load in on_slabs.items():
            part = self.parts["cantilever_slab"][on_run(run)]
            part.add_load("tip_load", 1e3 * load / self.frame.length(run))
            text = "Walls and parapets on a cantilever slab are spread along its tip."
            self.notes.add("simplified", text, member)
        if rest:
            self.carry(level, member.mark, rest, share * len(rest))

    def carry(self, level: int, name: str, points: list[Flat], weight: float) -> None:
        """Share a weight among points, and put each on the nearest girder or cantilever."""
        carriers, ends = self._carriers_at(level)
        stations, distances = _projected(points, ends)
        chosen = distances <= distances.min(axis=1, keepdims=True) + 1
        shares = (chosen / chosen.sum(axis=1, keepdims=True)).mean(axis=0)
        for index in np.flatnonzero(shares * weight > 0):
            carrier = carriers[index]
            share = float(shares[index] * weight)
            if not isinstance(carrier, Run):
                self.parts["cantilever"][on_root(carrier)].add_load("tip_load", share)
                continue
            length = self.frame.length(carrier)
            offsets = length * stations[chosen[:, index], index]
            distributed = np.ptp(offsets) + shapes.SPACING >= SPREAD * length
            offset = None if distributed else float(min(round(offsets.mean(), -1), length // 1))
            key = carrier, name, offset
            self.loads[key] = self.loads.get(key, 0.0) + share

    def carry_line(self, level: int, member: Member, start: Flat, end: Flat) -> None:
        """With a stretch of a girder or a small beam, given in plan."""
        share = abs(end - start) / member.length if member.length else 1.0
        weight = self.weight_of(member, share * math.dist(*member.points))
        self.carry(level, member.mark, shapes.along(start, end), weight)


class Placer:
    """Puts one kind of the file's members into a draft."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.framing = draft.framing
        self.levels = draft.levels
        self.notes = draft.notes
        self.parts = draft.parts
