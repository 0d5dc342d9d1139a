"""What route 3 asks of the bars that are left to design. It only ever raises their least counts
and ratios; the allowable-stress design then chooses them again, so all its checks still hold.
"""

from kernels.checks import beam_strength
from kernels.constants import BOTTOM, END, ROUTE_3, START, TOP, X, Y
from kernels.pushover import pilotis, usage
from kernels.pushover.bond import girder_bond, has_cut_offs, rate_girder_bond
from kernels.pushover.members import girder_strengths
from kernels.pushover.ranks import shear_margin, ties_wanted
from kernels.pushover.records import Plane, PushedColumn, Route, Way
from kernels.records.sections import BeamSection, ColumnSection, WallSection
from kernels.rules import ultimate
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.rules.ultimate_codes import RANKED
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import Lanes, Mask, any_lane, broadcast, ceil, larger, smaller, where
from kernels.sizing.walls import choose_mesh

ROUNDS = 14  #: the last one only rates what the others have chosen
SPARE = 1.05  #: on the pw asked of hoops, whose legs may need bars that raise the shear again


@clause
def _asks(route: Route, wanted: Lanes, least: Lanes) -> Mask:
    """Where this is more than was asked before, and there is still a round to provide it in."""
    more = (wanted > least) & (route.open > 0) & (route.round < ROUNDS)
    route.again = where(more, 1.0, route.again)
    return more


@clause
def ask_girder_bars(route: Route, section: BeamSection, face: int, zone: int, count: Lanes) -> None:
    least = section.min_bars[face]
    more = _asks(route, count, larger(least[zone], section.bars.count[face][zone]))
    least[zone], section.settled = (
        where(more, count, least[zone]),
        where(more, 0.0, section.settled),
    )


@clause
def ask_column_bars(route: Route, section: ColumnSection, axis: int, count: Lanes) -> None:
    least = section.min_bars
    more = _asks(route, count, larger(least[axis], section.bars.count[axis]))
    least[axis], section.settled = (
        where(more, count, least[axis]),
        where(more, 0.0, section.settled),
    )


@clause
def _ask_stirrups(route: Route, section: BeamSection, pw: Lanes) -> None:
    if not section.ties_given:
        more = _asks(route, pw, section.min_ties)
        section.min_ties = where(more, pw, section.min_ties)
        section.settled = where(more, 0.0, section.settled)


@clause
def _ask_hoops(route: Route, section: ColumnSection, axis: int, pw: Lanes) -> None:
    if not section.ties_given:
        more = _asks(route, pw, section.min_ties[axis])
        section.min_ties[axis] = where(
            more, smaller(SPARE * pw, SHORT_TIE_CAP), section.min_ties[axis]
        )
        for own in range(2):  # so that the main bars are not merely moved from face to face
            least = section.min_bars
            least[own] = where(more, larger(section.bars.count[own], least[own]), least[own])
        section.settled = where(more, 0.0, section.settled)


@clause
def ask_mesh(route: Route, section: WallSection, ps: Lanes) -> None:
    if not section.mesh.given:
        section.min_ratio = where(_asks(route, ps, section.min_ratio), ps, section.min_ratio)


@stage
def begin_design(route: Route) -> None:
    frame = route.frame
    for axis in (X, Y):
        route.applies[axis] = where(frame.routes[axis] == ROUTE_3, 1.0, 0.0)
    route.open = route.again = larger(route.applies[X], route.applies[Y])
    route.round = 0.0
    for beam in frame.beam_sections:
        beam.min_ties, beam.settled = 0.0, 0.0
        for face in range(2):
            for zone in range(3):
                beam.min_bars[face][zone] = 0.0
    for column in frame.column_sections:
        column.settled = 0.0
        for axis in range(2):
            column.min_bars[axis], column.min_ties[axis] = 0.0, 0.0
    for wall in frame.wall_sections:
        wall.min_ratio = 0.0


@clause
def _applies_to(route: Route, section: BeamSection) -> Mask:
    """Where any girder of the group runs along an axis that is on route 3."""
    applies = broadcast(0.0)
    for girder in section.girders:
        applies = larger(route.applies[girder.axis], applies)
    return applies > 0


@routine
def _survey_girders(route: Route) -> None:
    """Rate the bond of the bars just chosen, and run them through where it asks for that."""
    for beam in route.frame.beam_sections:
        beam.settled = 1.0
    for group in route.girder_groups:
        section, applies = group.section, _applies_to(route, group.section)
        for face in (TOP, BOTTOM):
            unbroken = rate_girder_bond(route.frame, group, face) & applies
            if not section.given[face]:
                counts = section.bars.count[face]
                most = where(unbroken, larger(counts[START], counts[END]), 0.0)
                for zone in range(3):
                    ask_girder_bars(route, section, face, zone, most)


