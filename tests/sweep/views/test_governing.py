"""Every view shows the figures that the verdict rests on."""

import csv
import tomllib

import pytest
from openpyxl import load_workbook

import sweep
from sweep.model.reader import study_from
from tests.support import ROOT, rcsweep, strict_json

CASE = ROOT / "tests/cases/drift-in-excel.toml"


def exported(folder, name, *options):
    assert rcsweep("export", CASE, "--out", folder / name, *options).exit_code == 0
    return folder / name


def test_the_drift_that_fails_is_the_one_in_every_view(tmp_path):
    done = rcsweep("check", CASE, "--json")
    document = strict_json(done.stdout)
    drifts = [row for row in document["checks"] if row["check"] == "storey.drift"]
    worst = max(drifts, key=lambda row: row["ratio"])
    assert (done.exit_code, worst["passed"], "hand" in worst["case"]) == (1, False, True)
    drift, axis = worst["demand"], worst["case"][len("short +")]
    assert drift > 1 / 800

    (storey,) = (row for row in document["storeys"] if row["level"] == worst["level"])
    assert storey[f"max_drift_{axis.lower()}"] == drift
    header = f"Drift at the worst column {axis} (rad)"
    with exported(tmp_path, "a.csv", "--table", "storeys").open(encoding="utf-8-sig") as file:
        assert max(float(row[header]) for row in csv.DictReader(file)) == drift
    columns = load_workbook(exported(tmp_path, "a.xlsx"))["Storeys"].iter_cols(values_only=True)
    assert max({name: rest for name, *rest in columns}[header]) == pytest.approx(drift)
    assert f"NG 1/{int(1 / drift)}" in rcsweep("check", CASE).stdout
    assert f"1/{int(1 / drift)} NG" in exported(tmp_path, "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("route", ["none", "1"])  # on route 1, Rs and Re are shown but not checked
def test_storey_figures_are_the_worst_of_each_method_and_scenario_by_itself(route):
    def storeys(method, zone_factor, **tables):
        table = tomllib.loads(CASE.read_text(encoding="utf-8")) | tables
        table["site"]["zone_factor"] = zone_factor
        table["analysis"] = {"method": method, "route": route}
        return sweep.check(study_from(table)).storeys

    scenario = [{"name": "high", "set": [{"what": "site.zone_factor", "value": 1.0}]}]
    apart = [storeys(method, Z) for method in ("hand", "frame") for Z in (0.8, 1.0)]
    for row, *each in zip(storeys("both", 0.8, scenario=scenario), *apart, strict=True):
        for key, worst in (("drift", max), ("max_drift", max), ("Rs", min), ("Re", max)):
            for name in (f"{key}_x", f"{key}_y"):
                assert getattr(row, name) == pytest.approx(worst(getattr(e, name) for e in each))
