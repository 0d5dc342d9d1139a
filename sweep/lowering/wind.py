"""The wind on each storey, along the grid's two axes."""

from kernels.constants import X, Y
from kernels.records.forces import StoreyLoad
from kernels.rules import loads
from sweep.lowering.materials import elevations, roof_level
from sweep.lowering.storeys import Storeys
from sweep.model.building import Building, RigidFloor
from sweep.model.plane import Direction, extent


def _face(building: Building, floor: RigidFloor, across: Direction) -> tuple[float, float]:
    """The width of the face under a floor, and its first moment. No part shelters another."""
    parts = building.plan_parts(floor.level)
    outlines = [corners for at, corners in parts if not floor.name or at in floor.crossings]
    outlines = outlines or [[building.point(floor.level, at) for at in floor.crossings]]
    strips = sorted(extent(corners, across) for corners in outlines)
    reached = strips[0][0]
    width = moment = 0.0
    for start, end in strips:
        low, reached = max(start, reached), max(end, reached)
        width += reached - low
        moment += (reached**2 - low**2) / 2
    return width, moment


def _reference_height(roof: float, building: Building) -> float:
    """H in m: to the middle of the parapet."""
    return 1e-3 * (roof + building.parapet_height() / 2)


def velocity_pressure(roof: float, building: Building) -> float:
    """q in N/m², for a roof slab at that height; 0 with no wind."""
    if not (wind := building.study.site.wind):
        return 0.0
    ground = loads.ROUGHNESS[wind.roughness]
    return loads.velocity_pressure(wind.speed, _reference_height(roof, building), ground)


def wind_loads(storeys: Storeys) -> list[StoreyLoad]:
    """The wind on each half of a storey's face goes to the nearer level."""
    building = storeys.building
    study = building.study
    wind = study.site.wind
    assert wind
    z = [1e-3 * max(z, 0.0) for z in elevations(study)]
    ground = loads.ROUGHNESS[wind.roughness]
    parapet = 1e-3 * building.parapet_height()
    roof = roof_level(study)
    height = _reference_height(storeys.frame.settings.height, building)
    pressure = velocity_pressure(storeys.frame.settings.height, building)

    def per_width(low: float, high: float) -> float:  # N for each mm
        force = loads.wind_force_coefficient(low, high, height, ground) if high > low else 0.0
        return 1e-3 * pressure * force * (high - low)

    results = [StoreyLoad(shear=[0.0, 0.0], force=[0.0, 0.0]) for _ in storeys.under]
    centres = [0j] * len(results)
    for axis, across in ((X, 1j * building.bearing), (Y, building.bearing)):
        at_foot: dict[int, tuple[float, float]] = {}  # the shear and its moment
        for floor, storey in reversed(storeys.under.items()):
            width, first = _face(building, floor, across)
            level, result = storey.level, results[storey.index]
            middle = (z[level] + z[level + 1]) / 2
            top = z[level + 1] + building.highest_rise(floor) * 1e-3 + parapet * (level + 1 == roof)
            upper, lower = per_width(middle, top), per_width(z[level], middle)
            shear = upper * width + sum(up.share * at_foot[up.storey][0] for up in storey.upper)
            moment = upper * first + sum(up.share * at_foot[up.storey][1] for up in storey.upper)
            above = sum(up.share * results[up.storey].shear[axis] for up in storey.upper)
            result.shear[axis] = shear
            result.force[axis] = shear - above
            centres[storey.index] += across * (moment / shear if shear else 0.0)
            at_foot[storey.index] = shear + lower * width, moment + lower * first
    for result, centre in zip(results, centres, strict=True):
        result.resultant = [centre.real, centre.imag]
    return results
