"""The rules of office practice for bars: the groups that are chosen together, and the checks."""

from dataclasses import replace
from itertools import pairwise, product

from kernels.constants import BOTTOM, END, NORMAL, START, TOP, X, Y
from kernels.records import review as r
from kernels.records.checks import Check
from kernels.records.practice import BarCap, ColumnFoot, ColumnSplice, GirderJoint, StackStorey
from kernels.rules.bars import BARS
from sweep.lowering.materials import bar_record
from sweep.lowering.practice.reviewer import Reviewer
from sweep.model.building import Group
from sweep.model.marks import (
    cantilevered_slabs,
    column_stacks,
    girders_in_line,
    girders_over_girders,
    marks_by_cover,
)

Pair = tuple[Group, Group]


def _joints(reviewer: Reviewer) -> dict[tuple[Pair, object], GirderJoint]:
    """By the groups whose START and whose END lie there, and by the column's."""
    building = reviewer.building
    joints: dict[tuple[Pair, object], GirderJoint] = {}
    for run, beyond in girders_in_line(building) if building.columns else ():
        groups = building.girders[beyond].group, building.girders[run].group
        before, after = (reviewer.skeleton.girders[each] for each in (run, beyond))
        node = before.nodes[END]
        for column in () if before.pinned[END] or after.pinned[START] else node.column:
            sections, axis = [after.section, before.section], run.axis ^ column.turned
            joint = GirderJoint(sections=sections, column=column.section, axis=axis, at=node.at)
            joints.setdefault((groups, (column.section, axis)), joint)
    return joints


def _meeting_themselves(reviewer: Reviewer) -> set[Group]:
    """At a column, or where none is under them."""
    building, girders = reviewer.building, reviewer.skeleton.girders
    return {
        group
        for run, beyond in girders_in_line(building)
        if (group := building.girders[run].group) == building.girders[beyond].group
        and not (girders[run].pinned[END] or girders[beyond].pinned[START])
    }


def _splices(reviewer: Reviewer) -> list[tuple[Pair, ColumnSplice]]:
    """Each with its lower group and its upper, from the top down."""
    splices: dict[tuple[Pair, int], ColumnSplice] = {}
    for stack in column_stacks(reviewer.building):
        for lower, upper in pairwise(reviewer.skeleton.columns[spot] for spot in stack):
            pair = reviewer.owners[lower.section], reviewer.owners[upper.section]
            turned = lower.turned ^ upper.turned
            splice = ColumnSplice(
                lower=lower.section, upper=upper.section, at=lower.at, turned=turned
            )
            splices.setdefault((pair, turned), splice)
    found = [(pair, splice) for (pair, _), splice in splices.items()]
    return sorted(found, key=lambda item: -item[0][0].level)


def _feet(reviewer: Reviewer) -> list[ColumnFoot]:
    """A fixed support, a pin or a shear wall leaves the foundation girders no column moment."""
    feet = []
    lowest = [
        column for column in reviewer.skeleton.columns.values() if column.nodes[START].supported
    ]
    for column, axis in product(lowest, (X, Y)):
        joint = column.nodes[START].joints[axis ^ column.turned]
        if not (joint.fixed or column.pinned[axis][START]):
            girders = [replace(arm) for arm in joint.girders if not arm.pinned]
            feet.append(ColumnFoot(column=column, axis=axis, girders=girders))
    return feet


def _wall_pairs(reviewer: Reviewer) -> list[Pair]:
    """Each group of shear walls, with one that stands on it."""
    walls = reviewer.building.walls
    standing = (run for run, wall in reviewer.skeleton.walls.items() if wall.below)
    return list(dict.fromkeys((walls[run.below].group, walls[run].group) for run in standing))


