"""The rules of office practice between sizes. A search keeps them exactly."""

from collections import defaultdict
from itertools import groupby, pairwise
from typing import Any

from kernels.constants import BOTTOM, END, SHORT_WAY, TOP, X, Y
from kernels.records.materials import Mesh
from kernels.records.members import Column, Girder
from kernels.records.review import StackSizes, WallFrameReview
from kernels.rules.bars import BARS
from kernels.rules.practice import HOOK_CLEARANCE
from kernels.rules.storeys import ROUTE_2_HEIGHT
from kernels.runtime.lanes import Cell, cell
from sweep.lowering.practice.reviewer import Reviewer
from sweep.model.building import Group, Run
from sweep.model.marks import column_stacks, girders_in_line, girders_over_girders, marks_by_load
from sweep.model.spans import (
    TRANSFER_FACTOR,
    carrying_girders,
    columns_on_girders,
    transfer_girders,
)


def _bar_sizes(reviewer: Reviewer, group: Group) -> list[Cell]:
    section = reviewer.sections[group]
    bars = [section.bar] if group.family == "column" else section.bar
    return [cell(bar, "db") for bar in bars]


def _proportions(reviewer: Reviewer, group: Group) -> None:
    b, D = (cell(reviewer.sections[group], key) for key in ("b", "D"))
    reviewer.at_most("girder_aspect", group, D, b, factor=reviewer.practice.girder_aspect)
    reviewer.at_most("girder_aspect", group, b, D)


def _bars_for_depth(reviewer: Reviewer, group: Group) -> None:
    D = cell(reviewer.sections[group], "D")
    for db in _bar_sizes(reviewer, group):
        reviewer.at_most("girder_bar_size", group, D, db, factor=reviewer.practice.girder_bar_size)


def _mesh_pitches(reviewer: Reviewer, group: Group, meshes: list[Mesh]) -> None:
    widest = Cell(value=reviewer.practice.mesh_pitch)
    for mesh in meshes:
        reviewer.at_most("mesh_pitch", group, cell(mesh, "pitch"), widest)


def _groups(reviewer: Reviewer) -> None:
    practice = reviewer.practice
    for group, section in reviewer.sections.items():
        family = group.family
        is_strip = getattr(section, "unreinforced_web", False)
        if family in ("column", "girder", "cantilever") and practice.min_bar and not is_strip:
            for db in _bar_sizes(reviewer, group):
                reviewer.at_least("min_bar", group, db, BARS[practice.min_bar].db)
        if family in ("column", "girder", "beam", "cantilever") and not is_strip:
            widest = Cell(value=practice.tie_pitch)
            reviewer.at_most("tie_pitch", group, cell(section.bars, "pitch"), widest)
        if family == "column":
            for axis in (X, Y):
                side, other = cell(section, "size", axis), cell(section, "size", 1 - axis)
                reviewer.at_least("column_size", group, side, practice.column_size)
                reviewer.at_most("column_aspect", group, side, other, 0, practice.column_aspect)
                db = cell(section.bar, "db")
                reviewer.at_most("column_bar_size", group, side, db, 0, practice.column_bar_size)
        elif family in ("beam", "cantilever"):
            _proportions(reviewer, group)
            _bars_for_depth(reviewer, group)
            if family == "cantilever":
                reviewer.at_least("girder_width", group, cell(section, "b"), practice.girder_width)
        elif family in ("shaft", "parapet"):
            _mesh_pitches(reviewer, group, [mesh for way in section.meshes for mesh in way])
        elif family in ("slab", "cantilever_slab", "stair"):
            reviewer.at_least("slab_t", group, cell(section, "t"), practice.slab_t)
            top = cell(section.meshes[SHORT_WAY][TOP], "outer")
            reviewer.at_least("slab_top_bar", group, top, BARS["D13"].outer)
            _mesh_pitches(reviewer, group, [mesh for way in section.meshes for mesh in way])
        elif family == "wall":
            _mesh_pitches(reviewer, group, [section.mesh])
            if section.structural:
                reviewer.at_least("wall_t", group, cell(section, "t"), practice.wall_t)
                reviewer.at_least(
                    "wall_pitch", group, cell(section.mesh, "pitch"), practice.wall_pitch
                )
                if any(wall.openings for wall in section.walls):
                    counts = cell(section, "mesh_layers"), cell(section.trimming, "diagonal")
                    reviewer.at_most("opening_diagonals", group, *counts)
        elif family == "footing":
            reviewer.at_least("footing_t", group, cell(section, "t"), practice.footing_t)


def _sizes(column: Column) -> list[Cell]:
    """Along the grid's axes."""
    return [cell(column.section, "size", axis ^ column.turned) for axis in (X, Y)]


