"""The checks of each family of members, from the study file to a value worked out by hand."""

import math

import pytest
from pytest import approx

from tests.validation.cases import (
    COLUMN,
    E24,
    FOUNDATION,
    GIRDER,
    SLAB,
    checked,
    member,
    node,
    plain,
    rows_of,
    section,
    worst,
)
from tests.validation.fibres import fibre_moment

BARRED_GIRDER = GIRDER | {"top": "4-D25", "bottom": "3-D25", "stirrups": "2-D13@200"}
BARRED_COLUMN = COLUMN | {"bars": "12-D25", "hoops": "2-D13@100"}
ROOF = SLAB | {"levels": "RF"}
D = 700 - 40 - 14 - 14  #: of that girder


def numbers(row):
    return row.demand, row.capacity


def test_a_slab():
    result = checked(plain(slab=[ROOF | {"top": ["D13@200", "D13@100"], "bottom": "D13@200"}]))
    lx, ly = 4600, 5600
    share = ly**4 / (lx**4 + ly**4)
    bending = 7.5 * share * 4.6**2 / 12, 1e-3 * 126.7 / 200 * 195 * 0.875 * 113
    assert numbers(worst(result, "slab.bending")) == approx(bending)
    least = 0.02 * (ly / lx - 0.7) / (ly / lx - 0.6) * (1 + 0.39 + 0.46) * lx
    assert numbers(worst(result, "slab.thickness")) == approx((least, 150))
    elastic = 5.4e-3 * share * lx**4 / (384 * E24 * 150**3 / 12)
    assert numbers(worst(result, "slab.deflection")) == approx((16 * elastic, lx / 250))
    assert worst(result, "slab.shear").capacity == approx(0.875 * 99 * 0.73)


def test_the_slab_behind_a_cantilever_takes_its_root_moment():
    balcony = ROOF | {"name": "CS", "at": "Y0", "length": 1900, "t": 200, "tip_load": 3}
    result = checked(plain(cantilever_slab=[balcony]))
    root = 8.7 * 1.9**2 / 2 + 3 * 1.9
    assert worst(result, "slab.bending", name="S1").demand == approx(root)


@pytest.mark.parametrize(
    ("spans", "hogging", "relief"), [(1, 0.6, 0.35), (2, 1.3, 0.65), (3, 1.2, 0.65)]
)
def test_a_small_beam(spans, hogging, relief):
    beam = {"name": "B1", "along": "x", "b": 300, "D": 500}
    table = plain(x=[6000] * spans, slab=[ROOF | {"one_way": "y"}])
    w = 7.5 * 2.5 + 24 * 0.3 * 0.35
    for weak, strong, moment in (
        ("top", "bottom", hogging * 3),
        ("bottom", "top", 4.5 - relief * 3),
    ):
        result = checked(table | {"beam": [beam | {weak: "2-D13", strong: "3-D25"}]})
        bending = worst(result, "beam.bending")
        assert bending.demand == approx(w * moment)
        assert (bending.part == "middle, bottom") == (weak == "bottom")
    assert worst(result, "beam.shear").demand == approx(w * (3 + (hogging - 0.6) * 3 / 6))
    flange = 2 * (0.5 - 0.6 * 2200 / 6000) * 2200
    inertia = 300 * 500**3 / 12 + flange * 150**3 / 12
    inertia += 150000 * flange * 150 / (150000 + flange * 150) * 175**2
    elastic = (w - 2.1 * 2.5) * 6000**4 * (5 / 384 - relief / 96) / (E24 * inertia)
    assert numbers(worst(result, "beam.deflection")) == approx((8 * elastic, 24))


def _column_design_shear(result, level, at):
    column = member(result.columns, level, at)
    long, sway = (abs(m[1] - m[0]) / 3.5 for m in (column.Mx_kNm.long, column.Mx_kNm.x))
    return long + 1.5 * sway


