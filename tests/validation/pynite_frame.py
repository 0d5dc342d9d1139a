"""A generated building in PyNite, worked out afresh from its study and docs/method.md.

PyNite's Y is up, and its Z is our Y. Very stiff springs, from every node of a level to two points
outside the plan, stand for the rigid floor.
"""

from itertools import accumulate, pairwise
from statistics import fmean

import numpy as np
from Pynite import FEModel3D

from tests.buildings import irregular_table
from tests.validation.cases import E24, G24, SLENDER
from tests.validation.pynite_members import STIFF, Member, Plane

CONCRETE = 24e-6  #: N/mm³
FRAME_LIVE_LOADS = {"office": 1.8, "residential": 1.3, "classroom": 2.1, "roof": 1.3}  #: 令85条
PHI = {"GX": 1.7, "GY": 1.4, "FG": 1.1}
FLOOR_SPRING = 1e13  #: N/mm
OUTSIDE = 5000.0  #: how far from the plan a floor's two points lie
NEGLIGIBLE = 1e3  #: I in a plane in which a member is pinned at both ends, mm⁴
APART = 0.01  #: keeps a wall's own nodes off the girders, which PyNite would join them to


def slender_table(seed, **analysis):
    """As the hand method sees a building: no rigid zones or shear strain."""
    table = irregular_table(seed, analysis=SLENDER | analysis)
    for girder in table["girder"]:
        girder["phi"] = PHI[girder["name"]]
    for level in table["level"][:-1]:
        level["structural_height"] = level["height"]
    return table


def crossings(place):
    """The two ends of "X0:X1/Y2", as indices."""
    x, y = ([int(name[1:]) for name in part.split(":")] for part in place.split("/"))
    return (x[0], y[0]), (x[-1], y[-1])


def axis_of(ends):
    return int(ends[0][0] == ends[1][0])


def _edges(cell):
    """Two along X, then two along Y."""
    i, j = cell
    along_x = [((i, k), (i + 1, k)) for k in (j, j + 1)]
    return along_x + [((k, j), (k, j + 1)) for k in (i, i + 1)]


def _tee_inertia(b, D, flange, t):
    """By the parallel axis theorem; `flange` is the width of slab beyond the web."""
    web, slab = b * D, flange * t
    between = (D - t) / 2
    return (web * D**2 + slab * t**2) / 12 + web * slab / (web + slab) * between**2


