"""Each member's sizes and bars, and the materials that the study takes from them."""

import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.read.bars import IMPLAUSIBLE, MISCOUNTED, UNEQUAL_FACES
from sweep.exchange.stbridge.read.covers import DETAILS, USUAL_COVER, Covers
from sweep.exchange.stbridge.read.grades import Grades
from sweep.exchange.stbridge.read.members import Member, Members
from sweep.exchange.stbridge.read.profiles import HAUNCHED, READERS, Profile
from sweep.model.edits import Keys

APPLICATION = "rcsweep"  #: `app_name` in the files that we write
_FRAME = ("column", "post", "girder", "beam")
_DOUBTFUL = (UNEQUAL_FACES, MISCOUNTED, HAUNCHED)
MIN_KGF = 135.0  #: a concrete strength from here on is in kgf/cm²
SMALLEST = 100.0  #: side of a column or a girder


def drop_dummies(members: Members, notes: Notes) -> None:
    """Drop very slender members, which some programs write in place of dummy members."""
    for kind in _FRAME:
        sizes = {m: READERS[kind][0](m.section).sizes.values() for m in members.of[kind]}
        dummies = {
            m
            for m, dimensions in sizes.items()
            if dimensions and min(dimensions) >= 1 and max(dimensions) < SMALLEST
        }
        if kind in ("post", "beam") or 2 * len(dummies) < len(sizes):
            members.of[kind] = [member for member in sizes if member not in dummies]
            text = "Members under 100 mm each way, which are taken for dummies."
            notes.about(filter(dummies.__contains__, sizes), "dropped", text)


class Concrete(NamedTuple):
    fc: float = 0.0  #: zero where it is not given
    light: bool = False
    in_kgf: bool = False  #: whether the file gave it in kgf/cm²


def concrete_of(*items: Item | None) -> Concrete:
    """The concrete of the first of these elements that gives one."""
    for item in filter(None, items):
        text = item.word("strength_concrete", "concrete_strength")
        # A single digit is a class of lightweight concrete, or the 0 that means "not set".
        if found := re.search(r"(?<![\d.])[1-9]\d{1,2}(\.\d{1,3})?(?!\d)", text):
            fc = float(found[0])
            in_kgf = fc >= MIN_KGF  # FC210 on an older building's drawings is Fc21
            return Concrete(fc / 10 if in_kgf else fc, "LC" in text or "軽量" in text, in_kgf)
    return Concrete()


class Sections:
    """`materials` are the study's; `assumed` names those of them that the file does not give."""

    def __init__(self, members: Members, notes: Notes, kinds: tuple[str, ...]) -> None:
        self.notes = notes
        root = members.root
        self.common = next((item for item in root.children() if item.kind == "common"), root)
        self.ours = self.common.text("app_name") == APPLICATION
        self._profiles: dict[tuple[Element, str, bool], Profile] = {}
        self._used = [member for kind in kinds for member in members.of[kind]]
        self._distrusted = False
        self._distrust_placeholders()
        profiles = {member: self.of(member) for member in self._used}
        bare = [m for m, profile in profiles.items() if profile.sizes and not profile.bars.given]
        self.grades = Grades(self.common, profiles, notes)
        cover = Covers(self.common, profiles, notes).usual
        self.materials: Keys = self.grades.materials | {"cover": cover or USUAL_COVER}
        self.assumed = self.grades.assumed | (set() if cover else {"cover"})
        for member in self._used:
            self._remark_on(member)
        if not self._distrusted:
            text = "Members with no bars in the file get them designed."
            notes.about((member for member in bare if member.kind != "parapet"), "assumed", text)

    def of(self, member: Member) -> Profile:
        """A member's profile.

        The file's default covers depend on the member as well as its section.
        """
        key = member.section.element, member.kind, member.flag("isFoundation")
        if key not in self._profiles:
            sizes, bars = READERS[member.kind]
            profile = self._profiles[key] = sizes(member.section)
            if min(profile.sizes.values(), default=0) <= 0:
                profile.sizes = {}
                profile.area = 0.0
            else:
                bars(profile.bars, profile.sizes)
        return self._profiles[key]

    def doubtful_keys(self, column: Member) -> tuple[str, ...]:
        """The keys of a column that depend on how the file's X and Y are read."""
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

    def _remark_on(self, member: Member) -> None:
        profile = self.of(member)
        for remark in profile.bars.remarks:
            if not (self.ours and remark == UNEQUAL_FACES):
                doubtful = "afresh" in remark or remark in _DOUBTFUL
                self.notes.add("warning" if doubtful else "simplified", remark, member)
        if member.kind in _FRAME and (profile.detailed or member.item.all(".*barswitch")):
            self.notes.add("dropped", DETAILS, member)
        if profile.other_bars:
            self.notes.add("dropped", "Web, core, diagonal and wall-edge bars.", member)