def _splices(reviewer: Reviewer, stack: list[Column]) -> None:
    """Where no girder meets a stack, it has no joint in which its size could change."""
    step = reviewer.practice.splice_step
    for column, next_column in pairwise(stack):
        lower, upper = (reviewer.owners[each.section] for each in (column, next_column))
        (below,), (above,) = _bar_sizes(reviewer, lower), _bar_sizes(reviewer, upper)
        reviewer.at_most("column_stack", upper, above, below, column.at)
        reviewer.at_most("splice_step", upper, below, above, column.at, margin=step)
        if not any(joint.girders for joint in column.nodes[END].joints):
            for sizes in zip(_sizes(column), _sizes(next_column), strict=True):
                reviewer.at_most("column_stack", upper, *sizes, column.at)
                reviewer.at_most("column_stack", upper, *sizes[::-1], column.at)


def _stacks(reviewer: Reviewer) -> None:
    practice = reviewer.practice
    runs: dict[tuple[Group, ...], float] = {}  # of one shape and one turn, each with its place
    for spots in column_stacks(reviewer.building):
        stack = [reviewer.skeleton.columns[spot] for spot in spots]
        _splices(reviewer, stack)
        for _, alike in groupby(stack, key=lambda column: (column.section.round, column.turned)):
            runs[tuple(reviewer.owners[column.section] for column in alike)] = stack[0].at
    for groups, at in runs.items() if practice.column_storeys else ():
        sizes = [[cell(reviewer.sections[g], "size", axis) for axis in (X, Y)] for g in groups]
        for storey in range(1, len(groups) - 1):
            is_open = reviewer.is_varied(*sizes[storey])
            reviewer.review.stack_sizes.append(
                StackSizes(
                    check=reviewer.check("column_storeys", groups[storey], is_open),
                    sizes=sizes,
                    storey=storey,
                    storeys=min(practice.column_storeys, len(groups)),
                    at=at,
                )
            )


def _hooks(reviewer: Reviewer, girder: Girder, group: Group) -> None:
    """hook_length·db + HOOK_CLEARANCE <= the column's depth, where the bars stop: in a column, or
    under one that stands on girders.
    """
    if length := reviewer.building.columns and reviewer.practice.hook_length:
        for end, node in enumerate(girder.nodes):
            for column in (
                () if girder.runs_on[end] or girder.pinned[end] else node.column or node.above
            ):
                depth = _sizes(column)[girder.axis]
                for db in _bar_sizes(reviewer, group):
                    limit = depth, node.at, 1 / length, -HOOK_CLEARANCE / length
                    reviewer.at_most("hook_length", group, db, *limit)


def _girder(reviewer: Reviewer, run: Run, group: Group, transfers: set[Run]) -> None:
    """A girder in a shear wall neither spans nor takes headroom."""
    practice = reviewer.practice
    girder = reviewer.skeleton.girders[run]
    b, D = cell(girder.section, "b"), cell(girder.section, "D")
    for side, off_centre in reviewer.skeleton.column_widths(run):
        margin = -max(practice.girder_inset, 2 * off_centre)
        reviewer.at_most("girder_inset", group, b, side, girder.at, margin=margin)
    _hooks(reviewer, girder, group)
    if practice.span_depth and not girder.in_wall:
        reviewer.at_least("span_depth", group, D, girder.reach / practice.span_depth, girder.at)
    if girder.on_ground:
        height = reviewer.skeleton.frame.settings.height + reviewer.building.parapet_height()
        reviewer.at_least("foundation_width", group, b, practice.foundation_width)
        reviewer.at_least("foundation_depth", group, D, practice.foundation_depth)
        reviewer.at_least("foundation_share", group, D, practice.foundation_share * height)
        reviewer.at_most("foundation_aspect", group, D, b, factor=practice.foundation_aspect)
        for db in _bar_sizes(reviewer, group) if height <= ROUTE_2_HEIGHT else ():
            reviewer.at_most("foundation_bar_size", group, D, db, 0, practice.foundation_bar_size)
        if run.above not in transfers and (above := reviewer.skeleton.girders.get(run.above)):
            reviewer.at_most("foundation_wider", group, cell(above.section, "b"), b, girder.at)
        return
    reviewer.at_least("girder_width", group, b, practice.girder_width)
    _proportions(reviewer, group)
    if girder.in_wall:
        return
    _bars_for_depth(reviewer, group)
    height = min(reviewer.building.column_height(run.level - 1, at) for at in run.ends)
    deepest = Cell(value=height - practice.clear_height)
    reviewer.at_most("clear_height", group, D, deepest, girder.at)


