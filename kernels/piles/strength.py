"""What a pile's body must resist and what it provides, for both the choice and the rating."""

from kernels.constants import LONG, SHORT
from kernels.piles.ground import added_weight, head_depth
from kernels.records.grades import steel_of
from kernels.records.piles import Ground, PileBody, Piles, PileSection
from kernels.rules import columns, materials, piles
from kernels.rules import pile_sections as rules
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, broadcast, larger, smaller, where
from kernels.sizing.choice import whole

HEAD_STEP = 1000.0


@clause
def compression(section: PileSection, chosen: Piles, state: int) -> Lanes:
    """The largest N at one pile's head."""
    return (section.N_max[state].value + chosen.cap_weight) / chosen.layout.count


@clause
def ground_load(section: PileSection, chosen: Piles, state: int) -> Lanes:
    return compression(section, chosen, state) + added_weight(section, chosen)


@clause
def tension(section: PileSection, chosen: Piles, state: int) -> Lanes:
    """The cap's weight is not counted on."""
    return section.pull[state].value / chosen.layout.count


@clause
def least_force(section: PileSection, chosen: Piles) -> Lanes:
    """The least short-term N at one pile's head."""
    return section.N_min[SHORT] / chosen.layout.count


@clause
def zone_share(zone: int) -> float:
    return 1.0 if zone == rules.HEAD else piles.SHAFT_MOMENT


@clause
def head_length(ground: Ground, section: PileSection, chosen: Piles) -> Lanes:
    liquefied = ground.liquefied - head_depth(section, chosen)
    length = piles.head_length(chosen.beta, chosen.body.D, liquefied)
    return smaller(HEAD_STEP * whole(length / HEAD_STEP), chosen.length)


@clause
def bar_depth(body: PileBody) -> Lanes:
    return rules.COVER + body.hoop.outer + 0.5 * body.bar.outer


@clause
def most_bars(body: PileBody) -> Lanes:
    return rules.bars_that_fit(body.D - 2 * bar_depth(body), body.bar.outer)


@clause
def bar_stress(section: PileSection, body: PileBody, state: int) -> Lanes:
    db = body.bar.db
    return materials.allowable_tension(steel_of(section.steel, db), db, state != LONG)


@clause
def _pipe_strength(body: PileBody, state: int) -> Lanes:
    return body.pipe_area * (rules.PIPE_STRENGTH / (1.5 if state == LONG else 1.0))


@clause
def compression_capacity(section: PileSection, body: PileBody, state: int) -> Lanes:
    """A precast pile keeps its short-term stresses at the ultimate."""
    if section.precast:
        fc = body.fc[min(state, SHORT)]
        return (fc - body.prestress) * body.area + _pipe_strength(body, state)
    return (state + 1) * rules.bored_compression(section.concrete.Fc) * body.area


@clause
def tension_capacity(section: PileSection, body: PileBody, bars: Lanes, state: int) -> Lanes:
    if section.precast:
        return body.prestress * body.area + _pipe_strength(body, state)
    return bars * body.bar.area * bar_stress(section, body, state)


@clause
def transformed(section: PileSection, body: PileBody, bars: Lanes) -> columns.Transformed:
    """Of a bored pile, short-term."""
    n, dt = section.concrete.n, bar_depth(body)
    steel = n * body.bar.area
    return columns.Transformed(
        body.D,
        body.D,
        dt,
        steel * bars,
        steel * columns.ring_inertia(bars, body.D - 2 * dt),
        2 * rules.bored_compression(section.concrete.Fc),
        bar_stress(section, body, SHORT) / n,
    )


@routine
def moment_at(section: PileSection, body: PileBody, bars: Lanes, N: Lanes) -> Lanes:
    """MA, short-term."""
    if not section.precast:
        return columns.round_moment(transformed(section, body, bars), N)
    fc = body.fc[SHORT]
    in_pipe = rules.pipe_moment(larger(body.pipe_area, 1.0), body.Z, fc * body.area, N)
    prestressed = rules.prestressed_moment(body.area, body.Z, body.prestress, fc, body.ft, N)
    return where(body.pipe_area > 0, in_pipe, prestressed)


@clause
def allowable_moment(section: PileSection, chosen: Piles, body: PileBody, bars: Lanes) -> Lanes:
    """At whichever of the largest and the least N gives less."""
    pressed = moment_at(section, body, bars, compression(section, chosen, SHORT))
    return smaller(pressed, moment_at(section, body, bars, least_force(section, chosen)))


@clause
def allowable_shear(section: PileSection, chosen: Piles, body: PileBody) -> Lanes:
    if not section.precast:
        return rules.bored_shear(section.concrete.Fc, body.D)
    stress = body.prestress + least_force(section, chosen) / body.area
    prestressed = rules.prestressed_shear(body.web, stress)
    return where(body.pipe_area > 0, rules.pipe_shear(body.pipe_area), prestressed)


@routine
def axial_ratio(section: PileSection, chosen: Piles, body: PileBody, bars: Lanes) -> Lanes:
    """The worst of all states."""
    worst = broadcast(0.0)
    for state in range(piles.STATES):
        pressed = compression(section, chosen, state) / compression_capacity(section, body, state)
        pulled = tension(section, chosen, state) / tension_capacity(section, body, bars, state)
        worst = larger(larger(worst, pressed), pulled)
    return worst


@clause
def least_bars(section: PileSection, chosen: Piles, limit: Lanes) -> Lanes:
    """Of a bored pile with no moment: an even number."""
    body = chosen.body
    count = larger(rules.MIN_STEEL * body.area / body.bar.area, rules.MIN_BARS)
    for state in range(piles.STATES):
        each = limit * tension_capacity(section, body, broadcast(1.0), state)
        count = larger(count, tension(section, chosen, state) / each)
    return 2 * whole(0.5 * count)
