"""Each member's sizes and bars, and the materials that the study takes from them."""

import re
from collections import Counter
from xml.etree.ElementTree import Element

from kernels.rules.materials import STEEL_GRADES
from sweep.exchange.stbridge.bar_reading import (
    IMPLAUSIBLE,
    MISCOUNTED,
    UNEQUAL_FACES,
)
from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.members import Member, Members
from sweep.exchange.stbridge.notes import Kind, Notes
from sweep.exchange.stbridge.profiles import HAUNCHED, READERS, Profile
from sweep.lowering.groups import SOIL_COVER
from sweep.model.editing import Keys
from sweep.model.fields import steel_grade

APPLICATION = "rcsweep"  #: `app_name` in the files that we write
#: The key of `[materials]` that gives each kind of bar its grade, and the grade assumed.
_GRADES = {"main_bar": "SD345", "shear_bar": "SD295", "slab_bar": "SD295"}
_FRAME = ("column", "post", "girder", "beam")
_SIDES = ("", "start_X", "end_X", "start_Y", "end_Y", "top", "bottom", "top_bottom")
_DOUBTFUL = (UNEQUAL_FACES, MISCOUNTED, HAUNCHED)
LEAST_KGF = 135.0  #: a concrete strength from here on is in kgf/cm²
SMALLEST = 100.0  #: side of a column or a girder


def drop_dummies(members: Members, notes: Notes) -> None:
    """Programs that have no dummy members make do with very slender ones."""
    for kind in _FRAME:
        sizes = {m: READERS[kind][0](m.section).sizes.values() for m in members.of[kind]}
        dummies = {m for m, own in sizes.items() if own and min(own) >= 1 and max(own) < SMALLEST}
        if kind in ("post", "beam") or 2 * len(dummies) < len(sizes):
            members.of[kind] = [member for member in sizes if member not in dummies]
            text = "Members under 100 mm each way, which are taken for dummies."
            notes.about(filter(dummies.__contains__, sizes), "dropped", text)


def concrete_of(*items: Item | None) -> tuple[float, bool]:
    """Fc, or 0, and whether it is lightweight: from the first of these that gives one."""
    for item in filter(None, items):
        text = item.word("strength_concrete", "concrete_strength")
        # A single digit is a class of lightweight concrete, or the 0 that means "not set".
        if found := re.search(r"(?<![\d.])[1-9]\d{1,2}(\.\d{1,3})?(?!\d)", text):
            fc = float(found[0])
            in_kgf = fc >= LEAST_KGF  # FC210 on an older building's drawings is Fc21
            return fc / 10 if in_kgf else fc, "LC" in text or "軽量" in text
    return 0.0, False


def _largest(section: Item, *prefixes: str) -> float:
    """Covers sit on the section, the bars' wrapper or the bars, by version."""
    names = [f"{prefix}_{side}" for prefix in prefixes for side in _SIDES]
    return max(item.number(name) for item in (section, *section.all("secbar.*")) for name in names)


def _steel_key(member: Member, key: str) -> str:
    if key in ("hoops", "stirrups"):
        return "shear_bar"
    return "slab_bar" if member.kind in ("slab", "wall") else "main_bar"


