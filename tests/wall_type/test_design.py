"""A box of bearing walls, against hand calculations."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from sweep.common.errors import StudyError
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from tests.sweep.views.report.test_workings import redo_all
from tests.validation.cases import COLUMN, checked, failures, member, omitted, plain, rows_of, worst
from tests.wall_type.buildings import (
    DOOR,
    FOUNDATION,
    FRONT,
    GABLE,
    GIRDER,
    OF_WALL_TYPE,
    box,
    levels,
)

SHAKEN = {"site": {"base_shear": 1.5}}
BREAKS = {
    "bearing_wall.shear": box(3, {"bars": "2-D10@250"}, **SHAKEN),
    "bearing_wall.bending": box(3, {"end_bars": "2-D13"}, **SHAKEN),
    "bearing_wall.thickness": box(3, {"t": 150}),
    "bearing_wall.min_steel": box(3, {"bars": "D10@200"}),
    "bearing_wall.end_steel": box(2, {"end_bars": "1-D13"}),
    "bearing_wall.end_fit": box(1, {"t": 150, "end_bars": "2-D25"}),
    "wall_type.length": box(
        1, {"openings": [DOOR | {"x": 700, "width": 4600}]}, grid={"x": [6000], "y": [9000]}
    ),
    "wall_type.storeys": box(6),
    "wall_type.eaves": box(1, site={"ground": 3000}, level=levels(5, 3500)),
    "wall_type.storey_height": box(level=levels(1, 3600)),
    "wall_type.girder_depth": box(girder={"D": 400}),
    "wall_type.girder_width": box(girder={"b": 150}),
    "wall_type.opening_head": box(girder={"D": 850}),
}


@pytest.fixture(scope="module")
def one_storey():
    return checked(box())


@pytest.fixture(scope="module")
def three_storeys():
    return checked(box(3, {"bars": "2-D10@250"}))


def test_the_box_passes_on_route_1(one_storey, three_storeys):
    assert [(each.passed, each.route) for each in (one_storey, three_storeys)] == [(True, "1")] * 2
    assert not one_storey.columns


def test_its_walls_are_the_stretches_between_openings(one_storey):
    fronts = [f"{at}/Y{line}" for line in (0, 1) for at in ("X0:X0+1500", "X0+3500:X1")]
    assert [row.at for row in one_storey.walls] == [*fronts, "X0/Y0:Y1", "X1/Y0:Y1"]


def test_the_wall_length_and_the_wall_area(one_storey):
    """8 m and 10 m of wall for 30 m². 120 x 120/180 x 0.866 is less than 120 - 50."""
    lengths = rows_of(one_storey, "wall_type.length")
    assert [row.capacity for row in lengths] == pytest.approx([8000 / 30, 10000 / 30])
    assert [row.demand for row in lengths] == pytest.approx([70, 70])
    area = worst(one_storey, "route.area")
    assert area.capacity == pytest.approx(2.5 * math.sqrt(24 / 18) * 8000 * 180e-3)
    assert area.demand == pytest.approx(one_storey.storeys[0].weight_kN)


@pytest.mark.parametrize(("x", "counted"), [(400, 3600), (500, 3500), (600, 4000)])
def test_a_short_wall_does_not_count(x, counted):
    result = checked(box(front={"openings": [DOOR | {"x": x}]}))
    assert rows_of(result, "wall_type.length")[0].capacity == pytest.approx(2 * counted / 30)


def test_a_small_hole_leaves_the_wall_whole():
    hole = {"width": 300, "height": 300, "x": 3000, "sill": 1500}
    result = checked(box(front={"openings": [hole]}))
    assert rows_of(result, "wall_type.length")[0].capacity == pytest.approx(12000 / 30)
    assert "small holes in bearing walls" in omitted(result)


def test_the_weight_of_the_storey(one_storey):
    """The slab to its edges, the girders, half of the walls, and the strips over the doors."""
    slab = 6.2 * 5.2 * (0.18 * 24 + 1.0 + 0.8)
    girders = 22 * 0.2 * (0.6 - 0.18) * 24
    walls = (18 * 2.2 / 2 + 2 * 2.0 * 0.2) * 0.18 * 24
    assert one_storey.storeys[0].weight_kN == pytest.approx(slab + girders + walls)


def test_the_walls_carry_each_storeys_shear(three_storeys):
    for storey in three_storeys.storeys:
        walls = [row for row in three_storeys.walls if row.level == storey.level]
        along_x = sum(row.Q_kN.x for row in walls if row.name == "W1")
        along_y = sum(row.Q_kN.y for row in walls if row.name == "W2")
        assert (abs(along_x), abs(along_y)) == pytest.approx((storey.shear_kN,) * 2, rel=1e-5)


def test_a_wall_takes_twice_its_shear_and_no_less_than_its_share_by_area(three_storeys):
    row = worst(three_storeys, "bearing_wall.shear", "short", level="1F", name="W1")
    wall = member(three_storeys.walls, "1F", row.at)
    length = 1500 if row.at.startswith("X0:") else 2500
    QE = max(abs(wall.Q_kN.x), three_storeys.storeys[0].shear_kN * length / 8000)
    assert row.demand == pytest.approx(abs(wall.Q_kN.long) + 2 * QE)


def _allowable_moment(length, N):
    """Of 180 with 2-D10@250, and 2-D13 at 50 from each end, where those bars reach 295."""
    between = np.linspace(175, length - 175, 2001)
    y = np.r_[50, length - 50, between]
    areas = np.r_[253.4, 253.4, np.full(2001, 2 * 71.33 / 250 * (length - 350) / 2001)]

    def resultants(x):
        slope = 295 / 15 / (length - 50 - x)
        bars, concrete = 15 * slope * (x - y) * areas, slope * 180 * x**2 / 2
        return concrete + bars.sum(), concrete * (length / 2 - x / 3) + bars @ (length / 2 - y)

    return 1e-6 * resultants(brentq(lambda x: resultants(x)[0] - 1e3 * N, 1, length / 2))[1]


def test_a_walls_allowable_moment_is_that_of_its_cracked_section(three_storeys):
    row = worst(three_storeys, "bearing_wall.bending", "short", level="1F", name="W1")
    wall = member(three_storeys.walls, "1F", row.at)
    N = wall.N_kN.long + (-1 if "-" in row.case else 1) * wall.N_kN.x
    length = 1500 if row.at.startswith("X0:") else 2500
    assert row.capacity == pytest.approx(_allowable_moment(length, N), rel=0.002)


def test_a_wall_girder_spans_its_opening_between_the_walls():
    """20 kN/m over 2 m: M0 = wl²/8. Its ends are held a quarter of its depth inside the walls, so
    they take about wl³/24/(l/2 + D/4) = 5.8, and less than wl²/12.
    """
    load = [{"levels": "RF", "along": "x", "w": 20}]
    solid = GABLE | {"along": "x", "at": ["X0:X1", "X2:X3"]}
    table = box(grid={"x": [6000, 2000, 6000], "y": [5000]}, wall=[GABLE, solid])
    bare, loaded = (
        member(checked(table | {"line_load": each}).girders, "RF", "X1:X2/Y0")
        for each in ([], load)
    )
    assert loaded.M0_kNm - bare.M0_kNm == pytest.approx(10)
    assert bare.M_kNm.long[0] - loaded.M_kNm.long[0] == pytest.approx(5.8, rel=0.15)


def test_the_concrete_of_the_walls(one_storey):
    """Under the girders, less the doors."""
    walls = sum(row.concrete_m3 for row in one_storey.takeoff if row.family == "wall")
    assert walls == pytest.approx(0.18 * (22 * 2.2 - 2 * 2.0 * 2.0), rel=0.005)


def test_a_building_that_lacks_walls_is_told_how_much():
    """70 x 54 m² is 3780, and it has 2800."""
    notes = checked(BREAKS["wall_type.length"]).notes
    assert any("along X are too short" in note and "1F 1 m" in note for note in notes)


@pytest.mark.parametrize("check", BREAKS)
def test_a_check_fails_and_fails_the_design(check):
    result = checked(BREAKS[check])
    assert check in failures(result)
    assert not result.passed


def test_every_check_has_a_working_and_a_building_that_breaks_it(three_storeys):
    assert set(BREAKS) == OF_WALL_TYPE
    assert redo_all(three_storeys) >= OF_WALL_TYPE | {"route.area"}


REFUSED = {
    "has no columns": box(column=[COLUMN]),
    "only a wall-type building has end_bars": plain(wall=[GABLE | {"end_bars": "2-D16"}]),
    "these are not end bars": box(front={"end_bars": "30-D16"}),
    "outside the wall": box(front={"openings": [DOOR | {"x": 4500}]}),
    "overlap": box(front={"openings": [DOOR, DOOR | {"x": 3000}]}),
    "stands on no girder": box()
    | {"girder": [GIRDER | {"levels": "RF"}, FOUNDATION | {"along": "x"}]},
    "no bearing wall stands on it": box(2, wall=[FRONT | {"levels": "1F"}]),
    "leans": box(shift=[{"levels": "RF", "at": "Y0", "dy": -300}]),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_stand_is_refused(cause):
    with pytest.raises(StudyError, match=cause):
        place_members(study_from(REFUSED[cause]))
