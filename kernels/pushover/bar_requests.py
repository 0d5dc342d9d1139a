"""What route 3 asks of the bars that are left to design. It only ever raises their least counts
and ratios; the allowable-stress design then chooses them again, so all its checks still hold.
"""

from kernels.checks import beam_strength
from kernels.constants import AXES, BOTTOM, END, FACES, ROUTE_3, START, TOP, ZONES, X, Y
from kernels.pushover import pilotis, usage
from kernels.pushover.bond import girder_bond, has_cut_offs, rate_girder_bond
from kernels.pushover.loads import lies_along
from kernels.pushover.members import girder_strengths
from kernels.pushover.ranks import shear_margin, ties_wanted
from kernels.pushover.records import GirderGroup, PushedColumn, Pushover, Structure, UltimateDesign
from kernels.records.sections import BeamSection, ColumnSection, WallSection
from kernels.records.wall_type import BearingWalls
from kernels.rules import ultimate
from kernels.rules.pilotis import MAX_TENSION, piloti_design_shear
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.rules.ultimate_codes import RANKED, TWO_HINGES
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, ceil, larger, smaller, where
from kernels.sizing.walls import choose_mesh

ROUNDS = 14  #: the last one only rates what the others have chosen
SPARE = 1.05  #: on the pw asked of hoops, whose legs may need bars that raise the shear again


@clause
def _asks(design: UltimateDesign, wanted: Lanes, minimum: Lanes) -> Mask:
    """Where this is more than was asked before, and there is still a round to provide it in."""
    more = (wanted > minimum) & (design.active > 0) & (design.round < ROUNDS)
    design.again = where(more, 1.0, design.again)
    return more


@clause
def ask_girder_bars(
    design: UltimateDesign, section: BeamSection, face: int, zone: int, count: Lanes
) -> None:
    minimum = section.min_bars[face]
    more = _asks(design, count, larger(minimum[zone], section.bars.count[face][zone]))
    minimum[zone] = where(more, count, minimum[zone])
    section.settled = where(more, 0.0, section.settled)


@clause
def ask_column_bars(
    design: UltimateDesign, section: ColumnSection, axis: int, count: Lanes
) -> None:
    minimum = section.min_bars
    more = _asks(design, count, larger(minimum[axis], section.bars.count[axis]))
    minimum[axis] = where(more, count, minimum[axis])
    section.settled = where(more, 0.0, section.settled)


@clause
def _ask_stirrups(design: UltimateDesign, section: BeamSection, pw: Lanes) -> None:
    if not section.ties_given:
        more = _asks(design, pw, section.min_ties)
        section.min_ties = where(more, pw, section.min_ties)
        section.settled = where(more, 0.0, section.settled)


@clause
def _ask_hoops(design: UltimateDesign, section: ColumnSection, axis: int, pw: Lanes) -> None:
    if not section.ties_given:
        more = _asks(design, pw, section.min_ties[axis])
        section.min_ties[axis] = where(
            more, smaller(SPARE * pw, SHORT_TIE_CAP), section.min_ties[axis]
        )
        for side in range(AXES):  # so that the main bars are not merely moved from face to face
            minimum = section.min_bars
            minimum[side] = where(
                more, larger(section.bars.count[side], minimum[side]), minimum[side]
            )
        section.settled = where(more, 0.0, section.settled)


@clause
def ask_mesh(design: UltimateDesign, section: WallSection, ps: Lanes) -> None:
    if not section.mesh.given:
        section.min_ratio = where(_asks(design, ps, section.min_ratio), ps, section.min_ratio)


@clause
def ask_end_steel(design: UltimateDesign, group: BearingWalls, area: Lanes) -> None:
    if not group.ends_given:
        more = _asks(design, area, group.asked_end_steel)
        group.asked_end_steel = where(more, area, group.asked_end_steel)


@stage
def begin_design(design: UltimateDesign) -> None:
    frame = design.frame
    for axis in (X, Y):
        design.applies[axis] = where(frame.routes[axis] == ROUTE_3, 1.0, 0.0)
    design.active = design.again = larger(design.applies[X], design.applies[Y])
    design.round = 0.0


@clause
def end_bars(section: BeamSection, face: int) -> Lanes:
    counts = section.bars.count[face]
    return larger(counts[START], counts[END])


@clause
def _applies_to(design: UltimateDesign, group: GirderGroup) -> Mask:
    """Where any of its girders lies along a direction that is on route 3."""
    return design.applies[X] * group.along[X] + design.applies[Y] * group.along[Y] > 0


@routine
def _survey_girders(design: UltimateDesign) -> None:
    """Rate the bond of the bars just chosen, and run them through where it asks for that."""
    for beam in design.frame.beam_sections:
        beam.settled = 1.0
    for group in design.girder_groups:
        section = group.section
        applies = _applies_to(design, group)
        for face in (TOP, BOTTOM):
            unbroken = rate_girder_bond(design.frame, group, face) & applies
            if not section.given[face]:
                count = where(unbroken, end_bars(section, face), 0.0)
                for zone in range(ZONES):
                    ask_girder_bars(design, section, face, zone, count)


