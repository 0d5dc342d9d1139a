"""What stops a push short of its mechanism, and what lowers a rank, against hand calculation.

Gravity axial forces and the Ai shears are read from the first-level results.
"""

import math

import pytest

import sweep
from sweep.model.reader import study_from
from tests import frames
from tests.frames import AREAS, YIELD, capacities, checked, column, girder, pushover
from tests.sweep.checks.pushover.test_capacity import box, member
from tests.validation.published.route_3 import wall_table

BENDING_ALONE = {
    "route": "3",
    "method": "frame",
    "rigid_zones": False,
    "shear_deformation": False,
    "column_axial": "never",
}


def gravity_force(result, level="1F"):
    return 1e3 * next(row.N_kN.long for row in result.columns if row.level == level)


def lever_arm(result, height):
    """The overturning moment over the base shear."""
    return sum(row.shear_kN * height for row in result.storeys) / result.storeys[0].shear_kN


def squat_wall_strength(t, span, size, steel, ps, N, fc=24, tie_yield=295):
    """Qw at M/(Q·D) = 1, with no opening; `steel` and `N` are those of one boundary column."""
    area, length = t * (span - size) + 2 * size**2, span + size
    te, d = min(area / length, 1.5 * t), length - size / 2
    concrete = 0.068 * (100 * steel / (te * d)) ** 0.23 * (fc + 18) / math.sqrt(1.12)
    ties = 0.85 * math.sqrt(ps * t / te * tie_yield)
    return (concrete + ties + 0.1 * 2 * N / area) * te * 0.875 * d


def test_Qu_stops_where_a_joint_reaches_its_shear_strength():
    """Two portals on pins. The leeward knee fails while every member is elastic."""
    span, height, size, w = 6000, 3500, 500, 24e-6 * 400 * 700
    columns = [column("C1", size, 5, "D25", 5, pinned="bottom")]
    girders = [girder("G1", 400, 700, "5-D25", "5-D25", levels="RF")]
    table = frames.frame_table([span], [span], [height], columns, girders, analysis=BENDING_ALONE)
    result = checked(table | {"ultimate": {"drift": "mechanism", "cracking": False}})
    Vju = 0.4 * 0.85 * 0.8 * 24**0.7 * 450 * 0.75 * size
    k = (400 * 700**3 / span) / (size**4 / height)
    thrust = w * span**2 / (4 * (2 * k + 3)) / height
    gravity = (thrust * height - w * size / 2 * (span - size / 2) / 2) / (0.9 * 612) - thrust
    per_shear = height * (span - size) / span / (0.9 * 612) - 1
    shear = (Vju - gravity) / per_shear
    assert (shear + thrust) * (height - 350) < 0.85 * frames.column_moment(size, 5, 16, "D25", 0)
    assert (member(result, "column", "1F").cause, pushover(result).limit) == ("joint", "brittle")
    assert capacities(result)[0].Qu_kN == pytest.approx(4e-3 * shear, rel=3e-3)


def test_the_Qun_distribution_stops_at_a_wall_that_it_overloads_in_shear():
    """The top storey is soft, so its Fs gives it a larger share than Ai does."""
    table = wall_table(8000, 3, "2-D13@200") | {
        "analysis": {"route": "3", "method": "frame", "column_axial": "never"},
        "line_load": [{"levels": "RF", "w": 30}],
    }
    opening = {"width": 3900, "height": 1100}
    table["wall"] = [
        {"name": "W1", "along": "x", "levels": "1F:2F", "t": 600, "bars": "2-D10@300"},
        {"name": "W2", "along": "x", "levels": "3F", "t": 120, "bars": "D10@200"}
        | {"openings": [opening]},
    ]
    plain = checked(table)
    result = checked(table | {"ultimate": {"drift": "mechanism", "distribution": "Qun"}})
    N, r = gravity_force(result, "3F"), 1 - 3900 / 8000
    strength = 2e-3 * r * squat_wall_strength(120, 8000, 600, 8 * 387.1, 71.3 / 200 / 120, N)
    assert 1.25 * capacities(plain)[2].Qu_kN < strength
    assert [row.wall_group for row in capacities(result)] == ["A", "A", "A"]
    assert (pushover(result).distribution, pushover(result).limit) == ("Qun", "brittle")
    assert capacities(result)[2].Qu_kN == pytest.approx(strength, rel=2e-3)


