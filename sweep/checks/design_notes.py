"""Notes on what the design took into account but its tables do not show, and on how to mend it."""

from collections.abc import Iterator

from kernels.constants import LONG, TOP
from kernels.records import branches
from kernels.rules import walls
from sweep.checks.remedies import close_footings, remedies, routes_passed_over
from sweep.checks.remedies.failures import storey_name
from sweep.checks.remedies.ground import ground_notes
from sweep.checks.solution import Solution
from sweep.checks.wall_pieces import short_column_notes
from sweep.common.translation import Message
from sweep.lowering.crossings import outer_axis
from sweep.model.practice import GRADES_BY_SIZE
from sweep.model.seismic_directions import added_angles


def _raised_forces(solution: Solution) -> Iterator[str]:
    factors = dict[str, float]()
    for analysis in solution.seismic_analyses():
        for index, storey in enumerate(analysis.storeys):
            name = storey_name(solution, index)
            factors[name] = max(storey.factor, factors.get(name, 1.0))
    if raised := [f"{name} x{factor:.2f}" for name, factor in factors.items() if factor > 1.005]:
        yield Message(
            "For diagonal shaking or a projection, members are designed for more than the "
            "listed seismic forces: {storeys}.",
            storeys=", ".join(raised),
        )


def _added_cases(solution: Solution) -> Iterator[str]:
    if angles := added_angles(solution.model.building):
        yield Message(
            "Members and drift are also checked under the seismic force along the frames at "
            "{angles} degrees.",
            angles=", ".join(f"{angle:g}" for angle in angles),
        )
    if any(loading.staged for loading in solution.model.situations[-1].loadings):
        yield (
            "A column stands on girders, so each case is also checked in stages: the frame above "
            "then takes none of its load off those girders."
        )


def _small_boundary_members(solution: Solution) -> Iterator[str]:
    building = solution.model.building
    skeleton = solution.model.skeleton
    small = dict[str, None]()
    for run, record in skeleton.walls.items():
        if not record.columns or record.pier:
            continue
        wall = solution.view(record)
        s = min(wall.clear_length, wall.clear_height)
        t = wall.section.t
        sizes = {
            building.columns[run.level, at].group: tuple(column.section.side)
            for at, column in zip(run.ends, wall.columns, strict=True)
        }
        above = building.girders[run.above].group
        sizes[above] = wall.along.section.b, wall.along.section.D
        for group, (b, D) in sizes.items():
            if b * D < walls.boundary_area(s, t) or min(b, D) < walls.boundary_side(s, t):
                small[f"{building.study.level_names[group.level]} {group.name}"] = None
    if small:
        yield Message(
            "These members frame a shear wall, and are smaller than AIJ RC art. 19 advises: "
            "{groups}.",
            groups=", ".join(small),
        )


def _crossing_bars(solution: Solution) -> Iterator[str]:
    if any(max(section.inset) > 0 for section in solution.frame.beam_sections):
        axis = "XY"[outer_axis(solution.model.building)]
        yield Message(
            "Where girders cross, the bars of those along {axis} lie outermost.", axis=axis
        )


def _slabs_behind_cantilevers(solution: Solution) -> Iterator[str]:
    names = [
        group.name
        for group in (solution.model.building.groups if solution.model.study.practice else ())
        if group.family == "slab"
        for way in solution.section(group).moments
        if way[TOP][LONG].origin.branch == branches.CANTILEVER_SLAB
    ]
    if names:
        yield Message(
            "A cantilever's moment sets the top bars of these slabs: {names}. They are listed and "
            "priced over the whole panel, though a drawing needs them only near that edge.",
            names=", ".join(dict.fromkeys(names)),
        )


def _grades_by_size(solution: Solution) -> Iterator[str]:
    study = solution.model.study
    if study.practice and study.materials.main_bar == GRADES_BY_SIZE:
        yield "Main bars are SD295 up to D16, SD345 up to D25, and SD390 from D29."


def design_notes(solution: Solution) -> Iterator[str]:
    yield from remedies(solution)
    yield from routes_passed_over(solution)
    yield from short_column_notes(solution)
    yield from _raised_forces(solution)
    yield from _added_cases(solution)
    yield from _small_boundary_members(solution)
    yield from _crossing_bars(solution)
    yield from close_footings(solution)
    yield from ground_notes(solution)
    yield from _slabs_behind_cantilevers(solution)
    yield from _grades_by_size(solution)
