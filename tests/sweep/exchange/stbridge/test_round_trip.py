"""Buildings of odd shapes, written and read again."""

import cmath
import math
from collections import Counter
from itertools import product

import pytest
from lxml import etree

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.write.design import write_stbridge
from sweep.model.panels import corners_of, divide
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.writer import as_table
from tests.sweep.exchange.stbridge.test_writing import xsd_errors

X, Y = [6000, 7000, 6000], [6000, 5000]
LOADS = {"live": "office", "finish": 1}
CORNER = ["X2:X3/Y2", "X3/Y1:Y2"]
LEVELS = [{"name": "1F", "height": 4000}, {"name": "2F", "height": 3500}, {"name": "RF"}]
BASEMENT = {"name": "B1", "height": 3500, "storey": "basement", "plan": "X0:X1/Y0:Y2"}
DIAGONAL = {"along": "diagonal", "at": "X2:X3/Y2:Y1"}
SHAPES = {
    "skew": {"shift": [{"at": "X3/Y0", "dx": 1500}, {"at": "X1/Y1", "dx": 400, "dy": -300}]},
    "cut corner": {
        "column": [{"at": "X3/Y2", "absent": True}],
        "girder": [{"at": CORNER, "absent": True}, {"name": "GD", "b": 400, "D": 750} | DIAGONAL],
        "wall": [{"name": "W2", "t": 180, "openings": [{"width": 900, "height": 800}]} | DIAGONAL],
        "cantilever_slab": [
            {"name": "CS", "t": 180, "length": 1500, "levels": "2F:RF"} | LOADS | DIAGONAL
        ],
    },
    "split bay": {
        "girder": [{"name": "GD", "b": 400, "D": 750, "along": "diagonal", "at": "X1:X2/Y1:Y2"}],
        "slab": [
            {"name": "S2", "t": 200, "levels": "2F", "outline": ["X1/Y1", "X2/Y1", "X2/Y2"]} | LOADS
        ],
    },
    "gable": {
        "shift": [{"levels": "RF", "at": "Y1", "dz": 1800}],
        "column": [{"levels": "2F", "at": "X1:X2/Y1", "absent": True}],
    },
    "leaning": {"shift": [{"levels": "1F", "at": "X3", "dx": -1000, "dy": 200}]},
    "turned columns": {
        "column": [
            {"name": "C2", "at": "X2/Y0", "Dx": 900, "Dy": 600, "angle": 90},
            {"name": "C3", "at": "X1/Y1", "Dx": 800, "Dy": 600, "angle": 200},
        ]
    },
    "transfer": {"column": [{"levels": "1F", "at": "X2/Y1", "absent": True}]},
    "two storeys": {
        "girder": [{"levels": "2F", "at": ["X0:X1/Y2", "X1/Y1:Y2", "X1:X2/Y2"], "absent": True}],
        "slab": [{"levels": "2F", "at": "X0:X2/Y1:Y2", "absent": True}],
    },
    "L-shaped bay": {
        "girder": [{"levels": "RF", "at": ["X1/Y0:Y1", "X0:X1/Y1"], "absent": True}],
        "beam": [{"name": "B4", "levels": "RF", "at": "X1:X2/Y1:Y2", "along": "y"}],
    },
    "twin towers": {"level": [*LEVELS[:2], {"name": "RF", "plan": ["X0:X1", "X2:X3"]}]},
    "named floors": {"level": [*LEVELS[:2], {"name": "RF", "floors": ["X0:X1", "X2:X3"]}]},
    "basement": {"level": [BASEMENT, *LEVELS]},
    "stepped": {"shift": [{"levels": "1F", "at": "X2:X3", "dz": 700}]},
    "offsets": {
        "column": [{"name": "C4", "at": "X0:X2/Y2", "size": 750, "offset": {"y": -100}}],
        "girder": [
            {"name": "G2", "at": "Y0", "b": 400, "D": 750, "flush": "right", "levels": "2F:RF"},
            {"name": "G3", "at": "X2/Y0:Y1", "b": 400, "D": 750, "offset": 80, "levels": "2F"},
        ],
    },
    "beams": {
        "beam": [
            {"name": "B2", "at": "X1:X2/Y0:Y1", "along": "y", "through": [2000, 1500]},
            {"name": "B3", "at": "X2:X3/Y0:Y1", "along": "x", "angle": 30, "count": 2},
        ],
        "slab": [
            {"name": "S1", "t": 150, "levels": "2F", "at": "X1:X2/Y0:Y1", "voids": [[900, 900]]}
            | LOADS
        ],
    },
    "edge beams": {
        "cantilever": [
            {"name": "CG", "at": "Y0", "towards": "-y", "length": 1500, "b": 350, "D": 550}
        ],
        "beam": [{"name": "CB", "edge": True, "at": "Y0"}],
    },
}