class PyniteFrame:
    """It takes from `result` only where members lie, and each floor's seismic force."""

    def __init__(self, table, result, *, axial, sway=True):
        self.table, self.axial, self.sway = table, axial, sway
        self.options = table.get("analysis", {})
        self.levels = [level["name"] for level in table["level"]]
        self.lines = [[0, *accumulate(table["grid"][axis])] for axis in "xy"]
        entries = table["column"] + table["girder"] + table.get("wall", [])
        named = {entry["name"]: entry for entry in entries}
        #: Each member's entry, by its level and its two ends in plan.
        self.columns, self.girders, self.walls = (
            {self.key(row): named[row.name] for row in rows}
            for rows in (result.columns, result.girders, result.walls)
        )
        self.heights = [0, *accumulate(map(self._storey_height, range(len(self.levels) - 1)))]
        self.model = FEModel3D()
        self.model.add_material("concrete", E24, G24, 0.2, 0)
        self.members = {key: self._column(*key) for key in self.columns}
        self.members |= {key: self._girder(*key) for key in self.girders}
        self.panels = {key: self._wall(*key) for key in self.walls}

    def key(self, row):
        return self.levels.index(row.level), *crossings(row.at)

    # Geometry

    def _storey_height(self, level):
        """Between the mean axes of the girders, which hang from the slab's top."""
        low, high = (
            fmean(girder["D"] for (own, *_), girder in self.girders.items() if own == k) / 2
            for k in (level, level + 1)
        )
        given = self.table["level"][level]
        return given.get("structural_height", given["height"] + low - high)

    def point(self, at):
        return np.array([self.lines[0][at[0]], self.lines[1][at[1]]], dtype=float)

    def _length(self, start, end):
        return float(np.linalg.norm(self.point(end) - self.point(start)))

    def _column_size(self, level, at, axis):
        """Of the column under a node, or on a support."""
        entry = self.columns[max(level - 1, 0), at, at]
        return entry.get("size") or entry["Dx" if axis == 0 else "Dy"]

    def _joint_depth(self, level, at, axis):
        return max(
            girder["D"]
            for (own, *ends), girder in self.girders.items()
            if own == level and at in ends and axis_of(ends) == axis
        )

    def _bays_beside(self, level, ends):
        """Those with a slab."""
        i, j = ends[0]
        cells = [(i, j), (i, j - 1) if axis_of(ends) == 0 else (i - 1, j)]
        return [cell for cell in cells if self._has_slab(level, cell)]

    def _has_slab(self, level, cell):
        return level > 0 and all((level, *edge) in self.girders for edge in _edges(cell))

    def _slab(self, level):
        return self.table["slab"][level == len(self.levels) - 1]

    # Stiffness

    def _zone(self, to_face, depth):
        return max(to_face - depth / 4, 0.0) if self.options.get("rigid_zones", True) else 0.0

    def _shear_area(self, area):
        return area if self.options.get("shear_deformation", True) else np.inf

    def _flange(self, level, ends, cell):
        """ba, from the clear distance to the next parallel girder or small beam."""
        axis, beam = axis_of(ends), self.table["beam"][0]
        distance = self.table["grid"]["yx"[axis]][cell[1 - axis]]
        if beam["along"] == "xy"[axis]:
            distance, other = distance / 2, beam
        else:
            (edge,) = set(_edges(cell)[2 * axis : 2 * axis + 2]) - {ends}
            other = self.girders[level, *edge]
        a = distance - (self.girders[level, *ends]["b"] + other["b"]) / 2
        span = self._length(*ends)
        return (0.5 - 0.6 * a / span) * a if a < span / 2 else 0.1 * span

    def node(self, level, at):
        name = f"{level} {at}"
        if name not in self.model.nodes:
            x, y = self.point(at)
            self.model.add_node(name, x, self.heights[level], y)
            held = level == 0 or not self.sway
            fixed = level == 0 and self.options.get("support") == "fixed"
            self.model.def_support(name, held, level == 0, held, fixed, False, fixed)
            if not held:
                self._tie_to_floor(name, level)
        return name

    def _floor_points(self, level):
        names = f"floor {level}, left", f"floor {level}, right"
        if names[0] not in self.model.nodes:
            for name, x in zip(names, (-OUTSIDE, self.lines[0][-1] + OUTSIDE), strict=True):
                self.model.add_node(name, x, self.heights[level], -OUTSIDE)
                self.model.def_support(name, False, True, False, True, True, True)
            self.model.add_spring(f"floor {level}", *names, FLOOR_SPRING)
        return names

    def _tie_to_floor(self, node, level):
        for point in self._floor_points(level):
            self.model.add_spring(f"{node} to {point}", node, point, FLOOR_SPRING)

    def _column(self, level, at, _):
        sizes = [self._column_size(level + 1, at, axis) for axis in (0, 1)]
        area, planes = sizes[0] * sizes[1], []
        in_walls = {axis_of(ends) for own, *ends in self.walls if own == level and at in ends}
        for axis, size in enumerate(sizes):
            zones = [
                self._zone(self._joint_depth(k, at, axis) / 2, size) for k in (level, level + 1)
            ]
            plane = Plane(area * size**2 / 12, self._shear_area(area), zones)
            planes.append(Plane(NEGLIGIBLE) if axis in in_walls else plane)
        nodes = self.node(level, at), self.node(level + 1, at)
        area *= 1 if self.axial else 10 * STIFF
        return Member(self.model, f"column {level} {at}", nodes, area, planes)

    def _girder(self, level, *ends):
        entry = self.girders[level, *ends]
        b, D = entry["b"], entry["D"]
        flange = sum(self._flange(level, ends, cell) for cell in self._bays_beside(level, ends))
        inertia = _tee_inertia(b, D, flange, self._slab(level)["t"])
        if "phi" in entry:
            inertia = entry["phi"] * b * D**3 / 12
        zones = [self._zone(self._column_size(level, at, axis_of(ends)) / 2, D) for at in ends]
        plane = Plane(inertia, self._shear_area(b * D), zones)
        along_wall = (level, *ends) in self.walls or (level - 1, *ends) in self.walls
        if along_wall:
            plane = Plane(100 * inertia, zones=zones)
        nodes = [self.node(level, at) for at in ends]
        planes = plane, Plane(D * b**3 / 12)
        girder = Member(self.model, f"girder {level} {ends}", nodes, b * D, planes)
        girder.spans = not (along_wall and level > 0)
        return girder

    def _wall(self, level, *ends):
        """A column on its centre line, between rigid arms that are pinned to its four corners.

        Returns that column, and the two arms at its foot.
        """
        entry, axis, length = self.walls[level, *ends], axis_of(ends), self._length(*ends)
        opening = sum(o["width"] * o["height"] for o in entry.get("openings", ()))
        r0 = (opening / (length * self.table["level"][level]["height"])) ** 0.5
        t = entry["t"] * (1 - 1.25 * r0)
        clear = length - sum(self._column_size(level + 1, at, axis) for at in ends) / 2
        plane = Plane(entry["t"] * length**3 / 12, t * length)
        name, (x, y) = f"wall {level} {ends}", (self.point(ends[0]) + self.point(ends[1])) / 2
        centres, arms = [], []
        for own, inwards in ((level, APART), (level + 1, -APART)):
            centre = self.model.add_node(f"{name} on {own}", x, self.heights[own] + inwards, y)
            self.model.def_support(centre, axis == 1, False, axis == 0, axis == 0, True, axis == 1)
            centres.append(centre)
            for at in ends:
                arm = f"{centre} to {at}"
                self.model.add_section(arm, STIFF * t * length, 1.0, STIFF * plane.inertia, 1.0)
                arms.append(self.model.add_member(arm, centre, self.node(own, at), "concrete", arm))
                self.model.def_releases(arm, Ryj=True, Rzj=True)
        planes = [plane, Plane(NEGLIGIBLE)][:: 1 if axis == 0 else -1]
        return Member(self.model, name, centres, t * clear, planes), arms[:2]

    # Loads

    def _load_bay(self, level, cell):
        """Its one small beam parts it into two panels, each shared out at 45°."""
        slab, beam = self._slab(level), self.table["beam"][0]
        w = CONCRETE * slab["t"] + 1e-3 * (slab["finish"] + FRAME_LIVE_LOADS[slab["live"]])
        step = 1 if beam["along"] == "x" else -1
        length, width = [self.table["grid"][a][k] for a, k in zip("xy", cell, strict=True)][::step]
        girders = [self.members[level, *edge] for edge in _edges(cell)]
        sides, ends = (girders[:2], girders[2:])[::step]
        half = width / 2
        rise = min(length, half) / 2

        def trapezoid(girder, start, end):
            girder.load(start, start + rise, 0, w * rise)
            girder.load(start + rise, end - rise, w * rise, w * rise)
            girder.load(end - rise, end, w * rise, 0)

        for girder in sides:
            trapezoid(girder, 0, length)
        own = CONCRETE * beam["b"] * (beam["D"] - slab["t"])
        for girder in ends:
            trapezoid(girder, 0, half)
            trapezoid(girder, half, width)
            girder.point_load(half, w * rise * (length - rise) + own * length / 2)

    def load_gravity(self):
        """What lies on the girders."""
        parapet, facade = self.table["line_load"]
        for (level, *ends), entry in self.girders.items():
            girder, bays = self.members[level, *ends], self._bays_beside(level, ends)
            w = CONCRETE * entry["b"] * (entry["D"] - (self._slab(level)["t"] if bays else 0))
            w += parapet["w"] * (self.levels[level] == "RF" and len(bays) == 1)
            w += facade["w"] * (self.levels[level] == "2F" and ends[0][1] == ends[1][1] == 0)
            girder.load(0, girder.length, w, w)
            if self._has_slab(level, ends[0]) and axis_of(ends) == 0:
                self._load_bay(level, ends[0])
        for load in self.table.get("point_load", ()):
            girder = self.members[self.levels.index(load["levels"]), *crossings(load["at"])]
            girder.point_load(load["offset"], 1e3 * load["P"])
        self.model.add_load_combo("long", {"Case 1": 1})

    def load_sideways(self, storeys):
        """Each floor's force, at its centre."""
        shears = [1e3 * storey.shear_kN for storey in storeys]
        for index, (shear, above) in enumerate(pairwise([*shears, 0])):
            (x, y), level = storeys[index].load_centre_mm, index + 1
            centre = self.model.add_node(f"centre {level}", x, self.heights[level], y)
            self.model.def_support(centre, False, True, False, True, True, True)
            self._tie_to_floor(centre, level)
            for case, direction in (("x", "FX"), ("y", "FZ")):
                self.model.add_node_load(centre, direction, shear - above, case)
        for case in "xy":
            self.model.add_load_combo(case, {case: 1})

    def hold_against_twist(self):
        """A very stiff beam joins each floor's two points, which cannot turn."""
        for level in range(1, len(self.levels)):
            left, right = self._floor_points(level)
            name = f"untwisted {level}"
            self.model.add_section(name, 1.0, 1e5 * STIFF**3, 1.0, 1.0)
            self.model.add_member(name, left, right, "concrete", name)

    # Results, in kN, kN·m and mm, with our signs

    def solve(self):
        self.model.analyze_linear(check_stability=False)
        return self

    def moments(self, row, axis, case):
        """At both ends, in the frame along an axis."""
        start, end = 1e-6 * self.members[self.key(row)].end_forces(case)
        return (-start[5], end[5]) if axis == 0 else (start[3], -end[3])

    def axial_force(self, row, case):
        """A boundary column's includes what the foot of its wall bears on it with."""
        level, at, _ = key = self.key(row)
        force = self.members[key].end_forces(case)[0, 1]
        for (own, *ends), (_, arms) in self.panels.items():
            if own == level and at in ends:
                (arm,) = self.model.members[arms[ends.index(at)]].sub_members.values()
                force += arm.F(case)[7, 0]
        return 1e-3 * force

    def wall_shear(self, row, case):
        key = self.key(row)
        column, _ = self.panels[key]
        return 1e-3 * column.end_forces(case)[1, 2 * axis_of(key[1:])]

    def storey_displacement(self, level, case):
        """The largest at any of its columns, along the force."""
        direction, moved = "DX" if case == "x" else "DZ", []
        for own, at, _ in self.columns:
            if own == level:
                foot, head = (self.model.nodes[self.node(k, at)] for k in (level, level + 1))
                moved.append(getattr(head, direction)[case] - getattr(foot, direction)[case])
        return max(map(abs, moved))
