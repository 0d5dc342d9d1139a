"""Writes a checked design as an ST-Bridge file."""

from pathlib import Path

from sweep.checks.results import CheckResult
from sweep.common.errors import refusal
from sweep.common.files import write_text
from sweep.common.translation import Message
from sweep.exchange.stbridge.document import NAMESPACE, xml_text
from sweep.exchange.stbridge.notes import listing
from sweep.exchange.stbridge.write.building import Exporter
from sweep.exchange.stbridge.write.sections import section_keys
from sweep.exchange.stbridge.write.update import Updater
from sweep.model.entries import Flexural
from sweep.model.notation import face_bars
from sweep.model.placement import place_members

NO_PEDESTALS = "The pedestals on these footings are not written: {members}"
UNEQUAL_FACES = (
    "A column's X count is written as the bars in a row along X, and its X legs as those along X. "
    "Programs may differ on this: compare with the section list."
)


def write_stbridge(result: CheckResult, path: Path, into: Path | None = None) -> list[str]:
    """Version 2.0.2, or a copy of `into` with the new sections. Returns notes on it."""
    building = place_members(result.with_bars()).as_written
    if into is None:
        exporter = Exporter(building, result.piles)
        text = xml_text(exporter.root, NAMESPACE)
        notes = list(exporter.left_out())
        if source := building.study.source:
            offer = "To keep the ids and all else of {file}, add --into with its path."
            notes.append(Message(offer, file=source))
    else:
        updater = Updater(building, into)
        if path.exists() and path.samefile(into):
            remedy = "Give --out another name: the sections go into a copy"
            raise refusal("--out and --into are one file", remedy, path)
        document = updater.document
        text = xml_text(document.root.element, document.namespace)
        notes = list(updater.left_out())
        if building.piles:
            notes.append(
                "Piles and their caps keep the file's sections. Leave out --into for them."
            )
    columns = (placed.entry for placed in building.columns.values())
    if any(not isinstance(bars, str) for entry in columns for bars in (entry.bars, entry.hoops)):
        notes.append(UNEQUAL_FACES)
    flexural = (p.entry for p in building.groups.values() if isinstance(p.entry, Flexural))
    if any(face_bars(entry.top)[0].size != face_bars(entry.bottom)[0].size for entry in flexural):
        notes.append("Bottom bars are written in the size of the top bars, with no less area.")
    footings = building.footings.values()
    if raised := sorted({placed.group.name for placed in footings if placed.entry.pedestal}):
        notes.append(Message(NO_PEDESTALS, members=listing(raised)))
    sections = [placed for placed in building.groups.values() if placed.family != "pile"]
    if any(None in section_keys(p, building)["grades"].values() for p in sections):
        notes.append("High-strength stirrups and hoops are written with no grade.")
    write_text(path, text)
    return notes
