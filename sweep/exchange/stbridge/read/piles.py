"""Puts the file's piles under the columns that stand on the ground. It gives no soil."""

from collections import defaultdict
from dataclasses import dataclass

from kernels.rules import pile_sections as rules
from sweep.common.errors import StudyError
from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Subject
from sweep.exchange.stbridge.read.draft import Draft
from sweep.exchange.stbridge.read.entries import assumed
from sweep.exchange.stbridge.read.joints import Joint
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.model import entries as e
from sweep.model.places import Box
from sweep.model.plane import Point, direction_at
from sweep.model.reader import validate
from sweep.model.syntax import Keys

_KINDS = {"RC": ("bored", ("secpilerc",)), "PC": ("precast", ("secpileproduct", "secpileprecast"))}
_MAIN = ("main_circumference_1st", "main")  #: as versions 2.0 and 2.1 name the outer ring of bars
EMBEDMENT, UNDER_TIP = 2000.0, 5000.0  #: of the bearing layer that is assumed


@dataclass(eq=False)
class _Pile(Subject):
    kind: str
    section: Item
    node: Point


def _piles(draft: Draft) -> list[_Pile]:
    root, turn = draft.members.root, direction_at(draft.members.angle)
    nodes = {node.id(): node for node in root.inside("model", "nodes")}
    sections = {(each.kind, each.id()): each for each in root.inside("model", "sections")}
    piles = []
    for item in root.inside("model", "members", "piles"):
        kind, tags = _KINDS.get(item.word("kind_structure") or "RC", ("", ()))
        found = [sections[key] for tag in tags if (key := (tag, item.id("id_section"))) in sections]
        if found and (node := nodes.get(item.id("id_node"))):
            piles.append(
                _Pile(item, kind, found[0], turn * complex(node.number("X"), node.number("Y")))
            )
        else:
            text = "Steel piles, and piles with a missing node or section, are left out."
            draft.notes.add("warning", text, Subject(item))
    return piles


def _bars(section: Item) -> Keys:
    """Of the head, and of the part that has fewest."""
    cages = sorted(section.all("secbarpile.*"), key=lambda cage: cage.word("pos") != "TOP")
    counts = [cage.count(*(f"N_{name}" for name in _MAIN)) for cage in cages]
    sizes = {cage.word(*(f"D_{name}" for name in _MAIN)) for cage in cages}
    if len(sizes) != 1 or any(cage.count("N_main_circumference_2nd") for cage in cages):
        return {}
    (size,) = sizes
    hoops = f"{cages[0].word('D_band')}@{cages[0].number('pitch_band'):g}"
    return {"bars": [f"{counts[0]}-{size}", f"{min(counts)}-{size}"], "hoops": hoops}


def _grade(segment: Item) -> str:
    if segment.kind.endswith("sc"):
        return f"SC-{segment.number('ts'):g}"
    return f"PHC-{segment.word('kind')[:1]}" if segment.kind.endswith("phc") else ""


def _usable(kind: str, keys: Keys) -> bool:
    try:
        validate(e.Pile, {"kind": kind} | keys, None)
    except StudyError:
        return False
    return bool(keys)


