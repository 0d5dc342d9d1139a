"""Each finding must be what `check` says of the study with that change written in."""

import numpy as np
import pytest

import sweep
from kernels.constants import FIGURES, MAX_RATIO, PASSED
from sweep.checks.results import measured
from sweep.model.edits import with_settings, with_values, without_bars, written_value
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.sensitivities import thresholds
from sweep.sensitivities.changes import Change, changed, declared_changes
from sweep.sensitivities.probe import Rated, Readings
from sweep.sensitivities.ready import STUDIES, ready_changes
from sweep.space.derived_ranges import derived_variables
from tests.buildings import irregular_table
from tests.support import STUDIES as EXAMPLES


def small(**tables):
    """It passes, and one group's girders differ in their added concrete."""
    table = irregular_table(0, grid={"x": [6000, 5000], "y": [6000, 4500]})
    table["level"] = [
        {"name": "1F", "height": 3800},
        {"name": "2F", "height": 3400},
        {"name": "RF"},
    ]
    table["slab"][0]["levels"] = "2F"
    table["column"] = [{"name": "C1", "size": 700}, {"name": "C2", "at": "Y1", "size": 700}]
    table["girder"].append(
        table["girder"][1] | {"levels": "2F:RF", "at": "X1", "added": {"top": 30}}
    )
    return study_from(table | tables)


def checked(study, change, value, method=None):
    return sweep.check(changed(place_members(study), change, value).study, method=method)


def assert_same(outcome, result):
    worst = max(result.checks, key=lambda row: row.ratio)
    assert (outcome.passed, outcome.max_ratio) == (result.passed, pytest.approx(result.max_ratio))
    assert measured(outcome.quantities) == pytest.approx(measured(result.quantities))
    assert outcome.governing.check == worst.check


def assert_points_match_check(study, result, changes, points):
    held = sweep.check(study, method=result.method).with_bars()
    by_label = {change.label: change for change in changes}
    for point in points:
        change = by_label[point.change]
        assert_same(point.held, checked(held, change, point.value, result.method))
        redesigned = checked(without_bars(study), change, point.value, result.method)
        assert_same(point.redesign, redesigned)
        extra = redesigned.quantities.cost_jpy - result.baseline_redesign.quantities.cost_jpy
        assert point.redesign.extra_cost_jpy == pytest.approx(extra, abs=0.01)


