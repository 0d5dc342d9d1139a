"""A storey under a shear wall that stops (ピロティ階), after 技術基準解説書 付録1-6. Unconfirmed.

It must form no storey mechanism. The columns under the wall keep margins in axial force at the
mechanism that does form, and in shear under further load.
"""

from typing import NamedTuple

from kernels.constants import END, START, TINY
from kernels.pushover.further_load import MOVING, moving_gain, tension_usage
from kernels.pushover.hinges import column_strength
from kernels.pushover.loads import lies_along
from kernels.pushover.records import Piloti, PushedColumn, PushedWall, Pushover, PushoverStorey
from kernels.records.checks import record_ratio_where, source
from kernels.rules.pilotis import axial_limit, piloti_design_shear
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.rules.ultimate import biaxial_usage, tie_term
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import (
    Lanes,
    Mask,
    all_lanes,
    broadcast,
    larger,
    no_lanes,
    smaller,
    where,
)

MIN_SHORTFALL = 1.02  #: the ratio of a storey mechanism, however near the walls are to yielding


class Sway(NamedTuple):
    demand: Lanes  #: the storey's shear when the mechanism forms elsewhere
    strength: Lanes  #: its shear in a mechanism of its own


@clause
def faces_push(piloti: Piloti) -> Mask:
    """Where one of its walls lies along the push."""
    along = no_lanes()
    for wall in piloti.walls:
        along |= lies_along(wall.member)
    return along


@clause
def _column_sway(pushed: PushedColumn, sense: int) -> Lanes:
    """What it gives along the push, when it bends in this plane alone."""
    moment = column_strength(pushed, pushed.spring.states[sense].moment[START])
    pinned = pushed.spring.column.pinned[pushed.axis]
    return (2 - pinned[START] - pinned[END]) * moment * abs(pushed.member.cos) / pushed.height


@clause
def _sway_strength(storey: PushoverStorey, sense: int) -> Lanes:
    """With both ends of every column hinged, and every wall sliding."""
    total = broadcast(0.0)
    for pushed in storey.columns:
        strength = _column_sway(pushed, sense)
        for other in pushed.other:  # each of its two planes brings half
            strength = 0.5 * biaxial_usage(strength, _column_sway(other, sense))
        total += strength
    for wall in storey.walls:
        total += wall.member.high[END] * abs(wall.member.cos) / wall.member.clear
    return total


@clause
def _wall_usage(pushed: PushedWall, sense: int) -> Lanes:
    """1 when it yields in bending or slides."""
    largest = abs(pushed.member.states[sense].moment[END]) / (pushed.member.high[END] + TINY)
    for spring in pushed.springs:
        largest = larger(tension_usage(spring, sense), largest)
    return largest


@routine
def sway_of(pushover: Pushover, piloti: Piloti) -> Sway:
    """In a storey mechanism the storey moves and the one above does not. The demand is then an
    estimate: its shear, scaled until the walls above yield.
    """
    push = pushover.collapse
    sense = push.sense
    history = push.histories[piloti.storey]
    sways = history.gain > moving_gain(push)
    sways &= push.histories[piloti.upper].gain <= MOVING * history.gain
    used = broadcast(1 / MIN_SHORTFALL)
    for wall in piloti.walls:
        used = where(lies_along(wall.member), smaller(_wall_usage(wall, sense), used), used)
    shear = push.factor * abs(history.pattern)
    strength = larger(_sway_strength(pushover.structure.storeys[piloti.storey], sense), shear)
    return Sway(where(sways, shear / (used + TINY), shear), where(sways, shear, strength))


@clause
def hoops_can_suffice(piloti: Piloti, sense: int) -> Mask:
    """Where the most hoops that count would give every column its margin in shear. Elsewhere more
    main bars only raise that shear.
    """
    suffice = all_lanes()
    for pushed in piloti.columns:
        terms = pushed.member.shear_terms
        rating = pushed.member.ratings[sense]
        spare = (tie_term(SHORT_TIE_CAP, terms.steel) - terms.ties) * terms.area
        suffice &= piloti_design_shear(rating.shear) <= rating.strength + spare
    return suffice


@routine
def check_piloti(pushover: Pushover, piloti: Piloti, applies: Mask) -> None:
    structure = pushover.structure
    applies &= faces_push(piloti)
    sense = pushover.collapse.sense
    sway = sway_of(pushover, piloti)
    check = structure.design.piloti[piloti.storey][structure.axis]
    found = source(at=structure.storeys[piloti.storey].storey.at, case=pushover.case)
    record_ratio_where(applies, check, sway.demand, sway.strength, found)
    for pushed in piloti.columns:
        spring = pushed.spring
        section = spring.column.section
        N = spring.states[sense].moment[START]
        found = source(at=spring.column.at, case=pushover.case)
        limit = axial_limit(N, spring.steel, section.area, section.concrete.Fc)
        record_ratio_where(applies, spring.group.piloti_axial, abs(N), limit, found)
        rating = pushed.member.ratings[sense]
        demand = piloti_design_shear(rating.shear)
        record_ratio_where(applies, spring.group.piloti_shear, demand, rating.strength, found)