@pytest.mark.parametrize("base_shear", [0.2, 1.0])
@pytest.mark.parametrize(
    ("level", "at", "kappa"), [("1F", "X1", 10), ("2F", "X1", 7), ("1F", "X0", 5), ("2F", "X0", 3)]
)
def test_a_joint(level, at, kappa, base_shear):
    """Weakly shaken, the columns' shear limits it; strongly, the girders' bars."""
    own = {"name": "J", "levels": level, "at": f"{at}/Y0", "size": 600, "bars": "16-D32"}
    table = plain(
        x=(6000, 6000),
        storeys=2,
        column=[COLUMN | {"bars": "16-D32"}, own],
        girder=[BARRED_GIRDER | {"along": "x"}, {"name": "G2", "along": "y", "b": 600, "D": 1500}],
        slab=[SLAB | {"levels": "2F:RF", "top": "D10@200"}],
        site={"base_shear": base_shear},
    )
    table["girder"][1] |= {"top": "2-D13", "bottom": "2-D13"}
    result = checked(table)
    hogging = 4 * 506.7 * 345 + 71.3 * 5 * 295  # with the slab's bars within 1 m
    bars = 0.9 / 0.875 * (hogging + (at == "X1") * 3 * 506.7 * 345)
    shears = [_column_design_shear(result, k, f"{at}/Y0") for k in ("1F", "2F") if k >= level]
    xi = 0.875 * D / (1750 * len(shears) * (1 - 600 / 6000))
    demand = min(1e-3 * bars, sum(shears) / len(shears) / xi) * (1 - xi)
    capacity = 1e-3 * kappa * (1.095 - 0.5) * 500 * 600
    assert numbers(worst(result, "joint.shear", name="J")) == approx((demand, capacity))


def test_anchorage_and_cut_offs():
    stepped = BARRED_GIRDER | {"along": "x", "top": ["4-D25", "2-D25", "4-D25"]}
    table = plain(x=(4000, 8000), column=[BARRED_COLUMN], girder=[GIRDER | {"name": "G2"}, stepped])
    result, length = checked(table), 0.7 * 345 * 25 / 15
    assert numbers(worst(result, "girder.anchorage", name="G1")) == approx((length, 600 - 82))
    assert worst(result, "column.anchorage").demand == approx(length)
    assert section(result, "G1").cut_off_mm == approx((7400 / 4 + D, 0)), "the longer span's"


def test_a_round_column():
    column = {"name": "C1", "diameter": 700, "bars": "12-D25", "hoops": "2-D13@100"}
    result = checked(plain(column=[column]))
    row, side = result.columns[0], 700 * math.sqrt(math.pi) / 2
    assert row.k_x == approx(math.pi * 700**4 / 64 / 3500 / 1e6)
    allowed = fibre_moment((700,), (12,), 506.7, 68, (15, 8, 215), 1e3 * row.N_kN.long)
    resultant = math.hypot(row.Mx_kNm.long[1], row.My_kNm.long[1])
    assert worst(result, "column.bending", "long").ratio == approx(1e6 * resultant / allowed, 1e-3)
    stress = 1.095 + 147.5 * (253.4 / (100 * side) - 0.002)
    capacity = 1e-3 * side * 0.875 * (side - 68) * stress
    assert worst(result, "column.shear", "short").capacity == approx(capacity)


@pytest.mark.parametrize("alpha", [1, 1.36])
def test_biaxial_bending_joins_each_seismic_case_to_the_long_term_moment_across_it(alpha):
    result = checked(plain(column=[BARRED_COLUMN], analysis={"biaxial": alpha}))
    row, ratios = result.columns[0], []
    for case, sign in ((case, sign) for case in "xy" for sign in (1, -1)):
        N = 1e3 * (row.N_kN.long + sign * getattr(row.N_kN, case))
        allowed = 1e-6 * fibre_moment((600, 600), (4, 4), 506.7, 68, (15, 16, 345), N)
        for end in (0, 1):
            moments = (m.long[end] + sign * getattr(m, case)[end] for m in (row.Mx_kNm, row.My_kNm))
            ratios.append(sum(abs(moment / allowed) ** alpha for moment in moments) ** (1 / alpha))
    assert worst(result, "column.bending", "short").ratio == approx(max(ratios), rel=1e-3)


