"""Chooses footings: the thinnest that works, at the smallest plan size, with the lightest bars."""

from kernels.analysis.pedestals import footing_gap
from kernels.checks.footings import (
    actions,
    bar_capacities,
    bar_spread,
    bearing_of,
    depth_of,
    effective_depth,
    holding_weight,
    overburden,
    plan_of,
    uplift,
)
from kernels.checks.subsoil import effective_stress, flexibility
from kernels.checks.verdict import member_limit
from kernels.constants import LONG, SHORT, TERMS, X, Y
from kernels.records.frame import Frame
from kernels.records.sections import FootingSection
from kernels.rules import footings
from kernels.rules.footings import MAX_PITCH, MIN_PITCH
from kernels.rules.shear import concrete_shear
from kernels.rules.soil import SETTLEMENTS
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    all_lanes,
    any_lane,
    broadcast,
    copy_where,
    lane_not,
    larger,
    no_lanes,
    smaller,
    sqrt,
    where,
)
from kernels.sizing.choice import SHORTFALL, whole

SIDE_STEP, LARGEST_SIDE = 100.0, 20000.0
THINNEST, THICKNESS_STEP, THICKEST = 300.0, 50.0, 3000.0
STANDARD_SETTLEMENT = SETTLEMENTS["isolated"][0]


@clause
def _settles_too_far(frame: Frame, section: FootingSection, side: Lanes, t: Lanes) -> Mask:
    """By itself, beyond the standard value. That leaves room for what its neighbours add."""
    too_far = no_lanes()
    B, L = plan_of(section, side)
    depth = depth_of(frame, section, t)
    for subsoil in frame.subsoil:
        q = section.N_max[LONG].value / (B * L) + holding_weight(frame, section, t)
        q -= effective_stress(subsoil, depth)
        too_far = q * flexibility(subsoil, B, L, depth) > STANDARD_SETTLEMENT
    return too_far


@routine
def _smallest_side(frame: Frame, section: FootingSection, t: Lanes, min_side: Lanes) -> Lanes:
    fill, limit = overburden(frame, section, t), member_limit(frame)
    area = uplift(section) / (limit * holding_weight(frame, section, t))
    for term in range(TERMS):
        given = frame.settings.bearing * (footings.SHORT_TERM_BEARING if term == SHORT else 1.0)
        net = larger(limit * given - fill, 1e-9)
        area = larger(area, where(given > 0, section.N_max[term].value / net, 0.0))
    side = area / section.fixed_side if section.fixed_side else sqrt(area)
    min_side = larger(larger(section.column[X], section.column[Y]) + 2 * SIDE_STEP, min_side)
    side = smaller(whole(larger(side, min_side) / SIDE_STEP) * SIDE_STEP, LARGEST_SIDE)
    growing = (section.moment[LONG] + section.moment[SHORT] > 0) | (len(frame.subsoil) > 0)
    growing &= side < LARGEST_SIDE
    while any_lane(growing):
        over = _settles_too_far(frame, section, side, t)
        for term in range(TERMS):
            bearing = actions(frame, section, side, t, term).bearing
            over |= bearing > limit * bearing_of(frame, section, side, t, term)
        growing &= over & (side < LARGEST_SIDE)
        side += where(growing, SIDE_STEP, 0.0)
    return side


@routine
def _try_thickness(
    frame: Frame, section: FootingSection, t: Lanes, min_side: Lanes, trying: Mask
) -> Mask:
    """Design the variants that are `trying` at this thickness; returns which of them pass."""
    limit = member_limit(frame)
    d = effective_depth(section, t)
    a = section.column
    if not section.side_given:
        section.side = where(trying, _smallest_side(frame, section, t, min_side), section.side)
    section.t = where(trying, t, section.t)
    side, holds = section.side, trying
    B, L = plan_of(section, side)
    both = actions(frame, section, side, t, LONG), actions(frame, section, side, t, SHORT)
    for term in range(TERMS):
        fs = limit * section.concrete.fs[term]
        holds &= both[term].shear <= concrete_shear(B, d, fs)
        holds &= both[term].punching <= footings.punching_capacity(a[X], a[Y], d, fs)
    if section.bars_given or not (section.t_given or any_lane(holds | (t >= THICKEST))):
        return holds
    lightest = broadcast(2 * SHORTFALL)
    for bar in frame.catalogue.footing_bars:
        count = bar_spread(section, B) / MAX_PITCH + 1
        for term in range(TERMS):
            moment, shear = bar_capacities(section, bar, d, term)
            count = larger(
                count, larger(both[term].moment / moment, both[term].shear / shear) / limit
            )
        count = whole(count)
        cross = count * footings.band_factor(L / B)
        cross = whole(larger(cross, bar_spread(section, L) / MAX_PITCH + 1))
        crowded = (count - 1) * MIN_PITCH > bar_spread(section, B)
        crowded |= (cross - 1) * MIN_PITCH > bar_spread(section, L)
        mass = count * bar.kg_per_m + where(crowded, SHORTFALL, 0.0)
        better = trying & (mass < lightest)
        copy_where(bar, section.bar, better)
        section.count = where(better, count, section.count)
        section.cross_count = where(better, cross, section.cross_count)
        lightest = where(better, mass, lightest)
    return holds & (lightest < SHORTFALL)


@routine
def choose_footing(frame: Frame, section: FootingSection, min_side: Lanes, trying: Mask) -> None:
    """For the variants that are `trying`, with a side of at least `min_side`."""
    t = section.t if section.t_given else section.min_t
    while any_lane(trying):
        trying &= lane_not(_try_thickness(frame, section, t, min_side, trying))
        trying &= (t < THICKEST) & (not section.t_given)
        t += THICKNESS_STEP


@stage
def choose_footings(frame: Frame) -> None:
    for section in frame.footing_sections:
        section.min_t = max(THINNEST, frame.practice.footing_t)
        for node in section.nodes:  # it fills a small gap under the girders
            gap = footing_gap(frame, node)
            reaching = THICKNESS_STEP * whole(gap / THICKNESS_STEP)
            section.min_t = larger(
                section.min_t, where(gap <= footings.THICKENED_GAP, reaching, 0.0)
            )
        choose_footing(frame, section, broadcast(0.0), all_lanes())
