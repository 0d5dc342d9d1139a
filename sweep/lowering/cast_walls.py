"""Joins wings and spandrels to the columns and girders round them, and carries their weight."""

from kernels.constants import BOTTOM, END, START, TOP, WALLS
from kernels.records.cast_walls import CastColumn, CastGirder, CastWall, Mullion, WallEnd, Wing
from kernels.records.members import Wall
from sweep.lowering.diagrams import Source, uniform
from sweep.lowering.paths import LoadPaths
from sweep.lowering.skeleton import Skeleton
from sweep.model import entries as e
from sweep.model import openings
from sweep.model.building import Run
from sweep.model.openings import SNAP, Hole
from sweep.model.wall_kinds import girder_depth, placed_holes, plane_of_column


def cast_runs(skeleton: Skeleton) -> list[Run]:
    return [run for run, placed in skeleton.building.walls.items() if placed.entry.kind == "auto"]


def _add_wall(skeleton: Skeleton, run: Run) -> CastWall:
    building = skeleton.building
    wall, entry = skeleton.walls[run], building.walls[run].entry
    holes = openings.dividing(placed_holes(building, run, entry))
    solid = Hole(wall.length, 0.0, wall.floor_height, 0.0, 0.0)  # each piece fills the frame
    whole = openings.envelope(holes or [solid])
    first, last = openings.outermost(holes or [solid])
    doors = sum(hole.end - hole.start for hole in holes if hole.sill < SNAP)
    cast = CastWall(
        wall=wall,
        joined=["top" not in entry.slits, "bottom" not in entry.slits],
        sill=whole.sill,
        head=whole.head,
        slit_ends=[name in entry.slits for name in e.WALL_ENDS],
        slit_edges=len({"top", "bottom"}.intersection(entry.slits)),
        doors=doors * ("bottom" in entry.slits),
    )
    for end, hole, edge in ((START, first, first.start), (END, last, wall.length - last.end)):
        joined = (run.level, run.ends[end]) in skeleton.columns and not cast.slit_ends[end]
        side = WallEnd(cast=cast, joined=joined, edge=edge, sill=hole.sill, head=hole.head)
        cast.ends.append(side)
    if all(cast.joined):
        _add_tied_pieces(cast, holes)
    skeleton.frame.cast_walls.append(cast)
    return cast


def _add_tied_pieces(cast: CastWall, holes: list[Hole]) -> None:
    wall = cast.wall
    for side in cast.ends:
        if side.joined:
            wall.storey.wings.append(Wing(side=side))
        else:
            mullion = Mullion(wall=wall, plane=wall.plane, span=0.0, beside=[side])
            wall.storey.mullions.append(mullion)
    for start, end in openings.mullions(holes):
        wall.storey.mullions.append(Mullion(wall=wall, plane=wall.plane, span=end - start))


def _join_column(skeleton: Skeleton, run: Run, end: int, side: WallEnd) -> None:
    """One that frames a shear wall in this plane is part of that wall."""
    column = skeleton.columns[run.level, run.ends[end]]
    axis = plane_of_column(skeleton.building, run, end)
    if all(column.pinned[axis]):
        return
    if not column.cast[axis]:
        column.cast[axis].append(CastColumn(column=column, axis=axis))
        skeleton.frame.cast_columns += column.cast[axis]
        column.section.cast += column.cast[axis]
    column.cast[axis][0].sides.append(side)


def _join_girder(skeleton: Skeleton, run: Run, face: int, cast: CastWall) -> None:
    girder = skeleton.girders.get(run)
    if girder is None or girder.in_wall:
        return
    if not girder.beam.cast:
        girder.beam.cast.append(CastGirder(girder=girder))
        skeleton.frame.cast_girders += girder.beam.cast
    girder.beam.cast[0].walls[face].append(cast)


def _upper_share(wall: Wall, holes: list[Hole], clear: float) -> float:
    """Of a wall's area, what lies over the middle of its clear height."""
    middle = clear / 2
    opened = sum(
        (h.end - h.start) * max(min(h.head, clear) - max(h.sill, middle), 0) for h in holes
    )
    solid = wall.length * clear - wall.opening_area
    return min(max((wall.length * middle - opened) / solid, 0.0), 1.0) if solid > 0 else 0.5


def _carry(paths: LoadPaths, run: Run, cast: CastWall) -> None:
    """Its weight goes to the girders that it is joined to; or else to its columns."""
    building, skeleton, wall = paths.building, paths.skeleton, cast.wall
    source = Source(wall.self_weight, WALLS)
    upper = float(cast.joined[TOP])
    if all(cast.joined):
        holes = placed_holes(building, run, building.walls[run].entry)
        upper = _upper_share(wall, holes, wall.floor_height - girder_depth(building, run))
    if not any(cast.joined):
        held = [at for at, side in zip(run.ends, cast.ends, strict=True) if side.joined]
        for node in (node for at in held for node in skeleton.columns[run.level, at].nodes):
            paths.on_node(node, source, 0.5 / len(held))
        return
    for carrier, share in ((run.above, upper), (run, 1 - upper)):
        if share and carrier in skeleton.girders:
            length = building.length(carrier)
            paths.on_girder(carrier, source, [uniform(0.0, length, share / length)])
        elif share:  # on the ground, between two supports
            for at in run.ends:
                paths.on_node(skeleton.nodes[run.level, at], source, share / 2)
    if all(cast.joined) and upper < 0.5:  # the floor above shakes at least half of it
        for at in run.ends:
            paths.on_node(skeleton.nodes[run.level + 1, at], source, (0.5 - upper) / 2)
            paths.on_node(skeleton.nodes[run.level, at], source, (upper - 0.5) / 2)


def add_cast_walls(paths: LoadPaths) -> None:
    skeleton = paths.skeleton
    for run in cast_runs(skeleton):
        cast = _add_wall(skeleton, run)
        for end, side in enumerate(cast.ends):
            if side.joined:
                _join_column(skeleton, run, end, side)
        if cast.joined[TOP]:
            _join_girder(skeleton, run.above, BOTTOM, cast)
        if cast.joined[BOTTOM]:
            _join_girder(skeleton, run, TOP, cast)
        _carry(paths, run, cast)