def building_table(*shapes):
    table = {
        "format": 1,
        "grid": {"x": X, "y": Y},
        "site": {"bearing": 300},
        "analysis": {"method": "frame"},
        "level": LEVELS,
        "column": [{"name": "C1", "Dx": 750, "Dy": 650}],
        "girder": [
            {"name": "G1", "b": 400, "D": 750},
            {"name": "FG", "levels": "1F", "b": 450, "D": 1200},
        ],
        "beam": [{"name": "B1", "along": "x", "levels": "2F:RF"}],
        "slab": [{"name": "S1", "t": 150, "levels": "2F:RF"} | LOADS],
        "wall": [{"name": "W1", "t": 180, "at": "X0/Y0:Y1"}],
        "cantilever_slab": [
            {"name": "CS", "t": 180, "length": 1500, "at": ["Y0", "X3"], "levels": "2F:RF"} | LOADS
        ],
    }
    for shape in shapes:
        for key, entries in SHAPES[shape].items():
            table[key] = entries if key == "level" else table.get(key, []) + entries
    table["beam"] = [beam | {"b": 300, "D": 550} for beam in table["beam"]]
    return table


def turned(table, degrees):
    turn = cmath.rect(1, math.radians(degrees))
    moves = [(own, complex(own.get("dx", 0), own.get("dy", 0))) for own in table.get("shift", ())]
    moves = [(own, move * turn) for own, move in moves]
    for i, j in product(range(len(X) + 1), range(len(Y) + 1)):
        moves.append(({"at": f"X{i}/Y{j}"}, complex(sum(X[:i]), sum(Y[:j])) * (turn - 1)))
    return table | {
        "shift": [own | {"dx": move.real, "dy": move.imag} for own, move in moves],
        "column": [
            own | {"angle": (own.get("angle", 0) + degrees) % 360} for own in table["column"]
        ],
        "analysis": table["analysis"] | {"directions": [degrees, degrees + 90]},
    }


def geometry(building):
    """Nodes, panels and small beams, seen from the first node along the building's bearing."""
    first = building.point(*min(building.floor_at))

    def seen(*points):
        return [(point - first) / building.bearing for point in points]

    nodes = [(*seen(building.point(*s)), building.rise(*s)) for s in sorted(building.floor_at)]
    layouts = [divide(building, bay) for bay in building.bays if bay.slab]
    panels = [sum(seen(*corners_of(panel))) for own in layouts for panel in own.panels]
    beams = [sum(seen(beam.start, beam.end)) for own in layouts for beam in own.beams]
    return [value for node in nodes for value in node] + [
        value
        for points in (panels, beams)
        for part in ("real", "imag")
        for value in sorted(getattr(point, part) for point in points)
    ]


def worst_ratios(result):
    found = Counter()
    for row in result.checks:
        if "equilibrium" not in row.check:
            key = row.check, row.level, row.name if "." in row.check else ""
            found[key] = max(found[key], row.ratio)
    return dict(found)


def assert_round_trip(table, file):
    study = sweep.check(study_from(table)).with_bars()
    ours = sweep.check(study)
    write_stbridge(ours, file)
    imported = import_model(file, bearing=300)
    read = as_table(imported.building.study)
    for family in ("slab", "cantilever_slab"):  # a file has no loads
        read[family] = [entry | LOADS for entry in read[family]]
    del read["practice"]
    read["analysis"] = {"method": "frame"}
    before, after = place_members(study), imported.building
    assert geometry(after) == pytest.approx(geometry(before), abs=1)
    assert (after.girders.keys(), after.supports) == (before.girders.keys(), before.supports)
    assert [floor.crossings for floor in after.floors] == [f.crossings for f in before.floors]
    assert not (after.line_loads or after.point_loads)
    theirs = sweep.check(study_from(read))
    weights = [[row.weight_kN for row in result.storeys] for result in (ours, theirs)]
    assert weights[1] == pytest.approx(weights[0], rel=1e-4)
    assert theirs.quantities.cost_jpy == pytest.approx(ours.quantities.cost_jpy, rel=1e-4)
    assert worst_ratios(theirs) == pytest.approx(worst_ratios(ours), rel=1e-3)
    return imported


