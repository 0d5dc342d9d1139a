"""A wall-type building's wall shears and wall girders' forces, against plane-stress meshes."""

from itertools import pairwise
from typing import NamedTuple

from kernels.constants import X
from tests.validation.cases import E24, SLAB, checked, member
from tests.validation.plane_stress import Mesh
from tests.validation.published.figure import Figure

HEIGHT, SPAN, THICKNESS = 2800, 6000, 180
DEPTH, FOUNDATION = 600, (300, 1200)
BASE_SHEAR = 500.0  #: kN on one wall line
ELEMENT = 100


class WallLine(NamedTuple):
    """Two spans. Its openings reach the girders, and are alike in every storey."""

    storeys: int
    openings: tuple[tuple[int, int], ...]  #: the left and right edge of each
    sill: int = 0

    def result(self):
        """Two such lines. The walls along Y stand clear of them, on pinned girders."""
        names = [f"{k + 1}F" for k in range(self.storeys)]
        size = {"sill": self.sill, "height": HEIGHT - DEPTH - self.sill}
        walls = [
            {
                "name": "W1",
                "t": THICKNESS,
                "at": [f"X{span}:X{span + 1}/Y{line}" for line in (0, 3)],
                "openings": [
                    size | {"x": left % SPAN, "width": right - left}
                    for left, right in self.openings
                    if left // SPAN == span
                ],
            }
            for span in (0, 1)
        ]
        girder = {"name": "G", "b": THICKNESS, "D": DEPTH}
        foundation = {"name": "FG", "levels": "1F", "b": FOUNDATION[0], "D": FOUNDATION[1]}
        pinned = {"along": "y", "at": ["Y0:Y1", "Y2:Y3"], "pinned": "both"}
        table = {
            "format": 1,
            "structure": "wall-type",
            "grid": {"x": [SPAN, SPAN], "y": [3000] * 3},
            "level": [*({"name": name, "height": HEIGHT} for name in names), {"name": "RF"}],
            "analysis": {"slab_effect": "none"},
            "girder": [girder, girder | pinned, foundation, foundation | pinned],
            "slab": [SLAB | {"levels": [*names[1:], "RF"]}],
            "wall": [*walls, {"name": "W2", "t": THICKNESS, "along": "y", "at": "Y1:Y2"}],
        }
        return checked(table, "frame")

    def mesh(self, size=ELEMENT):
        rectangles = [(0, 2 * SPAN, 0, self.storeys * HEIGHT, THICKNESS)]
        rectangles.append((0, 2 * SPAN, -FOUNDATION[1], 0, FOUNDATION[0]))
        for floor in range(0, self.storeys * HEIGHT, HEIGHT):
            heights = floor + self.sill, floor + HEIGHT - DEPTH
            rectangles += [(*edges, *heights, 0) for edges in self.openings]
        axes = [-FOUNDATION[1] / 2, *((k + 1) * HEIGHT - DEPTH / 2 for k in range(self.storeys))]
        return Mesh(rectangles, axes, (0, SPAN, 2 * SPAN), E24, size)


OPENINGS = (1200, 3000), (7500, 8400), (9300, 11100)
LINES = {
    "3 storeys": WallLine(3, OPENINGS),
    "5 storeys": WallLine(5, OPENINGS),
    "3 storeys, sills of 900": WallLine(3, OPENINGS, 900),
}
#: The share of the reference by which each may differ: the models are not the same.
TOLERANCES = {"wall": 0.30, "girder": 0.10, "roof": 0.15}


def _on_first_line(rows, level):
    return [row for row in rows if row.level == level and row.at.endswith("/Y0")]


def compared(line, size=ELEMENT):
    """Each figure's kind and name, the mesh's value, and ours."""
    result = line.result()
    scale = 2 * BASE_SHEAR / result.storeys[0].shear_kN
    mesh = line.mesh(size)
    moved = mesh.solve([500 * scale * row.shear_kN for row in result.storeys])
    edges = [0, *(x for opening in line.openings for x in opening), 2 * SPAN]
    piers = list(pairwise(edges))[::2]
    for (left, right), row in zip(piers, _on_first_line(result.walls, "1F"), strict=True):
        own = scale * abs(row.Q_kN.x)
        found = 1e-3 * mesh.wall_shear(left, right, 1500)
        yield "wall", f"shear of the 1F wall {right - left} long at {left}, kN", found, own
    for left, right in line.openings:
        at = ":".join(f"X{x // SPAN}+{x % SPAN}" for x in (left, right))
        row = member(result.girders, "2F", f"{at}/Y0")
        cuts = [
            mesh.girder_forces(x, HEIGHT - DEPTH, HEIGHT, k) for k, x in enumerate((left, right))
        ]
        start, end = (scale * M for M in row.M_kNm.x)
        name = f"of the 2F girder at {left}"
        yield (
            "girder",
            f"shear {name}, kN",
            1e-3 * cuts[0][0],
            1e3 * abs(start - end) / (right - left),
        )
        largest = 1e-6 * max(moment for _, moment in cuts)
        yield "girder", f"moment {name}, kN·m", largest, max(abs(start), abs(end))
    _, seismic = result._solution.analyses()
    storeys = zip(result.storeys, seismic.storeys, strict=True)
    roof = sum(1e3 * row.shear_kN / storey.stiffness[X] for row, storey in storeys)
    yield "roof", "roof, mm", moved[-1], scale * roof


def bearing_wall_meshes():
    for name, line in LINES.items():
        for kind, what, found, own in compared(line):
            if kind == "wall" or not line.sill:  # a sill is part of the mesh's girder
                yield Figure(f"{name}: {what}", f"{found:.3g}", own, TOLERANCES[kind] * found)
