"""Each member's sizes and bars, and the materials that the study takes from them."""

import re
from typing import NamedTuple

from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.read.bars import IMPLAUSIBLE, MISCOUNTED, UNEQUAL_FACES
from sweep.exchange.stbridge.read.covers import DETAILS, USUAL_COVER, Covers
from sweep.exchange.stbridge.read.grades import Grades
from sweep.exchange.stbridge.read.members import Member, Members
from sweep.exchange.stbridge.read.profiles import HAUNCHED, READERS
from sweep.model.syntax import Keys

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
        self.common = members.common
        self.ours = members.ours
        self._has_end_bars = members.is_wall_type
        self._used = [member for kind in kinds for member in members.of[kind]]
        distrusted = self._distrust_placeholders()
        bare = [m for m in self._used if m.profile.sizes and not m.profile.bars.given]
        self.grades = Grades(self.common, self._used, notes)
        cover = Covers(self.common, self._used, notes).usual
        self.materials: Keys = self.grades.materials | {"cover": cover or USUAL_COVER}
        self.assumed = self.grades.assumed | (set() if cover else {"cover"})
        for member in self._used:
            self._remark_on(member)
        if not distrusted:
            text = "Members with no bars in the file get them designed."
            notes.about(bare, "assumed", text)

    def doubtful_keys(self, column: Member) -> tuple[str, ...]:
        """The keys of a column that depend on how the file's X and Y are read."""
        keys = {} if self.ours else column.profile.bars.keys
        return tuple(key for key, value in keys.items() if isinstance(value, dict | list))

    def _distrust_placeholders(self) -> bool:
        """Returns whether all the file's bars were dropped."""
        frame = [member for member in self._used if member.kind in ("column", "girder")]
        if 3 * sum(IMPLAUSIBLE in member.profile.bars.remarks for member in frame) <= len(frame):
            return False
        text = "Many of the file's main bars are not credible, so all bars are designed afresh."
        self.notes.add("warning", text)
        for member in self._used:
            read_sizes, _ = READERS[member.kind]
            member.profile.bars = read_sizes(member.section).bars
        return True

    def _remark_on(self, member: Member) -> None:
        profile = member.profile
        for remark in profile.bars.remarks:
            if not (self.ours and remark == UNEQUAL_FACES):
                doubtful = "afresh" in remark or remark in _DOUBTFUL
                self.notes.add("warning" if doubtful else "simplified", remark, member)
        if member.kind in _FRAME and (profile.detailed or member.item.all(".*barswitch")):
            self.notes.add("dropped", DETAILS, member)
        if profile.other_bars and not (self._has_end_bars and member.kind == "wall"):
            self.notes.add("dropped", "Web, core, diagonal and wall-edge bars.", member)
