"""The bars of a section, as a study's keys. What cannot be used is left to design, with a note."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from kernels.rules.bars import BARS, BarSize
from sweep.common.errors import BadValueError
from sweep.exchange.stbridge.document import Item
from sweep.model import notation
from sweep.model.footing_notation import counted
from sweep.model.syntax import Keys

IMPLAUSIBLE = "Main bars that are incomplete or not credible are designed afresh."
_NO_TIES = "Stirrups or hoops that are incomplete or not D10 to D41 are designed afresh."
_MIXED = "Bars of a second size count as the whole number of main bars with no more area."
_WEAKEST = "Where bars or ties change along a member and a study has one set, the weakest is taken."
_LAYERED = "Column bars in two layers, and girder bars in three, are designed afresh."
_ONE_BY_ONE = "Bars that the file places one by one are designed afresh."
MISCOUNTED = "A column's total of bars disagrees with its faces, whose counts are taken."
_NO_MESH = "Slab, wall or footing bars that are incomplete or not credible are designed afresh."
_STRIPS = (
    "A slab has its supports' top bars and its mid-span bottom bars throughout. "
    "Its other strips, and a cantilever's tip, are not checked."
)
UNEQUAL_FACES = (
    "A column's X count is read as the bars in a row along X, and its X legs as those along X. "
    "Programs may differ on this: compare with the section list."
)
_MAIN = ("D_main", "D_reinforcement_main")
_SECOND = ("D_2nd_main", "D_reinforcement_2nd_main")
_SECOND_GRADE = ("strength_2nd_main", "strength_reinforcement_2nd_main")
_TRIMMERS = "secbar(openrcwall|wallrcopen)|secopenwall"
_LAYERS = ("1st", "2nd", "3rd")
#: The rows that stand for a slab's supports and for its mid-span, best first.
_SLAB_ROWS = {
    "top": ("TOP_MID_END", "BASE_TOP", "TOP", "TOP_COLUMN"),
    "bottom": ("BOTTOM_MID_CENTER", "BASE_BOTTOM", "BOTTOM", "BOTTOM_MID_END", "BOTTOM_COLUMN"),
}
Rows = list[tuple[BarSize, int]]  #: the bars of one layer, by size


def one_or_all(items: Iterable[object]) -> Any:
    texts = [str(item) for item in items]
    return texts[0] if len(set(texts)) == 1 else texts


def _count(item: Item, name: str) -> int:
    return item.count(f"N_{name}", f"count_{name}")


@dataclass
class Bars:
    """`grades` gives each key's bar sizes with the grade written beside them, if any."""

    section: Item
    keys: Keys = field(default_factory=dict)
    grades: dict[str, set[tuple[str, str]]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    @property
    def given(self) -> bool:
        """Whether the file gives any bars, usable or not."""
        return bool(self.keys) or any("afresh" in remark for remark in self.remarks)

    def _word(self, row: Item, *names: str) -> str:
        """An attribute of a row of bars, or of its section, where version 1 keeps it."""
        return row.word(*names) or self.section.word(*names)

    def _size(self, key: str, row: Item, names: Iterable[str], *grade: str) -> BarSize:
        size = self._word(row, *names)
        self.grades.setdefault(key, set()).add((size, self._word(row, *grade)))
        is_strong_tie = key in ("hoops", "stirrups") and size in notation.STRONG_TIES
        return notation.STRONG_TIES[size] if is_strong_tie else notation.bar_size(size)

    def _main_size(self, key: str, row: Item) -> BarSize:
        return self._size(key, row, _MAIN, "strength_main", "strength_reinforcement_main")

    def attempt(self, remark: str, read: Callable[[], Keys]) -> None:
        try:
            self.keys |= read()
        except BadValueError as error:
            self.remarks.append(error.cause if error.cause == _LAYERED else remark)

    def _equivalent(self, rows: Rows, size: BarSize) -> int:
        if any(row_size != size for row_size, count in rows if count):
            self.remarks.append(_MIXED)
        return int(sum(row_size.area * count for row_size, count in rows) / size.area + 1e-9)

    def _with_second(self, key: str, row: Item, name: str, *others: str) -> Rows:
        rows = [(self._main_size(key, row), _count(row, f"main_{name}") or row.count(*others))]
        if second := _count(row, f"2nd_main_{name}"):
            rows.append((self._size(key, row, _SECOND, *_SECOND_GRADE), second))
        return rows

    def _column_face(self, row: Item, axis: str) -> Rows:
        """The bars of one face. In version 2.1 all but its corner bars may have another size."""
        rows = self._with_second("bars", row, f"{axis}_1st", f"N_{axis}")
        if axis == (row.word("main_direction") or "X") or not row.word("D_sub", "strength_sub"):
            return rows
        size, count = rows[0]
        sub = self._size("bars", row, ("D_sub", "D_main"), "strength_sub", "strength_main")
        return [(size, 2), (sub, count - 2)]

    def _weakest(self, options: list[Any], strength: Callable[[Any], float]) -> Any:
        if len(set(options)) > 1:
            self.remarks.append(_WEAKEST)
        return min(options, key=strength)

    def _cage(self, rows: list[Item], sizes: Keys) -> Keys:
        size = min(self._main_size("bars", row) for row in rows)
        cages = []
        for row in rows:
            if any(_count(row, f"{each}main_{a}_2nd") for a in "XY" for each in ("", "2nd_")):
                raise BadValueError(_LAYERED, "")
            if "diameter" in sizes:
                cages.append((_count(row, "main") // 2 * 2, 0))
            else:  # the bars in a row along Y resist bending in the X frames
                faces = [self._column_face(row, axis) for axis in "YX"]
                total = 2 * sum(count for face in faces for _, count in face) - 4
                self.remarks += [MISCOUNTED] * (_count(row, "main_total") not in (0, total))
                x, y = (self._equivalent(face, size) for face in faces)
                cages.append((x, y))
        self._weakest(cages, sum)
        x, y = map(min, zip(*cages, strict=True))
        cage: Any = str(notation.Bars(x if "diameter" in sizes else 4 * x - 4, size))
        if x != y and "diameter" not in sizes:
            cage = {"x": x, "y": y, "size": f"D{size.db}"}
        counts = notation.cage(cage, "diameter" in sizes)
        sides = [sizes.get(key) or max(sizes.values()) for key in ("Dy", "Dx")]
        _fitting(counts.x, size, sides[0])
        _fitting(counts.y, size, sides[1])
        return {"bars": cage}

    def _hoops(self, rows: list[Item]) -> Keys:
        options = []
        for row in rows:
            names = ("D_band", "D_hoop", "D_reinforcement_band")
            grades = ("band", "hoop", "reinforcement_band")
            size = self._size("hoops", row, names, *(f"strength_{each}" for each in grades))
            legs = [
                row.count(f"N_band_direction_{a}", f"count_band_dir_{a}", f"N_hoop_{a}")
                or _count(row, "band")
                for a in "XY"
            ]
            if "circle" in row.kind:  # one ring has two legs
                legs = [max(count, 2) for count in legs]
            pitch = row.count("pitch_band", "pitch_hoop")
            options.append(notation.hoops([str(notation.Ties(n, size, pitch)) for n in legs]))
        return {"hoops": one_or_all(self._weakest(options, lambda xy: min(map(_tie_area, xy))))}

    def column(self, sizes: Keys) -> None:
        pattern = (
            r"sec(rect|circle)column(not)?same|secbarcolumn(rc)?(rect|circle)(not)?same(simple)?"
        )
        rows = [row for row in self.section.all(pattern) if not row.all(".*simple")]
        if self.section.all(".*complex"):
            self.remarks.append(_ONE_BY_ONE)
        elif rows:
            self.attempt(IMPLAUSIBLE, lambda: self._cage(rows, sizes))
            self.attempt(_NO_TIES, lambda: self._hoops(rows))
        if any(not isinstance(value, str) for value in self.keys.values()):
            self.remarks.append(UNEQUAL_FACES)

    def _layer(self, zone: Item, face: str, step: int) -> Rows:
        if zone.kind != "secbarbeamsimple":
            return self._with_second(face, zone, f"{face}_{_LAYERS[step]}")
        rows = (row for row in zone.all("secbarbeamsimplemain") if row.word("pos") == face.upper())
        in_layer = (row for row in rows if (row.count("step") or 1) == step + 1)
        return [(self._size(face, row, ["D"], "strength"), row.count("N")) for row in in_layer]

    def _face(self, zones: list[Item], face: str, width: float) -> list[str]:
        layers = [[self._layer(zone, face, step) for step in range(3)] for zone in zones]
        if not layers[0][0]:
            raise BadValueError(IMPLAUSIBLE, "")
        size = layers[0][0][0][0]
        texts = []
        for zone in layers:
            first, second, third = (self._equivalent(rows, size) for rows in zone)
            if third:
                raise BadValueError(_LAYERED, "")
            _fitting(first, size, width)
            texts.append(str(notation.layers(str(notation.Layers(first, second, size)))))
        return texts

    def _stirrups(self, zones: list[Item]) -> Keys:
        options = []
        for zone in zones:
            size = self._size("stirrups", zone, ["D_stirrup"], "strength_stirrup")
            ties = notation.Ties(_count(zone, "stirrup"), size, zone.count("pitch_stirrup"))
            options.append(notation.ties(str(ties)))
        return {"stirrups": str(self._weakest(options, _tie_area))}

    def beam(self, sizes: Keys) -> None:
        """`top` and `bottom` are lists of three, from the section's own start."""
        pattern = r"secbeam(same|startcenterend|startend)section|secbarbeam(rc\w+|simple)"
        zones = in_order(self.section, pattern)
        if len(zones) not in (0, 1, 3):  # the middle has no more than the weakest zone it meets
            self.remarks.append(_WEAKEST)

        def faces() -> Keys:
            both = {face: self._face(zones, face, sizes["b"]) for face in ("top", "bottom")}
            return {face: _three(texts) for face, texts in both.items()}

        if self.section.all(".*complex"):
            self.remarks.append(_ONE_BY_ONE)
        elif zones:
            self.attempt(IMPLAUSIBLE, faces)
            self.attempt(_NO_TIES, lambda: self._stirrups(zones))

    def _mesh(self, key: str, row: Item) -> notation.MeshBars:
        names = sorted(set(re.split(r"[+,/ ]*(?=D)", row.word("D"))) - {""})
        self.grades.setdefault(key, set()).update((name, row.word("strength")) for name in names)
        return notation.wall_mesh(f"{''.join(names)}@{row.count('pitch')}")

    def _slab_face(self, rows: dict[str, Item], face: str) -> Keys:
        meshes = []
        for ways in (("SHORT", "MAIN"), ("LONG", "TRANSVERSE", "TRANSVERS")):
            places = (f"{way}_{place}" for place in _SLAB_ROWS[face] for way in ways)
            if not (row := next((rows[place] for place in places if place in rows), None)):
                raise BadValueError(_NO_MESH, "")
            meshes.append(self._mesh(face, row))
            matching = (
                r for pos, r in rows.items() if pos.startswith(ways) and face.upper() in pos
            )
            if any(_differ(other, row) for other in matching if other.word("D")):
                self.remarks.append(_STRIPS)
        return {face: one_or_all(meshes)}

    def slab(self, _: Keys) -> None:
        rows = self.section.all(r"sec(standard|\dway)slab\d?|secbarslab\w*(standard|\dway\d?)")
        if rows:
            by_place = {row.word("pos"): row for row in rows}
            self.attempt(_NO_MESH, lambda: self._slab_face(by_place, "top"))
            self.attempt(_NO_MESH, lambda: self._slab_face(by_place, "bottom"))

    def parapet(self, _: Keys) -> None:
        """A study's has two layers, so one that has a single layer is designed."""
        rows = {row.word("pos"): row for row in self.section.all("secbarparapetrcdoublenet")}

        def meshes() -> Keys:
            _both_ways(list(rows.values()))
            ways = (rows[pos] for pos in sorted(rows, reverse=True)[:2])  # vertical first
            return {"bars": one_or_all(self._mesh("bars", row) for row in ways)}

        if rows:
            self.attempt(_NO_MESH, meshes)

    def wall(self, _: Keys) -> None:
        rows = self.section.all(r"sec(barwallrc)?(single|zigzag|doublenet|insideandoutside)")

        def mesh() -> Keys:
            _both_ways(rows)
            meshes = [self._mesh("bars", row) for row in rows]
            layers = 1 + rows[0].kind.endswith(("net", "outside"))
            return {"bars": str(self._weakest(meshes, lambda m: m.area)._replace(layers=layers))}

        if rows:
            self.attempt(_NO_MESH, mesh)

    def footing(self, sizes: Keys) -> None:
        rows = [
            r for r in self.section.all(r"sec(barfoundationrc)?rect") if "_BOTTOM" in r.word("pos")
        ]

        def mat() -> Keys:
            _both_ways(rows)
            ways = [
                notation.Bars(r.count("N", "count"), self._size("bars", r, ["D"], "strength"))
                for r in rows
            ]
            if "Dx" in sizes:
                short = "X" if sizes["Dx"] < sizes["Dy"] else "Y"
                order = sorted(
                    zip(rows, ways, strict=True), key=lambda r: r[0].word("pos")[0] != short
                )
                return {"bars": one_or_all(counted([str(way) for _, way in order]))}
            weakest = self._weakest(ways, lambda way: way.number * way.size.area)
            return {"bars": str(notation.bars(str(weakest)))}

        if rows:
            self.attempt(_NO_MESH, mat)


def trimmer_rows(section: Item | None) -> list[Item]:
    return section.all(_TRIMMERS) if section else []


def opening_bars(by_opening: Iterable[list[Item]]) -> Keys:
    """The fewest that any of a wall's openings has; nothing unless all of them have some."""
    sets = [{row.word("pos").lower(): row for row in rows} for rows in by_opening]
    sizes = [row.word("D") for rows in sets for row in rows.values()]
    if not all(sets) or not all(size in BARS and BARS[size].db >= 13 for size in sizes):
        return {}

    def count(rows: dict[str, Item], key: str) -> int:
        return max(0, min(rows[key].count("N", "count"), 99)) if key in rows else 0

    keys = notation.Trimmers._fields[:3]
    counts = {key: min(count(rows, key) for rows in sets) for key in keys}
    return {"opening_bars": counts | {"size": min(sizes)}}


def in_order(section: Item, pattern: str) -> list[Item]:
    """A section's zones from start to end: by `pos`, or in version 2.1 by `order`."""
    places = {"START": 0, "CENTER": 1, "END": 2}
    wrappers = sorted(section.children(), key=lambda wrapper: wrapper.number("order"))
    rows = [row for wrapper in wrappers for row in wrapper.all(pattern)]
    return sorted(rows, key=lambda row: places.get(row.word("pos"), 0))


def _three(texts: list[str]) -> list[str]:
    inner = texts[1:-1] or texts
    return [texts[0], min(inner, key=lambda text: sum(notation.layers(text)[:2])), texts[-1]]


def _differ(first: Item, second: Item) -> bool:
    return (first.word("D"), first.number("pitch")) != (second.word("D"), second.number("pitch"))


def _both_ways(rows: list[Item]) -> None:
    """Bars that the file gives one way only say nothing of the other."""
    ways = {row.word("pos").partition("_")[0] for row in rows}
    if len(ways) == 1 and ways != {""}:
        raise BadValueError(_NO_MESH, "")


def _tie_area(ties: notation.Ties) -> float:
    return ties.legs * ties.size.area / ties.pitch


def _fitting(count: float, size: BarSize, width: float) -> None:
    """Refuse bars that would touch one another, which are a mistake in the file."""
    if count * size.outer > width:
        raise BadValueError(IMPLAUSIBLE, "")
