"""The rigid floors (剛床) that `StbCalData` gives, as each level's `floors`."""

from collections import defaultdict

from sweep.exchange.stbridge.notes import Place, Subject
from sweep.exchange.stbridge.read.draft import Draft
from sweep.model.places import Box, Crossing, merged
from sweep.model.rigid_floors import box_round
from sweep.model.syntax import Keys

_RELEASED = "Nodes that the file leaves out of its rigid floors are held by a rigid floor."


def _given(draft: Draft) -> dict[int, list[set[Crossing]]]:
    """By level, the crossings of each floor."""
    joints = {node: joint for joint in draft.framing.joints for node in joint.nodes}
    found: dict[int, list[set[Crossing]]] = defaultdict(list)
    for data in (child for child in draft.members.root.children() if child.kind == "caldata"):
        rigid = {row.id("id_floor_divided_area") for row in data.all("calfloordiaphragm")}
        for area in (area for area in data.all("calfloordividedarea") if area.id() in rigid):
            rows = area.all("calstorydivided")
            includes = area.flag("isInclude") or not area.text("isInclude")
            if includes != bool(rows):
                draft.notes.add("warning", _RELEASED, Subject(area))
            floors: dict[int, set[Crossing]] = defaultdict(set)
            for node in (node for row in rows for node in row.words() if includes):
                if node in joints:
                    floors[joints[node].level].add(joints[node].at)
            for level, crossings in floors.items():
                found[level].append(crossings)
    return found


def _regions(crossings: set[Crossing], others: set[Crossing]) -> list[Box]:
    box = box_round(crossings)
    if any(box.holds(Box(at, at)) for at in others):
        return merged(Box(at, at) for at in crossings)
    return [box]


def add_rigid_floors(draft: Draft, levels: list[Keys]) -> None:
    """Only where they are not the parts that the girders tie together anyway."""
    for level, floors in _given(draft).items():
        tied = [floor.crossings for floor in draft.frame.floors if floor.level == level]
        if not level or all(floor in tied for floor in floors):
            continue
        nodes = set().union(*tied)
        if left_out := nodes.difference(*floors):
            places = map(draft.lines.label, merged(Box(at, at) for at in left_out))
            name = draft.levels.names[level]
            draft.notes.about((Place(f"{name} {place}") for place in places), "warning", _RELEASED)
        if len(floors) > 1:
            regions = (_regions(floor, nodes - floor) for floor in floors)
            levels[level]["floors"] = list(map(draft.lines.places, regions))
