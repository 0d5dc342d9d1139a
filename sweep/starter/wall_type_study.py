"""The members of a first wall-type study: flats side by side, with a wall on every grid line."""

import math
from collections import defaultdict
from collections.abc import Iterator

from kernels.constants import X
from sweep.common.translation import say
from sweep.model.places import Box, merged
from sweep.model.syntax import Keys
from sweep.model.writer import CommentedValue
from sweep.starter.outline import Outline

DOOR_HEIGHT, NARROWEST_DOOR = 2000.0, 600.0
OPEN_SHARE = 0.4  #: of a wall's length
WIDEST_OPENING = 1800.0


def _multiple(size: float, step: float) -> float:
    return step * math.ceil(size / step)


class WallTypeMembers:
    """The sizes are rules of thumb."""

    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.t = 180.0 if outline.storeys <= 3 else 220.0
        self.floors = outline.levels(range(outline.storeys))
        self.above = outline.levels(range(outline.storeys), 1)
        self.depth = min(50 * math.floor((outline.height - DOOR_HEIGHT) / 50), 800)
        self.door_height = min(DOOR_HEIGHT, outline.height - 450)

    def _openings(self, span: float) -> list[Keys]:
        """Evenly spaced, with walls half as long at the ends, where they join the next span's."""
        count = math.ceil(OPEN_SHARE * span / WIDEST_OPENING)
        width = 100 * math.floor(OPEN_SHARE * span / count / 100)
        starts = (round((k + 0.5) * span / count - width / 2, -1) for k in range(count))
        size = {"width": width, "height": self.door_height}
        return [size | {"x": x, "sill": 0} for x in starts if width >= NARROWEST_DOOR]

    def walls(self) -> Iterator[Keys]:
        outline = self.outline
        spans = defaultdict[float, list[Box]](list)
        for box in outline.girders(X):
            spans[round(outline.length(box))].append(box)
        remark = say("put in your own openings: the walls between them bear")
        for number, (span, boxes) in enumerate(spans.items(), 1):
            yield {
                "name": CommentedValue(f"WX{number}", remark),
                "at": outline.lines.places(merged(boxes)),
                "along": "x",
                "t": self.t,
                "finish": 0.5,
                "openings": self._openings(span),
            }
        yield {"name": "WY", "along": "y", "t": self.t, "finish": 0.5}

    def girders(self) -> Iterator[Keys]:
        outline = self.outline
        b = self.t + 50 * (outline.storeys > 3)
        yield {
            "name": "WGX",
            "levels": self.above,
            "along": "x",
            "b": b,
            "D": max(self.depth, 450),
            "bar": "D16" if outline.storeys <= 3 else "D19",
        }
        yield {"name": "WGY", "levels": self.above, "along": "y", "b": self.t, "D": 450}
        longest = max(*outline.x, *outline.y)
        for along in "xy":
            yield {
                "name": f"FG{along.upper()}",
                "levels": outline.level_names[0],
                "along": along,
                "b": 300 + 50 * max(outline.storeys - 3, 0),
                "D": _multiple(max(900, longest * (0.16 + 0.03 * outline.storeys)), 50),
            }

    def slabs(self) -> Iterator[Keys]:
        outline = self.outline
        t = max(_multiple(min(max(outline.x), max(outline.y)) / 27, 10), 150)
        finish = CommentedValue(1.0, say("dead load beyond the slab's own weight"))
        yield {"name": "S1", "levels": self.floors, "t": t, "finish": finish, "live": outline.use}
        yield {"name": "S2", "levels": "RF", "t": t, "finish": 2.0, "live": "roof"}

    def entries(self) -> Keys:
        return {
            "wall": [*self.walls()],
            "girder": [*self.girders()],
            "slab": [*self.slabs()],
            "line_load": [{"name": "parapet", "levels": "RF", "at": "perimeter", "w": 2.0}],
        }
