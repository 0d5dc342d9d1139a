"""Stairs, lift shafts and parapets, against hand calculations on bays of 6 m by 5 m.

A storey of 3,500 has 20 risers of 175. With treads of 260, each of two flights is 2,340 long.
"""

import math

import pytest
from pytest import approx

from sweep.common.errors import StudyError
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from tests.sweep.views.report.test_workings import redo_all
from tests.validation.cases import SLAB, checked, member, omitted, plain, worst

SECANT = math.hypot(175, 260) / 260
STAIR = {"name": "K", "at": "X0:X1/Y0:Y1", "t": 300, "live": "office", "finish": 0.5}
OUTSIDE = STAIR | {"at": "Y0", "size": [4000, 2400], "t": 150, "offset": 500, "handrail": 1.0}
SHAFT = {"name": "EV", "at": "X0:X1/Y0:Y1", "t": 200}
PARAPET = {"name": "P", "levels": "RF", "at": "perimeter", "t": 150, "height": 1000}
ROOF = SLAB | {"levels": "RF"}
EAVES = ROOF | {"name": "CS", "at": ["Y0", "X0"], "length": 1200, "t": 200, "tip_load": 0.5}


def reactions(result):
    """On the supports, in kN, by place."""
    solution = result._solution
    nodes = solution.model.skeleton.nodes
    return {at: 1e-3 * solution.view(n).carried[0] for (k, at), n in nodes.items() if k == 0}


def gain(result, base):
    return sum(reactions(result).values()) - sum(reactions(base).values())


def concrete(result, family):
    return sum(row.concrete_m3 for row in result.takeoff if row.family == family)


@pytest.fixture(scope="module")
def open_bay():
    return checked(plain(slab=[]))


@pytest.fixture(scope="module")
def base():
    return checked(plain())


def test_two_flights_load_both_ends_on_both_floors(open_bay):
    result = checked(plain(slab=[], stair=[STAIR]))
    volume = 0.3 * (30 + 5 * 2.34 * (SECANT - 1)) + 5 * 2.34 * 0.175 / 2
    weight = 24 * volume + 30 * (0.5 + 1.8)
    assert concrete(result, "stair") == approx(volume)
    assert gain(result, open_bay) == approx(weight)
    seismic = result.storeys[0].weight_kN - open_bay.storeys[0].weight_kN
    assert seismic == approx((24 * volume + 30 * (0.5 + 0.8)) / 2)
    for level in ("1F", "RF"):
        end, before = (member(own.girders, level, "X0/Y0:Y1") for own in (result, open_bay))
        assert end.M0_kNm - before.M0_kNm == approx(weight / 4 * 5 / 8)
    w = 24 * (0.3 * SECANT + 0.0875) + 0.5 + 2.9
    assert worst(result, "stair.shear").demand == approx(w * 3)
    assert worst(result, "stair.bending").demand in (approx(w * 36 / 8), approx(w * 36 / 12))
    assert "half landings, and flights as braces" in omitted(result)
    assert {"stair.bending", "stair.thickness"} <= redo_all(result)


def test_one_flight_loads_its_foot_and_its_head(open_bay):
    result = checked(plain(slab=[], stair=[STAIR | {"flights": 1, "towards": "-x"}]))
    gains = {
        (level, at): member(result.girders, level, f"{at}/Y0:Y1").Q0_kN[0]
        - member(open_bay.girders, level, f"{at}/Y0:Y1").Q0_kN[0]
        for level in ("1F", "RF")
        for at in ("X0", "X1")
    }
    quarter = gain(result, open_bay) / 4
    expected = {("1F", "X1"): quarter, ("RF", "X0"): quarter, ("1F", "X0"): 0, ("RF", "X1"): 0}
    assert gains == approx(expected, abs=1e-9)


def test_a_shaft_in_a_void_loads_the_small_beam_beside_it():
    beam = {"name": "B", "levels": "RF", "along": "y", "positions": [2000], "b": 300, "D": 550}
    table = plain(slab=[ROOF | {"voids": [[500, 500]]}], beam=[beam])
    before, result = checked(table), checked(table | {"shaft": [SHAFT]})
    weight = 24 * 0.2 * 3.5 * 14
    assert gain(result, before) == approx(weight)
    assert concrete(result, "shaft") == approx(weight / 24)
    shears = [worst(own, "beam.shear").demand for own in (result, before)]
    assert shears[0] - shears[1] == approx(24 * 0.2 * 3.5 / 2 * 5 / 2)


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_an_outside_stair_is_seismic_weight_but_stands_by_itself(method):
    base, result = checked(plain(), method), checked(plain(stair=[OUTSIDE]), method)
    sloping = 2.4 * 2.34
    volume = 0.15 * (9.6 + sloping * (SECANT - 1)) + sloping * 0.0875 + 0.2 * 2.34 * 3.5
    dead = 24 * volume + 0.5 * 9.6 + 12.8
    assert concrete(result, "stair") == approx(volume)
    assert gain(result, base) == approx(dead + 1.8 * 9.6)
    near = reactions(result)[0, 0] - reactions(base)[0, 0]
    assert near == approx((dead + 1.8 * 9.6) * 3.5 / 6)
    assert [c.N_kN.long for c in result.columns] == approx([c.N_kN.long for c in base.columns])
    before, after = base.storeys[0], result.storeys[0]
    half = (dead + 0.8 * 9.6) / 2
    assert after.weight_kN - before.weight_kN == approx(half)
    for axis, own in enumerate((2500, -1200)):
        moment = before.weight_kN * before.load_centre_mm[axis] + half * own
        assert after.load_centre_mm[axis] == approx(moment / after.weight_kN)
    w = 24 * (0.15 * SECANT + 0.0875) + 0.5 + 2.9
    assert worst(result, "stair.bending").demand == approx(w * 1.2**2 / 2 + 1.0 * 1.2)
    assert "stair.bending" in redo_all(result)


