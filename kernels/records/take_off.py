"""Prices, and the quantities that they multiply."""

from __future__ import annotations

from kernels.runtime.lanes import Lanes, lanes, many, new, record

# A group's lots of bars. A slab has one for each way and face.
MAIN_LOT, BOTTOM_LOT, TIE_LOT, ADDED_LOT = range(4)
LOTS = 4
LAPPED = -1.0  #: in place of the price of a gas weld, for a size that is not welded


@record
class Earthwork:
    """Excavation, backfill, disposal and blinding (土工・地業). Volumes in mm³, areas in mm²."""

    measured: bool = False
    excavation_price: float = 0.0  #: yen per m³, as are the next two
    backfill_price: float = 0.0
    disposal_price: float = 0.0
    blinding_price: float = 0.0  #: yen per m²
    bulk: float = 0.0  #: dug down to a lowest floor that lies below ground (総掘り)
    basement: float = 0.0  #: the part of that which the building takes up
    # Results:
    excavation: Lanes = lanes()
    disposal: Lanes = lanes()  #: the rest of what is dug is backfill
    blinding: Lanes = lanes()


@record
class Prices:
    """`Lanes` are inputs: yen and tonnes of CO2 for each m³, tonne or m²."""

    concrete: Lanes
    rebar: Lanes
    formwork: Lanes
    concrete_co2: Lanes
    rebar_co2: Lanes
    formwork_co2: Lanes
    estimate: bool = False  #: the fuller measure of `[practice]` is in force
    gas_weld: list[float] = many()  #: yen for each, or `LAPPED`; by the number in the bar's name
    slit: float = 0.0  #: yen per m
    allowance: float = 0.0  #: for what is not modelled, as a share of all else
    earthwork: Earthwork = new(Earthwork)


@record
class Lot:
    """The bars of one size and use in a group."""

    db: Lanes = lanes()
    mass: Lanes = lanes()  #: kg
    premium: Lanes = lanes()  #: of their grade, yen per tonne
    laps: Lanes = lanes()
    welds: Lanes = lanes()


@record
class TakeOff:
    """One group's quantities."""

    column_splices: float = 0.0  #: for one bar of each of a group's columns, as is the next
    column_anchorages: float = 0.0
    # Of the main bars of a beam, by face, and of a column:
    lap: list[Lanes] = lanes(2)  #: the length that a splice adds; 0 where it is welded
    anchorage: list[Lanes] = lanes(2)
    volume: Lanes = lanes()
    formwork: Lanes = lanes()
    #: `MAIN_LOT` holds a beam's top bars and a footing's mat. `ADDED_LOT` holds side bars, the bars
    #: round openings, or a pedestal's main bars.
    lots: list[Lot] = new(Lot, LOTS)
