"""Chooses the piles' diameters, counts and tip level.

A group's choice changes every pile's share of the shear, and so the girders' moments and the axial
forces. So the groups take turns, and the forces are shared again after each. At first each takes
the cheapest piles that hold. Later only those that fail choose again, until none changes.
"""

import math

from kernels.checks.verdict import member_limit
from kernels.constants import FAILED, X, Y
from kernels.piles import strength
from kernels.piles.caps import size_cap
from kernels.piles.forces import cap_stiffness, gather_demands, share_forces, take_frame_reactions
from kernels.piles.ground import (
    bearing_capacity,
    head_depth,
    set_head,
    set_resistance,
    tip_depth,
    uplift_capacity,
)
from kernels.piles.rating import diameter_count, has_diameter, spacing_ratio
from kernels.records.checks import ratio_of
from kernels.records.piles import PileBase, Piles, PileSection, Piling
from kernels.rules import pile_sections as rules
from kernels.rules import piles
from kernels.rules.bars import STEEL_DENSITY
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
    where,
)
from kernels.sizing.choice import whole

FAILS = 1e12  #: more than any price, in yen; piles that fail score this times their worst ratio
# What the groups do in a round: choose for the frame's own reactions; look for cheaper piles;
# replace those that fail, with no further diameter or with any; give up a diameter.
FIRST, ECONOMY, REPAIR, STRENGTH, MERGE = range(5)
#: Each kind of round, and the most of them. The last three are for too many diameters.
ROUNDS = (
    (FIRST, 1),
    (ECONOMY, 2),
    (REPAIR, 4),
    (STRENGTH, 4),
    (MERGE, 12),
    (REPAIR, 4),
    (STRENGTH, 4),
)
CAP_STEEL = 30e-9  #: kg for each mm³, to compare prices


@routine
def _place(piling: Piling, section: PileSection, tip: float, min_t: Lanes) -> Lanes:
    """Give the trial its cap and its length. Returns its worst ratio in the ground."""
    trial, limit = section.trial, member_limit(piling.frame)
    size_cap(section, trial, limit, min_t)
    D, step = trial.body.D, section.length_step
    length = larger(tip - head_depth(section, trial), rules.MIN_SLENDERNESS * D)
    trial.length = step * whole(length / step)
    if section.given_length:
        trial.length = section.given_length
    set_resistance(piling.ground, section, trial)
    rule = larger(
        trial.length / section.max_slenderness, rules.MIN_SLENDERNESS * D * D / trial.length
    )
    rule = larger(rule / D, tip_depth(section, trial) / piling.ground.bottom)
    worst = limit * larger(rule, spacing_ratio(section, trial))
    for state in range(piles.STATES):
        load = strength.ground_load(section, trial, state)
        worst = larger(worst, ratio_of(load, bearing_capacity(section, trial, state)))
        pull = strength.tension(section, trial, state)
        worst = larger(worst, ratio_of(pull, uplift_capacity(trial, state)))
    return worst


@routine
def _price(piling: Piling, section: PileSection, head: Lanes, bars: Lanes) -> Lanes:
    """Of the trial, near enough to compare. `head` is the length of the head's section."""
    trial, prices = section.trial, piling.frame.prices
    body, concrete = trial.body, 1e-9 * (prices.concrete + section.concrete.premium)
    each = piling.boring_price * body.D * tip_depth(section, trial)
    if section.precast:
        plainest = smaller(body.price, section.plain_price * body.volume)
        each += head * body.price + (trial.length - head) * plainest
    else:
        least = rules.MIN_STEEL * body.area
        area = larger(bars * body.bar.area, least)
        steel = head * area + (trial.length - head) * larger(0.5 * area, least)
        each += concrete * body.area * trial.length + 1e-3 * prices.rebar * STEEL_DENSITY * steel
    volume = trial.cap[X] * trial.cap[Y] * trial.t
    forms = 2e-6 * (trial.cap[X] + trial.cap[Y]) * trial.t * prices.formwork
    return each * trial.layout.count + volume * (concrete + 1e-3 * CAP_STEEL * prices.rebar) + forms


