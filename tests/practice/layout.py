"""Where the members of a study lie, from its plain table and the places in the JSON of `check`.

It shares no code with the product. A crossing is a pair of line numbers, and a point in plan is a
complex number. Lengths are mm.
"""

import cmath
import math
import re
from dataclasses import dataclass
from itertools import accumulate, product

KINK = 1 / 6  #: the most that bars follow, in plan and in slope together


def listed(value):
    return value if isinstance(value, list) else [value]


@dataclass(frozen=True)
class Span:
    """A girder or a shear wall in its place."""

    level: str
    at: str
    start: tuple
    end: tuple
    axis: str  #: of a diagonal, the one that it is nearer to
    section: object = None

    @property
    def ends(self):
        return self.start, self.end

    @property
    def is_diagonal(self):
        return self.start[0] != self.end[0] and self.start[1] != self.end[1]

    @property
    def line(self):
        return self.ends if self.is_diagonal else (self.axis, self.start[self.axis == "x"])

    def lies_within(self, other):
        return self.line == other.line and other.start <= self.start and self.end <= other.end


class Layout:
    def __init__(self, result, study):
        self.study = study
        self.levels = [level["name"] for level in study["level"]]
        grid = study["grid"]
        self.ordinates = [[0, *accumulate(grid[axis])] for axis in "xy"]
        self.lines = [
            grid.get(f"{axis}_names") or [f"{axis.upper()}{i}" for i in range(len(grid[axis]) + 1)]
            for axis in "xy"
        ]
        self.is_wall_type = study.get("structure") == "wall-type"
        self._add_lines(result)
        self.walls = [self.span(row) for row in result["walls"]] if self.is_wall_type else []
        self.feet = {(row["level"], self.corners(row["at"])[0]) for row in result["columns"]}
        self.girders = [self.span(row) for row in result["girders"]]

    def _add_lines(self, result):
        """A wall-type building's girders are listed in pieces, between places such as X1+900."""
        names = {name for row in result["girders"] for name in re.split("[/:]", row["at"])}
        self.added = names.difference(*self.lines)
        for axis in (0, 1):
            known = dict(zip(self.lines[axis], self.ordinates[axis], strict=True))
            for line, _, distance in (name.rpartition("+") for name in self.added):
                if line in self.lines[axis]:
                    known[f"{line}+{distance}"] = known[line] + float(distance)
            self.lines[axis] = sorted(known, key=known.get)
            self.ordinates[axis] = sorted(known.values())

    def has_bearing_wall(self, level, crossing):
        return any(
            wall.level == level and all(wall.start[k] <= crossing[k] <= wall.end[k] for k in (0, 1))
            for wall in self.walls
        )

    # Levels and places

    def level(self, name):
        return self.study["level"][self.levels.index(name)]

    def below(self, level):
        index = self.levels.index(level)
        return self.levels[index - 1] if index else None

    def above(self, level):
        return self.levels[self.levels.index(level) + 1]

    def entries(self, family, level):
        """The study's entries that reach the level, in their order."""

        def reaches(levels):
            ends = [self.levels.index(name) for name in levels.split(":")]
            return min(ends) <= self.levels.index(level) <= max(ends)

        return [
            entry
            for entry in self.study.get(family, [])
            if any(map(reaches, listed(entry.get("levels", level))))
        ]

    def _line_numbers(self, place):
        names = re.split("[/:]", place)
        return [
            [lines.index(name) for name in names if name in lines] or range(len(lines))
            for lines in self.lines
        ]

    def corners(self, place):
        """The lowest and the highest crossing of a place such as "X0:X2/Y1"."""
        reached = self._line_numbers(place)
        return tuple(map(min, reached)), tuple(map(max, reached))

    def span(self, row):
        x, y = self._line_numbers(row["at"])
        dx, dy = (abs(to[k[-1]] - to[k[0]]) for to, k in zip(self.ordinates, (x, y), strict=True))
        return Span(row["level"], row["at"], (x[0], y[0]), (x[-1], y[-1]), "xy"[dy > dx])

    def crossing_name(self, crossing):
        return "/".join(lines[i] for lines, i in zip(self.lines, crossing, strict=True))

    def bays(self, places):
        """The bays within the places, each by its lowest crossing. None is the whole grid."""
        return {
            bay
            for low, high in map(self.corners, listed(places or ""))
            for bay in product(range(low[0], high[0]), range(low[1], high[1]))
        }

    def bays_at(self, level, *crossings):
        """Those of a level's plan that touch all of the crossings."""
        around = ({(x - i, y - j) for i in (0, 1) for j in (0, 1)} for x, y in crossings)
        return self.bays(self.level(level).get("plan")).intersection(*around)

    def holds(self, entry, level, *crossings):
        """Whether an entry's `at` has a crossing, or both ends of a span."""

        def within(place):
            if place == "perimeter":
                first, last = crossings[0], crossings[-1]
                step = tuple(a + (b > a) - (b < a) for a, b in zip(first, last, strict=True))
                return 0 < len(self.bays_at(level, first, step)) < (4 if first == last else 2)
            low, high = self.corners(place)
            return all(low[k] <= each[k] <= high[k] for each in crossings for k in (0, 1))

        return any(map(within, listed(entry.get("at", ""))))

    def entry_by_bay(self, family, level):
        """The entry that stands last in each bay of the level's plan."""
        plan = self.bays(self.level(level).get("plan"))
        last = {
            bay: entry
            for entry in self.entries(family, level)
            for bay in plan & self.bays(entry.get("at"))
            if not (entry.get("edge") or entry.get("through"))
        }
        return {bay: entry for bay, entry in last.items() if not entry.get("absent")}

    def entry_along(self, family, level, span):
        """The last entry that has a span; or {}. A girder is diagonal only if its entry says so."""
        course = "diagonal" if span.is_diagonal else span.axis
        usual = span.axis if family == "girder" else course
        found = [{}] + [
            entry
            for entry in self.entries(family, level)
            if entry.get("along", usual) == course and self.holds(entry, level, *span.ends)
        ]
        return {} if found[-1].get("absent") else found[-1]

    # Columns

    def column_entry(self, level, crossing):
        entries = (
            each for each in self.entries("column", level) if self.holds(each, level, crossing)
        )
        return [{}, *entries][-1]

    def column_direction(self, level, crossing):
        """Of its own x axis."""
        return cmath.rect(1, math.radians(self.column_entry(level, crossing).get("angle", 0)))

    def column_offset(self, level, crossing):
        offset = self.column_entry(level, crossing).get("offset", {})
        own = complex(offset.get("x", 0), offset.get("y", 0))
        return own * self.column_direction(level, crossing)

    def own_axis(self, level, crossing, direction):
        """The axis of a column that is nearer to a direction."""
        turned = direction / self.column_direction(level, crossing)
        return "xy"[abs(turned.imag) > abs(turned.real)]

    def is_support(self, level, crossing):
        """On the lowest level, where the study says so, or beside a basement."""
        below = self.below(level)
        if self.is_wall_type:
            on_grid = self.added.isdisjoint(self.crossing_name(crossing).split("/"))
            return not below and on_grid and self.has_bearing_wall(level, crossing)
        if (level, crossing) not in self.feet or (below, crossing) in self.feet:
            return False
        if not below or self.column_entry(level, crossing).get("on_ground"):
            return True
        return self.level(below).get("storey") == "basement" and not self.bays_at(below, crossing)

    def is_held_up(self, level, crossing):
        below = self.below(level)
        is_carried = (below, crossing) in self.feet or self.has_bearing_wall(below, crossing)
        return is_carried or self.is_support(level, crossing)

    def joint_level(self, level, crossing):
        """That of the column that forms a joint: the one beneath, or else one on the ground."""
        if self.is_wall_type:
            return None
        if self.is_support(level, crossing):
            return level
        return self.below(level) if self.is_held_up(level, crossing) else None

    def feet_on_girders(self):
        return sorted(foot for foot in self.feet if not self.is_held_up(*foot))

    # Geometry

    def _shift(self, level, crossing, key):
        shifts = self.entries("shift", level)
        return sum(each.get(key, 0) for each in shifts if self.holds(each, level, crossing))

    def point(self, level, crossing):
        """A stack's nodes lie on the centre of its lowest column."""
        x, y = (
            ordinates[line] + self._shift(level, crossing, key)
            for ordinates, line, key in zip(self.ordinates, crossing, ("dx", "dy"), strict=True)
        )
        while (self.below(level), crossing) in self.feet:
            level = self.below(level)
        has_column = (level, crossing) in self.feet
        return complex(x, y) + (self.column_offset(level, crossing) if has_column else 0)

    def storey_height(self, level, crossing):
        foot, head = (self._shift(each, crossing, "dz") for each in (level, self.above(level)))
        return self.level(level)["height"] + head - foot

    def vector(self, span):
        """From its start to its end, in plan."""
        return self.point(span.level, span.end) - self.point(span.level, span.start)

    def slope(self, span):
        start, end = (self._shift(span.level, crossing, "dz") for crossing in span.ends)
        return (end - start) / abs(self.vector(span))

    def length(self, span):
        return abs(self.vector(span)) * math.hypot(1, self.slope(span))

    # Girders

    def girders_at(self, level, crossing):
        return [each for each in self.girders if each.level == level and crossing in each.ends]

    def next_on_line(self, girder, crossing):
        """The girder of the same grid line that meets it at one of its ends; or None."""
        meeting = self.girders_at(girder.level, crossing)
        return next((g for g in meeting if g.line == girder.line and g.at != girder.at), None)

    def runs_on(self, girder, crossing):
        """That girder, if the bars can follow the bend; or None."""
        if other := self.next_on_line(girder, crossing):
            turn = cmath.phase(self.vector(other) / self.vector(girder))
            if math.hypot(turn, self.slope(other) - self.slope(girder)) <= KINK:
                return other
        return None

    def reach(self, girder):
        """From support to support."""
        total = self.length(girder)
        for end in (0, 1):
            piece = girder
            while not self.is_held_up(girder.level, piece.ends[end]) and (
                piece := self.next_on_line(piece, piece.ends[end])
            ):
                total += self.length(piece)
        return total

    def is_foundation(self, girder):
        on_ground = (self.is_support(girder.level, crossing) for crossing in girder.ends)
        return girder.level == self.levels[0] or any(on_ground)

    def transfer_girders(self):
        """Those at the foot of a column on girders, and those that carry them in turn."""
        nodes, found = self.feet_on_girders(), []
        for level, crossing in nodes:  # it grows as they are found
            for girder in self.girders_at(level, crossing):
                found.append(girder)
                ends = {(level, end) for end in girder.ends} - {*nodes}
                nodes += [end for end in ends if not self.is_held_up(*end)]
        return found
