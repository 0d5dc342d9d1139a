"""Small ST-Bridge 2.0 models for the tests, written without the product's exporter."""

import math
import os
from itertools import pairwise, product

import pytest

from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.sites import sites
from tests.support import ROOT

SHARED = ROOT.parent / "shared" / "st-bridge"
CASES = ROOT / "tests" / "cases"
X, Y, Z = (0, 6000, 12000), (0, 5000), (0, 3600, 7000)
FRONT = (0, 0, 3600), (6000, 0, 3600)  #: the girder A:B/1 on the middle level
COLUMN_BARS = {
    "D_main": "D25", "D_band": "D13", "strength_main": "SD345", "strength_band": "SD295A",
    "N_main_X_1st": 4, "N_main_Y_1st": 4, "N_main_total": 12, "pitch_band": 100,
    "N_band_direction_X": 2, "N_band_direction_Y": 2,
}  # fmt: skip
BEAM_BARS = {
    "D_main": "D22", "D_stirrup": "D10", "strength_main": "SD345", "strength_stirrup": "SD295A",
    "N_main_top_1st": 4, "N_main_bottom_1st": 3, "N_stirrup": 2, "pitch_stirrup": 150,
}  # fmt: skip
_ENDS = {"Column": ("bottom", "top"), "Post": ("bottom", "top")}


def shared(name):
    if not (SHARED / name).is_file():
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"{name} is not in ../shared/st-bridge")
    return SHARED / name


def tag(kind, /, *children, **values):
    attributes = "".join(f' {key}="{value}"' for key, value in values.items() if value is not None)
    return f"<Stb{kind}{attributes}>{''.join(children)}</Stb{kind}>\n"


def section(kind, number, name, figures, bars="", **values):
    wrapped = tag(f"SecBarArrangement{kind}_RC", bars) if bars else ""
    figure = tag(f"SecFigure{kind}_RC", figures)
    return tag(f"Sec{kind}_RC", figure, wrapped, id=number, name=name, **values)


def column_section(number, name, x=600, y=600, **bars):
    figure = tag("SecColumn_RC_Rect", width_X=x, width_Y=y)
    return section(
        "Column", number, name, figure, tag("SecBarColumn_RC_RectSame", **COLUMN_BARS | bars)
    )


def beam_section(number, name, b=400, D=700, bars=None, **values):
    bars = bars or tag("SecBarBeam_RC_Same", **BEAM_BARS)
    return section(
        "Beam", number, name, tag("SecBeam_RC_Straight", width=b, depth=D), bars, **values
    )


def zones(*tops):
    rows = zip(("END", "START", "CENTER"), (tops[2], *tops[:2]), strict=True)
    return "".join(
        tag("SecBarBeam_RC_ThreeTypes", pos=pos, **BEAM_BARS | {"N_main_top_1st": top})
        for pos, top in rows
    )