def test_an_outside_shaft_draws_the_centre_of_rigidity_towards_it():
    """Each wall of 200 by 2,000 is as stiff as that area of the four columns of 600."""
    shaft = SHAFT | {"at": "Y0", "size": [2000, 2000]}
    result = checked(plain(shaft=[shaft], slab=[ROOF | {"finish": 12}]))
    wall = 200 * 2000 / 600**2
    along_x = [(2, 0), (2, 5000), (wall, 0), (wall, -2000)]
    centre = sum(k * y for k, y in along_x) / (4 + 2 * wall)
    ratio = result.storeys[0].drift_x / result.storeys[0].drift_y
    torsion = sum(k * (y - centre) ** 2 for k, y in along_x)
    torsion += ratio * (4 * 3000**2 + 2 * wall * 1000**2)
    eccentricity = result.storeys[0].load_centre_mm[1] - centre
    assert result.storeys[0].Re_x == approx(eccentricity / math.sqrt(torsion / (4 + 2 * wall)))


def test_a_parapet_is_weight_height_and_quantity(base):
    result = checked(plain(parapet=[PARAPET | {"finish": 0.7}], analysis={"route": "2-2"}))
    assert gain(result, base) == approx(22 * (3.6 + 0.7))
    assert concrete(result, "parapet") == approx(22 * 0.15)
    assert worst(result, "route.height").demand == approx(4.5)
    (row,) = (r for r in result.checks if (r.check, r.name) == ("slab.bending", "P"))
    assert row.demand == approx(4.3 / 2)
    assert "slab.bending" in redo_all(result)


def test_wind_governs_a_thin_parapet():
    """At 4 m, V0 46 and roughness 1: Er = 1.7·(5/250)^0.1, Gf = 2.0."""
    site = {"wind": {"speed": 46, "roughness": 1}}
    result = checked(plain(parapet=[PARAPET | {"t": 120}], site=site))
    q = 0.6e-3 * (1.7 * 0.02**0.1) ** 2 * 2.0 * 46**2
    (row,) = (r for r in result.checks if (r.check, r.name) == ("slab.bending", "P"))
    assert row.demand == approx(1.2 * q / 2)


def test_a_parapet_on_a_cantilever_slab_stands_at_its_tip_and_turns_its_corner():
    table = plain(cantilever_slab=[EAVES])
    result = checked(table | {"parapet": [PARAPET | {"at": ["Y0", "X0"]}]})
    by_hand = checked(plain(cantilever_slab=[EAVES | {"tip_load": 0.5 + 3.6}]))
    assert concrete(result, "parapet") == approx((6 + 5 + 2 * 1.2) * 0.15)
    assert reactions(result) == approx(reactions(by_hand))
    assert result.storeys[0].load_centre_mm == approx(by_hand.storeys[0].load_centre_mm)
    rows = (
        [r.ratio for r in own.checks if r.name == "CS" and r.check.startswith("slab.")]
        for own in (result, by_hand)
    )
    assert next(rows) == approx(next(rows))


def test_a_slender_stair_is_checked_for_deflection():
    result = checked(plain(slab=[], stair=[STAIR | {"t": 200}]))
    w = 24 * (0.2 * SECANT + 0.0875) + 0.5 + 0.8
    E = 33500 * (23 / 24) ** 2 * (24 / 60) ** (1 / 3)
    elastic = 5 * 1e-3 * w * 6000**4 * SECANT / (384 * E * 200**3 / 12)
    assert worst(result, "stair.deflection").demand == approx(16 * elastic)
    assert "stair.deflection" in redo_all(result)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"stair": [STAIR]}, "the slab at X0:X1/Y0:Y1 on RF lies over it"),
        ({"stair": [OUTSIDE | {"size": [2000, 2400]}]}, "is 2340 mm long"),
        ({"stair": [OUTSIDE | {"offset": 7000}]}, "no part of it lies beside"),
        ({"stair": [OUTSIDE | {"through": [1, 1]}]}, "both inside and outside"),
        ({"stair": [STAIR | {"flights": 1}]}, "no towards"),
        ({"shaft": [SHAFT | {"at": "X0/Y0"}]}, "matches nothing"),
        ({"parapet": [PARAPET | {"at": "X0/Y0"}]}, "matches nothing"),
    ],
)
def test_what_cannot_be_placed_is_refused(tables, cause):
    with pytest.raises(StudyError, match=cause):
        place_members(study_from(plain(**tables)))
