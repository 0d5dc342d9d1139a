"""The `[[shift]]` entries that take the crossings to the joints, as few as will do."""

from collections import defaultdict

from sweep.exchange.stbridge.read.draft import Draft
from sweep.exchange.stbridge.read.entries import level_range
from sweep.exchange.stbridge.read.joints import Joint
from sweep.exchange.stbridge.read.members import NOISE
from sweep.model.places import Box, Crossing, Lines, merged, name_range
from sweep.model.syntax import Keys

Levels = tuple[int, ...]  #: none for all


def _moves(draft: Draft, joint: Joint) -> dict[str, float]:
    move = joint.crossing_point - complex(*draft.lines.point(joint.at))
    moves = {"dx": move.real, "dy": move.imag, "dz": joint.z - draft.levels.z[joint.level]}
    least = 0.05 if draft.members.ours else NOISE
    return {key: round(value, 1) for key, value in moves.items() if abs(value) > least}


def _places(lines: Lines, moved: set[Crossing], others: set[Crossing]) -> tuple[str, ...]:
    """Whole lines where they have none of the other joints, and then the rest."""
    places = []
    for axis in (0, 1):
        staying = {at[axis] for at in others}
        indices = [at[axis] for at in moved]
        whole = {index for index in set(indices) - staying if indices.count(index) > 1}
        for low, high in merged(Box((index, 0), (index, 0)) for index in whole):
            places.append(name_range(lines.names[axis][low[0]], lines.names[axis][high[0]]))
        moved = {at for at in moved if at[axis] not in whole}
    return (*places, *map(lines.label, merged(Box(at, at) for at in moved)))


def shift_entries(draft: Draft) -> list[Keys]:
    levels_at: dict[Crossing, set[int]] = defaultdict(set)
    moved: dict[tuple[str, float], dict[Crossing, set[int]]] = defaultdict(lambda: defaultdict(set))
    for joint in draft.framing.joints:
        levels_at[joint.at].add(joint.level)
        for move in _moves(draft, joint).items():
            moved[move][joint.at].add(joint.level)
    entries: dict[tuple[Levels, tuple[str, ...]], Keys] = defaultdict(dict)
    for (key, value), crossings in sorted(moved.items()):
        groups: dict[Levels, set[Crossing]] = defaultdict(set)
        for at, on in crossings.items():
            is_whole_stack = key != "dz" and on == levels_at[at]
            groups[() if is_whole_stack else tuple(sorted(on))].add(at)
        for levels, group in groups.items():
            nodes = {at for at, on in levels_at.items() if not levels or on.intersection(levels)}
            entries[levels, _places(draft.lines, group, nodes - group)][key] = value
    return [
        ({"levels": level_range(draft.levels.names, list(levels))} if levels else {})
        | {"at": list(places) if len(places) > 1 else places[0]}
        | keys
        for (levels, places), keys in sorted(entries.items())
    ]
