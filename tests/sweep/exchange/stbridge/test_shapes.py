"""Models of odd shapes, as other programs write them."""

import cmath
import math
from itertools import pairwise, product

import pytest

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.model.panels import corners_of, divide
from sweep.model.plane import area_of
from tests.sweep.exchange.stbridge.models import (
    CASES,
    FRONT,
    Model,
    X,
    Y,
    Z,
    carried,
    column_section,
    entry,
    has_note,
    noted,
    placed,
    tag,
)
from tests.sweep.exchange.stbridge.test_programs import edited

BAY = "A:B/1:2"


@pytest.fixture
def model():
    return Model()


def remarks(imported):
    return [note.text for note in imported.notes if note.kind != "assumed"]


def lengths(imported, level=1):
    building = imported.building
    runs = (run for run in building.girders if run.level == level)
    return {building.lines.label(run.box): building.length(run) for run in runs}


def layouts(imported, level=1):
    building = imported.building
    return [divide(building, bay) for bay in building.bays if bay.level == level and bay.slab]


def panel_areas(imported, level=1):
    """In m²."""
    panels = (panel for layout in layouts(imported, level) for panel in layout.panels)
    return sorted(round(area_of(corners_of(panel)) / 1e6, 2) for panel in panels)


def offset_all(model, kind, test, **offsets):
    for (own, *points), (_, values) in model.members.items():
        if own == kind and test(*points):
            values |= offsets


def add_frame(model, *corners, z=Z):
    """One bay, with a column at each corner."""
    for here, there in zip(corners, (*corners[1:], corners[0]), strict=True):
        for low, high in pairwise(z):
            model.add("Column", (*here, low), (*here, high))
        for height in z:
            model.add("Girder", *sorted([(*here, height), (*there, height)]))
    for height in z[1:]:
        model.add("Slab", *((*corner, height) for corner in corners))


def test_a_skew_edge():
    imported = import_model(CASES / "skew-edge.stb")
    assert (imported.table["shift"], remarks(imported)) == ([{"at": "X3/Y1", "dx": 1264}], [])
    assert lengths(imported)["X3/Y1:Y2"] == pytest.approx(math.hypot(1264, 6000))
    assert panel_areas(imported) == [36, 39.79]
    assert len(sweep.check(imported.building.study).girders) == 21


def test_offsets_that_lengthen_a_span():
    imported = import_model(CASES / "offset-span.stb")
    assert (imported.table["shift"], remarks(imported)) == ([{"at": "X3", "dx": 900}], [])
    assert (lengths(imported)["X2:X3/Y1"], panel_areas(imported)) == (6900, [36, 41.4])
    assert len(sweep.check(imported.building.study).girders) == 21


def test_small_offsets_stay_with_their_members(model, tmp_path):
    def on_line_1(start, end):
        return start[1] == end[1] == 0

    offset_all(model, "Column", on_line_1, offset_bottom_Y=150, offset_top_Y=150)
    offset_all(model, "Girder", on_line_1, offset_start_Y=50, offset_end_Y=50)
    model.add("Girder", *FRONT, offset_start_Y=90, offset_end_Y=90)
    model.add("Girder", (0, 0, 7000), (0, 5000, 7000), offset_start_X=-80, name="askew")
    imported = model.imported(tmp_path)
    assert ("shift" in imported.table, lengths(imported)["B/1:2"]) == (False, 4850)
    assert entry(imported, "column", "B/1").offset.y == 150
    # The columns' faces lie at 150 - 300, and a girder's side at 50 - 200.
    girders = [entry(imported, "girder", at) for at in ("A:B/1", "B:C/1")]
    assert [(own.offset, own.flush) for own in girders] == [(90, None), (0, "right")]
    assert entry(imported, "girder", "A/1:2", 2).offset == pytest.approx(40, abs=2)
    assert placed(imported, "the mean offset") == ["askew (R階 A/1:2)"]