def test_close_girders_share_the_slab_bars_between_them():
    slab = {"name": "S1", "levels": "2F:RF", "t": 180, "live": "office", "top": "D10@200"}
    row = member(checked(box(w=0, slab=[slab], grid={"x": [6000], "y": [1500]})), "girder", "2F")
    beside = 0.9 * 71.3 / 200 * (1500 - 400) / 2 * 1.1 * 295 * 615
    assert row.M_kNm[1] == pytest.approx(-1e-6 * (frames.crossed_moment("4-D22", 700) + beside))


def test_a_columns_hinges_lie_at_the_faces_of_the_girders_along_the_push():
    """The girders across the push have other depths, which move the nodes but not the faces."""
    girders = [
        girder("GX", 500, 1000, "5-D25", "5-D25", along="x"),
        girder("FY", 500, 2000, "5-D25", "5-D25", along="y", levels="1F"),
        girder("GY", 500, 500, "5-D25", "5-D25", along="y", levels="RF"),
    ]
    table = frames.frame_table([6000], [6000], [4000], [column("C1", 600, 3, y=3)], girders)
    del table["level"][0]["structural_height"]
    result = checked(table)
    strength = frames.column_moment(600, 3, 8, "D22", gravity_force(result))
    assert member(result, "column", "1F").hinges == (True, True)
    assert capacities(result)[0].Qu_kN == pytest.approx(8e-3 * strength / (4000 - 1000), rel=5e-3)


def test_a_wall_whose_boundary_column_is_crushed_has_rank_D():
    """At the mechanism the column carries more than its concrete, but less than with its bars."""
    table = wall_table(4000, 6, "2-D13@200") | {
        "column": [column("C1", 400, 3, y=3)],
        "point_load": [{"levels": "RF", "at": "X0:X1/Y0:Y1", "P": 700}],
    }
    result = checked(table)
    N, concrete, steel = gravity_force(result), 400**2 * 24, 8 * AREAS["D22"] * YIELD
    tension = steel + 0.5 * 2 * 126.7 / 200 * 3600 * 1.1 * 295
    assert concrete < 2 * N + tension < concrete + steel
    wall, storey = member(result, "wall", "1F"), capacities(result)[0]
    assert (wall.rank, wall.cause, pushover(result).limit) == ("WD", "compression", "brittle")
    assert (storey.wall_group, storey.Ds) == ("D", 0.55)
    shear = (concrete - N) * 4000 / lever_arm(result, 3500)
    assert storey.Qu_kN == pytest.approx(2e-3 * shear, rel=2e-3)


def test_a_highly_stressed_wall_that_yields_in_bending_has_rank_C():
    """A thin panel between large columns, whose area counts in Qw but not in τu."""
    span, height, size, t, fc = 1500, 2400, 900, 120, 18
    table = frames.frame_table(
        [span],
        [6000],
        [height],
        [column("C1", size, 3, y=3)],
        [girder("G1", 400, 500, "3-D22", "3-D22")],
        wall=[{"name": "W1", "along": "x", "t": t, "bars": "D13@100"}],
        materials={"fc": fc, "main_bar": "SD345", "slab_bar": "SD390"},
    )
    result = checked(table)
    N, steel, ps = gravity_force(result), 8 * AREAS["D22"], 126.7 / 100 / t
    shear = (steel * YIELD + 0.5 * ps * t * (span - size) * 1.1 * 390 + N) * span / height
    stress = shear / (t * span * fc)
    margin = 1.25 * shear / squat_wall_strength(t, span, size, steel, ps, N, fc, 390)
    assert stress > 0.25 and margin < 1
    wall, storey = member(result, "wall", "1F"), capacities(result)[0]
    assert (wall.stress_ratio, wall.shear_ratio) == pytest.approx((stress, margin), rel=2e-3)
    assert (wall.rank, wall.cause, storey.wall_group, storey.Ds) == ("WC", "tau/Fc", "C", 0.5)


