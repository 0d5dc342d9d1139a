"""Compares where a study has its members with where the file that it came from has them."""

from collections import defaultdict

from sweep.exchange.stbridge.positions import girder_eccentricities
from sweep.exchange.stbridge.read.importer import Imported
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.shapes import Flat
from sweep.exchange.stbridge.sites import Site, on_crossing, on_run
from sweep.exchange.stbridge.write.sections import text_of
from sweep.model.axes import column_axes, offset_from_node
from sweep.model.building import Building, Run, Spot
from sweep.model.plane import direction_at

FACE = 1000.0  #: the length of column face over which a turn is measured


def _column_figures(building: Building, spot: Spot) -> list[complex]:
    """Lengths that stay the same when the whole building is turned."""
    level, at = spot
    vectors = [
        building.point(level + 1, at) - building.point(level, at),
        offset_from_node(building, level, at),
        FACE * column_axes(building, level, at).along,
    ]
    return [building.column_height(level, at), *(vector / building.bearing for vector in vectors)]


def _girder_figures(building: Building, run: Run, with_offsets: bool) -> list[complex]:
    start, end = building.segment(run)
    rise = building.slope(run) * building.length(run)
    offsets = girder_eccentricities(building, run) if with_offsets else []
    return [(end - start) / building.bearing, rise, *offsets]


def _differ(ours: list[complex], theirs: list[complex]) -> bool:
    return any(abs(own - other) > NOISE for own, other in zip(ours, theirs, strict=True))


def moved_sites(ours: Building, theirs: Building) -> set[tuple[str, Site]]:
    """The columns and girders that both have, but shifted, turned or offset differently."""
    found = {
        ("column", on_crossing(*spot))
        for spot in ours.columns.keys() & theirs.columns.keys()
        if _differ(_column_figures(ours, spot), _column_figures(theirs, spot))
    }
    for run in ours.girders.keys() & theirs.girders.keys():
        is_fixed = not ours.girders[run].entry.flush
        if _differ(_girder_figures(ours, run, is_fixed), _girder_figures(theirs, run, is_fixed)):
            found.add(("girder", on_run(run)))
    return found


def keep_flush(building: Building, imported: Imported) -> None:
    """Move the file's girders that the study has flush with their columns, as sizes change."""
    before = imported.building
    moves: dict[Member, list[tuple[Flat, Flat]]] = defaultdict(list)
    for run, placed in building.girders.items():
        if placed.entry.flush and run in before.girders:
            left = 1j * before.direction(run)
            new, old = (girder_eccentricities(each, run) for each in (building, before))
            steps = [(new[end] - old[end]) * left for end in (0, 1)]
            for member in imported.draft.parts["girder"][on_run(run)].sources:
                moves[member] += zip(before.segment(run), steps, strict=True)
    turn_back = direction_at(-imported.draft.members.angle)
    for member, at_joints in moves.items():
        for end, node, offset in zip(("start", "end"), member.plan, member.offsets, strict=True):
            _, nearest = min((abs(point - node), k) for k, (point, _) in enumerate(at_joints))
            if abs(move := at_joints[nearest][1]) > 0.01:
                moved = (offset.plan + move) * turn_back
                member.item.element.set(f"offset_{end}_X", text_of(moved.real))
                member.item.element.set(f"offset_{end}_Y", text_of(moved.imag))
