"""Adds main bars where Qu falls short of Qun.

By virtual work, a mechanism's load grows with Σ Mu·θ over its hinges. Each group that yields gets
the same share more bars; the fractions are carried from group to group, so that few whole bars
are added.
"""

from kernels.constants import (
    BOTTOM,
    END,
    ENDS,
    FACES,
    MIDDLE,
    SHORT,
    START,
    TOP,
    ZONES,
    X,
    Y,
)
from kernels.pushover import usage
from kernels.pushover.bar_requests import (
    ask_column_bars,
    ask_end_steel,
    ask_girder_bars,
    ask_mesh,
    end_bars,
)
from kernels.pushover.capacity import largest_ratio
from kernels.pushover.loads import lies_along
from kernels.pushover.piers import end_steel
from kernels.pushover.pilotis import faces_push, hoops_can_suffice, sway_of
from kernels.pushover.records import Pushover, UltimateDesign
from kernels.records.sections import BeamSection, ColumnSection
from kernels.rules import girders, ranks, ultimate, ultimate_codes
from kernels.rules.materials import yield_stress
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    any_lane,
    broadcast,
    ceil,
    floor,
    lane_not,
    larger,
    smaller,
    where,
)

HOPELESS = 3.0  #: a Qun/Qu that more bars are not tried for
AIM = 1.005  #: a little more than is needed, as another mechanism may take over
JUST_SHORT = 1.1  #: a Qun/Qu at a drift limit that main bars may cure even in a brittle frame
FOUNDATION_STEP = 1.4  #: on the bars of a foundation girder that splits, in each round
MIN_HELP = 0.5  #: the work of other groups, over that of the columns that would lose a rank
MINOR = 0.005  #: a group with less than this share of the work gets no bars


@clause
def _shortfall(pushover: Pushover) -> Lanes:
    """What Qu must be multiplied by; 1 where nothing is to be done."""
    frame = pushover.structure.design.frame
    limit = smaller(frame.settings.ratio, 1 / frame.practice.capacity)
    largest = largest_ratio(pushover) / limit
    sound = (pushover.ready > 0) & (pushover.collapse.ending != ultimate_codes.DIVERGED)
    return where(sound & (largest > 1) & (largest < HOPELESS), AIM * largest, 1.0)


@clause
def _bar_force(section: ColumnSection) -> Lanes:
    return section.bar.area * yield_stress(section.ft[SHORT])


@routine
def _gather_gains(pushover: Pushover) -> None:
    """For each group, the work that one more bar would do in the mechanism."""
    structure = pushover.structure
    sense = pushover.collapse.sense
    for beams in structure.design.girder_groups:
        beams.gain[TOP] = beams.gain[BOTTOM] = 0.0
    for columns in structure.design.column_groups:
        columns.gain[X] = columns.gain[Y] = 0.0
    for girder in structure.girders:
        section = girder.girder.section
        state = girder.member.states[sense]
        for face in (TOP, BOTTOM):
            stress = yield_stress(section.ft[face][SHORT])
            bar = girders.yield_moment(
                section.bar[face].area * stress, girder.member.shear_terms.depth
            )
            for end in range(ENDS):
                pulled = (1 - 2 * ((face == TOP) == (end == START))) * state.moment[end] > 0
                girder.group.gain[face] += where(
                    pulled & (not section.given[face]), bar * state.flow[end], 0.0
                )
    for column in structure.columns:
        group = column.spring.group
        state = column.member.states[sense]
        bar = ultimate.column_bar_moment(_bar_force(group.section), group.section.side[column.axis])
        group.gain[column.axis] += (
            (not group.section.given) * bar * (state.flow[START] + state.flow[END])
        )
    for spring in structure.springs:  # one more in each of two faces
        group = spring.group
        bars = 2 * _bar_force(group.section)
        group.gain[structure.axis ^ spring.column.turned] += (
            (not group.section.given) * bars * spring.states[sense].flow[START]
        )


@clause
def _has_room(section: BeamSection, face: int) -> Lanes:
    return where(end_bars(section, face) < 2 * section.bars.per_layer[face][START], 1.0, 0.0)


@clause
def _spare_bars(section: ColumnSection, axis: int) -> Lanes:
    """How many more a face may have before pt lowers the column's rank."""
    count = section.bars.count[axis]
    per_bar = section.bar.area / section.area
    spare = broadcast(ultimate_codes.UNLIMITED)
    for rank in (ultimate_codes.B, ultimate_codes.A):
        largest = floor(ranks.COLUMN_STEEL[rank] / per_bar)
        spare = where(count <= largest, largest - count, spare)
    return spare


@clause
def _whole_bars(
    owed: Lanes, share: Lanes, count: Lanes, gain: Lanes, total: Lanes
) -> tuple[Lanes, Lanes]:
    """How many to add, and the work that is then still owed."""
    counts = (share > 0) & (gain * count > MINOR * total)
    owed += where(counts, share * count * gain, 0.0)
    added = where(counts, larger(ceil(owed / gain), 0.0), 0.0)
    return added, owed - where(counts, added * gain, 0.0)


