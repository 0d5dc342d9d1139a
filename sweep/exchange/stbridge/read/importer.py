"""Turns an ST-Bridge model into a study. docs/st-bridge.md says what is kept and what is not."""

import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from sweep.common.errors import StudyError
from sweep.common.files import FileName
from sweep.common.translation import Message, joined, say
from sweep.exchange.stbridge.document import Document
from sweep.exchange.stbridge.notes import MAX_NAMED, Kind, Note, Notes
from sweep.exchange.stbridge.read import storeys
from sweep.exchange.stbridge.read.bearing_walls import BearingWallPlacer, trial_walls
from sweep.exchange.stbridge.read.cantilevers import add_cantilevers
from sweep.exchange.stbridge.read.columns import Columns, carry_stubs
from sweep.exchange.stbridge.read.diaphragms import add_rigid_floors
from sweep.exchange.stbridge.read.draft import Draft, Part
from sweep.exchange.stbridge.read.entries import (
    assumed,
    distinguish_names,
    entries,
    load_entries,
    shorten_covers,
    wall_clearings,
)
from sweep.exchange.stbridge.read.footings import add_footings, footing_depth
from sweep.exchange.stbridge.read.framing import Framing
from sweep.exchange.stbridge.read.girders import Girders
from sweep.exchange.stbridge.read.grid import Grid
from sweep.exchange.stbridge.read.identifiers import refuse_duplicates
from sweep.exchange.stbridge.read.levels import Levels
from sweep.exchange.stbridge.read.locations import locate_notes
from sweep.exchange.stbridge.read.members import Members
from sweep.exchange.stbridge.read.panels import FloorLoads
from sweep.exchange.stbridge.read.parapets import parapet
from sweep.exchange.stbridge.read.piles import pile_tables
from sweep.exchange.stbridge.read.rooftop import demote_rooftop
from sweep.exchange.stbridge.read.sections import Sections, drop_dummies
from sweep.exchange.stbridge.read.shifts import shift_entries
from sweep.exchange.stbridge.read.slabs import FloorPlacer
from sweep.exchange.stbridge.read.walls import WallPlacer
from sweep.exchange.stbridge.sites import Site, sites
from sweep.model import bounds, study
from sweep.model.building import Building
from sweep.model.placement import place_members, try_placing
from sweep.model.reader import study_from
from sweep.model.syntax import Keys
from sweep.model.writer import printable, table_as_toml, unremarked
from sweep.starter.practice_table import with_practice_explained

USUAL_LOADS = FloorLoads("office", 1.0, 2.0)
_NOT_FLOORS = "(?!cal(common|loadcondition|condition|floordi.*|storydivided)$).*"  #: in StbCalData
_ALWAYS_READ = ("column", "post", "girder", "beam", "slab", "wall", "parapet")


def title_of(kind: Kind) -> str:
    return {
        "warning": say("Warnings"),
        "assumed": say("Assumed"),
        "simplified": say("Simplified"),
        "dropped": say("Dropped"),
    }[kind]


@dataclass(frozen=True)
class Imported:
    document: Document
    draft: Draft
    table: Keys
    building: Building
    notes: list[Note]

    def _heading(self) -> Iterator[str]:
        name = Path(self.document.file).name
        version = self.document.version
        yield say("Imported from {file} (ST-Bridge {version}).", file=name, version=version[:20])
        yield say("Lengths mm, loads kN, kN/m and kN/m2, strengths N/mm2.")
        yield say("The file did not give the values marked ASSUMED: check each of them.")
        for kind, notes in groupby(self.notes, key=lambda note: note.kind):
            yield from ("", f"{title_of(kind)}:")
            for note in notes:
                text = f"- {note.sentence(None, MAX_NAMED)}"
                yield from textwrap.wrap(text, 96, subsequent_indent="  ")

    def toml(self) -> str:
        return with_practice_explained(table_as_toml(self.table, "\n".join(self._heading())))


@contextmanager
def _errors_in(file: str) -> Iterator[None]:
    """Report errors in the imported study as errors in the ST-Bridge file."""
    try:
        yield
    except StudyError as error:
        if error.file:
            raise
        remedy = "Correct it in the program that wrote the file, or write the study yourself"
        raise StudyError((replace(p, remedy=remedy) for p in error.problems), file) from None


def _draft(document: Document, notes: Notes, bearing: float | None) -> Draft:
    members = Members(document, notes)
    if bearing is not None or members.ours:
        members.take_rafts()
    drop_dummies(members, notes)
    demote_rooftop(members, notes)
    sections = Sections(members, notes, _ALWAYS_READ + ("footing",) * (bearing is not None))
    levels = Levels(members, notes)
    framing = Framing(members, levels, notes)
    return Draft(members, sections, levels, framing, Grid(members, framing, notes), notes)


def _refuse_misplaced(draft: Draft, building: Building) -> None:
    """Refuse a study that would lack some of the draft's members, or have others."""
    found = {(placed.family, site): placed for site, placed in sites(building)}
    wrong = set[Site]()
    for family, parts in draft.parts.items():
        ours = {site: part.keys["name"] for site, part in parts.items()}
        theirs = {site: p.entry.name for (own, site), p in found.items() if own == family}
        if family != "footing":
            wrong.update(site for site, _ in ours.items() ^ theirs.items())
    if wrong:
        places = [building.place(site.level, site.box) for site in sorted(wrong)[:MAX_NAMED]]
        cause = Message("its members at {places} fit no grid", places=joined(", ", places))
        raise draft.members.root.error(
            cause, "Put their nodes on axes, or write the study yourself"
        )


