"""Office practice on route 3: no member of rank D, no storey mechanism, and no hinge in a
foundation girder. The bars that each asks for, and its check.
"""

from kernels.analysis.geometry import joint_of
from kernels.constants import BOTTOM, END, ENDS, MIDDLE, START, TOP
from kernels.pushover.bar_requests import ask_column_bars, ask_girder_bars, ask_mesh
from kernels.pushover.capacity import moving_storeys
from kernels.pushover.further_load import moving_gain
from kernels.pushover.hinges import column_strength
from kernels.pushover.loads import lies_along
from kernels.pushover.records import PushedGirder, Pushover, PushoverReview, Rating
from kernels.records.checks import Check, Source, record_ratio_where, source
from kernels.rules import ranks, ultimate_codes
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    ceil,
    floor,
    lane_not,
    larger,
    smaller,
    where,
)

JUST_OVER = 1.01  #: the least ratio that a broken rule shows
COLUMN_STEP = 1.15  #: on the bars of the columns of a storey mechanism, in each round
MAX_FOUNDATION_STEP = 1.5  #: on those of a foundation girder that hinges


@clause
def _moment_wanted(pushover: Pushover, pushed: PushedGirder, end: int) -> Lanes:
    """At a foundation girder's end: its moment, and its share of what the column there has left."""
    sense = pushover.collapse.sense
    moment = abs(pushed.member.states[sense].moment[end])
    for column in pushed.feet[end]:
        strength = column_strength(column, column.spring.states[sense].moment[START])
        left = strength - abs(column.member.states[sense].moment[START])
        to_face = (1 + 2 * column.member.lever[START]) / (1 + 2 * pushed.member.lever[end])
        girders = len(joint_of(column.spring.column, START, column.axis).girders)
        moment += larger(left, 0.0) * to_face / girders
    return moment


@clause
def _strengthen_foundation(pushover: Pushover, pushed: PushedGirder) -> None:
    structure = pushover.structure
    section = pushed.girder.section
    state = pushed.member.states[pushover.collapse.sense]
    for end in range(ENDS):
        hinged = (structure.active > 0) & (state.hinged[end] > 0)
        if not any_lane(hinged):
            continue
        step = _moment_wanted(pushover, pushed, end) / abs(state.moment[end])
        step = smaller(larger(step, JUST_OVER), MAX_FOUNDATION_STEP)
        hogs = (2 * end - 1) * state.moment[end] > 0
        for face in (TOP, BOTTOM):
            if not section.given[face]:
                counts = section.bars.count[face]
                in_tension = hinged & (hogs if face == TOP else lane_not(hogs))
                count = where(in_tension, ceil(step * counts[end]), 0.0)
                count = smaller(count, 2 * section.bars.per_layer[face][end])
                ask_girder_bars(structure.design, section, face, end, count)
                if face == BOTTOM:  # a sagging hinge may lie inside the span
                    ask_girder_bars(structure.design, section, face, MIDDLE, count)


@clause
def _strengthen_storey(pushover: Pushover) -> None:
    """The columns of a storey mechanism, as far as rank B allows."""
    structure = pushover.structure
    alone = (structure.active > 0) & (moving_storeys(pushover) == 1)
    if not any_lane(alone):
        return
    least_gain = moving_gain(pushover.collapse)
    for index, storey in enumerate(structure.storeys):
        sways = alone & (pushover.collapse.histories[index].gain > least_gain)
        for pushed in storey.columns:
            section = pushed.spring.column.section
            if not section.given:
                most = floor(ranks.COLUMN_STEEL[ultimate_codes.B] * section.area / section.bar.area)
                count = smaller(ceil(COLUMN_STEP * section.bars.count[pushed.axis]), most)
                count = where(sways & lies_along(pushed.member), count, 0.0)
                ask_column_bars(structure.design, section, pushed.axis, count)


@stage
def ask_for_practice(pushover: Pushover) -> None:
    """Girders and columns get the ties for their margins in any case, but walls do not."""
    structure = pushover.structure
    rules = structure.design.frame.practice
    if not any_lane(structure.active > 0):
        return
    if rules.no_rank_d:
        for wall in structure.walls:
            ps = wall.member.ratings[pushover.collapse.sense].ties
            ask_mesh(structure.design, wall.wall.section, where(structure.active > 0, ps, 0.0))
    if rules.no_foundation_hinge:
        for pushed in structure.girders:
            if pushed.girder.on_ground and not pushed.girder.in_wall:
                _strengthen_foundation(pushover, pushed)
    if rules.no_storey_mechanism:
        _strengthen_storey(pushover)


@clause
def _rate_rank(applies: Mask, check: Check, rating: Rating, joint: Lanes, found: Source) -> None:
    """Its ratio is that of the margin in shear, in bond or at a joint, or just over 1 for another
    cause. A column that only takes a girder's rank is left to that girder's check.
    """
    brittle = (rating.rank == ultimate_codes.D) & (rating.cause != ultimate_codes.GIRDER)
    used = larger(joint, larger(rating.shear_ratio, rating.bond_ratio))
    ratio = where(brittle, larger(used, JUST_OVER), smaller(used, 1.0))
    takes_part = rating.rank != ultimate_codes.NO_RANK
    record_ratio_where(applies & takes_part, check, ratio, broadcast(1.0), found)


@stage
def check_pushover_practice(review: PushoverReview) -> None:
    pushover = review.pushover
    structure = pushover.structure
    sense = pushover.collapse.sense
    applies = structure.design.applies[structure.axis] > 0
    if not any_lane(applies):
        return
    no_joint = broadcast(0.0)
    for index, check in enumerate(review.girder_ranks):
        girder = structure.girders[index]
        if not girder.girder.in_wall:
            found = source(at=girder.girder.at, case=pushover.case)
            _rate_rank(applies, check, girder.member.ratings[sense], no_joint, found)
    for index, check in enumerate(review.column_ranks):
        column = structure.columns[index]
        found = source(at=column.spring.column.at, case=pushover.case)
        joint = no_joint
        for zone in column.joints:
            joint = larger(zone.shear_ratio[sense], joint)
        _rate_rank(applies, check, column.member.ratings[sense], joint, found)
    for index, check in enumerate(review.wall_ranks):
        wall = structure.walls[index]
        found = source(at=wall.wall.at, case=pushover.case)
        _rate_rank(applies, check, wall.member.ratings[sense], no_joint, found)
    for index, check in enumerate(review.hinges):
        pushed = review.foundations[index]
        state = pushed.member.states[sense]
        found = source(at=pushed.girder.at, case=pushover.case)
        for end in (START, END):
            Mu = abs(state.moment[end])
            wanted = larger(_moment_wanted(pushover, pushed, end), JUST_OVER * Mu)
            record_ratio_where(applies & (state.hinged[end] > 0), check, wanted, Mu, found)
    for check in review.mechanism:
        found = source(case=pushover.case)
        record_ratio_where(applies, check, broadcast(2.0), moving_storeys(pushover), found)
