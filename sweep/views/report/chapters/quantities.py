"""Quantities, cost and CO2."""

from collections.abc import Iterator

from sweep.common.translation import say
from sweep.views.report.document import Block, Grid, Note
from sweep.views.report.materials import grades_in_use
from sweep.words import terms
from sweep.workings.replay import Reading


def _items(reading: Reading) -> Iterator[tuple[str, float, str, float, float]]:
    """Each item's name, amount, unit, price and carbon factor."""
    frame, prices = reading.frame, reading.frame.prices
    for name, level in reversed(list(zip(reading.levels, frame.levels, strict=True))):
        concrete = level.concrete
        label, price = (
            f"{say('Concrete')} {name} (Fc{concrete.Fc:g})",
            prices.concrete + concrete.premium,
        )
        yield label, 1e-9 * concrete.volume, "m³", price, prices.concrete_co2
    for use, grade, steel in grades_in_use(reading):
        label = f"{use}; {grade}"
        yield label, 1e-3 * steel.mass, "t", prices.rebar + steel.premium, prices.rebar_co2
    yield say("Formwork"), 1e-6 * frame.formwork, "m²", prices.formwork, prices.formwork_co2


def quantities(reading: Reading) -> Iterator[Block]:
    totals, yen = reading.result.quantities, terms.unit_name("JPY")
    yield Note(
        say(
            "Each volume counts once: columns over their full height, girders between column "
            "faces, and slabs between girders. Steel includes anchorages and splices. The prices "
            "and carbon factors are the study's assumptions."
        )
    )
    rows = [
        [
            *(name, f"{terms.number(amount, 3)} {unit}", terms.number(price, 0)),
            *(terms.number(amount * price, 0), terms.number(amount * carbon, 2)),
        ]
        for name, amount, unit, price, carbon in _items(reading)
    ]
    rows.append(
        [say("Total"), "", "", terms.number(totals.cost_jpy, 0), terms.number(totals.co2_t, 2)]
    )
    headers = [say("Quantities"), f"{say('Unit price')}\n{yen}", f"{say('Cost')}\n{yen}", "CO2\nt"]
    yield Grid(["", *headers], rows)
    names = [terms.quantity_name(key) for key in terms.QUANTITIES]
    texts = (terms.quantity_text(key, getattr(totals, key)) for key in terms.QUANTITIES)
    yield Grid(names, [list(map(terms.typeset, texts))], labels=0)
