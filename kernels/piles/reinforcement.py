"""Chooses what does not change the forces: bars, and the grade of a precast pile's shaft."""

from kernels.checks.verdict import member_limit
from kernels.piles import strength
from kernels.piles.caps import choose_cap_bars
from kernels.piles.forces import gather_demands
from kernels.piles.ground import uplift_capacity
from kernels.records.piles import PileSection, Piling
from kernels.rules import pile_sections as rules
from kernels.rules import piles
from kernels.runtime.jit import clause, routine, stage
from kernels.runtime.lanes import (
    Lanes,
    all_lanes,
    any_lane,
    broadcast,
    copy_where,
    lane_not,
    larger,
    smaller,
    where,
)
from kernels.sizing.choice import whole


@routine
def _bars_for(section: PileSection, M: Lanes, least: Lanes, limit: Lanes) -> Lanes:
    chosen = section.piles
    most = strength.most_bars(chosen.body)
    count = smaller(least, most)
    growing = count < most
    while any_lane(growing):
        growing &= limit * strength.allowable_moment(section, chosen, chosen.body, count) < M
        count += where(growing, 2.0, 0.0)
        growing &= count < most
    return count


@clause
def _choose_bars(section: PileSection, M: Lanes, limit: Lanes) -> None:
    """At least half of the head's bars run on to the tip."""
    if section.given_bars[rules.HEAD]:
        for zone in range(rules.ZONES):
            section.bars[zone] = section.given_bars[zone]
        return
    least = strength.least_bars(section, section.piles, limit)
    head = _bars_for(section, M, least, limit)
    least = larger(least, 2 * whole(0.25 * head))
    section.bars[rules.HEAD] = head
    section.bars[rules.SHAFT] = _bars_for(section, piles.SHAFT_MOMENT * M, least, limit)


@clause
def _choose_shaft(section: PileSection, Q: Lanes, limit: Lanes) -> None:
    """The cheapest grade that holds, or else the last."""
    chosen, none = section.piles, broadcast(0.0)
    for size in section.sizes:
        trying = size.D == chosen.body.D
        for body in size.shafts:
            if not any_lane(trying):
                break
            copy_where(body, section.shaft, trying)
            holds = strength.axial_ratio(section, chosen, body, none) <= limit
            holds &= limit * strength.allowable_shear(section, chosen, body) >= Q
            MA = strength.allowable_moment(section, chosen, body, none)
            trying &= lane_not(holds & (limit * MA >= Q * chosen.lever))


@stage
def reinforce_piles(piling: Piling) -> None:
    limit = member_limit(piling.frame)
    gather_demands(piling)
    for section in piling.sections:
        chosen = section.piles
        Q = chosen.stiffness * section.sway.value
        section.head_length = strength.head_length(piling.ground, section, chosen)
        copy_where(chosen.body, section.shaft, all_lanes())
        if section.precast:
            _choose_shaft(section, piles.SHAFT_MOMENT * Q, limit)
            copy_where(chosen.body, section.shaft, section.head_length >= chosen.length)
        else:
            _choose_bars(section, Q * chosen.lever, limit)
        choose_cap_bars(section, limit)
        holding = uplift_capacity(chosen, piles.ULTIMATE)
        for zone, body in ((rules.HEAD, chosen.body), (rules.SHAFT, section.shaft)):
            in_body = strength.tension_capacity(section, body, section.bars[zone], piles.ULTIMATE)
            holding = smaller(holding, in_body)
        section.holding = holding * chosen.layout.count
