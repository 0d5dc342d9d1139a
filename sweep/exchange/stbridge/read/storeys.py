"""The study's levels: their heights, plans, concrete and kinds of storey."""

import math
from collections import defaultdict

from kernels.constants import ROUTE_1
from kernels.rules.storeys import ROUTE_1_HEIGHT, route_strength
from sweep.exchange.stbridge.read.draft import Draft
from sweep.exchange.stbridge.read.entries import assumed
from sweep.exchange.stbridge.read.members import Member
from sweep.exchange.stbridge.read.sections import Concrete, concrete_of
from sweep.model.places import Lines, Plan, cell_box, merged
from sweep.model.syntax import Keys

WEAKEST = 18.0  #: Fc, N/mm²
USUAL = 21.0  #: assumed where the file gives none
STRONGEST = 60.0
PENTHOUSE_SHARE = 1 / 8  #: of the largest plan, 令2条
FLOOR_WEIGHT = 14e-3  #: N/mm², members included: a usual figure for an RC building
_BELOW_THEIR_LEVEL = ("column", "wall")


def bare_levels(draft: Draft) -> list[Keys]:
    names = draft.levels.names
    z = draft.levels.z
    storeys = [{"name": names[k], "height": round(z[k + 1] - z[k], 1)} for k in range(len(z) - 1)]
    return [*storeys, {"name": names[-1]}]


def _concretes(draft: Draft) -> dict[int, dict[Member, Concrete]]:
    """By level, the members whose concrete it sets: its own floor, and the storey beneath."""
    found: dict[int, dict[Member, Concrete]] = defaultdict(dict)
    for family, parts in draft.parts.items():
        for site, part in parts.items():
            level = site.level + (family in _BELOW_THEIR_LEVEL)
            outer = draft.levels.storeys[level], draft.sections.common
            found[level] |= {m: concrete_of(m.item, m.section, *outer) for m in part.sources}
    return found


def add_concrete(draft: Draft, levels: list[Keys]) -> Keys:
    """Each level gets its weakest concrete. Returns the keys of `[materials]`."""
    notes = draft.notes
    concretes = _concretes(draft)
    strengths = dict[int, float]()
    for level, members in concretes.items():
        if given := [concrete.fc for concrete in members.values() if concrete.fc]:
            strengths[level] = min(*given, STRONGEST)
    usual = max(sorted(strengths.values()), key=list(strengths.values()).count, default=USUAL)
    for level, members in concretes.items():
        level_fc = strengths.get(level, usual)
        for member, (fc, _, in_kgf) in members.items():
            if in_kgf:
                notes.add("assumed", "Concrete such as FC210 is in kgf/cm2, and is Fc21.", member)
            if 0 < fc < WEAKEST:
                cause = "these members' concrete is weaker than Fc{fc}"
                remedy = "The standards that rcsweep follows do not cover it"
                notes.refuse(member, cause, remedy, fc=f"{WEAKEST:g}")
            elif fc > level_fc:
                text = "A level has one concrete, its weakest: these members are taken as Fc{fc}."
                notes.add("simplified", text, member, fc=f"{level_fc:g}")
            elif not fc:
                notes.add(
                    "warning",
                    "Concrete with no grade is taken as Fc{fc}.",
                    member,
                    fc=f"{level_fc:g}",
                )
        if level_fc != usual:
            levels[level]["fc"] = level_fc
    notes.raise_refusals()
    keys: Keys = {"fc": usual if strengths else assumed(usual)}
    every = {
        member: concrete for members in concretes.values() for member, concrete in members.items()
    }
    light = [member for member, concrete in every.items() if concrete.light]
    if light and len(light) == len(every):
        notes.add("assumed", "The lightweight concrete is of class 1.")
        keys["concrete"] = assumed("lightweight-1")
    else:
        notes.about(
            light, "warning", "Lightweight concrete in a part of the building is taken as normal."
        )
    return keys


def add_plans(draft: Draft, levels: list[Keys], lines: Lines, plans: list[Plan]) -> None:
    for keys, plan in zip(levels, plans, strict=True):
        if len(plan.cells) < len(lines.whole.cells()):
            keys["plan"] = lines.places(merged(map(cell_box, plan.cells)))
    areas = [lines.area(plan) for plan in plans]
    for level in reversed(range(1, len(levels) - 1)):
        marked = any(
            s and s.word("kind") == "PENTHOUSE" for s in draft.levels.storeys[level : level + 2]
        )
        if areas[level + 1] > max(areas) * (1 / 3 if marked else PENTHOUSE_SHARE):
            break
        levels[level]["storey"] = assumed("penthouse")
        draft.notes.add(
            "assumed", "The small storey on {level} is a penthouse.", level=levels[level]["name"]
        )


def add_ground(draft: Draft, levels: list[Keys]) -> Keys:
    """Find the ground and the basements, with the ground at Z = 0. Returns the keys of `[site]`."""
    z = draft.levels.z
    normal = [k for k, keys in enumerate(levels[:-1]) if "storey" not in keys]
    if not (-60000 <= z[0] <= 3000 and z[normal[-1] + 1] > 2000):
        draft.notes.add("assumed", "The lowest level is at ground level.")
        return {"ground": assumed(0)}
    for level in normal[:-1]:
        if -z[level] >= 2 / 3 * (z[level + 1] - z[level]):
            levels[level]["storey"] = assumed("basement")
            draft.notes.add(
                "assumed", "The storey on {level} is a basement.", level=levels[level]["name"]
            )
    if not draft.sections.ours:
        draft.notes.add("assumed", "The ground lies at the file's Z = 0.")
    return {"ground": z[0]}


def _suits_route_1(draft: Draft, lines: Lines, plans: list[Plan], parapet: float) -> bool:
    """Rough weights only choose the route; `check` applies it with the real ones."""
    shear = ((site, part) for site, part in draft.parts["wall"].items() if "kind" not in part.keys)
    walls = {site: part.keys["t"] for site, part in shear if not site.diagonal}
    if not walls:
        return False
    areas = [lines.area(plan) for plan in plans]
    z = draft.levels.z
    wall_areas, column_areas = [[0.0, 0.0] for _ in z[1:]], [0.0 for _ in z[1:]]
    for site, t in walls.items():
        wall_areas[site.level][site.axis] += t * sum(lines.extent(site.box))
    for site, column in draft.parts["column"].items():
        column_areas[site.level] += column.sources[0].profile.area
    strengths = (
        route_strength(walls=min(both), columns=columns, Fc=WEAKEST, route=ROUTE_1)
        for both, columns in zip(wall_areas, column_areas, strict=True)
    )
    # Ai is at most 1/√α, where α is the share of the weight that a storey carries.
    needs = (FLOOR_WEIGHT * math.sqrt(sum(areas[k:]) * sum(areas[1:])) for k in range(1, len(z)))
    enough = all(strength >= need for strength, need in zip(strengths, needs, strict=True))
    return enough and z[-1] + parapet - max(z[0], 0) <= ROUTE_1_HEIGHT


def route(draft: Draft, lines: Lines, plans: list[Plan], parapet: float) -> Keys:
    """Route 2 depends on Rs and Re, which only an analysis gives, so `auto` is left to try it."""
    if draft.members.is_wall_type:
        return {}
    if _suits_route_1(draft, lines, plans, parapet):
        draft.notes.add(
            "assumed", "The building has walls enough for route 1, so that is its route."
        )
        return {"route": assumed("1")}
    text = "The route is the first of 1, 2-1, 2-2 and 3 that the building meets. Name your own."
    draft.notes.add("assumed", text)
    return {"route": assumed("auto")}
