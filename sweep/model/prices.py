"""`[prices]`: unit rates and carbon factors."""

from typing import Annotated

from pydantic import Field

from sweep.model import fields as f

#: The defaults of an estimate, which `[practice]` turns on. Without it these cost nothing.
GAS_WELDS = {
    "D19": 780,
    "D22": 830,
    "D25": 930,
    "D29": 1300,
    "D32": 1500,
    "D35": 2100,
    "D38": 2900,
    "D41": 3700,
}
EARTHWORK = {"excavation": 1200, "backfill": 1500, "disposal": 7000, "blinding": 1700}


class Prices(f.Table):
    """Assumptions to replace: docs/quantities.md says where they come from."""

    concrete: f.Price = 25070
    rebar: f.Price = 205000
    formwork: f.Price = 8280
    concrete_premium: dict[Annotated[str, Field(pattern=r"^\d{2}$")], f.Price] = {
        "21": 0,
        "24": 350,
        "27": 800,
        "30": 1900,
        "33": 2350,
        "36": 3100,
    }
    rebar_premium: dict[f.Grade, f.Price] = {"SD345": 1000, "SD390": 3000, "SD490": 6000}
    gas_weld: dict[f.MainBar, f.Price] | None = None
    excavation: f.Price | None = None
    backfill: f.Price | None = None
    disposal: f.Price | None = None
    blinding: f.Price | None = None
    boring: f.Price = 50000
    precast_pile: f.Price = 170000
    slit: f.Price = 4000
    allowance: Annotated[float, f.between(0, 1)] = 0.0
    concrete_co2: f.Carbon = 0.3
    rebar_co2: f.Carbon = 0.8
    formwork_co2: f.Carbon = 0.0
