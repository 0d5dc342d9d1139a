"""The steel grades of `[materials]`, and of each member that has others."""

import re
from collections import Counter, defaultdict

from kernels.rules.bars import BARS
from kernels.rules.materials import STEEL_GRADES
from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.read.members import Member
from sweep.model.fields import steel_grade
from sweep.model.notation import STRONG_TIES
from sweep.model.reinforcement import GradeKey, grade_of
from sweep.model.study import Materials
from sweep.model.syntax import Keys

USUAL_GRADES: dict[GradeKey, str] = {"main_bar": "SD345", "shear_bar": "SD295", "slab_bar": "SD295"}
STRONG_STRESSES = {"long": 195, "short": 585}  #: of `STRONG_TIES`; not confirmed
BySize = dict[str, str]  #: such as {"D25": "SD345"}. The names of grades sort by strength.


def steel_key(kind: str, key: str) -> GradeKey:
    """The key that gives the grade of a member's `bars`, `top`, `hoops` and so on."""
    if key in ("hoops", "stirrups"):
        return "shear_bar"
    meshed = ("slab", "cantilever_slab", "wall", "stair", "shaft", "parapet")
    return "slab_bar" if kind in meshed else "main_bar"


def sizes_in(bars: object) -> list[str]:
    """The bar sizes in the value of any key that gives bars."""
    return re.findall(r"D\d+", str(bars))


def _as_value(by_size: BySize) -> str | BySize:
    """One grade, or the sizes at which the grade changes."""
    steps: BySize = {}
    for size in sorted(by_size, key=BARS.__getitem__):
        if by_size[size] not in list(steps.values())[-1:]:
            steps[size] = by_size[size]
    return steps if len(steps) > 1 else next(iter(steps.values()))


def _grade_in(value: str | BySize, size: str) -> str:
    materials = Materials.model_construct(main_bar=value)
    return str(grade_of(materials, None, "main_bar", BARS[size].db))


def _follows(by_size: BySize, value: str | BySize) -> bool:
    return all(grade == _grade_in(value, size) for size, grade in by_size.items())


class Grades:
    """Puts its own grades into each profile that differs from `materials`."""

    def __init__(self, common: Item, members: list[Member], notes: Notes) -> None:
        self.notes = notes
        self.members = members
        self.materials: Keys = {}
        self.assumed: set[str] = set()
        self._listed: dict[str, set[str]] = defaultdict(set)
        for row in common.inside("reinforcementstrengthlist"):  # piles have a list of their own
            self._listed[row.word("D")].add(steel_grade(row.word("strength", "SD")))
        for steel in USUAL_GRADES:
            self._choose(steel)

    def _named(self, size: str, text: str) -> set[str]:
        """The grades written beside a bar, or else listed for its size; empty if neither is."""
        grades = set(map(steel_grade, text.split(","))) if text else self._listed.get(size, set())
        return grades - {""}

    def _given(self, member: Member, steel: GradeKey) -> dict[str, list[tuple[str, set[str]]]]:
        """For each key that gives bars of this steel, the file's sizes with their grades."""
        bars = member.profile.bars
        return {
            key: [(size, self._named(size, text)) for size, text in sorted(bars.grades[key])]
            for key in bars.keys
            if steel_key(member.kind, key) == steel
        }

    def _usual(self, steel: GradeKey, members: list[BySize]) -> str | BySize:
        """The grades for `[materials]`: the file's list, unless one grade fits more members."""
        listed = {
            size: min(grades)
            for size, grades in self._listed.items()
            if size in BARS and grades <= STEEL_GRADES.keys()
        }
        counts = Counter(grade for by_size in members for grade in sorted(set(by_size.values())))
        options: list[str | BySize] = [grade for grade, _ in counts.most_common()]
        if len(set(listed.values())) > 1:
            options.insert(0, _as_value(listed))
        if options:
            return max(
                options, key=lambda value: sum(_follows(by_size, value) for by_size in members)
            )
        self.assumed.add(steel)
        text = "The file gives no usable grade for {key}: {grade}."
        self.notes.add("assumed", text, key=steel, grade=USUAL_GRADES[steel])
        return USUAL_GRADES[steel]

    def _choose(self, steel: GradeKey) -> None:
        given = {member: self._given(member, steel) for member in self.members}
        known = [
            {
                size: min(grades)
                for pairs in by_key.values()
                for size, grades in pairs
                if size in BARS and grades and grades <= STEEL_GRADES.keys()
            }
            for by_key in given.values()
        ]
        usual = self.materials[steel] = self._usual(steel, list(filter(None, known)))
        for member, by_key in given.items():
            by_size = self._by_size(member, by_key, usual)
            if not _follows(by_size, usual):
                member.profile.details[steel] = _as_value(by_size)

    def _by_size(
        self, member: Member, given: dict[str, list[tuple[str, set[str]]]], usual: str | BySize
    ) -> BySize:
        """A member's grade for each size. Bars counted as another size bring their grade to it."""
        keys = member.profile.bars.keys
        found = defaultdict[str, set[str]](set)
        for key, pairs in given.items():
            named = {grade for _, grades in pairs for grade in grades}
            if all(size in STRONG_TIES for size, _ in pairs) and all("SBPD" in g for g in named):
                member.profile.details["shear_bar"] = dict(STRONG_STRESSES)
                text = "Ties of SBPD1275/1420 are allowed 195 N/mm2 long-term and 585 short-term."
                self.notes.add("assumed", text, member)
                continue
            if any(grades - STEEL_GRADES.keys() or size not in BARS for size, grades in pairs):
                self.notes.add("warning", "Bars of an unknown grade are designed afresh.", member)
                keys.pop(key, None)
                continue
            sizes = sizes_in(keys[key])
            for size, grades in pairs:
                if not grades:
                    grades = {_grade_in(usual, size)}
                    text = "Bars with no grade are taken as {grade}."
                    self.notes.add("warning", text, member, grade=min(grades))
                for counted_size in [size] if size in sizes else sizes:
                    found[counted_size] |= grades
        if any(len(grades) > 1 for grades in found.values()):
            text = (
                "Bars of several grades that count as one size are checked in the weakest, "
                "which understates the shear and bond that the stronger ones cause."
            )
            self.notes.add("warning", text, member)
        return {size: min(grades) for size, grades in found.items()}

    def are_strong_enough(self, wall: Member, rows: list[Item]) -> bool:
        """Whether bars round its openings are of no weaker a grade than a study gives them."""
        value = wall.profile.details.get("slab_bar") or self.materials["slab_bar"]
        return all(
            grade in STEEL_GRADES and grade >= _grade_in(value, row.word("D"))
            for row in rows
            if row.word("D") in BARS
            for grade in self._named(row.word("D"), row.word("strength"))
        )
