"""Writes a study's sections into the file that it came from, and leaves the rest as it is.

The file is imported again, to find which member of the study each of its members became.
"""

import copy
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from sweep.common.translation import Message
from sweep.exchange.stbridge.document import Item, plain
from sweep.exchange.stbridge.notes import listing
from sweep.exchange.stbridge.read.bars import trimmer_rows
from sweep.exchange.stbridge.read.columns import transposed
from sweep.exchange.stbridge.read.draft import Part
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.read.members import Member
from sweep.exchange.stbridge.sites import sites
from sweep.exchange.stbridge.write import version_21
from sweep.exchange.stbridge.write.layouts import keep_flush, moved_sites
from sweep.exchange.stbridge.write.parapets import rewrite_parapet
from sweep.exchange.stbridge.write.section_names import RENAMED, distinguish_sections
from sweep.exchange.stbridge.write.sections import (
    EDGE,
    SECTION_NAMES,
    SIDES,
    Shape,
    concrete_name,
    section_keys,
    shape_of,
    text_of,
)
from sweep.model.building import Building, Placed
from sweep.model.plane import degrees_of
from sweep.model.syntax import Keys

#: Attributes and elements that describe bars which a study does not hold: they are kept.
_KEPT_ATTRIBUTES = re.compile("web|axial|barspacing|isspiral")
_KEPT_BARS = re.compile("xreinforced|edge|slabrcopen")
#: Attributes that describe the old section, on it, on its bars' wrapper or on its members.
_STALE = re.compile("center|interval|corner|lengthbar|barlength|2ndmain|haunch|isoutin|sectionio")
MIN_KEPT = 30.0  #: a thinner cover, which 令79条 may not allow, is replaced by the study's
_GEOMETRY = (
    "added",
    "count",
    "positions",
    "length",
    "kind",
    "openings",
    "pinned",
    "voids",
    "height",
)
_VERSION_1_TAGS = {
    "StbSecColumn_RC_Rect": "StbSecRect",
    "StbSecColumn_RC_Circle": "StbSecCircle",
    "StbSecBeam_RC_Straight": "StbSecStraight",
    "StbSecSlab_RC_Straight": "StbSecStraight",
    "StbSecBarColumn_RC_RectSame": "StbSecRect_Column_Same",
    "StbSecBarColumn_RC_CircleSame": "StbSecCircle_Column_Same",
    "StbSecBarBeam_RC_Same": "StbSecBeam_Same_Section",
    "StbSecBarBeam_RC_ThreeTypes": "StbSecBeam_Start_Center_End_Section",
    "StbSecBarSlab_RC_Standard": "StbSecStandard_Slab",
    "StbSecBarSlab_RC_1Way1": "StbSec1Way_Slab_1",
    "StbSecBarWall_RC_Single": "StbSecSingle",
    "StbSecBarWall_RC_DoubleNet": "StbSecDouble_Net",
}
_VERSION_1_NAMES = (
    ("^N_", "count_"),
    ("direction", "dir"),
    ("^width_(?=[XY])", "D"),
    ("^(D|strength)(?=_(2nd_)?main|_band)|^center", r"\g<0>_reinforcement"),
)


class Change(NamedTuple):
    placed: Placed[Any]
    keys: Keys  #: as the member lies in the file
    concrete: str | None  #: None if the file's stands
    name: str | None  #: likewise


def _old_name(name: str) -> str:
    for pattern, replacement in _VERSION_1_NAMES:
        name = re.sub(pattern, replacement, name)
    return name


def _as_version_1(section: Element, shape: Shape) -> list[Element]:
    """Returns the rows. Version 1 keeps bar sizes, covers and a wall's depth on the section."""
    section.attrib |= {_old_name(name): text_of(value) for name, value in shape.covers.items()}
    if "t" in shape.figure.attrib:
        section.set("depth", shape.figure.attrib["t"])
    rows = [row for row in (shape.figure, *shape.bars) if row.tag in _VERSION_1_TAGS]
    for row in rows:
        row.tag, row.attrib = _VERSION_1_TAGS[row.tag], {_old_name(k): v for k, v in row.items()}
        for name in [name for name in row.attrib if name.startswith(("D_", "strength_"))]:
            section.set(name, row.attrib.pop(name))
    return rows


