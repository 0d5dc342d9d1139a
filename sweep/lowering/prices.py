"""`[prices]`, with the defaults of an estimate, as the kernels read them."""

from kernels.records.take_off import LAPPED, Earthwork, Prices
from kernels.rules.bars import BARS
from kernels.rules.earthwork import bulk_volume
from sweep.lowering.ledger import Ledger
from sweep.model import notation
from sweep.model.building import Building
from sweep.model.plane import around
from sweep.model.prices import EARTHWORK, GAS_WELDS
from sweep.model.study import Study
from sweep.model.variables import Target

_INPUTS = ("concrete", "rebar", "formwork", "concrete_co2", "rebar_co2", "formwork_co2")


def _is_estimate(study: Study) -> bool:
    return study.practice is not None and study.practice.estimate


def _gas_welds(study: Study) -> list[float]:
    """By the number in a bar's name."""
    by_number = [LAPPED] * (max(bar.db for bar in BARS.values()) + 1)
    for table in (GAS_WELDS if _is_estimate(study) else {}, study.prices.gas_weld or {}):
        for size, price in table.items():
            by_number[notation.main_bar(size).db] = float(price)
    return by_number


def _perimeter(building: Building) -> float:
    """Of the lowest level, along its grid lines."""
    cells = building.plans[0].cells
    length = 0.0
    for i, j in cells:
        corners = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)
        beyond = (i, j - 1), (i + 1, j), (i, j + 1), (i - 1, j)
        for (start, end), neighbour in zip(around(corners), beyond, strict=True):
            if neighbour not in cells:
                length += abs(building.point(0, end) - building.point(0, start))
    return length


def _earthwork(building: Building, ground: float) -> Earthwork:
    study = building.study
    given = {key: price for key in EARTHWORK if (price := getattr(study.prices, key)) is not None}
    rates = (EARTHWORK if _is_estimate(study) else {}) | given
    if not rates:
        return Earthwork()
    area = building.plan_areas()[0]
    depth = max(-ground, 0.0)
    return Earthwork(
        measured=True,
        excavation_price=rates.get("excavation", 0.0),
        backfill_price=rates.get("backfill", 0.0),
        disposal_price=rates.get("disposal", 0.0),
        blinding_price=rates.get("blinding", 0.0),
        bulk=bulk_volume(area, _perimeter(building), depth),
        basement=area * depth,
    )


def lower_prices(building: Building, ground: float, ledger: Ledger) -> Prices:
    """`ground` is the lowest floor's height above ground."""
    study = building.study
    prices = Prices(
        **{key: getattr(study.prices, key) for key in _INPUTS},
        estimate=_is_estimate(study),
        gas_weld=_gas_welds(study),
        slit=study.prices.slit,
        allowance=study.prices.allowance,
        earthwork=_earthwork(building, ground),
    )
    for key in _INPUTS:
        ledger.expose(Target(f"prices.{key}"), prices, key)
    return prices