def test_a_column_far_off_the_one_below_is_named(model, tmp_path):
    model.add("Column", (0, 0, 3600), (0, 0, 7000), offset_bottom_X=220, offset_top_X=220, name="C")
    imported = model.imported(tmp_path)
    assert entry(imported, "column", "A/1").offset.x == 150
    assert placed(imported, "over 150 mm") == ["C (2階 A/1)"]


def test_a_column_that_its_offsets_take_off_the_one_below_is_refused(model, tmp_path):
    model.add("Column", (0, 0, 3600), (0, 0, 7000), offset_bottom_X=900, offset_top_X=900, name="C")
    with pytest.raises(sweep.StudyError, match=r"take them apart: C1 \(id 1\), C \(id 2\)"):
        model.imported(tmp_path)


def test_nodes_that_follow_smaller_columns_leave_a_shear_wall(model, tmp_path):
    model.move = {(0, y, z): (-50, y, z) for y in Y for z in Z[1:]}
    model.wall((0, 0), (6000, 0))
    imported = model.imported(tmp_path)
    assert entry(imported, "wall", "A:B/1", 0).kind == "shear"
    assert len(noted(imported, "are plumb")) == 2


def test_a_leaning_column_and_the_wall_beside_it(model, tmp_path):
    model.move = {(0, 0, 0): (900, 0, 0)}
    model.wall((0, 0), (6000, 0), name="W")
    imported = model.imported(tmp_path)
    assert imported.table["shift"] == [{"levels": "1階", "at": "A/1", "dx": 900}]
    assert (entry(imported, "wall", "A:B/1", 0).kind, carried(imported)) == ("non-structural", 0)
    assert noted(imported, "beside a leaning column") == ["W"]


def test_a_column_at_an_angle(model, tmp_path):
    model.sections.append(column_section(2, "C2", 800, 500))
    model.add("Column", (0, 0, 0), (0, 0, 3600), id_section=2, rotate=120)
    column = entry(model.imported(tmp_path), "column", "A/1", 0)
    assert (column.sizes, column.angle) == ((500, 800), 30)


@pytest.mark.parametrize("storeys", [True, False])
def test_a_pitched_roof_with_no_columns_at_its_ridge(model, tmp_path, storeys):
    model.storeys = storeys
    model.remove(
        lambda _, points: {p[2] for p in points} == {7000} and points[0][1] != points[-1][1]
    )
    for y, (x, beyond) in product(Y, pairwise(X)):
        corners = (x, y, 7000), (beyond, y, 7000), (beyond, 2500, 8500), (x, 2500, 8500)
        model.add("Girder", corners[0], corners[3])
        model.add("Girder", corners[1], corners[2])
        model.add("Girder", corners[3], corners[2])
        model.add("Slab", *corners)
    model.add("Beam", (3000, 0, 7000), (3000, 2500, 8500), id_section=2)
    imported = model.imported(tmp_path)
    (shift,) = imported.table["shift"]
    assert (shift["at"], shift["dz"], remarks(imported)) == ("1a", 1500, [])
    assert panel_areas(imported, 2) == [7.5, 7.5, 15, 15, 15]


def test_a_girder_that_bends_where_nothing_meets_it(model, tmp_path):
    del model.members["Girder", (0, 0, 7000), (6000, 0, 7000)]
    model.add("Girder", (0, 0, 7000), (3000, 0, 7600))
    model.add("Girder", (3000, 0, 7600), (6000, 0, 7000))
    building = model.imported(tmp_path).building
    assert sorted(filter(None, map(building.slope, building.girders))) == [-0.2, 0.2]


def test_a_slope_that_offsets_give(model, tmp_path):
    for x in X:
        model.add("Girder", (x, 0, 7000), (x, 5000, 7000), offset_end_Z=400)
    raised = {"offset_start_Z": 400, "offset_end_Z": 400}
    offset_all(model, "Girder", lambda a, b: a[1:] == b[1:] == (5000, 7000), **raised)
    assert model.imported(tmp_path).table["shift"] == [{"levels": "R階", "at": "2", "dz": 400}]


