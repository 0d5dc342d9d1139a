"""Turning a whole building with its seismic directions changes no ratio and no quantity."""

import random
from collections import defaultdict
from dataclasses import asdict

import numpy as np
import pytest
from pytest import approx

from tests.validation.cases import checked, member, plain, section
from tests.validation.everything import everything
from tests.validation.shapes import SHAPES, furnished, turned

OPTIONS = [
    {"route": "1"},
    {"route": {"x": "1", "y": "2-1"}, "support": "fixed"},
    {"route": "none", "directions": "principal", "design_moments": "face"},
    {"route": "2-2", "directions": [10, 95, 50], "live_load_reduction": True},
]


def ratios(result):
    """The balance of the loads is rated by its rounding errors, and is left out."""
    found = defaultdict(list)
    for row in (*result.checks, *result.rules_met, *result.advice):
        if row.check != "storey.equilibrium":
            found[row.check, row.level, row.name].append(row.ratio)
    for row in result.storeys:
        for key in ("shear_kN", "Rs_x", "Rs_y", "Re_x", "Re_y"):
            found[key, row.level, row.floor].append(getattr(row, key))
    return {(*key, k): r for key, each in found.items() for k, r in enumerate(sorted(each))}


def quantities(result):
    return asdict(result.quantities) | {(r.family, r.level): r.cost_jpy for r in result.takeoff}


@pytest.mark.parametrize(("index", "name"), list(enumerate(SHAPES)))
@pytest.mark.sampled(4)
def test_every_shape(index, name):
    table = furnished(name, index, **OPTIONS[index % len(OPTIONS)])
    before, after = checked(table), checked(turned(table, random.Random(name).uniform(0, 360)))
    assert ratios(after) == approx(ratios(before), rel=1e-6, abs=1e-6, nan_ok=True)
    assert quantities(after) == approx(quantities(before), rel=1e-7)


@pytest.mark.parametrize("degrees", [45, 90, 203.7])
def test_every_kind_of_member(degrees):
    table = everything()
    table["analysis"]["route"] = "1"
    before, after = (checked(each, "frame") for each in (table, turned(table, degrees)))
    assert ratios(after) == approx(ratios(before), rel=1e-6, abs=1e-6)
    assert quantities(after) == approx(quantities(before), rel=1e-7)


@pytest.mark.parametrize("name", ["through", "skew", "sloping", "gable"])
def test_nothing_jumps_when_the_turned_positions_are_rounded_to_a_millimetre(name):
    table = furnished(name, 0, route="2-1")
    before, after = checked(table), checked(turned(table, 31.7, digits=0))
    assert ratios(after) == approx(ratios(before), rel=3e-3, abs=3e-3)
    assert quantities(after) == approx(quantities(before), rel=1e-3)


@pytest.mark.parametrize(("angle", "signs"), [(90, (1, -1)), (180, (-1, -1)), (270, (-1, 1))])
def test_a_column_turned_by_right_angles_is_the_same_column(angle, signs):
    """At 90° its Dx points along +Y, so its Mx is the other's My; and its Dy points along -X."""
    step = -1 if angle % 180 else 1

    def result(angle, step):
        (Dx, Dy), (x, y) = (800, 600)[::step], (5, 3)[::step]
        column = {"name": "C1", "Dx": Dx, "Dy": Dy, "bars": {"x": x, "y": y, "size": "D25"}}
        return checked(
            plain(
                (6000, 7000),
                (5000, 4000),
                storeys=2,
                column=[column | {"angle": angle}],
                wall=[{"name": "W1", "t": 180, "at": ["X0/Y0:Y1", "X1:X2/Y2"]}],
                site={"bearing": 300, "footing_depth": 2400},
                analysis={"route": {"x": "1", "y": "2-1"}, "support": "fixed"},
            ),
            "frame",
        )

    before, after = result(0, 1), result(angle, step)
    assert ratios(after) == approx(ratios(before), rel=1e-9, abs=1e-9)
    assert quantities(after) == approx(quantities(before))
    assert section(after, "G1").bars == section(before, "G1").bars
    square, own = (member(each.columns, "1F", "X1/Y1") for each in (before, after))
    for case in ("long", "x", "y"):
        moments = [getattr(square.Mx_kNm, case), getattr(square.My_kNm, case)][::step]
        found = np.array([getattr(own.Mx_kNm, case), getattr(own.My_kNm, case)])
        assert found == approx(np.array(signs)[:, None] * moments)
