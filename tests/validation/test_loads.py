"""Each kind of load, on a 6 m by 5 m floor whose outer faces enclose 34.56 m²."""

import pytest
from pytest import approx

from kernels.constants import FLOORS
from kernels.rules.loads import LIVE_LOADS
from tests.validation.cases import (
    COLUMN,
    FOUNDATION,
    GIRDER,
    SLAB,
    checked,
    levels,
    member,
    plain,
    rows_of,
    worst,
)

AREA = 6.4 * 5.4
WEB = 24 * 0.4 * 0.55  #: a girder's weight below the slab, kN/m
ROOF = SLAB | {"levels": "RF"}


def carried(result):
    """By the lowest columns, kN."""
    return sum(column.N_kN.long for column in result.columns if column.level == "1F")


def front(result, level="RF"):
    return member(result.girders, level, "X0:X1/Y0")


def floor_weight(result):
    return 1e-3 * sum(node.parts[FLOORS] for node in result._solution.frame.nodes)


@pytest.fixture(scope="module")
def base():
    return checked(plain())


@pytest.mark.parametrize(
    ("materials", "reinforced", "dry"),
    [
        ({"fc": 42}, 24.5, 23.5),
        ({"concrete": "lightweight-1"}, 20, 19),
        ({"concrete": "lightweight-2"}, 18, 17),
    ],
)
def test_the_concrete_sets_weight_and_stiffness(materials, reinforced, dry):
    normal, own = (checked(plain(slab=[], materials=m)).storeys[0] for m in ({}, materials))
    stiffer = (dry / 23) ** 2 * (materials.get("fc", 24) / 24) ** (1 / 3)
    assert own.weight_kN / normal.weight_kN == approx(reinforced / 24)
    assert own.drift_x / normal.drift_x == approx(reinforced / 24 / stiffer)


def test_finishes_on_girders_and_columns(base):
    girders = checked(plain(girder=[GIRDER | {"finish": 0.5}, FOUNDATION]))
    assert front(girders).Q0_kN[0] - front(base).Q0_kN[0] == approx(0.5 * (0.4 + 1.4) * 3)
    columns = checked(plain(column=[COLUMN | {"finish": 0.5}]))
    assert carried(columns) - carried(base) == approx(4 * 0.5 * 2.4 * (3.5 + 0.7) / 2)


@pytest.mark.parametrize("use", ["garage", "residential"])
def test_slabs_frames_and_seismic_weight_each_take_their_own_live_load(base, use):
    result, live = checked(plain(slab=[ROOF | {"live": use}])), LIVE_LOADS[use]
    assert carried(result) - carried(base) == approx((live.frame - 1.8) * AREA)
    weights = (own.storeys[0].weight_kN for own in (result, base))
    assert next(weights) - next(weights) == approx((live.seismic - 0.8) * AREA)
    assert worst(result, "slab.shear").demand == approx((4.6 + live.slab) * 4.6 / 2)


@pytest.mark.parametrize("method", ["hand", "frame"])
@pytest.mark.parametrize(("use", "relief"), [("office", 0.15 * 4 * 1.8), ("assembly", 0)])
def test_live_load_reduction_lightens_columns_alone(method, use, relief):
    table = plain(storeys=4, slab=[SLAB | {"levels": "2F:RF", "live": use}])
    whole = checked(table, method)
    reduced = checked(table | {"analysis": {"live_load_reduction": True}}, method)
    assert carried(whole) - carried(reduced) == approx(relief * AREA)
    assert (reduced.girders, reduced.storeys) == (whole.girders, whole.storeys)
    assert reduced.columns[-1] == whole.columns[-1], "it carries only one floor"


def test_a_one_way_slab_loads_two_girders():
    result = checked(plain(slab=[ROOF | {"one_way": "y", "top": "D13@200"}]))
    assert front(result).M0_kNm == approx((6.4 * 2.5 + WEB) * 6**2 / 8)
    assert member(result.girders, "RF", "X0/Y0:Y1").M0_kNm == approx(WEB * 5**2 / 8)
    assert worst(result, "slab.bending").demand == approx(7.5 * 4.6**2 / 12)


def test_a_void_has_no_load_and_gives_no_flange(base):
    result = checked(plain(x=(6000, 6000), slab=[ROOF, {"at": "X1:X2", "absent": True}]))
    assert floor_weight(result) == approx(6.4 * (AREA - 2 * 0.2**2))  # where girders run on
    assert (front(result).phi, front(result).M0_kNm) == approx(
        (front(base).phi, front(base).M0_kNm)
    )
    beside = member(result.girders, "RF", "X1:X2/Y0")
    assert (beside.phi, beside.M0_kNm) == approx((1, 24 * 0.4 * 0.7 * 4.5))


