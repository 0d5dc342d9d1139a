"""Where a member is, in the same terms for a file that is read and a study that is written."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sweep.model.building import Building, CantileverRoot, FloorBay, Placed, Run
from sweep.model.panels import BeamLine, divide
from sweep.model.places import Box, Crossing
from sweep.model.plane import components

BEAM_STEP = 50.0  #: small beams are told apart by their middles, to this many mm


class Site(NamedTuple):
    level: int
    box: Box
    towards: str = ""  #: of a cantilever girder
    diagonal: bool = False  #: then its box runs from its start to its end
    corners: tuple[Crossing, ...] = ()  #: of a bay that does not fill its box
    middle: tuple[int, ...] = ()  #: of a small beam that is not one of its bay's set

    @property
    def axis(self) -> int:
        """The axis that a member on a grid line runs along."""
        return int(self.box.low[0] == self.box.high[0])


def on_run(run: Run) -> Site:
    return Site(run.level, run.box, diagonal=bool(run.crosses))


def on_crossing(level: int, at: Crossing) -> Site:
    return Site(level, Box(at, at))


def on_root(root: CantileverRoot) -> Site:
    return Site(root.level, Box(root.at, root.at), "+-"[root.sign < 0] + "xy"[root.axis])


def has_diagonal(bay: FloorBay) -> bool:
    return any(run.crosses for side in bay.sides for run in side.runs)


def on_bay(bay: FloorBay) -> Site:
    if len(bay.cells) == len(bay.box.cells()) and not has_diagonal(bay):
        return Site(bay.level, bay.box)
    return Site(bay.level, bay.box, corners=tuple(sorted(side.corner for side in bay.sides)))


def on_beam(building: Building, bay: FloorBay, beam: BeamLine) -> Site:
    if not beam.placed.entry.through:
        return on_bay(bay)
    corner = building.point(bay.level, min(side.corner for side in bay.sides))
    middle = (beam.start + beam.end) / 2 - corner
    steps = components(middle / building.bearing / BEAM_STEP)
    return on_bay(bay)._replace(middle=tuple(round(step + 0.01) for step in steps))  # no ties


def sites(building: Building) -> Iterator[tuple[Site, Placed[Any]]]:
    for spot, column in building.columns.items():
        yield on_crossing(*spot), column
    for on_lines in (building.girders, building.walls, building.edge_beams, building.parapets):
        yield from ((on_run(run), placed) for run, placed in on_lines.items())
    for root, cantilever in building.cantilevers.items():
        yield on_root(root), cantilever
    for bay in building.bays:
        yield from ((on_bay(bay), member) for member in (bay.beams, bay.slab) if member)
        for beam in divide(building, bay).beams if bay.added_beams else ():
            if beam.placed is not bay.beams:
                yield on_beam(building, bay, beam), beam.placed
    for run, cantilever_slab in building.cantilever_slabs.items():
        yield on_run(run), cantilever_slab.placed
    for at, footing in building.footings.items():
        yield on_crossing(footing.level, at), footing
    yield from ((on_run(run), strip) for run, strip in building.strips.items())
    yield from ((on_bay(bay), raft) for bay, raft in building.rafts.items())
