"""A plain building on piles, to vary one thing at a time."""

from sweep.model.check_kinds import CHECKS
from tests.validation.cases import plain

OF_PILES = {check for check in CHECKS if check.startswith("pile.")} | {"soil.liquefaction"}
#: Dry, so that nothing liquefies.
SITE = {"water_depth": 30000}
SOIL = [
    {"depth": 9500, "kind": "sand", "N": 10},
    {"depth": 14500, "kind": "clay", "N": 8},
    {"depth": 30000, "kind": "gravel", "N": 50},
]
LOOSE = [{"depth": 9500, "kind": "sand", "N": 4}, *SOIL[1:]]
BORED = {"name": "P", "diameter": 1000, "length": 15000, "count": 1}
PRECAST = {"name": "P", "kind": "precast", "diameter": 500, "length": 15000, "count": 4}


def on_piles(*entries, site=None, **tables):
    """The caps' undersides lie 1500 below the ground, unless they are thicker."""
    piles = list(entries) or [{}]
    return plain(**{"soil": SOIL, "pile": piles, "site": SITE | (site or {})} | tables)


def loaded(P):
    """This many kN more on each column."""
    return {"point_load": [{"levels": "RF", "at": "X0:X1", "P": P}]}


def tower(*entries, **tables):
    """17.5 m tall and 4 m wide, on route 3."""
    keys = {"x": (6000,), "y": (4000,), "storeys": 5, "analysis": {"route": "3"}}
    return on_piles(*entries, **keys | tables)
