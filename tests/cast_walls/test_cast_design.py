import math

import pytest
from pytest import approx

import sweep
from kernels.analysis.cast_walls import winged_section
from kernels.constants import ROUTE_1, START, X
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.views.report import render_report
from tests.cast_walls.buildings import DOORS, RIBBON, WINGED, wall, walled
from tests.validation.cases import checked, member, worst

ROUTE_2 = {"route": "2-1"}
OFF_FRAME = wall(name="W2", at="X0:X1/Y1", offset=-1000, ends=[1000, 4000])


@pytest.fixture(scope="module")
def ribbon():
    return checked(walled(wall(RIBBON), analysis=ROUTE_2), "hand")


@pytest.fixture(scope="module")
def bare():
    return checked(walled(wall(RIBBON, kind="slit"), analysis=ROUTE_2), "frame")


@pytest.fixture(scope="module")
def doors():
    return checked(walled(wall(*DOORS), OFF_FRAME, analysis={"route": "1"}), "frame")


def pieces(result, at="X0:X1/Y0"):
    rows = (row for row in result.wall_pieces if row.at == at)
    return [(row.kind, row.length_mm, row.height_mm, row.area_mm2) for row in rows]


def column_at(result, at):
    return result._solution.view(result._solution.model.skeleton.columns[0, at])


def test_openings_cut_a_wall_into_pieces(ribbon, doors):
    assert pieces(ribbon) == [("spandrel", 5400, 1000, 0), ("hanging wall", 5400, 600, 0)]
    wing = "wing", 600, 2800, 90000
    mullion, hanging = ("mullion", 1200, 2800, 180000), ("hanging wall", 5400, 800, 0)
    assert pieces(doors) == [wing, wing, mullion, hanging]
    assert pieces(doors, "X0:X1/Y1") == [("off frame", 3000, 3500, 450000)]


def test_one_name_may_be_a_shear_wall_in_one_span_and_not_in_the_next():
    window = {"width": 1500, "height": 1200}
    both = wall(window, at="X0:X1/Y0"), wall(RIBBON, at="X1:X2/Y0")
    result = checked(walled(*both), "frame")
    assert pieces(result) == [("shear wall", 5400, 2800, 150 * 3900)]
    assert [row.at for row in result.walls] == ["X0:X1/Y0"]
    assert pieces(result, "X1:X2/Y0")[0][0] == "spandrel"


def test_a_solid_wall_is_the_shear_wall_that_it_was():
    auto, given = (
        checked(walled(wall(kind=kind, at="X0:X1/Y0")), "hand") for kind in ("auto", "shear")
    )
    assert (auto.method, auto.storeys, auto.checks) == ("hand", given.storeys, given.checks)


def test_spandrels_on_one_face_make_short_columns_and_twist(ribbon, bare):
    assert ribbon.method == "frame"
    found = [(r.at, r.h0_mm, r.h0_over_D, r.slit_h0_over_D) for r in ribbon.short_columns]
    assert found == [(f"X{k}/Y0", 1200, 2, approx(2800 / 600)) for k in range(3)]
    assert any("would cure that: 1F X0/Y0, X1/Y0, X2/Y0" in note for note in ribbon.notes)
    assert bare.storeys[0].Re_x < 0.15 < ribbon.storeys[0].Re_x
    assert not ribbon.passed


def test_route_2_takes_the_storeys_height_over_the_openings(ribbon):
    column = column_at(ribbon, (1, 0))
    Q = column.forces[0].Q[X]
    assert column.elastic_shear[X] == approx(abs(Q[0]) + 3500 / 1200 * abs(Q[1]))


def test_slits_free_the_columns_and_are_priced():
    slit = wall(WINGED, slits=["start", "end", "bottom"])
    result, free = (checked(walled(slit, prices={"slit": p}), "frame") for p in (5000, 0))
    assert not result.short_columns
    assert column_at(result, (1, 0)).clear[X] == 2800
    (row,) = (row for row in result.bill if row.item == "slit")
    assert row.quantity == approx(2 * (2 * 2.8 + 5.4))
    assert result.quantities.cost_jpy - free.quantities.cost_jpy == approx(22 * 5000)
    assert sum(row.cost_jpy for row in result.takeoff) == approx(result.quantities.cost_jpy)


