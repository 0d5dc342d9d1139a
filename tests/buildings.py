"""Small irregular buildings from a seed: uneven spans, setbacks, L-shapes and twist.

Each column name covers one grid line and each girder name one direction, so the groups are few.
A building need not pass as written.
"""

import random

from sweep.model.reader import study_from

SHAPES = ("box", "setback", "L", "L with setback")
USES = ("office", "residential", "classroom")


def _plan(shape, bays_x, bays_y, top):
    """The regions of one level. An L lacks its last corner bay; a setback, its last X bay."""
    last = bays_x - 1
    if "setback" in shape and top:
        return [f"X0:X{last}/Y0:Y{bays_y}"]
    if "L" in shape:
        return [f"X0:X{last}/Y0:Y{bays_y}", f"X0:X{bays_x}/Y0:Y{bays_y - 1}"]
    return [f"X0:X{bays_x}/Y0:Y{bays_y}"]


def _space():
    """3 x 2 x 4 x 4 x 2 = 192 variants."""
    depths = {"from": 550, "to": 850, "step": 100}
    return [
        {"what": "column.size", "values": [550, 650, 750]},
        {"what": "girder.b", "names": ["GX", "GY"], "values": [350, 450]},
        {"what": "girder.D", "names": ["GX"], "values": depths},
        {"what": "girder.D", "names": ["GY"], "values": depths},
        {"what": "girder.bar", "values": ["D22", "D25"]},
    ]


def irregular_table(seed, *, vary=False, beams=True, **tables):
    """A study file's tables. `tables` replace the top-level keys of the same name."""
    draw = random.Random(seed)
    shape = SHAPES[seed % len(SHAPES)]
    bays_x, bays_y, storeys = draw.randint(2, 3), 2, draw.randint(2, 3)
    names = [f"{k + 1}F" for k in range(storeys)] + ["RF"]
    levels = [
        {"name": name, "plan": _plan(shape, bays_x, bays_y, name == "RF")}
        | ({} if name == "RF" else {"height": draw.randrange(3200, 4001, 100)})
        for name in names
    ]
    table = {
        "format": 1,
        "name": f"Irregular {seed}: {shape}",
        "grid": {
            "x": [draw.randrange(4500, 7501, 500) for _ in range(bays_x)],
            "y": [draw.randrange(4000, 7001, 500) for _ in range(bays_y)],
        },
        "level": levels,
        "column": [
            {"name": f"C{j + 1}", "at": f"Y{j}", "size": draw.choice((600, 650, 700, 750))}
            for j in range(bays_y + 1)
        ],
        "girder": [
            {
                "name": f"G{axis.upper()}",
                "along": axis,
                "b": draw.choice((400, 450)),
                "D": draw.choice((700, 750, 800)),
            }
            for axis in "xy"
        ]
        + [{"name": "FG", "levels": "1F", "b": 450, "D": draw.choice((1100, 1300))}],
        "slab": [
            {"name": "S1", "levels": names[1:-1], "t": 180, "finish": 1, "live": draw.choice(USES)},
            {"name": "S2", "levels": "RF", "t": 180, "finish": 1.5, "live": "roof"},
        ],
        "line_load": [
            {"name": "parapet", "levels": "RF", "at": "perimeter", "w": 4},
            {"name": "facade", "levels": "2F", "at": "Y0", "w": draw.randint(2, 9)},
        ],
    }
    if beams:
        table["beam"] = [{"name": "B1", "along": draw.choice("xy"), "count": 1, "b": 350, "D": 600}]
    return table | ({"vary": _space()} if vary else {}) | tables


def irregular(seed, **options):
    """That building as a study. `sweep.model.writer.as_toml` gives its file."""
    return study_from(irregular_table(seed, **options))
