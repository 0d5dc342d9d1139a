"""Frames with wings and spandrels, against plane-stress meshes of them."""

from typing import NamedTuple

from kernels.constants import X
from tests.validation.cases import E24, SLAB, checked, member
from tests.validation.plane_stress import Mesh
from tests.validation.published.figure import Figure

STOREYS, HEIGHT, SPAN, SPANS = 3, 3600, 6000, 2
COLUMN, GIRDER, FOUNDATION, THICKNESS = 600, (400, 800), (400, 1200), 150
SOFFIT = HEIGHT - GIRDER[1]
BASE_SHEAR = 500.0  #: kN on one frame
ELEMENT = 100


class WalledFrame(NamedTuple):
    """Each panel has one opening, with a wing of one length at either side."""

    wing: int
    sill: int
    head: int
    slits: tuple[str, ...] = ()

    def result(self):
        """Two such frames, side by side."""
        names = [f"{k + 1}F" for k in range(STOREYS)]
        x = COLUMN // 2 + self.wing
        opening = {"x": x, "width": SPAN - 2 * x, "sill": self.sill}
        wall = {"name": "W", "along": "x", "t": THICKNESS, "kind": "auto", "slits": [*self.slits]}
        table = {
            "format": 1,
            "grid": {"x": [SPAN] * SPANS, "y": [SPAN]},
            "level": [*({"name": name, "height": HEIGHT} for name in names), {"name": "RF"}],
            "analysis": {"slab_effect": "none"},
            "column": [{"name": "C", "size": COLUMN}],
            "girder": [
                {"name": "G", "b": GIRDER[0], "D": GIRDER[1]},
                {"name": "FG", "levels": "1F", "b": FOUNDATION[0], "D": FOUNDATION[1]},
            ],
            "slab": [SLAB | {"levels": [*names[1:], "RF"]}],
            "wall": [wall | {"openings": [opening | {"height": self.head - self.sill}]}],
        }
        return checked(table, "frame")

    def mesh(self, size=ELEMENT):
        """A slit is one element wide. Its lengths run from the outer face of the first column."""
        length, top = SPANS * SPAN + COLUMN, STOREYS * HEIGHT
        faces = range(0, length, SPAN)
        rectangles = [(0, length, 0, top, THICKNESS), (0, length, -FOUNDATION[1], 0, FOUNDATION[0])]
        for floor in range(0, top, HEIGHT):
            rectangles.append((0, length, floor + SOFFIT, floor + HEIGHT, GIRDER[0]))
            for left, right in ((x + COLUMN, x + SPAN) for x in faces[:-1]):
                holes = [(left + self.wing, right - self.wing, self.sill, self.head)]
                gaps = {"start": left, "end": right - size}
                holes += [(gaps[end], gaps[end] + size, 0, SOFFIT) for end in self.slits]
                rectangles += [(a, b, floor + low, floor + high, 0) for a, b, low, high in holes]
        rectangles += [(x, x + COLUMN, -FOUNDATION[1], top, COLUMN) for x in faces]
        axes = [-FOUNDATION[1] / 2, *((k + 1) * HEIGHT - GIRDER[1] / 2 for k in range(STOREYS))]
        return Mesh(rectangles, axes, [x + COLUMN / 2 for x in faces], E24, size)


FRAMES = {
    "Spandrels of 1000": WalledFrame(0, 1000, SOFFIT),
    "Spandrels, and hanging walls of 600": WalledFrame(0, 1000, SOFFIT - 600),
    "Wings of 600": WalledFrame(600, 0, SOFFIT),
    "Wings of 600, spandrels and hanging walls": WalledFrame(600, 1000, SOFFIT - 600),
    "Wings of 1200 and spandrels": WalledFrame(1200, 1000, SOFFIT),
    "Spandrels slit at the columns": WalledFrame(0, 1000, SOFFIT, ("start", "end")),
}
#: The share of the reference by which each may differ: the models are not the same. Where wings
#: meet spandrels, the standard's rigid zones leave a frame up to a quarter more flexible.
TOLERANCES = {"shear": 0.10, "roof": 0.30}


def compared(frame, size=ELEMENT):
    """Each figure's kind and name, the mesh's value, and ours."""
    result = frame.result()
    scale = 2 * BASE_SHEAR / result.storeys[0].shear_kN
    mesh = frame.mesh(size)
    moved = mesh.solve([500 * scale * row.shear_kN for row in result.storeys])
    foot, head = member(result.columns, "1F", "X1/Y0").Mx_kNm.x
    own = 1e3 * scale * abs(foot - head) / result.storeys[0].structural_height_mm
    found = mesh.wall_shear(SPAN - frame.wing, SPAN + COLUMN + frame.wing, 1500)
    yield "shear", "shear of the middle 1F column, kN", 1e-3 * found, own
    _, seismic = result._solution.analyses()
    storeys = zip(result.storeys, seismic.storeys, strict=True)
    roof = sum(1e3 * row.shear_kN / storey.stiffness[X] for row, storey in storeys)
    yield "roof", "roof, mm", moved[-1], scale * roof


def cast_wall_meshes():
    for name, frame in FRAMES.items():
        for kind, what, found, own in compared(frame):
            yield Figure(f"{name}: {what}", f"{found:.3g}", own, TOLERANCES[kind] * found)
