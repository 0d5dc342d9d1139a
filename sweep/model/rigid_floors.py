"""Groups each level's nodes into rigid floors (剛床), and finds what each floor stands on."""

from collections import Counter
from collections.abc import Iterable, Iterator

from sweep.common.errors import BadValueError
from sweep.model.building import Building, RigidFloor
from sweep.model.places import Box, Crossing
from sweep.model.plane import lies_inside


def connected(links: Iterable[Iterable[Crossing]]) -> Iterator[set[Crossing]]:
    """The sets of crossings that the links join, in the order of their first links."""
    neighbours: dict[Crossing, list[Crossing]] = {}
    for link in map(list, links):
        for at in link:
            neighbours.setdefault(at, []).extend(link)
    while neighbours:
        waiting = [next(iter(neighbours))]
        found = set()
        while waiting:
            found.add(at := waiting.pop())
            waiting += neighbours.pop(at, ())
        yield found


def tied_crossings(building: Building, level: int) -> Iterator[set[Crossing]]:
    """The sets of crossings that a level's girders join; first, that of its first girder."""
    return connected(run.ends for run in building.girders if run.level == level)


def box_round(crossings: Iterable[Crossing]) -> Box:
    x, y = zip(*crossings, strict=True)
    return Box((min(x), min(y)), (max(x), max(y)))


def lies_in_slab(building: Building, level: int, at: Crossing) -> bool:
    """Whether a crossing that no girder ends at lies within a slab."""
    bay = building.bay_at.get((level, at))
    return bool(bay and bay.slab and lies_inside(building.point(level, at), bay.corners))


def _given_parts(building: Building, level: int, nodes: set[Crossing]) -> list[set[Crossing]]:
    parts: list[set[Crossing]] = []
    for places in building.study.level[level].floors:
        boxes = [building.lines.parse(place) for place in places]
        part = {at for at in nodes if any(box.holds(Box(at, at)) for box in boxes)}
        if not part:
            remedy = "Give regions that hold columns or girders of this level"
            raise BadValueError("the floor {place} has no members", remedy, place=", ".join(places))
        if shared := part & set().union(*parts):
            place = building.lines.label(Box(min(shared), min(shared)))
            remedy = "Keep the regions apart: each floor needs a grid line of its own"
            raise BadValueError("{place} lies in two floors", remedy, place=place)
        parts.append(part)
    return parts


def _parts(building: Building, level: int) -> list[set[Crossing]]:
    """A column that no girder meets goes with the nearest floor, which takes its weight."""
    nodes = {at for floor, at in building.ending if floor == level}
    nodes |= {at for floor, at in building.uprights if floor in (level, level - 1)}
    if level == 0:
        return [nodes]
    parts = _given_parts(building, level, nodes)
    taken = set().union(*parts)
    runs = (run.ends for run in building.girders if run.level == level)
    parts += connected(ends for ends in runs if taken.isdisjoint(ends))
    if not parts:
        return [nodes]
    tied = {at: part for part in parts for at in part}
    for at in sorted(nodes - tied.keys()):
        if building.is_supported(level, at):
            parts.append({at})
            continue
        point = building.point(level, at)
        nearest = min(
            sorted(tied), key=lambda each: round(abs(building.point(level, each) - point))
        )
        tied[nearest].add(at)
    return sorted(parts, key=min)


def add_floors(building: Building, level: int) -> None:
    """After those of the level below."""
    floors = [RigidFloor(level, part) for part in _parts(building, level)]
    for floor in floors:
        building.floor_at |= {(level, at): floor for at in floor.crossings}
        feet = [at for at in sorted(floor.crossings) if (level - 1, at) in building.uprights]
        counts = Counter(building.floor_at[level - 1, at] for at in feet)
        floor.below = {lower: count / len(feet) for lower, count in counts.items()}
        place = building.lines.label(box_round(floor.crossings))
        if not feet and not any(building.is_supported(level, at) for at in floor.crossings):
            remedy = "Put columns under it, or remove its members"
            raise BadValueError("nothing holds up the floor {place}", remedy, place=place)
    raised = [floor for floor in floors if floor.below]
    for floor in raised if len(raised) > 1 else ():
        floor.name = building.lines.label(box_round(floor.crossings))
    building.floors += floors