def _girders(reviewer: Reviewer) -> None:
    building = reviewer.building
    transfers = transfer_girders(building)
    foundations = defaultdict[int, dict[Group, Cell]](dict)  # by level
    for run, placed in building.girders.items():
        if not placed.entry.corridor:
            group = placed.group
            _girder(reviewer, run, group, transfers)
            if building.is_foundation(run):
                foundations[run.level][group] = cell(reviewer.sections[group], "D")
            sizes = _bar_sizes(reviewer, group)
            for face in (TOP, BOTTOM) if any(reviewer.sections[group].given) else ():
                reviewer.at_most("line_bar", group, sizes[face], sizes[1 - face])
    for depths in foundations.values():
        reviewer.equal("foundation_level", depths)
    for runs in girders_in_line(building):
        groups = [building.girders[run].group for run in runs]
        at = reviewer.skeleton.girders[runs[-1]].nodes[0].at
        reviewer.equal("line_bar", {g: _bar_sizes(reviewer, g)[TOP] for g in groups}, at)
        widths = {group: cell(reviewer.sections[group], "b") for group in groups}
        reviewer.equal("line_width", widths, at, reviewer.practice.line_width)
        if not building.is_held_up(runs[-1].level, runs[-1].ends[0]):  # they are one girder
            reviewer.equal("line_width", widths, at)
            reviewer.equal("line_width", {g: cell(reviewer.sections[g], "D") for g in groups}, at)


def _transfers(reviewer: Reviewer) -> None:
    """The bars of a column on girders are anchored inside those of one girder. All the floors
    above sag with that girder, so it is deeper than others.
    """
    building, span_depth = reviewer.building, reviewer.practice.span_depth
    for foot in columns_on_girders(building):
        column = reviewer.skeleton.columns[foot]
        for run in carrying_girders(building, foot):
            group, girder = building.girders[run].group, reviewer.skeleton.girders[run]
            b, D = cell(girder.section, "b"), cell(girder.section, "D")
            reviewer.at_most("transfer_width", group, _sizes(column)[1 - run.axis], b, column.at)
            if span_depth and not girder.in_wall:
                least = TRANSFER_FACTOR * girder.reach / span_depth
                reviewer.at_least("span_depth", group, D, least, girder.at)


def _girder_stacks(reviewer: Reviewer) -> None:
    girders = reviewer.skeleton.girders
    for run in girders_over_girders(reviewer.building):
        girder, below = girders[run], girders[run.below]
        upper = reviewer.building.girders[run]
        for key in ("b", "D"):
            sizes = cell(girder.section, key), cell(below.section, key)
            reviewer.at_most("girder_stack", upper.group, *sizes, girder.at)
        sizes = cell(girder.section.bar[TOP], "db"), cell(below.section.bar[TOP], "db")
        reviewer.at_most("girder_stack", upper.group, *sizes, girder.at)


def _walls(reviewer: Reviewer) -> None:
    for run, wall in reviewer.skeleton.walls.items():
        for lintel in wall.lintel if wall.openings else ():
            deepest = wall.floor_height - wall.h0 - reviewer.practice.opening_head
            owner = reviewer.owners[lintel.section]
            reviewer.at_most(
                "opening_head", owner, cell(lintel.section, "D"), Cell(value=deepest), wall.at
            )
        for lower in wall.below:
            group = reviewer.building.walls[run].group
            sizes = cell(wall.section, "t"), cell(lower.section, "t")
            reviewer.at_most("wall_stack", group, *sizes, wall.at)
            pitches = cell(lower.section.mesh, "pitch"), cell(wall.section.mesh, "pitch")
            reviewer.at_most("wall_pitch", group, *pitches, wall.at)


def _wall_frames(reviewer: Reviewer) -> None:
    """Areas are no bounds between two sizes, so the search predicts these as it does drift."""
    for wall in reviewer.skeleton.walls.values():
        if wall.columns and not wall.pier:
            girder = wall.along.section
            members: dict[Any, tuple[Cell, Cell]] = {girder: (cell(girder, "b"), cell(girder, "D"))}
            for section in (column.section for column in wall.columns):
                members[section] = cell(section, "side", X), cell(section, "side", Y)
            for section, (b, D) in members.items():
                group = reviewer.owners[section]
                for check in reviewer.checks("wall_frame", group, reviewer.varies(group)):
                    review = WallFrameReview(wall=wall, b=b, D=D, check=check)
                    reviewer.review.wall_frames.append(review)


def _marks(reviewer: Reviewer) -> None:
    for mark in marks_by_load(reviewer.building):
        is_beam = mark[0].family == "beam"
        for key in ("b", "D") if is_beam else ("t",):
            reviewer.equal("one_section", {g: cell(reviewer.sections[g], key) for g in mark})
        if is_beam:
            reviewer.equal("one_section", {g: _bar_sizes(reviewer, g)[TOP] for g in mark})


def add_size_rules(reviewer: Reviewer) -> None:
    frames = _stacks, _girders, _transfers, _girder_stacks
    for add in (_groups, *frames, _walls, _wall_frames, _marks):
        add(reviewer)
