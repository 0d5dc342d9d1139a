import pytest

import sweep
from sweep.views.report import render_report
from tests.buildings import irregular


def test_the_capacities_that_are_shown_are_those_of_the_scenario_that_governs():
    strong = {"name": "strong", "set": [{"what": "site.zone_factor", "value": 1.0}]}
    study = irregular(0, analysis={"route": "3"}, site={"zone_factor": 0.7}, scenario=[strong])
    result = sweep.check(study)
    checks = [row for row in result.checks if row.check == "storey.capacity"]
    assert checks and all("strong" in row.case for row in checks)
    for check in checks:
        axis = check.case[len("ultimate +")].lower()
        (storey,) = (row for row in result.storeys if row.level == check.level)
        shown = getattr(storey, f"Qun_{axis}_kN"), getattr(storey, f"Qu_{axis}_kN")
        assert shown == pytest.approx((check.demand, check.capacity))
    assert "strong" in render_report(result)
