"""A small beam's C, M0 and Q0. The kernels hold only the moments that follow from them."""

from typing import NamedTuple

from kernels.constants import END, START
from kernels.records.members import SmallBeam


class SmallBeamLoads(NamedTuple):
    C: float
    M0: float
    Q0: float
    hogging: list[float]  #: the multiple of C at each end
    relief: float  #: the multiple of C that the middle takes off M0


def small_beam_loads(span: SmallBeam) -> SmallBeamLoads:
    """The last term is its own weight, which is uniform, and so gives away the multiples."""
    weight, length = span.terms[len(span.terms) - 1], span.length
    hogging = [round(moment / (length**2 / 12), 6) for moment in weight.hogging]
    relief = round((length**2 / 8 - weight.sagging) / (length**2 / 12), 6)
    C = sum(term.load.slab * term.hogging[START] for term in span.terms) / hogging[START]
    middle = sum(term.load.slab * term.sagging for term in span.terms)
    shear = sum(term.load.slab * term.shear for term in span.terms)
    Q0 = shear - abs(hogging[START] - hogging[END]) * C / length
    return SmallBeamLoads(C, middle + relief * C, Q0, hogging, relief)