def test_a_column_with_no_moment_still_shows_its_capacity():
    prop = COLUMN | {"name": "P", "at": "X1", "pinned": "both"}
    result = checked(plain(x=(6000, 6000), column=[COLUMN, prop]))
    assert member(result.columns, "1F", "X1/Y0").Mx_kNm.x == (0, 0)
    assert all(
        row.demand == 0 < row.capacity for row in rows_of(result, "column.bending", name="P")
    )


def test_a_pinned_foot_in_both_methods():
    table = plain(column=[COLUMN | {"pinned": "bottom"}], analysis={"column_axial": "never"})
    table["analysis"] |= {"rigid_zones": False, "shear_deformation": False}
    hand, frame = checked(table, "hand"), checked(table, "frame")
    assert hand.method == "hand"
    assert hand.columns[0].Mx_kNm.x == approx((0, hand.storeys[0].shear_kN / 4 * 3.5))
    assert hand.storeys[0].drift_x == approx(frame.storeys[0].drift_x)


@pytest.mark.parametrize(
    ("tables", "long", "short"),
    [
        ({}, 0, 295),
        ({"analysis": {"shear_cracks": True}}, 195, 295),
        ({"materials": {"shear_bar": "SD490"}}, 0, 390),
        ({"materials": {"shear_bar": {"long": 195, "short": 590}}}, 0, 590),
    ],
)
def test_what_stirrups_add_to_the_allowable_shear(tables, long, short):
    def capacities(stirrups):
        result = checked(plain(girder=[BARRED_GIRDER | {"stirrups": stirrups}], **tables))
        return [row.capacity for row in rows_of(result, "girder.shear", level="RF")]

    d = D - 28  # the Y girders' bars lie inside those of the X girders
    unit = 1e-3 * 400 * 0.875 * d * 0.5 * 253.4 / 400 * (1 / 125 - 1 / 200)
    gains = [a - b for a, b in zip(capacities("2-D13@125"), capacities("2-D13@200"), strict=True)]
    assert gains == approx([long * unit, short * unit])


def test_design_moments_at_the_faces():
    table = plain(slab=[], girder=[BARRED_GIRDER | {"top": "2-D13"}, FOUNDATION])
    table["line_load"] = [{"levels": "RF", "along": "x", "w": 30}]
    result = checked(table | {"analysis": {"design_moments": "face"}})
    w, row = 30 + 6.72, member(result.girders, "RF", "X0:X1/Y0")
    at_face = -row.M_kNm.long[0] - w * 0.3 * 5.7 / 2
    assert worst(result, "girder.bending", "long", name="G1").demand == approx(at_face)
    foot, head = result.columns[0].Mx_kNm.long
    at_face = abs(head - (head - foot) * 0.35 / 3.5)
    assert worst(result, "column.bending", "long").demand == approx(at_face)
    assert result.girders == checked(table).girders, "the tables stay at the nodes"


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_a_wall_with_an_opening(method):
    wall = {"name": "W", "along": "x", "t": 180, "bars": "2-D10@200"}
    wall["openings"] = [{"width": 1200, "height": 1400}]
    wall["opening_bars"] = {"vertical": 2, "horizontal": 2, "diagonal": 1, "size": "D13"}
    table = plain(wall=[wall], column=[BARRED_COLUMN], site={"base_shear": 1.5})
    table["line_load"] = [{"levels": "RF", "w": 15}]
    result = checked(table | {"analysis": {"route": "1"}}, method)
    shear, mesh = result.storeys[0].shear_kN / 2, 2 * 71.3 / 200 * 295
    column = 600 * 0.875 * 532 * (1.5 * 1.095 + 147.5 * (253.4 / 60000 - 0.002))
    capacity = 1e-3 * (1 - 1400 / 3500) * (mesh * 5400 + 2 * column)
    assert numbers(worst(result, "wall.shear", "short")) == approx((2 * shear, capacity))
    lintel = (600 * 3500 / 6000 * 2e3 * shear - mesh * 2100**2 / 8) / 2100
    bars = 126.7 * 295 * (2 + 0.5**0.5)
    assert numbers(worst(result, "wall.opening")) == approx((1e-3 * lintel, 1e-3 * bars))
    couple = 1e-3 * 12 * 506.7 * 345 + result.columns[0].N_kN.long
    assert numbers(worst(result, "wall.bending")) == approx((shear * 3.5, couple * 6))


