"""The section list in the JSON of `check`, with what the study's plain table adds to it.

It shares no code with the product: notation and bar tables are read afresh. Lengths are mm.
"""

import re
from dataclasses import dataclass, replace

from tests.practice.layout import Layout, listed

#: JIS G 3112, by the number in a bar's name.
AREA = {10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7}
AREA |= {29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0}
OUTER = {10: 11, 13: 14, 16: 18, 19: 21, 22: 25, 25: 28, 29: 33, 32: 36, 35: 40, 38: 43, 41: 46}
ACROSS = {"x": "y", "y": "x"}
ZONES = ("start", "middle", "end")
FACES = ("top", "bottom")


def number(name):
    """25 for "D25", 345 for "SD345", and 24 for 24 or "Fc24"."""
    return int(re.search(r"\d+", str(name))[0])


@dataclass(frozen=True)
class Bars:
    """Such as "4+2-D25"."""

    layers: tuple
    size: int

    @classmethod
    def read(cls, text):
        counts, size = text.split("-D")
        return cls(tuple(map(int, counts.split("+"))), int(size))

    @property
    def area(self):
        return sum(self.layers) * AREA[self.size]

    def __str__(self):
        return f"{'+'.join(map(str, self.layers))}-D{self.size}"


@dataclass(frozen=True)
class Ties:
    """Stirrups or hoops, such as "2-D10@200"."""

    legs: int
    size: int
    pitch: int

    @classmethod
    def read(cls, text):
        return cls(*map(int, re.fullmatch(r"(\d+)-D(\d+)@(\d+)", text).groups()))

    def __str__(self):
        return f"{self.legs}-D{self.size}@{self.pitch}"


@dataclass(frozen=True, eq=False)
class Section:
    """A row of `sections`, and its entry over `[materials]` and its level's Fc."""

    family: str
    level: str
    name: str
    sizes: dict
    bars: dict
    given: dict
    in_soil: bool

    def __str__(self):
        return f"{self.family.replace('_', ' ')} {self.name} on {self.level}"

    @property
    def ties(self):
        """The rules on ties are not for a pile's hoops."""
        if self.family == "pile":
            return []
        written = self.bars.get("stirrups") or self.bars.get("hoops") or []
        return [Ties.read(text) for text in listed(written)]

    @property
    def fc(self):
        return number(self.given.get("fc", 24))

    def cover(self, side):
        usual = 50 if self.in_soil else 40
        cover = self.given.get("cover", usual)
        return cover.get(side, usual) if isinstance(cover, dict) else cover

    def dt(self, side, size):
        """From a face to the centre of the first layer, whose bars have that size."""
        hoop = max((OUTER[ties.size] for ties in self.ties), default=0)
        return self.given.get("dt", self.cover(side) + hoop + OUTER[size] / 2)

    def strength(self, size):
        """F of a main bar, N/mm2."""
        grade = self.given.get("main_bar", {"D10": "SD295", "D19": "SD345", "D29": "SD390"})
        if isinstance(grade, dict):
            reached = [start for start in grade if number(start) <= size]
            grade = grade[max(reached, key=number)] if reached else "SD345"
        return number(grade)


class Column(Section):
    @property
    def is_round(self):
        return "diameter" in self.sizes

    def side(self, axis):
        return self.sizes["diameter" if self.is_round else f"D{axis}"]

    @property
    def bar(self):
        bars = self.bars["bars"]
        return number(bars["size"]) if isinstance(bars, dict) else Bars.read(bars).size

    def in_face(self, axis):
        """The bars in a face that is normal to the axis. A quarter of a round column is a face."""
        bars = self.bars["bars"]
        return bars[axis] if isinstance(bars, dict) else sum(Bars.read(bars).layers) / 4 + 1


class Beam(Section):
    """A girder, a cantilever or a small beam."""

    @property
    def b(self):
        return self.sizes["b"]

    @property
    def depth(self):
        return self.sizes["D"]

    def face(self, face):
        """Its bars at the start, the middle and the end."""
        written = self.bars[face]
        return [
            Bars.read(text) for text in ([written] * 3 if isinstance(written, str) else written)
        ]

    def all_bars(self):
        """Each face and zone, with its bars."""
        return [
            (face, zone, bars)
            for face in FACES
            for zone, bars in zip(ZONES, self.face(face), strict=True)
        ]

    @property
    def bar_sizes(self):
        return {bars.size for _, _, bars in self.all_bars()}

    def layer_pitch(self, size):
        gap = max(25, 1.25 * self.given.get("aggregate", 25), 1.5 * size)
        return gap + OUTER[size]

    def effective_depth(self, face, bars):
        share = sum(bars.layers[1:]) / sum(bars.layers)
        return self.depth - self.dt(face, bars.size) - share * self.layer_pitch(bars.size)


KINDS = {"column": Column, "girder": Beam, "cantilever": Beam, "beam": Beam}