@pytest.mark.parametrize("name", STUDIES)
@pytest.mark.thorough
def test_ready_made_studies(name):
    study = small()
    result, changes = sweep.sensitivity(study, name), ready_changes(place_members(study), [name])
    assert result.method == ("frame" if name == "axial" else "hand")
    assert result.baseline.passed
    assert [row.change for row in result.changes] == [change.label for change in changes]
    spaced = result.points[:: len(result.points) // 3]
    assert_points_match_check(study, result, changes, spaced)


@pytest.mark.thorough
def test_declared_variables_of_every_awkward_kind():
    """Overlapping entries, a whole beside its part, and what needs a model of its own."""
    vary = [
        {"what": "column.size", "values": [750]},
        {"what": "column.Dx", "names": "C2", "values": [800]},
        {"what": "column.size", "values": [650]},
        {"what": "girder.bar", "values": ["D22"]},
        {"what": "beam.count", "values": [2]},
        {"what": "materials.fc", "values": [30]},
        {"what": "materials.fc", "levels": "RF", "values": [21]},
        {"what": "analysis.rigid_zones", "values": [False]},
    ]
    scenario = [
        {"name": "rough", "set": [{"what": "analysis.slab_effect", "value": "approximate"}]}
    ]
    study = small(vary=vary, scenario=scenario)
    result = sweep.sensitivity(study, jobs=1)
    assert (result.method, result.studies, len(result.points)) == ("frame", (), 8)
    assert_points_match_check(study, result, declared_changes(place_members(study)), result.points)
    assert result == sweep.sensitivity(study, jobs=2)


def test_shifts_are_those_between_two_checks():
    study = small(vary=[{"what": "column.added", "names": "C2", "values": [60]}])
    (change,), (point,) = declared_changes(place_members(study)), sweep.sensitivity(study).points
    before, after = sweep.check(study), checked(study, change, 60)
    pairs = list(zip(before.storeys, after.storeys, strict=True))
    for key, column, compare in (
        ("drift", "max_drift", "ratio"),
        ("Rs", "Rs", "difference"),
        ("Re", "Re", "difference"),
    ):
        values = [[getattr(s, f"{column}_{axis}") for s in pair] for pair in pairs for axis in "xy"]
        moves = [new / old if compare == "ratio" else new - old for old, new in values]
        shift = getattr(point.shifts, key)
        found = getattr(shift.low, compare), getattr(shift.high, compare)
        assert found == pytest.approx((min(moves), max(moves)))
    weight = point.shifts.weight_kN.high
    assert (weight.before, weight.after) == pytest.approx([s.weight_kN for s in pairs[0]])
    high = point.shifts.girder_M_long_kNm.high
    (girder,) = (row for row in after.girders if (row.level, row.at) == (high.level, high.at))
    assert high.after in [pytest.approx(moment) for moment in girder.M_kNm.long]


def test_thresholds_are_where_check_first_fails():
    study = small()
    result, held = sweep.sensitivity(study, "added-concrete"), sweep.check(study).with_bars()
    change = next(
        c for c in ready_changes(place_members(study), result.studies) if "slab" in c.what
    )
    (limit,) = next(row for row in result.changes if row.change == change.label).limits
    assert limit.fails_at == limit.takes + 5
    assert checked(held, change, limit.takes).passed
    assert not checked(held, change, limit.fails_at).passed

    def failing(value):
        return {
            (row.level, row.name) for row in checked(held, change, value).checks if not row.passed
        }

    groups = [row for row in result.thresholds if row.change == change.label]
    assert groups[0].takes == limit.takes
    assert groups[-1].takes > limit.takes
    last = groups[-1].governing.level, groups[-1].governing.name
    assert last in failing(groups[-1].fails_at) - failing(groups[-1].takes)


def test_a_design_that_passes_again_does_not_take_the_gap():
    ratios = np.array([0.9, 1.2, 0.9, 0.8, 0.95, 1.1, 0.9, 0.9])
    figures = np.zeros((len(ratios), len(FIGURES)))
    figures[:, MAX_RATIO], figures[:, PASSED] = ratios, ratios <= 1
    scan = Readings(figures, ratios[:, None], ratios[:, None] > 1, np.zeros(8, dtype=int), {})
    change = Change("drop", (), (), steps=(-30, -20, -10, 0, 10, 20, 30, 40), written=0)
    checks = [Rated("2F", "G1", "girder.bending", "girder")]
    for find in (thresholds.limits, thresholds.group_thresholds):
        found = [(row.direction, row.takes, row.fails_at) for row in find(change, scan, checks)]
        assert found == [("down", -10, -20), ("up", 10, 20)]
    assert list(thresholds.passing_runs(change, scan)) == [(-30, -30), (-10, 10), (30, 40)]


def test_no_limit_is_claimed_from_a_value_that_is_not_the_design():
    """GY has 30 mm on top along one line only."""
    vary = [{"what": "girder.added.top", "names": name, "values": [50]} for name in ("GX", "GY")]
    uniform, mixed = sweep.sensitivity(small(vary=vary)).changes
    assert (uniform.written, len(uniform.limits)) == (0, 1)
    assert (mixed.written, mixed.limits) == (None, ())


def test_a_failing_design_has_no_limits_but_its_passing_groups_have():
    result = sweep.sensitivity(small(limits={"drift": "1/9000"}), "added-concrete")
    assert not result.baseline.passed
    assert not any(change.limits for change in result.changes)
    assert result.thresholds
    assert "fails as written" in result.notes[0]


def test_given_bars_are_held_and_redesign_is_measured_from_new_bars():
    heavy = sweep.check(with_settings(small(), site={"base_shear": 0.3})).with_bars()
    lighter = with_settings(heavy, site={"base_shear": 0.2})
    result = sweep.sensitivity(lighter, "prices")
    assert result.baseline.quantities == sweep.check(lighter).quantities
    assert result.baseline_redesign.quantities.rebar_t < result.baseline.quantities.rebar_t
    point = next(p for p in result.points if (p.change, p.value) == ("prices.rebar", 246000))
    for outcome in (point.held, point.redesign):
        assert outcome.extra_cost_jpy == pytest.approx(41000 * outcome.quantities.rebar_t)


def test_a_dropped_slab_is_seen_even_under_the_approximate_effect():
    result = sweep.sensitivity(small(analysis={"slab_effect": "approximate"}), "slab")
    drops = [p.shifts.phi.low.after for p in result.points if p.change == "girder.slab_drop GX"]
    assert drops[0] > drops[1] > drops[2]


def test_where_bars_alone_cannot_pass_larger_sizes_are_found():
    drift = max(max(s.max_drift_x, s.max_drift_y) for s in sweep.check(small()).storeys)
    vary = [{"what": "analysis.slab_effect", "values": ["none"]}]
    study = small(limits={"drift": 1.02 * drift}, vary=vary)
    result = sweep.sensitivity(study)
    (point,), (change,) = result.points, declared_changes(place_members(study))
    assert (point.redesign.passed, point.redesign.governing.check) == (False, "storey.drift")
    building = changed(place_members(study), change, "none")
    by_label = {variable.label: variable for variable in derived_variables(building)}
    sizes = {by_label[label]: size for label, size in point.resized.sizes.items()}
    assert all(size > written_value(building, v.targets[0]) for v, size in sizes.items())
    larger = sweep.check(with_values(building, sizes))
    assert larger.passed
    extra = larger.quantities.cost_jpy - result.baseline.quantities.cost_jpy
    assert point.resized.extra_cost_jpy == pytest.approx(extra)


def test_the_robust_studys_bars_pass_its_scenarios_and_plain_bars_do_not():
    vary = [
        {"what": "analysis.slab_effect", "values": ["approximate"]},
        {"what": "girder.added.top", "levels": "2F:RF", "values": [50]},
    ]
    robust = with_settings(sweep.load(EXAMPLES / "robust.toml"), vary=vary)
    held = with_settings(sweep.check(robust).with_bars(), scenario=[])
    assert all(point.held.passed for point in sweep.sensitivity(held).points)
    plain = sweep.sensitivity(with_settings(robust, scenario=[]))
    assert not all(point.held.passed for point in plain.points)


def test_route_3():
    study = small(analysis={"route": "3"}, vary=[{"what": "slab.added", "values": [40]}])
    result, (change,) = sweep.sensitivity(study), declared_changes(place_members(study))
    assert_points_match_check(study, result, [change], result.points)
    before = sweep.check(study)
    after = checked(before.with_bars(), change, 40)
    rises = [
        getattr(new, f"Qun_{axis}_kN") / getattr(new, f"Qu_{axis}_kN")
        - getattr(old, f"Qun_{axis}_kN") / getattr(old, f"Qu_{axis}_kN")
        for old, new in zip(before.storeys, after.storeys, strict=True)
        for axis in "xy"
    ]
    assert result.baseline.max_ratio == pytest.approx(before.max_ratio)
    assert result.points[0].shifts.Qun_over_Qu.high.difference == pytest.approx(max(rises))
    assert min(rises) > 0
