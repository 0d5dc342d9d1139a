"""Ordinary buildings from a seed: 2 to 12 storeys, with walls, openings, pilotis and setbacks.

Their sizes suit their height roughly, and their bars are left to design. They need not pass.
"""

import random

LAYOUTS = ("bare", "gables", "cores", "party walls", "piloti", "part piloti", "short walls", "one")


def _walls(draw, layout, bays_x, bays_y, names):
    """None stands in the last bay along X, which a setback removes."""
    last, bay = bays_x - 1, draw.randrange(bays_y)
    one_bay, every = f"Y{bay}:Y{bay + 1}", [f"X{k}" for k in range(bays_x)]
    upper, lower = f"2F:{names[-1]}", f"1F:{names[len(names) // 2 - 1]}"
    places = {
        "bare": [],
        "gables": [{"at": [f"X0/{one_bay}", f"X{last}/{one_bay}"]}],
        "cores": [{"at": [f"X0/{one_bay}", f"X{last}/{one_bay}"]}, {"at": f"X0:X1/Y{bay + 1}"}],
        "party walls": [{"at": every}],
        "piloti": [{"at": every, "levels": upper}],
        "part piloti": [{"at": every, "levels": upper}, {"at": ["X0", f"X{last}"], "levels": "1F"}],
        "short walls": [{"at": ["X0:X1/Y0", f"X0:X1/Y{bays_y}"], "levels": lower}],
        "one": [{"at": f"X{draw.randrange(bays_x)}/{one_bay}"}],
    }
    opening = {"width": draw.choice((900, 1200)), "height": draw.choice((1100, 1800))}
    keys = {"name": "W1", "t": draw.choice((150, 180, 200, 250))}
    keys |= {"openings": [opening]} if draw.random() < 0.35 else {}
    return [keys | place for place in places[layout]]


def _space(step):
    """Sizes from far too small to generous, as a search tries them."""
    girders = {"names": ["GX", "GY"], "values": [300 + step, 400 + step]}
    depths = [500 + step, 650 + step, 850 + step]
    return [
        {"what": "column.size", "values": [size + step for size in (450, 550, 700, 850)]},
        {"what": "girder.b"} | girders,
        {"what": "girder.D", "names": ["GX"], "values": depths},
        {"what": "girder.D", "names": ["GY"], "values": depths},
        {"what": "girder.D", "names": ["FG"], "values": [700, 1200, 2200]},
    ]


def surveyed_table(seed):
    draw = random.Random(seed)
    storeys, layout = 2 + seed % 11, LAYOUTS[seed % len(LAYOUTS)]
    bays_x, bays_y = draw.randint(2, 4), draw.randint(1, 3)
    names = [f"{k + 1}F" for k in range(storeys)]
    levels = [{"name": name, "height": draw.choice((3000, 3500, 3800))} for name in names]
    levels.append({"name": "RF"})
    if draw.random() < 0.3:
        for level in levels[draw.randint(2, storeys) :]:
            level["plan"] = [f"X0:X{bays_x - 1}/Y0:Y{bays_y}"]
    step = 50 * (storeys // 2)
    girders = [
        {"name": f"G{axis.upper()}", "levels": "2F:RF", "along": axis}
        | {"b": 350 + step, "D": draw.choice((650, 700, 800)) + step}
        for axis in "xy"
    ]
    return {
        "format": 1,
        "name": f"Surveyed {seed}: {layout}",
        "grid": {
            "x": [draw.randrange(5000, 7501, 500) for _ in range(bays_x)],
            "y": [draw.randrange(5000, 8001, 500) for _ in range(bays_y)],
        },
        "analysis": {"route": "3", "method": draw.choice(("hand", "frame"))},
        "materials": {"fc": 24 + 3 * (storeys // 3)},
        "level": levels,
        "column": [{"name": "C1", "size": draw.choice((550, 650, 750)) + step}],
        "girder": [
            *girders,
            {"name": "FG", "levels": "1F", "b": 400 + step, "D": 1100 + 100 * storeys},
        ],
        "slab": [{"name": "S1", "levels": "2F:RF", "t": 190, "finish": 1.2, "live": "office"}],
        "wall": _walls(draw, layout, bays_x, bays_y, names),
        "vary": _space(step),
    }
