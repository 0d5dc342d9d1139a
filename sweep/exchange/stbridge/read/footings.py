"""Puts the file's footings under the columns that stand on the ground."""

from sweep.exchange.stbridge.notes import Subject
from sweep.exchange.stbridge.read.draft import Draft, Part
from sweep.exchange.stbridge.read.entries import assumed
from sweep.exchange.stbridge.read.levels import SNAP
from sweep.exchange.stbridge.read.members import NOISE, Member
from sweep.exchange.stbridge.read.plates import add_plates
from sweep.exchange.stbridge.sites import on_crossing
from sweep.model.syntax import Keys
from sweep.model.writer import unremarked

SHALLOWEST = 200.0  #: that a study takes


def add_footings(draft: Draft, bearing: float | None) -> None:
    footings = draft.members.of["footing"]
    notes = draft.notes
    if bearing is None:
        text = "Footings, since the file gives no bearing capacity. Add --bearing to have them."
        strips = (Subject(strip) for strip, _ in draft.members.strips)
        notes.about([*footings, *strips, *draft.members.rafts], "dropped", text)
        return
    feet = [j for j in draft.framing.joints if draft.frame.is_supported(j.level, j.at)]
    covered = add_plates(draft)
    for footing in footings:
        gaps = {foot: abs(foot.place - footing.plan[0]) for foot in feet}
        foot = min(feet, key=gaps.__getitem__)
        site = on_crossing(foot.level, foot.at)
        if gaps[foot] > SNAP:
            notes.add("dropped", "Footings with no column on them.", footing)
            continue
        if site in draft.parts["footing"] or foot.at in covered:
            notes.add("dropped", "Members that repeat another.", footing)
            continue
        if footing.added("start_X", "end_X", "start_Y", "end_Y", "top", "bottom"):
            notes.add("dropped", "Added concrete on footings.", footing)
        if abs(footing.shifted[0].plan - foot.centre) > NOISE:
            text = "Footings off their columns' centres are centred. Check them for the moment."
            notes.add("warning", text, footing)
        if not footing.profile.sizes:
            notes.add("simplified", "Footings that are no rectangles are designed afresh.", footing)
        draft.parts["footing"][site] = Part(footing.keys, [footing])
    if any(
        on_crossing(j.level, j.at) not in draft.parts["footing"] and j.at not in covered
        for j in feet
    ):
        notes.add("assumed", "Each column with no footing in the file gets one designed.")


def _underside(footing: Member) -> float:
    return footing.points[0].z + footing.item.number("level_bottom")


def footing_depth(draft: Draft, site: Keys) -> object:
    """The depth below the ground of the deepest footing that the file puts below its level."""
    levels = draft.levels
    footings = draft.members.of["footing"]
    ground = levels.z[0] - unremarked(site["ground"])
    given = (
        _underside(footing)
        for footing in footings
        if footing.item.number("level_bottom") or _underside(footing) < levels.z[0]
    )
    bottom = min(given, default=ground)
    if ground - bottom >= SHALLOWEST:
        higher = (footing for footing in footings if _underside(footing) > bottom + NOISE)
        draft.notes.about(higher, "simplified", "Footings all lie as deep as the deepest.")
        return round(ground - bottom, 1)
    draft.notes.add("assumed", "Footings lie 1000 mm below ground.")
    return assumed(1000)
