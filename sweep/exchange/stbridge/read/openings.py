"""The openings of walls and slabs. Each version joins them to their panel in its own way."""

from collections import defaultdict
from typing import NamedTuple

from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Notes, Subject
from sweep.exchange.stbridge.shapes import Extent, Point, turned

_ASTRAY = "Openings that cannot be matched with a wall or a slab are left out. Add those in walls."


class Opening(NamedTuple):
    """From the panel's first corner: along its first edge, and square to that."""

    centre: tuple[float, float]
    size: tuple[float, float]
    section: Item | None

    @property
    def extent(self) -> list[Extent]:
        pairs = zip(self.centre, self.size, strict=True)
        return [(centre - size / 2, centre + size / 2) for centre, size in pairs]


class Openings:
    def __init__(self, root: Item, notes: Notes) -> None:
        self.notes = notes
        # Converters do not all put them among the members, so the whole file is searched.
        found = root.all("open|openarrangement|secopenrc")
        self._sections = {item.id(): item for item in found if item.kind == "secopenrc"}
        self._unclaimed = {item.element: item for item in found if item.kind != "secopenrc"}
        self._by_key: dict[tuple[str, str], list[Item]] = defaultdict(list)
        for item in self._unclaimed.values():
            panel = item.word("kind_member").lower(), item.id("id_member")
            self._by_key[panel if panel[0] else ("open", item.id())].append(item)

    def of(self, panel: Item) -> list[Opening]:
        listed = [self._by_key["open", reference.id()] for reference in panel.all("openid")]
        if not all(listed):
            self.notes.add("warning", _ASTRAY, Subject(panel))
        groups = (panel.all("open"), self._by_key[panel.kind, panel.id()], *listed)
        items = [item for group in groups for item in group]
        for item in items:
            self._unclaimed.pop(item.element, None)
        return list(filter(None, map(self._read, items)))

    def note_unclaimed(self) -> None:
        self.notes.about(map(Subject, self._unclaimed.values()), "warning", _ASTRAY)

    def _read(self, item: Item) -> Opening | None:
        section = self._sections.get(item.id("id_section"))
        x, y = (item.number(n) or (section or item).number(n) for n in ("length_X", "length_Y"))
        if min(x, y) <= 0:
            self.notes.add("dropped", "Openings with no size.", Subject(item))
            return None
        angle = item.number("rotate")
        half = turned(Point(x / 2, y / 2), angle)
        diagonals = [turned(Point(x, side), angle) for side in (y, -y)]
        centre = item.number("position_X") + half.x, item.number("position_Y") + half.y
        width, height = (round(max(abs(diagonal[a]) for diagonal in diagonals)) for a in (0, 1))
        return Opening(centre, (width, height), section)
