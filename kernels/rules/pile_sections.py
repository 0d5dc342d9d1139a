"""The bodies of piles, and their caps. N and mm.

Allowable stresses follow 平13国交告1113 第8. Those of bored piles, and the sizes of precast ones,
were seen in other programs. The least bars are confirmed (平12建告1347); the rest is unconfirmed.
"""

import math
from typing import NamedTuple

from kernels.rules.girders import LEVER
from kernels.runtime.jit import clause
from kernels.runtime.lanes import floor, larger, smaller, sqrt

HEAD, SHAFT = 0, 1  # the two parts of a pile's length
ZONES = 2

BORED_DIAMETERS = tuple(range(800, 2501, 100))
BORED_BARS = ("D25", "D29", "D32")
HOOP_SIZES = ("D13", "D16")
HOOP_PITCHES = (150.0, 125.0, 100.0, 75.0)
SHAFT_HOOP_PITCH = 300.0
COVER = 100.0
CLEAR_GAP = 100.0  #: between main bars, for concrete from a tremie to pass
MIN_BARS, MIN_STEEL, MIN_HOOPS = 6.0, 0.004, 0.002
ANCHORAGE, LAP, CAGE = 40.0, 45.0, 9000.0  #: the first two in bar diameters; a cage's length
MIN_SLENDERNESS = 5.0  #: length over diameter
MAX_SLENDERNESS = {"bored": 60.0, "precast": 85.0}  #: beyond it, stresses would be reduced
LENGTH_STEPS = {"bored": 500.0, "precast": 1000.0}

#: The wall of a precast pile by its diameter, JIS A 5373.
WALLS = {300: 60, 350: 60, 400: 65, 450: 70, 500: 80, 600: 90, 700: 100, 800: 110}
WALLS |= {900: 120, 1000: 130, 1100: 140, 1200: 150}
PRECAST_MODULUS, STEEL_MODULUS = 40000.0, 205000.0
PIPE_STRENGTH, RUST = 325.0, 1.0  #: F of SKK490, and the thickness that is taken as lost
DIAGONAL_TENSION = 1.8  #: σd of a PHC pile, short-term


class Grade(NamedTuple):
    """A spun pile: prestressed (PHC), or in a steel pipe (SC)."""

    prestress: float  #: σe
    fc: tuple[float, float]  #: by term
    ft: float  #: in bending, short-term
    pipe: float  #: its thickness
    price: float  #: over that of PHC-A; ours


def _in_pipe(t: int) -> Grade:
    return Grade(0.0, (80 / 3.5, 160 / 3.5), 0.0, t, 1.1 + 0.14 * t)


#: Cheapest first.
GRADES = {
    "PHC-A": Grade(4.0, (20.0, 40.0), 2.0, 0.0, 1.0),
    "PHC-B": Grade(8.0, (24.0, 42.5), 4.0, 0.0, 1.12),
    "PHC-C": Grade(10.0, (24.0, 42.5), 5.0, 0.0, 1.22),
    **{f"SC-{t}": _in_pipe(t) for t in (6, 9, 12, 16, 19)},
}

CAP_DROP = 300.0  #: from the girders' soffit to the cap's underside
CAP_OVERLAP = 400.0  #: the least that a cap rises into its girders
CAP_BARS = ("D16", "D19", "D22", "D25", "D29")
CAP_PITCHES = (200.0, 150.0, 125.0, 100.0)
MIN_CAP, CAP_STEP = 700.0, 100.0
ANCHOR_BAR = 25.0  #: the size of the bars that are taken to anchor a precast pile (杭頭補強筋)
EMBEDMENT = 100.0  #: of a pile's head in its cap
CAP_BAR_DEPTH = 220.0  #: from the underside to the upper layer: embedment, cover and bars
BASKET_BAR, BASKET_PITCH = "D13", 300.0  #: はかま筋

