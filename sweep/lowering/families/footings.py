"""Footings and their pedestals: from a study's entry to a section record, and back."""

from kernels.constants import END, START, X, Y
from kernels.records.materials import Bar
from kernels.records.sections import FootingSection, Pedestal
from kernels.records.subsoil import COMBINED, RAFT, STRIP, BasePlate, SpacedBars
from kernels.rules.bars import BARS, HOOP_PITCH
from kernels.rules.columns import bar_total
from sweep.lowering.families.shared import Shared, bar_size, one_or_all, ties_text
from sweep.lowering.materials import bar_record
from sweep.model import entries as e
from sweep.model import footing_notation, notation
from sweep.model.building import Group
from sweep.model.syntax import Keys

PLATES = {"combined": COMBINED, "strip": STRIP, "raft": RAFT}


def _pedestal(shared: Shared, given: e.Pedestal | None) -> Pedestal:
    pedestal = Pedestal(
        tie_steel=shared.steels.of(None, "shear_bar"),
        tie=bar_record(BARS["D13"]),
        pitch=HOOP_PITCH,
    )
    if given:
        cage = notation.cage(given.bars, False)
        hoops = notation.ties(given.hoops)
        pedestal.given = True
        pedestal.side = given.size
        pedestal.count = cage.x
        pedestal.bar = bar_record(cage.size)
        pedestal.legs = hoops.legs
        pedestal.pitch = hoops.pitch
        pedestal.tie = bar_record(hoops.size)
    shared.frame.peaks += [*pedestal.moment, pedestal.design_shear]
    return pedestal


def _plate(shared: Shared, entry: e.Footing) -> BasePlate:
    kind = PLATES[entry.kind]
    plate = BasePlate(kind=kind, backfilled=kind != RAFT, ends_given=entry.length is not None)
    if entry.bars:
        meshes = footing_notation.spaced(entry.bars)
        plate.bars = [SpacedBars(bar=bar_record(own.sizes[0]), pitch=own.pitch) for own in meshes]
    shared.frame.peaks += [*plate.contact, plate.lifted]
    return plate


def lower(shared: Shared, group: Group, entry: e.Footing) -> FootingSection:
    side = entry.size or entry.b or (entry.Dx and entry.Dy)
    section = FootingSection(
        steel=shared.steels.of(entry, "main_bar"),
        cover=shared.covers(group, entry)[0],
        concrete=shared.frame.levels[0].concrete,
        side=side or 0.0,
        fixed_side=entry.Dx or entry.Dy or 0.0,
        fixed_axis=X if entry.Dx else Y,
        t=entry.t or 0.0,
        count=0.0,
        bar=Bar(),
        side_given=side is not None,
        t_given=entry.t is not None,
        bars_given=entry.bars is not None,
        pedestal=_pedestal(shared, entry.pedestal),
    )
    if entry.kind in PLATES:
        section.plate = [_plate(shared, entry)]
        shared.frame.plate_sections.append(section)
        return section
    if entry.bars:
        short, long = footing_notation.counted(entry.bars)
        section.cross_count, section.count = short.number, long.number
        section.bar = bar_record(long.size)
    shared.frame.footing_sections.append(section)
    return section


def bars(section: FootingSection) -> Keys:
    for plate in section.plate:
        return {"bars": one_or_all(f"D{own.bar.db:.0f}@{own.pitch:.0f}" for own in plate.bars)}
    counts = section.cross_count, section.count
    keys: Keys = {"bars": one_or_all(notation.Bars(int(n), bar_size(section.bar)) for n in counts)}
    pedestal = section.pedestal
    if pedestal.length > 0:
        total = bar_total(pedestal.count, pedestal.count)
        keys["pedestal"] = {
            "size": pedestal.side,
            "bars": str(notation.Bars(int(total), bar_size(pedestal.bar))),
            "hoops": ties_text(pedestal.legs, pedestal.tie, pedestal.pitch),
        }
    return keys


def sizes(section: FootingSection) -> dict[str, float]:
    for plate in section.plate:
        found = {} if plate.kind == RAFT else {"b": section.side}
        if plate.kind == COMBINED:
            length = round(plate.span + plate.overhang[START] + plate.overhang[END], 3)
            found |= {"length": length, "overhang": plate.overhang[START]}
        return found | {"t": section.t}
    if section.fixed_side:
        sides = [section.side, section.side]
        sides[section.fixed_axis] = section.fixed_side
        return {"Dx": sides[X], "Dy": sides[Y], "t": section.t}
    return {"size": section.side, "t": section.t}
