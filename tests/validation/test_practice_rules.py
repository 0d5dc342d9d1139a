"""For each rule of office practice, a design that breaks it. The plain building breaks none."""

import pytest

import sweep
from sweep.model.practice import RULES
from sweep.model.reader import study_from
from tests.piles.buildings import SOIL
from tests.validation.cases import COLUMN, FOUNDATION, GIRDER, SLAB, checked, plain, section

UPPER = GIRDER | {"levels": "2F:RF"}
WALL = {"name": "W", "at": ["Y0", "Y1"], "t": 200}
NO_DIAGONALS = {"vertical": 2, "horizontal": 2, "diagonal": 0, "size": "D13"}
BALCONY = {"name": "CS", "levels": "2F", "at": "Y0", "length": 1900, "t": 180, "live": "balcony"}
ROUTE_3 = {"analysis": {"route": "3"}}


def building(storeys=2, **tables):
    return plain(storeys=storeys, **{"practice": {}, "girder": [UPPER, FOUNDATION]} | tables)


def columns(*storeys):
    """The keys of each storey's columns, from the lowest up."""
    entries = [COLUMN | {"levels": f"{k + 1}F"} | keys for k, keys in enumerate(storeys)]
    return {"storeys": len(storeys), "column": entries}


def girders(foundation=None, **keys):
    return {"girder": [UPPER | keys, FOUNDATION | (foundation or {})]}


def two_spans(first, second, **tables):
    line = UPPER | {"along": "x"}
    marks = [line | {"name": "GA", "at": "X0:X1/Y0:Y1"} | first]
    marks += [line | {"name": "GB", "at": "X1:X2/Y0:Y1"} | second]
    return {"x": (6000, 6000), "girder": [UPPER, FOUNDATION, *marks]} | tables


def walls(lower, upper):
    return {"wall": [WALL | {"levels": "1F"} | lower, WALL | {"levels": "2F"} | upper]}


def slabs(lower, upper):
    return {"slab": [SLAB | {"levels": "2F"} | lower, SLAB | {"levels": "RF"} | upper]}


