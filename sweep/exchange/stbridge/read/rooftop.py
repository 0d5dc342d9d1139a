"""Turns a penthouse that stands on slabs or small beams into weight: a study's columns cannot."""

from collections import defaultdict

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.read.levels import SNAP, STEP, Levels
from sweep.exchange.stbridge.read.members import Member, Members
from sweep.model.plane import area_of

LARGEST_SHARE = 1 / 4  #: of the largest floor
Storeys = dict[int, list[Member]]  #: the columns in each


def _ceilings(members: Members, levels: Levels, storeys: Storeys) -> dict[int, float]:
    """The area over each storey: of its slabs, or else of its columns' outline."""
    slabs: dict[int, float] = defaultdict(float)
    for slab in members.of["slab"]:
        slabs[levels.most(slab)] += abs(area_of(slab.plan))
    return {
        storey: slabs[storey + 1] or shapes.size(shapes.extent([c.plan[0] for c in columns]))
        for storey, columns in storeys.items()
    }


def _floats(column: Member, members: Members) -> bool:
    """Whether no girder or other column reaches its foot."""
    foot = min(column.points, key=lambda point: point.z)
    ends = [
        point for other in members.of["column"] if other is not column for point in other.points
    ]
    ends += [shapes.nearest_on(foot.plan, *girder.points) for girder in members.of["girder"]]
    return all(abs(end.plan - foot.plan) > SNAP or abs(end.z - foot.z) > STEP for end in ends)


def _off_girders(members: Members, levels: Levels) -> list[Member]:
    """The columns of the small top storeys, from the lowest in which one stands on no girder."""
    storeys: Storeys = defaultdict(list)
    for column in members.of["column"]:
        for storey in range(*sorted(levels.of(column, end) for end in (0, 1))):
            storeys[storey].append(column)
    areas = _ceilings(members, levels, storeys)
    above = set[Member]()
    found = set[Member]()
    for storey in sorted(areas, reverse=True):
        under = storeys.get(storey - 1)
        if not under or areas[storey] > LARGEST_SHARE * max(areas.values()):
            break
        above.update(storeys[storey])
        if above.isdisjoint(under) and any(_floats(column, members) for column in storeys[storey]):
            found = set(above)
    return [column for column in members.of["column"] if column in found]


def demote_rooftop(members: Members, notes: Notes) -> None:
    """Make such a penthouse's columns posts, so that all that they carry becomes weight."""
    rooftop = _off_girders(members, Levels(members, Notes(notes.file)))
    text = (
        "A penthouse with columns off the girders is not checked, and counts only as weight on "
        "the nearest ones. Check what carries it for its column loads and its overturning."
    )
    notes.about(rooftop, "warning", text)
    members.of["column"] = [column for column in members.of["column"] if column not in rooftop]
    members.of["post"] += rooftop
