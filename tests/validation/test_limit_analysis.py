"""The pushover's last state is in equilibrium and within every strength, so it can never exceed
the load that linear programming reaches by choosing the columns' axial forces. It may stay below
that, as hinges that do not lengthen a column cannot choose them.
"""

import pytest

from tests import frames
from tests.validation.limit_analysis import collapse_shear, greatest_shear
from tests.validation.plane_frames import PlaneFrames

DIRECTIONS = {"+X": (0, 1), "-X": (0, -1), "+Y": (1, 1), "-Y": (1, -1)}


@pytest.mark.parametrize("seed", range(20))
def test_the_collapse_load_is_that_of_linear_programming(seed):
    result = frames.checked(
        frames.random_frame(seed, ultimate={"cracking": False, "drift": "mechanism"})
    )
    for direction, (axis, sign) in DIRECTIONS.items():
        plane, pushover = PlaneFrames(result, axis), frames.pushover(result, direction)
        ours = next(c for c in result.ultimate.curves if c.direction == direction).shear_kN[-1]
        assert pushover.converged
        assert ours == pytest.approx(collapse_shear(plane, sign), rel=0.01)
        least = 0.99 if pushover.mechanism == "overall" else 0.97
        assert least <= ours / greatest_shear(plane, sign) <= 1.003
