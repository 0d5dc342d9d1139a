"""Quantities, cost and CO2."""

from collections.abc import Iterator

from sweep.common.translation import say
from sweep.readings.report.data import ReportData
from sweep.readings.report.materials import Amount
from sweep.views.report.document import Block, Grid, Note
from sweep.views.report.materials import grade_text, use_text
from sweep.words import terms


def _items(data: ReportData) -> Iterator[tuple[str, str, Amount]]:
    """Each item's name, unit and amount."""
    for concrete in reversed(data.concretes):
        yield f"{say('Concrete')} {concrete.level} (Fc{concrete.Fc:g})", "m³", concrete.amount
    for steel in data.steels:
        yield f"{use_text(steel)}; {grade_text(steel)}", "t", steel.amount
    yield say("Formwork"), "m²", data.formwork


def quantities(data: ReportData) -> Iterator[Block]:
    totals = data.result.quantities
    yen = terms.unit_name("JPY")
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
        for name, unit, (amount, price, carbon) in _items(data)
    ]
    rows.append(
        [say("Total"), "", "", terms.number(totals.cost_jpy, 0), terms.number(totals.co2_t, 2)]
    )
    headers = [say("Quantities"), f"{say('Unit price')}\n{yen}", f"{say('Cost')}\n{yen}", "CO2\nt"]
    yield Grid(["", *headers], rows)
    names = [terms.quantity_name(key) for key in terms.QUANTITIES]
    texts = (terms.quantity_text(key, getattr(totals, key)) for key in terms.QUANTITIES)
    yield Grid(names, [list(map(terms.typeset, texts))], labels=0)
