"""The cover of each face of a member, and where its bars' centres lie."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from kernels.rules.bars import BARS
from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import Notes
from sweep.exchange.stbridge.read.members import Member
from sweep.exchange.stbridge.read.profiles import Profile
from sweep.model.syntax import Keys

USUAL_COVER = 40.0
TOO_LITTLE = "Members with less cover than the law allows are checked with the least that it does."
DETAILS = "Layer spacing, bunching and cut-off lengths of bars."
_NO_COVER = "Members with no cover in the file get the study's default."


class Faces(NamedTuple):
    sides: dict[str, tuple[str, ...]]  #: the file's names for each face of a study's `cover`
    least: float
    most: float
    default: str  #: the element of `StbApplyConditionsList` in version 2.0


_COLUMN = Faces(
    {"x": ("start_X", "end_X", ""), "y": ("start_Y", "end_Y", "")},
    30,
    150,
    "columnrcrebarpositionapply",
)
_BEAM = Faces(
    {
        "top": ("top", "top_bottom"),
        "bottom": ("bottom", "top_bottom"),
        "side": ("left", "right", "side"),
    },
    30,
    150,
    "beamrcrebarpositionapply",
)
FACES = {
    **dict.fromkeys(("column", "post"), _COLUMN),
    **dict.fromkeys(("girder", "beam"), _BEAM),
    "slab": Faces(
        {"top": ("top", ""), "bottom": ("bottom", "")}, 20, 150, "slabrcbarpositionapply"
    ),
    "wall": Faces({"face": ("outside", "inside", "")}, 20, 150, "wallrcbarpositionapply"),
    "parapet": Faces(dict.fromkeys(("top", "bottom"), ("outside", "inside")), 20, 150, ""),
    "footing": Faces({"face": ("bottom", "")}, 60, 200, "foundationrcbarpositionapply"),
}


def _values(items: list[Item], sides: tuple[str, ...], *prefixes: str) -> set[float]:
    names = [f"{prefix}_{side}" for prefix in prefixes for side in sides]
    return {value for item in items for name in names if (value := item.number(name)) > 0}


def _to_centre(profile: Profile) -> float:
    """The distance from the outside of the ties to the centre of the main bars."""

    def thickest(*keys: str) -> float:
        sizes = (size for key in keys for size, _ in profile.bars.grades.get(key, ()))
        return max((BARS[size].outer for size in sizes if size in BARS), default=0.0)

    return thickest("hoops", "stirrups") + thickest("bars", "top", "bottom") / 2


class Covers:
    """Puts `cover`, by face, and `dt` into each profile. `usual` is the frame's, or 0."""

    def __init__(self, common: Item, every: list[Member], notes: Notes) -> None:
        self.notes = notes
        self._defaults = common.all(".*apply.*")
        users: dict[Profile, list[Member]] = defaultdict(list)
        for member in every:
            if member.kind in FACES:
                users[member.profile].append(member)
        counts = Counter[float]()
        bare = list[Member]()
        for profile, members in users.items():
            first = members[0]
            if not self._read(members, profile):
                bare += members
            if FACES[first.kind] in (_COLUMN, _BEAM) and not first.flag("isFoundation"):
                covers = profile.details.get("cover", {}).values()
                counts.update(dict.fromkeys(covers, len(members)))
        self.usual = max(sorted(counts), key=counts.__getitem__, default=0.0)
        if self.usual:
            notes.about(bare, "assumed", _NO_COVER)
        else:
            notes.add("assumed", "The file gives no cover: {cover} mm.", cover=f"{USUAL_COVER:g}")

    def _sources(self, member: Member) -> Iterator[list[Item]]:
        """The elements that may give a cover: the section, its bars, their wrapper or a default."""
        yield [member.section, *member.section.all("secbar.*")]
        family = "column" if member.kind == "post" else member.kind
        if family in ("girder", "beam") and member.flag("isFoundation"):
            family = f"foundation{family}"
        yield [
            row
            for row in self._defaults
            if row.kind == f"applyrc{family}"
            or (row.kind == FACES[member.kind].default and row.flag("set_default"))
        ]

    def _read(self, members: list[Member], profile: Profile) -> bool:
        """Returns whether the file places the bars from each face that gives them their depth."""
        faces = FACES[members[0].kind]
        sources = list(self._sources(members[0]))
        covers = dict[str, float]()
        centres = dict[str, float]()
        for face, sides in faces.sides.items():
            if "diameter" in profile.sizes:
                sides = _COLUMN.sides["x"] + _COLUMN.sides["y"]
            for items in sources:
                if given := _values(items, sides, "depth_cover"):
                    covers[face] = self._credible(members, given, faces)
                if depths := _values(items, sides, "center", "center_reinforcement"):
                    centres[face] = max(depths)
                if given or depths:
                    break
        if any(row.number("interval", "center_interval", "length_to_center") for row in sources[1]):
            self.notes.add("dropped", DETAILS, *members)
        side = centres.pop("side", 0.0) - _to_centre(profile)
        if profile.bars.keys and side >= faces.least:
            covers["side"] = max(covers.get("side", 0.0), min(side, faces.most))
        if centres:
            profile.details |= self._dt(members, profile, covers, centres)
        if covers:
            profile.details["cover"] = covers
        return "dt" in profile.details or covers.keys() >= faces.sides.keys() - {"side"}

    def _credible(self, members: list[Member], given: set[float], faces: Faces) -> float:
        """The largest credible value, which puts the bars furthest in."""
        if len(given) > 1:
            text = "Opposite faces, or zones, with different covers all get the largest."
            self.notes.add("simplified", text, *members)
        if min(given) < faces.least:
            self.notes.add("warning", TOO_LITTLE, *members)
        if max(given) > faces.most:
            text = "A cover over {most} mm is taken as that, which puts the bars too far out."
            self.notes.add("warning", text, *members, most=f"{faces.most:g}")
        return min(max(*given, faces.least), faces.most)

    def _dt(
        self,
        members: list[Member],
        profile: Profile,
        covers: dict[str, float],
        centres: dict[str, float],
    ) -> Keys:
        """The one `dt` that a study has for all faces: the deepest, from a centre or a cover."""
        by_cover = [cover + _to_centre(profile) for face, cover in covers.items() if face != "side"]
        dt = max(*centres.values(), *by_cover, 0.0)
        if not (profile.bars.keys and 20 <= dt <= 400):
            text = "Centres that are not credible, or of bars that are designed, are not used."
            self.notes.add("warning", text, *members)
            return {}
        if dt > min(centres.values()):
            text = "Bars whose centres lie at different depths all get the deepest."
            self.notes.add("simplified", text, *members)
        return {"dt": dt}
