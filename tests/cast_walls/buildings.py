"""Two spans of 6000 under storeys of 3500. Columns are 600 and girders 700 deep, so a panel is
5400 by 2800 clear.
"""

from tests.validation.cases import plain

RIBBON = {"x": 300, "width": 5400, "sill": 1000, "height": 1200, "weight": 0}
WINGED = RIBBON | {"x": 900, "width": 4200}
DOORS = [
    {"x": 900, "width": 1500, "sill": 0, "height": 2000, "weight": 0},
    {"x": 3600, "width": 1500, "sill": 0, "height": 2000, "weight": 0},
]


def wall(*openings, **keys):
    return {"name": "W1", "at": "Y0", "kind": "auto", "t": 150, "openings": [*openings]} | keys


def walled(*walls, storeys=1, **tables):
    return plain(x=(6000, 6000), y=(6000,), storeys=storeys, wall=[*walls], **tables)
