"""What the footings need before and during the analysis."""

from kernels.constants import FAILED, TERMS, TINY
from kernels.records.frame import Frame
from kernels.runtime.jit import stage


@stage
def clear_footing_demands(frame: Frame) -> None:
    for footing in frame.footing_sections:
        for term in range(TERMS):
            footing.N_min[term] = FAILED / TINY
            footing.moment[term] = 0.0
            footing.base_shear[term] = 0.0