def test_a_girder_between_two_walls_gives_its_rank_to_the_frame_group():
    """Loads beside its faces raise τu/Fc past 0.15, and leave it the hinges at its ends."""
    span, P, places = 3200, 420, ["X1:X2/Y0", "X1:X2/Y1"]
    table = wall_table(4000, 4, "2-D13@150") | {
        "grid": {"x": [4000, span, 4000], "y": [6000]},
        "materials": {"fc": 18, "main_bar": "SD345", "shear_bar": "SD390"},
        "point_load": [
            {"levels": "2F", "at": places, "P": P, "offset": at} for at in (320, span - 320)
        ],
    }
    table["wall"][0] |= {"at": ["X0:X1/Y0:Y1", "X2:X3/Y0:Y1"], "t": 250}
    table["girder"].append(girder("G2", 400, 700, "5-D19", "5-D19", levels="2F:RF", at=places))
    result = checked(table)
    inset = (21 + 28) / 2  # inside the D25 bars that cross it
    hinged = 2 * frames.girder_moment("5-D19", 700, inset) / 2600
    shear = 1e3 * P + 23e-6 * 400 * 700 * span / 2 + hinged
    stress = shear / (400 * 0.875 * (640 - inset) * 18)
    assert 0.15 < stress < 0.2
    rows = (row for row in result.ultimate.members if row.direction == "+X")
    row = next(row for row in rows if (row.name, row.level) == ("G2", "2F"))
    assert (row.rank, row.stress_ratio) == ("FB", pytest.approx(stress, rel=5e-3))
    groups = [(own.frame_group, own.wall_group, own.Ds) for own in capacities(result)]
    assert groups[0] == ("B", "A", 0.45)
    assert groups[-1] == ("A", "A", 0.40)


def test_a_second_layer_that_must_pass_mid_span_gets_no_relief():
    """α2 = 0.75 would end it short of mid-span, but it is needed beyond."""
    clear, d = 3500, 612 - (37.5 + 28) * 2 / 6
    bars = {"top": ["4+2-D25", "4-D25", "4+2-D25"]}
    result = checked(box(w=10, bars=bars, grid={"x": [clear + 700], "y": [clear + 700]}))
    full = YIELD * 25 / (4 * 2.5 * 0.6 * 0.8 * (24 / 40 + 0.9))
    assert d + 0.75 * full < clear / 2 < d + clear * 2 / 6 < d + full
    section = next(row for row in result.sections if row.family == "girder")
    assert section.cut_off_mm[0] == pytest.approx(d + full)


def test_a_push_that_forms_no_mechanism_ends_at_a_drift():
    """Portals on pins, so slender that they are still elastic at 1/20."""
    span, height, size = 3000, 12000, 250
    table = frames.frame_table(
        [span],
        [span],
        [height],
        [column("C1", size, 2, "D32", pinned="bottom")],
        [girder("G1", 250, 1500, "2-D25", "2-D25", levels="RF")],
        analysis=BENDING_ALONE,
        ultimate={"drift": "mechanism", "cracking": False},
    )
    result = checked(table)
    E = 3.35e4 * (23 / 24) ** 2 * (24 / 60) ** (1 / 3)
    stiffness = 4 * 3 * E * size**4 / 12 / height**2
    storey = capacities(result)[0]
    assert not any(any(row.hinges) for row in result.ultimate.members)
    assert (pushover(result).limit, pushover(result).converged) == ("drift", True)
    assert storey.drift == pytest.approx(1 / 20, rel=0.025)
    assert storey.Qu_kN == pytest.approx(1e-3 * stiffness * storey.drift, rel=0.01)


def test_sensitivity_gives_the_capacities_that_check_gives_for_each_case():
    cases = {
        ("site.zone_factor", 1.5): box(site={"zone_factor": 1.5}),
        ("line_load.w", 10): box(w=10),
        ("line_load.w", 40): box(w=40),
        ("girder.D", 600): box(bars={"D": 600}),
    }
    vary = [
        {"what": "site.zone_factor", "values": [1.5]},
        {"what": "line_load.w", "values": [10, 40]},
        {"what": "girder.D", "values": [600]},
    ]
    result = sweep.sensitivity(study_from(box(vary=vary)), jobs=1)
    what = {row.change: row.what for row in result.changes}
    points = {(what[point.change], point.value): point for point in result.points}
    assert points.keys() == cases.keys()

    def ratios(own):
        rows = own.ultimate.storeys
        return {level: max(r.ratio for r in rows if r.level == level) for level in ("1F", "2F")}

    written = ratios(checked(box()))
    for key, table in cases.items():
        alone, point = checked(table), points[key]
        assert point.held.passed == alone.passed
        assert point.held.max_ratio == pytest.approx(alone.max_ratio)
        for extreme in (point.shifts.Qun_over_Qu.low, point.shifts.Qun_over_Qu.high):
            assert extreme.before == pytest.approx(written[extreme.level])
            assert extreme.after == pytest.approx(ratios(alone)[extreme.level])
    assert points["site.zone_factor", 1.5].shifts.Qun_over_Qu.high.ratio == pytest.approx(
        1.5, rel=2e-3
    )


