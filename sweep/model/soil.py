"""The ground under the site, as a boring log gives it. Depths are in mm below the ground."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from sweep.common.errors import Path
from sweep.common.translation import Message
from sweep.model import fields as f

Kind = Literal["sand", "gravel", "clay"]
Depth = Annotated[float, f.between(100, 150000, "mm")]
WaterDepth = Annotated[float, f.between(0, 150000, "mm")]

KN_PER_M3 = 1e-6  #: in N/mm³
WATER = 9.8 * KN_PER_M3
#: kN/m³, where a layer gives none. Usual values for a first design; not confirmed.
UNIT_WEIGHTS = {"sand": 18.0, "gravel": 20.0, "clay": 16.0}
QU_PER_BLOW = 0.0125  #: a clay's qu = 12.5N kN/m² (Terzaghi and Peck), in N/mm²


class Soil(f.Table):
    """One `[[soil]]` entry: a layer, down to `depth`."""

    depth: Depth
    kind: Annotated[Kind, f.ANY_CASE]
    N: Annotated[float, f.between(0, 300)]
    fines: Annotated[float, f.between(0, 100, "%")] | None = None
    unit_weight: Annotated[float, f.between(11, 25, "kN/m3")] | None = None
    qu: Annotated[float, f.between(5, 5000, "kN/m2")] | None = None


class Layer(NamedTuple):
    """N and mm."""

    top: float
    bottom: float
    kind: Kind
    N: float
    fines: float | None  #: per cent, where it was measured
    unit_weight: float  #: wet
    qu: float  #: a clay's unconfined strength (一軸圧縮強さ); 0 for sand and gravel

    @property
    def thickness(self) -> float:
        return self.bottom - self.top


@dataclass(frozen=True)
class Profile:
    """Layers from the top. Nothing is known below `bottom`; the last layer stands for it there."""

    layers: tuple[Layer, ...]
    water_depth: float

    @property
    def bottom(self) -> float:
        return self.layers[-1].bottom

    def layer_at(self, depth: float) -> Layer:
        """On a boundary, the layer under it."""
        return next((layer for layer in self.layers if depth < layer.bottom), self.layers[-1])

    def between(self, top: float, bottom: float) -> Iterator[Layer]:
        """The parts of the layers that lie between two depths."""
        for layer in self.layers:
            upper = max(top, layer.top)
            lower = bottom if layer is self.layers[-1] else min(bottom, layer.bottom)
            if lower > upper:
                yield layer._replace(top=upper, bottom=lower)

    def total_stress(self, depth: float) -> float:
        """σz (全土被り圧), N/mm²."""
        return sum(layer.unit_weight * layer.thickness for layer in self.between(0.0, depth))

    def water_pressure(self, depth: float) -> float:
        return WATER * max(depth - self.water_depth, 0.0)

    def effective_stress(self, depth: float) -> float:
        """σ′z (有効土被り圧), N/mm²."""
        return self.total_stress(depth) - self.water_pressure(depth)


def profile_of(entries: Sequence[Soil], water_depth: float | None) -> Profile | None:
    """None with no layers. Water that is not given stands at the ground, the safe side."""
    layers: list[Layer] = []
    for entry in entries:
        qu = 1e-3 * entry.qu if entry.qu else QU_PER_BLOW * entry.N
        layers.append(
            Layer(
                top=layers[-1].bottom if layers else 0.0,
                bottom=entry.depth,
                kind=entry.kind,
                N=entry.N,
                fines=entry.fines,
                unit_weight=KN_PER_M3 * (entry.unit_weight or UNIT_WEIGHTS[entry.kind]),
                qu=qu if entry.kind == "clay" else 0.0,
            )
        )
    return Profile(tuple(layers), water_depth or 0.0) if layers else None


def faults(entries: Sequence[Soil]) -> Iterator[tuple[Path, str, str]]:
    """The place, the cause and the remedy of each."""
    for index, (above, entry) in enumerate(pairwise(entries), 1):
        if entry.depth <= above.depth:
            cause = Message(
                "the layer ends at {depth} mm, no deeper than the one before it, at {above} mm",
                depth=f"{entry.depth:g}",
                above=f"{above.depth:g}",
            )
            remedy = "List layers from the top, each with the depth of its bottom below the ground"
            yield ("soil", index, "depth"), cause, Message(remedy)
    for index, entry in enumerate(entries):
        if entry.qu and entry.kind != "clay":
            cause = Message("only a clay has an unconfined strength")
            yield ("soil", index, "qu"), cause, Message('Leave out qu, or write kind = "clay"')
