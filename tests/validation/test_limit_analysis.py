"""The pushover's last state is in equilibrium and within every strength, so it can never exceed
the load that linear programming reaches by choosing the columns' axial forces. It may stay below
that, as hinges that do not lengthen a column cannot choose them.
"""

import numpy as np
import pytest

from tests import frames
from tests.validation.limit_analysis import (
    collapse_shear,
    greatest_shear,
    shear_at,
    twisting_shear_at,
)
from tests.validation.plane_frames import PlaneFrames

DIRECTIONS = {"+X": (0, 1), "-X": (0, -1), "+Y": (1, 1), "-Y": (1, -1)}
FACETED = 1.005  #: the most by which the programme's polygon lies within a column's ellipse


def pushed(seed):
    table = frames.random_frame(seed, ultimate={"cracking": False, "drift": "mechanism"})
    result = frames.checked(table)
    assert all(row.converged for row in result.ultimate.pushovers)
    return result, [PlaneFrames(result, axis) for axis in (0, 1)]


def collapse_load(result, direction):
    return next(c for c in result.ultimate.curves if c.direction == direction).shear_kN[-1]


def axial_forces(result, plane, direction):
    rows = (row for row in result.ultimate.members if row.direction == direction)
    forces = {(row.level, row.at): 1e3 * row.N_kN for row in rows if row.family == "column"}
    places = ((row.level, row.at) for row in result.columns)
    return {column: forces[place] for column, place in zip(plane.columns, places, strict=True)}


def resultants(result):
    """Where each storey's shear acts."""
    shears = np.array([row.shear_kN for row in result.storeys])
    moments = -np.diff([*shears, 0])[:, None] * [row.load_centre_mm for row in result.storeys]
    return np.cumsum(moments[::-1], axis=0)[::-1] / shears[:, None]


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.sampled(4)
def test_the_collapse_load_is_that_of_linear_programming(seed):
    result, planes = pushed(seed)
    for direction, (axis, sign) in DIRECTIONS.items():
        forces = list(axial_forces(result, planes[axis], direction).values())
        most = twisting_shear_at(planes, axis, sign, forces, resultants(result))
        assert 0.99 <= collapse_load(result, direction) / most <= FACETED


@pytest.mark.parametrize("seed", [1, 5, 8, 10])
def test_so_it_is_with_axial_forces_that_are_found_without_the_pushover(seed):
    """In frames that do not twist, which the programme for plane frames then holds too."""
    result, planes = pushed(seed)
    plane, ours = planes[1], collapse_load(result, "+Y")
    assert 0.99 <= ours / shear_at(plane, 1, axial_forces(result, plane, "+Y")) <= 1.003
    assert ours == pytest.approx(collapse_shear(plane, 1), rel=0.01)
    assert 0.99 <= ours / greatest_shear(plane, 1) <= 1.003