@routine
def _add_main_bars(design: UltimateDesign, work: Lanes) -> None:
    """Enough to do this much more work. A lower rank raises Qun, so columns keep theirs for as
    long as bars elsewhere can help.
    """
    total = owed = broadcast(0.0)
    for beams in design.girder_groups:
        for face in (TOP, BOTTOM):
            beams.gain[face] *= _has_room(beams.section, face)
            total += beams.gain[face] * end_bars(beams.section, face)
    others = total
    held = broadcast(0.0)
    for columns in design.column_groups:
        for axis in (X, Y):
            gain = columns.gain[axis] * columns.section.bars.count[axis]
            has_room = _spare_bars(columns.section, axis) > 0
            others += where(has_room, gain, 0.0)
            held += where(has_room, 0.0, gain)
    keeps_ranks = others > MIN_HELP * held
    total = where(keeps_ranks, others, others + held)
    share = where(work > 0, smaller(work / total, 1.0), 0.0)
    for beams in design.girder_groups:
        section = beams.section
        for face in (BOTTOM, TOP):
            added, owed = _whole_bars(owed, share, end_bars(section, face), beams.gain[face], total)
            for zone in (START, MIDDLE, END):
                count = where(added > 0, section.bars.count[face][zone] + added, 0.0)
                ask_girder_bars(design, section, face, zone, count)
    for columns in design.column_groups:
        for axis in (X, Y):
            count = columns.section.bars.count[axis]
            spare = where(keeps_ranks, _spare_bars(columns.section, axis), ultimate_codes.UNLIMITED)
            gain = where(spare > 0, columns.gain[axis], 0.0)
            added, owed = _whole_bars(owed, share, count, gain, total)
            added = smaller(spare, added)
            ask_column_bars(design, columns.section, axis, where(added > 0, count + added, 0.0))


@routine
def _add_wall_bars(pushover: Pushover, shortfall: Lanes) -> None:
    """For each wall's margin if a mesh can give that; or else for the Qu that is needed."""
    for pushed in pushover.structure.walls:
        member = pushed.member
        push = pushover.limit.index
        start = pushed.springs[START].states[push].moment[START]
        end = pushed.springs[END].states[push].moment[START]
        shear = usage.wall_shear(pushed, member.states[push].moment, start, end)
        demand = shortfall * shear.lateral
        pw = ultimate.ties_for(
            demand / member.shear_terms.area - shear.stress, member.shear_terms.steel
        )
        short = (pushover.by_limit + pushover.by_Qun > 0) & (
            demand > usage.shear_strength(member, shear)
        )
        ps = where(
            short, smaller(pw * pushed.thickness / pushed.wall.section.t, SHORT_TIE_CAP), 0.0
        )
        margin = member.ratings[pushover.collapse.sense].ties
        ask_mesh(
            pushover.structure.design,
            pushed.wall.section,
            where(shortfall > 1, where(margin > 0, margin, ps), 0.0),
        )


@routine
def _add_end_bars(pushover: Pushover, shortfall: Lanes) -> None:
    """To each bearing wall along the push that yields in bending, unless it is brittle."""
    sense = pushover.collapse.sense
    for pushed in pushover.structure.walls:
        member = pushed.member
        yields = member.states[sense].hinged[END] > 0
        for edge in pushed.edges:
            yields |= edge.states[sense].hinged[START] > 0
        yields &= lies_along(member) & (member.ratings[sense].rank != ultimate_codes.D)
        area = where(yields & (shortfall > 1), shortfall * end_steel(pushed.wall), 0.0)
        ask_end_steel(pushover.structure.design, pushed.wall.section.bearing[0], area)


@routine
def _protect_foundations(pushover: Pushover, shortfall: Lanes) -> None:
    """A deep foundation girder has too little length for bond once it yields. With enough bars
    the columns yield instead.
    """
    for pushed in pushover.structure.girders:
        section = pushed.girder.section
        rating = pushed.member.ratings[pushover.collapse.sense]
        for face in range(FACES):
            if pushed.girder.on_ground and not section.given[face]:
                count = ceil(FOUNDATION_STEP * end_bars(section, face))
                count = where((shortfall > 1) & (rating.cause == ultimate_codes.BOND), count, 0.0)
                for zone in range(ZONES):
                    ask_girder_bars(pushover.structure.design, section, face, zone, count)


@clause
def _piloti_shortfall(pushover: Pushover) -> Lanes:
    """What the strength of a piloti storey must be multiplied by; 1 where nothing is to be done."""
    largest = broadcast(1.0)
    for piloti in pushover.structure.pilotis:
        sway = sway_of(pushover, piloti)
        hopeful = faces_push(piloti) & hoops_can_suffice(piloti, pushover.collapse.sense)
        largest = larger(where(hopeful, sway.demand / sway.strength, 1.0), largest)
    return where((pushover.ready > 0) & (largest < HOPELESS), largest, 1.0)


@stage
def add_bars(pushover: Pushover) -> None:
    """More main bars do not help a frame that fails in shear or in bond, unless it is only just
    short at a drift limit.

    Where Qu is taken at a drift they do less than virtual work says, so each further addition
    aims higher.
    """
    shortfall = _shortfall(pushover)
    if any_lane(shortfall > 1):
        _add_wall_bars(pushover, shortfall)
        _protect_foundations(pushover, shortfall)
        if len(pushover.structure.design.frame.wall_type):
            _add_end_bars(pushover, shortfall)
    ending = where(pushover.by_Qun > 0, pushover.Qun_push.ending, pushover.limit.ending)
    just_short = (ending != ultimate_codes.AT_BRITTLE) & (shortfall < JUST_SHORT)
    fails = (pushover.unsound > 0) & lane_not(just_short)
    shortfall = larger(where(fails, 1.0, shortfall), _piloti_shortfall(pushover))
    if any_lane(shortfall > 1):
        _gather_gains(pushover)
        pushover.additions += where(shortfall > 1, 1.0, 0.0)
        _add_main_bars(
            pushover.structure.design, pushover.additions * (shortfall - 1) * pushover.collapse.work
        )
