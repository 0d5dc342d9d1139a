"""The sizes and bars that `section` finds."""

from itertools import product

import pytest

GIRDER = {"name": "G", "length": 6400}
GIRDER["forces"] = [
    {"term": "long", "M": -180, "Q": 150},
    {"term": "short", "M": -470, "Q": 310},
    {"term": "short", "M": 160},
]
COLUMN = {"name": "C", "length": 2900}
COLUMN["forces"] = [
    {"term": "long", "N": 1400, "Mx": 50, "Qx": 30},
    {"term": "short", "N": -200, "Mx": 330, "My": 30, "Qx": 320, "Qy": 20},
    {"term": "short", "N": 2000, "Mx": 50, "My": 300, "Qx": 30, "Qy": 280},
]
RANGE = {"from": 550, "to": 850, "step": 50}


def written_out(entry, candidate, name):
    return entry | candidate["section"]["sizes"] | candidate["section"]["bars"] | {"name": name}


@pytest.mark.parametrize(
    ("key", "entry", "sizes"),
    [
        ("girder_section", GIRDER, {}),
        ("column_section", COLUMN, {}),
        ("column_section", COLUMN, {"Dx": RANGE, "Dy": RANGE}),
        ("column_section", COLUMN, {"diameter": RANGE}),
    ],
)
def test_what_is_found_passes_when_it_is_given_back(section, key, entry, sizes):
    (design,) = section(**{key: [entry | sizes]})["designs"]
    found = [design["best"], *design["runners_up"]]
    costs = [candidate["quantities"]["cost_jpy"] for candidate in found]
    assert len(found) > 2
    assert costs == sorted(costs)
    assert len({str(candidate["section"]["sizes"]) for candidate in found}) == len(found)
    given = section(**{key: [written_out(entry, own, str(k)) for k, own in enumerate(found)]})
    assert given["passed"]
    for before, after in zip(found, given["designs"], strict=True):
        assert after["tried"] == 1
        assert after["best"]["max_ratio"] == pytest.approx(before["max_ratio"])
        assert after["best"]["quantities"] == pytest.approx(before["quantities"])


def test_no_given_column_is_cheaper_than_the_one_found(section):
    sizes, column = [600, 650], COLUMN | {"hoops": "3-D13@100"}
    best = section(column_section=[column | {"size": sizes, "bar": "D29"}])["designs"][0]["best"]
    layouts = [
        column | {"name": f"{size} {x} {y}", "size": size, "bars": {"x": x, "y": y, "size": "D29"}}
        for size, x, y in product(sizes, range(3, 6), range(3, 6))
    ]
    given = [design["best"] for design in section(column_section=layouts)["designs"]]
    costs = [own["quantities"]["cost_jpy"] for own in given if own["passed"]]
    assert 0 < len(costs) < len(given)
    assert best["quantities"]["cost_jpy"] == pytest.approx(min(costs))


def test_bond_adds_bars_to_the_whole_section(section):
    """With no length, Q/(ψ·j) ≤ fa needs 500e3 / (2.31 x 7/8 x 840) = 295 mm: four D25."""
    girder = {"name": "G", "b": 500, "D": 900, "dt": 60, "bar": "D25", "stirrups": "2-D13@100"}
    girder["forces"] = [{"term": "short", "M": -100, "Q": 500}]
    document = section(girder_section=[girder, girder | {"name": "long", "length": 7000}])
    assert [row["bars"]["top"] for row in document["sections"]] == ["4-D25", "2-D25"]
    bare, lighter = (design["best"]["quantities"]["rebar_t"] for design in document["designs"])
    assert bare - lighter == pytest.approx(2 * 3.98e-3)


def test_one_size_has_other_bar_sizes_as_runners_up(section):
    (design,) = section(girder_section=[GIRDER | {"b": 450, "D": 800}])["designs"]
    tops = [own["section"]["bars"]["top"][-3:] for own in (design["best"], *design["runners_up"])]
    assert sorted(tops) == ["D19", "D22", "D25", "D29", "D32"]


def test_the_objective_and_the_target_ratio_steer_the_choice(section):
    cheap = section(girder_section=[GIRDER])
    light = section("--objective", "rebar", girder_section=[GIRDER])
    assert light["quantities"]["rebar_t"] < cheap["quantities"]["rebar_t"]
    assert light["quantities"]["cost_jpy"] > cheap["quantities"]["cost_jpy"]
    assert section(girder_section=[GIRDER], limits={"ratio": 0.8})["max_ratio"] <= 0.8
    assert cheap["max_ratio"] > 0.8


def test_where_nothing_passes_the_nearest_is_shown(section):
    document = section(column_section=[COLUMN | {"size": [300, 400]}])
    assert not document["passed"]
    assert document["sections"][0]["sizes"] == {"Dx": 400, "Dy": 400}
    assert "none of the 10 tried passes" in document["notes"][0]


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"bars": "4-D22"}, "column.min_steel"),
        ({"bars": "48-D25"}, "column.bar_fit"),
        ({"hoops": "2-D13@150"}, "column.hoop_pitch"),
        ({"length": 9500}, "column.slenderness"),
        ({"forces": [{"term": "short", "N": 3000}]}, "column.axial_ratio"),
        ({"forces": [{"term": "long", "N": -1400}]}, "column.axial"),
    ],
)
def test_each_rule_can_fail(section, keys, check):
    column = {"name": "C", "size": 600, "bars": "12-D25", "forces": [{"term": "long", "N": 500}]}
    document = section(column_section=[column | keys])
    assert check in {row["check"] for row in document["checks"] if not row["passed"]}
    assert not document["passed"]


def test_what_the_forces_cannot_decide_is_listed(section):
    bare = {"name": "C2", "size": 600, "forces": [{"term": "short", "N": 500, "Mx": 100}]}
    document = section(column_section=[COLUMN, bare])
    whom = {row["what"]: row["why"].rpartition(" [")[2] for row in document["not_checked"]}
    assert whom["shear and bond"] == whom["slenderness"] == whom["long-term forces"] == "C2]"
    assert whom["design shear"] == "C]"
    own = {
        row["check"] for row in document["checks"] + document["rules_met"] if row["name"] == "C2"
    }
    assert not own & {"column.shear", "column.bond", "column.slenderness"}
