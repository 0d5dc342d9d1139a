"""Three buildings with every bar given, and the Qu that OpenSeesPy's 3D pushover gives them.

`python -m tests.benchmarks.twisting` finds those figures.
"""

from typing import NamedTuple

from tests import frames

SIZE, FACING, BAR = 700, 4, "D25"  # every column: its side, and the bars in each of its faces
B, D, TOP, BOTTOM = 450, 750, "5-D25", "4-D25"  # every girder
T, MESH_AREA = 250, 2 * 126.7 / 100  # every wall; its bars in unit length
LOAD = 25.0  # on every girder, N/mm
HEIGHT = 3600


class Case(NamedTuple):
    x: list
    y: list
    storeys: int
    direction: str
    walls: dict  #: by the index of their grid line X, the storeys with a wall from Y0 to Y1
    options: dict
    Qu_kN: float  #: of the lowest storey, by OpenSeesPy


ECCENTRIC = [6000] * 3, [4000, 6000], 5, "+Y", {0: range(5)}
PILOTI = [6000] * 2, [7000], 5, "+Y", dict.fromkeys(range(3), range(1, 5))
CASES = {
    "Symmetric frame": Case([6000] * 2, [6000, 6000], 4, "+X", {}, {}, 3170),
    "One wall at an end": Case(*ECCENTRIC, {}, 4311),
    "Piloti": Case(*PILOTI, {}, 3689),
    "Symmetric frame, with P-Δ": Case(
        [6000] * 2, [6000, 6000], 4, "+X", {}, {"p_delta": True}, 3085
    ),
    "One wall at an end, which may lift": Case(*ECCENTRIC, {"uplift": True}, 3506),
}


def table(case):
    columns = [frames.column("C1", SIZE, FACING, BAR, FACING)]
    girders = [frames.girder("G1", B, D, TOP, BOTTOM, levels="2F:RF")]
    data = frames.frame_table(case.x, case.y, [HEIGHT] * case.storeys, columns, girders)
    data["analysis"] |= {"rigid_zones": False, "shear_deformation": False, "column_axial": "always"}
    wall = {"name": "W1", "t": T, "bars": "2-D13@100"}
    walls = [
        wall | {"at": f"X{line}/Y0:Y1", "levels": [f"{k + 1}F" for k in storeys]}
        for line, storeys in case.walls.items()
    ]
    loads = [{"levels": "2F:RF", "w": LOAD}]
    return data | {"ultimate": case.options, "wall": walls, "line_load": loads}
