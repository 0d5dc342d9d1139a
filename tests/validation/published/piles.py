"""Piles against a beam on springs, and against worked examples."""

import math
from typing import NamedTuple

from kernels.rules import piles
from tests.piles.buildings import BORED, loaded, on_piles
from tests.validation.beam_on_springs import ELEMENT, fixed_head
from tests.validation.cases import E24, checked
from tests.validation.published.figure import Figure

EI = 1e3 * E24 * math.pi / 64  #: kN·m², of a pile of 1 m
TOLERANCE = 0.005
HEAD = 1.5  #: its depth


class Site(NamedTuple):
    name: str
    layers: list  #: the depth of each in m, its kind and its N
    length: float

    def pile(self):
        soil = [{"depth": 1e3 * depth, "kind": kind, "N": N} for depth, kind, N in self.layers]
        entry = BORED | {"length": 1e3 * self.length}
        return checked(on_piles(entry, soil=soil, **loaded(500))).piles[0]

    def on_springs(self, Q):
        def spring(depth):
            kind, N = next(layer[1:] for layer in self.layers if HEAD + depth < layer[0])
            return (60 if kind == "clay" else 80) * 700 * N * 100**-0.75

        return fixed_head(EI, self.length, spring, Q)


SITES = (
    Site("Uniform sand, N 10, 20 m", [(30, "sand", 10)], 20),
    Site("Short: clay, N 3, 7 m", [(30, "clay", 3)], 7),
    Site("4 m of clay, N 2, on sand, N 20", [(5.5, "clay", 2), (30, "sand", 20)], 20),
    Site("3 m of sand, N 10, on clay, N 2", [(4.5, "sand", 10), (30, "clay", 2)], 20),
    Site("9 m of clay, N 1, on gravel, N 50", [(10.5, "clay", 1), (30, "gravel", 50)], 20),
)


def piles_on_springs():
    for site in SITES:
        pile = site.pile()
        sways, moments = site.on_springs(pile.Q_kN.x)
        M0, y0 = abs(moments[0]), 1e3 * sways[0]
        yield Figure(f"{site.name}: M0, kNm", f"{M0:.1f}", pile.M_kNm.x, TOLERANCE * M0)
        yield Figure(f"{site.name}: y0, mm", f"{y0:.3f}", pile.sway_mm.x, TOLERANCE * y0)


def shaft_moment(site):
    """The largest moment below the head's length on springs, over our M0."""
    pile = site.pile()
    _, moments = site.on_springs(pile.Q_kN.x)
    return max(abs(moments[round(1e-3 * pile.head_length_mm / ELEMENT) :])) / pile.M_kNm.x


def pile_examples():
    friction = piles.skin_friction(False, 10, 0) * 8000 + piles.skin_friction(True, 8, 0.1) * 5000
    RF = friction * math.pi * 1000
    yield Figure("Bored, 1 m, through 8 m of sand and 5 m of clay: RF, kN", "1623", 1e-3 * RF)
    Ra = piles.bearing(piles.tip_resistance(piles.TIP_FACTORS["bored"], 50, 1000), RF, 0)
    yield Figure("With N 50 at its tip: Ra, kN", "2505", 1e-3 * Ra)
    head = piles.fixed_head(1.03e15, piles.through_layer(piles.pinned_tip(0.0), 0.187e-3, 40000))
    yield Figure("Q 200 kN, EI 1.03e6, β 0.187: y0, mm", "7.5", 200e3 / head.stiffness, 0.1)
    yield Figure("Its M0, kNm", "536", 0.2 * head.lever, 5)