def test_a_small_beam_off_centre():
    beam = {"name": "B1", "along": "y", "positions": [2000], "b": 300, "D": 550}
    girder = front(checked(plain(slab=[ROOF | {"one_way": "x"}], beam=[beam])))
    P = (6.4 * 3 + 24 * 0.3 * 0.4) * 5 / 2
    assert girder.Q0_kN == approx((WEB * 3 + P * 4 / 6, WEB * 3 + P * 2 / 6))
    assert girder.C_kNm == approx((WEB * 3 + P * 2 * 16 / 36, WEB * 3 + P * 4 * 4 / 36))


def test_point_loads_on_a_girder_and_on_a_column(base):
    on_girder = {"levels": "RF", "at": "X0:X1/Y0", "offset": 1500, "P": 40}
    result = checked(plain(point_load=[on_girder, {"levels": "RF", "at": "X1/Y1", "P": 25}]))
    added = [
        ours.N_kN.long - old.N_kN.long
        for ours, old in zip(result.columns, base.columns, strict=True)
    ]
    assert added == approx([30, 0, 10, 25])
    assert front(result).M0_kNm - front(base).M0_kNm == approx(30)


@pytest.mark.parametrize(
    ("kind", "above", "below", "shaken"),
    [("shear", 0, 0, 0.5), ("slit", 1, 0, 1), ("non-structural", 0, 1, 0.5)],
)
def test_where_a_walls_weight_goes(base, kind, above, below, shaken):
    window = {"width": 1500, "height": 1000, "weight": 0.5}
    wall = {"name": "W", "at": "Y0", "t": 150, "kind": kind, "finish": 0.4, "openings": [window]}
    result, weight = checked(plain(wall=[wall])), 4.0 * (5.4 * 2.8 - 1.5) + 0.5 * 1.5
    for level, share in (("RF", above), ("1F", below)):
        added = front(result, level).Q0_kN[0] - front(base, level).Q0_kN[0]
        if (kind, level) == ("shear", "RF"):  # the wall takes the girder's own load too
            added = front(result, level).Q0_kN[0]
        assert added == approx(share * weight / 2)
    assert result.storeys[0].weight_kN - base.storeys[0].weight_kN == approx(shaken * weight)
    assert len(result.walls) == (kind == "shear")


def test_cantilever_slabs_and_their_outer_corners(base):
    eaves = ROOF | {"name": "CS", "length": 1500}
    assert floor_weight(checked(plain(cantilever_slab=[eaves]))) == approx(6.4 * 9 * 8)
    cut = checked(plain(cantilever_slab=[eaves | {"corners": False}]))
    assert floor_weight(cut) == approx(6.4 * (9 * 8 - 4 * 1.5**2))
    one = checked(plain(cantilever_slab=[eaves | {"at": "Y0", "tip_load": 2}]))
    assert front(one).Q0_kN[0] - front(base).Q0_kN[0] == approx((6.4 * 1.5 + 2) * 3)
    assert worst(one, "slab.bending", name="CS").demand == approx(7.5 * 1.5**2 / 2 + 2 * 1.5)


def test_weight_on_a_cantilever_acts_at_its_own_place():
    arm = {"name": "CG", "levels": "RF", "at": "X1", "towards": "+x", "length": 2000}
    arm |= {"b": 300, "D": 600}
    light, heavy = (checked(plain(cantilever=[arm | {"tip_load": P}])).storeys[0] for P in (0, 50))
    first = heavy.weight_kN * heavy.load_centre_mm[0] - light.weight_kN * light.load_centre_mm[0]
    assert first == approx(100 * 8000)


def test_a_cantilever_girder_shares_the_slab_beside_it():
    arm = {"name": "CG", "levels": "RF", "at": "Y0", "towards": "-y", "length": 1500}
    slab = ROOF | {"name": "CS", "at": "Y0", "length": 1500}
    result = checked(plain(cantilever=[arm | {"b": 300, "D": 450}], cantilever_slab=[slab]))
    triangle, own = 7.5 * 1.5**2 / 2, 24 * 0.3 * 0.3 * 1.5
    assert worst(result, "girder.bending", name="CG").demand == approx(triangle * 1 + own * 0.75)


