"""What the tests of runs share."""

import json
import tomllib
from unittest import mock

from sweep.model.reader import study_from
from sweep.model.writer import as_toml
from sweep.search import enumeration
from tests.support import STUDIES

OFFICE = STUDIES / "office.toml"
SAMPLES = 640
#: 4 x 3 x 4 x 2 = 96 variants of the office, some of which pass.
SMALL_SPACE = [
    {"what": "column.size", "values": [400, 500, 600, 700]},
    {"what": "girder.b", "levels": "2F:RF", "values": [300, 400, 450]},
    {"what": "girder.D", "levels": "2F:RF", "values": [500, 600, 700, 800]},
    {"what": "girder.bar", "values": ["D22", "D25"]},
]


def no_dashboards():
    """Inside it, a run folder gets no page: one takes longer than a small run."""
    return mock.patch("sweep.api.dashboard.store_dashboard", lambda *_: None)


def office_table(**tables):
    return tomllib.loads(OFFICE.read_text(encoding="utf-8")) | {"vary": SMALL_SPACE} | tables


def small_office(**tables):
    return study_from(office_table(**tables))


def hut(**tables):
    """One bay of one storey, with 8 variants: for tests in which the building does not matter."""
    table = {
        "format": 1,
        "name": "Hut",
        "grid": {"x": [5000], "y": [5000]},
        "level": [{"name": "1F", "height": 3500}, {"name": "RF"}],
        "column": [{"name": "C1", "size": 600}],
        "girder": [{"name": "G1", "levels": "RF", "b": 400, "D": 700}],
        "slab": [{"name": "S1", "levels": "RF", "t": 180, "finish": 1, "live": "roof"}],
        "vary": [
            {"what": "column.size", "values": [300, 600]},
            {"what": "girder.D", "values": [500, 600, 700, 800]},
        ],
    }
    return study_from(table | tables)


def written(study, file):
    file.write_text(as_toml(study), encoding="utf-8")
    return file


def summary(folder):
    return json.loads((folder / "summary.json").read_text(encoding="utf-8"))


def contents(folder, names=None):
    return {f.name: f.read_bytes() for f in folder.iterdir() if names is None or f.name in names}


def outcome(folder):
    found = contents(folder, ("summary.json", "designs.parquet", "best.toml"))
    assert len(found) == 3
    return found


def before_chunk(number, action):
    """A `Sweep.evaluate` that calls `action` when it reaches that chunk."""
    evaluate, seen = enumeration.Sweep.evaluate, []

    def disturbed(sweep, places):
        seen.append(places)
        if len(seen) == number:
            action()
        return evaluate(sweep, places)

    return disturbed