@clause
def _trial_sway(base: PileBase, section: PileSection) -> Lanes:
    """The group's sway, with the trial in place of its piles."""
    gain = section.trial.layout.count * section.trial.stiffness - cap_stiffness(section)
    stiffness = base.stiffness + section.holding_caps * gain
    return where(section.sway.value > 0, section.sway.value * base.stiffness / stiffness, 0.0)


@routine
def _rate(piling: Piling, section: PileSection, in_ground: Lanes) -> None:
    """Score the trial. A bored pile holds if the most bars do; its price is interpolated."""
    trial, base, limit = section.trial, piling.bases[section.base], member_limit(piling.frame)
    body = trial.body
    set_head(piling.ground, section, trial, base.softening)
    Q = trial.stiffness * _trial_sway(base, section)
    M = Q * trial.lever
    most = bars = broadcast(section.given_bars[rules.HEAD])
    if not (section.precast or section.given_bars[rules.HEAD]):
        most = strength.most_bars(body)
        bars = smaller(strength.least_bars(section, trial, limit), most)
    MA = strength.allowable_moment(section, trial, body, bars)
    needs_more = (limit * MA < M) & (bars < most)
    if any_lane(needs_more):
        strongest = strength.allowable_moment(section, trial, body, most)
        share = smaller((M / limit - MA) / larger(strongest - MA, 1.0), 1.0)
        bars = where(needs_more, bars + share * (most - bars), bars)
        MA = where(needs_more, strongest, MA)
    worst = larger(in_ground, strength.axial_ratio(section, trial, body, most))
    worst = larger(worst, ratio_of(Q, strength.allowable_shear(section, trial, body)))
    if not section.precast:
        worst = larger(worst, limit * rules.MIN_STEEL * body.area / (most * body.bar.area))
    bending = ratio_of(M, MA)
    # With no strength left in bending, the other ratios still tell the better of two failures.
    failure = larger(worst, bending) + where(bending < FAILED, 0.0, worst)
    price = _price(piling, section, strength.head_length(piling.ground, section, trial), bars)
    trial.score = where(larger(worst, bending) <= limit, price, FAILS * (1 + failure))


@routine
def _choose(piling: Piling, section: PileSection, tip: float, trying: Mask, shared: Mask) -> None:
    """Improve on `best`. Where the diameter must be `shared`, another group has to have it.

    The largest size is scored even if the ground fails it, so that something is always chosen.
    """
    trial, best, none = section.trial, section.best, broadcast(0.0)
    for layout in section.layouts:
        copy_where(layout, trial.layout, all_lanes())
        for index, size in enumerate(section.sizes):
            is_open = trying
            if any_lane(shared) and len(section.sizes) > 1:
                in_use = has_diameter(
                    piling, broadcast(size.D), section.index, len(piling.sections)
                )
                is_open &= lane_not(shared) | (in_use & (section.barred != size.D))
            for body in size.heads:
                if not any_lane(is_open):
                    break
                copy_where(body, trial.body, all_lanes())
                in_ground = _place(piling, section, tip, none)
                if index < len(section.sizes) - 1:
                    is_open &= in_ground <= member_limit(piling.frame)
                is_open &= _price(piling, section, none, none) < best.score
                if any_lane(is_open):
                    _rate(piling, section, in_ground)
                    copy_where(trial, best, is_open & (trial.score < best.score))
                    is_open &= trial.score >= FAILS


@clause
def _differs(one: Piles, other: Piles) -> Mask:
    body = (one.body.D != other.body.D) | (one.body.grade != other.body.grade)
    return body | (one.layout.count != other.layout.count) | (one.t != other.t)


@clause
def _has_too_many(piling: Piling) -> Mask:
    return (diameter_count(piling) > piling.max_diameters) & (piling.max_diameters > 0)