@stage
def anticipate_hinges(plane: Plane) -> None:
    """Stirrups for hinges at both ends of every girder above ground. Most will form, and bars
    that change after a push call for another.
    """
    route = plane.route
    if not any_lane(route.open > 0):
        return
    if plane.axis == X:
        _survey_girders(route)
    if not any_lane(route.applies[plane.axis] > 0):
        return
    for pushed in plane.girders:
        girder, member, group = pushed.girder, pushed.member, pushed.group
        if girder.on_ground or girder.in_wall or girder.pinned[START] or girder.pinned[END]:
            continue
        girder_strengths(route.frame, pushed)
        member.clear, ties = girder.beam.clear, broadcast(0.0)
        for face in (TOP, BOTTOM):
            member.moment[START] = pushed.strength[face][START]
            member.moment[END] = pushed.strength[1 - face][END]
            shear = usage.girder_shear(pushed, member.moment)
            lateral = shear.lateral + pushed.reserve / member.clear
            demand = pushed.simple + ultimate.girder_margin(2.0) * lateral
            ties = larger(shear_margin(member, shear, demand)[1], ties)
        span = girder_bond(route.frame, group, member.clear)
        splits = where(has_cut_offs(group), 0.0, span.ratio[1])
        ties = larger(ties, ties_wanted(splits, span.ties[1]))
        _ask_stirrups(route, girder.section, route.applies[plane.axis] * ties)


@stage
def open_round(route: Route) -> None:
    """After the bars of girders and columns are chosen."""
    frame = route.frame
    route.open, route.again, route.round = route.again, broadcast(0.0), route.round + 1
    if not (any_lane(route.open > 0) or any_lane(route.round == 1)):
        return
    for column in frame.column_sections:
        column.settled = 1.0
    for wall in frame.wall_sections:
        if not wall.mesh.given:
            choose_mesh(frame, wall)
    _survey_girders(route)


@routine
def _reinforce_piloti(plane: Plane, pushed: PushedColumn, back: int, hopeful: Mask) -> None:
    """Hoops for its margin in shear, and main bars for its tension."""
    route, strut, section = plane.route, pushed.strut, pushed.strut.column.section
    N = strut.states[back].moment[START]
    shear = usage.column_shear(pushed, pushed.member.states[RANKED].moment, N)
    demand = pilotis.SHEAR_MARGIN * shear.lateral
    pw = shear_margin(pushed.member, shear, demand)[1]
    _ask_hoops(route, section, pushed.axis, where(plane.open > 0, pw, 0.0))
    if not section.given:
        counts = section.bars.count
        ratio = -N / (pilotis.MAX_TENSION * strut.steel)
        for axis in (X, Y):
            count = where(hopeful & (ratio > 1), ceil(ratio * (counts[axis] - 1)) + 1, 0.0)
            ask_column_bars(route, section, axis, count)


@stage
def add_ties(way: Way) -> None:
    """For the margins in shear and bond at this mechanism. A wall may rightly fail in shear, so
    its mesh is raised only where Qu falls short.
    """
    plane, back = way.plane, way.collapse.back
    route = plane.route
    if not any_lane(plane.open > 0):
        return
    for girder in plane.girders:
        pw = where(plane.open > 0, girder.member.ratings[back].ties, 0.0)
        _ask_stirrups(route, girder.girder.section, pw)
    for column in plane.columns:
        pw = where(plane.open > 0, column.member.ratings[back].ties, 0.0)
        _ask_hoops(route, column.strut.column.section, column.axis, pw)
    for piloti in plane.pilotis:
        hopeful = (plane.open > 0) & pilotis.hoops_can_suffice(piloti, back)
        for column in piloti.columns:
            _reinforce_piloti(plane, column, back, hopeful)


@stage
def lengthen_cut_offs(route: Route) -> None:
    """To what bond splitting asks at the mechanism, where the first level asks for less."""
    for group in route.girder_groups:
        section, applies = group.section, _applies_to(route, group.section)
        for face in range(2):
            lengths = section.bars.bond_length[face]
            for end in (START, END):
                cut = section.bars.count[face][end] > beam_strength.through_bars(section.bars, face)
                needed = where(applies & cut, group.cut_off[face], 0.0)
                lengths[end] = larger(needed, lengths[end])
        beam_strength.weigh(section, section.bars)
