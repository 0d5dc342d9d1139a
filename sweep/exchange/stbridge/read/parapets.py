"""The file's parapets, and how far they rise above the roof."""

import math
from collections import defaultdict

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.positions import outward
from sweep.exchange.stbridge.read.draft import CONCRETE, Draft, Part, rounded_up
from sweep.exchange.stbridge.read.levels import SNAP, STEP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.shapes import Point
from sweep.exchange.stbridge.sites import on_run
from sweep.model.building import Run
from sweep.model.plane import unit
from sweep.model.syntax import Keys
from sweep.model.writer import unremarked

LOWEST, HIGHEST, THINNEST = 100.0, 3000.0, 60.0  #: that a study takes
SHORTFALL = 800.0  #: a parapet that stops at the columns' faces still covers its span


def _edge(draft: Draft, run: Run) -> tuple[complex, complex]:
    """Where a study's parapet stands: on its girder, or at the tip of its cantilever slab."""
    start, end = draft.frame.segment(run)
    if run not in draft.cantilever_slabs:
        return start, end
    middle = draft.cantilever_slabs[run].centroid
    way = outward(draft.frame, run, 1)
    side = math.copysign(1, ((complex(middle.x, middle.y) - start) / way).real)
    reach = side * way * draft.parts["cantilever_slab"][on_run(run)].keys["length"]
    return start + reach, end + reach


def _overlap(member: Member, start: complex, end: complex) -> float:
    first, last = ((point.plan - start) / unit(end - start) for point in member.shifted)
    if max(abs(first.imag), abs(last.imag)) > SNAP:
        return 0.0
    low, high = sorted((first.real, last.real))
    return max(min(high, abs(end - start)) - max(low, 0.0), 0.0)


def _keys(member: Member) -> Keys:
    """A lip counts as its finish."""
    t, height = (member.profile.sizes[key] for key in ("t", "height"))
    lip = member.profile.area / height - t
    return member.keys | ({"finish": rounded_up(1e6 * CONCRETE * lip)} if lip > NOISE / 100 else {})


def add_parapets(draft: Draft, members: list[Member]) -> None:
    """Those that cover a span become its `[[parapet]]`. What is left of them is weight only."""
    alike = defaultdict[tuple[int, str], list[Member]](list)
    for member in members:
        sizes = member.profile.sizes
        if sizes["t"] >= THINNEST and LOWEST <= sizes["height"] <= HIGHEST:
            alike[draft.levels.of(member, 0), repr(_keys(member))].append(member)
    left = {member: member.length for member in members}
    parts = draft.parts["parapet"]
    for (level, _), own in alike.items():
        for run in draft.frame.girders:
            if run.level != level or run.crosses or on_run(run) in parts:
                continue
            overlaps = {member: _overlap(member, *_edge(draft, run)) for member in own}
            length = draft.frame.length(run)
            if sum(overlaps.values()) >= max(length - SHORTFALL, length / 2):
                sources = [member for member in own if overlaps[member] > NOISE]
                parts[on_run(run)] = Part(_keys(own[0]), sources)
                left |= {member: left[member] - overlaps[member] for member in sources}
    for member, length in left.items():
        if length > SNAP or length == member.length:
            text = "Parapets that do not cover a span count as loads, and not in the quantities."
            draft.notes.add("simplified", text, member)
            share = length / member.length if member.length else 1.0
            weight = draft.weight_of(member, share * math.dist(*member.points))
            points = shapes.along(*(point.plan for point in member.shifted))
            draft.stand(draft.levels.of(member, 0), member, points, weight)


def _tops(draft: Draft, roof: int) -> dict[Member, float]:
    """The heights above the roof of parapets, and of walls that carry nothing, which is how many
    are written.
    """

    def heights(points: list[Point]) -> list[float]:
        return [point.z - draft.nearest_point(roof, point.plan).z for point in points]

    members = draft.members.of
    tops = {
        parapet: max(heights(parapet.shifted)) + height
        for parapet in members["parapet"]
        if (height := parapet.profile.sizes.get("height"))
    }
    ceilings = {
        point for kind in ("girder", "slab") for member in members[kind] for point in member.points
    }
    for wall in members["wall"]:
        if max(wall.points, key=lambda point: point.z) not in ceilings:
            tops[wall] = max(heights(wall.shifted))
    # Those on a penthouse are a part of it.
    return {
        member: top
        for member, top in tops.items()
        if draft.levels.lowest(member) <= roof and min(heights(member.points)) <= STEP
    }


def parapet(draft: Draft, levels: list[Keys]) -> Keys:
    """Returns the keys of `[site]`. The roof is the top slab below any penthouse."""
    penthouses = sum(unremarked(keys.get("storey")) == "penthouse" for keys in levels)
    roof = len(levels) - 1 - penthouses
    heights = _tops(draft, roof)
    text = "Parapets over 3 m count as 3 m in the building's height. Check its route."
    draft.notes.about((m for m, height in heights.items() if height > HIGHEST), "warning", text)
    highest = min(max(heights.values(), default=0.0), HIGHEST)
    return {"parapet": round(highest, 1)} if highest > NOISE else {}