def slabbed(top, x=5000, y=6000):
    slab = {"name": "S1", "levels": "2F:RF", "t": 180, "live": "office", "top": top}
    columns, grid = [column("C1", 600, 6, y=6)], {"x": [x], "y": [y]}
    return checked(box(w=0, grid=grid, columns=columns, bars={"top": "3-D22"}, slab=[slab]))


@pytest.mark.parametrize(("direction", "area"), [("+X", 126.7 / 100), ("+Y", 71.3 / 200)])
def test_the_slab_bars_that_count_are_those_along_the_girder(direction, area):
    row = member(slabbed(["D13@100", "D10@200"]), "girder", "2F", direction)
    beside = 0.9 * area * 1000 * 1.1 * 295 * 615
    assert row.M_kNm[1] == pytest.approx(-1e-6 * (frames.crossed_moment("3-D22", 700) + beside))


def test_a_joint_beside_a_square_panel_must_stand_the_heavier_way():
    def worst(result):
        return max(row.shear_ratio for row in result.ultimate.joints)

    either, heavy = slabbed(["D13@100", "D10@200"], x=6000), slabbed("D13@100", x=6000)
    assert worst(either) >= worst(heavy) > 1
    assert capacities(either)[1].Ds == 0.45
    assert capacities(either)[0].Qu_kN < heavy.ultimate.curves[0].shear_kN[-1]


def test_a_cross_girder_that_fails_in_shear_sets_Ds():
    """It holds down a rocking wall, whose windward column is pulled until it has no Mu."""
    table = wall_table(4000, 4, "2-D13@150") | {"grid": {"x": [4000], "y": [3000, 3000]}}
    table["wall"][0]["at"] = "Y1"
    table["girder"].append(
        girder("GY", 400, 700, "5-D25", "5-D25", along="y", stirrups="2-D10@250")
    )
    loads = [{"levels": "2F:RF", "w": 60}]
    result = checked(table | {"line_load": loads, "ultimate": {}})
    failed = [r for r in result.ultimate.members if (r.direction, r.name) == ("+X", "GY")]
    assert ("FD", "shear") in {(row.rank, row.cause) for row in failed}
    assert all(row.converged for row in result.ultimate.pushovers)
    assert (capacities(result)[0].frame_group, capacities(result)[0].Ds) == ("D", 0.55)


def test_lightweight_concrete_has_nine_tenths_of_the_concrete_term():
    table = wall_table(8000, 1, "2-D10@200")
    result = checked(table | {"materials": table["materials"] | {"concrete": "lightweight-1"}})
    N, storey = gravity_force(result), capacities(result)[0]
    whole, ties_alone = (
        squat_wall_strength(200, 8000, 600, steel, 2 * 71.3 / 200 / 200, N)
        for steel in (8 * 387.1, 0)
    )
    strength = 2e-3 * (0.9 * whole + 0.1 * ties_alone)
    assert storey.Qu_kN * storey.beta_u == pytest.approx(strength, rel=2e-3)


def test_the_Qun_distribution_stops_before_a_second_hinge_splits_a_short_column():
    """Under Ai it has one hinge, which its bond stands; two would double the bond stress."""
    columns = [column("C1", 900, 11, levels="1F"), column("C1", 550, 2, "D25", levels="2F")]
    bars, keys = (
        {"top": "5+5-D22", "bottom": "5+5-D22"},
        {"drift": "mechanism", "distribution": "Qun"},
    )
    result = checked(box(heights=(3500, 1900), w=10, columns=columns, bars=bars, ultimate=keys))
    short = member(result, "column", "2F")
    assert short.hinges == (False, True) and 0.5 < short.bond_ratio < 1
    assert not [row for row in result.ultimate.members if row.rank == "FD"]
    assert (pushover(result).distribution, pushover(result).limit) == ("Qun", "brittle")
    strength = frames.column_moment(550, 2, 4, "D25", gravity_force(result, "2F"))
    assert 0.8 < capacities(result)[1].Qu_kN / (8e-3 * strength / (1900 - 700)) < 1
