"""Turns a draft's members into a study's entries, one for each set of members that are alike."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from typing import Any

from sweep.common.translation import say
from sweep.exchange.stbridge.read.covers import TOO_LITTLE
from sweep.exchange.stbridge.read.draft import Draft, Part, rounded_up
from sweep.exchange.stbridge.sites import Site, on_bay, on_crossing, on_run
from sweep.model.building import Building, Run
from sweep.model.entries import MEMBERS
from sweep.model.places import Box, Lines, merged, name_range
from sweep.model.reinforcement import covers
from sweep.model.study import Materials
from sweep.model.syntax import Keys
from sweep.model.writer import CommentedValue

_ON_LINES = ("girder", "cantilever_slab", "wall", "parapet", "line_load")


def assumed(value: Any) -> CommentedValue:
    return CommentedValue(value, say("ASSUMED"))


def _in_soil(draft: Draft) -> set[tuple[str, int, str]]:
    """The families, levels and names that have a girder or a small beam on the ground."""
    frame = draft.frame
    low = {on_run(run) for run in frame.girders if frame.is_foundation(run)}
    low |= {on_bay(bay) for bay in frame.bays if frame.lies_on_ground(bay)}
    return {
        (family, site.level, part.keys["name"])
        for family in ("girder", "beam")
        for site, part in draft.parts[family].items()
        if site._replace(middle=()) in low and "edge" not in part.keys
    }


def shorten_covers(draft: Draft) -> None:
    """Turn each member's covers by face into the study's `cover`, without the defaults."""
    materials = Materials.model_construct(cover=draft.sections.materials["cover"])
    buried = _in_soil(draft)
    for family, parts in draft.parts.items():
        for site, part in parts.items():
            if not isinstance(given := part.keys.get("cover"), dict):
                continue
            entry = MEMBERS[family].model_construct(kind=part.keys.get("kind", "shear"))
            in_soil = site.level == 0 or (family, site.level, part.keys["name"]) in buried
            defaults = covers(materials, entry, in_soil)
            legal = covers(materials, entry.model_copy(update={"cover": 1.0}), in_soil)
            if any(cover < legal[face] for face, cover in given.items()):
                draft.notes.add("warning", TOO_LITTLE, *part.sources)
            faces = defaults | {face: max(cover, legal[face]) for face, cover in given.items()}
            differing = {face: cover for face, cover in faces.items() if cover != defaults[face]}
            if not differing:
                del part.keys["cover"]
            elif len(set(faces.values())) > 1:
                part.keys["cover"] = differing
            else:
                part.keys["cover"] = max(differing.values())


def distinguish_names(draft: Draft) -> None:
    """Add a number to a name that has two sections on one level, which a study forbids."""
    for family, parts in draft.parts.items():
        names: dict[tuple[int, str], dict[str, str]] = defaultdict(dict)
        marks = {part.keys["name"] for part in parts.values()}
        for site, part in sorted(parts.items()):
            mark = part.keys["name"]
            section = repr([part.keys.get(key) for key in MEMBERS[family].group_keys])
            known = names[site.level, mark]
            if section not in known:
                name = f"{mark}_{len(known) + 1}" if known else mark
                while known and name in marks:
                    name += "'"
                known[section] = name
            if known[section] != mark:
                text = "A name with another section, or mirrored bars, gets a number after it."
                draft.notes.add("simplified", text, *part.sources)
            part.keys["name"] = known[section]


def _places(lines: Lines, family: str, sites: list[Site]) -> Iterator[Keys]:
    def at(boxes: Iterable[Box]) -> Keys:
        return {"at": lines.places(boxes)}

    if family != "beam" and (diagonals := [site.box for site in sites if site.diagonal]):
        yield at(diagonals) | {"along": "diagonal"}
        sites = [site for site in sites if not site.diagonal]
    if not sites:
        return
    is_odd = any(site.corners or site.diagonal or not site.box.cells() for site in sites)
    # A point load's offset is from the start of each girder.
    if family == "point_load" or (family == "beam" and is_odd):
        yield at(dict.fromkeys(site.box.ordered() for site in sites))
    elif family not in _ON_LINES:
        yield at(merged(site.box for site in sites))
    else:
        ways = [merged(site.box for site in sites if site.axis == axis) for axis in (0, 1)]
        if not any(box.cells() for way in ways for box in way):
            yield at(ways[0] + ways[1])
        else:
            yield from (at(way) | {"along": "xy"[axis]} for axis, way in enumerate(ways) if way)


def level_range(names: list[str], levels: list[int]) -> str | list[str]:
    if levels[-1] - levels[0] == len(levels) - 1:
        return name_range(names[levels[0]], names[levels[-1]])
    return [names[level] for level in levels]


def entries(draft: Draft, family: str, parts: Iterable[tuple[Site, Part]]) -> list[Keys]:
    def rank(pair: tuple[Site, Part]) -> tuple[object, ...]:
        site, part = pair
        return part.order, part.keys.get("name", ""), site

    alike: dict[tuple[int, str], tuple[Part, list[Site]]] = {}
    for site, part in sorted(parts, key=rank):
        kind = repr((part.keys, part.place, part.order))
        alike.setdefault((site.level, kind), (part, []))[1].append(site)
    found: dict[str, tuple[Keys, Part, list[int]]] = {}
    for (level, kind), (part, sites) in alike.items():
        for place in [part.place] if part.place else _places(draft.lines, family, sites):
            found.setdefault(f"{kind}{place}", (place, part, []))[2].append(level)
    return [
        {key: value for key, value in part.keys.items() if key == "name"}
        | {"levels": level_range(draft.levels.names, sorted(levels))}
        | place
        | {
            key: assumed(value) if key in part.assumed else value
            for key, value in part.keys.items()
        }
        for place, part, levels in found.values()
    ]


def _inner_diagonals(frame: Building, site: Site, levels: Container[int]) -> list[Run]:
    """The others that lie within a diagonal's place, which therefore selects them too."""
    box = site.box.ordered()
    runs = (run for run in frame.girders if run.crosses and run.level in levels)
    return [run for run in runs if run.box != site.box and box.holds(run.box.ordered())]


