import tomllib
from functools import cache
from pathlib import Path

import pytest

import sweep
from sweep.model.reader import study_from


@cache
def _checked(variant):
    table = tomllib.loads(Path(__file__).with_name("everything.toml").read_text(encoding="utf-8"))
    if variant == "other options":
        del table["wall"], table["scenario"]
        table["materials"] = {"fc": 42, "shear_bar": {"long": 195, "short": 590}}
        table["analysis"] = {"design_moments": "face", "shear_cracks": True, "support": "fixed"}
        table["analysis"] |= {"route": "2-2", "live_load_reduction": True}
        table["column"] += [
            {"name": "C3", "levels": "2F", "at": "X1/Y1", "absent": True},
            {"name": "C4", "at": "X0/Y2", "size": 500, "bars": "4-D19", "hoops": "2-D10@150"},
        ]
        table["point_load"] = [{"levels": "2F", "at": "X2/Y1", "P": 2500}]
    if variant == "a wall that stops":
        window = {"width": 1500, "height": 1000}
        table["wall"] += [
            {"name": "W4", "levels": "2F", "at": "X1:X2/Y2", "t": 180, "openings": [window]}
        ]
        table["level"][2:2] = [{"name": f"{k}F", "height": 3500} for k in (3, 4)]
        table["level"][-1]["plan"] = "X0:X3/Y1:Y2"
        table["wall"] = [wall | {"levels": wall.get("levels", "1F:3F")} for wall in table["wall"]]
    return sweep.check(study_from(table), method="both")


@pytest.fixture(params=["as written", "other options", "a wall that stops"])
def varied(request):
    return _checked(request.param)


@pytest.fixture(scope="session")
def slender():
    """On route 3, and over four times as tall as it is wide."""
    levels = [{"name": f"{k}F", "height": 4200} for k in range(1, 5)] + [{"name": "RF"}]
    table = {
        "format": 1,
        "grid": {"x": [6000, 6000], "y": [4000]},
        "site": {"bearing": 400, "footing_depth": 2500},
        "analysis": {"route": "3"},
        "level": levels,
        "column": [{"name": "C1", "size": 700}],
        "girder": [{"name": "G1", "b": 450, "D": 800}],
        "slab": [{"name": "S1", "levels": "2F:RF", "t": 150, "live": "office"}],
    }
    return sweep.check(study_from(table))


@pytest.fixture
def everything():
    return _checked("as written")


@pytest.fixture
def piloti():
    return _checked("a wall that stops")