def _keys(draft: Draft, foot: Joint, piles: list[_Pile]) -> Keys:
    """The first pile stands for all under one column."""
    first = piles[0]
    parts = [part for part in first.section.all(".*") if part.text("D_axial", "D", "D1")]
    parts.sort(key=lambda part: part.count("id_order"))
    length = first.item.number("length_all") or sum(part.number("length_pile") for part in parts)
    grades = [_grade(part) for part in parts]
    shaft = min(grades[1:] or grades or [""], key=["", *rules.GRADES, *grades].index)
    wanted: list[Keys] = [
        {"diameter": min((part.number("D_axial", "D", "D1") for part in parts), default=0)},
        {"length": length},
        {"count": len(piles)},
        _bars(first.section) if first.kind == "bored" else {"grade": [*grades[:1], shaft]},
    ]
    usable = [keys for keys in wanted if _usable(first.kind, keys)]
    if len(usable) < len(wanted):
        text = (
            "Piles whose size, count, bars or grade a study cannot hold have that designed afresh."
        )
        draft.notes.add("warning", text, *piles)
    if (
        first.section.all(".*(extended|nodular).*")
        or len({pile.section.id() for pile in piles}) > 1
    ):
        text = "Piles are straight, and those under one column are alike."
        draft.notes.add("simplified", text, *piles)
    caps = (cap for cap in draft.members.of["footing"] if abs(cap.plan[0] - foot.place) < SNAP)
    depths = ({"cap_t": part.number("depth")} for cap in caps for part in cap.section.all(".*rect"))
    usable += [keys for keys in depths if _usable(first.kind, keys)][:1]
    named = {"name": first.section.name() or "P", "kind": first.kind}
    return named | {key: value for keys in usable for key, value in keys.items()}


def _tip_depth(draft: Draft, foot: Joint, keys: Keys) -> float:
    """Where the study will have it."""
    runs = draft.frame.ending.get((foot.level, foot.at), ())
    soffit = max((draft.frame.girders[run].entry.D or 0.0 for run in runs), default=0.0)
    underside = max(soffit + rules.CAP_DROP, keys.get("cap_t", 0.0))
    return float(max(underside - draft.levels.z[foot.level], 0.0) + keys.get("length", 20000.0))


def _soil(tips: list[float]) -> list[Keys]:
    top = max(round(min(tips) - EMBEDMENT, -2), 100.0)
    layers = (top, "clay", 2), (round(max(tips) + UNDER_TIP, -2), "gravel", 50)
    return [{"depth": assumed(d), "kind": assumed(kind), "N": assumed(N)} for d, kind, N in layers]


def _entries(draft: Draft, found: dict[Joint, Keys], level_names: list[str]) -> list[Keys]:
    """One for each name on each level. Piles that differ get names of their own."""
    entries: dict[tuple[int, str], Keys] = {}
    for foot, keys in sorted(found.items(), key=lambda pair: (pair[0].level, pair[0].at)):
        if (foot.level, repr(keys)) not in entries:
            name = keys["name"]
            while any(k == foot.level and own["name"] == name for (k, _), own in entries.items()):
                name += "'"
            place = {"name": name, "levels": level_names[foot.level], "at": []}
            entries[foot.level, repr(keys)] = place | keys | place
        entries[foot.level, repr(keys)]["at"].append(draft.lines.label(Box(foot.at, foot.at)))
    return list(entries.values())


def pile_tables(draft: Draft, level_names: list[str]) -> Keys:
    """`[[soil]]` and `[[pile]]`; neither, unless every column on the ground has piles."""
    piles = _piles(draft)
    feet = [j for j in draft.framing.joints if draft.frame.is_supported(j.level, j.at)]
    under = defaultdict[Joint, list[_Pile]](list)
    for pile in piles:
        gaps = {foot: abs(foot.place - pile.node) for foot in feet}
        foot = min(feet, key=gaps.__getitem__)
        if gaps[foot] <= SNAP:
            under[foot].append(pile)
        else:
            draft.notes.add("warning", "Piles with no column on their node are left out.", pile)
    if len(under) < len(feet):
        draft.notes.about(piles, "warning", "Piles are left out, since some columns have none.")
        return {}
    found = {foot: _keys(draft, foot, own) for foot, own in under.items()}
    draft.notes.add(
        "warning",
        "The file gives no soil. Soft clay is assumed, on a bearing layer at the tips: replace "
        "[[soil]] with the boring log.",
    )
    draft.notes.add(
        "simplified",
        "Piles take the standard layout and materials, and hang from caps just under the girders. "
        "The caps' plans and bars are designed afresh.",
    )
    tips = [_tip_depth(draft, foot, keys) for foot, keys in found.items()]
    return {"soil": _soil(tips), "pile": _entries(draft, found, level_names)}