def test_a_step_at_a_column_is_named(model, tmp_path):
    del model.members["Girder", (0, 0, 3600), (0, 5000, 3600)]
    model.add("Girder", (0, 0, 3300), (0, 5000, 3300), name="low")
    imported = model.imported(tmp_path)
    assert "shift" not in imported.table
    assert placed(imported, "different heights") == ["low (2階 A/1:2)"]


def test_a_cut_corner_with_a_wall(model, tmp_path):
    model.remove(lambda _, points: any(point[:2] == (12000, 5000) for point in points))
    for z in Z:
        model.add("Girder", (12000, 0, z), (6000, 5000, z))
    for z in Z[1:]:
        model.add("Slab", (6000, 0, z), (12000, 0, z), (6000, 5000, z))
    model.wall((12000, 0), (6000, 5000))
    imported = model.imported(tmp_path)
    assert lengths(imported)["B:C/2:1"] == pytest.approx(math.hypot(6000, 5000))
    assert entry(imported, "wall", "B:C/2:1", 0).kind == "shear"
    assert (panel_areas(imported), remarks(imported)) == ([15, 30], [])


def test_a_diagonal_within_the_place_of_another_gets_none_of_its_weight(model, tmp_path):
    for z in Z:
        model.add("Girder", (0, 5000, z), (6000, 0, z), name="long")
        model.add("Girder", (0, 2500, z), (3000, 0, z))
    model.wall((0, 5000), (6000, 0))
    model.wall((0, 5000), (6000, 0), (7000, 8000))
    imported = model.imported(tmp_path)
    building = imported.building
    assert [building.lines.label(run.box) for run in building.walls] == ["A:B/2:1"]
    assert carried(imported) == pytest.approx(24 * 0.18 * math.hypot(6, 5), abs=0.1)
    assert noted(imported, "put on its ends") == ["long"]


def test_girders_that_cross_with_no_node_meet(model, tmp_path):
    model.add("Girder", (0, 0, 3600), (6000, 5000, 3600))
    model.add("Girder", (0, 5000, 3600), (6000, 0, 3600))
    imported = model.imported(tmp_path)
    assert (panel_areas(imported), carried(imported)) == ([7.5] * 4 + [30], 0)


def test_an_axis_that_is_not_parallel_names_its_line(model, tmp_path):
    model.move = {(12000, 5000, z): (13500, 5000, z) for z in Z}
    row = tag("ParallelAxis", id=1, name="斜", distance=0)
    angle = math.degrees(math.atan2(5000, 1500))
    skew = tag("ParallelAxes", row, group_name="S", X=12000, Y=0, angle=angle)
    old = tag("ParallelAxis", id=3, name="C", distance=12000)
    imported = edited(tmp_path, model.text(), (old, ""), ("</StbAxes>", f"{skew}</StbAxes>"))
    assert imported.building.study.grid.x_names == ("A", "B", "斜")
    assert lengths(imported)["B:斜/2"] == 7500


@pytest.mark.parametrize("step", [8, 30])
def test_a_fan(model, tmp_path, step):
    def point(radius, bay):
        own = cmath.rect(radius, math.radians(step * bay))
        return round(own.real, 1), round(own.imag, 1)

    model.members, model.axes = {}, False
    for k in range(4):
        add_frame(model, point(20000, k), point(26000, k), point(26000, k + 1), point(20000, k + 1))
    imported = model.imported(tmp_path)
    area = (26**2 - 20**2) * math.sin(math.radians(step)) / 2
    assert panel_areas(imported) == pytest.approx([area] * 4, abs=0.01)
    assert (len(imported.building.columns), len(lengths(imported))) == (20, 13)
    assert carried(imported) == 0