def _add_frame(draft: Draft, table: Keys) -> None:
    """Columns, girders and cantilevers. The study of those shows where the bays are."""
    Columns(draft)
    girders = Girders(draft)
    if draft.members.is_wall_type:
        draft.parts["wall"] = trial_walls(list(girders.spans))
    frame = {f: entries(draft, f, draft.parts[f].items()) for f in ("column", "girder", "wall")}
    building, problems = try_placing(study_from(unremarked(table | frame)), sections=False)
    if problems:
        raise StudyError(problems, None)
    draft.frame = building.as_written
    _refuse_misplaced(draft, draft.frame)
    draft.parts["wall"].clear()
    girders.finish()
    add_cantilevers(draft)
    carry_stubs(draft)


def _member_entries(draft: Draft, clearing: dict[Site, Part]) -> Keys:
    shorten_covers(draft)
    distinguish_names(draft)
    found = {family: [*parts.items()] for family, parts in draft.parts.items()}
    found["beam"] += clearing.items()
    found["wall"] += wall_clearings(draft)
    return {family: entries(draft, family, parts) for family, parts in found.items()}


def _site(draft: Draft, levels: list[Keys], bearing: float | None) -> Keys:
    text = "The site has Z = 1.0 and soil class 2, with no snow or wind."
    draft.notes.add("assumed", text)
    ground = storeys.add_ground(draft, levels)
    site = {"zone_factor": assumed(1.0), "soil_class": assumed(2)} | ground
    if bearing is None:
        return site
    text = "The soil bears {bearing} kN/m2 long-term (--bearing)."
    draft.notes.add("assumed", text, bearing=f"{bearing:g}")
    return site | {"bearing": assumed(bearing), "footing_depth": footing_depth(draft, site)}


def _note_loads(document: Document, notes: Notes, loads: FloorLoads) -> None:
    text = 'Floors carry the live load "{use}" and a finish of {finish} kN/m2 (--use, --finish).'
    notes.add("assumed", text, use=loads.use, finish=f"{loads.finish:g}")
    text = 'Roofs carry the live load "{use}" and a finish of {finish} kN/m2 (--roof-finish).'
    notes.add("assumed", text, use=loads.keys(roof=True)["live"], finish=f"{loads.roof_finish:g}")
    notes.add("assumed", "There is no cladding, no equipment, and no finish on walls and frames.")
    filled = {item.kind: item for item in document.root.children() if item.children()}
    if "anamodels" in filled or ("caldata" in filled and filled["caldata"].all(_NOT_FLOORS)):
        notes.add("warning", "The file's loads, site and analysis models are not read.")
    if "extensions" in filled:
        notes.add("dropped", "The file's extensions.")


def _bare_table(draft: Draft, file: Path) -> Keys:
    project = printable(draft.sections.common.text("project_name"))
    return {
        "format": study.FORMAT,
        "name": (project or printable(file.stem))[: bounds.WORD],
        "source": printable(file.name)[-bounds.WORD :],
        **({"structure": "wall-type"} if draft.members.is_wall_type else {}),
        "grid": draft.grid_keys,
        "site": {},
        "materials": {},
        "analysis": {},
        "practice": {},  # it gives no grades, as `[materials]` always names them
        "level": storeys.bare_levels(draft),
        "shift": shift_entries(draft),
    }


def _table(draft: Draft, file: Path, loads: FloorLoads, bearing: float | None) -> Keys:
    table = _bare_table(draft, file)
    lines, levels = draft.lines, table["level"]
    _add_frame(draft, table)
    floors = FloorPlacer(draft, loads)
    plans = floors.plans
    (BearingWallPlacer if draft.members.is_wall_type else WallPlacer)(draft)
    on_piles = pile_tables(draft, [unremarked(level)["name"] for level in levels])
    if on_piles:  # the file's footings are their caps
        bearing = None
    else:
        add_footings(draft, bearing)
    add_rigid_floors(draft, levels)
    storeys.add_plans(draft, levels, lines, plans)
    table["site"] = _site(draft, levels, bearing) | parapet(draft, levels)
    table["materials"] = storeys.add_concrete(draft, levels) | {
        key: assumed(value) if key in draft.sections.assumed else value
        for key, value in draft.sections.materials.items()
    }
    table["analysis"] = storeys.route(draft, lines, plans, table["site"].get("parapet", 0.0))
    table |= _member_entries(draft, floors.beams.clearing) | load_entries(draft) | on_piles
    return {key: value for key, value in table.items() if value or key == "practice"}


def import_model(
    path: FileName, loads: FloorLoads = USUAL_LOADS, bearing: float | None = None
) -> Imported:
    """Raises `StudyError` if the file cannot be read, or its model cannot be represented."""
    document = Document(path)
    refuse_duplicates(document.root)
    notes = Notes(document.file)
    _note_loads(document, notes, loads)
    with _errors_in(document.file):
        draft = _draft(document, notes, bearing)
        table = _table(draft, Path(path), loads, bearing)
        locate_notes(draft)
        building = place_members(study_from(unremarked(table))).as_written
        _refuse_misplaced(draft, building)
        return Imported(document, draft, table, building, notes.sorted())
