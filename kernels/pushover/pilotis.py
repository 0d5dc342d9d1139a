"""A storey under a shear wall that stops (ピロティ階), after 技術基準解説書 付録1-6. Unconfirmed.

It must form no storey mechanism. The columns under the wall keep margins in axial force at the
mechanism that does form, and in shear under further load.
"""

from typing import NamedTuple

from kernels.constants import END, START, TINY
from kernels.pushover.further_load import MOVING, tension_usage
from kernels.pushover.hinges import column_strength
from kernels.pushover.records import Piloti, PushedWall, PushoverStorey, Way
from kernels.records.checks import record_ratio_where, source
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.rules.ultimate import tie_term
from kernels.runtime.jit import clause, routine
from kernels.runtime.lanes import Lanes, Mask, broadcast, larger, smaller, where

MAX_TENSION = 0.75  #: of ag·σy
MAX_COMPRESSION = 0.55  #: of b·D·Fc
SHEAR_MARGIN = 1.4  #: Qsu over Qmu, the shear at which a column is ranked
MIN_SHORTFALL = 1.02  #: the ratio of a storey mechanism, however near the walls are to yielding


class Sway(NamedTuple):
    demand: Lanes  #: the storey's shear when the mechanism forms elsewhere
    strength: Lanes  #: its shear in a mechanism of its own


@clause
def _sway_strength(tier: PushoverStorey, back: int) -> Lanes:
    """With both ends of every column hinged, and every wall sliding."""
    total = broadcast(0.0)
    for pushed in tier.columns:
        moment = column_strength(pushed, pushed.strut.states[back].moment[START])
        pinned = pushed.strut.column.pinned[pushed.axis]
        total += (2 - pinned[START] - pinned[END]) * moment / pushed.member.clear
    for wall in tier.walls:
        total += wall.member.high[END] / wall.member.clear
    return total


@clause
def _wall_usage(pushed: PushedWall, back: int) -> Lanes:
    """1 when it yields in bending or slides."""
    most = abs(pushed.member.states[back].moment[END]) / pushed.member.high[END]
    for strut in pushed.struts:
        most = larger(tension_usage(strut, back), most)
    return most


@routine
def sway_of(way: Way, piloti: Piloti) -> Sway:
    """In a storey mechanism the storey moves and the one above does not. The demand is then an
    estimate: its shear, scaled until the walls above yield.
    """
    push, back = way.collapse, way.collapse.back
    trace, most = push.traces[piloti.storey], broadcast(0.0)
    for other in push.traces:
        most = larger(other.gain, most)
    sways = trace.gain > MOVING * most
    sways &= push.traces[piloti.storey + 1].gain <= MOVING * trace.gain
    used = broadcast(1 / MIN_SHORTFALL)
    for wall in piloti.walls:
        used = smaller(_wall_usage(wall, back), used)
    shear = push.factor * abs(trace.pattern)
    strength = larger(_sway_strength(way.plane.tiers[piloti.storey], back), shear)
    return Sway(where(sways, shear / (used + TINY), shear), where(sways, shear, strength))


@clause
def hoops_can_suffice(piloti: Piloti, back: int) -> Mask:
    """Where the most hoops that count would give every column its margin in shear. Elsewhere more
    main bars only raise that shear.
    """
    suffice = broadcast(1.0) > 0
    for pushed in piloti.columns:
        web, rating = pushed.member.web, pushed.member.ratings[back]
        spare = (tie_term(SHORT_TIE_CAP, web.steel) - web.ties) * web.area
        suffice &= SHEAR_MARGIN * rating.shear <= rating.strength + spare
    return suffice


@routine
def check_piloti(way: Way, piloti: Piloti) -> None:
    applies, back = way.plane.route.applies[way.plane.axis] > 0, way.collapse.back
    sway = sway_of(way, piloti)
    check = way.plane.route.piloti[piloti.storey][way.plane.axis]
    record_ratio_where(applies, check, sway.demand, sway.strength, source(case=way.case))
    for pushed in piloti.columns:
        strut, section = pushed.strut, pushed.strut.column.section
        N, found = strut.states[back].moment[START], source(at=strut.column.at, case=way.case)
        N0 = section.area * section.concrete.Fc
        limit = where(N < 0, MAX_TENSION * strut.steel, MAX_COMPRESSION * N0)
        record_ratio_where(applies, strut.group.piloti_axial, abs(N), limit, found)
        rating = pushed.member.ratings[back]
        demand = SHEAR_MARGIN * rating.shear
        record_ratio_where(applies, strut.group.piloti_shear, demand, rating.strength, found)