def test_a_penthouse_on_girders(model, tmp_path):
    add_frame(model, (0, 0), (2500, 0), (2500, 5000), (0, 5000), z=(7000, 10000))
    model.remove(
        lambda _, points: {p[2] for p in points} == {7000} and points[1][0] == 2500 > points[0][0]
    )
    imported = model.imported(tmp_path)
    building = imported.building
    assert (building.study.grid.x, len(building.columns)) == ((2500, 3500, 6000), 16)
    assert (len(noted(imported, "stand on their girders")), carried(imported)) == (2, 0)
    assert (len(building.supports), panel_areas(imported, 2)) == (6, [12.5, 17.5, 30])


def test_a_column_through_two_storeys(model, tmp_path):
    model.remove(lambda _, points: (12000, 0, 3600) in points)
    model.add("Column", (12000, 0, 0), (12000, 0, 7000))
    building = model.imported(tmp_path).building
    assert (len(building.columns), (1, (2, 0)) in building.ending) == (12, False)


def test_a_partial_basement(model, tmp_path):
    model.storeys = False
    add_frame(model, (0, 0), (6000, 0), (6000, 5000), (0, 5000), z=(-3500, 0))
    imported = model.imported(tmp_path)
    building = imported.building
    assert building.study.level[0].storey == "basement"
    assert {at[0]: level for at, level in building.supports.items()} == {0: 0, 1: 0, 2: 1}
    assert len(noted(imported, "stand on the ground")) == 2


def test_a_column_outside_the_storey_below_hangs_on_its_girders(model, tmp_path):
    model.remove(lambda _, points: any(x == 12000 and z == 0 for x, _, z in points))
    assert set(model.imported(tmp_path).building.supports) == {(0, 0), (0, 1), (1, 0), (1, 1)}


def test_an_expansion_joint(model, tmp_path):
    add_frame(model, (12650, 0), (18650, 0), (18650, 5000), (12650, 5000))
    model.wall((12000, 0), (12000, 5000))
    building = model.imported(tmp_path).building
    assert [floor.name for floor in building.floors if floor.level == 1] == ["A:C/1:2", "Ca:Cb/1:2"]
    assert [building.lines.label(run.box) for run in building.walls] == ["C/1:2"]


def test_a_stair_well_between_small_beams(model, tmp_path):
    model.remove(lambda kind, points: kind == "Slab" and points[0] == (0, 0, 3600))
    model.add("Beam", (0, 3000, 3600), (6000, 3000, 3600), id_section=2)
    model.add("Beam", (2000, 3000, 3600), (2000, 0, 3600), id_section=2)
    model.add("Beam", (3000, 3000, 3600), (6000, 5000, 3600), id_section=2)
    corners = (2000, 0), (6000, 0), (6000, 5000), (0, 5000), (0, 3000), (2000, 3000)
    model.add("Slab", *((*corner, 3600) for corner in corners))
    imported = model.imported(tmp_path)
    assert (panel_areas(imported), carried(imported)) == ([3, 9, 12, 30], 0)
    assert noted(imported, "Panels with no slab") == [f"2階 {BAY}"]


def test_an_opening_in_a_slab_is_a_void_where_beams_frame_it(model, tmp_path):
    model.extra = tag("Opens", tag("Open", id=1, position_X=0, length_X=2000, length_Y=5000))
    model.slab(X[:2], Y, 3600, inside=tag("OpenIdList", tag("OpenId", id=1)), name="S")
    imported = model.imported(tmp_path)
    assert (panel_areas(imported), noted(imported, "no beams frame")) == ([30, 30], ["S"])
    model.add("Beam", (2000, 0, 3600), (2000, 5000, 3600), id_section=2)
    imported = model.imported(tmp_path)
    assert (panel_areas(imported), has_note(imported, "no beams frame")) == ([20, 30], False)


