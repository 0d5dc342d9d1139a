"""Puts the file's strip footings under their girders, and its foundation slabs in their bays."""

from collections import defaultdict
from contextlib import suppress

from kernels.rules.materials import STEEL_GRADES
from sweep.common.errors import BadValueError
from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Subject
from sweep.exchange.stbridge.read.bars import one_or_all
from sweep.exchange.stbridge.read.draft import Draft, Part
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.sites import Site, on_bay, on_run
from sweep.model.building import Run
from sweep.model.fields import steel_grade
from sweep.model.footing_notation import spaced
from sweep.model.places import Crossing
from sweep.model.plane import distance_to
from sweep.model.syntax import Keys

_WAYS = {"strip": ("MAIN_BOTTOM", "TRANSVERSE_BOTTOM"), "raft": ("SHORT", "LONG")}
_AFRESH = "Strips and rafts whose sizes or bars are incomplete or uneven get those designed."


def _bars(section: Item, kind: str) -> Keys:
    """Only if each way has one size, pitch and grade throughout."""
    rows = section.all(r"secbar(foundation|slab)rc\w+")
    ways = [
        {f"{row.word('D')}@{row.count('pitch')}" for row in rows if row.word("pos").startswith(way)}
        for way in _WAYS[kind]
    ]
    grades = {steel_grade(row.word("strength")) for row in rows}
    if any(len(way) != 1 for way in ways) or not grades <= STEEL_GRADES.keys():
        return {}
    with suppress(BadValueError):
        return {"bars": one_or_all(spaced([min(way) for way in ways])), "main_bar": min(grades)}
    return {}


def _keys(draft: Draft, subject: Subject, section: Item, kind: str, sizes: Keys) -> Keys:
    bars = _bars(section, kind)
    is_whole = min(sizes.values()) >= 150
    if not (bars and is_whole):
        draft.notes.add("warning", _AFRESH, subject)
    cover = max((row.number("depth_cover_bottom") for row in section.all("secbararr.*")), default=0)
    keys = {"name": section.text("name") or "F", "kind": kind}
    return (
        keys | (sizes | bars if is_whole else {}) | ({"cover": cover} if 70 < cover <= 200 else {})
    )


def _girders_over(draft: Draft, strip: Item) -> list[Run]:
    point = draft.members.point
    start, end = (point(strip.id(f"id_node_{end}")).plan for end in ("start", "end"))
    return [
        run
        for run in filter(draft.frame.is_foundation, draft.frame.girders)
        if (sources := draft.parts["girder"][on_run(run)].sources)
        and all(distance_to(point(n).plan, start, end) < SNAP for g in sources for n in g.nodes)
    ]


def _strips(draft: Draft) -> dict[Run, Keys]:
    """Those that this program wrote with overhangs are combined footings."""
    found: dict[Run, Keys] = {}
    for strip, section in draft.members.strips:
        subject, runs = Subject(strip), _girders_over(draft, strip)
        shape = next(iter(section.all("sec(foundationrc)?continuous")), section)
        if not runs:
            draft.notes.add("dropped", "Strip footings with no girder on them.", subject)
        if shape.word("type") in ("RIGHT_L", "LEFT_L") or strip.number("offset"):
            text = "Strips off their girders' centres are centred. Check them for the moment."
            draft.notes.add("warning", text, subject)
        t = min(shape.number("depth_base"), shape.number("depth_tip"))
        keys = _keys(draft, subject, section, "strip", {"b": shape.number("width"), "t": t})
        before, after = strip.number("length_ex_start"), strip.number("length_ex_end")
        for run in runs:
            found[run] = dict(keys)
            if draft.members.ours and (before or after):
                found[run] |= {"kind": "combined"}
            if draft.members.ours and before and after:
                length = round(before + draft.frame.length(run) + after, 3)
                found[run] |= {"length": length, "overhang": before}
    return found


def add_plates(draft: Draft) -> set[Crossing]:
    """Returns the crossings that stand on them."""
    frame, found, rafted = draft.frame, dict[Site, Keys](), set[Run]()
    for slab in draft.members.rafts:
        outline = shapes.polygon([point.plan for point in draft.framing.outline(slab)])
        keys = _keys(draft, slab, slab.section, "raft", {"t": slab.profile.sizes.get("t", 0.0)})
        for bay in filter(frame.lies_on_ground, frame.bays):
            plan = shapes.polygon(bay.corners)
            if outline.intersection(plan).area > plan.area / 2:
                found[on_bay(bay)] = keys
                rafted.update(run for side in bay.sides for run in side.runs)
    strips = {run: keys for run, keys in _strips(draft).items() if run not in rafted}
    found |= {on_run(run): keys for run, keys in strips.items()}
    places = defaultdict[str, list[str]](list)
    for site, keys in sorted(found.items()):
        at = places[repr((site.level, site.diagonal, keys))]
        at.append(draft.lines.label(site.box))
        place = {"at": at} | ({"along": "diagonal"} if site.diagonal else {})
        draft.parts["footing"][site] = Part(dict(keys), [], place=place)
    return {at for run in (*rafted, *strips) for at in run.ends}
