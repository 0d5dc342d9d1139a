"""What became of each wall of the kind "auto", and the columns that those walls make short."""

from collections.abc import Iterator
from typing import Any

from kernels.checks.routes import wall_area
from kernels.constants import BOTTOM, TOP
from kernels.rules.cast_walls import SHORT_COLUMN
from sweep.checks.results import ShortColumnRow, WallPieceRow
from sweep.checks.solution import Solution
from sweep.common.translation import Message
from sweep.model.openings import SNAP
from sweep.model.places import Box

Piece = tuple[str, float, float, float]  #: its kind, length and height, and its area in Aw or Ac


def _tied_areas(solution: Solution, wall: Any) -> tuple[list[Any], list[Any]]:
    """A wall's wings and mullions."""
    wings = [wing for wing in wall.storey.wings if wing.side.cast.wall is wall]
    mullions = [solution.view(each) for each in wall.storey.mullions if each.wall is wall]
    return wings, mullions


def _pieces(solution: Solution, record: Any) -> Iterator[Piece]:
    cast = solution.view(record)
    wall = cast.wall
    wings, mullions = _tied_areas(solution, record.wall)
    for side, own in zip(cast.ends, record.ends, strict=True):
        area = sum(solution.view(wing).area for wing in wings if wing.side is own)
        yield "wing", side.wing, wall.clear_height, float(area)
    for mullion in mullions:
        yield "mullion", mullion.length, wall.clear_height, mullion.area
    if record.joined[BOTTOM] or wall.openings:
        yield "spandrel", wall.clear_length, cast.depth[BOTTOM], 0.0
    if record.joined[TOP] or wall.openings:
        yield "hanging wall", wall.clear_length, cast.depth[TOP], 0.0


def wall_pieces(solution: Solution) -> Iterator[WallPieceRow]:
    model = solution.model
    building, levels = model.building, model.study.level_names
    casts = {cast.wall: cast for cast in model.frame.cast_walls}
    for run, placed in building.walls.items():
        record = model.skeleton.walls[run]
        if model.study.wall[placed.index].kind != "auto":
            continue
        wall = solution.view(record)
        pieces = [("shear wall", wall.clear_length, wall.clear_height, float(wall_area(wall)))]
        if record in casts:
            found = [p for p in _pieces(solution, casts[record]) if min(p[1:3]) > SNAP]
            pieces = found or [("weight", wall.clear_length, wall.clear_height, 0.0)]
        where = levels[run.level], building.lines.label(run.box), placed.group.name
        for kind, length, height, area in pieces:
            yield WallPieceRow(*where, kind, length, height, area, placed.entry.slits)
    off_frame = {each.wall: each for storey in model.frame.storeys for each in storey.mullions}
    records = [wall for wall in model.frame.walls if wall in off_frame and wall not in casts]
    for (run, placed), record in zip(building.off_frame_walls, records, strict=True):
        own = solution.view(off_frame[record])
        where = levels[run.level], building.lines.label(run.box), placed.group.name
        yield WallPieceRow(*where, "off frame", own.length, own.wall.clear_height, own.area, ())


def short_columns(solution: Solution) -> Iterator[ShortColumnRow]:
    model = solution.model
    building = model.building
    for (level, at), column in model.skeleton.columns.items():
        for record in (each for own in column.cast for each in own):
            cast = solution.view(record)
            h0, D = cast.column.clear[cast.axis], cast.column.section.side[cast.axis]
            if h0 < min(SHORT_COLUMN * D, cast.bare):
                yield ShortColumnRow(
                    model.study.level_names[level],
                    building.lines.label(Box(at, at)),
                    building.columns[level, at].group.name,
                    "xy"[cast.axis],
                    h0,
                    h0 / D,
                    cast.bare / D,
                )


def _listed(rows: list[ShortColumnRow]) -> str:
    by_level: dict[str, dict[str, None]] = {}
    for row in rows:
        by_level.setdefault(row.level, {})[row.at] = None
    return "; ".join(f"{level} {', '.join(places)}" for level, places in by_level.items())


def short_column_notes(solution: Solution) -> Iterator[str]:
    rows = list(short_columns(solution))
    if cured := [row for row in rows if row.slit_h0_over_D >= SHORT_COLUMN]:
        yield Message(
            "Spandrels or hanging walls make these columns short, with h0/D down to {least}. "
            "Slits between them and the walls would cure that: {columns}.",
            least=f"{min(row.h0_over_D for row in cured):.2f}",
            columns=_listed(cured),
        )
    if others := [row for row in rows if row.slit_h0_over_D < SHORT_COLUMN]:
        yield Message(
            "Walls shorten these columns, whose h0/D would be under 2.5 even with slits: "
            "{columns}.",
            columns=_listed(others),
        )
