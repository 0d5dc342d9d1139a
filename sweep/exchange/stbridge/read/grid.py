"""The study's grid lines, found from the frame and named after the file's axes."""

from collections import Counter

from sweep.common.translation import Message
from sweep.exchange.stbridge.notes import Notes, Subject
from sweep.exchange.stbridge.read.alignment import Alignment, Line
from sweep.exchange.stbridge.read.axes import Axis, read_axes
from sweep.exchange.stbridge.read.framing import Framing
from sweep.exchange.stbridge.read.levels import SNAP, nearest, unique
from sweep.exchange.stbridge.read.meetings import SHORTEST
from sweep.exchange.stbridge.read.members import Members
from sweep.exchange.stbridge.shapes import coordinate
from sweep.model import bounds


def _spaced(lines: list[Line]) -> list[float]:
    """Their positions, no closer than a study allows. Shifts take the joints back."""
    positions = [lines[0].position]
    for line in lines[1:]:
        positions.append(max(line.position, positions[-1] + SHORTEST))
    return positions


def _named(axis: int, lines: list[Line], axes: list[Axis]) -> dict[int, Axis]:
    """The axis that names each line: one that lists its nodes or passes through all of them, or
    else the nearest.
    """
    found = {k: line.listed for k, line in enumerate(lines) if line.listed in axes}
    best = dict[int, tuple[float, Axis]]()
    positions = [line.position for line in lines]
    for each in (each for each in axes if each not in found.values()):
        gaps = {}
        if each.constant == axis:
            position = coordinate(each.point, axis)
            k = nearest(positions, position)
            gaps[k] = abs(positions[k] - position)
        elif each.constant is None:
            for k, line in enumerate(lines):
                places = {stack.place for stack in line.stacks}
                if len(places) > 1 and (gap := max(map(each.distance, places))) <= SNAP:
                    gaps[k] = gap
        for k in sorted(gaps, key=gaps.__getitem__)[:1]:
            if k not in found and gaps[k] < best.get(k, (2 * SNAP, each))[0]:
                best[k] = gaps[k], each
    named = {k: each for k, each in found.items() if each} | {k: e for k, (_, e) in best.items()}
    return dict(sorted(named.items()))


def _refuse_shared_crossings(framing: Framing, notes: Notes) -> None:
    """Offsets can take two columns on one node so far apart that neither stands on the other."""
    counts = Counter((joint.level, joint.at) for joint in framing.joints)
    for joint in (joint for joint in framing.joints if counts[joint.level, joint.at] > 1):
        for shaft in joint.shafts:
            cause = "these columns share a node, but their offsets take them apart"
            notes.refuse(shaft.member, cause, "Give each a node at its own centre")
    notes.raise_refusals()


class Grid:
    """It gives each joint its crossing, and moves the model so that the first is the origin."""

    def __init__(self, members: Members, framing: Framing, notes: Notes) -> None:
        axes = list(read_axes(members))
        alignment = Alignment(framing, axes, members.ours)
        lines = [alignment.lines(axis) for axis in (0, 1)]
        for axis in (0, 1):
            if not 1 < len(lines[axis]) <= bounds.SPANS + 1:
                cause = Message(
                    "its frame does not have from 1 to {most} spans along {axis}",
                    most=bounds.SPANS,
                    axis="XY"[axis],
                )
                raise members.root.error(cause, "Export a whole building with frames both ways")
        x, y = ({s: k for k, line in enumerate(own) for s in line.stacks} for own in lines)
        for stack in alignment.stacks:
            for joint in stack.joints:
                joint.at = x[stack], y[stack]
        _refuse_shared_crossings(framing, notes)
        self.positions = [[round(p - own[0].position, 1) for p in _spaced(own)] for own in lines]
        self._name(lines, axes, notes)
        origin = complex(lines[0][0].position, lines[1][0].position)
        members.move(-origin)
        framing.move(-origin)

    def _name(self, lines: list[list[Line]], axes: list[Axis], notes: Notes) -> None:
        taken = set[str]()
        free = [each for each in axes if each.item.name()]
        names = []
        for axis in (0, 1):
            given = _named(axis, lines[axis], free)
            names.append({k: unique(each.item.name(), taken) for k, each in given.items()})
            free = [each for each in free if each not in given.values()]
        self.names = [self._completed(axis, names[axis], taken) for axis in (0, 1)]
        unused = (Subject(each.item) for each in axes if each in free or not each.item.name())
        notes.about(unused, "dropped", "Axes with no frame on them.")
        if made := [n for a in (0, 1) for k, n in enumerate(self.names[a]) if k not in names[a]]:
            text = "The file has no axis at these frames, so they are named {names}."
            notes.add("assumed", text, names=", ".join(made))

    def _completed(self, axis: int, names: dict[int, str], taken: set[str]) -> list[str]:
        """Names for all the lines.

        An unnamed one after X2 is X2a; with no axes they are X1, X2...
        """
        complete = []
        last = "XY"[axis] + "0"
        since = 0
        for line in range(len(self.positions[axis])):
            last, since = (names[line], 0) if line in names else (last, since + 1)
            letter = chr(ord("a") + (since - 1) % 26)
            suffixed = last + letter if names else f"{'XY'[axis]}{line + 1}"
            complete.append(names.get(line) or unique(suffixed, taken))
        return complete

    def line(self, axis: int, value: float) -> int | None:
        index = nearest(self.positions[axis], value)
        return index if abs(self.positions[axis][index] - value) <= SNAP else None
