"""A result lists what it did not check, and only where the building has the thing."""

from functools import cache

import pytest

from sweep.checks.omissions import OMISSIONS
from sweep.common.translation import language, say
from tests.buildings import irregular_table
from tests.foundations.buildings import RAFT, SAND
from tests.odd_buildings import odd_table, turned
from tests.piles.buildings import on_piles
from tests.support import ROOT
from tests.validation.cases import COLUMN, FOUNDATION, GIRDER, SLAB, checked, levels, omitted, plain
from tests.wall_type.buildings import FRONT, GABLE, box

WALL = {"name": "W", "t": 180}
EAVES = SLAB | {"name": "CS", "levels": "RF", "length": 1000}
CORRIDOR = {"name": "CS", "levels": "RF", "at": "Y0", "b": 600, "D": 200, "corridor": True}
SNOW, WIND = {"snow": {"depth": 300}}, {"wind": {"speed": 34}}
APART = {
    "girder": [GIRDER, {"levels": "RF", "at": "X1:X2", "along": "x", "absent": True}],
    "slab": [SLAB | {"levels": "RF", "at": ["X0:X1", "X2:X3"]}],
}
TOWERS = {"name": "RF", "plan": ["X0:X1", "X2:X3"]}
SKEW = [{"at": "X1/Y0", "dx": 1500}]
NOTCH = [{"levels": "RF", "at": ["X0:X1/Y1", "X1/Y0:Y1"], "absent": True}]
NO_X1 = [COLUMN, {"at": "X1", "absent": True}]
UPPER_COLUMN = COLUMN | {"levels": "2F"}
VOID = {"levels": "2F", "absent": True}
POLYGON = "the true moments of a polygonal panel"
UNDEFINED = "eccentricity with no torsional stiffness"

#: What a one-bay frame with a slab, and no site, route or footings, leaves unchecked.
ORDINARY = {
    "second-level design",
    "P-delta",
    "stairs and non-structural elements",
    "fire resistance and durability",
    "snow and wind loads",
    "foundations",
    "the lowest floor",
    "torsion and axial force in girders",
    "sleeves and small openings",
    "bond splitting of columns",
    "joints at foundation girders",
    "in-plane shear of floors",
    "floor vibration",
    "laps and splices",
    "anchorage outside the frame",
    "crack widths",
}
OF_SLABS = {"in-plane shear of floors", "floor vibration", "anchorage outside the frame"}
OF_FOOTINGS = {"settlement and liquefaction", "sliding and top bars of footings"}
OF_SHEAR_WALLS = {
    "the size of a shear wall's boundary members",
    "joints in a shear wall's plane",
    "walls out of their plane",
}


def stacked(*kinds):
    stack = levels(len(kinds))
    for level, kind in zip(stack, kinds, strict=False):
        level["storey"] = kind
    return plain(storeys=len(kinds), level=stack)


