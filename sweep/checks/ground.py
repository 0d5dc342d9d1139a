"""The arrangements of footings and basements that leave something unchecked."""

from sweep.checks.arrangements import Design
from sweep.lowering.materials import elevations
from sweep.model import basements


def is_calculated(design: Design) -> bool:
    return design.model.substructure is not None


def has_plates(design: Design) -> bool:
    return bool(design.building.strips or design.building.rafts)


def bare_basement(design: Design) -> bool:
    return design.has_storey("basement") and not basements.knows_ground(design.study)


def pressed_basement(design: Design) -> bool:
    return design.has_storey("basement") and basements.knows_ground(design.study)


def water_under_a_floor(design: Design) -> bool:
    """Whether the lowest floor lies under water anywhere that no raft does."""
    building, water = design.building, basements.water_depth(design.study)
    bays = [bay for bay in building.bays if bay.level == 0]
    is_rafted = bool(bays) and all(bay in building.rafts for bay in bays)
    return water is not None and water < -elevations(design.study)[0] and not is_rafted
