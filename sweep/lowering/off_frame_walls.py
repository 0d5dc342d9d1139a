"""Walls off the frames (フレーム外雑壁). They stand on a slab, and are cast to the one above."""

from kernels.constants import START, WALLS
from kernels.records.cast_walls import Mullion
from kernels.records.members import Wall
from sweep.lowering.diagrams import Source
from sweep.lowering.load_lines import LoadLine, share_out
from sweep.lowering.materials import KILOPASCAL
from sweep.lowering.paths import LoadPaths
from sweep.lowering.seats import plane_through
from sweep.model import entries as e
from sweep.model.building import Placed, Run
from sweep.model.seismic_directions import route_axis
from sweep.model.wall_kinds import off_frame_ends, side_of


def _carry(paths: LoadPaths, run: Run, entry: e.Wall, line: LoadLine) -> None:
    """On the girders round its bay. Its seismic weight stays where it stands."""
    building = paths.building
    bay = building.bay_beside(run, side_of(run, entry))
    assert bay
    members = {each: building.segment(each) for side in bay.sides for each in side.runs}
    moment = line.amount * (line.start + line.end) / 2
    for carrier, piece in share_out(line, members):
        paths.on_girder(carrier, line.source, [piece])
        middle = members[carrier][START] + building.direction(carrier) * (piece.x0 + piece.x1) / 2
        moment -= piece.w0 * (piece.x1 - piece.x0 or 1.0) * middle
    paths.shift(paths.skeleton.girders[run].nodes[START], line.source, moment)


def _add_wall(paths: LoadPaths, run: Run, placed: Placed[e.Wall]) -> None:
    building, skeleton = paths.building, paths.skeleton
    start, end = off_frame_ends(building, run, placed.entry)
    storey = skeleton.storeys.at(run.level, run.ends[START])
    direction = building.direction(run)
    wall = Wall(
        section=skeleton.groups.sections[placed.group],
        storey=storey,
        height=skeleton.storeys.height(storey, 0.0),
        plane=plane_through(start, direction),
        axis=run.axis,
        route_axis=route_axis(building, direction),
        nodes=[],
        columns=[],
        along=skeleton.girders[run],
        lintel=[],
        length=abs(end - start),
        floor_height=storey.floor_height,
        line=(start.imag, start.real)[run.axis],
        finish=KILOPASCAL * placed.entry.finish,
        at=skeleton.place_index(run.box),
    )
    paths.new_load(wall.self_weight)
    paths.frame.walls.append(wall)
    wall.section.walls.append(wall)
    storey.mullions.append(Mullion(wall=wall, plane=wall.plane, span=wall.length, off_frame=True))
    line = LoadLine(start, end, Source(wall.self_weight, WALLS), 0.5)
    for beside in (run, run.above):
        _carry(paths, beside, placed.entry, line)


def add_off_frame_walls(paths: LoadPaths) -> None:
    for run, placed in paths.building.off_frame_walls:
        _add_wall(paths, run, placed)