class Model:
    """Two storeys of 2 × 1 bays. A member's key is its kind and its points."""

    def __init__(self):
        self.members, self.extra, self.angle, self.move = {}, "", 0, {}
        self.axes, self.storeys, self.common = True, True, {"strength_concrete": "Fc24"}
        self.sections = [
            column_section(1, "C1"),
            beam_section(1, "G1"),  # an id is unique only among sections of one kind
            beam_section(2, "B1", 300, 500),
            section("Slab", 1, "S1", tag("SecSlab_RC_Straight", depth=150)),
            section("Wall", 1, "W18", tag("SecWall_RC_Straight", t=180)),
        ]
        for x, y, (low, high) in product(X, Y, pairwise(Z)):
            self.add("Column", (x, y, low), (x, y, high))
        for z in Z:
            for (a, b), y in product(pairwise(X), Y):
                self.add("Girder", (a, y, z), (b, y, z))
            for x in X:
                self.add("Girder", (x, Y[0], z), (x, Y[1], z))
        for z, span in product(Z[1:], pairwise(X)):
            self.slab(span, Y, z)

    def add(self, kind, *points, inside="", **values):
        self.members[kind, *points] = inside, {"id_section": 1, "kind_structure": "RC"} | values

    def slab(self, x, y, z, **values):
        corners = ((x[0], y[0], z), (x[1], y[0], z), (x[1], y[1], z), (x[0], y[1], z))
        self.add("Slab", *corners, **{"kind_slab": "NORMAL"} | values)

    def wall(self, start, end, z=Z[:2], **values):
        self.add("Wall", (*start, z[0]), (*end, z[0]), (*end, z[1]), (*start, z[1]), **values)

    def remove(self, test):
        self.members = {key: own for key, own in self.members.items() if not test(key[0], key[1:])}

    def _node(self, number, point):
        (x, y, z), turn = self.move.get(point, point), math.radians(self.angle)
        x, y = x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn)
        return tag("Node", id=number, X=x, Y=y, Z=z, kind="ON_GRID")

    def _axes(self, names, distances, angle):
        rows = (
            tag("ParallelAxis", id=k, name=n, distance=d)
            for k, (n, d) in enumerate(zip(names, distances, strict=True), 1)
        )
        return tag(
            "ParallelAxes", *rows, group_name="G", X=0, Y=0, angle=(angle + self.angle) % 360
        )

    def text(self):
        nodes, members = {}, {}
        for number, ((kind, *points), (inside, values)) in enumerate(self.members.items(), 1):
            ids = [nodes.setdefault(point, len(nodes) + 1) for point in points]
            ends = dict(zip(_ENDS.get(kind, ("start", "end")), ids, strict=False))
            own = {f"id_node_{end}": node for end, node in ends.items() if len(ids) == 2}
            order = tag("NodeIdOrder", " ".join(map(str, ids))) * (len(ids) > 2)
            own |= {
                "id": number,
                "name": f"{kind[0]}{number}",
                "id_node": ids[0] if len(ids) == 1 else None,
            }
            members.setdefault(kind, []).append(tag(kind, order, inside, **own | values))
        storeys = (
            tag("Story", id=k, name=n, height=z)
            for k, (n, z) in enumerate(zip(("1階", "2階", "R階"), Z, strict=True), 1)
        )
        model = (
            tag("Nodes", *(self._node(number, point) for point, number in nodes.items())),
            tag("Axes", self._axes("ABC", X, 270), self._axes("12", Y, 0)) * self.axes,
            tag("Stories", *storeys) * self.storeys,
            tag("Members", *(tag(f"{kind}s", *own) for kind, own in members.items()), self.extra),
            tag("Sections", *self.sections),
        )
        return (
            '<?xml version="1.0" encoding="utf-8"?>\n'
            '<ST_BRIDGE version="2.0.2" xmlns="https://www.building-smart.or.jp/dl">\n'
            f"{tag('Common', project_name='試験棟', **self.common)}{tag('Model', *model)}"
            "</ST_BRIDGE>"
        )

    def write(self, folder):
        (folder / "model.stb").write_text(self.text(), encoding="utf-8")
        return folder / "model.stb"

    def imported(self, folder, **options):
        return import_model(self.write(folder), **options)


def noted(imported, words):
    """The members of the one note that has these words in it."""
    (note,) = (note for note in imported.notes if words in note.text)
    return note.names


def placed(imported, words):
    """As `noted`, with their places."""
    (note,) = (note for note in imported.notes if words in note.text)
    return note.placed_names(None)


def has_note(imported, words):
    return any(words in note.text for note in imported.notes)


def entry(imported, family, place, level=1):
    building = imported.building
    (found,) = (
        placed.entry
        for site, placed in sites(building)
        if (placed.family, building.lines.label(site.box), site.level) == (family, place, level)
    )
    return found


def carried(imported):
    """kN of all that became a load."""
    building = imported.building
    lines = sum(placed.entry.w * building.length(run) / 1000 for run, placed in building.line_loads)
    tips = sum(placed.entry.tip_load for placed in building.cantilevers.values())
    return lines + tips + sum(placed.entry.P for _, placed in building.point_loads)