_LOW, _HIGH, _DIAGONAL = math.sqrt(3) / 6, math.sqrt(3) / 3, math.sqrt(0.5)
_RING = tuple((x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y)
#: Where a cap's piles stand, in spacings from its centre.
LAYOUTS: dict[int, tuple[tuple[float, float], ...]] = {
    1: ((0, 0),),
    2: ((-0.5, 0), (0.5, 0)),
    3: ((-0.5, -_LOW), (0.5, -_LOW), (0, _HIGH)),
    4: tuple((x, y) for x in (-0.5, 0.5) for y in (-0.5, 0.5)),
    5: ((0, 0), *((x * _DIAGONAL, y * _DIAGONAL) for x in (-1, 1) for y in (-1, 1))),
    6: tuple((x, y) for x in (-1, 0, 1) for y in (-0.5, 0.5)),
    8: _RING,
    9: ((0, 0), *_RING),
}
COUNTS = {"bored": (1, 2, 4), "precast": (1, 2, 3, 4, 5, 6, 9)}  #: that design chooses from


@clause
def ring_area(outer: float, inner: float) -> float:
    return 0.25 * math.pi * (outer * outer - inner * inner)


def ring_inertia(outer: float, inner: float) -> float:
    return math.pi / 64 * (outer**4 - inner**4)


@clause
def bored_compression(Fc: float) -> float:
    """fc = min(Fc/4.5, 6), long-term, of concrete that is cast under water or slurry."""
    return smaller(Fc / 4.5, 6.0)


@clause
def bored_shear(Fc: float, D: float) -> float:
    """QA = 3/4·fs·A, short-term, with fs = 1.5·min(Fc/45, 0.75(0.49 + Fc/100))."""
    return 0.75 * 1.5 * smaller(Fc / 45, 0.75 * (0.49 + Fc / 100)) * ring_area(D, 0.0)


@clause
def bars_that_fit(ring: float, outer: float) -> float:
    """An even number, on a circle of this diameter."""
    return 2 * floor(0.5 * math.pi * ring / (outer + CLEAR_GAP))


@clause
def prestressed_moment(A: float, Z: float, σe: float, fc: float, ft: float, N: float) -> float:
    """MA of a PHC pile, which stays uncracked: -ft ≤ σe + N/A ± M/Z ≤ fc."""
    stress = σe + N / A
    return Z * smaller(fc - stress, ft + stress)


def web_area(outer: float, inner: float) -> float:
    """2t·I/S0: a ring's shear force over its largest shear stress."""
    return (outer - inner) * ring_inertia(outer, inner) / ((outer**3 - inner**3) / 12)


@clause
def prestressed_shear(web: float, σg: float) -> float:
    """QA = (2t·I/S0)·½√((σg + 2σd)² - σg²), short-term, with σg = σe + N/A."""
    return web * sqrt(larger(DIAGONAL_TENSION * (σg + DIAGONAL_TENSION), 0.0))


@clause
def pipe_moment(As: float, Zs: float, core: float, N: float) -> float:
    """MA of an SC pile, short-term, by superposition. The concrete takes compression up to `core`;
    the pipe takes the rest of N, and all of the moment.
    """
    return Zs * (PIPE_STRENGTH - larger(larger(N - core, -N), 0.0) / As)


@clause
def pipe_shear(As: float) -> float:
    """QA = As/2·F/√3, short-term."""
    return 0.5 * As * PIPE_STRENGTH / math.sqrt(3)


@clause
def pile_spacing(D: float, precast: bool) -> float:
    """Between centres: 2D, but no more than D + 1 m for bored piles."""
    return 2 * D if precast else smaller(2 * D, D + 1000)


@clause
def edge_distance(D: float, precast: bool) -> float:
    """From a pile's centre to its cap's edge."""
    return 1.25 * D if precast else 0.5 * D + 200


@clause
def punching_depth(force: float, fs: float, straight: float, turn: float) -> float:
    """The d at which 1.5·b0·j·fs is this force, on a perimeter b0 = straight + turn·d."""
    needed = force / (1.5 * LEVER * fs)
    return (sqrt(straight * straight + 4 * turn * needed) - straight) / (2 * turn)
