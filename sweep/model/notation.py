"""Bars as they are written on drawings."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from kernels.rules.bars import BARS, BarSize
from sweep.common.errors import BadValueError, shown, suggestion
from sweep.common.translation import Message
from sweep.model.text import narrow

_SIZE = r"(D\d{1,3})"
_COUNT = r"(\d{1,3})"
_PITCH = r"@(\d{1,4})"
#: High-strength round ties of grade SBPD1275/1420, by their nominal diameter and area.
STRONG_TIES = {
    f"U{db:.1f}": BarSize(db, area, math.pi * db, db + 0.5, 7.85e-3 * area)  # type: ignore[arg-type]
    for db, area in ((7.1, 40.0), (9.0, 64.0), (10.7, 90.0), (11.8, 110.1), (12.6, 125.0))
}
STRONG_GRADE = "SBPD1275/1420"
TIE_SIZES = BARS | STRONG_TIES


def size_name(db: float) -> str:
    return f"U{db:.1f}" if f"U{db:.1f}" in STRONG_TIES else f"D{db:.0f}"


def spelled(value: Any) -> Any:
    """The standard spelling: `４－ｄ２５` becomes `4-D25`, also inside a list or a table."""
    if isinstance(value, dict):
        return {key: spelled(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [spelled(item) for item in value]
    if not isinstance(value, str):
        return value
    # A space between two digits stays, so that "4 2-D25" is not read as 42 bars.
    text = re.sub(r"(?<!\d) | (?!\d)", "", " ".join(narrow(value).split()))
    return text.upper().replace("-@", "@")


def _match(pattern: str, text: Any, example: str) -> tuple[str, ...]:
    found = re.fullmatch(pattern, spelled(text)) if isinstance(text, str) else None
    if not found:
        remedy = Message("Write it as {example}", example=Message(example))
        raise BadValueError("{value} is not in the expected form", remedy, value=shown(text))
    return found.groups()


def _repeated(value: Any, count: int) -> Sequence[Any]:
    """A list as it is; one text stands for `count` that are alike."""
    return value if isinstance(value, list | tuple) else [value] * count


def bar_size(name: Any) -> BarSize:
    if not isinstance(name, str) or spelled(name) not in BARS:
        raise BadValueError(
            "{value} is not a bar size", suggestion(str(name), BARS), value=shown(name)
        )
    return BARS[spelled(name)]


def main_bar(name: Any) -> BarSize:
    if bar_size(name).db < 13:
        raise BadValueError("{size} is too thin for a main bar", "Use D13 or larger", size=name)
    return bar_size(name)


def _pitch(text: str) -> int:
    if int(text) < 50:
        raise BadValueError(
            "a pitch of {pitch} mm cannot be built", "Give 50 mm or more", pitch=text
        )
    return int(text)


class Layers(NamedTuple):
    """One face of a girder: `4-D25`, or `4+2-D25` in two layers."""

    first: int
    second: int
    size: BarSize

    def __str__(self) -> str:
        second = f"+{self.second}" if self.second else ""
        return f"{self.first}{second}-D{self.size.db}"


def layers(text: Any) -> Layers:
    pattern = rf"{_COUNT}(?:\+{_COUNT})?-{_SIZE}"
    first, second, size = _match(pattern, text, '"4-D25", or "4+2-D25" for two layers')
    if int(first) < 2 or int(second or 0) > int(first):
        cause = Message('"{bars}" has too few bars in its first layer', bars=text)
        raise BadValueError(cause, "Give it at least 2, and no fewer than the second layer")
    return Layers(int(first), int(second or 0), main_bar(size))


def face_bars(value: Any) -> tuple[Layers, Layers, Layers]:
    """The bars of one face of a girder, at its start, middle and end."""
    texts = _repeated(value, 3)
    if len(texts) != 3:
        cause = Message("the list has {count} items", count=len(texts))
        raise BadValueError(cause, "Give one string, or three: start, middle and end")
    start, middle, end = map(layers, texts)
    if not start.size == middle.size == end.size:
        raise BadValueError("the bars of one face differ in size", "Use one size along the span")
    return start, middle, end


class Ties(NamedTuple):
    """Stirrups or hoops: `2-D10@200`."""

    legs: int
    size: BarSize
    pitch: int

    def __str__(self) -> str:
        return f"{self.legs}-{size_name(self.size.db)}@{self.pitch}"


def ties(text: Any) -> Ties:
    pattern = rf"{_COUNT}-(D\d{{1,3}}|U\d{{1,2}}\.\d){_PITCH}"
    legs, size, pitch = _match(pattern, text, '"2-D10@200": legs, size, pitch')
    if int(legs) < 2:
        raise BadValueError(
            '"{bars}" has fewer than two legs', "A closed tie has at least 2", bars=text
        )
    return Ties(int(legs), STRONG_TIES.get(size) or bar_size(size), _pitch(pitch))


def hoops(value: Any) -> tuple[Ties, Ties]:
    """A column's hoops, for shear along X and along Y."""
    both = [ties(text) for text in _repeated(value, 2)]
    if len(both) != 2 or both[0][1:] != both[1][1:]:
        remedy = 'Give one string, or two that differ only in legs: ["3-D13@100", "2-D13@100"]'
        raise BadValueError("these are not the hoops of one column", remedy)
    return both[0], both[1]


