"""Piles and their caps: from a study's entry to a section record, and back."""

from collections.abc import Iterator
from itertools import product

from kernels.constants import X, Y
from kernels.records.piles import PileBody, PileLayout, PileSection, PileSize
from kernels.rules import pile_sections as rules
from kernels.rules.bars import BARS, BarSize
from kernels.rules.piles import TIP_FACTORS
from sweep.lowering.families.shared import Shared, bar_size, one_or_all
from sweep.lowering.materials import bar_record
from sweep.model import entries as e
from sweep.model import notation, pile_notation
from sweep.model.building import Group
from sweep.model.pile_notation import SpacedBars
from sweep.model.syntax import Keys

GRADES = list(rules.GRADES)
SMALLEST_SC = 400  #: design takes no thinner pile in a pipe


def _hoops(D: float) -> SpacedBars:
    """The lightest with pw of 0.2 %, at a pitch of 100 or more if that can be."""
    every = [SpacedBars(BARS[size], p) for size, p in product(rules.HOOP_SIZES, rules.HOOP_PITCHES)]
    every.sort(key=lambda hoops: hoops.pitch < 100)
    enough = (own for own in every if 2 * own.size.area >= rules.MIN_HOOPS * D * own.pitch)
    return next(enough, SpacedBars(BARS["D19"], rules.HOOP_PITCHES[-1]))


def _bored_body(D: float, bar: BarSize, given: str | None) -> PileBody:
    hoops = pile_notation.spaced_bars(given) if given else _hoops(D)
    return PileBody(
        D=D,
        area=rules.ring_area(D, 0),
        inertia=rules.ring_inertia(D, 0),
        bar=bar_record(bar),
        hoop=bar_record(hoops.size),
        pitch=hoops.pitch,
        grade=bar.db,
    )


def precast_body(D: float, name: str, price: float) -> PileBody:
    """`price` is that of unit volume of PHC-A. A PHC pile's wires are not counted."""
    grade = rules.GRADES[name]
    bore, concrete = D - 2 * rules.WALLS[int(D)], D - 2 * grade.pipe
    rusted = D - 2 * rules.RUST if grade.pipe else D
    inertia, of_pipe = rules.ring_inertia(concrete, bore), rules.ring_inertia(rusted, concrete)
    return PileBody(
        D=D,
        area=rules.ring_area(concrete, bore),
        inertia=inertia + of_pipe * rules.STEEL_MODULUS / rules.PRECAST_MODULUS,
        grade=GRADES.index(name),
        price=price * grade.price * rules.ring_area(D, bore),
        volume=rules.ring_area(D, bore),
        prestress=grade.prestress,
        fc=list(grade.fc),
        ft=grade.ft,
        web=rules.web_area(concrete, bore),
        pipe_area=rules.ring_area(rusted, concrete),
        Z=2 * (of_pipe or inertia) / rusted,
    )


def _sizes(entry: e.Pile, price: float) -> Iterator[PileSize]:
    if entry.kind == "bored":
        given = [pile_notation.bars(entry.bars)[0].size] if entry.bars else []
        for D in [entry.diameter] if entry.diameter else rules.BORED_DIAMETERS:
            bars = given or [BARS[name] for name in rules.BORED_BARS]
            yield PileSize(D=D, heads=[_bored_body(D, bar, entry.hoops) for bar in bars], shafts=[])
        return
    for D in [entry.diameter] if entry.diameter else list(rules.WALLS):
        usual = [name for name in GRADES if D >= SMALLEST_SC or not rules.GRADES[name].pipe]
        names = (
            [[name] for name in pile_notation.grades(entry.grade)] if entry.grade else [usual] * 2
        )
        heads, shafts = ([precast_body(D, name, price) for name in zone] for zone in names)
        yield PileSize(D=D, heads=heads, shafts=shafts)


def _layout(count: int) -> PileLayout:
    places = [[pile[axis] for pile in rules.LAYOUTS[count]] for axis in (X, Y)]
    return PileLayout(
        count=count,
        offset=[max(along) for along in places],
        outermost=[sum(x == max(along) > 0 for x in along) for along in places],
        beside=[max(sum(x > 0 for x in along), sum(x < 0 for x in along)) for along in places],
    )


def lower(shared: Shared, group: Group, entry: e.Pile) -> PileSection:
    price = 1e-9 * shared.building.study.prices.precast_pile
    mat = pile_notation.spaced_bars(entry.cap_bars) if entry.cap_bars else None
    given = pile_notation.bars(entry.bars) if entry.bars else ()
    return PileSection(
        concrete=shared.frame.levels[0].concrete,
        steel=shared.steels.of(entry, "main_bar"),
        tie_steel=shared.steels.of(None, "slab_bar"),
        precast=entry.kind == "precast",
        alpha=entry.alpha or TIP_FACTORS[entry.kind],
        length_step=rules.LENGTH_STEPS[entry.kind],
        max_slenderness=rules.MAX_SLENDERNESS[entry.kind],
        sizes=list(_sizes(entry, price)),
        layouts=[_layout(n) for n in ([entry.count] if entry.count else rules.COUNTS[entry.kind])],
        cap_bars=[
            bar_record(bar)
            for bar in ([mat.size] if mat else map(BARS.__getitem__, rules.CAP_BARS))
        ],
        cap_pitches=[mat.pitch] if mat else list(rules.CAP_PITCHES),
        basket=bar_record(BARS[rules.BASKET_BAR]),
        given_length=entry.length or 0.0,
        given_t=entry.cap_t or 0.0,
        given_bars=[zone.number for zone in given] or [0.0] * rules.ZONES,
        plain_price=price,
    )


def bars(section: PileSection) -> Keys:
    body = section.piles.body
    mat = {"cap_bars": str(SpacedBars(bar_size(section.cap_bar), section.cap_pitch))}
    if section.precast:
        return {"grade": one_or_all(GRADES[int(own.grade)] for own in (body, section.shaft))} | mat
    return {
        "bars": one_or_all(notation.Bars(int(count), bar_size(body.bar)) for count in section.bars),
        "hoops": str(SpacedBars(bar_size(body.hoop), body.pitch)),
    } | mat


def sizes(section: PileSection) -> dict[str, float]:
    chosen = section.piles
    return {
        "diameter": chosen.body.D,
        "length": chosen.length,
        "count": int(chosen.layout.count),
        "cap_t": chosen.t,
    }
