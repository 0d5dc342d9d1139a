"""The take-off as tables of text, which the terminal, the report and the dashboard share."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from sweep.checks.results import BarSizeRow, BillRow, CheckResult, PerFloorArea, TakeOffRow
from sweep.checks.take_off import HIGH_STRENGTH, floor_area
from sweep.common.translation import Message, say
from sweep.words import names, terms

#: The figures of a `TakeOffRow`, by key in the JSON.
FIGURES = {
    "concrete_m3": names.QUANTITIES["concrete_m3"],
    "rebar_t": names.QUANTITIES["rebar_t"],
    "formwork_m2": names.QUANTITIES["formwork_m2"],
    "laps": names.Quantity(Message("Laps"), "", 0),
    "gas_welds": names.Quantity("Gas welds", "", 0),
    "cost_jpy": names.QUANTITIES["cost_jpy"],
}
#: The fields of `PerFloorArea`.
PER_FLOOR_AREA = {
    "cost_jpy": names.Quantity("Cost", "JPY", 0),
    "concrete_m3": names.Quantity("Concrete", "m3", 3),
    "rebar_kg": names.Quantity("Rebar", "kg", 1),
    "formwork_m2": names.Quantity("Formwork", "m2", 2),
    "co2_kg": names.Quantity("CO2", "kg", 0),
}
_ITEMS = {
    "excavation": "Excavation",
    "backfill": "Backfill",
    "disposal": "Disposal of soil",
    "blinding": "Blinding and gravel",
    "concrete": "Concrete",
    "formwork": "Formwork",
    "rebar": "Rebar",
    "gas_weld": "Gas welds",
    "boring": "Boring for piles",
    "precast_pile": "Precast piles",
    "slit": "Structural slits",
    "allowance": "Allowance",
}
_DECIMALS = {"m3": 1, "t": 3}


class TextTable(NamedTuple):
    title: str
    headers: list[str]  #: a unit goes after a line break
    rows: list[list[str]]
    labels: int  #: the columns of text that come before the numbers


def item_name(item: str) -> str:
    return say(_ITEMS[item])


def grade_name(grade: str) -> str:
    return say("high-strength") if grade == HIGH_STRENGTH else grade


def unit_name(unit: str) -> str:
    return say("no.") if unit == "each" else terms.unit_name(unit)


def _header(quantity: names.Quantity) -> str:
    return f"{say(quantity.name)}\n{unit_name(quantity.unit)}".strip()


def _sums(rows: Sequence[TakeOffRow | BarSizeRow], keys: Iterable[str] = FIGURES) -> list[str]:
    totals = {key: sum(getattr(row, key) for row in rows) for key in keys}
    return [
        terms.number(total, FIGURES[key].decimals) if total else terms.ABSENT
        for key, total in totals.items()
    ]


def _figure_headers() -> list[str]:
    return [_header(quantity) for quantity in FIGURES.values()]


def by_family(takeoff: Sequence[TakeOffRow]) -> TextTable:
    rows = [
        [terms.family_name(family), *_sums([row for row in takeoff if row.family == family])]
        for family in dict.fromkeys(row.family for row in takeoff)
    ]
    rows.append([say("Total"), *_sums(takeoff)])
    return TextTable(say("Take-off by member"), [say("Member"), *_figure_headers()], rows, 1)


def by_level(takeoff: Sequence[TakeOffRow], levels: Sequence[str]) -> TextTable:
    rows = [
        [level, *_sums([row for row in takeoff if row.level == level])] for level in levels[::-1]
    ]
    rows.append([say("Total"), *_sums(takeoff)])
    return TextTable(say("Take-off by level"), [say("Level"), *_figure_headers()], rows, 1)


def by_family_and_level(takeoff: Sequence[TakeOffRow]) -> TextTable:
    rows = [[terms.family_name(row.family), row.level, *_sums([row])] for row in takeoff]
    rows.append([say("Total"), "", *_sums(takeoff)])
    headers = [say("Member"), say("Level"), *_figure_headers()]
    return TextTable(say("Take-off by member and level"), headers, rows, 2)


def by_bar_size(sizes: Sequence[BarSizeRow]) -> TextTable:
    keys = "rebar_t", "laps", "gas_welds"
    rows = [[row.size, grade_name(row.grade), *_sums([row], keys)] for row in sizes]
    rows.append([say("Total"), "", *_sums(sizes, keys)])
    headers = [say("Bar size"), say("Grade"), *(_header(FIGURES[key]) for key in keys)]
    return TextTable(say("Bars by size"), headers, rows, 2)


def _bill_row(row: BillRow, units: Callable[[str], str]) -> list[str]:
    quantity = terms.number(row.quantity, _DECIMALS.get(row.unit, 0))
    price = f"{100 * row.price_jpy:g} %" if row.item == "allowance" else None
    return [
        item_name(row.item),
        f"{row.size} {grade_name(row.grade)}".strip(),
        units(unit_name(row.unit)),
        quantity,
        price or terms.number(row.price_jpy, 0),
        terms.number(row.cost_jpy, 0),
    ]


def bill(rows: Sequence[BillRow], units: Callable[[str], str] = str) -> TextTable:
    """A page passes `terms.typeset` for the units."""
    yen = terms.unit_name("JPY")
    headers = [say("Item"), say("Kind"), say("Unit"), say("Quantity")]
    headers += [f"{say('Unit price')}\n{yen}", f"{say('Cost')}\n{yen}"]
    total = [say("Total"), "", "", "", "", terms.number(sum(row.cost_jpy for row in rows), 0)]
    listed = [_bill_row(row, units) for row in rows]
    return TextTable(say("Bill of quantities"), headers, [*listed, total], 3)


def per_floor_area(area_m2: float, per_m2: PerFloorArea) -> TextTable:
    """歩掛."""
    headers = [_header(quantity) for quantity in PER_FLOOR_AREA.values()]
    row = [terms.number(getattr(per_m2, key), own.decimals) for key, own in PER_FLOOR_AREA.items()]
    title = say("For each m2 of {area} m2 of floor", area=terms.number(area_m2, 1))
    return TextTable(title, headers, [row], 0)


def floor_area_of(result: CheckResult) -> float:
    return floor_area(result._solution.model.building)
