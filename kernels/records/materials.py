"""Concrete, steel and bars."""

from __future__ import annotations

from kernels.runtime.lanes import Lanes, lanes, record


@record
class Concrete:
    """That of one level's girders and slabs, and of the columns and walls beneath them."""

    Fc: Lanes  # input
    premium: Lanes  # input, with Fc: yen per m³ over the base price
    kind: int
    weight: Lanes = lanes()  #: N/mm³, reinforced
    E: Lanes = lanes()
    G: Lanes = lanes()
    n: Lanes = lanes()
    fc: list[Lanes] = lanes(2)  #: by term
    fs: list[Lanes] = lanes(2)
    fa: list[list[Lanes]] = lanes(2, 2)  #: by term and face; BOTTOM serves all other bars
    fb: Lanes = lanes()
    volume: Lanes = lanes()


@record
class Steel:
    """A grade of bars. A member has a list of them, from its thinnest bars up; `steel_of` finds
    that of a size. `Lanes` are inputs.
    """

    use: int
    smallest: float  #: the least bar number that has this grade
    long: Lanes
    long_thick: Lanes
    short: Lanes  #: also the yield strength
    shear_long: Lanes
    shear_short: Lanes
    premium: Lanes  #: yen per tonne over the base price
    mass: Lanes = lanes()  #: result, kg


@record
class Bar:
    """A bar size. All inputs, except that design chooses the size of ties."""

    db: Lanes = lanes()
    area: Lanes = lanes()
    perimeter: Lanes = lanes()
    outer: Lanes = lanes()
    kg_per_m: Lanes = lanes()


@record
class Mesh:
    """One layer of evenly spaced bars in a slab or a wall."""

    area: Lanes = lanes()  #: mm² for each mm of width
    pitch: Lanes = lanes()
    outer: Lanes = lanes()
    db: Lanes = lanes()  #: of its thinner bars, which decide its grade
    entry: Lanes = lanes()  #: its index in the catalogue, if it was chosen
    given: bool = False


@record
class Catalogue:
    """What design chooses from, lightest first."""

    ties: list[Bar]
    pitches: list[float]
    meshes: list[Mesh]
    footing_bars: list[Bar]
    trimmers: list[Bar]  #: round wall openings