class Bars(NamedTuple):
    """A plain count: `12-D25`."""

    number: int
    size: BarSize

    def __str__(self) -> str:
        return f"{self.number}-D{self.size.db}"


def bars(text: Any) -> Bars:
    count, size = _match(f"{_COUNT}-{_SIZE}", text, '"12-D25": count and size')
    return Bars(int(count), main_bar(size))


def end_bars(text: Any) -> Bars:
    found = bars(text)
    if not 1 <= found.number <= 20:
        remedy = 'Write the bars at one end, from 1 to 20, as "2-D16"'
        raise BadValueError("these are not end bars", remedy)
    return found


class BarCounts(NamedTuple):
    """A column's bars: in each face that resists bending in the X frames, and in the Y frames."""

    x: float
    y: float
    size: BarSize


def cage(value: Any, circular: bool) -> BarCounts:
    table = '{ x = 4, y = 3, size = "D25" }'
    if isinstance(value, dict) and not circular:
        counts = value.get("x"), value.get("y")
        whole = all(type(count) is int and 2 <= count <= 999 for count in counts)
        if set(value) != {"x", "y", "size"} or not whole:
            remedy = Message("Write it as {example}", example=table)
            raise BadValueError("each face needs a count of 2 or more", remedy)
        return BarCounts(value["x"], value["y"], main_bar(value["size"]))
    count, size = bars(value)
    if circular and (count < 6 or count % 2):
        raise BadValueError(
            "{count} bars do not suit a circle", "Give an even number, 6 or more", count=count
        )
    if not circular and (count < 4 or count % 4):
        remedy = Message("Give a multiple of 4, or each face's count: {example}", example=table)
        raise BadValueError(
            "{count} bars cannot be shared equally among four faces", remedy, count=count
        )
    return BarCounts(count / 4 + 1, count / 4 + 1, size)


class MeshBars(NamedTuple):
    """Slab or wall bars: `D13@200`, `D10D13@200` alternating, or `2-D10@200` in two layers."""

    sizes: tuple[BarSize, ...]
    pitch: float
    layers: int = 1

    @property
    def area(self) -> float:
        """The area of one layer, in mm² for each mm of width."""
        return sum(size.area for size in self.sizes) / len(self.sizes) / self.pitch

    def __str__(self) -> str:
        sizes = "".join(f"D{size.db}" for size in self.sizes)
        return f"{'2-' if self.layers == 2 else ''}{sizes}@{self.pitch:.0f}"


def wall_mesh(text: Any) -> MeshBars:
    example = '"D10@200", "D10D13@200" (alternating) or "2-D10@200" (two layers)'
    count, first, second, pitch = _match(rf"(?:([12])-)?{_SIZE}{_SIZE}?{_PITCH}", text, example)
    sizes = tuple(bar_size(size) for size in (first, second) if size)
    return MeshBars(sizes, _pitch(pitch), int(count or 1))


def slab_meshes(value: Any) -> tuple[MeshBars, MeshBars]:
    """One face of a slab: the short way, and the long way."""
    both = [wall_mesh(text) for text in _repeated(value, 2)]
    if len(both) != 2 or any(mesh.layers != 1 for mesh in both):
        remedy = 'Give "D13@200", or ["D13@200", "D10@250"] for the short and the long way'
        raise BadValueError("these are not the bars of one face of a slab", remedy)
    return both[0], both[1]


class Trimmers(NamedTuple):
    """The added bars at each side, and across each corner, of a wall's openings."""

    vertical: int
    horizontal: int
    diagonal: int
    size: BarSize


def trimmers(value: Any) -> Trimmers:
    keys = ("vertical", "horizontal", "diagonal")
    shaped = isinstance(value, dict) and "size" in value and set(value) <= {*keys, "size"}
    counts = [value.get(key, 0) for key in keys] if shaped else []
    if not shaped or not all(type(count) is int and 0 <= count <= 99 for count in counts):
        remedy = 'Write { vertical = 2, horizontal = 2, diagonal = 0, size = "D13" }'
        raise BadValueError("these are not opening bars", remedy)
    return Trimmers(counts[0], counts[1], counts[2], main_bar(value["size"]))