BREAKS = {
    "ratio": girders(top="3-D22", bottom="3-D22") | {"practice": {"ratio": 0.3}},
    "min_bar": girders(bar="D16"),
    "column_size": {"column": [COLUMN | {"size": 450}]},
    "column_aspect": {"column": [{"name": "C1", "Dx": 800, "Dy": 500}]},
    "column_bars": {"column": [COLUMN | {"bars": "4-D32"}]},
    "column_bar_spacing": {"column": [COLUMN | {"size": 800, "bars": "8-D29"}]},
    "column_bar_size": {"column": [COLUMN | {"size": 800, "bar": "D19"}]},
    "column_stack": columns({"bars": "8-D25"}, {"bars": "12-D25"}),
    "splice_step": columns({"bar": "D29"}, {"bar": "D19"}),
    "column_storeys": columns({"size": 700}, {"size": 650}, {"size": 600}),
    "girder_width": girders(b=250, D=600),
    "girder_inset": girders(b=550),
    "girder_aspect": girders(b=300, D=800),
    "span_depth": girders(D=450),
    "clear_height": {"practice": {"clear_height": 2900}},
    "girder_stack": {
        "storeys": 3,
        "girder": [UPPER, FOUNDATION, UPPER | {"name": "G2", "levels": "3F", "D": 750}],
    },
    "girder_bar_spacing": girders(top="3-D22", bottom="2-D22"),
    "girder_bar_size": girders(D=800, bar="D19"),
    "cross_tie": {"column": [COLUMN | {"size": 750, "hoops": "2-D13@100"}]},
    "line_width": two_spans({"b": 350}, {"b": 500}),
    "transfer_width": {
        "x": (3000, 3000),
        "column": [COLUMN, {"levels": "1F", "at": "X1", "absent": True}],
    },
    "beam_bars": girders(top="5+4-D19"),
    "equal_ends": girders(top=["4-D22", "3-D22", "3-D22"]) | {"x": (6000, 6000)},
    "hook_length": girders(bar="D29"),
    "opening_head": walls({"openings": [{"width": 900, "height": 2750}]}, {}),
    "foundation_wider": girders(b=450),
    "foundation_bar_size": girders({"D": 1600, "bar": "D19"}),
    "foundation_ties": girders({"stirrups": "2-D10@150"}),
    "foundation_strength": girders({"top": "3-D22"}) | {"column": [COLUMN | {"bars": "20-D25"}]},
    "opening_diagonals": walls(
        {"openings": [{"width": 900, "height": 900}], "opening_bars": NO_DIAGONALS}, {}
    ),
    "piloti_stiffness": {
        "wall": [WALL | {"levels": "2F"}],
        "column": [COLUMN | {"size": 1000}],
        "analysis": {"route": "1"},
    },
    "slab_t": slabs({"t": 140}, {"t": 140}),
    "slab_top_bar": slabs(*[{"top": "D10@100"}] * 2),
    "cantilever_margin": {"cantilever_slab": [BALCONY | {"top": "D13@250"}]},
    "column_small_bars": {"column": [COLUMN | {"bars": "24-D19"}]},
    "wall_frame": walls({"t": 250}, {}),
    "opening_pairs": walls(
        {
            "openings": [{"width": 900, "height": 900}],
            "opening_bars": NO_DIAGONALS | {"diagonal": 3},
        },
        {},
    ),
    "max_wall_steel": walls({"bars": "2-D13@100"}, {}),
    "piloti_hoops": {
        "wall": [WALL | {"levels": "2F"}],
        "column": [COLUMN | {"hoops": "2-D13@100"}],
    },
    "hoop_size": {"column": [COLUMN | {"bar": "D25", "hoops": "2-D10@100"}]},
    "bend_room": girders(top="5-D25", stirrups="2-D13@200"),
    "wall_pitch": walls({"bars": "2-D10@100"}, {}),
    "piloti_wall_steel": {
        "wall": [WALL | {"levels": "2F"}, WALL | {"levels": "1F", "at": "Y0", "bars": "2-D10@250"}]
    },
    "line_bar": two_spans({"bar": "D22"}, {"bar": "D19"}),
    "second_layer": girders(top="4+1-D22"),
    "compression": girders(top="4+4-D22", bottom="3-D22"),
    "max_pt": girders(top="4+4-D22") | {"practice": {"max_pt": 0.01}},
    "joint_bars": two_spans({"top": "3-D25"}, {"top": "4-D25"}, column=[COLUMN | {"size": 450}]),
    "tie_pitch": girders(stirrups="2-D13@250"),
    "tie_size": girders(stirrups="3-D10@200"),
    "leg_spacing": girders(stirrups="4-D13@200"),
    "foundation_width": girders({"b": 300}),
    "foundation_depth": girders({"D": 850}),
    "foundation_share": {"storeys": 5},
    "foundation_aspect": girders({"D": 2100}),
    "foundation_level": {
        "girder": [UPPER, FOUNDATION, FOUNDATION | {"name": "FY", "along": "y", "D": 1100}]
    },
    "foundation_steel": girders({"top": "3-D19"}),
    "footing_t": {"footing": [{"name": "F", "t": 350}], "site": {"bearing": 200}},
    "pile_diameters": {
        "soil": SOIL,
        "pile": [{"at": f"X{k // 2}/Y{k % 2}", "diameter": 800 + 100 * k} for k in range(4)],
    },
    "pile_tip": {"soil": SOIL, "pile": [{"length": 10000}]},
    "wall_t": walls({"t": 150}, {"t": 150}),
    "wall_stack": walls({}, {"t": 220}),
    "wall_bars": walls({"bars": "2-D10@200"}, {"bars": "2-D13@200"}),
    "mesh_pitch": slabs(*[{"bottom": ["D13@150", "D13@300"]}] * 2),
    "one_section": slabs({}, {"t": 160}),
    "slab_pitch": slabs(*[{"top": "D13@150", "bottom": "D10@200"}] * 2),
    "capacity": ROUTE_3
    | girders(top="3-D19", bottom="3-D19")
    | {"practice": {"capacity": 2}, "site": {"importance": 2}},
    "no_rank_d": ROUTE_3 | girders(top="4+4-D22", bottom="4+4-D22", stirrups="2-D10@150"),
    "no_storey_mechanism": ROUTE_3
    | girders(top="4+4-D22", bottom="4+4-D22")
    | {"column": [COLUMN | {"size": 500, "bars": "8-D19"}]},
    "no_foundation_hinge": ROUTE_3
    | girders({"D": 900, "top": "3-D19", "bottom": "3-D19"})
    | {"column": [COLUMN | {"bars": "16-D25"}]},
}


def broken(table):
    return {row.check.removeprefix("practice.") for row in checked(table).advice}