class Sections:
    """`materials` are the study's; `assumed` names those of them that the file does not give."""

    def __init__(self, members: Members, notes: Notes, kinds: tuple[str, ...]) -> None:
        self.notes, root = notes, members.root
        self.common = next((item for item in root.children() if item.kind == "common"), root)
        self.ours = self.common.text("app_name") == APPLICATION
        self.materials: Keys = {}
        self.assumed: set[str] = set()
        self._profiles: dict[Element, Profile] = {}
        self._used = [member for kind in kinds for member in members.of[kind]]
        self._by_size = {
            row.word("D"): row.word("strength", "SD")
            for row in self.common.all("reinforcementstrength")
        }
        self._distrusted = False
        self._distrust_placeholders()
        for key in _GRADES:
            self._choose_grade(key)
        self._choose_cover()
        for member in self._used:
            self._remark_on(member)

    def of(self, member: Member) -> Profile:
        if member.section.element not in self._profiles:
            sizes, bars = READERS[member.kind]
            profile = self._profiles[member.section.element] = sizes(member.section)
            if min(profile.sizes.values(), default=0) <= 0:
                profile.sizes, profile.area = {}, 0.0
            else:
                bars(profile.bars, profile.sizes)
            if member.kind in _FRAME:
                self._place_bars(member, profile)
        return self._profiles[member.section.element]

    def _place_bars(self, member: Member, profile: Profile) -> None:
        """A section that gives neither cover nor centre has the file's default."""
        family = "column" if member.kind in ("column", "post") else "beam"
        defaults = self.common.all(f"{family}rcrebarpositionapply")
        for item in (member.section, *(row for row in defaults if row.flag("set_default"))):
            profile.cover = _largest(item, "depth_cover")
            centre = _largest(item, "center", "center_reinforcement")
            if profile.bars.keys and 20 <= centre <= 400:
                profile.bars.keys["dt"] = centre
            if profile.cover or centre:
                break

    def doubtful_keys(self, column: Member) -> tuple[str, ...]:
        """Those that rest on one reading of the file's X and Y."""
        keys = {} if self.ours else self.of(column).bars.keys
        return tuple(key for key, value in keys.items() if isinstance(value, dict | list))

    def _distrust_placeholders(self) -> None:
        frame = [member for member in self._used if member.kind in ("column", "girder")]
        if 3 * sum(IMPLAUSIBLE in self.of(member).bars.remarks for member in frame) > len(frame):
            text = "Many of the file's main bars are not credible, so all bars are designed afresh."
            self.notes.add("warning", text)
            self._distrusted = True
            for member in self._used:
                read_sizes, _ = READERS[member.kind]
                self.of(member).bars = read_sizes(member.section).bars

    def _grades_in(self, member: Member, key: str) -> set[str]:
        """An empty grade is one that the file does not give."""
        pairs = self.of(member).bars.grades.get(key, ())
        texts = (grade or self._by_size.get(size, "") for size, grade in pairs)
        return {steel_grade(part) for text in texts for part in text.split(",")}

    def _choose_grade(self, steel: str) -> None:
        """A study has one grade for each kind of bar: the file's most common."""
        given = [
            (member, key, self._grades_in(member, key))
            for member in self._used
            for key in self.of(member).bars.keys
            if key != "dt" and _steel_key(member, key) == steel
        ]
        counts = Counter(g for *_, grades in given for g in sorted(grades) if g in STEEL_GRADES)
        chosen = self.materials[steel] = max(counts, key=counts.__getitem__, default=_GRADES[steel])
        if not counts:
            self.assumed.add(steel)
            text = "The file gives no usable grade for {key}: {grade}."
            self.notes.add("assumed", text, key=steel, grade=chosen)
        for member, key, grades in given:
            if grades == {""} or grades == {"", chosen}:
                self.notes.add(
                    "warning", "Bars with no grade are taken as {grade}.", member, grade=chosen
                )
            elif any(grade < chosen or grade not in STEEL_GRADES for grade in grades - {""}):
                text = "Bars of a weaker or unknown grade are designed afresh in {grade}."
                self.notes.add("warning", text, member, grade=chosen)
                self.of(member).bars.keys.pop(key, None)
            elif grades != {chosen}:
                text = "Bars of a stronger grade are checked as {grade}."
                self.notes.add("simplified", text, member, grade=chosen)

    def _choose_cover(self) -> None:
        """Girders in the ground get 50 mm or more whatever the study says."""
        covers = {m: self.of(m).cover for m in self._used if m.kind in _FRAME}
        above = (cover for member, cover in covers.items() if not member.flag("isFoundation"))
        counts = Counter(cover for cover in above if 30 <= cover <= 150)
        chosen = self.materials["cover"] = max(counts, key=counts.__getitem__, default=40)
        if not counts:
            self.assumed.add("cover")
            self.notes.add("assumed", "The file gives no cover: {cover} mm.", cover=chosen)
        for member, cover in covers.items():
            given = max(chosen, SOIL_COVER) if member.flag("isFoundation") else chosen
            if cover not in (0, given):
                text = "Members with another cover are given {cover} mm."
                # Less cover than the file's puts the bars further out than they will be.
                kind: Kind = "warning" if cover > given else "simplified"
                self.notes.add(kind, text, member, cover=f"{given:g}")

    def _remark_on(self, member: Member) -> None:
        profile = self.of(member)
        for remark in profile.bars.remarks:
            if not (self.ours and remark == UNEQUAL_FACES):
                doubtful = "afresh" in remark or remark in _DOUBTFUL
                self.notes.add("warning" if doubtful else "simplified", remark, member)
        if member.kind in _FRAME and (profile.detailed or member.item.all(".*barswitch")):
            self.notes.add(
                "dropped", "Layer spacing, bunching and cut-off lengths of bars.", member
            )
        bare = not (profile.bars.given or self._distrusted or member.kind == "parapet")
        if bare and profile.sizes:
            self.notes.add("assumed", "Members with no bars in the file get them designed.", member)
        if profile.other_bars:
            self.notes.add("dropped", "Web, core, diagonal and wall-edge bars.", member)
