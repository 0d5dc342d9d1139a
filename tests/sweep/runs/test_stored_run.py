"""`format-1` holds two runs as the first release wrote them. They must never be regenerated.

Their tables are kept as text, and turned back into Parquet with the types of that release.
"""

import json
import shutil
from pathlib import Path

import pytest
from pyarrow import csv, parquet

import sweep
from tests.runs import summary
from tests.support import rcsweep

pytestmark = pytest.mark.usefixtures("own_folder")

STORED = Path(__file__).parent / "format-1"
DOUBLES = "max_ratio violation concrete_m3 rebar_t formwork_m2 cost_jpy co2_t max_drift"
TYPES = dict.fromkeys([*DOUBLES.split(), "girder_depth_mm"], "double") | {"sections": "int32"}


def copied(name="passing"):
    folder = Path(shutil.copytree(STORED / name, name, dirs_exist_ok=True))
    text = folder / "designs.csv"
    table = csv.read_csv(text, convert_options=csv.ConvertOptions(column_types=TYPES))
    parquet.write_table(table, text.with_suffix(".parquet"))
    text.unlink()
    return folder


def edited(**keys):
    folder = copied()
    (folder / "summary.json").write_text(json.dumps(summary(folder) | keys))
    return folder


def within(old, new):
    """Everything that the old document says, the new one says too."""
    if isinstance(old, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(within, old, new))
    return old == new


@pytest.mark.parametrize("name", ["passing", "failing"])
def test_a_folder_of_format_1_opens_with_all_that_it_holds(name):
    run = sweep.open_run(copied(name))
    assert run.study.name == "Stored in format 1"
    assert within(summary(STORED / name), run.result.to_dict())
    rows = run.result.designs.to_frame()
    assert (len(rows), rows.passed.any()) == (run.result.stored, name == "passing")
    assert list(run.result.variables.to_frame().label) == list(rows)[: len(run.result.variables)]


@pytest.mark.parametrize("name", ["passing", "failing"])
def test_its_dashboard_is_rebuilt(name):
    assert rcsweep("dashboard", copied(name), "--no-open").exit_code == 0
    assert "Stored in format 1" in Path(name, "dashboard.html").read_text(encoding="utf-8")


def test_keys_that_a_later_release_adds_are_passed_over():
    before = sweep.open_run(copied()).result
    assert sweep.open_run(edited(novelty=1)).result == before


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"format": 2, "best": "changed"}, "Update rcsweep"),
        ({"format": "one"}, "damaged"),
        ({"evaluated": "many"}, "damaged"),
        ({"best": {"passed": True}}, "damaged"),
        ({"fronts": None}, "damaged"),
    ],
)
def test_a_newer_or_damaged_summary_is_explained(keys, advice):
    with pytest.raises(sweep.StudyError, match=advice):
        sweep.open_run(edited(**keys))


def test_a_damaged_table_is_explained():
    (copied() / "designs.parquet").write_bytes(b"PAR1")
    with pytest.raises(sweep.StudyError, match=r"designs\.parquet: it cannot be read"):
        sweep.open_run("passing").result.designs.to_frame()


@pytest.mark.parametrize("path", [".", "absent", STORED / "passing" / "best.toml"])
def test_what_is_not_a_run_is_explained(path):
    with pytest.raises(sweep.StudyError, match="not a run folder"):
        sweep.open_run(path)