@pytest.mark.parametrize(("length", "shaken"), [(2000, False), (2100, True)])
def test_a_long_cantilever_is_shaken_vertically(length, shaken):
    arm = {"name": "CG", "levels": "RF", "at": "X1", "length": length, "b": 300, "D": 600}
    slab = ROOF | {"name": "CS", "at": "X0", "length": length, "t": 220}
    site = {"zone_factor": 0.9}
    result = checked(plain(cantilever=[arm | {"towards": "+x"}], cantilever_slab=[slab], site=site))
    for check, name in (("girder.bending", "CG"), ("slab.bending", "CS")):
        long, *short = (row.demand for row in rows_of(result, check, name=name))
        assert short == approx([1.9 * long] * shaken)


@pytest.mark.parametrize(
    ("site", "period", "Rt"),
    [
        ({}, 0.21, 1),
        ({"ground": 1500}, 0.24, 1),
        ({"period": 0.9}, 0.9, 0.95),
        ({"period": 0.6, "soil_class": 1}, 0.6, 0.95),
        ({"period": 3}, 3, 0.75),  # the law's floor
    ],
)
def test_storey_shears(site, period, Rt):
    site = site | {"zone_factor": 0.8, "base_shear": 0.3}
    storeys = checked(plain(storeys=3, site=site)).storeys
    for storey in storeys:
        share = storey.weight_kN / storeys[0].weight_kN
        Ai = 1 + (share**-0.5 - share) * 2 * period / (1 + 3 * period)
        assert (storey.Ai, storey.shear_kN) == approx((Ai, 0.8 * Rt * Ai * 0.3 * storey.weight_kN))


def test_a_penthouse_and_two_basements():
    stack = levels(5)
    for index, kind in ((0, "basement"), (1, "basement"), (4, "penthouse")):
        stack[index]["storey"] = kind
    result = checked(plain(storeys=5, level=stack, site={"zone_factor": 0.9}))
    deep, shallow, ground, upper, top = result.storeys
    assert top.shear_kN == approx(0.9 * top.weight_kN)
    assert ground.shear_kN == approx(0.9 * 0.2 * ground.weight_kN)
    share = upper.weight_kN / ground.weight_kN
    assert upper.Ai == approx(1 + (share**-0.5 - share) * 0.28 / 1.42)  # 7 m high
    for own, above, k in ((shallow, ground, 0.1), (deep, shallow, 0.1 * (1 - 3.5 / 40))):
        assert own.shear_kN - above.shear_kN == approx(0.9 * k * (own.weight_kN - above.weight_kN))
    assert {row.level for row in rows_of(result, "storey.drift")} == {"3F", "4F"}
    assert ground.Rs_x + upper.Rs_x == approx(2)


def test_ordinary_snow_is_a_short_term_load_on_the_roof_alone():
    bare, result = (checked(plain(storeys=2, site=s)) for s in ({}, {"snow": {"depth": 900}}))
    assert (result.columns, result.storeys) == (bare.columns, bare.storeys)
    for level, snow in (("RF", 1.8), ("2F", 0)):
        short = worst(result, "slab.shear", "short", level=level)
        assert short.demand == approx((7.5 + snow) * 4.6 / 2)


def test_heavy_snow_joins_the_long_term_and_the_seismic_case(base):
    result = checked(plain(site={"snow": {"depth": 2000, "heavy": True}}))
    assert carried(result) - carried(base) == approx(0.7 * 6 * AREA)
    assert result.storeys[0].weight_kN - base.storeys[0].weight_kN == approx(0.35 * 6 * AREA)
    shears = [row.demand for row in rows_of(result, "slab.shear")]
    assert shears == approx([(7.5 + share * 6) * 4.6 / 2 for share in (0.7, 1)])


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_wind_governs_a_light_building_with_a_wide_face(method):
    """3.5 m high, so Cf is 1.2; half of the 15 m wide face goes to the roof."""
    table = plain(y=(15000,), slab=[], site={"wind": {"speed": 60, "roughness": 1}})
    table["girder"].append(GIRDER | {"name": "GX", "levels": "RF", "along": "x"})
    result = checked(table, method)
    pressure = 0.6 * (1.7 * (5 / 250) ** 0.1) ** 2 * 2.0 * 60**2
    wind = 1e-3 * 1.2 * pressure * 15 * 1.75
    girder, bending = front(result), worst(result, "girder.bending", "short", name="GX")
    sway = abs(girder.M_kNm.x[0]) * wind / result.storeys[0].shear_kN
    assert "wind" in bending.case
    assert bending.demand == approx(sway - girder.M_kNm.long[0])