@stage
def anticipate_hinges(structure: Structure) -> None:
    """Stirrups for hinges at both ends of every girder above ground. Most will form, and bars
    that change after a push call for another.
    """
    design = structure.design
    if not any_lane(design.active > 0):
        return
    if structure.axis == X:
        _survey_girders(design)
    if not any_lane(design.applies[structure.axis] > 0):
        return
    for pushed in structure.girders:
        girder = pushed.girder
        member = pushed.member
        group = pushed.group
        if girder.on_ground or girder.in_wall or girder.pinned[START] or girder.pinned[END]:
            continue
        if len(girder.beam.cast):  # its walls have no bars yet
            continue
        applies = lies_along(member) & (design.applies[structure.axis] > 0)
        if not any_lane(applies):
            continue
        girder_strengths(design.frame, pushed)
        member.clear = girder.beam.clear
        ties = broadcast(0.0)
        for face in (TOP, BOTTOM):
            member.moment[START] = pushed.strength[face][START]
            member.moment[END] = pushed.strength[1 - face][END]
            shear = usage.girder_shear(pushed, member.moment)
            lateral = shear.lateral + pushed.reserve / member.clear
            demand = ultimate.girder_design_shear(pushed.Q0, lateral, 2.0)
            _, pw = shear_margin(member, shear, demand)
            ties = larger(pw, ties)
        span = girder_bond(design.frame, group, member.clear)
        splits = where(has_cut_offs(group), 0.0, span.ratio[TWO_HINGES])
        ties = larger(ties, ties_wanted(splits, span.ties[TWO_HINGES]))
        _ask_stirrups(design, girder.section, where(applies, ties, 0.0))


@stage
def open_round(design: UltimateDesign) -> None:
    """After the bars of girders and columns are chosen."""
    frame = design.frame
    design.active = design.again
    design.again = 0.0
    design.round += 1
    if not (any_lane(design.active > 0) or any_lane(design.round == 1)):
        return
    for column in frame.column_sections:
        column.settled = 1.0
    for wall in frame.wall_sections:
        if not (wall.mesh.given or len(wall.bearing)):
            choose_mesh(frame, wall)
    _survey_girders(design)


@routine
def _reinforce_piloti(
    design: UltimateDesign, pushed: PushedColumn, sense: int, active: Mask, hopeful: Mask
) -> None:
    """Hoops for its margin in shear, and main bars for its tension."""
    spring = pushed.spring
    section = spring.column.section
    N = spring.states[sense].moment[START]
    shear = usage.column_shear(pushed, pushed.member.states[RANKED].moment, N)
    biaxial = usage.shear_strength(pushed.member, shear) / pushed.member.ratings[sense].strength
    demand = biaxial * piloti_design_shear(shear.lateral)
    _, pw = shear_margin(pushed.member, shear, demand)
    _ask_hoops(design, section, pushed.axis, where(active, pw, 0.0))
    if not section.given:
        counts = section.bars.count
        ratio = -N / (MAX_TENSION * spring.steel)
        for axis in (X, Y):
            count = where(hopeful & (ratio > 1), ceil(ratio * (counts[axis] - 1)) + 1, 0.0)
            ask_column_bars(design, section, axis, count)


@stage
def add_ties(pushover: Pushover) -> None:
    """For the margins in shear and bond at this mechanism. A wall may rightly fail in shear, so
    its mesh is raised only where Qu falls short.
    """
    structure = pushover.structure
    sense = pushover.collapse.sense
    design = structure.design
    if not any_lane(structure.active > 0):
        return
    for girder in structure.girders:
        pw = where(structure.active > 0, girder.member.ratings[sense].ties, 0.0)
        _ask_stirrups(design, girder.girder.section, pw)
    for column in structure.columns:
        pw = where(structure.active > 0, column.member.ratings[sense].ties, 0.0)
        _ask_hoops(design, column.spring.column.section, column.axis, pw)
    for piloti in structure.pilotis:
        active = (structure.active > 0) & pilotis.faces_push(piloti)
        hopeful = active & pilotis.hoops_can_suffice(piloti, sense)
        for column in piloti.columns:
            _reinforce_piloti(design, column, sense, active, hopeful)


@stage
def lengthen_cut_offs(design: UltimateDesign) -> None:
    """To what bond splitting asks at the mechanism, where the first level asks for less."""
    for group in design.girder_groups:
        section = group.section
        applies = _applies_to(design, group)
        for face in range(FACES):
            lengths = section.bars.bond_length[face]
            for end in (START, END):
                cut = section.bars.count[face][end] > beam_strength.through_bars(section.bars, face)
                needed = where(applies & cut, group.cut_off[face], 0.0)
                lengths[end] = larger(needed, lengths[end])
        beam_strength.weigh(section, section.bars)