def _drop(element: Element, pattern: re.Pattern[str]) -> None:
    element.attrib = {name: v for name, v in element.items() if not pattern.search(plain(name))}


def _wrapper(section: Element, kind: str, tag: str, index: int) -> Element:
    wrappers = (child for child in section if plain(str(child.tag)).startswith(kind))
    if (found := next(wrappers, None)) is None:
        section.insert(index, found := Element(tag))
    return found


def _with_uneven_covers(section: Element, covers: dict[str, float]) -> dict[str, float]:
    """Opposite faces keep their own covers, where the study still has the larger of the two."""
    old = {name: value for row in section.iter() for name, value in row.items()}
    covers = dict(covers)
    for sides in SIDES.values():
        names = [f"depth_cover_{side}" for side in sides]
        with suppress(KeyError, ValueError):  # the file or the study gives none there
            old_covers = {name: float(old[name]) for name in names}
            if (
                min(old_covers.values()) >= MIN_KEPT
                and max(old_covers.values()) == covers[names[0]]
            ):
                covers |= old_covers
    return covers


def _rewrite(section: Element, change: Change, version: str) -> None:
    if change.placed.family == "parapet":
        rewrite_parapet(section, change.keys)
        return
    name = f"{SECTION_NAMES[change.placed.family]}_RC"
    shape = shape_of(change.placed, change.keys)
    shape = shape._replace(covers=_with_uneven_covers(section, shape.covers))
    if change.concrete:
        section.set("strength_concrete", change.concrete)
    if version != "2.1" or name in ("Wall_RC", "Foundation_RC"):
        _replace_rows(section, "" if version == "1" else name, shape)
    elif name == "Slab_RC":
        for row in (shape.figure, *shape.bars):
            row.tag = row.tag.replace("_RC_", "_RC_Conventional")
        holder = _wrapper(section, "stbsecslabrcconventional", "StbSecSlab_RC_Conventional", 0)
        _replace_rows(holder, "Slab_RC_Conventional", shape)
    else:
        _drop(section, _STALE)
        version_21.rewrite_frame(section, shape)


def _replace_rows(section: Element, name: str, shape: Shape) -> None:
    """`name` ends the tags of the wrappers. In version 1 they have none."""
    old = not name
    centred = any(name.startswith("center") for name in shape.covers)
    stale = re.compile(f"{_STALE.pattern}|depthcover") if centred else _STALE
    _drop(section, stale)
    rows = _as_version_1(section, shape) if old else [shape.figure, *shape.bars]
    if shape.figure in rows:
        _wrapper(section, "stbsecfigure", f"StbSecFigure{name}", 0)[:] = [rows.pop(0)]
    tag = "StbSecBar_Arrangement" if old else f"StbSecBarArrangement{name}"
    bars = _wrapper(section, "stbsecbararrangement", tag, 1)
    _drop(bars, stale)
    if not old:
        bars.attrib |= {name: text_of(value) for name, value in shape.covers.items()}
    kept = {k: v for row in bars[:1] for k, v in row.items() if _KEPT_ATTRIBUTES.search(plain(k))}
    for row in rows:
        row.attrib |= kept
    trimmers = [row for row in rows if row.tag.endswith("Open")]
    others = [row for row in bars if _KEPT_BARS.search(plain(str(row.tag)))]
    if any(row.tag == EDGE for row in rows):
        others = [row for row in others if not row.get("pos", "").startswith("VERTICAL_")]
    trimmers = trimmers or [row for row in bars if plain(str(row.tag)).endswith("wallrcopen")]
    bars[:] = [*(row for row in rows if row not in trimmers), *others, *trimmers]
    if not rows:
        section.remove(bars)


