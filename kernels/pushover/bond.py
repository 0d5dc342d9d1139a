"""Bond splitting of the bars as they stand, in groups of girders and in columns."""

from kernels.checks import beam_strength, column_strength
from kernels.checks.column_strength import hoop_ratio
from kernels.checks.cut_offs import layer_bars
from kernels.constants import BOTTOM, END, FAILED, SHORT, START, TOP
from kernels.pushover.records import GirderGroup, PushedColumn, Splitting
from kernels.records.frame import Frame
from kernels.rules import splitting
from kernels.rules.materials import splitting_strength, yield_stress
from kernels.rules.ultimate_codes import HINGE_CASES, ONE_HINGE, TWO_HINGES
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    any_lane,
    broadcast,
    copy_where,
    lane_not,
    larger,
    no_lanes,
    smaller,
    where,
)


@routine
def _rate_layer(
    frame: Frame, group: GirderGroup, span: Splitting, face: int, end: int, inner: bool
) -> tuple[Lanes, Lanes]:
    """One layer at one end. Returns the worst ratio of its through bars, and the length that its
    cut-off bars need.
    """
    section = group.section
    bars = section.bars
    concrete = section.concrete
    total = bars.count[face][end]
    through = beam_strength.through_bars(bars, face)
    count, running = layer_bars(bars, face, end, inner)
    stress = yield_stress(section.ft[face][SHORT])
    db = section.bar[face].db
    d = beam_strength.depth_of(frame, section, bars, face, end)
    clear = span.clear
    fb = splitting_strength(concrete.Fc, face == TOP, concrete.kind)
    fb *= splitting.INNER_LAYER if inner else 1.0
    cover = beam_strength.bar_cover(section, bars, face)
    row = larger(count, 1.0)
    spacing = splitting.bar_spacing(section.b, row, db, cover)
    pw = beam_strength.stirrup_ratio(section, bars)
    strength = fb * splitting.confinement(spacing, pw, section.b, row, db)
    length = splitting.cut_off_length(stress, db, strength, d, clear, inner)
    needed = splitting.redundant_from(total - through, total, group.longest, False) + d
    unrelieved = splitting.cut_off_length(stress, db, strength, d, clear, False)
    length = where(needed > 0.5 * clear, unrelieved, length)
    length = where(count > running, larger(length, needed), 0.0)
    worst = broadcast(0.0)
    for hinges in range(HINGE_CASES):
        bonded = clear - splitting.redundant_from(
            total - through, total, clear, hinges == TWO_HINGES
        )
        alpha = splitting.through_factor(hinges == TWO_HINGES, inner)
        tau = where(running > 0, splitting.bond_stress(alpha, stress, db, bonded, d), 0.0)
        ratio = smaller(larger(tau / strength, where(length > clear, length / clear, 0.0)), FAILED)
        ties = splitting.ties_for(tau / fb, spacing, section.b, row, db)
        span.ratio[hinges] = larger(ratio, span.ratio[hinges])
        span.ties[hinges] = larger(ties, span.ties[hinges])
        worst = larger(ratio, worst)
    return worst, length


@clause
def _start(span: Splitting, clear: Lanes) -> None:
    span.clear = clear
    for hinges in range(HINGE_CASES):
        span.ratio[hinges] = span.ties[hinges] = 0.0


@routine
def girder_bond(frame: Frame, group: GirderGroup, clear: Lanes) -> Splitting:
    """For one girder of a group. The shortest span is the worst, so its rating serves the others
    unless it fails.
    """
    shortest = group.shortest_span
    this_span = group.this_span
    apart = (shortest.ratio[ONE_HINGE] > 1) | (shortest.ratio[TWO_HINGES] > 1)
    apart &= clear > shortest.clear
    if not any_lane(apart):
        return shortest
    _start(this_span, clear)
    for face in (TOP, BOTTOM):
        for end in (START, END):
            for inner in (False, True):
                _rate_layer(frame, group, this_span, face, end, inner)
    copy_where(shortest, this_span, lane_not(apart))
    return this_span


@routine
def rate_girder_bond(frame: Frame, group: GirderGroup, face: int) -> Mask:
    """Rate the top face first. Returns where this face's bars would better all run through:
    the cut-off ones reach past mid-span, or leave the others too short a length.

    A wall girder is not rated: its bars run on through the walls.
    """
    if len(frame.wall_type):
        return no_lanes()
    if face == TOP:
        group.longest = 0.0
        for girder in group.section.girders:
            group.longest = larger(girder.beam.clear, group.longest)
        _start(group.shortest_span, group.section.shortest)
    worst = length = broadcast(0.0)
    for end in (START, END):
        for inner in (False, True):
            ratio, needed = _rate_layer(frame, group, group.shortest_span, face, end, inner)
            worst = larger(ratio, worst)
            length = larger(needed, length)
    group.cut_off[face] = length
    return (length > 0.5 * group.section.shortest) | ((length > 0) & (worst > 1))


@clause
def has_cut_offs(group: GirderGroup) -> Mask:
    return group.cut_off[TOP] + group.cut_off[BOTTOM] > 0


@clause
def column_bond(frame: Frame, pushed: PushedColumn, hinges: Lanes) -> tuple[Lanes, Lanes]:
    """The ratio, and the pw that would bring it to 1. With no hinge there is no check."""
    section = pushed.spring.column.section
    axis = pushed.axis
    member = pushed.member
    b = section.side[1 - axis]
    count = section.bars.count[axis]
    db = section.bar.db
    alpha = where(hinges > 0, splitting.through_factor(hinges == 2, False), 0.0)
    stress = yield_stress(section.ft[SHORT])
    h0 = pushed.height if len(pushed.spring.column.cast[pushed.axis]) else member.clear
    K = splitting.bond_stress(alpha, stress, db, h0, member.shear_terms.depth)
    K /= section.concrete.fb
    spacing = splitting.bar_spacing(b, count, db, column_strength.bar_cover(section, section.bars))
    ratio = K / splitting.confinement(spacing, hoop_ratio(section, axis), b, count, db)
    return smaller(ratio, FAILED), splitting.ties_for(K, spacing, b, count, db)