def test_a_parapet_counts_in_the_height_that_a_foundation_girder_follows():
    """0.08 of 14,000 is 1,120, and of 15,100 is 1,208."""
    assert "foundation_share" not in broken(building(storeys=4))
    assert "foundation_share" in broken(building(storeys=4, site={"parapet": 1100}))


def test_no_rule_is_left_out():
    assert set(BREAKS) == set(RULES)


@pytest.mark.parametrize("tables", [{}, ROUTE_3 | {"column": [COLUMN | {"size": 700}]}])
def test_the_plain_building_keeps_every_rule(tables):
    result = checked(building(**tables))
    assert result.passed
    assert not result.advice


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_gives_advice_until_it_is_turned_off(rule):
    table = building(**BREAKS[rule])
    assert rule in broken(table)
    assert rule not in broken(table | {"practice": {rule: False}})


@pytest.mark.parametrize("rule", ["column_stack", "girder_aspect", "second_layer", "wall_t"])
def test_advice_leaves_the_verdict_as_it_is(rule):
    with_bars = checked(building(**BREAKS[rule])).with_bars()
    advised = sweep.check(with_bars)
    bare = sweep.check(with_bars.model_copy(update={"practice": None}))
    assert advised.advice
    assert advised.passed
    assert (advised.max_ratio, advised.checks) == (bare.max_ratio, bare.checks)


def test_sizes_that_pass_the_bare_code_pass_whatever_bars_practice_asks_for():
    """A margin of 0.3 calls for a second layer, whose hooks do not fit these columns."""
    columns = [COLUMN | {"size": 500}]
    result = checked(building(**girders(bar="D25", b=300), column=columns, practice={"ratio": 0.3}))
    assert result.passed
    assert any("without its rules" in note for note in result.notes)
    assert "practice.ratio" in {row.check for row in result.advice}


def test_with_every_rule_off_the_design_is_that_of_the_bare_code():
    off = dict.fromkeys((*RULES, "grades", "estimate", "auto_by_direction"), False)
    table = building(**two_spans({}, {"D": 600}), **ROUTE_3)
    bare = checked({key: value for key, value in table.items() if key != "practice"})
    lifted = checked(table | {"practice": off})
    assert (lifted.sections, lifted.quantities) == (bare.sections, bare.quantities)


def test_the_grade_follows_the_size_unless_the_study_names_one():
    by_size = {"D10": "SD295", "D19": "SD345", "D29": "SD390"}
    assert study_from(building()).materials.main_bar == by_size
    assert study_from(building(materials={"main_bar": "SD345"})).materials.main_bar == "SD345"
    assert study_from(building(practice={"grades": False})).materials.main_bar == "SD345"


def test_auto_finds_a_route_for_each_direction():
    table = building(storeys=4, analysis={"route": "auto"}, wall=[WALL])
    by_direction = checked(table)
    together = checked(table | {"practice": {"auto_by_direction": False}})
    assert by_direction.route_x == "1" != by_direction.route_y
    assert together.route_x == together.route_y


def test_a_mark_of_slab_has_one_set_of_bars_under_one_load():
    """The roof is set back to the short span, which alone would need fewer bars."""
    table = building(x=(6000, 3000))
    table["level"][-1]["plan"] = "X1:X2/Y0:Y1"
    for one_section in (True, False):
        result = checked(table | {"practice": {"one_section": one_section}})
        alike = section(result, "S1", "2F").bars == section(result, "S1", "RF").bars
        assert alike == one_section


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"column_size": True}, "write false"),
        ({"column_size": 0.5}, "write 500"),
        ({"rato": 1}, "ratio"),
    ],
)
def test_a_bad_key_is_named_with_a_remedy(keys, advice):
    with pytest.raises(sweep.StudyError) as raised:
        study_from(building(practice=keys))
    (problem,) = raised.value.problems
    assert problem.path == ("practice", *keys)
    assert advice in problem.remedy


@pytest.mark.parametrize(("length", "noted"), [(1900, True), (600, False)])
def test_a_note_names_the_slab_whose_top_bars_a_cantilever_sets(length, noted):
    notes = checked(building(cantilever_slab=[BALCONY | {"length": length}])).notes
    assert any("top bars of these slabs: S1." in note for note in notes) == noted


@pytest.mark.parametrize(("size", "noted"), [(4600, True), (4400, False)])
def test_a_note_names_footings_with_less_than_500_between_them(size, noted):
    result = checked(building(footing=[{"name": "F", "size": size}], site={"bearing": 200}))
    assert any("less than 500 from the next: F." in note for note in result.notes) == noted
