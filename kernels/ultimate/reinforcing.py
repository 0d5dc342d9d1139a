"""What route 3 asks of the bars that are left to design. It only ever raises their least counts
and ratios; the allowable-stress design then chooses them again, so all its checks still hold.
"""

from kernels.constants import BOTTOM, END, ROUTE_3, START, TOP, X
from kernels.jit import clause, routine, stage
from kernels.lanes import Lanes, Mask, any_lane, larger, smaller, spread, where
from kernels.records.sections import BeamSection, ColumnSection, WallSection
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.sizing import beam_strength
from kernels.sizing.walls import choose_mesh
from kernels.ultimate import strengths, usage
from kernels.ultimate.bond import has_cut_offs, rate_girder_bond
from kernels.ultimate.members import girder_strengths
from kernels.ultimate.ranks import shear_margin, ties_wanted
from kernels.ultimate.records import Plane, Route, Way

ROUNDS = 8  #: the last one only rates what the others have chosen
SPARE = 1.05  #: on the pw asked of hoops, whose legs may need bars that raise the shear again


@clause
def _asks(route: Route, wanted: Lanes, least: Lanes) -> Mask:
    """Where this is more than was asked before, and there is still a round to provide it in."""
    more = (wanted > least) & (route.open > 0) & (route.round < ROUNDS)
    route.again = where(more, 1.0, route.again)
    return more


@clause
def ask_girder_bars(route: Route, section: BeamSection, face: int, zone: int, count: Lanes) -> None:
    least = section.least_bars[face]
    more = _asks(route, count, larger(least[zone], section.bars.count[face][zone]))
    least[zone], section.settled = (
        where(more, count, least[zone]),
        where(more, 0.0, section.settled),
    )


@clause
def ask_column_bars(route: Route, section: ColumnSection, axis: int, count: Lanes) -> None:
    least = section.least_bars
    more = _asks(route, count, larger(least[axis], section.bars.count[axis]))
    least[axis], section.settled = (
        where(more, count, least[axis]),
        where(more, 0.0, section.settled),
    )


@clause
def _ask_stirrups(route: Route, section: BeamSection, pw: Lanes) -> None:
    if not section.ties_given:
        more = _asks(route, pw, section.least_ties)
        section.least_ties = where(more, pw, section.least_ties)
        section.settled = where(more, 0.0, section.settled)


@clause
def _ask_hoops(route: Route, section: ColumnSection, axis: int, pw: Lanes) -> None:
    if not section.ties_given:
        more = _asks(route, pw, section.least_ties[axis])
        section.least_ties[axis] = where(
            more, smaller(SPARE * pw, SHORT_TIE_CAP), section.least_ties[axis]
        )
        for own in range(2):  # so that the main bars are not merely moved from face to face
            least = section.least_bars
            least[own] = where(more, larger(section.bars.count[own], least[own]), least[own])
        section.settled = where(more, 0.0, section.settled)


@clause
def ask_mesh(route: Route, section: WallSection, ps: Lanes) -> None:
    if not section.mesh.given:
        section.least_ratio = where(_asks(route, ps, section.least_ratio), ps, section.least_ratio)


@stage
def begin_design(route: Route) -> None:
    frame = route.frame
    route.applies = route.open = route.again = where(frame.route == ROUTE_3, 1.0, 0.0)
    route.round = 0.0
    for beam in frame.beam_sections:
        beam.least_ties, beam.settled = 0.0, 0.0
        for face in range(2):
            for zone in range(3):
                beam.least_bars[face][zone] = 0.0
    for column in frame.column_sections:
        column.settled = 0.0
        for axis in range(2):
            column.least_bars[axis], column.least_ties[axis] = 0.0, 0.0
    for wall in frame.wall_sections:
        wall.least_ratio = 0.0


@routine
def _survey_girders(route: Route) -> None:
    """Rate the bond of the bars just chosen, and run them through where it asks for that."""
    for beam in route.frame.beam_sections:
        beam.settled = 1.0
    for group in route.girder_groups:
        section = group.section
        for face in (TOP, BOTTOM):
            unbroken = rate_girder_bond(route.frame, group, face)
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
    for pushed in plane.girders:
        girder, member, group = pushed.girder, pushed.member, pushed.group
        if girder.on_ground or girder.in_wall or girder.pinned[START] or girder.pinned[END]:
            continue
        girder_strengths(route.frame, pushed)
        member.clear, ties = girder.beam.clear, spread(0.0)
        for face in (TOP, BOTTOM):
            member.moment[START] = pushed.strength[face][START]
            member.moment[END] = pushed.strength[1 - face][END]
            shear = usage.girder_shear(pushed, member.moment)
            lateral = shear.lateral + pushed.reserve / member.clear
            demand = pushed.simple + strengths.girder_margin(2.0) * lateral
            steel = route.frame.tie_steel.shear_short
            ties = larger(shear_margin(member, shear, demand, steel)[1], ties)
        splits = where(has_cut_offs(group), 0.0, group.bond_ratio[1])
        _ask_stirrups(route, girder.section, larger(ties, ties_wanted(splits, group.bond_ties[1])))


@stage
def open_round(route: Route) -> None:
    """After the bars of girders and columns are chosen."""
    frame = route.frame
    route.open, route.again, route.round = route.again, spread(0.0), route.round + 1
    if not (any_lane(route.open > 0) or any_lane(route.round == 1)):
        return
    for column in frame.column_sections:
        column.settled = 1.0
    for wall in frame.wall_sections:
        if not wall.mesh.given:
            choose_mesh(frame, wall)
    _survey_girders(route)


@stage
def add_ties(way: Way) -> None:
    """For the margins in shear and bond at this mechanism. A wall may rightly fail in shear, so
    its mesh is raised only where Qu falls short.
    """
    plane, back = way.plane, way.collapse.back
    route = plane.route
    if not any_lane(route.open > 0):
        return
    for girder in plane.girders:
        _ask_stirrups(route, girder.girder.section, girder.member.ratings[back].ties)
    for column in plane.columns:
        _ask_hoops(
            route, column.strut.column.section, column.axis, column.member.ratings[back].ties
        )


@stage
def lengthen_cut_offs(route: Route) -> None:
    """The quantities gain what bond splitting adds to each cut-off bar."""
    for group in route.girder_groups:
        section = group.section
        for face in range(2):
            counts, through = (
                section.bars.count[face],
                beam_strength.through_bars(section.bars, face),
            )
            usual = beam_strength.cut_off(
                section, section.bars, face, section.length / section.spans
            )
            more = where(route.applies > 0, larger(group.cut_off[face] - usual, 0.0), 0.0)
            cut = counts[START] + counts[END] - 2 * through
            section.bars.main_mass += 1e-3 * section.spans * cut * more * section.bar[face].kg_per_m
