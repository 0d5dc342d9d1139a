"""The members in the order in which the report lists them."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from kernels.records.frame import Storey
from kernels.records.members import Column, Girder, Wall
from sweep.model.building import Building, Placed, Run, Spot
from sweep.model.places import Box
from sweep.workings.replay import Replay, State


class Place(NamedTuple):
    """Which member a row is about."""

    level: str
    at: str
    name: str


def place_of(building: Building, members: Mapping[Any, Placed[Any]], where: Run | Spot) -> Place:
    """`members` are the building's girders, columns or walls."""
    if isinstance(where, Run):
        box = where.box
    else:
        _, at = where
        box = Box(at, at)
    _, level, name = members[where].group
    return Place(building.study.level_names[level], building.lines.label(box), name)


def _from_the_top(run: Run) -> tuple[int, ...]:
    return -run.level, bool(run.crosses), run.axis, run.line, run.start, run.end


def _row_by_row(spot: Spot) -> tuple[int, ...]:
    level, (x, y) = spot
    return -level, y, x


def _shear_wall_runs(reading: Replay) -> list[Run]:
    return [run for run, wall in reading.skeleton.walls.items() if wall.columns]


def girders(reading: Replay, state: State) -> Iterator[tuple[Place, Girder]]:
    for run in sorted(reading.skeleton.girders, key=_from_the_top):
        place = place_of(reading.building, reading.building.girders, run)
        yield place, state.view(reading.skeleton.girders[run])


def column_spots(reading: Replay) -> list[Spot]:
    return sorted(reading.building.columns, key=_row_by_row)


def columns(reading: Replay, state: State) -> Iterator[tuple[Place, Column]]:
    for spot in column_spots(reading):
        place = place_of(reading.building, reading.building.columns, spot)
        yield place, state.view(reading.skeleton.columns[spot])


def shear_walls(reading: Replay, state: State) -> Iterator[tuple[Place, Wall]]:
    for run in sorted(_shear_wall_runs(reading), key=_from_the_top):
        place = place_of(reading.building, reading.building.walls, run)
        yield place, state.view(reading.skeleton.walls[run])


def storey_name(reading: Replay, storey: Storey) -> str:
    """With its rigid floor, where its level has several."""
    floor = reading.model.ledger.places[int(storey.at)]
    return f"{reading.levels[storey.level]} {floor}".strip()
