"""Floor slabs, AIJ RC 2010 art. 10 and 18. Confirmed, but for a fixed slab's deflection.

lx ≤ ly are clear spans, and λ = ly/lx. Forces are for unit width, in N and mm.
"""

from typing import NamedTuple

from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller

MIN_STEEL = 0.002  #: each way, both faces together
STOCKY_SLAB, STOCKY_CANTILEVER = 1 / 30, 1 / 10  #: above these t/lx, no deflection calculation
ENDLESS = 1e6  #: ly over lx of a slab that spans one way


class SlabMoments(NamedTuple):
    short_edge: float  #: Mx1
    short_middle: float  #: Mx2
    long_edge: float  #: My1
    long_middle: float  #: My2


@clause
def min_thickness(lx: float, ly: float, wp: float) -> float:
    """t = 0.02(λ - 0.7)/(λ - 0.6)·(1 + wp/10 + lx/10000)·lx, and 80 mm, table 18.1.

    `wp` is the live load and finishes in N/mm²; the standard has it in kN/m².
    """
    aspect = ly / lx
    return larger(0.02 * (aspect - 0.7) / (aspect - 0.6) * (1 + 100 * wp + lx / 10000) * lx, 80.0)


@clause
def short_way_share(lx: float, ly: float) -> float:
    """wx/w = ly⁴/(lx⁴ + ly⁴), art. 10."""
    return (ly * ly) ** 2 / ((lx * lx) ** 2 + (ly * ly) ** 2)


@clause
def fixed_slab_moments(w: float, share: float, lx: float) -> SlabMoments:
    """A slab fixed on four sides (周辺固定スラブ), eq. 10.1 and 10.2, as magnitudes.

    Mx1 = wx·lx²/12, Mx2 = wx·lx²/18, My1 = w·lx²/24 and My2 = w·lx²/36. `share` is wx/w.
    """
    whole = w * lx * lx
    return SlabMoments(share * whole / 12, share * whole / 18, whole / 24, whole / 36)


@clause
def fixed_slab_deflection(wx: float, lx: float, modulus: float, t: float) -> float:
    """δ = wx·lx⁴/(32·E·t³): elastic, at the centre, as in a strip fixed at both ends.

    Seen in other programs.
    """
    return wx * (lx * lx) ** 2 / (32 * modulus * t * t * t)


@clause
def max_pitch(short_way: bool, t: float) -> float:
    """3·t, and 200 mm the short way or 300 mm the long way, table 18.2."""
    return smaller(3 * t, 200.0 if short_way else 300.0)


@clause
def edge_shear(w: float, lx: float) -> float:
    """Q = w·lx/2, by statics."""
    return 0.5 * w * lx


@clause
def cantilever_shear(w: float, P: float, length: float) -> float:
    """Q = w·l + P at the root, with P at the tip, by statics."""
    return w * length + P


@clause
def cantilever_moment(w: float, P: float, length: float) -> float:
    """M = w·l²/2 + P·l at the root, by statics."""
    return (0.5 * w * length + P) * length


@clause
def cantilever_deflection(w: float, P: float, length: float, E: float, t: float) -> float:
    """δ = w·l⁴/(8·E·I) + P·l³/(3·E·I), with I = t³/12, by beam theory."""
    return 12 * (w * length / 8 + P / 3) * length * length * length / (E * t * t * t)


@clause
def root_rotation(M: float, back_span: float, E: float, t: float) -> float:
    """θ = M·l/(3·E·I) of the slab behind a cantilever, taken as simply supported. Ours."""
    return 4 * M * back_span / (E * t * t * t)
