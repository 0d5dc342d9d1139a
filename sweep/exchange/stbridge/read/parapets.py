"""How far parapets rise above the roof, which counts in the building's height."""

from sweep.exchange.stbridge.read.draft import Draft
from sweep.exchange.stbridge.read.levels import STEP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.shapes import Point
from sweep.model.syntax import Keys
from sweep.model.writer import unremarked

HIGHEST = 3000.0  #: that a study takes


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
