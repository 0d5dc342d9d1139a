"""Floor slabs, AIJ RC art. 10 and 18. lx ≤ ly are clear spans; moments are for unit width."""

from typing import NamedTuple

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller

MIN_STEEL = 0.002  #: each way, both faces together
STOCKY_SLAB, STOCKY_CANTILEVER = 1 / 30, 1 / 10  #: above these t/lx, no deflection calculation


class SlabMoments(NamedTuple):
    short_edge: float  #: Mx1
    short_middle: float  #: Mx2
    long_edge: float  #: My1
    long_middle: float  #: My2


@clause
def min_thickness(lx: float, ly: float, wp: float) -> float:
    """For a slab fixed on four sides; `wp` is the live load and finishes, N/mm²."""
    aspect = ly / lx
    return larger(0.02 * (aspect - 0.7) / (aspect - 0.6) * (1 + 100 * wp + lx / 10000) * lx, 80.0)


@clause
def short_way_share(lx: float, ly: float) -> float:
    """wx over w."""
    return (ly * ly) ** 2 / ((lx * lx) ** 2 + (ly * ly) ** 2)


@clause
def fixed_slab_moments(w: float, share: float, lx: float) -> SlabMoments:
    """Eq. 10.1 and 10.2, as magnitudes; `share` is wx over w."""
    whole = w * lx * lx
    return SlabMoments(share * whole / 12, share * whole / 18, whole / 24, whole / 36)


@clause
def fixed_slab_deflection(wx: float, lx: float, modulus: float, t: float) -> float:
    """Elastic, at the centre: that of a strip fixed at both ends."""
    return wx * (lx * lx) ** 2 / (32 * modulus * t * t * t)


@clause
def max_pitch(short_way: bool, t: float) -> float:
    return smaller(3 * t, 200.0 if short_way else 300.0)