def test_of_small_beams_that_cross_the_deeper_carries(model, tmp_path):
    model.add("Beam", (3000, 0, 3600), (3000, 5000, 3600), id_section=2, name="b")
    model.add("Beam", (0, 2500, 3600), (6000, 2500, 3600), id_section=1)
    imported = model.imported(tmp_path)
    beams = layouts(imported)[0].beams
    spans = [(beam.placed.entry.D, abs(beam.end - beam.start)) for beam in beams]
    assert spans == [(700, 6000), (500, 2500), (500, 2500)]
    assert noted(imported, "small beams cross") == ["b"]


def test_a_small_beam_with_a_free_end_keeps_its_weight(model, tmp_path):
    model.add("Beam", (3000, 0, 3600), (3000, 2500, 3600), id_section=2, name="b")
    imported = model.imported(tmp_path)
    # 24 × 0.3 × 0.5 = 3.6 kN/m; 2.5 m of it on 30 m² is 0.3 kN/m².
    assert (entry(imported, "slab", BAY).finish, noted(imported, "do not span")) == (1.3, ["b"])


def test_an_edge_beam_inside_its_slabs_edge(model, tmp_path):
    model.slab(X[:2], (-1650, 0), 3600, kind_slab="CANTI")
    for x in X[:2]:
        model.add("Girder", (x, 0, 3600), (x, -1500, 3600), name="CG")
    model.add("Beam", (0, -1500, 3600), (6000, -1500, 3600), id_section=2)
    imported = model.imported(tmp_path)
    assert (entry(imported, "beam", "A:B/1").edge, carried(imported)) == (True, 0)
    assert entry(imported, "cantilever", "B/1").length == 1650
    assert noted(imported, "greatest length") == ["CG ×2"]


def test_nodes_that_a_file_releases_from_its_rigid_floor_are_named(model, tmp_path):
    row = tag("CalStoryDivided", "2", id_story=2)
    area = tag("CalFloorDividedArea", row, id=4, name="吹抜け", isInclude="false")
    data = tag("CalData", area, tag("CalFloorDiaphragm", id=1, id_floor_divided_area=4))
    imported = edited(tmp_path, model.text(), ("</StbModel>", f"</StbModel>{data}"))
    assert noted(imported, "leaves out of its rigid floors") == ["吹抜け"]


def test_geometry_that_cannot_stand_is_refused_with_its_place(model, tmp_path):
    model.move = {(0, 0, 0): (-4000, 0, 0)}
    with pytest.raises(sweep.StudyError, match=r"the column at A/1 on 1階 leans by over 45"):
        model.imported(tmp_path)


def test_a_second_girder_in_a_span_keeps_its_weight(model, tmp_path):
    model.add("Girder", (0, 0, 2900), (6000, 0, 2900), id_section=2, name="T")
    imported = model.imported(tmp_path)
    assert (entry(imported, "girder", "A:B/1").D, noted(imported, "alongside")) == (700, ["T"])
    assert carried(imported) == pytest.approx(24 * 0.3 * 0.5 * 6, rel=0.01)


def test_a_girder_that_repeats_another_is_dropped(model, tmp_path):
    model.add("Girder", *FRONT, name="G1")
    model.add("Girder", *FRONT[::-1], name="G1")
    imported = model.imported(tmp_path)
    assert (noted(imported, "repeat another"), carried(imported)) == (["G1"], 0)


def test_small_beams_that_overlap_keep_their_weight(model, tmp_path):
    for name, x in (("a", 3000), ("b", 3100)):
        model.add("Beam", (x, 0, 3600), (x, 5000, 3600), id_section=2, name=name)
    imported = model.imported(tmp_path)
    # 24 × 0.3 × 0.5 = 3.6 kN/m; 5 m of it on 30 m² is 0.6 kN/m².
    assert (entry(imported, "slab", BAY).finish, noted(imported, "overlap")) == (1.6, ["a", "b"])
