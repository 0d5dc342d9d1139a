"""Small buildings on each kind of footing."""

from sweep.model.check_kinds import soil
from tests.validation.cases import FOUNDATION, GIRDER, levels, plain

OF_SOIL = {kind.id for kind in soil.KINDS}
SAND = [{"depth": 30000, "kind": "sand", "N": 20}]
DRY = {"water_depth": 100000}
RAFT = {"name": "FS", "kind": "raft"}
STRIP = {"name": "FS", "kind": "strip"}
COMBINED = {"name": "FS", "kind": "combined", "along": "y"}


def on(footing, bearing=100, **tables):
    return plain(**{"site": {"bearing": bearing}, "footing": [footing]} | tables)


def on_layers(footing, layers=SAND, **tables):
    return plain(**{"site": DRY, "soil": layers, "footing": [footing]} | tables)


def basement(water_depth=1000, height=4000, **wall):
    """One storey over a basement, on a raft."""
    lowest = {"name": "B1", "height": height, "storey": "basement"}
    return plain(
        level=[lowest, *levels(1)],
        site={"bearing": 200, "water_depth": water_depth},
        girder=[GIRDER, FOUNDATION | {"levels": "B1"}],
        slab=[{"name": "S1", "t": 180, "finish": 1.0, "live": "office"}],
        wall=[{"name": "BW", "levels": "B1", "at": "perimeter", "t": 300} | wall],
        footing=[RAFT],
    )
