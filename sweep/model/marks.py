"""The groups that office practice ties together: along lines, up stacks, and by mark."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from sweep.model.building import Building, Group, Placed, Run, Spot
from sweep.model.entries import Stair
from sweep.model.indices import END
from sweep.model.reinforcement import covers
from sweep.model.spans import transfer_girders


def column_stacks(building: Building) -> list[list[Spot]]:
    """The columns that stand on one another, from the lowest up. One on girders starts a stack."""
    stacks: dict[Spot, list[Spot]] = {}  # by the highest so far
    for level, at in sorted(building.columns):
        stacks[level, at] = [*stacks.pop((level - 1, at), ()), (level, at)]
    return sorted(stacks.values())


def girders_in_line(building: Building) -> Iterator[tuple[Run, Run]]:
    """Each girder, with the one that goes on from its end. A corridor slab is no girder."""
    for run, placed in building.girders.items():
        beyond = building.continuing(run, END)
        if beyond and not (placed.entry.corridor or building.girders[beyond].entry.corridor):
            yield run, beyond


def girders_over_girders(building: Building) -> Iterator[Run]:
    """The girders of floors that have one of the same kind below them.

    A roof and a transfer girder have their own loads, and a foundation or a shear wall has its own
    girders.
    """
    transfers = transfer_girders(building)
    walls = {run for run, placed in building.walls.items() if placed.entry.kind == "shear"}
    for run, placed in building.girders.items():
        below = None if run in transfers else building.girders.get(run.below)
        if below and not building.is_foundation(run.below) and run.above in building.girders:
            is_walled = {bool(walls & {each, each.below}) for each in (run, run.below)}
            if len(is_walled) == 1 and not (placed.entry.corridor or below.entry.corridor):
                yield run


def cantilevered_slabs(building: Building) -> set[Group]:
    """Cantilever slabs, and outside stairs, whose steps stand out from a wall."""
    outside = (well.placed.group for well in building.wells if well.beside)
    slabs = {placed.group for placed, _ in building.cantilever_slabs.values()}
    return slabs | {group for group in outside if group.family == "stair"}


def _load(slab: Placed[Any] | None) -> object:
    return slab and (slab.entry.name, slab.entry.live, slab.entry.finish, slab.entry.added)


def marks_by_load(building: Building) -> list[list[Group]]:
    """The groups of each mark of slab or small beam that carry the same loads.

    The count of small beams is left out, as a search may change it.
    """
    loads = defaultdict[Group, set[object]](set)
    for bay in building.bays:
        if bay.slab:
            loads[bay.slab.group].add(_load(bay.slab))
        for beams in filter(None, (bay.beams, *bay.added_beams)):
            loads[beams.group].add((_load(bay.slab), beams.entry.positions))
    for run, (placed, _) in building.cantilever_slabs.items():
        load = _load(placed), placed.entry.length, placed.entry.tip_load
        for member in filter(None, (placed, building.edge_beams.get(run))):
            loads[member.group].add(load)
    for well in building.wells:
        if isinstance(stair := well.placed.entry, Stair):
            loads[well.placed.group].add((stair.live, stair.finish, stair.size))
    marks = defaultdict[object, list[Group]](list)
    for group, carried in loads.items():
        marks[group.family, group.name, frozenset(carried)].append(group)
    return list(marks.values())


def marks_by_cover(building: Building) -> list[list[Group]]:
    """Those, apart where their covers differ, as against soil: they can have one set of bars."""
    marks = defaultdict[object, list[Group]](list)
    for index, mark in enumerate(marks_by_load(building)):
        for group in mark:
            cover = covers(
                building.study.materials, building.groups[group].entry, building.in_soil(group)
            )
            marks[index, *cover.values()].append(group)
    return list(marks.values())
