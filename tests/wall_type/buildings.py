"""A box of bearing walls, to vary one thing at a time."""

from sweep.model.check_kinds import CHECKS
from tests.validation.cases import SLAB

OF_WALL_TYPE = {check for check in CHECKS if check.startswith(("bearing_wall.", "wall_type."))}
DOOR = {"width": 2000, "height": 2000, "x": 1500, "sill": 0, "weight": 0}
FRONT = {"name": "W1", "along": "x", "t": 180, "openings": [DOOR]}
GABLE = {"name": "W2", "along": "y", "t": 180}
GIRDER = {"name": "WG", "b": 200, "D": 600}
FOUNDATION = {"name": "FG", "levels": "1F", "b": 350, "D": 1500}


def levels(storeys, height=2800):
    return [*({"name": f"{k + 1}F", "height": height} for k in range(storeys)), {"name": "RF"}]


def box(storeys=1, front=None, girder=None, **tables):
    """6 m by 5 m. Each front has walls of 1.5 m and 2.5 m, with a door between them."""
    table = {
        "format": 1,
        "structure": "wall-type",
        "grid": {"x": [6000], "y": [5000]},
        "level": levels(storeys),
        "wall": [FRONT | (front or {}), GABLE],
        "girder": [GIRDER | (girder or {}), FOUNDATION],
        "slab": [SLAB | {"t": 180, "levels": "2F:RF" if storeys > 1 else "RF"}],
    }
    return table | tables