def test_a_footing_under_a_pinned_support():
    footing = {"name": "F", "size": 1800, "t": 500, "bars": "9-D16"}
    result = checked(plain(site={"bearing": 150}, footing=[footing]))
    N, d = 1e-3 * node(result, "1F", (0, 0)).carried[0], 0.5 - 0.07 - 0.042
    own = 24 * (0.36 * (1.4 + 1.2) + 0.48 * (2.7 + 2.2))  # the column's lower part, and FG
    assert N - result.columns[0].N_kN.long == approx(own)
    net, j = N / 1.8**2, 0.875 * d
    inside = 0.36 + 1.2 * d + math.pi * d * d / 4
    expected = {
        "bearing": (net + 20 * (1.2 + 0.5), 150),
        "shear": (net * 1.8 * 0.6, 1.8 * j * 730),
        "bending": (net * 1.8 * 0.6**2 / 2, 9 * 198.6 * 0.215 * j),
        "bond": (net * 1.8 * 0.6, 9 * 0.05 * j * 2310),
        "punching": (N - net * inside, 1.5 * (2.4 + math.pi * d) * j * 730),
    }
    for check, values in expected.items():
        assert numbers(worst(result, f"footing.{check}", "long")) == approx(values), check
    assert worst(result, "footing.bearing", "short").capacity == approx(300)


@pytest.mark.parametrize("walled", [False, True])
def test_a_footing_with_no_foundation_girder_takes_the_base_moment(walled):
    table = plain(girder=[GIRDER | {"levels": "RF"}], site={"bearing": 150})
    table["footing"] = [{"name": "F", "size": 3000, "t": 500}]
    table["wall"] = [{"name": "W", "along": "x", "t": 150}] * walled
    result = checked(table)
    row, forces, moments = result.columns[0], [], []
    for case, sign in ((case, sign) for case in "xy" for sign in (1, -1)):
        forces.append(1e-3 * node(result, "1F", (0, 0)).carried[0] + sign * getattr(row.N_kN, case))
        moment = walled * (case == "x") * result.storeys[0].shear_kN / 4 * 1.0
        for cases in (row.Mx_kNm, row.My_kNm):
            foot, head = (cases.long[end] + sign * getattr(cases, case)[end] for end in (0, 1))
            moment += abs(foot - (head - foot) / 3.5 * 1.0)  # at 1 m below
        moments.append(moment)
    pressure = max(forces) / 9 + 20 + max(moments) / (3**3 / 6)
    assert worst(result, "footing.bearing", "short").demand == approx(pressure)


def test_a_designed_footing_is_the_smallest_and_the_thinnest():
    table = plain(storeys=5, site={"bearing": 200})
    result = checked(table)
    sizes = section(result, "F1").sizes
    assert all(row.passed for row in result.checks if row.name == "F1")
    for change in ({"size": sizes["size"] - 100}, {"t": sizes["t"] - 50}):
        smaller = checked(table | {"footing": [{"name": "F1"} | sizes | change]})
        assert not all(row.passed for row in smaller.checks if row.name == "F1")


def test_a_corridor_slab_as_an_equivalent_beam():
    strip = {"name": "SG", "levels": "RF", "at": "X1/Y1:Y2", "corridor": True, "b": 600, "D": 200}
    strip |= {"top": "6-D13", "bottom": "6-D13"}
    table = plain(x=(6000, 6000), y=(6000, 2200, 6000), girder=[GIRDER, FOUNDATION, strip])
    row = member(checked(table, "frame").girders, "RF", "X1/Y1:Y2")
    alpha = (0.043 + 1.64 * 15 * 6 * 126.7 / (600 * 200) + 0.043 * 800 / 200) * (163 / 200) ** 2
    assert row.k == approx(alpha * 0.75 * 6000 * 200**3 / 12 / 2200 / 1e6)
