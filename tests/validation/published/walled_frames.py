"""The frame method's wall, against plane-stress meshes of whole frames.

The references are what `python -m tests.benchmarks.wall_mesh` prints.
"""

from typing import NamedTuple

from kernels.constants import X
from tests.validation.cases import COLUMN, FOUNDATION, GIRDER, SLAB, checked, member
from tests.validation.published.figure import Figure

HEIGHT = 3500
THICKNESS = 180
BASE_SHEAR = 1000.0  #: kN on one frame


class WalledFrame(NamedTuple):
    storeys: int
    spans: tuple[int, ...] = (6000, 6000)
    walled: tuple[int, ...] = (0,)  #: which spans
    lowest: int = 0  #: the first storey with a wall
    opening: tuple[int, int] | None = None  #: width and height, in the middle of each panel

    def result(self):
        """Two such frames side by side, with no slab effect, on fixed supports."""
        names = [f"{k + 1}F" for k in range(self.storeys)]
        wall = {
            "name": "W1",
            "t": THICKNESS,
            "levels": names[self.lowest :],
            "at": [f"X{span}:X{span + 1}/Y{line}" for span in self.walled for line in (0, 1)],
        }
        if self.opening:
            wall["openings"] = [{"width": self.opening[0], "height": self.opening[1]}]
        table = {
            "format": 1,
            "grid": {"x": list(self.spans), "y": [6000]},
            "level": [*({"name": name, "height": HEIGHT} for name in names), {"name": "RF"}],
            "analysis": {"slab_effect": "none", "support": "fixed"},
            "column": [COLUMN],
            "girder": [GIRDER, FOUNDATION],
            "slab": [SLAB | {"levels": [*names[1:], "RF"]}],
            "wall": [wall] if self.walled else [],
        }
        return checked(table, "frame")


FRAMES = {
    "1 storey": WalledFrame(1),
    "3 storeys": WalledFrame(3),
    "8 storeys": WalledFrame(8),
    "3 storeys, window, r0 = 0.21": WalledFrame(3, opening=(1000, 900)),
    "3 storeys, window, r0 = 0.39": WalledFrame(3, opening=(2000, 1600)),
    "3 storeys, wide window, r0 = 0.39": WalledFrame(3, opening=(3600, 900)),
    "3 storeys, tall opening, r0 = 0.39": WalledFrame(3, opening=(1400, 2300)),
    "6 storeys, coupled over 3 m": WalledFrame(6, spans=(6000, 3000, 6000), walled=(0, 2)),
    "3 storeys, no wall on 1F": WalledFrame(3, lowest=1),
    "3 storeys, no wall at all": WalledFrame(3, walled=()),
}

#: With elements of 50 mm: the displacements of 2F and of the roof, and the open girder's shear.
MESHES = {
    "1 storey": ("0.41", None, "9.1"),
    "3 storeys": ("0.53", "1.80", "16.3"),
    "8 storeys": ("0.79", "16.2", "56.9"),
    "3 storeys, window, r0 = 0.21": ("0.59", "1.96", "16.8"),
    "3 storeys, window, r0 = 0.39": ("0.87", "2.70", "19.6"),
    "3 storeys, wide window, r0 = 0.39": ("1.05", "3.09", "20.1"),
    "3 storeys, tall opening, r0 = 0.39": ("0.91", "2.90", "21.0"),
    "6 storeys, coupled over 3 m": ("0.30", "2.92", "83.0"),
    "3 storeys, no wall on 1F": ("5.74", "7.18", "19.5"),
    "3 storeys, no wall at all": ("8.59", "25.0", "78.9"),
}
#: Each with the share of the reference by which it may differ: the models are not the same.
QUANTITIES = {"first storey, mm": 0.40, "roof, mm": 0.25, "girder's shear, kN": 0.25}


def wall_meshes():
    for name, frame in FRAMES.items():
        result = frame.result()
        scale = 2 * BASE_SHEAR / result.storeys[0].shear_kN
        _, seismic = result._solution.analyses()
        moved = [
            1e3 * row.shear_kN / storey.stiffness[X]
            for row, storey in zip(result.storeys, seismic.storeys, strict=True)
        ]
        start, end = member(result.girders, "RF", "X1:X2/Y0").M_kNm.x
        ours = moved[0], sum(moved), 1e3 * abs(start - end) / frame.spans[1]
        for (what, share), mesh, own in zip(QUANTITIES.items(), MESHES[name], ours, strict=True):
            if mesh:
                yield Figure(f"{name}: {what}", mesh, scale * own, share * float(mesh))
