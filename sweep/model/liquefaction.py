"""The soil in slices of at most a metre, each with its safety against liquefaction."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from kernels.rules import liquefaction as rules
from sweep.model.soil import Layer, Profile

SLICE = 1000
#: By earthquake: that of allowable-stress design, and that of route 3.
ACCELERATIONS = rules.MODERATE, rules.GREAT
MODERATE, GREAT = 0, 1


class Slice(NamedTuple):
    layer: Layer  #: cut to the slice
    Na: float | None  #: None for a soil that cannot liquefy
    FL: tuple[float, ...]  #: by earthquake

    @property
    def depth(self) -> float:
        return 0.5 * (self.layer.top + self.layer.bottom)

    def liquefies(self, earthquake: int) -> bool:
        return self.FL[earthquake] <= 1

    def potential(self, earthquake: int) -> float:
        return rules.potential(self.FL[earthquake], self.depth, self.layer.thickness)

    @property
    def kh_factor(self) -> float:
        if self.Na is None or not self.liquefies(MODERATE):
            return 1.0
        return rules.subgrade_reduction(self.Na, self.depth)


def _slice(profile: Profile, layer: Layer) -> Slice:
    """A sand whose fines are not given is taken as clean."""
    depth = 0.5 * (layer.top + layer.bottom)
    fines = layer.fines or 0.0
    is_granular = layer.kind != "clay" and fines <= rules.MAX_FINES
    if not (is_granular and profile.water_depth < depth < rules.MAX_DEPTH):
        return Slice(layer, None, (math.inf, math.inf))
    total, effective = profile.total_stress(depth), profile.effective_stress(depth)
    Na = rules.corrected_blows(layer.N, effective, fines)
    stresses = (rules.stress_ratio(each, total, effective, depth) for each in ACCELERATIONS)
    return Slice(layer, Na, tuple(rules.resistance(Na) / stress for stress in stresses))


def slices(profile: Profile) -> list[Slice]:
    cuts = {*range(0, int(rules.MAX_DEPTH) + 1, SLICE), profile.water_depth, profile.bottom}
    depths = sorted(depth for depth in cuts if depth <= profile.bottom)
    layers = (layer for ends in pairwise(depths) for layer in profile.between(*ends))
    return [_slice(profile, layer) for layer in layers]


def potential(soil: Iterable[Slice], earthquake: int) -> float:
    """PL."""
    return sum(each.potential(earthquake) for each in soil)


def liquefied_depth(soil: Iterable[Slice], earthquake: int) -> float:
    """The bottom of the deepest slice that liquefies; 0 if none does."""
    return max((each.layer.bottom for each in soil if each.liquefies(earthquake)), default=0.0)
