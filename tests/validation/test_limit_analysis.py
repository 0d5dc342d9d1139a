"""The pushover's last state is in equilibrium and within every strength, so it can never exceed
the load that linear programming reaches by choosing the columns' axial forces. It may stay below
that, as hinges that do not lengthen a column cannot choose them.
"""

import pytest

from tests import frames
from tests.validation.limit_analysis import collapse_shear, greatest_shear, shear_at
from tests.validation.plane_frames import PlaneFrames

DIRECTIONS = {"+X": (0, 1), "-X": (0, -1), "+Y": (1, 1), "-Y": (1, -1)}
#: Two pushes in which lightly loaded columns hinge at both ends. Side bars make their Mu rise so
#: steeply with N that the load depends on how N is shared, and so on the path. Each has the
#: tolerance on the load of least energy, and the least share of the upper bound.
PATH_DEPENDENT = {(3, "-Y"): (0.02, 0.97), (16, "-Y"): (0.01, 0.965)}


def axial_forces(result, plane, direction):
    rows = (row for row in result.ultimate.members if row.direction == direction)
    forces = {(row.level, row.at): 1e3 * row.N_kN for row in rows if row.family == "column"}
    places = ((row.level, row.at) for row in result.columns)
    return {column: forces[place] for column, place in zip(plane.columns, places, strict=True)}


@pytest.mark.parametrize("seed", range(20))
def test_the_collapse_load_is_that_of_linear_programming(seed):
    result = frames.checked(
        frames.random_frame(seed, ultimate={"cracking": False, "drift": "mechanism"})
    )
    for direction, (axis, sign) in DIRECTIONS.items():
        plane, pushover = PlaneFrames(result, axis), frames.pushover(result, direction)
        ours = next(c for c in result.ultimate.curves if c.direction == direction).shear_kN[-1]
        assert pushover.converged
        forces = axial_forces(result, plane, direction)
        assert 0.99 <= ours / shear_at(plane, sign, forces) <= 1.003
        usual = 0.01, 0.99 if pushover.mechanism == "overall" else 0.97
        tolerance, least = PATH_DEPENDENT.get((seed, direction), usual)
        assert ours == pytest.approx(collapse_shear(plane, sign), rel=tolerance)
        assert least <= ours / greatest_shear(plane, sign) <= 1.003