def test_the_second_moment_of_a_column_with_one_wing_and_with_two():
    result = checked(walled(wall(WINGED, t=180)), "frame")
    found = [winged_section(column_at(result, (k, 0)).cast[X][0])[0] for k in (0, 1)]
    assert found == approx([4.069 * 600**4 / 12, 8.8 * 600**4 / 12], rel=1e-3)


def test_wings_add_to_Aw_and_mullions_to_Ac(doors):
    Aw, Ac = 4 * 90000, 6 * 360000 + 2 * 180000 + 450000
    along_x = doors._solution.frame.storeys[0].areas[ROUTE_1][X]
    assert along_x.capacity == approx(math.sqrt(24 / 18) * (2.5 * Aw + 0.7 * Ac))


def test_a_wall_off_the_frames_is_a_spring_and_a_weight_where_it_stands():
    result, without = (checked(walled(*walls), "hand") for walls in ([OFF_FRAME], []))
    storey, before = result.storeys[0], without.storeys[0]
    added = 0.5 * 24 * 0.15 * 3 * 3.5
    assert storey.weight_kN - before.weight_kN == approx(added)
    centre = (3000 * before.weight_kN + 5000 * added) / storey.weight_kN
    assert storey.load_centre_mm[1] == approx(centre)
    _, seismic = result._solution.analyses()
    columns = seismic.storeys[0]
    Kw = columns.stiffness[X] * 450000 / (6 * 360000)
    K = columns.stiffness[X] + Kw
    shift = 2000 * Kw / K
    KR = columns.torsion + columns.stiffness[X] * shift**2 + Kw * (2000 - shift) ** 2
    assert storey.Re_x == approx((3000 + shift - centre) / math.sqrt(KR / K))


def test_the_design_face_moves_only_where_walls_hold_both_sides():
    result = checked(walled(wall(RIBBON), analysis={"design_moments": "face"}), "frame")
    for at, lever in (((0, 0), 600), ((1, 0), 1600)):
        forces = column_at(result, at).forces[0]
        moved = forces.design.M[X][1][START] - forces.nodal.M[X][1][START]
        assert moved == approx(lever * forces.Q[X][1])


def test_its_weight_goes_to_the_girders_that_it_is_joined_to():
    def Q0(result, level):
        return sum(member(result.girders, level, "X0:X1/Y0").Q0_kN)

    without = checked(walled(), "frame")
    hung = checked(walled(wall(RIBBON, slits=["start", "end", "bottom"])), "frame")
    assert Q0(hung, "RF") - Q0(without, "RF") == approx(24 * 0.15 * 5.4 * 1.6)
    assert Q0(hung, "1F") == approx(Q0(without, "1F"))


def test_a_girder_may_not_reach_into_an_opening():
    result = checked(walled(wall(RIBBON | {"sill": 1700})), "frame")
    row = worst(result, "wall.opening_size")
    assert (row.demand, row.capacity, row.passed) == (2900, 2800, False)


def test_the_report_shows_the_decision(doors):
    assert "Mullion" in render_report(doors)


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        (wall(RIBBON | {"x": 700}), "lies outside the wall at X0:X1/Y0 on 1F"),
        (wall(RIBBON | {"sill": 2400}, kind="slit"), "lies outside the wall"),
        (wall(*DOORS, WINGED), "two openings overlap"),
        (wall(slits=["top"]), "neither framed nor free"),
        (wall(RIBBON, slits=["start", "end", "top", "bottom"]), "nothing holds the wall"),
        (wall(kind="shear", slits=["top"]), "slits and offset are for"),
        (OFF_FRAME | {"offset": 1000}, "outside the bay"),
        (OFF_FRAME | {"ends": [0, 7000]}, "longer than that girder"),
    ],
)
def test_a_wall_that_cannot_be_built_is_refused(entry, cause):
    with pytest.raises(sweep.StudyError, match=cause):
        place_members(study_from(walled(entry), None))
