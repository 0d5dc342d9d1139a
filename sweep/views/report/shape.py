"""What the report says of a building that is not a square, level frame on one foundation."""

from collections.abc import Iterator

from sweep.common.translation import say
from sweep.model.building import Building
from sweep.model.panels import corners_of, divide
from sweep.model.places import Box
from sweep.model.plane import around, is_square
from sweep.readings.report.data import ReportData
from sweep.views.report.document import Grid, cells, headed, member_table, merged
from sweep.words import statements


def _has_polygons(building: Building) -> bool:
    bays = (bay for bay in building.bays if bay.slab)
    panels = (panel for bay in bays for panel in divide(building, bay).panels)
    return any(
        len(corners_of(panel)) != 4
        or not all(is_square(a.direction, b.direction) for a, b in around(panel))
        for panel in panels
    )


def _of_members(data: ReportData) -> Iterator[str]:
    building = data.building
    columns = building.columns
    if data.is_skew:
        yield say("Members have no torsion. A skew girder bends in its own vertical plane.")
    if any(map(building.slope, building.girders)):
        yield say(
            "A sloping girder has its length along the slope, and its loads and shears act across "
            "it. Where a folded roof can spread, it thrusts on its columns, and is designed for "
            "that axial force."
        )
    if any(building.lean(*spot) for spot in columns):
        yield say(
            "A leaning column has its length, its axial force and its shear along its own axes."
        )
    if any(column.entry.angle for column in columns.values()):
        yield say("The x and y of a turned column are those of its section.")
    if data.girder_offsets or any(c.entry.offset.x or c.entry.offset.y for c in columns.values()):
        yield say(
            "The nodes of a stack lie on the centre of its lowest column. Offsets count in spans, "
            "joints and the fit of bars; the moments that they cause are left out."
        )
    if not all(building.is_held_up(*spot) for spot in columns):
        yield say("A column with none under it stands on the girders, and sinks with them.")


def _of_bearing_walls() -> Iterator[str]:
    yield say(
        "The building is of wall-type construction (Notice 1026 of 2001). Each bearing wall, from "
        "one opening to the next, is a member that bends, shears and stretches."
    )
    yield say(
        "A wall girder is rigid where it runs along a bearing wall, from a quarter of its depth "
        "inside the wall's end. X1+900 is the place 900 mm past the line X1."
    )


def _of_floors(building: Building) -> Iterator[str]:
    if any(building.supports.values()):
        yield say(
            "A support above the lowest level moves with its floor, so the storey under that floor "
            "takes all of the shear."
        )
    if any(floor.name for floor in building.floors):
        yield say(
            "Where a level has several rigid floors, the storey under each has its own shear, "
            "drift, Rs and Re, and is named after that floor."
        )
    if _has_polygons(building):
        yield say(
            "Each point of a slab loads its nearest edge. A panel that is no rectangle is designed "
            "as the least rectangle that holds it."
        )
    if building.edge_beams:
        yield say("A cantilever slab with an edge beam is a panel on four members.")


def shape_assumptions(data: ReportData) -> list[str]:
    """Those that apply to this building."""
    lines = statements.direction_lines(data.study, data.result.directions_deg)
    if data.beyond_hand:
        reason = say(data.beyond_hand[0])
        lines.append(say("The hand method gives way to the frame method: {reason}.", reason=reason))
    if data.study.is_wall_type:
        lines += _of_bearing_walls()
    return [*lines, *_of_members(data), *_of_floors(data.building)]


def moved_nodes(data: ReportData) -> Grid:
    building = data.building
    rows = []
    for level, at in sorted(building.floor_at, key=lambda spot: (-spot[0], spot[1])):
        move, rise = building.moves.get((level, at), 0j), building.rise(level, at)
        if move or rise:
            place = data.levels[level], building.lines.label(Box(at, at))
            rows.append([*place, *cells(move.real, move.imag, rise, decimals=0)])
    headers = [say("Level"), say("Where"), *headed("mm", "dx", "dy", "dz")]
    caption = say("Nodes that lie off their crossings")
    return Grid(headers, merged(merged(rows), place=0), labels=2, caption=caption)


def _from_the_top(data: ReportData, rows: list[list[str]]) -> list[list[str]]:
    return sorted(rows, key=lambda row: -data.levels.index(row[0]))


def placed_members(data: ReportData) -> Iterator[Grid]:
    """The columns that are turned or offset, and the girders that are offset."""
    members = data.geometry.members
    columns = (member for member in members if member.family == "column")
    rows = []
    for member, placed in zip(columns, data.building.columns.values(), strict=True):
        offset = placed.entry.offset
        if member.angle or offset.x or offset.y:
            place = data.levels[member.level], member.at, member.name
            rows.append([*place, f"{member.angle:g}", *cells(offset.x, offset.y, decimals=0)])
    headers = [f"{say('Angle')}\n°", *headed("mm", "e_x", "e_y")]
    yield member_table(headers, _from_the_top(data, rows), say("Columns that are turned or offset"))
    girders = [member for member in members if member.family == "girder"]
    rows = []
    for index, offsets in data.girder_offsets.items():
        girder = girders[index]
        rows.append(
            [data.levels[girder.level], girder.at, girder.name, *cells(*offsets, decimals=0)]
        )
    caption = say("Girders that lie to the left of their nodes, as seen from their start")
    yield member_table(headed("mm", "e_1", "e_2"), _from_the_top(data, rows), caption)
