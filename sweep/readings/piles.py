"""Where one design's caps and piles lie."""

from collections.abc import Iterator

from kernels.constants import X, Y
from kernels.rules.pile_sections import LAYOUTS, pile_spacing
from sweep.checks.solution import Solution
from sweep.lowering.materials import elevations
from sweep.model.axes import node_axes
from sweep.model.places import Box
from sweep.readings.geometry import Member

_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))


def pile_caps(solution: Solution) -> Iterator[Member]:
    """Each has four corners, and then its piles' centres, all at its underside."""
    building = solution.model.building
    for at, placed in building.piles.items():
        section = solution.section(placed.group)
        chosen, level = section.piles, placed.level
        spacing = pile_spacing(chosen.body.D, section.precast)
        corners = [complex(x * chosen.cap[X], y * chosen.cap[Y]) / 2 for x, y in _CORNERS]
        centres = [complex(*pile) * spacing for pile in LAYOUTS[int(chosen.layout.count)]]
        centre, along = building.point(level, at), node_axes(building, level, at).along
        height = elevations(building.study)[level] + building.rise(level, at) - chosen.underside
        points = (centre + along * point for point in corners + centres)
        positions = [[round(each, 1) for each in (p.real, p.imag, height)] for p in points]
        yield Member(*placed.group, building.lines.label(Box(at, at)), positions)
