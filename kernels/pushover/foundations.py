"""How far route 3 raises the seismic forces in pedestals."""

from kernels.constants import NORMAL, ROUTE_3
from kernels.pushover.records import Pushover
from kernels.records.checks import raise_peak, source
from kernels.runtime.jit import stage
from kernels.runtime.lanes import where


@stage
def raise_to_capacity(pushover: Pushover) -> None:
    """Qun over the design shear, in the lowest storeys that have a Qun."""
    structure = pushover.structure
    frame = structure.design.frame
    loading = structure.analyses[0].loading
    for index, storey in enumerate(frame.storeys):
        if storey.kind == NORMAL and storey.stack[0] == index:
            factor = pushover.capacities[index].Qun / loading.storeys[index].shear[structure.axis]
            applies = frame.routes[structure.axis] == ROUTE_3
            raise_peak(
                frame.capacity_factor, where(applies, factor, 0.0), source(case=pushover.case)
            )