#: A building, what it adds to the ordinary list, and what it takes off it.
BUILDINGS = {
    "ordinary": (plain(), set(), set()),
    "route 1": (plain(analysis={"route": "1"}), set(), {"second-level design"}),
    "one route": (plain(analysis={"route": {"x": "1", "y": "none"}}), set(), set()),
    "stairs": (
        plain(
            slab=[],
            stair=[{"name": "K", "at": "X0:X1/Y0:Y1", "t": 280, "live": "office"}],
            shaft=[{"name": "EV", "at": "Y0", "t": 180, "size": [2000, 2000]}],
            parapet=[{"name": "P", "levels": "RF", "at": "Y1", "t": 150, "height": 600}],
        ),
        {
            "half landings, and flights as braces",
            "the walls and ties of outside stairs and shafts",
            "the forces in lift shafts",
            "what holds a parapet's foot",
            "floor diaphragms",
        },
        OF_SLABS,
    ),
    "tall": (
        plain(storeys=3, level=levels(3, height=21000)),
        {"time-history response"},
        set(),
    ),
    "L": (irregular_table(2, beams=False), {"the principal axes of an irregular plan"}, set()),
    "penthouse": (
        stacked("normal", "penthouse"),
        {"a large penthouse as a storey", "drift, Rs and Re of the penthouse"},
        set(),
    ),
    "basement": (
        stacked("basement", "normal"),
        {"earth and water pressure", "drift, Rs and Re of the basement"},
        set(),
    ),
    "1/150": (plain(limits={"drift": "1/150"}), {"finishes under a drift above 1/200"}, set()),
    "important": (plain(site={"importance": 1.25}), {"drift in a great earthquake"}, set()),
    "stale height": (
        plain(level=levels(1, structural_height=2500)),
        {"the full height of a storey"},
        set(),
    ),
    "snow": (plain(site=SNOW), {"the wind load"}, {"snow and wind loads"}),
    "wind": (plain(site=WIND), {"the snow load", "drift under wind"}, {"snow and wind loads"}),
    "snow on a setback": (
        irregular_table(1, beams=False, site=SNOW | WIND),
        {"snow drifts", "drift under wind"},
        {"snow and wind loads"},
    ),
    "garage": (
        plain(slab=[SLAB | {"live": "garage"}]),
        {"wheel loads and partial loading"},
        {"the lowest floor"},
    ),
    "footings": (plain(site={"bearing": 200}), OF_FOOTINGS, {"foundations"}),
    "raft": (
        plain(soil=SAND, footing=[RAFT]),
        {
            "consolidation, and footings on soil that liquefies",
            "the frame over strips and rafts",
            "top bars of footings",
        },
        {"foundations"},
    ),
    "wet basement": (
        stacked("basement", "normal") | {"site": {"water_depth": 500}},
        {
            "earth pressure on the frame",
            "water under the lowest floor",
            "drift, Rs and Re of the basement",
        },
        set(),
    ),
    "piles": (
        on_piles(),
        {
            "settlement and ground movement round piles",
            "pile heads and joints",
            "piles in a great earthquake",
        },
        {"foundations"},
    ),
    "pedestals": (
        plain(site={"bearing": 200, "footing_depth": 3000}),
        OF_FOOTINGS | {"drift from pedestals"},
        {"foundations"},
    ),
    "a footing short": (
        plain(site={"bearing": 200}, footing=[{"name": "F1"}, {"at": "X0/Y0", "absent": True}]),
        OF_FOOTINGS,
        set(),
    ),
    "no foundation girders": (
        plain(site={"bearing": 200, "footing_depth": 500}, girder=[GIRDER | {"levels": "RF"}]),
        OF_FOOTINGS | {"moment in punching"},
        {"foundations", "joints at foundation girders"},
    ),
    "no slab": (plain(slab=[]), {"floor diaphragms"}, OF_SLABS),
    "eaves alone": (
        plain(slab=[], cantilever_slab=[EAVES | {"at": "Y0"}]),
        {"girder torsion", "floor diaphragms"},
        {"in-plane shear of floors"},
    ),
    "eaves": (plain(cantilever_slab=[EAVES]), {"outer corners of cantilever slabs"}, set()),
    "pin": (plain(column=[COLUMN | {"pinned": "bottom"}]), {"pinned ends"}, set()),
    "shear walls": (plain(wall=[WALL]), OF_SHEAR_WALLS, set()),
    "a wall that stops": (
        plain(storeys=2, wall=[WALL | {"levels": "2F"}]),
        OF_SHEAR_WALLS | {"the collapse of an open storey"},
        set(),
    ),
    "slit walls": (
        plain(wall=[WALL | {"kind": "slit"}]),
        {"slit and non-structural walls", "walls out of their plane"},
        set(),
    ),
    "cast walls": (
        plain(
            wall=[
                WALL | {"kind": "auto", "slits": ["start", "end", "bottom"]},
                WALL | {"name": "W2", "kind": "auto", "at": "Y0", "offset": 2000},
            ]
        ),
        {
            "the stresses in wings and spandrels",
            "the forces in mullions",
            "the slab under a wall off the frames",
            "the width and the ties of slits",
            "walls out of their plane",
        },
        set(),
    ),
    "two parts": (
        plain(x=(6000,) * 3, **APART),
        set(),
        set(),
    ),
    "two parts as one floor": (
        plain(x=(6000,) * 3, level=[*levels(1)[:1], {"name": "RF", "floors": ["X0:X3"]}], **APART),
        {"parts that no floor ties together"},
        set(),
    ),
    "expansion joint": (
        plain(x=(6000, 1000, 6000), **APART),
        {"the gap of an expansion joint"},
        set(),
    ),
    "twin towers": (
        plain(x=(6000,) * 3, storeys=2, level=[*levels(2)[:2], TOWERS]),
        {"towers that sway out of step", "the floor that links towers"},
        set(),
    ),
    "a link": (
        plain(x=(6000,) * 3, level=[*levels(1)[:1], {"name": "RF", "floors": TOWERS["plan"]}]),
        {"towers that sway out of step", "the floor that links towers"},
        set(),
    ),
    "slight skew": (plain(shift=[{"at": "X1/Y0", "dx": 400}]), set(), set()),
    "skew": (plain(shift=SKEW), {"the principal axes of an irregular plan", POLYGON}, set()),
    "skew, shaken along it": (
        plain(shift=SKEW, analysis={"directions": [0, 90, 17, 107]}),
        {"Rs, Re and the route in further directions", POLYGON},
        set(),
    ),
    "turned whole": (turned(plain(), 30), set(), set()),
    "L-shaped panel": (
        plain(x=(3000, 3000), y=(3000, 3000), girder=[GIRDER, FOUNDATION, *NOTCH]),
        {POLYGON, "the corner of a re-entrant panel"},
        set(),
    ),
    "kink": (
        plain(x=(3000, 3000), column=NO_X1, shift=[{"at": "X1/Y0", "dy": -200}]),
        {"torsion of a kinked girder"},
        set(),
    ),
    "flush": (plain(girder=[GIRDER | {"flush": "left"}]), {"torsion from an offset girder"}, set()),
    "column off the one below": (
        plain(storeys=2, column=[COLUMN, COLUMN | {"levels": "2F", "offset": {"x": 50}}]),
        {"the moment from an offset column", "torsion from an offset girder"},
        set(),
    ),
    "pitched roof": (
        plain(shift=[{"levels": "RF", "at": "X1", "dz": 1500}], site=SNOW),
        {
            "the thrust of a sloping girder",
            "wind and uneven snow on a sloping roof",
            "the wind load",
        },
        {"snow and wind loads"},
    ),
    "lean": (
        plain(shift=[{"levels": "RF", "at": "X1", "dx": 600}]),
        {"the ties of a leaning column"},
        set(),
    ),
    "a quarter turn": (
        plain(storeys=2, column=[COLUMN, UPPER_COLUMN | {"angle": 90}]),
        set(),
        set(),
    ),
    "a lesser turn": (
        plain(storeys=2, column=[COLUMN, UPPER_COLUMN | {"angle": 30}]),
        {"bars between turned columns"},
        set(),
    ),
    "column on girders": (
        plain(x=(3000, 3000), storeys=2, column=[COLUMN, NO_X1[1] | {"levels": "1F"}]),
        {"the joint under a column on girders"},
        set(),
    ),
    "column through a void": (
        plain(
            x=(6000, 6000),
            storeys=2,
            girder=[GIRDER, FOUNDATION, VOID | {"at": ["X2", "X1:X2/Y0", "X1:X2/Y1"]}],
            slab=[SLAB | {"levels": "2F:RF"}, VOID | {"at": "X1:X2"}],
        ),
        {"a column's own shaking between floors"},
        set(),
    ),
    "stepped foundation": (
        plain(shift=[{"levels": "1F", "at": "X1", "dz": 600}]),
        {"unequal earth pressure", "the thrust of a sloping girder"},
        set(),
    ),
    "partial basement": (
        odd_table("partial basement", site={}),
        {
            "unequal earth pressure",
            "the shear on upper supports",
            "earth and water pressure",
            "drift, Rs and Re of the basement",
        },
        set(),
    ),
    "unequal spans": (
        plain(x=(7000, 3000), beam=[{"name": "B1", "along": "x", "b": 300, "D": 500}]),
        {"small beams over very unequal spans"},
        set(),
    ),
    "step": (plain(girder=[GIRDER | {"slab_drop": 100}, FOUNDATION]), {"steps in slabs"}, set()),
    "corridor": (
        plain(girder=[GIRDER, FOUNDATION, CORRIDOR | {"top": "4-D16", "bottom": "4-D16"}]),
        {"a corridor slab at its columns"},
        set(),
    ),
    "added": (plain(column=[COLUMN | {"added": {"left": 80}}]), {"bars in added concrete"}, set()),
    "hoops of a product": (
        plain(column=[COLUMN | {"shear_bar": {"long": 195, "short": 590}}]),
        {"the approval of high-strength shear bars"},
        set(),
    ),
    "lightweight": (
        plain(materials={"concrete": "lightweight-1"}),
        {"detailing for lightweight concrete"},
        set(),
    ),
    "thin cover": (plain(column=[COLUMN | {"dt": 50}]), {"cover"}, set()),
}


