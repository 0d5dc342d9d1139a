"""What must hold for any building."""

import pytest
from pytest import approx

from kernels.rules.loads import LIVE_LOADS
from tests.buildings import irregular_table
from tests.validation.cases import checked, member, plain
from tests.validation.everything import everything, swapped

METHODS = ("hand", "frame")


def _shear(column, axis, case, height):
    foot, head = getattr(getattr(column, f"M{axis}_kNm"), case)
    return (head - foot) / (1e-3 * height)


def _weight_above_the_lowest_storey(table, result):
    """Of a box, from its outline: floors to the girders' outer faces, girders between columns."""
    grid, (girder_x, girder_y, _) = table["grid"], table["girder"]
    sizes = [column["size"] for column in table["column"]]
    area = (sum(grid["x"]) + girder_y["b"]) * (sum(grid["y"]) + girder_x["b"])
    along_x = sum(sum(grid["x"]) - len(grid["x"]) * size for size in sizes)
    along_y = len(grid["x"] + [0]) * (sum(grid["y"]) - sum(sizes) + (sizes[0] + sizes[-1]) / 2)
    webs = sum(n * g["b"] * (g["D"] - 180) for n, g in ((along_x, girder_x), (along_y, girder_y)))
    floors = len(table["level"]) - 1
    slabs = [table["slab"][0]] * (floors - 1) + [table["slab"][1]]
    loads = sum(24 * 0.18 + slab["finish"] + LIVE_LOADS[slab["live"]].frame for slab in slabs)
    first = (result.storeys[0].structural_height_mm + max(girder_x["D"], girder_y["D"])) / 2
    length = first + sum(level["height"] for level in table["level"][1:-1])
    columns = length * (len(grid["x"]) + 1) * sum(size**2 for size in sizes)
    parapet, facade = (load["w"] for load in table["line_load"])
    lines = parapet * 2 * sum(grid["x"] + grid["y"]) + facade * sum(grid["x"])
    return 1e-6 * area * loads + 24e-9 * (floors * webs + columns) + 1e-3 * lines


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", [0, 4, 8])
def test_the_lowest_columns_carry_the_whole_weight(seed, method):
    table = irregular_table(seed, beams=False)
    result = checked(table, method)
    lowest = [column.N_kN for column in result.columns if column.level == "1F"]
    assert sum(N.long for N in lowest) == approx(_weight_above_the_lowest_storey(table, result))
    assert [sum(N.x for N in lowest), sum(N.y for N in lowest)] == approx([0, 0], abs=1e-6)


@pytest.mark.parametrize("seed", range(8))
def test_both_methods_take_down_the_same_weight(seed):
    hand, frame = (checked(irregular_table(seed), method) for method in METHODS)
    for storey in hand.storeys:
        totals = [
            sum(column.N_kN.long for column in result.columns if column.level == storey.level)
            for result in (hand, frame)
        ]
        assert totals[0] == approx(totals[1])


@pytest.mark.parametrize("seed", range(8))
def test_column_shears_sum_to_the_storey_shear_before_the_twist_correction(seed):
    result = checked(irregular_table(seed), "hand")
    for storey, record in zip(result.storeys, result._solution.frame.storeys, strict=True):
        columns = [column for column in result.columns if column.level == storey.level]
        for index, axis in enumerate("xy"):
            drift = getattr(storey, f"drift_{axis}") * record.floor_height
            shares = [1e-3 * column.stiffness[index] * drift for column in record.columns]
            assert sum(shares) == approx(storey.shear_kN)
            factors = [
                _shear(column, axis, axis, storey.structural_height_mm) / share
                for column, share in zip(columns, shares, strict=True)
            ]
            twist = getattr(storey, f"max_drift_{axis}") / getattr(storey, f"drift_{axis}")
            assert (min(factors), max(factors)) == approx((1, twist))


def test_the_twist_correction_and_eccentricity_by_hand():
    """Four equal columns, 6 m by 5 m, with a weight on the two at X0."""
    table = plain(point_load=[{"levels": "RF", "at": "X0", "P": 100}])
    result = checked(table, "hand")
    (storey,) = result.storeys
    eccentricity = 200 * 3000 / storey.weight_kN
    assert storey.load_centre_mm == approx((3000 - eccentricity, 2500))
    assert storey.rigidity_centre_mm == approx((3000, 2500))
    column, D = result.columns[0], {}
    for axis, at in (("x", "X0:X1/Y0"), ("y", "X0/Y0:Y1")):
        k = member(result.girders, "RF", at).k / column.k_x
        D[axis] = (0.5 + k) / (2 + k)
    torsion = 4 * D["x"] * 2500**2 + 4 * D["y"] * 3000**2
    assert (storey.Re_x, storey.Re_y) == approx((0, eccentricity / (torsion / 4 / D["y"]) ** 0.5))
    factor = 1 + 4 * D["y"] * eccentricity * 3000 / torsion
    assert _shear(column, "y", "y", 3500) == approx(factor * storey.shear_kN / 4)


@pytest.mark.parametrize("table", [irregular_table(3), everything()], ids=["irregular", "walls"])
def test_the_frame_methods_shears_balance_the_storey_shear(table):
    result = checked(table, "frame")
    for storey in result.storeys:
        for axis in "xy":
            for case in ("long", "x", "y"):
                total = sum(
                    _shear(column, axis, case, storey.structural_height_mm)
                    for column in result.columns
                    if column.level == storey.level
                )
                walls = [wall for wall in result.walls if wall.level == storey.level]
                total += (axis == "y") * sum(getattr(wall.Q_kN, case) for wall in walls)
                assert total == approx(storey.shear_kN * (case == axis), abs=1e-6)


def _ratios(result):
    rows = (*result.checks, *result.rules_met)
    return sorted((row.check, row.level, row.name, round(row.ratio, 6)) for row in rows)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("table", [*map(irregular_table, (1, 3, 6)), everything()])
def test_swapping_x_and_y_changes_nothing(table, method):
    result, mirror = checked(table, method), checked(swapped(table), method)
    assert result.method == method
    assert vars(mirror.quantities) == approx(vars(result.quantities))
    assert _ratios(mirror) == _ratios(result)
    for ours, other in zip(result.storeys, mirror.storeys, strict=True):
        assert (ours.max_drift_x, ours.Rs_x, ours.Re_x) == approx(
            (other.max_drift_y, other.Rs_y, other.Re_y)
        )
    for column in result.columns:
        other = member(mirror.columns, column.level, swapped(column.at))
        assert (*column.Mx_kNm.long, *column.Mx_kNm.x, column.N_kN.x) == approx(
            (*other.My_kNm.long, *other.My_kNm.y, other.N_kN.y), abs=1e-6
        )