@clause
def _would_add_too_many(piling: Piling, section: PileSection) -> Mask:
    """Whether a new diameter for this group would be one more than the limit."""
    stays = has_diameter(piling, section.piles.body.D, section.index, len(piling.sections))
    return stays & (diameter_count(piling) >= piling.max_diameters) & (piling.max_diameters > 0)


@clause
def _nearest_to_next(piling: Piling) -> Lanes:
    """The designed diameter that is cheapest to give up for the next larger one."""
    found, least = broadcast(0.0), broadcast(math.inf)
    for section in piling.sections:
        D, step, number = section.piles.body.D, broadcast(math.inf), broadcast(0.0)
        for other in piling.sections:
            gap = other.piles.body.D - D
            step = where(gap > 0, smaller(step, gap), step)
            number += where(gap == 0, len(other.nodes) * other.piles.layout.count, 0.0)
        better = (step * number < least) & (len(section.sizes) > 1)
        found, least = where(better, D, found), where(better, step * number, least)
    return found


@routine
def _round(piling: Piling, tip: float, kind: int, trying: Mask) -> Mask:
    """Each group has a turn. Returns where any piles changed."""
    changed = no_lanes()
    barred = _nearest_to_next(piling) if kind == MERGE else broadcast(0.0)
    for section in piling.sections:
        present, best = section.piles, section.best
        section.barred = barred
        choosing, shared = trying, no_lanes()
        if kind in (FIRST, MERGE):
            best.score = math.inf
        else:
            copy_where(present, section.trial, all_lanes())
            _rate(piling, section, _place(piling, section, tip, (kind != ECONOMY) * present.t))
            copy_where(section.trial, best, all_lanes())
        if kind in (REPAIR, STRENGTH):
            choosing &= best.score >= FAILS
        if kind == REPAIR:
            shared = _would_add_too_many(piling, section)
        if kind == MERGE:
            choosing = shared = trying & (barred == present.body.D)
        if any_lane(choosing):
            _choose(piling, section, tip, choosing, shared)
        taken = choosing & (best.score < FAILS) if kind == MERGE else trying
        differs = taken & _differs(best, present)
        copy_where(best, present, taken)
        changed |= differs
        if kind != FIRST and any_lane(differs):
            share_forces(piling)
    return changed


@clause
def _start(piling: Piling) -> None:
    take_frame_reactions(piling)
    gather_demands(piling)
    for base in piling.bases:
        base.softening = 1.0
    for section in piling.sections:
        section.piles.reach = 0.0


@clause
def _total_score(piling: Piling) -> Lanes:
    total = broadcast(0.0)
    for section in piling.sections:
        total += len(section.nodes) * section.piles.score
    return total


@stage
def choose_piles(piling: Piling) -> None:
    """All tips lie at one level. It goes deeper until piles hold and that saves no more."""
    trying, lowest = all_lanes(), broadcast(math.inf)
    for index, tip in enumerate(piling.tips):
        _start(piling)
        active = unconverged = all_lanes()
        for kind, most in ROUNDS:
            if kind == MERGE:
                active &= _has_too_many(piling)
            going = active
            if kind == STRENGTH:
                going &= unconverged | (_total_score(piling) >= FAILS)
            for _ in range(most):
                if kind == MERGE:
                    going &= _has_too_many(piling)
                if any_lane(going):
                    going &= _round(piling, tip, kind, going)
            unconverged = going
            if kind == FIRST:
                share_forces(piling)
                active = trying
        total = _total_score(piling) * where(_has_too_many(piling), 2.0, 1.0)
        better = trying & ((total < lowest) | (index == 0))
        for section in piling.sections:
            copy_where(section.piles, section.kept, better)
        lowest = where(better, total, lowest)
        trying &= better | (lowest >= FAILS)
        if not any_lane(trying):
            break
    for section in piling.sections:
        copy_where(section.kept, section.piles, all_lanes())
    share_forces(piling)
