"""Where a wall's openings and slits lie in its frame, and whether a study can take it as cast."""

from sweep.common.errors import BadValueError
from sweep.exchange.stbridge.read.openings import Opening
from sweep.exchange.stbridge.read.sheets import Sheet
from sweep.exchange.stbridge.read.wall_frames import WallFrame
from sweep.exchange.stbridge.sites import on_run
from sweep.model import entries as e
from sweep.model.openings import Hole, holes_of
from sweep.model.syntax import Keys
from sweep.model.wall_kinds import objections


def slit_edges(sheets: list[Sheet]) -> list[str]:
    """A file's left is at a wall's first node, which may be at either end of the frame."""
    found = set()
    for sheet in sheets:
        first, second = (sheet.frame.seen(point).real for point in sheet.wall.corners[:2])
        left, right = e.WALL_ENDS if first <= second else e.WALL_ENDS[::-1]
        names = {"left": left, "right": right, "upper": "top", "bottom": "bottom"}
        found |= {
            edge for side, edge in names.items() if sheet.member.item.number(f"slit_{side}") > 0
        }
    return [edge for edge in (*e.WALL_ENDS, "top", "bottom") if edge in found]


def _entry(rows: list[Keys], slits: list[str]) -> e.Wall:
    openings = tuple(e.Opening.model_construct(**row) for row in rows)
    return e.Wall.model_construct(openings=openings, slits=tuple(slits))


def _girder_depth(frame: WallFrame) -> float:
    above = frame.draft.parts["girder"].get(on_run(frame.run.above))
    return float(above.keys["D"]) if above else 0.0


def _holes(frame: WallFrame, rows: list[Keys]) -> list[Hole] | None:
    """None where a study would refuse them."""
    try:
        holes = holes_of(_entry(rows, []), frame.length, frame.height, "", _girder_depth(frame))
    except BadValueError:
        return None
    return None if any(hole.sill < 0 for hole in holes) else holes


def _sizes(openings: list[Opening]) -> list[Keys]:
    return [{"width": opening.size[0], "height": opening.size[1]} for opening in openings]


def _placed(frame: WallFrame, openings: list[Opening]) -> list[Keys]:
    return [
        size | {"x": round(opening.extent[0][0]), "sill": round(opening.extent[1][0] - frame.floor)}
        for size, opening in zip(_sizes(openings), openings, strict=True)
    ]


def can_be_cast(frame: WallFrame, openings: list[Opening], slits: list[str]) -> bool:
    """Whether it can have the kind "auto"."""
    building, rows = frame.draft.frame, _placed(frame, openings)
    if frame.run.above not in building.girders or not _holes(frame, rows):
        return False
    return not any(objections(building, frame.run, _entry(rows, slits)))


def opening_rows(frame: WallFrame, openings: list[Opening], is_cast: bool) -> list[Keys]:
    """With x and sill, unless they lie where a study would put them. In a wall that is not cast,
    also unless they overlap, or reach outside it or into its girder.
    """
    placed, sizes = _placed(frame, openings), _sizes(openings)
    holes = _holes(frame, placed)
    soffit = frame.height - _girder_depth(frame)
    if not holes or not (is_cast or all(hole.head <= soffit for hole in holes)):
        return sizes
    return sizes if holes == _holes(frame, sizes) else placed