class SectionList(Layout):
    def __init__(self, result, study):
        super().__init__(result, study)
        self.checks = [row for row in result["checks"] if not row["check"].startswith("practice.")]
        self.ultimate = result["ultimate"] or {"pushovers": [], "storeys": [], "members": []}
        self.routes = {axis: result[f"route_{axis}"] for axis in "xy"}
        self.piles = result.get("piles", [])
        self._storeys = result["storeys"]
        self.axial_forces = {
            (row["level"], self.corners(row["at"])[0]): row["N_kN"] for row in result["columns"]
        }
        self._foundations = {
            (row["level"], row["name"])
            for row in result["girders"]
            if self.is_foundation(self.span(row))
        }
        self.sections = [self._section(row) for row in result["sections"]]
        named = {(each.family, each.level, each.name): each for each in self.sections}

        def spans(family):
            return [
                replace(self.span(row), section=named[family, row["level"], row["name"]])
                for row in result[f"{family}s"]
            ]

        self.girders = spans("girder")
        self.shear_walls = spans("wall")
        self.columns = {(span.level, span.start): span.section for span in spans("column")}

    def _is_in_soil(self, family, level, name):
        """Whether any member of a group of beams lies on the ground."""
        if level == self.levels[0]:
            return family in ("girder", "beam", "cantilever")
        if family == "beam":
            bays = (b for b, e in self.entry_by_bay(family, level).items() if e["name"] == name)
            corners = ((x + i, y + j) for x, y in bays for i in (0, 1) for j in (0, 1))
            return any(self.is_support(level, corner) for corner in corners)
        return family == "girder" and (level, name) in self._foundations

    def _section(self, row):
        family, level, name = row["family"], row["level"], row["name"]
        given = dict(self.study.get("materials", {}))
        in_soil = self._is_in_soil(family, level, name)
        if family == "girder" and in_soil:
            given["cover"] = max(given.get("cover", 40), 50)
        cast_with = self.above(level) if family in ("column", "wall") else level
        given |= {key: value for key, value in self.level(cast_with).items() if key == "fc"}
        for entry in self.entries(family, level):
            if entry.get("name") == name and not entry.get("absent"):
                given |= entry
        kind = KINDS.get(family, Section)
        return kind(family, level, name, row["sizes"], row["bars"], given, in_soil)

    def of(self, *families):
        return [section for section in self.sections if section.family in families]

    def storey(self, level, crossing):
        """The row of `storeys` that has the column there."""
        rows = (row for row in self._storeys if row["level"] == level)
        return next(
            row for row in rows if self.holds({"at": row.get("floor", "")}, level, crossing)
        )

    def wall_under(self, girder):
        """The entry of the wall, of any kind, that fills the span beneath a girder; or {}."""
        return self.entry_along("wall", self.below(girder.level), girder)

    def in_shear_wall(self, girder):
        return any(
            wall.level in (girder.level, self.below(girder.level)) and girder.lies_within(wall)
            for wall in self.shear_walls
        )

    def joint_column(self, girder, crossing):
        """The column that a girder meets at one end, and that column's axis along it; or Nones."""
        level = self.joint_level(girder.level, crossing)
        if not level:
            return None, None
        return self.columns[level, crossing], self.own_axis(level, crossing, self.vector(girder))

    def off_centre(self, girder, crossing):
        """How far a girder's centre lies from that of its column."""
        entry = self.entry_along("girder", girder.level, girder)
        if entry.get("flush"):
            column, axis = self.joint_column(girder, crossing)
            return (column.side(ACROSS[axis]) - girder.section.b) / 2
        centre = self.column_offset(self.joint_level(girder.level, crossing), crossing)
        vector = self.vector(girder)
        return round(abs(entry.get("offset", 0) - (centre / vector).imag * abs(vector)), 6)

    def width_for_bars(self, beam):
        """At a column's edge, a girder's corner bar passes inside that of the column."""
        lost = 0
        for girder in (each for each in self.girders if each.section is beam):
            for crossing in girder.ends:
                column, axis = self.joint_column(girder, crossing)
                if column and (offset := abs(self.off_centre(girder, crossing))):
                    step = (column.side(ACROSS[axis]) - beam.b) / 2 - offset
                    inside = column.cover(ACROSS[axis]) + OUTER[column.bar]
                    lost = max(lost, inside - step - beam.cover("side"))
        return beam.b - lost

    def stacks(self):
        """The level and the crossing of the columns that stand on one another, bottom up."""
        stacks = []
        for level, crossing in sorted(self.columns):
            if (self.below(level), crossing) not in self.columns:
                stacks.append([(level, crossing)])
                while (upper := (self.above(stacks[-1][-1][0]), crossing)) in self.columns:
                    stacks[-1].append(upper)
        return stacks

    def height(self):
        """From the ground to the parapet, without a penthouse."""
        site = self.study.get("site", {})

        def rise(kind):
            levels = self.study["level"][:-1]
            return sum(each["height"] for each in levels if each.get("storey", "normal") == kind)

        ground = site.get("ground", -rise("basement"))
        parapet = max(site.get("parapet", 0), site.get("wind", {}).get("parapet", 0))
        return ground + rise("basement") + rise("normal") + parapet