def wall_clearings(draft: Draft) -> list[tuple[Site, Part]]:
    """Put a diagonal's wall before those within its place, and remove it from their girders."""
    walls = draft.parts["wall"]
    depths = Counter[Site]()
    for site in (site for site in walls if site.diagonal):
        inner = _inner_diagonals(draft.frame, site, (site.level, site.level + 1))
        depths.update({on_run(run._replace(level=site.level)) for run in inner})
    for site in depths.keys() & walls.keys():
        walls[site].order = (depths[site], 1)
    return [(site, Part({"absent": True}, [], order=(depth, 0))) for site, depth in depths.items()]


def load_entries(draft: Draft) -> dict[str, list[Keys]]:
    frame = draft.frame
    spread = []
    points = []
    on_nodes = defaultdict[tuple[Site, str], float](float)
    for (run, name, offset), weight in draft.loads.items():
        site = on_run(run)
        if run.crosses and _inner_diagonals(frame, site, (run.level,)):
            share = 0.5 if offset is None else offset / frame.length(run)
            for at, part in zip(run.ends, (1 - share, share), strict=True):
                on_nodes[on_crossing(run.level, at), name] += part * weight
            text = "Weight on a diagonal that passes another is put on its ends. Check it for that."
            draft.notes.add("warning", text, *draft.parts["girder"][site].sources)
        elif offset is None:
            w = rounded_up(1e3 * weight / frame.length(run))
            spread.append((site, Part({"name": name, "w": w}, [])))
        else:
            keys = {"name": name, "P": rounded_up(weight), "offset": offset}
            points.append((site, Part(keys, [])))
    for (site, name), weight in on_nodes.items():
        points += [(site, Part({"name": name, "P": rounded_up(weight)}, []))] * (weight > 0)
    return {
        "line_load": entries(draft, "line_load", spread),
        "point_load": entries(draft, "point_load", points),
    }