@cache
def rows_of(name):
    return checked(BUILDINGS[name][0]).not_checked


@pytest.mark.parametrize("name", BUILDINGS)
def test_a_building_lists_exactly_what_it_has_in_both_languages(name):
    _, added, dropped = BUILDINGS[name]
    assert sorted(row.what for row in rows_of(name)) == sorted((ORDINARY | added) - dropped)
    with language("ja"):
        for row in rows_of(name):
            assert not say(row.what).isascii()
            assert not say(row.why).isascii()


def test_every_declaration_is_tried():
    listed = {row for name in BUILDINGS for row in rows_of(name)}
    upstairs = box(2, wall=[FRONT, GABLE | {"at": "X1"}, GABLE | {"at": "X0", "levels": "2F"}])
    listed |= set(checked(upstairs).not_checked)
    for what, why, _ in OMISSIONS:
        start, end = why.partition("{")[0], why.rpartition("}")[2]
        whys = (row.why for row in listed if row.what == what)
        assert any(own.startswith(start) and own.endswith(end) for own in whys), what


@pytest.mark.parametrize(
    ("name", "what", "place"),
    [
        ("kink", "torsion of a kinked girder", "X1/Y0 on 1F (and 1 more)"),
        ("column on girders", "the joint under a column on girders", "X1/Y0 on 2F (and 1 more)"),
        ("expansion joint", "the gap of an expansion joint", "X1:X2/Y0 on RF."),
        ("twin towers", "the floor that links towers", "X0:X3/Y0:Y1 on 2F,"),
        ("partial basement", "the shear on upper supports", "X2/Y0 on 1F (and 1 more)"),
    ],
)
def test_an_assumption_of_a_shape_names_its_place(name, what, place):
    (why,) = (row.why for row in rows_of(name) if row.what == what)
    assert place in why


def test_the_direction_with_no_route_is_named():
    (why,) = (row.why for row in rows_of("one route") if row.what == "second-level design")
    assert "along Y" in why


@pytest.mark.parametrize(("route", "listed"), [("3", False), ({"x": "3", "y": "1"}, True)])
def test_bond_splitting_of_columns_is_listed_unless_both_directions_are_pushed(route, listed):
    result = checked(plain(analysis={"route": route}))
    assert ("bond splitting of columns" in omitted(result)) == listed
    assert "second-level design" not in omitted(result)


def test_the_page_lists_every_declaration_in_order():
    page = (ROOT / "docs" / "not-checked.md").read_text(encoding="utf-8")
    lines = page.partition("## Warnings")[0].splitlines()
    first_cells = [line.split(" | ")[0][2:] for line in lines if line.startswith("| ")]
    listed = [cell for cell in first_cells if cell not in ("Not checked", "---")]
    listed.remove(UNDEFINED)
    assert listed == [omission.what for omission in OMISSIONS]
