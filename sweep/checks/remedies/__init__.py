"""Notes on how the building itself must change, where larger members are not the answer."""

from collections.abc import Iterator

from sweep.checks.remedies.eccentricity import eccentric_storeys
from sweep.checks.remedies.foundations import close_footings, overlapping_footings, overturning
from sweep.checks.remedies.routes import missing_walls, routes_passed_over
from sweep.checks.remedies.short_girders import short_girders
from sweep.checks.remedies.soft_storeys import soft_storeys
from sweep.checks.remedies.wall_length import missing_length
from sweep.checks.solution import Solution

__all__ = ["close_footings", "remedies", "routes_passed_over"]


def remedies(solution: Solution) -> Iterator[str]:
    """A design that passes gets none."""
    if not solution.figures["passed"]:
        yield from eccentric_storeys(solution)
        yield from soft_storeys(solution)
        yield from missing_walls(solution)
        if solution.frame.wall_type:
            yield from missing_length(solution)
        yield from short_girders(solution)
        yield from overturning(solution)
        yield from overlapping_footings(solution)