def _is_product(section: Item) -> bool:
    """Whether it is a deck, a precast slab or a load, which cannot hold a study's section."""
    return not section.kind.endswith("rc") or bool(section.all("secslabrctruss"))


class Updater:
    """`document` is the file, changed. All the building's bars must be given."""

    def __init__(self, building: Building, original: Path) -> None:
        self.building = building
        study = building.study
        self.imported = import_model(original, bearing=study.site.bearing)
        self.document = self.imported.document
        self.draft = self.imported.draft
        self.before = self.imported.building.study
        version = self.document.version
        self._version = "1" if version.startswith("1") else "2.1" if version >= "2.1" else "2.0"
        self._refuse_another_model()
        self._unwritten: dict[str, dict[str, None]] = defaultdict(dict)
        changes = self._changes()
        keep_flush(building, self.imported)
        users: dict[Element, list[Member]] = defaultdict(list)
        for member in chain(*self.draft.members.of.values()):
            users[member.section.element].append(member)
        (holder,) = self.document.root.all("sections")[:1]
        self._last_id = max(round(section.number("id")) for section in holder.children())
        self._level_of = self.draft.levels.lowest
        self._floors = self._floor_labels(users)
        self._written: dict[Element, int] = {}  #: each section, and its lowest level
        for section, members in users.items():
            self._write(holder, section, members, changes)
        levels = {section: self.before.level[k].name for section, k in self._written.items()}
        for name in distinguish_sections(holder.element, levels):
            self._unwritten[RENAMED][name] = None

    def _floor_labels(self, users: dict[Element, list[Member]]) -> dict[tuple[str, int], str]:
        """The file's own `floor` for each kind of section and level: SS7 writes 2 for 2FL."""
        labels: dict[tuple[str, int], str] = {}
        for section, members in users.items():
            level, *others = set(map(self._level_of, members))
            if section.get("floor") and not others:
                labels.setdefault((section.tag, level), section.attrib["floor"])
        return labels

    def _refuse_another_model(self) -> None:
        root = self.document.root
        studies = (self.building.study, self.before)
        ours, theirs = ((s.grid.x, s.grid.y, [level.height for level in s.level]) for s in studies)
        if ours != theirs:
            cause = "its spans or storey heights are not those of the study"
            raise root.error(cause, "Give the file that the study came from, or leave out --into")

    def _oriented(self, keys: Keys, member: Member, part: Part, placed: Placed[Any]) -> Keys:
        """A member's keys as it lies in the file."""
        if placed.family == "column":
            turn = degrees_of(self.building.bearing / self.imported.building.bearing)
            angle = member.item.number("rotate") + self.draft.members.angle + turn
            return transposed(keys) if round((angle - placed.entry.angle) / 90) % 2 else keys
        if member in part.backwards:
            return {key: v[::-1] if isinstance(v, list) else v for key, v in keys.items()}
        return keys

    def _note(self, text: str, placed: Placed[Any]) -> None:
        member = f"{placed.group.name} ({self.before.level[placed.level].name})"
        self._unwritten[text][member] = None

    def _changes(self) -> dict[Member, Change]:
        study = self.building.study
        changes = dict[Member, Change]()
        theirs = {(placed.family, site): placed for site, placed in sites(self.imported.building)}
        moved = moved_sites(self.building, self.imported.building)
        for site, placed in sites(self.building):
            part = self.draft.parts[placed.family].get(site)
            was = theirs.pop((placed.family, site), None)
            if not (part and part.sources and was) or (
                self._version == "1" and placed.family == "footing"
            ):
                self._note(
                    "These members are not written, since the file has none there: {members}",
                    placed,
                )
                continue
            if placed.family == "parapet" and self._version == "1":
                text = "These parapets stay as they are, without the study's bars: {members}"
                self._note(text, placed)
                continue
            if (placed.family, site) in moved or any(
                getattr(placed.entry, key, None) != getattr(was.entry, key, None)
                for key in _GEOMETRY
            ):
                self._note(
                    "These members keep the file's layout, though the study has another: {members}",
                    placed,
                )
            keys = section_keys(placed, self.building)
            concrete = concrete_name(study, placed)
            new_concrete = concrete if concrete != concrete_name(self.before, was) else None
            if keys == section_keys(was, self.imported.building) and not new_concrete:
                continue
            if "end_bars" in keys and self._version == "1":
                self._note("Version 1 has no place for these walls' end bars: {members}", placed)
            if "opening_bars" in keys and self._version == "1":
                self._note("Bars round openings are not written to version 1: {members}", placed)
            if keys.get("opening_bars") != getattr(was.entry, "opening_bars", None) and any(
                trimmer_rows(opening.section) for wall in part.sources for opening in wall.openings
            ):
                text = "These walls' openings keep bars of their own, unlike the study's: {members}"
                self._note(text, placed)
            for member in part.sources:
                if _is_product(member.section):
                    text = "These deck, precast and load-only members stay as they are: {members}"
                    self._note(text, placed)
                    continue
                is_joined = study.is_wall_type and member.mark != was.group.name
                is_renamed = is_joined or placed.group.name != was.group.name
                new_name = placed.group.name if is_renamed else None
                change = Change(
                    placed, self._oriented(keys, member, part, placed), new_concrete, new_name
                )
                if changes.setdefault(member, change).keys != change.keys:
                    self._note(
                        "These are a part of a longer member, and get its section: {members}",
                        placed,
                    )
        for placed in theirs.values():
            self._note(
                "These members of the file are not in the study, and stay as they are: {members}",
                placed,
            )
        return changes

    def _write(
        self, holder: Item, section: Element, members: list[Member], changes: dict[Member, Change]
    ) -> None:
        """Where a section's members come to differ, all but the first get a copy of it."""
        variants: dict[str, list[Member]] = defaultdict(list)
        for member in filter(changes.__contains__, members):
            variants[repr(changes[member][1:])].append(member)
        original = copy.deepcopy(section)
        free = all(member in changes for member in members)
        divided = len(variants) > 1 or not free
        on_one_level = len(set(map(self._level_of, members))) == 1
        for alike in sorted(variants.values(), key=lambda alike: min(map(self._level_of, alike))):
            change = changes[alike[0]]
            target = section if free else self._copy(holder, section, original)
            level = self._written[target] = min(map(self._level_of, alike))
            if target.get("floor") and divided and not on_one_level:
                label = self._floors.get((target.tag, level), self.before.level[level].name)
                target.set("floor", label)
            if change.name or not free:
                target.set("name", change.placed.group.name)
            _rewrite(target, change, self._version)
            for member in alike:
                if self._version == "2.1":
                    version_21.switch_zones(member, target)
                element = member.item.element
                element.set("id_section", target.attrib["id"])
                if change.name and self.building.study.is_wall_type:
                    element.set("name", change.name)
                _drop(element, re.compile("haunchstart|haunchend|typehaunch[hv]|sectionio"))
                if change.concrete:
                    element.attrib.pop("strength_concrete", None)
            free = False

    def _copy(self, holder: Item, section: Element, original: Element) -> Element:
        made = copy.deepcopy(original)
        self._last_id += 1
        _drop(made, re.compile("guid|globalid"))
        made.set("id", str(self._last_id))
        holder.element.insert(list(holder.element).index(section) + 1, made)
        return made

    def left_out(self) -> Iterator[str]:
        yield "The cut-off lengths of bars are not written."
        if self._version == "2.1":
            yield "Bars that differ along a beam change at its quarter points."
        for text, members in self._unwritten.items():
            yield Message(text, members=listing(list(members)))
