"""Where a building holds back soil and water. Depths are in mm below the ground."""

from kernels.rules import soil
from sweep.model.building import Building, Run
from sweep.model.study import Study


def knows_ground(study: Study) -> bool:
    """Earth and water press on a basement only once the study says what is there."""
    return bool(study.soil) or study.site.water_depth is not None


def water_depth(study: Study) -> float | None:
    """With layers but no water table, it stands at the ground; with neither, there is none."""
    profile = study.soil_profile
    return profile.water_depth if profile else study.site.water_depth


def wall_pressure(study: Study, depth: float) -> float:
    """N/mm². Above the ground it is that at the surface."""
    depth, profile = max(depth, 0.0), study.soil_profile
    water = float(soil.water_pressure(depth, water_depth(study) or 0.0))
    total = profile.total_stress(depth) if profile else soil.UNKNOWN_WEIGHT * depth
    return float(soil.wall_pressure(total - water, water))


def retaining_walls(building: Building) -> list[Run]:
    """Those round the edge of a basement."""
    study = building.study
    if not knows_ground(study):
        return []
    in_basement = (run for run in building.walls if study.level[run.level].storey == "basement")
    return [
        run
        for run in in_basement
        if not all(building.bay_beside(run, sign) for sign in (1, -1))
        and (run.crosses or building.plans[run.level].outlines(run.box))
    ]