def _chains(splices: list[ColumnSplice]) -> list[list[StackStorey]]:
    """Runs of rectangular groups, each standing unturned on the next. No group is in two."""
    chains: list[list[StackStorey]] = []
    taken = set()
    for splice in splices:
        if splice.lower.round or splice.upper.round or splice.turned or splice.lower in taken:
            continue
        if splice.upper not in taken:
            chains.append([StackStorey(section=splice.upper)])
        for chain in chains:
            if chain[-1].section is splice.upper:
                chain.append(StackStorey(section=splice.lower))
                taken |= {splice.lower, splice.upper}
    return chains


def _open_sizes(reviewer: Reviewer) -> None:
    """The sizes of bars that the study leaves to the joints."""
    practice = reviewer.practice
    caps = reviewer.skeleton.frame.links.bar_caps
    for section in reviewer.sections.values():
        if practice.min_bar and getattr(section, "bar_sizes", None):
            smallest = BARS[practice.min_bar]
            sizes = [bar for bar in section.bar_sizes if bar.db >= smallest.db]
            section.bar_sizes = sizes or [bar_record(smallest)]
    for _, splice in _splices(reviewer) if practice.column_stack else ():
        if splice.upper.bar_sizes:
            caps.append(BarCap(bar=splice.upper.bar, limit=splice.lower.bar))
    girders = reviewer.skeleton.girders
    stacked = girders_over_girders(reviewer.building) if practice.girder_stack else ()
    pairs = [(girders[run].section, girders[run.below].section) for run in stacked]
    for run, beyond in girders_in_line(reviewer.building) if practice.line_bar else ():
        pair = girders[run].section, girders[beyond].section
        pairs += [pair, pair[::-1]]
    for section, other in dict.fromkeys(pairs):
        if section.bar_sizes:
            caps += [BarCap(bar=section.bar[face], limit=other.bar[TOP]) for face in (TOP, BOTTOM)]


def _marks(reviewer: Reviewer) -> list[list[Group]]:
    marks = marks_by_cover(reviewer.building)
    return marks if reviewer.practice.one_section else [[g] for mark in marks for g in mark]


def follow_practice(reviewer: Reviewer) -> None:
    """Makes the choice of bars keep the rules."""
    practice = reviewer.practice
    frame = reviewer.skeleton.frame
    links = frame.links
    frame.practice = reviewer.rules()
    if practice.tie_pitch:
        frame.catalogue.pitches = [x for x in frame.catalogue.pitches if x <= practice.tie_pitch]
    if widest := practice.mesh_pitch:
        frame.catalogue.meshes = [mesh for mesh in frame.catalogue.meshes if mesh.pitch <= widest]
    if practice.wall_bars or practice.wall_pitch:
        frame.wall_sections.sort(key=lambda section: -section.walls[0].storey.level)
        for lower, upper in _wall_pairs(reviewer):
            reviewer.sections[lower].above.append(reviewer.sections[upper])
    _open_sizes(reviewer)
    cantilevered = cantilevered_slabs(reviewer.building)
    for group, section in reviewer.sections.items():
        if group.family == "girder":
            section.on_ground = reviewer.building.in_soil(group)
        elif group in cantilevered and practice.cantilever_margin:
            section.long_term_limit = 1 / practice.cantilever_margin
    for group in _meeting_themselves(reviewer) if practice.equal_ends else ():
        reviewer.sections[group].equal_ends = True
    if practice.joint_bars:
        links.joints = list(_joints(reviewer).values())
    if practice.foundation_strength:
        links.feet = _feet(reviewer)
    if practice.column_stack:
        links.splices = [splice for _, splice in _splices(reviewer)]
        links.stacks = _chains(links.splices)
    for mark in _marks(reviewer):
        sections = [reviewer.sections[group] for group in mark]
        if mark[0].family == "beam":
            links.beams += [sections] * (len(mark) > 1)
        elif designed := [s for s in sections if not any(mesh.given for mesh in s.meshes[0])]:
            links.slabs.append(designed)