MIXTURES = [
    ("skew", "cut corner", "gable", "offsets", "edge beams"),
    ("leaning", "turned columns", "split bay", "beams", "basement", "named floors"),
    ("transfer", "two storeys", "stepped", "L-shaped bay"),
    ("twin towers", "skew", "leaning"),
]


@pytest.mark.parametrize(
    ("shapes", "degrees"), list(zip(MIXTURES, (127.3, 0, 0, 200), strict=True))
)
def test_the_round_trip_keeps_geometry_weights_and_ratios(tmp_path, shapes, degrees):
    table = building_table(*shapes)
    if degrees:
        table = turned(table, degrees)
    assert_round_trip(table, tmp_path / "a.stb")
    assert xsd_errors(tmp_path / "a.stb") == []


def true_ends(file, tag, name):
    """Of each such member, read from the file by the specification: node plus offset."""
    root = etree.parse(file)
    nodes = {node.get("id"): node for node in root.iterfind(".//{*}StbNode")}
    ends = ("bottom", "top") if tag == "Column" else ("start", "end")
    return {
        tuple(
            float(nodes[member.get(f"id_node_{end}")].get(axis))
            + float(member.get(f"offset_{end}_{axis}", 0))
            for end in ends
            for axis in "XYZ"
        )
        for member in root.iterfind(f".//{{*}}Stb{tag}[@name='{name}']")
    }


def test_members_are_written_at_their_true_positions(tmp_path):
    table = building_table("offsets", "gable", "leaning", "turned columns")
    write_stbridge(sweep.check(study_from(table)), file := tmp_path / "a.stb")
    assert (0, 10900, 0, 0, 10900, 4000) in true_ends(file, "Column", "C4")
    assert (18000, 200, 0, 19000, 0, 4000) in true_ends(file, "Column", "C1")
    assert (19000, 0, 7500, 19000, 6000, 9300) in true_ends(file, "Girder", "G1")
    assert true_ends(file, "Girder", "G3") == {(12920, 0, 4000, 12920, 6000, 4000)}
    # 400 wide, and flush with a face of 650 at X1 and of 900 at X2.
    assert (6000, -125, 4000, 13000, -250, 4000) in true_ends(file, "Girder", "G2")
    assert etree.parse(file).find(".//{*}StbColumn[@name='C3']").get("rotate") == "200"


def test_an_update_keeps_girders_flush_and_finds_every_odd_member(tmp_path):
    table = building_table("offsets", "cut corner", "split bay", "beams", "edge beams")
    original, out = tmp_path / "a.stb", tmp_path / "b.stb"
    write_stbridge(sweep.check(study_from(turned(table, 120))), original)
    table = as_table(import_model(original, bearing=300).building.study)
    for entry in table["column"]:
        entry |= {key: entry[key] + 100 for key in ("size", "Dx", "Dy") if key in entry}
    for family, key in (("girder", "D"), ("beam", "D"), ("slab", "t"), ("wall", "t")):
        table[family] = [e | {key: e[key] + 50} if key in e else e for e in table[family]]
    notes = write_stbridge(sweep.check(study_from(table)), out, original)
    assert not [note for note in notes if "These" in note and "new name" not in note]
    back = as_table(import_model(out, bearing=300).building.study)
    assert "right" in [entry.get("flush") for entry in back["girder"]]
    # The openings stay where the file has them, so they are no longer centred under their girders.
    placed = [wall["openings"][0] for wall in back["wall"] if "openings" in wall]
    assert [opening["sill"] for opening in placed] == [
        (4000 - 750 - 800) / 2,
        (3500 - 750 - 800) / 2,
    ]
    assert {wall["t"] for wall in back["wall"]} == {wall["t"] for wall in table["wall"]}
    assert back | {"source": "a.stb", "wall": []} == table | {"wall": []}
    assert xsd_errors(out) == []


def test_an_update_names_the_members_that_the_study_has_moved(tmp_path):
    original = tmp_path / "a.stb"
    write_stbridge(sweep.check(study_from(building_table())), original)
    moved = sweep.check(study_from(building_table("leaning")))
    notes = write_stbridge(moved, tmp_path / "b.stb", original)
    (note,) = (note for note in notes if "keep the file's layout" in note)
    assert "C1 (1F)" in note and "FG (1F)" in note and "C1 (2F)" not in note