def _review_group(reviewer: Reviewer, group: Group, meets_itself: bool) -> None:
    review = reviewer.review
    section = reviewer.sections[group]

    def checks(*rules: str, applies: bool = True) -> dict[str, list[Check]]:
        is_open = reviewer.designs(group)
        return {rule: reviewer.checks(rule, group, is_open) if applies else [] for rule in rules}

    if group.family == "column":
        rated = checks("column_bars", "column_bar_spacing", "tie_size", "leg_spacing")
        rated |= checks("column_small_bars", "hoop_size")
        rated |= checks("piloti_hoops", applies=section.under_wall)
        rated |= checks("cross_tie", applies=not section.round)
        review.columns.append(r.ColumnReview(section=section, **rated))
    elif group.family in ("girder", "beam", "cantilever") and not section.unreinforced_web:
        rated = checks("second_layer", "compression", "max_pt", "girder_bar_spacing")
        rated |= checks("beam_bars", "bend_room", "tie_size", "leg_spacing")
        rated |= checks("equal_ends", applies=meets_itself)
        on_ground = group.family == "girder" and reviewer.building.in_soil(group)
        rated |= checks("foundation_steel", "foundation_ties", applies=on_ground)
        review.beams.append(r.BeamReview(section=section, **rated))
    elif group.family == "wall" and section.structural:
        rated = checks("max_wall_steel")
        rated |= checks("piloti_wall_steel", applies=section.in_open_storey)
        rated |= checks("opening_pairs", applies=any(wall.openings for wall in section.walls))
        review.walls.append(r.WallReview(section=section, **rated))
    elif group.family in ("slab", "cantilever_slab", "stair"):
        for check in checks("slab_pitch")["slab_pitch"]:
            review.slabs.append(r.SlabReview(section=section, check=check))


def _mark_pilotis(reviewer: Reviewer) -> None:
    """Under a shear wall that stops: the columns at its ends that have no wall beside them in its
    plane, and the walls that remain along its axis.
    """
    for wall in reviewer.skeleton.walls.values():
        if wall.columns and not wall.below and wall.storey.kind == NORMAL:
            for column in (column for node in wall.nodes[START] for column in node.below):
                for other in column.storey.walls:
                    other.section.in_open_storey |= other.axis == wall.axis
                beside = column.nodes[START].joints[wall.axis].walls
                if not any(other.storey is column.storey for other in beside):
                    column.section.under_wall = True


def add_bar_rules(reviewer: Reviewer) -> None:
    review = reviewer.review
    sections = reviewer.sections
    _mark_pilotis(reviewer)
    meeting_themselves = _meeting_themselves(reviewer)
    for group in sections:
        _review_group(reviewer, group, group in meeting_themselves)
    for (groups, _), joint in _joints(reviewer).items() if reviewer.practice.joint_bars else ():
        checks = [reviewer.check("joint_bars", g, reviewer.designs(*groups)) for g in groups]
        review.joints.append(r.JointReview(joint=joint, checks=checks))
    for foot in _feet(reviewer):
        held_by = [reviewer.owners[arm.section] for arm in foot.girders]
        for check in reviewer.checks("foundation_strength", held_by[0], reviewer.designs(*held_by)):
            review.feet.append(r.FootReview(foot=foot, check=check))
    for (lower, upper), splice in _splices(reviewer):
        for check in reviewer.checks("column_stack", upper, reviewer.designs(lower)):
            review.splices.append(r.SpliceReview(splice=splice, check=check))
    for lower, upper in _wall_pairs(reviewer):
        for check in reviewer.checks("wall_bars", upper, reviewer.designs(lower)):
            review.wall_stacks.append(
                r.WallStackReview(lower=sections[lower], upper=sections[upper], check=check)
            )
    for mark in _marks(reviewer):
        for other, group in pairwise(mark):
            is_open = reviewer.designs(group) and reviewer.designs(other)
            check = reviewer.check("one_section", group, is_open)
            pair = {"check": check, "section": sections[group], "other": sections[other]}
            if group.family == "beam":
                review.beam_marks.append(r.BeamLikeness(**pair))
            else:
                review.slab_marks.append(r.SlabLikeness(**pair))
